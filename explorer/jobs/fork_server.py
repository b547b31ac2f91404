"""One process imports what a worker needs, while the client loads. Each worker is then forked from it, at once."""

import contextlib
import multiprocessing
import os
from collections.abc import Iterator, Mapping

START_METHOD = "forkserver" if "forkserver" in multiprocessing.get_all_start_methods() else "spawn"
WORKER_ENVIRONMENT = {
    # Dask's own setting returns each batch's memory to the system, to be faulted in again for the next.
    "MALLOC_TRIM_THRESHOLD_": str(2**28),
    "MALLOC_MMAP_THRESHOLD_": str(2**25),
    **dict.fromkeys(("OMP_NUM_THREADS", "MKL_NUM_THREADS", "OPENBLAS_NUM_THREADS"), "1"),
}


def start_fork_server() -> None:
    """Returns at once. Windows has none, so each of its workers imports for itself."""
    if START_METHOD == "forkserver":
        from multiprocessing import forkserver

        forkserver.set_forkserver_preload([f"{__package__}._preload"])
        # With a safe path, no script in the user's folder passes for a library.
        with _environment(WORKER_ENVIRONMENT | {"PYTHONSAFEPATH": "1"}):
            forkserver.ensure_running()


@contextlib.contextmanager
def _environment(variables: Mapping[str, str]) -> Iterator[None]:
    before = {name: os.environ[name] for name in variables if name in os.environ}
    os.environ.update(variables)
    try:
        yield
    finally:
        for name in variables:
            del os.environ[name]
        os.environ.update(before)
