"""Commands that fill a store."""

import contextlib
import sys
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from ..explorer.errors import InputError
from ..explorer.jobs.fork_server import start_fork_server
from ._options import Port, Scheduler, StudyFile, Workers, open_store
from ._results import serve, write_report
from ._terminal import say_command, tell

if TYPE_CHECKING:
    from ..explorer.analysis.findings import Findings
    from ..explorer.store.kept import Kept
    from ..explorer.study.study import Study

_LEAST_SECONDS_FOR_PROCESSES = 8  # nominal, on one core; worker processes take a few seconds to start
_LONGEST_UNASKED_SWEEP = 120  # nominal seconds on one core

Seed = Annotated[int | None, typer.Option(metavar="N", help="The same seed gives the same search. Default: 0.")]
Seeds = Annotated[int | None, typer.Option(metavar="N", help="How many searches, from that seed on. Default: 1.")]
Evaluations = Annotated[
    int | None, typer.Option(metavar="N", help="The most evaluations for each seed, over all scenarios.")
]
FrontOnly = Annotated[bool, typer.Option("--front-only", help="Keep the front and statistics, not every design.")]
Keep = Annotated[
    list[str] | None,
    typer.Option(metavar="OUTPUT", help="Store only this output and those that the front rests on. May be repeated."),
]
NearFront = Annotated[
    float | None, typer.Option(metavar="SHARE", help="Store only the designs this near the front: 0.02 is 2% in mass.")
]


@dataclass
class Job(StudyFile):
    output: Annotated[
        str | None,
        typer.Option(
            "--output", "-o", metavar="STORE", help="Folder or URL. Default: the study's file name with .zarr."
        ),
    ] = None
    workers: Workers = None
    scheduler: Scheduler = None
    overwrite: Annotated[bool, typer.Option("--overwrite", help="Replace the results that the store holds.")] = False

    @property
    def location(self) -> str:
        """A `file://` URL is taken as its folder, beside which the report goes."""
        from ..explorer.store.location import name_of

        return name_of(self.output or f"{self.study.stem}.zarr")

    @property
    def may_use_processes(self) -> bool:
        return self.workers != 1 and not self.scheduler


@dataclass
class Search:
    seed: Seed = None
    seeds: Seeds = None
    evaluations: Evaluations = None

    def seed_range(self) -> range:
        first = self.seed or 0
        return range(first, first + (1 if self.seeds is None else self.seeds))


def run(job: Job, search: Search, port: Port = 0) -> None:
    """The main job: sweep or search, print the front and write the report.

    A whole sweep leaves nothing to find, so a search follows it only if --seed, --seeds or --evaluations is given.
    """
    from ..explorer.jobs.estimates import obstacle_to_sweeping
    from ..explorer.store.kept import Kept
    from ..explorer.store.location import is_url

    study, location = job.read(), job.location
    obstacle = (obstacle_to_sweeping(study, location) or "").partition(";")[0]  # its remedy is not needed here
    if not obstacle and not job.scheduler and _sweep_seconds(study) > _LONGEST_UNASKED_SWEEP:
        obstacle = "it would take minutes; `scantling sweep` does it all the same"
    if obstacle:
        tell(f"Searching without a sweep: {obstacle}.")
        findings = _fill_store(job, study, None, search)
    else:
        findings = _fill_store(job, study, Kept.asked(study), None if search == Search() else search)

    name = job.study.stem if is_url(location) else location.rstrip("/\\").removesuffix(".zarr")
    write_report(findings, Path(f"{name}.html"))
    if sys.stdin and sys.stdin.isatty() and sys.stdout.isatty():
        serve(location, port)
    else:
        say_command("Dashboard: ", "serve", findings.store.name)


def sweep(job: Job, keep: Keep = None, near_front: NearFront = None, front_only: FrontOnly = False) -> None:
    """Evaluate every design into a store. Run again, it resumes."""
    if job.may_use_processes:
        start_fork_server()  # before it is known to be needed, since it takes as long to load as this process

    from ..explorer.jobs.estimates import check_sweepable
    from ..explorer.store.kept import Kept

    study = job.read()
    kept = Kept.asked(study, front_only, keep, near_front)
    check_sweepable(study, job.location, kept)
    _fill_store(job, study, kept, None)


def optimize(job: Job, search: Search) -> None:
    """Search for the front, and add the designs found to a store."""
    _fill_store(job, job.read(), None, search)


def _sweep_seconds(study: "Study") -> float:
    from ..explorer.evaluation.timing import nominal_seconds

    return (study.design_count or 0) * nominal_seconds(study)


def _fill_store(job: Job, study: "Study", kept: "Kept | None", search: Search | None) -> "Findings":
    """Sweep if something is to be `kept`, search if asked, and print the findings."""
    if job.workers and job.scheduler:
        raise InputError("--workers sizes the cluster on this machine, and --scheduler names another; give one of them")
    is_long = kept is not None and _sweep_seconds(study) > _LEAST_SECONDS_FOR_PROCESSES
    if processes := is_long and job.may_use_processes:
        start_fork_server()

    from ..explorer.analysis.findings import findings_of
    from ..explorer.jobs.cluster import connect
    from ..explorer.jobs.estimates import warm_up
    from ..explorer.jobs.sweep import run_sweep
    from ..explorer.store.store import Store
    from ..optimizers.evolutionary.driver import check_search, run_search
    from ._findings import print_findings
    from ._progress import compiling_shown, progress_bar

    if search:
        seeds = search.seed_range()
        check_search(study, seeds.start, seeds.stop - seeds.start, search.evaluations)
    # A scheduler must answer before any store is replaced. This machine's workers can load while the kernels do.
    with (
        connect(scheduler=job.scheduler) if job.scheduler else contextlib.nullcontext() as remote,
        Store.for_study(study, job.location, job.overwrite) as store,
    ):
        if not job.scheduler:
            with compiling_shown():
                warm_up(study)
        with connect(remote, workers=job.workers, processes=processes) as client:
            if kept is not None:
                with progress_bar("Sweep") as progress:
                    run_sweep(store, client, progress, kept)
            if search:
                with progress_bar("Search") as progress:
                    run_search(store, client, search.seed_range(), search.evaluations, progress)
    findings = findings_of(open_store(job.location))
    print_findings(findings)
    return findings
