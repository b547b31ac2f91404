import numpy as np
import pandas as pd
import pytest

from plank_support import DOUBLE_SKIN, HAT, one, plank
from scantling.explorer import evaluate, load_study
from scantling.explorer.evaluation.designs import one_design
from scantling.explorer.verification.calculix import has_passed_its_peak
from scantling.explorer.verification.fe_girders import DATA
from scantling.models.fe.bricks import HAZ, SEAM
from scantling.models.fe.panel_mesh import mesh_of
from scantling.models.fe.under_pressure import failure_of
from support import DECK, needs_ccx, scantling, set_flags


def volumes(deck, **inputs):
    mesh = mesh_of(one_design(deck, inputs).lone_panel)
    corners = mesh.places[mesh.bricks]
    return mesh, np.prod(corners[:, 6] - corners[:, 0], axis=1) / (1000 * mesh.spans)


@pytest.mark.parametrize("shape", ["tee", "angle", "flat", "bulb"])
@pytest.mark.parametrize("spacing", [250, 300])
def test_the_mesh_is_one_body_with_as_much_metal_as_the_panel(deck, shape, spacing):
    mesh, areas = volumes(deck, stiffener_shape=shape, spacing=spacing)
    mass = (2.66 * areas[~mesh.in_stiffener].sum() + 2.7 * areas[mesh.in_stiffener].sum()) / spacing
    assert mass == pytest.approx(evaluate(deck, stiffener_shape=shape, spacing=spacing).mass.item())
    assert areas.min() > 0
    reached = mesh.bricks[0]
    for _ in range(100):
        reached = np.unique(mesh.bricks[np.isin(mesh.bricks, reached).any(axis=1)])
    assert len(reached) == len(mesh.places)


@pytest.mark.parametrize("sizes", [HAT, HAT | {"construction": "welded"}, DOUBLE_SKIN])
def test_the_mesh_of_a_closed_shape_has_its_metal_and_its_softened_zones(sizes):
    """Each brick's section is a trapezium. A seam has 2 × 25 mm of each skin in 600, and a welded hat has two feet."""
    panel = one_design(plank(sizes, plank_width=600, transverse_weld="none"), {}).lone_panel
    mesh = mesh_of(panel)
    corners = mesh.places[mesh.bricks]
    widths = (corners[:, 3, 1] - corners[:, 0, 1] + corners[:, 7, 1] - corners[:, 4, 1]) / 2
    areas = widths * np.ptp(corners[..., 2], axis=1) * np.ptp(corners[..., 0], axis=1) / (1200 * mesh.width)
    assert areas.min() > 0
    square_ends = 0 if sizes is DOUBLE_SKIN else 35 / 80 * 4**2 / 300  # a crown is as wide as its underside
    assert 2.7 * (areas.sum() - square_ends) == pytest.approx(one(sizes).mass, rel=1e-3)
    if sizes["construction"] == "welded":
        assert areas[mesh.zones == HAZ].sum() == pytest.approx(2 * (50 * 5 + 25 * 3) / 300)
    else:
        skins = 5 if sizes is HAT else 9
        assert mesh.seam_share * areas[mesh.zones == SEAM].sum() == pytest.approx(skins * 50 / 600)


def assert_strength_is_reproduced(file, name, tmp_path):
    panel = pd.read_csv(DATA / file).query("id == @name")
    panel.filter(list(load_study(DATA / "fe_study.toml").inputs)).to_csv(tmp_path / "panel.csv", index=False)
    arguments = "--designs", tmp_path / "panel.csv", "-o", tmp_path, "--format", "csv"
    row = scantling("verify", DATA / "fe_study.toml", *arguments).table().iloc[0]
    assert row.peak_passed
    assert row.fe_strength == pytest.approx(panel.fe_strength.item(), rel=0.01)


@needs_ccx
@pytest.mark.slow
@pytest.mark.parametrize("name", ["hat-21-4", "double-skin-22-4"])
def test_a_plank_of_the_set_is_reproduced(name, tmp_path):
    assert_strength_is_reproduced("fe_planks.csv", name, tmp_path)


@pytest.mark.parametrize(("weld", "crossing"), [("none", 0), ("ends", 0.05), ("mid-span", 0.05)])
def test_the_haz_runs_along_the_stiffener_and_across_at_a_weld(deck, weld, crossing):
    mesh, areas = volumes(deck, transverse_weld=weld)
    along, whole = 50 * 6 + 25 * 4, 300 * 6 + 64 * 4 + 40 * 6
    assert areas[mesh.zones == HAZ].sum() == pytest.approx(along + crossing * (whole - along))


@pytest.mark.parametrize(
    ("stress", "passed"), [([50, 90, 100, 99], True), ([50, 90, 100, 100], False), ([1e-9, -1e-9], False), ([], False)]
)
def test_a_peak_is_passed_only_when_the_load_has_fallen(stress, passed):
    assert has_passed_its_peak(np.array(stress)) == passed


@needs_ccx
@pytest.mark.slow
@pytest.mark.parametrize(("file", "name"), [("fe_panels.csv", "P04"), ("fe_yard_panels.csv", "Y1-7")])
def test_a_panel_of_the_reference_set_is_reproduced(file, name, tmp_path):
    """Both are CalculiX's. Another program wrote P04's deck. Y1-7, a deep web under a slam, needs the frame's hold."""
    panel = pd.read_csv(DATA / file).query("id == @name")
    panel.filter(["id", *load_study(DATA / "fe_study.toml").inputs]).to_csv(tmp_path / "panel.csv", index=False)
    outcome = scantling(
        "verify", DATA / "fe_study.toml", "--designs", tmp_path / "panel.csv", "-o", tmp_path, "--format", "csv"
    )
    (row,) = outcome.table().to_dict("records")
    assert row["peak_passed"]
    assert row["fe_strength"] == pytest.approx(panel.fe_strength.item(), rel=0.05)
    assert pd.read_csv(tmp_path / "design-1.csv").stress.max() == row["fe_strength"]
    assert "Finite elements give" in (tmp_path / "curves.html").read_text("utf-8")


@needs_ccx
@pytest.mark.slow
def test_a_panel_that_pressure_has_dished_can_still_be_shortened(tmp_path):
    """With a first increment of the usual size, CalculiX diverges on this one before it bears any load."""
    assert_strength_is_reproduced("fe_craft_panels.csv", "yard-1-68", tmp_path)


@needs_ccx
@pytest.mark.slow
def test_a_panel_is_taken_to_failure_under_pressure(tmp_path):
    """A plate of 248 by 1,000 mm on stout stiffeners, against a roof of yield lines that does not harden or stretch."""
    sizes = {"plate_thickness": 4, "spacing": 256, "span": 1000, "stiffener_height": 140, "web_thickness": 8}
    arguments = *set_flags(sizes | {"still_water": 0, "companion_load": 0}), "-o", tmp_path, "--format", "csv"
    row = scantling("verify", DECK, "--pressure", *arguments).table().iloc[0]
    assert (row.fe_state, row["mode"], row.load) == ("plate-set", "plate-set", 0)
    by_lines = 6e3 * 1.155 * (144 + 215) / (62 * ((3 + 0.248**2) ** 0.5 - 0.248)) ** 2
    assert by_lines < row.fe_pressure < 1.3 * by_lines
    assert 0.8 < row.ratio < 1.08
    assert pd.read_csv(tmp_path / "design-1.csv").query("pressure == 0").plate_deflection.max() > 0.02 * 256
    assert "plate-set" in (tmp_path / "curves.html").read_text("utf-8")


@pytest.mark.parametrize(
    ("rows", "expected"),
    [
        ([[0, 0, 0], [100, 2, 0.4], [0, 0.5, 0.1], [400, 4, 1], [0, 2, 0.2]], (200, "plate-set")),
        ([[0, 0, 0], [100, 1, 1], [0, 0.1, 0.25], [800, 2, 4], [0, 1.1, 2]], (400, "stiffener-set")),
        ([[0, 0, 0], [100, 0.1, 0.1], [200, 0.2, 0.3], [210, 0.2, 0.9]], (210, "collapse")),
        ([[0, 0, 0], [100, 0.1, 0.1], [200, 0.2, 0.2]], (200, "not reached")),
    ],
)
def test_failure_is_where_a_set_first_reaches_its_limit(rows, expected):
    """Between two stages the set is a power of the pressure: here its first."""
    assert failure_of(np.array(rows, float)) == pytest.approx(expected)


@needs_ccx
def test_a_run_that_is_cut_short_is_reported_as_a_lower_bound(tmp_path, monkeypatch):
    monkeypatch.setattr("scantling.explorer.verification.calculix._LONGEST_SECONDS", 1)
    outcome = scantling("verify", DECK, "-o", tmp_path, "--format", "csv")
    assert not outcome.table().peak_passed.item()
    assert "never passed its peak" in outcome.err


def test_decks_along_a_front_are_written_without_calculix(deck_store, tmp_path, monkeypatch):
    monkeypatch.setenv("PATH", "")
    outcome = scantling("verify", DECK, "--front", deck_store, "--count", 3, "-o", tmp_path)
    assert (outcome.code, "ccx is not installed" in outcome.err) == (0, True)
    assert len({path.read_text() for path in tmp_path.glob("design-*.inp")}) == 3


def test_a_design_that_cannot_be_built_is_refused(tmp_path):
    outcome = scantling("verify", DECK, *set_flags({"corrosion": 9}), "-o", tmp_path / "out")
    assert (outcome.code, "cannot be built" in outcome.err, (tmp_path / "out").exists()) == (2, True, False)
