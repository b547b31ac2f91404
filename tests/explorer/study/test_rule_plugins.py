"""A class rule from a plugin: what Scantling guards for its author, and its way through a store."""

import numpy as np
import pytest
from class_support import PATROL, clauses, hull_tables, panel_tables, quietly, row
from distributed import Client

from cluster_support import Processes
from scantling.explorer import InputError, RunError, evaluate, load_study, pareto_front, study_loads, sweep
from scantling.models import ClassRule, Clause, ClauseResult, GlobalLoads, Pressures
from support import EXAMPLES, scantling

VESSEL = {key: PATROL[key] for key in ("length", "beam", "depth", "draught", "displacement", "speed", "deadrise")}
VESSEL |= {"rule": "plain"}
THICKNESS, MODULUS = Clause("plate_thickness", "1", "mm", "any"), Clause("stiffener_modulus", "2", "cm³", "any")


class Plain(ClassRule):
    """10 kPa for each tenth of the length, and a millimetre of plate or a cm³ of stiffener for each 10 kPa."""

    name, title, locations, material_set = "plain", "A plain rule", ("bottom", "side", "strength-deck"), "abs"

    def pressures(self, vessel, place):
        return Pressures(100 * vessel.position)

    def plate_checks(self, vessel, place, plates):
        yield ClauseResult(THICKNESS, plates.steady / 10, plates.thickness, plates.steady)

    def stiffener_checks(self, vessel, place, stiffeners):
        yield ClauseResult(MODULUS, stiffeners.steady / 10, stiffeners.with_plating(1e9).modulus / 1000)


def panel(rule=None, vessel=None, **inputs):
    return quietly(load_study, panel_tables(VESSEL | (vessel or {}), "bottom", **inputs), plugins=[rule or Plain()])


def section(rule=None, **inputs):
    return quietly(load_study, hull_tables(VESSEL, 3000, 3000, **inputs), plugins=[rule or Plain()])


def test_the_worst_case_of_the_vessel_counts():
    assert evaluate(panel()).class_utilization.item() == pytest.approx(7 / 8)
    assert evaluate(panel(vessel={"position": 0.2})).class_utilization.item() == pytest.approx(2 / 8)


def test_a_higher_pressure_of_the_users_counts():
    assert row(clauses(panel(pressure=120)), "plate_thickness").required == pytest.approx(12)


def test_the_offered_modulus_is_that_of_the_stiffener_with_at_most_its_spacing():
    """Plate 300 × 8, web 92 × 5 and flange 50 × 8, by the parallel-axis theorem."""
    areas, heights = np.array([2400, 460, 400]), np.array([-4, 46, 96])
    axis = areas @ heights / areas.sum()
    inertia = areas @ (heights - axis) ** 2 + areas @ np.array([8, 92, 8]) ** 2 / 12
    assert row(clauses(panel()), "stiffener_modulus").offered == pytest.approx(inertia / (100 - axis) / 1000)


def test_a_rule_with_no_global_loads_gets_none_of_another_rules():
    study = section()
    assert "beta_ultimate" not in evaluate(study)
    assert not {"wave_scale", "slamming_pressure"} & set(study_loads(study).quantity)
    table = clauses(study)
    assert not table.check.str.startswith("hull").any()
    assert table.attrs["not_checked"][0] == "the hull girder"
    assert set(table.clause[table.check.str.startswith("frame")]) == {"none"}


def test_frames_are_sized_by_beam_theory_under_the_rules_pressure():
    """p·s·l²/12 over the welded proof stress: 0.07 × 1000 × 2000²/12/165 mm³."""
    table = clauses(panel(frame_profile="lightest", frame_span=2000))
    assert row(table, "frame_modulus").required == pytest.approx(141.41, rel=1e-4)


class WithGirder(Plain):
    def global_loads(self, vessel):
        return GlobalLoads(100 * vessel.length, 100 * vessel.length, still_water=0.0)

    def hull_checks(self, cases, girder):
        yield ClauseResult(Clause("hull_modulus", "3", "m³", "any"), 1.0, girder.inertia / girder.levers)


def test_global_loads_and_checks_of_the_hull_girder():
    study = section(WithGirder())
    assert study_loads(study).set_index("quantity").value["wave_scale"] == pytest.approx(2400 / np.log(1e8), rel=1e-5)
    design = evaluate(study).iloc[0]
    assert design.class_utilization == pytest.approx(1 / min(design.modulus_deck, design.modulus_keel), rel=1e-5)
    assert (design.class_check, "the hull girder" in clauses(study).attrs["not_checked"]) == ("hull_modulus", False)


def test_a_clause_that_gives_no_number_fails():
    class Lost(Plain):
        def plate_checks(self, vessel, place, plates):
            yield ClauseResult(THICKNESS, np.nan, plates.thickness)

    assert not evaluate(panel(Lost())).feasible.item()
    assert row(clauses(panel(Lost())), "plate_thickness").utilization == np.inf


def test_a_frames_requirement_that_is_no_number_fails():
    class Lost(Plain):
        def frame_requirements(self, vessel, place, frames):
            return super().frame_requirements(vessel, place, frames)._replace(modulus=np.nan)

    assert evaluate(panel(Lost(), frame_profile="lightest", frame_span=2000)).class_utilization.item() == np.inf


def test_the_middle_of_the_midship_body_is_checked():
    class Peaked(Plain):
        def pressures(self, vessel, place):
            return Pressures(80 - 100 * abs(vessel.position - 0.5))

    assert row(clauses(panel(Peaked())), "plate_thickness").pressure == pytest.approx(80)


def test_a_deck_bears_its_cargo_although_the_rule_forgets_it():
    study = quietly(load_study, panel_tables(VESSEL, "strength-deck", cargo_load=95), plugins=[Plain()])
    assert row(clauses(study), "plate_thickness").pressure == 95


def test_a_change_in_a_rules_base_class_makes_another_plugin():
    def digest(pressure):
        base = type("Base", (Plain,), {"pressures": lambda self, vessel, place: Pressures(pressure)})
        return panel(type("Derived", (base,), {})()).plugins["plain"]["digest"]

    assert digest(10) == digest(10) != digest(20)


def test_an_error_in_the_rule_names_the_plugin():
    class Misnamed(Plain):
        def plate_checks(self, vessel, place, plates):
            yield ClauseResult(THICKNESS._replace(check="thickness"), 1.0, plates.thickness)

    with pytest.raises(RunError, match=r"the plugin plain failed: .*thickness is not a check"):
        evaluate(panel(Misnamed()))


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"name": "abs"}, "is a name that Scantling uses"),
        ({"title": ""}, "needs a title"),
        ({"locations": ("keel",)}, "has the location"),
        ({"material_set": "bv"}, "needs a material_set"),
    ],
)
def test_a_rule_that_is_badly_declared_is_refused(changes, message):
    with pytest.raises(InputError, match=message):
        panel(type("Bad", (Plain,), changes)())


def test_a_catamaran_is_refused_by_a_rule_that_does_not_know_of_two_hulls():
    with pytest.raises(InputError, match="A plain rule is for monohulls"):
        panel(vessel={"hull_spacing": 5})


def test_the_example_runs_from_its_file_and_its_store_opens_without_it(tmp_path):
    plugin, store = ["--plugin", EXAMPLES / "bv_nr600.py"], tmp_path / "boat.zarr"
    changes = ["rule=bv-nr600", "vessel.service=pilot", "navigation=coastal", "hull_length=14"]
    flags = [word for change in changes for word in ("--set", change)]
    ran = scantling("optimize", EXAMPLES / "pilot-boat.toml", "-o", store, *flags, *plugin)
    assert ran.code == 0, ran.err
    checked = scantling("class-check", store, "--target", "class", *plugin)
    assert (checked.code, "Bureau Veritas NR600 (March 2026), partial" in checked.out) == (0, True), checked.err
    assert pareto_front(store).class_utilization.max() <= 1
    assert scantling("report", store, "-o", tmp_path / "r.html").code == 0
    refused = scantling("class-check", store)
    assert (refused.code, "--plugin" in refused.err) == (2, True)


@pytest.mark.slow
def test_a_rule_runs_on_workers_that_lack_its_file(tmp_path):
    with Processes(tmp_path) as processes:
        processes.scheduler()
        processes.worker()
        with Client(processes.address, set_as_default=False) as remote:
            results = sweep(panel(plate_thickness=[5, 7, 10]), tmp_path / "s.zarr", client=remote).load()
    assert results.class_utilization.values == pytest.approx([1.4, 1.0, 0.7])
