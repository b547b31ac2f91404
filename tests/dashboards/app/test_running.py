import gzip
import http.client
import re
import shutil
from pathlib import Path
from urllib.parse import urlencode, urlsplit

import pandas as pd
import pytest
from playwright.sync_api import expect

from page_support import MARKUP, download, fits_across, layer, open_tab, wait_for_plot
from scantling.dashboards.data.workspace import Workspace
from scantling.explorer import InputError, load_study, pareto_front, recommend
from scantling.explorer.study_file.writer import as_toml
from support import DECK, EXAMPLES, scantling


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("working")


@pytest.fixture(scope="module")
def url(serve, folder):
    return serve(cwd=folder)


@pytest.mark.slow
def test_a_study_is_uploaded_mended_swept_and_shown(open_page, url, folder, deck_saving):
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
    expect(page.locator(".verdict")).to_contain_text(deck_saving)
    page.wait_for_function("location.search.includes('Trade-off')")
    expect(open_page(page.url).locator(".verdict")).to_contain_text(deck_saving)


@pytest.mark.slow
def test_from_the_empty_form_to_a_report_with_a_reload_in_the_middle_of_the_job(open_page, url, folder, tmp_path):
    page = open_page(url)
    expect(page.locator(".reading")).to_have_text(
        "These particulars are missing: length, beam, displacement, speed, deadrise, depth."
    )
    expect(page.get_by_role("button", name="Search")).to_be_disabled()

    def type_in(**fields):
        for name, value in fields.items():
            page.locator(f".form-{name} input").fill("")
            page.locator(f".form-{name} input").press_sequentially(str(value))

    type_in(beam=4.8, depth=2.6, deadrise=18)
    expect(page.locator(".preview")).to_contain_text("4.8 m")
    type_in(name=f"Crew boat {MARKUP}", length=18, displacement=32, speed=28, beam=5.2)
    expect(page.locator(".preview")).to_contain_text("5.2 m")
    expect(page.locator(".reading")).to_contain_text("designs in 1 scenario")
    written = download(page, "Download the study file").read_text("utf-8")
    assert fits_across(page)

    page.get_by_role("button", name="Search").click()
    expect(page.locator(".progress")).to_contain_text("Running")
    page.reload()
    expect(page.get_by_role("button", name="Cancel")).to_be_enabled()
    expect(page.locator(".form-beam input")).to_have_value("5.2")
    expect(page.locator("textarea")).to_have_value(written)
    expect(page.locator(".progress")).to_contain_text("Finished")

    (run,) = folder.glob("scantling-runs/run-crew-boat*")
    assert (run / "study.toml").read_text("utf-8") == written
    lightest = recommend(run / "results.zarr").iloc[0]
    open_tab(page, "Class and schedule")
    expect(page.locator(".documents .figures")).to_contain_text(f"{lightest.mass:.1f} kg/m")
    expect(page.locator(".documents .figures")).to_contain_text(f"governed by {lightest.governing_mode}")
    expect(page.locator(".documents .clauses")).to_contain_text(f"{lightest.class_utilization:.3f}")
    expect(page.locator(".documents .schedule").first).to_contain_text(lightest["bottom.profile"])
    assert "SCANTLING_AXIS" in download(page, "Drawing, DXF").read_text("utf-8")
    with download(page, "Workbook").open("rb") as file:
        assert pd.read_excel(file, "Order list")["Mass (kg)"].sum() == pytest.approx(lightest.mass, rel=1e-5)

    report = open_page(Path(shutil.copy(download(page, "Report"), tmp_path / "report.html")).as_uri())
    expect(report.locator("h1")).to_have_text(f"Crew boat {MARKUP}")
    for words in (re.compile(r"Beam\s*5.2 m"), f"{lightest.mass:.1f} kg/m", "Passes the checked", "Class minimum"):
        expect(report.locator(".summary")).to_contain_text(words)


@pytest.mark.slow
def test_a_drawing_and_a_stock_list_are_dropped_on_the_form_and_outlast_a_reload(open_page, url, tmp_path):
    """The stock list is padded past the 20 MB that one message to the server can hold."""
    stock = "Part No,Type,Depth,Web thk,Flange width,tf\nA1,T,60,3,30,4\nA2,T,80,4,40,5\n"
    (tmp_path / "stock.csv.gz").write_bytes(gzip.compress(stock.encode()) + bytes(25 * 2**20))
    (tmp_path / "huge.dxf").write_bytes(bytes(50 * 2**20 + 1))
    page = open_page(url)
    page.locator("input[type=file]").set_input_files([EXAMPLES / "patrol-ship.dxf", tmp_path / "stock.csv.gz"])
    for words in ('drawing = "patrol-ship.dxf"', 'profiles = "stock.csv.gz"'):
        expect(page.locator("textarea")).to_have_value(re.compile(words))
    page.reload()
    expect(page.locator(".preview")).to_contain_text("main_deck")
    page.locator("input[type=file]").set_input_files(tmp_path / "huge.dxf")
    expect(page.locator(".upload-note")).to_contain_text("huge.dxf: is larger than 50 MB")


@pytest.mark.slow
def test_a_running_search_freezes_no_tab_and_can_be_cancelled(open_page, url):
    other, page = open_page(url), open_page(url)
    page.locator(".example select").select_option(label="The example catamaran")
    expect(page.locator(".reading")).to_contain_text("It cannot be swept")
    page.get_by_role("button", name="Search").click()
    expect(page.locator(".progress")).to_contain_text(re.compile(r"The front has [1-9]"))
    other.locator(".example select").select_option(label="The example patrol-ship")
    expect(other.locator(".reading")).to_contain_text("12,288 designs")
    open_tab(page, "Trade-off")
    expect(page.locator(".detail td.mass")).to_be_visible()
    expect(page.locator(".banner")).to_contain_text("a search in it is unfinished")
    open_tab(page, "Run")
    page.wait_for_function("location.search.includes('tab=Run')")
    page.reload()
    page.get_by_role("button", name="Cancel").click()
    expect(page.locator(".progress")).to_contain_text("Cancelled")
    expect(other.locator(".progress")).to_have_text("")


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
    workspace = Workspace(None, tmp_path)
    with pytest.raises(InputError, match=message):
        workspace.start(workspace.new_draft(), as_toml(load_study(DECK, changes)), "sweep")
    assert not list(tmp_path.glob("*/run-*"))


def test_a_run_in_the_address_cannot_lead_out_of_the_folder(deck_store, tmp_path):
    (tmp_path / "results.zarr").symlink_to(deck_store)
    (tmp_path / "scantling-runs").mkdir()
    assert Workspace(None, tmp_path).snapshot("..") is None


def request(url, method="GET", path="/", body=None, **headers):
    connection = http.client.HTTPConnection("127.0.0.1", urlsplit(url).port)
    connection.request(method, path, body, {name.replace("_", "-"): value for name, value in headers.items()})
    return connection.getresponse()


@pytest.mark.parametrize(("host", "status"), [("localhost", 200), ("127.0.0.1", 200), ("localhost.example", 403)])
def test_only_this_machines_names_are_served(serve_here, host, status):
    url = serve_here(None)
    assert request(url, Host=f"{host}:{urlsplit(url).port}").status == status


def test_beyond_this_machine_a_login_is_needed():
    for options in (["--address", "0.0.0.0"], ["--host-name", "office"]):
        outcome = scantling("serve", *options)
        assert (outcome.code, "needs a login" in outcome.err) == (2, True)


@pytest.mark.slow
def test_a_login_takes_only_the_right_password(serve, tmp_path):
    (tmp_path / "users.json").write_text('{"naval": "architect"}')
    url = serve("--users", tmp_path / "users.json", "--host-name", "office", cwd=tmp_path)
    assert "login" in request(url, Host="office").getheader("Location")

    def cookie(password):
        form = urlencode({"username": "naval", "password": password})
        answer = request(url, "POST", "/login", form, Content_Type="application/x-www-form-urlencoded")
        return "; ".join(cookie.partition(";")[0] for cookie in answer.headers.get_all("Set-Cookie") or [])

    assert [request(url, Cookie=cookie(password)).status for password in ("guess", "architect")] == [302, 200]
