"""A loaded panel's properties, strength and buckling check in one formula, so that shared terms are computed once."""

import functools
import math
from collections.abc import Callable
from typing import NamedTuple

from ..compiler import formula
from ..panels.design_load_checks import LoadedPanel, buckling_utilization
from ..panels.geometry import Panel
from ..panels.properties import panel_properties
from .result import NO_MODE, Strength

SIZES = frozenset(
    {"span", "spacing", "plate_thickness", "stiffener_height", "web_thickness", "flange_width", "flange_thickness"}
    | {"foot_width", "plank_width"}
)
"""The fields that change from one design of a grid to the next."""


class Assessment(NamedTuple):
    """A panel's outputs. All but the status and the failure mode are NaN if it cannot be built."""

    status: float  # 0 in the method's range, 1 outside it, 2 if it cannot be built
    stiffener_area: float
    ultimate_strength: float
    failure_mode: float
    capacity: float  # N/mm
    corroded_thickness: float
    plate_utilization: float
    stiffener_utilization: float
    buckling_utilization: float


@formula
def assessed(loaded: LoadedPanel, strength: Strength) -> Assessment:
    """Join a panel's strength with its properties and its buckling check."""
    properties = panel_properties(loaded.panel)
    one_or_nan = 1.0 if properties.buildable else math.nan
    return Assessment(
        1.0 - strength.in_range if properties.buildable else 2.0,
        one_or_nan * properties.stiffener_area,
        one_or_nan * strength.stress,
        strength.mode if properties.buildable else float(NO_MODE),
        one_or_nan * strength.stress * properties.built_thickness,
        one_or_nan * properties.corroded_thickness,
        one_or_nan * properties.plate_utilization,
        one_or_nan * properties.stiffener_utilization,
        one_or_nan * buckling_utilization(loaded),
    )


@functools.cache
def assessment_by(method: Callable[[Panel], Strength]) -> Callable[[LoadedPanel], Assessment]:
    """The formula that assesses a loaded panel with one strength method inlined."""

    def assessment(loaded: LoadedPanel) -> Assessment:
        return assessed(loaded, method(loaded.panel))

    assessment.__name__ = f"{method.__name__}_assessment"
    return formula(assessment)
