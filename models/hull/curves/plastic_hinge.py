"""Plastic hinges in a stiffener with its effective plate, and the load that they shed as it folds."""

import math
from typing import NamedTuple

from ...compiler import jit_callable
from ...panels.geometry import CrossSection, Panel, corroded_walls, effective_bending, plate_area, stiffener_area

TOWARDS_FLANGE, TOWARDS_PLATE = 1.0, -1.0  # the side that the bending compresses


class Hinge(NamedTuple):
    walls: CrossSection
    plate_share: float
    plate_proof: float
    stiffener_proof: float


@jit_callable
def hinge_of(panel: Panel, plate_share: float) -> Hinge:
    proofs = panel.plate_material.compressive_proof_stress, panel.stiffener_material.compressive_proof_stress
    return Hinge(corroded_walls(panel), plate_share, proofs[0], proofs[1])


@jit_callable
def squash_load(hinge: Hinge) -> float:
    return (
        hinge.plate_share * plate_area(hinge.walls) * hinge.plate_proof
        + stiffener_area(hinge.walls) * hinge.stiffener_proof
    )


@jit_callable
def plastic_moment(hinge: Hinge, load: float, side: float) -> float:
    """About the elastic centroid, under an axial load: the far side yields in tension and the rest in compression."""
    walls = hinge.walls
    centroid = effective_bending(walls, hinge.plate_share, 1.0, 1.0).centroid
    layers = (  # bottom, depth, force for each mm of depth
        (-walls.plate_thickness, walls.plate_thickness, hinge.plate_share * walls.spacing * hinge.plate_proof),
        (0.0, walls.web_height, walls.web_thickness * hinge.stiffener_proof),
        (walls.web_height, walls.flange_thickness, walls.flange_width * hinge.stiffener_proof),
    )
    tension, moment = max(0.5 * (squash_load(hinge) - load), 0.0), 0.0
    for i in range(3):
        bottom, depth, intensity = layers[i if side == TOWARDS_FLANGE else 2 - i]
        pulled = min(tension, depth * intensity)
        tension -= pulled
        if pulled > 0.0:
            middle = bottom + 0.5 * depth
            moment += depth * intensity * (middle - centroid) - 2.0 * pulled * (
                middle - 0.5 * side * (depth - pulled / intensity) - centroid
            )
        else:
            moment += depth * intensity * (bottom + 0.5 * depth - centroid)
    return max(side * moment, 0.0)


@jit_callable
def folding_load(hinge: Hinge, deflection: float, side: float, hinges: int = 1, pressure_moment: float = 0.0) -> float:
    """Solves P·w + pressure_moment = Mp(P), for one hinge at mid-span or for three with the ends."""
    low, high = 0.0, squash_load(hinge)
    for _ in range(24):
        load = 0.5 * (low + high)
        capacity = plastic_moment(hinge, load, side) + (plastic_moment(hinge, load, -side) if hinges == 3 else 0.0)
        low, high = (load, high) if load * deflection + pressure_moment < capacity else (low, load)
    return low


@jit_callable
def weaker_folding_load(hinge: Hinge, deflection: float) -> float:
    """Neighbouring spans fold opposite ways, and the weaker governs."""
    return min(folding_load(hinge, deflection, TOWARDS_FLANGE), folding_load(hinge, deflection, TOWARDS_PLATE))


@jit_callable
def fold_deflection(length: float, strain_past_peak: float) -> float:
    """w = (2a/π)·√Δε (SSC-411, Eq 2.1.3-8)."""
    return 2.0 * length / math.pi * math.sqrt(max(strain_past_peak, 0.0))
