"""The run view: edit a study, see what is wrong with it, and start, watch and cancel its sweep or search."""

import re
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

import panel as pn

from ...explorer.display.wording import describe_count, describe_duration
from ...explorer.errors import InputError, InvalidStudyFile
from ...explorer.evaluation.timing import nominal_seconds
from ...explorer.examples import example_files
from ...explorer.files.encoding import decode
from ...explorer.files.named_files import Folder
from ...explorer.jobs.estimates import disk_bytes
from ...explorer.study.study import Study
from ...explorer.study_file.reader import parse_study
from ..data.snapshot import Snapshot
from ..data.workspace import RUNS, Job, Workspace, obstacle_to_job
from ..pages.templates import render
from ..plots.tradeoff import TradeOffPlot
from .session import Background
from .widgets import markup, text

_UPLOADS = ("csv", "tsv", "txt", "dat", "xlsx", "rao", "out", "gz", "dxf")
_NAME = "study.toml"
_KINDS = {"sweep": "Sweep", "optimize": "Search"}


class _Problem(NamedTuple):
    line: int | None
    source: str
    words: str


class _Reading(NamedTuple):
    study: Study | None
    problems: list[_Problem]
    notes: list[str]


class RunView:
    def __init__(self, workspace: Workspace, open_run: Callable[[str], None]) -> None:
        self._workspace, self._open_run = workspace, open_run
        self._uploads: Path | None = None
        self._job: Job | None = None
        self._plot: TradeOffPlot | None = None
        examples = {"Open an example…": ""} | {name: name for name in example_files()}
        example = pn.widgets.Select(options=examples, width=200, css_classes=["example"])
        example.param.watch(lambda event: self._open_example(event.new), "value")
        upload = pn.widgets.FileInput(accept=f".toml,.{',.'.join(_UPLOADS)}", multiple=True, width=300)
        upload.param.watch(lambda _: self._take_files(upload.filename or [], upload.value or []), "value")
        self._editor = pn.widgets.TextAreaInput(
            placeholder="Open an example, upload a study with its files, or type one here.",
            max_length=1_000_000,
            height=590,
            sizing_mode="stretch_width",
            stylesheets=["textarea.bk-input { font: 13px/1.35 monospace; white-space: pre; }"],
        )
        self._editor.param.watch(lambda _: self._read(), "value_input")
        self._reading, self._progress, self._live = (
            markup("reading"),
            markup("progress"),
            pn.Column(sizing_mode="stretch_width"),
        )
        self._buttons = {
            kind: pn.widgets.Button(label=label, color="primary", disabled=True, width=110)
            for kind, label in _KINDS.items()
        }
        for kind, button in self._buttons.items():
            button.on_click(lambda _, kind=kind: self._start(kind))
        self._cancel = pn.widgets.Button(label="Cancel", disabled=True, width=110)
        self._cancel.on_click(lambda _: self._job and self._job.cancel())
        right = pn.Column(
            pn.Row(*self._buttons.values(), self._cancel),
            self._reading,
            self._progress,
            self._live,
            sizing_mode="stretch_width",
        )
        self.layout = pn.Row(
            pn.Column(pn.Row(example, upload), self._editor, width=680), right, sizing_mode="stretch_width"
        )
        self._reader, self._starter = (Background(self._reading, self._complain) for _ in range(2))

    def _open_example(self, name: str) -> None:
        files = example_files().get(name, [])
        self._take_files([file.name for file in files], [file.read_bytes() for file in files])

    def _complain(self, words: str) -> None:
        self._progress.object = text(words, "problem")

    def _set_text(self, content: str) -> None:
        self._editor.param.update(value=content, value_input=content)

    def _take_files(self, names: list[str], contents: list[bytes]) -> None:
        try:
            for given, content in zip(names, contents, strict=False):
                name = re.split(r"[\\/:]", given)[-1]
                if name.lower().endswith(".toml"):
                    self._set_text(decode(content, Path(name)))
                elif re.fullmatch(rf"\w[\w .()+-]{{0,100}}\.({'|'.join(_UPLOADS)})", name, re.IGNORECASE):
                    self._uploads = self._uploads or self._workspace.new_folder("uploads")
                    (self._uploads / name).write_bytes(content)
                else:
                    raise InputError("Only studies, tables, RAO files and drawings with plain names can be uploaded.")
        except (InputError, OSError) as error:
            self._complain(str(error))
        self._read()

    def _parsed(self, content: str) -> _Reading:
        places = (*filter(None, [self._uploads]), self._workspace.folder)
        try:
            study = parse_study(content, Path(_NAME), Folder(places[0], confined=True))
        except InvalidStudyFile as error:
            lines = dict(enumerate(content.split("\n"), 1))
            return _Reading(
                None, [_Problem(line, lines.get(line or 0, "")[:200], words) for line, words, _ in error.problems], []
            )
        except InputError as error:
            return _Reading(
                None, [_Problem(None, "", words.removeprefix(f"{_NAME}: ")) for words in str(error).split("\n")], []
            )
        return _Reading(
            study, [], [_size_of(study, self._workspace.folder), *(f"Note: {caution}." for caution in study.cautions)]
        )

    def _read(self) -> None:
        content = self._editor.value_input or ""

        def show(reading: _Reading) -> None:
            self._reading.object = render("_reading.html", None, reading=reading) if content.strip() else ""
            for kind, button in self._buttons.items():
                button.disabled = reading.study is None or bool(
                    obstacle_to_job(reading.study, kind, self._workspace.folder)
                )

        self._reader.start(lambda: self._parsed(content), show)

    def _start(self, kind: str) -> None:
        content = self._editor.value_input or ""

        def work() -> Job:
            if self._job and self._job.is_running:
                raise InputError("This tab's job is still running; wait for it, or cancel it.")
            if (study := self._parsed(content).study) is None:
                raise InputError("The study has errors.")
            self._job = self._workspace.start(study, kind)
            return self._job

        def show(job: Job) -> None:
            self._plot, self._live[:], self._cancel.disabled = None, [], False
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
            if self._plot is None:
                self._plot = TradeOffPlot(snapshot.study, 400, "growing")
                self._live[:] = [pn.pane.Bokeh(self._plot.figure)]
            self._plot.show(None, found.front, found.baseline)
        if job.failure:
            self._complain(f"The job failed. {job.failure}")
        elif not is_running:
            ending = (
                "Cancelled. What was done is kept" if job.cancelled else "Finished. The other views show it. It is kept"
            )
            self._progress.object = text(f"{ending} in {RUNS}/{job.name}.", "finding")
        elif snapshot:
            done = "" if snapshot.share_done is None else f" {snapshot.share_done:.0%} done."
            count = sum(len(scenario.front) for scenario in snapshot.findings.scenarios)
            self._progress.object = text(
                f"Running.{done} The front has {describe_count(count, 'design')} so far.", "finding"
            )

    @property
    def is_running(self) -> bool:
        return bool(self._job and self._job.is_running)


def _size_of(study: Study, folder: Path) -> str:
    count, scenarios = study.design_count or 0, describe_count(study.scenario_count, "scenario")
    size = f"{describe_count(count, 'design') if count else 'A continuous space'} in {scenarios}."
    if obstacle := obstacle_to_job(study, "sweep", folder):
        return f"{size} No sweep: {obstacle}."
    duration = describe_duration(count * nominal_seconds(study))
    return f"{size} A sweep takes about {duration} and up to {disk_bytes(study) / 1e6:,.1f} MB."
