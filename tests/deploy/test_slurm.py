"""The recipe with real dask-jobqueue and real workers. Three scripts stand in for SLURM."""

import contextlib
import os
import signal
import subprocess
import sys

import pytest
import zarr

from cluster_support import LONG, assert_same_store, designs_recorded
from scantling.explorer import load_study, sweep
from scantling.explorer.study_file.writer import as_toml
from support import DECK, ROOT, wait_until

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="the stand-ins need setsid")

# A job's id is that of its process group. It is in the queue for as long as its file is in $JOBS.
SLURM = {
    "sbatch": '[ "$1" = --test-only ] && { ! grep -e "-p nowhere" >&2; exit; }\n'
    'cp "$1" "$JOBS/../job.sh"; setsid bash "$JOBS/../job.sh" >>"$JOBS/../jobs.log" 2>&1 &\n'
    'touch "$JOBS/$!"; echo "Submitted batch job $!"',
    "scancel": 'rm "$JOBS/$1" && kill -KILL -- "-$1"',
    "squeue": 'ls "$JOBS"',
}


@pytest.fixture
def queue(tmp_path, monkeypatch):
    for folder in ("bin", "jobs"):
        (tmp_path / folder).mkdir()
    for name, script in SLURM.items():
        (tmp_path / "bin" / name).write_text(f"#!/usr/bin/env bash\n{script}\n")
        (tmp_path / "bin" / name).chmod(0o755)
    subprocess.run([ROOT / "deploy/make-certificates.sh", tmp_path / "tls"], check=True, capture_output=True)
    monkeypatch.setenv("PATH", str(tmp_path / "bin"), prepend=os.pathsep)
    monkeypatch.setenv("JOBS", str(tmp_path / "jobs"))
    monkeypatch.setenv("DASK_CONFIG", str(tmp_path / "tls/dask.yaml"))
    monkeypatch.setenv("SCANTLING_WORKER_WAIT", "90")
    yield tmp_path / "jobs"
    for job in (tmp_path / "jobs").iterdir():
        with contextlib.suppress(ProcessLookupError):
            os.killpg(int(job.name), signal.SIGKILL)


@pytest.mark.slow
def test_a_job_that_slurm_refuses_is_not_waited_for(queue, tmp_path):
    command = [sys.executable, ROOT / "deploy/slurm.py", DECK, "s.zarr", "--host", "127.0.0.1", "--queue", "nowhere"]
    outcome = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, timeout=60)
    assert (outcome.returncode, "error: SLURM refuses the job" in outcome.stderr) == (1, True)


@pytest.mark.slow
def test_a_job_that_reaches_its_walltime_is_replaced(queue, client, tmp_path):
    study, store = load_study(DECK, LONG), tmp_path / "s.zarr"
    (tmp_path / "study.toml").write_text(as_toml(study), encoding="utf-8")
    options = ["--host", "127.0.0.1", "--jobs", "1", "--cores", "2", "--poll", "1"]
    command = [sys.executable, ROOT / "deploy/slurm.py", "study.toml", store, *options]
    with subprocess.Popen(command, cwd=tmp_path, stderr=subprocess.PIPE, text=True) as process:
        try:
            wait_until(lambda: designs_recorded(store), process)
            [job] = queue.iterdir()
            subprocess.run(["scancel", job.name], check=True)
            assert designs_recorded(store) < study.design_count
            wait_until(lambda: list(queue.iterdir()), process, seconds=40)
            _, err = process.communicate()
        finally:
            process.kill()
    assert process.returncode == 0, err
    assert not list(queue.iterdir()), "no job is left behind"
    sweep(study, tmp_path / "unbroken.zarr", client=client)
    assert_same_store(store, tmp_path / "unbroken.zarr")


@pytest.mark.slow
@pytest.mark.parametrize(
    ("option", "kept"), [("--keep=cost", {"keep": "cost"}), ("--near-front=0.02", {"near_front": 0.02})]
)
def test_a_smaller_store_can_be_asked_for(option, kept, queue, small, client, tmp_path):
    (tmp_path / "study.toml").write_text(as_toml(small), encoding="utf-8")
    options = ["--host", "127.0.0.1", "--cores", "1", option]
    command = [sys.executable, ROOT / "deploy/slurm.py", "study.toml", "s.zarr", *options]
    subprocess.run(command, cwd=tmp_path, capture_output=True, check=True)
    sweep(small, tmp_path / "here.zarr", client=client, **kept)
    by_slurm, here = (zarr.open_group(tmp_path / name, mode="r") for name in ("s.zarr", "here.zarr"))
    assert dict(by_slurm.members(max_depth=None)).keys() == dict(here.members(max_depth=None)).keys()
