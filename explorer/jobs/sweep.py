"""Evaluates every design of a study on Dask, into its store."""

import contextlib
import itertools
import math
import time
from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import TYPE_CHECKING

from distributed import Client

from ..errors import RunError, warn
from ..evaluation.timing import nominal_seconds
from ..fronts.sweep_summary import Tally
from ..store.damage import DamagedStore
from ..store.kept import Kept
from ..store.layout import Layout
from ..store.location import Location
from ..store.near_group import NEAR_FRONT, recorded_near, write_near
from ..store.store import Store
from ..store.sweep_group import (
    begin_sweep,
    layout_of,
    outputs_with_arrays,
    read_tally,
    record_tally,
    summary,
    write_axes,
)
from ..store.writing import remove_partial_files
from ..study.grid import Grid
from ..study.study import Study
from .cluster import connect
from .estimates import check_sweepable
from .sweep_tasks import join_tallies, mend_shards, sweep_shards
from .tasks import Progress, run_tasks, thread_count
from .worker import JobHandle, job_handle

if TYPE_CHECKING:
    import xarray as xr

_RECORD_SECONDS = 1.0
_TASK_SECONDS, _TASK_SECONDS_PER_THREAD, _TASKS_AHEAD = 1.0, 0.05, 6
_MOST_NEAR = 1_000_000  # they are held in the client's memory


def sweep(
    study: Study,
    store: Location,
    *,
    client: Client | None = None,
    front_only: bool = False,
    keep: Iterable[str] | None = None,
    near_front: float | None = None,
    overwrite: bool = False,
) -> "xr.Dataset":
    """Evaluate every design into a zarr store, and return the outputs as a lazy dataset.

    One of three arguments makes the store smaller. The front has all its outputs whichever is given.

    - `keep`: arrays of these outputs only, and of those that the objectives and constraints rest on.
    - `near_front`: only the feasible designs within this share of the front in the first objective, so 0.02 is
      usually 2% of mass. The dataset lists them along `design`.
    - `front_only`: just the front. The dataset gives each output's count, mean, std, min and max along `statistic`.

    Without a `client`, a Dask cluster runs inside this process. Called again, it resumes, and computes any damaged
    chunk afresh. A store of another study is replaced only if `overwrite` is set.
    """
    check_sweepable(study, store, kept := Kept.asked(study, front_only, keep, near_front))
    with Store.for_study(study, store, overwrite) as opened, connect(client) as connected:
        tally = run_sweep(opened, connected, asked=kept)
    return summary(study, tally) if front_only else opened.dataset(NEAR_FRONT if near_front else "sweep")


def run_sweep(
    store: Store, client: Client, progress: Progress = lambda done, total: None, asked: Kept | None = None
) -> Tally:
    study, grid, handle = store.study, Grid(store.study), job_handle(store, client)
    tally, kept = _resumed_or_begun(store, grid, client, handle, asked or Kept.asked(study))
    layout = layout_of(store, grid)
    waiting = _in_tasks(_shards(layout, tally, are_done=False), study, layout, client)
    progress(tally.design_count, grid.whole.size)
    due = time.monotonic() + _RECORD_SECONDS
    # Only a tally that is whole is recorded, even if Ctrl-C lands in the middle of an update.
    try:
        _check_near(store, tally)
        for part in run_tasks(client, sweep_shards, waiting, handle, kept, merge=join_tallies):
            tally = tally.joined(study, grid.scenario_size, part)
            progress(tally.design_count, grid.whole.size)
            _check_near(store, tally)
            if (now := time.monotonic()) > due and tally.design_count < grid.whole.size:
                record_tally(store, tally)
                due = now + max(_RECORD_SECONDS, 50 * (time.monotonic() - now))  # a large front is slow to write
        if kept.near_front:
            write_near(store, tally.near, kept.near_front)
    except BaseException:
        with contextlib.suppress(OSError, RunError):  # the disk may be what failed
            record_tally(store, tally)
        raise
    record_tally(store, tally)
    remove_partial_files(store.address)
    store.root["sweep"].attrs["complete"] = 1
    return tally


def _check_near(store: Store, tally: Tally) -> None:
    if len(tally.near.numbers) > _MOST_NEAR:
        raise RunError(
            f"{store.name}: over {_MOST_NEAR:,} designs are within {100 * tally.near_share:g}% of the front so far, "
            "which is too many to list; run the same command with a smaller --near-front to resume"
        )


def _shards(layout: Layout, tally: Tally, are_done: bool) -> Iterator[int]:
    return (shard for shard in range(len(layout.shards)) if (layout.shards[shard].first in tally.blocks) == are_done)


def _in_tasks(shards: Iterator[int], study: Study, layout: Layout, client: Client) -> Iterator[list[int]]:
    """Group shard numbers into tasks.

    Tasks are longer on a larger cluster, to spare its scheduler, and shorter towards the end, so that all workers
    finish together.
    """
    shard_seconds = layout.shards[0].size * layout.blocks[0].size * nominal_seconds(study)
    for first in shards:
        threads = max(thread_count(client), 1)
        most = math.ceil(max(_TASK_SECONDS, _TASK_SECONDS_PER_THREAD * threads) / shard_seconds)
        size = min((len(layout.shards) - first) // (_TASKS_AHEAD * threads), most)
        yield [first, *itertools.islice(shards, max(size - 1, 0))]


def _resumed_or_begun(store: Store, grid: Grid, client: Client, handle: JobHandle, asked: Kept) -> tuple[Tally, Kept]:
    """The sweep starts again if it is asked to keep more than it has so far."""
    tally, held = None, Kept()
    try:
        held = Kept(outputs_with_arrays(store), store.attributes_of(NEAR_FRONT).get("near_front", 0.0))
        if tally := read_tally(store):
            held = held._replace(near_front=tally.near_share)
            tally.near = recorded_near(store) if tally.near_share else tally.near
            for name in held.outputs:
                store.array(f"sweep/{name}")
            write_axes(store, grid)  # which is quicker than to check them
    except DamagedStore:
        warn(f"{store.name}: its record of progress or an array's metadata is damaged, so the sweep starts again")
        tally = None
    kept = asked.added_to(held)
    if tally is None or not (held.covers(kept) and store.holds("sweep")):
        return begin_sweep(store, grid, kept), kept
    remove_partial_files(store.address)  # at once, since the disk may be full
    if kept.outputs:
        layout = layout_of(store, grid)
        done = _in_tasks(_shards(layout, tally, are_done=True), store.study, layout, client)
        if mended := sum(run_tasks(client, mend_shards, done, handle, kept)):
            warn(f"{store.name}: {mended} of its blocks were damaged, and were computed afresh")
    tally = replace(tally, near_share=kept.near_front)
    tally.sieve_near(store.study, grid.scenario_size)
    return tally, kept
