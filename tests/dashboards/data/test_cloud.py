import numpy as np
import pytest

from scantling.dashboards.data.design_cloud import Filter
from scantling.dashboards.data.snapshot import Snapshot
from scantling.explorer import load_study, sweep
from scantling.explorer.store.store import Store
from scantling.optimizers import optimize
from support import DECK, SMALL, brute_force_front


@pytest.mark.parametrize("job", [sweep, optimize])
def test_the_front_and_the_density_under_a_filter_are_those_of_every_design(job, client, tmp_path, monkeypatch):
    monkeypatch.setattr("scantling.explorer.store.layout._LARGEST_BLOCK", 500)
    study = load_study(DECK, SMALL | {"still_water": [100, 200]})
    job(study, tmp_path / "s.zarr", client=client)
    every = sweep(study, tmp_path / "all.zarr", client=client).sel(still_water=200).to_dataframe().reset_index()
    limits = {
        "beta_ultimate": (1, None),
        "plate_thickness": (None, 6),
        "plate_material": ("6082-T6",),
        "failure_mode": ("plate-buckling",),
    }
    passing = every.query(
        "status == 0 & beta_ultimate >= 1 & plate_thickness <= 6 & plate_material == '6082-T6' & failure_mode == 3"
    )

    snapshot = Snapshot(Store.open(tmp_path / "s.zarr"))
    front = snapshot.scenario(1, Filter(limits)).front
    expected = brute_force_front((passing[["mass", "beta_ultimate"]] * [1, -1]).to_numpy())
    np.testing.assert_array_equal(front[["mass", "beta_ultimate"]] * [1, -1], expected)
    assert front.beta_ultimate.min() < 2.5, "a filter may be looser than the study"
    assert list(front.feasible) == list((front.beta_ultimate >= 2.5) & (front.beta_fatigue >= 1.5))
    counts = snapshot.density(Filter(limits), 1, "mass", "fatigue_life").counts
    assert (counts.sum(), counts[1].sum()) == (2880, len(passing))
