"""Class checks in a study: the kernel against the table, stores, messages, and the small craft that had none."""

import tomllib

import numpy as np
import pandas as pd
import pytest
from class_support import (
    ENFORCED,
    FERRY,
    PATROL,
    PILOT,
    clauses,
    hull,
    hull_tables,
    lone_panel,
    panel_tables,
    quietly,
    row,
)
from hypothesis import given, settings
from hypothesis import strategies as st

from scantling.explorer import (
    InputError,
    ScantlingWarning,
    class_check,
    evaluate,
    load_study,
    pareto_front,
    schedule,
    strength_scatter,
    sweep,
)
from scantling.explorer.study_file.writer import as_toml
from scantling.models.class_rules.members import LOCATIONS
from support import CASES, EXAMPLES, loads_of, scantling

LOADS = {"loads": {"still_water": 150, "wave_scale": 16, "wave_shape": 1.26, "wave_cycles": 3.2e7}}
SIZES = st.fixed_dictionaries(
    {
        "span": st.floats(250, 2500),
        "spacing": st.floats(150, 600),
        "plate_thickness": st.floats(3, 12),
        "stiffener_shape": st.sampled_from(["tee", "angle", "flat", "bulb"]),
        "stiffener_height": st.floats(40, 200),
        "web_thickness": st.floats(3, 11),
        "stiffener_material": st.sampled_from(["5083-H116", "6061-T6"]),
    }
)
FRAMED = {"frame_profile": "lightest", "frame_span": 2500}
STUDIES = {
    "abs-panel": lambda: lone_panel(PATROL | {"wet_deck_height": 1}, "bottom", LOADS, **FRAMED),
    "iso-panel": lambda: lone_panel(PILOT, "bottom", **FRAMED),
    "abs-hull": lambda: hull(FERRY, 5500, 7000, **FRAMED),
    "iso-hull": lambda: hull(PILOT, 1800, 2000, frame_profile="lightest"),
}


@pytest.fixture(scope="module", params=STUDIES)
def study(request):
    return STUDIES[request.param]()


@settings(max_examples=12)
@given(sizes=SIZES, location=st.sampled_from([at for at in LOCATIONS if at != "wet-deck"]))
def test_the_compiled_utilization_is_the_tables_highest(study, sizes, location):
    inputs = sizes | ({"location": location} if "location" in study.inputs else {})
    design, table = quietly(evaluate, study, **inputs).iloc[0], clauses(study, **inputs)
    assert design.class_utilization == pytest.approx(table.utilization.max(), rel=1e-9)
    assert design.class_check in set(table.check[table.utilization > design.class_utilization * (1 - 1e-9)])
    assert list(table.utilization) == pytest.approx(list(table.required / table.offered))


def test_by_iso_a_web_with_no_pressure_has_no_limit_on_its_slenderness():
    table = clauses(lone_panel(PILOT, "internal"))
    assert list(table.check) == ["stiffener_flange"]


def test_a_design_is_the_same_alone_and_in_a_batch(study):
    generator = np.random.default_rng(0)
    designs = pd.DataFrame(
        {"span": generator.choice([600, 900], 60), "stiffener_height": generator.uniform(50, 180, 60)}
    )
    designs["plate_material"] = generator.choice(["5083-H116", "5086-H116"], 60)
    together = quietly(evaluate, study, designs).filter(study.outputs)
    for number in range(0, 60, 11):
        alone = quietly(evaluate, study, designs.iloc[[number]]).filter(study.outputs)
        pd.testing.assert_series_equal(alone.iloc[0], together.iloc[number], check_names=False, rtol=1e-4)


def test_a_study_reads_back_from_its_own_toml(study):
    again = quietly(load_study, tomllib.loads(as_toml(study)))
    pd.testing.assert_frame_equal(clauses(again), clauses(study))
    pd.testing.assert_frame_equal(evaluate(again), evaluate(study))


def test_a_plate_of_exactly_the_rules_thickness_passes():
    study = lone_panel(PATROL, "deck", {"constraints": ENFORCED}, spacing=350, plate_thickness=4.2)
    assert evaluate(study).iloc[0][["class_utilization", "feasible"]].tolist() == [1.0, True]
    assert not evaluate(study, plate_thickness=4.19).feasible.item()


def test_a_sweep_keeps_to_class_and_its_store_explains_itself(tmp_path):
    sizes = {"plate_thickness": [3, 3.5, 4, 5, 6], "stiffener_height": [50, 80], "plate_material": "yard"}
    tables = LOADS | {"constraints": ENFORCED, "materials": {"yard": {"like": "6061-T6", "price": 6}}}
    study = lone_panel(FERRY, "deck", tables, **sizes | FRAMED)
    results = sweep(study, tmp_path / "s.zarr").load()
    assert "ABS High-Speed Craft rules (2022)" in results.class_utilization.attrs["comment"]
    assert (results.feasible == ((results.class_utilization <= 1) & (results.status == 0))).all()
    front = pareto_front(tmp_path / "s.zarr")
    assert front.plate_thickness.min() == 6  # 0.52 √(70 × 115/115.5) + 1 = 5.34
    again = quietly(evaluate, study, front[["plate_thickness", "stiffener_height"]])
    assert list(front.frame) == list(again.frame)
    assert list(front.class_utilization) == pytest.approx(list(again.class_utilization), rel=1e-6)


def test_a_location_loads_the_strength_methods_too():
    placed = lone_panel(PATROL, "bottom")
    plain = lone_panel(None, None, {"material_set": "abs"}, pressure=loads_of(placed).pressure)
    outputs = ["ultimate_strength", "plate_utilization", "stiffener_utilization", "mass"]
    pd.testing.assert_frame_equal(evaluate(placed)[outputs], evaluate(plain)[outputs])


def test_the_rule_keeps_to_its_own_strengths_unless_the_user_gives_lower_ones():
    def thickness(**tables):
        return row(clauses(lone_panel(PATROL, "bottom", tables)), "plate_thickness", "slamming").required

    assert (
        thickness(material_set="iso-12215-5")
        == thickness(materials={"5083-H116": {"haz_proof_stress": 180}})
        == thickness()
    )
    assert thickness(materials={"5083-H116": {"haz_proof_stress": 110}}) == pytest.approx(thickness() * 1.5**0.5)


def test_an_alloy_that_the_rule_does_not_list_can_be_given():
    with pytest.raises(InputError, match=r"5083-O has no strengths by ABS.*rule_haz_tensile_strength under \[mater"):
        lone_panel(PATROL, "deck", stiffener_material="5083-O")
    with pytest.raises(InputError, match="5083-O has no strengths"):
        evaluate(lone_panel(PATROL, "deck"), stiffener_material="5083-O")
    given = {"rule_proof_stress": 125, "rule_haz_proof_stress": 125, "rule_haz_tensile_strength": 275}
    table = clauses(lone_panel(PATROL, "deck", {"materials": {"5083-O": given}}, stiffener_material="5083-O"))
    assert row(table, "stiffener_modulus").required == pytest.approx(83.3 * 8.5 * 0.3 / (0.4 * 125))


def without(table, key):
    return {name: value for name, value in table.items() if name != key}


@pytest.mark.parametrize(
    ("vessel", "location", "inputs", "message"),
    [
        (None, "deck", {}, r"panel.location: .*add a \[vessel\]"),
        (PATROL, "keel", {}, "'keel' is not known"),
        (PATROL, "deck", {"plate_material": "AH36"}, "AH36 is a steel"),
        (PATROL, "deck", {"plate_thickness": 40}, "rule_thick_haz_proof_stress: is needed to check 40 mm of 5083"),
        (PATROL | {"light_speed": 35}, "deck", {}, "light_displacement: is missing"),
        (PATROL | {"light_displacement": 70}, "deck", {}, "light_displacement: is above"),
        (FERRY | {"slam_formula": "by-length"}, "bottom", {}, "for craft under 61 m"),
        (PATROL, "deck", {"wheel_track": 2000}, "no effect without a frame_profile"),
        (PATROL, "wet-deck", {}, "vessel.wet_deck_height: is missing"),
        (without(PATROL, "depth"), "side", {}, "vessel.depth: is missing"),
        (without(PATROL, "wave_height"), "deck", {}, "wave_height: is missing; add it, or a service"),
        (PATROL | {"depth": 1}, "deck", {}, "not above the draught"),
        (PATROL | {"cross_beams": 4}, "deck", {}, "cross_web_thickness: is missing"),
        (PATROL | {"position": 50}, "deck", {}, "if you meant 50 %"),
        (PATROL, "deck", {"frame_profile": "lightest"}, "frame_span: is missing"),
        (PATROL, "deck", {"frame_span": 2000}, "no effect without a frame_profile"),
        (PATROL, "deck", FRAMED | {"frame_profile": "T999"}, "frame_profile: 'T999' is not known"),
        (PATROL, None, {"head": 2}, "no effect without a location"),
        (PILOT, "wet-deck", {}, "has no wet-deck"),
        (PILOT | {"length": 25, "displacement": 30}, "deck", {}, "ends at 24 m"),
        (PILOT | {"speed": 55}, "deck", {}, "ends at 50 knots"),
        (PILOT | {"hull_spacing": 4}, "deck", {}, "for monohulls"),
        (without(PILOT, "design_category"), "deck", {}, "design_category: is missing"),
        (
            {"rule": "iacs", "length": 100, "beam": 20, "displacement": 12e3, "draught": 6},
            "deck",
            {},
            "gives no location",
        ),
    ],
)
def test_bad_input_names_its_cause(vessel, location, inputs, message):
    with pytest.raises(InputError, match=message):
        lone_panel(vessel, location, **inputs)


def test_class_cannot_be_asked_of_a_study_without_a_location():
    with pytest.raises(InputError, match="class_utilization: needs a panel with a location"):
        lone_panel(PATROL, None, {"constraints": ENFORCED})
    with pytest.raises(InputError, match="has no class rule"):
        class_check(lone_panel(PATROL, None))


@pytest.mark.parametrize(
    ("vessel", "location", "inputs", "message"),
    [
        (PATROL | {"speed": 8}, "deck", {}, "at least 2.36 √L"),
        (PATROL | {"area_factor": 0.5}, "bottom", {}, "ABS has at least 0.83"),
        (PATROL | {"wet_deck_height": 3}, "wet-deck", {}, "next to no pressure"),
        (PATROL | {"position": 0.8}, None, {}, "position will have no effect"),
        (PATROL, "side", {"cargo_load": 5}, "cargo_load will have no effect"),
        (PATROL, "deck", {"span": [600, 900]}, "frames weigh nothing"),
        (PATROL, "deck", FRAMED | {"frame_mass": 3}, "frame_mass will have no effect"),
        (PILOT | {"wave_height": 2}, "deck", {}, "does not use wave_height"),
    ],
)
def test_doubtful_input_is_warned_of(vessel, location, inputs, message):
    with pytest.warns(ScantlingWarning) as caught:
        load_study(panel_tables(vessel, location, **inputs))
    assert any(message in str(warning.message) for warning in caught)


def test_a_service_sets_the_least_wave_height():
    slow = without(FERRY, "wave_height")
    accelerations = [
        loads_of(lone_panel(slow | sea, "deck")).acceleration
        for sea in ({"service": "crewboat"}, {"wave_height": 3.35}, {"service": "crew-boat", "wave_height": 1})
    ]
    assert len(set(accelerations)) == 1


def test_every_class_result_names_its_rule_and_what_was_not_checked(tmp_path):
    study = hull(PATROL, 3000, 3000)
    with pytest.warns(ScantlingWarning, match=r"by ABS High-Speed Craft rules \(2022\), from 0.3 L to 0.7 L. Not chec"):
        table = class_check(study)
    assert set(table.rule) == {"ABS High-Speed Craft rules (2022)"}
    assert "tripping (3-2-4/1.5.2)" in table.attrs["not_checked"]
    (path := tmp_path / "hull.toml").write_text(as_toml(study), "utf-8")
    for command in (["class-check"], ["class-check", "--format", "json"], ["evaluate", "--format", "csv"]):
        outcome = scantling(*command, path)
        said = " ".join((outcome.out + outcome.err).split())
        assert "rules (2022)" in said
        assert "tripping (3-2-4/1.5.2)" in said


def test_a_failure_is_marked_and_counted():
    outcome = scantling("class-check", EXAMPLES / "class-deck.toml", "--set", "plate_thickness=4")
    assert [line.split()[:3] for line in outcome.out.splitlines() if line.endswith("FAILS")] == [
        ["plate_thickness", "3-2-3/1.3.3", "least"],
        ["plate_buckling", "3-2-3/1.5.1", "hull"],
    ]
    assert "FAILS 2 of the checks" in outcome.out


def test_a_section_with_a_location_may_have_wave_loads_of_its_own():
    own = {"loads": {"still_water": 500, "wave_scale": 90, "wave_shape": 1, "wave_cycles": 1e7}}
    with_own, by_rule = hull(PATROL, 3000, 3000, own), hull(PATROL, 3000, 3000)
    assert loads_of(with_own).wave_scale == 90
    pd.testing.assert_frame_equal(clauses(with_own), clauses(by_rule))


def test_bare_plate_spans_between_the_frames():
    tables = hull_tables(PATROL, 3000, 3000, span=400)
    tables["panels"]["side"]["stiffener_shape"] = "none"
    side = clauses(quietly(load_study, tables)).query("panel == 'side'")
    assert not side.check.str.startswith("stiffener").any()
    assert row(side, "plate_thickness", "spacing").required == pytest.approx(0.012 * 400)
    buckling = row(side, "plate_buckling")
    assert buckling.offered == pytest.approx(0.9 * (1 + (400 / buckling.spacing) ** 2) ** 2 * 69_000 / 50**2)


SMALL_CRAFT = CASES / "small-craft"


def test_the_crew_boats_side_and_deck_are_said_to_get_no_pressure():
    with pytest.warns(ScantlingWarning) as caught:
        load_study(SMALL_CRAFT / "ctv.toml")
    said = " ".join(str(warning.message) for warning in caught)
    assert "no pressure acts on side, deck" in said
    assert "frames weigh nothing" in said


def test_with_locations_the_crew_boat_gets_every_pressure_and_its_frames():
    places = {"bottom": "bottom", "side": "side", "wet_deck": "wet-deck", "deck": "strength-deck"}
    changes = {f"{panel}.location": at for panel, at in places.items()} | {"cross_beams": 0}
    study = quietly(load_study, SMALL_CRAFT / "ctv.toml", changes)
    thin = {
        f"{panel}.{key}": value
        for panel in places
        for key, value in (("plate", "PL-3"), ("spacing", 350), ("profile", "EX-4410"))
    }
    rows = schedule(study, span=600, **thin)
    assert (rows.pressure > 10).all()
    assert rows.frame.notna().all()
    table = clauses(study, span=600, **thin)
    assert set(table.query("check == 'plate_thickness' and utilization > 1").panel) == set(places)


@pytest.mark.parametrize("example", ["class-deck", "pilot-boat"])
def test_a_classed_design_with_no_scatter_has_its_own_strength(example, client):
    study = load_study(EXAMPLES / f"{example}.toml")
    sizes = {name: axis.values[-1] for name, axis in study.design_axes.items()}
    built = strength_scatter(study, thickness_cov=0, proof_cov=0, distortion_cov=0, samples=3, client=client, **sizes)
    name = study.structure.strength_outputs[0]
    assert list(built[name]) == pytest.approx([evaluate(study, **sizes)[name].item()] * 3, rel=1e-6)
