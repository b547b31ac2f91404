"""Designs a second, all in one run: the slow ways, and our kernels.

python benchmarks/speed.py [PYTHON_WITH_ANYSTRUCTURE]
"""

import subprocess
import sys
from collections.abc import Callable
from typing import Any
from unittest import mock

import numba
import numpy as np

from numpy_panels import NumpyPanels
from scantling.explorer import load_study
from scantling.explorer.evaluation.evaluator import Evaluator
from scantling.explorer.study.batch import BATCH_ROWS
from scantling.explorer.study.grid import Grid, Tiling
from scantling.models import compiler
from scantling.models.strength.methods import STRENGTH_METHODS
from scantling.optimizers.evolutionary.space import SearchSpace
from slow_ways import openturns_loop, uncompiled
from timing import DECK, EXAMPLES, best_of_three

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
    original = compiler._row_loop

    def spying(*key: Any) -> Any:
        loops.append(numba.njit(nogil=True, error_model="numpy")(original(*key)[0].py_func))
        return loops[-1], original(*key)[1]

    with mock.patch.object(compiler, "_row_loop", spying):
        evaluate()
    divisions = "".join(line for line in loops[0].inspect_asm(loops[0].signatures[0]).splitlines() if "vdivpd" in line)
    return "AVX-512" if "zmm" in divisions else "AVX2" if "ymm" in divisions else "no wide vectors"


def one_core() -> None:
    """Each rival must first give our numbers."""
    study = load_study(DECK)
    grid, ours, in_numpy = Grid(study), Evaluator(study), NumpyPanels(study)
    sample = grid.columns_at(np.random.default_rng(0).integers(grid.whole.size, size=20_000))
    expected = ours(sample)
    for name, values in in_numpy(sample).items():
        np.testing.assert_allclose(values.astype(float), expected[name], rtol=1e-9, err_msg=name)
    indices = np.column_stack([expected["beta_ultimate"], expected["beta_fatigue"]])
    np.testing.assert_allclose(openturns_loop(study, sample, 100), indices[:100], atol=0.01)

    print("Panels on one core, designs a second")
    show("Python and OpenTURNS", 100 / best_of_three(lambda: openturns_loop(study, sample, 100)))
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
    one_core()
    sections()
