"""Collapse towards the plate, with a plastic hinge at each frame and one at mid-span.

At a frame the pressure's clamping moment compresses the stiffener, which a weld there has softened. At mid-span
it compresses the plate, which has buckled. Taking moments about the plate, the panel bears what the plate can at
mid-span, plus what the stiffener can at the frame, less the force that holds the pressure's whole moment.
"""

import math
from typing import NamedTuple

from ..compiler import formula
from ..materials.stress_strain import welded_proof_stress
from ..panels.geometry import END_WELD, Panel, bending, corroded_walls, flange_area, stiffener_area, whole_area
from ..panels.properties import clamped_end_moment
from .effective_width import weld_constraint

_LEAST = 0.02  # of a force, where the pressure alone is too much: a strength of zero has no index


class HingeFit(NamedTuple):
    """Fitted to finite-element panels by benchmarks/calibrate.py."""

    weld: float  # the stiffener's stress in a hinge at a weld, over the HAZ's proof stress
    lever: float  # how far the force that is shed at mid-span acts from the stiffener's centroid towards its top
    bow: float  # the lever of the load at collapse, over the bow
    stocky: float  # λ² at which half of that is left, since a stocky panel hardens before it bends
    sag: float  # the same, over M·a²/EI, when the pressure alone forms a hinge


class Hinges(NamedTuple):
    load: float  # N, if the panel stayed straight
    eccentricity: float  # Ayrton and Perry's η: the load's lever over the stiffener's height
    lost_to_weld: float  # N
    lost_to_pressure: float


@formula
def frame_hinges(panel: Panel, plate_load: float, effective_area: float, bow: float, fit: HingeFit) -> Hinges:
    """N = Np + S − ((S − Sw)·z + q·a²/8) / z′, in N, for a stiffener's area that buckling leaves and a bow in mm.

    Np is the plate's load, S the stiffener's and Sw its weld's. z is the stiffener's centroid above the plate's,
    and z′ the lever of the force that the stiffener sheds at mid-span.
    """
    walls, stiffener = corroded_walls(panel), panel.stiffener_material
    over_web = 0.5 * panel.stiffener_height * flange_area(walls) / stiffener_area(walls)
    centroid = 0.5 * (walls.plate_thickness + walls.web_height) + over_web
    top = 0.5 * walls.plate_thickness + panel.stiffener_height
    per_lever = 1.0 / (centroid + fit.lever * (top - centroid))

    whole = stiffener.compressive_proof_stress
    at_weld = fit.weld * weld_constraint(panel) * welded_proof_stress(stiffener)
    at_frame = min(whole, at_weld) if panel.transverse_weld == END_WELD else whole
    moment = clamped_end_moment(panel)
    by_weld, by_pressure = (whole - at_frame) * effective_area * centroid * per_lever, 1.5 * moment * per_lever
    load = max(plate_load + whole * effective_area - by_weld - by_pressure, _LEAST * plate_load)

    # A clamped span sags little until its ends yield.
    flexibility = panel.span**2 / (stiffener.elastic_modulus * bending(walls).inertia)
    sag = moment * flexibility * (by_pressure / (at_frame * effective_area)) ** 2
    over_euler = stiffener.compressive_proof_stress * whole_area(walls) * flexibility * (1.0 / math.pi**2)
    lever = fit.bow * bow * over_euler / (over_euler + fit.stocky) + fit.sag * sag
    return Hinges(load, lever / top, by_weld, by_pressure)


@formula
def interaction(hinges: Hinges, column_load: float) -> float:
    """The lower root of (Nh − N)·(1 − N/Nc) = η·N: the deflection grows as N nears the column's own load (Perry).

    >>> interaction(Hinges(load=300.0, eccentricity=0.0, lost_to_weld=0.0, lost_to_pressure=0.0), 200.0)
    200.0
    """
    half_gap, product = 0.5 * (column_load * (1.0 + hinges.eccentricity) - hinges.load), column_load * hinges.load
    return product / (hinges.load + half_gap + math.sqrt(half_gap * half_gap + hinges.eccentricity * product))
