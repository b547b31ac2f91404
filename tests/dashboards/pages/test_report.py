import datetime
import io
import re

import openpyxl
import pandas as pd
import pypdf
import pytest
from playwright.sync_api import expect

from page_support import MARKUP
from scantling.explorer import class_check, evaluate, load_study, pareto_front, recommend, sweep
from scantling.explorer.version import VERSION
from scantling.optimizers import optimize
from support import DECK, EXAMPLES, SMALL, scantling

pytestmark = pytest.mark.filterwarnings("ignore::scantling.explorer.ScantlingWarning")
POUND, FOOT = 0.45359237, 0.3048
TOO_SAFE_TO_SAMPLE = {name: sizes[-2:] for name, sizes in SMALL.items()}
TOO_SAFE_TO_SAMPLE |= {"reliability_method": "monte-carlo", "samples": 1000}


@pytest.fixture(scope="module")
def boat():
    return load_study(EXAMPLES / "crew-catamaran.toml")


@pytest.fixture(scope="module")
def boat_store(boat, client, tmp_path_factory):
    optimize(boat, path := tmp_path_factory.mktemp("boat") / "s.zarr", client=client, evaluations=3000)
    return path


@pytest.fixture(scope="module")
def boat_design(boat_store):
    """The recommended one, which is not the lightest if that misses the default target."""
    return recommend(boat_store).iloc[0]


@pytest.fixture
def report(open_page, tmp_path):
    def opened(store, *options):
        outcome = scantling("report", store, "-o", tmp_path / "report.html", *options)
        assert outcome.code == 0, outcome.err
        return open_page((tmp_path / "report.html").as_uri())

    return opened


def test_the_report_draws_offline_and_names_stay_text(report, marked_up_store):
    page = report(marked_up_store, "--target", 4)
    expect(page.locator("h1")).to_have_text([MARKUP] * 2)
    expect(page.locator(".bk-Figure")).to_have_count(6)
    expect(page.locator("table.numbers").first).to_contain_text(f"{pareto_front(marked_up_store).mass[0]:.2f}")
    recommended = recommend(marked_up_store, 4).query("question == 'target'").iloc[0]
    expect(page.locator(".figures").first).to_contain_text(
        f"{recommended.mass:.2f} kg/m², {recommended.saving:.1%} less"
    )
    for words in ("Assumptions", "Bias", "Valid up to", "no substitute for class approval"):
        expect(page.locator("body")).to_contain_text(words)


def test_a_sections_report_in_us_units(report, boat_store, boat_design):
    page = report(boat_store, "--units", "us")
    shown = float(page.locator("td.mass").inner_text().replace(",", ""))
    assert shown == pytest.approx(boat_design.mass / POUND * FOOT, abs=0.05)
    expect(page.locator("body")).to_contain_text("The order of failure in")
    expect(page.locator(".particulars")).to_contain_text(f"{25 / FOOT:.4g} ft")
    expect(page.locator("body")).not_to_contain_text(re.compile(r"\((mm|m|kg|MPa|kPa)\)|\d (mm|kg|MPa|kPa)\b"))


def test_the_first_page_holds_all_that_is_signed(report, boat, boat_store, boat_design):
    page, design = report(boat_store), boat_design
    expected = [boat.name, "85 tonne", f"Scantling {VERSION}", str(datetime.date.today().year), design["deck.frame"]]
    expected += [f"{design.mass:.1f} kg/m", "Passes the checked", f"{design.beta_system:.2f} (system)", "Approved by"]
    expected += ["Class minimum", "from 0.3 L to 0.7 L", "Not checked for class"]
    for paper in ("A4", "Letter"):
        sheets = pypdf.PdfReader(io.BytesIO(page.pdf(format=paper))).pages
        first, second = (" ".join(sheet.extract_text().split()) for sheet in sheets[:2])
        assert [words for words in expected if words.replace(" ", "") not in unligated(first)] == [], paper
        assert "What to build and to order" in second, paper
    expect(page.locator(".summary svg .stiffener").first).to_be_attached()
    assert page.evaluate("document.body.scrollWidth") <= 186 / 25.4 * 96, "A4, less its margins"


def unligated(text):
    return text.replace("ﬁ", "fi").replace("ﬂ", "fl").replace("ﬀ", "ff").replace(" ", "")


def test_the_first_page_of_the_largest_section_is_one_page_too(report, section_store):
    assert "Approved" in pypdf.PdfReader(io.BytesIO(report(section_store).pdf(format="Letter"))).pages[0].extract_text()


@pytest.mark.parametrize(
    ("changes", "options", "words"),
    [
        ({"pressure": 70, "constraints": {}}, ["--target", 1], "below 2.85, the lowest published target"),
        ({"constraints": {}, "objectives": {"minimize": "mass"}}, [], "Add beta_ultimate = { min = 2.86 }"),
        ({}, ["--target", 30], "misses the target of 30"),
        ({"constraints.mass.max": 11}, [], "No design is feasible. The nearest design is ruled out by: "),
        ({"strength_method": "herzog"}, [], "the fibre method finds this design over 5% weaker"),
        (TOO_SAFE_TO_SAMPLE, [], "ultimate: 1000 samples are too few for Monte Carlo"),
        (
            TOO_SAFE_TO_SAMPLE | {"stress_concentration": 1.4},
            ["--target", 5],
            "against years are not shown (importance sampling rests on too few",
        ),
    ],
    ids=["system", "mass-alone", "target", "infeasible", "fibre", "solver", "years"],
)
def test_a_design_that_should_not_be_signed_says_so(changes, options, words, client, tmp_path):
    """JCSS's 3.7 in a year is Φ(−3.7) = 1.08e-4, so 2.15e-3 in 20 years, which is an index of 2.85."""
    sweep(load_study(DECK, SMALL | changes), tmp_path / "s.zarr", client=client)
    for name in ("r.html", "r.xlsx"):
        assert scantling("report", tmp_path / "s.zarr", "-o", tmp_path / name, *options).code == 0
    assert words in re.search(r'(?s)<ol class="warnings">.*?</ol>', (tmp_path / "r.html").read_text("utf-8"))[0]
    summary = openpyxl.load_workbook(tmp_path / "r.xlsx")["Summary"].values
    assert any(words in warning for label, warning in summary if label == "Warning")


@pytest.mark.parametrize(("units", "mass", "factor"), [("si", "kg", 1), ("us", "lb", FOOT / POUND)])
def test_the_workbook_adds_up_to_the_recommended_design(boat, boat_store, boat_design, units, mass, factor, tmp_path):
    assert scantling("report", boat_store, "-o", tmp_path / "r.xlsx", "--units", units).code == 0
    sheets, front = pd.read_excel(tmp_path / "r.xlsx", None), pareto_front(boat_store)
    assert list(sheets) == ["Summary", "Schedule", "Class table", "Order list", "Front"]
    design = evaluate(boat, **boat_design[list(boat.design_axes)]).iloc[0]
    totals = sheets["Schedule"].filter(like="Mass (").sum().item(), sheets["Order list"][f"Mass ({mass})"].sum()
    assert totals == pytest.approx([design.mass * factor] * 2, rel=1e-5)
    assert sheets["Order list"]["Cost (EUR)"].sum() == pytest.approx(
        design.cost * (FOOT if units == "us" else 1), rel=1e-5
    )
    checks = sheets["Class table"]
    assert list(checks.Utilization) == pytest.approx(
        list(class_check(boat, **design[list(boat.design_axes)]).utilization)
    )
    assert list(checks.Required / checks.Offered) == pytest.approx(list(checks.Utilization))
    assert checks.Offered[0] == pytest.approx(design["bottom.plate_thickness"] / (25.4 if units == "us" else 1))
    assert list(sheets["Front"].iloc[:, 0]) == pytest.approx(list(front.mass * factor))


def test_a_workbook_has_every_scenario_and_names_stay_text(marked_up_store, tmp_path):
    assert scantling("report", marked_up_store, "-o", tmp_path / "r.xlsx").code == 0
    cells = [cell for sheet in openpyxl.load_workbook(tmp_path / "r.xlsx") for row in sheet.rows for cell in row]
    assert {cell.data_type for cell in cells if "=1+1" in str(cell.value)} == {"s"}
    front = pd.read_excel(tmp_path / "r.xlsx", "Front")
    assert (len(front), front.Scenario.nunique()) == (len(pareto_front(marked_up_store)), 2)
