"""A flat plate that is allowed to buckle, after Ueda, Rashed and Abdel-Nasser (1992). Stresses in any one unit."""

import math

from ..compiler import formula


@formula
def edge_stresses(mean: float, critical: float) -> tuple[float, float]:
    """The greatest compression along the edge, and the tension across it that goes with it (Eq 2, 3)."""
    excess = max(mean - critical, 0.0)
    return mean + excess, -excess


@formula
def mean_stress_at_limit(critical: float, limit: float) -> float:
    """The mean stress at which von Mises' stress at the edge reaches `limit` (Eq 6, 9).

    With the yield stress as the limit this is the collapse stress. A plate that has not buckled bears the limit itself.

    >>> round(mean_stress_at_limit(0.0, 7**0.5), 12)
    1.0
    """
    critical = min(critical, limit)
    return (9.0 * critical + math.sqrt(28.0 * limit**2 - 3.0 * critical**2)) * (1.0 / 14.0)
