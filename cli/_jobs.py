"""Commands that fill a store."""

import contextlib
import sys
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from ..explorer.errors import InputError
from ..explorer.jobs.fork_server import start_fork_server
from ._options import (
    Evaluations,
    FrontOnly,
    Keep,
    NearFront,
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
from ._results import serve, write_report
from ._terminal import say_command, tell

if TYPE_CHECKING:
    from ..explorer.analysis.findings import Findings
    from ..explorer.store.kept import Kept
    from ..explorer.study.study import Study

_LEAST_SECONDS_FOR_PROCESSES = 8  # nominal, on one core; worker processes take a few seconds to start
_LONGEST_UNASKED_SWEEP = 120  # nominal seconds on one core


class _Search(NamedTuple):
    seed: int
    seeds: int
    evaluations: int | None

    @classmethod
    def asked(cls, seed: int | None, seeds: int | None, evaluations: int | None) -> "_Search":
        return cls(seed or 0, 1 if seeds is None else seeds, evaluations)


def run(
    study: StudyFile,
    output: StoreOption = None,
    overrides: Overrides = None,
    workers: Workers = None,
    scheduler: Scheduler = None,
    seed: Seed = None,
    seeds: Seeds = None,
    evaluations: Evaluations = None,
    overwrite: Overwrite = False,
    port: Port = 0,
) -> None:
    """The main job: sweep or search, print the front and write the report.

    A whole sweep leaves nothing to find, so a search follows it only if --seed, --seeds or --evaluations is given.
    """
    from ..explorer.evaluation.timing import nominal_seconds
    from ..explorer.jobs.estimates import obstacle_to_sweeping
    from ..explorer.store.kept import Kept
    from ..explorer.store.location import is_url

    loaded, location = read_study(study, overrides), _location(study, output)
    obstacle = (obstacle_to_sweeping(loaded, location) or "").partition(";")[0]  # its remedy is not needed here
    if not obstacle and not scheduler and (loaded.design_count or 0) * nominal_seconds(loaded) > _LONGEST_UNASKED_SWEEP:
        obstacle = "it would take minutes; `scantling sweep` does it all the same"
    if obstacle:
        tell(f"Searching without a sweep: {obstacle}.")
    is_searched = obstacle or (seed, seeds, evaluations) != (None, None, None)
    search = _Search.asked(seed, seeds, evaluations) if is_searched else None
    findings = _fill_store(
        loaded, location, overwrite, workers, scheduler, None if obstacle else Kept.asked(loaded), search
    )

    _show(findings)
    report = Path(f"{study.stem}.html" if is_url(location) else location.rstrip("/\\").removesuffix(".zarr") + ".html")
    write_report(findings, report)
    if sys.stdin and sys.stdin.isatty() and sys.stdout.isatty():
        serve(location, port)
    else:
        say_command("Dashboard: ", "serve", findings.store.name)


def sweep(
    study: StudyFile,
    output: StoreOption = None,
    overrides: Overrides = None,
    workers: Workers = None,
    scheduler: Scheduler = None,
    keep: Keep = None,
    near_front: NearFront = None,
    front_only: FrontOnly = False,
    overwrite: Overwrite = False,
) -> None:
    """Evaluate every design into a store. Run again, it resumes."""
    if workers != 1 and not scheduler:
        start_fork_server()  # before it is known to be needed, since it takes as long to load as this process

    from ..explorer.jobs.estimates import check_sweepable
    from ..explorer.store.kept import Kept

    loaded, location = read_study(study, overrides), _location(study, output)
    check_sweepable(loaded, location, kept := Kept.asked(loaded, front_only, keep, near_front))
    _show(_fill_store(loaded, location, overwrite, workers, scheduler, kept, None))


def optimize(
    study: StudyFile,
    output: StoreOption = None,
    overrides: Overrides = None,
    workers: Workers = None,
    scheduler: Scheduler = None,
    seed: Seed = None,
    seeds: Seeds = None,
    evaluations: Evaluations = None,
    overwrite: Overwrite = False,
) -> None:
    """Search for the front, and add the designs found to a store."""
    loaded, location = read_study(study, overrides), _location(study, output)
    _show(_fill_store(loaded, location, overwrite, workers, scheduler, None, _Search.asked(seed, seeds, evaluations)))


def _show(findings: "Findings") -> None:
    from ._findings import print_findings

    print_findings(findings)


def _location(study: Path, output: str | None) -> str:
    return output or f"{study.stem}.zarr"


def _fill_store(
    study: "Study",
    location: str,
    overwrite: bool,
    workers: int | None,
    scheduler: str | None,
    kept: "Kept | None",
    search: _Search | None,
) -> "Findings":
    """Sweep if something is to be `kept`, and search if asked."""
    from ..explorer.evaluation.timing import nominal_seconds

    if workers and scheduler:
        raise InputError("--workers sizes the cluster on this machine, and --scheduler names another; give one of them")
    is_long = kept is not None and (study.design_count or 0) * nominal_seconds(study) > _LEAST_SECONDS_FOR_PROCESSES
    if processes := is_long and workers != 1 and not scheduler:
        start_fork_server()

    from ..explorer.analysis.findings import findings_of
    from ..explorer.jobs.cluster import connect
    from ..explorer.jobs.estimates import warm_up
    from ..explorer.jobs.sweep import run_sweep
    from ..explorer.store.store import Store
    from ..optimizers.driver import check_search, run_search
    from ._progress import compiling_shown, progress_bar

    if search:
        check_search(study, *search)
    # A scheduler must answer before any store is replaced. This machine's workers can load while the kernels do.
    with (
        connect(scheduler=scheduler) if scheduler else contextlib.nullcontext() as remote,
        Store.for_study(study, location, overwrite) as store,
    ):
        if not scheduler:
            with compiling_shown():
                warm_up(study)
        with connect(remote, workers=workers, processes=processes) as client:
            if kept is not None:
                with progress_bar("Sweep") as progress:
                    run_sweep(store, client, progress, kept)
            if search:
                with progress_bar("Search") as progress:
                    run_search(
                        store, client, range(search.seed, search.seed + search.seeds), search.evaluations, progress
                    )
    return findings_of(open_store(location))
