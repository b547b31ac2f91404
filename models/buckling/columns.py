"""Classical columns and beam-columns. In N, mm and MPa."""

import math
from typing import NamedTuple

from ..compiler import formula, jit_callable


@jit_callable
def perry_stress(limit: float, euler: float, bow: float, eccentricity: float) -> float:
    """The mean stress at which the outer fibre of a bowed, eccentrically loaded column reaches a limit.

        σ·(1 + μ + η/(1 − σ/σE)) = σL, of which σ is the lesser root

    Args:
        limit: σL [MPa]
        euler: σE [MPa]
        bow: η, the bow over the section's core radius Z/A. The load magnifies it [-]
        eccentricity: μ, the load's offset over the same radius. It is not magnified [-]

    Range: a pinned column, elastic up to the limit, with η ≥ 0 and μ > −1.
    Source: Perry's formula with a term for eccentricity, solved here. No printed equation was seen.

    >>> perry_stress(200.0, 200.0, 0.5, 0.0)  # 100 × (1 + 0.5/(1 − 100/200)) = 200
    100.0
    """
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
    """The factors by which an axial load magnifies a pinned beam's deflection and moment at mid-span.

        φ1 = 3 (tan u − u)/u³;   φ2 = tan u/u;   φ3 = 12 (2 sec u − 2 − u²)/(5 u⁴)
        φ4 = 2 (sec u − 1)/u²;   φ5 = sec u;   u = (π/2)·√(P/PE)

    Args:
        load_ratio: P/PE, the axial load over Euler's [-]

    Range: 0 ≤ P/PE < 1, and elastic.
    Source: Shama, *Buckling of Ship Structure*, the summary of beam-column formulae. φ2 follows his table: his
        formula for it has a stray factor of 3.

    >>> round(beam_column_factors(0.5).end_moment, 3)  # as in his table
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
    """An elastic buckling stress, corrected for yield by Johnson and Ostenfeld's parabola.

        σcr = σE for σE ≤ σ0/2, else σ0·(1 − σ0/(4 σE))

    Args:
        elastic_stress: σE [MPa, or any unit of stress]
        proof_stress: σ0 [the same unit]

    Range: σE > 0. It takes the proportional limit as σ0/2, whatever the metal.
    Source: Shama, *Buckling of Ship Structure*; also Collette (2005), Eq 35.

    >>> round(johnson_ostenfeld(41.51, 2.4), 3)  # Shama's pinned column, in t/cm²
    2.365
    """
    inelastic = proof_stress * (1.0 - 0.25 * proof_stress / elastic_stress)
    return elastic_stress if elastic_stress <= 0.5 * proof_stress else inelastic
