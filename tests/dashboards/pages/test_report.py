import pytest
from playwright.sync_api import expect

from page_support import MARKUP
from scantling.explorer import pareto_front, recommend
from support import scantling


def test_the_report_draws_offline_and_names_stay_text(open_page, marked_up_store, tmp_path):
    assert scantling("report", marked_up_store, "-o", tmp_path / "report.html", "--target", 4).code == 0
    page = open_page((tmp_path / "report.html").as_uri())
    expect(page.locator("h1")).to_have_text(MARKUP)
    expect(page.locator(".bk-Figure")).to_have_count(6)
    expect(page.locator("table.numbers").first).to_contain_text(f"{pareto_front(marked_up_store).mass[0]:.2f}")
    recommended = recommend(marked_up_store, 4).query("question == 'target'")
    expect(page.locator(".design td.mass").first).to_have_text(f"{recommended.mass.iloc[0]:.2f}")
    for words in ("Assumptions", "Bias", "Valid up to", "no substitute for class approval"):
        expect(page.locator("body")).to_contain_text(words)


def test_a_sections_report_in_us_units(open_page, section_store, tmp_path):
    assert scantling("--units", "us", "report", section_store, "-o", tmp_path / "report.html").code == 0
    page = open_page((tmp_path / "report.html").as_uri())
    shown = float(page.locator(".design td.mass").inner_text().replace(",", ""))
    assert shown == pytest.approx(pareto_front(section_store).mass[0] / 0.45359237 * 0.3048, abs=0.05)
    expect(page.locator("body")).to_contain_text("The order of failure in")
    expect(page.locator("body")).not_to_contain_text("(mm)")
