"""The first-order reliability method (FORM), for a batch of cases at once.

The index is the distance, in standard normal space, from the origin to the nearest point of the
failure surface. Ship limit states are curved enough to have more than one locally nearest point,
so the search starts wherever a ray from the origin meets the surface early, and keeps the best.
From each start it takes Newton steps on the Lagrangian, shortened until a merit function falls.
No case's answer depends on the other cases in its batch.
"""

import functools
import itertools
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy import special

from ..array_types import Floats
from .standard_space import Cases, StandardSpace

INDEX_LIMIT = 37.0
"""Indices are capped here: beyond it a probability is too small for a float."""

_RADII = np.array([0.0, 0.5, 1, 2, 3, 4, 5, 6, 8, 10, 13, 17, 22, 29, INDEX_LIMIT])
# A ray gives a start if it meets the surface within this factor of the nearest, or at a point 1% as likely.
_START_FACTOR = 1.6
_DIFFERENCE_STEP = 1e-4
_TOLERANCE = 1e-5
_LONGEST_STEP = 3.0
_MOST_ITERATIONS = 200


class ConvergenceError(ArithmeticError):
    """A reliability solver did not reach a trustworthy answer."""


class DesignPoints(NamedTuple):
    """FORM's result for a batch of cases."""

    beta: Floats  # the index of each case; negative where the median fails
    point: Floats  # [case, variable], in standard normal space; NaN where the index is capped
    local_points: Floats  # [start, variable]: where each converged search ended, with repeats
    local_cases: Cases

    def distinct_points(self, case: int) -> Floats:
        """A case's distinct design points whose probability is at least 1% of the nearest one's, nearest first."""
        points = self.local_points[self.local_cases == case]
        distances = np.linalg.norm(points, axis=1)
        likely = special.log_ndtr(-distances) >= special.log_ndtr(-abs(self.beta[case])) + np.log(0.01)
        kept: list[Floats] = []
        for point in points[likely][np.argsort(distances[likely])]:
            if all(np.linalg.norm(point - other) > 0.01 for other in kept):
                kept.append(point)
        return np.array(kept)


class Expansion(NamedTuple):
    """The limit state's Taylor expansion, to second order, at each of some points."""

    value: Floats
    gradient: Floats
    hessian: Floats


def form(space: StandardSpace, more_rays: int = 0) -> DesignPoints:
    """The signed Hasofer-Lind index of each case, with its design point.

        β = sign g(0) · min |u| subject to g(u) = 0;   Pf ≈ Φ(−β)

    Args:
        space: the limit state g, of independent standard normal variables u [-]
        more_rays: how many random directions to search for design points, besides the usual ones [-]

    Range: |β| up to `INDEX_LIMIT`. The probability is exact only if the failure surface is a plane in u.
    Source: Hasofer and Lind, as given by Collette (2005), §2.3.3.3. The search is Scantling's; he uses Rackwitz and
    Fiessler's.

    >>> from scantling.models.probability.distributions import Variable
    >>> variables = {"r": Variable("normal", 10, 0.06), "s": Variable("normal", 8, 0.1)}
    >>> round(float(form(StandardSpace(lambda r, s: r - s, variables)).beta[0]), 3)  # Eq 6: 2 / √(0.6² + 0.8²)
    2.0
    """
    cases = np.arange(space.case_count)
    origin = np.zeros((len(cases), len(space.names)))
    at_origin = expand(space, origin, cases)
    if np.isnan(at_origin.value).any():
        raise ConvergenceError("the limit state has no value at the medians of its variables")
    sign = np.sign(at_origin.value)
    if not space.names:
        return DesignPoints(sign * INDEX_LIMIT, origin, origin[:0], cases[:0])

    starts, owner, reaches_surface = _starts(space, at_origin, more_rays)
    points, converged = _descend(space, starts, owner)
    distance = np.where(converged, np.linalg.norm(points, axis=1), np.inf)
    order = np.lexsort((distance, owner))
    best = order[np.searchsorted(owner[order], cases)]

    # A start on the surface bounds the index from above, so a worse answer cannot be the nearest point.
    bound = np.full(len(cases), np.inf)
    np.minimum.at(bound, owner[reaches_surface], np.linalg.norm(starts[reaches_surface], axis=1))
    if np.any((distance[best] > bound + 0.01) & (sign != 0)):
        raise ConvergenceError("FORM did not converge on the point of failure nearest to the medians; use a sampler")
    capped = distance[best] > INDEX_LIMIT
    beta, point = sign * np.minimum(distance[best], INDEX_LIMIT), np.where(capped[:, None], np.nan, points[best])
    return DesignPoints(beta, point, points[converged], owner[converged])


@functools.cache
def _stencil(size: int) -> Floats:
    """The offsets for finite differences: the centre, a step each way on each axis, and one for each pair of axes."""
    axes = np.eye(size)
    pairs = [axes[i] + axes[j] for i, j in itertools.combinations(range(size), 2)]
    return _DIFFERENCE_STEP * np.array([np.zeros(size), *axes, *-axes, *pairs])


def expand(space: StandardSpace, u: Floats, cases: Cases) -> Expansion:
    """The limit state and its first two derivatives at u[row, variable], by finite differences."""
    size = u.shape[1]
    values = space.margin(u[:, None, :] + _stencil(size), cases)
    centre, up, down, diagonal = np.split(values, [1, 1 + size, 1 + 2 * size], axis=1)
    hessian = np.empty((len(u), size, size))
    i, j = np.triu_indices(size, 1)
    with np.errstate(all="ignore"):
        hessian[:, range(size), range(size)] = up - 2 * centre + down
        hessian[:, i, j] = hessian[:, j, i] = diagonal - up[:, i] - up[:, j] + centre
        return Expansion(centre[:, 0], (up - down) / (2 * _DIFFERENCE_STEP), hessian / _DIFFERENCE_STEP**2)


def _starts(space: StandardSpace, at_origin: Expansion, more_rays: int) -> tuple[Floats, Cases, NDArray[np.bool_]]:
    """Starting points, the case of each, and whether it lies on the surface (if not, it is the origin)."""
    count, size = at_origin.gradient.shape
    sign = np.sign(at_origin.value)[:, None]
    downhill = -sign * at_origin.gradient
    # The steepest way, the way in which every variable worsens alike, and each variable alone.
    combined = np.stack([downhill, np.sign(downhill)], axis=1)
    with np.errstate(all="ignore"):
        combined = np.nan_to_num(combined / np.linalg.norm(combined, axis=2, keepdims=True))
    scattered = np.random.default_rng(0).standard_normal((more_rays, size))
    fixed = np.vstack([np.eye(size), -np.eye(size), scattered / np.linalg.norm(scattered, axis=1, keepdims=True)])
    rays = np.concatenate([combined, np.broadcast_to(fixed, (count, *fixed.shape))], axis=1)

    samples = (rays[:, :, None, :] * _RADII[1:, None]).reshape(count, -1, size)
    crossed = (sign * space.margin(samples, np.arange(count)) < 0).reshape(count, rays.shape[1], -1)
    interval = crossed.argmax(axis=2)
    inside = np.where(crossed.any(axis=2), _RADII[interval], np.inf)
    nearest = inside.min(axis=1, keepdims=True)
    furthest = np.maximum(_START_FACTOR * nearest, np.hypot(nearest, 3.0))
    owner, ray = np.nonzero(np.isfinite(inside) & (inside <= furthest))

    directions = rays[owner, ray]
    low, high = inside[owner, ray], _RADII[interval[owner, ray] + 1]
    for _ in range(16):
        middle = 0.5 * (low + high)
        beyond = (sign[owner] * space.margin((directions * middle[:, None])[:, None], owner) < 0)[:, 0]
        low, high = np.where(beyond, low, middle), np.where(beyond, middle, high)

    missed = np.flatnonzero(np.isinf(nearest[:, 0]))
    starts = np.vstack([directions * low[:, None], np.zeros((len(missed), size))])
    return starts, np.concatenate([owner, missed]), np.arange(len(starts)) < len(owner)


def _descend(space: StandardSpace, starts: Floats, owner: Cases) -> tuple[Floats, NDArray[np.bool_]]:
    """Move each start to a locally nearest point of the surface. Returns the points, and which of them converged."""
    points = starts.copy()
    converged = np.zeros(len(points), dtype=bool)
    active = np.arange(len(points))
    for _ in range(_MOST_ITERATIONS):
        local = expand(space, points[active], owner[active])
        with np.errstate(all="ignore"):
            slope = np.linalg.norm(local.gradient, axis=1)
            # Scaled so that the value is a distance.
            local = Expansion(
                local.value / slope, local.gradient / slope[:, None], local.hessian / slope[:, None, None]
            )
        usable = np.isfinite(slope + local.value + local.hessian.sum(axis=(1, 2)))
        active, slope, local = active[usable], slope[usable], Expansion(*(part[usable] for part in local))
        step = _newton_step(points[active], local)
        done = np.linalg.norm(step, axis=1) < _TOLERANCE
        converged[active[done]] = True
        points[active[done]] += step[done]
        active, slope, step = active[~done], slope[~done], step[~done]
        if not len(active):
            break
        local = Expansion(*(part[~done] for part in local))
        points[active] = _line_search(space, points[active], owner[active], step, local, slope)
        active = active[np.linalg.norm(points[active], axis=1) < 2 * INDEX_LIMIT]
    return points, converged


def _newton_step(u: Floats, local: Expansion) -> Floats:
    """The sum of a step along the normal to the surface, and a Newton step along it to the least distance."""
    normal = local.gradient
    identity = np.eye(u.shape[1])
    tangent = identity - normal[:, :, None] * normal[:, None, :]
    multiplier = -np.sum(u * normal, axis=1)
    curvature, axes = np.linalg.eigh(identity + multiplier[:, None, None] * (tangent @ local.hessian @ tangent))
    pull = (tangent @ u[:, :, None]).transpose(0, 2, 1) @ axes
    # Where the distance curves downwards, plain Newton would climb to a saddle.
    along = -axes @ (pull[:, 0] / np.maximum(np.abs(curvature), 1e-3))[:, :, None]
    return along[:, :, 0] - local.value[:, None] * normal


def _line_search(
    space: StandardSpace, u: Floats, cases: Cases, step: Floats, local: Expansion, slope: Floats
) -> Floats:
    """The next points. Each step is halved until it lowers the merit function ½·|u|² + penalty·|g|."""
    penalty = 2 * np.linalg.norm(u, axis=1) + 2 * np.abs(local.value) + 1
    merit = 0.5 * np.sum(u * u, axis=1) + penalty * np.abs(local.value)
    step = step * np.minimum(1.0, _LONGEST_STEP / np.linalg.norm(step, axis=1))[:, None]
    result = u.copy()
    pending = np.arange(len(u))

    def gap(points: Floats) -> Floats:
        return space.margin(points[:, None], cases[pending])[:, 0] / slope[pending]

    for halvings in range(24):
        trial = u[pending] + step[pending] * 0.5**halvings
        with np.errstate(all="ignore"):
            # A good step along a curved surface leaves it; return before judging the step.
            drift = np.clip(gap(trial), -(0.5**halvings), 0.5**halvings)
            trial -= drift[:, None] * local.gradient[pending]
            trial_merit = 0.5 * np.sum(trial * trial, axis=1) + penalty[pending] * np.abs(gap(trial))
        better = trial_merit <= merit[pending] + 1e-10
        result[pending[better]] = trial[better]
        pending = pending[~better]
        if not len(pending):
            break
    return result
