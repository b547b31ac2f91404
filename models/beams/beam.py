"""A beam with its attached plating, under an even pressure. In mm, N and kPa."""

import math
from typing import NamedTuple

from ..compiler import formula


class BeamSection(NamedTuple):
    """A cross-section without its plating. Heights are from the plate's surface."""

    area: float
    centroid: float
    inertia: float
    depth: float


class PlatedSection(NamedTuple):
    area: float
    inertia: float
    modulus: float  # the lesser of the two


class Ends(NamedTuple):
    """How a beam is held, by beam theory. For an even load w on a span l, the first three are divisors."""

    moment: float  # of w·l²
    shear: float  # of w·l
    deflection: float  # of w·l⁴/EI; doubled for a free end, which may deflect twice as much
    buckling_span: float  # over l: the span at which it counts as a hinged beam under a grillage


FIXED_ENDS = Ends(12.0, 2.0, 384.0, 1.0)
CANTILEVER = Ends(2.0, 1.0, 16.0, math.pi / 1.8751)  # as stiff in its first mode


class Beam(NamedTuple):
    span: float
    breadth: float  # of the plating that loads it
    pressure: float
    ends: Ends


@formula
def with_plating(section: BeamSection, plate_area: float, thickness: float) -> PlatedSection:
    """A cross-section together with the plating that bends with it.

        I = I₀ + Ap·t²/12 + (A₀·Ap/A)·(z₀ + t/2)²

    Args:
        section: its area A₀ [mm²], centroid z₀ [mm] and inertia I₀ [mm⁴]
        plate_area: Ap [mm²]
        thickness: t [mm]; 0 for plating that is taken as a line

    Range: elastic, of one metal.
    Source: the parallel-axis theorem.

    >>> round(with_plating(BeamSection(50.0, 2.5, 1250 / 12, 5.0), 10.0, 1.0).modulus, 6)  # 10 × 6²/6
    60.0
    """
    area, gap = section.area + plate_area, section.centroid + 0.5 * thickness
    plate_share = plate_area / area
    inertia = section.inertia + plate_area * thickness**2 * (1.0 / 12.0) + plate_share * section.area * gap**2
    centroid = section.centroid - plate_share * gap
    return PlatedSection(area, inertia, inertia / max(section.depth - centroid, thickness + centroid))


@formula
def bending_moment(beam: Beam) -> float:
    """The greatest bending moment, in N·mm. With clamped ends it is p·b·l²/12, at the supports.

    Range: elastic. A continuous beam is clamped if its spans are equal and all loaded.
    Source: beam theory; the same as ABS High-Speed Craft rules (2022), 3-2-4/1.3.1.

    >>> round(bending_moment(Beam(1000.0, 300.0, 100.0, FIXED_ENDS)))  # 0.1 × 300 × 1000²/12
    2500000
    """
    return beam.pressure * beam.breadth * beam.span**2 * (1e-3 / beam.ends.moment)


@formula
def end_shear(beam: Beam) -> float:
    """The greatest shear force, in N. With clamped ends it is p·b·l/2.

    >>> round(end_shear(Beam(1000.0, 300.0, 100.0, CANTILEVER)))  # 0.1 × 300 × 1000
    30000
    """
    return beam.pressure * beam.breadth * beam.span * (1e-3 / beam.ends.shear)
