"""Classical columns and beam-columns. In N, mm and MPa."""

import math
from typing import NamedTuple

from ..compiler import formula, jit_callable


@jit_callable
def perry_stress(limit: float, euler: float, bow: float, eccentricity: float) -> float:
    """Solves σ·(1 + eccentricity + bow/(1 − σ/σE)) = limit, both imperfections being over the section's core radius."""
    total = limit + euler * (1.0 + eccentricity + bow)
    return 2.0 * limit * euler / (total + math.sqrt(total**2 - 4.0 * limit * euler * (1.0 + eccentricity)))


class BeamColumnFactors(NamedTuple):
    """By how much an axial load magnifies the mid-span deflection or moment of a pinned beam."""

    point_deflection: float  # φ1, under a central load
    point_moment: float  # φ2
    uniform_deflection: float  # φ3, under a uniform load
    uniform_moment: float  # φ4; also the deflection under equal end moments
    end_moment: float  # φ5, the moment under equal end moments


def beam_column_factors(load_ratio: float) -> BeamColumnFactors:
    """Shama's φ1 to φ5, for an axial load that is `load_ratio` of Euler's, from 0 to just under 1.

    >>> round(beam_column_factors(0.5).end_moment, 3)
    2.252
    """
    if not 0.0 <= load_ratio < 1.0:
        raise ValueError(f"load_ratio must be from 0 to just under 1, not {load_ratio}")
    u = 0.5 * math.pi * math.sqrt(load_ratio)
    if u < 0.02:  # the closed forms lose their digits
        return BeamColumnFactors(*(1.0 + slope * u**2 for slope in (2 / 5, 1 / 3, 61 / 150, 5 / 12, 1 / 2)))
    tangent, secant = math.tan(u), 1.0 / math.cos(u)
    return BeamColumnFactors(
        3.0 * (tangent - u) / u**3,
        tangent / u,
        2.4 * (2.0 * secant - 2.0 - u**2) / u**4,
        2.0 * (secant - 1.0) / u**2,
        secant,
    )


@formula
def johnson_ostenfeld(elastic_stress: float, proof_stress: float) -> float:
    """The buckling stress with yield: σE up to σ0/2, and σ0(1 − σ0/4σE) above. In any one unit.

    >>> round(johnson_ostenfeld(41.51, 2.4), 3)  # Shama's pinned column, in t/cm²
    2.365
    """
    inelastic = proof_stress * (1.0 - 0.25 * proof_stress / elastic_stress)
    return elastic_stress if elastic_stress <= 0.5 * proof_stress else inelastic
