"""Hands tasks to a Dask cluster, a few at a time."""

import contextlib
import itertools
from collections.abc import Callable, Iterable, Iterator
from typing import Any, TypeVar

from distributed import Client, as_completed

from ..errors import InputError, RunError

Result = TypeVar("Result")
Progress = Callable[[int, int | None], None]
"""A callback that takes the count done so far, and the total if that is known."""

_WORKER_WAIT_SECONDS = 600  # a batch queue can take a while


def thread_count(client: Client) -> int:
    return sum(client.nthreads().values())  # pyright: ignore


def wait_for_a_worker(client: Client) -> None:
    client.wait_for_workers(1, timeout=_WORKER_WAIT_SECONDS)


def run_tasks(client: Client, task: Callable[..., Result], items: Iterable[Any], *arguments: Any) -> Iterator[Result]:
    """Yield `task(*arguments, item)` for each item, as they finish. Only a few are on the scheduler at once."""
    waiting = iter(items)
    running = as_completed(loop=client.loop)
    try:
        with cluster_errors():
            wait_for_a_worker(client)
            while True:
                window = 2 * thread_count(client) + 2  # workers come and go
                for item in itertools.islice(waiting, max(window - running.count(), 0)):
                    running.add(client.submit(task, *arguments, item, pure=False))
                if running.is_empty():
                    return
                for future in running.next_batch():
                    yield future.result()
    finally:
        running.clear()  # dropping a future cancels its task


@contextlib.contextmanager
def cluster_errors() -> Iterator[None]:
    """Turn any unexpected exception into a RunError."""
    try:
        yield
    except (InputError, RunError):
        raise
    except Exception as error:
        raise RunError(f"the work stopped ({type(error).__name__}: {error}); run the same command to resume") from error
