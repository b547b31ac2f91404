"""The hull girder and a catamaran's cross structure by the ABS High-Speed Craft rules, for arrays of designs.

Each requirement is the greatest over `crafts`, which are the cases of one craft.
"""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..array_types import Floats
from ..codes.abs_hsc_2022 import hull_girder
from ..codes.abs_hsc_2022.internals import frame_plating
from ..codes.abs_hsc_2022.loads import cross_loads, shear_force
from ..codes.abs_hsc_2022.materials import material_factor
from ..codes.abs_hsc_2022.plating import shear_buckling_stress
from ..codes.craft import Craft
from ..compiler import formula, over_rows
from ..materials.rule_sets import RuleStrengths, welded_at
from .members import Clause

_USUAL_CROSS_DECK = 0.5  # of the craft's length: an assumption, on the short side

Demand = tuple[Clause, Floats, Floats]
"""A clause, what it requires and what is offered."""


def modulus_demands(
    crafts: Sequence[Craft], inertia: Floats, levers: Floats, plate_factors: Floats, stiffener_factors: Floats
) -> Iterator[Demand]:
    """Each piece of plating needs, at its distance from the neutral axis, the modulus for its alloy's Q.

    So do its stiffeners, where their alloy is the weaker. `inertia` is in m⁴, and `levers` in m.
    """
    moduli, weaker = 1e4 * inertia / levers, np.where(stiffener_factors > plate_factors, stiffener_factors, 0.0)
    for_size = max(map(hull_girder.modulus_for_size, crafts))
    for_moment = max(map(hull_girder.modulus_for_moment, crafts))
    yield Clause("hull_modulus", "3-2-1/1.1.1", "cm²·m", "size and speed"), for_size * plate_factors, moduli
    yield Clause("hull_modulus", "3-2-1/1.1.2", "cm²·m", "greatest moment"), for_moment * plate_factors, moduli
    yield (
        Clause("hull_stiffener_modulus", "3-2-1/1.1", "cm²·m", "the stiffeners' alloy"),
        max(for_size, for_moment) * weaker,
        moduli,
    )


def inertia_demand(crafts: Sequence[Craft], inertia: Floats) -> Demand:
    """`inertia` is in m⁴."""
    required = np.full_like(inertia, max(map(hull_girder.girder_inertia, crafts)))
    return Clause("hull_inertia", "3-2-1/1.5", "cm²·m²", "stiffness"), required, 1e4 * inertia


class ShearedPlate(NamedTuple):
    """Plating between stiffeners and frames, in mm and MPa."""

    thickness: float
    width: float
    span: float
    alloy: RuleStrengths


class _ShearLimits(NamedTuple):
    allowed: float
    buckling: float


@formula
def _shear_limits(plate: ShearedPlate) -> _ShearLimits:
    """The two stresses that the hull girder's shear must keep below."""
    return _ShearLimits(
        hull_girder.allowed_shear_stress(material_factor(plate.alloy)),
        shear_buckling_stress(plate.thickness, plate.width, plate.span, welded_at(plate.alloy, plate.thickness)),
    )


def shear_demands(crafts: Sequence[Craft], plates: Any, rows: NDArray[np.intp], flows: Floats) -> Iterator[Demand]:
    """`flows` are in N/mm for a force of 1 kN, and `rows` says which of the `ShearedPlate`s bears each."""
    stresses, limits = max(map(shear_force, crafts)) * flows / plates.thickness[rows], over_rows(_shear_limits, plates)
    yield Clause("hull_shear", "3-2-1/1.9.4", "MPa", "shear stress"), stresses, limits.allowed[rows]
    yield Clause("hull_shear_buckling", "3-2-3/1.5.2", "MPa", "hull girder"), stresses, limits.buckling[rows]


class CrossDeck(NamedTuple):
    """The box between a catamaran's hulls: the wet deck, and the next deck above it. In mm and MPa."""

    span: float  # between the hulls
    depth: float
    thicknesses: tuple[Floats, Floats]
    frame_spacings: tuple[Floats, Floats]
    strength: Floats  # unwelded, of the weaker


def cross_deck_length(craft: Craft) -> float:
    return craft.cross_deck_length or _USUAL_CROSS_DECK * craft.length


def _box_modulus(box: CrossDeck, widths: list[Floats], web: float) -> Floats:
    """The lesser section modulus, in cm²·m, of two flanges of these widths with a web between them."""
    lower, upper = (width * thickness for width, thickness in zip(widths, box.thicknesses, strict=True))
    web_area = web * box.depth
    area = lower + upper + web_area
    axis = (upper + 0.5 * web_area) / area  # over the depth, from the lower
    inertia = upper + web_area / 3 - area * axis**2
    return 1e-5 * box.depth * inertia / np.maximum(axis, 1 - axis)


def cross_demands(crafts: Sequence[Craft], box: CrossDeck) -> Iterator[Demand]:
    """In transverse bending, each frame brings its attached plating. Shear and torsion need the cross beams."""
    craft = crafts[0]
    loads, length = max(map(cross_loads, crafts)), cross_deck_length(craft)  # one factor scales all three
    attached = np.vectorize(frame_plating)
    widths = [attached(spacing, box.span) * 1e3 * length / spacing for spacing in box.frame_spacings]
    for_strength = np.ones_like(box.strength) / box.strength
    yield (
        Clause("cross_modulus", "3-2-1/3.5.3", "cm²·m", "transverse bending"),
        hull_girder.cross_modulus(loads.bending, 1.0) * for_strength,
        _box_modulus(box, widths, 0.0),
    )
    if not (beams := int(craft.cross_beams)):
        return
    web_area = np.array([0.01 * box.depth * craft.cross_web_thickness])
    force = hull_girder.end_beam_force(loads.torsion, beams, length)
    # An end beam has plating on one side only.
    flange = np.array([0.5 * frame_plating(1e3 * length / (beams - 1), box.span)])
    yield (
        Clause("cross_shear_area", "3-2-1/3.5.3", "cm²", "vertical shear"),
        hull_girder.cross_shear_area(loads.shear, 1.0) * for_strength,
        beams * web_area,
    )
    yield (
        Clause("cross_beam_modulus", "3-2-1, App. 2", "cm²·m", "torsion, end beam"),
        hull_girder.cross_beam_modulus(force, 1e-3 * box.span, 1.0) * for_strength,
        _box_modulus(box, [flange, flange], craft.cross_web_thickness),
    )
    yield (
        Clause("cross_beam_shear_area", "3-2-1, App. 2", "cm²", "torsion, end beam"),
        hull_girder.cross_shear_area(force, 1.0) * for_strength,
        web_area,
    )
