"""A store of every format opens whole. The stores in tests/data are never rewritten."""

import json
import shutil
import subprocess
import sys

import pytest
import xarray as xr

from scantling.explorer import InputError, ScantlingWarning, evaluate, pareto_front
from scantling.explorer.evaluation import evaluator as evaluator
from scantling.explorer.store.store import FORMAT_VERSION, Store
from scantling.explorer.structures.parts.kinds import outputs_of
from scantling.explorer.study_file import builder as builder
from scantling.explorer.variables.outputs import Output
from scantling.models.materials.library import HEAT_TREATED
from support import DATA, ROOT, scantling


@pytest.fixture(params=range(1, FORMAT_VERSION + 1))
def store(request, tmp_path):
    return shutil.copytree(DATA / f"store-format-{request.param}.zarr", tmp_path / "old.zarr")


def format_of(store):
    return json.loads((store / "zarr.json").read_text("utf-8"))["attributes"]["format_version"]


def test_the_front_is_the_one_that_was_stored(store):
    """The masses follow from the sizes. The indices are those in the store, whatever the models now say."""
    front = pareto_front(store).query("stiffener_bow == 0.001")
    stiffener = 2.7 * (64 * 4 + 40 * 6) / 300
    assert list(front.mass) == pytest.approx([t * density + stiffener for t in (4, 6) for density in (2.66, 2.7)])
    stored = {1: [2.82, 3.06, 4.32, 4.75], 2: [2.48, 2.86, 4.05, 4.50], 3: [2.48, 2.86, 4.05, 4.50]}[format_of(store)]
    assert list(front.beta_ultimate) == pytest.approx(stored, abs=0.005)


def test_format_2_has_shards_chosen_outputs_and_a_list_near_the_front(monkeypatch):
    monkeypatch.setattr("scantling.explorer.store.store.RESULTS_DIGEST", "of a later release")
    path = DATA / "store-format-2.zarr"
    swept, near = (xr.open_zarr(path, group=group).load() for group in ("sweep", "near_front"))
    assert (swept.cost.encoding["shards"], "fatigue_life" in swept, near.sizes["design"]) == ((1, 2, 2), False, 8)
    assert sorted(pareto_front(path).fatigue_life) == sorted(near.fatigue_life.to_numpy())


def test_only_an_earlier_format_says_that_a_newer_check_exists(store):
    assert ("a newer check exists" in scantling("front", store).err) == (format_of(store) < 3)


def test_a_store_whose_study_would_now_be_refused_keeps_its_numbers_and_its_feasibility(tmp_path):
    """Its particulars contradict its two hulls, its side has no location, and its bottom's stiffeners are outside."""
    store = shutil.copytree(DATA / "store-format-2-classed.zarr", tmp_path / "old.zarr")
    with pytest.warns(ScantlingWarning, match="a newer check exists"):
        front = pareto_front(store)
    assert list(front.mass) == pytest.approx([511.598877, 535.538879])
    assert list(front.class_utilization) == pytest.approx([0.914543] * 2, abs=1e-6)
    assert list(front.fatigue_life) == pytest.approx([524.17548, 570.5282])
    study = Store.open(store).study
    assert (study.goals.constraints, study.stock.materials["yard-alloy"].family) == ({}, HEAT_TREATED)
    again = evaluate(study, **{"bottom.plate_thickness": 6, "deck.plate_thickness": 4}).iloc[0]
    assert (again.mass, again.neutral_axis, again.fatigue_life) == pytest.approx((511.598877, 2.089134, 524.17548))
    assert scantling("report", store, "-o", tmp_path / "old.html").code == 0
    page = (tmp_path / "old.html").read_text("utf-8")
    assert all(words in page for words in ("a newer check exists", "side, for want of location"))


def test_a_store_of_a_later_format_is_refused(store):
    root = json.loads((store / "zarr.json").read_text("utf-8"))
    root["attributes"]["format_version"] = FORMAT_VERSION + 1
    (store / "zarr.json").write_text(json.dumps(root), "utf-8")
    with pytest.raises(InputError, match="upgrade to open it"):
        pareto_front(store)


@pytest.mark.parametrize("group", ["sweep", "search"])
def test_plain_xarray_reads_every_array(store, group):
    results = xr.open_zarr(store, group=group, consolidated=False).load()
    assert int(results.feasible.sum()) == 8
    assert results.mass.attrs["units"] == "kg/m²"


def test_the_report_is_written(store, tmp_path):
    assert scantling("report", store, "-o", tmp_path / "old.html").code == 0
    assert f"A store of format {format_of(store)}" in (tmp_path / "old.html").read_text("utf-8")


def test_a_section_with_catalogues_rules_and_a_worst_case_opens_whole(tmp_path):
    store = shutil.copytree(DATA / "store-format-1-section.zarr", tmp_path / "old.zarr")
    front = pareto_front(store)
    assert set(front["deck.profile"]) == {"Die 17", "HP80x5"}
    assert set(front["deck.stiffener_height"]) == {80}
    assert (front.rule_violation == 0).all()
    assert len(xr.open_zarr(store, group="search", consolidated=False).load().mass) == 6
    assert scantling("report", store, "-o", tmp_path / "old.html").code == 0


def test_a_store_whose_section_was_held_at_a_gentle_turn_opens_with_a_warning(tmp_path):
    store = shutil.copytree(DATA / "store-format-1-section.zarr", tmp_path / "old.zarr")
    with pytest.warns(ScantlingWarning) as caught:
        masses, root = pareto_front(store).mass, json.loads((store / "zarr.json").read_text("utf-8"))
    assert not any("every point" in str(warning.message) for warning in caught)
    deck = next(strake for strake in root["attributes"]["study"]["strakes"] if strake["panel"] == "deck")
    deck["points"].insert(1, [0, deck["points"][0][1] + 30])
    (store / "zarr.json").write_text(json.dumps(root), "utf-8")
    with pytest.warns(ScantlingWarning, match="took every point, seam and free edge of the section for a support"):
        assert list(pareto_front(store).mass) == list(masses)
    assert scantling("report", store, "-o", tmp_path / "old.html").code == 0
    assert "so they may be too high" in (tmp_path / "old.html").read_text("utf-8")


@pytest.mark.parametrize("name", ["store-format-1", "store-format-1-section"])
def test_a_released_store_opens_after_an_output_is_added(name, tmp_path, monkeypatch):
    store = shutil.copytree(DATA / f"{name}.zarr", tmp_path / "old.zarr")
    before, added = pareto_front(store), {"later": Output("later", "A later output", "", "")}
    monkeypatch.setattr(builder, "PANEL_OUTPUTS", {**builder.PANEL_OUTPUTS, **added})
    monkeypatch.setattr(builder, "outputs_of", lambda parts: {**outputs_of(parts), **added})
    monkeypatch.setattr(evaluator, "with_custom_outputs", lambda *given: given[-1] | {"later": given[-1]["mass"]})
    assert pareto_front(store).equals(before)
    assert scantling("report", store, "-o", tmp_path / "old.html").code == 0


def test_results_of_eurocode_9s_draft_keep_their_edition():
    """Format 2 called the draft `eurocode9`. Only the 2007 code holds a welded end to the HAZ's 125 MPa."""
    store = DATA / "store-format-2-eurocode.zarr"
    with pytest.warns(ScantlingWarning, match="a newer check exists"):
        front, study = pareto_front(store).query("plate_thickness == 6"), Store.open(store).study
    stored = front.set_index("strength_method").ultimate_strength.to_dict()
    assert stored == pytest.approx({"eurocode9-1998": 135.9432, "eurocode9": 125})
    assert list(evaluate(study, plate_thickness=6).ultimate_strength) == pytest.approx(list(stored.values()))


def test_a_store_that_has_lost_an_objective_is_damaged(store):
    shutil.rmtree(store / "search" / "beta_ultimate")
    with pytest.raises(
        InputError, match="its search/beta_ultimate is missing or damaged; run the study again with --overwrite"
    ):
        pareto_front(store)


def test_a_stores_digest_covers_the_explorer(tmp_path):
    for package in ("models", "explorer"):
        shutil.copytree(ROOT / package, tmp_path / "copied" / package, ignore=shutil.ignore_patterns("__pycache__"))

    def digest():
        script = "from copied.explorer.version import RESULTS_DIGEST; print(RESULTS_DIGEST)"
        return subprocess.check_output([sys.executable, "-c", script], cwd=tmp_path)

    before = digest()
    with (tmp_path / "copied/explorer/structures/safety_indices.py").open("a") as source:
        source.write("# changed")
    assert digest() != before
