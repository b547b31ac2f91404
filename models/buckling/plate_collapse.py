"""Collapse stress of a long plate in compression, by the methods that Collette (2005) compares in §3.3.2."""

import math
from typing import NamedTuple

from ..compiler import formula


class Plate(NamedTuple):
    """A long plate that is held along both edges, with `haz_width` of softened metal at each. In mm and MPa."""

    width: float
    thickness: float
    haz_width: float
    modulus: float
    proof: float
    haz_proof: float
    heat_treated: bool


@formula
def slenderness(width: float, thickness: float, proof: float, modulus: float) -> float:
    """A plate's slenderness β.

        β = (b/t)·√(σ0/E)

    Args:
        width: b [mm]
        thickness: t [mm]
        proof: σ0 [MPa]
        modulus: E [MPa]

    Range: any plate. A long pinned one buckles elastically at σ0 when β = 1.9.
    Source: Collette (2005), Eq 16.

    >>> round(slenderness(300.0, 6.0, 175.0, 70_000.0), 2)  # 50/√400
    2.5
    """
    return width / thickness * math.sqrt(proof / modulus)


@formula
def haz_share(plate: Plate) -> float:
    """The share of the width that lies in the HAZ of either edge."""
    return min(2.0 * plate.haz_width / plate.width, 1.0)


@formula
def welded_proof(plate: Plate) -> float:
    """The proof stress averaged over the width."""
    return plate.proof - haz_share(plate) * (plate.proof - plate.haz_proof)


@formula
def faulkner_ratio(beta: float) -> float:
    """A long plate's collapse stress over its yield stress, by Faulkner's formula.

        σu/σ0 = 2/β − 1/β² for β ≥ 1, else 1

    Args:
        beta: β, the plate's `slenderness` [-]

    Range: steel plates in compression. Faulkner's reduction for residual stress is left out.
    Source: Faulkner, as given by Collette (2005), Eq 17.

    >>> faulkner_ratio(2.0)
    0.75
    """
    return (2.0 - 1.0 / max(beta, 1.0)) / max(beta, 1.0)


@formula
def wide_plate_ratio(long_ratio: float, beta: float, width_over_length: float) -> float:
    """The collapse stress of a plate that is loaded on its long edges, over its yield stress.

        σu/σ0 = min[(s/l)·w + 0.1 (1 − s/l)·(1 + 1/β²)², 1]

    Args:
        long_ratio: w, the σu/σ0 of a long plate of the same β. The rule takes `frankland_ratio` [-]
        beta: β, on the short side s [-]
        width_over_length: l/s, the loaded edge over the side along the load [-]

    Range: written for steel, with l ≥ s. A longer plate gets w.
    Source: IACS CSR for Bulk Carriers, Ch 5, App 1, [2.2], in the Korean Register's edition of 2014.

    >>> round(wide_plate_ratio(0.75, 2.0, 2.0), 3)  # 0.5 × 0.75 + 0.05 × 1.25²
    0.453
    """
    edges = min(1.0 / width_over_length, 1.0)
    return min(edges * long_ratio + 0.1 * (1.0 - edges) * (1.0 + 1.0 / beta**2) ** 2, 1.0)


@formula
def faulkner_plate(plate: Plate) -> float:
    """Collapse stress by `faulkner_ratio`, with the parent metal's proof stress. Welds are ignored."""
    return plate.proof * faulkner_ratio(slenderness(plate.width, plate.thickness, plate.proof, plate.modulus))


@formula
def paik_duran_plate(plate: Plate) -> float:
    """Collapse stress of a welded aluminium plate, by Paik and Duran's formula.

        σu/σeq = min(1.1 − 0.215 β′, 1) for β′ ≤ 2.2, else 0.81 − 0.083 β′;   β′ = (b/t)·√(σeq/E)

    Args:
        plate: σeq is its `welded_proof`. The source also counts a HAZ at the loaded edges [mm, MPa]

    Range: fitted to 25 finite-element plates of 5383-H116, with a deflection of 0.009 b and no residual stress.
    Source: Paik and Duran, as given by Collette (2005), Eq 18.

    >>> round(paik_duran_plate(Plate(240.0, 6.0, 0.0, 70_000.0, 175.0, 175.0, False)), 2)  # β′ = 2: 175 × 0.67
    117.25
    """
    beta = slenderness(plate.width, plate.thickness, welded_proof(plate), plate.modulus)
    return welded_proof(plate) * (min(1.1 - 0.215 * beta, 1.0) if beta <= 2.2 else 0.81 - 0.083 * beta)


@formula
def frankland_ratio(beta: float) -> float:
    """The effective share of a long plate's width, by Frankland's formula.

        be/b = 2.25/β − 1.25/β² for β > 1.25, else 1

    Args:
        beta: β, the plate's `slenderness` at the stress along its edges [-]

    Range: steel plates with moderate distortion.
    Source: Frankland, as given by SSC-411 (2000), Eq 2.1.1.2-3, and IACS CSR for Bulk Carriers, Ch 5, App 1, [2.2].

    >>> round(frankland_ratio(2.5), 2)  # 0.9 − 0.2
    0.7
    """
    return 2.25 / beta - 1.25 / beta**2 if beta > 1.25 else 1.0
