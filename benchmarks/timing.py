"""What the benchmarks share."""

import sys
import timeit
from collections.abc import Callable
from pathlib import Path
from typing import Any

import psutil

EXAMPLES = Path(__file__).parent.parent / "examples"
DECK = EXAMPLES / "deck-panel.toml"
SWEPT_GIRDER = {
    "deck.plate_thickness": {"from": 4, "to": 8.5, "count": 10},
    "deck.stiffener_height": {"from": 60, "to": 150, "count": 10},
    "deck.flange_width": {"from": 30, "to": 70, "count": 5},
    "shell.plate_thickness": {"from": 5, "to": 14, "count": 10},
    "shell.stiffener_height": {"from": 60, "to": 150, "count": 10},
    "spacing": {"from": 200, "to": 380, "count": 10},
}
"""Makes a million designs of the box girder."""


def spans(count: int) -> dict[str, Any]:
    """Makes `count` times the deck panel's 2,751,840 designs."""
    return {"span": {"from": 600, "to": 1500, "count": count}}


def sweep_command(span_count: int, store: str, *options: object) -> list[str]:
    arguments = "sweep", DECK, "--set", f"span={{from=600,to=1500,count={span_count}}}", "-o", store, *options
    return [sys.executable, "-m", "scantling.cli", *map(str, arguments)]


def memory_of(process: psutil.Process) -> int:
    """Resident bytes, with its children's. Shared libraries count once in each."""
    return sum(member.memory_info().rss for member in (process, *process.children(recursive=True)))


def best_of_three(work: Callable[[], object]) -> float:
    """Seconds, after a run that compiles and fills the index tables."""
    return min(timeit.repeat(work, number=1, repeat=4)[1:])
