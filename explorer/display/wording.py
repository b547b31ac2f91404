"""Values in the words and the precision that a person reads. All of it is plain text, to be escaped where shown."""

import math
from collections.abc import Mapping
from decimal import Decimal
from typing import Any

import numpy as np

from ...models.declarations import Declaration
from ...models.panels.shapes import SHAPE_SIZES, SHAPES, shapes_with
from ..structures.section.as_built import COUNT, SPACING, as_built_outputs
from ..study.study import Study
from ..variables.declarations import CUSTOM
from ..variables.inputs import FLANGE_SIZES, UNSTIFFENED
from ..variables.outputs import LIMIT, Output, frame_output
from ..variables.paths import key_of
from ..variables.values import Setting


def declaration(study: Study, name: str) -> Declaration:
    """The declaration of an input or an output. Any other column gets one that has its name as the label."""
    if name in study.inputs:
        return study.inputs[name].declared
    derived = {LIMIT.name: LIMIT, **as_built_outputs(study)}
    return study.outputs.get(name) or derived.get(name) or Declaration(name, name, "", "")


def is_nominal_spacing(study: Study, name: str) -> bool:
    """Whether an input is a section's `spacing`, which is only an upper bound on the spacing as built."""
    return study.structure.has_named_panels and name in study.inputs and key_of(name) == "spacing"


def format_value(declared: Declaration, value: Any) -> str:
    if isinstance(value, bool | np.bool_):
        return "yes" if value else "no"
    if isinstance(value, str):
        return value
    if math.isnan(value):
        return "–"
    value = value * declared.shown.factor
    if not isinstance(declared, Output):
        return f"{value:.4g}" if declared.shown_as and abs(value) < 1e3 else f"{value:.6g}"
    if abs(value) >= 1e9:
        return f"{value:.2g}"
    return f"{value:,.{max(declared.decimals + declared.shown.more_decimals, 0) if abs(value) < 1e4 else 0}f}"


def with_unit(declared: Declaration, value: Any) -> str:
    return f"{format_value(declared, value)} {declared.shown.unit}".strip()


def describe_conditions(study: Study, conditions: Mapping[str, Any]) -> str:
    return ", ".join(f"{name} = {with_unit(study.inputs[name].declared, value)}" for name, value in conditions.items())


def describe_setting(setting: Setting) -> str:
    values = [format_value(setting.declared, value) for value in setting.values]
    if setting.continuous:
        return f"{values[0]} to {values[-1]}, continuous"
    if len(values) > 7 and not isinstance(setting.values[0], str):
        return f"{len(values):,} values from {values[0]} to {values[-1]}"
    if len(values) > 12:
        return f"{len(values):,} names, from {values[0]} to {values[-1]}"
    return ", ".join(values)


def describe_goals(study: Study) -> list[str]:
    goals = [f"{'minimize' if sign > 0 else 'maximize'} {name}" for name, sign in study.goals.objectives.items()]
    goals += [describe_limit(study, name, end) for name, bounds in study.goals.constraints.items() for end in bounds]
    goals += dict.fromkeys(rule.text for rule in study.goals.rules)
    return goals + ([f"all at the worst of {', '.join(study.enveloped_axes)}"] if study.enveloped_axes else [])


def describe_limit(study: Study, name: str, end: str) -> str:
    shown = study.outputs[name].shown
    bound = study.goals.constraints[name][end] * shown.factor
    return f"{name} at {'least' if end == 'min' else 'most'} {bound:g} {shown.unit}".strip()


def describe_stiffener(keys: Any, factor: float) -> str:
    """A stiffener's name in its catalogue, or else its sizes: `T70×4+40×6`; a hat's foot follows a slash."""
    if isinstance(profile := keys.get("profile"), str) and profile != CUSTOM:
        return profile
    shape = keys["stiffener_shape"]
    height, web = (f"{factor * keys[key]:.4g}" for key in ("stiffener_height", "web_thickness"))
    sizes = {key: f"{factor * keys[key]:.4g}" for key in SHAPE_SIZES if shape in shapes_with(key) and keys[key]}
    flange = "×".join(sizes[key] for key in FLANGE_SIZES if key in sizes)
    foot = f"/{sizes['foot_width']}" if "foot_width" in sizes else ""
    return f"{SHAPES[shape].mark}{height}×{web}{'+' * bool(flange)}{flange}{foot}"


def describe_scantlings(study: Study, panel: str, design: Mapping[str, Any], detail: int = 4) -> str:
    """A panel in a yard's shorthand: plate and spacing, then the stiffener, as in `6@300 T70×4+40×6`.

    In a section the spacing is the widest as built, and the count of stiffeners follows, as in `(n=12)`. A lower
    `detail` leaves out, in turn: the count and the frames; the alloys; the stiffener.
    """
    names = study.panels[panel]
    scantlings = {key: design.get(name, study.inputs[name].values[0]) for key, name in names.items()}
    factor = study.inputs[names["span"]].declared.shown.factor
    size = {key: f"{value * factor:.4g}" for key, value in scantlings.items() if not isinstance(value, str)}
    varying = [
        str(scantlings[key])
        for key in ("plate_material", "stiffener_material")
        if key in names and (names[key] in study.set_by_catalogue or len(study.offered(names[key])) > 1)
    ]
    plate, stiffener, count = size["plate_thickness"], [], design.get(f"{panel}.{COUNT}")
    if scantlings["stiffener_shape"] != UNSTIFFENED and count != 0:
        plate += f"@{size['spacing']}" if count is None else f"@{round(design[f'{panel}.{SPACING}']) * factor:.4g}"
        stiffener = [describe_stiffener(scantlings, factor), *["extruded"] * (scantlings["construction"] == "extruded")]
    stiffener = [word.removeprefix("generic-") for word in stiffener] if detail < 4 else stiffener
    rest = [] if count is None or scantlings["stiffener_shape"] == UNSTIFFENED else [f"(n={count:.0f})"]
    rest += [f"span {size['span']}"] if names["span"] in study.design_axes else []
    frame = design.get(frame_output(panel)) if "frame_profile" in names else None
    rest += [f"frame {frame}"] if frame else []
    return " ".join([*varying * (detail > 2), plate, *stiffener * (detail > 1), *rest * (detail > 3)])


def describe_class_check(study: Study, design: Mapping[str, Any]) -> str:
    """The check that governs a design, as in `plate_thickness of bottom, at 0.987`."""
    panel = f" of {design['class_panel']}" if design.get("class_panel", "none") != "none" else ""
    share = format_value(study.outputs["class_utilization"], design["class_utilization"])
    return f"{design['class_check']}{panel}, at {share}"


def describe_governing_mode(study: Study, design: Mapping[str, Any]) -> str:
    """How a design fails first, and in a section where, as in `shear of side`."""
    if study.safety_index not in ("", "beta_ultimate") and "governing_mode" in design:
        mode, panel = design["governing_mode"], design.get("governing_panel", "none")
    elif "failure_mode" in design:
        mode, panel = design["failure_mode"], "none"
    else:
        way = min(("sagging", "hogging"), key=lambda way: design.get(f"beta_{way}", design[f"moment_{way}"]))
        mode, panel = f"{way} {design[f'{way}_failure']}", design[f"{way}_panel"]
    return mode + f" of {panel}" * (panel != "none")


def describe_count(count: int, noun: str) -> str:
    number = f"{count:,}" if count < 10**15 else f"{Decimal(count):.1e}".replace("+", "")
    return f"{number} {noun}{'' if count == 1 else 's'}"


def describe_duration(seconds: float) -> str:
    for unit, length in (("days", 86_400), ("hours", 3600), ("minutes", 60)):
        if seconds >= 2 * length:
            return f"{seconds / length:,.0f} {unit}"
    return f"{max(seconds, 1):.0f} s"
