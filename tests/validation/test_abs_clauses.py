"""Clauses of the ABS High-Speed Craft rules, worked by hand, on branches that the docstrings' examples do not take.

The boat is 25 by 6 m and 60 t, with a waterline of 24 by 5 m and a draught of 1.2 m, at 20 knots in a sea of 2.5 m.
"""

import pytest

from scantling.models.codes.abs_hsc_2022 import hull_girder, internals, loads, plating, pressures
from scantling.models.codes.vessel import beam_design_area, example_vessel, plate_design_area

BOAT = {"length": 25, "beam": 6, "waterline_length": 24, "waterline_beam": 5, "draught": 1.2, "displacement": 60}
BOAT |= {"block": 0.4, "speed": 20, "deadrise": 20, "trim": 4, "wave_height": 2.5}


def boat(**changes):
    return example_vessel(**BOAT | changes)


def by_hand(value):
    """The arithmetic is carried to five figures."""
    return pytest.approx(value, rel=1e-4)


@pytest.mark.parametrize(("deadrise", "expected"), [(5, 1.456), (20, 1.092), (40, 0.728)])
def test_acceleration_holds_the_deadrise_between_10_and_30(deadrise, expected):
    """0.0078 × (12 × 2.5/5 + 1) × 4 × (20 × 5)²/60,000 = 0.0364, times 50 − β: 40, 30 and 20."""
    assert loads.acceleration(boat(deadrise=deadrise)) == by_hand(expected)


def test_a_slam_on_the_side_of_a_flat_bottomed_boat():
    """0.1 × 60,000/(24 × 5) = 50 kPa, and 5° counts as 10°: 50 × (1 + 0.8 × 1.456) × (70 − 55)/(70 − 10)."""
    assert pressures.slamming_pressure(boat(deadrise=5, position=0.3), 55) == by_hand(27.06)


def test_a_shallow_draught_counts_as_a_25th_of_the_length():
    """d = 1 m, so AR = 6.95 × 60,000/1. H = 0.0172 × 25 + 3.653 = 4.083, so p = 9.8 × (0.64 × 4.083 + 1)."""
    assert pressures.reference_area(boat(draught=0.8)) == by_hand(417_000)
    assert pressures.bottom_sea_pressure(boat(draught=0.8)) == by_hand(35.409)


def test_the_seas_pressure_on_the_bottom_takes_a_higher_wave():
    """h = 5 is above H = 4.083: 9.8 × (0.64 × 5 + 1.2)."""
    assert pressures.bottom_sea_pressure(boat(wave_height=5)) == by_hand(43.12)


def test_the_design_areas_that_no_limit_governs():
    """300 × 600 is under 2.5 × 300², and 400 × 1,000 is over 0.33 × 1,000²."""
    assert (plate_design_area(300, 600), beam_design_area(400, 1000)) == (180_000, 400_000)


@pytest.mark.parametrize(
    ("area_ratio", "expected"),
    [(0.0005, 1), (0.003, (1 + 0.86) / 2), (0.0075, (0.86 + 0.76) / 2), (0.075, (0.47 + 0.37) / 2), (0.2, 0.4)],
)
def test_the_area_factor_halfway_between_the_charts_points_and_beyond_them(area_ratio, expected):
    assert pressures.area_factor(area_ratio, 300, 25) == by_hand(expected)


@pytest.mark.parametrize(
    ("spacing", "expected"),
    [(200, 0.85), (300, 0.85 - 0.1 * 50 / 250), (625, (0.75 + 0.6) / 2), (1125, (0.5 + 0.4) / 2)],
)
def test_the_least_area_factor_up_to_24_m(spacing, expected):
    assert pressures.area_factor(0.2, spacing, 24) == by_hand(expected)


def test_the_pressure_on_an_exposed_deck():
    """0.2 × 25 + 7.6."""
    assert pressures.deck_pressure(boat(), True, 0) == by_hand(12.6)


@pytest.mark.parametrize(("long_side", "expected"), [(400, 7.8486), (580, 9.4340), (800, 9.9700)])
def test_the_thickness_of_a_short_plate(long_side, expected):
    """400 × √(100 k/80,000) = √(200 k). At l/s = 1, 1.45 and 2, k is 0.308, (0.436 + 0.454)/2 and 0.497."""
    assert plating.thickness_for_pressure(100, 400, long_side, 80) == by_hand(expected)


@pytest.mark.parametrize(("coefficient", "floor", "expected"), [(0.7, 4, 4.92), (0.62, 3.5, 4.472), (0.52, 3.5, 3.912)])
def test_the_least_thickness_in_a_stronger_alloy(coefficient, floor, expected):
    """q = 115/179.69 = 0.64, so t = c × √(49 × 0.64) + 1 = 5.6 c + 1."""
    assert plating.least_thickness(coefficient, floor, 49, 179.69) == by_hand(expected)


def test_a_stiffener_whose_span_is_not_a_metre():
    """SM = 83.3 × 80 × 0.25 × 0.75²/81.25, and I = 260 × 80 × 0.25 × 0.75³/(0.0021 × 69,000)."""
    assert internals.section_modulus(80, 250, 750, 81.25) == by_hand(11.534)
    assert internals.moment_of_inertia(80, 250, 750, 0.0021) == by_hand(15.140)


@pytest.mark.parametrize(("speed", "speed_factor"), [(10, 1), (17.7, 1.15), (30, 1.3)])
def test_the_modulus_of_a_short_hull(speed, speed_factor):
    """C1 = 0.044 × 25 + 3.75 = 4.85, and Cb is raised to 0.45: 0.01 × 4.85 × 25² × 6 × 1.15 × 0.9 = 188.24.

    K3 = 0.7 + 0.3 V/11.8 is 0.95, 1.15 and 1.46, before it is held between 1 and 1.3.
    """
    assert hull_girder.modulus_for_size(boat(speed=speed)) == by_hand(188.24 * speed_factor)


def test_the_least_block_coefficient_rises_with_length():
    """48 m is halfway from 35 to 61, so Cb is halfway from 0.45 to 0.6."""
    assert loads.design_block(boat(length=48)) == by_hand(0.525)


def test_the_inertia_of_a_short_hull():
    """25 × 188.24/(0.9 × 13.33). Under 61 m, no moment asks for a greater modulus."""
    assert hull_girder.girder_inertia(boat(speed=10)) == by_hand(392.27)
