"""Ramberg and Osgood's metal under biaxial stress and shear, by Hencky's deformation theory. Tension is positive.

A strain is (p, q, γ) = (εx + εy, εx − εy, γxy), and a stress is (sp, sq, τ) = (½(σx + σy), ½(σx − σy), τxy).
In those terms the metal's compliance is diagonal.
"""

import math
from typing import NamedTuple

from ..compiler import jit_inline
from ..materials.library import POISSON
from ..materials.stress_strain import Metal

_IN_AREA, _IN_SHEAR = 2.0 * (1.0 - POISSON), 2.0 * (1.0 + POISSON)  # the elastic compliances, times E
_SHARPEST = 500.0  # the exponent that stands for a sharp yield, and still gives a smooth tangent
_ELASTIC = -20.0  # ln φ below which the plastic strain is lost in rounding

Triple = tuple[float, float, float]


class PointState(NamedTuple):
    """The tangent stiffness is diag(secant) − softening·softeningᵀ."""

    energy: float  # MPa: the work done on a unit of volume
    stress: Triple
    secant: Triple
    softening: Triple


@jit_inline
def _plastic_ratio(metal: Metal, exponent: float, mean: float, deviator: float) -> float:
    """φ, the equivalent plastic strain over σ̄/E, from (E·p)² and 3·E²·(q² + γ²).

    In ln φ the equation is concave, so Newton's method cannot overshoot from the lesser of its two asymptotes.
    """
    at_proof, per_proof = math.log(0.002 * metal.modulus / metal.proof), 1.0 / metal.proof**2
    elastic = 0.5 * math.log((mean / _IN_AREA**2 + deviator / _IN_SHEAR**2) * per_proof + 1e-300)
    log_ratio = at_proof + (exponent - 1.0) * elastic
    if log_ratio < _ELASTIC:
        return 0.0
    if log_ratio > 0.0:
        plastic = 0.5 * math.log((mean + deviator / 9.0) * per_proof)
        log_ratio = min(log_ratio, (at_proof + (exponent - 1.0) * plastic) / exponent)
    ratio = math.exp(log_ratio)
    for _ in range(40):
        in_area, in_shear = 1.0 / (_IN_AREA + ratio), 1.0 / (_IN_SHEAR + 3.0 * ratio)
        first, second = mean * in_area**2, deviator * in_shear**2
        excess = 0.5 * math.log((first + second) * per_proof) - (log_ratio - at_proof) / (exponent - 1.0)
        step = excess / (
            ratio * (first * in_area + 3.0 * second * in_shear) / (first + second) + 1.0 / (exponent - 1.0)
        )
        if abs(step) < 1e-4:
            return ratio * (1.0 + step)
        log_ratio += step
        ratio = math.exp(log_ratio)
    return ratio


@jit_inline
def point_state(metal: Metal, strain: Triple) -> PointState:
    """The energy, stress and tangent stiffness at a strain.

        E·p = (2(1 − ν) + φ)·sp;   E·q = (2(1 + ν) + 3φ)·sq;   E·γ = (2(1 + ν) + 3φ)·τ
        φ = 0.002·E·(σ̄/σ0)ⁿ/σ̄;   σ̄² = sp² + 3·sq² + 3·τ²

    Args:
        metal: E and σ0 [MPa], and n [-]
        strain: p, q and γ [-]

    Range: loading that is roughly proportional. A point that unloads goes back along its curve.
    Source: Hencky's theory with von Mises' stress σ̄, on the curve of Collette (2005), Eq 1.

    >>> along, across = 260 / 70_000 + 0.002, -0.3 * 260 / 70_000 - 0.001  # at the proof point, in simple tension
    >>> [round(part, 3) for part in point_state(Metal(70_000, 260, 30), (along + across, along - across, 0)).stress]
    [130.0, 130.0, 0.0]
    """
    (p, q, shear), modulus, exponent = strain, metal.modulus, min(metal.exponent, _SHARPEST)
    ratio = _plastic_ratio(metal, exponent, (modulus * p) ** 2, 3.0 * modulus**2 * (q * q + shear * shear))
    in_area, in_shear = modulus / (_IN_AREA + ratio), modulus / (_IN_SHEAR + 3.0 * ratio)
    mean, deviator, tau = in_area * p, in_shear * q, in_shear * shear
    distortion = deviator**2 + tau**2
    mises_squared = mean**2 + 3.0 * distortion
    energy = 0.5 * (_IN_AREA * mean**2 + _IN_SHEAR * distortion) + ratio * mises_squared * exponent / (exponent + 1.0)
    # Sherman and Morrison's inverse of the compliance, to which plastic flow adds one term along the normal.
    flow = (exponent - 1.0) * ratio / modulus
    scale = math.sqrt(flow / (mises_squared + flow * (in_area * mean**2 + 9.0 * in_shear * distortion) + 1e-300))
    softening = scale * in_area * mean, 3.0 * scale * in_shear * deviator, 3.0 * scale * in_shear * tau
    return PointState(energy / modulus, (mean, deviator, tau), (in_area, in_shear, in_shear), softening)
