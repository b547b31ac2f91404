"""A load's variance and cycles in each sea state, from its RAOs: the lifetime weighted sea method.

Collette (2005), §2.4.2. Headings are in degrees, and 180 is head seas.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..array_types import Floats

GRAVITY, KNOT, SECONDS_IN_A_YEAR = 9.81, 1852 / 3600, 365.25 * 86_400
PERIOD_KINDS = ("zero-crossing", "peak", "energy", "mean")  # Tz, Tp, T0m1 and T01
_RATIOS = np.geomspace(0.2, 1000, 4000)  # of a frequency to the peak's


class Operator(NamedTuple):
    """An RAO: the load's amplitude for a metre of wave amplitude."""

    speed: float  # knots
    heading: float
    frequencies: Floats  # of the wave, rising, in rad/s
    responses: Floats


class ShortTerm(NamedTuple):
    """A load's spectral statistics in each sea state, for a significant height of 1 m."""

    variance: Floats  # of the load
    second_moment: Floats  # of its spectrum, in the frequency of encounter
    cut_off: Floats  # the response spectrum at the RAO's ends, over its peak
    coverage: Floats  # the share of the sea's energy that lies between them


def _jonswap_form(ratio: Floats, peak_enhancement: float) -> Floats:
    """JONSWAP's spectrum without its scale, against ω/ωp. See `wave_spectrum`."""
    peak = np.exp(-0.5 * ((ratio - 1) / np.where(ratio < 1, 0.07, 0.09)) ** 2)
    return ratio**-5 * np.exp(-1.25 * ratio**-4) * peak_enhancement**peak


def _form_moment(order: int, peak_enhancement: float) -> float:
    return float(np.trapezoid(_jonswap_form(_RATIOS, peak_enhancement) * _RATIOS**order, _RATIOS))


def period_over_peak(kind: str, peak_enhancement: float) -> float:
    """A kind of period over the peak period, from the moments mₙ of JONSWAP's spectrum.

        Tz = 2π·√(m₀/m₂);   T01 = 2π·m₀/m₁;   T0m1 = 2π·m₋₁/m₀

    Args:
        kind: one of `PERIOD_KINDS`
        peak_enhancement: γ [-]

    Range: γ from 1 to 10.
    Source: DNV-RP-C205 (2014), §3.5.3 and §3.5.5.

    >>> [round(period_over_peak(kind, 1), 3) for kind in PERIOD_KINDS]
    [0.71, 1.0, 0.857, 0.772]
    """
    order = {"zero-crossing": 2, "mean": 1, "energy": -1}.get(kind)
    return (_form_moment(0, peak_enhancement) / _form_moment(order, peak_enhancement)) ** (1 / order) if order else 1.0


def wave_spectrum(frequencies: Floats, height: float, period: float | Floats, peak_enhancement: float) -> Floats:
    """JONSWAP's spectrum, scaled to its significant height exactly. At γ = 1 it is Pierson and Moskowitz's.

        S(ω) ∝ ω⁻⁵·exp(−1.25 (ωp/ω)⁴)·γ^exp(−½ ((ω/ωp − 1)/σ)²);   σ = 0.07 below ωp, 0.09 above;   m₀ = Hs²/16

    Args:
        frequencies: ω [rad/s]
        height: Hs [m]
        period: Tz [s]
        peak_enhancement: γ [-]

    Range: γ from 1 to 10. The result is in m²·s.
    Source: DNV-RP-C205 (2014), §3.5.5.

    >>> frequencies = np.linspace(0.1, 20, 4000)
    >>> round(float(np.trapezoid(wave_spectrum(frequencies, 4, 7, 3.3), frequencies)), 3)
    1.0
    """
    peak_frequency = 2 * np.pi * period_over_peak("zero-crossing", peak_enhancement) / period
    form = _jonswap_form(np.maximum(frequencies / peak_frequency, 0.1), peak_enhancement)
    return height**2 / 16 * form / (_form_moment(0, peak_enhancement) * peak_frequency)


def short_term(operator: Operator, periods: Floats, peak_enhancement: float) -> ShortTerm:
    """The moments of a load's spectrum in long-crested seas with a significant height of 1 m.

        mₙ = ∫ ωeⁿ·RAO(ω)²·S(ω) dω, for n = 0 and 2;   ωe = ω − ω²·U·cos χ / g

    Args:
        operator: the RAO [load/m] against ω [rad/s], at a speed U [knots] and a heading χ [°]
        periods: Tz of each sea state [s]
        peak_enhancement: γ [-]

    Range: linear response in deep water. The RAO is linear between its frequencies, and zero outside them.
    Source: Collette (2005), Eq 12 and §2.4.2.2.

    >>> flat = Operator(0.0, 180.0, np.array([0.1, 20.0]), np.array([4.0, 4.0]))
    >>> round(float(short_term(flat, np.array([7.0]), 1.0).variance[0]), 3)  # RAO²·Hs²/16
    1.0
    """
    given = operator.frequencies
    frequencies = np.union1d(given, np.geomspace(max(given[0], 1e-2), max(given[-1], 1e-2), 1500))
    seas = wave_spectrum(frequencies, 1.0, periods[:, None], peak_enhancement)
    spectra = seas * np.interp(frequencies, given, operator.responses) ** 2
    encounter = frequencies - frequencies**2 * operator.speed * KNOT * np.cos(np.radians(operator.heading)) / GRAVITY
    cut_off = spectra[:, [0, -1]].max(axis=1) / np.maximum(spectra.max(axis=1), 1e-300)
    variance, second_moment, energy = (
        np.trapezoid(part, frequencies) for part in (spectra, spectra * encounter**2, seas)
    )
    return ShortTerm(np.asarray(variance), np.asarray(second_moment), cut_off, 16 * np.asarray(energy))


def folded(headings: Floats | Sequence[float]) -> Floats:
    """Headings mapped onto 0° to 180°, so that port and starboard are alike."""
    return np.abs((np.array(headings, dtype=float) + 180) % 360 - 180)


def heading_shares(headings: Sequence[float]) -> Floats:
    """Each heading's share of the time if all directions are equally likely: the sector nearest to it, either side."""
    distinct, which, repeats = np.unique(folded(headings), return_inverse=True, return_counts=True)
    sectors = np.diff([0, *(0.5 * (distinct[1:] + distinct[:-1])), 180]) / 180
    return (sectors / repeats)[which]


def spreading_weights(headings: Sequence[float], main: float, exponent: float) -> Floats:
    """The share of a short-crested sea's energy that acts through the RAO of each heading.

        D(θ) ∝ cosⁿ(θ − θ₀), within 90° of θ₀

    Args:
        headings: of the RAOs, between which the response's square is linear. Half a compass is mirrored [°]
        main: θ₀ [°]
        exponent: n [-]

    Range: n > 0.
    Source: DNV-RP-C205 (2014), §3.5.8.

    >>> spreading_weights([0, 90, 180], 180, 2).round(2)  # the mean of |θ| is 90° × (½ − 2/π²)
    array([0. , 0.3, 0.7])
    """
    offsets, compass = np.linspace(-89.75, 89.75, 360), np.array(headings, dtype=float) % 360
    energy = np.cos(np.radians(offsets)) ** exponent
    is_whole = np.any((compass > 0) & (compass < 180)) and np.any(compass > 180)
    places, directions = (compass, (main + offsets) % 360) if is_whole else (folded(compass), folded(main + offsets))
    distinct, which, repeats = np.unique(places, return_inverse=True, return_counts=True)
    hats = [np.interp(directions, distinct, one, period=360 if is_whole else None) for one in np.eye(len(distinct))]
    return (np.array(hats) @ energy / energy.sum() / repeats)[which]
