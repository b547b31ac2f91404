"""What all the tabs of one dashboard share: its store, its working folder, and the jobs that run there."""

import atexit
import re
import subprocess
import sys
import tempfile
import threading
from pathlib import Path

from ...explorer.display.us_units import shown_in
from ...explorer.display.wording import describe_count
from ...explorer.errors import InputError
from ...explorer.evaluation.timing import nominal_seconds
from ...explorer.jobs.estimates import obstacle_to_sweeping
from ...explorer.store.store import Store
from ...explorer.study.study import Study
from .drafts import STUDY_FILE, Draft
from .snapshot import Snapshot, stamp_of

RUNS = "scantling-runs"
JOB_KINDS = {"sweep": "Sweep", "optimize": "Search"}
MOST_DESIGNS, MOST_SCENARIOS, MOST_SAMPLES, MOST_CORE_SECONDS = 200_000_000, 50, 1_000_000, 600
_MOST_JOBS, _MOST_JOB_SECONDS, _MOST_SNAPSHOTS = 2, 1800, 3


def obstacle_to_job(study: Study, kind: str, folder: Path) -> str | None:
    """Why a browser may not start this job, or None if it may. The command line has no such limits."""
    if study.scenario_count * study.case_count > MOST_SCENARIOS:
        return f"it has over {MOST_SCENARIOS} scenarios; run it from the command line"
    if max(study.inputs["samples"].values) > MOST_SAMPLES:
        return f"it asks for over {MOST_SAMPLES:,} samples; run it from the command line"
    if kind == "optimize":
        return None
    most = min(MOST_DESIGNS, int(MOST_CORE_SECONDS / nominal_seconds(study)))
    if (study.design_count or 0) > most:
        return f"the dashboard's limit is {describe_count(most, 'such design')}, so search it or use the command line"
    return obstacle_to_sweeping(study, folder)


class Job:
    """A sweep or search in a separate process, so that it slows no page and can be stopped at once."""

    def __init__(self, study: Study, kind: str, folder: Path) -> None:
        self.name, self._log, self.cancelled = folder.name, folder / "job.log", False
        budget = max(int(min(MOST_CORE_SECONDS / nominal_seconds(study), 4e6)), study.scenario_count)
        command = [sys.executable, "-P", "-m", "scantling.cli", kind, STUDY_FILE, "-o", "results.zarr"]
        with self._log.open("wb") as log:
            self._process = subprocess.Popen(
                command + ["--evaluations", str(budget)] * (kind == "optimize"),
                cwd=folder,
                stdin=subprocess.DEVNULL,
                stdout=log,
                stderr=log,
            )
        self._timer = threading.Timer(_MOST_JOB_SECONDS, self.cancel)
        self._timer.daemon = True
        self._timer.start()
        atexit.register(self.cancel)

    @property
    def is_running(self) -> bool:
        return self._process.poll() is None

    @property
    def failure(self) -> str:
        if self.is_running or self.cancelled or not self._process.returncode:
            return ""
        said = self._log.read_text(encoding="utf-8", errors="replace").strip()
        return said.rpartition("\n")[2] or "it was killed"

    def cancel(self) -> None:
        self._timer.cancel()
        if self.is_running:
            self.cancelled = True
            self._process.terminate()


class Workspace:
    def __init__(self, store: Store | None, folder: Path, units: str = "si") -> None:
        self.store, self.folder, self.units = store, folder, units
        self.jobs: dict[str, Job] = {}  # by name, for any tab to watch and cancel
        self._snapshots: dict[str, Snapshot] = {}
        self._lock, self._job_lock = threading.Lock(), threading.Lock()

    def snapshot(self, run: str = "") -> Snapshot | None:
        """The latest snapshot of a run in the working folder; or, with no `run`, of the store that is served."""
        with self._lock:
            known = self._snapshots.pop(run, None)
            store = known.store if known else self._store_of(run)
            if store is None:
                return None
            if known is None or known.stamp != stamp_of(store):
                known = Snapshot(store, known.evaluator if known else None)
            self._snapshots = dict([*self._snapshots.items(), (run, known)][-_MOST_SNAPSHOTS:])
            return known

    def _store_of(self, run: str) -> Store | None:
        if not run:
            return self.store
        path = self.folder / RUNS / run / "results.zarr"
        if not re.fullmatch(r"[\w-]{1,80}", run) or not (path / "zarr.json").exists():
            return None
        store = Store.open(path)
        store.study = shown_in(store.study, self.units)
        return store

    def new_folder(self, start: str) -> Path:
        (self.folder / RUNS).mkdir(exist_ok=True)
        return Path(
            tempfile.mkdtemp(
                prefix=re.sub(r"[\W_]+", "-", start.lower(), flags=re.ASCII)[:40].strip("-") + "-",
                dir=self.folder / RUNS,
            )
        )

    def draft(self, name: str) -> Draft | None:
        folder = self.folder / RUNS / name
        return Draft(folder) if re.fullmatch(r"draft-\w{1,40}", name) and folder.is_dir() else None

    def new_draft(self) -> Draft:
        return Draft(self.new_folder("draft"))

    def start(self, draft: Draft, text: str, kind: str) -> Job:
        """The job's folder gets the study as it was written, with its files."""
        study = draft.read(text)
        with self._job_lock:
            if sum(job.is_running for job in self.jobs.values()) >= _MOST_JOBS:
                raise InputError(f"{_MOST_JOBS} jobs are running already; wait for one, or cancel it")
            if obstacle := obstacle_to_job(study, kind, self.folder):
                raise InputError(f"The job cannot be started: {obstacle}.")
            draft.copy_to(folder := self.new_folder(f"run {study.name}"), text)
            job = self.jobs[folder.name] = Job(study, kind, folder)
            return job
