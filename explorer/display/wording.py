"""Values in the words and the precision that a person reads. All of it is plain text, to be escaped where shown."""

import math
from collections.abc import Mapping
from decimal import Decimal
from typing import Any

import numpy as np
import pandas as pd

from ...models.panels.shapes import SHAPE_SIZES, SHAPES, shapes_with
from ..structures.section.as_built import COUNT, SPACING, as_built_outputs
from ..study.study import Study
from ..variables.declarations import CUSTOM, Declaration
from ..variables.inputs import FLANGE_SIZES, UNSTIFFENED
from ..variables.outputs import FRAME, LIMIT, Output, frame_output
from ..variables.values import Setting


def declaration(study: Study, name: str) -> Declaration:
    """The declaration of an input or an output. Any other column gets one that has its name as the label."""
    if name in study.inputs:
        return study.inputs[name].declared
    derived = {LIMIT.name: LIMIT, **as_built_outputs(study)}
    return study.outputs.get(name) or derived.get(name) or Declaration(name, name, "", "")


def is_nominal_spacing(study: Study, name: str) -> bool:
    """Whether an input is a section's `spacing`, which is only an upper bound on the spacing as built."""
    return study.structure.has_named_panels and name in study.inputs and name.rpartition(".")[2] == "spacing"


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
    goals = [f"{'minimize' if sign > 0 else 'maximize'} {name}" for name, sign in study.objectives.items()]
    goals += [describe_limit(study, name, end) for name, bounds in study.constraints.items() for end in bounds]
    goals += dict.fromkeys(rule.text for rule in study.rules)
    return goals + ([f"all at the worst of {', '.join(study.enveloped_axes)}"] if study.enveloped_axes else [])


def describe_limit(study: Study, name: str, end: str) -> str:
    shown = study.outputs[name].shown
    bound = study.constraints[name][end] * shown.factor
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


def describe_scantlings(study: Study, panel: str, design: Mapping[str, Any]) -> str:
    """A panel in a yard's shorthand: plate and spacing, then the stiffener, as in `6@300 T70×4+40×6`.

    In a section the spacing is the widest as built, and the count of stiffeners follows, as in `(n=12)`.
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
    parts = [*varying, size["plate_thickness"]]
    if (
        scantlings["stiffener_shape"] != UNSTIFFENED
        and study.structure.has_named_panels
        and not design[f"{panel}.{COUNT}"]
    ):
        parts.append("(n=0)")
    elif scantlings["stiffener_shape"] != UNSTIFFENED:
        if study.structure.has_named_panels:
            size["spacing"] = f"{round(design[f'{panel}.{SPACING}']) * factor:.4g}"
        parts[-1] += f"@{size['spacing']}"
        parts.append(describe_stiffener(scantlings, factor))
        parts += ["extruded"] * (scantlings["construction"] == "extruded")
        parts += [f"(n={design[f'{panel}.{COUNT}']:.0f})"] if study.structure.has_named_panels else []
    parts += [f"span {size['span']}"] if names["span"] in study.design_axes else []
    frame = design.get(frame_output(panel)) if "frame_profile" in names else None
    return " ".join(parts + ([f"frame {frame}"] if frame else []))


def describe_class_check(study: Study, design: Mapping[str, Any]) -> str:
    """The check that governs a design, as in `plate_thickness of bottom, at 0.987`."""
    panel = f" of {design['class_panel']}" if design.get("class_panel", "none") != "none" else ""
    share = format_value(study.outputs["class_utilization"], design["class_utilization"])
    return f"{design['class_check']}{panel}, at {share}"


def headline(study: Study, designs: pd.DataFrame) -> pd.DataFrame:
    """The columns for a short table of designs: mass, objectives, constraints and the scantlings that vary."""
    outputs = list(dict.fromkeys(["mass", *study.objectives, *study.constraints]))
    outputs += ["governing_mode"] * ("beta_system" in outputs and "system" in study.modes)
    limit = [LIMIT.name] if set(designs["status"]) - {"ok"} else []
    if not study.structure.has_named_panels:
        return designs.filter(
            [
                *outputs,
                *study.design_axes,
                *[FRAME] * study.has_frames,
                *["failure_mode"] * ("governing_mode" not in outputs),
                *limit,
            ]
        )
    varying = [panel for panel, names in study.panels.items() if study.design_axes.keys() & names.values()]
    records = designs.to_dict("records")
    # The space keeps a panel's heading apart from any input or output of the same name.
    panels = {f"{panel} ": [describe_scantlings(study, panel, row) for row in records] for panel in varying}
    return designs.filter(outputs).assign(**panels).join(designs.filter(limit).drop(columns=outputs, errors="ignore"))


def describe_count(count: int, noun: str) -> str:
    number = f"{count:,}" if count < 10**15 else f"{Decimal(count):.1e}".replace("+", "")
    return f"{number} {noun}{'' if count == 1 else 's'}"


def describe_duration(seconds: float) -> str:
    for unit, length in (("days", 86_400), ("hours", 3600), ("minutes", 60)):
        if seconds >= 2 * length:
            return f"{seconds / length:,.0f} {unit}"
    return f"{max(seconds, 1):.0f} s"
