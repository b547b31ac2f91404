"""Each fault strikes real processes in the middle of a sweep, and the store must end as an unbroken run's does."""

import os
import shutil
import signal
import subprocess
import warnings

import psutil
import pytest
import zarr
from distributed import Client

from cluster_support import LONG, Processes, assert_same_store, assert_unfinished, chunk_count, designs_recorded
from scantling.explorer import RunError, ScantlingWarning, load_study, sweep
from scantling.explorer.jobs.sweep import run_sweep
from scantling.explorer.jobs.sweep_tasks import Sweeper
from scantling.explorer.jobs.worker import job_handle
from scantling.explorer.store.kept import Kept
from scantling.explorer.store.store import Store
from scantling.optimizers import optimize
from scantling.optimizers.evolutionary.driver import run_search
from support import DECK, SMALL, scantling, set_flags, start_scantling, wait_until


@pytest.fixture(scope="module")
def unbroken(client, tmp_path_factory):
    path = tmp_path_factory.mktemp("unbroken") / "s.zarr"
    sweep(load_study(DECK, LONG), path, client=client)
    yield path
    shutil.rmtree(path)


@pytest.fixture
def store(tmp_path):
    yield tmp_path / "s.zarr"
    shutil.rmtree(tmp_path / "s.zarr", ignore_errors=True)


@pytest.fixture
def processes(tmp_path):
    with Processes(tmp_path) as started:
        yield started


def command(store, *options):
    return ["sweep", DECK, *set_flags(LONG), "-o", store, *options]


def assert_resumes(store, unbroken):
    assert_unfinished(store)
    assert "unfinished" in scantling("front", store).err
    outcome = scantling(*command(store))
    assert outcome.code == 0, outcome.err
    assert_same_store(store, unbroken)
    return outcome


posix_only = pytest.mark.skipif(os.name != "posix", reason="Windows has no signals but the one that kills")


@pytest.mark.parametrize("blow", ["kill", *(pytest.param(name, marks=posix_only) for name in ("SIGINT", "SIGTERM"))])
@pytest.mark.slow
def test_the_client_is_stopped(blow, store, unbroken):
    with start_scantling(*command(store, "--workers", 1)) as process:
        wait_until(lambda: designs_recorded(store), process)
        if blow == "kill":
            process.kill()
        else:
            process.send_signal(getattr(signal, blow))
        _, err = process.communicate()
    assert process.returncode != 0
    assert "Traceback" not in err
    assert blow == "kill" or "Run the same command to resume" in err
    with warnings.catch_warnings():
        warnings.filterwarnings("error", ".*(lock|held)")
        zarr.open_group(store, mode="r").members(max_depth=None)
    assert "were done already" in assert_resumes(store, unbroken).err


@pytest.mark.slow
def test_workers_are_killed_added_and_retired(processes, store, unbroken):
    processes.scheduler()
    first = processes.worker()
    with start_scantling(*command(store, "--scheduler", processes.address)) as process:
        wait_until(lambda: chunk_count(store) >= 3, process)
        first.kill()
        second = processes.worker()
        wait_until(lambda: chunk_count(store) >= 12, process)
        second.terminate()
        assert process.poll() is None
        processes.worker()
        assert process.wait() == 0, process.stderr.read()
    assert_same_store(store, unbroken)


@pytest.mark.slow
def test_every_worker_is_killed(processes, store, unbroken):
    processes.scheduler()
    worker = processes.worker()
    wait = {"SCANTLING_WORKER_WAIT": "15"}
    with start_scantling(*command(store, "--scheduler", processes.address), env=os.environ | wait) as process:
        try:
            wait_until(lambda: designs_recorded(store), process)
            worker.kill()
            _, err = process.communicate(timeout=45)
        finally:
            process.kill()
    assert process.returncode == 1
    assert "warning: the cluster has no worker; waiting up to 15 s" in err
    assert "error: the cluster has had no worker for 15 s" in err
    assert "were done already" in assert_resumes(store, unbroken).err


@pytest.mark.slow
def test_every_worker_of_a_search_is_killed(processes, deck, store, monkeypatch):
    processes.scheduler()
    worker = processes.worker()

    def strike(done, total):
        if done:
            monkeypatch.setenv("SCANTLING_WORKER_WAIT", "2")
            worker.kill()

    with (
        Client(processes.address, set_as_default=False) as remote,
        Store.for_study(deck, store) as opened,
        pytest.warns(ScantlingWarning, match="no worker"),
        pytest.raises(RunError, match="no worker for 2 s"),
    ):
        run_search(opened, remote, range(1), 5000, strike)
    monkeypatch.undo()
    assert len(optimize(deck, store, evaluations=5000))


@pytest.mark.slow
def test_the_scheduler_is_killed(processes, store, unbroken):
    scheduler = processes.scheduler()
    processes.worker()
    with start_scantling(*command(store, "--scheduler", processes.address)) as process:
        wait_until(lambda: chunk_count(store) >= 3, process)
        scheduler.kill()
        _, err = process.communicate()
    assert process.returncode == 1
    assert "run the same command to resume" in err
    assert "Traceback" not in err
    assert_resumes(store, unbroken)


def resize(disk, size):
    subprocess.run(["mount", "-o", f"remount,size={size}", disk], check=True)


@posix_only
@pytest.mark.slow
def test_the_disk_fills(tmp_path, unbroken):
    disk = tmp_path / "disk"
    disk.mkdir()
    if subprocess.run(["mount", "-t", "tmpfs", "-o", "size=2g", "tmpfs", disk], capture_output=True).returncode:
        pytest.skip("a small disk of its own needs the right to mount")
    try:
        store = disk / "s.zarr"
        with start_scantling(*command(store, "--workers", 1)) as process:
            wait_until(lambda: chunk_count(store) >= 2, process)
            resize(disk, shutil.disk_usage(disk).used + 150_000_000)  # at once: a sweep can outrun a filler
            _, err = process.communicate()
        assert process.returncode == 1
        assert "No space left on device" in err
        assert "Traceback" not in err
        assert "--front-only" in scantling(*command(store)).err, "refused at once while the disk is full"
        resize(disk, "2g")
        assert_resumes(store, unbroken)
    finally:
        subprocess.run(["umount", "--lazy", disk], check=True)


@pytest.mark.slow
def test_a_second_run_on_the_store_is_turned_away(store, unbroken):
    with start_scantling(*command(store, "--workers", 1)) as process:
        wait_until(lambda: chunk_count(store), process)
        for options in ((), ("--set", "still_water=1", "--overwrite")):
            outcome = scantling(*command(store, *options))
            assert (outcome.code, "another run is writing" in outcome.err) == (1, True)
        assert process.wait() == 0
    assert_same_store(store, unbroken)


def test_damaged_and_missing_chunks_are_computed_afresh(deck, deck_store, client, store):
    shutil.copytree(deck_store, store)
    flipped, cut, lost = (
        sorted(file for file in (store / "sweep" / name / "c").rglob("*") if file.is_file())[number]
        for number, name in enumerate(("mass", "status", "cost"))
    )
    data = bytearray(flipped.read_bytes())
    data[len(data) // 2] ^= 1
    flipped.write_bytes(data)
    cut.write_bytes(cut.read_bytes()[:-9])
    lost.rename(lost.with_suffix(".0f.partial"))
    with pytest.warns(ScantlingWarning, match="3 of its blocks were damaged"):
        sweep(deck, store, client=client)
    assert_same_store(store, deck_store)


def test_what_a_killed_worker_half_wrote_is_gone_when_the_sweep_ends(small, client, store):
    with Store.for_study(small, store) as opened:
        run_sweep(opened, client, lambda *_: (store / "sweep/mass/0.0f.partial").touch())
    assert not list(store.rglob("*.partial"))


def test_a_damaged_record_starts_the_sweep_again(deck, deck_store, client, store):
    shutil.copytree(deck_store, store)
    (store / "progress/sweep/c/0").write_bytes(b"rubbish")
    assert "damaged" in scantling("front", store).err
    with pytest.warns(ScantlingWarning, match="starts again"):
        sweep(deck, store, client=client)
    assert_same_store(store, deck_store)


def test_a_task_left_over_from_another_study_writes_nothing(small, client, store):
    with Store.for_study(small, store) as old:
        handle = job_handle(old, client)
        run_sweep(old, client)
    left_over = Sweeper(handle, Kept.asked(small))
    before = sweep(load_study(DECK, SMALL | {"span": 800}), store, client=client, overwrite=True).load()
    with pytest.raises(RunError, match="replaced"):
        left_over.sweep([0])
    assert before.identical(Store.open(store).dataset("sweep"))


def test_a_task_left_over_from_an_earlier_run_writes_nothing(small, client, store):
    with Store.for_study(small, store) as earlier:
        run_sweep(earlier, client)
        left_over = Sweeper(job_handle(earlier, client), Kept.asked(small))
    with Store.for_study(small, store), pytest.raises(RunError, match="lost its lock"):
        left_over.sweep([0])


@pytest.mark.filterwarnings("ignore:.*no conditional writes")
def test_unfit_workers_are_found_before_any_work(processes, small, store):
    processes.scheduler()
    processes.worker()
    with Client(processes.address, set_as_default=False) as remote:
        with pytest.raises(RunError, match=r"tcp://127\.0\.0\.1.*cannot see the store"):
            sweep(small, "memory://only/here.zarr", client=remote)
        remote.run(
            lambda: setattr(__import__("sys").modules["scantling.explorer.jobs.worker"], "RESULTS_DIGEST", "older")
        )
        with pytest.raises(RunError, match="another version of Scantling"):
            sweep(small, store, client=remote)
    assert not (store / "sweep").exists()


@posix_only
@pytest.mark.slow
def test_a_long_sweeps_processes_keep_to_loopback_and_end_with_ctrl_c(store):
    longer = ["--set", "still_water=[100,120,140,160]", "--workers", 2, "--front-only"]
    with start_scantling(*command(store, *longer), start_new_session=True) as process:
        wait_until(lambda: designs_recorded(store), process)
        family = [parent := psutil.Process(process.pid), *parent.children(recursive=True)]
        listening = [
            connection.laddr.ip
            for member in family
            for connection in member.net_connections()
            if connection.status == "LISTEN"
        ]
        os.killpg(process.pid, signal.SIGINT)
        _, err = process.communicate()
    assert len(family) >= 3
    assert set(listening) == {"127.0.0.1"}
    assert "Run the same command to resume" in err
    assert "Traceback" not in err
    wait_until(lambda: not any(member.is_running() and member.status() != "zombie" for member in family), seconds=20)
