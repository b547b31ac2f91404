"""The default collapse method against whole girders and lone panels in CalculiX, all without residual stress."""

import numpy as np
import pytest

from scantling.explorer import load_study
from scantling.explorer.analysis.design_details import load_shortening
from scantling.explorer.evaluation.designs import one_design
from scantling.explorer.verification.built_panel import built_panel
from scantling.explorer.verification.fe_girders import DATA, GIRDER_SERIES
from scantling.models.hull.curves.panel_strength import Peak, peaked_curve
from scantling.models.hull.curves.table import NODES, TABLE_SIZE, node_strain


@pytest.fixture(scope="module")
def ratios(specimens):
    found = specimens[specimens.series.isin(list(GIRDER_SERIES)) & (specimens.method == "panel-strength")]
    return (found.predicted / found.measured).set_axis(found.id)


def test_no_hull_is_overrated_by_more_than_3_per_cent(ratios):
    assert ratios.count() == 54
    assert ratios[ratios > 1.03].to_dict() == {}


def test_the_ferry_is_within_8_per_cent(ratios):
    assert 0.92 <= ratios["ferry"] <= 1.03


def test_a_curve_softens_well_before_its_peak():
    """The steel boat's bottom, by `verify --panel`. With too full a curve, a whole V bottom is at its peak at once."""
    table, peak_strain = np.zeros(TABLE_SIZE), 0.001552
    peaked_curve(Peak(206_000.0, 253.3, peak_strain, 1.0, 0.5), table)
    shortenings = [node_strain(1.0, node) for node in range(NODES)]
    assert np.interp([0.4, 0.6, 0.8], shortenings, table[:NODES]) == pytest.approx([120.3, 175.8, 224.3], rel=0.04)


@pytest.mark.parametrize(
    ("hull", "strength", "later"),
    [("steel_boat", 253.3, [236.4, 218.1]), ("crew_boat", 150.0, [148.8, 145.6])],
    ids=["slender", "stocky"],
)
def test_a_bottom_sheds_its_load_in_one_fold(hull, strength, later):
    """By `verify --panel`, at 1.1 and 1.25 times the strain of its peak."""
    bottom = one_design(built_panel(load_study(DATA / f"fe_hull_{hull}.toml"), {}, "bottom"), {})
    curve = load_shortening(bottom, strength)
    shortenings = curve.strain / curve.strain[curve.stress.idxmax()]
    assert np.interp([1.1, 1.25], shortenings, curve.stress) == pytest.approx(later, rel=0.04)
