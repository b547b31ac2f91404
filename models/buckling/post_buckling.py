"""A flat plate that is allowed to buckle, after Ueda, Rashed and Abdel-Nasser (1992). Stresses in any one unit."""

import math

from ..compiler import formula


@formula
def edge_stresses(mean: float, critical: float) -> tuple[float, float]:
    """The greatest compression along a buckled plate's edge, and the stress across the edge at the same place.

        σx,max = 2 σav − σcr;   σy,min = σcr − σav;   before buckling, σav and 0

    Args:
        mean: σav, compression positive [MPa]
        critical: σcr, the elastic buckling stress [MPa]

    Range: membrane stresses in a long, pinned, elastic plate with no imperfection, compressed along its length.
    Source: Ueda, Rashed and Abdel-Nasser (1992), Eqs 2 and 3.

    >>> edge_stresses(150.0, 100.0)
    (200.0, -50.0)
    """
    excess = max(mean - critical, 0.0)
    return mean + excess, -excess


@formula
def mean_stress_at_limit(critical: float, limit: float) -> float:
    """The mean stress at which von Mises' stress at a plate's edge reaches a limit.

        σav = (9 σcr + √(28 σL² − 3 σcr²))/14 for σcr < σL, else σL

    Args:
        critical: σcr, the elastic buckling stress [MPa]
        limit: σL. With the yield stress here, the result is the collapse stress [MPa]

    Range: as `edge_stresses`. The collapse stress is 33% high, on average, against the paper's imperfect plates.
    Source: Ueda, Rashed and Abdel-Nasser (1992), Eqs 6 and 9.

    >>> round(mean_stress_at_limit(100.0, 52_500**0.5), 1)  # at the edge, 200² + 50² + 200 × 50 = 52,500
    150.0
    """
    critical = min(critical, limit)
    return (9.0 * critical + math.sqrt(28.0 * limit**2 - 3.0 * critical**2)) * (1.0 / 14.0)
