"""What stiffeners and frames need."""

import numpy as np

from ...compiler import formula

FLAT_BAR, FLANGED_WEB, OUTSTAND = 12.0, 40.0, 12.0
"""The greatest width over thickness, by 11.7."""


@formula
def section_modulus(pressure: float, spacing: float, span: float, welded: float) -> float:
    """The section modulus that a member needs with its plating, in cm³.

        SM = 83.33e-9 P·s·lu²/(0.7 σyw)

    Args:
        pressure: P [kPa]
        spacing: s [mm]
        span: lu [mm]
        welded: σyw, the welded proof stress [MPa]

    Range: metal. The member is taken as straight, without the standard's credit kCS for a curved one.
    Source: ISO 12215-5:2008, 11.4.

    >>> round(section_modulus(70.0, 300.0, 1000.0, 125.0), 1)
    20.0
    """
    return 83.33e-9 / 0.7 * pressure * spacing * span**2 / welded


@formula
def web_area(pressure: float, spacing: float, span: float, welded: float) -> float:
    """The area that a member's web needs, in cm².

        Aw = 5e-6 P·s·lu/(0.4 σyw)

    Args:
        pressure: P [kPa]
        spacing: s [mm]
        span: lu [mm]
        welded: σyw, the welded proof stress [MPa]

    Range: metal that is welded to its plating.
    Source: ISO 12215-5:2008, 11.4.

    >>> round(web_area(100.0, 300.0, 1000.0, 125.0), 1)
    3.0
    """
    return 5e-6 / 0.4 * pressure * spacing * span / welded


@formula
def attached_plating(spacing: float, thickness: float) -> float:
    """The width of plating that bends with a member, in mm.

        b = min(s, 60 t)

    Args:
        spacing: s [mm]
        thickness: t [mm]

    Range: aluminium.
    Source: ISO 12215-5:2008, 11.6.

    >>> attached_plating(300.0, 4.0)
    240.0
    """
    return min(spacing, 60.0 * thickness)


@formula
def web_slenderness(shear_share: float, bending_share: float) -> float:
    """The greatest height of a tee's or an angle's web over its thickness.

        h/t ≤ 40, or 40 √(Aw/Aw,required) below 80% of the design stress

    Args:
        shear_share: Aw,required/Aw [-]
        bending_share: the same of the section modulus [-]

    Range: aluminium. Both stresses must be below 80%. With no load there is no limit.
    Source: ISO 12215-5:2008, 11.7.

    >>> print(web_slenderness(0.25, 0.9), web_slenderness(0.25, 0.5))
    40.0 80.0
    """
    return FLANGED_WEB / np.sqrt(shear_share if max(shear_share, bending_share) < 0.8 else 1.0)


@formula
def crown_slenderness(shear_share: float, bending_share: float) -> float:
    """The greatest width of a hat's crown over its thickness.

        d/t ≤ 25, or 25 √(SM/SM,required) below 80% of the design stress

    Args:
        shear_share: Aw,required/Aw [-]
        bending_share: SM,required/SM [-]

    Range: aluminium. Both stresses must be below 80%.
    Source: ISO 12215-5:2008, 11.7.

    >>> print(crown_slenderness(0.9, 0.25), crown_slenderness(0.5, 0.25))
    25.0 50.0
    """
    return 25.0 / np.sqrt(bending_share if max(shear_share, bending_share) < 0.8 else 1.0)
