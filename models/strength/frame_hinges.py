"""Collapse towards the plate, with a plastic hinge at each frame and one at mid-span.

At a frame the pressure's clamping moment compresses the stiffener, which a weld there has softened. At mid-span
the moment compresses the plate, which has buckled. Moments about the plate give the axial load of this mechanism.
k_name is the field `name` of `HingeFit`.
"""

import math
from typing import NamedTuple

from ..compiler import formula
from ..materials.stress_strain import welded_proof_stress
from ..panels.geometry import END_WELD, Panel, bending, corroded_section, flange_area, stiffener_area, whole_area
from ..panels.properties import clamped_end_moment
from .constants import HingeFit
from .transverse_welds import weld_constraint

# Of the plate's load. It is kept where the pressure alone collapses the panel: zero strength has no safety index.
_LEAST_LOAD_SHARE = 0.02


class Hinges(NamedTuple):
    """The result of `frame_hinges`."""

    load: float  # N, if the panel stayed straight
    eccentricity: float  # Ayrton and Perry's η: the load's lever over the stiffener's height
    lost_to_weld: float  # N
    lost_to_pressure: float  # N


@formula
def frame_hinges(panel: Panel, plate_load: float, effective_area: float, bow: float, fit: HingeFit) -> Hinges:
    """The axial load Nh of the three-hinge mechanism, and the eccentricity η with which the load acts on it.

        Nh = max(Np + S − ((S − Sw)·z + q·a²/8)/z′, 0.02·Np)
        S  = σ0·Ae;   Sw = min(σ0, k_weld·C·σ0,haz)·Ae with a weld at the frames, or else S
        z′ = z + k_lever·(zt − z)
        η  = (k_bow·δ·λ²/(λ² + k_stocky) + k_sag·(M·a²/EI)·(q·a²/(8·z′·Sw))²) / zt

    S and Sw are what the stiffener and its weld can bear. z and zt are the heights of the stiffener's centroid
    and top above the plate's mid-plane, and z′ is the lever of the force that the stiffener sheds at mid-span.
    M = q·a²/12, λ² = σ0/σE of the whole section, and C is `weld_constraint`.

    Args:
        panel: the span a [mm], the pressure's line load q [N/mm], and the stiffener's σ0, σ0,haz and E [MPa]
        plate_load: Np, the most that the buckled plate carries [N]
        effective_area: Ae, the stiffener's area that buckling leaves [mm²]
        bow: δ [mm]
        fit: k [-]

    Range: `constants.CALIBRATED_RANGE`; in particular, the pressure alone must not yield the stiffener.
    Source: Scantling's own; the k are fitted to 440 finite-element panels (docs/strength.md, "Fitted constants").

    >>> from scantling.models.panels.geometry import example_panel
    >>> fit = HingeFit(weld=1.0, lever=0.0, bow=1.0, stocky=0.0, sag=0.0)
    >>> hinges = frame_hinges(example_panel(), 200_000.0, 500.0, 0.73, fit)
    >>> round(hinges.load), round(hinges.eccentricity, 3)  # Np + 138 × 500, and 0.73/73
    (269000, 0.01)
    """
    section, stiffener = corroded_section(panel), panel.stiffener_material
    flange_offset = 0.5 * panel.stiffener_height * flange_area(section) / stiffener_area(section)
    centroid = 0.5 * (section.plate_thickness + section.web_height) + flange_offset
    top = 0.5 * section.plate_thickness + panel.stiffener_height
    per_lever = 1.0 / (centroid + fit.lever * (top - centroid))

    proof = stiffener.compressive_proof_stress
    at_weld = fit.weld * weld_constraint(panel) * welded_proof_stress(stiffener)
    at_frame = min(proof, at_weld) if panel.transverse_weld == END_WELD else proof
    moment = clamped_end_moment(panel)
    by_weld, by_pressure = (proof - at_frame) * effective_area * centroid * per_lever, 1.5 * moment * per_lever
    load = max(plate_load + proof * effective_area - by_weld - by_pressure, _LEAST_LOAD_SHARE * plate_load)

    # A clamped span sags little until its ends yield.
    flexibility = panel.span**2 / (stiffener.elastic_modulus * bending(section).inertia)
    sag = moment * flexibility * (by_pressure / (at_frame * effective_area)) ** 2
    slenderness_squared = stiffener.compressive_proof_stress * whole_area(section) * flexibility * (1.0 / math.pi**2)
    lever = fit.bow * bow * slenderness_squared / (slenderness_squared + fit.stocky) + fit.sag * sag
    return Hinges(load, lever / top, by_weld, by_pressure)


@formula
def interaction(hinges: Hinges, column_load: float) -> float:
    """The load N at which the hinges form, given that the deflection grows as N nears the column's failure load.

        (Nh − N)·(1 − N/Ncol) = η·N,   the lower root

    Args:
        hinges: Nh [N] and η [-]
        column_load: Ncol [N]

    Range: η ≥ 0. At η = 0 the result is the lesser of the two loads.
    Source: Perry's column formula, with Nh for the squash load and Ncol for Euler's (docs/strength.md, step 4).

    >>> interaction(Hinges(load=300.0, eccentricity=0.0, lost_to_weld=0.0, lost_to_pressure=0.0), 200.0)
    200.0
    >>> interaction(Hinges(200.0, 0.5, 0.0, 0.0), 200.0)  # (200 − 100) × ½ = 0.5 × 100
    100.0
    """
    half_gap, product = 0.5 * (column_load * (1.0 + hinges.eccentricity) - hinges.load), column_load * hinges.load
    return product / (hinges.load + half_gap + math.sqrt(half_gap * half_gap + hinges.eccentricity * product))
