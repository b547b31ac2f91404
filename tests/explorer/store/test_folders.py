"""A store in a folder: its names, its lock, and writing past readers."""

import collections
import errno
import os
import shutil
import warnings
from pathlib import Path

import fsspec
import pytest
import zarr
from fsspec.implementations.memory import MemoryFileSystem

from cluster_support import assert_same_store
from scantling.explorer import InputError, RunError, ScantlingWarning, load_study, pareto_front, sweep
from scantling.explorer.store.store import Store
from support import DATA, DECK, SMALL, scantling, set_flags


def listing(path):
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        return dict(zarr.open_group(path, mode="r", use_consolidated=False).members(max_depth=None))


def test_a_file_url_shares_the_lock_of_its_folder(small, tmp_path):
    folder = tmp_path / "a deck@2.zarr"
    for url in (folder.as_uri(), f"file://{folder}", folder.as_uri().replace("//", "//localhost", 1)):
        with Store.for_study(small, folder), pytest.raises(RunError, match="another run"), Store.for_study(small, url):
            pass
    assert list(tmp_path.iterdir()) == [folder]


def test_a_file_url_has_its_free_space_checked(tmp_path, monkeypatch):
    usage = shutil.disk_usage(tmp_path)._replace(free=1000)
    monkeypatch.setattr(shutil, "disk_usage", lambda _: usage)
    with pytest.raises(InputError, match="of disk"):
        sweep(load_study(DECK, SMALL), (tmp_path / "s.zarr").as_uri())


@pytest.mark.slow
def test_the_report_goes_beside_a_file_url(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    outcome = scantling("run", DECK, *set_flags(SMALL), "--evaluations", 50, "-o", (tmp_path / "far/s.zarr").as_uri())
    assert outcome.code == 0, outcome.err
    assert (tmp_path / "far/s.html").exists()


@pytest.mark.parametrize("code", ["ENOSYS", "ENOLCK", "EOPNOTSUPP"])
def test_a_file_system_without_locks_is_refused_and_keeps_no_lock(small, client, tmp_path, monkeypatch, code):
    def fail(*_):
        raise OSError(getattr(errno, code), os.strerror(getattr(errno, code)))

    with monkeypatch.context() as patch, pytest.raises(InputError, match=r"has no locks.*another disk"):
        patch.setattr(pytest.importorskip("fcntl"), "flock", fail)
        sweep(small, tmp_path / "s.zarr", client=client)
    with Store.for_study(small, tmp_path / "s.zarr"):
        pass


@pytest.mark.filterwarnings("ignore:.*no conditional writes")
def test_a_store_in_memory_has_a_lock(small):
    with Store.for_study(small, "memory://locked.zarr"), pytest.raises(RunError, match="another run"):
        sweep(small, "memory://locked.zarr/")


def test_any_other_file_system_takes_a_store_with_a_warning(small, client):
    class Elsewhere(MemoryFileSystem):
        protocol = "elsewhere"
        _strip_protocol = staticmethod(lambda path: MemoryFileSystem._strip_protocol(path.removeprefix("elsewhere://")))

    fsspec.register_implementation("elsewhere", Elsewhere, clobber=True)
    with pytest.warns(ScantlingWarning, match="no conditional writes"):
        assert sweep(small, "elsewhere://far.zarr", client=client).attrs["complete"] == 1


def test_plain_zarr_lists_a_store_without_a_warning_while_it_is_locked_and_after(small, deck_store, tmp_path):
    with Store.for_study(small, tmp_path / "s.zarr"):
        assert "progress" in listing(tmp_path / "s.zarr")
    assert "sweep/mass" in listing(deck_store)


def test_a_store_with_the_first_releases_lock_opens_and_loses_it_when_replaced(small, client, tmp_path):
    store = shutil.copytree(DATA / "store-format-1.zarr", tmp_path / "old.zarr")
    (store / ".lock").touch()
    assert len(pareto_front(store))
    sweep(small, store, client=client, overwrite=True)
    assert "search" not in listing(store)


def test_a_folder_of_the_users_named_progress_is_not_taken_for_a_lock(small, tmp_path):
    (tmp_path / "progress").mkdir()
    (tmp_path / "progress/week-1.txt").write_text("precious")
    with pytest.raises(InputError, match="not a Scantling store"):
        sweep(small, tmp_path, overwrite=True)


@pytest.fixture
def windows(monkeypatch):
    monkeypatch.setattr("scantling.explorer.whole_files._READERS_BLOCK_WRITERS", True)
    monkeypatch.setattr("scantling.explorer.whole_files._PAUSES", (0, 0, 0))


def test_every_write_waits_for_a_reader_as_on_windows(small, client, tmp_path, monkeypatch, windows):
    sweep(small, tmp_path / "unread.zarr", client=client)
    attempts, replace = collections.Counter(), Path.replace

    def replace_at_the_third_attempt(partial, target):
        attempts[target] += 1
        if attempts[target] % 3:
            raise PermissionError(errno.EACCES, "Access is denied")
        return replace(partial, target)

    monkeypatch.setattr(Path, "replace", replace_at_the_third_attempt)
    sweep(small, store := tmp_path / "s.zarr", client=client)
    assert_same_store(store, tmp_path / "unread.zarr")
    assert {store / "zarr.json", store / "progress/sweep/c/0", *(store / "sweep/mass").rglob("0")} - {
        path for path in store.rglob("*") if path.is_dir()
    } <= attempts.keys()


def test_a_reader_that_never_lets_go_is_an_error_and_the_file_is_kept(small, tmp_path, monkeypatch, windows):
    def deny(*_):
        raise PermissionError(errno.EACCES, "Access is denied")

    with Store.for_study(small, tmp_path / "s.zarr") as store:
        store.write_record("job", {"done": 1})
        with monkeypatch.context() as patch, pytest.raises(PermissionError):
            patch.setattr(Path, "replace", deny)
            store.write_record("job", {"done": 2})
        assert store.read_record("job") == {"done": 1}
    assert not list(tmp_path.rglob("*.partial"))
