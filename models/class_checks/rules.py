"""The class rules that Scantling can check, and what it leaves out of each."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple

from ..codes.craft import Craft
from ..materials.rule_sets import MATERIAL_SETS, RuleStrengths
from ..panels.geometry import CrossSection
from . import by_abs, by_beam_theory, by_iso
from .frames import FRAME_CHECKS, FrameLimits
from .members import LOCATIONS, Clause, FrameNeeds, Outcome, Place, Verdict

ABS, ISO = "abs-hsc", "iso-12215-5"


class Checker(NamedTuple):
    """The formulas that take a member with its exposure."""

    exposed: Callable[..., Any]
    verdict: Callable[[Any], Verdict]
    frame_needs: Callable[[Any], FrameNeeds]
    frame_limits: Callable[[RuleStrengths, float, CrossSection], FrameLimits]


class ClassRule(NamedTuple):
    title: str  # with its edition
    material_set: str
    locations: tuple[str, ...]
    exposure: Callable[[Sequence[Craft], Place], Any]
    checker: Checker
    outcomes: Callable[[Any], tuple[Outcome, ...]]
    clauses: tuple[Clause, ...]  # of its outcomes
    frame_clauses: tuple[Clause, ...]  # of `frame_outcomes`
    left_out: tuple[str, ...]
    assumed: tuple[str, ...]  # where the rule was not seen, or can be read in two ways

    @property
    def alloys(self) -> Mapping[str, RuleStrengths]:
        return MATERIAL_SETS[self.material_set].strengths


def _frame_clauses(numbers: tuple[str, ...]) -> tuple[Clause, ...]:
    return tuple(
        Clause(check, number, unit, basis) for (check, unit, basis), number in zip(FRAME_CHECKS, numbers, strict=True)
    )


BEAM_THEORY = Checker(
    by_beam_theory.Exposed, by_beam_theory.beam_verdict, by_beam_theory.frame_needs, by_beam_theory.frame_limits
)
CLASS_RULES = {
    ABS: ClassRule(
        "ABS High-Speed Craft rules (2022)",
        "abs",
        LOCATIONS,
        by_abs.exposure,
        Checker(by_abs.Exposed, by_abs.abs_verdict, by_abs.frame_needs, by_abs.frame_limits),
        by_abs.outcomes,
        by_abs.CLAUSES,
        _frame_clauses(by_abs.FRAME_CLAUSES),
        (
            "the rule's plating for wheels (3-2-3/1.9), in place of which is wheel_utilization",
            "tripping (3-2-4/1.5.2)",
            "girders, pillars, transverse bulkheads, brackets and welds",
        ),
        (
            "FD, Kv and F1 are second-hand readings of the rule's charts, unless [vessel] gives them",
            "buckling is under the moment behind the required modulus, or in a lone panel under its design load",
            "the shear force is the greatest along the hull, with no still water, unless [vessel] has a shear_factor",
            "stiffeners and frames have fixed ends, and notches in frames are collared",
        ),
    ),
    ISO: ClassRule(
        "ISO 12215-5:2008",
        ISO,
        tuple(location for location in LOCATIONS if location != "wet-deck"),
        by_iso.exposure,
        Checker(by_iso.Exposed, by_iso.iso_verdict, by_iso.frame_needs, by_iso.frame_limits),
        by_iso.outcomes,
        by_iso.CLAUSES,
        _frame_clauses(by_iso.FRAME_CLAUSES),
        (
            "the edition of 2019, which replaces this one and differs much",
            "the hull girder and buckling, since this part covers local loads only",
            "girders, pillars, transverse bulkheads, brackets and welds",
        ),
        (
            "the least thickness goes by the welded proof stress",
            "stiffeners and frames are straight, with fixed ends, and notches in frames are collared",
        ),
    ),
}

CHECKS = (
    *("none", "plate_thickness", "plate_buckling", "stiffener_modulus", "stiffener_inertia", "stiffener_shear_area"),
    *("stiffener_web", "stiffener_flange", "stiffener_buckling", "frame_modulus", "frame_shear_area", "frame_inertia"),
    *("frame_web", "frame_flange", "frame_depth", "hull_modulus", "hull_stiffener_modulus", "hull_inertia"),
    *("cross_modulus", "cross_shear_area", "cross_beam_modulus", "cross_beam_shear_area"),
    *("hull_shear", "hull_shear_buckling"),
)
"""The codes of `class_check`. Stores hold them, so a new one goes at the end."""
