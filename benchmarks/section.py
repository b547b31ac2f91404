"""Section designs a second on one core, how the time grows with the elements, and a sweep of a million.

python benchmarks/section.py
"""

import math
import tempfile
import time
import tomllib

import numpy as np

from scantling.explorer import load_study, sweep
from scantling.explorer.evaluation.evaluator import Evaluator
from scantling.optimizers.evolutionary.space import SearchSpace
from timing import EXAMPLES, SWEPT_GIRDER, best_of_three

CATAMARAN = EXAMPLES / "catamaran.toml"
DESIGNS = 4096


def seconds_per_design(scale: float) -> tuple[float, int]:
    """For random designs, so that few curves are shared, of the catamaran drawn `scale` times as large."""
    strakes = tomllib.loads(CATAMARAN.read_text(encoding="utf-8"))["strakes"]
    scaled = [strake | {"points": (scale * np.array(strake["points"])).tolist()} for strake in strakes]
    study = load_study(CATAMARAN, {"strakes": scaled, "still_water": 12_000 * scale**2, "wave_scale": 2800 * scale**2})
    space, evaluator = SearchSpace(study, {}), Evaluator(study)
    columns = space.columns(space.random(DESIGNS, np.random.default_rng(0)))
    elements = sum(math.ceil(plate_field.path.length / 300) + 1 for plate_field in study.structure.layout.plate_fields)
    return best_of_three(lambda: evaluator(columns)) / DESIGNS, elements


def sweep_a_million() -> None:
    study = load_study(EXAMPLES / "box-girder.toml", SWEPT_GIRDER)
    with tempfile.TemporaryDirectory() as folder:
        start = time.perf_counter()
        results = sweep(study, folder)
        seconds = time.perf_counter() - start
        print(f"Swept {int(results.mass.count()):,} box girders to zarr in {seconds:.0f} s")


if __name__ == "__main__":
    timings = [seconds_per_design(scale) for scale in (1, 3, 10)]
    for seconds, elements in timings:
        growth = f"{seconds / timings[0][0]:.1f} × the time for {elements / timings[0][1]:.1f} × the elements"
        print(f"About {elements:5,} elements: {1 / seconds:6,.0f} designs/s, {growth}")
    sweep_a_million()
