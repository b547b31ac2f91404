"""Tells a chunk that is lost from one that holds fill values. zarr alone reads both as fill values."""

import re

from zarr.abc.buffer import Buffer, BufferPrototype
from zarr.abc.store import ByteRequest, Store
from zarr.storage import WrapperStore

from ..errors import InputError


class DamagedStore(InputError):
    """A job catches this, and works out again what is lost."""


class EveryChunk(WrapperStore[Store]):
    """A store's files, in which a chunk that is not there is an error."""

    async def get(self, key: str, prototype: BufferPrototype, byte_range: ByteRequest | None = None) -> Buffer | None:
        found = await super().get(key, prototype, byte_range)
        if found is None and re.search(r"/c(/\d+)*$", key):
            raise FileNotFoundError(f"{self._store}: {key} is missing; run the command that wrote it again")
        return found
