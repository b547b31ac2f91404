"""The class rule that a study is checked by, with the vessel and the alloys as that rule sees them."""

import functools
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from ...models.class_rules.rule import ClassRule
from ...models.codes.vessel import Vessel
from ...models.hull.lines import SectionLines
from ...models.materials.rule_sets import RuleStrengths
from ..variables.inputs import RULE_STRENGTHS
from .vessel_cases import vessel_cases


@dataclass(frozen=True)
class Classification:
    rule: ClassRule
    particulars: Mapping[str, Any]  # the keys of [vessel]
    lines: SectionLines | None  # of the study's section
    drawn_depth: float  # m; 0 without a section
    alloys: Mapping[str, RuleStrengths]  # of the study's materials, those that the rule lists or the user has given

    @property
    def vessel(self) -> Vessel:
        """As stated."""
        vessel = self.rule.vessel(self.particulars)
        return vessel._replace(depth=vessel.depth or self.drawn_depth)

    @functools.cached_property
    def cases(self) -> tuple[Vessel, ...]:
        """The checks must hold in each."""
        return vessel_cases(self.rule, self.particulars, self.lines, self.vessel.depth)

    def written_strengths(self, material: str) -> dict[str, float]:
        """The keys of `[materials]` that give an alloy these strengths, whatever a later release's rule may list."""
        values = zip(RULE_STRENGTHS, self.alloys.get(material, ()), strict=False)
        return {declared.name: value for declared, value in values if 0 < value <= declared.high}

    def lack_of(self, material: str) -> str:
        """What to tell a user whose material has no strengths by the rule."""
        keys = ", ".join(declared.name for declared in RULE_STRENGTHS[:3])
        listed = f", or use one of: {', '.join(self.rule.alloys)}" if self.rule.alloys else ""
        return (
            f"{material} has no strengths by {self.rule.title} in Scantling; give the society's values as {keys} "
            f"under [materials.{material}]{listed}"
        )
