"""The second-order reliability method: FORM's index, corrected for the curvature of the failure surface.

The surface is taken as a paraboloid at the design point. Its probability is found by the saddlepoint
approximation in Barndorff-Nielsen's form, which, unlike Breitung's formula, is finite for any curvature.
"""

from typing import NamedTuple

import numpy as np

from ..array_types import Floats
from .form import INDEX_LIMIT, DesignPoints, expand
from .standard_space import Cases, StandardSpace

_PROBE_TOLERANCE = 0.25  # standard deviations, at one from the design point
_CORNER_CURVATURE = 100.0  # finite differences across a corner give thousands


class _Paraboloid(NamedTuple):
    normal: Floats  # [case, variable], towards safety
    curvatures: Floats  # [case, axis]; the normal is among the axes, with none
    axes: Floats  # [case, variable, axis]


def _paraboloid(space: StandardSpace, points: Floats, cases: Cases) -> _Paraboloid:
    local = expand(space, points, cases)
    slope = np.linalg.norm(local.gradient, axis=1)[:, None]
    normal = local.gradient / slope
    tangent = np.eye(len(space.names)) - normal[:, :, None] * normal[:, None, :]
    curvatures, axes = np.linalg.eigh(tangent @ local.hessian @ tangent)
    return _Paraboloid(normal, curvatures / slope, tangent @ axes)


def sorm(space: StandardSpace, first_order: DesignPoints) -> Floats:
    """The second-order index of each case, from the principal curvatures at FORM's design point."""
    beta = first_order.beta.copy()
    cases = np.flatnonzero(np.abs(beta) < INDEX_LIMIT)
    if len(cases) and len(space.names) > 1:
        beta[cases] = paraboloid_index(beta[cases], _paraboloid(space, first_order.point[cases], cases).curvatures)
    return np.clip(beta, -INDEX_LIMIT, INDEX_LIMIT)


def has_corner(space: StandardSpace, first_order: DesignPoints) -> bool:
    """Whether the failure surface has a corner at the first case's design point."""
    curvatures = _paraboloid(space, first_order.point[:1], np.arange(1)).curvatures
    return bool(np.abs(curvatures).max() > _CORNER_CURVATURE)


def is_paraboloid(space: StandardSpace, first_order: DesignPoints) -> bool:
    """Whether the first case's surface keeps to its paraboloid for a standard deviation along each principal axis."""
    normal, curvatures, axes = (part[0] for part in _paraboloid(space, first_order.point[:1], np.arange(1)))
    steps = np.vstack([axes.T, -axes.T])
    rise = 0.5 * np.tile(curvatures, 2) * np.sum(steps**2, axis=1)
    surface = first_order.point[0] + steps - rise[:, None] * normal
    probes = np.stack([surface + _PROBE_TOLERANCE * normal, surface - _PROBE_TOLERANCE * normal])
    safe_side, failed_side = space.margin(probes, np.zeros(2, np.intp))
    return bool(np.all(safe_side > 0) and np.all(failed_side < 0))


def paraboloid_index(beta: Floats, curvatures: Floats) -> Floats:
    """The index of the failure region u − ½·Σ κ·y² > β, by the saddlepoint approximation.

        index = w + ln(v/w) / w;   w = sign t · √(2·(t·β − K(t)));   v = t·√K″(t)
        K(t) = ½·t² − ½·Σ ln(1 + κ·t), the cumulant function of the left side;   t solves K′(t) = β

    Args:
        beta: β, FORM's index of each case [-]
        curvatures: κ of each case and axis, positive where the surface bends towards failure [-]

    Range: any curvature. Near t = 0 the formula's limit is used.
    Source: Barndorff-Nielsen's form of the approximation. The original was not seen.

    >>> round(float(paraboloid_index(np.array([3.0]), np.array([[0.1]]))[0]), 2)  # Breitung: Pf = Φ(−3) / √1.3
    3.04
    """
    low = -1 / np.maximum(curvatures.max(axis=1), 1e-3)
    high = 1 / np.maximum(-curvatures.min(axis=1), 1e-3)
    for _ in range(60):  # to K'(t) = β
        middle = 0.5 * (low + high)
        is_short = middle - 0.5 * np.sum(curvatures / (1 + curvatures * middle[:, None]), axis=1) < beta
        low, high = np.where(is_short, middle, low), np.where(is_short, high, middle)
    t = 0.5 * (low + high)
    bent = curvatures * t[:, None]
    variance = 1 + 0.5 * np.sum((curvatures / (1 + bent)) ** 2, axis=1)
    with np.errstate(all="ignore"):
        w = np.sign(t) * np.sqrt(t**2 + np.sum(np.log1p(bent) - bent / (1 + bent), axis=1))
        index = w + np.log(t * np.sqrt(variance) / w) / w
    at_the_mean = t * np.sqrt(variance) - np.sum(curvatures**3, axis=1) / (6 * variance**1.5)
    return np.where(np.abs(t) < 1e-4, at_the_mean, index)
