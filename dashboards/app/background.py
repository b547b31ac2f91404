"""Runs slow work off the event loop, which all tabs share, and brings its result back to the page."""

import asyncio
from collections.abc import Callable
from typing import Any

import panel as pn

from ...explorer.errors import InputError, RunError

_SECONDS_BEFORE_A_SPINNER = 0.5


class Background:
    """One line of work for a part of a page, which is `busy` meanwhile. Only the latest request's result is shown."""

    def __init__(self, busy: Any, on_error: Callable[[str], None]) -> None:
        self._busy, self._on_error = busy, on_error
        self._latest, self._lock = 0, asyncio.Lock()

    def start(self, work: Callable[[], Any], show: Callable[[Any], None]) -> None:
        """Run `work` on a thread and pass its result to `show`, unless a later call has superseded it."""
        number = self._latest = self._latest + 1

        def show_if_latest(result: Any) -> None:
            if number == self._latest:
                show(result)

        async def task() -> None:
            async with self._lock:
                if number != self._latest:
                    return
                try:
                    _change_page(show_if_latest, await self._result_of(work))
                except (InputError, RunError, OSError) as error:
                    _change_page(self._on_error, str(error))

        pn.state.execute(task)

    async def _result_of(self, work: Callable[[], Any]) -> Any:
        running = asyncio.ensure_future(asyncio.to_thread(work))
        if (await asyncio.wait([running], timeout=_SECONDS_BEFORE_A_SPINNER))[0]:
            return running.result()
        _change_page(self._set_busy, True)
        try:
            return await running
        finally:
            _change_page(self._set_busy, False)

    def _set_busy(self, is_busy: bool) -> None:
        self._busy.loading = is_busy


def _change_page(change: Callable[[Any], None], value: Any) -> None:
    """Call `change(value)` once the browser is ready, and with the document locked, as Bokeh requires.

    Panel drops a change that falls between the browser's fetching the document and its saying that it is ready.
    """

    def if_still_open() -> None:
        if getattr(pn.state.curdoc, "session_context", None):  # a closed tab's plots have been taken apart
            with pn.io.hold():
                change(value)

    pn.state.onload(lambda: pn.state.execute(if_still_open, schedule=True))
