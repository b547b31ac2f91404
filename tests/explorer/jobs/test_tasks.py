import pytest
from distributed import Client, LocalCluster

from scantling.explorer import InputError, RunError, ScantlingWarning, sweep
from scantling.explorer.jobs.tasks import run_tasks
from scantling.optimizers import optimize

LOOPBACK = {
    "host": "127.0.0.1",
    "protocol": "tcp://",
    "dashboard_address": "127.0.0.1:0",
    "scheduler_kwargs": {"dashboard": False},
}


@pytest.fixture
def idle():
    """A client of a cluster with no worker."""
    with (
        LocalCluster(n_workers=0, threads_per_worker=1, processes=False, **LOOPBACK) as cluster,
        Client(cluster, set_as_default=False) as client,
    ):
        yield client


@pytest.mark.parametrize("job", [sweep, optimize])
def test_with_no_worker_a_job_says_that_it_waits_and_then_ends(job, idle, small, tmp_path, monkeypatch):
    monkeypatch.setenv("SCANTLING_WORKER_WAIT", "0.2")
    with pytest.warns(ScantlingWarning, match="waiting up to 1 s"), pytest.raises(RunError, match="no worker for 1 s"):
        job(small, tmp_path / "s.zarr", client=idle)


@pytest.mark.parametrize("text", ["soon", "-1", "nan"])
def test_a_wait_that_is_not_a_time_is_bad_input(text, client, monkeypatch):
    monkeypatch.setenv("SCANTLING_WORKER_WAIT", text)
    with pytest.raises(InputError, match="SCANTLING_WORKER_WAIT: must be a number of seconds"):
        list(run_tasks(client, abs, [1]))


def test_the_scheduler_is_not_asked_for_its_threads_with_each_task(client, monkeypatch):
    asked, nthreads = [], client.nthreads
    monkeypatch.setattr(client, "nthreads", lambda: asked.append(1) or nthreads())
    assert sorted(run_tasks(client, abs, range(0, -100, -1))) == list(range(100))
    assert len(asked) < 10


def test_a_tasks_timeout_is_not_taken_for_a_slow_result(client):
    def time_out(_):
        raise TimeoutError("of the task")

    with pytest.raises(RunError, match="of the task"):
        list(run_tasks(client, time_out, [1]))
