"""One search, of one scenario from one seed, as a series of rounds.

A round depends only on the state before it, and draws from a generator of its own. So it does not matter
where a round runs, and a search that is taken up from a saved state goes on as if it had never stopped.
"""

import itertools
from dataclasses import dataclass, field
from typing import NamedTuple

import moocore
import numpy as np

from ..explorer.evaluation.timing import panel_seconds
from ..explorer.study.batch import Results, scenarios
from ..explorer.study.study import Study
from ..models.array_types import Floats
from .archive import Archive, Scorer
from .budget import BudgetedEvaluator, Evaluate
from .evolution import evolve
from .local_search import local_search
from .panel_fronts import PanelFront, build_panel_front, shared_settings
from .seeding import coarse_sweep, every_design, from_ladders
from .space import SearchSpace

_LARGEST_ROUND, _FEWEST_ROUNDS = 1500, 25
_LADDER_ROUNDS = 3  # in which panels are only exchanged, since that gains most at first
_EVOLVING_EVERY = 5  # rounds
_LADDER_SHARE, _LARGEST_LADDER, _LADDER_SECONDS = 0.25, 150_000, 2.0
_SWEPT_OUTRIGHT = 20_000
_LEAST_GAIN, _PATIENCE = 1e-4, 12


class Plan(NamedTuple):
    seed: int
    scenario: int
    budget: int


@dataclass
class Search:
    plan: Plan
    archive: Archive
    rounds: int = 0
    spent: int = 0
    ladders: dict[str, PanelFront] = field(default_factory=dict)
    mark: Floats = field(default_factory=lambda: np.empty((0, 0)))  # the front, when it last gained
    least_violation: float = np.inf
    idle_rounds: int = 0

    @property
    def is_over(self) -> bool:
        return self.spent >= self.plan.budget or self.idle_rounds >= _PATIENCE


def space_of(study: Study, plan: Plan) -> SearchSpace:
    return SearchSpace(study, next(itertools.islice(scenarios(study), plan.scenario, None)))


def begin(study: Study, plan: Plan) -> Search:
    return Search(plan, Archive(len(space_of(study, plan).genes), len(Scorer(study).names)))


def run_round(study: Study, evaluate: Evaluate, search: Search) -> list[tuple[Floats, Results]]:
    """Moves the search on, and returns the designs that it evaluated."""
    plan = search.plan
    generator = np.random.default_rng([plan.seed, plan.scenario, search.rounds])
    trial = BudgetedEvaluator(
        space_of(study, plan), Scorer(study), search.archive, evaluate, plan.budget - search.spent
    )
    size = min(_LARGEST_ROUND, max(plan.budget // _FEWEST_ROUNDS, 20))
    if trial.space.size <= min(plan.budget, _SWEPT_OUTRIGHT):
        trial(every_design(trial.space))
        search.idle_rounds = _PATIENCE
    else:
        if search.rounds:
            local_search(trial, search.ladders, size // 2, search.rounds > _LADDER_ROUNDS, generator)
            if search.rounds % _EVOLVING_EVERY == 0:
                evolve(trial, size // 3, generator)
        else:
            search.ladders = _seed(study, trial, size, generator)
        _note_progress(search, trial)
    search.rounds, search.spent = search.rounds + 1, plan.budget - trial.allowance
    return trial.batches


def _seed(study: Study, trial: BudgetedEvaluator, size: int, generator: np.random.Generator) -> dict[str, PanelFront]:
    """A design of one panel counts against the budget as one of the whole section does."""
    space, ladders = trial.space, {}
    settings = shared_settings(space, generator) if space.own else np.empty((0, len(space.genes)))
    allowance = min(_LADDER_SHARE * trial.allowance / max(len(space.own), 1), _LARGEST_LADDER)
    allowance = int(min(allowance, _LADDER_SECONDS / panel_seconds(study)))
    for panel in space.own if allowance >= 10 else ():
        ladder, spent = build_panel_front(study, space, panel, settings, allowance, generator)
        trial.allowance -= spent
        if len(ladder.mass):
            ladders[panel] = ladder
    trial(
        from_ladders(space, ladders, settings, size // 5, generator)
        if ladders
        else coarse_sweep(space, 2 * size, generator)
    )
    return ladders


def _note_progress(search: Search, trial: BudgetedEvaluator) -> None:
    """Progress is a gain in hypervolume; or, until a design is feasible, a fall in the least violation."""
    front, least = trial.front(), float(trial.elite_scores()[1].min())
    if len(front) and len(search.mark):
        ideal, extent = front.min(axis=0), np.ptp(front, axis=0)
        extent = np.where(extent > 0, extent, np.maximum(np.abs(ideal), 1e-30))
        now, before = (_volume((costs - ideal) / extent) for costs in (front, search.mark))
        gained = now > before * (1 + _LEAST_GAIN)
    else:
        gained = len(front) > 0 or least < 0.99 * search.least_violation
    if gained:
        search.mark, search.least_violation = front, least
    search.idle_rounds = 0 if gained else search.idle_rounds + 1


def _volume(points: Floats) -> float:
    corner = [1.1] * points.shape[1]
    if len(corner) == 1:
        return 1.1 - points.min()
    # The exact volume takes a time that is exponential in the number of objectives.
    if len(corner) > 4:
        return float(moocore.hv_approx(points, ref=corner, nsamples=2048))
    return float(moocore.hypervolume(points, ref=corner))
