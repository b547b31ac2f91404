"""`[vessel]`: its keys, and the checks that they suit its rule."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from ...models.class_rules.registry import ALIASES, DEFAULT_RULE, RULES
from ...models.class_rules.rule import ClassRule
from ...models.declarations import Choice, Input
from ..errors import InvalidStudy
from ..variables.keys import read_keys, refuse_key
from .plugins import AbsentRule, plugin_errors

Rules = Mapping[str, ClassRule]

_RULE = Choice(
    "rule",
    "Rule",
    "",
    "ABS High-Speed Craft (2022), ISO 12215-5:2008, a plugin's rule, or IACS UR S11 for a ship's wave moments",
    tuple(RULES),
    DEFAULT_RULE,
    aliases=ALIASES,
)
CLASS_RULES = {name: rule for name, rule in RULES.items() if rule.locations}
PARTICULARS: Mapping[str, Input] = {_RULE.name: _RULE} | {
    name: declared for rule in CLASS_RULES.values() for name, declared in rule.declarations.items()
}
"""Those of all the built-in class rules. A study may keep one rule's while it tries another."""


def rule_of(table: Any, rules: Rules = RULES) -> ClassRule:
    declared = replace(_RULE, options=tuple(rules))
    return rules[read_keys(("vessel",), table, [declared], table if isinstance(table, dict) else ())["rule"]]


def rules_for_catamarans() -> str:
    return " or ".join(name for name, rule in RULES.items() if "hull_spacing" in rule.declarations)


def read_particulars(table: Any, rule: ClassRule) -> dict[str, Any]:
    """The keys that were given or have a default. Raises InvalidStudy if they do not suit the rule."""
    if isinstance(rule, AbsentRule):  # they were checked before they were stored
        return dict(table)
    declarations = {**(PARTICULARS if rule.locations else {}), **rule.declarations}
    declarations["rule"] = replace(_RULE, options=(rule.name,), default=rule.name)
    given = read_keys(("vessel",), table, list(declarations.values()))
    particulars = {key: value for key, value in given.items() if value is not None}
    with plugin_errors(rule):
        problems = list(rule.out_of_range(particulars))
    if "hull_spacing" in unused_particulars(particulars, rule):
        problems.append(("hull_spacing", f"{rule.title} is for monohulls; use {rules_for_catamarans()}"))
    if problems:
        raise InvalidStudy([(("vessel", key), words) for key, words in problems])
    vessel = rule.vessel(particulars)
    if not 0.15 <= vessel.block <= 1.005:
        words = f"these give a block coefficient of {vessel.block:.2f}; check sizes and displacement"
        raise refuse_key(("vessel",), words)
    if 0 < vessel.depth <= vessel.draught:
        raise refuse_key(("vessel", "depth"), f"is not above the draught of {vessel.draught:.3g} m; raise it")
    return particulars


def unused_particulars(particulars: Mapping[str, Any], rule: ClassRule) -> list[str]:
    """Those that were given, and that only another rule uses."""
    others = (name for name in particulars if name in PARTICULARS and name not in ("rule", *rule.declarations))
    return [name for name in others if particulars[name] != PARTICULARS[name].default]
