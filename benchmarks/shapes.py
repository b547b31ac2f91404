"""The speed of each shape and construction on one core, over that of welded tees on a like grid. They take turns.

python benchmarks/shapes.py
"""

import statistics
import timeit
import warnings
from collections.abc import Callable
from typing import Any

from scantling.explorer import load_study
from scantling.explorer.evaluation.evaluator import Evaluator
from scantling.explorer.study.batch import BATCH_ROWS
from scantling.explorer.study.grid import Grid, Tiling
from timing import DECK

TURNS = 15
PLANKS = {"construction": "extruded", "plate_material": "6082-T6"}
KINDS = {
    "Welded tees": {"plate_material": "6082-T6"},
    "Extruded tees": PLANKS,
    "Hats": PLANKS | {"stiffener_shape": "hat", "foot_width": 90},
    "Double skins": PLANKS | {"stiffener_shape": "double-skin"},
}


def whole_grid(changes: dict[str, Any]) -> Callable[[], object]:
    study = load_study(DECK, changes)
    grid, evaluator = Grid(study), Evaluator(study)
    batches = [grid.columns(batch) for batch in Tiling.of(grid.whole, BATCH_ROWS)]
    return lambda: [len(evaluator(columns)) for columns in batches]


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    for pressure in (0, 30):
        works = [whole_grid(changes | {"pressure": pressure}) for changes in KINDS.values()]
        turns = [[timeit.timeit(work, number=1) for work in works] for _ in range(TURNS + 1)][1:]  # the first compiles
        for number, kind in enumerate(KINDS):
            print(f"{kind} at {pressure} kPa: {statistics.median(turn[0] / turn[number] for turn in turns):.2f}")
