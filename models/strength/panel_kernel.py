"""All that the models say of a loaded panel, in one formula, so that what they share is worked out once."""

import functools
import math
from collections.abc import Callable
from typing import NamedTuple

from ..compiler import formula
from ..panels.design_load_checks import LoadedPanel, buckling_check
from ..panels.geometry import Panel
from ..panels.properties import panel_properties
from .result import NO_MODE, Strength

SIZES = frozenset(
    {"span", "spacing", "plate_thickness", "stiffener_height", "web_thickness", "flange_width", "flange_thickness"}
)
"""The fields that change from one design of a grid to the next."""


class Assessment(NamedTuple):
    """NaN where the panel cannot be built."""

    status: float  # 0 in the method's range, 1 outside it, 2 if it cannot be built
    mass: float
    material_cost: float
    ultimate_strength: float
    failure_mode: float
    capacity: float  # N/mm
    corroded_thickness: float
    plate_utilization: float
    stiffener_utilization: float
    buckling_utilization: float


@formula
def assessed(loaded: LoadedPanel, strength: Strength) -> Assessment:
    own = panel_properties(loaded.panel)
    if_built = 1.0 if own.buildable else math.nan
    return Assessment(
        1.0 - strength.in_range if own.buildable else 2.0,
        if_built * own.mass,
        if_built * own.material_cost,
        if_built * strength.stress,
        strength.mode if own.buildable else float(NO_MODE),
        if_built * strength.stress * own.built_thickness,
        if_built * own.corroded_thickness,
        if_built * own.plate_utilization,
        if_built * own.stiffener_utilization,
        if_built * buckling_check(loaded).buckling_utilization,
    )


class GivenStrength(NamedTuple):
    loaded: LoadedPanel
    strength: Strength


@formula
def given_assessment(given: GivenStrength) -> Assessment:
    return assessed(given.loaded, given.strength)


@functools.cache
def assessment_by(method: Callable[[Panel], Strength]) -> Callable[[LoadedPanel], Assessment]:
    def assessment(loaded: LoadedPanel) -> Assessment:
        return assessed(loaded, method(loaded.panel))

    assessment.__name__ = f"{method.__name__}_assessment"
    return formula(assessment)
