"""Reads a yard's list of profiles or plates from a CSV or xlsx file."""

import contextlib
import re
from typing import Any

import pandas as pd

from ...models.panels.profiles import USUAL_FRAMES
from ...models.panels.shapes import SHAPE_SIZES, shapes_needing
from ..errors import InputError, problems_at, quote, refuse, warn
from ..files.headings import Column, listed
from ..files.named_files import Folder, TableFile, table_file
from ..files.sheets import read_sheets
from ..files.tables import Table, as_table, describe_rows
from ..variables.declarations import ALLOY, Input, Names, StockChoice, decode, with_names
from ..variables.inputs import CATALOGUES, FRAME_STOCK, PANEL, STOCK

Item = dict[str, Any]
Items = dict[str, Item]

MOST_ITEMS = 5000
_NAMES = (
    *("part no", "part number", "part", "stock code", "stock no", "die no", "die", "article no", "article"),
    *("code", "designation", "item no", "ref", "id", "item"),
)
USUAL_SERIES = "usual-frames"

_METALS = ("alloy and temper", "alloy temper", "alloy", "material", "grade", "material grade")
_HEADINGS = {
    "profile": {
        "name": ("profile", *_NAMES),
        "stiffener_shape": ("shape", "type", "profile type", "section type", "form"),
        "stiffener_height": ("height", "overall height", "overall depth", "depth", "h", "d"),
        "web_thickness": ("web thk", "web thick", "web t", "tw", "t web", "stem thickness", "thickness", "thk"),
        "flange_width": ("flange breadth", "flange w", "flange b", "flg width", "face width", "crown width", "bf", "b"),
        "flange_thickness": ("flange thk", "flange thick", "flange t", "flg thk", "face thickness", "tf", "t flange"),
        "foot_width": ("foot", "base width", "foot w", "root width"),
        ALLOY: _METALS,
        "temper": ("condition",),
    },
    "plate": {
        "name": ("plate", *_NAMES),
        "plate_material": _METALS,
        "temper": ("condition",),
        "plate_thickness": ("thickness", "plate thk", "thk", "thick", "t"),
    },
}
_NOTHING = re.compile(r"[-–—]+|n/?a", re.IGNORECASE)


def item_declarations(stock: StockChoice, names: Names, with_alloy: bool) -> list[Input]:
    """The declarations of the inputs that an item sets. With `with_alloy`, a profile sets its material too."""
    keys = [*stock.stands_for, *[ALLOY] * (with_alloy and stock.name == "profile")]
    return [with_names(declared, names) for key in keys for declared in PANEL if declared.name == key]


def usual_frames() -> Items:
    return {name: item._asdict() for name, item in USUAL_FRAMES.items()}


def flanges_lacking(item: Item) -> list[str]:
    return [key for key in SHAPE_SIZES if item.get("stiffener_shape") in shapes_needing(key) and not item.get(key)]


def read_catalogue_files(document: dict[str, Any], folder: Folder, names: Names) -> None:
    """Put each file's items in the place of its name, as if they had been written in the study."""
    catalogues = document.get("catalogues")
    for stock in CATALOGUES if isinstance(catalogues, dict) else ():
        given = document["catalogues"].get(stock.catalogue)
        if stock is FRAME_STOCK and given == USUAL_SERIES:
            document["catalogues"][stock.catalogue] = usual_frames()
        elif isinstance(given, str) or (isinstance(given, dict) and isinstance(given.get("file"), str)):
            with problems_at(place := ("catalogues", stock.catalogue)):
                file, items = table_file(place, given, folder, _HEADINGS[stock.name]), {}
                for sheet in file.sheets():
                    _add_items(items, file, as_table(sheet, file.headings), stock, names)
            document["catalogues"][stock.catalogue] = items


def catalogues_in(name: str, folder: Folder) -> list[StockChoice]:
    """Those whose headings a file has. A sheet counts once, since profiles may have a plate's headings too."""
    found: dict[str, StockChoice] = {}
    for stock in STOCK:
        file = table_file(("catalogues", stock.catalogue), name, folder, _HEADINGS[stock.name])
        needed = {declared.name for declared in PANEL if declared.name in stock.stands_for and declared.default is None}
        for sheet in read_sheets(file.path, file.headings):
            with contextlib.suppress(InputError):
                table = as_table(sheet, file.headings)
                if needed <= file.headings.locate(table.headings, table.source).keys():
                    found.setdefault(sheet.title, stock)
    return [stock for stock in STOCK if stock in found.values()]


def _add_items(items: Items, file: TableFile, table: Table, stock: StockChoice, names: Names) -> None:
    required = [declared.name for declared in item_declarations(stock, names, False) if declared.default is None]
    columns = file.columns(table, required)
    if len(table.cells) + len(items) > MOST_ITEMS:
        raise InputError(f"{table.source}: has {len(table.cells):,} rows, and a catalogue has up to {MOST_ITEMS:,}")
    read = {column.position for column in columns.values()}
    if unread := [heading for position, heading in enumerate(table.headings) if position not in read]:
        warn(f"{table.source}: these columns are not read: {listed(unread)}")
    given_names = _texts(table, columns.get("name"))
    table.cells = table.cells.map(_without_marks)
    _join_tempers(table, columns)
    values = {
        declared: table.read(columns[declared.name], declared)
        for declared in item_declarations(stock, names, True)
        if declared.name in columns
    }
    refuse(table.problems)
    repeats = []
    for row, name in enumerate(given_names):
        item = {key.name: decode(key, cells[row : row + 1]).item() for key, cells in values.items() if cells[row] >= 0}
        name = name or " ".join(value if isinstance(value, str) else f"{value:g}" for value in item.values())
        if empty := [key for key in required if key not in item] or flanges_lacking(item):
            table.problems.append(f"{table.place(row)}: {', '.join(empty)} is empty; fill it")
        elif name not in items:
            items[name] = item
        elif items[name] == item:
            repeats.append(table.cells.index[row])
        else:
            table.problems.append(f"{table.place(row)}: {quote(name)} is listed twice, and differs; rename one")
    refuse(table.problems)
    if repeats:
        warn(f"{table.source}: an earlier item is repeated in {describe_rows(repeats)}; one of each is kept")
    _warn_of_inches(table, columns, items)


def _texts(table: Table, column: Column | None) -> list[str]:
    return [str(cell).strip() for cell in table.cells.iloc[:, column.position]] if column else [""] * len(table.cells)


def _without_marks(cell: Any) -> Any:
    """A cell without its footnote marks. A dash or "n/a" becomes an empty cell."""
    if not isinstance(cell, str):
        return cell
    return "" if _NOTHING.fullmatch(cell.strip()) else cell.strip().rstrip("*† ")


def _join_tempers(table: Table, columns: dict[str, Column]) -> None:
    """Puts each row's temper behind its alloy, so that the material is looked up whole."""
    metal, joined, bare = columns.get(ALLOY) or columns.get("plate_material"), [], []
    for row, (alloy, temper) in enumerate(zip(_texts(table, metal), _texts(table, columns.get("temper")), strict=True)):
        if temper and not alloy:
            table.problems.append(f"{table.place(row)}: has the temper {quote(temper)}, but no alloy; add it")
        is_whole = not temper or alloy.casefold().endswith(temper.casefold())
        joined.append(alloy if is_whole else f"{alloy}-{temper}")
        bare += [table.cells.index[row]] if re.fullmatch(r"(?i)[a-z -]*\d{4}a?", joined[-1]) else []
    if metal:
        table.cells.iloc[:, metal.position] = pd.array(joined, dtype=object)
    if bare:
        warn(f"{table.source}: no temper is given in {describe_rows(bare)}, so H116 or T6 is assumed; add the temper")


def _warn_of_inches(table: Table, columns: dict[str, Column], items: Items) -> None:
    key, least = ("stiffener_height", 15) if "stiffener_height" in columns else ("plate_thickness", 1.6)
    name = min(items, key=lambda name: items[name][key])
    if not columns[key].unit and items[name][key] < least:
        size = f"{quote(name)} has a {key} of {items[name][key]:g} mm"
        warn(f"{table.source}: {size}; if these are inches, add (in) to the headings, or in to the cells")
