"""Writes a file whole or not at all, so that a full disk or a kill leaves the old one as it was."""

import contextlib
import os
import shutil
import time
import uuid
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any

from .errors import InputError

PARTIAL = ".partial"
_READERS_BLOCK_WRITERS = os.name == "nt"
_PAUSES = tuple(0.01 * 2**attempt for attempt in range(10))  # ten seconds in all


def past_readers(change: Callable[..., object], *arguments: Any) -> None:
    """Windows will not replace or remove a file that another program has open, so wait for that to close it."""
    for pause in _PAUSES if _READERS_BLOCK_WRITERS else ():
        with contextlib.suppress(PermissionError):
            change(*arguments)
            return
        time.sleep(pause)
    change(*arguments)


def write_whole(path: Path, parts: Iterable[Any]) -> None:
    """Write beside the file, and rename."""
    path.parent.mkdir(parents=True, exist_ok=True)
    partial = path.with_name(f".{uuid.uuid4().hex}{PARTIAL}")
    try:
        with partial.open("wb") as file:
            with contextlib.suppress(OSError):  # there may be no old file, or the disk may have no modes
                shutil.copymode(path, partial)
            file.writelines(parts)
        past_readers(partial.replace, path)
    except BaseException:
        partial.unlink(missing_ok=True)
        raise


def write_output(path: Path, content: bytes) -> None:
    """A file that a user has named. A link is followed, and a file that is write-protected is left alone."""
    try:
        if path.exists() and not (path.is_file() and os.access(path, os.W_OK)):
            path.write_bytes(content)  # a pipe takes it, and anything else raises
        else:
            write_whole(path.resolve(), [content])
    except OSError as error:
        raise InputError(f"{path}: cannot be written ({error.strerror}); choose another place") from None
