"""One design in detail: its load-shortening curve, its failure modes and its strength by every method."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from ...models.hull.curves.methods import COLLAPSE_METHODS, DEFAULT_COLLAPSE_METHOD
from ...models.hull.curves.table import (
    BETWEEN_SUPPORTS,
    COMPRESSION,
    NODES,
    PER_REFERENCE,
    TABLE_SHAPE,
    Plating,
    node_strain,
)
from ...models.panels.geometry import corroded_section, section_as_built, whole_area
from ...models.strength.mode_strengths import mode_strengths
from ..display.wording import describe_conditions
from ..errors import warn
from ..evaluation.designs import Design, evaluate_quietly, one_design
from ..structures.method_fit import misfit
from ..study.batch import chosen
from ..study.catalogue_items import stock_inputs
from ..study.study import Study
from ..variables.declarations import CUSTOM


def inputs_of(study: Study, design: Any) -> dict[str, Any]:
    """The inputs that `evaluate` needs to reproduce a table's row. Sizes that a catalogue item sets are left out."""
    inputs = {name: design[name] for name in study.inputs if name in design}
    for name, stock in stock_inputs(study):
        for size in stock.set_by(inputs.get(name, CUSTOM)):
            inputs.pop(size, None)
    return {name: value if isinstance(value, str) else float(value) for name, value in inputs.items()}


def changed_inputs(study: Study, design: Any, changes: Mapping[str, Any]) -> dict[str, Any]:
    """A row's inputs with `changes` applied. A new size makes its item custom, and a new item replaces its sizes."""
    inputs = {name: design[name] for name in study.inputs if name in design}
    for name, stock in stock_inputs(study):
        if name in changes:
            replaced = {*stock.input_names().values(), *stock.set_by(changes[name])}
            inputs = {key: value for key, value in inputs.items() if key not in replaced}
        elif changes.keys() & stock.set_by(inputs.get(name, CUSTOM)):
            inputs[name] = CUSTOM
    return inputs_of(study, inputs) | dict(changes)


def in_governing_case(study: Study, inputs: Mapping[str, Any]) -> dict[str, Any]:
    """In a worst-case study, `inputs` with the conditions that give the lowest ultimate index, or else strength."""
    return in_weakest_case(study, inputs)[0] if study.enveloped_axes else dict(inputs)


def in_weakest_case(study: Study, inputs: Mapping[str, Any], measure: str = "") -> tuple[dict[str, Any], str]:
    """`inputs` with each open condition at its worst for an output, by default safety, and a phrase that says so."""
    if not (names := [name for name in (*study.condition_axes, *study.enveloped_axes) if name not in inputs]):
        return dict(inputs), ""
    cases, measure = evaluate_quietly(study, **inputs), measure or study.safety_measures[0]
    worst, word = (np.argmax, "highest") if study.outputs[measure].less_is_better else (np.argmin, "lowest")
    conditions = inputs_of(study, cases.iloc[worst(cases[measure].to_numpy())][names])
    return {**inputs, **conditions}, f"for {describe_conditions(study, conditions)}, where {measure} is {word}"


def warn_of_case(study: Study, case: str) -> None:
    """Say which open conditions `in_weakest_case` has taken, if any."""
    if case:
        warn(f"{study.source}: this is {case}; choose others with --set")


def panel_modes(design: Design) -> dict[str, float]:
    with np.errstate(all="ignore"):
        return mode_strengths(design.lone_panel)


def load_shortening(design: Design, strength: float) -> pd.DataFrame:
    """`strain` and `stress` on the area as built: the curve that a hull's collapse would use for this panel."""
    panel, tables = design.lone_panel, np.ones(TABLE_SHAPE)
    remaining = whole_area(corroded_section(panel)) / whole_area(section_as_built(panel))
    with np.errstate(all="ignore"):
        COLLAPSE_METHODS[DEFAULT_COLLAPSE_METHOD].curves(Plating(panel, 1.0, strength / remaining), tables)
    table, nodes = tables[BETWEEN_SUPPORTS, COMPRESSION], range(NODES * 3 // 4)
    strains = [node_strain(1 / table[PER_REFERENCE], node) for node in nodes]
    return pd.DataFrame({"strain": strains, "stress": remaining * table[nodes]})


def by_every_method(study: Study, inputs: Mapping[str, Any]) -> pd.DataFrame:
    """A row for each of a panel's strength methods, or a section's collapse methods, that can take the design."""
    key, (extended, columns) = study.structure.method_input, one_design(study, inputs)
    names = {keys[kind] for keys in extended.panels.values() for kind in ("stiffener_shape", "construction")}
    kinds = {chosen(extended, name, columns) for name in names}
    methods = [method for method in study.structure.methods if not misfit(method, kinds)]
    table = evaluate_quietly(study, **{**inputs, key: list(methods)})
    shown = ["ultimate_strength", "moment_sagging", "moment_hogging", "beta_ultimate", "beta_system", "status"]
    return table.set_index(key).filter(shown)
