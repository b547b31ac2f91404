"""zarr's `sharding_indexed` file: chunks end to end, and then each one's offset and length, with their checksum."""

from typing import IO

import google_crc32c
import numpy as np

from .writing import writing_to

_ABSENT, _PLACE = 2**64 - 1, "a worker's temporary folder (TMPDIR)"


def checksum(data: bytes) -> bytes:
    return google_crc32c.value(data).to_bytes(4, "little")


def checked(data: bytes) -> bytes | None:
    """Without its checksum; None if that does not agree."""
    body = data[:-4]
    return body if body and checksum(body) == data[-4:] else None


def index_size(places: int) -> int:
    return 16 * places + 4


def extents(index: bytes) -> list[tuple[int, int]]:
    """The start and the end of each chunk that is there; none if the index is damaged."""
    body = checked(index)
    pairs = np.frombuffer(body, "<u8").reshape(-1, 2).tolist() if body and len(body) % 16 == 0 else []
    return [(start, start + length) for start, length in pairs if start != _ABSENT]


class Spool:
    """A shard as it grows, on the worker's own disk, since those of all arrays together would not fit its memory."""

    def __init__(self, file: IO[bytes], places: int) -> None:
        self._file, self._index, self._count = file, np.full((places, 2), _ABSENT, "<u8"), 0

    def add(self, *parts: bytes) -> None:
        """The next chunk. A shard is a run of the grid, so any that are absent come last."""
        self._index[self._count] = self._file.tell(), sum(map(len, parts))
        self._append(*parts)
        self._count += 1

    def _append(self, *parts: bytes) -> None:
        with writing_to(_PLACE):
            self._file.writelines(parts)
            self._file.flush()

    def finished(self) -> bytes:
        self._append(index := self._index.tobytes(), checksum(index))
        self._file.seek(0)
        return self._file.read()
