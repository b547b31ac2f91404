"""A new kind of part takes one module, `trial_part`, and one line in the registry."""

import pytest
from class_support import PILOT, hull_tables, quietly

from scantling.explorer import InputError, evaluate, load_study, order_list, pareto_front, sweep
from scantling.explorer.structures.parts.kinds import PART_KINDS
from scantling.explorer.study_file.schema import study_model
from scantling.optimizers import optimize
from trial_part import KEEL_BAR

HULL = hull_tables(PILOT, 1800, 2000, {"cost": {"weld_price": 10}, "objectives": {"minimize": "mass"}})
TABLES = HULL | {"bars": {"keel": {"bar_depth": [60, 100, 140], "docking_load": 300}}}


@pytest.fixture(autouse=True)
def registered(monkeypatch):
    monkeypatch.setitem(PART_KINDS, "bars", KEEL_BAR)
    study_model.cache_clear()
    yield
    study_model.cache_clear()


def test_it_is_weighed_priced_checked_and_ordered():
    """A bar of 100 × 20 mm weighs 5.32 kg/m, and 300 × 1000²/12 N·mm stresses it to 750 MPa."""
    without = quietly(evaluate, quietly(load_study, HULL)).iloc[0]
    study = quietly(load_study, TABLES, {"keel.bar_depth": 100})
    design = quietly(evaluate, study).iloc[0]
    assert design.mass - without.mass == pytest.approx(5.32)
    assert design.cost - without.cost == pytest.approx(5.32 * study.stock.materials["5083-H116"].price + 20)
    assert (design["keel.docking_utilization"], design.feasible, without.feasible) == (pytest.approx(7.5), False, True)
    orders = order_list(study)
    assert orders.set_index("item").mass["keel bar"] == pytest.approx(5.32)
    assert (orders.mass.sum(), orders.cost.sum()) == pytest.approx((design.mass, design.cost))


def test_a_sweep_and_a_search_size_it(tmp_path, client):
    """30 kN/m needs a depth of √(6 × 2.5e6/(20 × 100)) = 87 mm."""
    study = quietly(load_study, TABLES, {"keel.docking_load": 30})
    quietly(sweep, study, tmp_path / "swept.zarr", client=client)
    quietly(optimize, study, tmp_path / "searched.zarr", client=client)
    for store in ("swept.zarr", "searched.zarr"):
        assert list(pareto_front(tmp_path / store)["keel.bar_depth"]) == [100]


@pytest.mark.parametrize(
    ("bars", "message"),
    [({"keel": {"bar_depth": 60}}, "lacks docking_load"), ({"side": {}}, "is also the name of one of the bars")],
)
def test_its_faults_are_named(bars, message):
    with pytest.raises(InputError, match=message):
        load_study(HULL | {"bars": bars})
