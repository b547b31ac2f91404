"""Lets one run at a time write to a store. A lock never outlives a run that was killed."""

import contextlib
import threading
import time
import uuid
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import filelock
import fsspec

from ..errors import RunError

LOCK_NAME = ".lock"
_RENEWAL_SECONDS, _EXPIRY_SECONDS = 1.0, 6.0


def _busy(name: str) -> RunError:
    return RunError(f"{name}: another run is writing to it; wait for that run, or choose another store")


@contextlib.contextmanager
def folder_lock(folder: str, name: str) -> Iterator[None]:
    """The operating system's own, which it drops with the process."""
    lock = filelock.FileLock(Path(folder, LOCK_NAME), timeout=0, thread_local=False)
    try:
        lock.acquire()
    except filelock.Timeout:
        raise _busy(name) from None
    try:
        yield
    finally:
        lock.release()


@contextlib.contextmanager
def lease(url: str, name: str) -> Iterator[None]:
    """For an object store: a file that its holder keeps changing. One that stands still is taken over."""
    filesystem, folder = fsspec.url_to_fs(url)
    path, holder, stopped = f"{folder}/{LOCK_NAME}", uuid.uuid4().hex, threading.Event()

    def read() -> Any:
        try:
            return filesystem.cat_file(path)
        except FileNotFoundError:
            return b""

    def write() -> None:
        filesystem.pipe_file(path, f"{holder} {time.time_ns()}".encode())

    def renew() -> None:
        while not stopped.wait(_RENEWAL_SECONDS):
            with contextlib.suppress(OSError):
                write()

    first, deadline = read(), time.monotonic() + _EXPIRY_SECONDS
    while first and time.monotonic() < deadline:
        time.sleep(_RENEWAL_SECONDS / 4)
        if (now := read()) not in (first, b""):
            raise _busy(name)
        first = now
    write()
    time.sleep(_RENEWAL_SECONDS / 4)  # of two that start together, the later to write wins
    if not read().startswith(holder.encode()):
        raise _busy(name)
    renewer = threading.Thread(target=renew, daemon=True)
    renewer.start()
    try:
        yield
    finally:
        stopped.set()
        renewer.join()
        with contextlib.suppress(OSError):
            filesystem.rm_file(path)
