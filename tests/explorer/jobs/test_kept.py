"""Sweeps that store less. The expected values are those of the same grid, swept in full."""

import numpy as np
import pytest
import xarray as xr

from scantling.dashboards.data.design_cloud import Filter
from scantling.dashboards.data.snapshot import Snapshot
from scantling.explorer import InputError, RunError, ScantlingWarning, load_study, pareto_front, sensitivity, sweep
from scantling.explorer.jobs.cluster import connect
from scantling.explorer.jobs.sweep import run_sweep
from scantling.explorer.store.kept import Kept
from scantling.explorer.store.store import Store
from support import DECK, SMALL, scantling, set_flags


@pytest.fixture
def store(tmp_path):
    return tmp_path / "s.zarr"


@pytest.fixture(scope="module")
def whole(small, client, tmp_path_factory):
    sweep(small, path := tmp_path_factory.mktemp("whole") / "s.zarr", client=client)
    return path


@pytest.fixture
def many_blocks(monkeypatch):
    monkeypatch.setattr("scantling.explorer.store.layout._LARGEST_BLOCK", 150)


def near_by_brute_force(study, everything, share):
    """Every feasible design against every other of its scenario."""
    designs = everything.to_dataframe().reset_index().query("feasible")
    kept = []
    for _, scenario in designs.groupby(list(study.condition_axes) or "feasible"):
        costs = (
            scenario[list(study.goals.objectives)].astype(float) * list(study.goals.objectives.values())
        ).to_numpy()
        rivals = costs.copy()
        rivals[:, 0] += share * abs(costs[:, 0])
        beaten = ((rivals[:, None] <= costs).all(axis=2) & (rivals[:, None] < costs).any(axis=2)).any(axis=0)
        kept += list(scenario.index[~beaten])
    return designs.loc[sorted(kept)].reset_index(drop=True)


def assert_lists(listed, expected):
    table = listed.to_dataframe()
    assert len(table) == len(expected) > 0
    for name in expected:
        np.testing.assert_array_equal(table[name], expected[name], err_msg=name)


def test_keep_stores_the_chosen_outputs_and_those_behind_the_front(small, whole, client, store):
    results = sweep(small, store, client=client, keep=["cost"])
    assert set(results) == {"cost", "mass", "beta_ultimate", "status", "feasible", *small.goals.constraints}
    xr.testing.assert_equal(results, xr.open_zarr(whole, group="sweep")[list(results)])
    assert pareto_front(store).equals(pareto_front(whole))
    assert set(sensitivity(store, samples=None).method) == {"sampled"}


def test_a_store_never_loses_an_array_by_being_asked_for_less(small, client, store):
    sweep(small, store, client=client, keep=["cost"])
    assert {"cost", "fatigue_life"} <= set(sweep(small, store, client=client, keep=["fatigue_life"]))
    sweep(small, store, client=client, near_front=0.02)
    sweep(small, store, client=client, front_only=True)
    assert not xr.open_zarr(store, group="sweep").cost.isnull().all()
    assert xr.open_zarr(store, group="near_front").attrs == {"complete": 1, "has_every_chunk": 1, "near_front": 0.02}
    assert set(sweep(small, store, client=client)) == set(small.outputs)


@pytest.mark.parametrize(
    "changes",
    [
        {},
        {"still_water": [100, 180], "minimize": ["mass", "cost"], "weld_price": 18},
        {"objectives": {"minimize": ["mass"]}, "constraints.beta_ultimate.min": 4},
        {"objectives": {"maximize": ["beta_ultimate"]}},
    ],
    ids=["two objectives", "three, in two scenarios", "one", "one that is maximised"],
)
def test_near_front_lists_what_a_brute_force_filter_finds(changes, client, store, tmp_path, many_blocks):
    study = load_study(DECK, SMALL | changes)
    expected = near_by_brute_force(study, sweep(study, tmp_path / "whole.zarr", client=client), 0.1)
    assert_lists(sweep(study, store, client=client, near_front=0.1), expected)
    assert len(pareto_front(store)) < len(expected) < study.design_count / 2
    assert pareto_front(store).equals(pareto_front(tmp_path / "whole.zarr"))


def test_near_front_resumes_narrows_and_widens(small, whole, client, store, many_blocks, monkeypatch):
    everything, reports = xr.open_zarr(whole, group="sweep"), []
    with monkeypatch.context() as patch, pytest.raises(RunError, match=r"over 200 designs are within 30%.*to resume"):
        patch.setattr("scantling.explorer.jobs.sweep._MOST_NEAR", 200)
        sweep(small, store, client=client, near_front=0.3)
    with Store.for_study(small, store) as opened:
        run_sweep(opened, client, lambda done, total: reports.append(done), Kept((), 0.02))
    assert 0 < reports[0] < reports[-1]
    assert_lists(xr.open_zarr(store, group="near_front"), near_by_brute_force(small, everything, 0.02))
    assert_lists(sweep(small, store, client=client, near_front=0.05), near_by_brute_force(small, everything, 0.05))


def test_a_damaged_list_is_an_error_until_the_sweep_is_run_again(small, client, store):
    before = sweep(small, store, client=client, near_front=0.05).load()
    (store / "near_front/mass/c/0").unlink()
    with pytest.raises(InputError, match=r"its near_front/.* is missing or damaged"):
        Snapshot(Store.open(store))
    (store / "progress/near_front/c/0").write_bytes(b"rubbish")
    with pytest.warns(ScantlingWarning, match="starts again"):
        xr.testing.assert_identical(sweep(small, store, client=client, near_front=0.05), before)


def test_with_nothing_feasible_nothing_is_near(client, store):
    study = load_study(DECK, SMALL | {"constraints.mass.max": 1})
    assert sweep(study, store, client=client, near_front=0.05).sizes["design"] == 0
    assert len(Snapshot(Store.open(store)).findings.scenarios[0].nearest) == 3


@pytest.mark.parametrize("kept", [{"keep": []}, {"near_front": 0.5}], ids=["keep", "near_front"])
def test_the_dashboards_filter_finds_the_front_that_the_whole_store_gives(kept, small, whole, client, store):
    sweep(small, store, client=client, **kept)
    wanted = Filter({**Filter.of_study(small).limits, "spacing": (260, None), "mass": (None, 20)})
    ours, theirs = (Snapshot(Store.open(path)).scenario(0, wanted).front for path in (store, whole))
    assert len(ours) > 5
    assert ours.equals(theirs)
    assert ("cost" in Snapshot(Store.open(store)).outputs) == ("near_front" in kept)


def test_a_large_cluster_merges_in_a_tree_to_the_same_store(small, whole, store, many_blocks, monkeypatch):
    monkeypatch.setattr("scantling.explorer.jobs.tasks._FAN_IN", 2)
    reports = []
    with connect(workers=8) as large, Store.for_study(small, store) as opened:
        tally = run_sweep(opened, large, lambda done, total: reports.append(done), Kept((), 0.05))
    assert len(reports) - 1 < len(list(tally.blocks)) / 2
    assert tally.design_count == small.design_count
    assert pareto_front(store).equals(pareto_front(whole))
    expected = near_by_brute_force(small, xr.open_zarr(whole, group="sweep"), 0.05)
    assert_lists(xr.open_zarr(store, group="near_front"), expected)


@pytest.mark.parametrize(
    ("options", "words"),
    [
        (["--keep", "masss"], "did you mean mass?"),
        (["--near-front", 2], "0.02 is 2%"),
        (["--near-front", "nan"], "0.02 is 2%"),
        (["--near-front", 0.02, "--front-only"], "give one of them"),
    ],
)
def test_bad_choices_are_refused_before_a_store_is_made(options, words, store):
    outcome = scantling("sweep", DECK, *set_flags(SMALL), "-o", store, *options)
    assert (outcome.code, words in outcome.err, store.exists()) == (2, True, False)
