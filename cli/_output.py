"""Tables on standard output: as text to read, or as CSV or JSON."""

import sys
from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING

import pandas as pd

from ..explorer.analysis.schedule_columns import limits_by_row, schedule_tables
from ..explorer.display.class_notes import scope_of_class
from ..explorer.display.prices import describe_prices
from ..explorer.display.text_tables import TextTable, design_column, headed
from ..explorer.display.us_units import shown_unit
from ..explorer.files.export import write_csv, write_json
from ..explorer.study.study import Study
from ._options import Format, preferences
from ._terminal import print_table, say, table_lines, tell

if TYPE_CHECKING:
    from ..explorer.analysis.design_result import DesignResult

_WRITERS = {Format.CSV: write_csv, Format.JSON: write_json}
_MOST_DESIGNS_SIDE_BY_SIDE = 4


def note_class(study: Study) -> None:
    if study.classification:
        tell(scope_of_class(study), "note")


def say_prices(study: Study) -> None:
    if faults := describe_prices(study):
        say(f"Note: {faults}.")


def print_numbers(
    table: pd.DataFrame, output_format: Format, as_text: Callable[[float], str], units: Mapping[str, str] | None = None
) -> None:
    """`units` has those of the columns that have one. Text shows them in the units that were asked for."""
    if output_format in _WRITERS:
        _WRITERS[output_format](table, sys.stdout)
        return
    columns, words = [], []
    for number, name in enumerate(table.columns):
        unit, factor, _ = shown_unit((units or {}).get(name, ""), preferences.units)
        if table[name].dtype.kind == "f":
            cells = ["–" if pd.isna(value) else as_text(value * factor) for value in table[name]]
        else:
            cells = ["–" if pd.isna(value) else str(value) for value in table[name]]
        words += [number] * (table[name].dtype.kind not in "fiu")
        columns.append(headed(name, unit, cells))
    print_table(TextTable.of_columns(columns, 3, words))


def print_designs(study: Study, designs: pd.DataFrame, output_format: Format) -> None:
    note_class(study)
    if output_format in _WRITERS:
        _WRITERS[output_format](designs, sys.stdout)
        return
    limits = designs["limit"].tolist() if "limit" in designs and "limit" not in study.outputs else [None]
    is_limit_text = all(isinstance(limit, str) for limit in limits)
    # A sentence in a cell would push every number to the far right.
    names = [name for name in designs.columns if not (is_limit_text and name == "limit")]
    described = {name: design_column(study, designs, name) for name in names}
    if len(designs) > _MOST_DESIGNS_SIDE_BY_SIDE:
        columns = [["", "no.", "", *map(str, range(1, len(designs) + 1))]]
        columns += [headed(str(name), *column) for name, column in described.items()]
        words = [number for number, name in enumerate(names, 1) if designs[name].dtype.kind not in "fiu"]
        print_table(TextTable.of_columns(columns, 3, words))
    else:
        rows = [[str(name), *cells, unit] for name, (unit, cells) in described.items()]
        print_table(TextTable([], rows, range(len(designs) + 2) if _has_long_text(rows) else (0, len(designs) + 1)))
    for number, limit in enumerate(limits if is_limit_text else (), 1):
        if limit:
            say(f"limit{f' of design {number}' * (len(designs) > 1)}: {limit}")
    say_prices(study)


def _has_long_text(rows: list[list[str]]) -> bool:
    """Whether a user's table has brought in a remark that must be wrapped."""
    return any(len(cell) > 40 for row in rows for cell in row[1:])


def print_schedule(study: Study, schedule: pd.DataFrame, output_format: Format) -> None:
    if output_format in _WRITERS:
        _WRITERS[output_format](schedule, sys.stdout)
        return
    for number, (title, table) in enumerate(schedule_tables(study, schedule).items()):
        print("\n" * bool(number) + title)
        print_table(table, keys=2)
    for limit in limits_by_row(schedule):
        say(limit)


def print_class_table(design: "DesignResult", output_format: Format) -> None:
    from ..explorer.analysis.class_sheet import class_sheet
    from ..explorer.analysis.class_table import class_table

    if output_format in _WRITERS:
        note_class(design.study)
        _WRITERS[output_format](class_table(design), sys.stdout)
        return
    sheet = class_sheet(design)
    rows = table_lines(TextTable([sheet.headings], [row for _, group in sheet.groups for row in group], (0, 1, 2, 6)))
    headings = next(rows)
    for text in (design.study.name, *sheet.opening):
        say(text)
    for title, group in sheet.groups:
        print()
        say(title)
        print(*headings, *(line for _ in group for line in next(rows)), sep="\n")
    print()
    for text in sheet.closing:
        say(text)


def print_orders(study: Study, orders: pd.DataFrame, sizes: list[float], output_format: Format) -> None:
    """`sizes` are the length and any breadth that the orders are for, in metres."""
    from ..explorer.analysis.order_list import order_rows

    if output_format in _WRITERS:
        _WRITERS[output_format](orders, sys.stdout)
        return
    unit, factor, _ = shown_unit("m", preferences.units)
    extent = " by ".join(f"{size * factor:.5g} {unit}" for size in sizes)
    say(f"{study.name}, for {extent}. Net: without offcuts, brackets, or the welds of plate seams.")
    print_table(order_rows(study, orders), keys=2)
    say_prices(study)
