"""The indices against pressure and shear, and of the whole system: against OpenTURNS and plain Monte Carlo."""

import math

import numpy as np
import openturns as ot
import pandas as pd
import pytest
from class_support import ENFORCED, FERRY, PATROL, PILOT, clauses, hull, lone_panel, quietly, row
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import stats

from scantling.explorer import InputError, design_points, evaluate, load_study, pareto_front, recommend, sweep
from scantling.models.limit_states.measured import GIRDER_ERRORS, PANEL_ERRORS
from scantling.models.probability.series import Mode, series_index
from support import CASES, DECK, EXAMPLES, loads_of, scantling

LOADS = {"loads": {"still_water": 150, "wave_scale": 16, "wave_shape": 1.26, "wave_cycles": 3.2e7}}
LARGEST = (math.log(1e4) + np.euler_gamma) / -math.log(0.00368)  # of 10,000 exponential impacts, over the design one
SPREAD = math.pi / 6**0.5 / (math.log(1e4) + np.euler_gamma)


def lognormal(cov, mean=1.0):
    return ot.LogNormalMuSigma(mean, mean * cov).getDistribution()


def gumbel(cov):
    return ot.GumbelMuSigma(1.0, cov).getDistribution()


def wave_of(loads):
    """The mean and the COV of the largest wave load."""
    logarithm = math.log(loads.wave_cycles)
    mode = loads.wave_scale * logarithm ** (1 / loads.wave_shape)
    spread = mode / (loads.wave_shape * logarithm)
    return mode + np.euler_gamma * spread, math.pi / 6**0.5 * spread / (mode + np.euler_gamma * spread)


def variables(wave_cov=0.1):
    return {
        "strength": ot.Normal(1, 0.08),
        "bending": lognormal(0.2),
        "shear": lognormal(0.2),
        "resistance": lognormal(0.1),
        "still": ot.Normal(1, 0.15),
        "waves": ot.Normal(1, 0.15),
        "wave": gumbel(wave_cov),
        "slam": gumbel(0.3),
        "pressures": lognormal(0.25),
        "pressure": gumbel(SPREAD),
    }


def by_openturns(margin, marginals):
    names = [name for name in marginals if name in margin.replace("*", " ").replace("(", " ").replace(")", " ").split()]
    joint = ot.JointDistribution([marginals[name] for name in names])
    event = ot.ThresholdEvent(
        ot.CompositeRandomVector(ot.SymbolicFunction(names, [margin]), ot.RandomVector(joint)), ot.Less(), 0
    )
    solver = ot.AbdoRackwitz()
    solver.setStartingPoint(joint.getMean())
    analysis = ot.FORM(solver, event)
    analysis.run()
    return analysis.getResult().getGeneralisedReliabilityIndex()


def margins(study, design):
    """A section's limit states in OpenTURNS's syntax, from its loads and capacities alone."""
    loads = loads_of(study)
    wave, cov = wave_of(loads)
    parts = {"sagging": (0.0, loads.sagging_factor * wave), "hogging": (loads.still_water, loads.hogging_factor * wave)}
    demand = {
        way: f"({still} * still + {wave} * waves * wave + {loads.slamming} * slam)"
        for way, (still, wave) in parts.items()
    }
    found = {way: f"{design[f'moment_{way}']} * bending * strength - {demand[way]}" for way in parts}
    greater = max(parts, key=lambda way: sum(parts[way]))
    per_moment = loads.shear_force / (sum(parts[greater]) + loads.slamming)
    found["shear"] = f"{design.shear_capacity} * shear * strength - {per_moment} * {demand[greater]}"
    return found, variables(cov)


def reserve_behind(beta):
    """The reserve that has this index by OpenTURNS."""
    reserves = np.geomspace(0.5, 12, 25)
    betas = [
        by_openturns(f"{reserve} * resistance * strength - pressures * pressure", variables()) for reserve in reserves
    ]
    assert betas[0] < beta < betas[-1]
    return math.exp(np.interp(beta, betas, np.log(reserves)))


@pytest.mark.parametrize("thickness", [3.5, 5, 7, 12])
def test_the_pressure_index_against_openturns(thickness):
    design = evaluate(lone_panel(None, None, LOADS, pressure=90), plate_thickness=thickness).iloc[0]
    margin = f"{design.pressure_capacity} * resistance * strength - {90 * LARGEST} * pressures * pressure"
    assert design.beta_pressure == pytest.approx(by_openturns(margin, variables()), abs=2e-3)


@pytest.mark.parametrize("thickness", [6, 10, 18])
def test_the_shear_index_against_openturns(thickness):
    study = hull(FERRY, 5500, 7000, plate_thickness=thickness)
    design = evaluate(study).iloc[0]
    found, marginals = margins(study, design)
    assert design.beta_shear == pytest.approx(by_openturns(found["shear"], marginals), abs=2e-3)


@pytest.mark.parametrize(
    ("vessel", "half_beam", "depth", "sizes"),
    [
        (FERRY, 5500, 7000, {"plate_thickness": 12, "stiffener_height": 130}),
        (FERRY, 5500, 7000, {"plate_thickness": 16, "stiffener_height": 160, "spacing": 200, "web_thickness": 7}),
        (FERRY, 5500, 7000, {"plate_thickness": 8.5, "stiffener_height": 140, "web_thickness": 6}),
        (
            PATROL | {"beam": 4, "waterline_beam": 4, "depth": 1.8},
            2000,
            1800,
            {"plate_thickness": 8, "stiffener_height": 120, "span": 700},
        ),
    ],
)
def test_the_system_against_monte_carlo(vessel, half_beam, depth, sizes):
    study = hull(vessel, half_beam, depth, **sizes)
    design = evaluate(study).iloc[0]
    found, marginals = margins(study, design)
    found["pressure"] = f"{reserve_behind(design.beta_pressure)} * resistance * strength - pressures * pressure"
    ot.RandomGenerator.SetSeed(1)
    sample = ot.JointDistribution(list(marginals.values())).getSample(1_000_000)
    fails = np.array(ot.SymbolicFunction(list(marginals), list(found.values()))(sample)).min(axis=1) < 0
    assert 1000 < fails.sum() < 999_000
    assert design.beta_system == pytest.approx(-stats.norm.ppf(fails.mean()), abs=0.05)
    parts = {mode: design[f"beta_{mode}"] for mode in found}
    assert design.beta_system < min(parts.values())
    assert design.governing_mode == {"pressure": design.pressure_mode}.get(lowest := min(parts, key=parts.get), lowest)


@given(st.floats(-3, 6), st.floats(-3, 6), st.floats(-0.9, 0.9999))
def test_two_planes_against_scipys_bivariate_normal(first, second, correlation):
    directions = np.array([[1.0, 0.0]]), np.array([[correlation, (1 - correlation**2) ** 0.5]])
    found = series_index(
        [Mode(np.array([beta]), way, np.zeros(1)) for beta, way in zip((first, second), directions, strict=True)]
    )
    both = stats.multivariate_normal([0, 0], [[1, correlation], [correlation, 1]], seed=0).cdf([-first, -second])
    survival = 1 - stats.norm.sf(first) - stats.norm.sf(second) + both
    if 1e-5 < survival < 1 - 1e-7:
        assert found.item() == pytest.approx(stats.norm.ppf(survival), abs=5e-3)
    assert found.item() <= min(first, second)


@pytest.fixture(scope="module")
def ferry():
    return hull(FERRY, 5500, 7000)


@settings(max_examples=15)
@given(thickness=st.floats(2, 30), height=st.floats(30, 300), span=st.floats(300, 3000))
def test_every_index_is_finite_and_the_system_is_never_above_its_least_part(ferry, thickness, height, span):
    design = evaluate(ferry, plate_thickness=thickness, stiffener_height=height, span=span).iloc[0]
    parts = design[["beta_ultimate", "beta_shear", "beta_pressure"]].astype(float)
    assert np.isfinite([*parts, design.beta_system]).all()
    assert design.beta_system <= parts.min()


def test_a_design_gets_the_same_system_index_whatever_loads_the_others_have():
    study, waves = lone_panel(None, None, LOADS, pressure=60, plate_thickness=5), [10, 16, 25]
    alone = [evaluate(study, wave_scale=wave).beta_system.item() for wave in waves]
    assert list(evaluate(study, wave_scale=waves).beta_system) == pytest.approx(alone, abs=1e-6)


def test_a_location_meets_the_rules_pressure_for_each_members_area():
    """The stiffener's area has another pressure, so it is made too stout to have a part in the index."""
    sizes = {"plate_thickness": 5, "stiffener_height": 400, "web_thickness": 25, "flange_thickness": 25}
    placed = lone_panel(PATROL, "bottom", **sizes)
    pressure = row(clauses(placed), "plate_thickness", "slamming").pressure
    tables = {"material_set": "abs", "objectives": {"maximize": "beta_pressure"}}
    plain = lone_panel(None, None, tables, **sizes, pressure=pressure)
    assert evaluate(placed).pressure_mode.item() == "plate-set"
    assert evaluate(placed).beta_pressure.item() == pytest.approx(evaluate(plain).beta_pressure.item(), abs=1e-4)


def test_a_steady_pressure_is_not_raised_as_an_impact_is():
    tank = evaluate(lone_panel(PILOT, "collision-bulkhead", head=6, plate_thickness=3)).iloc[0]
    margin = f"{tank.pressure_capacity} * resistance * strength - 60 * pressures * pressure"
    assert tank.beta_pressure == pytest.approx(by_openturns(margin, variables()), abs=2e-3)


def test_the_users_own_impacts_and_accelerations():
    own = {"uncertainty": {"impacts": 1e6, "impact_exceedance": 1e-6, "impact_shape": 2}}
    design = evaluate(lone_panel(None, None, own, pressure=150)).iloc[0]
    mean = 1 + np.euler_gamma / (2 * math.log(1e6))
    marginals = variables() | {"pressure": gumbel(math.pi / 6**0.5 / (2 * math.log(1e6)) / mean)}
    margin = f"{design.pressure_capacity} * resistance * strength - {150 * mean} * pressures * pressure"
    assert design.beta_pressure == pytest.approx(by_openturns(margin, marginals), abs=2e-3)
    measured = lone_panel(PATROL | {"acceleration": 1.5, "position": 0.5}, "bottom")
    assert loads_of(measured).pressure == pytest.approx(0.1 * 60_000 / (22.5 * 5.2) * 2.5)


def test_a_load_in_the_plane_lowers_the_resistance_to_pressure():
    study = lone_panel(None, None, LOADS, pressure=60, plate_thickness=5)
    assert evaluate(study, companion_load=[0, 0.5, 1]).pressure_capacity.is_monotonic_decreasing
    assert evaluate(study, companion_load=[0, 1]).pressure_capacity.nunique() == 2


@pytest.mark.parametrize("curve", ["by-material", "own"], ids=["one-slope", "with-a-knee"])
def test_the_impacts_damage_is_added_to_the_hull_girders(curve):
    fatigue = {"fatigue": {"sn_curve": curve} | ({"sn_range": 40, "sn_knee_cycles": 1e7} if curve == "own" else {})}
    impacts = {"uncertainty": {"impacts": 2e6}}
    waves, slams, both = (
        evaluate(lone_panel(None, None, fatigue | tables, pressure=90)).iloc[0]
        for tables in (LOADS, impacts, LOADS | impacts)
    )
    assert 1 / both.fatigue_life == pytest.approx(1 / waves.fatigue_life + 1 / slams.fatigue_life)
    heavier = [LOADS["loads"]["wave_scale"] * factor for factor in np.geomspace(1, 3, 60)]
    alone = evaluate(lone_panel(None, None, fatigue | LOADS, pressure=90), wave_scale=heavier)[::-1]
    assert both.beta_fatigue == pytest.approx(
        np.interp(np.log(both.fatigue_life), np.log(alone.fatigue_life), alone.beta_fatigue), abs=2e-3
    )


def test_the_impacts_damage_by_hand():
    """Miner's sum of exponential ranges is n·Γ(4)·scale³/A, and the design curve is two deviations below the mean."""
    design = evaluate(
        lone_panel(None, None, {"uncertainty": {"impacts": 2e6}}, pressure=90), stress_concentration=1
    ).iloc[0]
    damage = 2e6 * 6 * (design.stiffener_utilization * 144 / -math.log(0.00368)) ** 3 / 3.31e11
    deviation = math.log1p(0.53**2) ** 0.5
    assert design.fatigue_life == pytest.approx(20 / damage * math.exp(-2 * deviation - deviation**2 / 2), rel=5e-3)


def test_a_sections_worst_panel_takes_the_impacts_damage():
    plain, slammed = (
        evaluate(hull(PATROL, 3000, 3000, {"uncertainty": given})).iloc[0] for given in ({}, {"impacts": 1e6})
    )
    assert (slammed.fatigue_panel, slammed.beta_fatigue < plain.beta_fatigue - 1) == ("bottom", True)
    assert evaluate(hull(PILOT, 1800, 2000, {"uncertainty": {"impacts": 1e6}})).fatigue_panel.item() == "bottom"


def test_a_study_aims_at_the_system_wherever_it_has_that_index(ferry):
    assert dict(ferry.goals.objectives) == {"mass": 1, "beta_system": -1}
    assert dict(lone_panel(None, None, LOADS, pressure=60).goals.objectives) == {"mass": 1, "beta_system": -1}
    assert dict(lone_panel(None, None, LOADS).goals.objectives) == {"mass": 1, "beta_ultimate": -1}
    assert not evaluate(load_study(DECK)).filter(["beta_pressure", "beta_system"]).size
    assert not evaluate(lone_panel(None, None, pressure=60)).filter(like="beta").size


def test_the_patrol_boats_bottom_has_an_index_against_its_slam():
    study = quietly(load_study, CASES / "small-craft" / "patrol-noloads.toml")
    thin, thick = quietly(
        evaluate, study, plate=["PL-4", "PL-8"], profile="EX-4440", span=600, spacing=250
    ).beta_pressure
    assert thin < 2 < thick < 6


def test_each_limit_state_is_explained(ferry):
    points, design = quietly(design_points, ferry), evaluate(ferry).iloc[0]
    betas = points.groupby("limit_state").beta.first()
    for state in ("shear", "pressure", "system"):
        assert betas[state] == pytest.approx(design[f"beta_{state}"], abs=2e-3)
    assert "shear_model" in set(points.query("limit_state == 'shear'").variable)


def test_validated_takes_each_methods_own_error(tmp_path):
    methods = ["multi-mode", "herzog"]
    study = lone_panel(None, None, LOADS | {"uncertainty": {"strength_model": "validated"}}, strength_method=methods)
    swept = sweep(study, tmp_path / "s.zarr").beta_ultimate
    for method in methods:
        given = {
            "uncertainty": {"strength_model": dict(zip(("mean", "cov"), PANEL_ERRORS[method, "welded"], strict=True))}
        }
        expected = evaluate(lone_panel(None, None, LOADS | given, strength_method=method)).beta_ultimate.item()
        assert float(swept.sel(strength_method=method)) == pytest.approx(expected, rel=1e-6)
    of_section = evaluate(
        hull(FERRY, 5500, 7000, {"uncertainty": {"strength_model": "validated"}})
    ).beta_ultimate.item()
    means, covs = zip(PANEL_ERRORS["multi-mode", "welded"], GIRDER_ERRORS["panel-strength"], strict=True)
    error = {"mean": min(means), "cov": max(covs)}
    assert (
        of_section == evaluate(hull(FERRY, 5500, 7000, {"uncertainty": {"strength_model": error}})).beta_ultimate.item()
    )


@pytest.mark.parametrize(
    ("tables", "message"),
    [
        ({"uncertainty": {"strength_model": "measured"}}, 'is "validated", or a table'),
        ({"uncertainty": {"impacts": 1e5}}, "no panel has a pressure"),
        ({"constraints": {"beta_pressure": {"min": 2}}}, "needs a panel with a pressure"),
        ({"uncertainty": {"slamming": {"correlation": {"lifetime_pressure": 0.5}}}}, "never meet"),
    ],
)
def test_bad_input_names_its_cause(tables, message):
    with pytest.raises(InputError, match=message):
        lone_panel(None, None, LOADS | tables)


SIZES = {
    "plate_thickness": [3, 4, 5, 6, 7, 8, 10, 12],
    "stiffener_height": [80, 100, 130, 160],
    "web_thickness": [4, 6, 8],
}


@pytest.fixture(scope="module")
def stores(tmp_path_factory):
    """Of a bottom with class enforced, and without."""
    folder = tmp_path_factory.mktemp("targets")
    for name, tables in (
        ("class", {"constraints": ENFORCED}),
        ("free", {"constraints": {"class_utilization": {"max": 100}}}),
    ):
        sweep(lone_panel(PATROL, "bottom", tables, **SIZES, spacing=[200, 250, 300]), folder / name)
    return folder / "class", folder / "free"


def answer(store, target):
    return quietly(recommend, store, target).query("question == 'target'").iloc[0]


def test_a_published_target_is_taken_over_the_service_life(stores):
    index = stats.norm.ppf(stats.norm.cdf(3.7) ** 20)
    pd.testing.assert_series_equal(answer(stores[0], "JCSS-minor"), answer(stores[0], index))
    assert (
        f"{index:.2f} (jcss-minor: 3.7 in 1 year, over 20 years)"
        in scantling("recommend", stores[0], "--target", "jcss-minor").out
    )
    outcome = scantling("recommend", stores[0], "--target", "lloyds")
    assert (outcome.code, "class, jcss-minor" in outcome.err) == (2, True)


def test_as_safe_as_the_class_minimum_may_be_lighter_than_it(stores):
    least, free = pareto_front(stores[0]).iloc[0], pareto_front(stores[1])
    assert answer(stores[0], "class").mass == least.mass
    assert answer(stores[1], "class").mass == free[free.beta_system >= least.beta_system].mass.min() <= least.mass


def test_run_names_the_class_minimum_and_the_report_has_its_table(tmp_path):
    small = ["--set", "flange_width=30", "--set", "web_thickness=4", "--set", "flange_thickness=4"]
    outcome = scantling("run", EXAMPLES / "class-deck.toml", "-o", tmp_path / "deck.zarr", *small)
    said, front = " ".join(outcome.out.split()), pareto_front(tmp_path / "deck.zarr")
    least, safe = front.iloc[0], front[front.beta_system >= 2.854].iloc[0]
    assert f"Mass {safe.mass:.2f} kg/m²" in said
    assert f"Class minimum {least.mass:.2f} kg/m², at an index of {least.beta_system:.2f}" in said
    assert f"This design has {safe.mass / least.mass - 1:.1%} more mass" in said
    within = front[front.mass.between(safe.mass, safe.mass + 1)]
    assert f"The next 1 kg/m² buys {np.ptp(within.beta_system):.2g} of system safety index" in said
    report = (tmp_path / "deck.html").read_text("utf-8")
    assert all(words in report for words in ("3-2-3/1.3.3", "Order list", "Not checked: ", "Class minimum"))
