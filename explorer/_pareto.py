"""Which designs no other design beats."""

from collections.abc import Mapping
from typing import Any

import moocore
import numpy as np
from numpy.typing import NDArray

from ..models._compile import Floats, borrowing, formula, kernel
from ._columns import Rows
from ._constraints import violation
from ._study import Study

_NEAREST, _BINS = 3, 1024
_LARGEST = float(np.finfo(np.float32).max)


def objective_matrix(objectives: Mapping[str, int], results: Any) -> Floats:
    """[design, objective], all to be minimised.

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
    """The few designs that come closest to being feasible, in order. Of equals, the lightest."""
    missed = violation(study, results)
    rows = np.flatnonzero(missed <= np.partition(missed, most := min(_NEAREST, len(missed)) - 1)[most])
    return np.sort(rows[np.lexsort((results["mass"][rows], missed[rows]))[:_NEAREST]])


def best_rows(study: Study, results: Mapping[str, Any], scenario: NDArray[np.integer]) -> Rows:
    """Each scenario's front; or its nearest designs, if none is feasible."""
    costs = np.where(results["feasible"][:, None], objective_matrix(study.objectives, results), np.nan)
    rows = [non_dominated(costs, scenario)]
    for lacking in np.setdiff1d(scenario, scenario[rows[0]]):
        own = np.flatnonzero(scenario == lacking)
        rows.append(own[nearest_rows(study, {name: values[own] for name, values in results.items()})])
    return np.sort(np.concatenate(rows))


def unbeaten(objectives: Mapping[str, int], results: Mapping[str, Any], front: Floats) -> Rows:
    """The feasible designs that no row of a front dominates: a cheap sieve to put before `non_dominated`."""
    front = front[np.argsort(front[:, 0])]
    with np.errstate(over="ignore"):
        columns = np.array([results[name] for name in objectives], dtype=np.float32)
    signs = np.array(list(objectives.values()), dtype=np.float64)
    return _sieve(columns, signs, np.require(results["feasible"], bool, ["C", "W"]), front)


@formula
def _dominates(front: Floats, rival: int, cost: Floats) -> bool:
    no_worse, better = True, False
    for objective in range(len(cost)):
        no_worse &= front[rival, objective] <= cost[objective]
        better |= front[rival, objective] < cost[objective]
    return no_worse & better


@kernel
def _sieve(columns: NDArray[np.float32], signs: Floats, candidate: NDArray[np.bool_], front: Floats) -> Rows:
    survivors, first_costs = np.empty(len(candidate), np.intp), front[:, 0].copy()
    edges = np.linspace(first_costs[0], first_costs[-1], _BINS) if len(front) else np.zeros(_BINS)
    likely = np.maximum(np.searchsorted(first_costs, edges, side="right") - 1, 0)
    return survivors[
        : _sieve_into(survivors, columns, signs, candidate, front, first_costs, likely, np.empty(len(signs)))
    ]


@borrowing
def _sieve_into(
    survivors: Rows,
    columns: NDArray[np.float32],
    signs: Floats,
    candidate: NDArray[np.bool_],
    front: Floats,
    first_costs: Floats,
    likely: Rows,
    cost: Floats,
) -> int:
    count = winner = 0
    per_cost = (_BINS - 1) / (first_costs[-1] - first_costs[0] + 1e-30) if len(front) else 0.0
    for row in range(len(candidate)):
        if not candidate[row]:
            continue
        for objective in range(len(columns)):
            cost[objective] = signs[objective] * columns[objective, row]
        # Most lose to the design that is just cheaper in the first objective, or to the one that beat their neighbour.
        if len(front):
            rival = likely[int(min(max(0.0, (cost[0] - first_costs[0]) * per_cost), _BINS - 1))]
            if _dominates(front, rival, cost) or _dominates(front, winner, cost):
                continue
        last = int(np.searchsorted(first_costs, cost[0], side="right")) - 1
        # With two objectives, the last that is cheap enough in the first is the best in the second.
        for rival in range(last, max(last - 1, -1) if len(cost) == 2 else -1, -1):
            if _dominates(front, rival, cost):
                winner = rival
                break
        else:
            survivors[count] = row
            count += 1
    return count
