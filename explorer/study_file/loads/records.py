"""Reads a measured record of load or strain, as a logger writes it, and names its flaws."""

import re
from dataclasses import replace
from typing import NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from ....models.array_types import Floats
from ....models.declarations import Number
from ...errors import InputError, quote, refuse, warn
from ...files.cells import EITHER_MARK
from ...files.headings import Column, Headings, listed, split_bare_unit
from ...files.named_files import TableFile
from ...files.sheets import starts_with_digit
from ...files.tables import Table, as_table, describe_rows
from ...variables.units import is_unit_of

RECORD_HEADINGS = {
    "load": ("moment", "bending moment", "VBM", "force"),
    "time": ("t", "timestamp", "date time", "elapsed", "elapsed time", "seconds", "sec", "zeit"),
}
_READING = Number("load", "", "", "", -np.inf, np.inf)
_TIME = Number("time", "", "s", "", -1e15, 1e15)
_NO_READING = re.compile(r"[-+]?(nan|inf)|na|#?n/a|null|none|-+|", re.IGNORECASE)
_FILLER = re.compile(r"-?(9{2,}\.9+|9{3,}(\.25)?|3276[78]|65535)|-99")
_MOST_MISSING = 0.2
_PAUSE = 20  # of the usual time step


class Record(NamedTuple):
    loads: Floats  # in order of time, without its gaps
    share_recorded: float  # of its samples
    seconds: float  # from the first to the last; NaN without times


def read_record(file: TableFile, load_unit: str, factor: float | None) -> Record:
    sheet = file.sheet()
    table = as_table(sheet, file.headings)
    if table.decimal_marks == EITHER_MARK and not table.cells.map(lambda cell: "," in str(cell)).any(axis=None):
        is_continental = sheet.delimiter == ";" and len(table.headings) > 1
        table.decimal_marks = EITHER_MARK if is_continental else "."  # a logger does not mark thousands
    columns = _channels(file, table)
    loads = _readings(table, columns["load"], load_unit, factor)
    seconds = _checked_span(table, columns["time"]) if "time" in columns else np.nan
    rows, is_filler = table.cells.index.to_numpy(), _are_fillers(table, columns["load"], loads)
    empty = rows[np.isnan(loads)].tolist() + ([] if "time" in columns else _blank_lines(rows, sheet.rows))
    flaws = [f"no reading in {describe_rows(sorted(empty))}"] if empty else []
    if is_filler.any():
        filler = str(table.cells.iloc[is_filler.argmax(), columns["load"].position]).strip()
        flaws.append(f"the filler {filler} in {describe_rows(rows[is_filler].tolist())}")
    loads = loads[~np.isnan(loads) & ~is_filler]
    missing = 1 - len(loads) / (len(loads) + len(empty) + is_filler.sum())
    if missing > _MOST_MISSING:
        raise InputError(f"{table.source}: has gaps over {missing:.0%} of it: {', and '.join(flaws)}; use a whole part")
    if flaws:
        warn(f"{table.source}: has {', and '.join(flaws)}. These gaps are left out, and the rest stands for them")
    _warn_of_spikes(table.source, loads)
    return Record(loads, 1 - missing, seconds)


def _channels(file: TableFile, table: Table) -> dict[str, Column]:
    """The load's column, and the time's if there is one. A lone channel needs no name."""
    columns, headings = file.columns(table, []), table.headings
    if "time" not in columns and headings[0] == "column 1" and len(headings) > 1 and 0 not in _positions(columns):
        columns["time"] = Column(0, headings[0])
    others = [heading for position, heading in enumerate(headings) if position not in _positions(columns)]
    if "load" not in columns and len(others) != 1:
        raise InputError(
            f"{table.source}: has no column headed load; set channel to one of {listed(others or headings)}"
        )
    return columns if "load" in columns else columns | {"load": table.column(others[0])}


def _positions(columns: dict[str, Column]) -> set[int]:
    return {column.position for column in columns.values()}


def _readings(table: Table, column: Column, load_unit: str, factor: float | None) -> Floats:
    """The readings, converted to the load's unit, with NaN for a missing one."""
    column = column._replace(unit=column.unit or split_bare_unit(column.heading)[1])
    is_named_otherwise = re.search(r"(?i)strain|stress|volt|gauge|[uµμ][eε]\b", column.heading)
    is_load = is_unit_of(column.unit, load_unit) if column.unit else not is_named_otherwise
    if not is_load and factor is None:
        raise InputError(
            f"{table.source}: {quote(column.heading)} is not in {load_unit} or a unit like it; "
            f"for a strain or a stress, give factor: the {load_unit} for each unit of the reading"
        )
    is_plainly_load = column.unit or Headings(RECORD_HEADINGS)(column.heading) or column.heading.startswith("column ")
    if not is_plainly_load and factor is None:
        warn(f"{table.source}: {quote(column.heading)} has no unit, and is taken as a load in {load_unit}")
    cells = table.cells.iloc[:, column.position]
    table.cells.iloc[:, column.position] = ["" if _NO_READING.fullmatch(str(cell).strip()) else cell for cell in cells]
    loads = table.read(column._replace(unit=column.unit * is_load), replace(_READING, unit=load_unit * is_load))
    refuse(table.problems)
    with np.errstate(over="ignore"):
        return loads * (factor or 1.0)


def _blank_lines(rows: NDArray[np.int64], lines: list[list[str]]) -> list[int]:
    """The numbers of the blank lines among the readings; none if the whole file is double-spaced."""
    if len(set(np.diff(rows))) < 2:
        return []
    absent = np.setdiff1d(np.arange(rows[0], rows[-1]), rows).tolist()
    return [number for number in absent if not any(str(cell).strip() for cell in lines[number - 1])]


def _are_fillers(table: Table, column: Column, loads: Floats) -> NDArray[np.bool_]:
    """Which readings are a logger's mark for no data: a value such as −999 or 1e30, far outside the others."""
    written = table.cells.iloc[:, column.position]
    likely = [cell for cell in written.unique() if _looks_like_a_filler(cell)]
    suspect = written.isin(likely).to_numpy() | (np.abs(loads) > 1e12)
    others = loads[~suspect & ~np.isnan(loads)]
    if not len(others):
        return suspect
    margin = 0.5 * np.ptp(others)
    return suspect & ((loads < others.min() - margin) | (loads > others.max() + margin))


def _looks_like_a_filler(cell: object) -> bool:
    try:
        value = float(str(cell).replace(",", ".").replace("−", "-"))
    except ValueError:
        return False
    return abs(value) > 1e20 or bool(_FILLER.fullmatch(f"{value:.12g}"))


def _warn_of_spikes(source: str, loads: Floats) -> None:
    swings = np.abs(loads - np.median(loads))
    if len(loads) >= 20 and swings.max() > 10 * (usual := np.quantile(swings, 0.95, method="lower")) > 0:
        peak, times = loads[swings.argmax()], swings.max() / usual
        warn(f"{source}: a reading of {peak:g} is {times:.0f} times the usual peak; remove it if it is no load")


def _times(table: Table, column: Column) -> Floats:
    """The times in seconds, from numbers, clock times or dates; NaN for a missing one."""
    cells = table.cells.iloc[:, column.position].astype(str).str.strip()
    first = next((cell for cell in cells if starts_with_digit(cell)), "")
    if ":" not in first:
        unit = column.unit if is_unit_of(column.unit, "s") else ""
        times = replace(table, decimal_marks=table.decimal_marks[-1] if "," in first else ".").read(
            column._replace(unit=unit), _TIME
        )
        refuse(table.problems)
        return times
    parts = cells.str.replace(",", ".").str.extract(r"(.*?)(\d{1,2}):(\d\d)(?::(\d\d(?:\.\d+)?))?\s*([AP]M)?")
    hours, minutes, seconds = (parts[i].astype(float).to_numpy() for i in (1, 2, 3))
    hours = np.where(parts[4].isna(), hours, hours % 12 + 12 * (parts[4] == "PM"))
    # A date is written in too many ways to be read, so each new one is taken for the next day.
    days, dates = pd.factorize(parts[0])
    times = 86_400 * days + 3600 * hours + 60 * minutes + np.nan_to_num(seconds)
    if not any(dates):
        times[~np.isnan(times)] = np.unwrap(times[~np.isnan(times)], period=86_400)
    return times


def _checked_span(table: Table, column: Column) -> float:
    """The record's duration in seconds. Refuses times that are out of order, and warns of long pauses."""
    times = _times(table, column)
    rows, times = np.flatnonzero(~np.isnan(times)), times[~np.isnan(times)]
    steps = np.diff(times)
    if (steps < 0).any() and (steps > 0).any():
        back = int((steps < 0).argmax())
        before, after = (str(table.cells.iloc[rows[back + i], column.position]).strip() for i in (0, 1))
        raise InputError(
            f"{table.place(rows[back + 1])}: the time is out of order, going back from {before} to {after}; "
            "sort the rows by time, or give each run a file of its own"
        )
    steps = np.abs(steps)
    if not steps.any():
        return np.nan
    if (is_pause := steps > _PAUSE * np.median(steps[steps > 0])).any():
        after = describe_rows(table.cells.index[rows[:-1][is_pause]].tolist())
        share = steps[is_pause].sum() / steps.sum()
        warn(
            f"{table.source}: the time has a gap after {after}, {share:.0%} of the record; it counts as bearing no load"
        )
    return float(steps.sum())
