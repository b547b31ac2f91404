"""Counts all the designs of a scenario on a raster of two outputs, one chunk at a time."""

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..explorer._declarations import encode
from ..explorer._findings import ScenarioFindings
from ..explorer._grid import Grid, Tiling
from ..explorer._search_results import read_search
from ..explorer._store import Store
from ..explorer._sweep_results import read_tally
from ..models._compile import Floats, kernel

_BINS = 240, 150


class Density(NamedTuple):
    x: Floats  # centres of the bins
    y: Floats
    counts: NDArray[np.int64]  # [y, x]


@kernel
def _count(x: NDArray[Any], y: NDArray[Any], low: Floats, width: Floats, counts: NDArray[np.int64]) -> None:
    for i in range(len(x)):
        column, row = (x[i] - low[0]) / width[0], (y[i] - low[1]) / width[1]
        if 0 <= column < counts.shape[1] and 0 <= row < counts.shape[0]:  # false for NaN
            counts[int(row), int(column)] += 1


def density(store: Store, scenario: ScenarioFindings, x: str, y: str) -> Density:
    """Of the sweep if there is one, and otherwise of the search."""
    if tally := read_tally(store):
        pairs = _swept(store, scenario, x, y)
        extents = [tally.statistics.get(name, [0, 0, 0, 0, 1])[3:] for name in (x, y)]
    else:
        pairs = [_searched(store, scenario, x, y)]
        finite = [values[np.isfinite(values)] for values in pairs[0]]
        extents = [(values.min(), values.max()) if len(values) else (0.0, 1.0) for values in finite]
    low, high = np.array(extents, dtype=np.float64).T
    width = np.maximum(high - low, 1e-3 * np.abs(high) + 1e-9) / (np.array(_BINS) - 1)
    counts = np.zeros(_BINS[::-1], np.int64)
    for xs, ys in pairs:
        _count(xs, ys, low - width / 2, width, counts)
    return Density(low[0] + width[0] * np.arange(_BINS[0]), low[1] + width[1] * np.arange(_BINS[1]), counts)


def _swept(store: Store, scenario: ScenarioFindings, *names: str) -> Iterator[list[NDArray[Any]]]:
    grid = Grid(store.study)
    arrays = [store.array(f"sweep/{name}") for name in names]
    position = tuple(grid.axes[name].values.index(value) for name, value in scenario.conditions.items())
    for block in Tiling(grid.whole, arrays[0].chunks):
        if all(part.start <= index < part.stop for index, part in zip(position, block.region, strict=False)):
            region = (*position, *block.region[len(position) :])
            yield [np.ravel(array[region]) for array in arrays]  # pyright: ignore


def _searched(store: Store, scenario: ScenarioFindings, *names: str) -> list[NDArray[Any]]:
    columns, results = read_search(store)
    own = np.ones(len(results["status"]), dtype=bool)
    for name, value in scenario.conditions.items():
        own &= columns[name] == encode(store.study.inputs[name].declared, [value])
    return [results[name][own] for name in names]
