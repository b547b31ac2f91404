"""What a designer waits for, as whole commands: with no kernel compiled yet, and then with them all.

python benchmarks/waits.py
"""

import compileall
import os
import statistics
import subprocess
import sys
import tempfile
import time

from commits import ROOT
from timing import DECK, EXAMPLES

TURNS = 3
CATAMARAN = EXAMPLES / "catamaran.toml"
LIGHTEST = ["--set", 'objectives={minimize=["mass"]}', "--set", "constraints.beta_ultimate.min=4"]
COMMANDS = {
    "run deck-panel": ["run", DECK, "--overwrite"],
    "check box-girder": ["check", EXAMPLES / "box-girder.toml"],
    "optimize deck-panel": ["optimize", DECK, "--overwrite"],
    "optimize deck-panel for mass": ["optimize", DECK, "--overwrite", *LIGHTEST],
    "optimize catamaran": ["optimize", CATAMARAN, "--overwrite"],
    "optimize catamaran for mass": ["optimize", CATAMARAN, "--overwrite", *LIGHTEST],
}


def seconds(arguments: list[object], folder: str) -> float:
    """The kernels are cached in `folder`, so the first command there is cold."""
    command = [sys.executable, "-m", "scantling.cli", *map(str, arguments)]
    start, environment = time.perf_counter(), os.environ | {"NUMBA_CACHE_DIR": folder}
    subprocess.run(command, env=environment, cwd=folder, stdin=subprocess.DEVNULL, capture_output=True, check=True)
    return time.perf_counter() - start


if __name__ == "__main__":
    for package in ("models", "explorer", "optimizers", "dashboards", "cli"):
        compileall.compile_dir(ROOT / package, quiet=1)
    for title, arguments in COMMANDS.items():
        with tempfile.TemporaryDirectory() as folder:
            cold = seconds(arguments, folder)
            warm = statistics.median(seconds(arguments, folder) for _ in range(TURNS))
        print(f"{title:30}{cold:5.1f} s cold, {warm:5.1f} s warm: {cold / warm:.1f} times", flush=True)
