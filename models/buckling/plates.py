"""Classical buckling of columns, beam-columns and plates, after Shama, *Buckling of Ship Structure*."""

import math
from typing import NamedTuple

from ..compiler import formula
from ..materials.library import POISSON
from .columns import johnson_ostenfeld

PLATE_EDGES = ("pinned", "clamped")
PINNED, CLAMPED = range(len(PLATE_EDGES))


class PlateStresses(NamedTuple):
    """MPa, compression positive."""

    along: float
    across: float
    bending: float  # in the plate's plane: the stress along one long edge, and its opposite along the other
    shear: float


@formula
def plate_buckling_stress(coefficient: float, modulus: float, thickness: float, width: float) -> float:
    """σ = k·π²E/(12(1 − ν²))·(t/b)².

    >>> round(plate_buckling_stress(4.0, 70_000.0, 6.0, 300.0), 1)
    101.2
    """
    return coefficient * modulus * (math.pi**2 / (12.0 * (1.0 - POISSON**2))) * (thickness / width) ** 2


@formula
def compression_coefficient(aspect: float, edges: float) -> float:
    """k on the width of the loaded edge, for a plate that is `aspect` times as long, with all edges alike.

    A long plate takes the least value over all wavelengths, 4 or 6.97 (Timoshenko and Gere). A short
    one tends to a strip of its own length, four times as strong when clamped.
    """
    pinned = (1.0 / aspect + aspect) ** 2 if aspect < 1.0 else 4.0
    clamped = max(4.0 / aspect**2 + 2.0, 6.97)
    return clamped if edges == CLAMPED else pinned


@formula
def shear_coefficient(aspect: float, edges: float) -> float:
    """k on the short side, for sides in the ratio `aspect`. Shama's values, which are 10% under the exact ones."""
    squat = min(aspect, 1.0 / aspect) ** 2
    return 8.1 + 5.1 * squat if edges == CLAMPED else 4.8 + 3.6 * squat


@formula
def bending_coefficient(edges: float) -> float:
    """k of a long plate bent in its plane (Shama; Timoshenko and Gere for clamped edges)."""
    return 39.6 if edges == CLAMPED else 24.0


@formula
def combined_utilization(compression: float, bending: float, shear: float) -> float:
    """The loads over those that just meet Shama's Rc + Rb² + Rs² = 1, each R a stress over its buckling stress.

    >>> combined_utilization(0.64, 0.0, 0.6)
    1.0
    """
    return 0.5 * (compression + math.sqrt(compression**2 + 4.0 * (bending**2 + shear**2)))


@formula
def plate_buckling_utilization(
    length: float, width: float, thickness: float, modulus: float, proof: float, edges: float, stresses: PlateStresses
) -> float:
    """1 at buckling, each kind of stress with Johnson and Ostenfeld's correction. Tension is given no credit."""
    aspect = length / width
    along = plate_buckling_stress(compression_coefficient(aspect, edges), modulus, thickness, width)
    across = plate_buckling_stress(compression_coefficient(1.0 / aspect, edges), modulus, thickness, length)
    bending = plate_buckling_stress(bending_coefficient(edges), modulus, thickness, width)
    shear = plate_buckling_stress(shear_coefficient(aspect, edges), modulus, thickness, min(length, width))
    return combined_utilization(
        max(stresses.along, 0.0) / johnson_ostenfeld(along, proof)
        + max(stresses.across, 0.0) / johnson_ostenfeld(across, proof),
        stresses.bending / johnson_ostenfeld(bending, proof),
        stresses.shear / johnson_ostenfeld(shear, proof / math.sqrt(3.0)),
    )
