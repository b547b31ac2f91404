"""With default settings, nothing passes or is recommended that should not be built."""

import io
import math
import random
import re
import tomllib

import numpy as np
import pandas as pd
import pytest
import tomli_w
from class_support import PATROL, SCANTLINGS, clauses, hull_tables, lone_panel, quietly, row

from scantling.explorer import InputError, class_check, evaluate, load_study, pareto_front, recommend, sweep
from support import CASES, DECK, EXAMPLES, SMALL, loads_of, scantling, silently

JCSS_MINOR = 2.854  # Φ(−3.7) = 1.08e-4 in a year is 2.15e-3 in 20
CATAMARAN, PILOT, PRESSURE, FATIGUE, WHEEL = (
    CASES / "defaults" / f"{name}.toml" for name in ("catamaran", "pilot", "pressure", "fatigue", "wheel")
)


def without(path, pattern):
    return tomllib.loads(re.sub(rf"(?m)^({pattern}) *=.*$", "", path.read_text("utf-8")))


def utilization(study, **changes):
    return evaluate(load_study(study, changes)).class_utilization.item()


def test_without_a_position_the_worst_of_the_midship_body_counts():
    along = [utilization(CATAMARAN, position=position) for position in (0.3, 0.4, 0.5, 0.6, 0.7)]
    assert utilization(CATAMARAN) == max(along) == along[-1] > 1.13 > 1 > along[2]


@pytest.mark.parametrize("pattern", [r"cross_\w+", r"cross_\w+|hull_spacing"])
def test_a_catamaran_without_its_cross_beams_is_refused(pattern):
    with pytest.raises(InputError, match=r"vessel\.cross_beams: is needed to check the cross structure in shear"):
        load_study(without(CATAMARAN, pattern))


def test_weak_cross_beams_fail_and_their_check_is_left_out_only_in_writing():
    assert utilization(CATAMARAN, cross_beams=4, cross_web_thickness=4) == pytest.approx(2.04, abs=0.005)
    waived = clauses(load_study(without(CATAMARAN, r"cross_\w+"), {"cross_beams": 0}))
    assert set(waived.check[waived.check.str.startswith("cross")]) == {"cross_modulus"}
    assert "the cross structure in shear and torsion (3-2-1/3), as cross_beams is 0" in waived.attrs["not_checked"]


def test_two_hulls_are_seen_in_the_drawing():
    seen = load_study(without(CATAMARAN, "hull_spacing"))
    assert loads_of(seen).transverse_moment == pytest.approx(2.5 * 85 * 6.2 * 3)
    pd.testing.assert_frame_equal(clauses(seen), clauses(load_study(CATAMARAN)))


def test_a_catamarans_overall_beam_is_refused_with_both_figures():
    with pytest.raises(InputError, match=r"beam: is 9 m, but the hulls as drawn are 5\.6 m together"):
        load_study(without(CATAMARAN, "waterline_beam"), {"beam": 9})


def test_a_side_under_water_takes_the_bottoms_pressure_and_least_thickness():
    """Its lowest bay runs from 0.617 to 0.83 m, and the draught is 0.85 m."""
    table = clauses(load_study(PILOT, {"side.spacing": 220}))
    side = row(table, "plate_thickness", "pressure", "side")
    vessel = tomllib.loads(PILOT.read_text("utf-8"))["vessel"]
    bottom = clauses(lone_panel(vessel, "bottom", spacing=side.spacing, span=500))
    assert side.pressure == pytest.approx(row(bottom, "plate_thickness", "pressure").pressure)
    assert side.pressure > 100
    assert row(table, "plate_thickness", "least", "side").required == row(bottom, "plate_thickness", "least").required


PASSING_PILOT = {"side.plate_thickness": 5, "side.profile": "generic-T50x2.5+30x3", "side.spacing": 220}
PASSING_PILOT |= {"deck.spacing": 300}


def test_a_design_that_fails_class_is_not_feasible_and_class_check_exits_with_3(tmp_path):
    (path := tmp_path / "pilot.toml").write_text(tomli_w.dumps(without(PILOT, "frame_profile")), "utf-8")
    flags = [word for key, value in (PASSING_PILOT | {"span": 400}).items() for word in ("--set", f"{key}={value}")]
    for thickness, code in ((5, 0), (3.5, 3)):
        changed = [*flags, "--set", f"bottom.plate_thickness={thickness}"]
        assert scantling("evaluate", path, *changed, "--format", "csv").table().feasible.item() == (code == 0)
        for output_format in ("table", "csv", "json"):
            outcome = scantling("class-check", path, *changed, "--format", output_format)
            assert (outcome.code, "plate_thickness" in outcome.out) == (code, True)


def test_an_entry_in_the_constraints_replaces_its_default():
    assert not evaluate(load_study(CATAMARAN)).feasible.item()
    assert evaluate(load_study(CATAMARAN, {"constraints.class_utilization.max": 1.3})).feasible.item()


def test_a_panel_without_a_location_is_refused():
    tables = tomllib.loads(PILOT.read_text("utf-8"))
    del tables["panels"]["side"]["location"]
    with pytest.raises(InputError, match=r"panels\.side\.location: is needed to check side; add one of: bottom, side"):
        load_study(tables)


def test_a_section_under_a_rule_gets_its_frames_and_the_rules_strengths():
    bare = load_study(without(PILOT, r"frame_\w+|material_set"))
    stated = load_study(without(PILOT, r"frame_\w+"), {"frame_profile": "lightest"})
    pd.testing.assert_frame_equal(evaluate(bare), evaluate(stated))
    unlocated = quietly(load_study, without(PILOT, r"frame_\w+|location"))
    assert evaluate(bare).mass.item() > 1.25 * evaluate(unlocated).mass.item()
    assert set(clauses(bare).query("check == 'frame_modulus'").panel) == {"bottom", "side", "deck"}


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"deadrise": 30}, "deadrise: is 30°, but the bottom is drawn at 18°"),
        ({"beam": 6.5}, r"beam: is 6\.5 m, but the hull is drawn 3\.8 m wide at the chine"),
    ],
)
def test_particulars_that_contradict_the_drawing_are_refused_with_both_figures(changes, message):
    with pytest.raises(InputError, match=message):
        load_study(PILOT, changes)


def test_the_recommended_design_bears_its_pressure(tmp_path):
    sweep(load_study(PRESSURE), store := tmp_path / "s.zarr")
    assert (pareto_front(store)[["plate_utilization", "stiffener_utilization"]] <= 1).all(axis=None)
    assert recommend(store).iloc[0].beta_system >= JCSS_MINOR
    sweep(load_study(PRESSURE, {"minimize": "mass", "maximize": "beta_ultimate"}), store, overwrite=True)
    assert "maximize beta_system in [objectives]" in scantling("front", store).words


def test_a_pressure_that_comes_with_a_design_is_limited_too(deck):
    designs = evaluate(deck, pressure=[5, 120], stiffener_height=100)
    assert list(designs.status) == ["ok", "ok"]
    assert list(designs.feasible) == list(designs.plate_utilization <= 1) == [True, False]


def test_where_no_design_on_offer_lasts_none_is_recommended(tmp_path):
    said = scantling("run", FATIGUE, "-o", tmp_path / "s.zarr").words
    assert "No design is feasible. The nearest design is ruled out by: fatigue_utilization" in said
    assert "Relax the upper bound of plate_thickness to 15 mm. A design is then feasible" in said


def test_the_recommended_design_lasts(tmp_path):
    thicker = {"plate_thickness": [4, 8, 12, 16, 20]}
    sweep(load_study(FATIGUE, thicker), tmp_path / "s.zarr")
    sweep(load_study(FATIGUE, thicker | {"constraints.fatigue_life.min": 0.1}), tmp_path / "eased.zarr")
    assert recommend(tmp_path / "s.zarr").fatigue_life.min() >= 20 > recommend(tmp_path / "eased.zarr").fatigue_life[0]


def test_each_scenario_must_last_its_service_life():
    study = load_study(FATIGUE, {"service_years": [5, 40], "spacing": 200, "stiffener_height": 100})
    designs = evaluate(study, plate_thickness=list(range(8, 20)))
    assert list(designs.feasible) == list(designs.fatigue_life >= designs.service_years)
    assert designs.groupby("service_years").feasible.nunique().tolist() == [2, 2]


def test_a_panel_that_still_water_stretches_must_not_yield(tmp_path):
    """At 144 MPa the thinnest panel on offer yields under 500 kN/m, which compression alone would never show."""
    sweep(load_study(DECK, SMALL | {"still_water": -500}), tmp_path / "s.zarr")
    lightest, answer = pareto_front(tmp_path / "s.zarr").iloc[0], recommend(tmp_path / "s.zarr").iloc[0]
    assert (lightest.governing_mode, lightest.beta_system < 1, lightest.beta_ultimate > 5) == ("tension", True, True)
    assert answer.beta_system >= JCSS_MINOR
    assert 138 * answer.mass / 2.7 > 1.5 * 500


def test_a_frame_carries_its_wheels():
    """Of 4 m, clamped, with the axle's wheels 1.8 m apart in their worst place. Buckling would need a heavier frame."""
    for_wheels = {"constraints.grillage_utilization": {"max": 20}}
    light, heavy = (evaluate(load_study(WHEEL, for_wheels | {"wheel_load": load})).iloc[0] for load in (1, 60))
    assert heavy.mass > light.mass
    places = np.linspace(0, 2.2, 2201)
    moment = 60 * max(sum(at * (4 - at) ** 2 / 16 for at in (places, places + 1.8)))
    on_same_frame = evaluate(load_study(WHEEL, {"wheel_load": 0, "pressure": 20, "frame_profile": heavy.frame}))
    expected = on_same_frame.frame_utilization.item() * moment / (20 * 1.2 * 4**2 / 12)
    assert heavy.frame_utilization == pytest.approx(expected, rel=1e-5)
    assert heavy.frame_utilization <= 1


def test_under_a_rule_a_frame_carries_one_wheel_if_its_track_is_wide():
    wheel = {"wheel_load": 30, "print_length": 200, "print_width": 200, "wheel_track": 5000}
    table = clauses(lone_panel(PATROL, "deck", frame_profile="lightest", frame_span=2700, **wheel))
    assert row(table, "frame_modulus").required == pytest.approx(1e3 * 4 / 27 * 30 * 2.7 / (0.75 * 165), rel=1e-3)
    assert row(table, "frame_shear_area").required == pytest.approx(10 * 30 / (0.5 * 165 / math.sqrt(3)), rel=1e-3)


def test_a_frame_that_ends_at_a_free_edge_is_a_cantilever():
    """An open boat's side: p·l²/2 and p·l, for a clamped beam's p·l²/12 and p·l/2."""
    decked, is_open = hull_tables(PATROL, 3000, 3000), hull_tables(PATROL, 3000, 3000)
    del is_open["panels"]["deck"], is_open["strakes"][2]
    held, free = (clauses(quietly(load_study, tables)) for tables in (decked, is_open))
    for check, ratio in (("frame_modulus", 6), ("frame_shear_area", 2)):
        assert row(free, check, panel="side").required == pytest.approx(ratio * row(held, check, panel="side").required)


def test_a_stiffener_beside_a_bare_bay_bears_its_share_of_that_bay():
    """Half of 300 mm, and a triangle 500 mm wide: 5·w·l²/96 is the end moment of 5/8 of that width."""

    def deck(stiffeners):
        tables = hull_tables(PATROL, 3000, 3000)
        tables["strakes"][2]["stiffeners"] = stiffeners
        return row(clauses(quietly(load_study, tables)), "stiffener_modulus", panel="deck").required

    assert deck([300, 600]) == pytest.approx(deck(list(range(300, 3001, 300))) * (150 + 312.5) / 300, rel=1e-5)


def test_lightest_takes_frames_from_the_users_stock_alone():
    sizes = {key: value for key, value in SCANTLINGS.items() if key.startswith(("web", "flange"))}
    stock = {"profiles": {"Ours": sizes | {"stiffener_shape": "tee", "stiffener_height": 200}}}

    def frame(catalogues):
        study = lone_panel(PATROL, "deck", {"catalogues": catalogues}, frame_profile="lightest", frame_span=1000)
        return evaluate(study).frame.item()

    assert frame(stock) == "Ours"
    assert frame(stock | {"frames": "usual-frames"}) == frame({}) != "Ours"


def test_a_lone_panel_without_frames_is_only_a_panel_that_passes(tmp_path):
    sweep(lone_panel(PATROL, "deck", plate_thickness=[5, 6]), tmp_path / "s.zarr")
    said = scantling("recommend", tmp_path / "s.zarr").words
    assert "The panel, without its frames, passes" in said
    assert "The lightest panel that passes class" in said
    assert "Passes" not in said + scantling("class-check", tmp_path / "s.zarr").words


@pytest.fixture(scope="module")
def bottoms(tmp_path_factory):
    store = tmp_path_factory.mktemp("bottoms") / "s.zarr"
    sizes = {"plate_thickness": [7, 8, 9, 10, 12], "stiffener_height": [120, 140, 160], "web_thickness": [5, 6, 8]}
    sweep(lone_panel(PATROL, "bottom", **sizes), store)
    return store


def test_the_default_target_is_the_lowest_published_one_and_class_gives_the_class_minimum(bottoms):
    front = pareto_front(bottoms)
    pd.testing.assert_frame_equal(recommend(bottoms), recommend(bottoms, "jcss-minor"))
    assert recommend(bottoms).mass[0] == front.mass[front.beta_system >= JCSS_MINOR].min() > front.mass[0]
    assert recommend(bottoms, "class").mass[0] == front.mass[0]
    assert "Class minimum This design" in scantling("recommend", bottoms, "--target", "class").words
    for command in ("front", "recommend"):
        assert f"Class minimum {front.mass[0]:.2f} kg/m²" in scantling(command, bottoms).words
    orders = scantling("order-list", bottoms, "--format", "csv").table()
    assert orders.mass.sum() == pytest.approx(recommend(bottoms).mass[0])


def test_a_stores_design_can_be_checked_at_another_position(bottoms):
    body, bow = (
        scantling("class-check", bottoms, *flags, "--format", "csv", "--target", "class")
        for flags in ([], ["--set", "position=1"])
    )
    assert (body.code, bow.code) == (0, 3)
    slam, forward = (pd.read_csv(io.StringIO(outcome.out)).pressure[0] for outcome in (body, bow))
    acceleration = 1.39 + 0.256 * 30 / math.sqrt(24)
    assert forward / slam == pytest.approx((1 + 2 * acceleration) / (1 + 1.4 * acceleration))
    assert "if you meant 70 %" in scantling("class-check", bottoms, "--set", "position=70").err


def test_where_no_design_reaches_the_target_that_is_said_first_and_the_safest_is_shown(tmp_path):
    sweep(load_study(DECK, SMALL | {"still_water": 1100, "constraints": {}}), store := tmp_path / "s.zarr")
    safest = pareto_front(store).iloc[-1]
    said = scantling("front", store).words
    assert said.index("No design reaches an index of 2.85") < said.index(f"Mass {safest.mass:.2f}")
    assert recommend(store).iloc[0][["question", "mass"]].tolist() == ["nearest", safest.mass]
    assert "This is the safest" in scantling("order-list", store).err


def test_a_section_typed_the_other_way_round_is_the_same():
    ours, theirs = (
        load_study(CASES / "reversed-strakes" / f"{name}.toml") for name in ("keel-to-deck", "deck-to-keel")
    )
    pd.testing.assert_frame_equal(evaluate(ours), evaluate(theirs), rtol=1e-6)


@pytest.mark.parametrize("example", ["crew-catamaran", "catamaran", "tanker", "box-girder"])
def test_any_of_the_strakes_may_be_turned_round(example):
    tables, generator = tomllib.loads((EXAMPLES / f"{example}.toml").read_text("utf-8")), random.Random(3)
    sizes = {name: axis.values[-1] for name, axis in load_study(tables).design_axes.items()}
    expected = evaluate(load_study(tables), **sizes)
    for _ in range(3):
        for strake in tables["strakes"]:
            strake["points"] = strake["points"][:: generator.choice((1, -1))]
        found = evaluate(load_study(tables), **sizes)
        pd.testing.assert_frame_equal(found.select_dtypes("number"), expected.select_dtypes("number"), rtol=1e-5)


def test_a_study_may_put_the_stiffeners_outside():
    tables = tomllib.loads((EXAMPLES / "box-girder.toml").read_text("utf-8"))

    def inertia(side):
        tables["strakes"][1]["stiffener_side"] = side
        return evaluate(load_study(tables)).inertia[0]

    assert inertia("inside") == inertia("left") < inertia("right") == inertia("outside")


ADD_A_LOAD = {"cargo_load"}


def optional_keys(tables):
    """Every key but the geometry, the sizes and the loads themselves, whether or not a study may lack it."""
    places = [("vessel",), ("section",), ("panel",), *(("panels", name) for name in tables.get("panels", ()))]
    keys = [(*place, key) for place in places for key in table_at(tables, place)]
    return [*(key for key in keys if key[-1] not in ADD_A_LOAD), *([("material_set",)] * ("material_set" in tables))]


def table_at(tables, place):
    return table_at(tables.get(place[0], {}), place[1:]) if place else tables


def requirements(tables, sizes):
    """A frame's proportions and depth are asked of the frame that was chosen, and so are left out."""
    table = quietly(class_check, quietly(load_study, tables), **sizes)
    table = table[~table.check.isin(["frame_web", "frame_flange", "frame_depth"])]
    local = ~table.check.str.startswith(("hull", "cross"))
    return table.assign(panel=table.panel.where(local, "")).set_index(["panel", "check", "clause", "basis"]).required


@pytest.mark.parametrize(
    "path",
    [*(EXAMPLES / f"{name}.toml" for name in ("crew-catamaran", "pilot-boat", "fast-ferry", "class-deck")), CATAMARAN],
    ids=lambda path: path.stem,
)
def test_a_key_that_is_left_out_never_helps(path):
    text, generator, accepted = path.read_text("utf-8"), random.Random(31), 0
    with silently():
        study = load_study(path)
    sizes = {name: axis.values[len(axis.values) // 2] for name, axis in study.design_axes.items()}
    before, keys = requirements(tomllib.loads(text), sizes), optional_keys(tomllib.loads(text))

    def after_removing(removed):
        tables = tomllib.loads(text)
        for key in removed:
            del table_at(tables, key[:-1])[key[-1]]
        try:
            return requirements(tables, sizes)
        except InputError:
            return None

    optional = [key for key in keys if after_removing([key]) is not None]
    at_random = (generator.sample(optional, generator.randint(1, len(optional))) for _ in range(12))
    for removed in (*([key] for key in optional), *at_random):
        if (after := after_removing(removed)) is not None:
            fallen = before[after.reindex(before.index, fill_value=0) < before * (1 - 1e-9)]
            assert fallen.empty, (removed, fallen)
            accepted += 1
    assert accepted >= 8
