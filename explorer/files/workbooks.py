"""Reads a workbook's sheets as they are shown. openpyxl's quick mode has no merged cells, and pads every row."""

import functools
import io
import re
from pathlib import Path
from typing import Any

from openpyxl.cell.read_only import ReadOnlyCell
from openpyxl.comments.comment_sheet import CommentSheet
from openpyxl.packaging.relationship import get_dependents, get_rels_path
from openpyxl.reader.excel import ExcelReader
from openpyxl.styles.stylesheet import apply_stylesheet
from openpyxl.worksheet._reader import FORMULA_TAG, WorkSheetParser
from openpyxl.worksheet.worksheet import Worksheet
from openpyxl.xml import constants, functions

from .sheets import MOST_CELLS, MOST_COLUMNS, MOST_MEGABYTES, MOST_ROWS, Row, Sheet

_SHOWN_UNIT = re.compile(r'[#0?.,/\\ ]+(?:" *(mm|cm|m|in|ft)\.? *"|\\("))(;.*)?')  # as in 0.0" cm"


class _Parser(WorkSheetParser):
    def parse_cell(self, element: Any) -> dict[str, Any]:
        cell = super().parse_cell(element)
        if cell["value"] is None and element.get("t") != "str" and element.find(FORMULA_TAG) is not None:
            cell["value"] = f"={element.findtext(FORMULA_TAG)}"  # never calculated, and so to be refused
        return cell


def workbook_sheets(data: bytes, path: Path, most_rows: int) -> list[Sheet]:
    reader = ExcelReader(io.BytesIO(data), read_only=True)
    if sum(part.file_size for part in reader.archive.infolist()) > MOST_MEGABYTES * 2**20:
        raise ValueError(f"it unpacks to over {MOST_MEGABYTES} MB")
    for read in (reader.read_manifest, reader.read_strings, reader.read_workbook):
        read()
    apply_stylesheet(reader.archive, reader.wb)
    tabs = [(tab, link.target) for tab, link in reader.parser.find_sheets() if link.Type.endswith("/worksheet")]
    return [_read(reader, *tab, f"{path}" + f", sheet {tab[0].name}" * (len(tabs) > 1), most_rows) for tab in tabs]


def _read(reader: Any, tab: Any, part: str, source: str, most_rows: int) -> Sheet:
    book, rows, count, size, hidden = reader.wb, list[Row](), 0, 0, set[int]()
    parser = _Parser(reader.archive.open(part), reader.shared_strings, True, book.epoch, book._date_formats)
    styled: Any = functools.cache(lambda style: ReadOnlyCell(Worksheet(book), 1, 1, None, style_id=style))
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
    links = get_rels_path(part)
    linked = get_dependents(reader.archive, links).find(constants.COMMENTS_NS) if links in reader.valid_files else ()
    lists: Any = (CommentSheet.from_tree(functions.fromstring(reader.archive.read(link.target))) for link in linked)
    comments = [(f"the comment on {cell}", comment.text) for listed in lists for cell, comment in listed.comments]
    return Sheet(source, rows, "", tab.name, tab.state != "visible", hidden, columns, comments)
