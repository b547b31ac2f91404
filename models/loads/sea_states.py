"""A sea area's joint distribution of wave height and period."""

import numpy as np
from scipy import special

from ..array_types import Floats

_HEIGHT_EDGES, _PERIOD_EDGES = np.arange(0, 30.1, 0.5), np.arange(1, 25.1, 0.5)
_RAREST = 1e-9  # twenty years have some 60,000 sea states


def joint_sea_states(
    scale: float, shape: float, a1: float, a2: float, b1: float, b2: float
) -> tuple[Floats, Floats, Floats]:
    """Heights, zero-crossing periods and shares, in bins of 0.5 m and 0.5 s.

        P(Hs > h) = exp(−(h/α)^β);   ln Tz is normal, with mean 0.70 + a₁·h^a₂ and deviation 0.07 + b₁·exp(b₂·h)

    Args:
        scale: α [m]
        shape: β [-]
        a1, a2, b1, b2: for h in m and Tz in s [-]

    Range: up to 30 m and 25 s.
    Source: DNV-RP-C205 (2014), Appendix C, Table C-1.

    >>> heights, _, shares = joint_sea_states(2.0, 2.0, 1.0, 0.2, 0.1, 0.0)
    >>> round(float(heights @ shares), 2)  # α·Γ(1 + 1/β)
    1.77
    """
    heights, periods = (0.5 * (edges[1:] + edges[:-1]) for edges in (_HEIGHT_EDGES, _PERIOD_EDGES))
    of_height = -np.diff(np.exp(-((_HEIGHT_EDGES / scale) ** shape)))
    mean, deviation = 0.70 + a1 * heights**a2, 0.07 + b1 * np.exp(b2 * heights)
    below = special.ndtr((np.log(_PERIOD_EDGES) - mean[:, None]) / deviation[:, None])
    shares = of_height[:, None] * np.diff(below, axis=1)
    rows, columns = np.nonzero(shares > _RAREST)
    return heights[rows], periods[columns], shares[rows, columns]
