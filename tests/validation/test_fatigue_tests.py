"""Design lives against the fatigue tests of Deng and others (2025), and details against IIW's classes."""

import math

import pandas as pd
import pytest

from scantling.explorer import ScantlingWarning, evaluate, load_study
from scantling.explorer.verification.fatigue_tests import failed_welds, fatigue_predictions
from scantling.models.fatigue.details import DETAILS
from support import DECK, outside_set, scantling


@pytest.fixture(scope="module")
def too_soon():
    """The share of each series that failed before its design life."""
    found = fatigue_predictions()
    return (found.predicted > found.measured).groupby([found.series.str.removeprefix("fatigue-"), found.method]).mean()


@pytest.mark.parametrize("detail", ["butt", "transverse-attachment"])
def test_at_most_a_twentieth_fail_before_the_default_design_life(too_soon, detail):
    tests = failed_welds().query("detail == @detail")
    by_hand = (tests.cycles < 2e6 * (25 / tests.stress_range) ** 3).mean()
    assert too_soon[detail, "worst"] == by_hand <= 0.05
    assert too_soon[detail, "aluminium-hot-spot"] > 0.25


@pytest.mark.parametrize("detail", ["butt", "butt-flush", "butt-friction-stir", "transverse-attachment", "cruciform"])
def test_so_it_is_with_each_detail_by_its_name(too_soon, detail):
    assert too_soon[detail, detail] <= 0.05


def test_the_crack_model_never_outlasts_the_curve(too_soon, deck):
    assert too_soon["butt", "initiation-propagation"] <= 0.05
    designs = evaluate(deck, fatigue_method=["jensen", "initiation-propagation"], wave_scale=[4, 16, 64, 256])
    for output in ("fatigue_life", "beta_fatigue"):
        both = designs.pivot(index="wave_scale", columns="fatigue_method", values=output)
        assert (both["initiation-propagation"] <= both["jensen"]).all()


def test_validate_lists_them(specimens, monkeypatch):
    monkeypatch.setattr("scantling.explorer.verification.published_tests.predictions", lambda: specimens)
    table = scantling("validate", "--format", "csv").table().set_index(["series", "method"])
    assert table.loc["fatigue-butt", "worst"][["count", "above_one"]].tolist() == pytest.approx([177, 7 / 177])


def test_each_class_is_in_iiws_table():
    table = pd.read_csv(outside_set("iiw_aluminium_fat.csv"))
    for name, detail in DETAILS.items():
        for number in detail.number.split(", "):
            assert detail.aluminium in set(table.fat[table.number == int(number)]), name


@pytest.mark.parametrize(
    ("metal", "detail", "fat"), [("5083-H116", "worst", 25), ("5083-H116", "bracket-end", 20), ("AH36", "worst", 71)]
)
def test_a_details_life_by_hand(deck, metal, detail, fat):
    """With a shape of 1, the mean cube of the range is 3!·(2·scale)³."""
    design = evaluate(deck, plate_material=metal, stiffener_material=metal, fatigue_detail=detail, wave_shape=1)
    damage = 3.2e7 * math.factorial(3) * (2 * 16 / (2296 / 300)) ** 3 / (2e6 * fat**3)
    assert (design.fatigue_utilization.item(), design.fatigue_life.item()) == pytest.approx((damage, 20 / damage), 1e-5)


@pytest.mark.parametrize("given", [{"stress_concentration": 1}, {"sn_curve": "aluminium-hot-spot"}])
def test_a_users_curve_or_factor_replaces_the_detail(deck, given):
    with pytest.warns(ScantlingWarning, match="fatigue_detail will have no effect"):
        study = load_study(DECK, given | {"fatigue_detail": "cruciform"})
    assert evaluate(study).fatigue_life.item() == pytest.approx(
        evaluate(deck).fatigue_life.item() * (37.8 / 25) ** 3, rel=5e-3
    )
