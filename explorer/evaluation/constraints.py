"""Whether designs meet a study's limits and rules, and by how much they miss."""

import functools
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ...models.array_types import Floats
from ...models.compiler import over_rows
from ...models.panels.geometry import section_as_built
from ...models.panels.shapes import SHAPE_SIZES, SHAPES, codes_with, is_closed
from ..structures.panel_records import panel_of
from ..study.batch import Batch
from ..study.goals import Goals
from ..study.study import Study
from ..study.yard_rules import PROFILE_COUNT, WEB_HEIGHT, Rule, Variable
from ..variables.inputs import FLANGE_SIZES, STIFFENER_KEYS
from ..variables.outputs import EXTRAPOLATED, INVALID, OK

PROFILE_KEYS = ("stiffener_shape", *(key for key in STIFFENER_KEYS if key != "spacing"))
MAX_VIOLATION = 1e30
"""The violation of a design that has no numbers. pymoo and moocore need it finite."""


def is_feasible(goals: Goals, results: Mapping[str, Any]) -> NDArray[np.bool_]:
    """Whether each design has an allowed status, and meets every constraint and yard rule."""
    feasible = results["status"] <= (EXTRAPOLATED if goals.allow_extrapolation else OK)
    for name, bounds in goals.constraints.items():
        if "min" in bounds:
            feasible = feasible & (results[name] >= bounds["min"])
        if "max" in bounds:
            feasible = feasible & (results[name] <= bounds["max"])
    return feasible & (results["rule_violation"] == 0) if goals.rules else feasible


def limit_excesses(goals: Goals, results: Mapping[str, Any]) -> dict[tuple[str, str], Floats]:
    """How far each limit is exceeded, as a share of it, keyed by output and "min" or "max". Negative if it holds."""
    return {
        (name, end): (-1.0 if end == "min" else 1.0) * (results[name] - bound) / (abs(bound) or 1.0)
        for name, bounds in goals.constraints.items()
        for end, bound in bounds.items()
    }


def violation(goals: Goals, results: Mapping[str, Any]) -> Floats:
    """The sum of each design's positive excesses, plus 1 if it is out of range. It is 0 for a feasible design."""
    total = ((results["status"] == EXTRAPOLATED) & (not goals.allow_extrapolation)).astype(np.float64)
    for excess in limit_excesses(goals, results).values():
        total += np.maximum(excess, 0.0)
    if goals.rules:
        total += results["rule_violation"]
    return np.where((results["status"] >= INVALID) | ~np.isfinite(total), MAX_VIOLATION, total)


def rule_violation(study: Study, columns: Batch, rules: Iterable[Rule]) -> Floats:
    return sum((np.maximum(excess, 0.0) for _, excess in rule_excesses(study, columns, rules)), np.zeros(1))


def rule_excesses(study: Study, columns: Batch, rules: Iterable[Rule]) -> list[tuple[Rule, Floats]]:
    """Each yard rule with its excess. It is −1 where a design lacks the part named, such as a flat bar's flange."""
    cross_section = functools.cache(lambda panel: over_rows(section_as_built, panel_of(study, panel, columns)))

    def shape(panel: str) -> Floats:
        return columns[study.panels[panel]["stiffener_shape"]]

    def value_of(variable: Variable) -> Floats:
        if variable.panel is None:
            return profile_count() if variable.key == PROFILE_COUNT else columns[variable.key]
        if variable.key == WEB_HEIGHT:
            return cross_section(variable.panel).web_height
        given = columns[study.panels[variable.panel][variable.key]]
        if variable.key in FLANGE_SIZES:  # a bulb's may be left to its standard
            return np.where(
                is_closed(shape(variable.panel)), given, getattr(cross_section(variable.panel), variable.key)
            )
        return given

    def size_of(variable: Variable) -> Floats:
        return np.where(lacks(variable), 0.0, value_of(variable))

    def lacks(variable: Variable) -> Any:
        if variable.panel is None or variable.key not in (WEB_HEIGHT, *STIFFENER_KEYS):
            return False
        having = codes_with(variable.key) if variable.key in SHAPE_SIZES else range(len(SHAPES))
        return ~np.isin(shape(variable.panel), having)

    def profile_count() -> Floats:
        stiffened = [panel for panel, keys in study.panels.items() if "stiffener_height" in keys]
        profiles = [[size_of(Variable(panel, key)) for key in PROFILE_KEYS] for panel in stiffened]
        count = np.zeros(1)
        for number, profile in enumerate(profiles):
            is_new = profile[0] < len(SHAPES)
            for earlier in profiles[:number]:
                is_new = is_new & functools.reduce(np.logical_or, map(np.not_equal, profile, earlier))
            count = count + is_new
        return count

    return [
        (
            rule,
            np.where(functools.reduce(np.logical_or, map(lacks, rule.variables), False), -1.0, rule.excess(value_of)),
        )
        for rule in rules
    ]
