"""A hundred million panels to zarr: against the machine's limit and an OpenTURNS loop.

python benchmarks/sweeps.py
"""

import functools
import multiprocessing
import subprocess
import tempfile
import time
from pathlib import Path
from typing import Any

import numpy as np
from dask.system import CPU_COUNT

from scantling.explorer import load_study, sweep
from scantling.explorer.evaluation.evaluator import Evaluator
from scantling.explorer.jobs.cluster import connect
from scantling.explorer.store.chunks import ChunkFiles
from scantling.explorer.store.kept import Kept
from scantling.explorer.store.store import Store
from scantling.explorer.store.sweep_group import begin_sweep, layout_of
from scantling.explorer.study.batch import BATCH_ROWS
from scantling.explorer.study.grid import Grid, Tiling
from timing import DECK, best_of_three, spans, sweep_command

SPANS, DESIGNS, ROUNDS = 37, 101_818_080, 3


def bare_loop(part: int, parts: int, all_ready: Any) -> float:
    """The seconds of the kernel, compressing and writing, with no Dask, front or statistics."""
    study = load_study(DECK, spans(SPANS))
    grid, evaluator = Grid(study), Evaluator(study)
    with tempfile.TemporaryDirectory() as folder, Store.for_study(study, folder) as store:
        begin_sweep(store, grid, Kept.asked(study))
        files, blocks = {name: ChunkFiles(store, name) for name in study.outputs}, list(layout_of(store, grid).blocks)
        arrays = {name: np.ones(blocks[0].size, output.dtype) for name, output in study.outputs.items()}
        evaluator(grid.columns_at(np.arange(0, grid.whole.size, 997)))  # fills the index tables
        all_ready.wait()
        start = time.perf_counter()
        for block in blocks[part * len(blocks) // parts : (part + 1) * len(blocks) // parts]:
            for batch in Tiling.of(block, BATCH_ROWS):
                for name, values in evaluator(grid.columns(batch)).items():
                    arrays[name][batch.first - block.first :][: batch.size] = values
            for name, array in arrays.items():
                with files[name].filling(block) as add:
                    add(block, array[: block.size])
        seconds = time.perf_counter() - start
        all_ready.wait()
    return seconds


def bare_loops(count: int) -> float:
    context = multiprocessing.get_context("spawn")
    with context.Manager() as manager, context.Pool(count) as pool:
        all_ready = manager.Barrier(count)
        return max(pool.starmap(bare_loop, [(part, count, all_ready) for part in range(count)]))


def on_running_workers(count: int) -> float:
    study = load_study(DECK, spans(SPANS))
    with connect(workers=count, processes=True) as client, tempfile.TemporaryDirectory() as folder:
        sweep(load_study(DECK), Path(folder, "warm"), client=client)
        start = time.perf_counter()
        sweep(study, Path(folder, "timed"), client=client)
        return time.perf_counter() - start


def command(options: tuple[object, ...], count: int) -> float:
    with tempfile.TemporaryDirectory() as folder:
        start, arguments = time.perf_counter(), sweep_command(SPANS, folder, "--workers", count, *options)
        subprocess.run(arguments, check=True, capture_output=True)
        return time.perf_counter() - start


def openturns_rate() -> float:
    from slow_ways import openturns_loop

    grid = Grid(study := load_study(DECK))
    sample = grid.columns_at(np.random.default_rng(0).integers(grid.whole.size, size=100))
    return 100 / best_of_three(lambda: openturns_loop(study, sample, 100))


if __name__ == "__main__":
    ways = {
        "A bare loop": bare_loops,
        "sweep() on running workers": on_running_workers,
        "scantling sweep": functools.partial(command, ()),
        "  --near-front 0.01": functools.partial(command, ("--near-front", 0.01)),
    }
    command(("--set", "plate_thickness=6"), 1)  # to compile
    rounds, loops = [], []
    for _ in range(ROUNDS):
        rounds.append([[DESIGNS / way(count) for count in (1, CPU_COUNT)] for way in ways.values()])
        loops.append(openturns_rate())
    rates, loop = np.median(rounds, axis=0), np.median(loops)
    print(
        f"Medians of {ROUNDS} rounds. The limit is {CPU_COUNT} times one bare loop. OpenTURNS does {loop:.0f} a second."
    )
    for title, (alone, together) in zip(ways, rates, strict=True):
        print(
            f"{title:30}{alone / 1e6:5.1f} and {together / 1e6:4.1f} million a second, {together / alone:.2f} times; "
            f"{together / CPU_COUNT / rates[0, 0]:.0%} of the limit; "
            f"a core {together / CPU_COUNT / loop:,.0f} × OpenTURNS"
        )
