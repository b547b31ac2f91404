"""Collapse stress of a long plate in compression, by the methods that Collette (2005) compares in §3.3.2."""

import math
from typing import NamedTuple

from ..compiler import formula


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
def frankland_ratio(beta: float) -> float:
    """The effective share of a plate, 2.25/β − 1.25/β², and 1 up to β = 1.25."""
    return 2.25 / beta - 1.25 / beta**2 if beta > 1.25 else 1.0
