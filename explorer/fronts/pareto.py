"""Pareto dominance: finds the designs that no other design beats."""

from collections.abc import Mapping
from typing import Any

import moocore
import numpy as np
from numpy.typing import NDArray

from ...models.array_types import Floats
from ...models.compiler import jit_inline, kernel
from ..evaluation.constraints import violation
from ..study.batch import Rows
from ..study.study import Study

_NEAREST, _BINS = 3, 4096
_LARGEST = float(np.finfo(np.float32).max)


def objective_matrix(objectives: Mapping[str, int], results: Any) -> Floats:
    """The objectives as [design, objective], signed so that all are to be minimised.

    Rounded as a store rounds them, so that a front is the same whether it is found on the way or from
    the store, and two masses that differ only by rounding error count as equal.
    """
    with np.errstate(over="ignore"):
        columns = [sign * np.asarray(results[name], dtype=np.float32) for name, sign in objectives.items()]
    return np.stack(columns, axis=1, dtype=np.float64).clip(-_LARGEST, _LARGEST)  # a life may be endless


def non_dominated(costs: Floats, scenario: NDArray[np.integer] | None = None) -> Rows:
    """The rows on the front of their scenario, in order. Of equal rows the first stays."""
    rows = np.flatnonzero(np.isfinite(costs).all(axis=1))  # moocore can crash on anything else
    if scenario is None or not len(rows):
        return rows[_front_of(costs[rows])]
    rows = rows[np.argsort(scenario[rows], kind="stable")]
    groups = np.split(rows, np.flatnonzero(np.diff(scenario[rows])) + 1)
    return np.sort(np.concatenate([group[_front_of(costs[group])] for group in groups]))


def _front_of(costs: Floats) -> Rows:
    if not len(costs):
        return np.empty(0, np.intp)
    if costs.shape[1] == 1:
        return np.array([costs.argmin()])
    rows = np.flatnonzero(moocore.is_nondominated(costs, keep_weakly=True))
    return np.sort(rows[np.unique(costs[rows], axis=0, return_index=True)[1]])


def nearest_rows(study: Study, results: Mapping[str, Any]) -> Rows:
    """The rows of the few designs that come closest to being feasible, in order. A tie goes to the lighter."""
    missed = violation(study.goals, results)
    rows = np.flatnonzero(missed <= np.partition(missed, most := min(_NEAREST, len(missed)) - 1)[most])
    return np.sort(rows[np.lexsort((results["mass"][rows], missed[rows]))[:_NEAREST]])


def best_rows(study: Study, results: Mapping[str, Any], scenario: NDArray[np.integer]) -> Rows:
    """The rows of each scenario's front, or of its nearest designs if none is feasible."""
    costs = np.where(results["feasible"][:, None], objective_matrix(study.goals.objectives, results), np.nan)
    rows = [non_dominated(costs, scenario)]
    for lacking in np.setdiff1d(scenario, scenario[rows[0]]):
        members = np.flatnonzero(scenario == lacking)
        rows.append(members[nearest_rows(study, {name: values[members] for name, values in results.items()})])
    return np.sort(np.concatenate(rows))


def unbeaten(objectives: Mapping[str, int], results: Mapping[str, Any], front: Floats) -> Rows:
    """The feasible designs that no row of a front dominates: a cheap sieve to put before `non_dominated`."""
    front, signs = front[np.argsort(front[:, 0])], np.array(list(objectives.values()), dtype=np.float64)
    with np.errstate(over="ignore"):
        columns = [np.require(results[name], np.float32, ["C", "W"]) for name in objectives]
    may_survive = np.require(results["feasible"], bool, ["C", "W"])
    if len(objectives) == 2 and len(front) > 1:
        may_survive = _under_staircase(columns[0], columns[1], signs, may_survive, front)
    rows = np.flatnonzero(may_survive)
    return rows[_sieve(np.column_stack([column[rows] for column in columns]) * signs, front)]


def _under_staircase(
    first: NDArray[np.float32], second: NDArray[np.float32], signs: Floats, candidate: NDArray[np.bool_], front: Floats
) -> NDArray[np.bool_]:
    """For two objectives, which candidates the front may not dominate, by one look-up each and no branch.

    The first cost is cut into bins. A candidate is out if a front design in a lower bin has a lower second cost.
    """
    start = front[0, 0]
    per_cost = (_BINS - 3) / (front[-1, 0] - start + 1e-30)
    bound = np.full(_BINS, np.inf)
    np.minimum.at(bound, ((front[:, 0] - start) * per_cost).astype(np.intp) + 1, front[:, 1])
    may_survive = candidate.copy()
    _keep_under(first, second, tuple(signs), start, per_cost, np.minimum.accumulate(bound), may_survive)
    return may_survive


@kernel
def _keep_under(
    first: NDArray[np.float32],
    second: NDArray[np.float32],
    signs: tuple[float, ...],
    start: float,
    per_cost: float,
    bound: Floats,
    kept: NDArray[np.bool_],
) -> None:
    """Strike from `kept` the rows whose second cost is above the `bound` of their first cost's bin."""
    for row in range(len(kept)):
        share = (signs[0] * first[row] - start) * per_cost
        place = np.uintp((share if share < _BINS - 1.0 else _BINS - 1.0) if share > 0.0 else 0.0)
        kept[row] &= signs[1] * second[row] <= bound[place]


@jit_inline
def _dominates(front: Floats, rival: int, costs: Floats, row: int) -> bool:
    """Whether row `rival` of the front dominates row `row` of the costs."""
    no_worse, better = True, False
    for objective in range(costs.shape[1]):
        no_worse &= front[rival, objective] <= costs[row, objective]
        better |= front[rival, objective] < costs[row, objective]
    return no_worse & better


@kernel
def _sieve(costs: Floats, front: Floats) -> NDArray[np.bool_]:
    """Which rows of `costs` no row of `front` dominates. The front must be sorted by its first cost."""
    survives, winner = np.empty(len(costs), np.bool_), 0
    for row in range(len(costs)):
        survives[row] = False
        # Neighbours on a grid tend to lose to the same design, so the last winner is tried first.
        if len(front) and _dominates(front, winner, costs, row):
            continue
        last, dearer = -1, len(front)
        while dearer - last > 1:  # Numba's `searchsorted` takes a second to compile
            middle = (last + dearer) >> 1
            last, dearer = (last, middle) if costs[row, 0] < front[middle, 0] else (middle, dearer)
        # With two objectives, the last that is cheap enough in the first is the best in the second.
        for rival in range(last, last - 1 if costs.shape[1] == 2 and last >= 0 else -1, -1):
            if _dominates(front, rival, costs, row):
                winner = rival
                break
        else:
            survives[row] = True
    return survives
