"""Plating, stiffeners and frames by the ABS High-Speed Craft rules."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from ..clauses import Clause, Comparison
from ..codes.abs_hsc_2022 import internals, plating, pressures
from ..codes.abs_hsc_2022.loads import bottom_deadrise
from ..codes.abs_hsc_2022.materials import unwelded_strength, welded_strength
from ..codes.vessel import Vessel, beam_design_area, plate_design_area
from ..compiler import formula
from ..materials.rule_sets import RuleStrengths
from ..panels.geometry import CrossSection, one_web, section_as_built, shear_thickness, widest_bay
from ..panels.shapes import BULB, NO_FLANGE, is_closed
from .frames import FrameLimits
from .members import (
    NOT_KNOWN,
    USUAL_NOTCH_RATIO,
    FrameRequirements,
    Member,
    MemberCheck,
    Place,
    bays_of,
    flange_bay,
    member_check,
    plate_sides,
    plated_stiffener,
    thickest_wall,
)

USUAL_FLARE = 45.0  # degrees, of a side whose slope is not known; an assumption, on the high side
GREATEST_FLARE = 80.0  # since its tangent has no bound


class Allowances(NamedTuple):
    """A location's constants. A share is the allowed stress over the welded strength."""

    plate_slam_share: float  # 3-2-3, Table 2
    plate_sea_share: float
    stiffener_slam_share: float  # 3-2-4, Table 1
    stiffener_sea_share: float
    frame_slam_share: float
    frame_sea_share: float
    frame_shear_share: float  # 3-2-4/1.9.1
    deflection: float  # K4, of 3-2-4/1.3.2; where the rule gives none, the stricter
    thickness_coefficient: float  # 3-2-3/1.3.3; the wet deck is taken as the side
    thickness_floor: float


_ALLOWANCES = {
    "bottom": Allowances(0.9, 0.55, 0.65, 0.5, 0.8, 0.6, 0.75, 0.0021, 0.7, 4.0),
    "side": Allowances(0.9, 0.55, 0.6, 0.5, 0.8, 0.6, 0.5, 0.0021, 0.62, 3.5),
    "wet-deck": Allowances(0.9, 0.9, 0.75, 0.75, 0.75, 0.75, 0.5, 0.0018, 0.62, 3.5),
    "strength-deck": Allowances(0.6, 0.6, 0.33, 0.33, 0.75, 0.75, 0.5, 0.0018, 0.62, 3.5),
    "deck": Allowances(0.6, 0.6, 0.4, 0.4, 0.75, 0.75, 0.5, 0.0018, 0.52, 3.5),
    "bulkhead": Allowances(0.95, 0.95, 0.85, 0.85, 0.85, 0.85, 0.5, 0.0018, 0.52, 3.5),
    "tank": Allowances(0.6, 0.6, 0.6, 0.6, 0.6, 0.6, 0.5, 0.0021, 0.52, 3.5),
    "superstructure": Allowances(0.6, 0.6, 0.7, 0.7, 0.7, 0.7, 0.5, 0.0018, 0.0, 0.0),
}
# Two assumptions, since the rule's own clauses were not seen.
_ALLOWANCES |= {"collision-bulkhead": _ALLOWANCES["tank"], "internal": _ALLOWANCES["deck"]}


class DesignPressures(NamedTuple):
    """All that a craft and a place ask of any design. "Sea" is every pressure that does not fall with area."""

    slam: float  # on a small area
    added_to_slam: float  # whatever the area
    plate_fore_end: float
    beam_fore_end: float  # on a stiffener or a frame
    plate_sea: float
    stiffener_sea: float
    frame_sea: float
    is_slammed: float  # so that a pressure of the user's counts as a slam
    reference_area: float  # mm²
    length: float
    given_area_factor: float
    allowances: Allowances

    @property
    def greatest(self) -> float:
        slam = self.slam * (self.given_area_factor or 1.0) + self.added_to_slam
        return max(slam, self.plate_fore_end, self.plate_sea)


def design_pressures(cases: Sequence[Vessel], place: Place) -> DesignPressures:
    """The worst of each pressure over the cases of one craft, which are all in its midship body or all at one place."""
    vessel = cases[0]
    place = place.at(vessel.position)
    allowances = _ALLOWANCES[place.location]
    if place.location == "bottom" and not 0.3 <= vessel.position <= 0.7:
        allowances = allowances._replace(plate_slam_share=1.0)
    in_cases = [(*_slam(case, place), *_fore_end(case, place), *_sea(case, place)) for case in cases]
    worst = tuple(map(max, zip(*in_cases, strict=True)))
    area = 100 * max(map(pressures.reference_area, cases))
    return DesignPressures._make((*worst, float(worst[0] > 0), area, vessel.length, vessel.area_factor, allowances))


def _slam(vessel: Vessel, place: Place) -> tuple[float, float]:
    """The part that falls with area, and the part that does not."""
    match place.location:
        case "bottom":
            if vessel.slam_formula == pressures.BY_LENGTH:
                slam = pressures.slam_by_length(vessel)
            else:
                deadrise = vessel.deadrise if place.slope is None else place.slope
                slam = pressures.slamming_pressure(vessel, bottom_deadrise(deadrise))
            return max(slam, vessel.is_at_lcg * pressures.slam_at_lcg(vessel)), 0.0
        case "side":
            slope = min(90 if place.slope is None else place.slope, pressures.STEEPEST_SIDE)
            share = pressures.side_slam_share(vessel, _lower_edge(vessel, place))
            at_deck = pressures.side_sea_pressure(vessel, vessel.depth) if 0 < share < 1 else 0.0
            return share * pressures.slamming_pressure(vessel, slope), (1 - share) * at_deck
        case "wet-deck" if vessel.wet_deck_height or place.lower_edge is None:
            return pressures.wet_deck_pressure(vessel, vessel.known("wet_deck_height")), 0.0
        case "wet-deck" if place.lower_edge is not None:
            return pressures.wet_deck_pressure(vessel, max(place.lower_edge - vessel.draught, 0.0)), 0.0
    return 0.0, 0.0


def _fore_end(vessel: Vessel, place: Place) -> tuple[float, float]:
    if place.location != "side" or vessel.position < pressures.FORE_END or vessel.length < 30:
        return 0.0, 0.0
    drawn = USUAL_FLARE if place.slope is None else min(90 - place.slope, GREATEST_FLARE)
    return pressures.fore_end_pressures(vessel, drawn if vessel.flare is None else vessel.flare)


def _sea(vessel: Vessel, place: Place) -> tuple[float, float, float]:
    """The pressures on the plating, a stiffener and a frame."""
    on_plating = on_frame = 0.0
    match place.location:
        case "bottom":
            on_plating = on_frame = pressures.bottom_sea_pressure(vessel)
        case "side":
            edge = _lower_edge(vessel, place)
            on_plating, on_frame = (pressures.side_sea_pressure(vessel, y) for y in (edge, place.frame_centre or edge))
        case "strength-deck" | "deck":
            on_plating = on_frame = pressures.deck_pressure(vessel, place.location == "strength-deck", place.cargo_load)
        case "bulkhead" | "collision-bulkhead" | "tank":
            at_edge = place.head_in(vessel)
            on_plating, on_frame = (
                pressures.tank_pressure(vessel, head) if place.location == "tank" else pressures.bulkhead_pressure(head)
                for head in (at_edge, max(at_edge - place.rise_to(place.frame_centre), 0.0))
            )
        case "superstructure":
            on_plating, on_frame = pressures.superstructure_pressures(vessel.length, place.superstructure_face)
            return on_plating, on_frame, on_frame
    return on_plating, on_plating, on_frame


def _lower_edge(vessel: Vessel, place: Place) -> float:
    """Of a side. Unless it is given, it is at the end of a straight bottom, or at the waterline."""
    if place.lower_edge is not None:
        return place.lower_edge
    half_beam = vessel.waterline_beam / (4 if vessel.hull_spacing else 2)
    return min(half_beam * math.tan(math.radians(vessel.deadrise)), vessel.draught)


@formula
def _pressures(
    design: DesignPressures, area: float, spacing: float, fore_end: float, sea: float, given: float
) -> tuple[float, float]:
    """The slam and the sea's pressure on a member that bears `area`, in mm². Neither is below the user's own."""
    charted = pressures.area_factor(area / design.reference_area, spacing, design.length)
    slam = design.slam * (design.given_area_factor if design.given_area_factor > 0.0 else charted)
    slam = max(slam + design.added_to_slam, fore_end, design.is_slammed * given)
    return slam, max(sea, (1.0 - design.is_slammed) * given)


@formula
def _slenderness_coefficient(shape: float, section: CrossSection) -> float:
    """The c of a web."""
    flanged = internals.BULB_FLAT if shape == BULB else internals.FLANGED_WEB
    return internals.FLAT_BAR if section.outstands == NO_FLANGE else flanged


CLAUSES = (
    Clause("plate_thickness", "3-2-3/1.3.1", "mm", "slamming"),
    Clause("plate_thickness", "3-2-3/1.3.1", "mm", "steady pressure"),
    Clause("plate_thickness", "3-2-3/1.3.2", "mm", "spacing"),
    Clause("plate_thickness", "3-2-3/1.3.3", "mm", "least"),
    Clause("plate_buckling", "3-2-3/1.5.1", "MPa", "hull girder"),
    Clause("stiffener_modulus", "3-2-4/1.3.1", "cm³", "slamming"),
    Clause("stiffener_modulus", "3-2-4/1.3.1", "cm³", "steady pressure"),
    Clause("stiffener_inertia", "3-2-4/1.3.2", "cm⁴", "deflection"),
    Clause("stiffener_shear_area", "3-2-4/1.9.1", "cm²", "shear"),
    Clause("stiffener_web", "3-2-4/1.9.1", "mm", "least"),
    Clause("stiffener_web", "3-2-4/1.5.6", "mm", "proportions"),
    Clause("stiffener_flange", "3-2-4/1.5.6", "mm", "proportions"),
    Clause("stiffener_buckling", "3-2-4/1.5.5", "MPa", "hull girder"),
)


@formula
def _of_plating(member: Member, design: DesignPressures) -> tuple[Comparison, ...]:
    """The first five of `CLAUSES`."""
    panel, alloy, allowed = member.panel, member.plate_alloy, design.allowances
    thickness, (short, long) = panel.plate_thickness, plate_sides(panel)
    given, strength = max(member.given_pressure, member.bay_pressure), welded_strength(alloy, thickness)
    area = plate_design_area(short, long)
    slam, sea = _pressures(design, area, short, design.plate_fore_end, design.plate_sea, given)
    least = plating.least_thickness(
        allowed.thickness_coefficient, allowed.thickness_floor, design.length, unwelded_strength(alloy)
    )
    buckling = plating.plate_buckling_stress(thickness, widest_bay(panel), panel.span, alloy.proof)
    return (
        (plating.thickness_for_pressure(slam, short, long, allowed.plate_slam_share * strength), thickness, slam),
        (plating.thickness_for_pressure(sea, short, long, allowed.plate_sea_share * strength), thickness, sea),
        (plating.thickness_for_spacing(short), thickness, 0.0),
        (least if allowed.thickness_floor > 0.0 else 0.0, thickness, 0.0),
        (max(member.compression, 0.0), buckling, 0.0),
    )


@formula
def _of_stiffener(member: Member, design: DesignPressures) -> tuple[Comparison, ...]:
    """The rest of `CLAUSES`. Nothing is required where there is no stiffener."""
    panel, alloy, allowed, count = member.panel, member.stiffener_alloy, design.allowances, member.stiffened
    section, spacing, span = section_as_built(panel), panel.spacing, panel.span
    web, bay, (wide, narrow) = one_web(panel, section), flange_bay(panel, section), bays_of(panel)
    width, flange_share, of_flange = internals.stiffener_plating(wide, section.plate_thickness), 1.0, internals.OUTSTAND
    if is_closed(panel.stiffener_shape):  # its flange is held as a web is, and counts as plating does
        width += internals.stiffener_plating(narrow, section.plate_thickness)
        flange_share = internals.stiffener_plating(bay, section.flange_thickness) / bay
        of_flange = internals.FLANGED_WEB
    plated = plated_stiffener(section, width, flange_share)
    modulus = 1e-3 * plated.modulus
    given, thickest = max(member.given_pressure, member.bay_pressure), max(web.thickness, section.flange_thickness)
    strength, in_shear = welded_strength(alloy, thickest), 0.01 * section.web_height * shear_thickness(panel, section)
    # The sources differ on whether a stiffener's area is at least 0.33 l², as a frame's is. This is the safe reading.
    slam, sea = _pressures(design, spacing * span, spacing, design.beam_fore_end, design.stiffener_sea, given)
    slam, sea = member.carried * slam, member.carried * sea
    greatest, compression = max(slam, sea), max(member.compression, 0.0)
    bending_stress = internals.section_modulus(greatest, spacing, span, 1.0) / modulus
    stress = alloy.proof if member.compression == NOT_KNOWN else compression + bending_stress
    per_thickness = count / internals.greatest_slenderness(1.0, alloy.proof, stress)
    flange = 0.0 if panel.stiffener_shape == BULB else per_thickness * bay / of_flange
    proof = min(alloy.proof, member.plate_alloy.proof)
    return (
        (
            count * internals.section_modulus(slam, spacing, span, allowed.stiffener_slam_share * strength),
            modulus,
            slam,
        ),
        (count * internals.section_modulus(sea, spacing, span, allowed.stiffener_sea_share * strength), modulus, sea),
        (
            count * internals.moment_of_inertia(greatest, spacing, span, allowed.deflection),
            1e-4 * plated.inertia,
            greatest,
        ),
        (count * internals.shear_area(greatest, spacing, span, 0.5 * strength), in_shear, greatest),
        (count * web.length / internals.web_slenderness(alloy.proof), web.thickness, 0.0),
        (per_thickness * web.length / _slenderness_coefficient(panel.stiffener_shape, section), web.thickness, 0.0),
        (flange, max(section.flange_thickness, 1e-9), 0.0),
        (count * 1.2 * compression, internals.column_buckling_stress(plated.inertia, plated.area, span, proof), 0.0),
    )


@formula
def comparisons(member: Member, design: DesignPressures) -> tuple[Comparison, ...]:
    """One for each of `CLAUSES`."""
    return _of_plating(member, design) + _of_stiffener(member, design)


@formula
def frame_requirements(member: Member, design: DesignPressures) -> FrameRequirements:
    """A frame under bare plate is its only stiffener, and so gets no more plating than a stiffener would."""
    spacing, span, allowed = member.panel.span, member.frame_span, design.allowances
    area = beam_design_area(spacing, span)
    slam, sea = _pressures(design, area, spacing, design.beam_fore_end, design.frame_sea, member.given_pressure)
    steady, greatest = max(sea, member.wheel_bending), max(slam, sea, member.wheel_shear)
    for_slam = internals.section_modulus(slam, spacing, span, allowed.frame_slam_share)
    for_sea = internals.section_modulus(steady, spacing, span, allowed.frame_sea_share)
    width = internals.frame_plating(spacing, span)
    return FrameRequirements(
        max(for_slam, for_sea),
        internals.moment_of_inertia(max(greatest, steady), spacing, span, allowed.deflection),
        internals.shear_area(greatest, spacing, span, allowed.frame_shear_share),
        width if member.stiffened else internals.stiffener_plating(width, member.panel.plate_thickness),
        slam if for_slam > for_sea else steady,
        greatest,
        USUAL_NOTCH_RATIO,
    )


@formula
def check(member: Member, design: DesignPressures) -> MemberCheck:
    """The clause that governs, and what the frame needs."""
    found = comparisons(member, design)
    return member_check(
        member, found, frame_requirements(member, design), (found[0][2], found[1][2], found[5][2], found[6][2])
    )


def frame_limits(alloy: RuleStrengths, shape: float, section: CrossSection) -> FrameLimits:
    """A frame's working stress is taken as the most that any location allows it."""
    strength = welded_strength(alloy, thickest_wall(section))
    slenderness = internals.greatest_slenderness(1.0, alloy.proof, 0.85 * strength)
    of_web = min(_slenderness_coefficient(shape, section) * slenderness, internals.web_slenderness(alloy.proof))
    return FrameLimits(strength, of_web, math.inf if shape == BULB else internals.OUTSTAND * slenderness)
