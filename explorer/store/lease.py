"""A lock on an object store: an object that its holder keeps changing. One that stands still is taken over.

On S3 every write names the version that it replaces (`If-Match`), or that there is none (`If-None-Match`), so of two
runs that try at once the server lets one through. No clocks are compared between machines.
"""

import contextlib
import itertools
import threading
import time
import uuid
from typing import Any, NamedTuple

from ..errors import RunError, warn

_RENEWAL_SECONDS, _EXPIRY_SECONDS = 1.0, 6.0
_FREE = b""
_CONDITION_FAILED = {"PreconditionFailed", "ConditionalRequestConflict", "NoSuchKey"}


class _Version(NamedTuple):
    content: bytes
    tag: str | None  # None if there is no object


class _PlainObject:
    """On a server without conditional writes. Another run can write between the test of a version and the write."""

    def __init__(self, filesystem: Any, path: str) -> None:
        self._filesystem, self._path = filesystem, path

    def read(self) -> _Version:
        self._filesystem.invalidate_cache(self._path)
        try:
            content = self._filesystem.cat_file(self._path)
        except FileNotFoundError:
            return _Version(_FREE, None)
        return _Version(content, content.hex())

    def write(self, content: bytes, tag: str | None) -> str | None:
        """The new version's tag, or None if `tag` is not the present one."""
        if self.read().tag != tag:
            return None
        self._filesystem.pipe_file(self._path, content)
        return content.hex()


class _S3Object(_PlainObject):
    def heeds_conditions(self) -> bool:
        """Tried by emptying the object. Some servers refuse a condition, and some take it and ignore it."""
        self._filesystem.pipe_file(self._path, _FREE)
        try:
            return self.write(_FREE, None) is None and self.write(_FREE, f'"{uuid.uuid4().hex}"') is None
        except OSError as error:
            if _code_of(error) != "NotImplemented":
                raise
            return False

    def read(self) -> _Version:
        bucket, key, _ = self._filesystem.split_path(self._path)
        while True:
            try:
                tag = self._filesystem.call_s3("head_object", Bucket=bucket, Key=key)["ETag"]
            except FileNotFoundError:
                return _Version(_FREE, None)
            # The tag is read first: if the object changes in between, a write against that tag fails.
            with contextlib.suppress(FileNotFoundError):
                return _Version(self._filesystem.cat_file(self._path, max_concurrency=1), tag)

    def write(self, content: bytes, tag: str | None) -> str | None:
        condition = {"IfNoneMatch": "*"} if tag is None else {"IfMatch": tag}
        try:
            return self._filesystem.pipe_file(self._path, content, **condition)["ETag"]
        except OSError as error:
            if _code_of(error) not in _CONDITION_FAILED:
                raise
            return None


def _code_of(error: OSError) -> str | None:
    return getattr(error.__cause__, "response", {}).get("Error", {}).get("Code")


def _object_at(filesystem: Any, path: str) -> _PlainObject:
    if "s3" not in filesystem.protocol:
        filesystem.makedirs(path.rpartition("/")[0], exist_ok=True)
    elif _S3Object(filesystem, f"{path}-probe").heeds_conditions():
        return _S3Object(filesystem, path)
    return _PlainObject(filesystem, path)


class Lease:
    def __init__(self, filesystem: Any, path: str, name: str) -> None:
        self._object = _object_at(filesystem, path)
        self._name, self._holder, self._beats = name, uuid.uuid4().hex.encode(), itertools.count()
        self._tag: str | None = None  # of this run's last write; None once the lease is lost
        self._renewed_at = 0.0
        self._renewing, self._released = threading.Lock(), threading.Event()
        self._renewer = threading.Thread(target=self._keep_renewing, daemon=True)

    def take(self) -> bool:
        """False if another run holds it."""
        seen, deadline = self._object.read(), time.monotonic() + _EXPIRY_SECONDS
        while seen.content != _FREE and time.monotonic() < deadline:
            time.sleep(_RENEWAL_SECONDS / 4)
            if (now := self._object.read()) != seen and now.content != _FREE:
                return False
            seen = now
        if not self._claim(seen.tag):
            return False
        if not isinstance(self._object, _S3Object):
            time.sleep(_RENEWAL_SECONDS / 4)  # of two that start together, the later to write wins
            self._renew()
            if self._tag is None:
                return False
            warn(f"{self._name}: its server has no conditional writes, so do not start two runs on it at one moment")
        self._renewer.start()
        return True

    def check(self) -> None:
        """Raise unless the lease is held, and has some seconds yet to run."""
        if not self._released.is_set() and time.monotonic() - self._renewed_at > _EXPIRY_SECONDS / 2:
            try:
                self._renew()
            except Exception as error:  # botocore's are not all OSErrors
                raise RunError(
                    f"{self._name}: its lock cannot be renewed ({error}); run the same command to resume"
                ) from None
        if self._tag is None:
            raise RunError(
                f"{self._name}: this run was silent for so long that it lost its lock to another, "
                "so it has stopped writing; wait for that run, or choose another store"
            )

    def release(self) -> None:
        self._released.set()
        self._renewer.join()
        if self._tag is not None:
            with contextlib.suppress(Exception):  # it lapses anyway
                self._object.write(_FREE, self._tag)

    def _keep_renewing(self) -> None:
        while not self._released.wait(_RENEWAL_SECONDS):
            with contextlib.suppress(Exception):  # `check` reports a fault that lasts
                self._renew()

    def _renew(self) -> None:
        with self._renewing:
            if self._tag is not None and not self._claim(self._tag):
                self._tag = None

    def _claim(self, tag: str | None) -> bool:
        """Put this run's name in place of that version."""
        while True:
            sent_at = time.monotonic()
            if written := self._object.write(b"%s %d" % (self._holder, next(self._beats)), tag):
                self._tag, self._renewed_at = written, sent_at
                return True
            # A write whose answer was lost is sent again, and then fails against itself.
            content, tag = self._object.read()
            if not content.startswith(self._holder):
                return False
