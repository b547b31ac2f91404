"""A few generations of pymoo from the best designs so far. GA for one objective, NSGA-II for two, else NSGA-III."""

import itertools
import math
from typing import Any

import numpy as np
from pymoo.algorithms.moo.nsga2 import NSGA2
from pymoo.algorithms.moo.nsga3 import NSGA3
from pymoo.algorithms.soo.nonconvex.ga import GA
from pymoo.core.crossover import Crossover
from pymoo.core.mutation import Mutation
from pymoo.core.problem import Problem
from pymoo.core.repair import Repair
from pymoo.core.termination import NoTermination
from pymoo.operators.selection.rnd import RandomSelection
from pymoo.util.ref_dirs import get_reference_directions

from .archive import rank, spread
from .budget import BudgetedEvaluator
from .space import SearchSpace

_POPULATION = 100
_JUMP = 0.2  # the scale of a mutation, as a share of the axis's length


class _Snap(Repair):
    def __init__(self, space: SearchSpace) -> None:
        super().__init__()
        self._space = space

    def _do(self, problem: Any, X: Any, **kwargs: Any) -> Any:
        return self._space.snap(X)


class _SwapParts(Crossover):
    """Uniform crossover, in which a section's panels are inherited whole, since a panel's sizes suit each other."""

    def __init__(self, space: SearchSpace) -> None:
        super().__init__(2, 2)
        self._parts = np.arange(len(space.genes))
        for mask in space.exclusive.values() if len(space.exclusive) > 1 else ():
            self._parts[mask] = mask.argmax()

    def _do(self, problem: Any, X: Any, *args: Any, random_state: Any = None, **kwargs: Any) -> Any:
        return np.where((random_state.random(X.shape[1:]) < 0.5)[:, self._parts], X, X[::-1])


class _Jump(Mutation):
    """Mutation by a Laplace-distributed step. An unordered gene, such as a material, is redrawn uniformly."""

    def __init__(self, space: SearchSpace) -> None:
        super().__init__()
        self._space = space

    def _do(self, problem: Any, X: Any, *args: Any, random_state: Any = None, **kwargs: Any) -> Any:
        space = self._space
        moved = X + random_state.laplace(0, _JUMP, X.shape) * (space.upper - space.lower)
        drawn = np.where(space.unordered, random_state.uniform(space.lower, space.upper, X.shape), moved)
        return np.where(random_state.random(X.shape) < min(2 / X.shape[1], 0.5), drawn, X)


def _algorithm(objectives: int, **options: Any) -> Any:
    if objectives < 3:
        return (GA if objectives == 1 else NSGA2)(**options)
    fitting = itertools.takewhile(lambda n: math.comb(n + objectives - 1, n) <= _POPULATION, itertools.count(1))
    directions = get_reference_directions("das-dennis", objectives, n_partitions=max(fitting))
    # NSGA-III's default tournament breaks ties between infeasible designs with an unseeded generator.
    return NSGA3(directions, selection=RandomSelection(), **options)  # pyright: ignore


def evolve(evaluator: BudgetedEvaluator, evaluations: int, generator: np.random.Generator) -> None:
    """Run about `evaluations` offspring, bred from the elite. The evaluator archives what they find."""
    space = evaluator.space
    costs, violations = evaluator.elite_scores()
    parents = evaluator.archive.elite[spread(costs, rank(costs, violations).astype(float), _POPULATION, generator)]
    algorithm = _algorithm(
        costs.shape[1],
        pop_size=_POPULATION,
        n_offsprings=min(_POPULATION, evaluations),
        sampling=parents,
        crossover=_SwapParts(space),
        mutation=_Jump(space),
        repair=_Snap(space),
        eliminate_duplicates=False,  # a design that is known costs nothing
    )
    problem = Problem(n_var=len(space.genes), n_obj=costs.shape[1], n_ieq_constr=1, xl=space.lower, xu=space.upper)
    algorithm.setup(problem, termination=NoTermination(), seed=int(generator.integers(2**32)))
    for _ in range(1 + math.ceil(evaluations / _POPULATION)):
        population = algorithm.ask()
        costs, violations = evaluator.scorer.scores(evaluator(population.get("X")))
        population.set("F", costs, "G", violations[:, None])
        algorithm.tell(infills=population)
