"""The designs that only just miss the front: the runners-up among which a yard may prefer one."""

import base64
from collections.abc import Sequence
from typing import Any, NamedTuple, Self

import numpy as np
from numpy.typing import NDArray

from ...models.array_types import Floats
from ..study.batch import Results, Rows
from ..study.study import Study
from .pareto import unbeaten


def near_rows(study: Study, results: Results, front: Floats, share: float) -> Rows:
    """The feasible designs that no row of the front's costs would dominate, were its first cost greater by `share`.

    A design that a part of the grid rules out, the whole grid rules out, so the parts may be sieved in any order.
    """
    handicapped = front.copy()
    handicapped[:, 0] += share * np.abs(front[:, 0])
    return unbeaten(study.goals.objectives, results, handicapped)


class Listed(NamedTuple):
    """Designs by their numbers on the grid, in order, with their outputs."""

    numbers: NDArray[np.int64] = np.empty(0, np.int64)
    results: Results = {}  # noqa: RUF012 - never changed

    def rows(self, rows: NDArray[Any] | slice) -> "Listed":
        return Listed(self.numbers[rows], {name: values[rows] for name, values in self.results.items()})

    @classmethod
    def union(cls, parts: Sequence["Listed"]) -> "Listed":
        filled = [part for part in parts if len(part.numbers)]
        if len(filled) < 2:
            return filled[0] if filled else cls()
        numbers, order = np.unique(np.concatenate([part.numbers for part in filled]), return_index=True)
        return cls(
            numbers,
            {name: np.concatenate([part.results[name] for part in filled])[order] for name in filled[0].results},
        )

    def to_record(self) -> dict[str, Any]:
        """In base 64, since there may be a million."""
        results = {name: _as_text(values) for name, values in self.results.items()}
        return {"numbers": _as_text(self.numbers), "results": results}

    @classmethod
    def from_record(cls, study: Study, record: dict[str, Any]) -> Self:
        results = {name: _from_text(text, study.outputs[name].dtype) for name, text in record["results"].items()}
        return cls(_from_text(record["numbers"], np.int64), results)


def _as_text(values: NDArray[Any]) -> str:
    return base64.b64encode(values.astype(values.dtype.newbyteorder("<")).tobytes()).decode()


def _from_text(text: str, dtype: Any) -> NDArray[Any]:
    return np.frombuffer(base64.b64decode(text), np.dtype(dtype).newbyteorder("<")).astype(dtype)
