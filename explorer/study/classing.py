"""The class rule that a study is checked by, with the craft and the alloys as that rule sees them."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from ...models.class_checks.rules import CLASS_RULES, ClassRule
from ...models.codes.craft import Craft
from ...models.materials.rule_sets import RuleStrengths
from ..variables.inputs import RULE_STRENGTHS


@dataclass(frozen=True)
class Classing:
    particulars: Mapping[str, Any]  # the keys of [vessel]
    craft: Craft  # as stated
    cases: tuple[Craft, ...]  # in each of which the checks must hold
    alloys: Mapping[str, RuleStrengths]  # of the study's materials, those that the rule lists or the user has given

    @property
    def rule_name(self) -> str:
        return self.particulars["rule"]

    @property
    def rule(self) -> ClassRule:
        return CLASS_RULES[self.rule_name]

    def written_strengths(self, material: str) -> dict[str, float]:
        """The keys of `[materials]` that give an alloy these strengths, whatever a later release's rule may list."""
        values = zip(RULE_STRENGTHS, self.alloys.get(material, ()), strict=False)
        return {declared.name: value for declared, value in values if 0 < value <= declared.high}

    def lack_of(self, material: str) -> str:
        """What to tell a user whose material has no strengths by the rule."""
        keys = ", ".join(declared.name for declared in RULE_STRENGTHS[:3])
        return (
            f"{material} has no strengths by {self.rule.title} in Scantling; give the society's values as {keys} "
            f"under [materials.{material}], or use one of: {', '.join(self.rule.alloys)}"
        )
