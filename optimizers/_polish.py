"""Neighbourhood search, in batches.

Each chosen design is changed by one move at a time. The effects of moves nearly add up, so thousands of
their combinations can be judged by addition, and only those that promise to reach the front are evaluated.
"""

from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..explorer._columns import Rows
from ..explorer._constraints import violation
from ..explorer._pareto import objective_matrix, unbeaten
from ..models._compile import Floats
from ._archive import rank, spread
from ._ladders import LOCAL_OUTPUTS, Ladder, near_setting
from ._space import SearchSpace
from ._trial import Trial

_RUNGS = 4  # tried for each panel
_STOCK_STEPS = 3  # each way, since items of like area differ in shape
_COMBINATIONS, _MOST_COMBINED = 600, 4
_OPTIMISM = 0.002  # of the front's extent, for the error of the addition


def polish(
    trial: Trial, ladders: Mapping[str, Ladder], moves_in_all: int, finely: bool, generator: np.random.Generator
) -> None:
    """Unless `finely`, a gene that a ladder covers takes no steps of its own."""
    space, archive = trial.space, trial.archive
    stepping = np.ones(len(space.genes), dtype=bool)
    for panel in () if finely else ladders:
        stepping &= ~space.own[panel]
    steps = 2 * int(np.where(space.stock, _STOCK_STEPS, 1)[stepping].sum())
    rows = _choose(trial, max(moves_in_all // (steps + _RUNGS * len(ladders) + 2 * len(space.own)), 1), generator)
    designs, visits = archive.elite[rows], archive.visits[rows]
    archive.visits[rows] += finely
    moves = [move for move in _steps(space, designs, visits, generator) if stepping[move[0]].all()]
    moves += _other_rungs(space, ladders, designs, generator) + _borrowings(trial, rows, generator)
    masks = np.array([mask for mask, _ in moves])
    moved = np.stack([np.where(mask, genes, designs) for mask, genes in moves], axis=1)  # [design, move, gene]
    moved = space.snap(moved.reshape(-1, designs.shape[1])).reshape(moved.shape)
    base = archive.measures(designs)
    measures = trial(moved.reshape(-1, designs.shape[1])).reshape(len(designs), len(moves), -1)

    picks = _combinations(masks, generator)
    costs = _predicted_costs(trial, base, measures, picks)
    front = trial.front()
    margin = _OPTIMISM * np.maximum(np.ptp(front, axis=0), np.abs(front[0]) * (len(front) == 1)) if len(front) else 0.0
    as_costs = dict.fromkeys(trial.judge.study.objectives, 1)
    hoped = dict(zip(as_costs, (costs - margin).T, strict=True)) | {"feasible": np.isfinite(costs).all(axis=1)}
    hopeful = unbeaten(as_costs, hoped, front)
    design, pick = np.divmod(hopeful, len(picks))
    shifts = np.pad(moved - designs[:, None], ((0, 0), (0, 1), (0, 0)))
    combined = space.snap(designs[design] + shifts[design[:, None], picks[pick]].sum(axis=1))
    new = archive.unseen(combined)
    best = np.argsort(rank(costs[hopeful[new]], np.zeros(len(new))) + generator.random(len(new)))
    trial(combined[new[best[: len(designs) * len(moves)]]])


def _choose(trial: Trial, count: int, generator: np.random.Generator) -> Rows:
    """Along the whole front, and behind it once it has been visited. Its ends come first."""
    costs, missed = trial.elite_scores()
    ranks = rank(costs, missed)
    priority = trial.archive.visits + 0.5 * np.log2(1 + ranks)
    priority[np.where(ranks[:, None] == 0, costs, np.inf).argmin(axis=0)] -= 2
    return spread(costs, priority, count, generator)


Move = tuple[NDArray[np.bool_], Floats]
"""The genes that it changes, and for each design their new values."""


def _steps(
    space: SearchSpace, designs: Floats, visits: NDArray[np.int64], generator: np.random.Generator
) -> list[Move]:
    """Each gene up and down: by one step on a first visit, and by chance further on later ones."""
    extent, moves = space.upper - space.lower, []
    for turn, way in enumerate((-1, 1) * _STOCK_STEPS):
        further = (visits[:, None] > 0) | space.stock | space.unordered
        steps = np.where(further, generator.geometric(np.minimum(6 / np.maximum(extent, 12), 0.5), designs.shape), 1)
        length = np.where(space.stepped, steps, extent * 10 ** generator.uniform(-3, -0.8, designs.shape))
        around = (designs + way * (1 + (steps - 1) % np.maximum(np.rint(extent) - 1, 1))) % np.maximum(
            np.rint(extent), 1
        )
        moved = np.where(space.unordered, around, designs + way * length)
        moves += [(mask, moved) for mask in np.eye(len(extent), dtype=bool)[space.stock | (turn < 2)]]
    return moves


def _other_rungs(
    space: SearchSpace, ladders: Mapping[str, Ladder], designs: Floats, generator: np.random.Generator
) -> list[Move]:
    """One panel exchanged for another from its own front: mostly of about the same mass."""
    moves = []
    for panel, ladder in ladders.items():
        genes = np.empty((_RUNGS, *designs.shape))
        for row, design in enumerate(designs):
            rungs = near_setting(space, ladder, panel, design).genes
            here = space.distances(design[None], rungs, space.own[panel]).argmin()
            offsets = _offsets(len(rungs), _RUNGS, np.resize([-1, 1], _RUNGS), generator)
            offsets[0] = 0
            genes[:, row] = rungs[np.clip(here + offsets, 0, len(rungs) - 1)]
        moves += [(space.own[panel], own) for own in genes]
    return moves


def _borrowings(trial: Trial, rows: Rows, generator: np.random.Generator) -> list[Move]:
    """One panel taken from a design close by on the front."""
    costs, missed = trial.elite_scores()
    front = np.flatnonzero(rank(costs, missed) == 0)
    front = front[np.argsort(costs[front, 0], kind="stable")]
    here = np.searchsorted(costs[front, 0], costs[rows, 0])
    return [
        (
            mask,
            trial.archive.elite[
                front[np.clip(here + _offsets(len(front) / 8, len(rows), way, generator), 0, len(front) - 1)]
            ],
        )
        for mask in trial.space.own.values()
        for way in (-1, 1)
    ]


def _offsets(furthest: float, count: int, way: Any, generator: np.random.Generator) -> Rows:
    """As many from 1 to 10 as from 10 to 100."""
    return way * np.rint(max(furthest, 1) ** generator.random(count)).astype(np.intp)


def _combinations(masks: NDArray[np.bool_], generator: np.random.Generator) -> Rows:
    """[combination, slot]: moves that touch different genes. One past the last move stands for none."""
    none = len(masks)
    masks = np.pad(masks, ((0, 1), (0, 0)))
    picks = generator.integers(none, size=(max(_COMBINATIONS, none**2), _MOST_COMBINED))[:20_000]
    picks[:, 2:][generator.random(picks[:, 2:].shape) < 0.4] = none
    taken = masks[picks[:, 0]]
    for slot in picks.T[1:]:
        slot[(taken & masks[slot]).any(axis=1)] = none
        taken |= masks[slot]
    return picks


def _predicted_costs(trial: Trial, base: Floats, measures: Floats, picks: Rows) -> Floats:
    """[design and combination, objective]; NaN where it would not be feasible."""
    study, judge = trial.judge.study, trial.judge
    alone = judge.named(np.concatenate([measures, base[:, None]], axis=1))
    with np.errstate(invalid="ignore"):
        effects = np.pad(measures - base[:, None], ((0, 0), (0, 1), (0, 0)))
        predicted = judge.named(base[:, None] + sum(effects[:, slot] for slot in picks.T))
    # These are the worst of several things, and do not add up.
    for name in predicted.keys() & {"status", "rule_violation", *(LOCAL_OUTPUTS if study.section else ())}:
        predicted[name] = np.maximum.reduce([alone[name][:, slot] for slot in picks.T])
    if study.section:
        predicted["beta_ultimate"] = np.minimum(predicted["beta_sagging"], predicted["beta_hogging"])
    flat = {name: values.ravel() for name, values in predicted.items()}
    return np.where(violation(study, flat)[:, None] < _OPTIMISM, objective_matrix(study.objectives, flat), np.nan)
