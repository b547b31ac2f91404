"""A store on S3, served by moto on loopback."""

import fsspec
import pytest
import xarray as xr
from moto.server import ThreadedMotoServer

from cluster_support import Processes
from scantling.explorer import RunError, pareto_front, sweep
from scantling.explorer.store.store import Store
from scantling.optimizers import optimize
from support import DECK, SMALL, scantling, set_flags

SECRET = "dummy-secret-7f3a"


@pytest.fixture(scope="module")
def s3():
    server = ThreadedMotoServer("127.0.0.1", 0, verbose=False)
    server.start()
    environment = {
        "AWS_ENDPOINT_URL": f"http://127.0.0.1:{server.get_host_and_port()[1]}",
        "AWS_ACCESS_KEY_ID": "dummy-key",
        "AWS_SECRET_ACCESS_KEY": SECRET,
        "AWS_DEFAULT_REGION": "eu-west-1",
        "AWS_EC2_METADATA_DISABLED": "true",
        "NO_PROXY": "127.0.0.1",
    }
    with pytest.MonkeyPatch.context() as patch:
        for name, value in environment.items():
            patch.setenv(name, value)
        filesystem = fsspec.filesystem("s3", use_listings_cache=False)
        filesystem.mkdir("ships", region_name="eu-west-1")
        yield filesystem
    server.stop()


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


def test_one_run_at_a_time_and_a_dead_runs_lease_runs_out(s3, small, client, monkeypatch):
    monkeypatch.setattr("scantling.explorer.store.lock._RENEWAL_SECONDS", 0.1)
    with Store.for_study(small, "s3://ships/b.zarr"), pytest.raises(RunError, match="another run"):
        sweep(small, "s3://ships/b.zarr", client=client)
    monkeypatch.setattr("scantling.explorer.store.lock._EXPIRY_SECONDS", 0.5)
    s3.pipe_file("ships/b.zarr/.lock", b"of a run that was killed")
    assert sweep(small, "s3://ships/b.zarr", client=client).attrs["complete"] == 1
    assert not s3.exists("ships/b.zarr/.lock")


def test_a_url_with_a_secret_is_refused_without_repeating_it(s3):
    outcome = scantling("sweep", DECK, "-o", f"s3://dummy-key:{SECRET}@ships/c.zarr")
    assert (outcome.code, "in its environment" in outcome.err, SECRET in outcome.err) == (2, True, False)


def test_a_missing_bucket_is_bad_input(s3):
    outcome = scantling("sweep", DECK, "-o", "s3://no-such-bucket/c.zarr")
    assert (outcome.code, "no-such-bucket" in outcome.err) == (2, True)
