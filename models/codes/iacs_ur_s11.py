"""Wave bending moments by IACS UR S11. In m and kN·m."""

from typing import NamedTuple


class WaveMoments(NamedTuple):
    hogging: float
    sagging: float  # positive


def wave_moments(coefficient: float, length: float, beam: float, block: float) -> WaveMoments:
    size = coefficient * length**2 * beam
    return WaveMoments(0.19 * size * block, 0.11 * size * (block + 0.7))


def coefficient_from_90_m(length: float) -> float:
    return 10.75 - (max(300 - length, 0) / 100) ** 1.5 - (max(length - 350, 0) / 150) ** 1.5


def iacs_wave_moments(length: float, beam: float, block: float) -> WaveMoments:
    """Amidships, by UR S11.2.2.1, for 90 to 500 m.

    >>> round(iacs_wave_moments(100, 20, 1.0).hogging)
    301020
    """
    return wave_moments(coefficient_from_90_m(length), length, beam, max(block, 0.6))
