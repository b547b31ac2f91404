"""Pressures along the hull by ABS and ISO. Expected values are in outside tables, or worked by hand from a clause."""

import math

import pandas as pd
import pytest
from class_support import FERRY, PATROL, PILOT, clauses, hull, hull_tables, lone_panel, quietly, row

from scantling.explorer import InputError, evaluate, load_study
from scantling.explorer.study_file.writer import as_toml
from support import loads_of, outside_set, scantling

TOLERANCE = 1e-3


def slam(vessel, location, check="plate_thickness", **inputs):
    return row(clauses(lone_panel(vessel, location, **inputs)), check, "slamming").pressure


@pytest.mark.parametrize("number", range(16))
def test_abs_along_the_length(number):
    at = pd.read_csv(outside_set("rules/abs_along_length.csv")).iloc[number]
    vessel = {"length": at.L, "waterline_length": at.Lw, "beam": at.Bw_summed, "displacement": at.disp_t, "depth": 6}
    vessel |= {"speed": at.V_kn, "trim": at.trim, "deadrise": at.deadrise_cg, "wave_height": at.h13, "area_factor": 1}
    clear = vessel | {"position": at.x_from_aft, "lcg_position": 0.5}
    ours = {
        "ncg": loads_of(lone_panel(vessel, "bottom")).acceleration,
        "bottom_at_lcg_kPa": slam(vessel | {"position": 0.4, "lcg_position": 0.4}, "bottom"),
        "bottom_by_Kv_kPa": slam(clear, "bottom", slope=at.deadrise_x),
        "side_slam_kPa": slam(clear | {"flare": 0, "entry_angle": 1}, "side", slope=at.side_deadrise),
    }
    if at.L < 61:
        ours["bottom_by_FV_kPa"] = slam(clear | {"slam_formula": "by-length"}, "bottom", slope=at.deadrise_x)
    if not math.isnan(at.flare):
        fore = clear | {"flare": at.flare, "entry_angle": at.entry, "area_factor": 0.1}  # so that it is above the slam
        ours |= {"fore_plating_kPa": slam(fore, "side"), "fore_stiffener_kPa": slam(fore, "side", "stiffener_modulus")}
    assert ours == pytest.approx(at.filter(regex="ncg|kPa").dropna().to_dict(), rel=TOLERANCE)


def iso_cases(quantity):
    table = pd.read_csv(outside_set("rules/iso_whole_hull.csv"))
    return table[table.quantity.str.startswith(quantity)].set_index("case").value


BOATS = {
    "pilot-14": {"length": 12.6, "beam": 3.8, "deadrise": 18, "speed": 27, "displacement": 17, "design_category": "B"},
    "rib-9": {"length": 7.9, "beam": 2.4, "deadrise": 22, "speed": 38, "displacement": 3.4, "design_category": "C"},
}


def boat(name, **changes):
    return BOATS[name] | {"rule": "iso", "position": 0.6} | changes


@pytest.mark.parametrize(("name", "bay", "bays"), [("pilot-14", 250, 8), ("rib-9", 300, 8)])
def test_iso_plating_across_the_waterline(name, bay, bays):
    """0.4 of the lowest bay is under water, and the middle of the rest is a twentieth of the way to the deck."""
    half = 500 * BOATS[name]["beam"]
    chine = half * math.tan(math.radians(BOATS[name]["deadrise"]))
    draught = chine + 0.4 * bay
    vessel = boat(name, draught=1e-3 * draught, depth=1e-3 * (draught + 20 * 0.3 * bay), position=0.65)
    table = clauses(hull(vessel, half, chine + bays * bay, spacing=bay + 0.01))
    found = row(table, "plate_thickness", "pressure", "side").pressure
    assert found == pytest.approx(iso_cases("plating across")[name], rel=TOLERANCE)


@pytest.mark.parametrize("name", BOATS)
def test_iso_acceleration_and_superstructure(name):
    top = lone_panel(boat(name), "superstructure", slope=0, span=600, frame_profile="lightest", frame_span=1500)
    assert loads_of(top).acceleration == pytest.approx(iso_cases("nCG")[name], rel=TOLERANCE)
    assert row(clauses(top), "frame_modulus").pressure == iso_cases("walked top")[name]
    stern, third, fullest = (loads_of(lone_panel(boat(name, position=at), "deck")).pressure for at in (0, 0.3, 0.6))
    assert [stern / fullest, third / fullest] == pytest.approx(list(iso_cases("kL")[name]), rel=TOLERANCE)


def with_wall(vessel, height, **wall):
    """A hull with a wall on its centreline, from the keel up to a flat."""
    tables = hull_tables(vessel, 500 * vessel["beam"], 2000)
    tables["panels"] |= {"wall": wall, "flat": {"location": "deck"}}
    tables["strakes"] += [
        {"panel": "wall", "points": [[0, 0], [0, height]]},
        {"panel": "flat", "points": [[500 * vessel["beam"], height], [0, height]]},
    ]
    return clauses(quietly(load_study, tables)).query("panel == 'wall'")


@pytest.mark.parametrize(("name", "height"), [("pilot-14", 1.5), ("rib-9", 0.9)])
def test_iso_upright_members_of_a_bulkhead_and_a_tank(name, height):
    bulkhead = with_wall(boat(name), 1e3 * height, location="bulkhead", head=height)
    assert row(bulkhead, "frame_modulus").pressure == pytest.approx(iso_cases("watertight")[name])
    tank = with_wall(boat(name), 1e3 * height, location="tank", head=height + 0.5)
    assert row(tank, "frame_modulus").pressure == pytest.approx(iso_cases("tank")[name])


def test_iso_heads_on_plating():
    """Five bays of 0.3 m. A bulkhead's is two thirds down the lowest; a tank's is at its foot, to the overflow."""

    def pressure(vessel=PILOT, **wall):
        return row(with_wall(vessel, 1500, **wall), "plate_thickness", "pressure").pressure

    assert pressure(location="bulkhead", head=1.5) == pytest.approx(7 * 1.4)
    assert pressure(location="collision-bulkhead", head=1.5) == pytest.approx(10 * 1.4)
    assert pressure(PILOT | {"position": 0.9}, location="bulkhead", head=1.5) == pytest.approx(10 * 1.4)
    assert [pressure(location="tank", head=head) for head in (1.5, 3, 4)] == pytest.approx([35, 35, 40])
    assert loads_of(lone_panel(PILOT, "tank", head=0.6)).pressure == pytest.approx(26)


def test_isos_24_m_is_of_the_hull():
    long = PILOT | {"length": 23.9, "beam": 6, "draught": 1.2, "displacement": 70}
    with pytest.raises(InputError, match="hull_length: is needed to check the standard's limit of 24 m"):
        lone_panel(long, "deck")
    with pytest.raises(InputError, match="hull_length: ISO 12215-5 ends at 24 m"):
        lone_panel(long | {"hull_length": 26.6}, "deck")
    assert lone_panel(long | {"hull_length": 24}, "deck").classification


OF_THE_TABLE = FERRY | {"wave_height": 4, "area_factor": 1}
AT_REST, NCG = 0.1 * 650_000 / (70 * 11), 0.0078 * (48 / 11 + 1) * 4 * 30 * (35 * 11) ** 2 / 650_000


@pytest.mark.parametrize(("length", "trim", "taken"), [(70, 2, 3), (70, 5, 5), (45, 3, 4)])
def test_abs_has_a_least_trim(length, trim, taken):
    found = loads_of(lone_panel(OF_THE_TABLE | {"length": length, "trim": trim}, "deck")).acceleration
    assert found == pytest.approx(NCG * taken / 4, rel=1e-5)


@pytest.mark.parametrize(
    ("place", "factor"),
    [
        ({"position": 0.4}, 1),
        ({"position": 0.36, "lcg_position": 0.4}, 1),
        ({"position": 0.4, "lcg_position": 0.5}, 0.8),
        ({"position": 0.3}, 0.8),
        ({"lcg_position": 0.4}, 1.4),
    ],
)
def test_abs_has_no_kv_at_the_centre_of_gravity(place, factor):
    assert slam(OF_THE_TABLE | place, "bottom") == pytest.approx(AT_REST * (1 + factor * NCG))


def test_a_light_condition_raises_tanks_and_cargo_and_lowers_nothing():
    light, faster = {"light_displacement": 500, "light_speed": 38}, NCG * 650 / 500 * (38 / 35) ** 2
    for location, inputs, at_rest in (("tank", {"head": 2}, 20.1), ("deck", {"cargo_load": 20}, 20)):
        found = loads_of(lone_panel(OF_THE_TABLE | light, location, **inputs)).pressure
        assert found == pytest.approx(at_rest * (1 + 0.5 * 1.4 * faster))
    full, both = (clauses(hull(OF_THE_TABLE | changes, 5500, 7000)) for changes in ({}, light))
    assert (both.required >= full.required)[~both.check.isin(["frame_web", "frame_flange"])].all()


def test_abs_side_slam_ends_at_a_twelfth_of_the_length_but_for_the_bow():
    below, above = (clauses(lone_panel(OF_THE_TABLE, "side", elevation=height)) for height in (5.8, 5.9))
    assert row(below, "plate_thickness", "slamming").pressure == pytest.approx(AT_REST * (1 + 1.4 * NCG) * 15 / 50)
    assert "slamming" not in set(above.basis)
    bow = OF_THE_TABLE | {"position": 0.9, "flare": 0, "entry_angle": 1}
    assert slam(bow, "side", elevation=9) == pytest.approx(AT_REST * (1 + 1.8 * NCG) * 15 / 50)


def test_under_24_m_it_falls_to_the_sea_pressure_at_the_deck():
    launch = PATROL | {"length": 20, "waterline_length": 20, "area_factor": 1}
    at_waterline, half_way = (slam(launch, "side", elevation=height) for height in (1.1, 2.05))
    assert half_way == pytest.approx((at_waterline + 9.8 * 1.22) / 2)


def test_the_fore_end_takes_its_flare_from_the_slope_and_a_blunt_entry_unless_told():
    bow = OF_THE_TABLE | {"position": 0.9}
    expected = 0.28 * 3.25 * 0.875 * 9.8 * (0.22 + 0.15 * math.tan(math.pi / 6)) * (14 * 0.5**0.5 + 0.6 * 70**0.5) ** 2
    assert slam(bow, "side", slope=60) == pytest.approx(expected)
    assert slam(bow, "side") > expected


def test_abs_shear_buckling_yields_at_the_welded_strength():
    found = row(clauses(hull(FERRY, 5500, 7000, plate_thickness=10)), "hull_shear_buckling")
    bay = row(clauses(hull(FERRY, 5500, 7000, plate_thickness=10)), "plate_buckling", panel=found.panel).spacing
    elastic, yielding = 62_100 * (5.34 + 4 * (bay / 1000) ** 2) * (10 / bay) ** 2, 165 / math.sqrt(3)
    assert (found.clause, found.offered) == ("3-2-3/1.5.2", pytest.approx(yielding * (1 - yielding / (4 * elastic))))


def test_an_abs_stiffener_bears_the_area_between_its_neighbours():
    """AD/AR = 6,000/1,613,393, which is on the chart's first line, from 1 at 0.001 to 0.86 at 0.005."""
    factor = 1 - 0.14 * (6000 / (6.95 * 650_000 / 2.8) - 0.001) / 0.004
    found = slam(FERRY | {"wave_height": 4}, "bottom", "stiffener_modulus", span=2000)
    assert found == pytest.approx(factor * AT_REST * (1 + 1.4 * NCG))


def test_abs_takes_6082_with_isos_welded_strength_and_says_so(tmp_path):
    study = lone_panel(PATROL, "deck", stiffener_material="6082-T6")
    assert row(clauses(study), "stiffener_modulus").required == pytest.approx(83.3 * 8.5 * 0.3 / (0.4 * 115))
    (path := tmp_path / "s.toml").write_text(as_toml(study), "utf-8")
    for command in ("class-check", "evaluate"):
        outcome = scantling(command, path)
        said = " ".join((outcome.out + outcome.err).split())
        assert "gives 6082-T6 no welded strength, so it has the lowest of the other rules', 115 MPa" in said


def test_thick_6061_is_weaker_in_the_strength_methods_too():
    """ABS welds it at 138 MPa under 9.5 mm, and at 103 from there."""
    sizes = {"stiffener_material": "6061-T6", "flange_thickness": [9, 10]}
    ruled = lone_panel(PATROL, "deck", **sizes)
    plain = lone_panel(None, None, {"material_set": "abs"}, pressure=8.5, **sizes)
    ratios = [evaluate(study, flange_thickness=[9, 10]).stiffener_utilization for study in (ruled, plain)]
    assert list(ratios[0] / ratios[1]) == pytest.approx([1, 138 / 103])
