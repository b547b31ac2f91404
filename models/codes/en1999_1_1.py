"""Clauses of Eurocode 9: EN 1999-1-1:2007 and its 1998 draft, without safety factors. In MPa."""

import math

from ..buckling.plate_collapse import Plate, haz_share
from ..compiler import formula


@formula
def eurocode9_column(slenderness: float, heat_treated: bool) -> float:
    """χ of EN 1999-1-1 §6.3.1, for buckling class A (heat-treated) or B.

    >>> round(eurocode9_column(1.0, True), 3)
    0.656
    """
    imperfection = max(0.2 * (slenderness - 0.1), 0.0) if heat_treated else 0.32 * slenderness
    phi = 0.5 * (1.0 + imperfection + slenderness**2)
    return min(1.0 / (phi + math.sqrt(phi**2 - slenderness**2)), 1.0)


@formula
def eurocode9_thinning(width_ratio: float, proof: float, heat_treated: bool, welded: bool, outstand: bool) -> float:
    """ρc = C1/x − C2/x², with x = (b/t)/√(250/σ0): the share of a slender wall's thickness that counts (Eq 20).

    >>> eurocode9_thinning(44.0, 250.0, True, False, False)
    0.6136...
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
    """ρhaz of the 1998 draft, ENV 1999-1-1, as Collette (2005) takes it in §3.3.2."""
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
    """The share of a wall's area that counts. In the HAZ the larger of the two reductions governs."""
    return thinning - share * max(thinning - haz_factor, 0.0)


@formula
def _eurocode9_plate(plate: Plate, haz_factor: float) -> float:
    welded = plate.haz_width > 0.0
    thinning = eurocode9_thinning(plate.width / plate.thickness, plate.proof, plate.heat_treated, welded, False)
    return plate.proof * eurocode9_with_haz(thinning, haz_share(plate), haz_factor)


@formula
def eurocode9_plate(plate: Plate) -> float:
    return _eurocode9_plate(plate, eurocode9_haz_factor_1998(plate.heat_treated))


@formula
def eurocode9_2007_plate(plate: Plate) -> float:
    return _eurocode9_plate(plate, eurocode9_haz_factor_2007(plate.proof, plate.haz_proof, plate.heat_treated))
