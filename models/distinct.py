"""Finds the rows of a table that are alike, so that the work on each is done once."""

import numpy as np
from numpy.typing import NDArray

from .array_types import Floats
from .compiler import kernel

_GOLDEN = np.uint64(0x9E3779B97F4A7C15)  # 2⁶⁴/φ, which scatters near numbers far apart


def distinct(columns: list[Floats]) -> tuple[NDArray[np.intp], NDArray[np.intp]]:
    """The first row of each group that agrees in every column, and each row's group. Groups are in that order.

    >>> [rows.tolist() for rows in distinct([np.array([5.0, 7.0, 5.0, 5.0]), np.array([1.0, 1.0, 1.0, 2.0])])]
    [[0, 1, 3], [0, 1, 0, 2]]
    """
    bits = (np.stack(columns, axis=1) + 0.0).view(np.uint64)  # adding makes the two zeros one
    firsts, groups = np.empty((2, len(bits)), np.intp)
    return firsts[: _group(bits, np.full(2 << len(bits).bit_length(), -1), firsts, groups)], groups


@kernel
def _group(
    bits: NDArray[np.uint64], slots: NDArray[np.intp], firsts: NDArray[np.intp], groups: NDArray[np.intp]
) -> int:
    """Fill `firsts` and `groups` through the hash table `slots`, and return the number of groups."""
    count = 0
    for row in range(len(bits)):
        key = np.uint64(0)
        for column in range(bits.shape[1]):
            key = (key ^ bits[row, column]) * _GOLDEN
            key ^= key >> np.uint64(32)
        slot, is_found = np.intp((key * _GOLDEN) >> np.uint64(32)), False
        while not is_found:
            slot = (slot + 1) & (len(slots) - 1)
            if slots[slot] < 0:
                slots[slot], firsts[count], count = count, row, count + 1
            is_found = True
            for column in range(bits.shape[1]):
                is_found &= bits[row, column] == bits[firsts[slots[slot]], column]
        groups[row] = slots[slot]
    return count
