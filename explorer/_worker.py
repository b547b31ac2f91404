"""What a worker keeps between tasks. A task carries only the address of its store."""

import functools
import threading
from typing import Any, NamedTuple

from distributed import Client

from ..models._compile import MODEL_DIGEST
from ._cluster import cluster_errors, wait_for_a_worker
from ._errors import InputError, RunError
from ._evaluator import Evaluator
from ._store import VERSION, Store

_OTHER_VERSION = "this worker has another version of Scantling, or none; install the same one everywhere"


class Ticket(NamedTuple):
    address: str
    store_id: str
    version: str
    model_digest: str


class Workbench(NamedTuple):
    store: Store
    evaluator: Evaluator


def ticket_for(store: Store, client: Client) -> Ticket:
    """Tried on every worker before any work is handed out. One that joins later tries it with its first task."""
    ticket = Ticket(store.address, store.attributes["store_id"], VERSION, MODEL_DIGEST)
    with cluster_errors():
        wait_for_a_worker(client)
        outcomes: Any = client.run(_try_ticket, ticket, on_error="return")
    for worker, outcome in outcomes.items():
        if isinstance(outcome, RunError):
            raise RunError(f"{worker}: {outcome}")
        if isinstance(outcome, Exception) and not isinstance(outcome, OSError):  # but for one that has just left
            raise RunError(f"{worker}: {_OTHER_VERSION} ({type(outcome).__name__}: {outcome})")
    return ticket


def _try_ticket(ticket: Ticket) -> None:
    workbench(ticket)


_lock = threading.Lock()


def workbench(ticket: Ticket) -> Workbench:
    with _lock:
        return _open(ticket)


@functools.lru_cache(maxsize=4)
def _open(ticket: Ticket) -> Workbench:
    if (ticket.version, ticket.model_digest) != (VERSION, MODEL_DIGEST):
        raise RunError(_OTHER_VERSION)
    try:
        store = Store.open(ticket.address, writable=True)
    except InputError:
        store = None
    if store is None or store.attributes["store_id"] != ticket.store_id:
        raise RunError(
            "this worker cannot see the store; put it on a shared folder or at a URL that every worker can reach"
        )
    return Workbench(store, Evaluator(store.study))
