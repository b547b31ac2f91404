"""Evaluation against a search's budget, in which each design counts once."""

from collections.abc import Callable

from ...explorer.fronts.pareto import non_dominated
from ...explorer.study.batch import Batch, Results, as_stored
from ...models.array_types import Floats
from .archive import Archive, Scorer
from .space import SearchSpace

Evaluate = Callable[[Batch], Results]


class BudgetedEvaluator:
    """Evaluates and archives the designs that are new, until `allowance` evaluations have been spent."""

    def __init__(
        self, space: SearchSpace, scorer: Scorer, archive: Archive, evaluate: Evaluate, allowance: int
    ) -> None:
        self.space, self.scorer, self.archive = space, scorer, archive
        self.allowance = allowance
        self.batches: list[tuple[Floats, Results]] = []
        self._evaluate = evaluate
        self._elite_scores: tuple[Floats, Floats] | None = None
        self._front: Floats | None = None

    def __call__(self, genes: Floats) -> Floats:
        """The measures of each design; NaN for those that the allowance no longer covers."""
        new = genes[self.archive.unseen(genes)[: self.allowance]]
        if len(new):
            results = as_stored(self.scorer.study, self._evaluate(self.space.columns(new)))
            self.allowance -= len(new)
            self.batches.append((new, results))
            self.archive.remember(new, self.scorer.measures(results))
            self.archive.admit(self.scorer, new)
            self._elite_scores = self._front = None
        return self.archive.measures(genes)

    def elite_scores(self) -> tuple[Floats, Floats]:
        """The elite's costs and violations. Like `front`, they are kept until a new design is evaluated."""
        if self._elite_scores is None:
            self._elite_scores = self.scorer.scores(self.archive.measures(self.archive.elite))
        return self._elite_scores

    def front(self) -> Floats:
        """The costs of the feasible, non-dominated designs found so far."""
        if self._front is None:
            costs, violations = self.elite_scores()
            self._front = costs[violations == 0][non_dominated(costs[violations == 0])]
        return self._front
