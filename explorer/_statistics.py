"""An output's statistics, gathered as it is rounded for the store: [count, sum, sum of squares, least, greatest]."""

import numpy as np
from numpy.typing import NDArray

from ..models._compile import Floats, kernel

STATISTICS = ("count", "mean", "std", "min", "max")
_LANES = 64  # separate running totals, so that the loop runs on vectors without reordering a sum


@kernel
def round_and_gather(values: Floats, stored: NDArray[np.float32]) -> Floats:
    """Leaves out what is not finite."""
    count, total, squares = np.zeros(_LANES), np.zeros(_LANES), np.zeros(_LANES)
    least, greatest = np.full(_LANES, np.inf), np.full(_LANES, -np.inf)
    for row in range(len(values)):
        stored[row] = values[row]
    for start in range(0, len(stored), _LANES):
        for lane in range(min(_LANES, len(stored) - start)):
            value = np.float64(stored[np.uintp(start + lane)])
            known = abs(value) < np.inf
            counted = value if known else 0.0
            count[lane] += 1.0 if known else 0.0
            total[lane] += counted
            squares[lane] += counted * counted
            least[lane] = value if known & (value < least[lane]) else least[lane]
            greatest[lane] = value if known & (value > greatest[lane]) else greatest[lane]
    return np.array([count.sum(), total.sum(), squares.sum(), least.min(), greatest.max()])


def merged(one: Floats | None, other: Floats) -> Floats:
    if one is None:
        return other
    return np.array([*(one[:3] + other[:3]), min(one[3], other[3]), max(one[4], other[4])])


def summarised(gathered: Floats) -> list[float]:
    """In the order of STATISTICS."""
    count, total, squares, least, greatest = gathered.tolist()
    if not count:
        return [0.0, *[np.nan] * 4]
    mean = total / count
    return [count, mean, max(squares / count - mean**2, 0.0) ** 0.5 * (greatest > least), least, greatest]
