"""Models of idealised units, against the limits that beam theory gives."""

import math

import numpy as np
import pytest
from hypothesis import given, settings

from scantling.explorer import evaluate
from scantling.explorer.evaluation.designs import one_design
from scantling.explorer.structures.section.built import built_section
from scantling.models.hull.built_section import HOGGING, SAGGING, Frame
from scantling.models.isum import collapse, solver
from scantling.models.isum.collapse import CRUSHED, STALLED, STEPS_TO_YIELD, STILL_RISING, TORE, bend, shorten
from section_support import BARE, hulls, quietly, section

PERFECT = {"plate_deflection": 0, "residual_stress": 0, "haz_width": 0}
PLATING = {"symmetric": True, "span": 1200, "plate_thickness": 5, "plate_material": "5083-H116"}
TEES = {"stiffener_shape": "tee", "spacing": 300, "stiffener_height": 80, "web_thickness": 4}
TEES |= {"flange_width": 40, "flange_thickness": 6, "stiffener_material": "6082-T6"}
STEEL = {"plate_material": "mild-steel", "stiffener_material": "mild-steel"}
BARE_STEEL = BARE | {"plate_material": "mild-steel"}
HAT = {"stiffener_shape": "hat", "foot_width": 110, "flange_width": 60}


def box(width=2100, depth=1200, deck=None, **changes):
    half, shared = width / 2, PLATING | ({} if changes.get("stiffener_shape") == "none" else TEES)
    strakes = [("hull", [[0, 0], [half, 0], [half, depth]]), ("deck", [[half, depth], [0, depth]])]
    return quietly(section, strakes, {"deck": deck or {}}, section=shared | changes)


def built(study):
    return built_section(*one_design(study, {}))


@pytest.mark.parametrize(
    ("changes", "sense"),
    [({}, SAGGING), (STEEL, HOGGING), (HAT, SAGGING), (BARE | {"plate_thickness": 40}, HOGGING)],
    ids=["tees", "steel", "hats", "bare"],
)
def test_the_first_slope_is_that_of_a_beam(changes, sense, monkeypatch):
    monkeypatch.setattr(collapse, "_FURTHEST", 0.1)  # the first step is enough
    study = box(**PERFECT | changes)
    found, modulus = bend(built(study), sense), 208_000 if changes is STEEL else 70_000
    assert found.loads[1] / found.driven[1] == pytest.approx(modulus * 1e12 * evaluate(study).inertia.item(), rel=0.002)


def test_a_slender_box_reaches_eulers_load():
    """A square tube of 200 by 10 mm, 15 m long: I = ⅔·b³·t."""
    tube = box(200, 200, span=5000, plate_thickness=10, **PERFECT | BARE_STEEL)
    found = shorten(built(tube), bow=1e-5)
    assert found.strength == pytest.approx(math.pi**2 * 208_000 * (2 / 3 * 200**3 * 10) / 15_000**2, rel=0.01)


@pytest.mark.parametrize("stiffened", [pytest.param(True, marks=pytest.mark.slow), False])
def test_a_stocky_box_reaches_its_plastic_moment(stiffened):
    """Steel that does not harden must be very stocky, to last while the sides yield to their middles."""
    stout = STEEL | {"plate_thickness": 20, "web_thickness": 15, "flange_thickness": 15, "span": 300}
    study = box(**PERFECT | (stout if stiffened else BARE_STEEL | {"plate_thickness": 120}))
    plastic = 1e6 * evaluate(study).moment_plastic.item() if stiffened else 235 * 120 * 1200 * (2100 + 600)
    assert bend(built(study), SAGGING).strength == pytest.approx(plastic, rel=0.02)


@pytest.mark.slow
@pytest.mark.parametrize(
    "changes", [{}, STEEL, {"pressure": 30}, {"transverse_weld": "mid-span"}, {"stiffener_shape": "flat"}], ids=str
)
def test_halving_the_step_leaves_the_peak_where_it_was(changes):
    coarse, fine = (bend(built(box(**changes)), SAGGING, times * STEPS_TO_YIELD) for times in (1, 2))
    assert len(fine.loads) > len(coarse.loads)
    assert fine.strength == pytest.approx(coarse.strength, rel=0.01)


@pytest.mark.slow
def test_weak_frames_lower_the_moment_and_past_full_support_stiffer_ones_add_nothing():
    """A deck's frames hold its stiffeners if EI > 4·N·B⁴/(π⁴·a·b) (Timoshenko's k = 4·N/a): here about 3e11 N·mm².

    Frames that bend have a bow of their own, which rigid ones lack.
    """
    rigid = built(box(3000))
    weak, middling, stiff, stiffer = (
        bend(rigid._replace(frames={"deck": Frame(rigidity, math.inf)}), SAGGING).strength
        for rigidity in (1e10, 1e11, 1e13, 1e14)
    )
    assert weak < 0.95 * middling < 0.9 * stiff
    assert stiff == pytest.approx(stiffer, rel=0.005)
    assert stiffer < bend(rigid, SAGGING).strength


def test_the_compressed_deck_buckles_first_and_its_stiffeners_fail_at_the_peak():
    found = bend(built(box(deck={"plate_thickness": 4})), SAGGING)
    assert (found.failures[0].panel, found.failures[0].mode) == ("deck", "plate-buckling")
    first = next(failure for failure in found.failures if failure.mode == "stiffener-collapse")
    assert (first.panel, first.place.imag) == ("deck", 1200)
    assert first.load == pytest.approx(found.strength, rel=0.05)
    assert [failure.driven for failure in found.failures] == sorted(failure.driven for failure in found.failures)


def test_a_narrow_weld_across_a_deck_tears_in_hogging():
    stout = {"plate_thickness": 14, "stiffener_height": 140, "web_thickness": 8}
    deck = {"plate_thickness": 5, "plate_material": "6082-T6", "stiffener_height": 60, "web_thickness": 3}
    found = bend(built(box(deck=deck, haz_width=8, **stout)), HOGGING)
    assert found.ending == TORE
    assert {failure.panel for failure in found.failures if failure.mode == "fracture"} == {"deck"}


@pytest.mark.slow
def test_a_bare_deck_that_its_residual_stress_buckles_bears_little():
    """At 420 thicknesses wide it buckles at under 3 MPa. Von Kármán's effective width is 1.9·t·√(E/σ0): 7% of it."""
    over = [("hull", [[0, 0], [1050, 0], [1050, 1200]]), ("deck", [[1050, 1200], [0, 1200]])]
    bare, stiffened = (bend(built(quietly(section, over, {"deck": deck})), SAGGING) for deck in (BARE, {}))
    assert 0.1 < bare.strength / stiffened.strength < 0.5


def test_a_solver_that_gives_up_early_gives_no_strength(monkeypatch):
    solve = solver.Descent.__call__

    def only_while_elastic(self, moved, scale, *arguments, **keywords):
        return solve(self, moved, scale, *arguments, **keywords) if scale < 1e-6 else None

    monkeypatch.setattr(solver.Descent, "__call__", only_while_elastic)
    found = bend(built(box()), SAGGING)
    assert (found.ending, found.peak_passed, math.isnan(found.strength)) == (STALLED, False, True)
    assert found.loads[-1] > 0


def test_a_moment_that_is_still_rising_is_no_strength(monkeypatch):
    monkeypatch.setattr(collapse, "_FURTHEST", 0.3)
    found = bend(built(box()), SAGGING)
    assert (found.ending, math.isnan(found.strength)) == (STILL_RISING, True)


@pytest.mark.parametrize("pressure", [300, 1500])
def test_a_deck_that_cannot_bear_its_pressure_has_no_strength(pressure):
    """With three hinges its stiffeners bear 16·Mp/(b·a²): about 230 kPa, with Mp = 6 kN·m."""
    found = bend(built(box(deck={"pressure": pressure})), SAGGING)
    assert (found.ending, math.isnan(found.strength)) == (CRUSHED, True)


def test_a_curve_that_starts_below_zero_is_followed_to_its_peak():
    """A deck that is dished pulls on its frames. Its first short steps leave the moment negative."""
    section = built(box(deck={"pressure": 200}))
    coarse, fine = bend(section, SAGGING), bend(section, SAGGING, 4 * STEPS_TO_YIELD)
    assert fine.loads[1] < 0
    assert fine.strength == pytest.approx(coarse.strength, rel=0.01)


def test_a_box_that_is_turned_over_sags_as_it_hogged():
    light = {"plate_thickness": 4, "stiffener_height": 60}
    over = [("deck", [[0, 0], [1050, 0]]), ("hull", [[1050, 0], [1050, 1200], [0, 1200]])]
    upright, turned = built(box(deck=light)), built(section(over, {"deck": light}))
    assert bend(turned, HOGGING).strength == pytest.approx(bend(upright, SAGGING).strength, rel=0.005)


@pytest.mark.slow
@settings(max_examples=6)
@given(hulls())
def test_any_hull_passes_a_peak_under_its_plastic_moment(drawn):
    study = quietly(section, *drawn)
    found = bend(built(study), SAGGING)
    assert np.all(np.diff(found.driven) > 0)
    assert 0 < 1e-6 * found.strength < quietly(evaluate, study).moment_plastic.item()
