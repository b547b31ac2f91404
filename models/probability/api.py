"""The reliability solvers, for a limit state that the caller writes."""

import math
import warnings
from collections.abc import Callable, Mapping
from dataclasses import KW_ONLY, dataclass, replace
from numbers import Integral

import numpy as np

from ..array_types import Floats
from .distributions import DISTRIBUTIONS, Variable
from .solvers import RELIABILITY_METHODS, Reliability, Solver
from .standard_space import StandardSpace

_ONE_SIGNED = ("lognormal", "weibull")


@dataclass(frozen=True)
class RandomVariable:
    """A `normal`, `lognormal`, `gumbel` (of largest values), `weibull` or `uniform` variable.

    Give its scatter either as `cov` or as `std`. All are of the variable itself, not of its logarithm.
    """

    distribution: str
    mean: float
    _: KW_ONLY
    cov: float | None = None
    std: float | None = None

    def __post_init__(self) -> None:
        if self.distribution not in DISTRIBUTIONS:
            raise ValueError(f"distribution must be one of {', '.join(DISTRIBUTIONS)}, not {self.distribution!r}")
        scatter = [value for value in (self.cov, self.std) if value is not None]
        if len(scatter) != 1 or not 0 <= scatter[0] < math.inf or not math.isfinite(self.mean):
            raise ValueError("give a finite mean, and either cov or std, as a finite number of 0 or more")
        if self.distribution in _ONE_SIGNED and self.mean <= 0:
            raise ValueError(f"a {self.distribution} variable needs a positive mean, not {self.mean:g}")
        if self.cov and not self.mean:
            raise ValueError("a cov means nothing with a mean of zero; give std")


def _in_standard_form(given: RandomVariable) -> tuple[Variable, float, float]:
    """A variable with a mean of 1, with the offset and the factor that make it the given one."""
    std = abs(given.mean) * (given.cov or 0.0) if given.std is None else given.std
    if given.distribution in _ONE_SIGNED:
        return Variable(given.distribution, 1.0, std / given.mean), 0.0, given.mean
    return Variable(given.distribution, 1.0, 1.0 if std else 0.0), given.mean - std, std


def _partners(correlation: Mapping[tuple[str, str], float], names: list[str]) -> dict[str, dict[str, float]]:
    """The correlations checked, and regrouped under the first name of each pair."""
    partners: dict[str, dict[str, float]] = {name: {} for name in names}
    for (name, other), coefficient in correlation.items():
        if name == other or not {name, other} <= set(names) or name in partners[other]:
            raise ValueError(f"correlation {(name, other)} must name two random variables, and only once")
        if abs(coefficient) == 1:
            raise ValueError(f"a correlation of {coefficient:g} makes {name} and {other} one variable; give it once")
        partners[name][other] = coefficient
    return partners


def _check_elementwise(space: StandardSpace) -> None:
    """Raise if the limit state cannot take arrays, or reduces all its samples to one number."""
    points, case = np.random.default_rng(0).standard_normal((1, 7, len(space.names))), np.arange(1)
    remedy = "it must work sample by sample: use np.minimum and np.where, or give np.min and np.sum axis=0"
    try:
        together = space.margin(points, case)[0]
    except (ValueError, TypeError) as error:
        raise type(error)(f"the limit state cannot take arrays ({error}); {remedy}") from error
    alone = [space.margin(points[:, [sample]], case).item() for sample in range(7)]
    if np.ptp(together) == 0 and not np.allclose(together, alone, equal_nan=True):
        raise ValueError(f"the limit state gives one number for all its samples; {remedy}")


def reliability(
    limit_state: Callable[..., Floats],
    variables: Mapping[str, RandomVariable | float],
    *,
    method: str = "form",
    correlation: Mapping[tuple[str, str], float] | None = None,
    samples: int = 100_000,
    seed: int = 0,
) -> Reliability:
    """The safety index of a limit state, which takes NumPy arrays by keyword and is negative where it fails.

    `method` is `form`, `sorm`, `importance-sampling` or `monte-carlo`. `correlation` holds Pearson's coefficient for
    pairs of names. A doubtful answer comes with a `RuntimeWarning`; where there is none, `ConvergenceError` is raised.

    >>> variables = {"r": RandomVariable("normal", 10, std=0.6), "s": RandomVariable("normal", 7, std=0.8)}
    >>> round(reliability(lambda r, s: r - s, variables).beta, 3)
    3.0
    """
    if method not in RELIABILITY_METHODS:
        raise ValueError(f"method must be one of {', '.join(RELIABILITY_METHODS)}, not {method!r}")
    if not isinstance(samples, Integral) or samples < 100:
        raise ValueError(f"samples must be a whole number of 100 or more, not {samples!r}")
    random = {name: variable for name, variable in variables.items() if isinstance(variable, RandomVariable)}
    forms = {name: _in_standard_form(variable) for name, variable in random.items()}
    partners = _partners(correlation or {}, list(random))

    def restored(standard: Mapping[str, Floats | float]) -> dict:
        return {name: forms[name][1] + forms[name][2] * value for name, value in standard.items()}

    fixed = {name: constant for name, constant in variables.items() if name not in random}
    arguments = {name: replace(standard_form[0], correlation=partners[name]) for name, standard_form in forms.items()}
    space = StandardSpace(lambda **standard: limit_state(**restored(standard), **fixed), arguments)
    _check_elementwise(space)
    found, messages = Solver(method, int(samples), seed).explain(space)
    for message in messages:
        warnings.warn(message, RuntimeWarning, stacklevel=2)
    point = restored(found.design_point)
    factors = {name: value / random[name].mean if random[name].mean else math.nan for name, value in point.items()}
    return replace(found, design_point=point, partial_factors=factors)
