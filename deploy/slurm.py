"""Sweeps a study on SLURM, with TLS between the nodes. Needs dask-jobqueue, and a folder that all nodes share.

deploy/make-certificates.sh ~/scantling-tls && export DASK_CONFIG=~/scantling-tls/dask.yaml
python deploy/slurm.py STUDY STORE --jobs 10 --cores 32 --host ADDRESS_OF_THIS_NODE

A job that ends, at its walltime or otherwise, is replaced. The sweep gives up after a day with no job running,
or after the seconds in SCANTLING_WORKER_WAIT.
"""

import argparse
import contextlib
import getpass
import os
import subprocess
import sys
import threading
from collections.abc import Iterator

from dask_jobqueue import SLURMCluster
from distributed import Client, Security

from scantling.explorer import InputError, RunError, load_study, sweep


def replace_ended_jobs(cluster: SLURMCluster, count: int) -> None:
    """SLURM is asked which have ended, since Dask's `adapt` goes on counting a job whose workers have left."""
    submitted = {name: job.job_id for name, job in dict(cluster.workers).items()}
    squeue = ["squeue", "--noheader", "--all", "--format=%A", f"--user={getpass.getuser()}"]
    alive = subprocess.run(squeue, stdout=subprocess.PIPE, text=True, check=True, timeout=60).stdout.split()
    if ended := [name for name, job_id in submitted.items() if job_id not in alive]:
        cluster.sync(cluster.scale_down, ended)
    cluster.scale(jobs=count)


@contextlib.contextmanager
def jobs_kept_up(cluster: SLURMCluster, count: int, poll_seconds: float) -> Iterator[None]:
    finished = threading.Event()

    def watch() -> None:
        while not finished.wait(poll_seconds):
            try:
                replace_ended_jobs(cluster, count)
            except (OSError, RuntimeError, subprocess.SubprocessError) as error:  # a busy controller
                print(f"warning: ended jobs cannot be replaced just now: {error}", file=sys.stderr)

    # A job that SLURM refuses would otherwise be waited for all day.
    trial = subprocess.run(["sbatch", "--test-only"], input=cluster.job_script(), capture_output=True, text=True)
    if trial.returncode:
        raise RunError(f"SLURM refuses the job: {trial.stderr.strip()}")
    cluster.scale(jobs=count)
    watcher = threading.Thread(target=watch, daemon=True)
    watcher.start()
    try:
        yield
    finally:
        finished.set()
        watcher.join()


def read_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("study")
    parser.add_argument("store")
    parser.add_argument("--host", required=True, help="this node's address, as the compute nodes reach it")
    parser.add_argument("--jobs", type=int, default=1)
    parser.add_argument("--cores", type=int, default=8, help="of each job")
    parser.add_argument("--queue")
    parser.add_argument("--walltime", default="01:00:00")
    parser.add_argument("--poll", type=float, default=60, metavar="SECONDS", help="between looks at the queue")
    kept = parser.add_mutually_exclusive_group()
    kept.add_argument("--keep", action="append", metavar="OUTPUT", help="as for `scantling sweep`, like the next two")
    kept.add_argument("--near-front", type=float, metavar="SHARE")
    kept.add_argument("--front-only", action="store_true")
    return parser.parse_args()


def main() -> None:
    options = read_options()
    os.environ.setdefault("SCANTLING_WORKER_WAIT", str(24 * 3600))
    study, security = load_study(options.study), Security(require_encryption=True)
    with (
        SLURMCluster(
            cores=options.cores,
            processes=options.cores,  # so that no two cores share a GIL
            memory=f"{options.cores}GB",
            queue=options.queue,
            walltime=options.walltime,
            protocol="tls://",
            security=security,
            # The status pages have no TLS and no login, so they stay on loopback.
            scheduler_options={"host": options.host, "dashboard_address": "127.0.0.1:0"},
            worker_extra_args=["--no-dashboard", "--dashboard-address", "127.0.0.1:0"],
        ) as cluster,
        Client(cluster, security=security) as client,
        jobs_kept_up(cluster, options.jobs, options.poll),
    ):
        kept = {name: getattr(options, name) for name in ("keep", "near_front", "front_only")}
        print(sweep(study, options.store, client=client, **kept))


if __name__ == "__main__":
    try:
        main()
    except (InputError, RunError) as error:
        sys.exit(f"error: {error}")
