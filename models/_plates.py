"""Collapse stress of a long plate in compression, by the methods that Collette (2005) compares in §3.3.2."""

import math
from typing import NamedTuple

from ._compile import formula

_MPA_PER_KSI = 6.895


class Plate(NamedTuple):
    """Held along both edges, each with `haz_width` of softened metal. In mm and MPa."""

    width: float
    thickness: float
    haz_width: float
    modulus: float
    proof: float
    haz_proof: float
    heat_treated: bool


@formula
def slenderness(width: float, thickness: float, proof: float, modulus: float) -> float:
    return width / thickness * math.sqrt(proof / modulus)


@formula
def haz_share(plate: Plate) -> float:
    return min(2.0 * plate.haz_width / plate.width, 1.0)


@formula
def welded_proof(plate: Plate) -> float:
    """The proof stress averaged over the width."""
    return plate.proof - haz_share(plate) * (plate.proof - plate.haz_proof)


@formula
def faulkner_ratio(beta: float) -> float:
    """σu/σ0 = 2/β − 1/β², and 1 below β = 1 (Collette Eq 17).

    >>> faulkner_ratio(2.0)
    0.75
    """
    return (2.0 - 1.0 / max(beta, 1.0)) / max(beta, 1.0)


@formula
def wide_plate_ratio(long_ratio: float, beta: float, width_over_length: float) -> float:
    """σu/σ0 of a plate loaded on its long edges, from that of a long plate as slender (IACS CSR)."""
    edges = min(1.0 / width_over_length, 1.0)
    return min(edges * long_ratio + 0.1 * (1.0 - edges) * (1.0 + 1.0 / beta**2) ** 2, 1.0)


@formula
def faulkner_plate(plate: Plate) -> float:
    """Fitted to steel; it takes no account of welds."""
    return plate.proof * faulkner_ratio(slenderness(plate.width, plate.thickness, plate.proof, plate.modulus))


@formula
def paik_duran_plate(plate: Plate) -> float:
    """Collette Eq 18, with the HAZ along the long edges only. Fitted to finite-element plates of 5383."""
    beta = slenderness(plate.width, plate.thickness, welded_proof(plate), plate.modulus)
    return welded_proof(plate) * (min(1.1 - 0.215 * beta, 1.0) if beta <= 2.2 else 0.81 - 0.083 * beta)


@formula
def association_line(intercept: float, modulus: float, aged: bool) -> tuple[float, float]:
    """The slope D of the Aluminum Association's inelastic line B − D·x, and the slenderness C at which it ends."""
    slope = intercept / 10.0 * math.sqrt(intercept / modulus) * (1.0 if aged else math.sqrt(6.0) / 2.0)
    return slope, (0.41 if aged else 2.0 / 3.0) * intercept / slope


@formula
def association_plate_intercept(proof: float, aged: bool) -> float:
    return proof * (1.0 + (proof / _MPA_PER_KSI) ** (1.0 / 3.0) / (11.4 if aged else 7.6))


@formula
def association_column_intercept(proof: float, aged: bool) -> float:
    return proof * (1.0 + math.sqrt(proof / (_MPA_PER_KSI * (2250.0 if aged else 1000.0))))


@formula
def association_plate_stress(width_ratio: float, proof: float, modulus: float, aged: bool) -> float:
    """Collette Eq 19, for one metal, with its strength after buckling."""
    x = 1.6 * width_ratio
    intercept = association_plate_intercept(proof, aged)
    slope, _ = association_line(intercept, modulus, aged)
    if x <= (0.35 if aged else 0.5) * intercept / slope:
        return min(proof, intercept - slope * x)
    return min(proof, (2.27 if aged else 2.04) * math.sqrt(intercept * modulus) / x)


@formula
def association_plate(plate: Plate) -> float:
    """Where over 15% of the width is HAZ, the strength is averaged with that of a plate which is all HAZ."""
    width_ratio = plate.width / plate.thickness
    unwelded = association_plate_stress(width_ratio, plate.proof, plate.modulus, plate.heat_treated)
    welded = association_plate_stress(width_ratio, plate.haz_proof, plate.modulus, False)
    share = haz_share(plate) if haz_share(plate) > 0.15 else 0.0
    return unwelded - share * max(unwelded - welded, 0.0)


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


PLATE_METHODS = {
    "faulkner": faulkner_plate,
    "paik-duran": paik_duran_plate,
    "aluminum-association": association_plate,
    "eurocode9": eurocode9_plate,
    "eurocode9-2007": eurocode9_2007_plate,
}
