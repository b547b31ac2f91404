"""Takes the manual's screenshots, makes its drawing, and rewrites the samples of output in the README and the tutorial.

python docs/make_pictures.py
"""

import contextlib
import re
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

DOCS = Path(__file__).resolve().parent
EXAMPLES, PLOTS, README = DOCS.parent / "examples", DOCS / "plots", DOCS.parent / "README.md"
TUTORIAL = DOCS / "index.md"
sys.path.append(str(DOCS.parent / "benchmarks"))

from browsing import served  # noqa: E402

_CREW_BOAT = {"length": 20, "beam": 5.2, "depth": 2.8, "displacement": 42, "speed": 28, "deadrise": 18}


def _scantling(*arguments: object) -> str:
    command = [sys.executable, "-m", "scantling.cli", *map(str, arguments)]
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, encoding="utf-8").stdout


def _take(page: Any, ready: str, name: str, **options: Any) -> None:
    page.locator(ready).first.wait_for()
    page.wait_for_timeout(1500)
    page.screenshot(path=PLOTS / f"{name}.png", **options)


def _show_answer(study: Path, page: Path) -> None:
    """Runs the study, and puts its recommended design into the page's first block of text."""
    answer = _scantling("run", study).split("\n\n")[1]
    text = re.sub(r"(?s)(?<=```text\n).*?(?=```)", f"{answer}\n", page.read_text("utf-8"), count=1)
    page.write_text(text, "utf-8")


def _of_demo() -> None:
    _show_answer(EXAMPLES / "crew-catamaran.toml", README)
    with served("crew-catamaran.zarr") as (page, url, _):
        page.goto(url)
        _take(page, ".verdict .finding", "dashboard")


def _of_tutorial() -> None:
    study = re.findall(r"(?s)```toml\n(.*?)```", TUTORIAL.read_text("utf-8"))[0]
    Path("crew-boat.toml").write_text(study, "utf-8")
    _show_answer(Path("crew-boat.toml"), TUTORIAL)
    _scantling("report", "crew-boat.zarr", "--target", 3.5)
    with served("crew-boat.zarr") as (page, url, _):
        page.goto(f"{url}?tab=Run")
        for name, value in _CREW_BOAT.items():
            page.locator(f".form-{name} input").fill(str(value))
        _take(page, ".reading svg", "form")
        page.goto(f"{url}?tab=Design")
        _take(page, ".drivers table", "design")
        page.goto(Path("crew-boat.html").resolve().as_uri())
        box = page.locator(".summary").bounding_box()
        margins = {"x": box["x"] - 20, "y": box["y"] - 20, "width": box["width"] + 40, "height": box["height"] + 40}
        _take(page, ".summary", "report", clip=margins, full_page=True)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
        _of_demo()
        _of_tutorial()
        _scantling("sweep", EXAMPLES / "patrol-ship.toml")
        _scantling("draw", "patrol-ship.zarr", "-o", PLOTS / "patrol-ship.svg")
