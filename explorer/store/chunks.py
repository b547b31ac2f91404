"""Whole chunks, straight to and from a store's files.

zarr's own way runs through one event loop that holds the GIL, and copies each chunk twice. It gives the same bytes, but
takes twice as long to write them and four times as long to read them. The `zarrs` pipeline is little quicker.
"""

import contextlib
import functools
import math
import tempfile
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import Any

import fsspec
import numcodecs
import numpy as np
from numpy.typing import NDArray

from ..study.grid import Box
from ..whole_files import write_whole
from .layout import blocks_in_shard
from .location import is_url
from .shards import Spool, checked, checksum, extents, index_size
from .store import Store
from .writing import writing_to


class ChunkFiles:
    """Those of one array of the sweep."""

    def __init__(self, store: Store, name: str) -> None:
        self._array, self._store = store.array(f"sweep/{name}"), store
        self._filesystem, root = fsspec.url_to_fs(store.address)
        self._folder, self._is_local = f"{root}/sweep/{name}", not is_url(store.address)
        self._chunks, self._shards = self._array.chunks, self._array.shards
        self._places = math.prod(blocks_in_shard(self._chunks, self._shards))
        self._extents = functools.lru_cache(256)(lambda path: extents(self._bytes(path, -index_size(self._places))))
        codec: Any = self._array.compressors[0].to_dict()  # pyright: ignore
        settings = codec["configuration"]
        self._codec = (
            numcodecs.Blosc(settings["cname"], settings["clevel"], numcodecs.Blosc.SHUFFLE, settings["blocksize"])
            if codec["name"] == "blosc"
            else numcodecs.Zstd(**settings)
        )

    def _path(self, block: Box) -> str:
        place = tuple(start // length for start, length in zip(block.corner, self._shards or self._chunks, strict=True))
        return f"{self._folder}/{self._array.metadata.encode_chunk_key(place)}"

    @contextlib.contextmanager
    def filling(self, first: Box) -> Iterator[Callable[[Box, NDArray[Any]], None]]:
        """Takes each block of the file that begins with `first`, in order. The file appears at the end, whole."""
        parts: list[bytes] = []
        if self._shards:
            with tempfile.TemporaryFile() as file:
                spool = Spool(file, self._places)
                yield lambda block, values: spool.add(*self._encoded(block, values))
                parts = [spool.finished()]
        else:
            yield lambda block, values: parts.extend(self._encoded(block, values))
        with writing_to(self._store.name):
            self._write(self._path(first), parts)

    def _encoded(self, block: Box, values: NDArray[Any]) -> tuple[bytes, bytes]:
        if block.shape != self._chunks:  # at the end of an axis, the chunk is filled out
            filled = np.full(self._chunks, self._array.fill_value, values.dtype)
            filled[tuple(map(slice, block.shape))] = values.reshape(block.shape)
            values = filled
        data = self._codec.encode(values.astype(values.dtype.newbyteorder("<"), copy=False))
        return data, checksum(data)

    def _write(self, path: str, parts: list[bytes]) -> None:
        if self._is_local:
            write_whole(Path(path), parts)
        else:
            data = b"".join(parts)
            in_one_request = {"chunksize": len(data)} if "s3" in self._filesystem.protocol else {}
            self._filesystem.pipe_file(path, data, **in_one_request)

    def _bytes(self, path: str, start: int | None = None, end: int | None = None) -> bytes:
        try:
            return self._filesystem.cat_file(path, start=start, end=end)
        except FileNotFoundError:
            return b""

    def is_sound(self, blocks: Sequence[Box]) -> bool:
        """Whether the file of these blocks has them all, undamaged."""
        data = self._bytes(self._path(blocks[0]))
        found = extents(data[-index_size(self._places) :]) if self._shards else [(0, len(data))]
        return len(found) == len(blocks) and all(checked(data[start:end]) for start, end in found)

    def _chunk(self, block: Box) -> bytes:
        path = self._path(block)
        if not self._shards:
            return self._bytes(path)
        within = np.array(block.corner) % self._shards // self._chunks
        place = np.ravel_multi_index(tuple(within), blocks_in_shard(self._chunks, self._shards))
        found = self._extents(path)
        return self._bytes(path, *found[place]) if place < len(found) else b""

    def read(self, block: Box) -> NDArray[Any]:
        """In the grid's order. It is four times as quick as `Store.reader`, which a plot of every design needs."""
        if (data := checked(self._chunk(block))) is None:
            raise self._store.damaged(self._array.path)
        values = np.frombuffer(self._codec.decode(data), self._array.dtype.newbyteorder("<"))
        return values.reshape(self._chunks)[tuple(map(slice, block.shape))].ravel()
