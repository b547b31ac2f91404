"""Design pressures, in kPa."""

import math

from ...charts import read_chart
from ...compiler import formula
from ..vessel import Vessel
from .loads import acceleration, bottom_deadrise, design_draught

STEEPEST_SIDE = 55.0  # degrees
FORE_END = 0.875  # x/L from which it starts
SLAM_FORMULAS = BY_SECTION, BY_LENGTH = "by-section", "by-length"
_HEAD = 9.8  # kPa for each metre of sea water

# One program's readings of the rule's charts.
_AREA_FACTORS = ((0.001, 1.0), (0.005, 0.86), (0.01, 0.76), (0.05, 0.47), (0.1, 0.37))
_ACCELERATION_FACTORS = ((0.4, 0.8), (1.0, 2.0))
_LENGTH_FACTORS = ((0.0, 0.25), (0.1, 0.39), (0.2, 0.52), (0.3, 0.66), (0.4, 0.8), (0.5, 0.92), (0.555, 1.0))
_LENGTH_FACTORS += ((0.9, 1.0), (1.0, 0.5))
_WET_DECK_FACTORS = ((0.0, 0.5), (0.2, 0.4), (0.7, 0.4), (0.8, 1.0))

_SMALL_CRAFT_AREA_FACTORS = ((250.0, 0.85), (500.0, 0.75), (750.0, 0.6), (1000.0, 0.5), (1250.0, 0.4))
_SUPERSTRUCTURE = {  # of plating, and of stiffeners: up to 12.2 m of length, and from 30.5 m
    "front": ((24.1, 37.9), (24.1, 24.1)),
    "side": ((10.3, 13.8), (10.3, 10.3)),
    "top": ((6.9, 8.6), (6.9, 8.6)),
}


def local_acceleration(vessel: Vessel) -> float:
    """The vertical acceleration at the craft's `position`, in g.

        nxx = Kv·ncg;   Kv = 0.8 up to 0.4 L from aft, and then linear to 2 at the bow

    Args:
        vessel: its position x/L, and its own Kv if it has one [-]

    Range: Kv is read from a chart.
    Source: ABS High-Speed Craft rules (2022), 3-2-2/1.1.1. The chart is through one program.

    >>> from scantling.models.codes.vessel import example_vessel
    >>> round(local_acceleration(example_vessel(position=0.75)), 4)  # 1.5 × 0.337
    0.5054
    """
    return (vessel.acceleration_factor or read_chart(_ACCELERATION_FACTORS, vessel.position)) * acceleration(vessel)


def reference_area(vessel: Vessel) -> float:
    """The area against which a member's is measured, in cm².

        AR = 6.95 W/d

    Args:
        vessel: its displacement W [kg] and `design_draught` d [m]

    Range: any craft.
    Source: ABS High-Speed Craft rules (2022), 3-2-2/1.1.

    >>> from scantling.models.codes.vessel import example_vessel
    >>> round(reference_area(example_vessel()))
    2316667
    """
    return 6950 * vessel.displacement / design_draught(vessel)


@formula
def area_factor(area_ratio: float, spacing: float, length: float) -> float:
    """FD, by which an impact pressure falls as its area grows.

        FD ≥ 0.4;   for L ≤ 24, FD ≥ 0.85, 0.75, 0.6, 0.5 and 0.4 at s = 250, 500, 750, 1,000 and 1,250

    Args:
        area_ratio: AD/AR, the member's `design_area` over the `reference_area` [-]
        spacing: s [mm]
        length: L [m]

    Range: FD is read from a chart, linearly between five points.
    Source: ABS High-Speed Craft rules (2022), 3-2-2/1.1. The chart and the floor for small craft are each through
        one program.

    >>> [round(area_factor(0.03, 500.0, length), 3) for length in (30.0, 20.0)]
    [0.615, 0.75]
    """
    least = read_chart(_SMALL_CRAFT_AREA_FACTORS, spacing) if length <= 24.0 else 0.4
    return max(read_chart(_AREA_FACTORS, area_ratio), least)


def slamming_pressure(vessel: Vessel, deadrise: float) -> float:
    """The slam on a small area of the bottom or the side, before the `area_factor`.

        p = 0.1 W/(Lw·Bw)·(1 + nxx)·(70 − βx)/(70 − βcg)

    Args:
        vessel: its displacement W [kg], waterline length Lw and beam Bw [m], and `bottom_deadrise` βcg [°]
        deadrise: βx: a bottom's `bottom_deadrise`, or a side's slope up to 55 [°]

    Range: clear of the centre of gravity.
    Source: ABS High-Speed Craft rules (2022), 3-2-2/1.1.1 and 1.3.1.

    >>> from scantling.models.codes.vessel import example_vessel
    >>> round(slamming_pressure(example_vessel(), 20.0), 1)  # 0.1 × 10⁶/640 × 1.337
    208.9
    """
    shape = (70 - deadrise) / (70 - bottom_deadrise(vessel.deadrise))
    return _at_rest(vessel) * (1 + local_acceleration(vessel)) * shape


def _at_rest(vessel: Vessel) -> float:
    return 100 * vessel.displacement / (vessel.waterline_length * vessel.waterline_beam)


def slam_at_lcg(vessel: Vessel) -> float:
    """The slam on a small area of the bottom at the centre of gravity, before the `area_factor`.

        p = 0.1 W/(Lw·Bw)·(1 + ncg)

    Args:
        vessel: its displacement W [kg], waterline length Lw and beam Bw [m], and `acceleration` ncg [g]

    Range: at any deadrise.
    Source: ABS High-Speed Craft rules (2022), 3-2-2/1.1.1.

    >>> from scantling.models.codes.vessel import example_vessel
    >>> round(slam_at_lcg(example_vessel(position=0.4)), 1)  # 0.1 × 10⁶/640 × 1.337
    208.9
    """
    return _at_rest(vessel) * (1 + acceleration(vessel))


def slam_by_length(vessel: Vessel) -> float:
    """The slam on a small area of a short craft's bottom, which the rule allows in place of `slamming_pressure`.

        p = FV·pcg;   FV = 0.25 at the stern, 1 from 0.555 L to 0.9 L, and 0.5 at the bow

    Args:
        vessel: its position x/L [-], and its `slam_at_lcg` pcg [kPa]

    Range: L < 61 m. FV is read from a chart.
    Source: ABS High-Speed Craft rules (2022), 3-2-2/1.1.2. The chart is through one program.

    >>> from scantling.models.codes.vessel import example_vessel
    >>> round(slam_by_length(example_vessel(position=0.4)), 1)  # 0.8 × 208.9
    167.1
    """
    return read_chart(_LENGTH_FACTORS, vessel.position) * slam_at_lcg(vessel)


def side_slam_share(vessel: Vessel, elevation: float) -> float:
    """The share of its `slamming_pressure` that the side takes at a height.

        1 up to y = d, and in the forward 0.125 L;   above d:  (D − y)/(D − d) for L < 24, else 1 up to L/12 and then 0

    Args:
        vessel: its length L, draught d and depth D [m]
        elevation: y, above the base line [m]

    Range: under 24 m, the rest is made up by the `side_sea_pressure` at the deck.
    Source: ABS High-Speed Craft rules (2022), 3-2-2/1.3.1.

    >>> from scantling.models.codes.vessel import example_vessel
    >>> [side_slam_share(example_vessel(length=length, depth=7.0), 6.0) for length in (20.0, 64.0, 72.0)]
    [0.25, 0.0, 1.0]
    """
    if elevation <= vessel.draught or vessel.position >= FORE_END:
        return 1.0
    if vessel.length < 24:
        return max(vessel.known("depth") - elevation, 0.0) / (vessel.depth - vessel.draught)
    return float(elevation <= vessel.length / 12)


def fore_end_pressures(vessel: Vessel, flare: float) -> tuple[float, float]:
    """The impact on the side at the fore end: on its plating, and on its stiffeners and frames.

        p = 0.28 Fa·CF·9.8·(0.22 + 0.15 tan α)·(0.4 V·sin β + 0.6 √L)²;   Fa = 3.25 and 1;   CF = 0.0125 L ≤ 1

    Args:
        vessel: its length L [m], speed V [knots] and entry angle β, of the waterline to the centreline [°]
        flare: α, from the vertical [°]

    Range: the forward 0.125 L of a craft from 30 m. It does not fall with area.
    Source: ABS High-Speed Craft rules (2022), 3-2-2/1.3.3, through one program and ABS's rules for yachts.

    >>> from scantling.models.codes.vessel import example_vessel
    >>> [round(p, 1) for p in fore_end_pressures(example_vessel(entry_angle=30.0), 45.0)]  # 2.195 × 0.37 × 10.8²
    [307.9, 94.7]
    """
    velocity = 0.4 * vessel.speed * math.sin(math.radians(vessel.entry_angle)) + 0.6 * math.sqrt(vessel.length)
    shape = 0.22 + 0.15 * math.tan(math.radians(flare))
    on_stiffeners = 0.28 * min(0.0125 * vessel.length, 1.0) * _HEAD * shape * velocity**2
    return 3.25 * on_stiffeners, on_stiffeners


def bottom_sea_pressure(vessel: Vessel) -> float:
    """The sea's pressure on the bottom.

        p = 9.8 (0.64 H + d);   H = 0.0172 L + 3.653,  H ≥ h

    Args:
        vessel: its length L, `design_draught` d and wave height h [m]

    Range: one of two programs has H ≥ h, which is the safe reading.
    Source: ABS High-Speed Craft rules (2022), 3-2-2/1.1.3.

    >>> from scantling.models.codes.vessel import example_vessel
    >>> round(bottom_sea_pressure(example_vessel()), 1)  # 9.8 × (0.64 × 4.754 + 3)
    59.2
    """
    return _HEAD * (0.64 * max(0.0172 * vessel.length + 3.653, vessel.wave_height) + design_draught(vessel))


def side_sea_pressure(vessel: Vessel, elevation: float) -> float:
    """The sea's pressure on the side.

        p = 9.8 (Hs − y);   Hs = max(0.083 L + d, D + 1.22) for L < 30, else 0.64 H + d
        p ≥ 0.49 L up to y = L/15 and in the forward 0.125 L;   p ≥ 0.323 L elsewhere

    Args:
        vessel: its length L, `design_draught` d and depth D [m]
        elevation: y, above the base line [m]

    Range: H is that of `bottom_sea_pressure`.
    Source: ABS High-Speed Craft rules (2022), 3-2-2/1.3.2. The floors are through one program.

    >>> from scantling.models.codes.vessel import example_vessel
    >>> [round(side_sea_pressure(example_vessel(), y), 1) for y in (1.0, 4.0, 5.0)]  # 59.2 − 9.8; 0.49 L; 0.323 L
    [49.4, 31.4, 20.7]
    """
    length, at_base = vessel.length, bottom_sea_pressure(vessel)
    if length < 30:
        at_base = _HEAD * max(0.083 * length + design_draught(vessel), vessel.known("depth") + 1.22)
    is_wetter = elevation <= length / 15 or vessel.position >= FORE_END
    return max(at_base - _HEAD * elevation, (0.05 if is_wetter else 0.033) * _HEAD * length)


def wet_deck_pressure(vessel: Vessel, clearance: float) -> float:
    """The slam on a small area of a multihull's wet deck, before the `area_factor`.

        p = 3 F1·V·(4 h/√L + 1)·(1 − 0.85 ha/h) for L < 61
        p = 55 F1·V^0.1·(5 h/√L + 1)·(1 − 0.35 ha/h) from there, with V ≤ 20

    Args:
        vessel: its speed V [knots], wave height h and length L [m], and its position, or its own F1 [-]
        clearance: ha, above the waterline, taken as at most 1.176 h [m]

    Range: F1 is read from a chart. From 61 m the two programs differ, and this is the greater for h > 1 m.
    Source: ABS High-Speed Craft rules (2022), 3-2-2/3.5. The chart is through one program.

    >>> from scantling.models.codes.vessel import example_vessel
    >>> round(wet_deck_pressure(example_vessel(length=25.0), 1.25), 1)  # 3 × 0.4 × 30 × 3 × 0.575
    62.1
    """
    factor = vessel.wet_deck_factor or read_chart(_WET_DECK_FACTORS, vessel.position)
    sea, gap = vessel.wave_height / math.sqrt(vessel.length), min(clearance / vessel.wave_height, 1.176)
    if vessel.length < 61:
        return 3 * factor * vessel.speed * (4 * sea + 1) * (1 - 0.85 * gap)
    return 55 * factor * min(vessel.speed, 20) ** 0.1 * (5 * sea + 1) * (1 - 0.35 * gap)


def deck_pressure(vessel: Vessel, is_exposed: bool, cargo: float) -> float:
    """The pressure on a deck.

        p = 0.2 L + 7.6 if exposed, else 0.1 L + 6.1;   p ≥ w·(1 + 0.5 nxx)

    Args:
        vessel: its length L [m]
        is_exposed: whether it is an open freeboard deck, or an open deck in the forward quarter
        cargo: w, at rest [kPa]

    Range: the 5 kPa of an accommodation deck is left out, since the second formula always gives more.
    Source: ABS High-Speed Craft rules (2022), 3-2-2/5.

    >>> from scantling.models.codes.vessel import example_vessel
    >>> [round(deck_pressure(example_vessel(), False, cargo), 1) for cargo in (0.0, 20.0)]  # 20 × 1.168
    [12.5, 23.4]
    """
    least = 0.2 * vessel.length + 7.6 if is_exposed else 0.1 * vessel.length + 6.1
    return max(least, cargo * (1 + 0.5 * local_acceleration(vessel)))


def superstructure_pressures(length: float, face: str) -> tuple[float, float]:
    """The pressures on a superstructure's plating, and on its stiffeners.

        p = the rule's values at L = 12.2 and L = 30.5, linear between

    Args:
        length: L [m]
        face: front, side or top

    Range: a top is taken as forward, which is the higher of the rule's two.
    Source: ABS High-Speed Craft rules (2022), 3-2-2, Table 4.

    >>> [round(pressure, 1) for pressure in superstructure_pressures(21.35, "front")]
    [31.0, 24.1]
    """
    plating, stiffeners = (read_chart(((12.2, short), (30.5, long)), length) for short, long in _SUPERSTRUCTURE[face])
    return plating, stiffeners


def bulkhead_pressure(head: float) -> float:
    """The pressure on a watertight bulkhead.

        p = 9.8 h

    Args:
        head: h [m]

    Range: sea water, at rest.
    Source: ABS High-Speed Craft rules (2022), 3-2-2/9.3.

    >>> bulkhead_pressure(2.0)
    19.6
    """
    return _HEAD * head


def tank_pressure(vessel: Vessel, head: float) -> float:
    """The pressure on a tank's boundary.

        p = 10.05 (1 + 0.5 nxx)·h

    Args:
        vessel: for its `local_acceleration` nxx [g]
        head: h [m]

    Range: liquids up to 1,025 kg/m³. The liquid is taken to fill the whole head, so the rule's 9.8 h never governs.
    Source: ABS High-Speed Craft rules (2022), 3-2-2/9.1.

    >>> from scantling.models.codes.vessel import example_vessel
    >>> round(tank_pressure(example_vessel(), 2.0), 1)  # 20.1 × 1.168
    23.5
    """
    return 10.05 * (1 + 0.5 * local_acceleration(vessel)) * head
