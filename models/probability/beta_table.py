"""A safety index as a function of one positive number, solved at fixed nodes and interpolated.

The nodes are the floats whose mantissa has 8 bits: 256 to each doubling. A value's bits name its
interval, so a look-up needs no logarithm or search. The nodes never move, so a design gets the same
index whether it is evaluated alone or in a sweep.
"""

import threading
from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

from ..array_types import Floats
from ..compiler import jit_inline, kernel

_NODES_PER_DOUBLING, _FEW_NODES = 256, 8
_FRACTION_BITS = 52 - 8
_SMALLEST, _LARGEST = 2.0**-40, 2.0**40


@jit_inline
def _locate(value: float) -> tuple[int, float]:
    """The node at or below a value, counted from 2^-40, and the fraction of the way to the next."""
    bits = np.float64(min(max(value, _SMALLEST), _LARGEST)).view(np.int64) - np.float64(_SMALLEST).view(np.int64)
    return int(bits >> _FRACTION_BITS), float(bits & ((1 << _FRACTION_BITS) - 1)) * 2.0**-_FRACTION_BITS


def _value_at(nodes: NDArray[np.int64]) -> Floats:
    """The value at each node: the inverse of `_locate`."""
    return ((nodes << _FRACTION_BITS) + np.float64(_SMALLEST).view(np.int64)).view(np.float64)


@kernel
def _locate_all(values: Floats) -> tuple[NDArray[np.int64], Floats]:
    """`_locate` for each value."""
    nodes, fractions = np.empty(len(values), np.int64), np.empty(len(values))
    for i in range(len(values)):
        nodes[i], fractions[i] = _locate(values[i])
    return nodes, fractions


@kernel
def _interpolate(table: Floats, values: Floats, results: Floats) -> int:
    """Fill `results` linearly from the table, and return how many values lie next to an unsolved node."""
    unsolved = 0
    for i in range(len(values)):
        if np.isnan(values[i]):
            results[i] = np.nan
        else:
            node, fraction = _locate(values[i])
            results[i] = table[node] + fraction * (table[node + 1] - table[node])
            unsolved += np.isnan(results[i])
    return unsolved


class IndexTable:
    """A lazily filled table of the index. It solves a doubling's nodes when a value first falls among them.

    A value of NaN gives NaN.
    """

    def __init__(self, solve: Callable[[Floats], Floats]) -> None:
        self._solve = solve
        self._table = np.full(81 * _NODES_PER_DOUBLING + 1, np.nan)
        self._lock = threading.Lock()

    def __call__(self, values: Floats) -> Floats:
        results = np.empty_like(values)
        if _interpolate(self._table, values, results):
            with self._lock:
                self._extend(values[np.isnan(results) & ~np.isnan(values)])
            _interpolate(self._table, values, results)
        return results

    def _extend(self, values: Floats) -> None:
        doublings = np.unique(_locate_all(values)[0] // _NODES_PER_DOUBLING)
        nodes = np.unique(doublings[:, None] * _NODES_PER_DOUBLING + np.arange(_NODES_PER_DOUBLING + 1))
        nodes = nodes[np.isnan(self._table[nodes])]
        if len(nodes):
            self._table[nodes] = self._solve(_value_at(nodes))


def at_few_nodes(solve: Callable[..., Floats], values: Floats, *loads: Floats) -> Floats:
    """The index by a costly solver, interpolated in the value's logarithm between eight fixed nodes to a doubling."""
    place = _FEW_NODES * np.log2(values)
    below = np.floor(place)
    cases = np.vstack([np.column_stack(np.broadcast_arrays(below + step, *loads)) for step in (0, 1)])
    distinct, which = np.unique(cases, axis=0, return_inverse=True)
    low, high = np.split(solve(2 ** (distinct[:, 0] / _FEW_NODES), *distinct[:, 1:].T)[which], 2)
    return low + (place - below) * (high - low)


def between_nodes(solve: Callable[[Floats], Floats], values: Floats) -> Floats:
    """The index as `IndexTable` would give it, for values that cannot share a table because their loads differ."""
    nodes, fractions = _locate_all(np.nan_to_num(values, nan=1.0))
    below, above = solve(_value_at(nodes)), solve(_value_at(nodes + 1))
    return np.where(np.isnan(values), np.nan, below + fractions * (above - below))
