"""Time and memory of a billion designs and of a tenth of them; start-up; long tables; the cost of a task.

python benchmarks/scale.py
"""

import contextlib
import subprocess
import sys
import tempfile
import time
import timeit
from pathlib import Path

import numpy as np
import pandas as pd
import psutil

from scantling.explorer import evaluate, load_study, sweep
from scantling.explorer.jobs.cluster import connect
from scantling.explorer.store.layout import Layout
from scantling.explorer.study.grid import Grid
from timing import DECK, best_of_three, memory_of, spans, sweep_command


def time_and_memory(span_count: int, *options: object) -> tuple[float, int]:
    """Seconds, and the peak memory of the command and its workers together."""
    with tempfile.TemporaryDirectory() as folder:
        start, peak = time.perf_counter(), 0
        with psutil.Popen(
            sweep_command(span_count, folder, *options), stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL
        ) as process:
            while process.poll() is None:
                with contextlib.suppress(psutil.Error):
                    peak = max(peak, memory_of(process))
                time.sleep(0.2)
        assert process.returncode == 0
        return time.perf_counter() - start, peak


def start_up(*arguments: object) -> float:
    command = [Path(sys.executable).with_name("scantling"), *map(str, arguments)]
    return best_of_three(lambda: subprocess.run(command, check=True, capture_output=True))


def table_seconds(rows: int) -> float:
    """From a CSV of designs that all differ, to their outputs."""
    sizes = np.random.default_rng(0).uniform([800, 200, 4], [1500, 400, 9], (rows, 3))
    with tempfile.TemporaryDirectory() as folder:
        pd.DataFrame(sizes, columns=["span", "spacing", "plate_thickness"]).to_csv(
            path := Path(folder, "t.csv"), index_label="id"
        )
        return min(timeit.repeat(lambda: evaluate(load_study(DECK), path), number=1, repeat=2))


def task_costs() -> None:
    """With worker processes, this one holds only the scheduler and the client."""
    study = load_study(DECK, spans(37))
    blocks = len(Layout.planned(study, Grid(study)).blocks)
    with connect(processes=True) as client, tempfile.TemporaryDirectory() as folder:
        sweep(load_study(DECK), Path(folder, "warm"), client=client)
        tasks, submit = [], client.map
        client.map = lambda task, items, **options: tasks.extend(items) or submit(task, items, **options)
        start = time.process_time()
        sweep(study, Path(folder, "timed"), client=client)
        seconds = time.process_time() - start
        sizes = [file.stat().st_size for file in Path(folder, "timed").rglob("*") if file.is_file()]
    print(f"{len(tasks)} tasks of {blocks} blocks: at most {1e3 * seconds / len(tasks):.0f} ms of the scheduler each")
    print(f"{sum(sizes) / study.design_count:.1f} bytes a design, in files of {study.design_count // blocks:,} designs")


if __name__ == "__main__":
    print(f"--help: {start_up('--help'):.2f} s; evaluate: {start_up('evaluate', DECK):.2f} s")
    print(f"Tables: {table_seconds(10**5):.1f} s for 100,000 rows, {table_seconds(10**6):.1f} s for a million")
    task_costs()
    for options in (["--front-only"], ["--near-front", "0.01"]):
        small, large = (time_and_memory(count, *options) for count in (37, 370))
        for title, (seconds, peak) in (("101,818,080", small), ("1,018,180,800", large)):
            print(f"{title} designs, {' '.join(options)}: {seconds:.0f} s, {peak / 1e9:.2f} GB")
        print(f"Ten times the designs: {large[0] / small[0]:.1f} × the time, {large[1] / small[1]:.2f} × the memory")
