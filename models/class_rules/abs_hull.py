"""The hull girder and a catamaran's cross structure by the ABS High-Speed Craft rules, for arrays of designs.

Each requirement is the greatest over the cases of the vessel.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from ..array_types import Floats
from ..beams.beam import BeamSection, PlatedSection, with_plating
from ..clauses import Clause, ClauseResult
from ..codes.abs_hsc_2022 import hull_girder
from ..codes.abs_hsc_2022.internals import frame_plating
from ..codes.abs_hsc_2022.loads import cross_loads, shear_force
from ..codes.abs_hsc_2022.materials import material_factor, unwelded_strength
from ..codes.abs_hsc_2022.plating import shear_buckling_stress
from ..codes.vessel import Vessel
from ..compiler import formula, over_rows
from ..materials.rule_sets import RuleStrengths, welded_at
from ..records import map_fields
from .hull_girder import CrossDeck, HullGirder

_USUAL_CROSS_DECK = 0.5  # of the vessel's length: an assumption, on the short side

_FOR_SIZE = Clause("hull_modulus", "3-2-1/1.1.1", "cm²·m", "size and speed")
_FOR_MOMENT = Clause("hull_modulus", "3-2-1/1.1.2", "cm²·m", "greatest moment")
_FOR_STIFFENERS = Clause("hull_stiffener_modulus", "3-2-1/1.1", "cm²·m", "the stiffeners' alloy")
_INERTIA = Clause("hull_inertia", "3-2-1/1.5", "cm²·m²", "stiffness")
_SHEAR = Clause("hull_shear", "3-2-1/1.9.4", "MPa", "shear stress")
_SHEAR_BUCKLING = Clause("hull_shear_buckling", "3-2-3/1.5.2", "MPa", "hull girder")
_CROSS_MODULUS = Clause("cross_modulus", "3-2-1/3.5.3", "cm²·m", "transverse bending")
_CROSS_SHEAR = Clause("cross_shear_area", "3-2-1/3.5.3", "cm²", "vertical shear")
_END_BEAM_MODULUS = Clause("cross_beam_modulus", "3-2-1, App. 2", "cm²·m", "torsion, end beam")
_END_BEAM_SHEAR = Clause("cross_beam_shear_area", "3-2-1, App. 2", "cm²", "torsion, end beam")


class _PlatingLimits(NamedTuple):
    plate_factor: float
    stiffener_factor: float  # 0 unless the stiffeners' alloy is the weaker
    allowed_shear: float
    shear_buckling: float


@formula
def _limits_of(
    thickness: float, width: float, span: float, plate: RuleStrengths, stiffener: RuleStrengths
) -> _PlatingLimits:
    """The alloys' factors Q, and the two stresses that the hull girder's shear must keep below."""
    of_plate, of_stiffener = material_factor(plate), material_factor(stiffener)
    return _PlatingLimits(
        of_plate,
        of_stiffener if of_stiffener > of_plate else 0.0,
        hull_girder.allowed_shear_stress(of_plate),
        shear_buckling_stress(thickness, width, span, welded_at(plate, thickness)),
    )


def girder_checks(cases: Sequence[Vessel], girder: HullGirder) -> Iterator[ClauseResult]:
    """Each piece of plating needs, at its distance from the neutral axis, the modulus for its alloy's Q."""
    plating = girder.thickness, girder.width, girder.span, girder.plate_alloy, girder.stiffener_alloy
    limits = over_rows(_limits_of, tuple(map_fields(np.ravel, field) for field in plating))
    limits = map_fields(lambda field: field.reshape(girder.levers.shape), limits)
    moduli = 1e4 * girder.inertia / girder.levers
    for_size = max(map(hull_girder.modulus_for_size, cases))
    for_moment = max(map(hull_girder.modulus_for_moment, cases))
    for_stiffeners = max(for_size, for_moment) * limits.stiffener_factor
    inertia = max(map(hull_girder.girder_inertia, cases))
    shear = max(map(shear_force, cases)) * girder.shear_flows / girder.thickness
    yield ClauseResult(_FOR_SIZE, for_size * limits.plate_factor, moduli)
    yield ClauseResult(_FOR_MOMENT, for_moment * limits.plate_factor, moduli)
    yield ClauseResult(_FOR_STIFFENERS, for_stiffeners, moduli)
    yield ClauseResult(_INERTIA, inertia, 1e4 * girder.inertia)
    yield ClauseResult(_SHEAR, shear, limits.allowed_shear)
    yield ClauseResult(_SHEAR_BUCKLING, shear, limits.shear_buckling)


@formula
def _box_section(depth: float, lower: float, upper: float, web: float) -> PlatedSection:
    """Two flanges and a web, as areas in mm² on their mid-planes. The lower flange is the others' attached plating."""
    area = upper + web
    centroid = depth * (upper + 0.5 * web) / area
    inertia = depth**2 * (upper + web / 3.0) - area * centroid**2
    return with_plating(BeamSection(area, centroid, inertia, depth), lower, 0.0)


def _box_modulus(deck: CrossDeck, widths: Sequence[Floats | float], web_thickness: float) -> Floats:
    """In cm²·m, with these widths of the two decks."""
    lower, upper = (width * thickness for width, thickness in zip(widths, deck.thicknesses, strict=True))
    return 1e-5 * over_rows(_box_section, (deck.depth, lower, upper, web_thickness * deck.depth)).modulus


def cross_checks(cases: Sequence[Vessel], deck: CrossDeck) -> Iterator[ClauseResult]:
    """In transverse bending, each frame brings its attached plating. Shear and torsion need the cross beams."""
    vessel, loads = cases[0], max(map(cross_loads, cases))  # one factor scales all three
    length = vessel.cross_deck_length or _USUAL_CROSS_DECK * vessel.length
    strength = np.minimum(*(over_rows(unwelded_strength, alloy) for alloy in deck.alloys))
    widths = [
        over_rows(frame_plating, (spacing, deck.span)) * 1e3 * length / spacing for spacing in deck.frame_spacings
    ]
    for_bending = hull_girder.cross_modulus(loads.bending, 1.0) / strength
    yield ClauseResult(_CROSS_MODULUS, for_bending, _box_modulus(deck, widths, 0.0))
    if not (beams := int(vessel.cross_beams)):
        return
    web_area = 0.01 * deck.depth * vessel.cross_web_thickness
    yield ClauseResult(_CROSS_SHEAR, hull_girder.cross_shear_area(loads.shear, 1.0) / strength, beams * web_area)
    force = hull_girder.end_beam_force(loads.torsion, beams, length)
    flange = 0.5 * frame_plating(1e3 * length / (beams - 1), deck.span)  # an end beam has plating on one side only
    for_torsion = hull_girder.cross_beam_modulus(force, 1e-3 * deck.span, 1.0) / strength
    yield ClauseResult(_END_BEAM_MODULUS, for_torsion, _box_modulus(deck, [flange, flange], vessel.cross_web_thickness))
    yield ClauseResult(_END_BEAM_SHEAR, hull_girder.cross_shear_area(force, 1.0) / strength, web_area)
