"""Clauses of the Aluminum Association's 2005 Specification, without safety factors. In MPa."""

import math

from ..buckling.plate_collapse import Plate, haz_share
from ..compiler import formula


@formula
def association_buckling(x: float, proof: float, intercept: float, modulus: float, aged: bool) -> float:
    """Yield, a straight line, then Euler's curve: with no strength after buckling."""
    slope, end = association_line(intercept, modulus, aged)
    return min(proof, intercept - slope * x if x < end else math.pi**2 * modulus / x**2)


@formula
def association_column(length_ratio: float, proof: float, modulus: float, aged: bool) -> float:
    """Strength of a column whose length is `length_ratio` radii of gyration (2005 Specification, §3.4.7)."""
    return association_buckling(length_ratio, proof, association_column_intercept(proof, aged), modulus, aged)


_MPA_PER_KSI = 6.895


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
