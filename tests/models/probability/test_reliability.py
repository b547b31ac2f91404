"""The four solvers on limit states with known answers."""

import json
import math

import numpy as np
import openturns as ot
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import integrate, stats

from scantling.models import ConvergenceError, RandomVariable, reliability
from scantling.models.probability.solvers import RELIABILITY_METHODS
from support import outside_set

UNIT = RandomVariable("normal", 0, std=1)
SEVERAL_POINTS = ["RP28", "RP33", "RP35", "RP53", "RP55", "Four-branch serial system"]
ONE_POINT = ["RP8", "RP14", "RP22", "RP107", "R-S", "Axial stressed beam"]


def benchmark(name):
    problems = json.loads(outside_set("reliability_benchmarks.json").read_text())["problems"]
    problem = next(listed for listed in problems if listed["name"] == name)
    variables = {}
    for marginal in problem["marginals"]:
        if "lower" in marginal:
            marginal |= {
                "mean": (marginal["lower"] + marginal["upper"]) / 2,
                "std": (marginal["upper"] - marginal["lower"]) / 12**0.5,
            }
        variables[marginal["variable"]] = RandomVariable(
            marginal["distribution"].removesuffix("_max"), marginal["mean"], std=marginal["std"]
        )
    names = {key: getattr(np, key) for key in ("sqrt", "exp", "sin", "pi")}
    names["min"] = lambda *parts: np.minimum.reduce(np.broadcast_arrays(*parts))

    def limit_state(**x):
        return eval(problem["limit_state"].replace("^", "**"), names, x) - problem["threshold"]

    return problem, limit_state, variables


@pytest.mark.filterwarnings("ignore:the limit state has")
@pytest.mark.parametrize("name", ONE_POINT + SEVERAL_POINTS)
@pytest.mark.parametrize("method", ["monte-carlo", "importance-sampling"])
def test_samplers_are_within_three_standard_errors(name, method):
    problem, *arguments = benchmark(name)
    if method == "monte-carlo" and problem["reference_beta"] > 3.4:
        with pytest.warns(RuntimeWarning, match="too few for Monte Carlo"):
            assert reliability(*arguments, method=method).method == "importance-sampling"
        return
    found, check = reliability(*arguments, method=method, samples=1_000_000), problem["independent_check"]
    error = np.ptp(stats.norm.sf(found.interval)) / (2 * 1.96)
    assert found.method == method
    assert abs(found.probability - check["probability"]) < 3 * math.hypot(error, check.get("standard_error", 0))


@pytest.mark.filterwarnings("error::RuntimeWarning")
@pytest.mark.parametrize("name", ONE_POINT)
def test_form_agrees_with_openturns(name):
    problem, limit_state, variables = benchmark(name)
    kinds = {
        "normal": ot.Normal,
        "lognormal": lambda *moments: ot.LogNormalMuSigma(*moments).getDistribution(),
        "gumbel": lambda *moments: ot.GumbelMuSigma(*moments).getDistribution(),
        "uniform": lambda mean, std: ot.Uniform(mean - 3**0.5 * std, mean + 3**0.5 * std),
    }
    joint = ot.JointDistribution(
        [kinds[variable.distribution](variable.mean, variable.std) for variable in variables.values()]
    )
    function = ot.SymbolicFunction(list(variables), [problem["limit_state"].replace("pi", "pi_")])
    event = ot.ThresholdEvent(
        ot.CompositeRandomVector(function, ot.RandomVector(joint)), ot.Less(), problem["threshold"]
    )
    solver = ot.AbdoRackwitz()
    solver.setStartingPoint(joint.getMean())
    theirs = ot.FORM(solver, event)
    theirs.run()
    assert reliability(limit_state, variables).beta == pytest.approx(
        theirs.getResult().getHasoferReliabilityIndex(), abs=0.001
    )


@pytest.mark.parametrize("name", SEVERAL_POINTS)
def test_several_design_points_are_warned_of(name):
    with pytest.warns(RuntimeWarning, match="design points"):
        reliability(*benchmark(name)[1:])


@pytest.mark.filterwarnings("ignore:.*too few for Monte Carlo")
@pytest.mark.parametrize("method", RELIABILITY_METHODS)
@pytest.mark.parametrize(
    ("limit_state", "variables", "exact"),
    [
        (
            lambda s: -s,
            {"s": RandomVariable("gumbel", -10, cov=0.2)},
            stats.norm.isf(stats.gumbel_r(-10 - np.euler_gamma * 24**0.5 / np.pi, 24**0.5 / np.pi).sf(0)),
        ),
        (lambda s, ignored: 2 - s, {"s": UNIT, "ignored": RandomVariable("weibull", 1, cov=0.5)}, 2),
        (lambda r, s: r - s, {"r": RandomVariable("lognormal", 2, cov=0), "s": UNIT}, 2),
        (lambda r, s, still: r - s - still, {"r": 2, "s": UNIT, "still": RandomVariable("normal", 0, std=0)}, 2),
        (lambda r, s: r - s - 2, {"r": UNIT, "s": UNIT}, -(2**0.5)),
        (lambda r, s: r - s, {"r": UNIT, "s": UNIT}, 0),
        (lambda r, s: r - s + 20, {"r": UNIT, "s": UNIT}, 20 / 2**0.5),
    ],
    ids=["negative-gumbel", "ignored", "no-scatter", "no-still-water", "median-fails", "on-the-surface", "above-10"],
)
def test_awkward_cases_by_their_closed_forms(method, limit_state, variables, exact):
    found = reliability(limit_state, variables, method=method, samples=1_000_000)
    assert found.beta == pytest.approx(exact, abs=0.02 if found.interval else 1e-4)


@pytest.mark.parametrize(("beta", "curvature"), [(3, 0.3), (3, -0.2), (1.5, 0.2), (-2, 0.2), (0.1, 0.2), (8, 0.1)])
def test_sorm_against_the_integral_over_a_parabola(beta, curvature):
    exact = integrate.quad(lambda y: stats.norm.pdf(y) * stats.norm.sf(beta + curvature * y**2 / 2), -12, 12, epsabs=0)[
        0
    ]
    found = reliability(lambda u, y: beta - u + curvature * y**2 / 2, {"u": UNIT, "y": UNIT}, method="sorm")
    assert found.beta == pytest.approx(stats.norm.isf(exact), abs=0.01)


@given(st.floats(-0.7, 0.9))
def test_correlated_lognormals_by_their_closed_form(rho):
    variables = {"r": RandomVariable("lognormal", 3, cov=0.2), "s": RandomVariable("lognormal", 1, cov=0.4)}
    r, s = np.log1p([0.04, 0.16])
    exact = (np.log(3) - r / 2 + s / 2) / np.sqrt(r + s - 2 * np.log1p(rho * 0.08))
    found = reliability(lambda r, s: r - s, variables, correlation={("r", "s"): rho})
    assert found.beta == pytest.approx(exact, abs=1e-4)
    assert found.importance == pytest.approx({"r": r / (r + s), "s": s / (r + s)}, abs=1e-4)


def test_design_point_and_partial_factors_of_two_normals():
    """α = 0.6 and 0.8, β = 3."""
    found = reliability(
        lambda r, s: r - s, {"r": RandomVariable("normal", 10, std=0.6), "s": RandomVariable("normal", 7, std=0.8)}
    )
    assert found.design_point == pytest.approx({"r": 8.92, "s": 8.92})
    assert found.partial_factors == pytest.approx({"r": 0.892, "s": 8.92 / 7})


@pytest.mark.parametrize("method", ["monte-carlo", "importance-sampling"])
def test_intervals_cover_the_truth_and_a_seed_repeats(method):
    def solve(seed):
        return reliability(lambda u: 1.5 - u, {"u": UNIT}, method=method, samples=2000, seed=seed)

    assert 88 <= sum(low < 1.5 < high for low, high in (solve(seed).interval for seed in range(100))) < 100
    assert solve(1) == solve(1) != solve(2)


@pytest.mark.parametrize("method", ["form", "sorm"])
def test_the_index_belongs_to_the_nearest_design_point(method):
    """b·c = 2 lies at a distance of 2, off every axis and away from the steepest descent, which meets a = 3."""
    with pytest.warns(RuntimeWarning, match="design points"):
        found = reliability(
            lambda a, b, c: np.minimum(3 - a, 10 * (2 - b * c)), dict.fromkeys("abc", UNIT), method=method
        )
    assert np.linalg.norm(list(found.design_point.values())) == pytest.approx(2, abs=1e-4)
    assert found.beta == pytest.approx(2, abs=1e-4 if method == "form" else 0.3)


def test_no_answer_is_given_silently():
    with pytest.raises(ConvergenceError, match="no value"):
        reliability(lambda u: np.sqrt(u + 1) + 1, {"u": UNIT}, method="monte-carlo")
    with pytest.warns(RuntimeWarning, match="no failure surface"):
        reliability(lambda u: 2 + np.sin(u), {"u": UNIT})


@pytest.mark.parametrize(
    ("correlation", "message"),
    [
        ({("a", "b"): 0.9, ("b", "c"): 0.9, ("a", "c"): -0.9}, "contradict"),
        ({("a", "z"): 0.5}, "two random variables"),
        ({("a", "b"): 1.5}, "cannot have"),
    ],
)
def test_impossible_correlations(correlation, message):
    with pytest.raises(ValueError, match=message):
        reliability(lambda a, b, c: 3 - a - b - c, dict.fromkeys("abc", UNIT), correlation=correlation)


MEMBER = RandomVariable("lognormal", 300, cov=0.1)


@pytest.mark.parametrize(
    ("limit_state", "variables", "exact"),
    [
        (lambda a, b: np.maximum(2 - a, 2 - b), dict.fromkeys("ab", UNIT), stats.norm.isf(stats.norm.sf(2) ** 2)),
        (
            lambda r, q, s: np.maximum(r, q) - s,
            {"r": MEMBER, "q": MEMBER, "s": RandomVariable("gumbel", 150, std=25)},
            3.50,  # by plain sampling
        ),
        (lambda a, b, c: 1.5 - np.min([a, b, c], axis=0), dict.fromkeys("abc", UNIT), 3.4334),  # Φ(−1.5)³
        (lambda a, b: np.maximum(3 - a, -0.3 - b), dict.fromkeys("ab", UNIT), 3.1436),  # Φ(−3)·Φ(0.3)
    ],
    ids=["both-of-two", "stronger-of-two", "all-of-three", "corner-nearby"],
)
def test_sorm_does_not_take_a_corner_for_a_curvature(limit_state, variables, exact):
    with pytest.warns(RuntimeWarning, match="has a corner"):
        found = reliability(limit_state, variables, method="sorm")
    assert (found.beta, found.method) == (pytest.approx(exact, abs=0.015), "importance-sampling")


def test_form_warns_of_a_corner():
    with pytest.warns(RuntimeWarning, match="corner at its design point"):
        reliability(lambda a, b: np.maximum(2 - a, 2 - b), dict.fromkeys("ab", UNIT))


def rp57(a, b):
    return np.minimum(np.maximum(3 - a**2 + b**3, 2 - a - 8 * b), (a + 3) ** 2 + (b + 3) ** 2 - 4)


@pytest.mark.parametrize(
    ("limit_state", "names", "exact"),
    [
        (rp57, "ab", 1.905),  # otbenchmark's
        (lambda a, b: np.where(a + b > 4.5 * 2**0.5, -1.0, 1.0), "ab", 4.5),
        (lambda a, b: np.where(np.abs(a) > 4, 1.0, -1.0), "ab", -stats.norm.isf(2 * stats.norm.sf(4))),
        (lambda **x: np.floor(4 - sum(x.values()) / 8**0.5), "abcdefgh", 4),
    ],
    ids=["RP57", "a-step", "rare-survival", "stairs-in-eight-dimensions"],
)
def test_importance_sampling_needs_no_design_point(limit_state, names, exact):
    found = reliability(limit_state, dict.fromkeys(names, UNIT), method="importance-sampling")
    assert found.beta == pytest.approx(exact, abs=0.015)


@pytest.mark.parametrize(
    ("limit_state", "options", "message"),
    [
        (lambda a, b: np.min([3 - a, 3 - b]), {}, "one number for all its samples"),
        (lambda a, b: 3 - np.sum([a, b]), {}, "one number for all its samples"),
        (lambda a, b: min(3 - a, 3 - b), {}, "cannot take arrays"),
        (lambda a, b: 3 - a - b, {"correlation": {("a", "b"): 1}}, "makes a and b one variable"),
    ],
)
def test_a_limit_state_that_cannot_be_solved_names_the_cause(limit_state, options, message):
    with pytest.raises(ValueError, match=message):
        reliability(limit_state, dict.fromkeys("ab", UNIT), **options)
