"""Records whose fields are numbers, columns or other records."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray


def map_fields(function: Callable[[Any], Any], record: Any) -> Any:
    """The record with a function applied to each of its numbers or columns."""
    if isinstance(record, tuple):
        return type(record)(*(map_fields(function, field) for field in record))
    return function(record)


def rows_of(record: Any, rows: int | NDArray[np.intp]) -> Any:
    """One row of a record, or several. A field with one value has it in every row."""

    def take(field: Any) -> Any:
        column = np.asarray(field, dtype=np.float64).ravel()
        return column[rows if len(column) > 1 else np.zeros_like(rows)]

    return map_fields(take, record)


def stacked(records: Sequence[Any], rows: NDArray[np.intp]) -> Any:
    """One record of columns, with `records[row]` for each of `rows`. A field in which they agree keeps one value."""
    if isinstance(records[0], tuple):
        return type(records[0])(*(stacked(field, rows) for field in zip(*records, strict=True)))
    return np.array(records, dtype=np.float64)[rows if len(set(records)) > 1 else slice(1)]
