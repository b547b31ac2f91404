"""Reads a table's cells as numbers or codes, whichever decimal mark the file uses."""

import math
import re
from collections.abc import Callable, Iterable
from typing import Any

import numpy as np

from ...models.array_types import Floats
from ...models.declarations import Input, Number
from ..errors import quote, refuse
from ..variables.declarations import encode
from ..variables.units import convert
from ..variables.values import is_within_limits, read_quantity, read_value, tidy
from .sheets import SPACES

EITHER_MARK = ".,"
_THOUSANDS = r"[-+]?[1-9]\d{0,2}[.,]\d{3}"


def decimal_marks(cells: Iterable[Any], delimiter: str) -> str:
    """The decimal mark that the cells use: "." or ",". Both are returned if both occur, or if no cell settles it."""
    text = "\n".join(cell.strip() for cell in cells if isinstance(cell, str))
    plain = rf"(?m)^(?!{_THOUSANDS}$)[-+]?\d*%s\d+([eE][-+]?\d+)?$"
    seen = "".join(mark for mark in EITHER_MARK if mark in text and re.search(plain % re.escape(mark), text))
    return seen or ("." if delimiter in (",", "") or (delimiter == SPACES and "," not in text) else EITHER_MARK)


def read_cell(cell: Any, declared: Input, unit: str, marks: str) -> float:
    """One cell as a number or a code; NaN if it is empty. Raises ValueError with the cause."""
    if isinstance(cell, str) and not (cell := cell.strip()):
        return math.nan
    if isinstance(declared, Number):
        cell = read_quantity(with_decimal_point(cell, marks) if isinstance(cell, str) else cell, declared.unit, unit)
    return encode(declared, [read_value(declared, cell)]).item()


def read_each(read: Callable[[Any], Any], cells: Iterable[Any], places: Iterable[str]) -> Floats:
    """Raises InputError with the place of every cell for which `read` raises ValueError."""
    values, problems = [], []
    for cell, place in zip(cells, places, strict=True):
        try:
            values.append(read(cell))
        except ValueError as problem:
            problems.append(f"{place}: {problem}")
    refuse(problems)
    return np.array(values, dtype=float)


def with_decimal_point(cell: str, marks: str) -> str:
    """A number's text with a decimal point and no spaces for thousands. Raises ValueError if it is ambiguous."""
    cell = re.sub(r"(?<=\d)[ \xa0\u202f'’](?=\d{3}(?![\d/]))", "", cell.replace("．", "."))  # thousands, beyond doubt
    cell = re.sub(r"(?<=\d)[dD](?=[-+]\d+$)", "e", cell)  # Fortran's exponent
    number = re.match(r"[-+\d.,]*([eE][-+]?\d+)?", cell)
    assert number
    mark = "," if "," in number[0] else "."
    if re.fullmatch(_THOUSANDS, number[0]) and marks != mark:
        raise ValueError(f"{quote(cell)} could be in thousands or a decimal; write it without a separator of thousands")
    return cell.replace(",", ".") if number[0].count(",") == 1 and "." not in number[0] else cell


def plain_numbers(cells: Iterable[Any], declared: Number, unit: str, marks: str) -> Floats:
    """The fast path for a column of bare numbers. It gives NaN for each cell that needs `read_cell`."""
    doubtful = {".": "_,", ",": "_."}.get(marks, "_.,")

    def number(cell: Any) -> float:
        if isinstance(cell, bool) or any(mark in cell for mark in doubtful if isinstance(cell, str)):
            return math.nan
        try:
            return float(cell.replace(",", ".") if isinstance(cell, str) else cell)
        except (ValueError, TypeError, OverflowError):
            return math.nan

    values = np.fromiter(map(number, cells), float)
    if unit and unit != declared.unit:
        with np.errstate(over="ignore"):
            values = np.fromiter(map(tidy, convert(values, unit, declared.unit).tolist()), float)
    return np.where(is_within_limits(declared, values), values + 0.0, np.nan)
