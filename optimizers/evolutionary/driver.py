"""Runs the searches of a study on Dask, into its store."""

import copy
import functools
from collections.abc import Iterator
from numbers import Integral
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from distributed import Client

from ...explorer.analysis.front import front_of
from ...explorer.errors import InputError, warn
from ...explorer.evaluation.evaluator import Evaluator
from ...explorer.evaluation.timing import nominal_seconds
from ...explorer.jobs.cluster import connect
from ...explorer.jobs.tasks import Progress, run_tasks, thread_count
from ...explorer.jobs.worker import JobHandle, job_handle, worker_context
from ...explorer.store.location import Location
from ...explorer.store.search_group import add_to_search, finished_searches, lost_searches
from ...explorer.store.store import Store
from ...explorer.study.batch import Batch, Results, row_count, take
from ...explorer.study.study import Study
from ...models.array_types import Floats
from .checkpoints import SavedSearch
from .search import Plan, Search, run_round

_SLOW_DESIGN_SECONDS = 5e-5  # per design: above this, a round's batches are worth spreading over idle workers
_SHORTEST_TASK_SECONDS = 0.04
_LARGEST_DEFAULT_BUDGET = 4_000_000
_MOST_SEEDS = 1000


def optimize(
    study: Study,
    store: Location,
    *,
    client: Client | None = None,
    seed: int = 0,
    seeds: int = 1,
    evaluations: int | None = None,
    overwrite: bool = False,
) -> pd.DataFrame:
    """Search for the front, add the designs found to a zarr store, and return the store's front.

    There is one search for each scenario and each of `seeds` seeds, counted from `seed`. Each stops when its front
    no longer gains, or when it has spent its scenario's even share of `evaluations`. The same seed gives the same
    designs on any cluster. Called again after a break, it resumes; if the store's search is damaged, it repeats it.
    """
    check_search(study, seed, seeds, evaluations)
    with Store.for_study(study, store, overwrite) as opened, connect(client) as connected:
        run_search(opened, connected, range(seed, seed + seeds), evaluations)
    return front_of(opened)


def check_search(study: Study, seed: int, seeds: int, evaluations: int | None) -> None:
    if not isinstance(seed, Integral) or seed < 0:
        raise InputError(f"seed: must be a whole number, zero or more, not {seed}")
    if not isinstance(seeds, Integral) or not 1 <= seeds <= _MOST_SEEDS:
        raise InputError(f"seeds: must be a whole number from 1 to {_MOST_SEEDS}, not {seeds}")
    if evaluations is not None and not study.scenario_count <= evaluations < np.inf:
        raise InputError(
            f"evaluations: must be at least {study.scenario_count}, one for each scenario, not {evaluations}"
        )


def run_search(
    store: Store, client: Client, seeds: range, evaluations: int | None, progress: Progress = lambda done, total: None
) -> None:
    """Run or resume a search for each unfinished seed and each scenario, and add their designs to the store."""
    study, count = store.study, store.study.scenario_count
    evaluations = int(evaluations or _LARGEST_DEFAULT_BUDGET * count)
    if (lost := lost_searches(store)) is not None:
        warn(f"{store.name}: its search is damaged, so it is run again")
    earlier = [(run["seed"], run["evaluations"]) for run in (finished_searches(store) if lost is None else lost)]
    wanted = dict.fromkeys([*earlier, *((seed, evaluations) for seed in seeds)])
    plans = {
        (seed, budget): [Plan(seed, number, budget // count) for number in range(count)]
        for seed, budget in wanted
        if lost is not None or (seed, budget) not in earlier
    }
    if not plans:
        store.write_record("running", None)
        return
    job = job_handle(store, client)
    checkpoints = {plan: SavedSearch(store, plan) for of_run in plans.values() for plan in of_run}
    store.write_record("running", {"searches": [checkpoint.name for checkpoint in checkpoints.values()]})
    evaluate = functools.partial(_evaluate_on_workers, client, job, study, Evaluator(study))
    while running := [checkpoint.search for checkpoint in checkpoints.values() if not checkpoint.search.is_over]:
        progress(sum(checkpoint.search.spent for checkpoint in checkpoints.values()), None)
        if nominal_seconds(study) > _SLOW_DESIGN_SECONDS and len(running) < thread_count(client):
            rounds: Iterator[Any] = ((search, run_round(study, evaluate, search)) for search in running)
        else:
            rounds = run_tasks(client, _round, running, job)
        for search, batches in rounds:
            checkpoints[search.plan].advance(search, batches)
    progress(spent := sum(checkpoint.search.spent for checkpoint in checkpoints.values()), spent)

    runs = [
        {"seed": seed, "evaluations": budget, "spent": sum(checkpoints[plan].search.spent for plan in of_run)}
        for (seed, budget), of_run in plans.items()
    ]
    add_to_search(store, [checkpoint.found() for checkpoint in checkpoints.values()], runs, afresh=lost is not None)
    store.write_record("running", None)
    for checkpoint in checkpoints.values():
        checkpoint.discard()


def _round(job: JobHandle, search: Search) -> tuple[Search, list[tuple[Floats, Results]]]:
    """The Dask task that runs one round of a search."""
    store, evaluator = worker_context(job)
    search = copy.deepcopy(search)  # Dask may run a task again, on the same arguments
    return search, run_round(store.study, evaluator, search)


def _evaluate_on_workers(client: Client, job: JobHandle, study: Study, evaluator: Evaluator, columns: Batch) -> Results:
    """Split a batch over the workers, or evaluate it here if the parts would be too short to be worth a task."""
    rows = row_count(columns)
    count = min(thread_count(client), int(rows * nominal_seconds(study) / _SHORTEST_TASK_SECONDS))
    if count < 2:
        return evaluator(columns)
    parts = [
        _Part(number, take(columns, part_rows))
        for number, part_rows in enumerate(np.array_split(np.arange(rows), count))
    ]
    results = dict(run_tasks(client, _evaluate_part, parts, job))
    return {name: np.concatenate([results[number][name] for number in range(count)]) for name in study.outputs}


class _Part(NamedTuple):
    number: int
    columns: Batch


def _evaluate_part(job: JobHandle, part: _Part) -> tuple[int, Results]:
    return part.number, worker_context(job).evaluator(part.columns)
