import json
import shutil

import numpy as np
import pytest
import xarray as xr
from distributed import Client, LocalCluster
from hypothesis import given
from hypothesis import strategies as st

from scantling.explorer import InputError, ScantlingWarning, evaluate, load_study, pareto_front, sweep
from scantling.explorer.fronts.sweep_summary import IntervalSet
from scantling.explorer.jobs.sweep import run_sweep
from scantling.explorer.store.store import Store
from support import CATAMARAN, DECK, SMALL, brute_force_front


def open_sweep(path):
    return xr.open_zarr(path, group="sweep", consolidated=False)


def decoded(array):
    if "flag_meanings" not in array.attrs:
        return array.to_numpy()
    meanings = dict(zip(array.flag_values, array.flag_meanings.split(), strict=True))
    return np.array([meanings[code] for code in array.to_numpy()])


def assert_front_is_brute_force(front, results, objectives):
    costs = np.stack([sign * results[name].to_numpy().ravel() for name, sign in objectives.items()], axis=1)
    expected = brute_force_front(costs[results.feasible.to_numpy().ravel()])
    assert len(expected) > 5
    assert sorted((front[list(objectives)] * list(objectives.values())).to_numpy().tolist()) == expected.tolist()


def test_plain_xarray_reads_labelled_axes_and_units(deck_store):
    results = open_sweep(deck_store)
    assert results.mass.size == 2_751_840
    assert list(results.plate_material.to_numpy()) == ["5083-H116", "6082-T6"]
    assert (results.spacing.units, results.mass.units, results.ultimate_strength.units) == ("mm", "kg/m²", "MPa")
    assert results.status.flag_meanings == "ok extrapolated invalid not-computed"
    assert (results.attrs["complete"], results.feasible.dtype) == (1, bool)


def test_a_store_explains_itself_in_strict_json(deck_store):
    attributes = json.loads((deck_store / "zarr.json").read_text(), parse_constant=pytest.fail)["attributes"]
    assert attributes["format_version"] == 3
    assert attributes["study"]["materials"]["6082-T6"]["haz_proof_stress"] == 138
    assert attributes["study"]["panel"]["haz_width"] == 25


def test_any_cell_equals_evaluate(deck, deck_store):
    results, rng = open_sweep(deck_store), np.random.default_rng(0)
    cells = results.load().isel(
        {name: xr.DataArray(rng.integers(size, size=5000)) for name, size in results.sizes.items()}
    )
    fresh = evaluate(deck, cells.coords.to_dataset().to_dataframe())
    for name, output in deck.outputs.items():
        expected = fresh[name].to_numpy(np.float32 if output.is_number else None)
        np.testing.assert_array_equal(decoded(cells[name]), expected, err_msg=name)


def test_the_front_equals_a_brute_force_filter_of_the_store(deck, deck_store):
    front = pareto_front(deck_store)
    assert_front_is_brute_force(front, open_sweep(deck_store), deck.goals.objectives)
    assert front.mass.is_monotonic_increasing
    fresh = evaluate(deck, front[list(deck.design_axes)])
    np.testing.assert_array_equal(fresh.beta_ultimate.astype(np.float32), front.beta_ultimate)


def test_each_scenario_has_a_separate_front_with_three_objectives(client, tmp_path):
    changes = {"still_water": [100, 180], "strength_method": ["multi-mode", "paik-thayamballi"], "weld_price": 18}
    study = load_study(DECK, SMALL | changes | {"minimize": ["mass", "cost"]})
    results = sweep(study, tmp_path / "s.zarr", client=client)
    fronts = pareto_front(tmp_path / "s.zarr").groupby(["still_water", "strength_method"])
    assert len(fronts) == 4
    for (load, method), front in fronts:
        assert_front_is_brute_force(
            front, results.sel(still_water=load, strength_method=method), study.goals.objectives
        )


def test_a_study_without_axes(deck, tmp_path):
    study = load_study(DECK, deck.baseline)
    assert sweep(study, tmp_path / "s.zarr").mass.compute() == np.float32(evaluate(deck).mass.item())
    assert len(pareto_front(tmp_path / "s.zarr")) == 1


def test_nothing_feasible_is_an_empty_front_with_its_columns(client, tmp_path):
    sweep(load_study(DECK, SMALL | {"constraints.mass.max": 1}), tmp_path / "s.zarr", client=client)
    front = pareto_front(tmp_path / "s.zarr")
    assert len(front) == 0
    assert {"spacing", "mass"} <= set(front.columns)


def test_an_interrupted_sweep_is_never_taken_for_finished_and_resumes(deck, deck_store, client, tmp_path):
    def interrupt(done, total):
        if done:
            raise KeyboardInterrupt

    with Store.for_study(deck, tmp_path / "s.zarr") as store, pytest.raises(KeyboardInterrupt):
        run_sweep(store, client, interrupt)
    with pytest.raises(InputError, match="unfinished"):
        pareto_front(tmp_path / "s.zarr")
    half = open_sweep(tmp_path / "s.zarr")
    assert half.attrs["complete"] == 0
    assert np.isnan(half.mass.to_numpy().flat[-1])

    reports = []
    run_sweep(store, client, lambda done, total: reports.append(done))
    assert 0 < reports[0] < reports[-1] == 2_751_840
    xr.testing.assert_identical(open_sweep(tmp_path / "s.zarr"), open_sweep(deck_store))
    assert pareto_front(tmp_path / "s.zarr").equals(pareto_front(deck_store))


def test_worker_processes_write_the_same_store(small, client, tmp_path):
    options = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0", "scheduler_kwargs": {"dashboard": False}}
    with (
        LocalCluster(n_workers=2, threads_per_worker=1, **options) as cluster,
        Client(cluster, set_as_default=False) as process_client,
    ):
        theirs = sweep(small, tmp_path / "processes.zarr", client=process_client)
    xr.testing.assert_identical(theirs, sweep(small, tmp_path / "threads.zarr", client=client))


def test_a_store_at_a_url(small, client, tmp_path):
    sweep(small, tmp_path / "s.zarr", client=client)
    with pytest.warns(ScantlingWarning, match="no conditional writes"):
        sweep(small, "memory://test/s.zarr", client=client)
    assert pareto_front("memory://test/s.zarr").equals(pareto_front(tmp_path / "s.zarr"))


def test_another_study_needs_overwrite(small, client, tmp_path):
    path, other = tmp_path / "s.zarr", load_study(DECK, SMALL | {"span": 800})
    sweep(small, path, client=client)
    with pytest.raises(InputError, match=r"differs in panel\.span.*--overwrite"):
        sweep(other, path, client=client)
    assert set(pareto_front(path).span) == {1000}
    sweep(other, path, client=client, overwrite=True)
    assert set(pareto_front(path).span) == {800}


def test_results_of_other_models_are_read_but_not_added_to(small, client, tmp_path):
    sweep(small, tmp_path / "s.zarr", client=client)
    Store.open(tmp_path / "s.zarr", writable=True).root.attrs["model_digest"] = "older"
    assert len(pareto_front(tmp_path / "s.zarr"))
    with pytest.raises(InputError, match="another version"):
        sweep(small, tmp_path / "s.zarr", client=client)


def test_a_folder_that_is_not_a_store_is_never_touched(small, client, tmp_path):
    (tmp_path / "drawing.dwg").write_text("precious")
    for target in (tmp_path, tmp_path / "drawing.dwg"):
        with pytest.raises(InputError, match="not a Scantling store"):
            sweep(small, target, client=client, overwrite=True)
    assert [path.read_text() for path in tmp_path.iterdir()] == ["precious"]


def test_a_flipped_bit_is_an_error_and_not_a_number(deck_store, tmp_path):
    path = shutil.copytree(deck_store, tmp_path / "s.zarr")
    chunk = next(file for file in (path / "sweep" / "mass" / "c").rglob("*") if file.is_file())
    data = bytearray(chunk.read_bytes())
    data[len(data) // 2] ^= 1
    chunk.write_bytes(data)
    with pytest.raises(ValueError, match="checksum"):
        open_sweep(path).mass.load()


def test_a_continuous_range_cannot_be_swept(tmp_path):
    with pytest.raises(InputError, match=r"continuous range.*spacing.*scantling optimize"):
        sweep(load_study(DECK, {"spacing": {"from": 200, "to": 400}}), tmp_path / "s.zarr")
    assert not (tmp_path / "s.zarr").exists()


def test_front_only_keeps_the_same_front_and_the_statistics_of_the_arrays(deck, deck_store, client, tmp_path):
    statistics = sweep(deck, tmp_path / "s.zarr", client=client, front_only=True)
    assert pareto_front(tmp_path / "s.zarr").equals(pareto_front(deck_store))
    assert sum(file.stat().st_size for file in (tmp_path / "s.zarr").rglob("*")) < 1e6
    whole = open_sweep(deck_store).load()
    assert statistics.attrs["feasible"] == whole.feasible.sum()
    for name, summary in statistics.items():
        expected = [
            float(getattr(whole[name].astype(float), statistic)()) for statistic in summary.statistic.to_numpy()
        ]
        assert list(summary.to_numpy()) == pytest.approx(expected, rel=1e-9)
    xr.testing.assert_identical(sweep(deck, tmp_path / "s.zarr", client=client), whole)


def test_chunks_at_the_ragged_end_of_an_axis_are_those_that_zarr_reads(small, client, tmp_path, monkeypatch):
    expected = sweep(small, tmp_path / "whole.zarr", client=client)
    monkeypatch.setattr("scantling.explorer.store.layout._LARGEST_BLOCK", 150)
    ragged = sweep(small, tmp_path / "ragged.zarr", client=client)
    assert len(set(ragged.chunks["plate_thickness"])) == 2
    xr.testing.assert_identical(ragged.load(), expected.load())


def test_a_sweep_that_cannot_fit_is_refused_with_the_way_out(tmp_path):
    vast = {"span": {"from": 600, "to": 1500, "count": 30_000}, "still_water": {"from": 1, "to": 10, "step": 1}}
    with pytest.raises(InputError, match=r"TiB of disk.*--front-only"):
        sweep(load_study(DECK, vast), tmp_path / "s.zarr")
    axes = {name: setting.values[:2] for name, setting in load_study(CATAMARAN).design_axes.items()}
    with pytest.raises(InputError, match=r"33 axes.*scantling optimize"):
        sweep(load_study(CATAMARAN, axes | {"span": [1000, 1200]}), tmp_path / "s.zarr", front_only=True)
    assert not (tmp_path / "s.zarr").exists()


@given(st.lists(st.integers(0, 30), unique=True))
def test_runs_hold_what_a_set_would(numbers):
    runs = IntervalSet().plus(numbers[::2]).plus(numbers[1::2])
    assert list(runs) == sorted(numbers) == [number for number in range(32) if number in runs]
    assert len(runs.pairs()) == sum(number - 1 not in numbers for number in numbers)
