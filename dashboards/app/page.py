"""The dashboard's page, which is built once for each browser tab."""

import html
from typing import Any
from urllib.parse import parse_qsl, urlencode

import panel as pn

from ..data.snapshot import Snapshot
from ..data.workspace import Workspace
from .background import Background
from .design_view import DesignView
from .documents_view import DocumentsView, download_buttons
from .job_view import JobView
from .run_view import RunView
from .session import Session
from .space_view import SpaceView
from .tradeoff_view import TradeOffView
from .validation_view import ValidationView
from .widgets import markup, text

_TABS = ("Trade-off", "Design", "Class and schedule", "Design space", "Run", "Validation")
_OF_A_DESIGN = {"Design": DesignView, "Class and schedule": DocumentsView, "Design space": SpaceView}
_HEADER = {"background": "#1d3557"}
_POLL_MILLISECONDS = 1000
_NO_RESULTS = "There are no results yet. Start a sweep or a search under Run."


class Page:
    """The header and the tabs. A view is built when it is first opened, and refreshed only while it is open."""

    def __init__(self, workspace: Workspace, snapshot: Snapshot | None, location: Any) -> None:
        self._workspace, self._location = workspace, location
        query = dict(parse_qsl(location.search.lstrip("?")))  # Panel's own parser would turn the view's JSON to objects
        self._run, self._draft, self._session = query.get("run", ""), query.get("draft", ""), None
        self._views: dict[str, Any] = {}
        self._job_view = JobView(workspace, self._run, self._open_run)
        self._title = markup("title", margin=(6, 12))
        self._tools, self._banner = pn.Row(margin=(0, 6), sizing_mode=None), markup("banner")
        self._holders = {name: pn.Column(min_height=300) for name in _TABS}
        # Not `dynamic`: a hidden tab would leave its document, and then link its style sheets to the web.
        self._tabs = pn.Tabs(*self._holders.items())
        header = pn.Row(self._title, self._tools, styles=_HEADER, margin=0)
        self.layout = pn.Column(header, self._banner, self._tabs)
        self._poller = Background(self._banner, self._warn)
        self._polling: Any = None
        self._is_polling = False

        usual_tab = "Trade-off" if snapshot else "Run"
        self._tabs.active = _TABS.index(query["tab"] if query.get("tab") in _TABS else usual_tab)
        self._use_snapshot(snapshot, query.get("view", ""))
        self._tabs.param.watch(lambda _: self._open_tab(), "active")
        if (snapshot and snapshot.unfinished) or (self._run and (not snapshot or self._run in workspace.jobs)):
            pn.state.onload(self._start_polling)

    def _warn(self, message: str) -> None:
        self._is_polling = False
        self._banner.object = text(message, "problem")

    def _use_snapshot(self, snapshot: Snapshot | None, view: str = "") -> None:
        """Show a later state of the same store, or start a new session for a different one."""
        if snapshot and self._session and snapshot.store.address == self._session.snapshot.store.address:
            self._session.snapshot = snapshot
        else:
            self._views = {name: kept for name, kept in self._views.items() if name in ("Run", "Validation")}
            self._session = self._new_session(snapshot, view) if snapshot else None
            name = f"<span>{html.escape(snapshot.study.name)}</span>" if snapshot else ""
            self._title.object = f"<h1>Scantling {name}</h1>"
            self._open_tab()
        self._show_state()

    def _new_session(self, snapshot: Snapshot, view: str) -> Session:
        session = Session.from_link(snapshot, view) if view else Session(snapshot)
        choice = pn.widgets.Select.from_param(session.param.scenario, label="", width=280, css_classes=["scenario"])
        choice.visible = session.study.scenario_count > 1
        self._tools[:] = [choice, *download_buttons(session)]
        self._views["Trade-off"] = TradeOffView(session)  # the others show what it finds
        session.param.watch(lambda *_: self._refresh(), ["design", "found"])
        session.param.watch(lambda _: self._show_state(), "trouble")
        session.param.watch(
            lambda *_: self._write_url(), ["scenario", "x", "y", "colour", "target", "filter", "design", "pinned"]
        )
        return session

    def _show_state(self) -> None:
        session, message = self._session, ""
        if session and session.snapshot.unfinished:
            message = f"This store is not complete: {session.snapshot.unfinished}. The front may still change."
        elif session and session.snapshot.is_front_only:
            share = session.snapshot.near_share
            kept = f"the designs within {100 * share:g}% of its front" if share else "its front"
            message = f"This sweep kept only {kept}, so filters cannot bring in other designs."
        self._banner.object = text(session.trouble if session else "", "problem") + text(message, "caution")
        self._banner.visible = bool(self._banner.object)

    def _open_tab(self) -> None:
        name, session = _TABS[self._tabs.active], self._session
        if name == "Validation" and name not in self._views:
            self._views[name] = ValidationView(self._workspace.units)
            self._views[name].refresh()
        elif name == "Run" and name not in self._views:
            self._views[name] = RunView(self._workspace, self._draft, self._job_view, self._open_draft)
        elif session and name not in self._views:
            self._views[name] = _OF_A_DESIGN[name](session)
        layout = self._views[name].layout if name in self._views else markup("empty", text(_NO_RESULTS, "finding"))
        if layout not in self._holders[name].objects:
            self._holders[name][:] = [layout]
        self._refresh()
        self._write_url()

    def _refresh(self) -> None:
        if (name := _TABS[self._tabs.active]) in ("Trade-off", *_OF_A_DESIGN) and name in self._views:
            self._views[name].refresh()

    def _write_url(self) -> None:
        view = self._session.to_link() if self._session else ""
        query = {"tab": _TABS[self._tabs.active], "draft": self._draft, "run": self._run, "view": view}
        self._location.search = "?" + urlencode({name: value for name, value in query.items() if value})

    def _open_draft(self, draft: str) -> None:
        self._draft = draft
        self._write_url()

    def _open_run(self, run: str) -> None:
        self._run = run
        self._write_url()
        self._start_polling()

    def _start_polling(self) -> None:
        if self._polling is None or not self._polling.running:
            self._polling = pn.state.add_periodic_callback(self._poll, _POLL_MILLISECONDS)

    def _poll(self) -> None:
        runner, run = self._job_view, self._run

        def show(state: tuple[bool, Snapshot | None]) -> None:
            (is_running, snapshot), self._is_polling = state, False
            if run != self._run:
                return
            runner.watch(snapshot, is_running)
            if snapshot and not (self._session and snapshot is self._session.snapshot):
                self._use_snapshot(snapshot)
            may_grow = snapshot and snapshot.unfinished and run not in self._workspace.jobs  # by another's process
            if not (is_running or may_grow):
                self._polling.stop()

        if not self._is_polling:
            self._is_polling = True
            self._poller.start(lambda: (runner.is_running, self._workspace.snapshot(run)), show)
