"""The ABS High-Speed Craft rules. Expected values are another program's, published, or worked by hand from a clause."""

import math

import pandas as pd
import pytest
from class_support import FERRY, PATROL, clauses, hull, hull_tables, lone_panel, quietly, row

from scantling.explorer import load_study
from scantling.explorer.variables.inputs import STIFFENER_KEYS
from scantling.models.codes.abs_hsc_2022 import internals, loads, plating, pressures
from scantling.models.codes.abs_hsc_2022.materials import material_factor
from scantling.models.codes.vessel import example_vessel
from support import loads_of, outside_set

NCG = 1.39 + 0.256 * 30 / math.sqrt(24)  # the patrol boat's: the cap governs
AT_REST = 0.1 * 60_000 / (22.5 * 5.2)


@pytest.mark.parametrize("name", ["patrol-24", "ferry-55", "ferry-70"])
def test_the_cross_check_from_particulars_to_scantlings(name):
    cases = pd.read_csv(outside_set("rules/abs_cross_check.csv")).query("case == @name")
    case = cases.iloc[0]
    vessel = {"length": case.L, "waterline_length": case.Lw, "beam": case.B, "waterline_beam": case.Bw, "depth": case.D}
    vessel |= {"draught": case.d, "displacement": case.disp_t, "speed": case.V_kn, "deadrise": case.deadrise}
    vessel |= {"trim": case.trim, "wave_height": case.h13, "position": 0.5}
    studies = {at: lone_panel(vessel, at, spacing=case.s_mm, span=case.l_mm) for at in ("bottom", "side", "deck")}
    bottom, side, deck = map(clauses, studies.values())
    girder, craft = clauses(hull(vessel, 500 * case.B, 1000 * case.D)), studies["bottom"].classification.vessel
    modulus = row(girder, "hull_modulus", "size and speed").required
    areas = min(case.l_mm, 2.5 * case.s_mm) * case.s_mm, max(case.s_mm, 0.33 * case.l_mm) * case.l_mm
    charted = [pressures.area_factor(0.01 * area / pressures.reference_area(craft), case.s_mm, 99) for area in areas]
    ours = {
        "ncg": loads_of(studies["bottom"]).acceleration,
        "FD_floor": pressures.area_factor(1.0, case.s_mm, case.L),
        "FD_plate_chart": charted[0],
        "FD_stiffener_chart": charted[1],
        "p_slam_plate": row(bottom, "plate_thickness", "slamming").pressure,
        "p_slam_stiffener": row(bottom, "stiffener_modulus", "slamming").pressure,
        "p_sea_bottom": row(bottom, "plate_thickness", "steady pressure").pressure,
        "t_slam": row(bottom, "plate_thickness", "slamming").required,
        "t_sea": row(bottom, "plate_thickness", "steady pressure").required,
        "t_spacing": row(bottom, "plate_thickness", "spacing").required,
        "t_min_bottom": row(bottom, "plate_thickness", "least").required,
        "t_min_side": row(side, "plate_thickness", "least").required,
        "t_min_lower_deck": row(deck, "plate_thickness", "least").required,
        "SM_long_slam": row(bottom, "stiffener_modulus", "slamming").required,
        "SM_long_sea": row(bottom, "stiffener_modulus", "steady pressure").required,
        "I_long": row(bottom, "stiffener_inertia").required,
        "Q": material_factor(studies["bottom"].classification.alloys["5083-H116"]),
        "SM_hull_1.1.1": modulus,
        # From 61 m the inertia goes with the greater modulus, and the table's with that of 1.1.1.
        "I_hull_from_1.1.1": row(girder, "hull_inertia").required
        * modulus
        / girder.query("check == 'hull_modulus'").required.max(),
    }
    expected = dict(zip(cases.quantity, cases.by_RULES_md, strict=True))
    # The table gives a stiffener an area of at least 0.33 l², which is disputed. Scantling takes s·l, the safe reading.
    smaller = pressures.area_factor(0.01 * case.s_mm * case.l_mm / pressures.reference_area(craft), case.s_mm, case.L)
    rise = smaller / max(expected["FD_stiffener_chart"], expected["FD_floor"])
    expected |= {name: rise * expected[name] for name in ("p_slam_stiffener", "SM_long_slam", "I_long")}
    assert rise > 1 - 2e-4
    assert ours == pytest.approx(expected, rel=2e-4)


def test_the_published_worked_calculation():
    """It types in ncg = 3.37, Kv = 0.8 and FD = 0.79, and takes 125 MPa for every strength."""
    published = pd.read_csv(outside_set("rules/published_examples.csv"))
    published = published[published.source.eq("workbook ABS") | published.quantity.str.startswith("ABS")]
    vessel = {"length": 10.56, "beam": 2.8, "displacement": 8.1, "speed": 25, "deadrise": 5, "wave_height": 2.5}
    ncg = loads_of(lone_panel(vessel, "bottom")).acceleration
    vessel |= {"area_factor": 0.79, "acceleration_factor": 0.8 * 3.37 / ncg, "depth": 1.5}
    alloy = {"materials": {"5083-H116": {"rule_proof_stress": 125, "rule_haz_proof_stress": 125}}}
    bottom = clauses(
        lone_panel(vessel, "bottom", alloy, spacing=225, span=750, frame_profile="lightest", frame_span=500)
    )
    wider, side = (clauses(lone_panel(vessel, at, alloy, spacing=250, span=750)) for at in ("bottom", "side"))
    unheld = 60 / 65  # it keeps the deadrise of 5°, which the rule holds to 10°
    ours = {
        "bottom slamming kPa": row(bottom, "plate_thickness", "slamming").pressure,
        "side slamming kPa": row(side, "plate_thickness", "slamming").pressure * unheld,
        "bottom plate mm": row(bottom, "plate_thickness", "slamming").required,
        "side plate mm": row(side, "plate_thickness", "slamming").required * math.sqrt(unheld),
        "t_min bottom before floor mm": plating.least_thickness(0.7, 0, 10.56, 125),
        "t_min side before floor mm": plating.least_thickness(0.62, 0, 10.56, 125),
        "t_min lower deck before floor mm": plating.least_thickness(0.52, 0, 10.56, 125),
        "bottom longitudinal SM cm3": row(bottom, "stiffener_modulus", "slamming").required,
        "bottom longitudinal I cm4": row(bottom, "stiffener_inertia").required,
        "side longitudinal SM cm3": row(side, "stiffener_modulus", "slamming").required * unheld,
        "bottom floor SM cm3": row(bottom, "frame_modulus").required,
        "exposed deck kPa": loads_of(lone_panel(vessel, "strength-deck")).pressure,
        "inner deck kPa": loads_of(lone_panel(vessel, "deck")).pressure,
        "ABS bottom plate mm": row(wider, "plate_thickness", "slamming").required,
        "ABS bottom longitudinal SM cm3": row(wider, "stiffener_modulus", "slamming").required,
    }
    assert ours == pytest.approx(dict(zip(published.quantity, published.published, strict=True)), rel=1e-3)


@pytest.mark.parametrize(
    ("length", "speed", "expected"),
    [(25, 40, 1.39 + 0.256 * 40 / 5), (9, 70, 6.0), (20, 5, 1.0)],
    ids=["capped-by-speed", "capped-at-6-g", "at-least-1-g-under-24-m"],
)
def test_the_limits_on_acceleration(length, speed, expected):
    craft = example_vessel(length=length, waterline_beam=5, displacement=30, speed=speed, deadrise=15, wave_height=3)
    assert loads.acceleration(craft) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("location", "changes", "inputs", "expected"),
    [
        ("bottom", {}, {}, AT_REST * (1 + 1.4 * NCG)),
        ("bottom", {"position": 0.5}, {}, AT_REST * (1 + NCG)),
        ("bottom", {"position": 0.85}, {}, AT_REST * (1 + 1.7 * NCG)),
        ("bottom", {"position": 0.2}, {}, AT_REST * (1 + 0.8 * NCG)),
        ("bottom", {"position": 0.85, "acceleration_factor": 1.2}, {}, AT_REST * (1 + 1.2 * NCG)),
        ("bottom", {"position": 0.7}, {"slope": 40}, AT_REST * (1 + 1.4 * NCG) * 40 / 55),
        ("bottom", {}, {"slope": 40}, AT_REST * (1 + NCG)),
        ("side", {}, {}, AT_REST * (1 + 1.4 * NCG) * 15 / 55),
        ("side", {}, {"slope": 45}, AT_REST * (1 + 1.4 * NCG) * 25 / 55),
        ("wet-deck", {"wet_deck_height": 1}, {}, 3 * 0.4 * 30 * (10 / 24**0.5 + 1) * 0.66),
        ("wet-deck", {"wet_deck_height": 1, "position": 0.9}, {}, 3 * 30 * (10 / 24**0.5 + 1) * 0.66),
        ("wet-deck", {"wet_deck_height": 1, "wet_deck_factor": 0.7}, {}, 3 * 0.7 * 30 * (10 / 24**0.5 + 1) * 0.66),
        ("strength-deck", {}, {}, 12.4),
        ("deck", {}, {}, 8.5),
        ("deck", {}, {"cargo_load": 10}, 10 * (1 + 0.7 * NCG)),
        ("bulkhead", {}, {}, 9.8 * 3),
        ("collision-bulkhead", {}, {}, 9.8 * 3),
        ("internal", {}, {}, 0),
        ("bulkhead", {}, {"elevation": 1}, 9.8 * 2),
        ("tank", {}, {"head": 1.5}, 10.05 * 1.5 * (1 + 0.7 * NCG)),
        ("superstructure", {}, {}, 24.1 + 13.8 * 11.8 / 18.3),
        ("superstructure", {}, {"slope": 80}, 10.3 + 3.5 * 11.8 / 18.3),
        ("superstructure", {}, {"slope": 0}, 6.9 + 1.7 * 11.8 / 18.3),
    ],
)
def test_each_locations_pressure_on_a_small_area(location, changes, inputs, expected):
    assert loads_of(lone_panel(PATROL | changes, location, **inputs)).pressure == pytest.approx(expected)


def test_a_long_crafts_wet_deck():
    expected = 55 * 0.4 * 20**0.1 * (30 / 70**0.5 + 1) * (1 - 0.35 * 0.5)
    assert loads_of(lone_panel(FERRY | {"wet_deck_height": 3}, "wet-deck")).pressure == pytest.approx(expected)


@pytest.mark.parametrize(
    ("vessel", "elevation", "expected"),
    [
        (PATROL, 1.0, 9.8 * (3 + 1.22 - 1)),
        (PATROL | {"depth": 1.5}, 0.0, 9.8 * (0.083 * 24 + 1.1)),
        (PATROL, 3.9, 0.033 * 9.8 * 24),
        (PATROL | {"position": 0.9}, 3.9, 0.49 * 24),
        (FERRY, 2.0, 9.8 * (0.64 * 6 + 2.8 - 2)),  # H is raised to the wave height
        (FERRY, 4.5, 0.49 * 70),
    ],
)
def test_the_seas_pressure_on_the_side(vessel, elevation, expected):
    table = clauses(lone_panel(vessel, "side", elevation=elevation))
    assert row(table, "plate_thickness", "steady pressure").pressure == pytest.approx(expected)


@pytest.mark.parametrize(
    ("location", "basis", "plate", "stiffener", "frame", "deflection"),
    [
        ("bottom", "slamming", 0.9, 0.65, 0.8, 0.0021),
        ("side", "slamming", 0.9, 0.6, 0.8, 0.0021),
        ("wet-deck", "slamming", 0.9, 0.75, 0.75, 0.0018),
        ("strength-deck", "steady pressure", 0.6, 0.33, 0.75, 0.0018),
        ("deck", "steady pressure", 0.6, 0.4, 0.75, 0.0018),
        ("bulkhead", "steady pressure", 0.95, 0.85, 0.85, 0.0018),
        ("tank", "steady pressure", 0.6, 0.6, 0.6, 0.0021),
        ("superstructure", "steady pressure", 0.6, 0.7, 0.7, 0.0018),
    ],
)
def test_each_locations_allowed_stresses(location, basis, plate, stiffener, frame, deflection):
    """A pressure of the user's that is above the rule's takes its place, so all have 250 kPa."""
    vessel = PATROL | {"wet_deck_height": 1}
    table = clauses(lone_panel(vessel, location, pressure=250, frame_profile="lightest", frame_span=2000))
    assert row(table, "plate_thickness", basis).required == pytest.approx(300 * (0.125 / (plate * 165)) ** 0.5)
    assert row(table, "stiffener_modulus", basis).required == pytest.approx(83.3 * 250 * 0.3 / (stiffener * 165))
    assert row(table, "stiffener_inertia").required == pytest.approx(260 * 250 * 0.3 / (deflection * 69_000))
    assert row(table, "stiffener_shear_area").required == pytest.approx(375 / (0.5 * 165 / 3**0.5))
    assert row(table, "frame_modulus").required == pytest.approx(83.3 * 250 * 4 / (frame * 165))
    assert row(table, "frame_inertia").required == pytest.approx(260 * 250 * 8 / (deflection * 69_000))
    shear_share = 0.75 if location == "bottom" else 0.5
    assert row(table, "frame_shear_area").required == pytest.approx(2500 / (shear_share * 165 / 3**0.5))


def test_the_bottom_may_reach_its_whole_strength_outside_the_midship_length():
    inside, outside = (clauses(lone_panel(PATROL | {"position": x}, "bottom")) for x in (0.3, 0.29))
    ratio = row(outside, "plate_thickness", "slamming").required / row(inside, "plate_thickness", "slamming").required
    assert ratio == pytest.approx(0.9**0.5)


@pytest.mark.parametrize(("thickness", "strength"), [(9, 0.7 * 165), (10, 103)])
def test_6061_is_capped_by_its_tensile_strength_and_weaker_when_thick(thickness, strength):
    table = clauses(lone_panel(PATROL, "deck", stiffener_material="6061-T6", flange_thickness=thickness))
    assert row(table, "stiffener_modulus").required == pytest.approx(83.3 * 8.5 * 0.3 / (0.4 * strength))


@pytest.mark.parametrize(
    ("shape", "coefficient", "web_height"), [("flat", 0.5, 100), ("bulb", 0.85, 92), ("tee", 1.5, 92)]
)
def test_proportions_take_the_strictest_factor_where_the_stress_is_not_known(shape, coefficient, web_height):
    table = clauses(lone_panel(PATROL, "deck", stiffener_shape=shape))
    assert row(table, "stiffener_web", "proportions").required == pytest.approx(
        web_height / coefficient / (69_000 / 215) ** 0.5
    )
    assert row(table, "stiffener_web", "least").required == pytest.approx(web_height / 50 * (215 / 127.6) ** 0.5)
    assert ("stiffener_flange" in set(table.check)) == (shape == "tee")


def test_a_long_hull_needs_the_modulus_for_its_slam_and_buckles_under_that_moment():
    study = hull(FERRY, 5500, 7000)
    table, moment = clauses(study), loads_of(study).slamming_moment
    by_moment = row(table, "hull_modulus", "greatest moment")
    assert by_moment.required == pytest.approx(moment * 0.9 * (0.9 + 115 / 193.2) / 17.5, rel=1e-5)
    assert row(table, "hull_inertia").required == pytest.approx(70 * moment / 17.5 / 11.1, rel=1e-5)
    buckling = row(table, "plate_buckling", panel=by_moment.panel)
    assert buckling.required == pytest.approx(10 * moment / by_moment.offered, rel=1e-5)
    elastic = 3.6 * 69_000 * (8 / buckling.spacing) ** 2
    assert buckling.offered == pytest.approx(215 * (1 - 215 / (4 * elastic)))
    assert row(table, "stiffener_buckling", panel=by_moment.panel).required == pytest.approx(1.2 * buckling.required)


def test_a_hulls_sides_bear_the_rules_shear_force():
    """Two bare sides of 5 mm between flanges of 8 mm, by the rule's F·m/(I·Σt)."""
    tables = hull_tables(FERRY | {"beam": 6, "deadrise": 0}, 3000, 4000, stiffener_shape="none")
    for size in STIFFENER_KEYS:
        tables["section"].pop(size, None)
    tables["panels"]["side"]["plate_thickness"] = 5
    study = quietly(load_study, tables)
    inertia, first_moment = 2 * 48_000 * 2000**2 + 10 * 4000**3 / 12, 48_000 * 2000 + 10 * 2000**2 / 2
    table, stress = clauses(study), 1e3 * loads_of(study).shear_force * first_moment / (inertia * 10)
    for check, offered in (("hull_shear", 110 / (0.9 + 115 / 193.2)), ("hull_shear_buckling", 62_100 * 5.59 / 200**2)):
        found = row(table, check, panel="side")
        assert (found.required, found.offered) == pytest.approx((stress, offered), rel=1e-3)


def test_a_weaker_alloy_in_the_longitudinals_asks_more_of_the_hull():
    table = clauses(hull(PATROL, 3000, 3000, stiffener_material="6061-T6"))
    ratio = row(table, "hull_stiffener_modulus").required / row(table, "hull_modulus").required
    assert ratio == pytest.approx(635 / (115.5 + 165) / (0.9 + 115 / 193.2))


def test_a_catamarans_cross_structure():
    """A box 1 m deep and 4 m wide, of 8 mm plate. Its 1 + ncg is the least, 3."""
    vessel = PATROL | {"displacement": 100, "draught": 1.4, "speed": 15, "hull_spacing": 8, "cross_deck_length": 16}
    vessel |= {"beam": 8, "waterline_beam": 8, "depth": 3.5}
    tables = hull_tables(vessel | {"cross_beams": 5, "cross_web_thickness": 6}, 6000, 3500)
    tables["panels"]["wet"] = {"location": "wet-deck"}
    outline = {"bottom": [[2000, 500], [4000, 0], [6000, 500]], "wet": [[0, 2500], [2000, 2500]]}
    outline |= {"deck": [[6000, 3500], [0, 3500]]}
    sides = [[6000, 500], [6000, 3500]], [[2000, 3500], [2000, 500]]
    tables["strakes"] = [
        {"panel": name, "points": line} for name, line in (*outline.items(), *(("side", side) for side in sides))
    ]
    study = quietly(load_study, tables)
    figures, table = loads_of(study), clauses(study)
    assert (figures.transverse_moment, figures.torsional_moment, figures.cross_shear) == (6000, 9000, 750)
    force = 9000 * 8 / (2 * 8**2 + 2 * 4**2)  # on the end beam, of five at 4 m
    expected = {
        "cross_modulus": (60_000 / (0.66 * 193.2), 16 * 75 * 0.8),  # each of 16 frames brings 750 mm of plate
        "cross_shear_area": (7500 / (0.38 * 193.2), 5 * 60),
        "cross_beam_modulus": (10 * force * 4 / 2 / (0.75 * 193.2), 37.5 * 0.8 + 60 / 6),
        "cross_beam_shear_area": (10 * force / (0.38 * 193.2), 60),
    }
    for check, pair in expected.items():
        assert tuple(row(table, check)[["required", "offered"]]) == pytest.approx(pair), check
    clearance = 2.5 - 1.4
    assert figures["wet.pressure"] == pytest.approx(3 * 0.4 * 15 * (10 / 24**0.5 + 1) * (1 - 0.85 * clearance / 2.5))


def test_column_buckling_is_eulers_with_ten_for_pi_squared():
    assert internals.column_buckling_stress(1e6, 2500, 3000, 215) == pytest.approx(10 * 69_000 / 150**2)
