"""A section at one curvature: plane sections stay plane, and each element follows its load-shortening curve.

A positive curvature stretches what is above the neutral axis. Units are N and mm.
"""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..array_types import Floats
from ..compiler import jit_callable, jit_inline, jit_no_refcount, jit_summing
from ..reductions import extent_of
from .curves.table import FAILURE, PER_REFERENCE, TABLE_SIZE, node_below, past_node
from .elements import Points

_LANES = 8  # of the widest vector
_LEVEL, _AREA, _PER_SHORTENED, _PER_STRETCHED, _FRACTURE, _NODE = range(6)  # the last at the latest `look_up`


class Girder(NamedTuple):
    """One design's points with their curves, in their order. Points of no area fill up the last vector."""

    numbers: Floats  # [_LEVEL to _NODE, point]
    starts: NDArray[np.int32]  # of each point's table for compression; that for tension follows it
    slots: NDArray[np.int32]  # of each point's latest node
    stresses: Floats  # at that node and at the next, point after point
    tables: Floats  # all of them, end to end
    lowest: float
    highest: float


class State(NamedTuple):
    """The section in equilibrium at one curvature."""

    curvature: float
    axis: float
    moment: float  # its magnitude
    fractured: bool  # whether an element is past its fracture strain


@jit_callable
def girder_of(points: Points, tables: Floats) -> Girder:
    """Join points with their curves, from the `Hulls.tables` laid end to end."""
    count = len(points.level)
    padded = count + -count % _LANES
    numbers, starts = np.empty((_NODE + 1, padded)), np.empty(padded, np.int32)
    for lane in range(padded):
        i = lane if lane < count else count - 1
        starts[lane] = start = (2 * points.row[i] + points.place[i]) * 2 * TABLE_SIZE
        numbers[_LEVEL, lane], numbers[_AREA, lane] = points.level[i], points.area[i] if lane < count else 0.0
        numbers[_PER_SHORTENED, lane] = tables[start + PER_REFERENCE]
        numbers[_PER_STRETCHED, lane] = tables[start + TABLE_SIZE + PER_REFERENCE]
        numbers[_FRACTURE, lane] = tables[start + TABLE_SIZE + FAILURE]
    lowest, highest = extent_of(points.level)
    return Girder(numbers, starts, np.empty(padded, np.int32), np.empty(2 * padded), tables, lowest, highest)


@jit_inline
def table_start(girder: Girder, i: int, strain: float) -> int:
    """The index at which a point's table begins: that for tension if the strain is positive."""
    return girder.starts[i] + (TABLE_SIZE if strain > 0.0 else 0)


@jit_inline
def _per_reference(girder: Girder, i: int, strain: float) -> float:
    """One over the reference strain of a point's curve."""
    shortened, stretched = girder.numbers[_PER_SHORTENED, i], girder.numbers[_PER_STRETCHED, i]
    return stretched if strain > 0.0 else shortened


@jit_no_refcount
def look_up(girder: Girder, curvature: float, axis: float) -> None:
    """Find each point's node, and fetch its stresses. Apart from the fetching, all can then run on vectors."""
    numbers, slots, tables = girder.numbers, girder.slots, girder.tables
    for i in range(len(slots)):
        strain = curvature * (numbers[_LEVEL, i] - axis)
        numbers[_NODE, i] = node = node_below(abs(strain) * _per_reference(girder, i, strain))
        slots[i] = girder.starts[i] + np.int32(node + (TABLE_SIZE if strain > 0.0 else 0.0))
    for i in range(len(slots)):
        below = np.uint32(slots[i])  # an unsigned index skips Numba's test for a negative one
        girder.stresses[np.uintp(2 * i)] = tables[below]
        girder.stresses[np.uintp(2 * i + 1)] = tables[np.uintp(below + 1)]


@jit_inline
def point_stress(girder: Girder, i: int, strain: float, drop_fractured: bool) -> tuple[float, float, bool]:
    """After `look_up`: stress (tension positive), tangent modulus, and whether the point is past its fracture strain.

    With `drop_fractured`, a point that is past it carries nothing.
    """
    numbers, per_reference = girder.numbers, _per_reference(girder, i, strain)
    node, ratio = numbers[_NODE, i], abs(strain) * per_reference
    stress, slope = past_node(node, girder.stresses[np.uintp(2 * i)], girder.stresses[np.uintp(2 * i + 1)], ratio)
    fractured = strain > numbers[_FRACTURE, i]
    intact = 0.0 if fractured & drop_fractured else 1.0
    return intact * math.copysign(stress, strain), intact * slope * per_reference, fractured


@jit_summing
def _resultants(girder: Girder, curvature: float, axis: float, drop_fractured: bool) -> tuple[float, ...]:
    """Σ Fi, Σ |Fi|, the moment, the tangent stiffness and its moment, and the number of points that are fractured."""
    look_up(girder, curvature, axis)
    force = gross_force = moment = stiffness = stiffness_moment = fractured = 0.0
    for i in range(len(girder.starts)):
        lever, area = girder.numbers[_LEVEL, i] - axis, girder.numbers[_AREA, i]
        stress, tangent, is_fractured = point_stress(girder, i, curvature * lever, drop_fractured)
        force += stress * area
        gross_force += abs(stress * area)
        moment += stress * area * lever
        stiffness += tangent * area
        stiffness_moment += tangent * area * lever
        fractured += 1.0 if is_fractured else 0.0
    return force, gross_force, moment, stiffness, stiffness_moment, fractured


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
    >>> flanges = Points._make([np.zeros(2, int)] * 7)._replace(level=np.array([0.0, 1e3]), area=np.full(2, 100.0))
    >>> girder = girder_of(flanges, np.tile(table, 2))
    >>> state = equilibrium(girder, 1e-6, 400.0, 1e-6, False)
    >>> round(float(state.axis)), round(float(state.moment))  # 100 MPa × 100 mm² × 1,000 mm
    (500, 10000000)
    """
    low, high, axis = girder.lowest, girder.highest, guess
    moment, fractured, depth = 0.0, False, high - low
    for iteration in range(80):
        sums = _resultants(girder, curvature, axis, drop_fractured)
        force, gross_force, moment, stiffness, stiffness_moment, fractures = sums
        fractured = fractures > 0.0
        low, high = (axis, high) if force * curvature > 0.0 else (low, axis)
        newton = axis + force / (curvature * stiffness)
        if stiffness > 0.0 and abs(force) <= tolerance * gross_force and abs(newton - axis) <= 3.0 * tolerance * depth:
            return State(curvature, newton, abs(moment - force * stiffness_moment / stiffness), fractured)
        if abs(force) <= 1e-3 * tolerance * gross_force or high - low < 1e-3 * tolerance * depth:
            break
        axis = newton if stiffness > 0.0 and low < newton < high and iteration < 12 else 0.5 * (low + high)
    return State(curvature, axis, abs(moment), fractured)
