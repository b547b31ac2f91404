"""Neighbourhood search, in batches.

Each chosen design is changed by one move at a time. The effects of moves nearly add up, so thousands of
their combinations can be judged by addition, and only those that promise to reach the front are evaluated.
"""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..explorer.evaluation.constraints import violation
from ..explorer.fronts.pareto import objective_matrix, unbeaten
from ..explorer.study.batch import Rows
from ..models.array_types import Floats
from .archive import rank, spread
from .budget import BudgetedEvaluator
from .moves import move_count, moves_of, step_count, stepping_genes
from .panel_fronts import LOCAL_OUTPUTS, PanelFront

_COMBINATIONS, _MOST_COMBINED = 600, 4
_MOST_GUESSED, _GUESSED_SHARE, _GUESSED_PAIRS = 400, 1.5, 40
_DOUBTFUL_SHARE = 0.1
_OPTIMISM = 0.002  # of the front's extent, for the error of the addition


class Survey(NamedTuple):
    designs: Floats
    measures: Floats
    moved: Floats  # [design, move, gene]
    moved_measures: Floats


def local_search(
    trial: BudgetedEvaluator,
    ladders: Mapping[str, PanelFront],
    moves_in_all: int,
    finely: bool,
    generator: np.random.Generator,
) -> None:
    space, archive = trial.space, trial.archive
    stepping = stepping_genes(space, ladders, finely)
    rows = _choose(trial, max(moves_in_all // move_count(space, ladders, stepping), 1), generator)
    designs, moves = archive.elite[rows], moves_of(trial, ladders, rows, stepping, generator)
    archive.visits[rows] += finely
    masks = np.array([mask for mask, _ in moves])
    moved = np.stack([np.where(mask, genes, designs) for mask, genes in moves], axis=1)  # [design, move, gene]
    moved = space.snap(moved.reshape(-1, designs.shape[1])).reshape(moved.shape)
    base = archive.measures(designs)
    measures = trial(moved.reshape(-1, designs.shape[1])).reshape(len(designs), len(moves), -1)

    trial(
        _promising(
            trial,
            Survey(designs, base, moved, measures),
            _combinations(masks, generator),
            measures[..., 0].size,
            generator,
        )
    )

    # A step does much the same to designs that are alike, so the rest of the front is judged by these too.
    steps = slice(step_count(space, stepping))
    if finely and len(others := _unvisited_front(trial, generator)):
        like = space.distances(others, designs, np.ones(len(space.genes), bool)).argmin(axis=1)
        own = archive.measures(others)
        with np.errstate(invalid="ignore"):
            guesses = Survey(
                others,
                own,
                moved[like, steps] + (others - designs[like])[:, None],
                measures[like, steps] + (own - base[like])[:, None],
            )
        singles = np.column_stack([np.arange(steps.stop), np.full(steps.stop, steps.stop)])
        picks = np.vstack([singles, _combinations(masks[steps], generator)[:_GUESSED_PAIRS, :2]])
        trial(_promising(trial, guesses, picks, round(_GUESSED_SHARE * moves_in_all), generator))


def _unvisited_front(trial: BudgetedEvaluator, generator: np.random.Generator) -> Floats:
    rows = np.flatnonzero((rank(*trial.elite_scores()) == 0) & (trial.archive.visits == 0))
    return trial.archive.elite[generator.permutation(rows)[:_MOST_GUESSED]]


def _promising(
    trial: BudgetedEvaluator, survey: Survey, picks: Rows, count: int, generator: np.random.Generator
) -> Floats:
    space, archive = trial.space, trial.archive
    designs, base, moved, measures = survey
    costs, doubtful = _predicted_costs(trial, base, measures, picks)
    front = trial.front()
    margin = _OPTIMISM * np.maximum(np.ptp(front, axis=0), np.abs(front[0]) * (len(front) == 1)) if len(front) else 0.0
    as_costs = dict.fromkeys(trial.judge.study.objectives, 1)
    hoped = dict(zip(as_costs, (costs - margin).T, strict=True)) | {"feasible": np.isfinite(costs).all(axis=1)}
    hopeful = unbeaten(as_costs, hoped, front)
    design, pick = np.divmod(hopeful, len(picks))
    shifts = np.pad(moved - designs[:, None], ((0, 0), (0, 1), (0, 0)))
    combined = space.snap(designs[design] + shifts[design[:, None], picks[pick]].sum(axis=1))
    new = archive.unseen(combined)
    chosen = []
    sure, unsure = new[~doubtful[hopeful[new]]], new[doubtful[hopeful[new]]]
    for rows, most in ((sure, count), (unsure, round(_DOUBTFUL_SHARE * count))):
        best = np.argsort(rank(costs[hopeful[rows]], np.zeros(len(rows))) + generator.random(len(rows)))
        chosen.append(rows[best[:most]])
    return combined[np.concatenate(chosen)]


def _choose(trial: BudgetedEvaluator, count: int, generator: np.random.Generator) -> Rows:
    """Along the whole front, and behind it once it has been visited. Its ends come first."""
    costs, missed = trial.elite_scores()
    ranks = rank(costs, missed)
    priority = trial.archive.visits + 0.5 * np.log2(1 + ranks)
    priority[np.where(ranks[:, None] == 0, costs, np.inf).argmin(axis=0)] -= 2
    return spread(costs, priority, count, generator)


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


def _predicted_costs(
    trial: BudgetedEvaluator, base: Floats, measures: Floats, picks: Rows
) -> tuple[Floats, NDArray[np.bool_]]:
    """[design and combination, objective], with NaN where a limit would be broken; and which are doubtful.

    Those have a move that leaves the method's range or breaks a rule, which another of them may put right.
    """
    study, judge = trial.judge.study, trial.judge
    alone = judge.named(np.concatenate([measures, base[:, None]], axis=1))
    with np.errstate(invalid="ignore"):
        effects = np.pad(measures - base[:, None], ((0, 0), (0, 1), (0, 0)))
        predicted = judge.named(base[:, None] + sum(effects[:, slot] for slot in picks.T))
    # These are the worst of several things, and do not add up.
    for name in predicted.keys() & {"status", "rule_violation", *(LOCAL_OUTPUTS if study.section else ())}:
        predicted[name] = np.maximum.reduce([alone[name][:, slot] for slot in picks.T])
    if study.section and study.has_loads:
        predicted["beta_ultimate"] = np.minimum(predicted["beta_sagging"], predicted["beta_hogging"])
    flat = {name: values.ravel() for name, values in predicted.items()}
    excused = flat | dict.fromkeys(("status", "rule_violation"), np.zeros(len(flat["status"])))
    costs = np.where(violation(study, excused)[:, None] < _OPTIMISM, objective_matrix(study.objectives, flat), np.nan)
    return costs, violation(study, flat) >= _OPTIMISM
