"""What the benchmarks share."""

import time
from collections.abc import Callable
from pathlib import Path

EXAMPLES = Path(__file__).parent.parent / "examples"
SWEPT_GIRDER = {
    "deck.plate_thickness": {"from": 4, "to": 8.5, "count": 10},
    "deck.stiffener_height": {"from": 60, "to": 150, "count": 10},
    "deck.flange_width": {"from": 30, "to": 70, "count": 5},
    "shell.plate_thickness": {"from": 5, "to": 14, "count": 10},
    "shell.stiffener_height": {"from": 60, "to": 150, "count": 10},
    "spacing": {"from": 200, "to": 380, "count": 10},
}
"""Makes a million designs of the box girder."""


def best_of_three(work: Callable[[], object]) -> tuple[float, float]:
    """Seconds on the clock and on the processor, after a run that compiles and fills the index tables."""
    work()
    runs = []
    for _ in range(3):
        clock, processor = time.perf_counter(), time.process_time()
        work()
        runs.append((time.perf_counter() - clock, time.process_time() - processor))
    return min(runs)
