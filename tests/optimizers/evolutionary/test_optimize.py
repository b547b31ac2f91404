import contextlib
from unittest import mock

import moocore
import numpy as np
import pytest
import xarray as xr
from pymoo.core.algorithm import Algorithm

from scantling.explorer import InputError, evaluate, load_study, pareto_front, sweep
from scantling.explorer.jobs.cluster import connect
from scantling.explorer.store.search_group import finished_searches
from scantling.explorer.store.store import Store
from scantling.optimizers import optimize
from scantling.optimizers.evolutionary import driver
from scantling.optimizers.evolutionary.driver import run_search
from support import CATAMARAN, DECK, SMALL, start_scantling, wait_until


def searched(path):
    return xr.open_zarr(path, group="search", consolidated=False).to_dataframe().sort_index(axis=1)


def share_of_exact_volume(study, found, exact):
    exact, ours = (
        (front[list(study.goals.objectives)] * list(study.goals.objectives.values())).to_numpy()
        for front in (exact, found)
    )
    ideal, spread = exact.min(axis=0), np.ptp(exact, axis=0)
    exact_volume, our_volume = (
        moocore.hypervolume((costs - ideal) / spread, ref=[1.1] * len(ideal)) for costs in (exact, ours)
    )
    return our_volume / exact_volume


def assert_afresh_the_same(study, front):
    fresh = evaluate(study, front[[*study.design_axes, *study.condition_axes]])
    assert len(front) > 3
    assert fresh.feasible.all()
    assert set(fresh.status) == {"ok"}
    numbers = [name for name, output in study.outputs.items() if output.is_number]
    np.testing.assert_array_equal(fresh[numbers].astype(np.float32), front[numbers])


def test_a_hundredth_of_the_grid_gives_the_swept_front(deck, deck_store, client, tmp_path):
    found = optimize(deck, tmp_path / "s.zarr", client=client, evaluations=27_518)
    assert 0.995 < share_of_exact_volume(deck, found, pareto_front(deck_store)) <= 1
    assert_afresh_the_same(deck, found)
    designs = searched(tmp_path / "s.zarr")
    assert len(designs) == len(designs.drop_duplicates(list(deck.design_axes)))
    assert len(designs) < 27_518, "it should stop by itself"


def test_a_thousandth_of_the_grid_comes_within_a_thousandth_of_the_swept_front(deck, deck_store, client, tmp_path):
    found = optimize(deck, tmp_path / "s.zarr", client=client, evaluations=2751)
    assert 0.999 < share_of_exact_volume(deck, found, pareto_front(deck_store)) <= 1
    assert_afresh_the_same(deck, found)  # no prediction is ever reported


def test_a_screened_search_resumes_to_the_designs_of_an_unbroken_run(deck, client, tmp_path, monkeypatch):
    def interrupt(done, total):
        if done > 300:
            raise KeyboardInterrupt

    monkeypatch.setattr("scantling.optimizers.evolutionary.checkpoints._SAVE_SECONDS", 0)
    with Store.for_study(deck, tmp_path / "broken.zarr") as store, pytest.raises(KeyboardInterrupt):
        run_search(store, client, range(1), 600, interrupt)
    for name in ("broken.zarr", "whole.zarr"):
        optimize(deck, tmp_path / name, client=client, evaluations=600)
    assert searched(tmp_path / "broken.zarr").equals(searched(tmp_path / "whole.zarr"))


@pytest.mark.parametrize("budget", [1, 2, 45])
def test_the_least_budgets_are_spent_to_the_last_design(deck, client, tmp_path, budget):
    optimize(deck, tmp_path / "s.zarr", client=client, evaluations=budget)
    assert len(searched(tmp_path / "s.zarr")) == budget


@pytest.mark.parametrize(
    "goals",
    [
        {"minimize": ["mass", "cost"]},
        {"minimize": ["mass", "cost", "buckling_utilization"], "maximize": ["beta_ultimate", "beta_fatigue"]},
    ],
    ids=["three", "five"],
)
def test_more_objectives(goals, client, tmp_path):
    study = load_study(DECK, SMALL | goals | {"weld_price": 18, "span": [800, 1000, 1200]})
    sweep(study, tmp_path / "swept.zarr", client=client)
    found, again = (optimize(study, tmp_path / name, client=client, evaluations=2000) for name in "ab")
    assert share_of_exact_volume(study, found, pareto_front(tmp_path / "swept.zarr")) > 0.98
    assert found.equals(again)


def test_one_objective_finds_the_lightest_of_the_sweep(deck_store, client, tmp_path):
    study = load_study(DECK, {"objectives": {"minimize": ["mass"]}, "constraints.beta_ultimate.min": 4})
    (mass,) = optimize(study, tmp_path / "s.zarr", client=client).mass
    assert mass == pareto_front(deck_store).query("beta_ultimate >= 4").mass.min()


def test_a_section_front_is_the_same_on_any_number_of_workers(client, tmp_path):
    study = load_study(CATAMARAN)
    with connect(workers=1) as alone:
        front = optimize(study, tmp_path / "one.zarr", client=alone, evaluations=6000)
    with mock.patch.object(driver, "_SHORTEST_TASK_SECONDS", 0.002):  # so that batches are spread
        assert optimize(study, tmp_path / "two.zarr", client=client, evaluations=6000).equals(front)
    assert_afresh_the_same(study, front)
    (run,) = finished_searches(Store.open(tmp_path / "one.zarr"))
    assert len(searched(tmp_path / "one.zarr")) < run["spent"] == 6000, "the panels' own fronts count"


def test_ties_and_a_limit_on_profiles_are_kept_without_wasting_the_budget(client, tmp_path):
    rules = ["side.spacing == bottom.spacing", "profile_count <= 2", "web_height / web_thickness <= 25"]
    study = load_study(CATAMARAN, {"rules": rules})
    front = optimize(study, tmp_path / "s.zarr", client=client, evaluations=3000)
    assert_afresh_the_same(study, front)
    sizes = ["stiffener_height", "web_thickness", "flange_width", "flange_thickness"]
    for _, design in searched(tmp_path / "s.zarr").iterrows():
        assert len({tuple(design[f"{panel}.{size}"] for size in sizes) for panel in study.panels}) <= 2
        assert design["side.spacing"] == design["bottom.spacing"]
    assert ((front["side.stiffener_height"] - front["side.flange_thickness"]) / front["side.web_thickness"]).max() <= 25


def test_catalogue_unordered_and_continuous_axes_together(client, tmp_path):
    offer = {"profile": ["generic-tees", "generic-flats", "HP1*"], "plate_thickness": {"from": 3, "to": 10}}
    study = load_study(DECK, offer)
    front = optimize(study, tmp_path / "s.zarr", client=client)
    assert_afresh_the_same(study, front)
    stepped = load_study(DECK, offer | {"plate_thickness": {"from": 3, "to": 10, "step": 0.25}})
    sweep(stepped, tmp_path / "swept.zarr", client=client)
    assert share_of_exact_volume(study, front, pareto_front(tmp_path / "swept.zarr")) > 0.995


def test_only_finite_numbers_reach_pymoo_and_moocore(client, tmp_path):
    """Corrosion leaves many designs unbuildable, and a load this small makes lives overflow a float32."""
    changes = {"corrosion": 3.2, "maximize": ["fatigue_life", "beta_ultimate"], "wave_scale": 1e-6, "sn_curve": "own"}
    changes |= {"sn_range": 100, "sn_slope": 5.2, "constraints": {"allow_extrapolation": False}}
    met = []

    def watching(function, position):
        return lambda *given, **options: met.append(np.asarray(position(given))) or function(*given, **options)

    with contextlib.ExitStack() as patches:
        for name in ("pareto_rank", "is_nondominated", "hypervolume"):
            patches.enter_context(
                mock.patch.object(moocore, name, watching(getattr(moocore, name), lambda given: given[0]))
            )
        tell = watching(
            Algorithm.advance, lambda given: np.hstack(given[0].off.get("F", "G")) if given[0].off is not None else 0
        )
        patches.enter_context(mock.patch.object(Algorithm, "advance", tell))
        front = optimize(load_study(DECK, changes), tmp_path / "s.zarr", client=client, evaluations=3000)
    designs = searched(tmp_path / "s.zarr")
    assert designs.mass.isna().any()
    assert np.isinf(designs.fatigue_life).any()
    assert len(met) > 50
    assert all(np.isfinite(values).all() for values in met)
    assert set(front.status) == {"ok"}


@pytest.mark.slow
def test_a_search_killed_midway_resumes_to_the_front_of_an_unbroken_run(client, tmp_path):
    broken = tmp_path / "broken.zarr"
    with start_scantling("optimize", CATAMARAN, "-o", broken, "--evaluations", 45_000) as process:
        wait_until(lambda: (broken / "progress/search-0-0-45000/c/0").exists(), process)
        process.kill()
    with pytest.raises(InputError, match="unfinished"):
        pareto_front(broken)
    study, reports = load_study(CATAMARAN), []
    with Store.for_study(study, broken) as store:
        run_search(store, client, range(1), 45_000, lambda done, total: reports.append(done))
    assert 0 < reports[0] < reports[-1]
    assert pareto_front(broken).equals(optimize(study, tmp_path / "whole.zarr", client=client, evaluations=45_000))
    assert searched(broken).equals(searched(tmp_path / "whole.zarr"))
    assert not list((broken / "progress").glob("search-*"))


def test_a_second_seed_adds_to_the_first_as_if_both_had_run_at_once(deck, client, tmp_path):
    optimize(deck, tmp_path / "s.zarr", client=client, seed=1, evaluations=300)
    before = searched(tmp_path / "s.zarr")
    in_turn = optimize(deck, tmp_path / "s.zarr", client=client, seed=2, evaluations=300)
    after = searched(tmp_path / "s.zarr")
    assert len(after) > 500
    assert after[:300].equals(before)
    assert optimize(deck, tmp_path / "both.zarr", client=client, seed=1, seeds=2, evaluations=300).equals(in_turn)


def test_continuous_and_stepped_axes_together_in_each_scenario(client, tmp_path):
    study = load_study(DECK, {"spacing": {"from": 150, "to": 400}, "still_water": [100, 200]})
    front = optimize(study, tmp_path / "s.zarr", client=client, evaluations=2000)
    assert set(front.still_water) == {100, 200}
    assert front.spacing.between(150, 400).all()
    assert (front.spacing % 1 > 0).any()
    fresh = evaluate(study, front[[*study.design_axes, "still_water"]])
    assert fresh.feasible.all()
    np.testing.assert_array_equal(fresh[["mass", "beta_ultimate"]].astype(np.float32), front[["mass", "beta_ultimate"]])


def test_the_seed_decides_the_result(deck, client, tmp_path):
    first, again, other = (
        optimize(deck, tmp_path / f"{name}.zarr", client=client, seed=seed, evaluations=500)
        for name, seed in (("first", 1), ("again", 1), ("other", 2))
    )
    assert first.equals(again)
    assert not first.equals(other)


def test_a_budget_that_covers_the_grid_gives_the_exact_front(small, client, tmp_path):
    sweep(small, tmp_path / "swept.zarr", client=client)
    found = optimize(small, tmp_path / "searched.zarr", client=client)
    assert found[["mass", "beta_ultimate"]].equals(pareto_front(tmp_path / "swept.zarr")[["mass", "beta_ultimate"]])


@pytest.mark.parametrize("changes", [{"constraints.mass.max": 1}, {"corrosion": 20}], ids=["infeasible", "invalid"])
def test_a_hopeless_study_gives_an_empty_front(client, tmp_path, changes):
    assert len(optimize(load_study(DECK, SMALL | changes), tmp_path / "s.zarr", client=client, evaluations=400)) == 0


def test_a_budget_of_nothing_is_refused(deck, tmp_path):
    with pytest.raises(InputError, match="evaluations: must be at least 1"):
        optimize(deck, tmp_path / "s.zarr", evaluations=0)
