"""The chosen design's papers: its schedule and class table as a view, and its files as buttons."""

import asyncio
import io
from collections.abc import Callable
from typing import Any

import panel as pn

from ...explorer.analysis.design_details import inputs_of
from ...explorer.errors import InputError, RunError
from ..data.dossier import Dossier
from ..pages.report import report_of
from ..pages.templates import render
from ..pages.workbook import workbook_of
from ..sheets.files import SHEET_FORMATS, sheet_of
from .background import Background
from .session import Session
from .widgets import markup, text


class PapersView:
    def __init__(self, session: Session) -> None:
        self._session, self.layout = session, markup("papers", min_height=300)
        self._background = Background(self.layout, lambda words: setattr(self.layout, "object", text(words, "problem")))

    def refresh(self) -> None:
        dossier = self._session.dossier()

        def work() -> str:
            if not dossier.has_papers:
                raise InputError("This needs a design that can be built, and any plugins of the study.")
            return render("_papers.html", dossier.study, dossier=dossier)

        self._background.start(work, lambda page: setattr(self.layout, "object", page))


def download_buttons(session: Session) -> list[Any]:
    def drawing(ending: str) -> Callable[[Dossier], bytes]:
        return lambda dossier: SHEET_FORMATS[ending](
            sheet_of(dossier.study, inputs_of(dossier.study, dossier.design))
        ).encode()

    def button(label: str, name: str, write: Callable[[Dossier], bytes]) -> Any:
        async def content() -> io.BytesIO:
            try:
                return io.BytesIO(await asyncio.to_thread(write, session.dossier()))
            except (InputError, RunError, OSError) as error:
                session.trouble = f"{name} was not written: {error}"
                raise

        return pn.widgets.FileDownload(callback=content, filename=name, label=label, margin=(5, 4), align="center")

    papers = [
        button("Report", "report.html", lambda dossier: report_of([dossier])),
        button("Workbook", "report.xlsx", lambda dossier: workbook_of([dossier])),
    ]
    drawings = [
        button(f"Drawing, {ending[1:].upper()}", f"drawing{ending}", drawing(ending)) for ending in SHEET_FORMATS
    ]

    def enable(*_: Any) -> None:
        for each in papers:
            each.disabled = session.design is None
        for each in drawings:
            each.disabled = not session.dossier().has_papers

    session.param.watch(enable, "design")
    enable()
    return [*papers, *drawings]
