"""An incremental beam-column of fibres, from one mid-span over a frame to the next.

The column is a row of cells, each with one axial strain and one curvature; the unknowns are the
slopes between cells, so the stiffness is tridiagonal. The ends are pushed together step by step.
Newton's matrix is kept positive, which makes the iteration leave an unstable path and follow a snap.
Compression is positive; z points from the plate to the flange, and so does the pressure.
"""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..array_types import Floats
from ..compiler import jit_callable, jit_no_refcount
from ..reductions import dot, extent_of, largest_size, total

_LEAST_TANGENT = 0.004  # over the elastic modulus, in Newton's matrix only
_LONGEST_MOVE = 12.0  # strain steps, in one iteration
_MOST_ITERATIONS, _MOST_HALVINGS = 150, 12
_TOLERANCE = 0.01  # of the strain step
_BALANCE = 3e-4  # of the force
_TIE = 1e-9  # of the stress
_MOST_POINTS = 2000
_DRIFT = 1e-3  # of the force: how far a step may end from the line of the one before
_SHORTEST_STEP = 0.01  # of the strain step
_BENDING_STEP = 0.02  # of the last strain: it stands for the strain step while the pressure is applied
_PRESSURE_STEPS = 12
_LARGEST_SLOPE = 0.25  # rad; beyond it, small-slope theory means nothing


class BeamColumn(NamedTuple):
    """The cells, fibres and stress-strain tables of a column, with its bow and its lateral load."""

    lengths: Floats  # [cell], mm; the middle cell is over the frame
    levels: Floats  # [fibre], mm
    areas: Floats  # [fibre], mm²
    law_of: NDArray[np.int64]  # [cell, fibre]
    laws: Floats  # [law, compression or tension, k]: the stress at a strain of strain_unit·k²
    strain_unit: float
    modulus: float
    bow: float  # mm: towards the flange in one span, towards the plate in the other
    line_load: float  # N/mm


class Curve(NamedTuple):
    """A load-shortening curve."""

    strain: Floats  # the shortening over the length
    force: Floats  # N
    sound: bool  # whether every step up to the peak converged


class _State(NamedTuple):
    """The column's deformation and axial force, or a step in them."""

    slopes: Floats  # [cell + 1], added to those of the bow
    strains: Floats  # [cell], at z = 0
    plastic: Floats  # [cell, fibre, compression or tension]: the plastic strain so far
    force: Floats  # [1]


class _Tangent(NamedTuple):
    """A state's out-of-balance forces and tangent stiffnesses."""

    shortfall: Floats  # [cell], N: the force less that which the cell carries
    axial: Floats  # [cell], stiffness
    centres: Floats  # [cell], the level of that stiffness's centre
    bending: Floats  # [cell], stiffness about that
    sides: Floats  # [2, node]: the out-of-balance moment, and its change with the force
    weights: Floats  # [cell], its length over the mean, and at most 1


@jit_no_refcount
def _envelope(column: BeamColumn, law: int, strain: float) -> tuple[float, float]:
    """Stress and tangent modulus of a fibre that has never been unloaded."""
    side = 0 if strain >= 0.0 else 1
    position = abs(strain) / column.strain_unit
    k = min(int(math.sqrt(position)), column.laws.shape[2] - 2)
    slope = (column.laws[law, side, k + 1] - column.laws[law, side, k]) / (2 * k + 1)
    stress = column.laws[law, side, k] + slope * min(position - k * k, 2.0 * k + 1.0)
    return math.copysign(stress, strain), slope / column.strain_unit


@jit_no_refcount
def _fibre(column: BeamColumn, law: int, strain: float, squashed: float, stretched: float) -> tuple[float, float]:
    """Stress and tangent modulus of a fibre, given its plastic strains in compression (≥ 0) and in tension (≤ 0).

    It is elastic until it meets its envelope, whose origin has moved by the plastic strain of the other sign.
    Kept apart, the two make the stress continuous in the history: their sum's sign may be only round-off.
    """
    elastic = column.modulus * (strain - squashed - stretched)
    stress, tangent = _envelope(column, law, strain - (stretched if elastic >= 0.0 else squashed))
    # A step may start with the two equal. Left to round-off, that tie would choose at random where a hinge forms.
    if abs(stress) <= (1.0 + _TIE) * abs(elastic):
        return stress, tangent
    return elastic, column.modulus


@jit_no_refcount
def _cell(column: BeamColumn, state: _State, i: int, least_tangent: float) -> tuple[float, float, float, float, float]:
    """A cell's force, moment and axial stiffness, the level of that stiffness's centre, and EI about that level."""
    curvature = (state.slopes[i + 1] - state.slopes[i]) / column.lengths[i]
    force = moment = axial = first = second = 0.0
    for j in range(len(column.levels)):
        z, area = column.levels[j], column.areas[j]
        strain, law = state.strains[i] + z * curvature, column.law_of[i, j]
        stress, tangent = _fibre(column, law, strain, state.plastic[i, j, 0], state.plastic[i, j, 1])
        stiffness = area * max(tangent, least_tangent)
        force += area * stress
        moment += area * stress * z
        axial += stiffness
        first += stiffness * z
        second += stiffness * z * z
    return force, moment, axial, first / axial, second - first * first / axial


@jit_no_refcount
def _commit(column: BeamColumn, state: _State) -> None:
    """Updates each fibre's plastic strain at the end of a step."""
    for i in range(len(column.lengths)):
        curvature = (state.slopes[i + 1] - state.slopes[i]) / column.lengths[i]
        for j in range(len(column.levels)):
            strain = state.strains[i] + column.levels[j] * curvature
            squashed, stretched = state.plastic[i, j, 0], state.plastic[i, j, 1]
            stress, _ = _fibre(column, column.law_of[i, j], strain, squashed, stretched)
            flow = strain - squashed - stretched - stress / column.modulus
            state.plastic[i, j, 0 if flow >= 0.0 else 1] += flow


@jit_no_refcount
def _shortening(column: BeamColumn, state: _State, bow_slopes: Floats) -> float:
    """How far the ends have moved together, in mm: by axial strain, and by deflection beyond the bow."""
    shortening = 0.0
    for i in range(len(column.lengths)):
        slope, initial = 0.5 * (state.slopes[i] + state.slopes[i + 1]), 0.5 * (bow_slopes[i] + bow_slopes[i + 1])
        shortening += column.lengths[i] * (state.strains[i] + slope * (initial + 0.5 * slope))
    return shortening


@jit_no_refcount
def _solve_tridiagonal(lengths: Floats, bending: Floats, force: float, sides: Floats, solved: Floats) -> int:
    """Solve for two right-hand sides with the end slopes held. Returns the number of negative pivots."""
    count = len(lengths)
    negative = 0
    solved[:] = 0.0
    for node in range(1, count):
        before, after = bending[node - 1] / lengths[node - 1], bending[node] / lengths[node]
        lower = -before - 0.25 * force * lengths[node - 1]
        pivot = before + after - 0.25 * force * (lengths[node - 1] + lengths[node]) - lower * solved[2, node - 1]
        negative += pivot <= 0.0
        solved[2, node] = (-after - 0.25 * force * lengths[node]) / pivot
        for k in range(2):
            solved[k, node] = (sides[k, node] - lower * solved[k, node - 1]) / pivot
    for node in range(count - 2, 0, -1):
        for k in range(2):
            solved[k, node] -= solved[2, node] * solved[k, node + 1]
    return negative


@jit_no_refcount
def _linearise(column: BeamColumn, state: _State, bow_slopes: Floats, line_load: float, tangent: _Tangent) -> None:
    """Fills `tangent` with the out-of-balance forces and the stiffnesses of a state."""
    force, span = state.force[0], 0.0
    for length in column.lengths:
        span += length
    x = -0.5 * span
    tangent.sides[:] = 0.0
    for i, length in enumerate(column.lengths):
        least_tangent = _LEAST_TANGENT * column.modulus * tangent.weights[i]
        cell_force, moment, tangent.axial[i], centre, tangent.bending[i] = _cell(column, state, i, least_tangent)
        tangent.shortfall[i], tangent.centres[i] = force - cell_force, centre
        moment += centre * (force - cell_force)
        lever = 0.25 * length * (state.slopes[i] + state.slopes[i + 1] + bow_slopes[i] + bow_slopes[i + 1])
        for node, sign in ((i, -1.0), (i + 1, 1.0)):
            at = x + (0.5 + 0.25 * sign) * length
            shear = line_load * (math.copysign(0.5 * span, at) - at)
            tangent.sides[0, node] += sign * moment - force * lever - 0.5 * length * shear
            tangent.sides[1, node] += sign * centre - lever
        x += length


@jit_no_refcount
def _newton_step(column: BeamColumn, force: float, gap: float, tangent: _Tangent, solved: Floats, step: _State) -> None:
    """Fills `step` with Newton's step that closes a gap in the shortening. A gap of NaN keeps the force constant."""
    lengths, sides = column.lengths, tangent.sides
    flexibility = 0.0
    for i in range(len(lengths)):
        gap -= lengths[i] * tangent.shortfall[i] / tangent.axial[i]
        flexibility += lengths[i] / tangent.axial[i]
    softening, force_step = force, 0.0
    for _ in range(40):
        negative = _solve_tridiagonal(lengths, tangent.bending, softening, sides, solved)
        if math.isnan(gap):
            break
        compliance = flexibility + dot(sides[1], solved[1])
        force_step = (gap - dot(sides[1], solved[0])) / compliance
        if negative == 0 or (negative == 1 and compliance < 0.0):
            break
        softening *= 0.8
    step.force[0] = force_step
    for i in range(len(lengths)):
        step.slopes[i + 1] = -solved[0, i + 1] - force_step * solved[1, i + 1]
        curvature = (step.slopes[i + 1] - step.slopes[i]) / lengths[i]
        step.strains[i] = (tangent.shortfall[i] + force_step) / tangent.axial[i] - tangent.centres[i] * curvature


@jit_no_refcount
def _energy_slope(column: BeamColumn, tangent: _Tangent, step: _State, added_force: float) -> float:
    """The derivative of the potential energy along a step: minus the work of the out-of-balance forces on it."""
    slope = 0.0
    for i, length in enumerate(column.lengths):
        extension = length * step.strains[i] + tangent.centres[i] * (step.slopes[i + 1] - step.slopes[i])
        slope += (tangent.sides[0, i] + added_force * tangent.sides[1, i]) * step.slopes[i]
        slope -= (tangent.shortfall[i] + added_force) * extension
    return slope


@jit_no_refcount
def _advance(state: _State, step: _State, share: float) -> None:
    """Adds a share of a step's slopes and strains to a state. The force is left as it is."""
    for i in range(len(step.strains)):
        state.slopes[i] += share * step.slopes[i]
        state.strains[i] += share * step.strains[i]


@jit_no_refcount
def _search_along(
    column: BeamColumn,
    state: _State,
    bow_slopes: Floats,
    line_load: float,
    tangent: _Tangent,
    step: _State,
    largest_share: float,
) -> None:
    """Line search: takes `largest_share` of the step, or bisects back to where the energy stops falling.

    Without it, fibres that switch between loading and unloading would make Newton's steps cycle.
    """
    first_slope = _energy_slope(column, tangent, step, step.force[0])
    state.force[0] += step.force[0]
    low, high, share = 0.0, largest_share, largest_share
    _advance(state, step, share)
    _linearise(column, state, bow_slopes, line_load, tangent)
    for _ in range(_MOST_HALVINGS if first_slope < 0.0 else 0):
        slope = _energy_slope(column, tangent, step, 0.0)
        if abs(slope) < -0.5 * first_slope or (slope < 0.0 and share == largest_share):
            break
        low, high = (share, high) if slope < 0.0 else (low, share)
        _advance(state, step, 0.5 * (low + high) - share)
        share = 0.5 * (low + high)
        _linearise(column, state, bow_slopes, line_load, tangent)


@jit_callable
def _equilibrate(
    column: BeamColumn, state: _State, bow_slopes: Floats, line_load: float, shortening: float, strain_step: float
) -> bool:
    """Iterates to equilibrium at a given shortening, or at a constant force if that is NaN. True if it converged."""
    count, span = len(column.lengths), total(column.lengths)
    cells, solved = np.empty((4, count)), np.empty((3, count + 1))
    # A hinge in a weld's short cell takes the whole column's shortening. Its stiffness and its moves are therefore
    # bounded as displacements: bounded as strains, they would let it only creep towards its place.
    weights = np.empty(count)
    for i in range(count):
        weights[i] = min(column.lengths[i] * (count / span), 1.0)
    tangent = _Tangent(cells[0], cells[1], cells[2], cells[3], np.empty((2, count + 1)), weights)
    step = _State(np.zeros(count + 1), np.empty(count), state.plastic, np.empty(1))
    lowest, highest = extent_of(column.levels)
    depth = highest - lowest
    _linearise(column, state, bow_slopes, line_load, tangent)
    for iteration in range(_MOST_ITERATIONS):
        force, gap = state.force[0], shortening - _shortening(column, state, bow_slopes)
        # On a plastic plateau the strains are not unique, so balance is all that can be asked for.
        if iteration >= 12 and abs(gap) < _TOLERANCE * strain_step * span:
            unbalanced = max(largest_size(tangent.shortfall), largest_size(tangent.sides[0, 1:count]) / depth)
            if unbalanced < _BALANCE * force:
                return True
        _newton_step(column, force, gap, tangent, solved, step)
        size = move = 0.0
        for i in range(count):
            change = abs(step.strains[i]) + depth * abs(step.slopes[i + 1] - step.slopes[i]) / column.lengths[i]
            size, move = max(size, change), max(move, weights[i] * change)
        if size < _TOLERANCE * strain_step:
            _advance(state, step, 1.0)
            state.force[0] += step.force[0]
            return True
        _search_along(column, state, bow_slopes, line_load, tangent, step, min(_LONGEST_MOVE * strain_step / move, 1.0))
    return False


@jit_no_refcount
def _assign(target: _State, source: _State) -> None:
    """Copies one state's slopes, strains and force to another."""
    for i in range(len(source.strains)):
        target.slopes[i], target.strains[i] = source.slopes[i], source.strains[i]
    target.force[0] = source.force[0]


@jit_no_refcount
def _set_rate(rate: _State, before: _State, after: _State, factor: float) -> None:
    """Fills `rate` with a multiple of the change from one state to another."""
    for i in range(len(rate.strains)):
        rate.slopes[i] = factor * (after.slopes[i] - before.slopes[i])
        rate.strains[i] = factor * (after.strains[i] - before.strains[i])
    rate.force[0] = factor * (after.force[0] - before.force[0])


@jit_callable
def load_shortening(column: BeamColumn, strain_step: float, last_strain: float, last_share: float) -> Curve:
    """The column's load-shortening curve: the lateral load is applied first, and then the ends are pushed together.

    Each step starts from the last one's trend. One that may hold the peak is shortened until its force is within
    `_DRIFT` of that trend, so that no more than this can lie hidden between two points, even before a snap.

    Args:
        strain_step: the first step in mean strain, which also scales the tolerances [-]
        last_strain: the mean strain at which the curve ends [-]
        last_share: it ends sooner if the force falls below this share of its peak [-]

    If the lateral load alone fails the column, the curve is one point at zero, and is not `sound`.
    """
    count, span = len(column.lengths), total(column.lengths)
    bow_slopes, x = np.zeros(count + 1), -0.5 * span
    for node in range(1, count):
        x += column.lengths[node - 1]
        bow_slopes[node] = column.bow * math.pi / span * math.cos(math.pi * x / span)
    state = _State(np.zeros(count + 1), np.zeros(count), np.zeros((count, len(column.levels), 2)), np.zeros(1))
    trial = _State(np.zeros(count + 1), np.zeros(count), state.plastic, np.zeros(1))
    rate = _State(np.zeros(count + 1), np.zeros(count), state.plastic, np.zeros(1))
    strains, forces = np.zeros(_MOST_POINTS), np.zeros(_MOST_POINTS)

    for step in range(1, _PRESSURE_STEPS + 1 if column.line_load else 0):
        # A slender column's strain step is far too short a measure of how much its pressure bends it.
        line_load, scale = column.line_load * step / _PRESSURE_STEPS, _BENDING_STEP * last_strain
        settled = _equilibrate(column, state, bow_slopes, line_load, math.nan, scale)
        if not settled or largest_size(state.slopes) > _LARGEST_SLOPE:
            return Curve(strains[:1], forces[:1], False)
        _commit(column, state)

    start, size, stiffness = _shortening(column, state, bow_slopes), strain_step, 0.0
    points, peak, sound = 1, 0.0, True
    while points < _MOST_POINTS and strains[points - 1] < last_strain and state.force[0] >= last_share * peak:
        strain = min(strains[points - 1] + size, last_strain)
        size = strain - strains[points - 1]
        _assign(trial, state)
        _advance(trial, rate, size)
        trial.force[0] += size * rate.force[0]
        settled = _equilibrate(column, trial, bow_slopes, column.line_load, start + strain * span, strain_step)
        force, expected = trial.force[0], state.force[0] + stiffness * size
        drift = abs(force - expected) / (_DRIFT * abs(force)) if points > 1 else 0.0
        on_course, may_hold_peak = settled and drift <= 1.0, max(force, expected) >= peak
        if may_hold_peak and not on_course and size > _SHORTEST_STEP * strain_step:
            size *= 0.4
            continue
        sound &= settled or force < peak
        _set_rate(rate, state, trial, 1.0 / size if on_course else 0.0)  # a snap says nothing of the next step
        stiffness = (force - state.force[0]) / size
        _assign(state, trial)
        _commit(column, state)
        strains[points], forces[points] = strain, force
        points, peak = points + 1, max(peak, force)
        growth = 0.8 / math.sqrt(min(max(drift, 0.16), 2.56)) if may_hold_peak else 2.0  # drift goes as size²
        size = min(max(growth * size, 0.4 * _SHORTEST_STEP * strain_step), max(strain_step, 0.05 * strain))
    return Curve(strains[:points], forces[:points], sound and (points < _MOST_POINTS or state.force[0] < peak))
