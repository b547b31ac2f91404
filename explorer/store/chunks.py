"""Whole chunks, straight to and from a store's files.

zarr's own way runs through one event loop that holds the GIL, and copies each chunk twice. The bytes are the same.
"""

from pathlib import Path
from typing import Any

import fsspec
import google_crc32c
import numcodecs
import numpy as np
from numpy.typing import NDArray

from ..errors import RunError
from ..study.grid import Box
from .location import is_url
from .store import Store
from .writing import write_file


class ChunkFiles:
    """Those of one array of the sweep."""

    def __init__(self, store: Store, name: str) -> None:
        self._array, self._store_name = store.array(f"sweep/{name}"), store.name
        self._filesystem, root = fsspec.url_to_fs(store.address)
        self._folder, self._is_local = f"{root}/sweep/{name}", not is_url(store.address)
        codec: Any = self._array.compressors[0].to_dict()  # pyright: ignore
        settings = codec["configuration"]
        self._codec = (
            numcodecs.Blosc(settings["cname"], settings["clevel"], numcodecs.Blosc.SHUFFLE, settings["blocksize"])
            if codec["name"] == "blosc"
            else numcodecs.Zstd(**settings)
        )

    def _path(self, block: Box) -> str:
        place = tuple(start // length for start, length in zip(block.corner, self._array.chunks, strict=True))
        return f"{self._folder}/{self._array.metadata.encode_chunk_key(place)}"

    def write(self, block: Box, values: NDArray[Any]) -> None:
        """The file appears whole or not at all."""
        if block.shape != self._array.chunks:  # at the end of an axis, the chunk is filled out
            filled = np.full(self._array.chunks, self._array.fill_value, values.dtype)
            filled[tuple(map(slice, block.shape))] = values.reshape(block.shape)
            values = filled
        data = self._codec.encode(values.astype(values.dtype.newbyteorder("<"), copy=False))
        checksum = google_crc32c.value(data).to_bytes(4, "little")
        try:
            if self._is_local:
                write_file(Path(self._path(block)), (data, checksum))
            else:
                self._filesystem.pipe_file(self._path(block), data + checksum)
        except OSError as error:
            raise RunError(
                f"{self._store_name}: cannot be written ({error.strerror or error}); "
                "put that right, and run the same command to resume"
            ) from None

    def _checked(self, block: Box) -> bytes | None:
        try:
            data = self._filesystem.cat_file(self._path(block))
        except FileNotFoundError:
            return None
        body = data[:-4]
        return body if body and google_crc32c.value(body).to_bytes(4, "little") == data[-4:] else None

    def is_sound(self, block: Box) -> bool:
        return self._checked(block) is not None

    def read(self, block: Box) -> NDArray[Any]:
        """In the grid's order."""
        if (data := self._checked(block)) is None:
            raise RunError(f"{self._store_name}: a chunk is missing or damaged; run the sweep again to mend it")
        values = np.frombuffer(self._codec.decode(data), self._array.dtype.newbyteorder("<"))
        return values.reshape(self._array.chunks)[tuple(map(slice, block.shape))].ravel()
