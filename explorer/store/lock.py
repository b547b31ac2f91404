"""Lets one run at a time write to a store. A lock never outlives a run that was killed."""

import contextlib
import errno
from collections.abc import Iterator
from pathlib import Path

import filelock
import fsspec
import zarr

from ..errors import InputError, RunError
from .lease import Lease
from .location import is_url
from .writing import Guard, unguarded, writable_files

LOCK_RECORD = "lock"
"""An empty record in `progress/`. The lock is a file inside it, since zarr warns of a stray file anywhere else."""

_LOCK_FILE = f"progress/{LOCK_RECORD}/held"
_NO_LOCKS = {errno.ENOSYS, errno.ENOLCK, errno.EOPNOTSUPP, errno.ENOTSUP}


@contextlib.contextmanager
def locked(address: str, name: str) -> Iterator[Guard]:
    """Hold a store's lock, and give the guard that says whether it is still held."""
    lock = _leased if is_url(address) else _folder_lock
    with lock(address, name) as guard:
        progress = zarr.open_group(writable_files(f"{address.rstrip('/')}/progress", guard), zarr_format=3)
        if LOCK_RECORD not in progress:
            progress.create_array(LOCK_RECORD, shape=(1,), dtype=str, dimension_names=["record"])
        yield guard


def _busy(name: str) -> RunError:
    return RunError(f"{name}: another run is writing to it; wait for that run, or choose another store")


@contextlib.contextmanager
def _folder_lock(folder: str, name: str) -> Iterator[Guard]:
    """The operating system's own, which it drops with the process. filelock's fallback would outlive a kill."""
    lock = filelock.FileLock(Path(folder, _LOCK_FILE), timeout=0, thread_local=False, fallback_to_soft=False)
    try:
        lock.acquire()
    except filelock.Timeout:
        raise _busy(name) from None
    except OSError as error:
        if error.errno not in _NO_LOCKS:
            raise
        raise InputError(
            f"{name}: its file system has no locks ({error.strerror}), so two runs could not be kept apart; "
            "have it mounted with flock, or choose another disk or s3://"
        ) from None
    try:
        yield unguarded
    finally:
        lock.release()


@contextlib.contextmanager
def _leased(url: str, name: str) -> Iterator[Guard]:
    filesystem, folder = fsspec.url_to_fs(url)
    lease = Lease(filesystem, f"{folder}/{_LOCK_FILE}", name)
    if not lease.take():
        raise _busy(name)
    try:
        yield lease.check
    finally:
        lease.release()
