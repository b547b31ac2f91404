"""How soon the dashboard answers, as a browser sees it, and how much memory its server takes.

python benchmarks/dashboard.py
"""

import json
import re
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Any

from browsing import served
from timing import DECK, EXAMPLES, spans

ROUNDS = 3


def wait_for_text(page: Any, selector: str, other_than: str = "") -> None:
    """Playwright's own waiting looks only every few tenths of a second."""
    while not (found := page.locator(selector).all_inner_texts()) or found[0] == other_than:
        page.wait_for_timeout(10)


def answer_times(page: Any, field: str, values: list[float], watched: str) -> float:
    seconds = []
    for value in values:
        before = page.locator(watched).first.inner_text()
        page.locator(f"{field} input").fill(str(value))
        start = time.perf_counter()
        page.keyboard.press("Enter")
        wait_for_text(page, watched, before)
        seconds.append(time.perf_counter() - start)
        page.wait_for_timeout(1500)
    return statistics.median(seconds)


def filtering(page: Any) -> float:
    page.locator(".add-filter select").select_option(label="Spacing (mm)")
    page.wait_for_timeout(3000)
    return answer_times(page, ".filter-spacing .least", [220, 260, 300, 340, 380], ".detail td.mass")


def resizing(page: Any, url: str) -> float:
    page.goto(f"{url}?tab=Design")
    wait_for_text(page, ".drivers table")
    thicknesses = [tenths / 10 for tenths in range(42, 87, 3)]  # so short an answer needs more than five
    return answer_times(page, "[class*=size-][class*=plate_thickness]", thicknesses, ".design-detail td.mass")


def one_visit(store: Path, is_section: bool) -> dict[str, float]:
    with served(store) as (page, url, server):
        start = time.perf_counter()
        page.goto(url)
        wait_for_text(page, ".verdict .finding")  # it comes with the density and the front
        found = {"first view (s)": time.perf_counter() - start}
        found |= {} if is_section else {"a filter (s)": filtering(page)}
        found["a size (s)"] = resizing(page, url)
        peak = re.search(r"VmHWM:\s*(\d+)", Path(f"/proc/{server.pid}/status").read_text())
        return found | {"peak memory (GB)": int(peak[1]) * 1024 / 1e9}


def show_visits(title: str, job: list[object]) -> None:
    with tempfile.TemporaryDirectory() as folder:
        store = Path(folder, "s.zarr")
        command = [sys.executable, "-P", "-m", "scantling.cli", *map(str, job), "-o", store]
        subprocess.run(command, check=True, capture_output=True)
        # The first compiles what the views need, and does not count.
        _, *visits = (one_visit(store, job[0] == "optimize") for _ in range(1 + ROUNDS))
    for measure in visits[0]:
        print(f"{title}, {measure}: {statistics.median(visit[measure] for visit in visits):.2f}", flush=True)


if __name__ == "__main__":
    for count, millions in ((4, 11), (37, 102)):
        axes = (f"--set={key}={json.dumps(value, separators=(',', '='))}" for key, value in spans(count).items())
        show_visits(f"{millions} million panels", ["sweep", DECK, *axes])
    show_visits("A searched catamaran", ["optimize", EXAMPLES / "catamaran.toml", "--evaluations", 5000])
