"""An output's statistics, gathered as it is rounded for the store: [count, sum, sum of squares, least, greatest].

NumPy's own reductions would slow a sweep of panels by 4% to 10%.
"""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from ...models.array_types import Floats
from ...models.compiler import jit_inline, summing_kernel

STATISTICS = ("count", "mean", "std", "min", "max")
_MAGNITUDE, _INFINITY = 0x7FFFFFFF, 0x7F800000  # a float32's bits


@jit_inline
def _in_order(bits: int) -> int:
    """Map a float32's bits to an integer that sorts as the float does, or back. Integer comparisons vectorise."""
    return bits ^ ((bits >> 31) & _MAGNITUDE)


def round_and_gather(values: Floats, stored: NDArray[np.float32]) -> Floats:
    """Write `values` into `stored` as float32, and return the statistics of the finite ones."""
    *sums, least, greatest = _round_and_gather(values, stored, stored.view(np.int32))
    return np.array([*sums, *np.array([_in_order(least), _in_order(greatest)], np.int32).view(np.float32)])


@summing_kernel
def _round_and_gather(values: Floats, stored: NDArray[np.float32], bits: NDArray[np.int32]) -> tuple[Any, ...]:
    """`bits` is a view of `stored`. The least and the greatest are given `_in_order`."""
    for row in range(len(values)):
        stored[row] = values[row]
    count, total, squares, least, greatest = 0, 0.0, 0.0, _INFINITY, -_INFINITY - 1
    for row in range(len(stored)):
        known = bits[row] & _MAGNITUDE < _INFINITY
        value, place = np.float64(stored[row]) if known else 0.0, _in_order(bits[row])
        count, total, squares = count + known, total + value, squares + value * value
        low, high = place if known else _INFINITY, place if known else -_INFINITY - 1
        least, greatest = low if low < least else least, high if high > greatest else greatest
    return count, total, squares, least, greatest


def merged(one: Floats | None, other: Floats) -> Floats:
    """The statistics of two sets of values together."""
    if one is None:
        return other
    return np.array([*(one[:3] + other[:3]), min(one[3], other[3]), max(one[4], other[4])])


def summarised(gathered: Floats) -> list[float]:
    """The count, mean, standard deviation, least and greatest, in the order of STATISTICS."""
    count, total, squares, least, greatest = gathered.tolist()
    if not count:
        return [0.0, *[np.nan] * 4]
    mean = total / count
    return [count, mean, max(squares / count - mean**2, 0.0) ** 0.5 * (greatest > least), least, greatest]
