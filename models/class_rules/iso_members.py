"""Plating, stiffeners and frames by ISO 12215-5:2008."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from ..charts import held
from ..clauses import Clause, Comparison
from ..codes.iso_12215_5_2008 import plating, pressures, stiffeners
from ..codes.iso_12215_5_2008.pressures import Modes
from ..codes.vessel import Vessel, beam_design_area, plate_design_area
from ..compiler import formula
from ..materials.rule_sets import RuleStrengths, welded_at
from ..panels.geometry import CrossSection, one_web, section_as_built, shear_thickness
from ..panels.shapes import BULB, NO_FLANGE, is_closed
from .frames import FrameLimits
from .members import (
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

_NOTCH_RATIO = 2.0  # of ISO 12215-6, 6.4.2: a member that is less deep does not fully support another
_NO_PRESSURE = Modes(0.0, 0.0, 0.0)


class Loading(NamedTuple):
    """The pressures on a member above the waterline, and the share of it that is below and so is bottom."""

    dry: Modes
    wet_share: float = 0.0


class DesignPressures(NamedTuple):
    """All that a craft and a place ask of any design."""

    on_plating: Loading  # and on its stiffeners
    on_frame: Loading
    bottom: Modes
    follows_bottom: float  # so that the mode which counts is the one that governs the bottom
    area_scale: float
    least_thickness: float
    is_shell: float  # so that the least thickness depends on the alloy

    @property
    def greatest(self) -> float:
        dry, wet_share = self.on_plating
        return wet_share * max(self.bottom) + (1 - wet_share) * max(dry)


def design_pressures(cases: Sequence[Vessel], place: Place) -> DesignPressures:
    """Every pressure rises towards the bow and with the draught, so one case of a craft is the worst for them all."""
    vessel = max(cases, key=lambda case: (case.position, case.draught))
    place, least = place.at(vessel.position), 0.0
    match place.location:
        case "bottom":
            on_plating = on_frame = Loading(_NO_PRESSURE, 1.0)
        case "side":
            on_plating, on_frame = (
                _on_side(vessel, place, centre) for centre in (place.lowest_bay, place.frame_centre)
            )
        case "strength-deck" | "deck":
            deck, least = pressures.deck_pressures(vessel), plating.least_deck_thickness(vessel)
            on_plating = on_frame = Loading(deck._replace(least=max(deck.least, place.cargo_load)))
        case "superstructure":
            on_plating = on_frame = Loading(pressures.superstructure_pressures(vessel, place.superstructure_face))
        case "internal":
            on_plating = on_frame = Loading(_NO_PRESSURE)
        case _:
            on_plating, on_frame = (
                Loading(Modes(0.0, 0.0, pressures.bulkhead_pressure(head, place.location != "bulkhead")))
                for head in _heads(vessel, place)
            )
    if is_shell := place.location in ("bottom", "side"):
        least = plating.least_shell_thickness(vessel, on_plating.wet_share > 0)
    follows_bottom = place.location == "side" and vessel.design_category in "CD"
    bottom, scale = pressures.bottom_pressures(vessel), pressures.area_scale(vessel)
    return DesignPressures(on_plating, on_frame, bottom, float(follows_bottom), scale, least, float(is_shell))


def _on_side(vessel: Vessel, place: Place, centre: float | None) -> Loading:
    """By 6.2.5, kZ is that of the middle of the dry part. A side whose height is not known is at the waterline."""
    rise = place.rise_to(centre)
    centre = vessel.draught if centre is None else centre
    low, high = centre - rise, centre + rise
    wet_share = held((vessel.draught - low) / (high - low), 0.0, 1.0) if rise else float(centre < vessel.draught)
    height = pressures.height_factor(vessel, 0.5 * (max(low, vessel.draught) + high))
    return Loading(pressures.side_pressures(vessel, height), wet_share)


def _heads(vessel: Vessel, place: Place) -> tuple[float, float]:
    """On the plating and on a frame, by 8.3: two thirds of the way down each, but at the foot of a tank's plating."""
    head, to_plating = place.head_in(vessel), 2 / 3 * place.rise_to(place.lowest_bay)
    if place.location == "tank":
        # Where no wall shows how deep the tank is, the head is taken to end at its top.
        head, to_plating = max(head, (place.rise_to(place.top) or head) + pressures.LEAST_OVERFLOW), 0.0
    return max(head - to_plating, 0.0), max(head - 2 / 3 * place.rise_to(place.frame_centre), 0.0)


@formula
def _pressure(design: DesignPressures, loading: Loading, area: float, structure_factor: float, given: float) -> float:
    """The design pressure on a member that bears `area`, in mm². `structure_factor` is its kR in displacement mode."""
    planing = pressures.area_factor(1.0, design.area_scale, area)
    displacement = pressures.area_factor(structure_factor, design.area_scale, area)
    bottom, dry = design.bottom, loading.dry
    below = max(displacement * bottom.displacement, planing * bottom.planing, bottom.least)
    above = max(displacement * dry.displacement, planing * dry.planing)
    if design.follows_bottom > 0.0:
        is_planing = planing * bottom.planing > displacement * bottom.displacement
        above = planing * dry.planing if is_planing else displacement * dry.displacement
    return max(loading.wet_share * below + (1.0 - loading.wet_share) * max(above, dry.least), given)


@formula
def _beam_pressure(design: DesignPressures, loading: Loading, spacing: float, span: float, given: float) -> float:
    """The design pressure on a stiffener or a frame."""
    return _pressure(design, loading, beam_design_area(spacing, span), 1.0 - 2e-4 * span, given)


CLAUSES = (
    Clause("plate_thickness", "10.3", "mm", "pressure"),
    Clause("plate_thickness", "10.6", "mm", "least"),
    Clause("stiffener_modulus", "11.4", "cm³", "bending"),
    Clause("stiffener_shear_area", "11.4", "cm²", "shear"),
    Clause("stiffener_web", "11.7", "mm", "proportions"),
    Clause("stiffener_flange", "11.7", "mm", "proportions"),
)


@formula
def _of_plating(member: Member, design: DesignPressures) -> tuple[Comparison, ...]:
    """The first two of `CLAUSES`. Plating gains from its curve only where that runs along its short side."""
    panel, alloy = member.panel, member.plate_alloy
    thickness, (short, long) = panel.plate_thickness, plate_sides(panel)
    given, welded = max(member.given_pressure, member.bay_pressure), welded_at(alloy, thickness)
    pressure = _pressure(design, design.on_plating, plate_design_area(short, long), 1.5 - 3e-4 * short, given)
    crown = 0.125 * member.curvature * short**2 if panel.spacing <= panel.span else 0.0
    flat = plating.thickness_for_pressure(
        pressure, short, long, plating.plate_design_stress(welded, alloy.welded_tensile)
    )
    return (
        (plating.curvature_factor(crown, short) * flat, thickness, pressure),
        (design.least_thickness * (plating.alloy_factor(welded) if design.is_shell else 1.0), thickness, 0.0),
    )


@formula
def _of_stiffener(member: Member, design: DesignPressures) -> tuple[Comparison, ...]:
    """The rest of `CLAUSES`. A bare plate needs none. A bulb counts as an angle, and a second skin as a crown."""
    panel, count = member.panel, member.stiffened
    section, spacing, span = section_as_built(panel), panel.spacing, panel.span
    web, bay, (wide, narrow) = one_web(panel, section), flange_bay(panel, section), bays_of(panel)
    width, flange_share = stiffeners.attached_plating(wide, section.plate_thickness), 1.0
    if is_closed(panel.stiffener_shape):
        width += stiffeners.attached_plating(narrow, section.plate_thickness)
        flange_share = stiffeners.attached_plating(bay, section.flange_thickness) / bay
    modulus = 1e-3 * plated_stiffener(section, width, flange_share).modulus
    given = max(member.given_pressure, member.bay_pressure)
    welded = welded_at(member.stiffener_alloy, max(web.thickness, section.flange_thickness))
    pressure = member.carried * _beam_pressure(design, design.on_plating, spacing, span, given)
    area = 0.01 * section.web_height * shear_thickness(panel, section)
    for_bending = stiffeners.section_modulus(pressure, spacing, span, welded)
    for_shear = stiffeners.web_area(pressure, spacing, span, welded)
    slenderness = stiffeners.web_slenderness(for_shear / area, for_bending / modulus)
    least_web = web.length / (stiffeners.FLAT_BAR if section.outstands == NO_FLANGE else slenderness)
    flange = 0.0 if panel.stiffener_shape == BULB else bay / stiffeners.OUTSTAND
    if is_closed(panel.stiffener_shape):
        flange = bay / stiffeners.crown_slenderness(for_shear / area, for_bending / modulus)
    return (
        (count * for_bending, modulus, pressure),
        (count * for_shear, area, pressure),
        (count * least_web, web.thickness, 0.0),
        (count * flange, max(section.flange_thickness, 1e-9), 0.0),
    )


@formula
def comparisons(member: Member, design: DesignPressures) -> tuple[Comparison, ...]:
    """One for each of `CLAUSES`."""
    return _of_plating(member, design) + _of_stiffener(member, design)


@formula
def frame_requirements(member: Member, design: DesignPressures) -> FrameRequirements:
    """A frame is one more stiffener to the standard."""
    spacing, span = member.panel.span, member.frame_span
    pressure = _beam_pressure(design, design.on_frame, spacing, span, member.given_pressure)
    bending, shear = max(pressure, member.wheel_bending), max(pressure, member.wheel_shear)
    return FrameRequirements(
        stiffeners.section_modulus(bending, spacing, span, 1.0),
        0.0,
        stiffeners.web_area(shear, spacing, span, 1.0),
        stiffeners.attached_plating(spacing, member.panel.plate_thickness),
        bending,
        shear,
        _NOTCH_RATIO,
    )


@formula
def check(member: Member, design: DesignPressures) -> MemberCheck:
    """The clause that governs, and what the frame needs. The shell's pressures count as impacts."""
    found, shell = comparisons(member, design), design.is_shell
    plate, stiffener = found[0][2], found[2][2]
    pressures = shell * plate, (1.0 - shell) * plate, shell * stiffener, (1.0 - shell) * stiffener
    return member_check(member, found, frame_requirements(member, design), pressures)


def frame_limits(alloy: RuleStrengths, shape: float, section: CrossSection) -> FrameLimits:
    """A frame's web gets no credit for a low stress."""
    of_web = stiffeners.FLAT_BAR if section.outstands == NO_FLANGE else stiffeners.FLANGED_WEB
    return FrameLimits(
        welded_at(alloy, thickest_wall(section)), of_web, math.inf if shape == BULB else stiffeners.OUTSTAND
    )
