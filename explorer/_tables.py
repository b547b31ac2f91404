"""The one reader of users' tables: CSV in any common dialect, and xlsx."""

import csv
import io
import re
import warnings
import zipfile
from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from ..models._compile import Floats
from ._declarations import Input, Number, encode
from ._errors import InputError, ScantlingWarning, quote, refuse
from ._text import decode, read_bytes
from ._units import convert
from ._values import is_within_limits, read_quantity, read_value

_MOST_MEGABYTES = 500
_MOST_ROWS, _MOST_COLUMNS, _MOST_CELLS = 10_000_000, 5000, 100_000_000
_MOST_TITLE_ROWS = 30
_DELIMITERS = ",;\t|"
_HEADER = re.compile(r"(.*?)\s*(?:[(\[]([^()\[\]]*)[)\]])?", re.DOTALL)
_PLAIN_UNITS = {"mm", "cm", "m", "in", "ft", "s", "deg", "rad/s", "kPa", "MPa", "psi", "ksi", "kN/m", "kNm", "kN·m"}
_SUMMARY = re.compile(r"(grand |sub)?totals?:?|sum:?|average:?", re.IGNORECASE)
_THOUSANDS = re.compile(r"[-+]?[1-9]\d{0,2}[.,]\d{3}")


def split_header(header: str) -> tuple[str, str]:
    """The key that a heading stands for, and its unit if it has one.

    >>> split_header(" Plate Thickness (in) ")
    ('plate_thickness', 'in')
    """
    match = _HEADER.fullmatch(header.strip()[:200])
    assert match
    unit = (match[2] or "").strip()
    return re.sub(r"[\s-]+", "_", match[1].casefold()), "" if unit == "-" else unit


@dataclass
class Table:
    """Cells as they were written, with "" for an empty one. The index is each row's number in the file."""

    source: str
    cells: pd.DataFrame
    decimal_marks: str = "."  # those that the file's dialect allows
    problems: list[str] = field(default_factory=list)

    def place(self, position: int) -> str:
        return f"{self.source}, row {self.cells.index[position]}"

    def read(self, header: str, declared: Input) -> Floats:
        """A column as numbers or codes, with NaN for an empty cell. Bad cells are added to `problems`."""
        codes, distinct = pd.factorize(self.cells[header].to_numpy(dtype=object))
        values = np.full(len(distinct), np.nan)
        unit = split_header(header)[1] if isinstance(declared, Number) else ""
        try:
            factor = convert(1.0, unit, declared.unit) if unit else 1.0
        except ValueError as problem:
            self.problems.append(f"{self.source}, column {quote(header)}: {problem}")
            return values[codes]
        if isinstance(declared, Number) and self.decimal_marks == "." and factor == 1.0:
            values = _plain_numbers(distinct, declared)
        first_rows = np.unique(codes, return_index=True)[1]
        for code in np.flatnonzero(np.isnan(values)):
            try:
                values[code] = self._read_cell(distinct[code], declared, unit)
            except ValueError as problem:
                self.problems.append(f"{self.place(first_rows[code])}: {declared.name}: {problem}")
        return values[codes]

    def _read_cell(self, cell: Any, declared: Input, unit: str) -> float:
        if isinstance(cell, str) and not (cell := cell.strip()):
            return np.nan
        if isinstance(declared, Number):
            if isinstance(cell, str):
                cell = self._with_decimal_point(cell)
            if unit:
                cell = read_quantity(cell, declared.unit, unit)
        return encode(declared, [read_value(declared, cell)]).item()

    def _with_decimal_point(self, cell: str) -> str:
        cell = re.sub(r"(?<=\d)[ \u202f'’](?=\d{3}(?!\d))", "", cell.replace("．", "."))  # thousands, beyond doubt
        number = re.match(r"[-+\d.,]*", cell)
        assert number
        mark = "," if "," in number[0] else "."
        if _THOUSANDS.fullmatch(number[0]) and self.decimal_marks != mark:
            raise ValueError(
                f"{quote(cell)} could be in thousands or a decimal; write it without a separator of thousands"
            )
        return cell.replace(",", ".") if number[0].count(",") == 1 and "." not in number[0] else cell


def _plain_numbers(cells: Any, declared: Number) -> Floats:
    """The quick way through a column of bare numbers. NaN marks what needs a closer look."""
    try:
        values = np.array([np.nan if isinstance(cell, bool) or "_" in str(cell) else float(cell) for cell in cells])
    except (ValueError, TypeError, OverflowError):
        return np.full(len(cells), np.nan)
    return np.where(is_within_limits(declared, values), values, np.nan)


def from_frame(frame: pd.DataFrame, source: str) -> Table:
    cells = frame.astype(object).where(frame.notna(), "")
    cells.columns = _checked_headers([str(header) for header in frame.columns], source)
    return Table(source, cells)


def read_table(path: Path, known: Collection[str]) -> Table:
    """The header is the row, near the top, that names most of the `known` keys."""
    data = read_bytes(path, _MOST_MEGABYTES)
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError(f"{path}: is an old or encrypted workbook; save it as xlsx or CSV")
    if data.startswith(b"PK\x03\x04"):
        return _to_table(path, _workbook_rows(data, path, known), known)
    if max(data.count(b"\n"), data.count(b"\r")) > _MOST_ROWS:
        raise InputError(f"{path}: has over {_MOST_ROWS:,} rows; split it")
    text = decode(data, path)
    try:
        delimiter = max(
            _DELIMITERS, key=lambda mark: _find_header(_top(_csv_rows(text[:100_000], mark, False)), known)[0]
        )
        top = _top(_csv_rows(text[:100_000], delimiter, False))
        if top and len(top[_find_header(top, known)[1]]) == 1:  # in a lone column, a comma is a decimal one
            delimiter = ";"
        table = _to_table(path, _csv_rows(text, delimiter, True), known)
    except csv.Error as error:
        raise InputError(f"{path}: is not valid CSV ({error}); look for a stray quotation mark") from None
    if delimiter != ",":
        table.decimal_marks = _decimal_marks(table, known)
    return table


def _csv_rows(text: str, delimiter: str, strict: bool) -> Iterator[list[str]]:
    return csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True, strict=strict)


def _top(rows: Iterable[list[Any]]) -> list[list[Any]]:
    return [row for _, row in zip(range(_MOST_TITLE_ROWS), rows, strict=False)]


def _find_header(rows: list[list[Any]], known: Collection[str]) -> tuple[tuple[int, int], int]:
    """How good the best row is as a header, and its position."""
    scores = [
        (sum(split_header(str(cell))[0] in known for cell in row), sum(cell != "" for cell in row)) for row in rows
    ]
    best = max(scores, default=(0, 0))
    first = next((i for i, score in enumerate(scores) if score[0] == best[0] and (best[0] or score == best)), 0)
    return best, first


def _workbook_rows(data: bytes, path: Path, known: Collection[str]) -> list[list[Any]]:
    import openpyxl

    def check_size() -> None:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            if sum(part.file_size for part in archive.infolist()) > _MOST_MEGABYTES * 2**20:
                raise ValueError(f"it unpacks to over {_MOST_MEGABYTES} MB")

    def cells(sheet: Any) -> list[list[Any]]:
        rows, count = [], 0
        for row in sheet.iter_rows(values_only=True):
            rows.append(list(row))
            if (count := count + len(row) + 1) > _MOST_CELLS:
                raise ValueError(f"a sheet has over {_MOST_CELLS:,} cells")
        return rows

    def sheets(data_only: bool) -> dict[str, list[list[Any]]]:
        book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=data_only)
        for sheet in book.worksheets:
            sheet.reset_dimensions()  # pyright: ignore - some programs write the wrong size
        return {sheet.title: cells(sheet) for sheet in book.worksheets}

    try:
        check_size()
        values = sheets(data_only=True)
        scores = {title: _find_header(_top(rows), known)[0][0] for title, rows in values.items()}
        title = max(scores, key=scores.__getitem__)
        # A formula that was never calculated reads as empty; its text is kept, so that it is refused.
        has_gaps = any(None in row for row in values[title])
        formulas = sheets(data_only=False)[title] if has_gaps else values[title]
    except Exception as error:  # a damaged zip or its XML fails in many ways
        raise InputError(f"{path}: cannot be read as a workbook ({error}); save it again as xlsx or CSV") from None
    if sum(score > 0 for score in scores.values()) > 1:
        warnings.warn(
            f"{path}: several sheets hold tables; only {quote(title)} was read", ScantlingWarning, stacklevel=2
        )
    return [
        [value if value is not None else formula or "" for value, formula in zip(*pair, strict=False)]
        for pair in zip(values[title], formulas, strict=False)
    ]


def _units_in(rows: list[list[Any]]) -> list[str]:
    """Of a row of units under the headings; nothing if it is any other row."""
    cells = [str(cell).strip().strip("()[]").strip() for row in rows for cell in row]
    is_units = any(cell in _PLAIN_UNITS for cell in cells) and not any(re.match(r"[-+.,=#]*\d", cell) for cell in cells)
    return [cell.strip("-–") for cell in cells] if is_units else []


def _to_table(path: Path, rows: Iterable[list[Any]], known: Collection[str]) -> Table:
    rows = list(rows)
    start = _find_header(_top(rows), known)[1]
    if not rows or not any(rows[start]):
        raise InputError(f"{path}: is empty; it needs a row of headings and a row for each entry")
    headers = [str(cell).strip() for cell in rows[start]]
    width = len(headers)
    if any(headers[_MOST_COLUMNS:]) or width * len(rows) > _MOST_CELLS:
        raise InputError(f"{path}: has over {_MOST_COLUMNS:,} columns or {_MOST_CELLS:,} cells; split it")
    named = max(i for i, header in enumerate(headers) if header or not i) + 1
    if units := _units_in(rows[start + 1 : start + 2]):
        units += [""] * width
        headers = [
            f"{own} ({unit})" if unit and split_header(own)[0] in known and not split_header(own)[1] else own
            for own, unit in zip(headers, units, strict=False)
        ]
        rows[start + 1] = []
    numbers, body, problems = [], [], []
    for number, row in enumerate(rows[start + 1 :], start + 2):
        if not any(str(cell).strip() for cell in row) or row == rows[start]:
            continue
        # A workbook leaves out the empty cells at the end of a row; in a CSV a short row has lost one somewhere.
        too_short = len(row) < named and path.suffix.lower() not in (".xlsx", ".xlsm")
        if too_short or any(str(cell).strip() for cell in row[width:]):
            problems.append(
                f"{path}, row {number}: has {len(row)} cells under {width} headings; "
                "look for a missing cell, a note, or a decimal comma"
            )
        elif _SUMMARY.fullmatch(str(row[0]).strip()):
            problems.append(f"{path}, row {number}: {quote(row[0])} looks like a summary; remove the row, or rename it")
        numbers.append(number)
        body.append(row[:width] + [""] * (width - len(row)))
    refuse(problems)
    cells = pd.DataFrame(body, index=numbers, columns=range(width), dtype=object)
    kept = [i for i, header in enumerate(headers) if header or any(row[i] != "" for row in body)]
    headers = _checked_headers([headers[i] or f"column {i + 1}" for i in kept], str(path))
    return Table(str(path), cells.take(kept, axis=1).set_axis(headers, axis=1))


def _checked_headers(headers: list[str], source: str) -> list[str]:
    seen = set()
    for header in headers:
        if (key := split_header(header)[0]) in seen:
            raise InputError(f"{source}: has two columns for {quote(key)}; remove or rename one")
        seen.add(key)
    return headers


def _decimal_marks(table: Table, known: Collection[str]) -> str:
    """The mark that the table's plain decimals use; both if they use both, or if there are none."""
    cells = {
        cell.strip() for header in table.cells if split_header(str(header))[0] in known for cell in table.cells[header]
    }
    decimals = [cell for cell in cells if re.fullmatch(r"[-+]?\d*[.,]\d+", cell) and not _THOUSANDS.fullmatch(cell)]
    return "".join(mark for mark in ".," if any(mark in cell for cell in decimals)) or ".,"
