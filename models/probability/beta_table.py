"""A safety index as a function of one positive number, solved at fixed nodes and interpolated.

The nodes are the floats whose mantissa has 8 bits: 256 to each doubling. A value's bits name its
interval, so a look-up needs no logarithm or search. The nodes never move, so a design gets the same
index whether it is evaluated alone or in a sweep.
"""

import threading
from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..array_types import Floats
from ..compiler import jit_inline, kernel

_NODES_PER_DOUBLING, _FEW_NODES = 256, 8
_FRACTION_BITS = 52 - 8
_SMALLEST, _LARGEST = np.array([2.0**-40, 2.0**40]).view(np.int64).tolist()  # as bits, which sort as positive floats do


@jit_inline
def _locate(bits: Any) -> tuple[Any, Any]:
    """From a value's bits, the node at or below it, counted from 2^-40, and the fraction of the way to the next."""
    return (bits - _SMALLEST) >> _FRACTION_BITS, (bits & ((1 << _FRACTION_BITS) - 1)) * 2.0**-_FRACTION_BITS


def _value_at(nodes: NDArray[np.int64]) -> Floats:
    """The value at each node: the inverse of `_locate`."""
    return ((nodes << _FRACTION_BITS) + _SMALLEST).view(np.float64)


def _locate_all(values: Floats) -> tuple[NDArray[np.int64], Floats]:
    """`_locate` for each value."""
    return _locate(values.view(np.int64).clip(_SMALLEST, _LARGEST))


@kernel
def _interpolate(table: Floats, values: Floats, bits: NDArray[np.int64], results: Floats) -> int:
    """Fill `results` linearly from the table, and return how many values lie next to an unsolved node."""
    unsolved = 0
    for i in range(len(values)):
        node, fraction = _locate(_SMALLEST if bits[i] < _SMALLEST else _LARGEST if bits[i] > _LARGEST else bits[i])
        below, is_known = table[np.uintp(node)], values[i] == values[i]
        result = below + fraction * (table[np.uintp(node + 1)] - below)
        results[i] = result if is_known else np.nan
        unsolved += is_known & (result != result)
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
        values = np.ascontiguousarray(values, np.float64)
        results, bits = np.empty_like(values), values.view(np.int64)
        if _interpolate(self._table, values, bits, results):
            with self._lock:
                self._extend(values[np.isnan(results) & ~np.isnan(values)])
            _interpolate(self._table, values, bits, results)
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
    nodes, fractions = _locate_all(np.nan_to_num(values, nan=1.0).astype(np.float64))
    below, above = solve(_value_at(nodes)), solve(_value_at(nodes + 1))
    return np.where(np.isnan(values), np.nan, below + fractions * (above - below))
