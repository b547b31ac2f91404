"""The manual says what the code does."""

import importlib
import re
import shlex
import shutil
import subprocess
import sys
import tomllib

import jsonschema
import make_pages
import pandas as pd
import pytest

from scantling.explorer import pareto_front
from scantling.explorer.study_file.json_schema import study_schema
from support import EXAMPLES, ROOT, scantling

PAGES = [ROOT / "README.md", ROOT / "CHANGELOG.md", *sorted((ROOT / "docs").glob("*.md"))]
TUTORIAL = ROOT / "docs/index.md"
REMEDY = "run python docs/make_pages.py"


def test_the_reference_page_is_current():
    assert (ROOT / "docs/reference.md").read_text("utf-8") == make_pages.reference_page(), REMEDY


def test_the_validation_page_is_current(specimens):
    assert (ROOT / "docs/validation.md").read_text("utf-8") == make_pages.validation_page(specimens), REMEDY


def test_the_readme_and_the_manual_give_the_blind_figures_once(specimens):
    blind = specimens.query("series == 'fe-set-aside' and method == 'multi-mode'")
    ratios = blind.predicted / blind.measured
    figures = f"| {ratios.mean():.3f} | {ratios.std() / ratios.mean():.1%} |"
    for page in ("README.md", "docs/validation.md"):
        rows = [row for row in (ROOT / page).read_text("utf-8").splitlines() if figures in row]
        assert len(rows) == 1
        assert f"| {ratios.max():.3f} |" in rows[0]


def anchors(page):
    headings = re.findall(r"^#+ (.*)", page.read_text("utf-8"), re.MULTILINE)
    return {re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for target, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text("utf-8")):
        linked = page.parent / target if target else page
        assert linked.exists(), target
        assert not anchor or anchor in anchors(linked), f"{target}#{anchor}"


def examples(page, language):
    return re.findall(rf"```{language}\n(.*?)```", page.read_text("utf-8"), re.DOTALL)


def run_commands(page):
    """What the page's commands print."""
    printed = ""
    for line in "".join(examples(page, "sh")).splitlines():
        program, *arguments = shlex.split(line)
        outcome = scantling(*arguments)
        assert (program, outcome.code, bool(outcome.out)) == ("scantling", 0, True), outcome.err
        printed += outcome.out
    return printed


def assert_shows_the_design(page, printed):
    """Another processor's last digits may steer the search, so the mass is held to 1%."""
    (shown,) = examples(page, "text")
    masses = [float(re.search(r"Mass +([\d.]+)", text)[1]) for text in (printed, shown)]
    assert masses[0] == pytest.approx(masses[1], rel=0.01), "run python docs/make_pictures.py"
    assert re.search(r"Class +Passes.*", shown)[0] in printed


def test_the_tutorial_goes_from_an_empty_folder_to_the_order_list_of_a_design_that_passes(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "crew-boat.toml").write_text(examples(TUTORIAL, "toml")[0], encoding="utf-8")
    assert_shows_the_design(TUTORIAL, run_commands(TUTORIAL))
    design = pareto_front("crew-boat.zarr").query("beta_system >= 3.5").iloc[0]
    assert design.class_utilization <= 1
    assert pd.read_excel("order.xlsx").mass.sum() == pytest.approx(8 * design.mass, rel=1e-5)


@pytest.mark.slow
def test_the_readmes_headline_is_what_the_demo_prints(tmp_path):
    (example,) = re.findall(r"scantling run (\S+)", (ROOT / "Makefile").read_text())
    assert_shows_the_design(PAGES[0], scantling("run", ROOT / example, "-o", tmp_path / "s.zarr").out)


@pytest.mark.parametrize(
    "page",
    [page for page in PAGES[1:] if examples(page, "(?:sh|python)") and page != TUTORIAL],
    ids=lambda page: page.name,
)
def test_the_manuals_commands_and_examples_run(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name in ("deck-panel", "box-girder", "class-deck"):
        shutil.copy(EXAMPLES / f"{name}.toml", tmp_path)
    run_commands(page)
    for code in examples(page, "python"):
        exec(code, {})


@pytest.mark.parametrize("page", [page for page in PAGES if examples(page, "toml")], ids=lambda page: page.name)
def test_the_manuals_pieces_of_studies_fit_the_schema(page):
    schema = {key: value for key, value in study_schema().items() if key != "oneOf"}
    for piece in examples(page, "toml"):
        jsonschema.validate(tomllib.loads(piece), schema)


def test_every_command_and_public_name_is_in_the_manual():
    manual = (ROOT / "docs/reference.md").read_text("utf-8")
    commands = re.findall(r"^  ([\w-]+) ", scantling("--help").out.partition("Commands:")[2], re.MULTILINE)
    assert len(commands) > 10
    assert [name for name in commands if f"`scantling {name}" not in manual] == []
    for folder in ("models", "explorer", "optimizers", "dashboards"):
        public = importlib.import_module(f"scantling.{folder}").__all__
        assert [name for name in public if f"::: {folder}.{name}\n" not in manual] == []


def test_the_manual_builds(tmp_path):
    subprocess.run([sys.executable, "-m", "mkdocs", "build", "--strict", "-d", tmp_path], cwd=ROOT, check=True)
    assert "From particulars" in (tmp_path / "index.html").read_text("utf-8")
