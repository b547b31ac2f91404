"""The Dask cluster: the user's own, or one embedded in this process."""

import contextlib
import logging
import signal
from collections.abc import Iterator

import dask.config
from dask.system import CPU_COUNT
from distributed import Client, LocalCluster
from distributed.utils import silence_logging_cmgr

from ..errors import RunError
from .fork_server import START_METHOD, WORKER_ENVIRONMENT, start_fork_server

_CONNECT_SECONDS = 10
_EMBEDDED_SETTINGS = {
    "distributed.worker.profile.enabled": False,
    "distributed.worker.multiprocessing-method": START_METHOD,
    **{f"distributed.nanny.pre-spawn-environ.{name}": value for name, value in WORKER_ENVIRONMENT.items()},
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
    if processes:
        start_fork_server()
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
