"""The lightest design that passes class, how safe it is, and what more mass would buy."""

from collections.abc import Iterator

import pandas as pd

from ..display.wording import describe_class_check, describe_governing_mode, with_unit
from ..study.study import Study
from .active_constraints import Design

INDICES = ("beta_ultimate", "beta_shear", "beta_pressure", "beta_fatigue")
_NOT_OF_THE_DESIGNER = {"class_utilization", "frame_utilization", "grillage_utilization", "fatigue_utilization"}


def class_minimum(study: Study, front: pd.DataFrame) -> Design | None:
    """The front's lightest design that passes the clauses that are checked."""
    passing = front.loc[front["class_utilization"] <= 1] if study.classification else front[:0]
    return passing.iloc[0] if len(passing) else None


def describe_class_minimum(study: Study, front: pd.DataFrame) -> str:
    """Empty for a study without a class rule, or without a feasible design."""
    if not (study.classification and len(front)):
        return ""
    if (design := class_minimum(study, front)) is None:
        return "No design on the front passes class."
    return " ".join(_sentences(study, front, design))


def title_of_class_minimum(study: Study) -> str:
    limit = study.goals.constraints.get("class_utilization", {}).get("max")
    subject = "design" if study.has_frames else "panel"
    if limit != 1 or study.goals.objectives.get("mass") != 1:
        return f"The lightest {subject} on the front that passes class"
    return f"The lightest {subject} that passes class{further_limits(study, ' and ')}"


def further_limits(study: Study, joint: str) -> str:
    """What the front's designs do besides passing class, after a word that joins it on."""
    if study.goals.rules or study.goals.constraints.keys() - _NOT_OF_THE_DESIGNER:
        return f"{joint}meets the other constraints"
    return f"{joint}lasts its service life" * ("fatigue_utilization" in study.goals.constraints)


def _sentences(study: Study, front: pd.DataFrame, design: Design) -> Iterator[str]:
    yield f"{title_of_class_minimum(study)} weighs {with_unit(study.outputs['mass'], design['mass'])}."
    yield f"Its highest check is {describe_class_check(study, design)}."
    parts = ", ".join(f"{name} {design[name]:.2f}" for name in INDICES if name in study.outputs)
    mode = describe_governing_mode(study, design)
    yield f"Its beta_system is {design['beta_system']:.2f}, governed by {mode} ({parts})."
    yield from filter(None, [next_kilogram(study, front, design)])


def next_kilogram(study: Study, front: pd.DataFrame, design: Design) -> str:
    """What it buys: by the best design within one more unit of mass, or else by the next that gains at all."""
    if not (name := next((name for name, sign in study.goals.objectives.items() if sign < 0), "")):
        return ""
    mass, output = study.outputs["mass"], study.outputs[name]
    is_safer = front[name] > design[name] + 0.5 * 10**-output.decimals  # by enough to show
    safer = front.loc[(front["class_utilization"] <= 1) & is_safer & (front["mass"] > design["mass"])]
    if not len(safer):
        return f"No design on the front has a higher {output.label.lower()}."
    near = safer.loc[safer["mass"] <= design["mass"] + 1 / mass.shown.factor]
    step = near.iloc[near[name].argmax()] if len(near) else safer.iloc[0]
    added, gain = (step["mass"] - design["mass"]) * mass.shown.factor, (step[name] - design[name]) * output.shown.factor
    rate = f"{float(f'{gain / max(added, 1.0):.2g}'):,g} {output.shown.unit}".strip()
    reached = f"{with_unit(output, step[name])} at {with_unit(mass, step['mass'])}"
    return f"The next 1 {mass.shown.unit} buys {rate} of {output.label.lower()}: {reached}."
