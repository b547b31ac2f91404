"""How soon the dashboard answers, as a browser sees it, and how much memory its server takes.

python benchmarks/dashboard.py
"""

import re
import statistics
import tempfile
import time
from pathlib import Path
from typing import Any

from browsing import served
from scantling.explorer import load_study, sweep
from scantling.optimizers import optimize
from timing import DECK, EXAMPLES, spans


def wait_for_text(page: Any, selector: str, other_than: str = "") -> None:
    """Playwright's own waiting looks only every few tenths of a second."""
    while not (found := page.locator(selector).all_inner_texts()) or found[0] == other_than:
        page.wait_for_timeout(10)


def answer_times(page: Any, field: str, values: list[float], watched: str) -> str:
    seconds = []
    for value in values:
        before = page.locator(watched).first.inner_text()
        page.locator(f"{field} input").fill(str(value))
        start = time.perf_counter()
        page.keyboard.press("Enter")
        wait_for_text(page, watched, before)
        seconds.append(time.perf_counter() - start)
        page.wait_for_timeout(1500)
    return f"{statistics.median(seconds):.2f} s, at worst {max(seconds):.2f} s"


def filtering(page: Any) -> str:
    page.locator(".add-filter select").select_option(label="Spacing (mm)")
    page.wait_for_timeout(3000)
    return answer_times(page, ".filter-spacing .least", [220, 260, 300, 340, 380], ".detail td.mass")


def resizing(page: Any, url: str) -> str:
    page.goto(f"{url}?tab=Design")
    wait_for_text(page, ".drivers table")
    return answer_times(
        page, "[class*=size-][class*=plate_thickness]", [4.2, 5.2, 6.2, 7.2, 8.2], ".design-detail td.mass"
    )


def panels(span_count: int, folder: str) -> None:
    study = load_study(DECK, spans(span_count))
    sweep(study, folder, overwrite=True)
    with served(folder) as (page, url, server):
        start = time.perf_counter()
        page.goto(url)
        wait_for_text(page, ".verdict .finding")  # it comes with the density and the front
        print(f"{study.design_count:,} designs: first view after {time.perf_counter() - start:.1f} s")
        print(f"  a filter: {filtering(page)}\n  a size: {resizing(page, url)}")
        peak = re.search(r"VmHWM:\s*(\d+)", Path(f"/proc/{server.pid}/status").read_text())
        print(f"  the server's peak memory: {int(peak[1]) * 1024 / 1e9:.2f} GB")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        for count in (4, 37):
            panels(count, scratch)
        optimize(load_study(EXAMPLES / "catamaran.toml"), scratch, evaluations=5000, overwrite=True)
        with served(scratch) as (tab, address, _):
            print(f"A size of the catamaran: {resizing(tab, address)}")
