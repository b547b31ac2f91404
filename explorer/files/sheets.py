"""A sheet of rows, and how a text table is read into one, with each cell as it was written."""

import csv
import io
import itertools
import re
import statistics
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from ..errors import InputError
from .contents import as_text, read_bytes

MOST_MEGABYTES = 500
MOST_ROWS, MOST_COLUMNS, MOST_CELLS = 10_000_000, 5000, 100_000_000
SPACES = " "
_XLS, _XLSX = WORKBOOKS = b"\xd0\xcf\x11\xe0", b"PK\x03\x04"  # how each kind of file starts
_MOST_TITLE_ROWS = 100
_DELIMITERS = ",;\t|"
_NUMBER = re.compile(r"[-+−]?(\d+[.,]?\d*|[.,]\d+)([eEdD][-+]?\d+)?")
_WORD = re.compile(r"[(\[]\S*|(?:^[#%]\s*)?\S+(?:\s+\([^()]*\)|\s+\[[^\[\]]*\])?")

Row = list[Any]
KeyOf = Callable[[str], str | None]
"""The key that a heading stands for, if any."""


class Sheet(NamedTuple):
    source: str
    rows: list[Row]
    delimiter: str = ""  # none in a workbook
    title: str = ""
    is_hidden: bool = False
    hidden_rows: Collection[int] = ()  # by their numbers, with those that are struck through
    hidden_columns: Collection[int] = ()  # by their positions
    remarks: Sequence[tuple[str, str]] = ()  # the place and the text of comments, and of a sheet of notes


def is_number(cell: Any) -> bool:
    return bool(_NUMBER.fullmatch(str(cell).strip()[:50]))


def starts_with_digit(cell: Any) -> bool:
    return bool(re.match(r"\s*[-+−.,=#<>]{0,3}[\d¼-¾⅛-⅞]", str(cell)))


def filled(row: Row) -> list[str]:
    return [text for cell in row if (text := str(cell).strip())]


def top(rows: Iterable[Row]) -> list[Row]:
    """The first rows of a sheet, in which the headings are looked for."""
    return list(itertools.islice(rows, _MOST_TITLE_ROWS))


def holds_numbers(sheet: Sheet) -> int:
    return any(starts_with_digit(cell) for row in top(sheet.rows) for cell in row)


def find_headings(rows: Iterable[Row], key_of: KeyOf) -> tuple[int, int]:
    """The position of the row, near the top, that has most known headings, and how many it has."""

    def merit(row: Row) -> tuple[int, int]:
        cells = filled(row[:MOST_COLUMNS])
        known = sum(bool(key_of(cell)) for cell in cells)
        return known, -any(map(starts_with_digit, cells)) if known else len(cells)

    merits = list(map(merit, top(rows))) or [(0, 0)]
    return merits.index(max(merits)), max(merits)[0]


def read_sheets(path: Path, key_of: KeyOf, most_rows: int) -> list[Sheet]:
    """A workbook's sheets, or a text file as one. Each ends once it has over `most_rows`, for the caller to refuse."""
    data = read_bytes(path, MOST_MEGABYTES)
    if data.startswith(_XLS):
        raise InputError(f"{path}: is an old or encrypted workbook; save it as xlsx or CSV")
    if not data.startswith(_XLSX):
        return [_text_sheet(data, path, key_of, most_rows)]
    from .workbooks import workbook_sheets  # openpyxl takes a while to import

    try:
        return workbook_sheets(data, path, most_rows) or [Sheet(str(path), [])]
    except Exception as error:  # a damaged zip or its XML fails in many ways
        raise InputError(f"{path}: cannot be read as a workbook ({error}); save it again as xlsx or CSV") from None


def _text_sheet(data: bytes, path: Path, key_of: KeyOf, most_rows: int) -> Sheet:
    """Its size is judged from its bytes and its first rows, since a cell takes some 60 bytes once it is read."""
    if (lines := max(data.count(b"\n"), data.count(b"\r"))) > MOST_ROWS:
        raise InputError(f"{path}: has over {MOST_ROWS:,} rows; split it")
    text = as_text(data, path)
    start = text.read(100_000).replace("\xa0", " ")
    text.seek(0)
    words = statistics.mode([len(words) for line in start.split("\n")[:1000] if (words := line.split())] or [0])
    try:
        first = {mark: top(_text_rows(io.StringIO(start), mark, words, strict=False)) for mark in _DELIMITERS + SPACES}
        delimiter = _delimiter(first, key_of)
        cells = lines * words if delimiter == SPACES else lines + data.count(delimiter.encode())
        if cells > MOST_CELLS or any(any(row[MOST_COLUMNS:]) for row in first[delimiter]):
            raise InputError(f"{path}: has over {MOST_COLUMNS:,} columns or {MOST_CELLS:,} cells; split it")
        rows, count = [], 0
        for row in _text_rows((line.replace("\xa0", " ") for line in text), delimiter, words, strict=True):
            rows.append(row if any(row) else [])
            if (count := count + bool(rows[-1])) > most_rows:
                break
    except csv.Error as error:
        raise InputError(f"{path}: is not valid CSV ({error}); look for a stray quotation mark") from None
    return Sheet(str(path), rows, delimiter)


def _delimiter(rows: Mapping[str, list[Row]], key_of: KeyOf) -> str:
    """The delimiter whose rows have most known headings, then most numbers. Spaces are the last resort."""
    known = {mark: find_headings(rows[mark], key_of) for mark in rows}
    numbers = {mark: sum(is_number(cell) for row in rows[mark] for cell in row) for mark in rows}
    best = max(_DELIMITERS, key=lambda mark: (known[mark][1], numbers[mark]))
    position, count = known[best]
    is_lone = bool(rows[best]) and len(rows[best][position]) == 1
    spaced_is_better = known[SPACES][1] > count if count else numbers[SPACES] > numbers[best]
    if spaced_is_better and (is_lone or not count) and numbers[SPACES] > numbers[best]:
        return SPACES
    return ";" if is_lone else best  # in a lone column, a comma is a decimal one


def _text_rows(lines: Iterable[str], delimiter: str, words: int, strict: bool) -> Iterator[Row]:
    if delimiter != SPACES:
        return csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=strict)
    return (_words(line.strip(), words) for line in lines)


def _words(line: str, width: int) -> Row:
    """Split a line at spaces. A heading keeps its unit, and its single spaces if wider gaps part the columns."""
    if starts_with_digit(line):
        return line.split()
    spaced = re.split(r"\s{2,}|\t", re.sub(r"^([#%])\s+", r"\1 ", line))
    return spaced if len(spaced) == width else _WORD.findall(line[:10_000])
