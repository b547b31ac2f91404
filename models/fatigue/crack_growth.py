"""The life of an aluminium butt weld as a crack's initiation and growth (Collette 2005, ch. 5). In mm and MPa."""

import functools
import math
from collections.abc import Callable
from typing import Any

import numpy as np
from scipy import integrate, interpolate

from ..array_types import Floats

FATIGUE_STRENGTH, _BASQUIN_SLOPE, _NOTCH_RADIUS = 791.0, 1 / 0.15, 0.25  # Table 36
_PARIS_CONSTANT, _PARIS_SLOPE, _FIRST_DEPTH, _FIRST_ASPECT = 1.24e-14, 4.01, 0.5, 15.0  # Table 37
_LAST_DEPTH = 0.8  # of the thickness, where Newman and Raju's fit ends
_SURFACE_DEPTH = 0.15  # at which Mk is taken for the crack's ends

Intensities = Callable[[float, float], tuple[float, float]]
"""K for a unit stress, at the deepest point and at the surface, from a crack's depth and half-length."""


def toe_concentration(thickness: Any, weld_angle: Any) -> Floats:
    """Kt of Eq 72, whose exponent is ¼, at the worst notch radius."""
    return 1 + 0.27 * np.tan(np.radians(weld_angle)) ** 0.25 * np.sqrt(thickness / _NOTCH_RADIUS)


def notch_factor(thickness: Any, weld_angle: Any) -> Floats:
    """Kf of Eq 70."""
    return 1 + (toe_concentration(thickness, weld_angle) - 1) / 2


def newman_raju(depth: float, half_length: float, thickness: float) -> tuple[float, float]:
    """K for unit tension in a wide plate, at the deepest point and at the surface (Eq 73, 74)."""
    z, ratio = depth / thickness, min(depth / half_length, half_length / depth)
    if depth <= half_length:
        third = 0.5 - 1 / (0.65 + ratio) + 14 * (1 - ratio) ** 24
        boundary = 1.13 - 0.09 * ratio + (0.89 / (0.2 + ratio) - 0.54) * z**2 + third * z**4
        deepest, surface = 1.0, (1.1 + 0.35 * z**2) * math.sqrt(ratio)
    else:
        boundary = math.sqrt(ratio) * (1 + 0.04 * ratio) + ratio**4 * (0.2 * z**2 - 0.11 * z**4)
        deepest, surface = math.sqrt(ratio), 1.1 + 0.35 * ratio * z**2
    common = boundary * math.sqrt(math.pi * depth / (1 + 1.464 * ratio**1.65))
    return common * deepest, common * surface


def toe_magnification(depth_ratio: float) -> float:
    """Maddox's Mk in tension, for a weld at least twice as wide as the plate is thick: the worst."""
    return max(0.615 * depth_ratio**-0.31 if depth_ratio <= 0.073 else 0.83 * depth_ratio**-0.2, 1.0)


def paris_integral(
    intensities: Intensities, depth: float, half_length: float, last_depth: float, slope: float
) -> float:
    """N · C · S^m for a surface crack that grows in depth and in length."""

    def rates(own_depth: float, state: Floats) -> list[float]:
        deepest, surface = intensities(own_depth, state[0])
        return [(surface / deepest) ** slope, deepest**-slope]

    return integrate.solve_ivp(rates, (depth, last_depth), [half_length, 0.0], rtol=1e-7, atol=1e-12).y[1, -1]


def growth_integral(thickness: float) -> float:
    def intensities(depth: float, half_length: float) -> tuple[float, float]:
        deepest, surface = newman_raju(depth, half_length, thickness)
        return deepest * toe_magnification(depth / thickness), surface * toe_magnification(_SURFACE_DEPTH / thickness)

    return paris_integral(
        intensities, _FIRST_DEPTH, _FIRST_ASPECT * _FIRST_DEPTH, _LAST_DEPTH * thickness, _PARIS_SLOPE
    )


@functools.cache
def _growth_by_thickness() -> Callable[[Any], Any]:
    thicknesses = np.geomspace(_FIRST_DEPTH / _LAST_DEPTH, 512, 80)
    return interpolate.PchipInterpolator(thicknesses, [0.0, *map(growth_integral, thicknesses[1:])], extrapolate=False)


def _lives(moment: Callable[[float], Any], thickness: Any, weld_angle: Any, notch_mean_stress: Any) -> tuple[Any, Any]:
    """Cycles to start a crack (Eq 67) and to grow it (Eq 71), from the mean of each power of the amplitude."""
    endurance = (FATIGUE_STRENGTH - notch_mean_stress) / notch_factor(thickness, weld_angle)
    growth = np.nan_to_num(_growth_by_thickness()(thickness))  # thinner plate is through once the crack starts
    return (
        0.5 * endurance**_BASQUIN_SLOPE / moment(_BASQUIN_SLOPE),
        growth / (_PARIS_CONSTANT * 2**_PARIS_SLOPE * moment(_PARIS_SLOPE)),
    )


def cycles_to_failure(moment: Callable[[float], Any], thickness: Any, weld_angle: Any, mean_stress: Any) -> Floats:
    """`moment` gives the mean of a power of the stress amplitude."""
    return np.add(*_lives(moment, thickness, weld_angle, mean_stress))


def butt_weld_life(
    stress_range: float, thickness: float, *, weld_angle: float = 30.0, notch_mean_stress: float = 125.0
) -> tuple[float, float]:
    """Mean cycles to start a crack at the toe of an aluminium butt weld, and to grow it through 80% of the plate.

    `stress_range` is nominal and constant. `weld_angle` is the flank's, in degrees.
    """
    if not (0 < stress_range < math.inf and 0 < thickness <= 500 and 0 < weld_angle < 90):
        raise ValueError("give a positive stress_range, a thickness up to 500 mm, and a weld_angle between 0 and 90")
    if not notch_mean_stress < FATIGUE_STRENGTH:
        raise ValueError(f"notch_mean_stress must be below {FATIGUE_STRENGTH:g} MPa")
    start, growth = _lives(lambda power: (stress_range / 2) ** power, thickness, weld_angle, notch_mean_stress)
    return float(start), float(growth)
