"""Neighbourhood search, in batches.

Each chosen design is changed by one move at a time. The effects of moves nearly add up, so thousands of
their combinations can be predicted by addition, and only those that promise to reach the front are evaluated.
"""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ...explorer.evaluation.constraints import violation
from ...explorer.fronts.pareto import objective_matrix, unbeaten
from ...explorer.study.batch import Rows
from ...models.array_types import Floats
from ..panel_fronts import LOCAL_OUTPUTS, PanelFront
from .archive import rank, spread
from .budget import BudgetedEvaluator
from .moves import move_count, moves_of, step_count, stepping_genes

_COMBINATIONS, _MOST_COMBINED = 600, 4
_MOST_GUESSED, _GUESSED_SHARE, _GUESSED_PAIRS = 400, 1.5, 40
_DOUBTFUL_SHARE = 0.1
_PREDICTION_TOLERANCE = 0.002  # of the front's extent, for the error of the addition


class Neighbourhood(NamedTuple):
    """Some designs and their measures, before and after each single move."""

    designs: Floats
    measures: Floats
    moved: Floats  # [design, move, gene]
    moved_measures: Floats


def local_search(
    evaluator: BudgetedEvaluator,
    panel_fronts: Mapping[str, PanelFront],
    move_budget: int,
    finely: bool,
    generator: np.random.Generator,
) -> None:
    """Try about `move_budget` single moves on elite designs, and then their most promising combinations.

    Unless `finely`, a panel that has a front is only exchanged whole, and the designs do not count as visited.
    """
    space, archive = evaluator.space, evaluator.archive
    stepping = stepping_genes(space, panel_fronts, finely)
    rows = _choose(evaluator, max(move_budget // move_count(space, panel_fronts, stepping), 1), generator)
    designs, moves = archive.elite[rows], moves_of(evaluator, panel_fronts, rows, stepping, generator)
    archive.visits[rows] += finely
    masks = np.array([mask for mask, _ in moves])
    moved = np.stack([np.where(mask, genes, designs) for mask, genes in moves], axis=1)  # [design, move, gene]
    moved = space.snap(moved.reshape(-1, designs.shape[1])).reshape(moved.shape)
    base = archive.measures(designs)
    measures = evaluator(moved.reshape(-1, designs.shape[1])).reshape(len(designs), len(moves), -1)

    tried, picks = Neighbourhood(designs, base, moved, measures), _combinations(masks, generator)
    evaluator(_promising(evaluator, tried, picks, len(designs) * len(moves), generator))

    # A step has much the same effect on similar designs, so its effect is assumed for the rest of the front too.
    steps = slice(step_count(space, stepping))
    if finely and len(others := _unvisited_front(evaluator, generator)):
        nearest = space.distances(others, designs, np.ones(len(space.genes), bool)).argmin(axis=1)
        other_measures = archive.measures(others)
        with np.errstate(invalid="ignore"):
            guesses = Neighbourhood(
                others,
                other_measures,
                moved[nearest, steps] + (others - designs[nearest])[:, None],
                measures[nearest, steps] + (other_measures - base[nearest])[:, None],
            )
        singles = np.column_stack([np.arange(steps.stop), np.full(steps.stop, steps.stop)])
        picks = np.vstack([singles, _combinations(masks[steps], generator)[:_GUESSED_PAIRS, :2]])
        evaluator(_promising(evaluator, guesses, picks, round(_GUESSED_SHARE * move_budget), generator))


def _unvisited_front(evaluator: BudgetedEvaluator, generator: np.random.Generator) -> Floats:
    """A sample of the front's designs whose neighbours have not been tried."""
    rows = np.flatnonzero((rank(*evaluator.elite_scores()) == 0) & (evaluator.archive.visits == 0))
    return evaluator.archive.elite[generator.permutation(rows)[:_MOST_GUESSED]]


def _promising(
    evaluator: BudgetedEvaluator, neighbourhood: Neighbourhood, picks: Rows, count: int, generator: np.random.Generator
) -> Floats:
    """The new designs, among the combinations of moves in `picks`, that are predicted to reach the front.

    Returns the best `count`, and a small share more of the doubtful ones (see `_predicted_costs`).
    """
    space, archive = evaluator.space, evaluator.archive
    designs, base, moved, measures = neighbourhood
    costs, doubtful = _predicted_costs(evaluator, base, measures, picks)
    front = evaluator.front()
    margin = 0.0
    if len(front):
        margin = _PREDICTION_TOLERANCE * (np.ptp(front, axis=0) if len(front) > 1 else np.abs(front[0]))
    as_costs = dict.fromkeys(evaluator.scorer.study.goals.objectives, 1)
    optimistic = dict(zip(as_costs, (costs - margin).T, strict=True)) | {"feasible": np.isfinite(costs).all(axis=1)}
    candidates = unbeaten(as_costs, optimistic, front)
    design, pick = np.divmod(candidates, len(picks))
    shifts = np.pad(moved - designs[:, None], ((0, 0), (0, 1), (0, 0)))
    combined = space.snap(designs[design] + sum(shifts[design, slot] for slot in picks[pick].T))
    new = archive.unseen(combined)
    chosen = []
    sure, unsure = new[~doubtful[candidates[new]]], new[doubtful[candidates[new]]]
    for rows, most in ((sure, count), (unsure, round(_DOUBTFUL_SHARE * count))):
        best = np.argsort(rank(costs[candidates[rows]], np.zeros(len(rows))) + generator.random(len(rows)))
        chosen.append(rows[best[:most]])
    return combined[np.concatenate(chosen)]


def _choose(evaluator: BudgetedEvaluator, count: int, generator: np.random.Generator) -> Rows:
    """The rows of the elite to search around: the front's ends first, and then the least visited and best ranked."""
    costs, violations = evaluator.elite_scores()
    ranks = rank(costs, violations)
    priority = evaluator.archive.visits + 0.5 * np.log2(1 + ranks)
    priority[np.where(ranks[:, None] == 0, costs, np.inf).argmin(axis=0)] -= 2
    return spread(costs, priority, count, generator)


def _combinations(masks: NDArray[np.bool_], generator: np.random.Generator) -> Rows:
    """Random sets of moves that touch different genes, as [combination, slot]. `len(masks)` marks an empty slot."""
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
    evaluator: BudgetedEvaluator, base: Floats, measures: Floats, picks: Rows
) -> tuple[Floats, NDArray[np.bool_]]:
    """Predict each combination's costs by adding the effects of its moves.

    Returns the costs [design and combination, objective], with NaN where a limit would be broken, and which
    combinations are doubtful. A doubtful one has a move that leaves the method's range or breaks a rule, which
    another of its moves may put right.
    """
    study, scorer = evaluator.scorer.study, evaluator.scorer
    alone = scorer.named(np.concatenate([measures, base[:, None]], axis=1))
    with np.errstate(invalid="ignore"):
        effects = np.pad(measures - base[:, None], ((0, 0), (0, 1), (0, 0)))
        predicted = scorer.predicted(base[:, None] + sum(effects[:, slot] for slot in picks.T))
    # These are the worst of several things, and do not add up.
    of_worst_panel = LOCAL_OUTPUTS if study.structure.has_named_panels else ()
    for name in predicted.keys() & {"status", "rule_violation", *of_worst_panel}:
        predicted[name] = np.maximum.reduce([alone[name][:, slot] for slot in picks.T])
    flat = {name: values.ravel() for name, values in predicted.items()}
    relaxed = flat | dict.fromkeys(("status", "rule_violation"), np.zeros(len(flat["status"])))
    keeps_limits = violation(study.goals, relaxed) < _PREDICTION_TOLERANCE
    costs = np.where(keeps_limits[:, None], objective_matrix(study.goals.objectives, flat), np.nan)
    return costs, violation(study.goals, flat) >= _PREDICTION_TOLERANCE
