"""One design in depth: its curves and modes, every method's opinion of it, and a study file of its own."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd
import tomli_w

from ..models._hull._collapse_methods import COLLAPSE_METHODS, DEFAULT_COLLAPSE_METHOD
from ..models._hull._curve_table import (
    BETWEEN_SUPPORTS,
    COMPRESSION,
    NODES,
    PER_REFERENCE,
    TABLE_SHAPE,
    Plating,
    node_strain,
)
from ..models._mode_strengths import mode_strengths
from ..models._panel import built_walls, corroded_walls, whole_area
from ..models._strength_methods import STRENGTH_METHODS
from ._declarations import CUSTOM
from ._evaluate import evaluate_quietly, one_design
from ._panel_evaluator import single_panel
from ._stock import stock_inputs
from ._study import Study
from ._values import Setting
from ._wording import describe_conditions


def inputs_of(study: Study, design: Any) -> dict[str, Any]:
    """What `evaluate` must be given for a row of a table of designs. An item goes without its sizes."""
    inputs = {name: design[name] for name in study.inputs if name in design}
    for name, stock in stock_inputs(study):
        for size in stock.set_by(inputs.get(name, CUSTOM)):
            inputs.pop(size, None)
    return {name: value if isinstance(value, str) else float(value) for name, value in inputs.items()}


def changed_inputs(study: Study, design: Any, changes: Mapping[str, Any]) -> dict[str, Any]:
    """Those of a row, with some changed. A size makes its item custom, and an item replaces its sizes."""
    inputs = {name: design[name] for name in study.inputs if name in design}
    for name, stock in stock_inputs(study):
        if name in changes:
            replaced = {*stock.input_names().values(), *stock.set_by(changes[name])}
            inputs = {key: value for key, value in inputs.items() if key not in replaced}
        elif changes.keys() & stock.set_by(inputs.get(name, CUSTOM)):
            inputs[name] = CUSTOM
    return inputs_of(study, inputs) | dict(changes)


def in_governing_case(study: Study, inputs: Mapping[str, Any]) -> dict[str, Any]:
    """For a worst-case study, with the conditions that give the lowest ultimate index, or else strength."""
    return in_weakest_case(study, inputs)[0] if study.enveloped_axes else dict(inputs)


def in_weakest_case(study: Study, inputs: Mapping[str, Any]) -> tuple[dict[str, Any], str]:
    """With a value for each condition that is still open, and words that say which."""
    if not (names := [name for name in (*study.condition_axes, *study.enveloped_axes) if name not in inputs]):
        return dict(inputs), ""
    cases, measure = evaluate_quietly(study, **inputs), study.safety_measures[0]
    weakest = cases.iloc[np.argmin(cases[measure].to_numpy())]
    conditions = inputs_of(study, weakest[names])
    return {**inputs, **conditions}, f"for {describe_conditions(study, conditions)}, where {measure} is lowest"


def panel_modes(study: Study, inputs: Mapping[str, Any]) -> dict[str, float]:
    with np.errstate(all="ignore"):
        return mode_strengths(single_panel(study, "", one_design(study, inputs)[1]))


def load_shortening(study: Study, inputs: Mapping[str, Any], strength: float) -> pd.DataFrame:
    """`strain` and `stress` on the area as built: the curve that a hull's collapse would use for this panel."""
    panel, tables = single_panel(study, "", one_design(study, inputs)[1]), np.ones(TABLE_SHAPE)
    remaining = whole_area(corroded_walls(panel)) / whole_area(built_walls(panel))
    with np.errstate(all="ignore"):
        COLLAPSE_METHODS[DEFAULT_COLLAPSE_METHOD].curves(Plating(panel, 1.0, strength / remaining), tables)
    table, nodes = tables[BETWEEN_SUPPORTS, COMPRESSION], range(NODES * 3 // 4)
    strains = [node_strain(1 / table[PER_REFERENCE], node) for node in nodes]
    return pd.DataFrame({"strain": strains, "stress": remaining * table[nodes]})


def by_every_method(study: Study, inputs: Mapping[str, Any]) -> pd.DataFrame:
    """A row for each of a panel's strength methods, or a section's collapse methods."""
    key, methods = ("collapse_method", COLLAPSE_METHODS) if study.section else ("strength_method", STRENGTH_METHODS)
    table = evaluate_quietly(study, **{**inputs, key: list(methods)})
    shown = ["ultimate_strength", "moment_sagging", "moment_hogging", "beta_ultimate", "status"]
    return table.set_index(key).filter(shown)


def as_toml(study: Study) -> str:
    """With every default, material and load written out, so that it names no other file."""
    return tomli_w.dumps(
        {key: value for key, value in study.to_document().items() if key not in ("plugins", "load_source")}
    )


def study_of_design(study: Study, inputs: Mapping[str, Any]) -> Study:
    settings = {
        name: Setting(own.declared, (inputs[name],)) if name in inputs else own for name, own in study.inputs.items()
    }
    settings = {name: own for name, own in settings.items() if own.values != (CUSTOM,)}
    panels = {
        panel: {key: name for key, name in keys.items() if name in settings} for panel, keys in study.panels.items()
    }
    return replace(study, inputs=settings, panels=panels, baseline={})
