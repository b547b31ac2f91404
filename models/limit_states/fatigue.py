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
    """Miner's sum at the mean fatigue strength, by one of `FATIGUE_METHODS`.

    The stress amplitudes have a Weibull `scale` and `shape`, or follow `histogram`, which is relative to `scale` and
    `cycles`. `weld` is the thickness, the weld's angle and the notch's mean stress, for `CRACK_METHOD` only.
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
    """The fatigue limit state, with a random factor X on each nominal value.

        g = X_miner·X_A − D(α·X_scale·X_model, β·X_shape, n),   where D is `mean_damage`

    With a histogram, n is scaled so that D is the histogram's damage at the nominal loads. The Weibull distribution
    then sets only how D varies about them.

    Args:
        method: one of `FATIGUE_METHODS`, which says which factors on the stress are random
        uncertainty: the factors X [-]
        curve: the S-N curve, which gives X_A its COV unless `uncertainty` does
        stress_scale: α, the Weibull scale of the hot-spot stress amplitude [MPa]
        shape: β [-]
        cycles: n [-]
        weld, histogram: as for `mean_damage`

    Range: that of the damage model.
    Source: Collette (2005), Eq 52, in the forms of Jensen (Eq 53) and of de Souza and Ayyub (Eq 54).

    >>> from scantling.models.limit_states.uncertainty import DEFAULT_UNCERTAINTY
    >>> from scantling.models.probability.form import form
    >>> space = fatigue("wirsching", DEFAULT_UNCERTAINTY, SNCurve(12.0, 3, log_deviation=0), 5.0, 1.0, 1e8)
    >>> round(float(form(space).beta[0]), 3)  # D = 0.6, and ln(X_miner / D) is normal: 0.437 / 0.622
    0.703
    """
    if histogram:
        nominal = partial(mean_damage, method, curve, stress_scale, shape, cycles, *weld)
        cycles = cycles * np.nan_to_num(nominal(histogram=histogram) / nominal(), nan=1.0, posinf=1.0)
    weld_arguments = {f"weld_{number}": value for number, value in enumerate(weld)}

    def margin(**x: Floats) -> Floats:
        # A normal shape or scale reaches zero far out in its tail; the damage there is its limit.
        sampled_shape = np.maximum(x.get("stress_shape", 1.0) * x["shape"], 0.04 if weld else 0.03)
        scale = np.maximum(x["stress_scale"] * x.get("stress_model", 1.0) * x["scale"], 0.0)
        damage = mean_damage(method, curve, scale, sampled_shape, x["cycles"], *(x[name] for name in weld_arguments))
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
