"""The thickness of plating, in mm."""

import math

from ...charts import held
from ...compiler import formula
from ..vessel import Vessel
from .pressures import design_speed


@formula
def plate_design_stress(welded: float, welded_tensile: float) -> float:
    """The stress that plating is allowed, in MPa.

        σd = min(0.6 σuw, 0.9 σyw)

    Args:
        welded: σyw, the welded proof stress [MPa]
        welded_tensile: σuw [MPa]

    Range: metal.
    Source: ISO 12215-5:2008, 10.3.

    >>> plate_design_stress(125.0, 270.0), plate_design_stress(115.0, 165.0)
    (112.5, 99.0)
    """
    return min(0.6 * welded_tensile, 0.9 * welded)


@formula
def curvature_factor(crown: float, short_side: float) -> float:
    """kC, by which curved plating may be thinner.

        kC = 1.1 − 3.33 c/b, held between 0.5 and 1

    Args:
        crown: c, over the short side [mm]
        short_side: b [mm]

    Range: plating that is curved one way.
    Source: ISO 12215-5:2008, 10.3.

    >>> [round(curvature_factor(crown, 500.0), 3) for crown in (0.0, 50.0, 200.0)]
    [1.0, 0.767, 0.5]
    """
    return held(1.1 - 3.33 * crown / short_side, 0.5, 1.0)


@formula
def thickness_for_pressure(pressure: float, short_side: float, long_side: float, allowed: float) -> float:
    """The thickness that a pressure needs, before the `curvature_factor`.

        t = b·√(P·k2/(1000 σd));   k2 = (0.271 r² + 0.910 r − 0.554)/(r² − 0.313 r + 1.351), or 0.5 for r > 2

    Args:
        pressure: P [kPa]
        short_side: b [mm]
        long_side: l, with r = l/b [mm]
        allowed: σd [MPa]

    Range: metal.
    Source: ISO 12215-5:2008, 10.3.

    >>> [round(thickness_for_pressure(90.0, 300.0, side, 112.5), 2) for side in (300.0, 900.0)]  # k2 = 0.308, 0.5
    [4.71, 6.0]
    """
    aspect = long_side / short_side
    fitted = (0.271 * aspect**2 + 0.910 * aspect - 0.554) / (aspect**2 - 0.313 * aspect + 1.351)
    return short_side * math.sqrt(1e-3 * pressure * (0.5 if aspect > 2.0 else fitted) / allowed)


def least_shell_thickness(vessel: Vessel, is_bottom: bool) -> float:
    """The least thickness of the bottom or the side, before the `alloy_factor`.

        t/k5 = 1 + 0.02 V + 0.1 m^0.33 for the bottom, and 1 + 0.1 m^0.33 for the side

    Args:
        vessel: its `design_speed` V [knots] and mass m [kg]
        is_bottom: or else the side

    Range: aluminium.
    Source: ISO 12215-5:2008, 10.6.

    >>> from scantling.models.codes.vessel import example_boat
    >>> [round(least_shell_thickness(example_boat(), is_bottom), 2) for is_bottom in (True, False)]
    [3.69, 3.09]
    """
    return 1 + 0.02 * design_speed(vessel) * is_bottom + 0.1 * (1000 * vessel.displacement) ** 0.33


@formula
def alloy_factor(welded: float) -> float:
    """k5, by which a stronger alloy may be thinner.

        k5 = √(125/σy)

    Args:
        welded: σy, taken as the welded proof stress [MPa]

    Range: aluminium. The standard writes σy, and one program takes it as unwelded. The welded is the safe reading.
    Source: ISO 12215-5:2008, 10.6.

    >>> alloy_factor(125.0)
    1.0
    """
    return math.sqrt(125.0 / welded)


def least_deck_thickness(vessel: Vessel) -> float:
    """The least thickness of a deck.

        t = 1.35 + 0.06 LWL

    Args:
        vessel: its length LWL [m]

    Range: aluminium.
    Source: ISO 12215-5:2008, 10.6.

    >>> from scantling.models.codes.vessel import example_boat
    >>> round(least_deck_thickness(example_boat()), 2)
    1.95
    """
    return 1.35 + 0.06 * vessel.length
