"""A store on S3, served by moto on loopback."""

import pytest
import xarray as xr

from cluster_support import Processes
from s3_support import SECRET, serving
from scantling.explorer import pareto_front, sweep
from scantling.optimizers import optimize
from support import DECK, SMALL, scantling, set_flags


@pytest.fixture(scope="module")
def server():
    with serving() as started:
        yield started


@pytest.fixture
def s3(server):
    return server.files


@pytest.mark.slow
def test_worker_processes_fill_a_bucket_and_no_credential_is_written(s3, small, client, tmp_path):
    with Processes(tmp_path) as processes:
        processes.scheduler()
        processes.worker()
        outcome = scantling(
            "sweep", DECK, *set_flags(SMALL), "-o", "s3://ships/a.zarr", "--scheduler", processes.address
        )
    assert outcome.code == 0, outcome.err
    local = sweep(small, tmp_path / "s.zarr", client=client)
    xr.testing.assert_identical(xr.open_zarr("s3://ships/a.zarr", group="sweep", consolidated=False), local)
    assert optimize(small, "s3://ships/a.zarr", client=client, evaluations=300).equals(
        pareto_front(tmp_path / "s.zarr")
    )
    written = [
        *s3.cat(s3.find("ships")).values(),
        (tmp_path / "cluster.log").read_bytes(),
        "".join(outcome[1:]).encode(),
    ]
    assert not any(SECRET.encode() in data for data in written)


def test_a_dead_runs_lease_runs_out(s3, small, client, monkeypatch):
    monkeypatch.setattr("scantling.explorer.store.lease._EXPIRY_SECONDS", 0.5)
    s3.pipe_file("ships/killed.zarr/progress/lock/held", b"of a run that was killed")
    assert sweep(small, "s3://ships/killed.zarr", client=client).attrs["complete"] == 1
    assert sweep(small, "s3://ships/killed.zarr", client=client, overwrite=True).attrs["complete"] == 1


def test_a_url_with_a_secret_is_refused_without_repeating_it(s3):
    outcome = scantling("sweep", DECK, "-o", f"s3://dummy-key:{SECRET}@ships/c.zarr")
    assert (outcome.code, "in its environment" in outcome.err, SECRET in outcome.err) == (2, True, False)


def test_a_missing_bucket_is_bad_input(s3):
    outcome = scantling("sweep", DECK, "-o", "s3://no-such-bucket/c.zarr")
    assert (outcome.code, "no-such-bucket" in outcome.err) == (2, True)
