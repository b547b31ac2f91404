"""Finds the constraints that are active at a design, and the axes at whose ends it sits."""

from collections.abc import Mapping
from typing import Any, TypeAlias

import numpy as np
import pandas as pd

from ...models.array_types import Floats
from ...models.declarations import Number
from ...models.panels.shapes import SHAPE_SIZES, shapes_with
from ..display.wording import describe_class_check, describe_limit, with_unit
from ..evaluation.constraints import limit_excesses, rule_excesses
from ..evaluation.evaluator import Evaluator
from ..study.batch import Batch, columns_of, encoded
from ..study.catalogue_items import with_sizes
from ..study.study import Study
from ..variables.declarations import StockChoice, encode
from ..variables.outputs import EXTRAPOLATED, INVALID, LIMIT
from ..variables.paths import key_of
from ..variables.values import Setting

Design: TypeAlias = Any
"""One row of a table of designs."""

_CLOSE = 0.01  # of a limit, or of a continuous axis
_MOST_OF_A_FRONT = 0.9
_RANGE = "the method's range of validity"


def _excesses(study: Study, columns: Batch, results: Mapping[str, Any]) -> dict[str, Floats]:
    """Each constraint's excess, keyed by its description. It is positive where the constraint is broken."""
    excesses = {describe_limit(study, *limit): excess for limit, excess in limit_excesses(study.goals, results).items()}
    any_case = encoded(study, {name: axis.values[0] for name, axis in study.enveloped_axes.items()})
    for rule, excess in rule_excesses(study, {**any_case, **columns}, study.goals.rules):
        excesses[rule.label] = np.maximum(excesses.get(rule.label, excess), excess)
    if not study.goals.allow_extrapolation:
        excesses[_RANGE] = np.where(results["status"] == EXTRAPOLATED, 1.0, -1.0)
    return excesses


def broken_limits(study: Study, design: Design, with_amounts: bool = False) -> list[str]:
    """A description of each constraint that the design breaks, and if asked, by how much."""
    if design["status"] == "invalid":
        return [f"it cannot be built{_limit_note(design)}"]
    results = {name: np.array([design[name]]) for name in study.goals.constraints}
    results["status"] = np.array([study.outputs["status"].flags.index(design["status"])])
    excesses = {limit: excess.item() for limit, excess in _excesses(study, columns_of(study, design), results).items()}
    notes = {limit: f" (broken by {excess:.0%})" for limit, excess in excesses.items() if with_amounts}
    for name, bounds in study.goals.constraints.items() if with_amounts else ():
        notes |= {describe_limit(study, name, end): _amount(study, design, name, end) for end in bounds}
    notes[_RANGE] = _limit_note(design)
    if study.classification and "max" in study.goals.constraints.get("class_utilization", {}):
        limit = describe_limit(study, "class_utilization", "max")
        over = f", {excesses[limit]:.1%} over" * with_amounts
        notes[limit] = f" ({describe_class_check(study, design)}{over})"
    return [limit + notes.get(limit, "") for limit, excess in excesses.items() if excess > 0]


def _amount(study: Study, design: Design, name: str, end: str) -> str:
    output, miss = study.outputs[name], abs(design[name] - study.goals.constraints[name][end])
    amount = f"{float(f'{miss * output.shown.factor:.3g}'):,.12g} {'short' if end == 'min' else 'over'}"
    return f" (it has {with_unit(output, design[name])}, {amount})"


def _limit_note(design: Design) -> str:
    return f" ({design[LIMIT.name]})" if isinstance(design.get(LIMIT.name), str) else ""


def _neighbours(setting: Setting, value: Any) -> list[Any]:
    if setting.continuous:
        step = _CLOSE * (setting.values[1] - setting.values[0])
        return list(np.clip([value - step, value + step], *setting.values))
    if not isinstance(setting.declared, Number):
        return list(setting.values) if isinstance(setting.declared, StockChoice) else []
    place = int(np.searchsorted(setting.values, value))
    return list(setting.values[max(place - 1, 0) : place + 2])


def active_limits(study: Study, evaluator: Evaluator, design: Design) -> list[str]:
    """The constraints that the design is within 1% of, or that it would break by one step towards a lower mass."""
    steps = [
        (name, neighbour) for name, axis in study.design_axes.items() for neighbour in _neighbours(axis, design[name])
    ]
    columns = columns_of(study, design)
    for name, axis in study.design_axes.items():
        columns[name] = encode(
            axis.declared, [design[name], *(neighbour if key == name else design[name] for key, neighbour in steps)]
        )
    results = evaluator(columns := with_sizes(study, columns))
    lighter = np.flatnonzero((results["mass"] < results["mass"][0]) & (results["status"] < INVALID))
    next_lighter = {}  # on each axis; of a catalogue's items, the heaviest that is lighter
    for row in lighter[np.argsort(results["mass"][lighter])]:
        next_lighter[steps[row - 1][0]] = row
    excesses = {
        limit: np.broadcast_to(excess, len(steps) + 1) for limit, excess in _excesses(study, columns, results).items()
    }
    return [
        limit
        for limit, excess in excesses.items()
        if excess[0] > -_CLOSE or (excess[list(next_lighter.values())] > 0).any()
    ]


def on_bounds(study: Study, designs: pd.DataFrame) -> list[str]:
    """A description of each end of an axis at which nearly all the designs sit."""
    shapes = {
        keys[key]: keys["stiffener_shape"] for keys in study.panels.values() for key in SHAPE_SIZES if key in keys
    }
    bounds = []
    for name, axis in study.design_axes.items():
        if not isinstance(axis.declared, Number) or not len(designs):
            continue
        matters = designs[shapes[name]].isin(shapes_with(key_of(name))) if name in shapes else True
        reach = _CLOSE * (axis.values[1] - axis.values[0]) * axis.continuous
        for word, end in (("smallest", axis.values[0]), ("largest", axis.values[-1])):
            if (((designs[name] - end).abs() <= reach) & matters).mean() >= _MOST_OF_A_FRONT:
                panel = axis.declared.path
                label = axis.declared.label.removesuffix(f", {panel}")
                bounds.append(f"the {word} {f'{panel} {label.lower()}'.strip()} ({with_unit(axis.declared, end)})")
    return bounds
