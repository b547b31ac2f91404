"""Checks that a study's inputs fit together, where no single value can show it."""

import math
from collections.abc import Mapping

import numpy as np

from ...models.fatigue.sn_curves import CUSTOM_CURVE
from ...models.limit_states.fatigue import CRACK_METHOD
from ...models.limit_states.measured import PANEL_ERRORS
from ...models.limit_states.uncertainty import MEETING_VARIABLES, with_cov
from ...models.materials.library import is_steel
from ...models.panels.shapes import SHAPE_SIZES, SHAPES, shapes_needing, shapes_with
from ...models.probability.standard_space import StandardSpace
from ...models.strength.methods import STRENGTH_METHODS
from ..errors import KeyPath, Problem
from ..structures.method_fit import BY_FAMILY, lack_of_family
from ..study.study import Study
from ..variables.inputs import must_be_positive
from ..variables.outputs import LIMIT, PANEL_OUTPUTS, RULE_VIOLATION, section_outputs
from ..variables.paths import split_name


def check_safety_inputs(study: Study) -> list[Problem]:
    problems: list[Problem] = []
    if CUSTOM_CURVE in study.inputs["sn_curve"].values and not min(study.inputs["sn_range"].values):
        problems.append((("fatigue", "sn_range"), "is needed for your own curve; give its range at 2e6 cycles"))
    plates = [study.stock.materials[name] for name in study.values_in_panels("plate_material")]
    has_steel = any(is_steel(metal.elastic_modulus) for metal in plates)
    if has_steel and CRACK_METHOD in study.inputs["fatigue_method"].values:
        problems.append((("fatigue", "fatigue_method"), f"{CRACK_METHOD} has constants for aluminium only; use jensen"))
    for name, variable in study.uncertainty.items():
        for other in variable.correlation:
            place = ("uncertainty", name, "correlation", other)
            if name in study.uncertainty[other].correlation:
                problems.append((place, "is given twice, or names the variable itself; give each pair once"))
            elif not any({name, other} <= set(names) for names in MEETING_VARIABLES):
                problems.append((place, "joins the variables of two limit states, which never meet; remove it"))
    measured = {method for method, _ in PANEL_ERRORS}
    if study.is_validated and (unmeasured := study.values_in_panels("strength_method") - measured):
        problems.append(
            (("uncertainty", "strength_model"), f"{min(unmeasured)} has no measured error; give mean and cov")
        )
    if "impacts" in study.inputs and "pressure" not in study.modes:
        problems.append((("uncertainty", "impacts"), "has no effect, since no panel has a pressure; remove it"))
    if not problems:
        try:  # a COV that the model implies is not known yet; any will do to find a contradiction
            StandardSpace(
                lambda **_: np.zeros(1), {name: with_cov(variable, 0.1) for name, variable in study.uncertainty.items()}
            )
        except ValueError as problem:
            problems.append((("uncertainty",), str(problem)))
    return problems


def check_plugin_names(study: Study) -> list[Problem]:
    outputs = (*PANEL_OUTPUTS, *section_outputs(()), RULE_VIOLATION.name, LIMIT.name)
    taken = {*outputs, *study.inputs, *STRENGTH_METHODS, "design", "statistic", "id"}
    return [
        (("plugins", name), "is a name that Scantling uses; choose another") for name in study.plugins if name in taken
    ]


def check_families(study: Study) -> list[Problem]:
    methods = study.values_in_panels("strength_method") | study.offered(study.structure.method_input)
    return [
        (("materials", name), problem)
        for name, material in study.used_materials().items()
        for method in sorted(methods & BY_FAMILY)[:1]
        if (problem := lack_of_family(method, material))
    ]


def check_constraints(study: Study) -> list[Problem]:
    problems: list[Problem] = []
    for name, bounds in study.goals.constraints.items():
        if not bounds:
            problems.append((("constraints", name), "has no limit; give min, max or both"))
        elif bounds.get("min", -math.inf) > bounds.get("max", math.inf):
            problems.append((("constraints", name), "min is above max, so no design can meet it; swap them"))
    return problems


def place_of(study: Study, name: str) -> KeyPath:
    path, key = split_name(name)
    return (study.parts[path].kind, path, key) if path else (study.structure.table, key)


def check_flanges(study: Study, keys: Mapping[str, str]) -> list[Problem]:
    """Check that each shape has its sizes. One of zero is allowed if the panel also offers other shapes."""
    shapes = study.inputs[keys["stiffener_shape"]].values
    problems: list[Problem] = []
    for key in (key for key in SHAPE_SIZES if key in keys):
        name, needed = keys[key], [shape in shapes_needing(key) for shape in shapes]
        sizes, in_baseline = study.inputs[name].values, study.baseline.get(keys["stiffener_shape"], shapes[0])
        if (all(needed) and min(sizes) == 0) or (any(needed) and max(sizes) == 0):
            problems.append((place_of(study, name), must_be_positive(key)))
        elif study.baseline and in_baseline in shapes_needing(key) and study.baseline.get(name, max(sizes)) == 0:
            problems.append((("baseline", name), must_be_positive(key)))
    return problems


def check_baseline(study: Study) -> list[Problem]:
    ignored = {
        keys.get(key)
        for keys in study.panels.values()
        for key in SHAPE_SIZES
        if study.baseline.get(keys["stiffener_shape"]) in SHAPES.keys() - shapes_with(key)
    }
    missing = [name for name in study.design_axes if name not in study.baseline and name not in ignored]
    problems: list[Problem] = [
        (("baseline", name), "is not an input of this study; give it where the study does")
        for name in study.baseline
        if name not in study.inputs
    ]
    if study.baseline and missing:
        problems.append((("baseline",), f"lacks {', '.join(missing)}; it needs one value for each design axis"))
    return problems
