"""The lock of a store on S3."""

import contextlib
import subprocess
import sys
import threading
import time

import psutil
import pytest

from s3_support import serving
from scantling.explorer import RunError, ScantlingWarning, sweep
from scantling.explorer.store.lock import locked
from scantling.explorer.store.store import Store
from support import wait_until

HELD = "progress/lock/held"
CONTENDER = """
import sys
from scantling.explorer import RunError
from scantling.explorer.store.lock import locked
for line in sys.stdin:
    try:
        with locked(line.strip(), "store") as guard:
            print("won", flush=True)
            input()
            guard()
        print("released", flush=True)
    except RunError as error:
        print(error, flush=True)
"""


@pytest.fixture(scope="module")
def s3():
    with serving() as server:
        yield server


@pytest.fixture
def quick(monkeypatch):
    monkeypatch.setattr("scantling.explorer.store.lease._RENEWAL_SECONDS", 0.05)


@contextlib.contextmanager
def contender():
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True, "bufsize": 1}
    with subprocess.Popen([sys.executable, "-c", CONTENDER], **pipes) as process:
        try:
            yield process
        finally:
            process.kill()


def claims(request):
    return request["REQUEST_METHOD"] == "PUT" and request["PATH_INFO"].endswith(HELD)


def tell(process, line=""):
    print(line, file=process.stdin)
    return process.stdout.readline().strip()


@pytest.mark.slow
@pytest.mark.parametrize("found", [None, b"", b"of a run that was killed"], ids=["new", "released", "lapsed"])
def test_of_processes_that_all_find_it_free_one_wins(s3, found, monkeypatch, request):
    folder = f"ships/{request.node.callspec.id}.zarr"
    if found is not None:
        s3.files.pipe_file(f"{folder}/{HELD}", found)
    all_have_looked, delays = threading.Barrier(3), [0, 1, 2]

    def hold_back_first_writes(request, respond, moto):
        if claims(request) and delays:
            delay = delays.pop()
            all_have_looked.wait(60)
            time.sleep(delay)
        return moto(request, respond)

    monkeypatch.setattr(s3, "intercept", hold_back_first_writes)
    with contender() as one, contender() as two, contender() as three:
        for process in (one, two, three):
            print(f"s3://{folder}", file=process.stdin)
        answers = sorted(process.stdout.readline()[:18].strip() for process in (one, two, three))
    assert answers == ["store: another run", "store: another run", "won"]


@pytest.mark.slow
def test_a_process_that_was_suspended_learns_that_it_has_lost_and_leaves_the_lock_alone(s3):
    with contender() as sleeper:
        assert tell(sleeper, "s3://ships/asleep.zarr") == "won"
        psutil.Process(sleeper.pid).suspend()
        with locked("s3://ships/asleep.zarr", "store") as guard:
            psutil.Process(sleeper.pid).resume()
            assert "lost its lock" in tell(sleeper)
            assert "another run" in tell(sleeper, "s3://ships/asleep.zarr")
            guard()


def test_a_second_run_is_turned_away_until_the_first_has_ended(s3, quick):
    with (
        locked("s3://ships/b.zarr", "b"),
        pytest.raises(RunError, match="another run"),
        locked("s3://ships/b.zarr", "b"),
    ):
        pass
    assert s3.files.cat_file(f"ships/b.zarr/{HELD}") == b""


def test_a_run_that_has_lost_its_lease_writes_nothing_more(s3, small, quick):
    with pytest.raises(RunError, match="lost its lock"), Store.for_study(small, "s3://ships/c.zarr") as store:
        s3.requests.clear()
        s3.files.pipe_file(f"ships/c.zarr/{HELD}", b"of another run")
        wait_until(lambda: ("GET", f"/ships/c.zarr/{HELD}") in s3.requests)
        before = s3.files.cat(s3.files.find("ships/c.zarr"))
        time.sleep(0.3)
        with pytest.raises(RunError, match="lost its lock"):
            store.root.create_array("progress/part", shape=(1,), dtype=float)
        store.write_record("sweep", {})
    assert s3.files.cat(s3.files.find("ships/c.zarr")) == before


def test_a_write_whose_answer_is_lost_does_not_cost_the_lease(s3, quick, monkeypatch):
    def answer_with_an_error_once(request, respond, moto):
        if not claims(request):
            return moto(request, respond)
        monkeypatch.setattr(s3, "intercept", as_usual)
        moto(request, lambda *_: None)
        respond("500 Internal Server Error", [])
        return []

    as_usual = s3.intercept
    monkeypatch.setattr(s3, "intercept", answer_with_an_error_once)
    with locked("s3://ships/d.zarr", "d") as guard:
        guard()
    assert s3.intercept is as_usual


@pytest.mark.parametrize("header", ["HTTP_IF_MATCH", "HTTP_IF_NONE_MATCH", "both refused"])
def test_a_server_without_conditional_writes_is_used_with_a_warning(s3, small, client, quick, header, monkeypatch):
    def without_conditions(request, respond, moto):
        if header == "both refused" and {"HTTP_IF_MATCH", "HTTP_IF_NONE_MATCH"} & request.keys():
            respond("501 Not Implemented", [])
            return [b"<Error><Code>NotImplemented</Code></Error>"]
        request.pop(header, None)
        return moto(request, respond)

    monkeypatch.setattr(s3, "intercept", without_conditions)
    url = f"s3://ships/{header}.zarr"
    with (
        pytest.warns(ScantlingWarning, match="no conditional writes"),
        Store.for_study(small, url),
        pytest.raises(RunError, match="another run"),
    ):
        sweep(small, url, client=client)
