"""The one way by which a search evaluates designs, so that each is counted, and counted once."""

from collections.abc import Callable

from ..explorer.fronts.pareto import non_dominated
from ..explorer.study.batch import Batch, Results, as_stored
from ..models.array_types import Floats
from .archive import Archive, Scorer
from .space import SearchSpace

Evaluate = Callable[[Batch], Results]


class BudgetedEvaluator:
    def __init__(self, space: SearchSpace, judge: Scorer, archive: Archive, evaluate: Evaluate, allowance: int) -> None:
        self.space, self.judge, self.archive = space, judge, archive
        self.allowance = allowance
        self.batches: list[tuple[Floats, Results]] = []
        self._evaluate = evaluate

    def __call__(self, genes: Floats) -> Floats:
        """The measures of each design; NaN for those that the allowance no longer covers."""
        new = genes[self.archive.unseen(genes)[: self.allowance]]
        if len(new):
            results = as_stored(self.judge.study, self._evaluate(self.space.columns(new)))
            self.allowance -= len(new)
            self.batches.append((new, results))
            self.archive.remember(new, self.judge.measures(results))
            self.archive.admit(self.judge, new)
        return self.archive.measures(genes)

    def elite_scores(self) -> tuple[Floats, Floats]:
        return self.judge.scores(self.archive.measures(self.archive.elite))

    def front(self) -> Floats:
        costs, missed = self.elite_scores()
        return costs[missed == 0][non_dominated(costs[missed == 0])]
