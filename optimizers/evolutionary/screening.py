"""A round for a tight budget: many designs are bred and judged on a surrogate, and only the best are evaluated."""

import numpy as np

from ...explorer.study.batch import Rows
from ...models.array_types import Floats
from .archive import rank, scales_of, spread
from .budget import BudgetedEvaluator
from .space import SearchSpace
from .surrogate import Surrogate

_PATCHES = 24
_SLACK = 0.015  # of a limit: the best designs lie on one, and a prediction errs by about this
_TOWARDS_ENDS = 0.3  # both shapes of the beta distribution of parents along the front, whose ends are hardest to find
_GENERATIONS, _OFFSPRING, _FEWEST_PARENTS = 3, 2000, 10
_CROSSED_SHARE, _GENES_MUTATED, _STEPS_IN_AXIS = 0.3, 2.5, 6


def screen(evaluator: BudgetedEvaluator, count: int, generator: np.random.Generator) -> None:
    """Evaluate the `count` new designs that are predicted to add most to the front."""
    space, archive = evaluator.space, evaluator.archive
    costs, violations = evaluator.elite_scores()
    best = _parents(costs, violations)
    genes, costs, violations = archive.elite[best], costs[best], violations[best]
    centres = genes[spread(costs, np.zeros(len(best)), _PATCHES, generator)]
    surrogate = Surrogate(evaluator.scorer, space, *archive.designs(), centres)
    for _ in range(_GENERATIONS):
        offspring = _offspring(space, genes[_parents(costs, violations)], generator)
        new = archive.unseen(np.vstack([genes, offspring])) - len(genes)
        if len(offspring := offspring[new[new >= 0]]):
            new_costs, new_violations = surrogate.scores(offspring)
            genes, costs = np.vstack([genes, offspring]), np.vstack([costs, new_costs])
            violations = np.concatenate([violations, np.maximum(new_violations - _SLACK, 0)])
    genes, costs, violations = genes[len(best) :], costs[len(best) :], violations[len(best) :]
    front, feasible = evaluator.front(), np.flatnonzero(violations == 0)
    if len(front) and len(feasible) >= count:
        evaluator(genes[feasible[_greatest_gains(costs[feasible], front, count)]])
    else:
        evaluator(genes[np.argsort(rank(costs, violations), kind="stable")[:count]])


def _parents(costs: Floats, violations: Floats) -> Rows:
    """The front, made up with runners-up if it is small, in order of the first cost."""
    ranks = rank(costs, violations)
    rows = np.argsort(ranks, kind="stable")[: max(np.count_nonzero(ranks == 0), _FEWEST_PARENTS)]
    return rows[np.argsort(costs[rows, 0], kind="stable")]


def _offspring(space: SearchSpace, parents: Floats, generator: np.random.Generator) -> Floats:
    """Each is a parent with a few genes stepped, or its uniform cross with a parent that is near it in order."""
    rows = np.rint(generator.beta(_TOWARDS_ENDS, _TOWARDS_ENDS, _OFFSPRING) * (len(parents) - 1)).astype(np.intp)
    designs, extent = parents[rows], space.upper - space.lower
    steps = generator.geometric(np.minimum(_STEPS_IN_AXIS / extent, 0.6), designs.shape)
    lengths = np.where(space.stepped, steps, extent * 10 ** generator.uniform(-3, -0.5, designs.shape))
    moved = designs + generator.choice([-1, 1], designs.shape) * lengths
    moved = np.where(space.unordered, generator.uniform(space.lower, space.upper, designs.shape), moved)
    mutants = np.where(generator.random(designs.shape) < _GENES_MUTATED / len(extent), moved, designs)
    offsets = np.rint(generator.laplace(0, 1 + len(parents) / 20, _OFFSPRING)).astype(np.intp)
    mates = parents[np.clip(rows + offsets, 0, len(parents) - 1)]
    crosses = np.where(generator.random(designs.shape) < 0.5, mates, designs)
    return space.snap(np.where(generator.random((_OFFSPRING, 1)) < _CROSSED_SHARE, crosses, mutants))


def _greatest_gains(costs: Floats, front: Floats, count: int) -> Rows:
    """Select `count` rows, each the one that stands furthest ahead of the front and of those selected before it.

    A row's lead is how much all its costs could rise before it is dominated, as a share of the front's extent.
    It is negative behind the front, so near misses come next.
    """
    extent = scales_of(front)
    costs, leads = (costs / extent).T.copy(), np.full(len(costs), np.inf)

    def lead_over(rival: Floats) -> Floats:
        return (rival[:, None] - costs).max(axis=0)

    for rival in front / extent:
        np.minimum(leads, lead_over(rival), out=leads)
    chosen = np.empty(count, np.intp)
    for turn in range(count):
        chosen[turn] = row = leads.argmax()
        np.minimum(leads, lead_over(costs[:, row]), out=leads)
        leads[row] = -np.inf
    return chosen
