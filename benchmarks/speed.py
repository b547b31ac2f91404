"""Designs a second, all in one run: the slow ways, our kernel, the machine's limit, and the whole sweep.

python benchmarks/speed.py [PYTHON_WITH_ANYSTRUCTURE]
"""

import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any
from unittest import mock

import numba
import numpy as np
from dask.system import CPU_COUNT

from numpy_panels import NumpyPanels
from scantling.explorer import load_study, sweep
from scantling.explorer.evaluation.evaluator import Evaluator
from scantling.explorer.jobs.cluster import connect
from scantling.explorer.store.chunks import ChunkFiles
from scantling.explorer.store.store import Store
from scantling.explorer.store.sweep_group import begin_sweep, plan_blocks
from scantling.explorer.study.batch import BATCH_ROWS
from scantling.explorer.study.grid import Grid, Tiling
from scantling.models import compiler as _compile
from scantling.models.strength.methods import STRENGTH_METHODS
from scantling.optimizers.space import SearchSpace
from slow_ways import openturns_loop, uncompiled
from timing import DECK, EXAMPLES, best_of_three, spans, sweep_command

HUNDRED_MILLION = spans(37)
ROUNDS = 3

ANYSTRUCTURE = """
import time
from anystruct.api import FlatStru
panel = FlatStru("Flat plate, stiffened")
panel.set_material(mat_yield=260, emodule=70000, material_factor=1.15)
start = time.perf_counter()
for number in range(500):
    panel.set_plate_geometry(spacing=300, thickness=4 + number / 100, span=1000)
    panel.set_stresses(sigma_x1=40, sigma_x2=40)
    panel.set_stiffener(hw=64, tw=4, bf=40, tf=6, stf_type="T", spacing=300)
    panel.set_fixation_parameters()
    panel.set_buckling_parameters(calculation_method="DNV-RP-C201 - prescriptive", buckling_acceptance="ultimate")
    panel.get_buckling_results()
print(500 / (time.perf_counter() - start))
"""


def show(title: str, rate: float, comparison: str = "") -> None:
    print(f"  {title:44}{rate:14,.0f}  {comparison}".rstrip(), flush=True)


def batch_rate(evaluate: Callable[[Any], Any], grid: Grid, rows: int = BATCH_ROWS, every: int = 1) -> float:
    batches = list(Tiling.of(grid.whole, rows))[::every]

    def work() -> None:
        for batch in batches:
            evaluate(grid.columns(batch))

    return sum(batch.size for batch in batches) / best_of_three(work)


def widest_vectors(evaluate: Callable[[], Any]) -> str:
    """Of the divisions in the kernel's assembly. Cached code cannot be inspected, so it is compiled again."""
    loops = []
    original = _compile._row_loop

    def spying(*key: Any) -> Any:
        loops.append(numba.njit(nogil=True, error_model="numpy")(original(*key)[0].py_func))
        return loops[-1], original(*key)[1]

    with mock.patch.object(_compile, "_row_loop", spying):
        evaluate()
    divisions = "".join(line for line in loops[0].inspect_asm(loops[0].signatures[0]).splitlines() if "vdivpd" in line)
    return "AVX-512" if "zmm" in divisions else "AVX2" if "ymm" in divisions else "no wide vectors"


def one_core() -> float:
    """Returns the rate of the OpenTURNS loop. Each rival must first give our numbers."""
    study = load_study(DECK)
    grid, ours, in_numpy = Grid(study), Evaluator(study), NumpyPanels(study)
    sample = grid.columns_at(np.random.default_rng(0).integers(grid.whole.size, size=20_000))
    expected = ours(sample)
    for name, values in in_numpy(sample).items():
        np.testing.assert_allclose(values.astype(float), expected[name], rtol=1e-9, err_msg=name)
    indices = np.column_stack([expected["beta_ultimate"], expected["beta_fatigue"]])
    np.testing.assert_allclose(openturns_loop(study, sample, 100), indices[:100], atol=0.01)

    print("Panels on one core, designs a second")
    show("Python and OpenTURNS", loop := 100 / best_of_three(lambda: openturns_loop(study, sample, 100)))
    if sys.argv[1:]:
        rate = float(subprocess.check_output([sys.argv[1], "-c", ANYSTRUCTURE]).split()[-1])
        show("ANYstructure", rate, "a DNV-RP-C201 buckling check, with no HAZ, index or fatigue")
    show("NumPy, at its best batch size", numpy := max(batch_rate(in_numpy, grid, 2**n, 3) for n in (13, 15)))
    kernel = batch_rate(ours, grid)
    show(
        "Kernel: multi-mode, all outputs",
        kernel,
        f"{kernel / numpy:.1f} × NumPy; {widest_vectors(lambda: ours(sample))}",
    )
    for method in list(STRENGTH_METHODS)[1:]:
        method_study = load_study(DECK, {"strength_method": method})
        rate = batch_rate(
            Evaluator(method_study), Grid(method_study), *((42, 1499) if method == "fibre" else (BATCH_ROWS, 2))
        )
        show(f"Kernel: {method}", rate, f"{rate / kernel:.2g} × multi-mode")
    return loop


def bare_loop() -> float:
    """The kernel, compressing and writing, with no Dask, front or statistics."""
    study = load_study(DECK, HUNDRED_MILLION)
    grid, evaluator = Grid(study), Evaluator(study)
    with tempfile.TemporaryDirectory() as folder, Store.for_study(study, folder) as store:
        begin_sweep(store, grid, front_only=False)
        files, blocks = {name: ChunkFiles(store, name) for name in study.outputs}, plan_blocks(study, grid)
        arrays = {name: np.ones(blocks[0].size, output.dtype) for name, output in study.outputs.items()}
        evaluator(grid.columns_at(np.arange(0, grid.whole.size, 997)))  # fills the index tables
        start = time.perf_counter()
        for block in blocks:
            for batch in Tiling.of(block, BATCH_ROWS):
                for name, values in evaluator(grid.columns(batch)).items():
                    arrays[name][batch.first - block.first :][: batch.size] = values
            for name, array in arrays.items():
                files[name].write(block, array[: block.size])
        return grid.whole.size / (time.perf_counter() - start)


def sweep_rate(workers: int) -> float:
    """On worker processes that have started and loaded the kernel, into a new store."""
    study = load_study(DECK, HUNDRED_MILLION)
    with connect(workers=workers, processes=True) as client, tempfile.TemporaryDirectory() as folder:
        sweep(load_study(DECK), Path(folder, "warm"), client=client)
        start = time.perf_counter()
        sweep(study, Path(folder, "timed"), client=client)
        return study.design_count / (time.perf_counter() - start)


def command_rate(workers: int) -> float:
    with tempfile.TemporaryDirectory() as folder:
        start = time.perf_counter()
        subprocess.run(sweep_command(37, folder, "--workers", workers), check=True, capture_output=True)
        return load_study(DECK, HUNDRED_MILLION).design_count / (time.perf_counter() - start)


def sweeps(loop: float) -> None:
    print(f"101,818,080 panels to zarr: the best of {ROUNDS} rounds, each of which times all five")
    rounds = [
        (bare_loop(), sweep_rate(1), sweep_rate(CPU_COUNT), command_rate(1), command_rate(CPU_COUNT))
        for _ in range(ROUNDS)
    ]
    bare, *rates = np.max(rounds, axis=0)
    show(f"The limit: a bare loop × {CPU_COUNT} cores", limit := bare * CPU_COUNT)
    for title, alone, together in (
        ("sweep() on a running cluster", *rates[:2]),
        ("scantling sweep, with start-up", *rates[2:]),
    ):
        show(f"{title}, 1 worker", alone)
        ratios = f"{together / limit:.0%} of the limit; {together / alone:.2f} × one worker"
        show(
            f"{title}, {CPU_COUNT} workers",
            together,
            f"{ratios}; per core {together / CPU_COUNT / loop:,.0f} × OpenTURNS",
        )


def sections() -> None:
    study = load_study(EXAMPLES / "catamaran.toml")
    space, evaluator = SearchSpace(study, {}), Evaluator(study)
    many = space.random(4096, np.random.default_rng(0))
    compiled = len(many) / best_of_three(lambda: evaluator(space.columns(many)))
    expected = evaluator(few := space.columns(many[:8]))
    with uncompiled():
        np.testing.assert_allclose(evaluator(few)["beta_ultimate"], expected["beta_ultimate"], rtol=1e-6)
        plain = 8 / best_of_three(lambda: evaluator(few))
    print("Catamaran sections on one core")
    show("Plain Python", plain)
    show("Kernel", compiled, f"{compiled / plain:,.0f} × plain Python")


if __name__ == "__main__":
    openturns_rate = one_core()
    sections()
    sweeps(openturns_rate)
