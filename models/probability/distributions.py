"""Random variables, each as a map from a standard normal variable."""

import functools
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

import numpy as np
import scipy
from numpy.typing import ArrayLike
from scipy import special

from ..array_types import Floats

_Transform = Callable[[Floats, Floats, Floats], Floats]


def lognormal_parameters(mean: ArrayLike, cov: ArrayLike) -> tuple[Floats, Floats]:
    """Mean λ and standard deviation ζ of the logarithm: ζ² = ln(1 + COV²), and λ = ln(mean) − ζ²/2."""
    variance = np.log1p(np.square(cov))
    return np.log(mean) - 0.5 * variance, np.sqrt(variance)


def _normal(u: Floats, mean: Floats, cov: Floats) -> Floats:
    return mean + np.abs(mean) * cov * u


def _lognormal(u: Floats, mean: Floats, cov: Floats) -> Floats:
    location, spread = lognormal_parameters(1.0, cov)
    return mean * np.exp(location + spread * u)


def _gumbel(u: Floats, mean: Floats, cov: Floats) -> Floats:
    """Gumbel's distribution of largest values, whose reduced variate is −ln(−ln Φ(u))."""
    reduced = -np.log(-special.log_ndtr(u))
    return _normal((reduced - np.euler_gamma) * (np.sqrt(6.0) / np.pi), mean, cov)


def _weibull(u: Floats, mean: Floats, cov: Floats) -> Floats:
    """The two-parameter Weibull distribution: scale·(−ln Φ(−u))^(1/shape)."""
    # Newton's method for x = 1/shape in ln(1 + cov²) = ln Γ(1 + 2x) − 2 ln Γ(1 + x).
    x = np.maximum(cov, 1e-6)
    for _ in range(12):
        error = special.gammaln(1 + 2 * x) - 2 * special.gammaln(1 + x) - np.log1p(cov**2)
        x = x - error / (2 * (special.digamma(1 + 2 * x) - special.digamma(1 + x)))
    x = np.where(cov > 0, x, 0.0)
    return mean / special.gamma(1 + x) * (-special.log_ndtr(-u)) ** x


def _uniform(u: Floats, mean: Floats, cov: Floats) -> Floats:
    return _normal(np.sqrt(3.0) * special.erf(u / np.sqrt(2.0)), mean, cov)


DISTRIBUTIONS: dict[str, _Transform] = {
    "normal": _normal,
    "lognormal": _lognormal,
    "gumbel": _gumbel,
    "weibull": _weibull,
    "uniform": _uniform,
}


@dataclass(frozen=True)
class Variable:
    """A random variable. Its mean and coefficient of variation may be arrays, with one value for each case."""

    distribution: str
    mean: float | Floats
    cov: float | Floats
    correlation: Mapping[str, float] = field(default_factory=dict)  # Pearson's, with other variables by name


@functools.lru_cache(maxsize=1024)
def normal_correlation(first: str, first_cov: float, second: str, second_cov: float, wanted: float) -> float:
    """The correlation ρ₀ of two standard normal variables that gives two distributions the wanted correlation.

        ρ = ∬ z₁(u₁)·z₂(u₂)·φ₂(u₁, u₂; ρ₀) du₁ du₂;   z = (x − mean) / deviation

    Args:
        first, second: names in `DISTRIBUTIONS`
        first_cov, second_cov: their coefficients of variation [-]
        wanted: ρ, Pearson's coefficient [-]

    Range: a ρ that some ρ₀ between −1 and 1 gives. Any other raises ValueError.
    Source: Nataf's model. The original was not seen.

    >>> round(normal_correlation("lognormal", 1.0, "lognormal", 1.0, 0.5), 3)  # ln(1 + ρ·COV²) / ln(1 + COV²)
    0.585
    """
    nodes, weights = special.roots_hermitenorm(48)
    weights = np.outer(weights, weights) / (2 * np.pi)

    def reduced(distribution: str, cov: float, u: Floats) -> Floats:
        return (DISTRIBUTIONS[distribution](u, np.ones(1), np.array([cov])) - 1) / cov

    def excess(rho: float) -> float:
        partner = rho * nodes[:, None] + np.sqrt(1 - rho**2) * nodes
        product = reduced(first, first_cov, nodes[:, None]) * reduced(second, second_cov, partner)
        return float(np.sum(weights * product)) - wanted

    if not excess(-1.0) < 0 < excess(1.0):
        raise ValueError(f"such a {first} and a {second} variable cannot have a correlation of {wanted:g}")
    return float(scipy.optimize.brentq(excess, -1.0, 1.0))  # pyright: ignore
