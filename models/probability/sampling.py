"""Safety indices by sampling. Every case uses the same random numbers, so an index is smooth in the design."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
import scipy
from numpy.typing import NDArray
from scipy import special

from ..array_types import Floats
from .form import INDEX_LIMIT, ConvergenceError, DesignPoints
from .standard_space import StandardSpace

_BLOCK = 65_536
_CONFIDENCE = 0.95
_PILOT_SAMPLES, _PILOT_ROUNDS, _MOST_CENTRES = 20_000, 4, 12
_SPREADS = (1.0, 2.0, 4.0)  # of the pilot samples, in standard deviations
LEAST_EVENTS = 30
"""With fewer failures, or fewer survivals, a sampled index is not given."""


class Estimate(NamedTuple):
    """A sampled safety index, with its confidence interval."""

    beta: float
    low: float  # of the 95% confidence interval
    high: float


class TooFewEvents(ConvergenceError):
    """Too few samples fell on the rare side of the failure surface to give an index."""


def _blocks(samples: int, size: int, seed: int) -> Iterator[tuple[np.random.Generator, Floats]]:
    generator = np.random.default_rng(seed)
    for start in range(0, samples, _BLOCK):
        yield generator, generator.standard_normal((min(_BLOCK, samples - start), size))


def _fails(space: StandardSpace, case: int, u: Floats) -> NDArray[np.bool_]:
    margin = space.margin(u[None], np.array([case]))[0]
    if np.isnan(margin).any():
        raise ConvergenceError("the limit state has no value at some of the samples")
    return margin < 0


def monte_carlo(space: StandardSpace, case: int, samples: int, seed: int) -> Estimate:
    """One case's index by plain sampling, with Clopper and Pearson's 95% interval.

        β = −Φ⁻¹(nf / N),   where nf of the N samples fail

    Args:
        space, case: the limit state, and which of its cases
        samples: N [-]
        seed: of the random numbers

    Range: at least `LEAST_EVENTS` failures and as many survivals. Fewer raise `TooFewEvents`.
    Source: Collette (2005), Eq 4. The interval is not his.

    >>> from scantling.models.probability.distributions import Variable
    >>> space = StandardSpace(lambda r: r, {"r": Variable("normal", 1.0, 0.5)})
    >>> round(monte_carlo(space, 0, 100_000, 0).beta, 1)  # 1 / COV
    2.0
    """
    failures = sum(int(_fails(space, case, u).sum()) for _, u in _blocks(samples, len(space.names), seed))
    if min(failures, samples - failures) < LEAST_EVENTS:
        raise TooFewEvents(f"{failures} of {samples} samples failed; take more samples, or use importance-sampling")
    most = special.betaincinv(failures + 1, samples - failures, (1 + _CONFIDENCE) / 2)
    least = special.betaincinv(failures, samples - failures + 1, (1 - _CONFIDENCE) / 2)
    return Estimate(*(-special.ndtri([failures / samples, most, least])).tolist())


class _Mixture(NamedTuple):
    """A mixture of normal distributions with unit variance and different centres."""

    centres: Floats
    shares: Floats

    def draw(self, generator: np.random.Generator, standard: Floats) -> Floats:
        return standard + generator.choice(self.centres, len(standard), p=self.shares)

    def log_weights(self, u: Floats) -> Floats:
        """The logarithm of the standard normal density over the mixture's density."""
        exponents = u @ self.centres.T - 0.5 * np.sum(self.centres**2, axis=1) + np.log(self.shares)
        return -np.logaddexp.reduce(exponents, axis=1)


def _found_by_sampling(space: StandardSpace, case: int, seed: int, median_fails: bool) -> _Mixture | None:
    """A sampling mixture found without gradients, or None if no sample crosses the failure surface.

    Ever wider pilot samples find the rare side, and the cross-entropy method then refines the centres.
    """
    generator, size = np.random.default_rng([seed, 1]), len(space.names)
    for spread in _SPREADS:
        u = spread * generator.standard_normal((_PILOT_SAMPLES, size))
        rare = u[(space.margin(u[None], np.array([case]))[0] * (-1 if median_fails else 1)) < 0]
        if len(rare) >= 10 * LEAST_EVENTS or (len(rare) and spread == _SPREADS[-1]):
            break
    else:
        return None
    mixture = _clustered(generator, rare, -0.5 * (1 - spread**-2) * np.sum(rare**2, axis=1))
    for _ in range(_PILOT_ROUNDS):
        u = mixture.draw(generator, generator.standard_normal((_PILOT_SAMPLES, size)))
        if len(rare := u[_fails(space, case, u) != median_fails]):
            mixture = _clustered(generator, rare, mixture.log_weights(rare))
    return mixture


def _clustered(generator: np.random.Generator, points: Floats, log_weights: Floats) -> _Mixture:
    """The mixture about the k-means centres of weighted points."""
    chosen = generator.choice(points, 2000, p=special.softmax(log_weights))
    centres = scipy.cluster.vq.kmeans(chosen, _MOST_CENTRES, iter=1, rng=generator)[0]
    nearest = scipy.cluster.vq.vq(chosen, centres)[0]
    counts = np.bincount(nearest, minlength=len(centres)) + 20.0  # so that no region is starved
    return _Mixture(np.asarray(centres), counts / counts.sum())


def importance_sampling(
    space: StandardSpace, case: int, samples: int, seed: int, start: DesignPoints | None
) -> Estimate:
    """One case's index by sampling about its design points, with a 95% interval.

        Pf = (1/N)·Σ φ(u)/h(u) over the samples that fail;   h(u) = Σ shareⱼ·φ(u − centreⱼ);   β = −Φ⁻¹(Pf)

    Where the median fails, survival is the rare event, and is counted instead.

    Args:
        space, case: the limit state, and which of its cases
        samples: N, drawn from h [-]
        seed: of the random numbers
        start: FORM's design points. If it has none, pilot samples find the centres

    Range: an effective number of rare samples above `LEAST_EVENTS`. Fewer raise `TooFewEvents`.
    Source: the standard estimator, which Collette (2005), §2.3.3.2, names but does not give.

    >>> from scantling.models.probability.distributions import Variable
    >>> from scantling.models.probability.form import form
    >>> space = StandardSpace(lambda r: r, {"r": Variable("normal", 1.0, 0.2)})
    >>> round(importance_sampling(space, 0, 10_000, 0, form(space)).beta, 1)  # 1 / COV
    5.0
    """
    origin = np.zeros((1, len(space.names)))
    if start is not None and abs(start.beta[case]) < INDEX_LIMIT:
        centres, median_fails = start.distinct_points(case) if start.beta[case] else origin, bool(start.beta[case] < 0)
        mixture = _Mixture(centres, special.softmax(special.log_ndtr(-np.linalg.norm(centres, axis=1))))
    else:
        median_fails = bool(_fails(space, case, origin)[0])
        mixture = _found_by_sampling(space, case, seed, median_fails) if space.names else None
    if mixture is None:
        return Estimate(*[-INDEX_LIMIT if median_fails else INDEX_LIMIT] * 3)
    # This keeps the weights near 1, however small the probability.
    log_scale = special.log_ndtr(-np.linalg.norm(mixture.centres, axis=1).min())
    total = total_squares = 0.0
    for generator, standard in _blocks(samples, len(space.names), seed):
        u = mixture.draw(generator, standard)
        weights = np.exp(mixture.log_weights(u[_fails(space, case, u) != median_fails]) - log_scale)
        total, total_squares = total + weights.sum(), total_squares + weights @ weights
    if not total**2 > LEAST_EVENTS * total_squares:
        raise TooFewEvents("importance sampling rests on too few of its samples; take more")
    mean = total / samples
    error = special.ndtri((1 + _CONFIDENCE) / 2) * np.sqrt(max(total_squares / samples - mean**2, 0.0) / samples)
    log_probabilities = np.minimum(np.log([mean, mean + error, mean - error]) + log_scale, -1e-16)
    centre, *ends = (special.ndtri_exp(log_probabilities) * (1 if median_fails else -1)).tolist()
    return Estimate(centre, min(ends), max(ends))
