"""Collette (2005), ch. 4 and 5. Where the print is off, the expected value is that of an independent recomputation."""

import math

import numpy as np
import pandas as pd
import pytest

from scantling.models import butt_weld_life, fit_sn_curve, sn_curve
from scantling.models.fatigue.crack_growth import (
    newman_raju,
    notch_factor,
    paris_integral,
    toe_concentration,
    toe_magnification,
)
from scantling.models.fatigue.sn_curves import _from_mean
from scantling.models.limit_states.fatigue import fatigue
from scantling.models.limit_states.uncertainty import DEFAULT_UNCERTAINTY
from scantling.models.probability.solvers import Solver
from support import DATA

SAMPLER = Solver("importance-sampling")
SCALE_PER_RANGE = 1 / (2 * math.gamma(1 + 3 / 1.26) ** (1 / 3))  # de Souza and Ayyub's S is an equivalent range


def index(method, solver=None, scale=4.7, shape=1.26, cycles=3.2e7, constant=3.31e11, slope=3.0):
    space = fatigue(method, DEFAULT_UNCERTAINTY, _from_mean(constant, slope, 0.53), scale, shape, cycles)
    return (solver or Solver()).indices(space).item()


@pytest.mark.parametrize(
    ("slope", "printed"),
    [
        (None, (1.72, 9.021, 0.326)),
        (3, (3, 11.540, 0.384)),
        (3.5, (3.5, 12.524, 0.431)),
        (4, (4, 13.507, 0.485)),
        (4.5, (4.5, 14.491, 0.547)),
    ],
)
def test_table_26(slope, printed):
    tests = pd.read_csv(DATA / "fatigue_collette_table_25.csv")
    curve = fit_sn_curve(tests.hot_spot_range, tests.cycles, slope=slope)
    assert (curve.slope, curve.log_constant + 2 * curve.log_deviation, curve.log_deviation) == pytest.approx(
        printed, abs=0.005
    )


def test_table_28():
    tests = pd.read_csv(DATA / "fatigue_tveiten.csv")
    assert fit_sn_curve(tests.hot_spot_range, tests.cycles).slope == pytest.approx(3.056, abs=0.001)
    curve = fit_sn_curve(tests.hot_spot_range, tests.cycles, slope=3)
    assert curve.log_constant + 2 * curve.log_deviation == pytest.approx(11.472, abs=0.001)
    curve = fit_sn_curve(tests.hot_spot_range, tests.cycles, slope=3, moments=True)
    assert (curve.mean_constant, curve.cov) == pytest.approx((3.309e11, 0.527), rel=0.002)


@pytest.mark.parametrize(
    ("method", "change", "by_form", "simulated"),
    [
        ("jensen", {}, 1.572, 1.521),
        ("de-souza-ayyub", {"scale": 13.47 * SCALE_PER_RANGE}, 1.550, 1.564),
        ("jensen", {"scale": 2.0}, 4.579, 4.481),
        ("jensen", {"constant": 3.31e12}, 4.314, 4.217),  # the same as ten times the Miner sum
        ("jensen", {"constant": 4e12}, 4.509, 4.410),
        ("jensen", {"cycles": 3e6}, 4.381, 4.285),
    ],
)
def test_tables_30_and_31_as_recomputed(method, change, by_form, simulated):
    assert index(method, **change) == pytest.approx(by_form, abs=0.002)
    assert index(method, SAMPLER, **change) == pytest.approx(simulated, abs=0.01)
    assert index(method, Solver("sorm"), **change) == pytest.approx(simulated, abs=0.02)


@pytest.mark.parametrize(
    ("method", "change", "printed", "error"),
    [
        ("jensen", {"scale": 5.5}, 0.97, -0.1),
        ("jensen", {"shape": 3.0}, 3.12, 0.0),
        ("jensen", {"shape": 1.05}, 0.81, 4.4),
        ("jensen", {"constant": 0.55 * 3.31e11}, 0.79, 2.1),
        ("jensen", {"slope": 3.15}, 0.95, 0.8),
        ("jensen", {"slope": 2.4}, 4.12, -1.0),
        ("jensen", {"constant": 2.25e11}, 1.07, -0.4),
        ("jensen", {"cycles": 6e7}, 0.75, 2.3),
        ("de-souza-ayyub", {"scale": 15.5 * SCALE_PER_RANGE}, 1.04, -1.6),
        ("de-souza-ayyub", {"scale": 7 * SCALE_PER_RANGE}, 4.06, -0.3),
        ("de-souza-ayyub", {"scale": 0.53 * 13.47 * SCALE_PER_RANGE}, 3.57, 11.2),
        ("de-souza-ayyub", {"scale": 13.47 * SCALE_PER_RANGE, "constant": 2.2e12}, 3.97, -0.3),
        ("de-souza-ayyub", {"scale": 13.47 * SCALE_PER_RANGE, "cycles": 5e7}, 1.00, -1.7),
        ("de-souza-ayyub", {"scale": 13.47 * SCALE_PER_RANGE, "cycles": 4.5e6}, 4.05, -0.2),
    ],
)
def test_the_rest_of_table_31(method, change, printed, error):
    """The printed index is his simulation's, and the percentage beside it is FORM's error on that (Eq 57)."""
    assert index(method, **change) == pytest.approx(printed * (1 + error / 100), abs=0.02)


@pytest.mark.parametrize(
    ("hot_spot_range", "printed"),
    [
        (32, [1.46, 1.65, 1.76, 1.77]),
        (18 * 1.19, [2.54, 2.94, 3.21, 3.30]),
        (20 * 1.4, [1.84, 2.10, 2.25, 2.28]),
        (18 * 1.77, [1.47, 1.67, 1.78, 1.79]),
    ],
)
def test_table_34(hot_spot_range, printed):
    ours = [
        index(method, scale=hot_spot_range / 2 / math.gamma(1 + 3 / shape) ** (1 / 3), shape=shape, cycles=2e6)
        for method, shape in [("jensen", 0.8), ("jensen", 1.0), ("jensen", 1.2), ("de-souza-ayyub", 1.0)]
    ]
    assert ours == pytest.approx(printed, abs=0.006)


def test_wirschings_closed_form():
    """β = ln(median life / service) / σ, with σ² = ln((1 + C_Δ²)(1 + C_A²)(1 + C_B²)^(m²))."""
    miner, constant, stress = np.log1p([0.48**2, 0.53**2, 1.01**2 - 1])
    damage = 3.2e7 * 9.4**3 * math.gamma(1 + 3 / 1.26) / sn_curve("aluminium-hot-spot").mean_constant
    exact = (-np.log(damage) - miner / 2 - constant / 2 + 1.5 * stress) / np.sqrt(miner + constant + 9 * stress)
    assert index("wirsching") == pytest.approx(exact, abs=1e-5)


def cycles_by_stepping(stress_range, thickness, steps=4000):
    """Paris's law in small steps of depth, with Table 37's constants: no solver and no interpolation."""
    half_length, cycles, depths = 7.5, 0.0, np.geomspace(0.5, 0.8 * thickness, steps)
    for depth, step in zip(0.5 * (depths[1:] + depths[:-1]), np.diff(depths), strict=True):
        deepest, surface = newman_raju(depth, half_length, thickness)
        magnified = deepest * toe_magnification(depth / thickness), surface * toe_magnification(0.15 / thickness)
        down, along = (1.24e-14 * (stress_range * intensity) ** 4.01 for intensity in magnified)
        half_length, cycles = half_length + step * along / down, cycles + step / down
    return cycles


def test_table_36():
    angles = np.array([30, 45])
    assert toe_concentration(9.5, angles) == pytest.approx([2.451, 2.664], abs=0.001)
    assert notch_factor(9.5, angles) == pytest.approx([1.73, 1.83], abs=0.005)
    start, growth = butt_weld_life(100, 9.5, notch_mean_stress=125)
    assert start == pytest.approx(0.5 * (50 * 1.7254 / (791 - 125)) ** (1 / -0.15), rel=0.001)  # Eq 67
    assert growth == pytest.approx(cycles_by_stepping(100, 9.5), rel=0.005)


def test_growth_with_a_constant_geometry_factor_matches_the_closed_form():
    ours = paris_integral(lambda depth, _: (1.12 * math.sqrt(math.pi * depth),) * 2, 0.5, 2, 8, 4.01)
    assert ours == pytest.approx((0.5**-1.005 - 8**-1.005) / (1.005 * (1.12 * math.pi**0.5) ** 4.01), rel=1e-5)


def test_newman_and_raju_at_their_limits():
    """A long shallow crack is an edge crack, 1.12; a small half-round one has 1.04 · 2/π at its deepest."""
    assert newman_raju(1, 1e6, 1e4)[0] / math.pi**0.5 == pytest.approx(1.12, abs=0.011)
    assert newman_raju(1, 1, 1e4)[0] / math.pi**0.5 == pytest.approx(1.04 * 2 / math.pi, abs=0.001)
    assert newman_raju(1, 1 - 1e-9, 2) == pytest.approx(newman_raju(1, 1, 2), rel=0.005)
