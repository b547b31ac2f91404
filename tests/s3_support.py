"""S3, served by moto on loopback."""

import contextlib
import logging
import threading

import fsspec
import pytest
from moto.server import DomainDispatcherApplication, create_backend_app
from werkzeug.serving import make_server

SECRET = "dummy-secret-7f3a"


class Server:
    """Takes one request at a time, since moto tests a condition and writes in two steps, where S3 takes one."""

    def __init__(self):
        self._moto, self._turn = DomainDispatcherApplication(create_backend_app), threading.Lock()
        self.requests = []
        self.intercept = lambda request, respond, moto: moto(request, respond)

    def __call__(self, request, respond):
        self.requests.append((request["REQUEST_METHOD"], request["PATH_INFO"]))
        return self.intercept(request, respond, self._in_turn)

    def _in_turn(self, request, respond):
        with self._turn:
            return list(self._moto(request, respond))


@contextlib.contextmanager
def serving():
    """The server, with the bucket `ships`. This process and those that it starts are pointed at it."""
    logging.getLogger("werkzeug").setLevel(logging.ERROR)
    listener = make_server("127.0.0.1", 0, server := Server(), threaded=True)
    threading.Thread(target=listener.serve_forever, daemon=True).start()
    environment = {
        "AWS_ENDPOINT_URL": f"http://127.0.0.1:{listener.port}",
        "AWS_ACCESS_KEY_ID": "dummy-key",
        "AWS_SECRET_ACCESS_KEY": SECRET,
        "AWS_DEFAULT_REGION": "eu-west-1",
        "AWS_EC2_METADATA_DISABLED": "true",
        "NO_PROXY": "127.0.0.1",
    }
    with pytest.MonkeyPatch.context() as patch:
        for name, value in environment.items():
            patch.setenv(name, value)
        fsspec.get_filesystem_class("s3").clear_instance_cache()  # of an earlier server
        server.files = fsspec.filesystem("s3", use_listings_cache=False)
        if not server.files.exists("ships"):
            server.files.mkdir("ships", region_name="eu-west-1")
        yield server
    listener.shutdown()
