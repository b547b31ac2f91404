"""Stress from strain. A strain ε is passed as `elastic_stress`, E·ε, in MPa."""

import math
from typing import NamedTuple

from ..compiler import formula, jit_callable
from .library import Material, is_steel

_SHARP_EXPONENT = 1000.0  # above it a curve is taken to have a corner


class Metal(NamedTuple):
    """One stress-strain curve: of the parent metal or the HAZ, in tension or compression."""

    modulus: float
    proof: float
    exponent: float


@formula
def in_compression(material: Material) -> Metal:
    """The parent metal's curve in compression."""
    return Metal(material.elastic_modulus, material.compressive_proof_stress, material.exponent)


@formula
def in_tension(material: Material) -> Metal:
    """The parent metal's curve in tension."""
    return Metal(material.elastic_modulus, material.proof_stress, material.exponent)


@formula
def softened(material: Material, parent: Metal) -> Metal:
    """The curve of the HAZ in `parent`. Its proof stress is at most the parent's. Steel is not softened."""
    steel = is_steel(material.elastic_modulus)
    proof = parent.proof if steel else min(material.haz_proof_stress, parent.proof)
    return Metal(parent.modulus, proof, parent.exponent if steel else material.haz_exponent)


@formula
def welded_proof_stress(material: Material) -> float:
    """The HAZ's proof stress in compression."""
    return softened(material, in_compression(material)).proof


@jit_callable
def ramberg_osgood(metal: Metal, elastic_stress: float) -> float:
    """The stress at a strain on Ramberg and Osgood's curve, by Newton's method.

        ε = σ/E + 0.002·(σ/σ0)ⁿ

    Args:
        metal: E and σ0 [MPa], and n [-]
        elastic_stress: E·ε [MPa]

    Range: ε ≥ 0, with no unloading. Above n = 1000 the metal is elastic and perfectly plastic.
    Source: Ramberg and Osgood, as given by Collette (2005), Eq 1.

    >>> round(ramberg_osgood(Metal(70_000.0, 215.0, 12.0), 70_000 * 0.12))  # Collette's Table 3: 302
    302
    """
    if metal.exponent > _SHARP_EXPONENT or elastic_stress <= 0.0:
        return min(elastic_stress, metal.proof)
    offset = 0.002 * metal.modulus
    # Newton's method cannot overshoot from above the root, because the curve is convex.
    stress = min(elastic_stress, metal.proof * (elastic_stress / offset) ** (1.0 / metal.exponent))
    for _ in range(60):
        plastic = offset * (stress / metal.proof) ** metal.exponent
        step = (stress + plastic - elastic_stress) / (1.0 + metal.exponent * plastic / stress)
        stress -= step
        if math.fabs(step) < 1e-9 * stress:
            break
    return stress


@formula
def ramberg_osgood_closed_form(metal: Metal, elastic_stress: float) -> float:
    """An approximation to Ramberg and Osgood's curve, with no power and no iteration.

    It is straight up to a proportional limit σ0 − k, and then a hyperbola through the proof point.

        σ = E·ε − e + e·r/(e + r);   e = max(E·ε − σ0 + k, 0)
        k = 5.2 σ0/(n + 3.7);   r = k + k²/(0.002 E)

    Args:
        metal: E and σ0 [MPa], and n [-]
        elastic_stress: E·ε [MPa]

    Range: ε ≥ 0. At four proof strains it is under 3% below the true curve, for n from 5 to 30.
    Source: Scantling's own. The knee k is fitted to Ramberg and Osgood's curves for n from 8 to 30.

    >>> ramberg_osgood_closed_form(Metal(70_000.0, 260.0, 30.0), 260.0 + 0.002 * 70_000)  # the proof point
    260.0
    """
    knee = metal.proof * 5.2 / (metal.exponent + 3.7)
    rise = knee + knee * knee / (0.002 * metal.modulus)
    excess = max(elastic_stress - metal.proof + knee, 0.0)
    return elastic_stress - excess + excess * rise / (excess + rise + 1e-30)


def usual_exponents(proof: float, haz_proof: float, exponent: float | None = None) -> tuple[float, float]:
    """Ramberg and Osgood's exponents of an aluminium alloy and of its HAZ, where they have not been measured.

        n = σ0/10;   n_haz = n·σ0,haz/σ0;   neither is under 3

    Args:
        proof: σ0 [MPa]
        haz_proof: σ0,haz [MPa]
        exponent: n, if it is known [-]

    Range: a rough rule for aluminium.
    Source: Steinhardt's rule, as given by Collette (2005), §2.2.3.

    >>> usual_exponents(260.0, 130.0)
    (26.0, 13.0)
    """
    exponent = exponent or max(proof / 10, 3.0)
    return exponent, max(exponent * haz_proof / proof, 3.0)
