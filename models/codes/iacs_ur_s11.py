"""Wave bending moments by IACS UR S11. In m and kN·m."""

from typing import NamedTuple


class WaveMoments(NamedTuple):
    hogging: float
    sagging: float  # positive


def wave_moments(coefficient: float, length: float, beam: float, block: float) -> WaveMoments:
    """Wave bending moments amidships, in kN·m, from a wave coefficient.

        hogging = 0.19 C·L²·B·Cb;   sagging = 0.11 C·L²·B·(Cb + 0.7)

    Args:
        coefficient: C [-]
        length: L [m]
        beam: B [m]
        block: Cb [-]

    Range: from 0.4 L to 0.65 L forward of the aft end, where the distribution factor is 1.
    Source: IACS UR S11.2.2.1, through programs that cite it; their edition is not known.

    >>> [round(moment) for moment in wave_moments(10, 100, 10, 0.8)]  # C·L²·B = 10⁶
    [152000, 165000]
    """
    size = coefficient * length**2 * beam
    return WaveMoments(0.19 * size * block, 0.11 * size * (block + 0.7))


def coefficient_from_90_m(length: float) -> float:
    """The wave coefficient C.

        C = 10.75 − ((300 − L)/100)^1.5 up to 300 m;   10.75 up to 350 m;   10.75 − ((L − 350)/150)^1.5 beyond

    Args:
        length: L [m]

    Range: L from 90 to 500 m.
    Source: IACS UR S11.2.2.1, through programs that cite it; their edition is not known.

    >>> [coefficient_from_90_m(length) for length in (200, 325, 500)]
    [9.75, 10.75, 9.75]
    """
    return 10.75 - (max(300 - length, 0) / 100) ** 1.5 - (max(length - 350, 0) / 150) ** 1.5


def iacs_wave_moments(length: float, beam: float, block: float) -> WaveMoments:
    """A ship's wave bending moments amidships, in kN·m, both positive.

        hogging = 0.19 C·L²·B·Cb;   sagging = 0.11 C·L²·B·(Cb + 0.7);   C from `coefficient_from_90_m`

    Args:
        length: L [m]
        beam: B [m]
        block: Cb, taken as at least 0.6 [-]

    Range: L from 90 to 500 m.
    Source: IACS UR S11.2.2.1, through programs that cite it; their edition is not known.

    >>> round(iacs_wave_moments(100, 20, 1.0).hogging)  # C = 7.9216
    301020
    """
    return wave_moments(coefficient_from_90_m(length), length, beam, max(block, 0.6))
