"""Reads a user's file, and works out how its text is encoded."""

import codecs
import gzip
import zlib
from pathlib import Path

from ..errors import InputError, warn

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def read_bytes(path: Path, most_megabytes: int) -> bytes:
    """A file's contents, unpacked if it is gzipped. Raises InputError if it is unreadable or too large."""
    try:
        with path.open("rb") as file:
            source = gzip.GzipFile(fileobj=file) if file.peek(2)[:2] == b"\x1f\x8b" else file
            data = source.read(most_megabytes * 2**20 + 1)
    except (EOFError, zlib.error, gzip.BadGzipFile):
        raise InputError(f"{path}: is a damaged gzip file; pack it again") from None
    except OSError as error:
        raise InputError(f"{path}: cannot be read ({error.strerror}); check the name") from None
    if len(data) > most_megabytes * 2**20:
        raise too_large(path, most_megabytes)
    return data


def too_large(path: Path, most_megabytes: int) -> InputError:
    return InputError(f"{path}: is larger than {most_megabytes} MB, the limit for this kind of file; split it")


def decode(data: bytes, path: Path) -> str:
    """The text, with plain line ends and spaces."""
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), None) or _unmarked_encoding(data)
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError as error:
        if encoding != "utf-8":
            raise InputError(f"{path}: is not valid {encoding}; save it as UTF-8") from None
        line = data.count(b"\n", 0, error.start) + 1
        warn(
            f"{path}: line {line} is not UTF-8, so the file was read as Windows-1252. "
            "Numbers are not affected; if a name looks wrong, save the file as UTF-8"
        )
        text = data.decode("cp1252", errors="replace")
    if "\0" in text:
        raise InputError(f"{path}: is not a text file; save it as UTF-8 text")
    return text.lstrip("\ufeff").rstrip("\x1a").replace("\r\n", "\n").replace("\r", "\n").replace("\xa0", " ")


def _unmarked_encoding(data: bytes) -> str:
    """The encoding of text with no byte-order mark: UTF-16 if every other byte is mostly zero, else UTF-8."""
    start = data[:400]
    for encoding, high_bytes in (("utf-16-le", start[1::2]), ("utf-16-be", start[::2])):
        if high_bytes.count(0) > len(start) / 4:
            return encoding
    return "utf-8"
