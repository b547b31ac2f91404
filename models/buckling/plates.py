"""Classical buckling of flat plates, after Shama, *Buckling of Ship Structure*."""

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
    """Elastic buckling stress of a flat plate.

        σE = k·π²E/(12 (1 − ν²))·(t/b)²;   ν = 0.3

    Args:
        coefficient: k, for the load and the edges [-]
        modulus: E [MPa]
        thickness: t [mm]
        width: b, the side on which k is defined [mm]

    Range: thin plates. Above half the proof stress, correct it by `johnson_ostenfeld`.
    Source: Shama, *Buckling of Ship Structure*; also Ueda, Rashed and Abdel-Nasser (1992), Eq 1.

    >>> round(plate_buckling_stress(4.0, 70_000.0, 6.0, 300.0), 1)  # 4 × 0.9038 × 70,000/50²
    101.2
    """
    return coefficient * modulus * (math.pi**2 / (12.0 * (1.0 - POISSON**2))) * (thickness / width) ** 2


@formula
def compression_coefficient(aspect: float, edges: float) -> float:
    """The buckling coefficient k of a plate in uniform compression, on the width b of its loaded edge.

        pinned: k = (1/α + α)² for α < 1, else 4;   clamped: k = max(4/α² + 2, 6.97)

    A long plate takes the least value over all wavelengths. A short one tends to a column of length a, which is four
    times as strong when clamped.

    Args:
        aspect: α = a/b, with a along the load [-]
        edges: `PINNED` or `CLAMPED`, for all four

    Range: α > 0. The clamped value is on the safe side, most of all for a plate that is nearly square.
    Source: Timoshenko and Gere, whose section was not seen. No source is known for the short clamped plate's form.

    >>> compression_coefficient(0.5, PINNED), compression_coefficient(4.0, CLAMPED)
    (6.25, 6.97)
    """
    pinned = (1.0 / aspect + aspect) ** 2 if aspect < 1.0 else 4.0
    clamped = max(4.0 / aspect**2 + 2.0, 6.97)
    return clamped if edges == CLAMPED else pinned


@formula
def shear_coefficient(aspect: float, edges: float) -> float:
    """The buckling coefficient k of a plate in shear, on its short side b.

        pinned: k = 4.8 + 3.6 (b/a)²;   clamped: k = 8.1 + 5.1 (b/a)²

    Args:
        aspect: a/b, or its inverse [-]
        edges: `PINNED` or `CLAMPED`, for all four

    Range: any rectangle. The values are 10% under the exact ones.
    Source: Shama, *Buckling of Ship Structure*, on plates in pure shear.

    >>> round(shear_coefficient(2.0, PINNED), 1)  # 4.8 + 3.6/4
    5.7
    """
    side_ratio_squared = min(aspect, 1.0 / aspect) ** 2
    return 8.1 + 5.1 * side_ratio_squared if edges == CLAMPED else 4.8 + 3.6 * side_ratio_squared


@formula
def bending_coefficient(edges: float) -> float:
    """The buckling coefficient k of a plate that is bent in its plane, on its width.

        k = 24 if pinned, 39.6 if clamped

    Args:
        edges: `PINNED` or `CLAMPED` [-]

    Range: long plates.
    Source: Shama, *Buckling of Ship Structure*, for pinned edges; Timoshenko and Gere for clamped ones (not seen).

    >>> bending_coefficient(PINNED)
    24.0
    """
    return 39.6 if edges == CLAMPED else 24.0


@formula
def combined_utilization(compression: float, bending: float, shear: float) -> float:
    """The factor U by which combined loads exceed those that just buckle a plate.

        Rc/U + (Rb/U)² + (Rs/U)² = 1,   so that   U = ½ (Rc + √(Rc² + 4 (Rb² + Rs²)))

    Args:
        compression: Rc, the stress over the buckling stress in compression alone [-]
        bending: Rb, the same for bending in the plane [-]
        shear: Rs, the same for shear [-]

    Range: Rc ≥ 0, with the loads growing in proportion.
    Source: Shama, *Buckling of Ship Structure*, the interaction of shear, bending and compression (Fig 34).

    >>> combined_utilization(0.64, 0.0, 0.6)  # 0.64 + 0.6² = 1
    1.0
    """
    return 0.5 * (compression + math.sqrt(compression**2 + 4.0 * (bending**2 + shear**2)))


@formula
def plate_buckling_utilization(
    length: float, width: float, thickness: float, modulus: float, proof: float, edges: float, stresses: PlateStresses
) -> float:
    """A plate's stresses over those at which it buckles, when all grow in proportion.

        U = combined_utilization(σx/σx,cr + σy/σy,cr, σb/σb,cr, τ/τcr)

    Each critical stress has Johnson and Ostenfeld's correction; in shear, with σ0/√3 for σ0.

    Args:
        length: a, along σx [mm]
        width: b [mm]
        thickness: t [mm]
        modulus: E [MPa]
        proof: σ0 [MPa]
        edges: `PINNED` or `CLAMPED`, for all four
        stresses: σx, σy, σb and τ [MPa]

    Range: flat plates. A tensile σx or σy counts as zero.
    Source: Shama, *Buckling of Ship Structure*, on combined loading. Two of his interactions are joined here: that of
        compression both ways, and that of compression, bending and shear.

    >>> stresses = PlateStresses(50.6, 0.0, 0.0, 0.0)  # half of the buckling stress, 101.2
    >>> round(plate_buckling_utilization(1200.0, 300.0, 6.0, 70_000.0, 260.0, PINNED, stresses), 2)
    0.5
    """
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
