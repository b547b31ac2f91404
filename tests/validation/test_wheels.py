"""Stresses under a wheel, against CalculiX's bricks and against beam theory."""

import shutil

import pandas as pd
import pytest

from plank_support import TEE, WHEEL, one, plank
from scantling.explorer import evaluate
from scantling.explorer.evaluation.designs import one_design
from scantling.explorer.verification.calculix import solve_under_wheel
from scantling.models.fe.under_wheel import wheel_input
from scantling.models.panels.geometry import bending, section_as_built
from support import ROOT

DECKS = pd.read_csv(ROOT / "tests/data/fe_wheel_decks.csv")
STRESSES = ["fe_plate_stress", "fe_stiffener_stress"]


PLATE_MISSES = {"deck-2-6": 1.179, "deck-3-4": 1.143, "deck-3-10": 0.897}


@pytest.fixture(scope="module")
def ratios():
    found = evaluate(plank(TEE | WHEEL, wheel_load=1), DECKS.drop(columns=STRESSES))
    assert found.stiffener_shape.nunique() == 6
    parts = {part: found[f"wheel_{part}_stress"] / DECKS[f"fe_{part}_stress"] for part in ("plate", "stiffener")}
    return pd.DataFrame(parts).set_index(DECKS.id)


def test_every_shape_is_within_a_tenth_of_finite_elements(ratios):
    assert ratios.stiffener.between(0.9, 1.1).all()
    assert ratios.plate[~ratios.plate.between(0.9, 1.1)].to_dict() == pytest.approx(PLATE_MISSES, abs=0.002)


@pytest.mark.xfail(strict=True, reason="three plates fall short of the aim; see docs/validation.md")
def test_so_is_every_plate(ratios):
    assert ratios.plate.between(0.9, 1.1).all()


def test_a_stiffener_that_bears_the_wheel_alone_is_a_continuous_beam():
    """The plate is too thin to pass anything on. A point load in one of endless spans gives 0.1708 P·a."""
    sizes = TEE | {"span": 4000, "spacing": 100, "plate_thickness": 0.3, "web_thickness": 5, "flange_thickness": 10}
    _, centroid, inertia = bending(section_as_built(one_design(plank(sizes), {}).lone_panel))
    moment = 1e4 * (0.1708 * 4000 - 200 / 8)
    found = one(sizes | WHEEL, print_width=20).wheel_stiffener_stress
    assert 0.7 < found / (moment * (82 - centroid) / inertia) < 1.02


def test_a_plate_under_a_wide_long_print_is_a_clamped_strip():
    """½·p·(b/t)² on stiff webs; by three moments, 1 + (2 − √3)/2 times that near the print's edge."""
    sizes = TEE | {"span": 3000, "stiffener_height": 1500, "web_thickness": 2, "flange_thickness": 40}
    found = one(sizes | WHEEL, print_length=2000, print_width=1200).wheel_plate_stress
    assert found == pytest.approx(1.134 * 0.5 * 1e4 / (2000 * 1200) * (198 / 5) ** 2, rel=0.05)


@pytest.mark.slow
@pytest.mark.skipif(not shutil.which("ccx"), reason="CalculiX is not installed (Debian: calculix-ccx)")
def test_a_deck_of_the_set_is_reproduced():
    deck = DECKS.iloc[0]
    panel = one_design(plank(TEE | WHEEL), deck.drop(["id", *STRESSES]).to_dict()).lone_panel
    found = solve_under_wheel(wheel_input(panel, deck.print_length, deck.print_width))
    assert found == pytest.approx(tuple(deck[STRESSES]), rel=1e-3)
