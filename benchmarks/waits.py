"""What a designer waits for, as whole commands. This checkout and the first release take turns in one run.

python benchmarks/waits.py [demo] [check] [one-objective]
"""

import compileall
import os
import statistics
import subprocess
import sys
import tempfile
import time

from commits import FIRST_RELEASE, ROOT, environment_of
from timing import DECK, EXAMPLES

TURNS = 3
CATAMARAN = EXAMPLES / "catamaran.toml"
LIGHTEST = ["--set", 'objectives={minimize=["mass"]}', "--set", "constraints.beta_ultimate.min=4"]
COMMANDS = {
    "demo": {"The demo": ["run", DECK, "--overwrite"]},
    "check": {"check of a section": ["check", EXAMPLES / "box-girder.toml"]},
    "one-objective": {
        "deck-panel, two objectives": ["optimize", DECK, "--overwrite"],
        "deck-panel, one objective": ["optimize", DECK, "--overwrite", *LIGHTEST],
        "catamaran, two objectives": ["optimize", CATAMARAN, "--overwrite"],
        "catamaran, one objective": ["optimize", CATAMARAN, "--overwrite", *LIGHTEST],
    },
}


def seconds(arguments: list[object], environment: dict[str, str], folder: str) -> float:
    """The kernels are cached in `folder`, so the first command there is cold."""
    command = [sys.executable, "-m", "scantling.cli", *map(str, arguments)]
    start, environment = time.perf_counter(), environment | {"NUMBA_CACHE_DIR": folder}
    subprocess.run(command, env=environment, cwd=folder, stdin=subprocess.DEVNULL, capture_output=True, check=True)
    return time.perf_counter() - start


def show(title: str, turns: list[list[float]]) -> None:
    then, now = map(statistics.median, zip(*turns, strict=True))
    shares = sorted(after / before for before, after in turns)
    spread = f"{statistics.median(shares):.2f} ({shares[0]:.2f} to {shares[-1]:.2f})"
    print(f"{title:32} {then:5.1f} s at {FIRST_RELEASE}, {now:5.1f} s now: {spread}", flush=True)


def cold_and_warm(title: str, arguments: list[object], releases: list[dict[str, str]]) -> None:
    cold, warm = [], []
    for _ in range(TURNS):
        with tempfile.TemporaryDirectory() as one, tempfile.TemporaryDirectory() as other:
            for turns in (cold, warm):
                turns.append([seconds(arguments, *pair) for pair in zip(releases, (one, other), strict=True)])
    show(f"{title}, cold", cold)
    show(f"{title}, warm", warm)


def warm(commands: dict[str, list[object]], releases: list[dict[str, str]]) -> None:
    with tempfile.TemporaryDirectory() as one, tempfile.TemporaryDirectory() as other:
        pairs = list(zip(releases, (one, other), strict=True))
        for pair in pairs:
            for study in (DECK, CATAMARAN):
                seconds(["optimize", study, "--overwrite", "--evaluations", 2000], *pair)
        for title, arguments in commands.items():
            show(title, [[seconds(arguments, *pair) for pair in pairs] for _ in range(TURNS)])


if __name__ == "__main__":
    for package in ("models", "explorer", "optimizers", "dashboards", "cli"):
        compileall.compile_dir(ROOT / package, quiet=1)
    with environment_of(FIRST_RELEASE) as earlier:
        for name in sys.argv[1:] or COMMANDS:
            if name == "one-objective":
                warm(COMMANDS[name], [earlier, dict(os.environ)])
            else:
                cold_and_warm(*next(iter(COMMANDS[name].items())), [earlier, dict(os.environ)])
