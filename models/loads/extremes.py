"""The largest of a service life's wave loads, from their Weibull distribution."""

from typing import Any

import numpy as np

from ..array_types import Floats


def most_likely_extreme(scale: Any, shape: Any, cycles: Any) -> Any:
    """The Weibull amplitude that is exceeded once, on average, in so many cycles.

        xₙ = α·(ln n)^(1/β)

    Args:
        scale: α [load]
        shape: β [-]
        cycles: n [-]

    Range: n > 1.
    Source: Collette (2005), Eq 48.

    >>> round(float(most_likely_extreme(2.0, 0.5, np.exp(3))), 6)  # 2 × 3²
    18.0
    """
    return scale * np.log(cycles) ** (1 / shape)


def lifetime_extreme(scale: Floats, shape: Floats, cycles: Floats) -> tuple[Floats, Floats]:
    """Mean and COV of the largest of n Weibull amplitudes, which has a Gumbel distribution.

        σ = xₙ / (β·ln n);   mean = xₙ + 0.5772·σ;   deviation = π·σ/√6;   xₙ = α·(ln n)^(1/β)

    Args:
        scale: α [load]
        shape: β [-]
        cycles: n [-]

    Range: many independent cycles; the distribution is an asymptote.
    Source: Collette (2005), Eq 48.

    >>> [round(float(value), 2) for value in lifetime_extreme(1.32, 0.93, 1.8e8)]  # his Table 21: 32.3, 0.07
    [32.34, 0.07]
    """
    most_likely = most_likely_extreme(scale, shape, cycles)
    spread = most_likely / (shape * np.log(cycles))
    mean = most_likely + np.euler_gamma * spread
    return mean, np.pi / np.sqrt(6) * spread / mean
