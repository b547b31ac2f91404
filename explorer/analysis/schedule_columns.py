"""The columns of a schedule, declared once, and the short form of it that people read."""

import itertools
from dataclasses import replace
from typing import Any

import pandas as pd

from ..display.text_tables import TextTable
from ..display.us_units import in_units_of
from ..display.wording import describe_stiffener, format_value
from ..study.study import Study
from ..variables.inputs import SECTION_PANEL, STOCK
from ..variables.outputs import FRAME, LIMIT, PANEL_OUTPUTS, Output

_PLACE = (
    Output("panel", "Panel", "", "The panel whose scantlings the row has"),
    Output("copies", "Copies", "", "2 if the row stands for its mirror image too", 0),
    Output("y_start", "Start, y", "mm", "Where it starts", 0),
    Output("z_start", "Start, z", "mm", "Where it starts", 0),
    Output("y_end", "End, y", "mm", "Where it ends", 0),
    Output("z_end", "End, z", "mm", "Where it ends", 0),
    Output("girth", "Girth", "mm", "The girth of one copy", 0),
    Output("stiffeners", "Stiffeners", "", "The number of stiffeners in all copies", 0),
    Output("spacing", "Spacing", "mm", "As built and checked; of bare plate, the width that it was checked at", 1),
    Output("bays", "Bays", "mm", "The girths from its start, through each stiffener, to its end"),
    Output("mass", "Mass", "kg/m", "Of all its copies, as built", 1),
)
_RESULTS = (
    replace(PANEL_OUTPUTS[FRAME], meaning="As chosen or found, where the panel has a frame_profile"),
    replace(PANEL_OUTPUTS["ultimate_strength"], meaning="The peak of its curve in compression, over its area as built"),
    Output("compression", "Compression", "MPa", "Greatest in its plate, elastic, under the mean extreme moments", 1),
    Output("tension", "Tension", "MPa", "The same in tension", 1),
    Output("compression_ratio", "Compression ratio", "", "That compression over its strength, both after corrosion"),
    Output("plate_stress", "Plate stress", "MPa", "In bending, from the pressure", 1),
    Output("stiffener_stress", "Stiffener stress", "MPa", "In bending, from the pressure, at its top by a frame", 1),
    PANEL_OUTPUTS["plate_utilization"],
    PANEL_OUTPUTS["stiffener_utilization"],
    PANEL_OUTPUTS["status"],
    replace(LIMIT, meaning="Why the status is not ok"),
)
_INPUTS = tuple(declared for declared in (*STOCK, *SECTION_PANEL) if declared.name != "spacing")

SCHEDULE_COLUMNS = {declared.name: declared for declared in (*_PLACE, *_INPUTS, *_RESULTS)}
SCHEDULE_OUTPUTS = (*_PLACE, *_RESULTS)
_IN_A_ROW = ("y_start", "z_start", "y_end", "z_end", "copies", "girth", "plate_thickness", "stiffeners", "mass")


def _cell(study: Study, row: Any, name: str) -> str:
    value = round(row[name], 1) if name == "pressure" else row[name]  # a rule's has many digits
    return format_value(in_units_of(study, SCHEDULE_COLUMNS[name]), value)


def what_to_build(study: Study, schedule: pd.DataFrame) -> list[list[str]]:
    """The schedule's scantlings as rows of text: headings, units, a row for each plate field, and totals."""
    length, mass = (in_units_of(study, SCHEDULE_COLUMNS[name]) for name in ("girth", "mass"))
    unit, factor = length.shown.unit, length.shown.factor
    rows = [
        ["no.", "panel", "from [y, z]", "to [y, z]", "copies", "girth", "plate", "stiffener", "count", "bays", "mass"],
        ["", "", unit, unit, "", unit, unit, unit, "", unit, mass.shown.unit],
    ]
    for number, row in enumerate(schedule.to_dict("records"), 1):
        cells = {name: _cell(study, row, name).replace(",", "") for name in _IN_A_ROW}
        stiffener = f"{describe_stiffener(row, factor)} {row['stiffener_material']}" if row["stiffeners"] else ""
        stiffener += " extruded" * (bool(stiffener) and row.get("construction") == "extruded")
        place = [
            "{y_start}, {z_start}".format(**cells),
            "{y_end}, {z_end}".format(**cells),
            cells["copies"],
            cells["girth"],
        ]
        plate = f"PL{cells['plate_thickness']} {row['plate_material']}"
        bays = bays_in_other_unit(row["bays"], factor) if row["stiffeners"] else ""
        rows.append([str(number), row["panel"], *place, plate, stiffener, cells["stiffeners"], bays, cells["mass"]])
    totals = (
        str(schedule["stiffeners"].sum()),
        "",
        format_value(mass, schedule["mass"].sum(skipna=False)).replace(",", ""),
    )
    rows.append(["", "in all", *[""] * 6, *totals])
    if FRAME in schedule:
        frames = (schedule[FRAME] + " " + schedule["frame_material"]).fillna("")
        for row, cell in zip(rows, [FRAME, "", *frames, ""], strict=True):
            row.insert(-1, cell)
    return rows


def schedule_tables(study: Study, schedule: pd.DataFrame) -> dict[str, TextTable]:
    """The schedule in three parts, each narrow enough for a page."""
    columns = {column[0]: column for column in zip(*what_to_build(study, schedule), strict=True)}
    scantlings = [
        columns[name] for name in ("no.", "panel", "plate", "stiffener", FRAME, "count", "mass") if name in columns
    ]
    place = [columns[name][:-1] for name in ("no.", "panel", "from [y, z]", "to [y, z]", "copies", "girth", "bays")]
    work = how_it_works(study, schedule)
    return {
        "What to build": TextTable.of_columns(scantlings, 2, range(1, len(scantlings) - 2)),
        "Where it goes": TextTable.of_columns(place, 2, (1, 6)),
        "How hard it works": TextTable(work[:2], work[2:], (1,)),
    }


def bays_in_other_unit(bays: str, factor: float) -> str:
    runs = (run.rpartition("×") for run in bays.split(" + "))
    return " + ".join(f"{count}{times}{round(float(width) * factor, 2):g}" for count, times, width in runs)


def how_it_works(study: Study, schedule: pd.DataFrame) -> list[list[str]]:
    """The schedule's loads, stresses and utilizations as text: headings, units, and a row for each plate field."""
    headings = {
        "spacing": "spacing",
        "span": "span",
        "pressure": "pressure",
        "plate_utilization": "plate use",
        "stiffener_utilization": "stiffener use",
        "ultimate_strength": "strength",
        "compression": "compression",
        "compression_ratio": "ratio",
        "tension": "tension",
        "status": "status",
    }
    names = [name for name in headings if name in schedule]
    return [
        ["no.", "panel", *(headings[name] for name in names)],
        ["", "", *(in_units_of(study, SCHEDULE_COLUMNS[name]).shown.unit for name in names)],
        *(
            [str(number), row["panel"], *(_cell(study, row, name) for name in names)]
            for number, row in enumerate(schedule.to_dict("records"), 1)
        ),
    ]


def limits_by_row(schedule: pd.DataFrame) -> list[str]:
    rows = zip(itertools.count(1), schedule["panel"], schedule["limit"])
    return [f"no. {number}, {panel}: {limit}" for number, panel, limit in rows if limit]
