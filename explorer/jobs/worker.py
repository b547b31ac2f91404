"""What a worker keeps between tasks. A task carries only the address of its store, and any plugins."""

import contextlib
import functools
import inspect
import sysconfig
import threading
from collections.abc import Mapping
from typing import Any, NamedTuple

import cloudpickle
from distributed import Client

from ..errors import InputError, RunError
from ..evaluation.evaluator import Evaluator
from ..store.store import Store
from ..version import RESULTS_DIGEST, VERSION
from .tasks import cluster_errors, wait_for_a_worker

_OTHER_VERSION = "this worker has another version of Scantling, or none; install the same one everywhere"


class JobHandle(NamedTuple):
    """What a task carries, so that a worker can open the store and check that it runs the same code."""

    address: str
    run_id: str
    version: str
    model_digest: str
    functions: bytes  # of the plugins, pickled


class WorkerContext(NamedTuple):
    store: Store
    evaluator: Evaluator


def job_handle(store: Store, client: Client) -> JobHandle:
    """The store's job handle, tried on every worker first. A worker that joins later tries it with its first task."""
    run_id = store.attributes["run_id"]
    handle = JobHandle(store.address, run_id, VERSION, RESULTS_DIGEST, _pickled(store.study.functions))
    with cluster_errors():
        wait_for_a_worker(client)
        outcomes: Any = client.run(_try_handle, handle, on_error="return")
    for worker, outcome in outcomes.items():
        if isinstance(outcome, RunError):
            raise RunError(f"{worker}: {outcome}")
        if isinstance(outcome, Exception) and not isinstance(outcome, OSError):  # but for one that has just left
            raise RunError(f"{worker}: {_OTHER_VERSION} ({type(outcome).__name__}: {outcome})")
    return handle


def _pickled(functions: Mapping[str, Any]) -> bytes:
    """Pickle the plugins. A module that is not installed is pickled by value, since workers may not have its file."""
    installed = tuple(sysconfig.get_paths()[kind] for kind in ("stdlib", "purelib", "platlib"))
    modules = {inspect.getmodule(function) for function in functions.values()}
    not_installed = [
        module for module in modules if module and not (getattr(module, "__file__", None) or "").startswith(installed)
    ]
    with contextlib.ExitStack() as registered:
        for module in not_installed:
            cloudpickle.register_pickle_by_value(module)
            registered.callback(cloudpickle.unregister_pickle_by_value, module)
        return cloudpickle.dumps(dict(functions))


def _try_handle(handle: JobHandle) -> None:
    worker_context(handle)


_lock = threading.Lock()


def worker_context(handle: JobHandle) -> WorkerContext:
    """This worker's store and evaluator for a job, opened on first use."""
    with _lock:
        return _open(handle)


@functools.lru_cache(maxsize=4)
def _open(handle: JobHandle) -> WorkerContext:
    if (handle.version, handle.model_digest) != (VERSION, RESULTS_DIGEST):
        raise RunError(_OTHER_VERSION)
    try:
        store = Store.open(handle.address, writable=True)
    except InputError:
        store = None
    if store is None or store.attributes.get("run_id") != handle.run_id:
        raise RunError(
            "this worker cannot see the store; put it on a shared folder or at a URL that every worker can reach"
        )
    try:
        store.study = store.study.with_functions(cloudpickle.loads(handle.functions))
    except ImportError as error:
        raise RunError(f"this worker lacks what a plugin imports ({error}); install it there") from None
    return WorkerContext(store, Evaluator(store.study))
