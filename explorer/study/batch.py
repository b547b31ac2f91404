"""Designs in the form that evaluators take.

A batch of designs is a column of floats for each input. A column of length one holds for the whole batch.
"""

import itertools
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ...models.array_types import Floats
from ...models.distinct import distinct
from ..variables.declarations import decode, encode
from ..variables.values import Setting
from .study import Study

Batch = Mapping[str, Floats]
BATCH_ROWS = 65_536
"""Large enough to make Python's overhead small, and small enough to stay in the processor's cache."""
Results = dict[str, NDArray[Any]]
Rows = NDArray[np.intp]


def chosen(study: Study, name: str, columns: Batch) -> str:
    """The option that a choice input has for the whole batch."""
    return decode(study.inputs[name].declared, columns[name]).item()


def fixed_columns(study: Study) -> dict[str, Floats]:
    """A column of length one for each input that is not an axis."""
    return {
        name: encode(setting.declared, setting.values) for name, setting in study.inputs.items() if not setting.is_axis
    }


def encoded(study: Study, values: Mapping[str, Any]) -> dict[str, Floats]:
    return {name: encode(study.inputs[name].declared, [value]) for name, value in values.items()}


def columns_of(study: Study, designs: Any) -> dict[str, Floats]:
    """The batch for a table of designs, or for one of its rows."""
    given = {name: np.atleast_1d(designs[name]).tolist() for name in study.inputs if name in designs}
    return fixed_columns(study) | {name: encode(study.inputs[name].declared, values) for name, values in given.items()}


def scenarios(study: Study) -> Iterator[dict[str, Any]]:
    """Each combination of conditions that has a front of its own."""
    return combinations(study.condition_axes)


def combinations(axes: Mapping[str, Setting]) -> Iterator[dict[str, Any]]:
    for values in itertools.product(*(setting.values for setting in axes.values())):
        yield dict(zip(axes, values, strict=True))


def row_count(columns: Batch) -> int:
    return max({len(column) for column in columns.values()} - {1}, default=1)


def at_rows(column: Floats, rows: Rows | slice) -> Floats:
    """A column of one value holds for every row."""
    return column if len(column) == 1 else column[rows]


def take(columns: Batch, rows: Rows | slice) -> dict[str, Floats]:
    return {name: at_rows(column, rows) for name, column in columns.items()}


def group_rows(columns: Batch, least: int = 1) -> Iterator[tuple[dict[str, Floats], Rows]]:
    """The rows that agree in every column, with the values that they share; groups of `least` rows or more."""
    groups = distinct_rows(columns)[1]
    order = np.argsort(groups, kind="stable")
    sizes = np.bincount(groups)
    for size, end in zip(sizes[sizes >= least], np.cumsum(sizes)[sizes >= least], strict=True):
        rows = order[end - size : end]
        yield take(columns, rows[:1]), rows


def concatenated(parts: Sequence[tuple[Batch, Results]]) -> tuple[dict[str, Floats], Results]:
    """Join batches and their results. A column that has one value in all of them stays at length one."""
    columns = {}
    for name, first in parts[0][0].items():
        is_fixed = all(len(batch[name]) == 1 and batch[name] == first[:1] for batch, _ in parts)
        whole = (np.broadcast_to(batch[name], len(results["status"])) for batch, results in parts)
        columns[name] = first if is_fixed else np.concatenate(list(whole))
    return columns, {name: np.concatenate([results[name] for _, results in parts]) for name in parts[0][1]}


def gathered(count: int, parts: Iterable[tuple[Rows | slice, Results]]) -> Results:
    """The results of a batch, from those of some of its rows at a time."""
    results = {}
    for rows, part in parts:
        for name, values in part.items():
            if name not in results:
                results[name] = np.empty(count, values.dtype)
            results[name][rows] = values
    return results


def as_stored(study: Study, results: Results) -> Results:
    with np.errstate(over="ignore"):
        return {name: results[name].astype(output.dtype) for name, output in study.outputs.items()}


def distinct_rows(columns: Batch) -> tuple[dict[str, Floats], Rows]:
    """The distinct rows, and each original row's index into them."""
    if row_count(columns) == 1:
        return dict(columns), np.zeros(1, np.intp)
    firsts, groups = distinct([column for column in columns.values() if len(column) != 1])
    return take(columns, firsts), groups
