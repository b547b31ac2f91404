"""How far a panel lies from the finite-element panels that `multi-mode` and `fibre` are fitted to.

A severity is a proportion over its limit. Two severities may be large together only as far as they are in some
fitted panel, which cuts the corners off the box that the limits make.
"""

from typing import NamedTuple

from ..compiler import formula


class Severity(NamedTuple):
    """A panel's proportions, each over its limit in `LIMITS`."""

    plate_slenderness: float
    column_slenderness: float
    web_slenderness: float  # or a flat bar's
    flange_slenderness: float
    tripping_slenderness: float
    plate_utilization: float
    stiffener_utilization: float
    web_shear: float


LIMITS = Severity(6.6, 2.9, 3.5, 1.0, 2.2, 1.9, 1.0, 1.0)
"""The limits themselves, by which the proportions are divided."""
FLAT_BAR_LIMIT = 1.75

GREATEST_SUMS = (
    (1.79, 1.79, 1.63, 1.78, 1.7, 1.7, 1.43),
    (1.39, 1.47, 1.29, 1.27, 1.71, 1.36),
    (1.78, 1.76, 1.73, 1.83, 1.66),
    (1.3, 1.71, 1.78, 1.85),
    (1.54, 1.8, 1.46),
    (1.99, 1.93),
    (2.0,),
)
"""Row i: the greatest sum of severity i with each later one, among the fitted panels.

`python benchmarks/calibrate.py outline` prints it.
"""


@formula
def distance_from_evidence(severity: Severity) -> float:
    """How far out a panel's worst pair of severities lies: 1 on the outline of the fitted panels.

        d = max over i < j of (sᵢ + sⱼ)/Gᵢⱼ

    Args:
        severity: s [-]. G is `GREATEST_SUMS`

    Range: `multi-mode` and `fibre` accept d ≤ 1.1.
    Source: Scantling's own (docs/strength.md, "Range of validity").

    >>> round(distance_from_evidence(Severity(0, 1.0, 0, 0, 1.0, 0, 0, 0)), 2)  # column with tripping: 2/1.29
    1.55
    """
    distance = 0.0
    for first, greatest_sums in enumerate(GREATEST_SUMS):
        for other, greatest in zip(severity[first + 1 :], greatest_sums, strict=True):
            distance = max(distance, (severity[first] + other) * (1.0 / greatest))
    return distance
