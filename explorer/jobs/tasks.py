"""Hands tasks to a Dask cluster, a few at a time."""

import contextlib
import functools
import itertools
import math
import os
import queue
import time
import weakref
from collections.abc import Callable, Iterable, Iterator
from typing import Any, TypeVar

from distributed import Client, Future

from ..display.wording import describe_duration
from ..errors import InputError, RunError, quote, warn

Result = TypeVar("Result")
Progress = Callable[[int, int | None], None]
"""A callback that takes the count done so far, and the total if that is known."""

_WAIT_VARIABLE, _WAIT_SECONDS = "SCANTLING_WORKER_WAIT", 600  # a batch queue can take a while
_SILENT_SECONDS = 5.0  # in which a worker may start or be restarted
_COUNT_SECONDS = 1.0  # for which a count of threads is trusted
_FAN_IN = 16

_thread_counts: weakref.WeakKeyDictionary[Client, tuple[int, float]] = weakref.WeakKeyDictionary()


def thread_count(client: Client) -> int:
    """As of the last second, since the scheduler's answer lists every worker."""
    count, asked_at = _thread_counts.get(client, (0, 0.0))
    if not count or time.monotonic() - asked_at > _COUNT_SECONDS:
        with cluster_errors():
            count = sum(client.nthreads().values())  # pyright: ignore
        _thread_counts[client] = count, time.monotonic()
    return count


def _longest_wait() -> float:
    text = os.environ.get(_WAIT_VARIABLE) or _WAIT_SECONDS
    with contextlib.suppress(ValueError):
        if 0 <= (seconds := float(text)) < math.inf:
            return seconds
    raise InputError(f"{_WAIT_VARIABLE}: must be a number of seconds, zero or more, not {quote(text)}")


def wait_for_a_worker(client: Client) -> int:
    """The count of threads, once there is one. Says that it is waiting, and gives up in the end."""
    longest, started, has_said = _longest_wait(), time.monotonic(), False
    while not (threads := thread_count(client)):
        waited = time.monotonic() - started
        if waited >= longest:
            raise RunError(
                f"the cluster has had no worker for {describe_duration(longest)}; "
                "start some, and run the same command to resume"
            )
        if not has_said and waited >= min(_SILENT_SECONDS, longest / 2):
            warn(
                f"the cluster has no worker; waiting up to {describe_duration(longest)} for one "
                f"({_WAIT_VARIABLE} sets the seconds)"
            )
            has_said = True
        time.sleep(0.5 if has_said else 0.05)
    return threads


def run_tasks(
    client: Client,
    task: Callable[..., Result],
    items: Iterable[Any],
    *arguments: Any,
    merge: Callable[..., Result] | None = None,
) -> Iterator[Result]:
    """Yield `task(*arguments, item)` for each item, as they finish. Only a few are on the scheduler at once.

    With `merge(*arguments, *results)`, a large cluster's workers merge the results in a tree, and its roots are
    yielded instead. The tree is so deep that the client gets no more of them than from a small cluster.
    """
    waiting, finished = iter(items), queue.SimpleQueue[Future]()
    running: dict[Future, int] = {}  # with their levels in the tree
    unmerged: dict[int, list[Future]] = {}  # by their level

    def follow(futures: Iterable[Future], level: int) -> None:
        for future in futures:
            running[future] = level
            future.add_done_callback(finished.put)

    try:
        with cluster_errors():
            while True:
                threads = wait_for_a_worker(client)  # they come and go
                if batch := list(itertools.islice(waiting, max(2 * threads + 2 - len(running), 0))):
                    follow(client.map(functools.partial(task, *arguments), batch, pure=False), level=0)
                if not running:
                    break
                for future in _all_in(finished):
                    level = running.pop(future)
                    if merge is None or threads <= _FAN_IN ** (level + 1) or future.status != "finished":
                        yield _result(client, future)
                        continue
                    unmerged.setdefault(level, []).append(future)
                    if len(unmerged[level]) == _FAN_IN:
                        merged = client.submit(merge, *arguments, *unmerged.pop(level), pure=False, priority=1)
                        follow([merged], level + 1)
            for future in itertools.chain(*unmerged.values()):
                yield _result(client, future)
    finally:
        for future in running:
            future.release()


def _all_in(finished: queue.SimpleQueue[Future]) -> list[Future]:
    """None if a second goes by. Dask's `as_completed` cannot be waited on for just a moment."""
    try:
        first = finished.get(timeout=_COUNT_SECONDS)
    except queue.Empty:
        return []
    return [first, *(finished.get() for _ in range(finished.qsize()))]


def _result(client: Client, future: Future) -> Any:
    """A result is lost with the worker that holds it, and then needs another to compute it again."""
    patience = _SILENT_SECONDS
    while True:
        try:
            return future.result(timeout=patience)
        except TimeoutError:
            if future.status == "error":  # the task's own
                raise
        wait_for_a_worker(client)
        patience *= 2  # it may just be large


@contextlib.contextmanager
def cluster_errors() -> Iterator[None]:
    """Turn any unexpected exception into a RunError."""
    try:
        yield
    except (InputError, RunError):
        raise
    except Exception as error:
        raise RunError(f"the work stopped ({type(error).__name__}: {error}); run the same command to resume") from error
