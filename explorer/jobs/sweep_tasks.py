"""A sweep's tasks, as its workers run them."""

import contextlib
import functools
import threading
from collections.abc import Callable, Iterator, Mapping
from typing import Any

import numpy as np

from ..fronts.statistics import merged, round_and_gather
from ..fronts.sweep_summary import IntervalSet, Tally, count_designs
from ..store.chunks import ChunkFiles
from ..store.kept import Kept
from ..store.sweep_group import layout_of
from ..study.batch import BATCH_ROWS, Results
from ..study.grid import Box, Grid, Tiling
from .worker import JobHandle, worker_context


def sweep_shards(handle: JobHandle, kept: Kept, shards: list[int]) -> Tally:
    return _sweeper(handle, kept).sweep(shards)


def join_tallies(handle: JobHandle, kept: Kept, *tallies: Tally) -> Tally:
    return _sweeper(handle, kept).joined(*tallies)


def mend_shards(handle: JobHandle, kept: Kept, shards: list[int]) -> int:
    """Recompute damaged files, and return how many blocks that took. The tally was taken before the write."""
    sweeper = _sweeper(handle, kept)
    return len(list(sweeper.sweep([shard for shard in shards if not sweeper.is_sound(shard)]).blocks))


class Sweeper:
    """A worker's state for one sweep, shared by its threads."""

    def __init__(self, handle: JobHandle, kept: Kept) -> None:
        self._store, self._evaluator = worker_context(handle)
        self._study, self._grid, self._near_share = self._store.study, Grid(self._store.study), kept.near_front
        self._layout = layout_of(self._store, self._grid)
        self._files = {name: ChunkFiles(self._store, name) for name in kept.outputs}
        self._known = Tally()  # the best that this worker has met, to sieve with
        self._buffers = threading.local()  # fresh memory for each block would cost a page fault in every 4 kB

    def sweep(self, shards: list[int]) -> Tally:
        study, scenario_size = self._study, self._grid.scenario_size
        covered = IntervalSet().plus(number for shard in shards for number in self._layout.blocks_of(shard))
        tally = Tally(covered, near_share=self._near_share)
        for blocks in map(self._blocks_of, shards):
            with self._filling(blocks[0]) as files:
                for block in blocks:
                    arrays = self._evaluate(block, tally)
                    tally.counts.update(count_designs(arrays))
                    self._known = tally.keep_best(study, scenario_size, block.first, arrays, self._known)
                    for name, add in files.items():
                        add(block, arrays[name])
        return tally

    def joined(self, *tallies: Tally) -> Tally:
        return functools.reduce(lambda one, other: one.joined(self._study, self._grid.scenario_size, other), tallies)

    def is_sound(self, shard: int) -> bool:
        return all(files.is_sound(self._blocks_of(shard)) for files in self._files.values())

    def _blocks_of(self, shard: int) -> list[Box]:
        return [self._layout.blocks[number] for number in self._layout.blocks_of(shard)]

    @contextlib.contextmanager
    def _filling(self, first: Box) -> Iterator[Mapping[str, Callable[[Box, Any], None]]]:
        with contextlib.ExitStack() as written_on_leaving:
            yield {name: written_on_leaving.enter_context(files.filling(first)) for name, files in self._files.items()}
            if self._files:
                self._store.check_ownership()

    def _empty_arrays(self, size: int) -> Results:
        if not hasattr(self._buffers, "arrays"):
            most = self._layout.blocks[0].size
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


_sweeper = functools.lru_cache(maxsize=1)(Sweeper)
