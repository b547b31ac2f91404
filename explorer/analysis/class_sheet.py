"""A class table as a surveyor reads it: under headings that say what each panel is, and with a verdict."""

import functools
import itertools
from collections.abc import Iterator
from dataclasses import replace
from typing import Any, NamedTuple

from ...models.clauses import NO_CLAUSE
from ..display.class_notes import assumed, classification_of, describe_passing, describe_position, not_checked
from ..display.us_units import in_units_of
from ..display.wording import describe_class_check, describe_stiffener, format_value, with_unit
from ..structures.section.as_built import COUNT
from ..study.study import Study
from ..variables.declarations import ALLOY
from ..variables.outputs import Output
from .class_table import CLASS_COLUMNS, class_table
from .design_result import DesignResult

_COLUMNS = {column.name: column for column in CLASS_COLUMNS}
_OF_WHOLE_HULL = {"hull": "Hull girder", "cross": "Cross structure"}


class ClassSheet(NamedTuple):
    opening: list[str]
    headings: list[str]
    groups: list[tuple[str, list[list[str]]]]  # a title, and rows of cells; the last cell marks a failure
    closing: list[str]


def class_sheet(design: DesignResult) -> ClassSheet:
    study, rows = design.study, class_table(design).to_dict("records")
    pressure = in_units_of(study, _COLUMNS["pressure"]).shown.unit

    of_panel = functools.cache(lambda panel: _describe_panel(design, panel))

    def title(row: Any) -> str:
        return _OF_WHOLE_HULL.get(row["check"].partition("_")[0]) or of_panel(row["panel"])

    return ClassSheet(
        [f"{classification_of(study).rule.title}, {describe_position(study)}", _describe_alloys(design)],
        ["check", "clause", "basis", pressure, "required", "offered", "", "ratio", ""],
        [(heading, [_cells(study, row) for row in group]) for heading, group in itertools.groupby(rows, title)],
        list(_closing(design, sum(row["utilization"] > 1 for row in rows))),
    )


def _cells(study: Study, row: Any) -> list[str]:
    amount = in_units_of(study, Output("amount", "", row["unit"], ""))
    is_large = row["required"] * amount.shown.factor >= 1000
    amount = replace(amount, decimals=-amount.shown.more_decimals) if is_large else amount
    pressure = format_value(in_units_of(study, _COLUMNS["pressure"]), row["pressure"]).strip("–")
    at = f", at {row['panel']}" if row["check"].startswith("hull") and row["panel"] else ""
    return [
        row["check"],
        "Scantling's" if row["clause"] == NO_CLAUSE else row["clause"],
        row["basis"] + at,
        pressure,
        *(format_value(amount, row[name]) for name in ("required", "offered")),
        amount.shown.unit,
        format_value(_COLUMNS["utilization"], row["utilization"]),
        "FAILS" * (row["utilization"] > 1),
    ]


def _describe_panel(design: DesignResult, panel: str) -> str:
    study, row, keys = design.study, design.row, design.keys(panel)
    length = study.inputs[study.panels[panel]["span"]].declared
    members = design.analysis.panel_checks[panel].members.member
    parts = [f"{with_unit(length, keys['plate_thickness'])} plate in {keys['plate_material']}"]
    if ALLOY in keys and row.get(f"{panel}.{COUNT}", 1):
        spacing = with_unit(length, round(float((members.panel.spacing * members.stiffened).max()), 1))
        parts.append(f"{describe_stiffener(keys, length.shown.factor)} in {keys[ALLOY]} at {spacing}")
    frame = design.frames.get(panel)
    parts.append(f"frames{f' {frame[0]} in {frame[1]}' if frame else ''} at {with_unit(length, keys['span'])}")
    if frame:
        parts[-1] += f", spanning {with_unit(length, round(float(members.frame_span.max())))}"
    name = panel if panel.replace("_", "-") == keys["location"] else f"{panel} ({keys['location']})"
    return f"{name if panel else keys['location']}: {'; '.join(parts)}"


def _describe_alloys(design: DesignResult) -> str:
    study, alloys = design.study, classification_of(design.study).alloys
    used = [keys[key] for keys in map(design.keys, study.panels) for key in ("plate_material", ALLOY) if key in keys]
    used += [material for _, material in design.frames.values()]
    stress = in_units_of(study, Output("stress", "", "MPa", "", 0))
    described = (
        f"{name} {'/'.join(format_value(stress, value) for value in alloys[name][:3])}"
        for name in dict.fromkeys(used)
        if name in alloys
    )
    return f"Proof, welded proof and welded tensile strength, in {stress.shown.unit}: {'; '.join(described)}."


def _closing(design: DesignResult, failures: int) -> Iterator[str]:
    study, row = design.study, design.row
    passes = f"{describe_passing(study)} the clauses that are checked"
    outcome = f"FAILS {failures} of the checks" if failures else passes
    yield f"{outcome}. The highest is {describe_class_check(study, row)}."
    if study.has_frames:
        share = format_value(study.outputs["grillage_utilization"], row["grillage_utilization"])
        yield f"Beyond the rule, grillage_utilization is {share}; above 1, the frames give way before the stiffeners."
    if row["limit"]:
        yield f"The design's strength is outside its method's range of validity ({row['limit']})."
    yield f"Not checked: {'; '.join(not_checked(study))}."
    yield f"Assumed: {'; '.join(assumed(study))}."
    yield "Scantling is no substitute for class approval."
