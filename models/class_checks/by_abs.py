"""Plating, stiffeners and frames by the ABS High-Speed Craft rules."""

import math
from typing import NamedTuple

from ..codes.abs_hsc_2022 import internals, plating, pressures
from ..codes.abs_hsc_2022.loads import bottom_deadrise
from ..codes.abs_hsc_2022.materials import unwelded_strength, welded_strength
from ..codes.craft import Craft, beam_design_area, plate_design_area
from ..compiler import formula
from ..materials.rule_sets import RuleStrengths
from ..panels.geometry import CrossSection, built_walls, one_web, shear_thickness, widest_bay
from ..panels.shapes import BULB, NO_FLANGE, is_closed
from .frames import FrameLimits
from .members import (
    NOT_KNOWN,
    Clause,
    FrameNeeds,
    Member,
    Outcome,
    Place,
    Verdict,
    bays_of,
    flange_bay,
    plate_sides,
    thickest_wall,
    verdict,
    with_plating,
)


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


class Exposure(NamedTuple):
    """All that a craft and a place ask of any design. "Sea" is every pressure that does not fall with area."""

    slam: float  # on a small area
    plate_sea: float
    stiffener_sea: float
    frame_sea: float
    is_slammed: float  # so that a pressure of the user's counts as a slam
    length: float
    per_reference_area: float  # 1/mm²
    given_area_factor: float
    allowances: Allowances

    @property
    def greatest(self) -> float:
        return max(self.slam * (self.given_area_factor or 1.0), self.plate_sea)


class Exposed(NamedTuple):
    member: Member
    exposure: Exposure


def exposure(craft: Craft, place: Place) -> Exposure:
    allowances = _ALLOWANCES[place.location]
    if place.location == "bottom" and not 0.3 <= craft.position <= 0.7:
        allowances = allowances._replace(plate_slam_share=1.0)
    slam, per_area = _slam(craft, place), 0.01 / pressures.reference_area(craft)
    return Exposure(slam, *_sea(craft, place), float(slam > 0), craft.length, per_area, craft.area_factor, allowances)


def _slam(craft: Craft, place: Place) -> float:
    if place.location == "bottom":
        return pressures.slamming_pressure(
            craft, bottom_deadrise(craft.deadrise if place.slope is None else place.slope)
        )
    if place.location == "side":
        return pressures.slamming_pressure(
            craft, min(90 if place.slope is None else place.slope, pressures.STEEPEST_SIDE)
        )
    if place.location != "wet-deck":
        return 0.0
    if craft.wet_deck_height or place.lower_edge is None:
        return pressures.wet_deck_pressure(craft, craft.known("wet_deck_height"))
    return pressures.wet_deck_pressure(craft, max(place.lower_edge - craft.draught, 0.0))


def _sea(craft: Craft, place: Place) -> tuple[float, float, float]:
    """The pressures on the plating, a stiffener and a frame."""
    on_plating = on_frame = 0.0
    match place.location:
        case "bottom":
            on_plating = on_frame = pressures.bottom_sea_pressure(craft)
        case "side":
            edge = _chine(craft) if place.lower_edge is None else place.lower_edge
            on_plating, on_frame = (pressures.side_sea_pressure(craft, y) for y in (edge, place.frame_centre or edge))
        case "strength-deck" | "deck":
            on_plating = on_frame = pressures.deck_pressure(craft, place.location == "strength-deck", place.cargo_load)
        case "bulkhead" | "tank":
            heads = place.heads(craft.known("depth") if place.head is None else 0.0)
            on_plating, on_frame = (
                pressures.tank_pressure(craft, head) if place.location == "tank" else pressures.bulkhead_pressure(head)
                for head in heads
            )
        case "superstructure":
            on_plating, on_frame = pressures.superstructure_pressures(craft.length, place.superstructure_face)
            return on_plating, on_frame, on_frame
    return on_plating, on_plating, on_frame


def _chine(craft: Craft) -> float:
    """About where the side starts, in m above the base line: at the end of a straight bottom, or at the waterline."""
    half_beam = craft.waterline_beam / (4 if craft.hull_spacing else 2)
    return min(half_beam * math.tan(math.radians(craft.deadrise)), craft.draught)


@formula
def _pressures(exposure: Exposure, area: float, spacing: float, sea: float, given: float) -> tuple[float, float]:
    """The slam and the sea's pressure on a member that bears `area`, in mm². Neither is below the user's own."""
    charted = pressures.area_factor(area * exposure.per_reference_area, spacing, exposure.length)
    slam = exposure.slam * (exposure.given_area_factor if exposure.given_area_factor > 0.0 else charted)
    return max(slam, exposure.is_slammed * given), max(sea, (1.0 - exposure.is_slammed) * given)


@formula
def _slenderness_coefficient(shape: float, walls: CrossSection) -> float:
    """The c of a web."""
    flanged = internals.BULB_FLAT if shape == BULB else internals.FLANGED_WEB
    return internals.FLAT_BAR if walls.outstands == NO_FLANGE else flanged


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
FRAME_CLAUSES = ("3-2-4/1.3.1", "3-2-4/1.9.1", "3-2-4/1.3.2", "3-2-4/1.5.6", "3-2-4/1.5.6")


@formula
def _of_plating(member: Member, exposure: Exposure) -> tuple[Outcome, ...]:
    """The first five of `CLAUSES`."""
    panel, alloy, allowed = member.panel, member.plate_alloy, exposure.allowances
    thickness, (short, long) = panel.plate_thickness, plate_sides(panel)
    given, strength = max(member.given_pressure, member.bay_pressure), welded_strength(alloy, thickness)
    slam, sea = _pressures(exposure, plate_design_area(short, long), short, exposure.plate_sea, given)
    least = plating.least_thickness(
        allowed.thickness_coefficient, allowed.thickness_floor, exposure.length, unwelded_strength(alloy)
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
def _of_stiffener(member: Member, exposure: Exposure) -> tuple[Outcome, ...]:
    """The rest of `CLAUSES`. Nothing is required where there is no stiffener."""
    panel, alloy, allowed, count = member.panel, member.stiffener_alloy, exposure.allowances, member.stiffened
    walls, spacing, span = built_walls(panel), panel.spacing, panel.span
    web, bay, (wide, narrow) = one_web(panel, walls), flange_bay(panel, walls), bays_of(panel)
    width, flange_share, of_flange = internals.stiffener_plating(wide, walls.plate_thickness), 1.0, internals.OUTSTAND
    if is_closed(panel.stiffener_shape):  # its flange is held as a web is, and counts as plating does
        width += internals.stiffener_plating(narrow, walls.plate_thickness)
        flange_share, of_flange = internals.stiffener_plating(bay, walls.flange_thickness) / bay, internals.FLANGED_WEB
    section, modulus = with_plating(walls, width, flange_share)
    given, thickest = max(member.given_pressure, member.bay_pressure), max(web.thickness, walls.flange_thickness)
    strength, in_shear = welded_strength(alloy, thickest), 0.01 * walls.web_height * shear_thickness(panel, walls)
    slam, sea = _pressures(exposure, beam_design_area(spacing, span), spacing, exposure.stiffener_sea, given)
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
            1e-4 * section.inertia,
            greatest,
        ),
        (count * internals.shear_area(greatest, spacing, span, 0.5 * strength), in_shear, greatest),
        (count * web.length / internals.web_slenderness(alloy.proof), web.thickness, 0.0),
        (per_thickness * web.length / _slenderness_coefficient(panel.stiffener_shape, walls), web.thickness, 0.0),
        (flange, max(walls.flange_thickness, 1e-9), 0.0),
        (count * 1.2 * compression, internals.column_buckling_stress(section.inertia, section.area, span, proof), 0.0),
    )


@formula
def outcomes(exposed: Exposed) -> tuple[Outcome, ...]:
    """One for each of `CLAUSES`."""
    return _of_plating(exposed.member, exposed.exposure) + _of_stiffener(exposed.member, exposed.exposure)


@formula
def frame_needs(exposed: Exposed) -> FrameNeeds:
    """A frame under bare plate is its only stiffener, and so gets no more plating than a stiffener would."""
    member, exposure, allowed = exposed.member, exposed.exposure, exposed.exposure.allowances
    spacing, span = member.panel.span, member.frame_span
    slam, sea = _pressures(
        exposure, beam_design_area(spacing, span), spacing, exposure.frame_sea, member.given_pressure
    )
    for_slam = internals.section_modulus(slam, spacing, span, allowed.frame_slam_share)
    for_sea = internals.section_modulus(sea, spacing, span, allowed.frame_sea_share)
    width = internals.frame_plating(spacing, span)
    return FrameNeeds(
        max(for_slam, for_sea),
        internals.moment_of_inertia(max(slam, sea), spacing, span, allowed.deflection),
        internals.shear_area(max(slam, sea), spacing, span, allowed.frame_shear_share),
        width if member.stiffened else internals.stiffener_plating(width, member.panel.plate_thickness),
        slam if for_slam > for_sea else sea,
        max(slam, sea),
    )


@formula
def abs_verdict(exposed: Exposed) -> Verdict:
    """The clause that governs, and what the frame needs."""
    found = outcomes(exposed)
    return verdict(exposed.member, found, frame_needs(exposed), (found[0][2], found[1][2], found[5][2], found[6][2]))


def frame_limits(alloy: RuleStrengths, shape: float, walls: CrossSection) -> FrameLimits:
    """A frame's working stress is taken as the most that any location allows it."""
    strength = welded_strength(alloy, thickest_wall(walls))
    slenderness = internals.greatest_slenderness(1.0, alloy.proof, 0.85 * strength)
    of_web = min(_slenderness_coefficient(shape, walls) * slenderness, internals.web_slenderness(alloy.proof))
    return FrameLimits(strength, of_web, math.inf if shape == BULB else internals.OUTSTAND * slenderness)
