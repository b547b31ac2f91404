"""Settles which outputs a study gives, from what it has."""

from collections.abc import Mapping
from dataclasses import replace

from ...models.declarations import Shown
from ..display.prices import currency_of
from ..errors import Problem
from ..study.study import Study
from ..variables.outputs import FRAME, OF_FATIGUE, RULE_VIOLATION, Output, without_loads

NEEDS_LOADS = "needs loads; add a [loads] table, or remove it"
_NEEDS_OF_MODES = {
    "pressure": "needs a panel with a pressure or a location; add one, or remove it",
    "shear": "needs a shear_force in [loads], or a rule that gives it; add one, or remove it",
    "system": "needs loads or a pressure; add one, or remove it",
}


def with_outputs(
    study: Study,
    known: Mapping[str, Output],
    of_plugins: Mapping[str, Output],
    checks_buckling: bool,
    problems: list[Problem],
) -> Study:
    """The study with its `modes`, and those `known` outputs that it can give. A goal that it cannot is a problem."""
    goals = study.goals.outputs - of_plugins.keys()
    study = replace(study, modes=_modes(study, {known[name].needs_mode for name in goals}))
    lacks = {name: _lack(study, output) for name, output in known.items()}
    problems += [
        (("objectives",), f"{name} {lacks[name]}") for name in study.goals.objectives if name in goals and lacks[name]
    ]
    problems += [
        (("constraints", name), lacks[name]) for name in study.goals.constraints if name in goals and lacks[name]
    ]
    outputs = {
        name: _completed(study, output)
        for name, output in (known if study.has_loads else {**known, **without_loads(known)}).items()
        if not lacks[name] and (not output.on_request or checks_buckling or name in goals)
    }
    return replace(
        study, outputs=outputs | ({RULE_VIOLATION.name: RULE_VIOLATION} if study.goals.rules else {}) | dict(of_plugins)
    )


def _modes(study: Study, asked_for: set[str]) -> frozenset[str]:
    """A study with neither loads nor a vessel gives an index only if it asks for one."""
    is_pressed = bool(study.classification) or any(study.values_in_panels("pressure"))
    wants_indices = study.has_loads or study.particulars or "impacts" in study.inputs
    modes = {"pressure"} if is_pressed and (wants_indices or asked_for & {"pressure", "system"}) else set()
    modes |= {"shear"} if "shear_force" in study.inputs else set()
    if study.has_loads and not study.structure.has_named_panels and min(study.inputs["still_water"].values) < 0:
        modes.add("tension")  # a section's ultimate moments count it already
    return frozenset(modes | ({"system"} if modes or (study.has_loads and "system" in asked_for) else set()))


def _lack(study: Study, output: Output) -> str:
    """Why the study cannot give an output, and the remedy; empty if it can."""
    places = [study.parts[output.path].inputs] if output.path else study.panels.values()
    if output.needs_input and not any(output.needs_input in keys for keys in places):
        return f"needs a panel with a {output.needs_input}; add one, or remove it"
    if output.needs_planks and not study.has_planks:
        return 'needs a panel with construction = "extruded"; add one, or remove it'
    if output.needs_mode and output.needs_mode not in study.modes:
        return _NEEDS_OF_MODES[output.needs_mode]
    is_loaded = study.has_loads or (output.name in OF_FATIGUE and "impacts" in study.inputs)
    return NEEDS_LOADS if output.needs_loads and not is_loaded else ""


def _completed(study: Study, output: Output) -> Output:
    """With the study's frames, its rule's title or its currency."""
    if output.name == "cost":
        return replace(output, shown_as=Shown(output.unit.replace("1", currency_of(study), 1)))
    if output.key == FRAME:
        return replace(output, flags=("none", *study.stock.names["frame_profile"]))
    if study.classification and output.name == "class_utilization":
        return replace(output, meaning=f"{output.meaning}, by {study.classification.rule.title}")
    return output
