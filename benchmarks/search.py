"""Grades the search over ten seeds: against exact fronts, and on the catamaran against stock pymoo.

python benchmarks/search.py [A NAME IN SWEPT, or catamaran] ...
"""

import contextlib
import sys
import tempfile
import time
from collections.abc import Iterator
from typing import Any
from unittest import mock

import moocore
import numpy as np
import pandas as pd
from pymoo.algorithms.moo.nsga2 import NSGA2
from pymoo.core.problem import Problem
from pymoo.operators.crossover.sbx import SBX
from pymoo.operators.mutation.pm import PM
from pymoo.operators.repair.rounding import RoundingRepair
from pymoo.operators.sampling.rnd import IntegerRandomSampling
from pymoo.optimize import minimize

from scantling.explorer import load_study, pareto_front, sweep
from scantling.explorer.evaluation.constraints import limit_excesses
from scantling.explorer.evaluation.evaluator import Evaluator
from scantling.explorer.fronts.pareto import objective_matrix
from scantling.explorer.jobs.cluster import connect
from scantling.explorer.study.study import Study
from scantling.optimizers import optimize
from scantling.optimizers.evolutionary.archive import Scorer
from scantling.optimizers.evolutionary.search import Plan, begin, run_round
from scantling.optimizers.evolutionary.space import SearchSpace
from timing import EXAMPLES, SWEPT_GIRDER

SEEDS = range(10)
WAYS = (0.001, False), (0.001, True), (0.01, True)  # a share of the grid, and whether it may screen


def catamaran_grid() -> dict[str, Any]:
    """Seven axes of its bottom and decks, with the other sizes fixed."""
    stiffener = {"spacing": 250, "stiffener_height": 100, "web_thickness": 4, "flange_width": 50, "flange_thickness": 6}
    fixed = {
        f"{panel}.{key}": value
        for panel in ("bottom", "side", "wet_deck", "main_deck", "upper_deck")
        for key, value in (stiffener | {"plate_thickness": 6}).items()
    }
    free = [f"{panel}.{key}" for panel in ("bottom", "upper_deck") for key in ("plate_thickness", "stiffener_height")]
    return {name: value for name, value in fixed.items() if name not in (*free, "upper_deck.spacing")} | {
        "main_deck.plate_material": "6082-T6",
        "main_deck.plate_thickness": [3, 4, 5, 6, 7, 8],
    }


PILOT_BOAT = {"side.profile": "generic-T60x4+35x5", "side.spacing": 200, "side.plate_thickness": 6}
PILOT_BOAT |= {"span": [400, 500, 600]}
SWEPT = {"deck-panel": {}, "bottom-panel": {}, "box-girder": SWEPT_GIRDER, "class-deck": {}}
SWEPT |= {"swept-catamaran": catamaran_grid(), "pilot-boat": PILOT_BOAT}  # no setting was chosen on these


def volume(costs: Any, scale: Any) -> float:
    """Between the ideal and the nadir of `scale`."""
    ideal, extent = scale.min(axis=0), np.ptp(scale, axis=0)
    return moocore.hypervolume((costs - ideal) / extent, ref=[1.1] * len(ideal))


def lightest(study: Study, front: pd.DataFrame, indices: tuple[int, ...]) -> Any:
    betas = front[study.safety_index]
    return np.array([front["mass"][betas >= index].min() for index in indices])


def searches(study: Study, client: Any, evaluations: int | None) -> Iterator[tuple[pd.DataFrame, float]]:
    for seed in SEEDS:
        with tempfile.TemporaryDirectory() as folder:
            start = time.perf_counter()
            yield (
                optimize(study, folder, client=client, seed=seed, evaluations=evaluations),
                time.perf_counter() - start,
            )


def against_the_sweep(name: str, client: Any) -> None:
    study = load_study(EXAMPLES / f"{name.removeprefix('swept-')}.toml", SWEPT[name])
    with tempfile.TemporaryDirectory() as folder:
        sweep(study, folder, client=client, front_only=True)
        exact = pareto_front(folder)

    def by_scenario(front: pd.DataFrame) -> list[pd.DataFrame]:
        return (
            [scenario for _, scenario in front.groupby(list(study.condition_axes))] if study.condition_axes else [front]
        )

    for share, is_screened in WAYS:
        budget = int(share * study.design_count)
        volumes, excesses, times = [], [], []
        unscreened = mock.patch("scantling.optimizers.evolutionary.search._TIGHT_BUDGET", 0)
        with contextlib.nullcontext() if is_screened else unscreened:
            searched = list(searches(study, client, budget))
        for front, seconds in searched:
            times.append(seconds)
            for found, true in zip(by_scenario(front), by_scenario(exact), strict=True):
                ours, best = (objective_matrix(study.goals.objectives, designs) for designs in (found, true))
                volumes.append(volume(ours, best) / volume(best, best))
                excesses.append(lightest(study, found, (3, 4, 5)) / lightest(study, true, (3, 4, 5)) - 1)
        worst = ", ".join(f"{excess:.2%}" for excess in np.max(excesses, axis=0))
        print(f"{name}{', unscreened' * (not is_screened)}: ", end="")
        print(f"at most {budget:,} evaluations of {study.design_count:,}, in {np.median(times):.1f} s")
        print(f"  worst seed: {min(volumes):.3%} of the exact hypervolume; mass at index 3, 4 and 5 over by {worst}")


class StockProblem(Problem):
    """The study as a pymoo user would state it, on the same evaluator, with a constraint for each limit."""

    def __init__(self, study: Study) -> None:
        self.study, self.space, self.evaluator = study, SearchSpace(study, {}), Evaluator(study)
        last = np.rint(self.space.upper)
        super().__init__(
            n_var=len(last), n_obj=2, n_ieq_constr=len(study.goals.constraints) + 1, xl=0, xu=last, vtype=int
        )

    def _evaluate(self, x: Any, out: dict[str, Any], *args: Any, **kwargs: Any) -> None:
        results = self.evaluator(self.space.columns(x.astype(float)))
        out["F"] = np.nan_to_num(objective_matrix(self.study.goals.objectives, results), nan=1e30)
        out["G"] = np.nan_to_num(
            np.column_stack([*limit_excesses(self.study.goals, results).values(), results["status"]]), nan=1e30
        )


def stock_front(study: Study, seed: int, termination: Any) -> tuple[Any, float]:
    """NSGA-II as pymoo's manual sets it up for integers."""
    options = {"prob": 1.0, "eta": 3.0, "vtype": float, "repair": RoundingRepair()}
    algorithm = NSGA2(pop_size=100, sampling=IntegerRandomSampling(), crossover=SBX(**options), mutation=PM(**options))
    start = time.perf_counter()
    return minimize(StockProblem(study), algorithm, termination, seed=seed).F, time.perf_counter() - start


def seconds_to_reach(study: Study, seed: int, goal: float, scale: Any) -> float:
    """As stock pymoo is timed: with a new evaluator, and no cluster or store."""
    start = time.perf_counter()
    search, evaluator, judge = begin(study, Plan(seed, 0, 4_000_000)), Evaluator(study), Scorer(study)
    while not search.is_over:
        run_round(study, evaluator, search)
        costs, missed = judge.scores(search.archive.measures(search.archive.elite))
        if volume(costs[missed == 0], scale) >= goal:
            return time.perf_counter() - start
    return np.inf


def catamaran(client: Any) -> None:
    study = load_study(EXAMPLES / "catamaran.toml", {"maximize": "beta_ultimate"})
    fronts, times = zip(*searches(study, client, None), strict=True)
    costs = [objective_matrix(study.goals.objectives, front) for front in fronts]
    best = moocore.filter_dominated(np.vstack(costs))
    least = min(volume(of_seed, best) for of_seed in costs) / volume(best, best)
    print(
        f"catamaran: stops by itself after {np.median(times):.0f} s, at {least:.2%} or more of all seeds' joint front"
    )
    for index in (3, 4, 6, 7):
        mass = np.array([lightest(study, front, (index,)) for front in fronts])
        print(
            f"  lightest at index {index}: {mass.min():.1f} to {mass.max():.1f} kg/m, {np.ptp(mass) / mass.min():.2%}"
        )
    for title, termination in {"its own termination": None, "1,000 generations": ("n_gen", 1000)}.items():
        stock = [stock_front(study, seed, termination) for seed in SEEDS]
        goals, seconds = np.array([(volume(front, best), seconds) for front, seconds in stock]).T
        ratios = [seconds_to_reach(study, seed, goals[seed], best) / seconds[seed] for seed in SEEDS]
        print(
            f"  stock NSGA-II to {title}: {np.median(goals) / volume(best, best):.2%} in {np.median(seconds):.1f} s. "
            f"Reached in {np.median(ratios):.3f} of its time ({min(ratios):.3f} to {max(ratios):.3f})"
        )


if __name__ == "__main__":
    with connect(workers=1) as one_core:
        for example in sys.argv[1:] or [*SWEPT, "catamaran"]:
            catamaran(one_core) if example == "catamaran" else against_the_sweep(example, one_core)
