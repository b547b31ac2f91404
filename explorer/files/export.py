"""Tables of designs as CSV, JSON and xlsx, at full precision."""

import io
import json
import math
import re
from pathlib import Path
from typing import Any, BinaryIO, TextIO

import pandas as pd

from ..errors import InputError
from ..whole_files import write_output

_FORMULA_START = re.compile(r"\s*[=+\-@]|[\t\r]")
_NUMBER = re.compile(r"\s*[-+]?(\d+[.,]?\d*|[.,]\d+)([eE][-+]?\d+)?\s*")


def _as_text(cell: Any) -> Any:
    """A leading apostrophe keeps a spreadsheet from running a user's text as a formula."""
    is_formula = isinstance(cell, str) and _FORMULA_START.match(cell) and not _NUMBER.fullmatch(cell)
    return f"'{cell}" if is_formula else cell


def write_csv(designs: pd.DataFrame, stream: TextIO) -> None:
    text = {name: column.map(_as_text) for name, column in designs.select_dtypes(exclude=["number", "bool"]).items()}
    designs.assign(**text).rename(columns=_as_text).to_csv(stream, index=False, lineterminator="\n")  # pyright: ignore


def write_json(designs: pd.DataFrame, stream: TextIO) -> None:
    """A list of objects, one to a line, with null for NaN. pandas' own writer would round to 15 digits."""
    stream.write("[")
    for number, row in enumerate(designs.itertuples(index=False, name=None)):
        cells = [None if isinstance(cell, float) and not math.isfinite(cell) else cell for cell in row]
        stream.write(",\n" if number else "\n")
        stream.write(json.dumps(dict(zip(designs.columns, cells, strict=True)), ensure_ascii=False, default=str))
    stream.write("\n]\n")


def text_cell(sheet: Any, value: Any) -> Any:
    """A cell for a write-only sheet. A string is stored as text, so that none is taken for a formula."""
    from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE, WriteOnlyCell

    if not isinstance(value, str):
        return WriteOnlyCell(sheet, None if isinstance(value, float) and not math.isfinite(value) else value)
    cell = WriteOnlyCell(sheet, ILLEGAL_CHARACTERS_RE.sub(" ", value))
    cell.data_type = "s"
    return cell


def write_xlsx(designs: pd.DataFrame, stream: BinaryIO, title: str = "Designs") -> None:
    """Write a workbook of one sheet."""
    import openpyxl

    book = openpyxl.Workbook(write_only=True)
    sheet = book.create_sheet(title)
    for row in (designs.columns, *designs.itertuples(index=False, name=None)):
        sheet.append([text_cell(sheet, value) for value in row])
    book.save(stream)


def check_table_file(path: Path) -> None:
    if path.suffix.lower() not in (".csv", ".xlsx"):
        raise InputError(f"{path}: a table is written as .csv or .xlsx; name it so")


def write_table_file(table: pd.DataFrame, path: Path, title: str) -> None:
    """The CSV starts with a byte-order mark, without which Excel misreads m²."""
    check_table_file(path)
    text, book = io.StringIO(), io.BytesIO()
    if path.suffix.lower() == ".csv":
        write_csv(table, text)
    else:
        write_xlsx(table, book, title)
    write_output(path, book.getvalue() or text.getvalue().encode("utf-8-sig"))
