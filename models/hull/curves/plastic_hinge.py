"""Plastic hinges in a stiffener with its effective plate, and the load that they shed as it folds."""

import math
from typing import NamedTuple

from ...compiler import jit_callable
from ...panels.geometry import CrossSection, Panel, corroded_section, effective_bending, plate_area, stiffener_area

TOWARDS_FLANGE, TOWARDS_PLATE = 1.0, -1.0  # the side that the bending compresses


class Hinge(NamedTuple):
    """The cross-section at a hinge. Only `plate_share` of the plate's width counts."""

    section: CrossSection
    plate_share: float
    plate_proof: float
    stiffener_proof: float


@jit_callable
def hinge_of(panel: Panel, plate_share: float) -> Hinge:
    """The panel's corroded cross-section, with its proof stresses in compression."""
    proofs = panel.plate_material.compressive_proof_stress, panel.stiffener_material.compressive_proof_stress
    return Hinge(corroded_section(panel), plate_share, proofs[0], proofs[1])


@jit_callable
def squash_load(hinge: Hinge) -> float:
    """The axial load that yields the whole effective section [N]."""
    in_plate = hinge.plate_share * plate_area(hinge.section) * hinge.plate_proof
    return in_plate + stiffener_area(hinge.section) * hinge.stiffener_proof


@jit_callable
def plastic_moment(hinge: Hinge, load: float, side: float) -> float:
    """Fully plastic moment under an axial load, about the elastic centroid [N·mm].

        Mpl = ∫ ±σ0·(z − z̄) dA, with the plastic neutral axis where the yield force in tension is (P0 − P)/2

    Args:
        hinge: gives σ0 of plate and stiffener [MPa], the centroid z̄ [mm] and the squash load P0 [N]
        load: P, in compression [N]
        side: `TOWARDS_FLANGE` or `TOWARDS_PLATE`, whichever the bending compresses

    Range: 0 ≤ P ≤ P0; no strain hardening.
    Source: SSC-411 (2000), §2.1.5.1, which has closed forms. This sums plate, web and flange in turn.

    >>> rectangle = Hinge(CrossSection(10.0, 20.0, 40.0, 10.0, 0.0, 0.0, 0.0), 1.0, 100.0, 100.0)  # 10 × 60 mm
    >>> round(plastic_moment(rectangle, 30_000.0, TOWARDS_FLANGE))  # 100 × 10 × 60²/4 × (1 − 0.5²)
    675000
    """
    section = hinge.section
    centroid = effective_bending(section, hinge.plate_share, 1.0, 1.0).centroid
    layers = (  # plate, web and flange: bottom, depth, and yield force per mm of depth
        (-section.plate_thickness, section.plate_thickness, hinge.plate_share * section.spacing * hinge.plate_proof),
        (0.0, section.web_height, section.web_thickness * hinge.stiffener_proof),
        (section.web_height, section.flange_thickness, section.flange_width * hinge.stiffener_proof),
    )
    tension, moment = max(0.5 * (squash_load(hinge) - load), 0.0), 0.0
    for i in range(3):
        bottom, depth, force_per_depth = layers[i if side == TOWARDS_FLANGE else 2 - i]
        layer_tension = min(tension, depth * force_per_depth)
        tension -= layer_tension
        middle = bottom + 0.5 * depth
        moment += depth * force_per_depth * (middle - centroid)  # as if the whole layer were compressed
        if layer_tension > 0.0:
            tension_centre = middle - 0.5 * side * (depth - layer_tension / force_per_depth)
            moment -= 2.0 * layer_tension * (tension_centre - centroid)
    return max(side * moment, 0.0)


@jit_callable
def folding_load(hinge: Hinge, deflection: float, side: float, hinges: int = 1, pressure_moment: float = 0.0) -> float:
    """The axial load P that a folding column still bears [N], by bisection.

        P·w + Mq = Mpl,mid(P) for one hinge, or Mpl,mid(P) + Mpl,end(P) for three

    Args:
        hinge: the cross-section
        deflection: w, at mid-span [mm]
        side: the one that the bending compresses at mid-span
        hinges: 1 at mid-span, or 3 with the ends
        pressure_moment: Mq = q·a²/8 [N·mm]

    Range: small to moderate w. P is zero if the pressure alone makes a mechanism.
    Source: SSC-411 (2000), Eq 2.1.3-9 for one hinge, and Eq 2.1.2-13 for three.

    >>> rectangle = Hinge(CrossSection(10.0, 20.0, 40.0, 10.0, 0.0, 0.0, 0.0), 1.0, 100.0, 100.0)
    >>> round(folding_load(rectangle, 22.5, TOWARDS_FLANGE))  # Mpl = 675,000 at half the squash load
    30000
    """
    low, high = 0.0, squash_load(hinge)
    for _ in range(24):
        load = 0.5 * (low + high)
        capacity = plastic_moment(hinge, load, side) + (plastic_moment(hinge, load, -side) if hinges == 3 else 0.0)
        low, high = (load, high) if load * deflection + pressure_moment < capacity else (low, load)
    return low


@jit_callable
def weaker_folding_load(hinge: Hinge, deflection: float) -> float:
    """The lesser `folding_load` of the two sides, since neighbouring spans fold opposite ways."""
    return min(folding_load(hinge, deflection, TOWARDS_FLANGE), folding_load(hinge, deflection, TOWARDS_PLATE))


@jit_callable
def fold_deflection(length: float, strain_past_peak: float) -> float:
    """Deflection at mid-span of a column that shortens further after it has failed [mm].

        w = (2a/π)·√Δε

    Args:
        length: a [mm]
        strain_past_peak: Δε; a negative one counts as zero [-]

    Range: small to moderate shortening.
    Source: SSC-411 (2000), Eq 2.1.3-8.

    >>> round(fold_deflection(1000.0, 0.0025), 1)  # 100/π
    31.8
    """
    return 2.0 * length / math.pi * math.sqrt(max(strain_past_peak, 0.0))
