"""Reads a yard's list of profiles or plates from a CSV or xlsx file."""

import contextlib
import functools
import re
from typing import Any

from ...models.declarations import Input
from ...models.materials.library import LIBRARY
from ...models.panels.profiles import USUAL_FRAMES
from ...models.panels.shapes import SHAPE_SIZES, shapes_needing
from ..errors import InputError, problems_at, quote, refuse, warn
from ..files.headings import Column, Headings, listed
from ..files.named_files import Folder, TableFile, table_file
from ..files.sheets import Sheet, filled, top
from ..files.tables import Table, as_table, describe_rows
from ..variables.declarations import ALLOY, Names, StockChoice, decode, with_names
from ..variables.inputs import CATALOGUES, FRAME_STOCK, PANEL, STOCK
from ..variables.keys import refuse_key
from .stock_columns import NOTHING, alloys, lettered_thicknesses, shapes, texts

Item = dict[str, Any]
Items = dict[str, Item]

MOST_ITEMS = 5000
_MOST_ROWS = 2 * MOST_ITEMS  # with titles, notes and hidden rows
_NAMES = (
    *("part no", "part number", "part", "stock code", "stock no", "die no", "die", "article no", "article"),
    *("code", "designation", "item no", "ref", "id", "item"),
)
USUAL_SERIES = "usual-frames"

_METALS = ("alloy and temper", "alloy temper", "alloy", "material", "grade", "material grade", "werkstoff", "legering")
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
_OUTDATED = re.compile(r"(?i)\b(old|obsolete|previous|copy|backup)\b")
_PROFILES = Headings(_HEADINGS["profile"])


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
                for sheet in file.sheets(functools.partial(_fit, file, stock), _MOST_ROWS):
                    _add_items(items, file, sheet, stock, names)
            document["catalogues"][stock.catalogue] = items
        elif isinstance(given, dict) and len(given) > MOST_ITEMS:  # not when built: a store adds the usual frames
            raise refuse_key(("catalogues", stock.catalogue), f"may have up to {MOST_ITEMS:,} items")


def catalogues_in(name: str, folder: Folder) -> list[StockChoice]:
    """Those whose columns a file has."""
    found = []
    for stock in STOCK:
        file = table_file(("catalogues", stock.catalogue), name, folder, _HEADINGS[stock.name])
        with contextlib.suppress(InputError):
            sheet = file.sheets(fit := functools.partial(_fit, file, stock), _MOST_ROWS)[0]
            _columns(file, as_table(sheet, file.headings), stock, {"materials": LIBRARY})
            found += [stock] if fit(sheet) else []
    return found


def _fit(file: TableFile, stock: StockChoice, sheet: Sheet) -> int:
    """Plates have no height. A sheet fits better if it is named for this catalogue, and worse if for another."""
    keys = {key_of(cell) for row in top(sheet.rows) for cell in filled(row) for key_of in (file.headings, _PROFILES)}
    is_profiles = "stiffener_height" in keys
    fits = is_profiles if stock.name == "profile" else "plate_thickness" in keys and not is_profiles
    named = {other.catalogue for other in CATALOGUES if other.catalogue[:-1] in sheet.title.casefold()}
    return fits * (1 if _OUTDATED.search(sheet.title) else 3 if stock.catalogue in named else 1 if named else 2)


def _columns(file: TableFile, table: Table, stock: StockChoice, names: Names) -> dict[str, Column]:
    """The column of each key. Those of the shape and the alloy are completed, and added to the table."""
    columns, is_profile = file.columns(table, []), stock.name == "profile"
    if is_profile and "web_thickness" not in columns:
        columns = lettered_thicknesses(table, columns.get("name")) | columns
    read = {column.position for column in columns.values()}
    if unread := [heading for position, heading in enumerate(table.headings) if position not in read]:
        warn(f"{table.source}: these columns are not read: {listed(unread)}")
    completed = {"stiffener_shape": shapes(table, columns)} if is_profile else {}
    if file.headings.mapped.get(metal := ALLOY if is_profile else "plate_material") != "":
        completed[metal] = alloys(table, columns.get(metal), columns.get("temper"), names["materials"])
    file.columns(table, [key for key in _required(stock) if key not in columns and not any(completed.get(key, ()))])
    for key, words in completed.items():
        columns[key] = Column(len(table.headings), key)
        table.cells.insert(len(table.headings), key, words, allow_duplicates=True)
    return columns


def _required(stock: StockChoice) -> list[str]:
    return [declared.name for declared in PANEL if declared.name in stock.stands_for and declared.default is None]


def _add_items(items: Items, file: TableFile, sheet: Sheet, stock: StockChoice, names: Names) -> None:
    table = as_table(sheet, file.headings, skips_hidden=True)
    if len(table.cells) + len(items) > MOST_ITEMS or sum(map(bool, sheet.rows)) > _MOST_ROWS:
        raise InputError(f"{sheet.source}: has too many rows, since a catalogue has up to {MOST_ITEMS:,} items")
    columns, required = _columns(file, table, stock, names), _required(stock)
    given_names = texts(table, columns.get("name"))
    table.cells = table.cells.map(_without_marks)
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


def _without_marks(cell: Any) -> Any:
    """A cell without its footnote marks. A dash or "n/a" becomes an empty cell."""
    if not isinstance(cell, str):
        return cell
    return "" if NOTHING.fullmatch(cell.strip()) else cell.strip().rstrip("*† ")


def _warn_of_inches(table: Table, columns: dict[str, Column], items: Items) -> None:
    key, least = ("stiffener_height", 15) if "stiffener_height" in columns else ("plate_thickness", 1.6)
    name = min(items, key=lambda name: items[name][key])
    bare = [size for size in ("web_thickness", *SHAPE_SIZES) if size in columns and not columns[size].unit]
    if bare and columns[key].unit not in ("", "mm"):
        warn(f"{table.source}: {key} is in {columns[key].unit}, but {', '.join(bare)} are by default in mm")
    if not columns[key].unit and items[name][key] < least:
        size = f"{quote(name)} has a {key} of {items[name][key]:g} mm"
        warn(f"{table.source}: {size}; if these are inches, add (in) to the headings, or in to the cells")
