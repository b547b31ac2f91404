"""The fatigue limit states, ready for a reliability solver. All are g = miner_sum · sn_constant − damage."""

from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from ..array_types import Floats
from ..fatigue.crack_growth import cycles_to_failure
from ..fatigue.damage import histogram_curve_damage, mean_curve_damage, weibull_moment
from ..fatigue.sn_curves import SNCurve
from ..loads.long_term import LoadHistogram
from ..probability.distributions import lognormal_parameters
from ..probability.standard_space import StandardSpace
from .uncertainty import Uncertainty, with_cov

CRACK_METHOD = "initiation-propagation"
FATIGUE_METHODS = {
    "jensen": ("stress_scale", "stress_shape"),  # Collette, Eq 53
    "de-souza-ayyub": ("stress_scale", "stress_model"),  # Eq 54
    "wirsching": ("stress_scale", "stress_model"),  # with every variable lognormal
    CRACK_METHOD: ("stress_scale", "stress_shape"),
}
"""The random variables of each method's stress."""


def mean_damage(
    method: str, curve: SNCurve, scale: Any, shape: Any, cycles: Any, *weld: Any, histogram: LoadHistogram | None = None
) -> Floats:
    """Over the histogram, if there is one; it is in terms of the Weibull distribution's scale and cycles.

    `weld` is the thickness, the weld's angle and the notch's mean stress, for a crack's initiation and growth.
    """
    if method == CRACK_METHOD and histogram:
        return cycles / cycles_to_failure(lambda power: histogram.moment(power) * scale**power, *weld)
    if method == CRACK_METHOD:
        return cycles / cycles_to_failure(partial(weibull_moment, scale, shape), *weld)
    if histogram:
        return histogram_curve_damage(curve, histogram, scale, cycles)
    return mean_curve_damage(curve, scale, shape, cycles)


def fatigue(
    method: str,
    uncertainty: Uncertainty,
    curve: SNCurve,
    stress_scale: Any,
    shape: Any,
    cycles: Any,
    *weld: Any,
    histogram: LoadHistogram | None = None,
) -> StandardSpace:
    """A histogram sets the damage at the nominal loads, and the Weibull distribution how it varies about them."""
    if histogram:
        nominal = partial(mean_damage, method, curve, stress_scale, shape, cycles, *weld)
        cycles = cycles * np.nan_to_num(nominal(histogram=histogram) / nominal(), nan=1.0, posinf=1.0)
    weld_arguments = {f"weld_{number}": value for number, value in enumerate(weld)}

    def margin(**x: Floats) -> Floats:
        # A normal shape or scale reaches zero far out in its tail; the damage there is its limit.
        own_shape = np.maximum(x.get("stress_shape", 1.0) * x["shape"], 0.04 if weld else 0.03)
        scale = np.maximum(x["stress_scale"] * x.get("stress_model", 1.0) * x["scale"], 0.0)
        damage = mean_damage(method, curve, scale, own_shape, x["cycles"], *(x[name] for name in weld_arguments))
        return x["miner_sum"] * x["sn_constant"] - damage

    factors = {name: uncertainty[name] for name in ("miner_sum", *FATIGUE_METHODS[method])}
    factors["sn_constant"] = with_cov(uncertainty["sn_constant"], curve.cov)
    if method == "wirsching":
        factors = {name: replace(variable, distribution="lognormal") for name, variable in factors.items()}
    return StandardSpace(margin, factors | {"scale": stress_scale, "shape": shape, "cycles": cycles} | weld_arguments)


def design_curve_factor(uncertainty: Uncertainty, curve: SNCurve) -> float:
    """Life on the design curve, two standard deviations of log A below the mean, over life on the mean curve."""
    constant = with_cov(uncertainty["sn_constant"], curve.cov)
    location, spread = lognormal_parameters(constant.mean, constant.cov)
    return float(np.exp(location - 2 * spread))
