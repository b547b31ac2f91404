"""Evaluates every design of a study on Dask, into its store."""

import contextlib
import functools
import itertools
import math
import threading
import time
import warnings
from collections.abc import Iterable, Iterator

import numpy as np
import xarray as xr
from distributed import Client

from ..errors import InputError, RunError, ScantlingWarning
from ..evaluation.timing import nominal_seconds
from ..fronts.statistics import merged, round_and_gather
from ..fronts.sweep_summary import IntervalSet, Tally, count_designs
from ..store.chunks import ChunkFiles
from ..store.store import Location, Store
from ..store.sweep_group import begin_sweep, has_arrays, plan_blocks, read_tally, summary
from ..store.writing import remove_partial_files
from ..study.batch import BATCH_ROWS, Results
from ..study.grid import Box, Grid, Tiling
from ..study.study import Study
from .cluster import connect
from .estimates import obstacle_to_sweeping
from .tasks import Progress, run_tasks, thread_count
from .worker import JobHandle, job_handle, worker_context

_RECORD_SECONDS = 1.0
_TASK_SECONDS, _TASK_SECONDS_PER_THREAD, _TASKS_AHEAD = 1.0, 0.05, 6


def sweep(
    study: Study, store: Location, *, client: Client | None = None, front_only: bool = False, overwrite: bool = False
) -> xr.Dataset:
    """Evaluate every design into a zarr store, and return the outputs as a lazy dataset.

    With `front_only`, the store keeps just the front, and the dataset gives each output's count, mean, std, min
    and max along `statistic`. Without a `client`, a Dask cluster runs inside this process. Called again, it
    resumes, and computes any damaged chunk afresh. A store of another study is replaced only if `overwrite` is set.
    """
    check_sweepable(study, store, front_only)
    with Store.for_study(study, store, overwrite) as opened, connect(client) as connected:
        tally = run_sweep(opened, connected, front_only=front_only)
    return summary(study, tally) if front_only else opened.dataset("sweep")


def check_sweepable(study: Study, location: Location, front_only: bool) -> None:
    if obstacle := obstacle_to_sweeping(study, location, front_only):
        raise InputError(f"{study.source}: cannot be swept: {obstacle}, or search it with `scantling optimize`")


def run_sweep(
    store: Store, client: Client, progress: Progress = lambda done, total: None, front_only: bool = False
) -> Tally:
    study, grid = store.study, Grid(store.study)
    handle, blocks = job_handle(store, client), plan_blocks(study, grid)
    tally = _resume(store, client, handle, front_only) or begin_sweep(store, grid, front_only)
    job = handle, has_arrays(store)
    waiting = _in_tasks((block for block in range(len(blocks)) if block not in tally.blocks), study, client)
    progress(tally.design_count, grid.whole.size)
    due = time.monotonic() + _RECORD_SECONDS
    # Only a tally that is whole is recorded, even if Ctrl-C lands in the middle of an update.
    try:
        for part in run_tasks(client, _sweep_blocks, waiting, *job):
            tally = tally.joined(study, grid.scenario_size, part)
            progress(tally.design_count, grid.whole.size)
            if (now := time.monotonic()) > due:
                store.write_record("sweep", tally.to_record())
                due = now + max(_RECORD_SECONDS, 50 * (time.monotonic() - now))  # a large front is slow to write
    except BaseException:
        with contextlib.suppress(OSError, RunError):  # the disk may be what failed
            store.write_record("sweep", tally.to_record())
        raise
    store.write_record("sweep", tally.to_record())
    store.root["sweep"].attrs["complete"] = 1
    return tally


def _in_tasks(numbers: Iterable[int], study: Study, client: Client) -> Iterator[list[int]]:
    """Group block numbers into tasks.

    Tasks are longer on a larger cluster, to spare its scheduler, and shorter towards the end, so that all workers
    finish together.
    """
    blocks, waiting = plan_blocks(study, Grid(study)), iter(numbers)
    block_seconds = blocks[0].size * nominal_seconds(study)
    for first in waiting:
        threads = max(thread_count(client), 1)
        most = math.ceil(max(_TASK_SECONDS, _TASK_SECONDS_PER_THREAD * threads) / block_seconds)
        size = min((len(blocks) - first) // (_TASKS_AHEAD * threads), most)
        yield [first, *itertools.islice(waiting, max(size - 1, 0))]


def _resume(store: Store, client: Client, handle: JobHandle, front_only: bool) -> Tally | None:
    """The tally of earlier runs, after recomputing any damaged chunk; None if the sweep must start again."""
    try:
        tally = read_tally(store)
    except InputError:
        warnings.warn(
            f"{store.name}: its record of progress is damaged, so the sweep starts again", ScantlingWarning, 2
        )
        return None
    if tally is None or not has_arrays(store):
        return tally if front_only else None
    remove_partial_files(store.address)
    if mended := sum(run_tasks(client, _mend_blocks, _in_tasks(tally.blocks, store.study, client), handle)):
        warnings.warn(
            f"{store.name}: {mended} of its blocks were damaged, and were computed afresh", ScantlingWarning, 2
        )
    return tally


class _Sweeper:
    """A worker's state for one sweep, shared by its threads."""

    def __init__(self, handle: JobHandle, with_arrays: bool) -> None:
        self._store, self._evaluator = worker_context(handle)
        self._study, self._grid = self._store.study, Grid(self._store.study)
        self.blocks = plan_blocks(self._study, self._grid)
        self.files = {name: ChunkFiles(self._store, name) for name in self._study.outputs if with_arrays}
        self._known = Tally()  # the best that this worker has met, to sieve with
        self._buffers = threading.local()  # fresh memory for each block would cost a page fault in every 4 kB

    def _empty_arrays(self, size: int) -> Results:
        if not hasattr(self._buffers, "arrays"):
            most = self.blocks[0].size
            self._buffers.arrays = {name: np.empty(most, output.dtype) for name, output in self._study.outputs.items()}
        return {name: array[:size] for name, array in self._buffers.arrays.items()}

    def _evaluate(self, block: Box, tally: Tally) -> Results:
        arrays = self._empty_arrays(block.size)
        for batch in Tiling.of(block, BATCH_ROWS):
            rows = slice(batch.first - block.first, batch.first - block.first + batch.size)
            for name, values in self._evaluator(self._grid.columns(batch)).items():
                if self._study.outputs[name].is_number:
                    tally.statistics[name] = merged(
                        tally.statistics.get(name), round_and_gather(values, arrays[name][rows])
                    )
                else:
                    arrays[name][rows] = values
        return arrays

    def sweep(self, numbers: list[int]) -> Tally:
        study, scenario_size, tally = self._study, self._grid.scenario_size, Tally(IntervalSet().plus(numbers))
        for block in map(self.blocks.__getitem__, numbers):
            arrays = self._evaluate(block, tally)
            tally.counts.update(count_designs(arrays))
            self._known = tally.keep_best(study, scenario_size, block.first, arrays, self._known)
            if self.files:
                self._store.check_ownership()
            for name, files in self.files.items():
                files.write(block, arrays[name])
        return tally


_sweeper = functools.lru_cache(maxsize=1)(_Sweeper)


def _sweep_blocks(handle: JobHandle, with_arrays: bool, numbers: list[int]) -> Tally:
    return _sweeper(handle, with_arrays).sweep(numbers)


def _mend_blocks(handle: JobHandle, numbers: list[int]) -> int:
    """Recompute damaged blocks, and return how many. The tally needs no update: it was taken before the write."""
    sweeper = _sweeper(handle, True)
    damaged = [
        number
        for number in numbers
        if not all(files.is_sound(sweeper.blocks[number]) for files in sweeper.files.values())
    ]
    sweeper.sweep(damaged)
    return len(damaged)
