"""A class rule as a plugin: part of Bureau Veritas NR600 (March 2026), for fast aluminium monohulls.

It is PARTIAL. It checks plating and stiffeners under local loads, and its formulas are from one second-hand source.
"""

import math
from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np

from scantling.models import (
    Choice,
    ClassRule,
    Clause,
    ClauseResult,
    FrameRequirements,
    Frames,
    Number,
    Place,
    Plates,
    Pressures,
    Stiffeners,
    Vessel,
)

SERVICES = {"ferry": 0.666, "supply": 1.0, "pilot": 1.333, "patrol": 1.333, "rescue": 1.666}  # foc
NAVIGATION = {  # n, n1 and the least soc
    "unrestricted": (1.0, 1.0, 0.32),
    "summer": (0.9, 0.9, 0.3),
    "coastal": (0.8, 0.7, 0.23),
    "sheltered": (0.65, 0.0, 0.14),
}


class BureauVeritas(ClassRule):
    name = "bv-nr600"
    title = "Bureau Veritas NR600 (March 2026), partial"
    locations = ("bottom", "side", "strength-deck", "internal")
    particulars = (
        Number("hull_length", "Hull length", "m", "Over the hull; `length` is the waterline's", 2, 500),
        Choice("service", "Service", "", "The craft's type", tuple(SERVICES)),
        Choice("navigation", "Navigation", "", "The notation", tuple(NAVIGATION)),
    )
    material_set = "iso-12215-5"
    positions = (0.3, 0.7)  # every pressure of the midship body is greatest at one of its ends
    left_out = (
        "the rule's primary frames, in place of which is beam theory",
        "buckling, and the proportions of webs and flanges",
        "girders, pillars, bulkheads, brackets and welds",
    )
    assumed = (
        "the formulas are from one program, and the rule's text was not seen",
        "the alloys have the strengths of ISO 12215-5",
        "the craft planes, stiffeners have fixed ends, and cargo weighs 1 + a times as much at sea",
    )

    def out_of_range(self, particulars: Mapping[str, Any]) -> Iterator[tuple[str, str]]:
        if particulars["length"] >= 90:
            yield "length", "NR600 ends at 90 m"
        if particulars["hull_length"] < particulars["length"]:
            yield "hull_length", "is less than the waterline's length"

    def figures(self, vessel: Vessel) -> dict[str, tuple[float, str]]:
        return {"acceleration": (acceleration(vessel), "g")}

    def pressures(self, vessel: Vessel, place: Place) -> Pressures:
        """Ch 3 Sec 3."""
        n, n1, _ = NAVIGATION[vessel.particular("navigation")]
        is_forward, motion = vessel.position >= 0.7, relative_motion(vessel)
        bottom, deck_factor = 10.055 * (vessel.draught + motion), max(0.42, vessel.length / 120)
        least = max(7, 19.6 * n * deck_factor) if is_forward else max(5, 17.5 * n * deck_factor)
        match place.location:
            case "bottom":
                return Pressures(bottom, slam(vessel, vessel.deadrise if place.slope is None else place.slope))
            case "side":
                above_water = (place.lower_edge or 0.0) - vessel.draught
                rolling = 0.4 * vessel.beam * math.sin(math.radians(25))
                sea = min(max(10.055 * (max(motion, rolling) - above_water), least), bottom)
                band = (above_water > 1) + (above_water > 3)
                return Pressures(sea, n1 * ((70, 55, 30) if is_forward else (55, 40, 30))[band])
            case "strength-deck":
                height = vessel.known("depth") if place.lower_edge is None else place.lower_edge
                cargo = place.cargo_load * (1 + acceleration(vessel))
                return Pressures(max(deck_factor * (bottom - 10 * height), least, cargo))
        return Pressures(0.0)

    def plate_checks(self, vessel: Vessel, place: Place, plates: Plates) -> Iterator[ClauseResult]:
        """Ch 4 Sec 3: t = 23.52 c μ s √(p/σ)."""
        short, long, strength = plates.short_side / 1000, plates.long_side / 1000, yield_stress(plates.alloy)
        aspect = np.minimum(1, 1.21 * np.sqrt(1 + 0.33 * (short / long) ** 2) - 0.69 * short / long)
        share = np.where(plates.is_transverse, 0.45, 0.65) if is_amidships(vessel) else 0.7
        for_sea = 23.52 * aspect * short * np.sqrt(plates.steady / (share * strength))
        if place.location == "side":
            impact, patch = plates.impact * side_factor(short), 0.772 / np.sqrt(np.minimum(long, 0.6 * (1 + short)))
        else:
            impact, patch = plates.impact * area_factor(vessel, short * np.minimum(long, 3 * short), 0.5), 1.0
        for_impact = 23.52 * 0.85 * patch * aspect * short * np.sqrt(impact / (0.75 * strength))

        def thickness(basis: str) -> Clause:
            return Clause("plate_thickness", "Ch 4 Sec 3", "mm", basis)

        yield ClauseResult(thickness("sea"), for_sea, plates.thickness, plates.steady)
        yield ClauseResult(thickness("impact"), for_impact, plates.thickness, impact, is_impact=True)
        yield ClauseResult(thickness("least"), 4.0, plates.thickness)

    def stiffener_checks(self, vessel: Vessel, place: Place, stiffeners: Stiffeners) -> Iterator[ClauseResult]:
        """Ch 4 Sec 4: Z = 87.5 c p s l²/σ, and the web's area is 5.25 c p s l/τ."""
        spacing, span, strength = stiffeners.spacing / 1000, stiffeners.span / 1000, yield_stress(stiffeners.alloy)
        modulus, web = stiffeners.with_plating(0.2 * stiffeners.span).modulus / 1000, stiffeners.web_area / 100
        of_sea = np.maximum(0.5, 1 - spacing / (2 * span))
        if place.location == "side":
            impact, loaded = stiffeners.impact * side_factor(spacing), np.maximum(span, 0.6)
            in_bending, in_shear = 0.9 * (loaded**2 - 0.12) / loaded**3, 0.6 / loaded
        else:
            impact, in_bending, in_shear = stiffeners.impact * area_factor(vessel, spacing * span, 0.45), 1.0, 1.0
        loads = {  # the pressure, and c over the share of the yield stress in bending and in shear
            "sea": (stiffeners.steady, of_sea / (0.55 if is_amidships(vessel) else 0.8), of_sea / 0.45),
            "impact": (impact, in_bending / 0.9, in_shear / 0.5),
        }
        for basis, (pressure, bending, shear) in loads.items():
            load, is_impact = pressure * spacing * span / strength, basis == "impact"
            clause = Clause("stiffener_modulus", "Ch 4 Sec 4", "cm³", basis)
            yield ClauseResult(clause, 87.5 * bending * load * span, modulus, pressure, is_impact)
            clause = Clause("stiffener_shear_area", "Ch 4 Sec 4", "cm²", basis)
            yield ClauseResult(clause, 5.25 * shear * load, web, pressure, is_impact)
        least = 200 * mean_length(vessel) ** (1 / 3) / strength
        yield ClauseResult(Clause("stiffener_modulus", "Ch 4 Sec 4", "cm³", "least"), least, modulus)

    def frame_requirements(self, vessel: Vessel, place: Place, frames: Frames) -> FrameRequirements:
        """Under bare plate a frame is an ordinary stiffener. It gets that clause, with c = 1 and R as welded."""
        by_theory = super().frame_requirements(vessel, place, frames)
        spacing, span = frames.spacing / 1000, frames.span / 1000
        load = frames.is_only_stiffener * spacing * span
        modulus = 87.5 * load * span * np.maximum(frames.steady / 0.8, frames.impact / 0.9)
        least = frames.is_only_stiffener * 200 * mean_length(vessel) ** (1 / 3)
        shear_area = 5.25 * load * np.maximum(frames.steady / 0.45, frames.impact / 0.5)
        return by_theory._replace(
            modulus=np.max([by_theory.modulus, modulus, least], axis=0),
            shear_area=np.maximum(by_theory.shear_area, shear_area),
            plating=np.minimum(by_theory.plating, 0.2 * frames.span),
        )


def mean_length(vessel: Vessel) -> float:
    return (vessel.length + vessel.particular("hull_length")) / 2


def zone(vessel: Vessel) -> int:
    """From 0 aft to 3 at the bow."""
    return sum(vessel.position >= start for start in (0.25, 0.7, 0.85))


def is_amidships(vessel: Vessel) -> bool:
    return 0.3 <= vessel.position <= 0.7


def yield_stress(alloy: Any) -> Any:
    return np.minimum(alloy.welded, 0.7 * alloy.welded_tensile)


def relative_motion(vessel: Vessel) -> float:
    """h1 of 2.2, in m."""
    length, n = mean_length(vessel), NAVIGATION[vessel.particular("navigation")][0]
    wave = 0.000625 * length * (118 - 0.36 * length)
    amidships = min(vessel.draught, n * (0.38 * wave + 0.3))
    at_bow = 1.7 * amidships * (7.6 / vessel.block**0.1 - 6.4)
    return (1.1 * amidships, amidships, 0.7 * amidships + 0.35 * at_bow, at_bow)[zone(vessel)]


def acceleration(vessel: Vessel) -> float:
    """At the centre of gravity, in g."""
    navigation, speed_ratio = vessel.particular("navigation"), vessel.speed / math.sqrt(vessel.length)
    sea = NAVIGATION[navigation][2]
    if navigation == "unrestricted":
        sea = max(sea, 0.2 + 0.6 / speed_ratio)
    return SERVICES[vessel.particular("service")] * sea * speed_ratio


def slam(vessel: Vessel, deadrise: float) -> float:
    """Of 3.3, in kPa, before `area_factor`."""
    here, at_centre = np.clip([deadrise, vessel.deadrise], 10, 50)
    along = (0.6, 0.9, 1.0, 0.75)[zone(vessel)]
    return 100 * vessel.draught * acceleration(vessel) * along * min(1, (70 - here) / (70 - at_centre))


def area_factor(vessel: Vessel, area: Any, least: float) -> Any:
    """K2, for an area in m²."""
    ratio = (100 * area * vessel.draught / (0.7 * vessel.displacement)) ** 0.75
    return np.maximum(0.455 - 0.35 * (ratio - 1.7) / (ratio + 1.7), least)


def side_factor(spacing: Any) -> Any:
    """Of 3.1, for a spacing in m. The source ends at 0.6 m, where it has reached its least value."""
    return np.maximum(0.8, 0.95 + 0.3 * spacing - 0.98 * spacing**2)


rule = BureauVeritas()
