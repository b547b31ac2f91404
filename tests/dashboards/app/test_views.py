import contextlib
import re
import shutil
import threading

import numpy as np
import openpyxl
import pandas as pd
import pytest
from playwright.sync_api import expect

from page_support import MARKUP, click_on, download, fits_across, layer, open_tab, type_into, wait_for_plot
from scantling.dashboards import dashboard
from scantling.dashboards.data.design_response import collapse_of
from scantling.explorer import evaluate, load_study, pareto_front, recommend, sweep
from scantling.explorer.jobs.sweep import run_sweep
from scantling.explorer.store.store import Store
from support import CATAMARAN, DECK, EXAMPLES, SMALL


@pytest.fixture(scope="module")
def deck_url(serve, deck_store):
    return serve(deck_store)


def test_a_click_on_the_front_shows_that_design_in_that_tab_only(open_page, deck_url, deck_store):
    other_tab, page = open_page(deck_url), open_page(deck_url)
    wait_for_plot(page, "trade-off")
    at_first = other_tab.locator(".detail td.mass").inner_text()
    front = pareto_front(deck_store).query("beta_ultimate <= 8")
    # Much of the front is closer together than a pixel, so the clicks go to the designs with most room.
    gaps = np.hypot(*(front[name].diff() / np.ptp(front[name]) for name in ("mass", "beta_ultimate")))
    for _, design in front.loc[np.minimum(gaps, gaps.shift(-1)).nlargest(2).index].iterrows():
        click_on(page, "trade-off", design.mass, design.beta_ultimate)
        expect(page.locator(".detail td.mass")).to_have_text(f"{design.mass:.2f}")
        two_bays, stiffener = (
            page.locator(f".detail svg .{part}").first.evaluate("part => [part.getBBox().width, part.getBBox().height]")
            for part in ("plating", "stiffener")
        )
        sizes = np.array(stiffener) * 2 * design.spacing / two_bays[0]
        assert sizes == pytest.approx([design.flange_width, design.stiffener_height], rel=0.01)
        page.wait_for_timeout(400)  # or the next click is a double one
    expect(other_tab.locator(".detail td.mass")).to_have_text(at_first)
    assert fits_across(page)


def test_the_target_and_the_filters_answer_from_the_whole_store_and_the_address_holds_them(
    open_page, deck_url, deck, deck_store
):
    page = open_page(deck_url)
    wait_for_plot(page, "trade-off")
    expect(page.locator(".verdict")).to_contain_text("reaches an index of 2.85 (jcss-minor")
    page.locator(".target .noUi-handle").press("ArrowRight")
    expect(page.locator(".verdict")).not_to_contain_text("jcss-minor")
    target = float(re.search(r"index of ([\d.]+)", page.locator(".verdict .finding").inner_text())[1])
    page.locator(".add-filter select").select_option(label="Spacing (mm)")
    type_into(page, ".filter-spacing .least", 300)

    every = sweep(deck, deck_store).sel(spacing=slice(300, None))
    lightest = f"{float(every.mass.where(every.feasible & (every.beta_ultimate >= target)).min()):.2f}"
    expect(page.locator(".verdict")).to_contain_text(f"weighs {lightest} kg/m²")
    front = pd.read_csv(download(page, "The front as CSV"))
    assert (front.spacing.min(), len(front)) == (300, len(layer(page, "trade-off", 2, "x")))

    page.get_by_label("Vertical axis").select_option(label="Fatigue life (year)")
    page.wait_for_function("location.search.includes('fatigue_life')")
    again = open_page(page.url)
    expect(again.locator(".verdict")).to_contain_text(f"weighs {lightest} kg/m²")
    expect(again.locator(".detail td.mass")).to_have_text(lightest)
    expect(again.locator(".filter-spacing .least input")).to_have_value("300")

    type_into(page, ".filter-beta_fatigue .least", 40)
    expect(page.locator(".verdict")).to_contain_text("No design passes these filters")
    expect(open_page(f"{deck_url}?view=%7Bcut").locator(".banner")).to_contain_text("does not fit this store")


def test_the_plot_opens_on_the_useful_part_of_the_front_and_can_zoom_out(open_page, deck_url, deck, deck_store):
    page = open_page(deck_url)
    wait_for_plot(page, "trade-off")
    span = "Bokeh.documents[0].get_model_by_name('trade-off').y_range"
    low, high = page.evaluate(f"[{span}.start, {span}.end]")
    assert 2 < low < 2.5 < 8 < high < 8.5, "the study asks for 2.5, and the front goes on past 9"
    page.get_by_text("Zoom out to every design").click()
    page.wait_for_function(f"{span}.start < {float(sweep(deck, deck_store).beta_ultimate.min())}")


def test_the_design_view_warns_where_fibre_is_lower(serve_here, open_page, client, tmp_path):
    """Herzog's fit ignores welds, so it is far too high on aluminium."""
    sweep(load_study(DECK, SMALL | {"strength_method": "herzog"}), tmp_path / "s.zarr", client=client)
    page = open_page(f"{serve_here(tmp_path / 's.zarr')}?tab=Design")
    expect(page.locator(".cross-check")).to_contain_text("the fibre method finds this design over 5% weaker")


def test_the_design_view_of_a_panel(open_page, deck_url, deck, tmp_path):
    page = open_page(f"{deck_url}?tab=Design")
    expect(page.locator(".modes")).to_contain_text("Tripping")
    expect(page.locator(".drivers").first).to_contain_text("Strength model")
    page.get_by_text("Pin to compare").click()
    type_into(page, ".size-plate_thickness", 4.25)
    expect(page.locator(".design-detail")).to_contain_text("plate 4.25")

    study = load_study(shutil.copy(download(page, "Download as a study file"), tmp_path / "design.toml"))
    design = evaluate(study).iloc[0]
    assert (study.design_count, design.plate_thickness, design.spacing) == (1, 4.25, 180)
    assert design.beta_ultimate == evaluate(deck, **design[list(deck.design_axes)]).beta_ultimate.item()
    expect(page.locator(".design-detail td.beta_ultimate")).to_have_text(f"{design.beta_ultimate:.2f}")
    expect(page.locator(".modes .governs")).to_contain_text(f"{design.ultimate_strength:.1f}")
    assert max(layer(page, "collapse", 0, "y")) == pytest.approx(design.ultimate_strength)
    open_tab(page, "Trade-off")
    expect(page.locator(".detail td.mass")).to_have_text(f"{design.mass:.2f}")
    open_tab(page, "Design")

    page.get_by_text("Pin to compare").click()
    expect(page.locator(".pins td.plate_thickness")).to_have_text(["3", "4.25"])
    page.wait_for_function("location.search.split('4.25').length == 3")
    page.reload()
    expect(page.locator(".pins td.plate_thickness")).to_have_text(["3", "4.25"])
    expect(page.locator(".modes .governs")).to_contain_text(f"{design.ultimate_strength:.1f}")
    page.get_by_text("Check with every method").click()
    expect(page.locator(".methods")).to_contain_text(
        f"{evaluate(study, strength_method='eurocode9-1998').ultimate_strength.item():.1f}"
    )
    wait_for_plot(page, "years")
    assert layer(page, "years", 0, "y")[-1] == pytest.approx(design.beta_ultimate, abs=1e-3)

    type_into(page, ".size-flange_width", 400)
    expect(page.locator(".design-detail")).to_contain_text("cannot be built")
    type_into(page, ".size-spacing", 0.3)
    expect(page.locator(".error")).to_contain_text("if you meant 0.3 m")
    assert fits_across(page)


@pytest.mark.slow
def test_the_design_space_and_validation_views(open_page, deck_url):
    page = open_page(f"{deck_url}?tab=Design+space")
    for name in ("map", "sensitivities", "parallel"):
        wait_for_plot(page, name)
    expect(page.locator(".bars-note")).to_contain_text("(exact)")
    click_on(page, "parallel", 7, 0.99)  # the top of the upright for mass
    page.wait_for_function("location.search.includes('plate_thickness%22%3A10')")
    open_tab(page, "Validation")
    wait_for_plot(page, "validation")
    page.locator(".method select").select_option("herzog")
    expect(page.locator(".accuracy h3")).to_have_text("herzog")
    assert fits_across(page)


@pytest.mark.slow
def test_every_view_of_a_section(open_page, serve, section_store):
    page = open_page(serve(section_store))
    wait_for_plot(page, "trade-off")
    lightest = recommend(section_store).iloc[0]
    expect(page.locator(".detail td.mass")).to_have_text(f"{lightest.mass:,.1f}")
    page.locator(".add-filter select").select_option(label="Plate material, main_deck")
    page.locator(".filter-main_deck-plate_material select").select_option([])
    expect(page.locator(".verdict")).to_contain_text("No design passes")
    page.get_by_text("Back to the study's constraints").click()
    expect(page.locator(".detail td.mass")).to_have_text(f"{lightest.mass:,.1f}")

    open_tab(page, "Design")
    expect(page.locator(".design-detail")).to_contain_text("red panel fails first")
    assert max(layer(page, "collapse", 0, "y")) == pytest.approx(lightest.moment_sagging, rel=0.01)
    page.get_by_label("Panel").select_option("upper_deck")
    expect(page.locator(".size-upper_deck-spacing input")).to_have_value(f"{lightest['upper_deck.spacing']:g}")
    type_into(page, ".size-upper_deck-plate_thickness", 9)
    study = load_study(CATAMARAN)
    changed = evaluate(study, **{**lightest[list(study.design_axes)], "upper_deck.plate_thickness": 9})
    expect(page.locator(".design-detail td.mass")).to_have_text(f"{changed.mass.item():,.1f}")

    open_tab(page, "Design space")
    for name in ("map", "sensitivities", "parallel"):
        wait_for_plot(page, name)
    open_tab(page, "Run")
    expect(page.locator("textarea")).to_be_visible()
    open_tab(page, "Validation")
    wait_for_plot(page, "validation")


@pytest.mark.slow
def test_every_view_of_a_study_without_loads(open_page, serve, client, tmp_path):
    changes = {"loads": {}, "deck.plate_thickness": [5, 6, 8], "spacing": [250, 300]}
    sweep(load_study(EXAMPLES / "box-girder.toml", changes), tmp_path / "s.zarr", client=client)
    page = open_page(serve(tmp_path / "s.zarr"))
    wait_for_plot(page, "trade-off")
    expect(page.locator(".scenarios")).to_contain_text("haz_width = 25 mm")
    expect(page.locator(".target")).to_be_hidden()
    open_tab(page, "Design")
    expect(page.locator(".modes")).to_contain_text("has the lower moment")
    open_tab(page, "Design space")
    expect(page.locator(".bars-note")).to_contain_text("The sensitivity of sagging capacity")


def test_scenarios_stand_side_by_side_and_names_stay_text(serve_here, open_page, marked_up_store):
    page = open_page(serve_here(marked_up_store))
    expect(page.locator(".detail td.still_water")).to_have_text("100")
    expect(page.locator(".detail td.stiffener_material")).to_have_text(MARKUP)
    expect(page.locator(".title")).to_contain_text(MARKUP)
    expect(page.locator(".scenarios")).to_contain_text(re.compile(r"200 kN/m\s+[\d.]+\s+\+[\d.]+ kg/m²"))
    page.locator(".scenario select").select_option(label="still_water = 200 kN/m")
    expect(page.locator(".detail td.still_water")).to_have_text("200")
    page.get_by_label("Colour the front by").select_option(label="Plate material")
    expect(page.locator(".key")).to_contain_text(MARKUP)
    button = page.get_by_role("button", name="The front as CSV")
    place = button.bounding_box()
    page.locator(".add-filter select").select_option(label="Plate material")
    expect(page.locator(".filter-plate_material")).to_contain_text(MARKUP)
    expect(page.locator(".detail h3").first).to_contain_text("under the dashboard's filters")
    assert button.bounding_box() == place, "a button that moves can lose a click"

    assert "'=1+1" in download(page, "The front as CSV").read_text("utf-8-sig")
    with download(page, "The front as xlsx").open("rb") as file:
        cells = [cell for row in openpyxl.load_workbook(file).active.rows for cell in row]
    assert {cell.data_type for cell in cells if cell.value == "=1+1"} == {"s"}
    open_tab(page, "Design")
    page.get_by_text("Pin to compare").click()
    expect(page.locator(".pins")).to_contain_text(MARKUP)
    open_tab(page, "Design space")
    wait_for_plot(page, "sensitivities")


@pytest.mark.slow
def test_a_store_that_is_still_being_written_is_watched(open_page, serve, deck, deck_saving, client, tmp_path):
    def stop(done, total):
        if done:
            raise KeyboardInterrupt

    with Store.for_study(deck, tmp_path / "s.zarr") as store:
        with pytest.raises(KeyboardInterrupt):
            run_sweep(store, client, stop)
        page = open_page(serve(tmp_path / "s.zarr"))
        expect(page.locator(".banner")).to_contain_text("its sweep is unfinished")
        run_sweep(store, client)
    expect(page.locator(".banner")).to_be_hidden()
    expect(page.locator(".verdict")).to_contain_text(deck_saving)


@pytest.mark.slow
def test_a_store_with_nothing_feasible_says_why(open_page, serve, client, tmp_path):
    sweep(load_study(DECK, SMALL | {"constraints.mass.max": 11}), tmp_path / "s.zarr", client=client, front_only=True)
    page = open_page(serve(tmp_path / "s.zarr"))
    expect(page.locator(".verdict")).to_contain_text("The nearest design is ruled out by: mass at most 11")
    expect(page.locator(".banner")).to_contain_text("kept only its front")
    open_tab(page, "Design space")
    wait_for_plot(page, "map")


SLOW_TO_SAY_READY = """
const send = WebSocket.prototype.send;
let frames = 0, turn = new Promise(resolve => window.sayReady = resolve);
WebSocket.prototype.send = function (frame) {
    if (++frames <= 3) send.call(this, frame);  // the request for the page's document
    else turn = turn.then(() => send.call(this, frame));
};
"""


def test_what_is_found_while_a_slow_browser_starts_is_not_lost(open_page, deck_store, monkeypatch):
    is_fetched, is_found = threading.Event(), threading.Event()

    def late_collapse(study, design):
        is_fetched.wait(60)
        collapse = collapse_of(study, design)
        is_found.set()
        return collapse

    monkeypatch.setattr("scantling.dashboards.app.design_view.collapse_of", late_collapse)
    with contextlib.closing(dashboard(deck_store)) as shown:
        page = open_page(f"{shown.url}?tab=Design", SLOW_TO_SAY_READY)
        is_fetched.set()
        assert is_found.wait(120)
        page.wait_for_timeout(1000)  # time for the server to show it too soon
        page.evaluate("sayReady()")
        expect(page.locator(".drivers").first).to_contain_text("Strength model")
        for name in ("collapse", "years"):
            wait_for_plot(page, name)
        expect(page.locator(".pn-loading")).to_have_count(0)
        page.close()


def test_the_dashboard_works_in_the_frame_that_a_notebook_shows(open_page, deck_store, deck_saving):
    with contextlib.closing(dashboard(deck_store)) as shown:
        page = open_page(shown.url)
        page.set_content(shown._repr_html_())
        frame = page.frame_locator("iframe")
        expect(frame.locator(".verdict")).to_contain_text(deck_saving)
        frame.locator(".target .noUi-handle").press("ArrowRight")
        expect(frame.locator(".verdict")).to_contain_text("reaches an index of")
        page.close()
