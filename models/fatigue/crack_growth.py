"""The life of an aluminium butt weld as a crack's initiation and growth (Collette 2005, ch. 5). In mm and MPa."""

import functools
import math
from collections.abc import Callable
from typing import Any

import numpy as np
import scipy

from ..array_types import Floats

FATIGUE_STRENGTH, _BASQUIN_SLOPE, _NOTCH_RADIUS = 791.0, 1 / 0.15, 0.25  # Collette, Table 36
_PARIS_CONSTANT, _PARIS_SLOPE, _FIRST_DEPTH, _FIRST_ASPECT = 1.24e-14, 4.01, 0.5, 15.0  # Collette, Table 37
_LAST_DEPTH = 0.8  # of the thickness, where Newman and Raju's fit ends
_SURFACE_DEPTH = 0.15  # mm, at which Mk is taken for the crack's ends

Intensities = Callable[[float, float], tuple[float, float]]
"""K for a unit stress, at the deepest point and at the surface, from a crack's depth and half-length."""


def toe_concentration(thickness: Any, weld_angle: Any) -> Floats:
    """The elastic stress concentration at the toe of a butt weld under axial load, at the worst notch radius.

        Kt = 1 + 0.27·(tan θ)^¼·√(t/r);   r = 0.25 mm

    Args:
        thickness: t [mm]
        weld_angle: θ, of the flank [°]

    Range: 0° < θ < 90°. The source uses 30° and 45°.
    Source: Ho and Lawrence, as given by Collette (2005), Eq 72. Its exponent reads 4, but his Table 36 needs ¼.

    >>> round(float(toe_concentration(9.5, 30)), 2)  # Table 36
    2.45
    """
    return 1 + 0.27 * np.tan(np.radians(weld_angle)) ** 0.25 * np.sqrt(thickness / _NOTCH_RADIUS)


def notch_factor(thickness: Any, weld_angle: Any) -> Floats:
    """The fatigue notch factor of the toe: Peterson's, at the notch radius that makes it greatest.

        Kf = 1 + (Kt − 1)/2

    Args:
        thickness: t [mm]
        weld_angle: θ, of the flank [°]

    Range: that of `toe_concentration`.
    Source: Collette (2005), Eq 70.

    >>> round(float(notch_factor(9.5, 30)), 2)  # Table 36
    1.73
    """
    return 1 + (toe_concentration(thickness, weld_angle) - 1) / 2


def newman_raju(depth: float, half_length: float, thickness: float) -> tuple[float, float]:
    """K of a semi-elliptical surface crack under unit tension, at its deepest point and at the surface [√mm].

        K = (M₁ + M₂·z² + M₃·z⁴)·g·f·√(π·a/Q);   Q = 1 + 1.464·r^1.65;   z = a/t;   r = min(a/c, c/a)

        a ≤ c:  M₁ = 1.13 − 0.09·r;   M₂ = 0.89/(0.2 + r) − 0.54;   M₃ = 0.5 − 1/(0.65 + r) + 14·(1 − r)²⁴
                g·f = 1 at the deepest point, and (1.1 + 0.35·z²)·√r at the surface
        a > c:  M₁ = √r·(1 + 0.04·r);   M₂ = 0.2·r⁴;   M₃ = −0.11·r⁴
                g·f = √r at the deepest point, and 1.1 + 0.35·r·z² at the surface

    Args:
        depth: a [mm]
        half_length: c [mm]
        thickness: t [mm]

    Range: a plate much wider than the crack. Scantling uses it up to a/t = 0.8.
    Source: Newman and Raju (1981), as given by Collette (2005), Eq 73 and 74. He omits M, g and f for a > c, which
    were checked against other programs only.

    >>> [round(k, 3) for k in newman_raju(1.0, 1.0, 1000.0)]  # 1.04·√(π/2.464), and 1.1 times that
    [1.174, 1.292]
    """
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
    """The factor by which a weld's toe raises K in tension, for the worst case of a wide weld.

        Mk = 0.615·z^−0.31 up to z = 0.073, and 0.83·z^−0.2 beyond;   Mk ≥ 1

    Args:
        depth_ratio: z, the crack's depth over the thickness [-]

    Range: a weld more than twice as wide, toe to toe, as the plate is thick.
    Source: Maddox, as given in the JCSS Probabilistic Model Code, fatigue chapter, Annex A.2. Collette (2005) uses
    the three-dimensional factors of BS 7910 instead.

    >>> round(toe_magnification(0.1), 3)  # 0.83 × 10^0.2
    1.315
    """
    return max(0.615 * depth_ratio**-0.31 if depth_ratio <= 0.073 else 0.83 * depth_ratio**-0.2, 1.0)


def paris_integral(
    intensities: Intensities, depth: float, half_length: float, last_depth: float, slope: float
) -> float:
    """N·C·Sᵐ for a surface crack that grows in depth and in length by Paris's law, under a stress range S.

        da/dN = C·(S·Ka)ᵐ and dc/dN = C·(S·Kc)ᵐ, so N·C·Sᵐ = ∫ da / Kaᵐ, with dc/da = (Kc/Ka)ᵐ

    Args:
        intensities: gives Ka and Kc, for a unit stress [√mm]
        depth, half_length: a and c at the start [mm]
        last_depth: a at the end [mm]
        slope: m [-]

    Range: no threshold, and no crack closure.
    Source: Paris and Erdogan (1963), as given by Collette (2005), Eq 71.

    >>> round(float(paris_integral(lambda a, c: (a**0.5, a**0.5), 1.0, 1.0, 4.0, 4)), 4)  # ∫ da/a² = 1 − ¼
    0.75
    """

    def rates(crack_depth: float, state: Floats) -> list[float]:
        deepest, surface = intensities(crack_depth, state[0])
        return [(surface / deepest) ** slope, deepest**-slope]

    return scipy.integrate.solve_ivp(rates, (depth, last_depth), [half_length, 0.0], rtol=1e-7, atol=1e-12).y[1, -1]


def growth_integral(thickness: float) -> float:
    """`paris_integral` for a crack at a butt weld's toe, from a depth of 0.5 mm to 80% of the thickness."""

    def intensities(depth: float, half_length: float) -> tuple[float, float]:
        deepest, surface = newman_raju(depth, half_length, thickness)
        return deepest * toe_magnification(depth / thickness), surface * toe_magnification(_SURFACE_DEPTH / thickness)

    first_half_length = _FIRST_ASPECT * _FIRST_DEPTH
    return paris_integral(intensities, _FIRST_DEPTH, first_half_length, _LAST_DEPTH * thickness, _PARIS_SLOPE)


@functools.cache
def _growth_by_thickness() -> Callable[[Any], Any]:
    """`growth_integral` interpolated against the thickness. It is NaN below 0.625 mm and above 512 mm."""
    thicknesses = np.geomspace(_FIRST_DEPTH / _LAST_DEPTH, 512, 80)
    integrals = [0.0, *map(growth_integral, thicknesses[1:])]
    return scipy.interpolate.PchipInterpolator(thicknesses, integrals, extrapolate=False)


def _lives(moment: Callable[[float], Any], thickness: Any, weld_angle: Any, notch_mean_stress: Any) -> tuple[Any, Any]:
    """Cycles to start a crack, by Basquin's law, and to grow it, by Paris's. Each is summed by Miner's rule.

        Ni = ½·((σf − σm)/Kf)^k / E[σa^k];   σf = 791 MPa;   k = 1/0.15
        Np = ∫ da/Kaᵐ / (C·2ᵐ·E[σaᵐ]);   C = 1.24e-14;   m = 4.01

    Args:
        moment: gives E[σaᵖ], the mean of a power p of the nominal stress amplitude [MPaᵖ]
        thickness: t [mm]
        weld_angle: θ, of the flank [°]
        notch_mean_stress: σm [MPa]

    Range: aluminium butt welds whose strain is mainly elastic, with Ni above some 10⁵ cycles.
    Source: Collette (2005), Eq 67 and 71, with the constants of Tables 36 and 37.

    >>> f"{_lives(lambda power: 50.0**power, 9.5, 30, 125)[0]:.2g}"  # ½·(666 / 1.725 / 50)^6.67
    '4.1e+05'
    """
    endurance = (FATIGUE_STRENGTH - notch_mean_stress) / notch_factor(thickness, weld_angle)
    growth = np.nan_to_num(_growth_by_thickness()(thickness))  # thinner plate is through once the crack starts
    return (
        0.5 * endurance**_BASQUIN_SLOPE / moment(_BASQUIN_SLOPE),
        growth / (_PARIS_CONSTANT * 2**_PARIS_SLOPE * moment(_PARIS_SLOPE)),
    )


def cycles_to_failure(moment: Callable[[float], Any], thickness: Any, weld_angle: Any, mean_stress: Any) -> Floats:
    """Cycles to start a crack plus those to grow it. `moment(p)` is the mean p-th power of the stress amplitude."""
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
