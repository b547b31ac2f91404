"""Shama, *Buckling of Ship Structure*."""

import math

import pytest

from scantling.explorer import ScantlingWarning, evaluate, load_study
from scantling.models import beam_column_factors, corrosion_loss, plate_buckling
from support import DECK

PHI = {
    0.0: [1.000, 1.000, 1.000, 1.000, 1.000],
    0.1: [1.109, 1.091, 1.111, 1.114, 1.137],  # φ3 is printed 1.107, but always lies just above 1/(1 − P/PE)
    0.2: [1.247, 1.205, 1.253, 1.258, 1.310],
    0.3: [1.420, 1.350, 1.430, 1.441, 1.533],
    0.4: [1.657, 1.545, 1.667, 1.684, 1.831],  # likewise, printed 1.663
    0.5: [1.982, 1.815, 2.000, 2.029, 2.252],
    0.6: [2.477, 2.223, 2.502, 2.544, 2.884],
    0.7: [3.303, 2.901, 3.347, 3.407, 3.942],
    0.8: [4.943, 4.253, 5.013, 5.124, 6.057],
    0.9: [9.876, 8.308, 10.040, 10.290, 12.420],
}
THIN = math.pi**2 * 208_000 / (12 * 0.91) * (4 / 800) ** 2  # k = 1, for 800 × 4 mm of mild steel


@pytest.mark.parametrize("load_ratio", PHI)
def test_the_table_of_beam_column_factors(load_ratio):
    """The print is up to 0.35% from the closed forms, with φ2 = tan u / u."""
    assert beam_column_factors(load_ratio) == pytest.approx(PHI[load_ratio], rel=0.0035)


@pytest.mark.parametrize(
    ("stress", "edges", "coefficient"),
    [
        ("along", "pinned", 4),
        ("along", "clamped", 6.97),
        ("across", "pinned", (1 + 1 / 16) ** 2),
        ("bending", "pinned", 24),
        ("shear", "pinned", 4.8 + 3.6 / 16),
        ("shear", "clamped", 8.1 + 5.1 / 16),
    ],
)
def test_buckling_coefficients_of_a_plate_four_times_as_long_as_wide(stress, edges, coefficient):
    assert plate_buckling(3200, 800, 4, "mild-steel", edges=edges, **{stress: coefficient * THIN}) == pytest.approx(1)


def test_combined_loads_lie_on_his_interaction_curve():
    stresses = {"along": 0.3 * 4, "across": 0.2 * (17 / 16) ** 2, "bending": 0.5 * 24, "shear": 0.5 * 5.025}
    assert plate_buckling(
        3200, 800, 4, "mild-steel", **{name: k * THIN for name, k in stresses.items()}
    ) == pytest.approx(1)


def test_his_two_models_of_corrosion():
    assert corrosion_loss(12, 10, 0.01) == pytest.approx(12 * (1 - math.exp(-0.1)))
    assert corrosion_loss(12, 10, 0.001, "parabolic") == pytest.approx(1.2)


def utilization(stress, **sizes):
    """Of a mild-steel panel whose only load is `stress`."""
    steel = {"plate_material": "mild-steel", "stiffener_material": "mild-steel", "still_water": 0, "wave_scale": 1e-6}
    return evaluate(load_study(DECK), secondary_stress=stress, **steel | sizes).buckling_utilization.item()


def test_each_part_of_a_panel_can_govern():
    stocky = {"plate_thickness": 20, "spacing": 300, "web_thickness": 10, "flange_width": 60, "flange_thickness": 10}
    assert utilization(4 * THIN, **stocky | {"spacing": 800, "plate_thickness": 4}) == pytest.approx(1, rel=1e-4)
    slender_web = {"stiffener_height": 410, "web_thickness": 2, "flange_width": 200}
    assert utilization(4 * THIN, **stocky | slender_web) == pytest.approx(1, rel=1e-4)
    thin_flange = {"flange_width": 200, "flange_thickness": 2}
    assert utilization(4 * 208_000 / 2.6 * (2 / 200) ** 2, **stocky | thin_flange) == pytest.approx(1, rel=1e-4)

    flat = stocky | {"stiffener_shape": "flat", "span": 3000}
    twist = 208_000 / 2.6 * (5 / 200) ** 2 * (1 - 0.63 * 5 / 200) + math.pi**2 * 208_000 / (12 * 0.91) * (5 / 3000) ** 2
    assert utilization(twist, **flat | {"stiffener_height": 200, "web_thickness": 5}) == pytest.approx(1, rel=1e-4)
    inertia = 300 * 20**3 / 12 + 10 * 60**3 / 12 + 6000 * 600 / 6600 * 40**2
    euler = math.pi**2 * 208_000 * inertia / 6600 / 3000**2
    assert utilization(euler, **flat | {"stiffener_height": 60}) == pytest.approx(1, rel=1e-4)


def test_transverse_and_shear_loads_make_a_design_infeasible_by_default():
    with pytest.warns(ScantlingWarning, match="shear_load will have no effect while plate_buckling is unchecked"):
        load_study(DECK, {"plate_buckling": "unchecked", "shear_load": 400})
    study = load_study(DECK, {"shear_load": [0, 400]})
    designs = evaluate(study, transverse_load=[0, 150])
    assert designs.set_index(["transverse_load", "shear_load"]).feasible.to_dict() == {
        (0, 0): True,
        (0, 400): False,
        (150, 0): False,
        (150, 400): False,
    }
