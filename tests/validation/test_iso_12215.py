"""ISO 12215-5:2008. Expected values are the standard's tables, published, or worked by hand from a clause."""

import math

import pandas as pd
import pytest
from class_support import PILOT, clauses, hull, lone_panel, row

from scantling.models.class_rules.members import plated_stiffener
from scantling.models.codes.iso_12215_5_2008 import plating, pressures, stiffeners
from scantling.models.codes.vessel import example_boat
from scantling.models.panels.geometry import CrossSection
from support import loads_of, outside_set

MASS = 15_000


def iso_vessel(length, beam, deadrise, speed, mass, category, position):
    particulars = {"length": length, "beam": beam, "deadrise": deadrise, "speed": speed, "displacement": mass / 1000}
    return {"rule": "iso-12215-5", "design_category": category, "position": position} | particulars


@pytest.mark.parametrize("name", ["rib-8", "patrol-22", "trawler-12"])
def test_the_cross_check_from_particulars_to_scantlings(name):
    cases = pd.read_csv(outside_set("rules/iso_cross_check.csv")).query("case == @name")
    case = cases.iloc[0]
    vessel = iso_vessel(case.LWL, case.BC, case.deadrise, case.V_kn, case.m_kg, case.category, case.x_over_LWL)
    vessel |= {"draught": 0.8, "depth": 1.8}
    sizes = {"spacing": case.b_mm, "span": case.l_mm, "stiffener_material": "6082-T6"}
    study = lone_panel(vessel, "bottom", **sizes)
    bottom, side = clauses(study), clauses(lone_panel(vessel, "side", elevation=1.8 - case.kZ, **sizes))
    ours = {
        "nCG": loads_of(study).acceleration,
        "kL": pressures.longitudinal_factor(study.classification.vessel),
        "P_bottom_plate_kPa": row(bottom, "plate_thickness", "pressure").pressure,
        "P_bottom_stiffener_kPa": row(bottom, "stiffener_modulus").pressure,
        "P_side_plate_kPa": row(side, "plate_thickness", "pressure").pressure,
        "P_side_stiffener_kPa": row(side, "stiffener_modulus").pressure,
        "t_bottom_mm": row(bottom, "plate_thickness", "pressure").required,
        "t_min_bottom_mm": row(bottom, "plate_thickness", "least").required,
        "SM_cm3": row(bottom, "stiffener_modulus").required,
        "Aw_cm2": row(bottom, "stiffener_shear_area").required,
    }
    assert ours == pytest.approx(dict(zip(cases.quantity, cases.by_RULES_md, strict=True)), rel=2e-4)


def test_the_published_examples():
    table = pd.read_csv(outside_set("rules/published_examples.csv"))
    table = table[table.source.isin(["workbook ISO", "etrave test"]) | table.quantity.str.startswith("ISO")]
    launch = loads_of(lone_panel(iso_vessel(10.56, 2.8, 19, 25, 8100, "A", 0.6), "bottom"))
    trawler = lone_panel(iso_vessel(10.8, 3.6, 15, 10, 26_900, "B", 4 / 10.8), "bottom", spacing=400)
    ours = [
        launch.acceleration,
        launch.pressure,
        round(plating.thickness_for_pressure(71.26, 250, 750, plating.plate_design_stress(125, 270)), 1),  # as printed
        stiffeners.section_modulus(71.26, 250, 750, 125),
        stiffeners.section_modulus(17.02, 250, 750, 125),
        round(loads_of(trawler).acceleration, 3),
        pressures.longitudinal_factor(craft := trawler.classification.vessel),
        pressures.area_factor(1.5 - 3e-4 * 400, pressures.area_scale(craft), 400 * 1000),
        row(clauses(trawler), "plate_thickness", "pressure").pressure,
    ]
    assert ours == pytest.approx(list(table.published), rel=1e-3)


def test_the_section_moduli_of_annex_g():
    """They are printed to 0.1 cm³, which is 1% of the least."""
    table = pd.read_csv(outside_set("rules/iso_section_moduli.csv"))
    ours = [
        1e-3
        * plated_stiffener(
            CrossSection(at.plate_width, at.plate_t, at.web_height_mm, at.web_t, at.flange_width, at.flange_t, 2), 300
        ).modulus
        for at in table.itertuples()
    ]
    assert len(ours) == 27
    assert ours == pytest.approx(list(table.printed_cm3), abs=0.0501)
    assert ours == pytest.approx(list(table.recomputed_cm3), rel=1e-4)


@pytest.mark.parametrize(
    ("speed", "mass", "expected"),
    [(2, 10, 0.32 * 0.484 * 30 * 2.36**2 * 10 * 2.5**2 / 1e4), (40, 10, 20 / 1e4**0.17), (50, 1, 7.0)],
    ids=["at-least-2.36-root-L", "the-second-formula-above-3", "capped-at-7"],
)
def test_the_limits_on_acceleration(speed, mass, expected):
    assert pressures.dynamic_load_factor(example_boat(speed=speed, displacement=mass)) == pytest.approx(expected)


def test_each_mode_has_its_own_area_factor():
    """At 8 knots, displacement mode governs; its kR is 1.5 − 0.15 for the plate, and 1 − 0.24 for the stiffener."""
    table = clauses(lone_panel(PILOT | {"speed": 8, "position": 0.6}, "bottom", spacing=500, span=1200))
    unreduced = (2.4 * MASS**0.33 + 20) * 0.8 * 0.1 * MASS**0.15 / 0.6**0.3
    assert row(table, "plate_thickness", "pressure").pressure == pytest.approx(1.35 * unreduced)
    assert row(table, "stiffener_modulus").pressure == pytest.approx(0.76 * unreduced)


@pytest.mark.parametrize("category", "ABCD")
def test_only_categories_a_and_b_take_the_greater_mode_on_the_side(category):
    """The bottom is governed by planing. At the waterline the side has a quarter of that, or all of the other mode."""
    study = lone_panel(PILOT | {"design_category": category, "position": 0.6}, "side", spacing=100, span=200)
    factor = {"A": 1, "B": 0.8, "C": 0.6, "D": 0.4}[category]
    planing = 0.1 * MASS / (12 * 3.6) * (1 + math.sqrt(factor) * loads_of(study).acceleration)
    expected = factor * (2.4 * MASS**0.33 + 20 if category in "AB" else 0.25 * planing)
    assert row(clauses(study), "plate_thickness", "pressure").pressure == pytest.approx(expected, rel=1e-5)


@pytest.mark.parametrize(("span", "factor"), [(300, 0.627 / 2.038), (600, 2.35 / 4.725), (601, 0.5), (3000, 0.5)])
def test_the_fit_for_aspect_ratio_ends_at_two(span, factor):
    found = row(clauses(lone_panel(PILOT, "bottom", span=span)), "plate_thickness", "pressure")
    assert found.required == pytest.approx(300 * math.sqrt(found.pressure * factor / 112_500))


@pytest.mark.parametrize(
    ("location", "inputs", "expected"),
    [
        ("strength-deck", {}, 18.8 * 0.8),
        ("superstructure", {"slope": 90}, 18.8 * 0.8 * 0.67),
        ("bulkhead", {}, 14),
        ("tank", {"head": 1.2}, 32),
        ("collision-bulkhead", {}, 20),
        ("deck", {"cargo_load": 25}, 25),
    ],
)
def test_each_locations_pressure_on_a_small_area(location, inputs, expected):
    assert loads_of(lone_panel(PILOT | {"position": 0.6}, location, **inputs)).pressure == pytest.approx(expected)


def test_a_decks_pressure_is_at_least_5_kpa():
    table = clauses(lone_panel(PILOT | {"design_category": "D", "position": 0}, "deck", span=3000))
    assert row(table, "stiffener_modulus").pressure == 5


@pytest.mark.parametrize(
    ("location", "expected"),
    [("bottom", 1.56 + 0.1 * MASS**0.33), ("side", 1 + 0.1 * MASS**0.33), ("deck", 2.07 / 1.25**0.5)],
)
def test_least_thicknesses_in_an_alloy_of_100_mpa(location, expected):
    table = clauses(lone_panel(PILOT, location, plate_material="5086-H116"))
    assert row(table, "plate_thickness", "least").required == pytest.approx(expected * 1.25**0.5)


def test_the_side_of_a_section_is_checked_at_its_lowest_bay():
    study = hull(light := PILOT | {"draught": 0.5, "displacement": 7}, 1800, 2000)
    side, chine = row(clauses(study), "plate_thickness", "pressure", "side"), 1.8 * math.tan(math.radians(18))
    lone = lone_panel(light, "side", spacing=side.spacing, elevation=chine + side.spacing / 2000)
    assert side.pressure == pytest.approx(row(clauses(lone), "plate_thickness", "pressure").pressure, rel=1e-5)


def test_a_flat_bar_stops_at_twelve_and_a_lightly_stressed_web_passes_forty():
    flat = clauses(lone_panel(PILOT, "deck", stiffener_shape="flat", stiffener_height=65))
    assert row(flat, "stiffener_web").utilization == pytest.approx(13 / 12)
    tee = clauses(lone_panel(PILOT, "deck", stiffener_height=258))
    expected = 50 / 40 * math.sqrt(row(tee, "stiffener_shear_area").utilization)
    assert row(tee, "stiffener_web").utilization == pytest.approx(expected)
