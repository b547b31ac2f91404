"""The files that a study names: where they are, and which of their sheets and columns are meant."""

import contextlib
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from ...models.array_types import Floats
from ...models.declarations import Input
from ..errors import InputError, KeyPath, quote, refuse, suggest, warn
from ..variables.keys import read_keys, refuse_key
from .headings import Column, Headings, listed
from .sheets import MOST_ROWS, KeyOf, Sheet, filled, find_headings, holds_numbers, read_sheets, top
from .tables import Table, as_table, with_distinct_keys


class Folder(NamedTuple):
    """Where the files that a study names are looked for."""

    path: Path
    confined: bool = False  # for a study from someone who may not read the rest of the disk


def find_file(place: KeyPath, name: Any, folder: Folder, kind: str = "a CSV or xlsx file") -> Path:
    if not isinstance(name, str):
        raise refuse_key(place, f"must name {kind}, from the study's own folder")
    path = folder.path / name
    with contextlib.suppress(OSError, ValueError):
        is_inside = path.resolve().is_relative_to(folder.path.resolve())
        if not folder.confined or (is_inside and path.is_file()):
            return path
    raise refuse_key(place, "must name a file that was uploaded with the study" if folder.confined else "names no file")


@dataclass(frozen=True)
class TableFile:
    """A table that a study names: by its file name, or as `{ file, sheet, columns }` with any further options."""

    place: KeyPath
    path: Path
    headings: Headings
    titles: tuple[str, ...] = ()  # of the sheets to read
    options: Mapping[str, Any] = field(default_factory=dict)

    def sheets(self, fit: Callable[[Sheet], int] = holds_numbers, most_rows: int = MOST_ROWS) -> list[Sheet]:
        """The sheets that the study names, or else the one that fits best."""
        sheets = read_sheets(self.path, self.headings, most_rows)
        if not self.titles:
            return [_best_sheet(sheets, self.headings, f"choose with {self.written_with('sheet = …')}", fit)]
        by_title = {sheet.title: sheet for sheet in sheets if sheet.title}
        for title in self.titles:
            if title not in by_title:
                remedy = suggest(title, by_title) if by_title else "it is no workbook"
                raise refuse_key((*self.place, "sheet"), f"{self.path.name} has no sheet {quote(title)}; {remedy}")
        return [by_title[title] for title in self.titles]

    def sheet(self) -> Sheet:
        if len(self.titles) > 1:
            raise refuse_key((*self.place, "sheet"), "must be one sheet")
        return self.sheets()[0]

    def written_with(self, option: str) -> str:
        """For a message: how the study would give an option."""
        key = next(step for step in reversed(self.place) if isinstance(step, str))
        return f'{key} = {{ file = "{self.path.name}", {option} }}'

    def columns(self, table: Table, required: Collection[str]) -> dict[str, Column]:
        columns = self.headings.locate(table.headings, table.source)
        if missing := [key for key in required if key not in columns]:
            mapped = self.written_with(f'columns = {{ {missing[0]} = "its heading" }}')
            raise InputError(
                f"{table.source}: has no column headed {', '.join(missing)}; it has {listed(table.headings)}. "
                f"If one of these is meant, write {mapped}"
            )
        if not len(table.cells):
            raise InputError(f"{table.source}: has no rows under its headings")
        return columns


def table_file(
    place: KeyPath, given: Any, folder: Folder, usual: Mapping[str, Sequence[str]], options: Sequence[Input] = ()
) -> TableFile:
    """Read a study's entry for a table. `usual` has the headings under which each key is looked for."""
    if not isinstance(given, Mapping):
        return TableFile(place, find_file(place, given, folder), Headings(usual))
    stated = [replace(option, default=None) for option in options if option.name in given]
    values = read_keys(place, given, stated, ["file", "sheet", "columns", *(option.name for option in options)])
    mapped, titles = given.get("columns", {}), given.get("sheet", [])
    read_keys((*place, "columns"), mapped, (), usual)
    titles = titles if isinstance(titles, list) else [titles]
    for key, words in (("columns", mapped.values()), ("sheet", titles)):
        if not all(isinstance(word, str) for word in words):
            raise refuse_key((*place, key), "must give names in quotation marks")
    path = find_file((*place, "file"), given.get("file"), folder)
    return TableFile(place, path, Headings(usual, mapped), tuple(titles), values)


def whole_columns(table: Table, columns: Sequence[tuple[Column, Input]]) -> list[Floats]:
    """The columns' values. Raises InputError if any cell is bad or empty."""
    values = [table.read(column, declared) for column, declared in columns]
    refuse(table.problems)
    gaps = {declared.name: np.isnan(cells) for (_, declared), cells in zip(columns, values, strict=True)}
    refuse(
        [f"{table.place(int(rows.argmax()))}: {name} is empty; fill it" for name, rows in gaps.items() if rows.any()]
    )
    return values


def read_designs(path: Path, key_of: KeyOf) -> Table:
    """A table of designs. No row is skipped as a note, since any word may be a design's name."""
    sheet = _best_sheet(read_sheets(path, key_of, MOST_ROWS), key_of, "save the right one alone", holds_numbers)
    return with_distinct_keys(as_table(sheet, key_of, skips_notes=False, skips_hidden=True))


def _best_sheet(sheets: Sequence[Sheet], key_of: KeyOf, remedy: str, fit: Callable[[Sheet], int]) -> Sheet:
    """A visible sheet that fits at all goes before a hidden one; then the best fit, and the most known headings."""
    kinds = [((merit := fit(sheet)) > 0, not sheet.is_hidden, merit) for sheet in sheets]
    ranks = [(kind, find_headings(sheet.rows, key_of)[1]) for kind, sheet in zip(kinds, sheets, strict=True)]
    best, (kind, count) = sheets[ranks.index(max(ranks))], max(ranks)
    alike = [i for i, rank in enumerate(ranks) if sheets[i].rows and rank[0][:2] == kind[:2] and rank[1] >= 0.7 * count]
    if others := [quote(sheets[i].title) for i in alike if sheets[i] is not best]:
        warn(f"{best.source}: only the sheet {quote(best.title)} was read, and not {', '.join(others)}; {remedy}")
    if best.is_hidden:
        warn(f"{best.source}: is hidden, and was read since no visible sheet fits; {remedy}")
    covers = [tab for tab in sheets if not (tab is best or tab.is_hidden or any(filled(row)[1:] for row in tab.rows))]
    said = [(f"the sheet {cover.title}", text) for cover in covers for row in top(cover.rows) for text in filled(row)]
    return best._replace(remarks=[*best.remarks, *said])
