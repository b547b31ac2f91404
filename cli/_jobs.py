"""Commands that fill a store."""

import shlex
import sys
from pathlib import Path
from typing import TYPE_CHECKING

from ..explorer.errors import InputError
from ._options import (
    Evaluations,
    FrontOnly,
    Overrides,
    Overwrite,
    Port,
    Scheduler,
    Seed,
    Seeds,
    StoreOption,
    StudyFile,
    Workers,
    open_store,
    read_study,
)
from ._results import serve

if TYPE_CHECKING:
    from ..explorer.analysis.findings import Findings
    from ..explorer.study.study import Study

_LEAST_SECONDS_FOR_PROCESSES = 8  # nominal, on one core; worker processes take a few seconds to start
_LONGEST_UNASKED_SWEEP = 120  # nominal seconds on one core


def run(
    study: StudyFile,
    output: StoreOption = None,
    overrides: Overrides = None,
    workers: Workers = None,
    scheduler: Scheduler = None,
    seed: Seed = 0,
    seeds: Seeds = 1,
    evaluations: Evaluations = None,
    overwrite: Overwrite = False,
    port: Port = 0,
) -> None:
    """The main job: sweep, search, print the front and write the report."""
    from ..explorer.evaluation.timing import nominal_seconds
    from ..explorer.jobs.estimates import obstacle_to_sweeping
    from ..explorer.store.location import is_url

    loaded, location = read_study(study, overrides), _location(study, output)
    obstacle = obstacle_to_sweeping(loaded, location)
    if not obstacle and not scheduler and (loaded.design_count or 0) * nominal_seconds(loaded) > _LONGEST_UNASKED_SWEEP:
        obstacle = "it would take minutes; `scantling sweep` does it all the same"
    if obstacle:
        print(f"Searching without a sweep: {obstacle}.", file=sys.stderr)
    findings = _fill_store(
        loaded, location, overwrite, workers, scheduler, with_sweep=not obstacle, search=(seed, seeds, evaluations)
    )

    from ..dashboards.pages.report import write_report

    report = Path(f"{study.stem}.html" if is_url(location) else location.rstrip("/\\").removesuffix(".zarr") + ".html")
    write_report(findings, report)
    print(f"Report: {report}")
    if sys.stdin and sys.stdin.isatty() and sys.stdout.isatty():
        serve(location, port)
    else:
        print(f"Dashboard: scantling serve {shlex.quote(findings.store.name)}")


def sweep(
    study: StudyFile,
    output: StoreOption = None,
    overrides: Overrides = None,
    workers: Workers = None,
    scheduler: Scheduler = None,
    front_only: FrontOnly = False,
    overwrite: Overwrite = False,
) -> None:
    """Evaluate every design into a store. Run again, it resumes."""
    from ..explorer.jobs.sweep import check_sweepable

    loaded, location = read_study(study, overrides), _location(study, output)
    check_sweepable(loaded, location, front_only)
    _fill_store(loaded, location, overwrite, workers, scheduler, with_sweep=True, search=None, front_only=front_only)


def optimize(
    study: StudyFile,
    output: StoreOption = None,
    overrides: Overrides = None,
    workers: Workers = None,
    scheduler: Scheduler = None,
    seed: Seed = 0,
    seeds: Seeds = 1,
    evaluations: Evaluations = None,
    overwrite: Overwrite = False,
) -> None:
    """Search for the front, and add the designs found to a store."""
    loaded, location = read_study(study, overrides), _location(study, output)
    _fill_store(loaded, location, overwrite, workers, scheduler, with_sweep=False, search=(seed, seeds, evaluations))


def _location(study: Path, output: str | None) -> str:
    return output or f"{study.stem}.zarr"


def _fill_store(
    study: "Study",
    location: str,
    overwrite: bool,
    workers: int | None,
    scheduler: str | None,
    with_sweep: bool,
    search: tuple[int, int, int | None] | None,
    front_only: bool = False,
) -> "Findings":
    """Sweep, search or both, and print the findings. `search` is (seed, seeds, evaluations), or None for no search."""
    from ..explorer.analysis.findings import findings_of
    from ..explorer.evaluation.timing import nominal_seconds
    from ..explorer.jobs.cluster import connect
    from ..explorer.jobs.sweep import run_sweep
    from ..explorer.store.store import Store
    from ..optimizers.driver import check_search, run_search
    from ._output import print_findings
    from ._progress import progress_bar

    if workers and scheduler:
        raise InputError("--workers sizes the cluster on this machine, and --scheduler names another; give one of them")
    if search:
        check_search(study, *search)
    is_long = with_sweep and (study.design_count or 0) * nominal_seconds(study) > _LEAST_SECONDS_FOR_PROCESSES
    with (
        connect(scheduler=scheduler, workers=workers, processes=is_long and workers != 1) as client,
        Store.for_study(study, location, overwrite) as store,
    ):
        if with_sweep:
            with progress_bar("Sweep") as progress:
                run_sweep(store, client, progress, front_only)
        if search:
            with progress_bar("Search") as progress:
                run_search(store, client, range(search[0], search[0] + search[1]), search[2], progress)
    findings = findings_of(open_store(location))
    print_findings(findings)
    return findings
