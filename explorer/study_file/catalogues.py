"""Settles which items of its catalogues a study offers."""

import fnmatch
from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any

from ...models.panels.profiles import PROFILE_SERIES
from ...models.panels.shapes import CLOSED_SHAPES
from ..errors import InvalidStudy, KeyPath, Problem, quote
from ..variables.declarations import ALLOY, CUSTOM, LIGHTEST, Names, StockChoice, with_names
from ..variables.inputs import CATALOGUES, FRAME_STOCK, PANEL, STOCK
from ..variables.keys import read_keys
from ..variables.values import read_choice
from .catalogue_files import USUAL_SERIES, Items, flanges_lacking, item_declarations, usual_frames
from .key_paths import table_at

_STUDY_SERIES = "own"  # the series of all a study's own items


def _series(document: Mapping[str, Any], stock: StockChoice, names: Names) -> dict[str, Items]:
    catalogues = document.get("catalogues", {})
    read_keys(("catalogues",), catalogues, (), [choice.catalogue for choice in CATALOGUES])
    place, given = ("catalogues", stock.catalogue), catalogues.get(stock.catalogue, {})
    if not isinstance(given, Mapping) or CUSTOM in given:
        raise InvalidStudy([(place, f"must name a file, or be a table of items, none {CUSTOM}")])
    study_items = {
        name: read_keys(
            (*place, name), item, item_declarations(stock, names, isinstance(item, Mapping) and ALLOY in item)
        )
        for name, item in given.items()
    }
    if lacking := [
        ((*place, name, key), "is missing; add it")
        for name in study_items
        for key in flanges_lacking(study_items[name])
    ]:
        raise InvalidStudy(list(lacking))
    library = PROFILE_SERIES if stock.name == "profile" else {}
    built_in = {series: {name: item._asdict() for name, item in items.items()} for series, items in library.items()}
    return built_in | {_STUDY_SERIES: study_items}


def _offered(stock: StockChoice, series: Mapping[str, Items], given: Any) -> list[str]:
    """The names of the items on offer. Each word in `given` is an item, a series, or a pattern with * and ?."""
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


def input_tables(document: Mapping[str, Any]) -> Iterator[tuple[KeyPath, dict[str, Any]]]:
    """Each table that may hold a panel's inputs, with its place."""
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
        shared = stock.name in dict(input_tables(document)).get(("section",), ())
        for place, table in input_tables(document):
            sizes = [key for key in stock.stands_for if key in table]
            if stock.name not in table:
                if shared and sizes and table.get("stiffener_shape") != "none":
                    problems += _check_panel_sizes(place, table, stock)
                continue
            try:
                if sizes:
                    raise ValueError(f"stands for {', '.join(sizes)}; remove it or them")
                table[stock.name] = _offered(stock, series, table[stock.name])
                table |= {key: stock.items[table[stock.name][0]][key] for key in stock.stands_for}
            except ValueError as problem:
                problems.append(((*place, stock.name), str(problem)))
        if stock.alloys() and not problems:
            problems += _settle_alloys(dict(input_tables(document)), stock)
    if problems:
        raise InvalidStudy(problems)
    return names


def _open_ones(profiles: Items) -> Items:
    return {name: item for name, item in profiles.items() if item["stiffener_shape"] not in CLOSED_SHAPES}


def settle_frames(document: dict[str, Any], names: Names) -> Names:
    """Rewrite each `frame_profile` as a list of names, and find the frames that `lightest` chooses from.

    Those are the catalogue `frames`, or else the study's profiles, or else the usual frames; and any that is named.
    """
    tables = {place: table for place, table in input_tables(document) if "frame_profile" in table}
    if not tables:
        return {**names, "frame_profile": {}}
    series = _series(document, FRAME_STOCK, names)
    yard_frames = series[_STUDY_SERIES]
    yard_profiles = {name: names["profile"][name] for name in table_at(document, "catalogues", "profiles")}
    listed_frames = yard_frames or _open_ones(yard_profiles)
    frames = dict(listed_frames) or usual_frames()
    series |= {USUAL_SERIES: usual_frames(), _STUDY_SERIES: listed_frames}
    items = usual_frames() | names["profile"] | yard_frames
    stock, problems = replace(FRAME_STOCK, options=(LIGHTEST, *items), items=items), []
    for place, table in tables.items():
        try:
            table["frame_profile"] = _offered(stock, series, table["frame_profile"])
            frames |= {name: items[name] for name in table["frame_profile"] if name != LIGHTEST}
        except ValueError as problem:
            problems.append(((*place, "frame_profile"), str(problem)))
    open_frames = _open_ones(frames)
    if closed := [name for name in frames if name not in open_frames]:
        problems.append(
            ((*next(iter(tables)), "frame_profile"), f"{quote(closed[0])} is closed; a frame is an open shape")
        )
    if LIGHTEST in items:
        problems.append((("catalogues",), f"has an item named {LIGHTEST}, which frame_profile needs; rename it"))
    if problems:
        raise InvalidStudy(problems)
    return {**names, "frame_profile": frames}


def _settle_alloys(tables: Mapping[KeyPath, dict[str, Any]], stock: StockChoice) -> list[Problem]:
    """Give each table that offers profiles a separate `stiffener_material`, for the items' alloys to replace."""
    section, alloys, problems = tables.get(("section",), {}), stock.alloys(), []
    panels = [table for place, table in tables.items() if place[0] == "panels"]
    for place, table in tables.items():
        offered, is_panel = table.get(stock.name, ()), place[0] == "panels"
        has_shape = table.get("stiffener_shape", "none") != "none"
        if is_panel and ALLOY in table and not has_shape and alloys.keys() & section.get(stock.name, ()):
            problems.append(
                ((*place, ALLOY), "comes with the section's profile; remove it, or give the panel a profile")
            )
        inherits = is_panel and has_shape and ALLOY not in table and ALLOY in section
        if inherits and (alloys.keys() & {*offered, *section.get(stock.name, ())}):
            table[ALLOY] = section[ALLOY]
        if offered and alloys.keys() >= set(offered):
            table.setdefault(ALLOY, alloys[offered[0]])
        if alloys.keys() & offered and isinstance(table.get(ALLOY), list | tuple) and len(table[ALLOY]) > 1:
            problems.append(((*place, ALLOY), "must be one material, since the catalogue gives its profiles' alloys"))
    if panels and all(ALLOY in table or table.get("stiffener_shape") == "none" for table in panels):
        section.pop(ALLOY, None)
    return problems


def _check_panel_sizes(place: KeyPath, table: dict[str, Any], stock: StockChoice) -> list[Problem]:
    """Check that a panel which overrides one size of the section's catalogue item gives all the others too."""
    for declared in PANEL:
        if declared.name in stock.stands_for and declared.default is not None:
            table.setdefault(declared.name, declared.default)
    missing = [key for key in stock.stands_for if key not in table]
    return [(place, f"does not take the section's {stock.name}, so it needs {', '.join(missing)}")] if missing else []
