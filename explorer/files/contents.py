"""A user's file as bytes, up to a limit, and as text."""

import gzip
import io
import zlib
from pathlib import Path
from typing import TextIO

import chardet

from ..errors import InputError, warn

# Left to choose from every encoding, chardet takes a short Western table with kN·m in it for Big5.
_UNICODE = ("ascii", "utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32")
_ENCODINGS = (*_UNICODE, "cp1252", "cp1251", "cp932", "cp949", "gb18030")


def read_bytes(path: Path, most_megabytes: int) -> bytes:
    """A file's contents, unpacked if it is gzipped. Raises InputError if it is unreadable or too large."""
    try:
        with path.open("rb") as file, io.BytesIO() as data:
            source = gzip.GzipFile(fileobj=file) if file.peek(2)[:2] == b"\x1f\x8b" else file
            while data.write(source.read(2**20)):
                if data.tell() > most_megabytes * 2**20:
                    raise too_large(path, most_megabytes)
            return data.getvalue()
    except (EOFError, zlib.error, gzip.BadGzipFile):
        raise InputError(f"{path}: is a damaged gzip file; pack it again") from None
    except OSError as error:
        raise InputError(f"{path}: cannot be read ({error.strerror}); check the name") from None


def too_large(path: Path, most_megabytes: int) -> InputError:
    return InputError(f"{path}: is larger than {most_megabytes} MB, the limit for this kind of file; split it")


def as_text(data: bytes, path: Path) -> TextIO:
    encoding = chardet.detect(data, max_bytes=len(data) + 1, include_encodings=_ENCODINGS)["encoding"] or "utf-8"
    if encoding.lower() not in _UNICODE:
        warn(f"{path}: is not UTF-8, and was read as {encoding}; if a name is wrong, save it as UTF-8 in Save As")
    return io.TextIOWrapper(io.BytesIO(data), encoding, errors="replace")
