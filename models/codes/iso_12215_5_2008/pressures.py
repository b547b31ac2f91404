"""Design pressures, in kPa. Those of the shell and the deck are given before the `area_factor`."""

import math
from typing import NamedTuple

from ...charts import held
from ...compiler import formula
from ..vessel import Vessel

CATEGORY_FACTORS = {"A": 1.0, "B": 0.8, "C": 0.6, "D": 0.4}  # kDC, of 7.2
LEAST_OVERFLOW = 2.0  # m above a tank's top, of 8.3.2
_SUPERSTRUCTURE_FACTORS = {"front": 1.0, "side": 0.67, "top": 0.5}  # kSUP; of two values, the greater


class Modes(NamedTuple):
    """A pressure in each of the standard's modes, and the least that it may be taken as."""

    displacement: float
    planing: float
    least: float


def design_speed(vessel: Vessel) -> float:
    """The speed in knots, taken as at least 2.36 √LWL."""
    return max(vessel.speed, vessel.hull_speed)


def dynamic_load_factor(vessel: Vessel) -> float:
    """The acceleration nCG at the centre of gravity, in g.

        nCG = 0.32 (LWL/(10 BC) + 0.084)·(50 − β)·V²·BC²/m;   above 3, the lesser of that and 0.5 V/m^0.17
        nCG ≤ 7

    Args:
        vessel: its length LWL and chine beam BC [m], deadrise β from 10 to 30 [°], `design_speed` V [knots] and
            mass m [kg]

    Range: up to 50 knots. A craft's own acceleration is taken as it is.
    Source: ISO 12215-5:2008, 7.3.

    >>> from scantling.models.codes.vessel import example_boat
    >>> round(dynamic_load_factor(example_boat()), 3)  # 0.32 × 0.484 × 30 × 75²/10⁴
    2.614
    """
    if vessel.acceleration:
        return vessel.acceleration
    mass, speed = 1000 * vessel.displacement, design_speed(vessel)
    shape = (vessel.length / (10 * vessel.beam) + 0.084) * (50 - held(vessel.deadrise, 10.0, 30.0))
    factor = 0.32 * shape * (speed * vessel.beam) ** 2 / mass
    return min(factor, 0.5 * speed / mass**0.17, 7.0) if factor > 3 else factor


def longitudinal_factor(vessel: Vessel) -> float:
    """kL, by which pressures fall towards the stern.

        kL = 0.167 n + (1 − 0.167 n)·(x/LWL)/0.6 ≤ 1;   n = nCG, held between 3 and 6

    Args:
        vessel: its position x/LWL, from aft [-]

    Range: from the aft end of the waterline.
    Source: ISO 12215-5:2008, 7.4.

    >>> from scantling.models.codes.vessel import example_boat
    >>> round(longitudinal_factor(example_boat(position=0.3)), 4)  # half-way from 0.501 to 1
    0.7505
    """
    at_stern = 0.167 * held(dynamic_load_factor(vessel), 3.0, 6.0)
    return min(at_stern + (1 - at_stern) * vessel.position / 0.6, 1.0)


def area_scale(vessel: Vessel) -> float:
    """The craft's part of the `area_factor`: 0.1 m^0.15, with m in kg."""
    return 0.1 * (1000 * vessel.displacement) ** 0.15


@formula
def area_factor(structure_factor: float, scale: float, area: float) -> float:
    """kAR, by which a pressure falls as its area grows.

        kAR = kR·0.1 m^0.15/AD^0.3, held between 0.25 and 1
        kR = 1 in planing mode;  else 1.5 − 3e-4 b for plating, and 1 − 2e-4 lu for a stiffener

    Args:
        structure_factor: kR [-]
        scale: the `area_scale` [-]
        area: AD [mm²], which the standard has in m²

    Range: single-skin plating, and stiffeners.
    Source: ISO 12215-5:2008, 7.5.

    >>> round(area_factor(1.0, 0.4, 1e5), 3)  # 0.4/0.1^0.3
    0.798
    """
    return held(structure_factor * scale * math.exp(-0.3 * math.log(1e-6 * area)), 0.25, 1.0)


def _base_pressures(vessel: Vessel) -> tuple[float, float, float]:
    """Pd, Pp and Pk: of the bottom in displacement and in planing mode, and of the deck."""
    mass, category = 1000 * vessel.displacement, CATEGORY_FACTORS[vessel.design_category]
    planing = 0.1 * mass / (vessel.length * vessel.beam) * (1 + math.sqrt(category) * dynamic_load_factor(vessel))
    return 2.4 * mass**0.33 + 20, planing, 0.35 * vessel.length + 14.6


def bottom_pressures(vessel: Vessel) -> Modes:
    """The pressures on the bottom.

        displacement = (2.4 m^0.33 + 20)·kDC·kL;   planing = 0.1 m·(1 + √kDC·nCG)/(LWL·BC)·kL
        least = 0.45 m^0.33 + 0.9 LWL·kDC

    Args:
        vessel: its mass m [kg], length LWL and chine beam BC [m], and its category's kDC [-]

    Range: motor craft.
    Source: ISO 12215-5:2008, 8.1.

    >>> from scantling.models.codes.vessel import example_boat
    >>> [round(pressure, 1) for pressure in bottom_pressures(example_boat(position=0.6))]  # m^0.33 = 20.89
    [70.1, 144.5, 18.4]
    """
    displacement, planing, _ = _base_pressures(vessel)
    category, along = CATEGORY_FACTORS[vessel.design_category], longitudinal_factor(vessel)
    least = 0.45 * (1000 * vessel.displacement) ** 0.33 + 0.9 * vessel.length * category
    return Modes(displacement * category * along, planing * along, least)


def height_factor(vessel: Vessel, elevation: float) -> float:
    """kZ, by which the side's pressure falls from the waterline to the deck's edge.

        kZ = (Z − h)/Z, from 0 to 1

    Args:
        vessel: its depth less its draught, Z [m]
        elevation: of the panel's centre above the base line; h is that less the draught [m]

    Range: the side.
    Source: ISO 12215-5:2008, 7.6.

    >>> from scantling.models.codes.vessel import example_boat
    >>> round(height_factor(example_boat(depth=2.0), 1.1), 2)
    0.75
    """
    if elevation <= vessel.draught:
        return 1.0
    return max(vessel.known("depth") - elevation, 0.0) / (vessel.depth - vessel.draught)


def side_pressures(vessel: Vessel, height: float) -> Modes:
    """The pressures on the side. Categories A and B take the greater mode; C and D, that which governs the bottom.

        (Pk + kZ·(X − Pk))·kDC·kL;   X = Pd in displacement mode, and 0.25 Pp in planing mode;   least = 0.9 LWL·kDC

    Args:
        vessel: for Pd and Pp, the bottom's before any factor, and the deck's Pk [kPa]
        height: kZ, the `height_factor` [-]

    Range: motor craft.
    Source: ISO 12215-5:2008, 8.1.

    >>> from scantling.models.codes.vessel import example_boat
    >>> [round(pressure, 1) for pressure in side_pressures(example_boat(position=0.6), 0.5)]  # means with 18.1
    [44.1, 27.1, 9.0]
    """
    displacement, planing, deck = _base_pressures(vessel)
    category = CATEGORY_FACTORS[vessel.design_category]
    low, fast = (
        (deck + height * (at_waterline - deck)) * category * longitudinal_factor(vessel)
        for at_waterline in (displacement, 0.25 * planing)
    )
    return Modes(low, fast, 0.9 * vessel.length * category)


def deck_pressures(vessel: Vessel) -> Modes:
    """The pressures on a deck, which are alike in both modes but for the `area_factor`.

        (0.35 LWL + 14.6)·kDC·kL;   least = 5

    Args:
        vessel: its length LWL [m]

    Range: motor craft.
    Source: ISO 12215-5:2008, 8.1.

    >>> from scantling.models.codes.vessel import example_boat
    >>> round(deck_pressures(example_boat(position=0.6, design_category="B")).planing, 2)  # 0.8 × 18.1
    14.48
    """
    pressure = _base_pressures(vessel)[2] * CATEGORY_FACTORS[vessel.design_category] * longitudinal_factor(vessel)
    return Modes(pressure, pressure, 5.0)


def superstructure_pressures(vessel: Vessel, face: str) -> Modes:
    """The pressures on a superstructure.

        (0.35 LWL + 14.6)·kDC·kSUP;   kSUP = 1 for a front, 0.67 for a side, 0.5 for a top;   least = 5

    Args:
        vessel: its length LWL [m]
        face: front, side or top

    Range: motor craft. Every part is taken as walked on, which gives the greater kSUP and the least pressure.
    Source: ISO 12215-5:2008, 8.1.7 and Table 4.

    >>> from scantling.models.codes.vessel import example_boat
    >>> round(superstructure_pressures(example_boat(), "top").planing, 2)
    9.05
    """
    pressure = _base_pressures(vessel)[2] * CATEGORY_FACTORS[vessel.design_category] * _SUPERSTRUCTURE_FACTORS[face]
    return Modes(pressure, pressure, 5.0)


def bulkhead_pressure(head: float, is_tank: bool) -> float:
    """The pressure on a watertight bulkhead or a tank's boundary. It does not fall with area.

        P = 7 hB, or 10 hB for a tank or a collision bulkhead

    Args:
        head: hB [m]
        is_tank: whether it is sized as a tank's boundary

    Range: still water.
    Source: ISO 12215-5:2008, 8.3.

    >>> bulkhead_pressure(1.5, is_tank=True)
    15.0
    """
    return (10.0 if is_tank else 7.0) * head
