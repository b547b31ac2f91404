"""Smith's progressive collapse: plane sections stay plane, and each element follows its load-shortening curve.

A positive curvature stretches what is above the neutral axis. Units are N and mm.
"""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..array_types import Floats
from ..compiler import formula, jit_callable, jit_inline, jit_no_refcount, kernel
from .curves.table import AT_CORNER, FAILURE, PER_REFERENCE, TABLE_SIZE, look_up
from .elements import Hulls, Points, elastic_axis, elements, fully_plastic_moment

# The net force that is accepted, over the sum of the forces' magnitudes. The moment is corrected for it to first order.
_SEARCH_TOLERANCE, _TRACE_TOLERANCE = 1e-3, 1e-10
_GROWTH = 1.13  # of the curvature, from step to step
_GOLDEN = (math.sqrt(5.0) - 1.0) / 2.0
_REFINEMENTS = 10
_NEAR_PEAK = 0.96  # a local maximum is refined if above this share of the best, since it may be higher between steps


class Girder(NamedTuple):
    """One design's section: its points, their curves, and the levels between which they lie."""

    points: Points
    tables: Floats  # all of them, end to end
    starts: NDArray[np.int64]  # of each point's table for compression; that for tension follows it
    lowest: float
    highest: float


class State(NamedTuple):
    """The section in equilibrium at one curvature."""

    curvature: float
    axis: float
    moment: float  # its magnitude
    fractured: bool  # whether an element is past its fracture strain


class Peak(NamedTuple):
    """The state of greatest moment, and whether a fracture ends the rise there."""

    state: State
    by_fracture: bool


@jit_callable
def girder_of(hulls: Hulls, design: int, turn: complex) -> Girder:
    """The section of one design, rotated by the unit complex number `turn`."""
    points = elements(hulls, design, turn)
    starts = np.empty(len(points.level), np.int64)
    for i in range(len(starts)):
        starts[i] = (2 * points.row[i] + points.place[i]) * 2 * TABLE_SIZE
    return Girder(points, hulls.tables.reshape(-1), starts, points.level.min(), points.level.max())


@jit_inline
def _table_start(compression_start: int, strain: float) -> int:
    """The index at which a point's table begins: that for tension if the strain is positive."""
    return compression_start + (TABLE_SIZE if strain > 0.0 else 0)


@jit_inline
def point_stress(
    tables: Floats, compression_start: int, strain: float, drop_fractured: bool
) -> tuple[float, float, bool]:
    """Stress (tension positive), tangent modulus, and whether the point is past its fracture strain.

    With `drop_fractured`, a point that is past it carries nothing.
    """
    start = _table_start(compression_start, strain)
    stress, tangent = look_up(tables, start, abs(strain))
    fractured = strain > tables[np.uint64(start + FAILURE)]
    intact = 0.0 if fractured & drop_fractured else 1.0
    return intact * math.copysign(stress, strain), intact * tangent, fractured


@jit_no_refcount
def equilibrium(girder: Girder, curvature: float, guess: float, tolerance: float, drop_fractured: bool) -> State:
    """The neutral axis z0 and the moment M at a curvature, by Newton's method within a bracket.

        εi = κ·(zi − z0);   Fi = Ai·σi(εi);   Σ Fi = 0;   M = |Σ Fi·(zi − z0)|

    Args:
        girder: gives each point's level zi [mm], area Ai [mm²] and curve σi [MPa]
        curvature: κ [1/mm]
        guess: of z0 [mm]
        tolerance: on |Σ Fi|/Σ |Fi| [-]
        drop_fractured: whether a fractured point carries nothing

    Range: κ ≠ 0. Frames are rigid, elements do not interact, and one that unloads goes back along its curve.
    Source: Smith's method, as given by Collette (2005), Eq 41 to 44.

    >>> table = [200 * min(node / (64 - node), 1) for node in range(64)] + [1 / 0.001, 0.2]  # yields at 0.001
    >>> flanges = Points._make([np.array([0.0, 1000.0])] * 7)._replace(area=np.full(2, 100.0))
    >>> girder = Girder(flanges, np.tile(table, 2), np.zeros(2, int), 0.0, 1000.0)
    >>> state = equilibrium(girder, 1e-6, 400.0, 1e-6, False)
    >>> round(float(state.axis)), round(float(state.moment))  # 100 MPa × 100 mm² × 1,000 mm
    (500, 10000000)
    """
    low, high, axis = girder.lowest, girder.highest, guess
    levels, areas, tables, starts = girder.points.level, girder.points.area, girder.tables, girder.starts
    moment, fractured, depth = 0.0, False, high - low
    for iteration in range(80):
        force = gross_force = moment = stiffness = stiffness_moment = 0.0
        fractured = False
        for i in range(len(levels)):
            lever = levels[i] - axis
            stress, tangent, point_fractured = point_stress(tables, starts[i], curvature * lever, drop_fractured)
            point_force = stress * areas[i]
            force += point_force
            gross_force += abs(point_force)
            moment += point_force * lever
            stiffness += tangent * areas[i]
            stiffness_moment += tangent * areas[i] * lever
            fractured |= point_fractured
        low, high = (axis, high) if force * curvature > 0.0 else (low, axis)
        newton = axis + force / (curvature * stiffness)
        if stiffness > 0.0 and abs(force) <= tolerance * gross_force and abs(newton - axis) <= 3.0 * tolerance * depth:
            return State(curvature, newton, abs(moment - force * stiffness_moment / stiffness), fractured)
        if abs(force) <= 1e-3 * tolerance * gross_force or high - low < 1e-3 * tolerance * depth:
            break
        axis = newton if stiffness > 0.0 and low < newton < high and iteration < 12 else 0.5 * (low + high)
    return State(curvature, axis, abs(moment), fractured)


@jit_no_refcount
def strain_ratio(girder: Girder, i: int, state: State) -> float:
    """A point's strain over that at which it fails. A corner in compression does not count as failing."""
    strain = state.curvature * (girder.points.level[i] - state.axis)
    if strain < 0.0 and girder.points.place[i] == AT_CORNER:
        return 0.0
    return abs(strain) / girder.tables[_table_start(girder.starts[i], strain) + FAILURE]


@jit_no_refcount
def failing_row(girder: Girder, peak: Peak) -> int:
    """The row that is nearest to fracture, if that ends the rise; or else the one furthest past its peak strain."""
    worst, worst_ratio = 0, -1.0
    for i in range(len(girder.points.level)):
        stretched = peak.state.curvature * (girder.points.level[i] - peak.state.axis) > 0.0
        if stretched == peak.by_fracture and strain_ratio(girder, i, peak.state) > worst_ratio:
            worst, worst_ratio = i, strain_ratio(girder, i, peak.state)
    return girder.points.row[worst]


@jit_no_refcount
def curvature_scales(girder: Girder, axis: float, sign: float) -> tuple[float, float]:
    """Two curvatures that scale the search [1/mm].

    At the first, a point reaches its table's reference strain. The second is the greatest yield strain over half the
    section's depth.
    """
    per_curvature = yield_strain = 0.0
    for i in range(len(girder.points.level)):
        lever = sign * (girder.points.level[i] - axis)
        per_curvature = max(
            per_curvature, abs(lever) * girder.tables[_table_start(girder.starts[i], lever) + PER_REFERENCE]
        )
        yield_strain = max(yield_strain, girder.points.squash[i] / girder.points.stiffness[i])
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
def ultimate_moment(girder: Girder, axis: float, sign: float) -> Peak:
    """The greatest moment before any element fractures, for a curvature of the given sign.

    The curvature grows from the elastic `axis`, and each local maximum is refined. The search ends at a fracture, or
    at 40 times the yield curvature. A falling moment ends it beyond 6 times, or beyond twice if 15% below the peak.
    """
    first, at_yield = curvature_scales(girder, axis, sign)
    before = State(0.0, axis, 0.0, False)
    current = equilibrium(girder, 0.3 * sign * min(first, at_yield), axis, _SEARCH_TOLERANCE, False)
    peak = Peak(before, False)
    for step in range(200):
        # The first steps are long, since the moment cannot peak so early.
        curvature = current.curvature * (1.5 if step < 2 else _GROWTH)
        guess = current.axis + (current.axis - before.axis if step > 2 else 0.0)
        after = equilibrium(girder, curvature, min(max(guess, girder.lowest), girder.highest), _SEARCH_TOLERANCE, False)
        if (
            _moment_if_intact(before) <= _moment_if_intact(current) > _moment_if_intact(after)
            and current.moment > _NEAR_PEAK * peak.state.moment
        ):
            local_peak = _refined_peak(girder, before, current, after)
            peak = local_peak if local_peak.state.moment > peak.state.moment else peak
        falling, yield_multiple = after.moment < current.moment, abs(curvature) / at_yield
        if (
            after.fractured
            or yield_multiple > 40.0
            or (
                falling and (yield_multiple > 6.0 or (yield_multiple > 2.0 and after.moment < 0.85 * peak.state.moment))
            )
        ):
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
    for design in range(len(hulls.rows)):
        girder = girder_of(hulls, design, 1.0 + 0.0j)
        axis, rigidity = elastic_axis(girder.points)
        results[0, design], results[1, design], results[2, design] = girder.points.area.sum(), axis, rigidity
        results[3, design] = fully_plastic_moment(girder.points)
        for field, sign in ((4, 1.0), (7, -1.0)):
            peak = ultimate_moment(girder, axis, sign)
            results[field, design], results[field + 1, design] = peak.state.moment, peak.by_fracture
            results[field + 2, design] = failing_row(girder, peak)


@kernel
def trace(hulls: Hulls, turn: complex, steps: int) -> tuple[Floats, Floats]:
    """The moment-curvature path of the first design, rotated by `turn`, to twice the positive curvature of its peak.

    Returns [step, (curvature, axis, moment, moment about the other axis, net force)], and the greatest `strain_ratio`
    by [step, row]. The peak is at index `steps`; after it, fractured elements carry nothing.
    """
    girder = girder_of(hulls, 0, turn)
    axis, _ = elastic_axis(girder.points)
    peak = ultimate_moment(girder, axis, 1.0).state
    path, strain_ratios = np.zeros((2 * steps + 1, 5)), np.zeros((2 * steps + 1, len(hulls.sections)))
    path[0, 1] = axis
    for step in range(1, 2 * steps + 1):
        state = equilibrium(
            girder, peak.curvature * step / steps, peak.axis if step == steps else axis, _TRACE_TOLERANCE, step > steps
        )
        axis = state.axis
        path[step, 0], path[step, 1], path[step, 2] = state.curvature, axis, state.moment
        for i in range(len(girder.points.level)):
            strain = state.curvature * (girder.points.level[i] - axis)
            force = girder.points.area[i] * point_stress(girder.tables, girder.starts[i], strain, step > steps)[0]
            path[step, 3] += force * (girder.points.across[i] - girder.points.across[0])
            path[step, 4] += force
            row = girder.points.row[i]
            strain_ratios[step, row] = max(strain_ratios[step, row], strain_ratio(girder, i, state))
    return path, strain_ratios
