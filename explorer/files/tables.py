"""A user's table: its headings, found below any titles, and its rows of data."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np
import pandas as pd

from ...models.array_types import Floats
from ...models.declarations import Input, Number
from ..errors import InputError, quote, refuse, warn
from ..variables.declarations import MaterialChoice
from ..variables.units import convert
from ..variables.values import lacks_temper
from .cells import decimal_marks, plain_numbers, read_cell
from .headings import BARE_UNITS, Column, listed, split_header
from .notes import Note, notes_of, unit_of
from .sheets import MOST_CELLS, MOST_COLUMNS, KeyOf, Row, Sheet, filled, find_headings, is_number, starts_with_digit

SUMMARY = re.compile(r"((grand |sub ?)?totals?|sum|Σ|average):?", re.IGNORECASE)
_NOTE = re.compile(r"[*†#%]|\(\d\)|(notes?|nb|source)\b|\D+:$", re.IGNORECASE)
_MOST_BAD_CELLS = 100  # in a column; more would tell nothing new


@dataclass
class Table:
    """Cells as they were written, with "" for an empty one. The index is each row's number in the file."""

    source: str
    cells: pd.DataFrame
    decimal_marks: str = "."  # those that the file's dialect allows
    problems: list[str] = field(default_factory=list)
    titles: Sequence[Row] = ()  # the rows above the headings
    notes: Sequence[Note] = ()

    @property
    def headings(self) -> list[str]:
        return list(map(str, self.cells.columns))

    def place(self, position: int) -> str:
        return f"{self.source}, row {self.cells.index[position]}"

    def column(self, heading: str) -> Column:
        return Column(self.headings.index(heading), heading, split_header(heading)[1])

    def read(self, column: Column, declared: Input) -> Floats:
        """A column as numbers or codes, with NaN for an empty cell. Bad cells are added to `problems`."""
        codes, distinct = pd.factorize(self.cells.iloc[:, column.position].to_numpy(dtype=object))
        values = np.full(len(distinct), np.nan)
        if isinstance(declared, Number):
            column = column._replace(unit=unit_of(column, declared, self.notes, self.source))
            try:
                convert(1.0, column.unit or declared.unit, declared.unit)
            except ValueError as problem:
                self.problems.append(f"{self.source}, column {quote(column.heading)}: {problem}")
                return values[codes]
            values = plain_numbers(distinct, declared, column.unit, self.decimal_marks)
        first_rows, most_problems = np.unique(codes, return_index=True)[1], len(self.problems) + _MOST_BAD_CELLS
        for code in np.flatnonzero(np.isnan(values)):
            try:
                values[code] = read_cell(cell := distinct[code], declared, column.unit, self.decimal_marks)
                if isinstance(declared, MaterialChoice) and lacks_temper(str(cell)):
                    name = declared.options[int(values[code])]
                    warn(f"{self.place(first_rows[code])}: no temper is given, so {name} is assumed; add the temper")
            except ValueError as problem:
                self.problems.append(f"{self.place(first_rows[code])}: {declared.name}: {problem}")
                if len(self.problems) >= most_problems:
                    break
        return values[codes]


def from_frame(frame: pd.DataFrame, source: str) -> Table:
    cells = frame.astype(object).where(frame.notna(), "")
    cells.columns = [str(heading) for heading in frame.columns]
    return with_distinct_keys(Table(source, cells))


def with_distinct_keys(table: Table) -> Table:
    keys = pd.Index([split_header(heading)[0] for heading in table.headings])
    if keys.has_duplicates:
        raise InputError(f"{table.source}: has two columns for {quote(keys[keys.duplicated()][0])}; rename one")
    return table


def as_table(sheet: Sheet, key_of: KeyOf, skips_notes: bool = True, skips_hidden: bool = False) -> Table:
    """The rows under a sheet's headings. With `skips_notes`, totals and lines of text among them are left out.

    A list from which to choose `skips_hidden` rows. In a table of loads they count, since it holds only as a whole.
    """
    rows, source = sheet.rows, sheet.source
    start = find_headings(rows, key_of)[0]
    if not rows or not filled(rows[start]):
        raise InputError(f"{source}: is empty; it needs a row of headings and a row for each entry")
    headings, first = _headings(rows, start, key_of, skips_notes)
    width = len(headings) if sheet.delimiter else max(map(len, rows[start:]))  # a workbook may have notes beside it
    headings += [""] * (width - len(headings))
    if any(headings[MOST_COLUMNS:]) or width * sum(map(bool, rows)) > MOST_CELLS:
        raise InputError(f"{source}: has over {MOST_COLUMNS:,} columns or {MOST_CELLS:,} cells; split it")
    # A workbook leaves out the empty cells at the end of a row; in a text file a short row has lost one somewhere.
    fewest = max(i for i, heading in enumerate(headings) if heading or not i) + 1 if sheet.delimiter else 0
    numbers, body, problems, asides = [], [], [], []
    if hidden := [number for number in sorted(sheet.hidden_rows) if first < number <= len(rows) and rows[number - 1]]:
        warn(f"{source}: what is hidden or struck out in {describe_rows(hidden)} is {'not ' * skips_hidden}read")
    for number, row in enumerate(rows[first:], first + 1):
        is_repeat = row == rows[start] and first > start
        if not (cells := filled(row)) or is_repeat or (skips_hidden and number in sheet.hidden_rows):
            continue
        if skips_notes and not is_number(cells[0]) and _is_note(cells, width):
            asides.append(number)
            continue
        if len(row) < fewest or filled(row[width:]):
            problems.append(
                f"{source}, row {number}: has {len(row)} cells under {width} headings; "
                "look for a missing cell, a note, or a decimal comma"
            )
        elif not skips_notes and SUMMARY.fullmatch(str(row[0]).strip()):
            problems.append(f"{source}, row {number}: {quote(row[0])} looks like a summary; remove or rename it")
        numbers.append(number)
        body.append(row if len(row) == width else row[:width] + [""] * (width - len(row)))
    refuse(problems)
    if left_out := [number for number in asides if not _needs_no_mention(filled(rows[number - 1]))]:
        warn(f"{source}: {describe_rows(left_out)} held no numbers, and {'were' if left_out[1:] else 'was'} left out")
    shown = {None, *(key_of(heading) for i, heading in enumerate(headings) if i not in sheet.hidden_columns)}
    kept = [i for i, heading in enumerate(headings) if heading or any(row[i] != "" for row in body)]
    kept = [i for i in kept if i not in sheet.hidden_columns or key_of(headings[i]) not in shown]
    if unseen := [headings[i] for i in kept if i in sheet.hidden_columns]:
        warn(f"{source}: these columns are hidden, and are read since no other stands for them: {listed(unseen)}")
    frame = pd.DataFrame(body, index=numbers, columns=range(width), dtype=object).take(kept, axis=1)
    frame.columns = [headings[i] or f"column {i + 1}" for i in kept]
    evidence = frame if skips_notes else frame.loc[:, [bool(key_of(heading)) for heading in frame.columns]]
    marks = decimal_marks(evidence.to_numpy().ravel(), sheet.delimiter)
    notes = notes_of(sheet, [*range(1, start + 1), *asides], frame)
    return Table(source, frame, marks, titles=rows[:start], notes=notes)


def describe_rows(numbers: Sequence[int]) -> str:
    """Row numbers in words, with consecutive ones as ranges.

    >>> describe_rows([4]), describe_rows([4, 5, 6, 9])
    ('row 4', 'rows 4 to 6, 9')
    """
    runs = np.split(np.asarray(numbers), np.flatnonzero(np.diff(numbers) > 1)[:5] + 1)
    spans = [f"{run[0]}" + f" to {run[-1]}" * (len(run) > 1) for run in runs[:5]]
    return f"row{'s' * (len(numbers) > 1)} {', '.join(spans)}{' and others' * (len(runs) > 5)}"


def _headings(rows: list[Row], start: int, key_of: KeyOf, is_data: bool) -> tuple[list[str], int]:
    """The headings, joined with any row of units under them, and the position of the first row of data."""
    headings = [str(cell).strip() for cell in rows[start]]
    if is_data and all(map(is_number, filled(headings))):
        return [f"column {i + 1}" for i in range(len(headings))], start
    below = [str(cell).strip() for row in rows[start + 1 : start + 2] for cell in row]
    below = ["" if cell in headings else cell for cell in below]  # a heading that is merged over both rows
    units = [cell.lstrip("#").strip().strip("()[]").strip().strip("-–—") for cell in below]
    if len(filled(below)) > 1 and not any(units):
        return headings, start + 2
    is_marked = any(
        unit.casefold() in BARE_UNITS or cell[:1] in ("(", "[") for unit, cell in zip(units, below, strict=True)
    )
    if any(map(starts_with_digit, units)) or not (is_marked or (is_data and len(filled(below)) > 1)):
        return headings, start + 1
    if not is_marked and any(unit.casefold() == "nan" for unit in units):
        return headings, start + 1
    return [
        f"{heading} ({unit})" if unit and (is_data or key_of(heading)) and not split_header(heading)[1] else heading
        for heading, unit in zip(headings, units + [""] * len(headings), strict=False)
    ], start + 2


def _is_note(cells: list[str], width: int) -> bool:
    is_sparse = 2 * len(cells) <= width
    if SUMMARY.fullmatch(cells[0]) or cells[0].startswith("# ") or (is_sparse and _needs_no_mention(cells)):
        return True
    return not any(map(starts_with_digit, cells)) and (is_sparse or _needs_no_mention(cells))


def _needs_no_mention(cells: list[str]) -> bool:
    """Whether a row is plainly a total, a marked note or a sentence, and so may be skipped without a warning."""
    is_error_value = re.fullmatch(r"#[A-Z/0]+[!?]?", cells[0])
    is_marked = (_NOTE.match(cells[0]) and not is_error_value) or SUMMARY.fullmatch(cells[0].split()[0])
    return bool(is_marked or SUMMARY.fullmatch(cells[0]) or (len(cells) == 1 and len(cells[0].split()) > 3))
