"""Miner's sum, and what raises the stress that goes into it. Stresses in MPa."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from ..array_types import Floats
from ..loads.long_term import LoadHistogram
from .sn_curves import SNCurve, knee_range

_UEDA_BENDING = 6 * 9.80665**0.5  # Ueda's Ψ = 6, converted from kgf/mm² to MPa


def thickness_factor(curve: SNCurve, thickness: Any) -> Any:
    """The factor on the stress range for the lower fatigue strength of thick plate.

        f = max(t/25, 1)^k

    Args:
        curve: gives the thickness exponent k [-]
        thickness: t [mm]

    Range: any thickness; thin plate earns no credit.
    Source: DNV-RP-C203. The clause was not seen.

    >>> round(float(thickness_factor(SNCurve(12.164, 3, thickness_exponent=0.2), 50.0)), 3)  # 2^0.2
    1.149
    """
    return np.maximum(thickness / 25.0, 1.0) ** curve.thickness_exponent if curve.thickness_exponent else 1.0


def goodman_factor(mean_tension: Floats, tensile_strength: Floats) -> Floats:
    """The factor on the stress range for a mean tension, by the modified Goodman relation.

        f = 1 / (1 − σm/σu), held between 1 and 1000

    Args:
        mean_tension: σm [MPa]
        tensile_strength: σu; zero turns the correction off [MPa]

    Range: σm < σu. Compression earns no credit.
    Source: SSC-411 (2000), Eq 5.3-4.

    >>> float(goodman_factor(np.array(60.0), np.array(300.0)))
    1.25
    """
    with np.errstate(all="ignore"):
        return np.where(tensile_strength > 0, 1 / np.clip(1 - mean_tension / tensile_strength, 1e-3, 1.0), 1.0)


def weibull_moment(scale: Any, shape: Any, power: float) -> Floats:
    """The mean of a power of a Weibull variable: E[xᵐ] = αᵐ·Γ(1 + m/β), for a scale α and a shape β."""
    raised = scale * scale * scale if power == 3 else scale**power  # the usual slope, at a fifth of the cost
    return special.gamma(1 + power / shape) * raised


def mean_curve_damage(curve: SNCurve, amplitude_scale: Any, shape: Any, cycles: Any) -> Floats:
    """Miner's sum on the mean S-N curve, for stress amplitudes with a Weibull distribution.

        one slope:   D = (n/A)·q^m₁·Γ(1 + m₁/β);   q = 2α
        two slopes:  D = (n/A)·[q^m₁·Γ(1 + m₁/β, x) + Sk^(m₁ − m₂)·q^m₂·γ(1 + m₂/β, x)];   x = (Sk/q)^β

    Γ(·, x) and γ(·, x) are the upper and lower incomplete gamma functions.

    Args:
        curve: gives the mean of A [MPa^m₁], the slopes m₁ and m₂ [-], and the range at the knee, Sk [MPa]
        amplitude_scale: α [MPa]
        shape: β [-]
        cycles: n [-]

    Range: β > 0. There is no endurance limit.
    Source: Jensen, as given by Collette (2005), Eq 53. For two slopes DNV-RP-C203, whose clause was not seen.

    >>> round(float(mean_curve_damage(SNCurve(12.0, 3, log_deviation=0), 5.0, 1.0, 1e8)), 6)  # 10⁸ × 10³ × 3! / 10¹²
    0.6
    """
    scale, knee = 2 * amplitude_scale, knee_range(curve)
    if not knee:
        return cycles / curve.mean_constant * weibull_moment(scale, shape, curve.slope)
    with np.errstate(all="ignore"):  # in logarithms, since a huge gamma function may meet a tiny share of it
        log_ratio = np.log(scale / knee)
        at_knee, total = np.exp(-shape * log_ratio), 0.0
        for slope, share in ((curve.slope, special.gammaincc), (curve.second_slope, special.gammainc)):
            order = 1 + slope / shape
            total = total + np.exp(slope * log_ratio + special.gammaln(order) + np.log(share(order, at_knee)))
    return cycles / curve.mean_constant * knee**curve.slope * total


def histogram_curve_damage(curve: SNCurve, histogram: LoadHistogram, amplitude_scale: Any, cycles: Any) -> Floats:
    """Miner's sum on the mean curve, for a histogram of amplitudes over their scale and of shares of the cycles.

        D = Σ n·S^m₁ / A above the knee Sk, + Σ n·S^m₂·Sk^(m₁ − m₂) / A below it;   S = 2·scale·a

    Args:
        amplitude_scale: of the stress [MPa]
        cycles: in all [-]

    Range: any histogram.
    Source: Palmgren and Miner's rule, on the two-slope curve of DNV-RP-C203.

    >>> one_level = LoadHistogram(np.array([2.0]), np.array([1.0]))
    >>> round(float(histogram_curve_damage(SNCurve(12.0, 3, log_deviation=0), one_level, 25.0, 1e6)), 6)
    1.0
    """
    scale, knee = 2 * amplitude_scale, knee_range(curve)
    if not knee:
        return cycles / curve.mean_constant * histogram.moment(curve.slope) * scale**curve.slope
    first_above, ratio = np.searchsorted(histogram.amplitudes, knee / scale), scale / knee
    upper, lower = (histogram.cycles * histogram.amplitudes**slope for slope in (curve.slope, curve.second_slope))
    above, below = np.append(np.cumsum(upper[::-1])[::-1], 0.0), np.append(0.0, np.cumsum(lower))
    total = above[first_above] * ratio**curve.slope + below[first_above] * ratio**curve.second_slope
    return cycles / curve.mean_constant * knee**curve.slope * total


def _checked(**arguments: ArrayLike) -> list[Floats]:
    """The arguments as arrays. Raises ValueError, with its name, for one that is negative or not finite."""
    arrays = [np.asarray(values, dtype=float) for values in arguments.values()]
    for name, values in zip(arguments, arrays, strict=True):
        if not np.all((values >= 0) & np.isfinite(values)):
            raise ValueError(f"{name} must be finite, and 0 or more")
    return arrays


def histogram_damage(curve: SNCurve, ranges: ArrayLike, cycles: ArrayLike, *, thickness: float = 0.0) -> float:
    """Miner's sum on the design curve, for so many cycles at each stress **range**.

        D = Σ nᵢ / N(Sᵢ)

    Args:
        curve: gives N, the cycles to failure [-]
        ranges: S [MPa]
        cycles: n, at each range [-]
        thickness: for the curve's thickness effect [mm]

    Range: the order of the cycles plays no part, and there is no endurance limit.
    Source: Palmgren and Miner's rule, as given by Collette (2005), Eq 50.

    >>> round(histogram_damage(SNCurve(12.0, 3), [100, 50], [5e5, 2e6]), 6)  # 5e5/1e6 + 2e6/8e6
    0.75
    """
    stress, counts, _ = _checked(ranges=ranges, cycles=cycles, thickness=thickness)
    if stress.shape != counts.shape:
        raise ValueError("give one number of cycles for each range")
    stress, knee = stress * thickness_factor(curve, thickness), knee_range(curve)
    past_knee = np.minimum(stress / knee, 1.0) ** (curve.second_slope - curve.slope) if knee else 1.0
    return float(np.sum(counts * stress**curve.slope * past_knee) / 10**curve.log_constant)


def weibull_damage(
    curve: SNCurve, *, amplitude_scale: float, shape: float, cycles: float, thickness: float = 0.0
) -> float:
    """Miner's sum on the design curve, for stress **amplitudes** with a Weibull distribution.

        D = (n/A)·(2α)ᵐ·Γ(1 + m/β), with incomplete gamma functions either side of a knee

    Args:
        curve: gives A [MPaᵐ] and m [-]
        amplitude_scale: α [MPa]
        shape: β [-]
        cycles: n [-]
        thickness: for the curve's thickness effect [mm]

    Range: β > 0. There is no endurance limit.
    Source: Jensen, as given by Collette (2005), Eq 53. For a knee DNV-RP-C203, whose clause was not seen.

    >>> round(weibull_damage(SNCurve(12.0, 3), amplitude_scale=5, shape=1, cycles=1e8), 6)  # 10⁸ × 10³ × 3! / 10¹²
    0.6
    """
    _checked(amplitude_scale=amplitude_scale, cycles=cycles, thickness=thickness)
    if not shape > 0:
        raise ValueError(f"shape must be positive, not {shape}")
    damage = mean_curve_damage(curve, amplitude_scale * thickness_factor(curve, thickness), shape, cycles)
    return float(damage * curve.mean_constant / 10**curve.log_constant)


def histogram_of_exceedances(levels: ArrayLike, exceedances: ArrayLike) -> tuple[Floats, Floats]:
    """Levels and their cycles, from the number of cycles that reach each level: an exceedance table.

    Between two rows the logarithm of that number is linear. The cycles that reach the top row count at its level.
    """
    level, count = _checked(levels=levels, exceedances=exceedances)
    if level.ndim != 1 or level.shape != count.shape or len(level) < 2:
        raise ValueError("give two levels or more, with one number of exceedances for each")
    order = np.argsort(level)
    level, count = level[order], count[order]
    if np.any(np.diff(level) <= 0) or np.any(np.diff(count) > 0) or count[-1] <= 0:
        raise ValueError("the levels must differ, and their exceedances must be positive and fall as they rise")
    edges = np.interp(np.arange(0, 100 * len(level) - 99) / 100, np.arange(len(level)), level)
    reaching = np.exp(np.interp(edges, level, np.log(count)))
    return np.append(0.5 * (edges[1:] + edges[:-1]), level[-1]), np.append(np.abs(np.diff(reaching)), count[-1])


def buckled_plate_damage(
    along: SNCurve, across: SNCurve, *, buckling_stress: float, amplitude_scale: float, shape: float, cycles: float
) -> tuple[float, float]:
    """Miner's sums along and across the weld at the edge of a plate that buckles in service.

        along:  S = 2·σa + Δ;   across:  S = Ψ·√Δ + Δ;   Δ = max(σa − σcr, 0);   Ψ = 6 √(kgf/mm²) = 18.8 √MPa

    Args:
        along, across: the design curves for the two directions of stress
        buckling_stress: σcr [MPa]
        amplitude_scale: Weibull scale of σa, the **amplitude** of the plate's average stress [MPa]
        shape: Weibull shape [-]
        cycles: in all [-]

    Range: a plate that is flat at rest, under fully reversed stress. Ψ is the source's value for one steel case.
    Source: Ueda, Rashed and Abdel-Nasser (1992), §6, Eq 17 and 25.

    >>> curve = SNCurve(12.0, 3)
    >>> sums = buckled_plate_damage(curve, curve, buckling_stress=0, amplitude_scale=5, shape=1, cycles=1e8)
    >>> round(sums[0], 3)  # S = 3·σa, so 10⁸ × 15³ × 3! / 10¹²
    2.025
    """
    _checked(buckling_stress=buckling_stress, amplitude_scale=amplitude_scale, cycles=cycles)
    if not shape > 0:
        raise ValueError(f"shape must be positive, not {shape}")
    edges = np.linspace(0, 60, 12_001)  # of −ln(exceedance)
    amplitude = amplitude_scale * (0.5 * (edges[1:] + edges[:-1])) ** (1 / shape)
    counts, ranges = -cycles * np.diff(np.exp(-edges)), _ranges_at_the_edge(amplitude, buckling_stress)
    return histogram_damage(along, ranges[0], counts), histogram_damage(across, ranges[1], counts)


def _ranges_at_the_edge(amplitude: Floats, to_buckling: Any) -> tuple[Floats, Floats]:
    """The stress ranges along and across the weld at the edge of a plate that buckles.

        along:  S = 2·σa + Δc − Δt;   across:  S = Ψ·(√Δc − √Δt) + Δc − Δt;   Δc, Δt = max(±σa − σb, 0)

    Args:
        amplitude: σa, of the plate's average stress [MPa]
        to_buckling: σb, the buckling stress less the still-water compression; negative if buckled at rest [MPa]

    Range: elastic post-buckling, with Ψ = 18.8 √MPa.
    Source: Ueda, Rashed and Abdel-Nasser (1992), Eq 17 and 25. Δt, for a plate that stays buckled, is Scantling's.

    >>> [round(float(stress)) for stress in _ranges_at_the_edge(np.array(100.0), 75.0)]  # 200 + 25; 18.8 × 5 + 25
    [225, 119]
    """
    crest, trough = np.maximum(amplitude - to_buckling, 0.0), np.maximum(-amplitude - to_buckling, 0.0)
    return 2 * amplitude + crest - trough, _UEDA_BENDING * (np.sqrt(crest) - np.sqrt(trough)) + crest - trough


def buckled_plate_factor(amplitude_scale: Floats, shape: Floats, to_buckling: Floats) -> Floats:
    """The factor on a flat plate's stress that gives it the greater of a buckling plate's two damages.

        f = (max(E[S³] along, E[S³] across) / E[(2·σa)³])^⅓, with S from `_ranges_at_the_edge`

    Args:
        amplitude_scale: Weibull scale of σa [MPa]
        shape: Weibull shape [-]
        to_buckling: the buckling stress less the still-water compression [MPa]

    Range: exact for one S-N curve of slope 3 in both directions.
    Source: derived for Scantling from Ueda, Rashed and Abdel-Nasser (1992), §6.

    >>> round(float(buckled_plate_factor(np.array([100.0]), np.ones(1), np.zeros(1))[0]), 3)  # 3·σa over 2·σa
    1.5
    """
    nodes, weights = special.roots_laguerre(48)
    amplitude = amplitude_scale[:, None] * nodes ** (1 / shape[:, None])
    worse = np.maximum(*(ranges**3 @ weights for ranges in _ranges_at_the_edge(amplitude, to_buckling[:, None])))
    return np.cbrt(worse / ((2 * amplitude) ** 3 @ weights))


def misalignment_factor(offset: Floats, thickness: Floats) -> Floats:
    """The stress concentration at a butt between offset plates, each of which takes half of the couple.

        k = 1 + 3·e/t

    Args:
        offset: e [mm]
        thickness: t [mm]

    Range: plates of equal thickness and length, with the joint free to rotate.
    Source: beam theory; the IIW (2005) formula was not seen. For a cruciform at e = t/2, SSC-411 (2000), §5.5,
    finds about 2 by finite elements, where this gives 2.5.

    >>> float(misalignment_factor(np.array(1.0), np.array(6.0)))
    1.5
    """
    return 1.0 + 3.0 * offset / thickness
