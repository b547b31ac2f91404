"""Sweeps a study on SLURM, with TLS between the nodes. Needs dask-jobqueue, and a folder that all nodes share.

deploy/make-certificates.sh ~/scantling-tls && export DASK_CONFIG=~/scantling-tls/dask.yaml
python deploy/slurm.py STUDY STORE --jobs 10 --cores 32 --host ADDRESS_OF_THIS_NODE
"""

import argparse

from dask_jobqueue import SLURMCluster
from distributed import Client, Security

from scantling.explorer import load_study, sweep

parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
parser.add_argument("study")
parser.add_argument("store")
parser.add_argument("--host", required=True, help="this node's address, as the compute nodes reach it")
parser.add_argument("--jobs", type=int, default=1)
parser.add_argument("--cores", type=int, default=8, help="of each job")
parser.add_argument("--queue")
parser.add_argument("--walltime", default="01:00:00")
parser.add_argument("--front-only", action="store_true")
options = parser.parse_args()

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
):
    cluster.scale(jobs=options.jobs)
    print(sweep(study, options.store, client=client, front_only=options.front_only))
