import http.client
import json
import re
from pathlib import Path
from urllib.parse import urlencode, urlsplit

import pytest
from playwright.sync_api import expect

from page_support import layer, open_tab, wait_for_plot
from scantling.dashboards.data.workspace import Workspace
from scantling.explorer import InputError, load_study, pareto_front
from scantling.explorer.files.named_files import Folder
from scantling.explorer.study_file.reader import parse_study
from support import DECK, EXAMPLES, scantling


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("working")


@pytest.fixture(scope="module")
def url(serve, folder):
    return serve(cwd=folder)


@pytest.mark.slow
def test_a_study_is_uploaded_mended_swept_and_shown(open_page, url, folder):
    page = open_page(url)
    open_tab(page, "Design")
    expect(page.locator(".empty")).to_contain_text("no results yet")
    open_tab(page, "Run")
    page.locator("input[type=file]").set_input_files(sorted(EXAMPLES.glob("seaway*")))
    expect(page.locator(".reading")).to_contain_text("A sweep takes about")

    text = DECK.read_text("utf-8")
    page.locator("textarea").fill(text.replace("span = 1000", "span = 1.2"))
    expect(page.locator(".reading .problem")).to_contain_text("Line 5: span = 1.2")
    expect(page.get_by_role("button", name="Sweep")).to_be_disabled()
    page.locator("textarea").fill(text)
    expect(page.locator(".reading")).to_contain_text("2,751,840 designs")
    page.get_by_role("button", name="Sweep").click()
    expect(page.locator(".progress")).to_contain_text("Finished")
    (store,) = folder.glob("scantling-runs/run-deck*/results.zarr")
    wait_for_plot(page, "growing")
    assert len(layer(page, "growing", 2, "x")) == len(pareto_front(store))
    open_tab(page, "Trade-off")
    expect(page.locator(".verdict")).to_contain_text("saves 17.2%")
    page.wait_for_function("location.search.includes('Trade-off')")
    expect(open_page(page.url).locator(".verdict")).to_contain_text("saves 17.2%")


@pytest.mark.slow
def test_a_running_search_freezes_no_tab_and_can_be_cancelled(open_page, url):
    other, page = open_page(url), open_page(url)
    page.locator(".example select").select_option("catamaran")
    expect(page.locator(".reading")).to_contain_text("No sweep")
    page.get_by_role("button", name="Search").click()
    expect(page.locator(".progress")).to_contain_text(re.compile(r"The front has [1-9]"))
    other.locator(".example select").select_option("patrol-ship")
    expect(other.locator(".reading")).to_contain_text("9,216 designs")
    open_tab(page, "Trade-off")
    expect(page.locator(".detail td.mass")).to_be_visible()
    expect(page.locator(".banner")).to_contain_text("a search in it is unfinished")
    open_tab(page, "Run")
    page.get_by_role("button", name="Cancel").click()
    expect(page.locator(".progress")).to_contain_text("Cancelled")
    expect(other.locator(".progress")).to_have_text("")


@pytest.mark.parametrize("name", ["../outside.csv", "{outside}", "link.csv"])
def test_an_uploaded_study_cannot_read_outside_the_working_folder(name, tmp_path):
    working, outside = tmp_path / "working", tmp_path / "outside.csv"
    working.mkdir()
    outside.write_text("material,thickness\n5083,6\n")
    (working / "link.csv").symlink_to(outside)
    text = DECK.read_text("utf-8") + f"[catalogues]\nplates = {json.dumps(name.format(outside=outside))}\n"
    assert parse_study(text, Path("s.toml"), Folder(working)).names["plate"]
    with pytest.raises(InputError, match="uploaded with the study"):
        parse_study(text, Path("s.toml"), Folder(working, confined=True))


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"span": {"from": 600, "to": 1500, "count": 80}}, "200,000,000 such designs"),
        ({"strength_method": "fibre"}, "600,000 such designs"),
        ({"pressure": {"from": 0, "to": 60, "step": 1}, "worst_case": True}, "over 50 scenarios"),
        ({"samples": 1e8}, "samples"),
    ],
)
def test_a_job_above_the_stated_size_is_not_started(changes, message, tmp_path):
    with pytest.raises(InputError, match=message):
        Workspace(None, tmp_path).start(load_study(DECK, changes), "sweep")
    assert not list(tmp_path.iterdir())


def test_a_run_in_the_address_cannot_lead_out_of_the_folder(deck_store, tmp_path):
    (tmp_path / "results.zarr").symlink_to(deck_store)
    (tmp_path / "scantling-runs").mkdir()
    assert Workspace(None, tmp_path).snapshot("..") is None


def request(url, method="GET", path="/", body=None, **headers):
    connection = http.client.HTTPConnection("127.0.0.1", urlsplit(url).port)
    connection.request(method, path, body, {name.replace("_", "-"): value for name, value in headers.items()})
    return connection.getresponse()


@pytest.mark.parametrize(("host", "status"), [("localhost", 200), ("127.0.0.1", 200), ("localhost.example", 403)])
def test_only_this_machines_names_are_served(url, host, status):
    assert request(url, Host=f"{host}:{urlsplit(url).port}").status == status


def test_beyond_this_machine_a_login_is_needed(serve, tmp_path):
    for options in (["--address", "0.0.0.0"], ["--host-name", "office"]):
        outcome = scantling("serve", *options)
        assert (outcome.code, "needs a login" in outcome.err) == (2, True)
    (tmp_path / "users.json").write_text('{"naval": "architect"}')
    url = serve("--users", tmp_path / "users.json", "--host-name", "office", cwd=tmp_path)
    assert "login" in request(url, Host="office").getheader("Location")

    def cookie(password):
        form = urlencode({"username": "naval", "password": password})
        answer = request(url, "POST", "/login", form, Content_Type="application/x-www-form-urlencoded")
        return "; ".join(cookie.partition(";")[0] for cookie in answer.headers.get_all("Set-Cookie") or [])

    assert [request(url, Cookie=cookie(password)).status for password in ("guess", "architect")] == [302, 200]
