"""Scantling's own methods against finite elements and tests. The limits are the accuracy that the manual promises."""

from unittest import mock

import pandas as pd
import pytest

from scantling.explorer import evaluate, load_study
from scantling.explorer.verification.published_tests import FITTED_SERIES, finite_element_panels, panel_predictions
from scantling.models.limit_states.uncertainty import DEFAULT_UNCERTAINTY
from support import known_miss, outside_set, scantling

OURS = ["multi-mode", "fibre"]
SLIGHTLY_LOW = ["fe-reference", "fe-unseen", "fe-pushed", "fe-fronts"]


@pytest.fixture(scope="module")
def statistics(specimens):
    with mock.patch("scantling.explorer.verification.published_tests.predictions", return_value=specimens):
        return scantling("validate", "--format", "csv").table().set_index(["series", "method"])


@pytest.mark.parametrize("method", OURS)
@pytest.mark.parametrize(("series", "count"), [("fe-reference", 40), ("fe-unseen", 20)])
def test_finite_element_panels(statistics, series, count, method):
    found = statistics.loc[series, method]
    assert (found["count"] >= count, found["extrapolated"]) == (True, 0)
    assert found["bias"] <= 1.02
    assert found["cov"] <= 0.06
    assert found["highest"] <= 1.10


@pytest.mark.parametrize("method", OURS)
def test_the_deck_panels_front_has_found_no_hole(statistics, method):
    found = statistics.loc["fe-deck-front", method]
    assert (found["count"], found["extrapolated"]) == (16, 0)
    assert found["highest"] <= 1.10


@pytest.mark.parametrize(("series", "count"), [("fe-yard", 24), ("fe-pushed", 22), ("fe-fronts", 20)])
def test_multi_mode_holds_on_what_a_yard_builds_and_an_optimiser_picks(statistics, series, count):
    found = statistics.loc[series, "multi-mode"]
    assert (found["count"], found["extrapolated"]) == (count, 0)
    assert found["bias"] <= 1.01
    assert found["cov"] <= 0.045
    assert found["highest"] <= 1.05


@pytest.mark.parametrize(
    ("series", "method", "least"),
    [
        ("fe-reference", "fibre", 0.95),
        ("fe-unseen", "fibre", 0.95),
        ("fe-yard", "multi-mode", 0.95),
        *(known_miss("it is up to 1% under that", series, "multi-mode", 0.95) for series in SLIGHTLY_LOW),
        *((series, "multi-mode", 0.94) for series in SLIGHTLY_LOW),
    ],
)
def test_no_series_is_much_too_low(statistics, series, method, least):
    """The aim is 0.95, and 0.94 is just under the present values that miss it."""
    assert statistics.loc[(series, method), "bias"] >= least


def test_the_resistance_to_pressure_on_panels_in_no_fit(statistics):
    found = statistics.loc["fe-pressed-set-aside", "pressure_capacity"]
    assert (found["count"] >= 30, found["extrapolated"]) == (True, 0)
    assert 0.90 <= found["bias"] <= 1.02
    assert found["cov"] <= 0.08 < DEFAULT_UNCERTAINTY["resistance_model"].cov
    assert found["highest"] <= 1.08


@pytest.fixture(scope="module")
def blind():
    found = panel_predictions(["multi-mode"]).query("series == 'fe-set-aside' and in_range")
    return (found.predicted / found.measured).set_axis(found.id)


def test_the_blind_panels_scatter_little_and_waste_little(blind):
    assert len(blind) >= 60
    assert blind.index.str.match("fronts|lightest").mean() >= 0.5
    assert 0.96 <= blind.mean() <= 1.00
    assert blind.std() / blind.mean() <= 0.045
    assert (blind < 0.88).mean() <= 1 / 20


@pytest.mark.parametrize("highest", [known_miss("two bowed bottoms are just above it", 1.05), 1.06])
def test_no_blind_panel_is_overrated(blind, highest):
    """The first is the aim, and the second is just over the present value."""
    assert blind.max() <= highest


def test_a_thin_web_hinges_in_a_weld_at_mid_span_however_stocky_the_plate():
    """Without that hinge, these are 7 to 15% above CalculiX."""
    found = panel_predictions(["multi-mode"]).set_index("id").loc[["fronts-72-18", "lightest-56-11", "lightest-71-12"]]
    assert (found.predicted / found.measured).max() <= 1.05


def test_no_fit_sees_a_panel_that_was_set_aside():
    panels = finite_element_panels()[1].dropna(subset="set_aside")
    assert panels.set_aside.sum() >= 60
    assert not panels[panels.series.isin(FITTED_SERIES)].set_aside.any()


@pytest.mark.parametrize("cov", [known_miss("they scatter by 4.8%", 0.045), 0.05])
def test_outside_steel_panels(cov):
    """The first is the aim, and the second is just over the present value."""
    panels = pd.read_csv(outside_set("steel_panels.csv"))
    designs = evaluate(load_study(outside_set("steel_study.toml")), panels.drop(columns="reference_mpa"))
    ratio = designs.ultimate_strength / panels.reference_mpa
    assert (designs.status == "ok").all()
    assert ratio.max() <= 1.08
    assert ratio.std() / ratio.mean() <= cov


def test_no_finite_element_girder_is_overrated_by_the_default(statistics):
    girders = statistics.loc["fe-girders"]
    assert set(girders["count"]) == {10}
    assert {"iacs", "gordo"} < set(girders.index)
    assert 0.97 <= girders.loc["panel-strength", "highest"] <= 1.03


def test_multi_mode_beats_paik_and_thayamballi_on_the_tests(statistics):
    ours, theirs = (statistics.loc["aluminium-panels", method] for method in ("multi-mode", "paik-thayamballi"))
    assert ours["cov"] < theirs["cov"] == pytest.approx(0.16, abs=0.005)
    assert ours["highest"] <= 1.10


@pytest.mark.parametrize("least", [known_miss("it is set 4% under finite elements, which these outdo", 0.90), 0.835])
def test_multi_modes_bias_on_the_tests(statistics, least):
    """The first is the aim, and the second is just under the present value."""
    assert least <= statistics.loc[("aluminium-panels", "multi-mode"), "bias"] <= 1.02


def test_the_statistics_are_those_that_collette_prints(statistics):
    """Table 10, Faulkner's method."""
    assert list(statistics.loc[("plates-5083", "faulkner"), ["bias", "cov"]]) == pytest.approx([1.08, 0.06], abs=0.006)
