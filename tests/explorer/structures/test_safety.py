"""Fatigue and reliability options, as a study reaches them."""

import math

import numpy as np
import pytest

from scantling.explorer import (
    InputError,
    design_points,
    evaluate,
    load_study,
    safety_over_time,
    strength_scatter,
    sweep,
)
from scantling.models import RandomVariable, buckled_plate_damage, reliability, sn_curve, weibull_damage
from scantling.models.limit_states.fatigue import FATIGUE_METHODS
from scantling.models.probability.solvers import RELIABILITY_METHODS
from support import DECK, EXAMPLES, SMALL, scantling

THICKNESS = (300 * 6 + 64 * 4 + 40 * 6) / 300
GIRDER = EXAMPLES / "box-girder.toml"


@pytest.fixture(scope="module")
def deck():
    return load_study(DECK)


@pytest.mark.filterwarnings("ignore:.*Monte Carlo")
@pytest.mark.parametrize("method", RELIABILITY_METHODS)
def test_a_swept_index_is_the_one_solved_for_that_design_alone(method, tmp_path):
    """Plain sampling needs some 400 failures at an index of 3, for a standard error under the tolerance."""
    samples = 300_000 if method == "monte-carlo" else 20_000
    study = load_study(DECK, SMALL | {"reliability_method": method, "samples": samples})
    design = {name: values[1] for name, values in SMALL.items()} | {"plate_material": "5083-H116"}
    swept = sweep(study, tmp_path / "s.zarr").load()
    alone = design_points(study, **design).groupby("limit_state").beta.first()
    assert np.isfinite(swept.beta_ultimate + swept.beta_fatigue).all()
    assert [swept.sel(design)[f"beta_{name}"].item() for name in alone.index] == pytest.approx(list(alone), abs=0.02)


@pytest.mark.parametrize("curve", ["by-material", "dnv-F"])
@pytest.mark.parametrize("method", FATIGUE_METHODS)
@pytest.mark.parametrize("solver", ["form", "sorm"])
def test_fatigue_worsens_with_stress_by_every_method(deck, method, curve, solver):
    options = {"fatigue_method": method, "sn_curve": curve, "reliability_method": solver}
    designs = evaluate(deck, **options, stress_concentration=np.geomspace(0.1, 50, 40).tolist())
    assert (np.diff(designs[["beta_fatigue", "fatigue_life"]], axis=0) < 0).all()
    assert designs.beta_fatigue.iloc[-1] < 0 < designs.beta_fatigue.iloc[0]


def test_a_custom_curve_equals_the_library_one_that_it_describes(deck):
    custom = evaluate(deck, sn_curve="own", sn_range=(10**12.164 / 2e6) ** (1 / 3), sn_knee_cycles=1e7)
    damage = weibull_damage(sn_curve("dnv-D"), amplitude_scale=16 / THICKNESS, shape=1.26, cycles=3.2e7)
    assert custom.fatigue_life[0] == pytest.approx(20 / damage)


def test_goodman_charges_tension_only(deck):
    lives = evaluate(deck, tensile_strength=275, still_water=[-150, 0, 150], stress_concentration=1.4).fatigue_life
    plain = evaluate(deck, stress_concentration=1.4).fatigue_life[0]
    assert list(lives / plain) == pytest.approx([(1 - 1.4 * 150 / THICKNESS / 275) ** 3, 1, 1])


@pytest.mark.parametrize(("plate_thickness", "wave_scale"), [(6, 16), (3, 16), (2.5, 4)])
def test_a_plate_that_buckles_in_service_has_uedas_damage(deck, plate_thickness, wave_scale):
    """Against the fine sum of the public function, which tests/validation checks."""
    design = {"plate_thickness": plate_thickness, "wave_scale": wave_scale, "still_water": 0, "stress_concentration": 1}
    curve, critical = sn_curve("aluminium-hot-spot"), 4 * math.pi**2 * 70_000 / 10.92 * (plate_thickness / 300) ** 2
    scale = wave_scale / (THICKNESS - 6 + plate_thickness)
    damages = buckled_plate_damage(
        curve, curve, buckling_stress=critical, amplitude_scale=scale, shape=1.26, cycles=3.2e7
    )
    assert evaluate(deck, plate_buckling="accept", **design).fatigue_life[0] == pytest.approx(
        20 / max(damages), rel=0.01
    )


def test_a_plate_that_is_always_buckled_doubles_its_range(deck):
    lives = evaluate(deck, plate_thickness=3, still_water=600, plate_buckling=["forbid", "accept"]).fatigue_life
    assert lives.max() / lives.min() == pytest.approx(8, rel=0.01)


def test_slamming_and_correlation_against_the_limit_state_written_out():
    study = load_study(DECK, {"slamming": 60, "wave.cov": 0.05, "wave.correlation.slamming": 0.6})
    design, log_cycles = evaluate(study).iloc[0], math.log(3.2e7)
    variables = {
        "model": RandomVariable("lognormal", 1, cov=0.2),
        "strength": RandomVariable("normal", design.ultimate_strength * THICKNESS, cov=0.08),
        "still": RandomVariable("normal", 150, cov=0.15),
        "error": RandomVariable("normal", 1, cov=0.15),
        "wave": RandomVariable(
            "gumbel", 16 * log_cycles ** (1 / 1.26) * (1 + np.euler_gamma / 1.26 / log_cycles), cov=0.05
        ),
        "slam": RandomVariable("gumbel", 60, cov=0.3),
    }

    def margin(model, strength, still, error, wave, slam):
        return model * strength - still - error * wave - slam

    assert design.beta_ultimate == pytest.approx(
        reliability(margin, variables, correlation={("slam", "wave"): 0.6}).beta, abs=1e-4
    )


def test_the_sagging_factor_acts_in_sagging_alone():
    study = load_study(GIRDER, {"haz_width": 25})
    plain, raised, rougher = (
        evaluate(study, **changes).iloc[0] for changes in ({}, {"sagging_factor": 1.5}, {"wave_scale": 600})
    )
    assert (raised.beta_sagging, raised.beta_hogging, raised.beta_fatigue) == (
        rougher.beta_sagging,
        plain.beta_hogging,
        plain.beta_fatigue,
    )


@pytest.mark.parametrize(
    ("overrides", "message"),
    [
        ({"sn_curve": "own"}, "sn_range: is needed"),
        ({"fatigue_method": "initiation-propagation", "plate_material": "AH36"}, "aluminium only"),
        ({"wave.correlation.miner_sum": 0.5}, "never meet"),
        (
            {"wave.correlation": {"slamming": 0.9, "still_water": 0.9}, "slamming.correlation.still_water": -0.9},
            "contradict",
        ),
    ],
)
def test_options_that_do_not_fit_together(overrides, message):
    with pytest.raises(InputError, match=message):
        load_study(DECK, overrides)


def test_safety_falls_with_the_years_to_that_of_the_whole_life(deck):
    history = scantling("reliability", DECK, "--over-time", "--format", "csv").table().set_index("years")
    assert (history.diff().dropna() < 0).all(axis=None)
    assert list(history.loc[20]) == pytest.approx(list(evaluate(deck).loc[0, list(history)]))
    with pytest.raises(InputError, match="years"):
        safety_over_time(deck, [0])


def test_partial_factors_bring_a_design_to_its_limit(deck):
    factor = scantling("reliability", DECK, "--format", "csv").table().set_index("variable").partial_factor
    wave = 16 * math.log(3.2e7) ** (1 / 1.26) * (1 + np.euler_gamma / 1.26 / math.log(3.2e7))
    capacity = factor.strength_model * factor.strength * evaluate(deck).ultimate_strength[0] * THICKNESS
    assert capacity == pytest.approx(150 * factor.still_water + wave * factor.wave * factor.wave_model)


def test_a_sample_of_the_scatter_is_that_design_evaluated(deck):
    built = strength_scatter(deck, thickness_cov=0.03, proof_cov=0, distortion_cov=0.3, samples=2500)
    again = evaluate(deck, built.filter(list(deck.inputs)))
    assert list(built.ultimate_strength) == pytest.approx(list(again.ultimate_strength))
    assert built.plate_thickness.is_unique
    assert (built.plate_thickness.mean(), built.plate_thickness.std()) == pytest.approx((6, 0.18), rel=0.05)


def test_scatter_of_the_proof_stress_reaches_a_section():
    study = load_study(GIRDER, {"haz_width": 25})
    built = strength_scatter(study, thickness_cov=0, proof_cov=0.05, distortion_cov=0, samples=200)
    changes, last = {"haz_width": 25}, built.iloc[-1]
    for panel, alloy in (("deck", "6082-T6"), ("shell", "5083-H116")):
        for part in ("plate", "stiffener"):
            nominal = study.stock.materials[alloy]
            factor = last[f"{panel}.{part}_proof_stress"] / nominal.proof_stress
            stresses = {key: factor * value for key, value in nominal._asdict().items() if key.endswith("proof_stress")}
            changes |= {
                f"materials.{panel}-{part}": {"like": alloy} | stresses,
                f"{panel}.{part}_material": f"{panel}-{part}",
            }
    assert evaluate(load_study(GIRDER, changes)).moment_sagging[0] == pytest.approx(last.moment_sagging)
    flags = ["--thickness-cov", 0, "--proof-cov", 0.05, "--distortion-cov", 0, "--samples", 200, "--format", "csv"]
    summary = scantling("scatter", GIRDER, "--set", "haz_width=25", *flags).table()
    assert summary["mean"][0] == pytest.approx(built.moment_sagging.mean())
