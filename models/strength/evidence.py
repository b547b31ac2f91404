"""The outline of the finite-element panels behind `multi-mode` and `fibre`.

Each proportion is scaled by its own limit. Two of them may be large together only as far as they are in some
panel of the data, which cuts the corners off the box that the limits make.
"""

from typing import NamedTuple

from ..compiler import formula


class Severity(NamedTuple):
    """Each as a share of its limit."""

    plate_slenderness: float
    column_slenderness: float
    web_slenderness: float  # or a flat bar's
    flange_slenderness: float
    tripping_slenderness: float
    plate_utilization: float
    stiffener_utilization: float
    web_shear: float


LIMITS = Severity(6.6, 2.9, 3.5, 1.0, 2.2, 1.9, 1.0, 1.0)
FLAT_BAR_LIMIT = 1.75

GREATEST_SUMS = (
    (1.79, 1.79, 1.63, 1.78, 1.7, 1.7, 1.43),
    (1.27, 1.47, 1.28, 1.27, 1.71, 1.27),
    (1.68, 1.76, 1.55, 1.83, 1.66),
    (1.3, 1.6, 1.78, 1.64),
    (1.42, 1.56, 1.46),
    (1.99, 1.93),
    (2.0,),
)
"""Of each severity with each later one, over the fitted panels. `python benchmarks/calibrate.py outline` prints it."""


@formula
def _worst_with(own: float, others: tuple[float, ...], greatest: tuple[float, ...]) -> float:
    worst = 0.0
    for number in range(len(others)):
        worst = max(worst, (own + others[number]) * (1.0 / greatest[number]))
    return worst


@formula
def distance_from_evidence(severity: Severity) -> float:
    """The greatest sum of two severities, over that in the data: 1 on the outline."""
    plate, column, web, flange, tripping, bent_plate, bent_stiffener, shear = severity
    return max(
        _worst_with(plate, (column, web, flange, tripping, bent_plate, bent_stiffener, shear), GREATEST_SUMS[0]),
        _worst_with(column, (web, flange, tripping, bent_plate, bent_stiffener, shear), GREATEST_SUMS[1]),
        _worst_with(web, (flange, tripping, bent_plate, bent_stiffener, shear), GREATEST_SUMS[2]),
        _worst_with(flange, (tripping, bent_plate, bent_stiffener, shear), GREATEST_SUMS[3]),
        _worst_with(tripping, (bent_plate, bent_stiffener, shear), GREATEST_SUMS[4]),
        _worst_with(bent_plate, (bent_stiffener, shear), GREATEST_SUMS[5]),
        _worst_with(bent_stiffener, (shear,), GREATEST_SUMS[6]),
    )
