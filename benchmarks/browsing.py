"""Opens the dashboard of a store in Chromium."""

import contextlib
import os
import shutil
import subprocess
import sys
from collections.abc import Iterator
from typing import Any

import psutil
from playwright.sync_api import sync_playwright

_QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-quic", "--disable-sync"]


@contextlib.contextmanager
def served(store: object) -> Iterator[tuple[Any, str, psutil.Process]]:
    """A blank page of 1366 × 768, the dashboard's address, and its server."""
    command = [sys.executable, "-P", "-m", "scantling.cli", "serve", str(store), "--port", "0"]
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(
            executable_path=os.environ.get("CHROMIUM") or shutil.which("chromium"), args=_QUIET
        )
        page = browser.new_page(viewport={"width": 1366, "height": 768})
        page.set_default_timeout(120_000)
        with psutil.Popen(command, stdout=subprocess.PIPE, text=True) as server:
            try:
                yield page, server.stdout.readline().split()[1], server
            finally:
                server.kill()
