"""Reads a wave scatter table: a list of sea states, or a matrix of height against period."""

import math
import re
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from ....models.array_types import Floats
from ....models.declarations import Number
from ....models.loads.short_term import GRAVITY
from ...errors import InputError, quote, refuse, warn
from ...files.cells import read_cell, read_each
from ...files.headings import Column
from ...files.matrices import Matrix, find_matrix, is_label
from ...files.named_files import TableFile
from ...files.notes import unit_of
from ...files.sheets import find_headings
from ...files.tables import SUMMARY, Table, as_table

HEIGHT = Number("wave_height", "Significant wave height", "m", "", 0, 30)
_PERIOD = Number("period", "Period", "s", "", 0, 40)
SHARE = Number("share", "Share", "", "", 0, 1e12)
_PERIOD_HEADINGS = {
    "zero-crossing": ("zero_crossing_period", "Tz", "T02", "Tm02", "zero upcrossing period", "zero up-crossing"),
    "peak": ("peak_period", "Tp", "modal period", "spectral peak period"),
    "energy": ("energy_period", "T0m1", "Tm-10", "Te", "T-10"),
    "mean": ("mean_period", "T1", "T01", "Tm01"),
}
SCATTER_HEADINGS = {
    HEIGHT.name: ("Hs", "Hm0", "H1/3", "Hsig", "SWH", "significant wave height", "significant height", "height"),
    **{key: others for key, *others in _PERIOD_HEADINGS.values()},
    _PERIOD.name: ("wave period", "T"),
    SHARE.name: (
        *("occurrences", "occurrence", "probability", "prob", "count", "counts", "observations", "number", "percent"),
        *("percentage", "%", "frequency", "fraction", "hours", "weight", "n", "p"),
    ),
}
_BIN = re.compile(r"[(\[]?([\d.,]+)\s*(?:-|–|—|to|\.\.|÷|[,;] )\s*([\d.,]+)[)\]\[]?\s*(\D*)")
_OPEN_BIN = re.compile(r"([<>≤≥]?)=?\s*([\d.,]+)\s*(\+?)\s*(\D*)")
_TOTAL = re.compile(rf"{SUMMARY.pattern}|(sum|total|all|cum|acc|marginal|mean)\b.*|cumul.*|%|", re.IGNORECASE)
_BREAKING = 1 / 7  # the steepest that a wave can be


class SeaStates(NamedTuple):
    heights: Floats  # significant, in m; zero in a calm
    periods: Floats  # s
    shares: Floats
    period_kind: str | None  # one of PERIOD_KINDS, if the source says which

    def share_too_steep(self) -> float:
        too_steep = self.heights > _BREAKING * GRAVITY * self.periods**2 / (2 * np.pi)
        return float(self.shares[too_steep].sum() / max(self.shares.sum(), 1e-300))


def read_scatter(file: TableFile) -> SeaStates:
    sheet = file.sheet()
    is_list = find_headings(sheet.rows, file.headings)[1] > 1 or file.headings.mapped
    matrix = None if is_list else find_matrix(sheet)
    seas = _of_matrix(matrix) if matrix else _of_list(file, as_table(sheet, file.headings))
    if np.any((seas.heights * seas.shares > 0) & (seas.periods < 0.5)):
        raise InputError(f"{file.path}: has waves with a period under 0.5 s; only a calm may lack its period")
    if (steep := seas.share_too_steep()) > 0.05:
        warn(f"{file.path}: {steep:.0%} of its seas are steeper than waves can be; check the units, m and s")
    return seas


def period_kinds_in(text: str) -> list[str]:
    """The kinds of wave period that a title or a file's name mentions.

    >>> period_kinds_in("scatter_rev2_T0m1.csv"), period_kinds_in("Hs (m) against peak period")
    (['energy'], ['peak'])
    """
    words = " ".join(re.findall(r"[a-z0-9]+", re.sub(r"(?i)(?<=t)_(?=\w{1,4}\b)", "", text).casefold()))
    patterns = {
        "zero-crossing": r"tz|tm?02|zero (up ?)?crossing",
        "peak": r"tp|(peak|modal) (wave )?period",
        "energy": r"t0m1|tm? 1 ?0|te|energy period",
        "mean": r"t1|tm?01",
    }
    return [kind for kind, pattern in patterns.items() if re.search(rf"\b({pattern})\b", words)]


def _is_blank(cell: Any) -> bool:
    return str(cell).strip() in ("", "-", "–", "—", "--", ".")


def _is_calm(cell: Any) -> bool:
    return str(cell).strip().casefold().startswith("calm")


def _edges(cell: Any, declared: Number, unit: str, marks: str) -> tuple[float, float]:
    """A bin's lower and upper edges, with NaN for an open end. A single number is both edges."""

    def value(*parts: Any) -> float:
        return read_cell(" ".join(parts) if parts[1:] else parts[0], declared, unit, marks)

    text = str(cell).strip()[:100]
    if _is_blank(cell) or _is_calm(cell):
        return 0.0, 0.0
    if isinstance(cell, str) and (parts := _BIN.fullmatch(text)):
        return value(parts[1], parts[3]), value(parts[2], parts[3])
    if isinstance(cell, str) and (parts := _OPEN_BIN.fullmatch(text)) and (parts[1] or parts[3]):
        edge = value(parts[2], parts[4])
        return (math.nan, edge) if parts[1] in ("<", "≤") else (edge, math.nan)
    return value(cell), value(cell)


def _centres(cells: Sequence[Any], places: Sequence[str], declared: Number, unit: str, marks: str) -> Floats:
    """The middle of each bin. An open-ended bin is taken to be as wide as the others."""
    places = [f"{place}: {declared.name}" for place in places]
    edges = read_each(lambda cell: _edges(cell, declared, unit, marks), cells, places)
    low, high = edges.T
    steps = np.diff(np.unique(edges[~np.isnan(edges).any(axis=1)].mean(axis=1)))
    width = np.median(steps.astype(float)) if len(steps) else 1.0
    return (np.where(np.isnan(low), np.maximum(high - width, 0), low) + np.where(np.isnan(high), low + width, high)) / 2


def _of_list(file: TableFile, table: Table) -> SeaStates:
    columns = file.columns(table, [HEIGHT.name, SHARE.name])
    kinds = {kind: key for kind, (key, *_) in _PERIOD_HEADINGS.items() if key in columns}
    kind, key = next(iter(kinds.items()), (None, _PERIOD.name))
    file.columns(table, [key if key in columns else "zero_crossing_period"])
    places = [table.place(row) for row in range(len(table.cells))]

    def centres(column: Column, declared: Number) -> Floats:
        cells = table.cells.iloc[:, column.position].tolist()
        unit = unit_of(column, declared, table.notes, table.source)
        return _centres(cells, places, declared, unit, table.decimal_marks)

    for declared in (HEIGHT, SHARE):
        cells = table.cells.iloc[:, columns[declared.name].position]
        refuse([f"{places[i]}: {declared.name} is empty; fill it" for i, cell in enumerate(cells) if cell == ""])
    heights, periods = centres(columns[HEIGHT.name], HEIGHT), centres(columns[key], _PERIOD)
    table.cells = table.cells.map(lambda cell: 0 if _is_blank(cell) else cell)
    shares = table.read(columns[SHARE.name]._replace(unit=""), SHARE)
    refuse(table.problems)
    return SeaStates(heights, periods, shares, kind)


def _of_matrix(matrix: Matrix) -> SeaStates:
    text = f"{matrix.corner}\n{matrix.titles}"
    kinds = period_kinds_in(matrix.corner) or period_kinds_in(matrix.titles)
    height_unit = "ft" if re.search(r"(?i)\b(ft|feet)\b", text) else "cm" if re.search(r"\bcm\b", text) else ""
    row_labels = [row[0] for row in matrix.rows.values()]
    row_places = [f"{matrix.source}, row {number}" for number in matrix.rows]
    column_places = [f"{matrix.source}, heading {quote(label)}" for label in matrix.labels]
    shares, rows, columns = _without_totals(matrix, row_labels)
    sides = [
        ([labels[i] for i in kept], [places[i] for i in kept])
        for labels, places, kept in ((row_labels, row_places, rows), (matrix.labels, column_places, columns))
    ]

    def read(heights_across: bool) -> SeaStates:
        of_heights, of_periods = sides[::-1] if heights_across else sides
        heights = _centres(*of_heights, HEIGHT, height_unit, matrix.decimal_marks)
        periods = _centres(*of_periods, _PERIOD, "", matrix.decimal_marks)
        grid = np.meshgrid(heights, periods, indexing="xy" if heights_across else "ij")
        return SeaStates(grid[0].ravel(), grid[1].ravel(), shares.ravel(), kinds[0] if len(kinds) == 1 else None)

    # A corner is written both ways round, but only one way gives waves that can exist.
    seas = read(heights_across=bool(period_kinds_in(re.split(r"[/\\]", matrix.corner)[0])) and "h" in text.casefold())
    if seas.share_too_steep() > 0.5:
        return min(read(False), read(True), key=SeaStates.share_too_steep)
    return seas


def _without_totals(matrix: Matrix, row_labels: list[Any]) -> tuple[Floats, list[int], list[int]]:
    """The shares, and the rows and columns that they are in. Printed totals are checked against them."""
    cells = matrix.numbers(SHARE, is_blank=_is_blank)

    def kept(labels: list[Any]) -> list[int]:
        return [i for i, label in enumerate(labels) if is_label(label) or not _TOTAL.fullmatch(str(label).strip())]

    rows, columns = kept(row_labels), kept(matrix.labels)
    shares = cells[np.ix_(rows, columns)]
    if not shares.any():
        raise InputError(f"{matrix.source}: holds no sea state")
    calms = [i for i, row in enumerate(rows) if _is_calm(row_labels[row]) and not shares[i].any()]
    for labels, inner, totals, sums in (
        (matrix.labels, columns, cells[rows].T, shares.sum(axis=1)),
        (row_labels, rows, cells[:, columns], shares.sum(axis=0)),
    ):
        for i in sorted(set(range(len(labels))) - set(inner)):
            label, printed = str(labels[i]).strip(), totals[i].copy()
            if label and not SUMMARY.fullmatch(label.split()[0]):
                continue
            if labels is matrix.labels:  # a calm has no period, so its share may stand in the total alone
                shares[calms, 0], printed[calms] = printed[calms], 0
            if printed.any() and np.abs(printed / printed.sum() - sums / sums.sum()).sum() > 0.05:
                if not label:
                    raise InputError(f"{matrix.source}: a row or column of numbers has no heading; add one")
                warn(f"{matrix.source}: the cells do not add up to {quote(label)}; check them")
    return shares, rows, columns
