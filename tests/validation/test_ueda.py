"""Ueda, Rashed and Abdel-Nasser (1992), §4 and §5, in kgf/mm².

The paper reads its thicknesses off charts (12, 10.5, 10 and 9 mm); those here come from recomputing its equations.
"""

import numpy as np
import pytest
from scipy.optimize import brentq

from scantling.explorer import evaluate, load_study, pareto_front, sweep
from scantling.models import SNCurve, buckled_plate_damage
from scantling.models.buckling.plates import plate_buckling_stress
from scantling.models.buckling.post_buckling import mean_stress_at_limit
from support import EXAMPLES

EXAMPLE = EXAMPLES / "high-tensile-deck.toml"


def load(thickness, spacing, limit):
    return thickness * mean_stress_at_limit(plate_buckling_stress(4, 21_000, thickness, spacing), limit)


@pytest.mark.parametrize(
    ("spacing", "mild_limit", "limit", "thickness"),
    [
        (900, 15, 25, 11.83),
        (700, 15, 25, 10.45),
        (700, 30, 50, 12.38),
        (1000, 30, 50, 11.49),
        (700, 30, 80, 10.31),
        (1000, 30, 80, 8.59),
    ],
)
def test_the_thickness_that_equals_14_mm_of_mild_steel(spacing, mild_limit, limit, thickness):
    needed = brentq(lambda t: load(t, spacing, limit) - load(14, spacing, mild_limit), 5, 14)
    assert needed == pytest.approx(thickness, abs=0.01)


def test_a_study_reaches_the_limit_at_the_load_of_eq_7():
    study = load_study(
        EXAMPLE, {"plate_buckling": "accept", "materials.AH40": {"elastic_modulus": 210_000, "proof_stress": 500}}
    )
    sizes = {
        "plate_thickness": 11.83,
        "stiffener_height": 300,
        "web_thickness": 12,
        "flange_width": 160,
        "flange_thickness": 15,
    }
    smeared = 11.83 + (285 * 12 + 160 * 15) / 900
    design = evaluate(study, **sizes, still_water=10 * load(14, 900, 15) * smeared / 11.83, wave_scale=1e-6).iloc[0]
    assert design.stress_utilization == pytest.approx(0.5, abs=0.001)
    assert design.plate_collapse_load == pytest.approx(10 * load(11.83, 900, 50))


def test_accepting_buckling_saves_weight_in_the_example(client, tmp_path):
    sweep(load_study(EXAMPLE), tmp_path / "s.zarr", client=client)
    front = pareto_front(tmp_path / "s.zarr").set_index("plate_buckling")
    assert front.mass["accept"] < 0.95 * front.mass["forbid"]
    sizes = front.loc["accept", list(load_study(EXAMPLE).design_axes)]
    assert evaluate(load_study(EXAMPLE), **sizes, plate_buckling="forbid").buckling_utilization.item() > 1


def damages(thickness, spacing=800):
    """§6.2: a range of 20 kgf/mm² in 14 mm plate once in 1e8 cycles, and the same load in any other."""
    return buckled_plate_damage(
        SNCurve(12.18, 3),
        SNCurve(11.8, 3),
        buckling_stress=4 * np.pi**2 * 206_000 / 10.92 * (thickness / spacing) ** 2,
        amplitude_scale=10 * 9.80665 * 14 / thickness / np.log(1e8),
        shape=1,
        cycles=1e8,
    )


def test_the_fatigue_example():
    """Only ζ = 10.13 and the trends are in the text; the damages are in figures."""
    allowable_range = (10**12.18 / 1e8) ** (1 / 3)
    assert 20 * 9.80665 / damages(14)[0] ** (1 / 3) / allowable_range == pytest.approx(10.13, abs=0.01)
    assert damages(10, 900)[0] == pytest.approx(damages(10, 600)[0], rel=0.02)  # the spacing hardly matters
    assert damages(10)[1] < 0.01 * damages(10)[0]  # negligible across the weld above 8 mm
    assert damages(5)[1] > 1
