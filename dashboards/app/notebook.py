"""The dashboard in a notebook: the same server, on a thread, shown in a frame."""

import asyncio
import threading
from concurrent.futures import Future
from pathlib import Path
from typing import Any

from ...explorer.store.location import Location
from ...explorer.store.store import Store
from ..data.workspace import Workspace
from .server import Access, start_server


class _Dashboard:
    def __init__(self, workspace: Workspace) -> None:
        started: Future[tuple[Any, str]] = Future()

        def run() -> None:
            asyncio.set_event_loop(asyncio.new_event_loop())
            try:
                started.set_result(start_server(workspace, Access.checked("127.0.0.1", 0, None, [])))
            except Exception as error:
                started.set_exception(error)
            else:
                started.result()[0].io_loop.start()

        self._thread = threading.Thread(target=run, daemon=True)
        self._thread.start()
        self._server, self.url = started.result()

    def _repr_html_(self) -> str:
        return f'<iframe src="{self.url}" style="width: 100%; min-width: 1300px; height: 780px; border: 0"></iframe>'

    def close(self) -> None:
        if self._thread.is_alive():
            self._server.io_loop.add_callback(lambda: (self._server.stop(), self._server.io_loop.stop()))
            self._thread.join()


def dashboard(store: Location | None = None) -> _Dashboard:
    """Serve a store's dashboard to this machine, in the background. A notebook shows the result in its cell.

    The result has the page's `url`, and `close()` stops it. The Run view works in the current folder.
    """
    return _Dashboard(Workspace(None if store is None else Store.open(store), Path.cwd()))
