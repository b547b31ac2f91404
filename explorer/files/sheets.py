"""Reads the rows of a text table or a workbook, with each cell as it was written."""

import csv
import io
import itertools
import re
import statistics
import zipfile
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from typing import Any, NamedTuple

from ..errors import InputError
from .encoding import decode, read_bytes

MOST_MEGABYTES = 500
MOST_ROWS, MOST_COLUMNS, MOST_CELLS = 10_000_000, 5000, 100_000_000
SPACES = " "
_MOST_TITLE_ROWS = 100
_DELIMITERS = ",;\t|"
_NUMBER = re.compile(r"[-+−]?(\d+[.,]?\d*|[.,]\d+)([eEdD][-+]?\d+)?")
_WORD = re.compile(r"[(\[]\S*|(?:^[#%]\s*)?\S+(?:\s+\([^()]*\)|\s+\[[^\[\]]*\])?")

Row = list[Any]
IsKnown = Callable[[str], bool]


class Sheet(NamedTuple):
    source: str
    rows: list[Row]
    delimiter: str = ""  # none in a workbook
    title: str = ""


def is_number(cell: Any) -> bool:
    return bool(_NUMBER.fullmatch(str(cell).strip()[:50]))


def starts_with_digit(cell: Any) -> bool:
    return bool(re.match(r"\s*[-+−.,=#<>]{0,3}[\d¼-¾⅛-⅞]", str(cell)))


def filled(row: Row) -> list[str]:
    return [text for cell in row if (text := str(cell).strip())]


def top(rows: Iterable[Row]) -> list[Row]:
    """The first rows of a sheet, in which the headings are looked for."""
    return list(itertools.islice(rows, _MOST_TITLE_ROWS))


def find_headings(rows: Iterable[Row], is_known: IsKnown) -> tuple[int, int]:
    """The position of the row, near the top, that has most known headings, and how many it has."""

    def merit(row: Row) -> tuple[int, int]:
        cells = filled(row[:MOST_COLUMNS])
        known = sum(map(is_known, cells))
        return known, -any(map(starts_with_digit, cells)) if known else len(cells)

    merits = list(map(merit, top(rows))) or [(0, 0)]
    return merits.index(max(merits)), max(merits)[0]


def read_sheets(path: Path, is_known: IsKnown) -> list[Sheet]:
    """A workbook's sheets, the visible ones first; or a text file as one sheet."""
    data = read_bytes(path, MOST_MEGABYTES)
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError(f"{path}: is an old or encrypted workbook; save it as xlsx or CSV")
    if data.startswith(b"PK\x03\x04"):
        try:
            return _workbook(data, path)
        except Exception as error:  # a damaged zip or its XML fails in many ways
            raise InputError(f"{path}: cannot be read as a workbook ({error}); save it again as xlsx or CSV") from None
    if max(data.count(b"\n"), data.count(b"\r")) > MOST_ROWS:
        raise InputError(f"{path}: has over {MOST_ROWS:,} rows; split it")
    text = decode(data, path)
    try:
        delimiter = _delimiter(text[:100_000], is_known)
        return [Sheet(str(path), list(_text_rows(text, delimiter, strict=True)), delimiter)]
    except csv.Error as error:
        raise InputError(f"{path}: is not valid CSV ({error}); look for a stray quotation mark") from None


def _delimiter(start: str, is_known: IsKnown) -> str:
    """The delimiter that gives most known headings, then most numbers. Spaces are the last resort: names have them."""
    rows = {mark: top(_text_rows(start, mark, strict=False)) for mark in _DELIMITERS + SPACES}
    known = {mark: find_headings(rows[mark], is_known) for mark in rows}
    numbers = {mark: sum(is_number(cell) for row in rows[mark] for cell in row) for mark in rows}
    best = max(_DELIMITERS, key=lambda mark: (known[mark][1], numbers[mark]))
    position, count = known[best]
    is_lone = bool(rows[best]) and len(rows[best][position]) == 1
    spaced_is_better = known[SPACES][1] > count if count else numbers[SPACES] > numbers[best]
    if spaced_is_better and (is_lone or not count) and numbers[SPACES] > numbers[best]:
        return SPACES
    return ";" if is_lone else best  # in a lone column, a comma is a decimal one


def _text_rows(text: str, delimiter: str, strict: bool) -> Iterator[Row]:
    if delimiter != SPACES:
        return csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True, strict=strict)
    lines = text.split("\n")
    width = statistics.mode([len(words) for line in lines[:1000] if (words := line.split())] or [0])
    return (_words(line.strip(), width) for line in lines)


def _words(line: str, width: int) -> Row:
    """Split a line at spaces. A heading keeps its unit, and its single spaces if wider gaps part the columns."""
    if starts_with_digit(line):
        return line.split()
    spaced = re.split(r"\s{2,}|\t", re.sub(r"^([#%])\s+", r"\1 ", line))
    return spaced if len(spaced) == width else _WORD.findall(line[:10_000])


def _workbook(data: bytes, path: Path) -> list[Sheet]:
    import openpyxl

    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if sum(part.file_size for part in archive.infolist()) > MOST_MEGABYTES * 2**20:
            raise ValueError(f"it unpacks to over {MOST_MEGABYTES} MB")

    def contents(data_only: bool) -> dict[str, list[Row]]:
        book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=data_only)
        sheets = sorted(book.worksheets, key=lambda sheet: sheet.sheet_state != "visible")
        return {sheet.title: _workbook_rows(sheet) for sheet in sheets}

    values = contents(data_only=True)
    # A formula that was never calculated reads as empty; its text is kept, so that it is refused.
    has_gaps = any(None in row for rows in values.values() for row in rows)
    formulas = contents(data_only=False) if has_gaps else values
    return [
        Sheet(str(path), list(map(_with_formulas, rows, formulas[title])), title=title)
        for title, rows in values.items()
    ]


def _with_formulas(values: Row, formulas: Row) -> Row:
    return [value if value is not None else formula or "" for value, formula in zip(values, formulas, strict=False)]


def _workbook_rows(sheet: Any) -> list[Row]:
    sheet.reset_dimensions()  # some programs write the wrong size
    rows, count = [], 0
    for row in sheet.iter_rows(values_only=True):
        rows.append(list(row))
        if (count := count + len(row) + 1) > MOST_CELLS or len(rows) > MOST_ROWS:
            raise ValueError(f"a sheet has over {MOST_ROWS:,} rows or {MOST_CELLS:,} cells")
    return rows
