import contextlib
import os
import shutil
from pathlib import Path
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect, sync_playwright

from page_support import MARKUP
from scantling.dashboards import dashboard
from scantling.explorer import evaluate, load_study, sweep
from scantling.optimizers import optimize
from support import CATAMARAN, DECK, ROOT, SMALL, start_scantling

expect.set_options(timeout=120_000)  # a first view may wait for a compiler, on a busy core
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-quic", "--disable-sync"]


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        candidates = [os.environ.get("CHROMIUM"), *map(shutil.which, ["chromium", "chromium-browser", "google-chrome"])]
        found = [path for path in [*candidates, playwright.chromium.executable_path] if path and Path(path).exists()]
        if not found:
            (pytest.fail if os.environ.get("CI") else pytest.skip)(
                "no Chromium; install it, or set CHROMIUM to its path"
            )
        yield playwright.chromium.launch(executable_path=found[0], args=QUIET)


@pytest.fixture
def open_page(browser):
    """Opens tabs that fail the test on an error in the page, or on a request that would leave this machine."""
    faults = []

    def only_local(route):
        if urlsplit(route.request.url).hostname in (None, "localhost", "127.0.0.1"):
            route.continue_()
        else:
            faults.append(route.request.url)
            route.abort()

    def open_(url, first_script=None):
        page = context.new_page()
        if first_script:
            page.add_init_script(first_script)
        page.on("pageerror", lambda error: faults.append(str(error)))
        page.on("console", lambda message: message.type == "error" and faults.append(message.text))
        page.goto(url)
        page.wait_for_function("window.Bokeh?.documents?.[0]?.is_idle", timeout=60_000)
        return page

    with browser.new_context(viewport={"width": 1366, "height": 768}) as context:
        context.route("**/*", only_local)
        yield open_
    assert faults == []


@pytest.fixture(scope="module")
def serve():
    """Starts `scantling serve` on a store, and gives its address."""

    def stop(process):
        process.terminate()
        # Tornado logs a write to a tab that has just closed, which is no fault.
        assert f'File "{ROOT / "dashboards"}' not in (log := process.communicate()[1]), log

    with contextlib.ExitStack() as servers:

        def start(*arguments, cwd=None):
            process = servers.enter_context(start_scantling("serve", *arguments, "--port", 0, cwd=cwd))
            servers.callback(stop, process)
            line = process.stdout.readline()
            assert line, process.stderr.read()
            return line.split()[1]

        yield start


@pytest.fixture
def serve_here(caplog):
    """Serves a store from this process, which spares the seconds that a new one takes to start."""
    with contextlib.ExitStack() as servers:
        yield lambda store: servers.enter_context(contextlib.closing(dashboard(store))).url
    log = "\n".join(map(caplog.handler.format, caplog.get_records("call")))
    assert f'File "{ROOT / "dashboards"}' not in log, log


@pytest.fixture(scope="session")
def deck_saving(deck, deck_store):
    """The words for the lightest design that is as safe as the baseline, picked from every design by plain xarray."""
    every, baseline = sweep(deck, deck_store), evaluate(deck).iloc[0]
    lightest = every.mass.where(every.feasible & (every.beta_ultimate >= baseline.beta_ultimate)).min()
    return f"saves {1 - float(lightest) / baseline.mass:.1%}"


@pytest.fixture(scope="session")
def marked_up_store(client, tmp_path_factory):
    """Two scenarios, and markup or a formula wherever a study has free text."""
    materials = {
        "materials": {MARKUP: {"like": "6082-T6"}, "=1+1": {"like": "5083-H116"}},
        "stiffener_material": MARKUP,
    }
    changes = SMALL | materials | {"name": MARKUP, "still_water": [100, 200], "plate_material": ["=1+1", MARKUP]}
    path = tmp_path_factory.mktemp("marked") / "s.zarr"
    sweep(load_study(DECK, changes), path, client=client)
    return path


@pytest.fixture(scope="session")
def section_store(client, tmp_path_factory):
    path = tmp_path_factory.mktemp("section") / "s.zarr"
    optimize(load_study(CATAMARAN), path, client=client, evaluations=2500)
    return path
