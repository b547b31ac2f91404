"""Collette (2005), §3.3.3 to §3.5: load-shortening curves and the two box girders."""

import functools

import pytest

from hull_support import panels_of, peak_stresses, tables_in_section
from scantling.explorer import evaluate, load_study, moment_curvature
from scantling.explorer.verification.published_tests import tested_panels as panels_of_table_14
from scantling.models.hull.curves.table import AT_CORNER, BETWEEN_SUPPORTS, FAILURE, TENSION
from support import EXAMPLES, known_miss

SIZES = {"plate_thickness": 6, "stiffener_height": 70, "web_thickness": 4, "flange_width": 40, "flange_thickness": 6.1}
LIGHT = {f"shell.{key}": value for key, value in SIZES.items()}


@pytest.fixture(scope="module")
def girder():
    return load_study(EXAMPLES / "box-girder.toml", {"collapse_method": "gordo"})


def test_table_20(girder):
    light, heavy = evaluate(girder, **LIGHT).iloc[0], evaluate(girder).iloc[0]
    assert (1e6 * light.area, 1e6 * heavy.area) == pytest.approx((89_985.6, 165_861), abs=1e-6)
    assert (light.neutral_axis, heavy.neutral_axis) == pytest.approx((1.5, 1.277), rel=0.0005)
    assert light.inertia == pytest.approx(0.132, rel=0.005)


def test_the_heavy_girders_inertia_is_printed_with_two_digits_swapped(girder):
    """Table 20 has 2.31e11 mm⁴. Its own areas, summed here as he does without their own inertia, give 2.13e11."""
    elements = [(36_000, 0), (9 * 1309.8, 99.5), (18_000, 3000), (9 * 499.6, 2949)]
    elements += [(2 * (3600 + 1309.8), 300 * i) for i in range(1, 10)] + [(3600, 75), (3600, 2925)]
    by_hand = sum(area * (level - 1277) ** 2 for area, level in elements)
    assert by_hand == pytest.approx(2.13e11, rel=0.005)
    assert 1e12 * evaluate(girder).inertia[0] == pytest.approx(by_hand, rel=0.005)


def test_the_light_girder_is_stronger_in_sagging_and_weaker_with_more_haz(girder):
    light = evaluate(girder, **LIGHT).set_index("haz_width")
    assert (light.moment_sagging > 1.1 * light.moment_hogging).all()
    assert light.moment_sagging[25] < light.moment_sagging[12.5]
    assert set(light.hogging_failure) == {"collapse"}


def test_the_heavy_girder_tears_its_deck_only_with_the_narrow_haz(girder):
    heavy = evaluate(girder).set_index("haz_width")
    assert list(heavy.hogging_failure) == ["fracture", "collapse"]
    assert heavy.hogging_panel[12.5] == "deck"
    assert (heavy.moment_sagging < heavy.moment_hogging).all()
    wide = moment_curvature(girder, haz_width=25).query("peak").iloc[0]
    assert wide.curvature * (3 - wide.neutral_axis) == pytest.approx(0.005, rel=0.15)  # his deck strain at the peak


@pytest.mark.parametrize(("haz_width", "place", "strain"), [(12.5, AT_CORNER, 0.0045), (25, BETWEEN_SUPPORTS, 0.0065)])
def test_fracture_strains_of_the_plate_and_the_panel(girder, haz_width, place, strain):
    tables = tables_in_section(girder, "deck", haz_width=haz_width)
    assert tables[0, place, TENSION, FAILURE] == pytest.approx(strain, abs=0.0001)


TABLE_18 = {
    "gordo": {"ARE-1A": 0.78, "ARE-2A": 0.84, "ARE-3A": 1.09, "ARE-4A": 1.19, "Aalberg-I": 0.56},
    "rahman-chowdhury": {"ARE-1A": 1.31, "ARE-2A": 0.98, "ARE-3A": 1.40, "ARE-4A": 0.84, "Aalberg-I": 0.58},
    "rutherford": {"ARE-1A": 1.26, "ARE-2A": 0.87, "ARE-3A": 1.46, "ARE-4A": 0.99, "Aalberg-I": 0.54},
}
MISSES = {  # what we give, and the likely cause; none is confirmed
    ("gordo", "ARE-3A"): (1.162, "unexplained"),
    ("rahman-chowdhury", "ARE-4A"): (1.130, "he may have used the panel's measured bow"),
    ("rutherford", "ARE-1A"): (0.582, "he gives the method in words only, so its tripping check is ours"),
    ("rutherford", "ARE-3A"): (1.381, "he gives the method in words only"),
    ("rutherford", "ARE-4A"): (1.130, "he may have used the panel's measured bow"),
}


@functools.cache
def bias(method):
    study, panels = panels_of_table_14()
    return (peak_stresses(method, panels_of(study, panels)) / panels.measured).set_axis(panels.id)


@pytest.mark.parametrize(
    ("method", "panel"),
    [
        known_miss(MISSES[method, panel][1], method, panel) if (method, panel) in MISSES else (method, panel)
        for method, printed in TABLE_18.items()
        for panel in printed
    ],
)
def test_table_18(method, panel):
    assert bias(method)[panel] == pytest.approx(TABLE_18[method][panel], abs=0.05)


@pytest.mark.parametrize(("method", "panel"), MISSES)
def test_the_misses_of_table_18_are_as_recorded(method, panel):
    assert bias(method)[panel] == pytest.approx(MISSES[method, panel][0], abs=0.002)
