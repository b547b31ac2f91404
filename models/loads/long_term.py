"""A service life's load cycles as a histogram, and the Weibull distribution that stands for it."""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
import scipy
from scipy import special

from ..array_types import Floats

_SHAPES = (0.3, 10.0)  # the range of Weibull shapes that a study allows
_BINS, _LOWEST_BIN = 200, 1e-3  # of the largest amplitude
_NOISE_GATE = 0.1  # of the amplitude that does the damage


class WaveLoads(NamedTuple):
    """The long-term Weibull distribution of a load's amplitude, under the names that `[loads]` takes."""

    wave_scale: float
    wave_shape: float
    wave_cycles: float


class LoadHistogram(NamedTuple):
    """The number of load cycles at each amplitude."""

    amplitudes: Floats  # rising
    cycles: Floats

    def moment(self, power: float) -> float:
        """Σ n·a^power."""
        return float(self.cycles @ self.amplitudes**power)

    def in_terms_of(self, loads: WaveLoads) -> "LoadHistogram":
        """The histogram made dimensionless: amplitudes over the Weibull scale, and cycles over the Weibull count."""
        return LoadHistogram(self.amplitudes / loads.wave_scale, self.cycles / loads.wave_cycles)


def binned(amplitudes: Floats, cycles: Floats) -> LoadHistogram:
    """Gather cycles into at most 200 bins, each 3.5% wider than the last. A bin's amplitude preserves its Σ n·a³.

    >>> binned(np.array([20.0, 10.0, 10.0]), np.array([1.0, 2.0, 3.0])).cycles
    array([5., 1.])
    """
    amplitudes, cycles = amplitudes[amplitudes * cycles > 0], cycles[amplitudes * cycles > 0]
    largest = amplitudes.max()
    bins = np.digitize(amplitudes / largest, np.geomspace(_LOWEST_BIN, 1, _BINS)[:-1])
    counts, cubes = np.bincount(bins, cycles).astype(float), np.bincount(bins, cycles * (amplitudes / largest) ** 3)
    return LoadHistogram(largest * np.cbrt(cubes[counts > 0] / counts[counts > 0]), counts[counts > 0])


def rayleigh_histogram(variances: Floats, cycles: Floats) -> LoadHistogram:
    """The sum over sea states, in each of which amplitudes have Rayleigh's distribution.

        n(A > a) = Σ nᵢ·exp(−a² / 2m₀ᵢ)

    Args:
        variances: m₀, of the load in each sea state [load²]
        cycles: n, in each [-]

    Range: narrow-banded, linear response. A broad band does less damage than this.
    Source: Collette (2005), Eq 15.

    >>> round(rayleigh_histogram(np.array([0.5]), np.array([1.0])).moment(2), 3)  # E[A²] = 2·m₀
    1.0
    """
    edges = np.append(0.0, 7 * np.sqrt(variances.max()) * np.geomspace(_LOWEST_BIN / 10, 1, 4 * _BINS))
    exceeding = np.array([cycles @ np.exp(-0.5 * edge**2 / variances) for edge in edges])
    return binned(0.5 * (edges[1:] + edges[:-1]), -np.diff(exceeding))


def rayleigh_extreme(variances: Floats, cycles: Floats) -> tuple[float, float]:
    """Mean and COV of the largest amplitude in all the sea states, by Gumbel's asymptote.

        n(A > u) = 1;   1/α = −1 / n′(u);   mean = u + γ/α;   deviation = π / (α·√6)

    Args:
        variances: m₀, of the load in each sea state [load²]
        cycles: n, in each [-]

    Range: more than one cycle in all.
    Source: Collette (2005), Eq 15 and 48, for the sum in place of a Weibull distribution.

    >>> [round(value, 3) for value in rayleigh_extreme(np.array([0.5]), np.array([np.exp(16)]))]  # u = 4, 1/α = 1/8
    [4.072, 0.039]
    """

    def exceeding(level: float) -> Floats:
        return cycles * np.exp(-0.5 * level**2 / variances)

    mode = _root(lambda level: exceeding(level).sum() - 1, 0.0, 10 * float(np.sqrt(variances.max())))
    spread = 1 / float(exceeding(mode) @ (mode / variances))
    mean = mode + np.euler_gamma * spread
    return mean, float(np.pi / np.sqrt(6) * spread / mean)


def _root(falling: Callable[[float], Any], low: float, high: float) -> float:
    """The root of a decreasing function, or the nearer end of the interval if it holds none."""
    if falling(low) < 0 or falling(high) > 0:
        return low if falling(low) < 0 else high
    return scipy.optimize.brentq(falling, low, high)  # pyright: ignore


def weibull_with_extreme(histogram: LoadHistogram, mean_extreme: float) -> WaveLoads:
    """The Weibull distribution with a histogram's cycles and Σ n·a³, and a given mean of the largest amplitude.

        α³·Γ(1 + 3/β) = Σ n·a³ / N;   α·(ln N)^(1/β)·(1 + 0.5772 / (β·ln N)) = mean extreme;   N = Σ n

    Args:
        histogram: amplitudes a [load] and cycles n [-]
        mean_extreme: [load]

    Range: β from 0.3 (or 3 / ln N, if more) to 10. Where no such shape meets both conditions, the extreme is kept.
    Source: Scantling's fit, with the extreme of Collette (2005), Eq 48. He fits the exceedances instead.

    >>> cycles = np.exp(16)  # α = β = 1 gives a mean cube of 6, and an extreme of 16 + 0.5772
    >>> loads = weibull_with_extreme(LoadHistogram(np.cbrt([6.0]), np.array([cycles])), 16.5772)
    >>> round(loads.wave_scale, 3), round(loads.wave_shape, 3)
    (1.0, 1.0)
    """
    cycles = float(histogram.cycles.sum())
    log_cycles, cube_mean = np.log(cycles), (histogram.moment(3) / cycles) ** (1 / 3)

    def scale(shape: float) -> float:
        return float(mean_extreme / log_cycles ** (1 / shape) / (1 + np.euler_gamma / (shape * log_cycles)))

    def excess(shape: float) -> float:
        return cube_mean - scale(shape) * special.gamma(1 + 3 / shape) ** (1 / 3)

    shape = _root(excess, max(_SHAPES[0], 3 / log_cycles), _SHAPES[1])
    return WaveLoads(scale(shape), shape, cycles)


def weibull_of_histogram(histogram: LoadHistogram) -> WaveLoads:
    """The Weibull distribution that does a histogram's fatigue damage at S-N slopes of 3 and 5.

        Σ n·aᵐ = N·αᵐ·Γ(1 + m/β, (g/α)^β) over a ≥ g, for m = 0, 3 and 5;   g = 0.1·√(Σ n·a⁵ / Σ n·a³)

    Γ is the upper incomplete gamma function. Cycles below the gate g are inferred from the distribution and not
    counted, so that a gauge's noise does not change the shape.

    Args:
        histogram: amplitudes a [load] and cycles n [-]

    Range: β from 0.3 to 10.
    Source: Scantling's fit, by the method of moments.

    >>> edges = np.linspace(0, 40, 4001)
    >>> exponential = binned(edges[1:] - 0.005, -1e6 * np.diff(np.exp(-edges)))
    >>> [float(f"{value:.2g}") for value in weibull_of_histogram(exponential)]
    [1.0, 1.0, 1000000.0]
    """
    unit = histogram.amplitudes[-1]
    relative = histogram._replace(amplitudes=histogram.amplitudes / unit)
    damaging = np.sqrt(relative.moment(5) / relative.moment(3))
    first = int(np.searchsorted(relative.amplitudes, _NOISE_GATE * damaging))
    above = LoadHistogram(relative.amplitudes[first:], relative.cycles[first:])
    # Where the bins are close, the count starts between the two that straddle the gate.
    neighbours = relative.amplitudes[max(first - 1, 0) : first + 1]
    is_dense = first and neighbours[1] < 1.1 * neighbours[0]
    gate = np.sqrt(neighbours.prod()) if is_dense else _NOISE_GATE * damaging

    def moment_above(scale: float, shape: float, power: float) -> float:
        order = 1 + power / shape
        return float(scale**power * special.gamma(order) * special.gammaincc(order, (gate / scale) ** shape))

    def fitted(shape: float) -> WaveLoads:
        def shortfall(log_scale: float) -> float:
            scale = np.exp(log_scale)
            return np.log(above.moment(3) / above.moment(0) / moment_above(scale, shape, 3)) - (gate / scale) ** shape

        scale = float(np.exp(_root(shortfall, np.log(gate) - np.log(200) / shape, 1.0)))
        return WaveLoads(scale, shape, above.moment(3) / moment_above(scale, shape, 3))

    def excess(shape: float) -> float:
        loads = fitted(shape)
        return loads.wave_cycles * moment_above(loads.wave_scale, shape, 5) - above.moment(5)

    loads = fitted(_root(excess, *_SHAPES))
    return loads._replace(wave_scale=float(unit * loads.wave_scale))
