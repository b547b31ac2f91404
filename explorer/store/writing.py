"""How a store's files are written: whole or not at all, in spite of readers, and only while the run may write."""

import asyncio
import contextlib
import os
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any, Self

from zarr.abc.buffer import Buffer
from zarr.storage import FsspecStore, LocalStore

from ..errors import RunError
from ..whole_files import PARTIAL, past_readers, write_whole
from .location import is_url

Guard = Callable[[], None]
"""Raises if the run has lost its right to write."""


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


def remove_partial_files(address: str) -> None:
    """What a killed process has left."""
    for folder, _, names in () if is_url(address) else os.walk(address):
        for name in names:
            if name.endswith(PARTIAL):
                with contextlib.suppress(OSError):
                    Path(folder, name).unlink()


class _Folder(LocalStore):
    """Takes zarr's own changes past any readers."""

    async def set(self, key: str, value: Buffer) -> None:
        self._check_writable()
        await asyncio.to_thread(write_whole, self.root / key, [value.as_buffer_like()])

    async def delete(self, key: str) -> None:
        await asyncio.to_thread(past_readers, self.delete_sync, key)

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
