"""The chosen design's documents: its schedule and class table as a view, and its files as buttons."""

import asyncio
import functools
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
                raise InputError("This view needs a design that can be built, and the study's plugins.")
            return render("_documents.html", report.study, report=report)

        self._background.start(work, lambda page: setattr(self.layout, "object", page))


def _drawing(ending: str, report: DesignReport) -> bytes:
    sheet = sheet_of(report.study, inputs_of(report.study, report.design))
    return SHEET_FORMATS[ending](sheet).encode()


def download_buttons(session: Session) -> list[Any]:
    def button(label: str, name: str, write: Callable[[DesignReport], bytes]) -> Any:
        async def content() -> io.BytesIO:
            try:
                return io.BytesIO(await asyncio.to_thread(write, session.report()))
            except (InputError, RunError, OSError) as error:
                session.trouble = f"{name} was not written: {error}"
                raise

        style = {"margin": (5, 4), "align": "center", "sizing_mode": None}
        return pn.widgets.FileDownload(callback=content, filename=name, label=label, **style)

    page = button("Report", "report.html", lambda report: report_of([report]))
    workbook = button("Workbook", "report.xlsx", lambda report: workbook_of([report]))
    svg = button("Drawing, SVG", "drawing.svg", functools.partial(_drawing, ".svg"))
    dxf = button("Drawing, DXF", "drawing.dxf", functools.partial(_drawing, ".dxf"))

    def enable(*_: Any) -> None:
        page.disabled = workbook.disabled = session.design is None
        svg.disabled = dxf.disabled = not session.report().has_documents

    session.param.watch(enable, "design")
    enable()
    return [page, workbook, svg, dxf]
