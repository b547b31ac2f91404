"""Designs evaluated on one core, by this checkout over an earlier commit. The two take turns in one run.

python benchmarks/against_commit.py catamaran|deck-panel|bottom-panel [COMMIT]
"""

import statistics
import subprocess
import sys
import time

from commits import FIRST_RELEASE, ROOT, environment_of, module

PANEL_ROWS, SECTIONS, TURNS = 65_536, 4096, 31


def time_on_request(example: str) -> None:
    """Prints designs a second: of a panel's whole grid, or of new random sections, which share few curves."""
    import numpy as np

    from scantling.explorer import load_study

    evaluation = module("explorer.evaluation.evaluator", "explorer._evaluator")
    grids, spaces = module("explorer.study.grid", "explorer._grid"), module("optimizers.space", "optimizers._space")
    study = load_study(ROOT / "examples" / f"{example}.toml")
    evaluator = evaluation.Evaluator(study)
    for seed in sys.stdin:
        if "" not in study.panels:  # a section, in any release
            space = spaces.SearchSpace(study, {})
            batches = [space.columns(space.random(SECTIONS, np.random.default_rng(int(seed))))]
        else:
            grid = grids.Grid(study)
            batches = [grid.columns(batch) for batch in grids.Tiling.of(grid.whole, PANEL_ROWS)]
        start = time.perf_counter()
        count = sum(len(evaluator(columns)["mass"]) for columns in batches)
        print(count / (time.perf_counter() - start), flush=True)


def rate(timer: subprocess.Popen[str], seed: int) -> float:
    assert timer.stdin and timer.stdout
    print(seed, file=timer.stdin, flush=True)
    return float(timer.stdout.readline())


def compare(example: str, commit: str = FIRST_RELEASE) -> None:
    def timer(environment: dict[str, str] | None) -> subprocess.Popen[str]:
        pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
        return subprocess.Popen([sys.executable, __file__, "--timer", example], env=environment, text=True, **pipes)

    with environment_of(commit) as earlier, timer(earlier) as then, timer(None) as now:
        turns = [(rate(then, seed), rate(now, seed)) for seed in range(TURNS + 1)][1:]  # the first compiles
    ratios = sorted(after / before for before, after in turns)
    for name, rates in zip((commit, "this checkout"), zip(*turns, strict=True), strict=True):
        print(f"{name}: {statistics.median(rates):,.0f} designs/s")
    print(f"Speed over {commit}: {statistics.median(ratios):.2f} (from {ratios[0]:.2f} to {ratios[-1]:.2f})")


if __name__ == "__main__":
    if sys.argv[1:2] == ["--timer"]:
        time_on_request(sys.argv[2])
    else:
        compare(*sys.argv[1:] or ["catamaran"])
