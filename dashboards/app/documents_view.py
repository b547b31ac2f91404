"""The chosen design's documents: its schedule and class table as a view, and its files as buttons."""

import asyncio
import io
from collections.abc import Callable
from typing import Any

import panel as pn

from ...explorer.analysis.design_details import inputs_of
from ...explorer.errors import InputError, RunError
from ..data.design_report import DesignReport
from ..pages.report import report_of
from ..pages.templates import render
from ..pages.workbook import workbook_of
from ..sheets.files import SHEET_FORMATS, sheet_of
from .background import Background
from .session import Session
from .widgets import markup, text


class DocumentsView:
    def __init__(self, session: Session) -> None:
        self._session, self.layout = session, markup("documents", min_height=300)
        self._background = Background(self.layout, lambda words: setattr(self.layout, "object", text(words, "problem")))

    def refresh(self) -> None:
        report = self._session.report()

        def work() -> str:
            if not report.has_documents:
                raise InputError("This needs a design that can be built, and any plugins of the study.")
            return render("_documents.html", report.study, report=report)

        self._background.start(work, lambda page: setattr(self.layout, "object", page))


def download_buttons(session: Session) -> list[Any]:
    def drawing(ending: str) -> Callable[[DesignReport], bytes]:
        return lambda report: SHEET_FORMATS[ending](
            sheet_of(report.study, inputs_of(report.study, report.design))
        ).encode()

    def button(label: str, name: str, write: Callable[[DesignReport], bytes]) -> Any:
        async def content() -> io.BytesIO:
            try:
                return io.BytesIO(await asyncio.to_thread(write, session.report()))
            except (InputError, RunError, OSError) as error:
                session.trouble = f"{name} was not written: {error}"
                raise

        return pn.widgets.FileDownload(callback=content, filename=name, label=label, margin=(5, 4), align="center")

    documents = [
        button("Report", "report.html", lambda report: report_of([report])),
        button("Workbook", "report.xlsx", lambda report: workbook_of([report])),
    ]
    drawings = [
        button(f"Drawing, {ending[1:].upper()}", f"drawing{ending}", drawing(ending)) for ending in SHEET_FORMATS
    ]

    def enable(*_: Any) -> None:
        for each in documents:
            each.disabled = session.design is None
        for each in drawings:
            each.disabled = not session.report().has_documents

    session.param.watch(enable, "design")
    enable()
    return [*documents, *drawings]
