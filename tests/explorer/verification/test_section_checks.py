"""`scantling verify` on a section: by idealised units, by CalculiX, and one panel at a time."""

import re
import signal

import numpy as np
import pandas as pd
import pytest
import shapely

from scantling.explorer import evaluate, load_study
from scantling.explorer.evaluation.designs import one_design
from scantling.explorer.study_file.writer import as_toml
from scantling.explorer.verification.built_panel import built_panel
from scantling.explorer.verification.fe_girders import DATA, built_girder, girder_study
from scantling.models.fe.bricks import BRICK
from scantling.models.fe.section_input import section_input
from scantling.models.fe.section_mesh import section_mesh
from scantling.models.fe.section_walls import wall_pieces
from scantling.models.hull.built_section import SAGGING
from support import DECK, EXAMPLES, known_miss, needs_ccx, scantling, set_flags, start_scantling

BOX = EXAMPLES / "box-girder.toml"
GIRDERS = pd.read_csv(DATA / "fe_girders.csv", index_col="id")
ONE_HAZ = {"haz_width": 25}


def girder_file(name, folder):
    path = folder / "girder.toml"
    path.write_text(as_toml(girder_study(GIRDERS.loc[name].to_dict())), "utf-8")
    return path


def verified(source, folder, *arguments):
    outcome = scantling("verify", source, *arguments, "-o", folder, "--format", "csv")
    return outcome.table().set_index("direction"), outcome.err


def test_a_section_gets_a_row_a_curve_and_an_order_of_failure_in_each_direction(tmp_path):
    study = girder_file("G3", tmp_path)
    rows, said = verified(study, tmp_path, "--method", "isum")
    smith = evaluate(load_study(study)).iloc[0]
    assert rows.predicted.to_dict() == pytest.approx({"sagging": smith.moment_sagging, "hogging": smith.moment_hogging})
    assert rows.moment["sagging"] == pytest.approx(GIRDERS.fe_moment["G3"], rel=0.07)
    assert list(rows.ratio) == pytest.approx(list(rows.predicted / rows.moment))
    assert rows.peak_passed.all()
    for direction, compressed in (("sagging", "deck"), ("hogging", "bottom")):
        curve = pd.read_csv(tmp_path / f"design-1-{direction}-isum.csv")
        failures = pd.read_csv(tmp_path / f"design-1-{direction}-isum-failures.csv")
        assert curve.moment.iloc[-1] < curve.moment.max() == pytest.approx(rows.moment[direction])
        assert failures.curvature.is_monotonic_increasing
        assert compressed in set(failures.panel)
    assert "Verify: 100%" in said


def test_a_deck_that_its_pressure_breaks_is_given_no_moment(tmp_path):
    rows, said = verified(girder_file("G3", tmp_path), tmp_path, *set_flags({"pressure": 900}))
    assert (rows.peak_passed.any(), rows.moment.notna().any(), rows.ratio.notna().any()) == (False, False, False)
    assert "gave way under the pressure alone" in said


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ([DECK, "--method", "isum"], "checks a whole section"),
        ([DECK, "--panel", "deck"], "--panel"),
        ([BOX, "--panel", "dek"], "has no panel 'dek'"),
        ([BOX, "--pressure"], "name it with --panel"),
        ([BOX, "--method", "isum", "--write-only"], "isum has none"),
        ([BOX, "--method", "calculix", *set_flags({"deck.span": 500})], "different spans"),
        ([BOX, "--method", "calculix", *set_flags({"stiffener_shape": "hat", "foot_width": 110})], "closed stiffeners"),
    ],
)
def test_what_a_method_cannot_take_is_refused(arguments, message, tmp_path):
    outcome = scantling("verify", *arguments, "-o", tmp_path / "out")
    assert (outcome.code, message in outcome.err, (tmp_path / "out").exists()) == (2, True, False), outcome.err


def test_a_panel_is_checked_at_its_spacing_as_built(tmp_path):
    """The deck is 3,000 mm wide, so a nominal 310 mm becomes ten bays of 300."""
    changes = ONE_HAZ | {"deck.spacing": 310, "deck.pressure": 12}
    panel = one_design(built_panel(load_study(BOX, changes), {}, "deck"), {}).lone_panel
    assert (panel.spacing, panel.plate_thickness, panel.stiffener_height, panel.pressure) == (300, 6, 70, 12)
    outcome = scantling("verify", BOX, *set_flags(changes), "--panel", "deck", "--write-only", "-o", tmp_path)
    assert outcome.out.split() == [str(tmp_path / "design-1.inp")]


@pytest.mark.parametrize("name", ["G1", "G3"])
def test_a_sections_mesh_has_its_area_and_inertia(name):
    """Against the section's own properties, which count the metal in a joint a little differently."""
    girder = GIRDERS.loc[name].to_dict()
    mesh = section_mesh(wall_pieces(built_girder(girder), lambda _: True))
    whole = evaluate(girder_study(girder)).iloc[0]
    corners = mesh.places[mesh.bricks[0].reshape(-1, 20)[:, [0, 3, 7, 4]]][..., 1:]
    assert not BRICK[[0, 3, 7, 4], 0].any()
    areas = 2 * shapely.area(shapely.polygons(corners))  # only the half is meshed
    inertia = areas.sum() * np.cov(corners[..., 1].mean(axis=1), aweights=areas, ddof=0)
    assert (1e-6 * areas.sum(), 1e-12 * inertia) == pytest.approx((whole.area, whole.inertia), rel=0.01)


def test_the_frame_bears_the_pressures_squeeze():
    """A stretch of 1/D, across or up, does a work of p·a·B·D/D against the pressure. Half of the box is meshed."""
    girder = GIRDERS.loc["G3"].to_dict() | {"pressure": 20}
    loads = section_input(built_girder(girder), SAGGING).text.partition("*CLOAD\n")[2].splitlines()[:4]
    across, _, up, _ = (float(line.split(",")[2]) for line in loads)
    squeeze = 0.02 * girder["span"] * girder["bays_across"] * girder["spacing"] / 2
    assert (across, up) == pytest.approx((squeeze, squeeze), rel=0.02)


@needs_ccx
def test_a_solver_that_is_cut_short_gives_no_moment(tmp_path, monkeypatch):
    monkeypatch.setattr("scantling.explorer.verification.calculix._LONGEST_SECONDS", 2)
    monkeypatch.setattr("scantling.explorer.verification.calculix._PATIENCE", 0)
    rows, said = verified(girder_file("G3", tmp_path), tmp_path, "--method", "calculix")
    assert (rows.peak_passed.any(), rows.moment.notna().any()) == (False, False)
    assert re.search(r"nodes, which take about .*never passed its peak", said, re.DOTALL)


@needs_ccx
@pytest.mark.slow
@pytest.mark.parametrize("name", ["G1", "G3"])
def test_calculix_reproduces_a_reference_girder(name, tmp_path):
    """Another program wrote the reference's decks."""
    rows, _ = verified(girder_file(name, tmp_path), tmp_path, "--method", "calculix")
    assert rows.moment["sagging"] == pytest.approx(GIRDERS.fe_moment[name], rel=0.03)
    assert "Finite elements" in (tmp_path / "curves.html").read_text("utf-8")


def verified_ferry(folder, **changes):
    keys = "spacing", "plate_thickness", "stiffener_height", "web_thickness", "flange_thickness"
    sizes = {"bottom": (400, 12, 180, 6, 6), "side": (400, 9, 60, 4, 4), "deck": (250, 10, 120, 4, 4)}
    design = {f"{name}.{key}": size for name in sizes for key, size in zip(keys, sizes[name], strict=True)}
    return verified(EXAMPLES / "fast-ferry.toml", folder, *set_flags(design | {"span": 800} | changes))


@pytest.fixture(scope="module")
def ferry(tmp_path_factory):
    return verified_ferry(tmp_path_factory.mktemp("ferry"))[0]


@pytest.mark.slow
@pytest.mark.parametrize(
    ("direction", "within"),
    [("sagging", 0.05), known_miss("the units are low on a slammed bottom", "hogging", 0.05), ("hogging", 0.11)],
)
def test_the_ferry_with_its_own_frames_bears_what_is_predicted(ferry, direction, within):
    """The aim is 5%, and 11% is just over the present miss. That bottom is of-hulls-84-6, which is not overrated."""
    assert ferry.ratio[direction] == pytest.approx(1, abs=within)


@pytest.mark.slow
@pytest.mark.timeout(600)
def test_weak_frames_cost_the_ferry_more_than_a_fifth(ferry, tmp_path):
    weak, said = verified_ferry(tmp_path, **{"deck.frame_profile": "T50x3+30x6"})
    assert weak.moment["sagging"] < 0.8 * ferry.moment["sagging"]
    assert re.search(r"in sagging bears \d+% less than predicted", said)


@pytest.mark.slow
def test_ctrl_c_stops_a_long_check(tmp_path):
    """Left alone, the tanker takes minutes."""
    folder = tmp_path / "out"
    with start_scantling("verify", EXAMPLES / "tanker.toml", "-o", folder, "--workers", 1) as command:
        next(line for line in command.stderr if line.startswith("Verify"))
        command.send_signal(signal.SIGINT)
        _, said = command.communicate(timeout=60)
    assert (command.returncode, "Stopped." in said, "Traceback" in said) == (130, True, False), said
    assert not list(folder.glob("*.csv"))
