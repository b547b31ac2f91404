"""The run view: write a study, by its form or as text, and see it drawn and checked. It is kept as it is typed."""

import io
from collections.abc import Callable
from typing import Any

import panel as pn
import panel.models.file_dropper  # a page loads the script of each model that is known when it opens

from ...explorer.errors import InputError, KeyPath
from ...explorer.examples import example_files
from ..data.draft_review import Review, review, without_folder
from ..data.drafts import MOST_MEGABYTES, STUDY_FILE, Draft
from ..data.study_form import NEW_STUDY, tables_in, with_upload, with_value
from ..data.workspace import Workspace
from ..pages.templates import render
from .background import Background
from .form import Form
from .job_view import JobView
from .widgets import markup, text

_HINT = "Or upload a DXF section, a stock list, or a study with its files."
_NEW = "A new section, from its particulars"


class RunView:
    def __init__(self, workspace: Workspace, draft: str, job_view: JobView, on_draft: Callable[[str], None]) -> None:
        self._workspace, self._job_view, self._on_draft = workspace, job_view, on_draft
        self._kept = workspace.draft(draft)  # a folder is made at the first change, and not for each visit
        self._text = self._kept.text if self._kept else NEW_STUDY
        self._form = Form(workspace.units, self._change)
        self._editor = pn.widgets.TextAreaInput(
            max_length=MOST_MEGABYTES["toml"] * 2**20,
            height=610,
            stylesheets=["textarea.bk-input { font: 12px/1.35 monospace; white-space: pre; }"],
        )
        self._editor.param.watch(lambda event: self._edited(event.new or ""), "value_input")
        self._reading, self._upload_note, self._hint = markup("reading"), markup("upload-note"), markup("hint")
        self._reader = Background(self._reading, self._complain)
        job_view.on_click(lambda: (self._draft, self._text))
        save = pn.widgets.FileDownload(
            callback=lambda: io.BytesIO(self._text.encode()), filename=STUDY_FILE, label="Download the study file"
        )
        self.layout = pn.Row(
            pn.Column(*self._starting_points(), self._upload_note, self._form.layout, width=390),
            pn.Column(self._editor, save, width=440),
            pn.Column(job_view.controls, job_view.plot, self._reading),
        )
        self._show()

    def _starting_points(self) -> list[Any]:
        options = {"Start from…": "", _NEW: _NEW} | {f"The example {name}": name for name in example_files()}
        start = pn.widgets.Select(options=options, width=368, margin=4, css_classes=["example"])
        start.param.watch(lambda event: self._start_from(event.new), "value")
        upload = pn.widgets.FileDropper(
            multiple=True,
            previews=[],
            max_file_size=f"{max(MOST_MEGABYTES.values())}MB",
            width=368,
            margin=(0, 4),
            stylesheets=[".filepond--file-status-sub, .filepond--action-revert-item-processing { display: none; }"],
        )
        upload.param.watch(lambda _: self._take_uploads(upload.value), "value")
        return [start, self._hint, upload]

    @property
    def _draft(self) -> Draft:
        if self._kept is None:
            self._kept = self._workspace.new_draft()
            self._kept.save(self._text)
            self._on_draft(self._kept.name)
        return self._kept

    def _complain(self, words: str) -> None:
        lines = (without_folder(self._kept, words) if self._kept else words).split("\n")
        self._upload_note.object = "".join(text(line, "problem") for line in lines)

    def _start_from(self, name: str) -> None:
        """In a new folder, so that the study before it is not lost."""
        if name:
            self._kept, self._text, self._upload_note.object = None, NEW_STUDY, ""
            self._take_uploads(
                {file.name: file.read_bytes() for file in example_files().get(name, [])}, is_example=True
            )

    def _take_uploads(self, files: dict[str, Any], is_example: bool = False) -> None:
        """Takes the files out of `files`, so that they are not held in memory."""
        names, faults = [], []
        for given in list(files):
            content = files.pop(given)
            try:
                names.append(self._draft.add(given, content.encode() if isinstance(content, str) else content))
            except (InputError, OSError) as error:
                faults.append(str(error))
        self._complain("\n".join(faults))
        if STUDY_FILE in names or is_example:
            self._set_text(self._draft.text)
        else:
            for name in names:
                self._adopt(name)

    def _adopt(self, name: str) -> None:
        before, draft = self._text, self._draft

        def show(changed: str) -> None:
            if self._text == before:
                self._set_text(changed)
            else:
                self._adopt(name)

        Background(self._upload_note, self._complain).start(lambda: with_upload(before, name, draft.folder), show)

    def _change(self, keys: KeyPath, value: Any) -> None:
        try:
            self._set_text(with_value(self._text, keys, value), is_typing=True)
        except InputError as error:
            self._complain(str(error))

    def _edited(self, content: str) -> None:
        if content != self._text:
            self._set_text(content, is_edited=True)

    def _set_text(self, content: str, is_typing: bool = False, is_edited: bool = False) -> None:
        self._text = content
        try:
            self._draft.save(content)
        except OSError as error:
            self._complain(f"The study cannot be saved ({error.strerror}). Download it before you leave this page.")
        self._show(is_typing, is_edited)

    def _show(self, is_typing: bool = False, is_edited: bool = False) -> None:
        """Neither the form nor the text is written to while the user types in it."""
        content, draft = self._text, self._kept or Draft(self._workspace.folder / "no draft")
        files = ", ".join(path.name for path in draft.uploads)
        with pn.io.hold():
            self._hint.object = text(_HINT + f" The study's files are {files}." * bool(files), "note")
            if not is_edited:
                self._editor.param.update(value=content, value_input=content)
            if tables := tables_in(content):
                self._form.show(tables, is_typing)
        self._reader.start(lambda: _rendered(review(self._workspace, draft, content)), self._show_review)

    def _show_review(self, result: tuple[Review, str]) -> None:
        found, self._reading.object = result
        self._job_view.offer(found.jobs)


def _rendered(found: Review) -> tuple[Review, str]:
    return found, render("_reading.html", found.to_draw, review=found)
