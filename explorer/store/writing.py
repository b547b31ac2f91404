"""How a store's files are written: whole or not at all, in spite of readers, and only while the run may write."""

import asyncio
import contextlib
import os
import time
import uuid
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from typing import Any, Self

from zarr.abc.buffer import Buffer
from zarr.storage import FsspecStore, LocalStore

from ..errors import RunError
from .location import is_url

Guard = Callable[[], None]
"""Raises if the run has lost its right to write."""

_PARTIAL = ".partial"
_READERS_BLOCK_WRITERS = os.name == "nt"
_PAUSES = tuple(0.01 * 2**attempt for attempt in range(10))  # ten seconds in all


def unguarded() -> None:
    """The guard of a lock that cannot be lost."""


@contextlib.contextmanager
def writing_to(place: str) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise RunError(
            f"{place}: cannot be written ({error.strerror or error}); "
            "put that right, and run the same command to resume"
        ) from None


def _past_readers(change: Callable[..., object], *arguments: Any) -> None:
    """Windows will not replace or remove a file that another program has open, so wait for that to close it."""
    for pause in _PAUSES if _READERS_BLOCK_WRITERS else ():
        with contextlib.suppress(PermissionError):
            change(*arguments)
            return
        time.sleep(pause)
    change(*arguments)


def write_file(path: Path, parts: Iterable[Any]) -> None:
    """The file appears whole or not at all."""
    path.parent.mkdir(parents=True, exist_ok=True)
    partial = path.with_name(f"{path.name}.{uuid.uuid4().hex}{_PARTIAL}")
    try:
        with partial.open("wb") as file:
            file.writelines(parts)
        _past_readers(partial.replace, path)
    except BaseException:
        partial.unlink(missing_ok=True)
        raise


def remove_partial_files(address: str) -> None:
    """What a killed process has left."""
    for folder, _, names in () if is_url(address) else os.walk(address):
        for name in names:
            if name.endswith(_PARTIAL):
                with contextlib.suppress(OSError):
                    Path(folder, name).unlink()


class _Folder(LocalStore):
    """Takes zarr's own changes past any readers."""

    async def set(self, key: str, value: Buffer) -> None:
        self._check_writable()
        await asyncio.to_thread(write_file, self.root / key, [value.as_buffer_like()])

    async def delete(self, key: str) -> None:
        await asyncio.to_thread(_past_readers, self.delete_sync, key)

    async def delete_dir(self, prefix: str) -> None:
        await self.delete(prefix)


class _Bucket(FsspecStore):
    """Asks the guard before each of zarr's own changes."""

    guard: Guard = staticmethod(unguarded)

    def with_read_only(self, read_only: bool = False) -> Self:
        twin: Any = super().with_read_only(read_only)
        twin.guard = self.guard
        return twin

    async def set(self, key: str, value: Buffer, byte_range: tuple[int, int] | None = None) -> None:
        await asyncio.to_thread(self.guard)
        await super().set(key, value, byte_range)

    async def delete(self, key: str) -> None:
        await asyncio.to_thread(self.guard)
        await super().delete(key)

    async def delete_dir(self, prefix: str) -> None:
        await asyncio.to_thread(self.guard)
        await super().delete_dir(prefix)


def writable_files(address: str, guard: Guard = unguarded) -> LocalStore | FsspecStore:
    """What to give zarr in place of the address."""
    if not is_url(address):
        return _Folder(address)
    bucket: Any = _Bucket.from_url(address)
    bucket.guard = guard
    return bucket
