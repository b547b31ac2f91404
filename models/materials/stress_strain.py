"""Stress from strain. A strain is given as the stress that it would cause in an elastic metal, E·ε."""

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
    return Metal(material.elastic_modulus, material.compressive_proof_stress, material.exponent)


@formula
def in_tension(material: Material) -> Metal:
    return Metal(material.elastic_modulus, material.proof_stress, material.exponent)


@formula
def softened(material: Material, parent: Metal) -> Metal:
    """The HAZ of a metal, which is never the stronger of the two, and in steel is no different."""
    steel = is_steel(material.elastic_modulus)
    proof = parent.proof if steel else min(material.haz_proof_stress, parent.proof)
    return Metal(parent.modulus, proof, parent.exponent if steel else material.haz_exponent)


@formula
def welded_proof_stress(material: Material) -> float:
    """Of the HAZ, in compression."""
    return softened(material, in_compression(material)).proof


@jit_callable
def ramberg_osgood(metal: Metal, strain: float) -> float:
    """Solves ε = σ/E + 0.002·(σ/σ0)^n for σ (Collette Eq 1).

    >>> round(ramberg_osgood(Metal(70_000.0, 215.0, 12.0), 70_000 * 0.12))  # his Table 3: 302
    302
    """
    if metal.exponent > _SHARP_EXPONENT or strain <= 0.0:
        return min(strain, metal.proof)
    offset = 0.002 * metal.modulus
    # Newton's method cannot overshoot from above the root, because the curve is convex.
    stress = min(strain, metal.proof * (strain / offset) ** (1.0 / metal.exponent))
    for _ in range(60):
        plastic = offset * (stress / metal.proof) ** metal.exponent
        step = (stress + plastic - strain) / (1.0 + metal.exponent * plastic / stress)
        stress -= step
        if math.fabs(step) < 1e-9 * stress:
            break
    return stress


@formula
def ramberg_osgood_closed_form(metal: Metal, strain: float) -> float:
    """Ramberg-Osgood's curve up to the proof stress, without a power or an iteration.

    It is straight to a proportional limit, and then a hyperbola through the proof point. The width
    of the knee, 5.2·σ0/(n + 3.7), is fitted to Ramberg-Osgood's curves for n from 8 to 30.

    >>> ramberg_osgood_closed_form(Metal(70_000.0, 260.0, 30.0), 260.0 + 0.002 * 70_000)
    260.0
    """
    knee = metal.proof * 5.2 / (metal.exponent + 3.7)
    rise = knee + knee * knee / (0.002 * metal.modulus)
    excess = max(strain - metal.proof + knee, 0.0)
    return min(strain - excess + excess * rise / (excess + rise + 1e-30), metal.proof)
