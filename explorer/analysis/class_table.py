"""One design against its class rule, clause by clause."""

import math
from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd

from ...models.class_checks.frames import frame_outcomes
from ...models.class_checks.members import Clause, Outcome, utilization
from ...models.class_checks.rules import ClassRule
from ..display.class_notes import classing_of, not_checked, scope_of_class
from ..errors import warn
from ..structures.panel_records import row_of
from ..structures.survey import Survey
from ..study.study import Study
from ..variables.outputs import Output
from .surveyed_design import SurveyedDesign

CLASS_COLUMNS = (
    Output("panel", "Panel", "", "Empty for a lone panel, and for a check of the whole hull that no panel sets"),
    Output("check", "Check", "", "As in class_check"),
    Output("clause", "Clause", "", "Of the rule; none for a check that is Scantling's"),
    Output("required", "Required", "", "By the clause"),
    Output("offered", "Offered", "", "By the design, where the panel is worst for this clause"),
    Output("unit", "Unit", "", "Of those two"),
    Output("utilization", "Utilization", "", "Required over offered", 3),
    Output("basis", "Basis", "", "What the clause guards against"),
    Output("pressure", "Pressure", "kPa", "The design pressure, after any reduction for area", 1),
    Output("spacing", "Spacing", "mm", "Of the member that is checked, as built", 0),
    Output("span", "Span", "mm", "Of that member", 0),
    Output("rule", "Rule", "", "With its edition"),
)


def class_check(study: Study, **inputs: Any) -> pd.DataFrame:
    """One design against its class rule, a row for each clause and panel. Inputs are settled as by `evaluate`.

    The highest `utilization` is the design's `class_utilization`. What is not checked is given in a warning, and as a
    list in the table's `attrs["not_checked"]`.
    """
    classing_of(study)
    table = class_table(SurveyedDesign.at_its_worst(study, inputs, "class_utilization"))
    warn(scope_of_class(study))
    return table


def class_table(design: SurveyedDesign) -> pd.DataFrame:
    rule = classing_of(design.study).rule
    with np.errstate(all="ignore"):
        rows = [
            {"panel": name} | row
            for name, _, _, survey in design.panels
            if "location" in design.study.panels[name]
            for row in _of_panel(rule, survey)
        ]
    table = pd.DataFrame([*rows, *_of_whole_hull(design)]).assign(rule=rule.title)
    table = table.reindex(columns=[column.name for column in CLASS_COLUMNS])
    table.attrs["not_checked"] = not_checked(design.study)
    return table


def _row(clause: Clause, outcome: Outcome, **sizes: float) -> dict[str, Any]:
    required, offered, pressure = map(float, outcome)
    found = {"required": required, "offered": offered, "utilization": utilization(required, offered)}
    return clause._asdict() | found | {"pressure": pressure or math.nan} | sizes


def _of_panel(rule: ClassRule, survey: Survey) -> Iterator[dict[str, Any]]:
    """Each clause that asks anything of a panel, at the member where it is worst."""
    members = [list(_of_member(rule, survey, member)) for member in range(len(survey.utilization))]
    for rows in zip(*members, strict=True):
        if (worst := max(rows, key=lambda row: row["utilization"]))["required"] > 0:
            yield worst


def _of_member(rule: ClassRule, survey: Survey, number: int) -> Iterator[dict[str, Any]]:
    exposed = row_of(survey.exposed, number)
    panel = exposed.member.panel
    for clause, outcome in zip(rule.clauses, rule.outcomes(exposed), strict=True):
        yield _row(clause, outcome, spacing=panel.spacing, span=panel.span)
    if frames := survey.frames:
        needs = rule.checker.frame_needs(exposed)
        pressures = needs.bending_pressure, needs.pressure, needs.pressure, 0.0, 0.0, 0.0
        outcomes = frame_outcomes(frames.stock.flat[frames.place[number]], survey.verdict, number)
        for clause, (required, offered, _), pressure in zip(rule.frame_clauses, outcomes, pressures, strict=True):
            yield _row(clause, (required, offered, pressure), spacing=panel.span, span=exposed.member.frame_span)


def _of_whole_hull(design: SurveyedDesign) -> Iterator[dict[str, Any]]:
    for demand in design.whole_hull:
        required, offered, panel = (values[0] for values in demand.at_its_worst())
        if required > 0:
            yield {"panel": ["", *design.study.panels][panel]} | _row(demand.clause, (required, offered, 0.0))
