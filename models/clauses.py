"""What every check gives: its clause, what that requires, and what the design offers."""

from typing import Any, NamedTuple

import numpy as np

from .compiler import formula

CHECKS = (
    *("none", "plate_thickness", "plate_buckling", "stiffener_modulus", "stiffener_inertia", "stiffener_shear_area"),
    *("stiffener_web", "stiffener_flange", "stiffener_buckling", "frame_modulus", "frame_shear_area", "frame_inertia"),
    *("frame_web", "frame_flange", "frame_depth", "hull_modulus", "hull_stiffener_modulus", "hull_inertia"),
    *("cross_modulus", "cross_shear_area", "cross_beam_modulus", "cross_beam_shear_area"),
    *("hull_shear", "hull_shear_buckling"),
)
"""The codes of `class_check`. Stores hold them, so a new one goes at the end."""

NO_CLAUSE = "none"  # the number of a check that is Scantling's, and not a rule's


class Clause(NamedTuple):
    """A rule's requirement. `check` is a value of `class_check`, and `basis` says what the clause guards against."""

    check: str
    clause: str
    unit: str
    basis: str

    @property
    def code(self) -> int:
        if self.check not in CHECKS:
            raise ValueError(f"{self.check} is not a check; use one of: {', '.join(CHECKS[1:])}")
        return CHECKS.index(self.check)


class ClauseResult(NamedTuple):
    """A clause with what it requires and what is offered, each a number or an array over the members.

    `pressure` is the design pressure behind it in kPa, after any reduction for area. `is_impact` says that this is a
    slam, and not a steady pressure.
    """

    clause: Clause
    required: Any
    offered: Any
    pressure: Any = 0.0
    is_impact: bool = False


Comparison = tuple[float, float, float]
"""A `ClauseResult` in compiled code: what is required, what is offered, and the pressure behind it or 0."""


@formula
def utilization(required: float, offered: float) -> float:
    """Required over offered. A size that equals the rule's is not failed for a rounding error.

    >>> utilization(0.1 + 0.2, 0.3)
    1.0
    """
    ratio = required / offered
    return 1.0 if abs(ratio - 1.0) < 1e-9 else ratio


@formula
def worst_of(comparisons: tuple[Comparison, ...]) -> tuple[float, float]:
    """The highest utilization, and the number of the first comparison that has it.

    >>> worst_of(((1.0, 2.0, 0.0), (3.0, 4.0, 0.0), (0.0, 1.0, 0.0)))
    (0.75, 1.0)
    """
    worst = its_number = 0.0
    for number, comparison in enumerate(comparisons):
        share = utilization(comparison[0], comparison[1])
        if share > worst:
            worst, its_number = share, float(number)
    return worst, its_number


def failing_if_no_number(required: Any, offered: Any) -> tuple[Any, Any]:
    """What is required and offered, with a utilization of infinity where either makes no sense.

    >>> [float(side) for side in failing_if_no_number(float("nan"), 4.0)]
    [inf, 1.0]
    """
    is_lost = np.isnan(required) | ~np.greater(offered, 0.0)
    return np.where(is_lost, np.inf, required), np.where(is_lost, 1.0, offered)
