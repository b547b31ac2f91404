"""The time of sweeps and searches of the examples, by this checkout over an earlier commit, from f4338b5 on.

python benchmarks/against_commit.py COMMIT [EXAMPLE ...]

The two take turns in one run, each with its own copy of the example, and through the public calls alone.
"""

import importlib.resources
import statistics
import subprocess
import sys
import tempfile
import time
import warnings

from commits import environment_of

TURNS, EVALUATIONS = 5, 2000
SWEPT = ("deck-panel", "class-deck", "bottom-panel", "patrol-ship")
SEARCHED = ("deck-panel", "vehicle-deck", "catamaran", "crew-catamaran")


def time_on_request() -> None:
    """For each line of a job, an example and a seed, prints the seconds from the study's file to its store."""
    from scantling.explorer import load_study, sweep
    from scantling.optimizers import optimize

    warnings.simplefilter("ignore")
    for job, example, seed in map(str.split, sys.stdin):
        with tempfile.TemporaryDirectory() as store:
            start = time.perf_counter()
            study = load_study(str(importlib.resources.files("scantling.examples") / f"{example}.toml"))
            if job == "sweep":
                sweep(study, store)
            else:
                optimize(study, store, seed=int(seed), evaluations=EVALUATIONS)
            print(time.perf_counter() - start, flush=True)


class Timer(subprocess.Popen[str]):
    """A process that keeps one version of Scantling loaded."""

    def __init__(self, environment: dict[str, str] | None) -> None:
        pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
        super().__init__([sys.executable, __file__, "--timer"], env=environment, text=True, **pipes)

    def begin(self, job: tuple[str, str], seed: int) -> None:
        print(*job, seed, file=self.stdin, flush=True)

    def seconds(self) -> float:
        assert self.stdout
        return float(self.stdout.readline())


def compile_kernels(timers: list[Timer], jobs: list[tuple[str, str]]) -> None:
    """Both at once, since this is not timed."""
    for timer in timers:
        for job in jobs:
            timer.begin(job, seed=0)
    for timer in timers:
        for _ in jobs:
            timer.seconds()


def compare(commit: str, *examples: str) -> None:
    jobs = [("sweep", example) for example in examples or SWEPT if example in SWEPT]
    jobs += [("search", example) for example in examples or SEARCHED]
    with environment_of(commit) as earlier, Timer(earlier) as then, Timer(None) as now:
        compile_kernels([then, now], jobs)
        print(f"Seconds at {commit} and now, and now over then. Each is the median of {TURNS} turns.")
        for job in jobs:
            seconds: dict[Timer, list[float]] = {then: [], now: []}
            for turn in range(1, TURNS + 1):
                for timer in (then, now) if turn % 2 else (now, then):
                    timer.begin(job, seed=turn)
                    seconds[timer].append(timer.seconds())
            ratios = [after / before for before, after in zip(seconds[then], seconds[now], strict=True)]
            before, after, ratio = map(statistics.median, (seconds[then], seconds[now], ratios))
            spread = f"from {min(ratios):.2f} to {max(ratios):.2f}"
            print(f"{' '.join(job):24}{before:6.2f}{after:6.2f}{ratio:7.2f} ({spread})", flush=True)


if __name__ == "__main__":
    if sys.argv[1:] == ["--timer"]:
        time_on_request()
    elif sys.argv[1:]:
        compare(*sys.argv[1:])
    else:
        sys.exit(__doc__)
