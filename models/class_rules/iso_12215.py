"""ISO 12215-5:2008, for small monohulls."""

from collections.abc import Iterator, Mapping
from typing import Any

from ..codes.iso_12215_5_2008 import pressures
from ..codes.vessel import Vessel
from ..declarations import Choice
from ..materials.rule_sets import RuleStrengths
from ..panels.geometry import CrossSection
from . import iso_members
from .compiled_rule import CompiledRule
from .frames import FrameLimits, numbered_frame_clauses
from .members import LOCATIONS
from .particulars import ACCELERATION, optional_size
from .rule import Gap, Scope

_LONGEST_HULL = 24.0  # m
_LONGEST_WATERLINE = 21.6  # 0.9 of that, since a hull is about a tenth longer than its waterline


class Iso12215(CompiledRule):
    name = "iso-12215-5"
    aliases = ("iso", "iso1221552008")
    title = "ISO 12215-5:2008"
    locations = tuple(location for location in LOCATIONS if location != "wet-deck")
    particulars = (
        Choice("design_category", "Design category", "", "ISO only", tuple(pressures.CATEGORY_FACTORS), optional=True),
        optional_size("hull_length", "Hull length", "ISO only; needed where it might be above 24 m", 2, 500),
        ACCELERATION,
    )
    material_set = "iso-12215-5"
    left_out = (
        "the edition of 2019, which replaces this one and differs much",
        "the hull girder and buckling, since this part covers local loads only",
        "girders, pillars, transverse bulkheads, brackets and welds",
    )
    assumed = (
        "the least thickness goes by the welded proof stress",
        "stiffeners and frames are straight, with fixed ends, and notches in frames are collared",
    )
    frame_clauses = numbered_frame_clauses("11.4", "11.4", "", "11.7", "11.7", "Part 6, 6.4.2")
    typical = (("design_category", "B"),)
    beam_is_at_chine = True
    formulas = iso_members

    def out_of_range(self, particulars: Mapping[str, Any]) -> Iterator[tuple[str, str]]:
        if "design_category" not in particulars:
            yield "design_category", "is missing; add A, B, C or D"
        for key in ("length", "hull_length"):
            if particulars.get(key, 0) > _LONGEST_HULL:
                yield key, "ISO 12215-5 ends at 24 m; use abs-hsc"
        if particulars.get("hull_length", _LONGEST_HULL) < min(particulars["length"], _LONGEST_HULL):
            yield "hull_length", "is less than the waterline's length"
        if particulars["speed"] > 50:
            yield "speed", "ISO 12215-5:2008 ends at 50 knots; use abs-hsc"

    def frame_limits(self, alloy: RuleStrengths, shape: float, cross_section: CrossSection) -> FrameLimits:
        return iso_members.frame_limits(alloy, shape, cross_section)

    def figures(self, vessel: Vessel) -> dict[str, tuple[float, str]]:
        return {
            "acceleration": (pressures.dynamic_load_factor(vessel), "g"),
            "slamming_pressure": (max(pressures.bottom_pressures(vessel)), "kPa"),
        }

    def gaps(self, scope: Scope) -> Iterator[Gap]:
        if scope.vessel.length > _LONGEST_WATERLINE and "hull_length" not in scope.particulars:
            yield Gap(
                ("vessel", "hull_length"), "the standard's limit of 24 m, which is on the hull's length", "add it"
            )

    def not_checked(self, scope: Scope) -> Iterator[str]:
        """`left_out` has it all."""
        return iter(())
