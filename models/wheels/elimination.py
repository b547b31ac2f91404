"""Gauss's elimination, in part, of a real or complex matrix that equals its conjugate transpose.

Only the upper triangle is read. The columns past the square are loads, and become motions.
"""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..compiler import jit_inline, jit_no_refcount


@jit_inline
def _take_from(matrix: NDArray[Any], row: int, other: int, share: Any, start: int) -> None:
    for column in range(np.uintp(start), np.uintp(matrix.shape[1])):  # unsigned, so that it runs on vectors
        matrix[np.uintp(row), column] -= share * matrix[np.uintp(other), column]


@jit_no_refcount
def eliminate(matrix: NDArray[Any], count: int) -> None:
    """Condense out the first `count` freedoms, in place. The other rows are left with their own equations."""
    for pivot in range(count):
        inverse = 1.0 / matrix[pivot, pivot].real
        for row in range(pivot + 1, len(matrix)):
            if matrix[pivot, row] != 0.0:
                _take_from(matrix, row, pivot, np.conj(matrix[pivot, row]) * inverse, row)


@jit_no_refcount
def substitute(matrix: NDArray[Any], count: int) -> None:
    """Find the motions of the `count` freedoms that were condensed out, once the other rows hold theirs.

    >>> matrix = np.array([[4.0, 2.0, 6.0], [0.0, 5.0, 7.0]])
    >>> eliminate(matrix, 2)
    >>> substitute(matrix, 2)
    >>> matrix[:, 2].tolist()
    [1.0, 1.0]
    """
    for pivot in range(count - 1, -1, -1):
        for row in range(pivot + 1, len(matrix)):
            if matrix[pivot, row] != 0.0:
                _take_from(matrix, pivot, row, matrix[pivot, row], len(matrix))
        inverse = 1.0 / matrix[pivot, pivot].real
        for column in range(len(matrix), matrix.shape[1]):
            matrix[pivot, np.uintp(column)] *= inverse
