"""Reads a workbook's sheets as a spreadsheet shows them."""

import functools
import io
import re
from pathlib import Path
from typing import Any
from zipfile import ZipFile

import openpyxl
from openpyxl.cell.read_only import ReadOnlyCell
from openpyxl.comments.comment_sheet import CommentSheet
from openpyxl.packaging.relationship import get_dependents, get_rels_path
from openpyxl.worksheet._reader import FORMULA_TAG, WorkSheetParser
from openpyxl.xml import constants, functions

from .sheets import MOST_CELLS, MOST_COLUMNS, MOST_MEGABYTES, MOST_ROWS, Row, Sheet

_SHOWN_UNIT = re.compile(r'[#0?.,/\\ ]+(?:" *(mm|cm|m|in|ft)\.? *"|\\("))(;.*)?')  # as in 0.0" cm"


class _Parser(WorkSheetParser):
    """openpyxl's quick mode has no merged cells or hidden rows, and pads each row out to its last styled cell."""

    def parse_cell(self, element: Any) -> dict[str, Any]:
        cell = super().parse_cell(element)
        if cell["value"] is None and element.get("t") != "str" and element.find(FORMULA_TAG) is not None:
            cell["value"] = f"={element.findtext(FORMULA_TAG)}"  # never calculated, and so to be refused
        return cell


def workbook_sheets(data: bytes, path: Path, most_rows: int) -> list[Sheet]:
    if sum(part.file_size for part in ZipFile(io.BytesIO(data)).infolist()) > MOST_MEGABYTES * 2**20:
        raise ValueError(f"it unpacks to over {MOST_MEGABYTES} MB")
    sheets = openpyxl.load_workbook(io.BytesIO(data), read_only=True).worksheets
    return [_read(sheet, f"{path}, sheet {sheet.title}" if sheets[1:] else str(path), most_rows) for sheet in sheets]


def _read(sheet: Any, source: str, most_rows: int) -> Sheet:
    book, rows, count, size, hidden = sheet.parent, list[Row](), 0, 0, set[int]()
    parser = _Parser(sheet._get_source(), sheet._shared_strings, True, book.epoch, book._date_formats)
    styled: Any = functools.cache(lambda style: ReadOnlyCell(sheet, 1, 1, None, style_id=style))
    for number, parsed in parser.parse():
        if not (cells := [cell for cell in parsed if cell["value"] not in (None, "")]):
            continue
        size += (width := max(cell["column"] for cell in cells))
        if number > MOST_ROWS or width > MOST_COLUMNS or size > MOST_CELLS:
            raise ValueError(f"a sheet has over {MOST_ROWS:,} rows, {MOST_COLUMNS:,} columns or {MOST_CELLS:,} cells")
        rows += [[]] * (number - len(rows))
        row = rows[number - 1] = [""] * width
        for cell in cells:
            value, style = cell["value"], cell["style_id"]
            unit = style and isinstance(value, int | float) and _SHOWN_UNIT.fullmatch(styled(style).number_format)
            row[cell["column"] - 1] = f"{value} {unit[1] or unit[2]}" if unit else value
        if all(cell["style_id"] and styled(cell["style_id"]).font.strike for cell in cells):
            hidden.add(number)
        if (count := count + 1) > most_rows:
            break
    for merged in parser.merged_cells.mergeCell if parser.merged_cells else ():
        first, *others = rows[merged.min_row - 1 : merged.max_row] or [[]]
        for row in filter(None, others) if merged.min_col <= len(first) else ():
            row += [""] * (merged.min_col - len(row))
            row[merged.min_col - 1] = first[merged.min_col - 1]
    hidden |= {int(number) for number, row in parser.row_dimensions.items() if row.get("hidden") in ("1", "true")}
    spans = [span for span in parser.column_dimensions.values() if span.get("hidden") in ("1", "true")]
    columns = {i for span in spans for i in range(int(span["min"]) - 1, min(int(span["max"]), MOST_COLUMNS))}
    return Sheet(source, rows, "", sheet.title, sheet.sheet_state != "visible", hidden, columns, _comments(sheet))


def _comments(sheet: Any) -> list[tuple[str, str]]:
    archive, links = sheet.parent._archive, get_rels_path(sheet._worksheet_path)
    parts = get_dependents(archive, links).find(constants.COMMENTS_NS) if links in archive.namelist() else ()
    lists: Any = (CommentSheet.from_tree(functions.fromstring(archive.read(part.target))) for part in parts)
    return [(address, comment.text) for listed in lists for address, comment in listed.comments]
