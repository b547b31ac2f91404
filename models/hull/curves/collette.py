"""The plate curve of Collette (2005, §3.3.3), and the three panel curves that he compares in §3.4.3."""

import math
from typing import NamedTuple

from ...array_types import Floats
from ...buckling.columns import johnson_ostenfeld, perry_stress
from ...buckling.plate_collapse import faulkner_ratio, slenderness, wide_plate_ratio
from ...codes.aluminum_design_manual import association_column, association_plate_stress
from ...compiler import jit_callable
from ...materials.library import is_heat_treated, is_steel
from ...materials.stress_strain import Metal, in_compression, ramberg_osgood, softened
from ...panels.geometry import (
    Panel,
    corroded_walls,
    effective_bending,
    haz_shares,
    plate_area,
    stiffener_area,
    web_area,
    whole_area,
)
from ...panels.properties import clamped_end_moment
from ...panels.torsion import tripping_stress
from ...panels.welds import mean_proof_stress
from .plastic_hinge import TOWARDS_FLANGE, TOWARDS_PLATE, fold_deflection, folding_load, hinge_of, plastic_moment
from .table import AT_CORNER, BETWEEN_SUPPORTS, COMPRESSION, NODES, Plating, copy_table, finish_compression, node_strain

_LEAST_SHARE = 0.2  # of the effective width at the peak; his straight line would go on to zero


class PlateLaw(NamedTuple):
    metal: Metal
    haz: Metal
    beta: float
    peak_share: float  # a − b of Eq 24
    fall: float  # b
    weld_loss: float  # for each MPa by which the HAZ is behind the parent metal (Eq 27)


@jit_callable
def plate_law(panel: Panel) -> PlateLaw:
    """The effective width falls in a straight line, so that the stress peaks at the code's strength (Eq 25)."""
    metal = in_compression(panel.plate_material)
    haz = softened(panel.plate_material, metal)
    width, thickness = min(panel.spacing, panel.span), corroded_walls(panel).plate_thickness
    beta = slenderness(width, thickness, metal.proof, metal.modulus)
    if is_steel(metal.modulus):
        return PlateLaw(metal, haz, beta, faulkner_ratio(beta), 0.0, 0.0)
    edge = ramberg_osgood(metal, metal.proof)
    tangent = 1.0 / (1.0 + metal.exponent * (metal.proof - edge) / edge)
    share = (
        association_plate_stress(width / thickness, metal.proof, metal.modulus, is_heat_treated(panel.plate_material))
        / edge
    )
    # Kristensen's plates, unwelded and welded all round (Eq 26).
    unwelded = 1.562 - 1.426 * math.exp(-0.9403 * beta**-0.8616)
    welded = 0.7495 - 0.7036 * math.exp(-3.387 * beta**-1.224)
    loss = min(panel.haz_width / 25.0 * 2.0 * (1.0 - haz.proof / metal.proof) * (1.0 - welded / unwelded), 0.6)
    behind = edge - ramberg_osgood(haz, metal.proof)
    return PlateLaw(metal, haz, beta, share, share * metal.proof * tangent / edge, max(loss, 0.0) / max(behind, 1e-6))


@jit_callable
def plate_at(law: PlateLaw, strain: float) -> tuple[float, float]:
    """The effective share of the width, and the stress at the edge."""
    relative = strain * law.metal.modulus / law.metal.proof
    edge = ramberg_osgood(law.metal, strain * law.metal.modulus)
    if is_steel(law.metal.modulus):  # Gordo and Guedes Soares' own (Eq 23)
        return faulkner_ratio(law.beta * math.sqrt(relative)), edge
    share = min(max(law.peak_share - law.fall * (relative - 1.0), _LEAST_SHARE * law.peak_share), 1.0)
    behind = max(edge - ramberg_osgood(law.haz, strain * law.metal.modulus), 0.0)
    return share * max(1.0 - law.weld_loss * behind, _LEAST_SHARE), edge


@jit_callable
def _plate_curve(panel: Panel, table: Floats) -> None:
    law = plate_law(panel)
    reference = law.metal.proof / law.metal.modulus
    for node in range(1, NODES):
        share, edge = plate_at(law, node_strain(reference, node))
        beta = law.beta * math.sqrt(node_strain(1.0, node))
        table[node] = edge * wide_plate_ratio(share, beta, panel.spacing / panel.span)
    finish_compression(table, reference)


@jit_callable
def _gordo_curve(panel: Panel, table: Floats) -> None:
    """Table 17 and Eq 40: at each strain, a column of one metal that is as slender as that strain makes it."""
    walls, law = corroded_walls(panel), plate_law(panel)
    proof, modulus = mean_proof_stress(panel, walls), law.metal.modulus
    metal = Metal(modulus, proof, law.metal.exponent)
    haz = softened(panel.stiffener_material, metal)
    reference = law.metal.proof / law.metal.modulus
    for node in range(1, NODES):
        strain = node_strain(reference, node)
        share, edge = plate_at(law, strain)
        tangent_share = min(math.sqrt(law.metal.proof / edge) / law.beta, 1.0)
        inertia = effective_bending(walls, tangent_share, 1.0, 1.0).inertia
        length_ratio = panel.span * math.sqrt(
            (stiffener_area(walls) + share * plate_area(walls)) / inertia * strain / reference
        )
        if is_steel(modulus):
            column = johnson_ostenfeld(math.pi**2 * modulus / length_ratio**2, proof)
        else:
            column = association_column(length_ratio, proof, modulus, is_heat_treated(panel.plate_material))
        own = ramberg_osgood(metal, strain * modulus)
        force = column / proof * (share * edge * plate_area(walls) + own * stiffener_area(walls))
        softening = (
            haz_shares(panel, walls)[1] * web_area(walls) * max(own - ramberg_osgood(haz, strain * modulus), 0.0)
        )
        table[node] = max(force - softening, 0.5 * force) / whole_area(walls)
    finish_compression(table, reference)


@jit_callable
def _first_failure(panel: Panel, share: float, limit: float, side: float) -> float:
    """The load at which the flange or the plate of a pinned, bowed beam-column reaches its limit."""
    walls = corroded_walls(panel)
    section = effective_bending(walls, share, 1.0, 1.0)
    modulus = panel.stiffener_material.elastic_modulus
    reach = (
        panel.stiffener_height - section.centroid
        if side == TOWARDS_FLANGE
        else section.centroid + 0.5 * walls.plate_thickness
    )
    per_core = section.area * reach / section.inertia
    bow, eccentricity = panel.stiffener_bow * panel.span, 0.0
    if side == TOWARDS_PLATE:  # the way that the pressure pushes, and that the buckled plate moves the centroid
        moment = 1.5 * clamped_end_moment(panel)
        limit = max(limit - moment * reach / section.inertia, 0.02 * limit)
        bow += 5.0 * moment * panel.span**2 / (48.0 * modulus * section.inertia)
        eccentricity = section.centroid - effective_bending(walls, 1.0, 1.0, 1.0).centroid
    euler = math.pi**2 * modulus * section.inertia / (section.area * panel.span**2)
    return section.area * perry_stress(limit, euler, bow * per_core, eccentricity * per_core)


@jit_callable
def _fold(
    panel: Panel, table: Floats, share: float, towards_flange: float, towards_plate: float, plateau: bool
) -> None:
    """Up to the lesser load along the effective section's stiffness, then down along a plastic hinge."""
    walls, modulus = corroded_walls(panel), panel.stiffener_material.elastic_modulus
    peak, side = min(towards_flange, towards_plate), TOWARDS_FLANGE if towards_flange < towards_plate else TOWARDS_PLATE
    hinge, area = hinge_of(panel, share), whole_area(walls)
    secant = 1.0 if side == TOWARDS_FLANGE else (stiffener_area(walls) + share * plate_area(walls)) / area
    reference = peak / (modulus * area * secant)
    start = panel.stiffener_bow * panel.span if plateau else plastic_moment(hinge, peak, side) / peak
    for node in range(1, NODES):
        strain = node_strain(reference, node)
        if node <= NODES // 2:
            table[node] = modulus * strain * (1.0 - (1.0 - secant) * (strain / reference) ** 2)
        else:
            deflection = math.hypot(start, fold_deflection(panel.span, strain - reference))
            table[node] = min(peak, folding_load(hinge, deflection, side)) / area
        table[node] = min(table[node], peak / area)
    finish_compression(table, reference)


@jit_callable
def _rutherford_curve(panel: Panel, table: Floats) -> None:
    """From Collette's description of the method, on his plate curve: first yield or tripping, and no plateau."""
    law, proof = plate_law(panel), panel.stiffener_material.compressive_proof_stress
    share, edge = plate_at(law, law.metal.proof / law.metal.modulus)
    flange_limit = min(proof, tripping_stress(panel, corroded_walls(panel)))
    towards_flange = _first_failure(panel, 1.0, flange_limit, TOWARDS_FLANGE)
    _fold(panel, table, share, towards_flange, _first_failure(panel, share, edge, TOWARDS_PLATE), False)


@jit_callable
def _rahman_curve(panel: Panel, table: Floats) -> None:
    """Hughes' two modes with his secant stiffness of the plate, then Adamchak's plateau and hinge."""
    metal = in_compression(panel.plate_material)
    beta_squared = slenderness(panel.spacing, corroded_walls(panel).plate_thickness, metal.proof, metal.modulus) ** 2
    xi = 1.0 + 2.75 / beta_squared
    secant = 0.25 * (2.0 + xi - math.sqrt(xi**2 - 10.4 / beta_squared))
    towards_flange = _first_failure(panel, 1.0, panel.stiffener_material.compressive_proof_stress, TOWARDS_FLANGE)
    towards_plate = _first_failure(panel, secant, metal.proof * (secant - 0.1) / secant, TOWARDS_PLATE)
    _fold(panel, table, secant, towards_flange, towards_plate, True)


@jit_callable
def _share_with_corners(plating: Plating, tables: Floats) -> None:
    """Collette gives the half-bay at a corner the curve of the panel beside it."""
    if not plating.stiffened:
        _plate_curve(plating.panel, tables[BETWEEN_SUPPORTS, COMPRESSION])
    copy_table(tables[BETWEEN_SUPPORTS, COMPRESSION], tables[AT_CORNER, COMPRESSION])


@jit_callable
def gordo_curves(plating: Plating, tables: Floats) -> None:
    if plating.stiffened:
        _gordo_curve(plating.panel, tables[BETWEEN_SUPPORTS, COMPRESSION])
    _share_with_corners(plating, tables)


@jit_callable
def rutherford_curves(plating: Plating, tables: Floats) -> None:
    if plating.stiffened:
        _rutherford_curve(plating.panel, tables[BETWEEN_SUPPORTS, COMPRESSION])
    _share_with_corners(plating, tables)


@jit_callable
def rahman_curves(plating: Plating, tables: Floats) -> None:
    if plating.stiffened:
        _rahman_curve(plating.panel, tables[BETWEEN_SUPPORTS, COMPRESSION])
    _share_with_corners(plating, tables)
