"""Clauses of Eurocode 9: EN 1999-1-1:2007 and its 1998 draft, without safety factors. In MPa."""

import math

from ..buckling.plate_collapse import Plate, haz_share
from ..compiler import formula


@formula
def eurocode9_column(slenderness: float, heat_treated: bool) -> float:
    """The reduction factor χ for flexural buckling of a column.

        χ = min(1/(φ + √(φ² − λ²)), 1);   φ = ½ (1 + α·(λ − λ0) + λ²)
        class A: α = 0.2, λ0 = 0.1;   class B: α = 0.32, λ0 = 0

    Args:
        slenderness: λ = √(Aeff·fo/Ncr) [-]
        heat_treated: buckling class A if so, else B

    Range: λ ≥ 0. The code's factor κ for welds is not included.
    Source: EN 1999-1-1:2007, §6.3.1, through two programs that implement it.

    >>> round(eurocode9_column(1.0, True), 3)  # φ = 1.09
    0.656
    """
    imperfection = max(0.2 * (slenderness - 0.1), 0.0) if heat_treated else 0.32 * slenderness
    phi = 0.5 * (1.0 + imperfection + slenderness**2)
    return min(1.0 / (phi + math.sqrt(phi**2 - slenderness**2)), 1.0)


@formula
def eurocode9_thinning(width_ratio: float, proof: float, heat_treated: bool, welded: bool, outstand: bool) -> float:
    """The factor ρc on the thickness of a slender wall, for its local buckling.

        ρc = min(C1/x − C2/x², 1);   x = (b/t)/√(250/fo)

        C1, C2                            internal   outstand
        class A, unwelded                 32, 220    10, 24
        class A welded, or B unwelded     29, 198    9, 20
        class B, welded                   25, 150    8, 16

    Args:
        width_ratio: b/t [-]
        proof: fo [MPa]
        heat_treated: buckling class A if so, else B
        outstand: whether one edge is free

    Range: uniform compression.
    Source: EN 1999-1-1:2007, §6.1.5, through a program that implements it; the form is Collette's (2005) Eq 20.

    >>> round(eurocode9_thinning(44.0, 250.0, True, False, False), 3)  # 32/44 − 220/44²
    0.614
    """
    weaknesses = (0 if heat_treated else 1) + (1 if welded else 0)
    if outstand:
        c1, c2 = (10.0, 24.0) if weaknesses == 0 else (9.0, 20.0) if weaknesses == 1 else (8.0, 16.0)
    else:
        c1, c2 = (32.0, 220.0) if weaknesses == 0 else (29.0, 198.0) if weaknesses == 1 else (25.0, 150.0)
    x = max(width_ratio * math.sqrt(proof / 250.0), 2.0 * c2 / c1)  # below its peak the fit has no meaning
    return min(c1 / x - c2 / x**2, 1.0)


@formula
def eurocode9_haz_factor_1998(heat_treated: bool) -> float:
    """The share of the strength that is left in the HAZ, by the 1998 draft.

        ρhaz = 0.65 if heat-treated, else 0.86

    Args:
        heat_treated: true for 6082-T6, false for 5083 [-]

    Range: those two alloys. Any other takes the value of its kind.
    Source: ENV 1999-1-1:1998; the clause was not seen. These values reproduce Collette (2005), Tables 10 and 11.

    >>> eurocode9_haz_factor_1998(True)
    0.65
    """
    return 0.65 if heat_treated else 0.86


@formula
def eurocode9_haz_factor_2007(proof: float, haz_proof: float, heat_treated: bool) -> float:
    """The share of the proof stress that is left in the HAZ.

        ρo,haz = fo,haz / fo;   fo,haz ≤ 125 MPa if heat-treated, the most that the code gives a 6000-series alloy

    Args:
        proof: fo [MPa]
        haz_proof: fo,haz, the material's own [MPa]

    Range: MIG welds. The code lowers it for TIG and for thick parts.
    Source: EN 1999-1-1:2007, §6.1.6.2 and Table 3.2.

    >>> round(eurocode9_haz_factor_2007(260.0, 138.0, True), 2)  # 6082-T6
    0.48
    """
    return (min(haz_proof, 125.0) if heat_treated else haz_proof) / proof


@formula
def eurocode9_with_haz(thinning: float, share: float, haz_factor: float) -> float:
    """The share of a wall's area that counts. In the HAZ the larger of the two reductions governs.

        Aeff/A = (1 − s)·ρc + s·min(ρc, ρhaz)

    Args:
        thinning: ρc, for local buckling [-]
        share: s, the HAZ's share of the wall's width [-]
        haz_factor: ρhaz [-]

    Range: each from 0 to 1.
    Source: Eurocode 9; the clause was not seen. This reading reproduces Collette (2005), Tables 10 and 11.

    >>> round(eurocode9_with_haz(0.8, 0.25, 0.6), 2)  # 0.75 × 0.8 + 0.25 × 0.6
    0.75
    """
    return thinning - share * max(thinning - haz_factor, 0.0)


@formula
def _eurocode9_plate(plate: Plate, haz_factor: float) -> float:
    """Collapse stress of a plate held along both edges: the proof stress on its effective area.

        σu = fo·Aeff/A, by `eurocode9_thinning` and `eurocode9_with_haz`

    Args:
        plate: it counts as welded if it has any HAZ [mm, MPa]
        haz_factor: ρhaz [-]

    Range: longitudinal welds only. The code's check of squashing at a transverse weld is left out.
    Source: Eurocode 9, as described by Collette (2005), §3.3.2.4.

    >>> round(_eurocode9_plate(Plate(100.0, 10.0, 25.0, 70_000.0, 260.0, 138.0, True), 0.6))  # 260 × (1 + 0.6)/2
    208
    """
    welded = plate.haz_width > 0.0
    thinning = eurocode9_thinning(plate.width / plate.thickness, plate.proof, plate.heat_treated, welded, False)
    return plate.proof * eurocode9_with_haz(thinning, haz_share(plate), haz_factor)


@formula
def eurocode9_1998_plate(plate: Plate) -> float:
    """Collapse stress of a plate, with the HAZ factor of the 1998 draft."""
    return _eurocode9_plate(plate, eurocode9_haz_factor_1998(plate.heat_treated))


@formula
def eurocode9_2007_plate(plate: Plate) -> float:
    """Collapse stress of a plate, with the HAZ factor of the 2007 edition."""
    return _eurocode9_plate(plate, eurocode9_haz_factor_2007(plate.proof, plate.haz_proof, plate.heat_treated))
