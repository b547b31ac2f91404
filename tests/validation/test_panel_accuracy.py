"""Scantling's own methods against finite elements and tests. The limits are the accuracy that the manual promises."""

from unittest import mock

import pandas as pd
import pytest

from scantling.explorer import evaluate, load_study
from scantling.explorer.verification.published_tests import FITTED_SERIES, finite_element_panels
from scantling.models.limit_states.uncertainty import DEFAULT_UNCERTAINTY
from support import known_miss, outside_set, scantling

OURS = ["multi-mode", "fibre"]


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
    assert found["highest"] <= 1.05


@pytest.mark.parametrize(
    ("series", "cov"),
    [
        ("fe-yard", 0.045),
        ("fe-fronts", 0.045),
        known_miss("a few are far too low", "fe-pushed", 0.045),
        ("fe-pushed", 0.05),
    ],
)
def test_multi_mode_scatters_little_on_those(statistics, series, cov):
    """The aim is 4.5%, and 5% is just over the present value that misses it."""
    assert statistics.loc[(series, "multi-mode"), "cov"] <= cov


@pytest.mark.parametrize(
    ("series", "method", "least"),
    [
        ("fe-reference", "fibre", 0.95),
        ("fe-unseen", "fibre", 0.95),
        *((series, "multi-mode", 0.95) for series in ("fe-reference", "fe-unseen", "fe-yard", "fe-fronts")),
        known_miss("it is 1% under that", "fe-pushed", "multi-mode", 0.95),
        ("fe-pushed", "multi-mode", 0.94),
    ],
)
def test_no_series_is_much_too_low(statistics, series, method, least):
    """The aim is 0.95, and 0.94 is just under the present value that misses it."""
    assert statistics.loc[(series, method), "bias"] >= least


def test_the_resistance_to_pressure_on_panels_in_no_fit(statistics):
    found = statistics.loc["fe-pressed-set-aside", "pressure_capacity"]
    assert (found["count"] >= 30, found["extrapolated"]) == (True, 0)
    assert 0.90 <= found["bias"] <= 1.02
    assert found["cov"] <= 0.08 < DEFAULT_UNCERTAINTY["resistance_model"].cov
    assert found["highest"] <= 1.08


@pytest.fixture(scope="module")
def blind(specimens):
    found = specimens.query("series == 'fe-set-aside' and method == 'multi-mode' and in_range")
    return (found.predicted / found.measured).set_axis(found.id)


def test_the_blind_panels_scatter_little_and_waste_little(blind):
    assert len(blind) >= 60
    assert blind.index.str.match("fronts|lightest").mean() >= 0.5
    assert 0.96 <= blind.mean() <= 1.00
    assert blind.std() / blind.mean() <= 0.045
    assert (blind < 0.88).mean() <= 1 / 20


def test_no_blind_panel_is_overrated(blind):
    assert blind.max() <= 1.05


MECHANISMS = {
    "a thin web hinges in a weld at mid-span": ["fronts-72-18", "lightest-56-11", "lightest-71-12"],
    "a light stiffener yields in a weld at mid-span": ["yard-100-30", "butted-light-105-6"],
    "a tripping stiffener drags its plate": ["fronts-78-2", "fronts-78-14", "neighbours-84-14"],
    "the pressure trips the stiffener at a frame": ["neighbours-84-26", "neighbours-84-22"],
    "a light web shears in a weld at a frame": ["neighbours-83-25", "varied-83-1", "varied-83-2"],
    "a wide angle swings aside under a slam": ["yard-110-13", "slammed-angles-115-15", "slammed-angles-115-17"],
}


@pytest.mark.parametrize("mechanism", MECHANISMS)
def test_a_panel_that_fails_in_a_rare_way_is_not_overrated(specimens, mechanism):
    """Against CalculiX. A method that misses these mechanisms is 5 to 26% too high."""
    found = specimens.query("method == 'multi-mode'").set_index("id").loc[MECHANISMS[mechanism]]
    assert found.in_range.all()
    assert (found.predicted / found.measured).max() <= 1.05


def test_no_fit_sees_a_panel_that_was_set_aside():
    panels = finite_element_panels()[1].dropna(subset="set_aside")
    assert panels.set_aside.sum() >= 60
    assert not panels[panels.series.isin(FITTED_SERIES)].set_aside.any()


def test_outside_steel_panels():
    panels = pd.read_csv(outside_set("steel_panels.csv"))
    designs = evaluate(load_study(outside_set("steel_study.toml")), panels.drop(columns="reference_mpa"))
    ratio = designs.ultimate_strength / panels.reference_mpa
    assert (designs.status == "ok").all()
    assert ratio.max() <= 1.08
    assert ratio.std() / ratio.mean() <= 0.045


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
