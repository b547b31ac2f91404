"""The largest of a service life's wave loads, from their Weibull distribution."""

from typing import Any

import numpy as np

from ..array_types import Floats


def most_likely_extreme(scale: Any, shape: Any, cycles: Any) -> Any:
    """The amplitude that is exceeded once in `cycles`."""
    return scale * np.log(cycles) ** (1 / shape)


def lifetime_extreme(scale: Floats, shape: Floats, cycles: Floats) -> tuple[Floats, Floats]:
    """Mean and COV of the Gumbel distribution of the largest of `cycles` Weibull amplitudes (Eq 48).

    >>> [round(float(value), 2) for value in lifetime_extreme(1.32, 0.93, 1.8e8)]  # Table 21: 32.3, 0.07
    [32.34, 0.07]
    """
    most_likely = most_likely_extreme(scale, shape, cycles)
    spread = most_likely / (shape * np.log(cycles))
    mean = most_likely + np.euler_gamma * spread
    return mean, np.pi / np.sqrt(6) * spread / mean
