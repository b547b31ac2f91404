"""A table printed as a matrix: a number or a bin at the head of each row and of each column."""

import re
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from ...models.array_types import Floats
from ...models.declarations import Number
from ..errors import InputError, quote
from .cells import decimal_marks, read_cell, read_each
from .sheets import MOST_COLUMNS, Row, Sheet, filled, is_number, starts_with_digit, top

_MOST_CELLS = 1_000_000


class Matrix(NamedTuple):
    source: str
    titles: str  # the text above it
    corner: str  # the text at the head of the rows' labels
    labels: list[Any]  # of the columns
    rows: dict[int, Row]  # by their numbers in the file: the label, and then the cells
    decimal_marks: str

    def numbers(self, declared: Number, unit: str = "", is_blank: Callable[[Any], bool] | None = None) -> Floats:
        """The cells' values, as [row, column]. A cell for which `is_blank` is true counts as zero."""

        def read(cell: Any) -> float:
            value = 0.0 if is_blank and is_blank(cell) else read_cell(cell, declared, unit, self.decimal_marks)
            if np.isnan(value):
                raise ValueError("is empty; fill it")
            return value

        places = (f"{self.source}, row {number}, under {quote(label)}" for number in self.rows for label in self.labels)
        cells = (cell for row in self.rows.values() for cell in row[1:])
        return read_each(read, cells, places).reshape(len(self.rows), -1)


def find_matrix(sheet: Sheet) -> Matrix | None:
    """The sheet as a matrix, or None if it is not one.

    The head is the first row that is mostly numbers or bins after its first cell, and has rows of numbers below it.
    """
    indent = min((_indent(row) for row in top(sheet.rows) if sum(map(starts_with_digit, row)) > 1), default=0)
    rows = [row[indent:] for row in sheet.rows[:_MOST_CELLS]]
    start = next((i for i, row in enumerate(top(rows)) if _is_head(row, rows[i + 1 : i + 4])), None)
    if start is None:
        return None
    head = rows[start]
    body = {number: row for number, row in enumerate(rows[start + 1 :], start + 2) if filled(row)}
    width = max(_length(row) for row in (head, *body.values()) if _has_data(row) or row is head)
    if starts_with_digit(head[0]) and _length(head) == width - 1:  # the corner has no cell
        head = ["", *head]
    elif is_number(head[0]):  # a row of a list
        return None
    if width > MOST_COLUMNS or width * len(sheet.rows) > _MOST_CELLS:
        raise InputError(f"{sheet.source}: has over {_MOST_CELLS:,} cells, the limit for a matrix")
    first = min(number for number, row in body.items() if _has_data(row))
    corner = [*filled([row[0] for number, row in body.items() if number < first]), *filled(head[:1])]
    units = [" ".join(filled(row[1:])) for number, row in body.items() if number < first]
    body = {number: row for number, row in body.items() if _has_data(row) or (number > first and _is_entry(row))}
    if sheet.delimiter and (short := [number for number, row in body.items() if 2 < len(row) < _length(head)]):
        raise InputError(f"{sheet.source}, row {short[0]}: has too few cells; write 0 or a dash in the empty ones")
    body = {number: (row + [""] * width)[:width] for number, row in body.items()}
    titles = "\n".join([*(" ".join(filled(row)) for row in sheet.rows[:start]), *units])
    marks = decimal_marks((cell for row in (head, *body.values()) for cell in row), sheet.delimiter)
    return Matrix(sheet.source, titles, " / ".join(corner), (head + [""] * width)[1:width], body, marks)


def _indent(row: Row) -> int:
    return next(i for i, cell in enumerate(row) if str(cell).strip())


def _length(row: Row) -> int:
    return max((i + 1 for i, cell in enumerate(row) if str(cell).strip()), default=0)


def is_label(cell: Any) -> bool:
    """Whether a cell is a number or a bin, and so may label a row or a column."""
    return starts_with_digit(re.sub(r"^\s*[(\[≤≥]\s*|(?<=[<>=]) ", "", str(cell)))


def _has_data(row: Row) -> bool:
    return any(map(starts_with_digit, row[1:]))


def _is_entry(row: Row) -> bool:
    """Whether a row without data is still part of the matrix, such as a row of dashes, and not a footnote."""
    return is_label(row[0]) and len(str(row[0]).split()) < 4


def _is_head(row: Row, below: list[Row]) -> bool:
    cells, longest = filled(row[1:]), max(map(_length, below), default=0)
    labels = sum(map(is_label, cells))
    is_wide = 2 * _length(row) > longest and _length(row) >= longest - 2
    return 2 * labels > len(cells) and is_wide and any(_has_data(other) and is_label(other[0]) for other in below)
