"""Smith's progressive collapse: the greatest moment that a section bears as its curvature grows.

A positive curvature stretches what is above the neutral axis. Units are N and mm.
"""

import math
from typing import NamedTuple

import numpy as np

from ..array_types import Floats
from ..compiler import formula, jit_inline, jit_no_refcount, kernel
from ..reductions import total
from .curves.table import AT_CORNER, FAILURE, PER_REFERENCE
from .elements import Hulls, Points, elastic_axis, elements, fully_plastic_moment
from .equilibrium import Girder, State, equilibrium, girder_of, look_up, point_stress, table_start

# The net force that is accepted, over the sum of the forces' magnitudes. The moment is corrected for it to first order.
_SEARCH_TOLERANCE, _TRACE_TOLERANCE = 1e-3, 1e-10
_GROWTH = 1.13  # of the curvature, from step to step
_GOLDEN = (math.sqrt(5.0) - 1.0) / 2.0
_REFINEMENTS = 10
_NEAR_PEAK = 0.96  # a local maximum is refined if above this share of the best, since it may be higher between steps


class Peak(NamedTuple):
    """The state of greatest moment, and whether a fracture ends the rise there."""

    state: State
    by_fracture: bool


@jit_inline
def strain_ratio(points: Points, girder: Girder, i: int, state: State) -> float:
    """A point's strain over that at which it fails. A corner in compression does not count as failing."""
    strain = state.curvature * (points.level[i] - state.axis)
    if strain < 0.0 and points.place[i] == AT_CORNER:
        return 0.0
    return abs(strain) / girder.tables[table_start(girder, i, strain) + FAILURE]


@jit_no_refcount
def failing_row(points: Points, girder: Girder, peak: Peak) -> int:
    """The row that is nearest to fracture, if that ends the rise; or else the one furthest past its peak strain."""
    worst, worst_ratio = 0, -1.0
    for i in range(len(points.level)):
        stretched = peak.state.curvature * (points.level[i] - peak.state.axis) > 0.0
        ratio = strain_ratio(points, girder, i, peak.state)
        if stretched == peak.by_fracture and ratio > worst_ratio:
            worst, worst_ratio = i, ratio
    return points.row[worst]


@jit_no_refcount
def curvature_scales(points: Points, girder: Girder, axis: float, sign: float) -> tuple[float, float]:
    """Two curvatures that scale the search [1/mm].

    At the first, a point reaches its table's reference strain. The second is the greatest yield strain over half the
    section's depth.
    """
    per_curvature = yield_strain = 0.0
    for i in range(len(points.level)):
        lever = sign * (points.level[i] - axis)
        per_curvature = max(per_curvature, abs(lever) * girder.tables[table_start(girder, i, lever) + PER_REFERENCE])
        yield_strain = max(yield_strain, points.squash[i] / points.stiffness[i])
    return 1.0 / per_curvature, 2.0 * yield_strain / (girder.highest - girder.lowest)


@formula
def _moment_if_intact(state: State) -> float:
    """The moment, or zero once an element has fractured."""
    return 0.0 if state.fractured else state.moment


@jit_no_refcount
def _refined_peak(girder: Girder, before: State, best: State, after: State) -> Peak:
    """Golden-section search for the greatest moment between two steps, which may be just before a fracture."""
    for _ in range(_REFINEMENTS):
        ahead = abs(after.curvature - best.curvature) > abs(best.curvature - before.curvature)
        outer = after if ahead else before
        share = 1.0 - _GOLDEN
        curvature = best.curvature + share * (outer.curvature - best.curvature)
        trial = equilibrium(girder, curvature, best.axis + share * (outer.axis - best.axis), _SEARCH_TOLERANCE, False)
        if _moment_if_intact(trial) > _moment_if_intact(best):
            before, best, after = (best, trial, after) if ahead else (before, trial, best)
        else:
            before, after = (before, trial) if ahead else (trial, after)
    return Peak(best, after.fractured)


@jit_no_refcount
def ultimate_moment(points: Points, girder: Girder, axis: float, sign: float) -> Peak:
    """The greatest moment before any element fractures, for a curvature of the given sign.

    The curvature grows from the elastic `axis`, and each local maximum is refined. The search ends at a fracture, or
    at 40 times the yield curvature. A falling moment ends it beyond 6 times, or beyond twice if 15% below the peak.
    """
    first, at_yield = curvature_scales(points, girder, axis, sign)
    before = State(0.0, axis, 0.0, False)
    current = equilibrium(girder, 0.3 * sign * min(first, at_yield), axis, _SEARCH_TOLERANCE, False)
    peak = Peak(before, False)
    for step in range(200):
        # The first steps are long, since the moment cannot peak so early.
        curvature = current.curvature * (1.5 if step < 2 else _GROWTH)
        guess = current.axis + (current.axis - before.axis if step > 2 else 0.0)
        after = equilibrium(girder, curvature, min(max(guess, girder.lowest), girder.highest), _SEARCH_TOLERANCE, False)
        is_maximum = _moment_if_intact(before) <= _moment_if_intact(current) > _moment_if_intact(after)
        if is_maximum and current.moment > _NEAR_PEAK * peak.state.moment:
            local_peak = _refined_peak(girder, before, current, after)
            peak = local_peak if local_peak.state.moment > peak.state.moment else peak
        falling, yield_multiple = after.moment < current.moment, abs(curvature) / at_yield
        is_well_past = yield_multiple > 6.0 or (yield_multiple > 2.0 and after.moment < 0.85 * peak.state.moment)
        if after.fractured or yield_multiple > 40.0 or (falling and is_well_past):
            return Peak(after, False) if _moment_if_intact(after) > peak.state.moment else peak
        before, current = current, after
    return peak


class Collapse(NamedTuple):
    """One design's results, in N and mm. A row is the one that `failing_row` gives."""

    area: float
    axis: float
    rigidity: float  # E·I
    plastic_moment: float
    hogging: float
    hogging_by_fracture: float
    hogging_row: float
    sagging: float
    sagging_by_fracture: float
    sagging_row: float


@kernel
def collapse_of_each(hulls: Hulls, results: Floats) -> None:
    """Fill results[field of Collapse, design] with the section's properties and its capacities both ways."""
    tables = hulls.tables.reshape(-1)
    for design in range(len(hulls.rows)):
        points = elements(hulls, design, 1.0 + 0.0j)
        girder = girder_of(points, tables)
        axis, rigidity = elastic_axis(points)
        results[0, design], results[1, design], results[2, design] = total(points.area), axis, rigidity
        results[3, design] = fully_plastic_moment(points)
        for field, sign in ((4, 1.0), (7, -1.0)):
            peak = ultimate_moment(points, girder, axis, sign)
            results[field, design], results[field + 1, design] = peak.state.moment, peak.by_fracture
            results[field + 2, design] = failing_row(points, girder, peak)


@kernel
def trace(hulls: Hulls, turn: complex, steps: int) -> tuple[Floats, Floats]:
    """The moment-curvature path of the first design, rotated by `turn`, to twice the positive curvature of its peak.

    Returns [step, (curvature, axis, moment, moment about the other axis, net force)], and the greatest `strain_ratio`
    by [step, row]. The peak is at index `steps`; after it, fractured elements carry nothing.
    """
    points = elements(hulls, 0, turn)
    girder = girder_of(points, hulls.tables.reshape(-1))
    axis, _ = elastic_axis(points)
    peak = ultimate_moment(points, girder, axis, 1.0).state
    path, strain_ratios = np.zeros((2 * steps + 1, 5)), np.zeros((2 * steps + 1, len(hulls.sections)))
    path[0, 1] = axis
    for step in range(1, 2 * steps + 1):
        guess = peak.axis if step == steps else axis
        state = equilibrium(girder, peak.curvature * step / steps, guess, _TRACE_TOLERANCE, step > steps)
        axis = state.axis
        look_up(girder, state.curvature, axis)
        path[step, 0], path[step, 1], path[step, 2] = state.curvature, axis, state.moment
        for i in range(len(points.level)):
            strain = state.curvature * (points.level[i] - axis)
            force = points.area[i] * point_stress(girder, i, strain, step > steps)[0]
            path[step, 3] += force * (points.across[i] - points.across[0])
            path[step, 4] += force
            row = points.row[i]
            strain_ratios[step, row] = max(strain_ratios[step, row], strain_ratio(points, girder, i, state))
    return path, strain_ratios
