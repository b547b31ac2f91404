"""What one core of a sweep asks of an object store, and so how many cores would fill one.

python benchmarks/store_load.py

A worker's task runs here, on a run of blocks from a billion designs, against moto on loopback. Its result counts as
stored too. Rates are over this thread's processor time, so that the stand-in's slowness does not flatter them.
"""

import pickle
import sys
import time
from typing import Any

from commits import ROOT
from scantling.explorer import load_study
from scantling.explorer.jobs.cluster import connect
from scantling.explorer.jobs.sweep_tasks import sweep_shards
from scantling.explorer.jobs.worker import job_handle
from scantling.explorer.store.kept import Kept
from scantling.explorer.store.store import Store
from scantling.explorer.store.sweep_group import begin_sweep, layout_of
from scantling.explorer.study.grid import Grid
from timing import DECK, spans

sys.path.append(str(ROOT / "tests"))
from s3_support import serving

BYTES_A_SECOND, REQUESTS_A_SECOND = 1e9, 3500  # what the model's store takes
BLOCKS = 64  # at least
WAYS: dict[str, Any] = {
    "Every output": {},
    "--keep mass": {"keep": ["mass"]},
    "--near-front 0.01": {"near_front": 0.01},
}
sizes: list[int] = []  # of the requests


def counted(request: dict[str, Any], respond: Any, moto: Any) -> Any:
    """Large files are thrown away. The lease is renewed by the client, so it is no load from a core."""
    size = int(request.get("CONTENT_LENGTH") or 0)
    sizes.extend([size] * ("/progress/lock/" not in request["PATH_INFO"]))
    if size < 1e6:
        return moto(request, respond)
    while size:
        size -= len(request["wsgi.input"].read(min(size, 2**22)))
    respond("200 OK", [("ETag", '"0"')])
    return []


def show_load(title: str, store: Store, client: Any, kept: Kept) -> None:
    begin_sweep(store, grid := Grid(store.study), kept)
    handle, shards = job_handle(store, client), layout_of(store, grid).shards
    sweep_shards(handle, kept, [])  # opens the arrays, which a worker does once
    sizes.clear()
    start, task = time.thread_time(), list(range(-(-BLOCKS // shards[0].size)))
    tally = sweep_shards(handle, kept, task)
    seconds, size, designs = time.thread_time() - start, sum(sizes) + len(pickle.dumps(tally)), tally.design_count
    by_requests = f"{REQUESTS_A_SECOND * seconds / len(sizes):,.0f}" if sizes else "no number of"
    print(f"{title}: {designs / seconds / 1e6:.1f} million designs a second, of {size / designs:.2f} bytes")
    print(f"  {size / seconds / 1e6:.2f} MB/s, so {BYTES_A_SECOND * seconds / size:,.0f} cores fill the bandwidth")
    print(f"  {len(sizes) / seconds:.1f} requests a second, so {by_requests} cores fill their rate")


if __name__ == "__main__":
    study = load_study(DECK, spans(370))
    with serving() as server, connect(workers=1) as client:
        server.intercept = counted
        for number, (title, options) in enumerate(WAYS.items()):
            with Store.for_study(study, f"s3://ships/{number}.zarr") as store:
                show_load(title, store, client, Kept.asked(study, **options))
