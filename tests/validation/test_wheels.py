"""Stresses under a wheel, against CalculiX's bricks and against beam theory."""

import shutil

import numpy as np
import pandas as pd
import pytest

from plank_support import TEE, WHEEL, one, plank
from scantling.explorer import evaluate
from scantling.explorer.evaluation.designs import one_design
from scantling.explorer.verification.calculix import solve_under_wheel
from scantling.models.compiler import fill_rows
from scantling.models.fe.under_wheel import wheel_input
from scantling.models.wheels.stresses import Wheel, fill_wheel_stresses
from support import ROOT

FLAT = {"stiffener_shape": "flat", "flange_width": 0, "flange_thickness": 0}
STRESSES = ["fe_plate_stress", "fe_stiffener_stress"]


@pytest.mark.parametrize("name", ["fe_wheel_decks", "fe_wheel_decks_blind"])
def test_every_shape_is_within_a_twentieth_of_finite_elements(name):
    """Neither a stress, nor the load that a deck is said to bear, is over 1.05 times CalculiX's."""
    decks = pd.read_csv(ROOT / f"tests/data/{name}.csv")
    found = evaluate(plank(TEE | WHEEL, wheel_load=1), decks.drop(columns=STRESSES))
    assert found.stiffener_shape.nunique() == 6
    for part in ("plate", "stiffener"):
        ratios = found[f"wheel_{part}_stress"] / decks[f"fe_{part}_stress"]
        assert ratios[~ratios.between(1 / 1.05, 1.05)].rename(decks.id).to_dict() == {}


def middle_moment(load, span, length):
    """Under a patch in the middle one of three equal spans, by Clapeyron's three moments."""
    return load * (span / 4 - length / 8 - 0.075 * span * (1 - (length / span) ** 2 / 3))


def test_a_stiffener_that_bears_the_wheel_alone_is_a_continuous_beam():
    """The plate is too soft to pass anything on, or to be a flange."""
    bar = one_design(plank(TEE | FLAT | {"span": 3000, "construction": "welded"}), {}).lone_panel
    soft = bar._replace(spacing=40.0, plate_material=bar.plate_material._replace(elastic_modulus=1e-3))
    lengths, found = np.array([20.0, 200.0, 1500.0, 2600.0, 3000.0]), np.empty((5, 4))
    fill_rows(fill_wheel_stresses, Wheel(soft, lengths, 1.0), found)
    assert found[:, 1] == pytest.approx(middle_moment(1e3, 3000, lengths) / (3 * 82**2 / 6), rel=0.02)


def test_the_frames_bear_a_plate_whose_stiffeners_are_far_apart():
    """It bends to a cylinder, and the top of a slight bar follows it: E·ε = 12 (1 − ν²)·M·z/t³."""
    sizes = TEE | FLAT | {"span": 500, "spacing": 1000, "plate_thickness": 20}
    sizes |= {"stiffener_height": 10, "web_thickness": 2}
    found = one(sizes | WHEEL, print_width=3000).wheel_stiffener_stress
    assert found == pytest.approx(12 * 0.91 * middle_moment(1e4 / 3000, 500, 200) * 20 / 20**3, rel=0.03)


def test_a_plate_under_a_wide_long_print_is_a_clamped_strip():
    """½·p·(b/t)² on stiff webs; by three moments, 1 + (2 − √3)/2 times that near the print's edge."""
    sizes = TEE | {"span": 3000, "stiffener_height": 1500, "web_thickness": 2, "flange_thickness": 40}
    found = one(sizes | WHEEL, print_length=2000, print_width=1200).wheel_plate_stress
    assert found == pytest.approx(1.134 * 0.5 * 1e4 / (2000 * 1200) * (198 / 5) ** 2, rel=0.05)


@pytest.mark.slow
@pytest.mark.skipif(not shutil.which("ccx"), reason="CalculiX is not installed (Debian: calculix-ccx)")
def test_a_deck_of_the_set_is_reproduced():
    deck = pd.read_csv(ROOT / "tests/data/fe_wheel_decks.csv").iloc[0]
    panel = one_design(plank(TEE | WHEEL), deck.drop(["id", *STRESSES]).to_dict()).lone_panel
    found = solve_under_wheel(wheel_input(panel, deck.print_length, deck.print_width))
    assert found == pytest.approx(tuple(deck[STRESSES]), rel=1e-3)
