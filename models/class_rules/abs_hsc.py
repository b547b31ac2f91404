"""The ABS High-Speed Craft rules (2022)."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from ..clauses import NO_CLAUSE, ClauseResult
from ..codes.abs_hsc_2022 import hull_girder, loads, pressures
from ..codes.vessel import Vessel
from ..loads.from_rules import slam_beyond_waves
from ..materials.rule_sets import RuleStrengths
from ..panels.geometry import CrossSection
from . import abs_members
from .abs_hull import cross_checks, girder_checks
from .abs_particulars import ABS_PARTICULARS
from .compiled_rule import CompiledRule
from .frames import FrameLimits, numbered_frame_clauses
from .hull_girder import HullGirder
from .members import LOCATIONS
from .rule import Gap, GlobalLoads, Scope


class AbsHighSpeedCraft(CompiledRule):
    name = "abs-hsc"
    aliases = ("abs",)
    title = "ABS High-Speed Craft rules (2022)"
    locations = LOCATIONS
    particulars = ABS_PARTICULARS
    material_set = "abs"
    left_out = (
        "the rule's plating for wheels (3-2-3/1.9), in place of which is wheel_utilization",
        "tripping (3-2-4/1.5.2)",
        "girders, pillars, transverse bulkheads, brackets and welds",
    )
    assumed = (
        "FD, Kv and F1 are second-hand readings of the rule's charts, unless [vessel] gives them",
        "buckling is under the moment behind the required modulus, or in a lone panel under its design load",
        "the shear force is the greatest along the hull, with no still water, unless [vessel] has a shear_factor",
        "stiffeners and frames have fixed ends, and notches in frames are collared",
    )
    frame_clauses = numbered_frame_clauses(
        "3-2-4/1.3.1", "3-2-4/1.9.1", "3-2-4/1.3.2", "3-2-4/1.5.6", "3-2-4/1.5.6", NO_CLAUSE
    )
    only_for_checks = (
        *("position", "depth", "area_factor", "acceleration_factor", "wet_deck_factor", "wet_deck_height"),
        *("cross_deck_length", "cross_beams", "lcg_position", "light_displacement", "slam_formula", "flare"),
        "entry_angle",
    )
    typical = (("service", "coastal"),)
    formulas = abs_members

    def out_of_range(self, particulars: Mapping[str, Any]) -> Iterator[tuple[str, str]]:
        beams, has_webs = particulars.get("cross_beams", 0), "cross_web_thickness" in particulars
        if not particulars.keys() & {"wave_height", "service"}:
            yield "wave_height", "is missing; add it, or a service"
        if beams and "hull_spacing" not in particulars:
            yield "hull_spacing", "is missing, and the cross beams need it; add it"
        if beams and not has_webs:
            yield "cross_web_thickness", "is missing, and goes with cross_beams; add it"
        if has_webs and "cross_beams" not in particulars:
            yield "cross_beams", "is missing, and goes with cross_web_thickness; add it"
        if beams % 1:
            yield "cross_beams", "must be a whole number"
        if particulars.get("cross_deck_length", 0) > 1.2 * particulars["length"]:
            yield "cross_deck_length", "is longer than the craft"
        if particulars.get("light_displacement", 0) > particulars["displacement"]:
            yield "light_displacement", "is above the displacement"
        if "light_speed" in particulars and "light_displacement" not in particulars:
            yield "light_displacement", "is missing, and goes with light_speed; add it"
        if particulars.get("slam_formula") == pressures.BY_LENGTH and particulars["length"] >= 61:
            yield "slam_formula", "by-length is for craft under 61 m; remove it"

    def vessel(self, particulars: Mapping[str, Any]) -> Vessel:
        vessel, of_service = super().vessel(particulars), loads.WAVE_HEIGHTS.get(particulars.get("service", ""), 0.0)
        return vessel._replace(wave_height=max(vessel.wave_height, of_service))

    def frame_limits(self, alloy: RuleStrengths, shape: float, cross_section: CrossSection) -> FrameLimits:
        return abs_members.frame_limits(alloy, shape, cross_section)

    def global_loads(self, vessel: Vessel) -> GlobalLoads:
        girder = loads.girder_loads(vessel)
        warning = "abs-hsc is a rule for high-speed craft; for a ship of this length, consider iacs"
        return GlobalLoads(
            girder.waves.hogging,
            girder.waves.sagging,
            girder.still_water,
            slam_beyond_waves(girder),
            loads.shear_force(vessel),
            warning if vessel.length > 130 else "",
        )

    def hull_checks(self, cases: Sequence[Vessel], girder: HullGirder) -> Iterator[ClauseResult]:
        yield from girder_checks(cases, girder)
        if girder.cross_deck:
            yield from cross_checks(cases, girder.cross_deck)

    def working_moment(self, vessel: Vessel) -> float:
        return hull_girder.working_moment(vessel)

    def figures(self, vessel: Vessel) -> dict[str, tuple[float, str]]:
        figures = {
            "acceleration": (loads.acceleration(vessel), "g"),
            "slamming_pressure": (pressures.slam_at_lcg(vessel), "kPa"),
            "slamming_moment": (loads.girder_loads(vessel).slamming, "kN·m"),
        }
        if vessel.hull_spacing:
            bending, torsion, shear = loads.cross_loads(vessel)
            figures["transverse_moment"] = bending, "kN·m"
            figures["torsional_moment"] = torsion, "kN·m"
            figures["cross_shear"] = shear, "kN"
        return figures

    def gaps(self, scope: Scope) -> Iterator[Gap]:
        if not (scope.is_section and scope.vessel.hull_spacing):
            return
        key, waiver = ("vessel", "cross_beams"), "or set it to 0 if you check that yourself"
        beams = scope.particulars.get("cross_beams")
        if beams != 0 and not scope.has_cross_deck:
            remedy = f"draw a wet deck with a deck above it across the centreline, {waiver}"
            yield Gap(key, "the cross structure (3-2-1/3)", remedy)
        elif beams is None:
            remedy = f"add it with cross_web_thickness, {waiver}"
            yield Gap(key, "the cross structure in shear and torsion (3-2-1/3)", remedy)

    def not_checked(self, scope: Scope) -> Iterator[str]:
        if not scope.is_section:
            yield "the hull girder (3-2-1), which needs a section"
            if not scope.has_loads:
                yield "buckling (3-2-3/1.5 and 3-2-4/1.5), which needs a section or [loads]"
        elif scope.particulars.get("cross_beams") == 0:
            yield f"the cross structure{' in shear and torsion' * scope.has_cross_deck} (3-2-1/3), as cross_beams is 0"
        if "superstructure" in scope.locations:
            yield "a superstructure's least thickness"

    def assumptions(self, scope: Scope) -> Iterator[str]:
        vessel = scope.vessel
        if (trim := loads.design_trim(vessel)) > vessel.trim:
            yield f"the trim is the rule's least, {trim:g}°"
        if vessel.position >= pressures.FORE_END and vessel.length >= 30 and "entry_angle" not in scope.particulars:
            yield f"the waterline enters at {vessel.entry_angle:g}°, unless [vessel] has an entry_angle"
        if all(case.displacement == vessel.displacement for case in scope.cases):
            yield "there is one loading condition, unless [vessel] has a light_displacement"

    def warnings(self, scope: Scope) -> Iterator[str]:
        vessel = scope.vessel
        if vessel.speed < vessel.hull_speed:
            yield f"ABS's rules are for craft of at least 2.36 √L, here {vessel.hull_speed:.1f} knots"
        if 0 < vessel.area_factor < (least := pressures.area_factor(1.0, scope.least_spacing, vessel.length)):
            yield f"area_factor is used as given, although ABS has at least {least:.2f} for this craft and spacing"
