"""One search, of one scenario from one seed, as a series of rounds.

A round depends only on the state before it, and has a separately seeded generator. So it does not matter
where a round runs, and a search that is resumed from a checkpoint goes on as if it had never stopped.
"""

import itertools
from dataclasses import dataclass, field
from typing import NamedTuple

import moocore
import numpy as np

from ...explorer.evaluation.constraints import MAX_VIOLATION
from ...explorer.evaluation.timing import panel_seconds
from ...explorer.study.batch import Results, scenarios
from ...explorer.study.study import Study
from ...models.array_types import Floats
from ..panel_fronts import PanelFront, build_panel_front, shared_settings
from .archive import Archive, Scorer, scales_of
from .budget import BudgetedEvaluator, Evaluate
from .local_search import local_search
from .screening import screen
from .seeding import coarse_sweep, every_design, from_panel_fronts
from .space import SearchSpace

_LARGEST_ROUND, _FEWEST_ROUNDS = 1500, 25
_EXCHANGE_ROUNDS = 3  # in which panels are only exchanged, since that gains most at first
_EVOLVING_EVERY = 5  # rounds
_PANEL_BUDGET_SHARE, _MOST_PANEL_DESIGNS, _PANEL_FRONT_SECONDS = 0.25, 150_000, 2.0
_MOST_TO_ENUMERATE = 20_000
_TIGHT_BUDGET, _MOST_SCREENED_GENES = _LARGEST_ROUND * _FEWEST_ROUNDS, 16
_SMALLEST_SCREENING, _LARGEST_SCREENING, _SCREENING_PATIENCE = 8, 400, 3
_LEAST_GAIN, _PATIENCE = 1e-4, 12


class Plan(NamedTuple):
    seed: int
    scenario: int
    budget: int


@dataclass
class Search:
    """The state that a search carries from one round to the next."""

    plan: Plan
    archive: Archive
    rounds: int = 0
    spent: int = 0
    panel_fronts: dict[str, PanelFront] = field(default_factory=dict)
    reference_front: Floats = field(default_factory=lambda: np.empty((0, 0)))  # as of the last gain
    least_violation: float = np.inf
    idle_rounds: int = 0

    @property
    def is_over(self) -> bool:
        return self.spent >= self.plan.budget or self.idle_rounds >= _PATIENCE


def space_of(study: Study, plan: Plan) -> SearchSpace:
    return SearchSpace(study, next(itertools.islice(scenarios(study), plan.scenario, None)))


def begin(study: Study, plan: Plan) -> Search:
    space = space_of(study, plan)
    return Search(plan, Archive(len(space.genes), len(Scorer(study).names), keeps_genes=_is_screened(space, plan)))


def _is_screened(space: SearchSpace, plan: Plan) -> bool:
    """Whether to use a surrogate. It takes longer than the designs that it saves, so it is for a tight budget."""
    return plan.budget < _TIGHT_BUDGET and len(space.genes) <= _MOST_SCREENED_GENES


def run_round(study: Study, evaluate: Evaluate, search: Search) -> list[tuple[Floats, Results]]:
    """Advance the search by one round, in place, and return the batches of designs that it evaluated."""
    plan = search.plan
    generator = np.random.default_rng([plan.seed, plan.scenario, search.rounds])
    space, allowance = space_of(study, plan), plan.budget - search.spent
    evaluator = BudgetedEvaluator(space, Scorer(study), search.archive, evaluate, allowance)
    size = min(_LARGEST_ROUND, max(plan.budget // _FEWEST_ROUNDS, 20))
    if space.size <= min(plan.budget, _MOST_TO_ENUMERATE):
        evaluator(every_design(space))
        search.idle_rounds = _PATIENCE
    else:
        _explore(study, search, evaluator, size, generator)
        _update_progress(search, evaluator)
    search.rounds, search.spent = search.rounds + 1, plan.budget - evaluator.allowance
    return evaluator.batches


def _explore(
    study: Study, search: Search, evaluator: BudgetedEvaluator, size: int, generator: np.random.Generator
) -> None:
    """Seed, screen or search locally. Local search takes over where screening stalls, as a surrogate can be wrong."""
    is_screened = _is_screened(evaluator.space, search.plan)
    if not search.rounds and is_screened:
        evaluator(evaluator.space.random(2 * size, generator))  # a coarse grid has too few values to fit to
    elif not search.rounds:
        search.panel_fronts = _seed(study, evaluator, size, generator)
    elif is_screened and search.idle_rounds < _SCREENING_PATIENCE and search.least_violation < MAX_VIOLATION:
        count = np.clip(search.plan.budget // _FEWEST_ROUNDS, _SMALLEST_SCREENING, _LARGEST_SCREENING)
        screen(evaluator, int(count), generator)
    else:
        local_search(evaluator, search.panel_fronts, size // 2, search.rounds > _EXCHANGE_ROUNDS, generator)
        if search.rounds % _EVOLVING_EVERY == 0:
            from .evolution import evolve  # here, so that reading a checkpoint does not load pymoo

            evolve(evaluator, size // 3, generator)


def _seed(
    study: Study, evaluator: BudgetedEvaluator, size: int, generator: np.random.Generator
) -> dict[str, PanelFront]:
    """The first round: build the panel fronts, if any, and evaluate the starting designs. Returns the fronts.

    A design of one panel costs as much of the budget as a design of the whole section.
    """
    space, panel_fronts = evaluator.space, {}
    settings = shared_settings(space, generator) if space.exclusive else np.empty((0, len(space.genes)))
    allowance = min(_PANEL_BUDGET_SHARE * evaluator.allowance / max(len(space.exclusive), 1), _MOST_PANEL_DESIGNS)
    allowance = int(min(allowance, _PANEL_FRONT_SECONDS / panel_seconds(study)))
    for panel in space.exclusive if allowance >= 10 else ():
        panel_front, spent = build_panel_front(study, space, panel, settings, allowance, generator)
        evaluator.allowance -= spent
        if len(panel_front.mass):
            panel_fronts[panel] = panel_front
    if panel_fronts:
        evaluator(from_panel_fronts(space, panel_fronts, settings, size // 5, generator))
    else:
        evaluator(coarse_sweep(space, 2 * size, generator))
    return panel_fronts


def _update_progress(search: Search, evaluator: BudgetedEvaluator) -> None:
    """Count the rounds without a gain in hypervolume or, until a design is feasible, a fall in the least violation."""
    front, least = evaluator.front(), float(evaluator.elite_scores()[1].min())
    if len(front) and len(search.reference_front):
        ideal, extent = front.min(axis=0), scales_of(front)
        now, before = (_hypervolume((costs - ideal) / extent) for costs in (front, search.reference_front))
        gained = now > before * (1 + _LEAST_GAIN)
    else:
        gained = len(front) > 0 or least < 0.99 * search.least_violation
    if gained:
        search.reference_front, search.least_violation = front, least
    search.idle_rounds = 0 if gained else search.idle_rounds + 1


def _hypervolume(points: Floats) -> float:
    """The hypervolume of normalised costs, to a reference point of 1.1 in each objective."""
    corner = [1.1] * points.shape[1]
    # The exact volume takes a time that is exponential in the number of objectives.
    if len(corner) > 4:
        return float(moocore.hv_approx(points, ref=corner, nsamples=2048))
    return float(moocore.hypervolume(points, ref=corner))
