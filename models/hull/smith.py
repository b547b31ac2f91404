"""Smith's progressive collapse: plane sections stay plane, and each element follows its own curve.

A positive curvature stretches what is above the neutral axis. Units are N and mm.
"""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..array_types import Floats
from ..compiler import formula, jit_callable, jit_no_refcount, kernel
from .curves.table import AT_CORNER, FAILURE, PER_REFERENCE, TABLE_SIZE, look_up
from .elements import Hulls, Points, elastic_axis, elements, fully_plastic_moment

# The net force that is accepted, over the sum of the forces' sizes. The moment is corrected for it to first order.
_QUICK, _EXACT = 1e-3, 1e-10
_GROWTH = 1.13  # of the curvature, from step to step
_GOLDEN = (math.sqrt(5.0) - 1.0) / 2.0
_REFINEMENTS = 10
_RIVAL_PEAK = 0.96  # a lesser hump may still hide the highest point


class Girder(NamedTuple):
    points: Points
    tables: Floats  # all of them, end to end
    starts: NDArray[np.int64]  # of each point's table for compression; that for tension follows it
    lowest: float
    highest: float


class State(NamedTuple):
    curvature: float
    axis: float
    moment: float  # the way of the curvature
    torn: bool  # whether an element is past its fracture strain


class Peak(NamedTuple):
    state: State
    by_fracture: bool


@jit_callable
def girder_of(hulls: Hulls, design: int, turn: complex) -> Girder:
    points = elements(hulls, design, turn)
    starts = np.empty(len(points.level), np.int64)
    for i in range(len(starts)):
        starts[i] = (2 * points.row[i] + points.place[i]) * 2 * TABLE_SIZE
    return Girder(points, hulls.tables.reshape(-1), starts, points.level.min(), points.level.max())


@formula
def _start(compression_start: int, strain: float) -> int:
    return compression_start + (TABLE_SIZE if strain > 0.0 else 0)


@formula
def point_stress(tables: Floats, compression_start: int, strain: float, tearing: bool) -> tuple[float, float, bool]:
    """Stress (tension positive), tangent modulus, and whether the point is past its fracture strain."""
    start = _start(compression_start, strain)
    stress, tangent = look_up(tables, start, abs(strain))
    torn = strain > tables[np.uint64(start + FAILURE)]
    intact = 0.0 if torn & tearing else 1.0
    return intact * math.copysign(stress, strain), intact * tangent, torn


@jit_no_refcount
def balance(girder: Girder, curvature: float, guess: float, tolerance: float, tearing: bool) -> State:
    """Move the neutral axis until the forces cancel, by Newton's method within a bracket."""
    low, high, axis = girder.lowest, girder.highest, guess
    levels, areas, tables, starts = girder.points.level, girder.points.area, girder.tables, girder.starts
    moment, torn, depth = 0.0, False, high - low
    for iteration in range(80):
        force = size = moment = stiffness = stiffness_moment = 0.0
        torn = False
        for i in range(len(levels)):
            lever = levels[i] - axis
            stress, tangent, own_torn = point_stress(tables, starts[i], curvature * lever, tearing)
            own = stress * areas[i]
            force += own
            size += abs(own)
            moment += own * lever
            stiffness += tangent * areas[i]
            stiffness_moment += tangent * areas[i] * lever
            torn |= own_torn
        low, high = (axis, high) if force * curvature > 0.0 else (low, axis)
        newton = axis + force / (curvature * stiffness)
        if stiffness > 0.0 and abs(force) <= tolerance * size and abs(newton - axis) <= 3.0 * tolerance * depth:
            return State(curvature, newton, abs(moment - force * stiffness_moment / stiffness), torn)
        if abs(force) <= 1e-3 * tolerance * size or high - low < 1e-3 * tolerance * depth:
            break
        axis = newton if stiffness > 0.0 and low < newton < high and iteration < 12 else 0.5 * (low + high)
    return State(curvature, axis, abs(moment), torn)


@jit_no_refcount
def usage(girder: Girder, i: int, state: State) -> float:
    """A point's strain over that at which it fails. A corner in compression does not count as failing."""
    strain = state.curvature * (girder.points.level[i] - state.axis)
    if strain < 0.0 and girder.points.place[i] == AT_CORNER:
        return 0.0
    return abs(strain) / girder.tables[_start(girder.starts[i], strain) + FAILURE]


@jit_no_refcount
def failing_row(girder: Girder, peak: Peak) -> int:
    """The one that is about to tear, or else the one that is furthest past its own peak."""
    worst, most = 0, -1.0
    for i in range(len(girder.points.level)):
        stretched = peak.state.curvature * (girder.points.level[i] - peak.state.axis) > 0.0
        if stretched == peak.by_fracture and usage(girder, i, peak.state) > most:
            worst, most = i, usage(girder, i, peak.state)
    return girder.points.row[worst]


@jit_no_refcount
def curvature_scales(girder: Girder, axis: float, sign: float) -> tuple[float, float]:
    """The elastic curvature at which the first point leaves its curve's rise, and that at which the edge yields."""
    soonest = yield_strain = 0.0
    for i in range(len(girder.points.level)):
        lever = sign * (girder.points.level[i] - axis)
        soonest = max(soonest, abs(lever) * girder.tables[_start(girder.starts[i], lever) + PER_REFERENCE])
        yield_strain = max(yield_strain, girder.points.squash[i] / girder.points.stiffness[i])
    return 1.0 / soonest, 2.0 * yield_strain / (girder.highest - girder.lowest)


@formula
def _worth(state: State) -> float:
    return 0.0 if state.torn else state.moment


@jit_no_refcount
def _refine(girder: Girder, before: State, best: State, after: State) -> Peak:
    """Golden-section search between two steps, which also finds the brink of a fracture."""
    for _ in range(_REFINEMENTS):
        ahead = abs(after.curvature - best.curvature) > abs(best.curvature - before.curvature)
        far = after if ahead else before
        share = 1.0 - _GOLDEN
        curvature = best.curvature + share * (far.curvature - best.curvature)
        trial = balance(girder, curvature, best.axis + share * (far.axis - best.axis), _QUICK, False)
        if _worth(trial) > _worth(best):
            before, best, after = (best, trial, after) if ahead else (before, trial, best)
        else:
            before, after = (before, trial) if ahead else (trial, after)
    return Peak(best, after.torn)


@jit_no_refcount
def ultimate(girder: Girder, axis: float, sign: float) -> Peak:
    """The greatest moment before any element tears, for a curvature of the given sign."""
    first, at_yield = curvature_scales(girder, axis, sign)
    before = State(0.0, axis, 0.0, False)
    current = balance(girder, 0.3 * sign * min(first, at_yield), axis, _QUICK, False)
    peak = Peak(before, False)
    for step in range(200):
        # Nothing peaks at first, so those steps are long.
        curvature = current.curvature * (1.5 if step < 2 else _GROWTH)
        guess = current.axis + (current.axis - before.axis if step > 2 else 0.0)
        after = balance(girder, curvature, min(max(guess, girder.lowest), girder.highest), _QUICK, False)
        if _worth(before) <= _worth(current) > _worth(after) and current.moment > _RIVAL_PEAK * peak.state.moment:
            hump = _refine(girder, before, current, after)
            peak = hump if hump.state.moment > peak.state.moment else peak
        falling, far = after.moment < current.moment, abs(curvature) / at_yield
        if (
            after.torn
            or far > 40.0
            or (falling and (far > 6.0 or (far > 2.0 and after.moment < 0.85 * peak.state.moment)))
        ):
            return Peak(after, False) if _worth(after) > peak.state.moment else peak
        before, current = current, after
    return peak


class Collapse(NamedTuple):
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
    """Fills results[field of Collapse, design]."""
    for design in range(len(hulls.rows)):
        girder = girder_of(hulls, design, 1.0 + 0.0j)
        axis, rigidity = elastic_axis(girder.points)
        results[0, design], results[1, design], results[2, design] = girder.points.area.sum(), axis, rigidity
        results[3, design] = fully_plastic_moment(girder.points)
        for field, sign in ((4, 1.0), (7, -1.0)):
            peak = ultimate(girder, axis, sign)
            results[field, design], results[field + 1, design] = peak.state.moment, peak.by_fracture
            results[field + 2, design] = failing_row(girder, peak)


@kernel
def trace(hulls: Hulls, turn: complex, steps: int) -> tuple[Floats, Floats]:
    """The first design, turned, under positive curvature, to twice that of its peak, which is the middle step.

    Returns [step, (curvature, axis, moment, moment about the other axis, net force)] and the usage of each row.
    """
    girder = girder_of(hulls, 0, turn)
    axis, _ = elastic_axis(girder.points)
    peak = ultimate(girder, axis, 1.0).state
    path, usages = np.zeros((2 * steps + 1, 5)), np.zeros((2 * steps + 1, len(hulls.sections)))
    path[0, 1] = axis
    for step in range(1, 2 * steps + 1):
        state = balance(
            girder, peak.curvature * step / steps, peak.axis if step == steps else axis, _EXACT, step > steps
        )
        axis = state.axis
        path[step, 0], path[step, 1], path[step, 2] = state.curvature, axis, state.moment
        for i in range(len(girder.points.level)):
            strain = state.curvature * (girder.points.level[i] - axis)
            force = girder.points.area[i] * point_stress(girder.tables, girder.starts[i], strain, step > steps)[0]
            path[step, 3] += force * (girder.points.across[i] - girder.points.across[0])
            path[step, 4] += force
            row = girder.points.row[i]
            usages[step, row] = max(usages[step, row], usage(girder, i, state))
    return path, usages
