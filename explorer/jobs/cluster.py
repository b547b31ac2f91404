"""The Dask cluster: the user's own, or one embedded in this process."""

import contextlib
import itertools
import logging
import signal
from collections.abc import Callable, Iterable, Iterator
from typing import Any, TypeVar

import dask.config
from dask.system import CPU_COUNT
from distributed import Client, LocalCluster, as_completed
from distributed.utils import silence_logging_cmgr

from ..errors import InputError, RunError

Result = TypeVar("Result")
Progress = Callable[[int, int | None], None]
"""A callback that takes the count done so far, and the total if that is known."""

_CONNECT_SECONDS = 10
_WORKER_WAIT_SECONDS = 600  # a batch queue can take a while
_EMBEDDED_SETTINGS = {
    "distributed.worker.profile.enabled": False,
    # Dask's own setting returns each batch's memory to the system, to be faulted in again for the next.
    "distributed.nanny.pre-spawn-environ.MALLOC_TRIM_THRESHOLD_": 2**28,
    "distributed.nanny.pre-spawn-environ.MALLOC_MMAP_THRESHOLD_": 2**25,
}


@contextlib.contextmanager
def connect(
    client: Client | None = None, scheduler: str | None = None, workers: int | None = None, processes: bool = False
) -> Iterator[Client]:
    """A Dask client: the one given, one connected to `scheduler`, or one for a cluster embedded in this process.

    Embedded workers are threads unless `processes` is set. Threads start at once, and need no `__main__` guard in a
    script. Processes share no GIL, and so scale further.
    """
    if client is not None:
        yield client
    elif scheduler is not None:
        try:
            remote = Client(scheduler, timeout=_CONNECT_SECONDS, set_as_default=False)
        except (OSError, ValueError, TypeError, RuntimeError) as error:
            raise RunError(f"no Dask scheduler answers at {scheduler} ({error}); check the address") from None
        with silence_logging_cmgr(logging.CRITICAL), remote:  # its faults reach the user as a RunError
            yield remote
    else:
        with (
            _embedded_cluster(workers or CPU_COUNT, processes) as cluster,
            Client(cluster, set_as_default=False) as embedded,
        ):
            if processes:  # Ctrl-C reaches them too, but it is for this process to stop them
                embedded.run(_ignore_interrupts)
            yield embedded


def _ignore_interrupts() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)


def _embedded_cluster(cores: int, processes: bool) -> LocalCluster:
    # Every argument about addresses is needed to keep every port on loopback.
    with dask.config.set(_EMBEDDED_SETTINGS):
        return LocalCluster(
            n_workers=cores if processes else 1,
            threads_per_worker=1 if processes else cores,
            processes=processes,
            host="127.0.0.1",
            protocol="tcp://",
            dashboard_address="127.0.0.1:0",
            scheduler_kwargs={"dashboard": False},
            memory_limit=0,
            silence_logs=logging.CRITICAL,
        )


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
