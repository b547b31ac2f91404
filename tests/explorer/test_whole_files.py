"""Outputs on a disk that fills up. A limit on the size of a process's files makes its writes fail part way."""

import contextlib
import os
import stat

import pytest

from scantling.explorer import sweep
from scantling.explorer.whole_files import write_output
from support import scantling

pytestmark = pytest.mark.skipif(os.name != "posix", reason="needs POSIX limits, links and pipes")


@contextlib.contextmanager
def a_full_disk():
    import resource

    before = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (100, before[1]))
    try:
        yield
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, before)


@pytest.fixture(scope="module")
def store(small, client, tmp_path_factory):
    sweep(small, path := tmp_path_factory.mktemp("swept") / "s.zarr", client=client)
    return path


@pytest.mark.parametrize(("command", "name"), [("report", "a.html"), ("draw", "a.dxf"), ("order-list", "a.csv")])
def test_a_full_disk_leaves_the_old_file(command, name, store, tmp_path):
    path = tmp_path / name
    assert scantling(command, store, "-o", path).code == 0
    before = path.read_bytes()
    with a_full_disk():
        outcome = scantling(command, store, "-o", path)
    assert (outcome.code, f"{name}: cannot be written" in outcome.err) == (2, True), outcome.err
    assert (path.read_bytes(), list(tmp_path.iterdir())) == (before, [path])


def test_a_file_keeps_its_mode_and_a_link_stays_a_link(tmp_path):
    (private := tmp_path / "private.csv").touch(0o600)
    (link := tmp_path / "link.csv").symlink_to(private)
    write_output(link, b"new")
    assert (link.is_symlink(), private.read_bytes(), stat.S_IMODE(private.stat().st_mode)) == (True, b"new", 0o600)


def test_a_pipe_is_written_to_and_not_replaced(tmp_path):
    os.mkfifo(pipe := tmp_path / "pipe.csv")
    with os.fdopen(os.open(pipe, os.O_RDONLY | os.O_NONBLOCK), "rb") as end:
        write_output(pipe, b"new")
        assert end.read() == b"new"
