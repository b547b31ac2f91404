"""Serves the dashboard: on loopback, or beyond it behind a login."""

import contextlib
import ipaddress
import json
import re
import secrets
import signal
from collections.abc import Callable
from pathlib import Path
from typing import Any, NamedTuple, Self

import panel as pn
from panel.io.resources import LOCAL_DIST
from tornado.ioloop import IOLoop
from tornado.web import HTTPError, RequestHandler

from ...explorer.errors import InputError, quote
from ..data.workspace import Workspace
from .page import Page


class Access(NamedTuple):
    address: str
    port: int  # 0 takes any that is free
    users: dict[str, str] | None
    host_names: list[str]

    @classmethod
    def checked(cls, address: str, port: int, users: Path | None, host_names: list[str]) -> Self:
        try:
            is_local = ipaddress.IPv4Address(address).is_loopback
        except ValueError:
            raise InputError(f"--address: {quote(address)} is not an IPv4 address") from None
        if (host_names or not is_local) and users is None:
            raise InputError(
                "serving beyond this machine needs a login; give a file of names and passwords with --users"
            )
        local_names = ["localhost", "127.0.0.1"] if address in ("127.0.0.1", "0.0.0.0") else [address]
        return cls(address, port, _read_users(users) if users else None, [*host_names, *local_names])


def _read_users(path: Path) -> dict[str, str]:
    with contextlib.suppress(OSError, ValueError):
        users = json.loads(path.read_bytes())
        if (
            users
            and isinstance(users, dict)
            and all(isinstance(password, str) and password for password in users.values())
        ):
            return users
    raise InputError(f'{path}: must be a JSON file of names and passwords, as in {{"ann": "a long password"}}')


class _ForeignHost(RequestHandler):
    """A web page whose own name has been pointed at this machine must not read the dashboard."""

    def prepare(self) -> None:
        raise HTTPError(403)


def serve(workspace: Workspace, access: Access, on_ready: Callable[[str], None]) -> None:
    """Until Ctrl-C or SIGTERM. They stop the loop, since a KeyboardInterrupt is lost if it falls in a finalizer."""
    server, url = start_server(workspace, access)
    for number in (signal.SIGINT, signal.SIGTERM):
        signal.signal(number, lambda *_: server.io_loop.asyncio_loop.call_soon_threadsafe(server.io_loop.stop))
    on_ready(url)
    server.io_loop.start()


def start_server(workspace: Workspace, access: Access) -> tuple[Any, str]:
    """The server, whose event loop has yet to be started, and its address."""

    def page() -> Any:
        location: Any = pn.state.location
        # Until Panel has set this itself, it links each new part's style sheets to its site on the web.
        pn.state.curdoc.template_variables["dist_url"] = LOCAL_DIST  # pyright: ignore
        pn.config.sizing_mode = "stretch_width"  # for this tab alone, and for each part that is given no width
        return Page(workspace, workspace.snapshot(str(location.query_params.get("run", ""))), location).layout

    workspace.snapshot()  # so that a store which cannot be read is reported here
    login = {"basic_auth": access.users, "cookie_secret": secrets.token_urlsafe(32)} if access.users else {}
    try:
        server: Any = pn.serve(
            page,
            port=access.port,
            address=access.address,
            title="Scantling",
            start=False,
            loop=IOLoop.current(),
            show=False,
            verbose=False,
            **login,
        )
    except OSError as error:
        raise InputError(f"port {access.port} cannot be used ({error.strerror}); choose another with --port") from None
    names = "|".join(re.escape(name.lower()) for name in access.host_names)
    server._tornado.add_handlers(rf"(?!({names})$).*", [(r".*", _ForeignHost)])
    server.start()
    return server, f"http://{access.host_names[0]}:{server.port}/"
