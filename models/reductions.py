"""Sums and extremes of short arrays, for compiled code. Numba takes up to a second to compile each of NumPy's own."""

from .array_types import Floats
from .compiler import jit_no_refcount


@jit_no_refcount
def extent_of(values: Floats) -> tuple[float, float]:
    """The least and the greatest value. Both are NaN if any value is.

    >>> extent_of([2.0, -1.0, 3.0])
    (-1.0, 3.0)
    """
    least = greatest = values[0]
    for i in range(len(values)):
        if values[i] != values[i]:
            return values[i], values[i]
        least, greatest = values[i] if values[i] < least else least, values[i] if values[i] > greatest else greatest
    return least, greatest


@jit_no_refcount
def largest_size(values: Floats) -> float:
    """The greatest magnitude.

    >>> largest_size([2.0, -4.0, 3.0])
    4.0
    """
    least, greatest = extent_of(values)
    return -least if -least > greatest else greatest


@jit_no_refcount
def total(values: Floats) -> float:
    """The sum, from left to right."""
    result = 0.0
    for i in range(len(values)):
        result += values[i]
    return result


@jit_no_refcount
def dot(one: Floats, other: Floats) -> float:
    """The sum of the products, from left to right."""
    result = 0.0
    for i in range(len(one)):
        result += one[i] * other[i]
    return result
