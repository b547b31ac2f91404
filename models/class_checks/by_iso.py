"""Plating, stiffeners and frames by ISO 12215-5:2008."""

import math
from typing import NamedTuple

from ..codes.craft import Craft, beam_design_area, plate_design_area
from ..codes.iso_12215_5_2008 import plating, pressures, stiffeners
from ..codes.iso_12215_5_2008.pressures import Modes
from ..compiler import formula
from ..materials.rule_sets import RuleStrengths, welded_at
from ..panels.geometry import CrossSection, built_walls, one_web, shear_thickness
from ..panels.shapes import BULB, NO_FLANGE, is_closed
from .frames import FrameLimits
from .members import (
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


class Exposure(NamedTuple):
    """All that a craft and a place ask of any design."""

    on_plating: Modes  # and on its stiffeners
    on_frame: Modes
    deciding: Modes  # the bottom's, where its mode is the one that counts; or else zeros
    area_scale: float
    least_thickness: float
    is_shell: float  # so that the least thickness depends on the alloy

    @property
    def greatest(self) -> float:
        return max(self.on_plating)


class Exposed(NamedTuple):
    member: Member
    exposure: Exposure


def exposure(craft: Craft, place: Place) -> Exposure:
    deciding, least = Modes(0.0, 0.0, 0.0), 0.0
    match place.location:
        case "bottom":
            on_plating = on_frame = pressures.bottom_pressures(craft)
        case "side":
            on_plating, on_frame = (
                pressures.side_pressures(craft, pressures.height_factor(craft, elevation or 0.0))
                for elevation in (place.lowest_bay, place.frame_centre)
            )
            deciding = pressures.bottom_pressures(craft) if craft.design_category in "CD" else deciding
        case "strength-deck" | "deck":
            deck, least = pressures.deck_pressures(craft), plating.least_deck_thickness(craft)
            on_plating = on_frame = deck._replace(least=max(deck.least, place.cargo_load))
        case "superstructure":
            on_plating = on_frame = pressures.superstructure_pressures(craft, place.superstructure_face)
        case _:
            on_plating, on_frame = (
                Modes(0.0, 0.0, pressures.bulkhead_pressure(head, place.location == "tank"))
                for head in place.heads(craft.known("depth") if place.head is None else 0.0)
            )
    if is_shell := place.location in ("bottom", "side"):
        least = plating.least_shell_thickness(craft, place.location == "bottom")
    return Exposure(on_plating, on_frame, deciding, pressures.area_scale(craft), least, float(is_shell))


@formula
def _pressure(exposure: Exposure, modes: Modes, area: float, structure_factor: float, given: float) -> float:
    """The design pressure on a member that bears `area`, in mm². `structure_factor` is its kR in displacement mode."""
    planing = pressures.area_factor(1.0, exposure.area_scale, area)
    displacement = pressures.area_factor(structure_factor, exposure.area_scale, area)
    pressure = max(displacement * modes.displacement, planing * modes.planing)
    if exposure.deciding.planing > 0.0:
        is_planing = planing * exposure.deciding.planing > displacement * exposure.deciding.displacement
        pressure = planing * modes.planing if is_planing else displacement * modes.displacement
    return max(pressure, modes.least, given)


@formula
def _beam_pressure(exposure: Exposure, modes: Modes, spacing: float, span: float, given: float) -> float:
    """The design pressure on a stiffener or a frame."""
    return _pressure(exposure, modes, beam_design_area(spacing, span), 1.0 - 2e-4 * span, given)


CLAUSES = (
    Clause("plate_thickness", "10.3", "mm", "pressure"),
    Clause("plate_thickness", "10.6", "mm", "least"),
    Clause("stiffener_modulus", "11.4", "cm³", "bending"),
    Clause("stiffener_shear_area", "11.4", "cm²", "shear"),
    Clause("stiffener_web", "11.7", "mm", "proportions"),
    Clause("stiffener_flange", "11.7", "mm", "proportions"),
)
FRAME_CLAUSES = ("11.4", "11.4", "", "11.7", "11.7")


@formula
def _of_plating(member: Member, exposure: Exposure) -> tuple[Outcome, ...]:
    """The first two of `CLAUSES`. Plating gains from its curve only where that runs along its short side."""
    panel, alloy = member.panel, member.plate_alloy
    thickness, (short, long) = panel.plate_thickness, plate_sides(panel)
    given, welded = max(member.given_pressure, member.bay_pressure), welded_at(alloy, thickness)
    pressure = _pressure(exposure, exposure.on_plating, plate_design_area(short, long), 1.5 - 3e-4 * short, given)
    crown = 0.125 * member.curvature * short**2 if panel.spacing <= panel.span else 0.0
    flat = plating.thickness_for_pressure(
        pressure, short, long, plating.plate_design_stress(welded, alloy.welded_tensile)
    )
    return (
        (plating.curvature_factor(crown, short) * flat, thickness, pressure),
        (exposure.least_thickness * (plating.alloy_factor(welded) if exposure.is_shell else 1.0), thickness, 0.0),
    )


@formula
def _of_stiffener(member: Member, exposure: Exposure) -> tuple[Outcome, ...]:
    """The rest of `CLAUSES`. A bare plate needs none. A bulb counts as an angle, and a second skin as a crown."""
    panel, count = member.panel, member.stiffened
    walls, spacing, span = built_walls(panel), panel.spacing, panel.span
    web, bay, (wide, narrow) = one_web(panel, walls), flange_bay(panel, walls), bays_of(panel)
    width, flange_share = stiffeners.attached_plating(wide, walls.plate_thickness), 1.0
    if is_closed(panel.stiffener_shape):
        width += stiffeners.attached_plating(narrow, walls.plate_thickness)
        flange_share = stiffeners.attached_plating(bay, walls.flange_thickness) / bay
    _, modulus = with_plating(walls, width, flange_share)
    given = max(member.given_pressure, member.bay_pressure)
    welded = welded_at(member.stiffener_alloy, max(web.thickness, walls.flange_thickness))
    pressure = _beam_pressure(exposure, exposure.on_plating, spacing, span, given)
    area = 0.01 * walls.web_height * shear_thickness(panel, walls)
    for_bending = stiffeners.section_modulus(pressure, spacing, span, welded)
    for_shear = stiffeners.web_area(pressure, spacing, span, welded)
    slenderness = stiffeners.web_slenderness(for_shear / area, for_bending / modulus)
    least_web = web.length / (stiffeners.FLAT_BAR if walls.outstands == NO_FLANGE else slenderness)
    flange = 0.0 if panel.stiffener_shape == BULB else bay / stiffeners.OUTSTAND
    if is_closed(panel.stiffener_shape):
        flange = bay / stiffeners.crown_slenderness(for_shear / area, for_bending / modulus)
    return (
        (count * for_bending, modulus, pressure),
        (count * for_shear, area, pressure),
        (count * least_web, web.thickness, 0.0),
        (count * flange, max(walls.flange_thickness, 1e-9), 0.0),
    )


@formula
def outcomes(exposed: Exposed) -> tuple[Outcome, ...]:
    """One for each of `CLAUSES`."""
    return _of_plating(exposed.member, exposed.exposure) + _of_stiffener(exposed.member, exposed.exposure)


@formula
def frame_needs(exposed: Exposed) -> FrameNeeds:
    """A frame is one more stiffener to the standard."""
    member, exposure = exposed.member, exposed.exposure
    spacing, span = member.panel.span, member.frame_span
    pressure = _beam_pressure(exposure, exposure.on_frame, spacing, span, member.given_pressure)
    return FrameNeeds(
        stiffeners.section_modulus(pressure, spacing, span, 1.0),
        0.0,
        stiffeners.web_area(pressure, spacing, span, 1.0),
        stiffeners.attached_plating(spacing, member.panel.plate_thickness),
        pressure,
        pressure,
    )


@formula
def iso_verdict(exposed: Exposed) -> Verdict:
    """The clause that governs, and what the frame needs. The shell's pressures count as impacts."""
    found, shell = outcomes(exposed), exposed.exposure.is_shell
    plate, stiffener = found[0][2], found[2][2]
    pressures = shell * plate, (1.0 - shell) * plate, shell * stiffener, (1.0 - shell) * stiffener
    return verdict(exposed.member, found, frame_needs(exposed), pressures)


def frame_limits(alloy: RuleStrengths, shape: float, walls: CrossSection) -> FrameLimits:
    """A frame's web gets no credit for a low stress."""
    of_web = stiffeners.FLAT_BAR if walls.outstands == NO_FLANGE else stiffeners.FLANGED_WEB
    return FrameLimits(
        welded_at(alloy, thickest_wall(walls)), of_web, math.inf if shape == BULB else stiffeners.OUTSTAND
    )
