"""Clauses of ISO 12215-5:2008, worked by hand, on branches that the docstrings' examples do not take.

The boat is 8 by 2 m and 4 t, with a deadrise of 20°, at 20 knots, in category C. So m^0.33 = 15.441 and kDC = 0.6.
"""

import pytest

from scantling.models.codes.iso_12215_5_2008 import plating, pressures, stiffeners
from scantling.models.codes.vessel import example_boat

BOAT = {"length": 8, "beam": 2, "displacement": 4, "deadrise": 20, "speed": 20, "design_category": "C", "position": 0.3}


def boat(**changes):
    return example_boat(**BOAT | changes)


def by_hand(value):
    """The arithmetic is carried to five figures."""
    return pytest.approx(value, rel=1e-4)


@pytest.mark.parametrize(("deadrise", "expected"), [(5, 2.4781), (20, 1.8586), (40, 1.2390)])
def test_acceleration_holds_the_deadrise_between_10_and_30(deadrise, expected):
    """0.32 × (8/20 + 0.084) × (20 × 2)²/4,000 = 0.061952, times 50 − β: 40, 30 and 20."""
    assert pressures.dynamic_load_factor(boat(deadrise=deadrise)) == by_hand(expected)


@pytest.mark.parametrize(
    ("acceleration", "position", "expected"), [(5, 0, 0.835), (5, 0.45, 0.95875), (5, 0.8, 1), (7, 0, 1)]
)
def test_the_longitudinal_factor_above_3_g(acceleration, position, expected):
    """At 5 g it is 0.167 × 5 at the stern, and 0.835 + 0.165 × 0.45/0.6 further on. It never passes 1."""
    assert pressures.longitudinal_factor(boat(acceleration=acceleration, position=position)) == by_hand(expected)


@pytest.mark.parametrize(
    ("structure_factor", "area", "expected"),
    [(1, 0.25e6, 0.52592), (1.38, 0.25e6, 0.72577), (1, 1e4, 1), (1, 4e6, 0.25)],
)
def test_the_area_factor_and_its_limits(structure_factor, area, expected):
    """0.1 × 4,000^0.15 = 0.34698, over AD^0.3: 0.65975 at 0.25 m², 0.25119 at 0.01 m², and 1.5157 at 4 m²."""
    assert pressures.area_factor(structure_factor, pressures.area_scale(boat()), area) == by_hand(expected)


def test_the_bottom_aft_in_a_sheltered_category():
    """kL = 0.7505. Pd = 2.4 × 15.441 + 20 = 57.059, and Pp = 400/16 × (1 + √0.6 × 1.8586) = 60.991."""
    expected = 57.059 * 0.6 * 0.7505, 60.991 * 0.7505, 0.45 * 15.441 + 0.9 * 8 * 0.6
    assert pressures.bottom_pressures(boat()) == by_hand(expected)


def test_the_side_aft_a_quarter_of_the_way_to_the_deck():
    """kZ = 0.75, and the deck's Pk = 0.35 × 8 + 14.6 = 17.4. The rest is as for the bottom."""
    displacement, planing = 17.4 + 0.75 * (57.059 - 17.4), 17.4 + 0.75 * (60.991 / 4 - 17.4)
    expected = displacement * 0.6 * 0.7505, planing * 0.6 * 0.7505, 0.9 * 8 * 0.6
    assert pressures.side_pressures(boat(), 0.75) == by_hand(expected)


def test_a_slow_boats_least_bottom_takes_the_design_speed():
    """V is raised to 2.36 × √8 = 6.6751: 1 + 0.02 × 6.6751 + 0.1 × 15.441."""
    assert plating.least_shell_thickness(boat(speed=5), True) == by_hand(2.6776)


def test_a_stiffener_whose_span_is_not_a_metre():
    """SM = 83.33e-9 × 50 × 250 × 700²/(0.7 × 115), and Aw = 5e-6 × 50 × 250 × 700/(0.4 × 115)."""
    assert stiffeners.section_modulus(50, 250, 700, 115) == by_hand(6.3403)
    assert stiffeners.web_area(50, 250, 700, 115) == by_hand(0.95109)
