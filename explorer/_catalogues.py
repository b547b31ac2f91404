"""Reads a study's catalogues, and settles which of their items it offers."""

import fnmatch
import warnings
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

from ..models._profiles import PROFILE_SERIES
from ._declarations import CUSTOM, Input, Names, StockChoice, decode, with_names
from ._errors import InputError, InvalidStudy, KeyPath, Problem, ScantlingWarning, quote, refuse, suggest
from ._headings import split_header
from ._inputs import FLANGE_SIZES, FLANGED_SHAPES, PANEL, STOCK
from ._keys import read_keys
from ._named_files import Folders, find_file
from ._tables import Table, read_designs
from ._values import read_choice

Items = dict[str, dict[str, Any]]

_OWN = "own"  # the series of all a study's own items
_MOST_ITEMS = 5000
_HEADINGS = {
    "profile": {"shape": "stiffener_shape", "type": "stiffener_shape", "height": "stiffener_height"},
    "plate": {"thickness": "plate_thickness", "material": "plate_material", "alloy": "plate_material"},
}


def _declarations(stock: StockChoice, names: Names) -> list[Input]:
    return [with_names(declared, names) for key in stock.stands_for for declared in PANEL if declared.name == key]


def read_catalogue_files(document: dict[str, Any], folders: Folders, names: Names) -> None:
    """Put each file's items in the place of its name, as if they had been written in the study."""
    catalogues = document.get("catalogues")
    for stock in STOCK:
        if isinstance(catalogues, dict) and isinstance(catalogues.get(stock.catalogue), str):
            path = find_file(("catalogues", stock.catalogue), catalogues[stock.catalogue], folders)
            catalogues[stock.catalogue] = _read_file(path, stock, names)


def _read_file(path: Path, stock: StockChoice, names: Names) -> Items:
    keys = {key: key for key in ("name", *stock.stands_for)} | _HEADINGS[stock.name] | {stock.name: "name"}
    table = read_designs(path, lambda heading: split_header(heading)[0] in keys)
    headers: dict[str, str] = {}
    for header in map(str, table.cells.columns):
        if not (key := keys.get(split_header(header)[0])):
            message = f"{path}: column {quote(header)} is not read; {suggest(split_header(header)[0], keys)}"
            warnings.warn(message, ScantlingWarning, stacklevel=2)
        elif headers.setdefault(key, header) != header:
            raise InputError(f"{path}: has two columns for {key}; remove one")
    declarations = _declarations(stock, names)
    if missing := [own.name for own in declarations if own.name not in headers and own.default is None]:
        raise InputError(f"{path}: has no column headed {', '.join(missing)}")
    if not 0 < len(table.cells) <= _MOST_ITEMS:
        raise InputError(f"{path}: has {len(table.cells):,} rows, and a catalogue has from 1 to {_MOST_ITEMS:,}")
    columns = {own: table.read(table.column(headers[own.name]), own) for own in declarations if own.name in headers}
    refuse(table.problems)
    items: Items = {}
    for row in range(len(table.cells)):
        item = {own.name: decode(own, cells[row : row + 1]).item() for own, cells in columns.items() if cells[row] >= 0}
        name = str(table.cells[headers["name"]].iloc[row]).strip() if "name" in headers else ""
        name = name or " ".join(value if isinstance(value, str) else f"{value:g}" for value in item.values())
        _check_row(table, row, declarations, item, name in items, name)
        items[name] = item
    refuse(table.problems)
    return items


def _check_row(table: Table, row: int, declarations: list[Input], item: Any, repeated: bool, name: str) -> None:
    empty = [own.name for own in declarations if own.name not in item and own.default is None]
    if empty := empty or _flanges_lacking(item):
        table.problems.append(f"{table.place(row)}: {', '.join(empty)} is empty; fill it")
    elif repeated:
        table.problems.append(f"{table.place(row)}: {quote(name)} is listed twice; remove or rename one")


def _flanges_lacking(item: Mapping[str, Any]) -> list[str]:
    return [key for key in FLANGE_SIZES if item.get("stiffener_shape") in FLANGED_SHAPES and not item.get(key)]


def _series(document: Mapping[str, Any], stock: StockChoice, names: Names) -> dict[str, Items]:
    catalogues = document.get("catalogues", {})
    read_keys(("catalogues",), catalogues, (), [own.catalogue for own in STOCK])
    place, given = ("catalogues", stock.catalogue), catalogues.get(stock.catalogue, {})
    if not isinstance(given, Mapping) or len(given) > _MOST_ITEMS or CUSTOM in given:
        raise InvalidStudy([(place, f"must name a file, or be a table of up to {_MOST_ITEMS:,} items, none {CUSTOM}")])
    own = {name: read_keys((*place, name), item, _declarations(stock, names)) for name, item in given.items()}
    if lacking := [((*place, name, key), "is missing; add it") for name in own for key in _flanges_lacking(own[name])]:
        raise InvalidStudy(list(lacking))
    library = PROFILE_SERIES if stock.name == "profile" else {}
    built_in = {series: {name: item._asdict() for name, item in items.items()} for series, items in library.items()}
    return built_in | {_OWN: own}


def _offered(stock: StockChoice, series: Mapping[str, Items], given: Any) -> list[str]:
    """Each word is an item, a series, or a pattern with * and ?."""
    chosen: list[str] = []
    for word in given if isinstance(given, list | tuple) else [given]:
        if isinstance(word, str) and word not in stock.items and (word in series or {"*", "?"} & set(word)):
            matches = series.get(word) or fnmatch.filter(stock.items, word[:100])
            if not matches:
                raise ValueError(f"{quote(word)} matches nothing; name a file as {stock.catalogue} in [catalogues]")
            chosen += matches
        elif (name := read_choice(stock, word)) == CUSTOM:
            raise ValueError(f"{CUSTOM} marks a design that is in no catalogue; give its sizes instead")
        else:
            chosen.append(name)
    if not chosen:
        raise ValueError("the list is empty; give at least one value")
    return list(dict.fromkeys(chosen))


def _input_tables(document: Mapping[str, Any]) -> Iterator[tuple[KeyPath, dict[str, Any]]]:
    panels = document.get("panels")
    tables: dict[KeyPath, Any] = {(name,): document.get(name) for name in ("panel", "section")}
    tables |= {("panels", name): table for name, table in panels.items()} if isinstance(panels, Mapping) else {}
    return ((place, table) for place, table in tables.items() if isinstance(table, dict))


def settle_stock(document: dict[str, Any], names: Names) -> Names:
    """Rewrite each offer as a list of items, with the first item's sizes standing in for the inputs that it sets."""
    problems: list[Problem] = []
    for declared in STOCK:
        series = _series(document, declared, names)
        names = {**names, declared.name: {name: item for items in series.values() for name, item in items.items()}}
        stock = with_names(declared, names)
        shared = stock.name in dict(_input_tables(document)).get(("section",), ())
        for place, table in _input_tables(document):
            sizes = [key for key in stock.stands_for if key in table]
            if stock.name not in table:
                if shared and sizes and table.get("stiffener_shape") != "none":
                    problems += _check_own_sizes(place, table, stock)
                continue
            try:
                if sizes:
                    raise ValueError(f"stands for {', '.join(sizes)}; remove it or them")
                table[stock.name] = _offered(stock, series, table[stock.name])
                table |= stock.items[table[stock.name][0]]
            except ValueError as problem:
                problems.append(((*place, stock.name), str(problem)))
    if problems:
        raise InvalidStudy(problems)
    return names


def _check_own_sizes(place: KeyPath, table: dict[str, Any], stock: StockChoice) -> list[Problem]:
    """A panel takes all of the section's item, or none of it."""
    for declared in PANEL:
        if declared.name in stock.stands_for and declared.default is not None:
            table.setdefault(declared.name, declared.default)
    missing = [key for key in stock.stands_for if key not in table]
    return [(place, f"does not take the section's {stock.name}, so it needs {', '.join(missing)}")] if missing else []
