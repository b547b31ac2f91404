"""A Dask cluster of real processes, and what the tests of faults share."""

import contextlib
import json
import os
import subprocess
import sys

import numpy as np
import xarray as xr

from scantling.explorer import pareto_front
from scantling.explorer.store.store import Store
from scantling.explorer.store.sweep_group import read_tally
from support import wait_until

QUIET = ["--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
LONG = {"span": {"from": 600, "to": 1500, "count": 8}, "baseline.span": 1000}
"""22 million deck panels: long enough to break into."""


class Processes(contextlib.ExitStack):
    """Kills all that it has started."""

    def __init__(self, folder):
        super().__init__()
        self.folder = folder

    def start(self, *command, prefix=(), environment=None):
        log = self.enter_context((self.folder / "cluster.log").open("a"))
        command = [*prefix, sys.executable, "-m", *map(str, command)]
        process = subprocess.Popen(
            command, stdout=log, stderr=log, env=os.environ | (environment or {}), cwd=self.folder
        )
        self.callback(process.wait)
        self.callback(process.kill)
        return process

    def scheduler(self, host="127.0.0.1", *options, **how):
        file = self.folder / "scheduler.json"
        file.unlink(missing_ok=True)
        process = self.start(
            "dask", "scheduler", "--host", host, "--port", 0, "--scheduler-file", file, *QUIET, *options, **how
        )
        wait_until(lambda: file.exists() and file.read_text().rstrip().endswith("}"))
        self.address = json.loads(file.read_text())["address"]
        return process

    def worker(self, host="127.0.0.1", **how):
        return self.start("dask", "worker", self.address, "--host", host, "--nthreads", 1, "--no-nanny", *QUIET, **how)


def chunk_count(store):
    return sum(len(files) for _, _, files in os.walk(store / "sweep" / "status" / "c"))


def designs_recorded(store):
    return read_tally(Store.open(store)).design_count if (store / "progress/sweep/c/0").exists() else 0


def assert_same_store(one, other):
    """File for file, which also shows that nothing half written is left."""
    files, others = (
        {path.relative_to(store): path for path in (store / "sweep").rglob("*") if path.is_file()}
        for store in (one, other)
    )
    assert files.keys() == others.keys()
    assert all(path.read_bytes() == others[name].read_bytes() for name, path in files.items())
    assert pareto_front(one).equals(pareto_front(other))
    ours, theirs = (read_tally(Store.open(store)) for store in (one, other))
    assert ours.counts == theirs.counts
    np.testing.assert_allclose(list(ours.statistics.values()), list(theirs.statistics.values()), rtol=1e-12)


def assert_unfinished(store):
    results = xr.open_zarr(store, group="sweep", consolidated=False, chunks=None)
    assert results.attrs["complete"] == 0
    assert np.isnan(results.mass[(-1,) * results.mass.ndim])
