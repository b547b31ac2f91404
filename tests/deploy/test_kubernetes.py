"""The manifest against itself, and against what the operator of dask-kubernetes 2026.3 asks of a scheduler."""

import http.client
import json
import socket

import pytest
import yaml

from cluster_support import Processes
from support import ROOT

CLUSTER, POLICY = yaml.safe_load_all((ROOT / "deploy/kubernetes.yaml").read_text("utf-8"))
SERVICE = CLUSTER["spec"]["scheduler"]["service"]
[SCHEDULER] = CLUSTER["spec"]["scheduler"]["spec"]["containers"]
PORTS = {port["name"]: port["containerPort"] for port in SCHEDULER["ports"]}


def test_the_service_leads_to_the_ports_that_the_operator_looks_up_by_name():
    assert {port["name"]: PORTS[port["targetPort"]] for port in SERVICE["ports"]} == PORTS
    assert PORTS.keys() == {"tcp-comm", "http-dashboard"}
    assert SCHEDULER["args"][SCHEDULER["args"].index("--dashboard-address") + 1] == f":{PORTS['http-dashboard']}"
    assert SERVICE["type"] == "ClusterIP"


def test_the_operator_alone_is_let_in_to_the_port_without_a_login():
    labels = {"dask.org/cluster-name": CLUSTER["metadata"]["name"], "dask.org/component": "scheduler"}
    assert POLICY["spec"]["podSelector"]["matchLabels"] == SERVICE["selector"] == labels
    rules = {rule["ports"][0]["port"]: rule for rule in POLICY["spec"]["ingress"] if len(rule["ports"]) == 1}
    assert sorted(rules) == sorted(PORTS.values())
    assert len(rules) == len(POLICY["spec"]["ingress"])
    [peer] = rules[PORTS["http-dashboard"]]["from"]  # as two peers, either selector would be enough
    assert peer["podSelector"]["matchLabels"] == {"app.kubernetes.io/name": "dask-kubernetes-operator"}
    assert peer["namespaceSelector"]["matchLabels"]


@pytest.mark.slow
def test_that_port_answers_the_operator_and_serves_no_pages(tmp_path):
    environment = {entry["name"]: entry["value"] for entry in SCHEDULER["env"] if entry["name"] != "DASK_CONFIG"}
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]

    def ask(method, path, body=None):
        connection = http.client.HTTPConnection("127.0.0.1", port)
        connection.request(method, path, body)
        response = connection.getresponse()
        return response.status, response.read()

    with Processes(tmp_path) as processes:
        processes.scheduler("127.0.0.1", "--dashboard-address", f"127.0.0.1:{port}", environment=environment)
        assert json.loads(ask("GET", "/api/v1/adaptive_target")[1]) == {"workers": 0}
        assert ask("GET", "/api/v1/check_idle")[0] == ask("POST", "/api/v1/retire_workers", '{"n": 1}')[0] == 200
        assert ask("GET", "/info/main/workers.html")[0] == 404
