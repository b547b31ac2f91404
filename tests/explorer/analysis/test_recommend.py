import json

import numpy as np
import pytest

from scantling.explorer import InputError, evaluate, load_study, pareto_front, recommend, sweep
from scantling.explorer.analysis.findings import findings_of
from scantling.explorer.analysis.targets import read_target
from scantling.explorer.store.store import Store
from scantling.optimizers import optimize
from support import DECK, SMALL, brute_force_front, scantling, set_flags


@pytest.fixture(scope="module")
def lightest_at_4(deck, deck_store):
    """The least mass with an index of 4, picked from every design by plain xarray."""
    results = sweep(deck, deck_store)
    return float(results.mass.where(results.feasible & (results.beta_ultimate >= 4)).min())


def test_the_answers_are_those_of_a_look_at_every_design(deck, deck_store, lightest_at_4):
    answers = recommend(deck_store, target=4).set_index("question")
    assert answers.mass["target"] == lightest_at_4
    assert answers.saving["target"] == pytest.approx(1 - lightest_at_4 / evaluate(deck).mass.item())
    assert "the smallest spacing (180 mm)" in answers.on_bounds["target"]
    assert "beta_ultimate at least 2.5" in answers.active["lightest"]
    assert answers.active["knee"] == ""

    front = pareto_front(deck_store)
    chord = np.interp(front.mass, *front.iloc[[0, -1]][["mass", "beta_ultimate"]].to_numpy().T)
    assert answers.mass["knee"] == front.mass[(front.beta_ultimate - chord).idxmax()]


def test_a_constraint_that_one_step_would_break_is_active(client, tmp_path):
    """With 70 kPa on 200 mm, the plate's utilization is 0.61 at 4 mm and 1.08 at 3 mm."""
    changes = SMALL | {"pressure": 70, "constraints.plate_utilization.max": 0.9}
    sweep(load_study(DECK, changes), tmp_path / "s.zarr", client=client)
    lightest = recommend(tmp_path / "s.zarr").set_index("question").loc["lightest"]
    assert (lightest.plate_thickness, lightest.spacing) == (4, 200)
    assert "plate_utilization at most 0.9" in lightest.active


def test_a_target_out_of_reach_gives_the_safest(deck_store):
    (nearest,) = recommend(deck_store, target=20).query("question == 'nearest'").to_dict("records")
    assert (nearest["beta_ultimate"], nearest["excluded_by"]) == (
        pareto_front(deck_store).beta_ultimate.max(),
        "the target of 20",
    )


@pytest.mark.parametrize("job", [sweep, optimize])
def test_with_nothing_feasible_the_nearest_are_named_with_their_constraint(job, client, tmp_path):
    job(load_study(DECK, SMALL | {"constraints.beta_fatigue.min": 9}), tmp_path / "s.zarr", client=client)
    nearest = recommend(tmp_path / "s.zarr")
    assert list(nearest.question) == ["nearest"] * 3
    assert set(nearest.excluded_by) == {"beta_fatigue at least 9"}
    assert nearest.plate_thickness.min() == 8


def test_a_front_of_other_objectives_cannot_answer_for_a_target(client, tmp_path):
    sweep(load_study(DECK, SMALL | {"objectives": {"minimize": "mass"}}), tmp_path / "s.zarr", client=client)
    with pytest.raises(InputError, match=r"constraints\.beta_ultimate\.min=4"):
        recommend(tmp_path / "s.zarr", 4)


def test_the_terminal_says_the_same(deck_store, lightest_at_4, tmp_path):
    """By hand, the baseline has 6 mm of plate at 2660 kg/m³, and at each 300 mm a 64 × 4 + 40 × 6 tee at 2700."""
    baseline = 6e-3 * 2660 + 1e-3 * (64 * 4 + 40 * 6) / 300 * 2700
    said = scantling("recommend", deck_store, "--target", 4).words
    assert f"{1 - lightest_at_4 / baseline:.1%} lighter than the baseline" in said
    rows = json.loads(scantling("recommend", deck_store, "--target", 4, "--format", "json").out)
    assert rows == recommend(deck_store, 4).to_dict("records")
    assert (
        "whole front has the smallest spacing" in scantling("sweep", DECK, *set_flags(SMALL), "-o", tmp_path / "s").out
    )


@pytest.mark.parametrize("job", [sweep, optimize])
def test_the_worst_case_is_one_front_that_holds_in_every_scenario(job, client, tmp_path):
    """More pressure is worse for collapse, and a larger wave for fatigue."""
    changes = SMALL | {"pressure": [0, 40], "stress_concentration": [1, 2.2]}
    each = sweep(load_study(DECK, changes), tmp_path / "each.zarr", client=client).load()
    study = load_study(DECK, changes | {"worst_case": True})
    job(study, tmp_path / "worst.zarr", client=client)
    conditions = ["pressure", "stress_concentration"]
    holds = each.feasible.all(conditions).to_numpy()
    costs = np.column_stack(
        [each.mass.max(conditions).to_numpy()[holds], -each.beta_ultimate.min(conditions).to_numpy()[holds]]
    )
    front = pareto_front(tmp_path / "worst.zarr")
    assert (front[["mass", "beta_ultimate"]] * [1, -1]).to_numpy().tolist() == brute_force_front(costs).tolist()
    assert "pressure" not in front
    assert evaluate(study, front[list(study.design_axes)]).feasible.all()
    rival = recommend(tmp_path / "worst.zarr").query("question == 'baseline'")
    assert (
        rival.mass.item()
        == front.mass[front.beta_ultimate >= evaluate(study, **study.baseline).beta_ultimate.min()].min()
    )


@pytest.mark.filterwarnings("ignore::scantling.explorer.ScantlingWarning")
def test_the_class_target_is_found_off_the_front_in_each_scenario(client, tmp_path, monkeypatch):
    """Expected is the index of the lightest design that passes, picked from the arrays by plain pandas."""
    monkeypatch.setattr("scantling.explorer.store.layout._LARGEST_BLOCK", 30)
    vessel = {"length": 24, "beam": 6, "depth": 3, "displacement": 60, "speed": 40, "deadrise": 16}
    panel = {"location": "bottom", "span": 800, "spacing": [200, 250, 300], "plate_thickness": [4, 5, 6, 8]}
    panel |= {"plate_material": "5083-H116", "stiffener_material": "6061-T6", "stiffener_bow": [0.001, 0.004]}
    tables = {
        "vessel": vessel | {"service": "coastal"},
        "panel": panel | {"profile": ["generic-T60x*", "generic-T100x*"]},
        "constraints": {"class_utilization": {"max": 3}},
        "loads": {"still_water": 120, "wave_scale": 16, "wave_shape": 1.26, "wave_cycles": 3.2e7},
    }
    designs = sweep(study := load_study(tables), tmp_path / "s.zarr", client=client).to_dataframe().reset_index()
    passing = designs.query("class_utilization <= 1 and status == 0")
    lightest = passing.sort_values(["mass", study.safety_index], ascending=[True, False]).groupby("stiffener_bow")
    findings = findings_of(Store.open(tmp_path / "s.zarr"))
    assert all(scenario.front.class_utilization.max() > 1 for scenario in findings.scenarios)
    targets = [read_target(findings, scenario, "class").beta for scenario in findings.scenarios]
    assert targets == list(lightest[study.safety_index].first())
    assert targets[0] != targets[1]
