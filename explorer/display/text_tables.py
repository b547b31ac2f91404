"""Tables of designs as text, short enough for a terminal or a page."""

from collections.abc import Container, Iterator, Mapping, Sequence
from typing import Any, NamedTuple

import pandas as pd

from ..structures.section.as_built import COUNT, SPACING
from ..study.study import Study
from ..variables.declarations import ALLOY
from ..variables.inputs import UNSTIFFENED
from ..variables.outputs import frame_output
from .wording import declaration, describe_scantlings, describe_stiffener, format_value, is_nominal_spacing

GAP = 2  # characters between columns


class TextTable(NamedTuple):
    headings: list[list[str]]  # rows of them
    rows: list[list[str]]
    words: Container[int] = ()  # the columns that are not numbers, and so stand to the left

    @classmethod
    def of_columns(cls, columns: Sequence[Sequence[str]], heading_rows: int, words: Container[int] = ()) -> "TextTable":
        rows = [list(row) for row in zip(*columns, strict=True)]
        return cls([row for row in rows[:heading_rows] if any(row)], rows[heading_rows:], words)

    def only(self, columns: Sequence[int]) -> "TextTable":
        headings, rows = ([[row[column] for column in columns] for row in part] for part in (self.headings, self.rows))
        return TextTable(headings, rows, [place for place, column in enumerate(columns) if column in self.words])

    @property
    def widths(self) -> list[int]:
        return [max(map(len, column)) for column in zip(*self.headings, *self.rows, strict=True)]

    @property
    def width(self) -> int:
        return sum(self.widths) + GAP * (len(self.widths) - 1)


def design_column(study: Study, designs: pd.DataFrame, name: str) -> tuple[str, list[str]]:
    """A column's unit, and its cells as text."""
    declared = declaration(study, name)
    if not declared.meaning and name not in study.inputs:  # passed through from a user's table
        return "", [str(cell) for cell in designs[name]]
    unit = declared.shown.unit + " at most" * is_nominal_spacing(study, name)
    return unit, [format_value(declared, cell) for cell in designs[name]]


def headed(name: str, unit: str, cells: Sequence[str]) -> list[str]:
    """A column under three rows of headings. A name that is wider than its cells is broken after an underscore."""
    cut = name.rfind("_") + 1 if max(map(len, cells), default=0) < len(name) else 0
    return [name[:cut], name[cut:], unit, *cells]


def front_table(study: Study, designs: pd.DataFrame, marks: Sequence[str], width: int) -> TextTable:
    """Mass, objectives and constraints, with as much of the scantlings as `width` characters hold."""
    goals = list(dict.fromkeys(["mass", *study.goals.objectives]))
    mode = [study.failure_output] * (study.failure_output.endswith("_mode") and study.failure_output in designs)
    limits = [name for name in study.goals.constraints if name not in (*goals, "fatigue_utilization")]
    status = ["status"] * bool(set(designs["status"]) - {"ok"})
    varying = [panel for panel, names in study.panels.items() if study.design_axes.keys() & names.values()]
    records = designs.to_dict("records")

    def table(outputs: list[str], detail: int) -> TextTable:
        columns = [["", "", "", *marks]] * any(marks)
        columns += [headed(name, *design_column(study, designs, name)) for name in (*outputs, *status)]
        words = [*range(len(columns), len(columns) + len(varying)), *[0] * any(marks)]
        for panel in varying if detail else ():
            unit = study.inputs[study.panels[panel]["span"]].declared.shown.unit
            cells = [describe_scantlings(study, panel, row, detail) for row in records]
            columns.append(["", panel or "scantlings", unit, *cells])
        return TextTable.of_columns(columns, 3, words)

    def from_fullest() -> Iterator[TextTable]:
        for detail in (4, 3, 2, 1, 0):
            yield table([*goals, *limits, *mode], detail)
            yield table([*goals, *mode], detail)

    return next((fitting for fitting in from_fullest() if fitting.width <= width), table(goals, 0))


def short_schedule(study: Study, design: Mapping[str, Any]) -> tuple[TextTable, str]:
    """A row of scantlings for each panel, and a sentence that names the alloys which all of them share."""
    rows = [_scantlings(study, panel, design) for panel in study.panels]
    shared = []
    for part in ("plate", "stiffener", "frame"):
        alloys = [row.pop(f"{part} alloy", "") for row in rows]
        if len(set(alloys) - {""}) == 1:
            shared.append(f"{part}{'s' * (part != 'plate')} {max(alloys)}")
        else:
            rows = [
                row | {part: f"{row.get(part, '')} {alloy}".strip()} for row, alloy in zip(rows, alloys, strict=True)
            ]
    length = study.inputs[next(iter(study.panels.values()))["span"]].declared.shown.unit
    units = {"panel": "", "plate": length, "stiffener": "", "count": "", "spacing": length, "frame": "", "span": length}
    names = [name for name in units if any(row.get(name) for row in rows)]
    columns = [[name, units[name], *(row.get(name, "") for row in rows)] for name in names]
    words = [number for number, name in enumerate(names) if name in ("panel", "stiffener", "frame")]
    return TextTable.of_columns(columns, 2, words), f"Material: {'; '.join(shared)}." * bool(shared)


def _scantlings(study: Study, panel: str, design: Mapping[str, Any]) -> dict[str, str]:
    keys = {key: design.get(name, study.inputs[name].values[0]) for key, name in study.panels[panel].items()}
    length, count = study.inputs[study.panels[panel]["span"]].declared, design.get(f"{panel}.{COUNT}")
    row = {"panel": panel, "plate alloy": keys["plate_material"]}
    row |= {"plate": format_value(length, keys["plate_thickness"]), "span": format_value(length, keys["span"])}
    if keys["stiffener_shape"] != UNSTIFFENED and count != 0:
        stiffener = describe_stiffener(keys, length.shown.factor) + " extruded" * (keys["construction"] == "extruded")
        spacing = keys["spacing"] if count is None else round(design[f"{panel}.{SPACING}"], 1)
        row |= {"stiffener": stiffener, "stiffener alloy": keys[ALLOY], "spacing": format_value(length, spacing)}
        row |= {} if count is None else {"count": f"{count:.0f}"}
    if (frame := design.get(frame_output(panel), "none")) != "none" and "frame_profile" in keys:
        asked = keys.get("frame_material", keys.get(ALLOY, keys["plate_material"]))
        row |= {"frame": frame, "frame alloy": study.stock.names["frame_profile"][frame].get(ALLOY, asked)}
    return row
