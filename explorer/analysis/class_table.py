"""One design against its class rule, clause by clause."""

import math
from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd

from ...models.class_rules.frames import frame_comparisons
from ...models.clauses import ClauseResult, utilization
from ..display.class_notes import classification_of, not_checked, scope_of_class
from ..errors import warn
from ..structures.class_check import ClassCheck
from ..study.classification import Classification
from ..study.study import Study
from ..variables.outputs import Output
from .design_result import DesignResult

CLASS_COLUMNS = (
    Output("panel", "Panel", "", "Empty for a lone panel, and for a check of the whole hull that no panel sets"),
    Output("check", "Check", "", "As in class_check"),
    Output("clause", "Clause", "", "Of the rule; none for a check that is Scantling's"),
    Output("required", "Required", "", "By the clause"),
    Output("offered", "Offered", "", "By the design, where the panel is worst for this clause"),
    Output("unit", "Unit", "", "The unit of required and offered"),
    Output("utilization", "Utilization", "", "Required over offered", 3),
    Output("basis", "Basis", "", "The load or failure that the clause covers"),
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
    classification_of(study)
    design = DesignResult.at_its_worst(study, inputs, "class_utilization")
    table = class_table(design)
    warn(scope_of_class(design.study))
    return table


def class_table(design: DesignResult) -> pd.DataFrame:
    design.refuse_if_invalid()
    classification, rows = classification_of(design.study), []
    for path, check in design.analysis.panel_checks.items():
        if "location" in design.study.panels[path]:
            with np.errstate(all="ignore"):
                rows += [{"panel": path} | row for row in _of_panel(classification, check)]
    for clause, _, required, offered, code in design.analysis.hull_checks:
        panel = ["", *design.study.panels][code.item()]
        rows.append({"panel": panel} | _at_its_worst(ClauseResult(clause, required, offered)))
    table = pd.DataFrame([row for row in rows if row["required"] > 0]).assign(rule=classification.rule.title)
    table = table.reindex(columns=[column.name for column in CLASS_COLUMNS])
    table.attrs["not_checked"] = not_checked(design.study)
    return table


def _at_its_worst(result: ClauseResult, spacing: Any = math.nan, span: Any = math.nan) -> dict[str, Any]:
    """A clause's row, for the member that has the highest utilization."""
    members = np.column_stack(np.broadcast_arrays(result.required, result.offered, result.pressure, spacing, span))
    required, offered, pressure, spacing, span = max(members, key=lambda member: utilization(*member[:2]))
    found = {"required": required, "offered": offered, "utilization": utilization(required, offered)}
    return result.clause._asdict() | found | {"pressure": pressure or math.nan, "spacing": spacing, "span": span}


def _of_panel(classification: Classification, check: ClassCheck) -> Iterator[dict[str, Any]]:
    rule, member, found = classification.rule, check.members.member, check.found
    for result in rule.clause_results(classification.cases, check.members):
        yield _at_its_worst(result, member.panel.spacing, member.panel.span)
    if frames := check.frames:
        each = [frame_comparisons(frames.stock.flat[place], found, number) for number, place in enumerate(frames.place)]
        pressures = found.frame_bending_pressure, found.frame_pressure, found.frame_pressure, 0.0, 0.0, 0.0
        comparisons = np.array(each).transpose(1, 2, 0)
        for clause, (required, offered, _), pressure in zip(rule.frame_clauses, comparisons, pressures, strict=True):
            yield _at_its_worst(ClauseResult(clause, required, offered, pressure), member.panel.span, member.frame_span)
