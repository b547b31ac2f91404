import numpy as np
import pandas as pd
import pytest
from scipy import stats

from scantling.explorer import ScantlingWarning, evaluate, load_study, sensitivity, sweep
from support import DECK, SMALL, scantling


def test_a_sweep_gives_the_indices_of_the_definition(small, client, tmp_path, monkeypatch):
    monkeypatch.setattr("scantling.explorer.store.layout._LARGEST_BLOCK", 150)  # so that axes span chunks
    results = sweep(small, tmp_path / "s.zarr", client=client).load().astype(float)
    indices = sensitivity(tmp_path / "s.zarr")
    assert set(indices.method) == {"exact"}
    assert "plate_utilization" not in set(indices.output), "it does not vary"
    for row in indices.itertuples():
        output = results[row.output]
        others = [axis for axis in output.dims if axis != row.axis]
        assert row.first_order == pytest.approx(float(output.mean(others).var() / output.var()), abs=1e-9)
        assert row.total == pytest.approx(float(output.var(row.axis).mean() / output.var()), abs=1e-9)


def test_sampling_comes_close_to_the_exact_indices(small, client, tmp_path):
    sweep(small, tmp_path / "s.zarr", client=client)
    exact, sampled = (
        sensitivity(source).set_index(["output", "axis"]).sort_index() for source in (tmp_path / "s.zarr", small)
    )
    assert set(sampled.method) == {"sampled"}
    np.testing.assert_allclose(sampled[["first_order", "total"]], exact[["first_order", "total"]], atol=0.01)


def test_continuous_axes_agree_with_scipy(deck):
    ranges = {"spacing": (200, 400), "plate_thickness": (4, 8)}
    study = load_study(DECK, deck.baseline | {name: {"from": a, "to": b} for name, (a, b) in ranges.items()})
    theirs = stats.sobol_indices(
        func=lambda x: evaluate(deck, pd.DataFrame(x.T, columns=list(ranges))).beta_ultimate.to_numpy(copy=True),
        n=4096,
        dists=[stats.uniform(a, b - a) for a, b in ranges.values()],
        rng=1,
    )
    ours = sensitivity(study).query("output == 'beta_ultimate'")
    np.testing.assert_allclose(ours[["first_order", "total"]].T, [theirs.first_order, theirs.total_order], atol=0.005)


def test_designs_that_cannot_be_built_are_left_out_with_a_warning(client, tmp_path):
    study = load_study(DECK, SMALL | {"corrosion": 2.6})
    sweep(study, tmp_path / "s.zarr", client=client)
    for source in (study, tmp_path / "s.zarr"):
        with pytest.warns(ScantlingWarning, match="33.3% of the designs"):
            assert sensitivity(source)[["first_order", "total"]].stack().between(0, 1.05).all()


def test_the_command_takes_a_study_file():
    table = scantling("sensitivity", DECK, "--samples", 256, "--format", "csv").table()
    assert table.query("output == 'mass'").set_index("axis").total.idxmax() == "plate_thickness"
