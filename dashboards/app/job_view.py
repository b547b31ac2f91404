"""Starts, watches and cancels a sweep or a search. The job is the server's, so a page that is reloaded finds it."""

from collections.abc import Callable, Collection

import panel as pn

from ...explorer.display.wording import describe_count
from ...explorer.errors import InputError
from ..data.design_cloud import window_on
from ..data.drafts import Draft
from ..data.snapshot import Snapshot
from ..data.workspace import JOB_KINDS, RUNS, Job, Workspace
from ..plots.tradeoff import TradeOffPlot, default_outputs
from .background import Background
from .widgets import markup, text


class JobView:
    def __init__(self, workspace: Workspace, run: str, open_run: Callable[[str], None]) -> None:
        self._workspace, self._open_run = workspace, open_run
        self._job = workspace.jobs.get(run)
        self._growing: TradeOffPlot | None = None
        self._buttons = {
            kind: pn.widgets.Button(label=label, color="primary", disabled=True, width=110)
            for kind, label in JOB_KINDS.items()
        }
        self._cancel = pn.widgets.Button(label="Cancel", disabled=not self.is_running, width=110)
        self._cancel.on_click(lambda _: self._job and self._job.cancel())
        self._progress, self.plot = markup("progress"), pn.Column()
        buttons = pn.Row(*self._buttons.values(), self._cancel)
        self.controls = pn.Column(buttons, self._progress)
        self._starter = Background(self._progress, self._complain)

    @property
    def is_running(self) -> bool:
        return bool(self._job and self._job.is_running)

    def offer(self, kinds: Collection[str]) -> None:
        for kind, button in self._buttons.items():
            button.disabled = kind not in kinds

    def on_click(self, source: Callable[[], tuple[Draft, str]]) -> None:
        """`source` gives the study to start."""
        for kind, button in self._buttons.items():
            button.on_click(lambda _, kind=kind: self._start(*source(), kind))

    def _complain(self, words: str) -> None:
        self._progress.object = text(words, "problem")

    def _start(self, draft: Draft, content: str, kind: str) -> None:
        def work() -> Job:
            if self.is_running:
                raise InputError("This tab's job is still running; wait for it, or cancel it.")
            self._job = self._workspace.start(draft, content, kind)
            return self._job

        def show(job: Job) -> None:
            self._growing, self.plot[:], self._cancel.disabled = None, [], False
            self._progress.object = text("Starting…", "finding")
            self._open_run(job.name)

        self._starter.start(work, show)

    def watch(self, snapshot: Snapshot | None, is_running: bool) -> None:
        """`snapshot` is of the job's store, and was taken after `is_running` was read."""
        if not (job := self._job):
            return
        self._cancel.disabled = not is_running
        if snapshot:
            found = snapshot.findings.scenarios[0]
            if self._growing is None:
                self._growing = TradeOffPlot(snapshot.study, 260, "growing")
                self.plot[:] = [pn.pane.Bokeh(self._growing.figure)]
            self._growing.show(None, found.front, found.baseline)
            if window := window_on(snapshot.study, [found.front], [found.baseline], *default_outputs(snapshot.study)):
                self._growing.zoom_to(window)
        if job.failure:
            self._complain(f"The job failed. {job.failure}")
        elif not is_running:
            ending = (
                "Cancelled. The results so far" if job.cancelled else "Finished. The other views show the results. They"
            )
            lacking = [each.verdict for each in snapshot.findings.scenarios if not len(each.front)] if snapshot else []
            self._progress.object = text(f"{ending} are saved in {RUNS}/{job.name}.", "finding")
            self._progress.object += text(lacking[0], "problem") if lacking and not job.cancelled else ""
        elif snapshot:
            done = "" if snapshot.share_done is None else f" {snapshot.share_done:.0%} done."
            count = describe_count(sum(len(scenario.front) for scenario in snapshot.findings.scenarios), "design")
            self._progress.object = text(f"Running.{done} The front has {count} so far.", "finding")
        else:
            self._progress.object = text("Starting…", "finding")
