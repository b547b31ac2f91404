"""The load-end shortening curves of the IACS Common Structural Rules, which are written for steel."""

import math

from ...array_types import Floats
from ...buckling.columns import johnson_ostenfeld
from ...buckling.plate_collapse import frankland_ratio, wide_plate_ratio
from ...compiler import jit_callable
from ...materials.library import POISSON
from ...panels.geometry import (
    FLAT,
    TEE,
    CrossSection,
    Panel,
    corroded_walls,
    effective_bending,
    flange_area,
    plate_area,
    stiffener_area,
    web_area,
    whole_area,
)
from ...panels.welds import mean_proof_stress
from .table import AT_CORNER, BETWEEN_SUPPORTS, COMPRESSION, NODES, Plating, finish_compression, node_strain


@jit_callable
def _torsional_stress(panel: Panel, walls: CrossSection) -> float:
    """The rule's elastic stress, at the worst whole number of half-waves."""
    hw, tw, bf, tf = walls.web_height, walls.web_thickness, walls.flange_width, walls.flange_thickness
    web, flange, lever = web_area(walls), flange_area(walls), hw + 0.5 * tf
    polar = web * hw**2 / 3.0 + flange * lever**2
    st_venant = (tw**3 * (hw - 0.63 * tw) + tf**3 * (bf - 0.63 * tf)) / 3.0
    spring = 1.0 / (3.0 * walls.spacing / walls.plate_thickness**3 + 2.0 * hw / tw**3)
    if panel.stiffener_shape == FLAT:
        warping, spring = web**3 / 36.0, walls.plate_thickness**3 / (3.0 * walls.spacing)
    elif panel.stiffener_shape == TEE:
        warping = bf**3 * tf * lever**2 / 12.0
    else:
        sideways = (flange * bf**2 + web * tw**2) / 3.0 - (flange * bf + web * tw) ** 2 / (4.0 * (flange + web))
        warping = (flange**3 + web**3) / 36.0 + lever**2 * sideways
    waves = max(math.floor(panel.span / math.pi * (spring / warping) ** 0.25), 1)
    fewer, more = (waves * math.pi / panel.span) ** 2, ((waves + 1) * math.pi / panel.span) ** 2
    least = min(warping * fewer + spring / fewer, warping * more + spring / more)
    return panel.stiffener_material.elastic_modulus * (least + st_venant / (2.0 * (1.0 + POISSON))) / polar


@jit_callable
def beam_column_stress(panel: Panel, walls: CrossSection, relative_strain: float, plate_share: float) -> float:
    """The rule's critical stress of the stiffener with its effective plate, at a strain over the yield strain."""
    plate_yield, modulus = panel.plate_material.compressive_proof_stress, panel.plate_material.elastic_modulus
    beta = walls.spacing / walls.plate_thickness * math.sqrt(relative_strain * plate_yield / modulus)
    stiff_share = 1.0 / max(beta, 1.0)
    section = effective_bending(walls, stiff_share, 1.0, 1.0)
    euler = (
        math.pi**2
        * modulus
        * section.inertia
        / ((stiffener_area(walls) + plate_share * plate_area(walls)) * panel.span**2)
    )
    plate = stiff_share * plate_area(walls) * (section.centroid + walls.plate_thickness)
    stiffener = stiffener_area(walls) * (panel.stiffener_height - section.centroid)
    mixed_yield = (plate_yield * plate + panel.stiffener_material.compressive_proof_stress * stiffener) / (
        plate + stiffener
    )
    return johnson_ostenfeld(euler / relative_strain, mixed_yield)


@jit_callable
def _stiffened_stress(panel: Panel, walls: CrossSection, torsional: float, relative_strain: float) -> float:
    """The least of the beam-column, torsional and web curves."""
    plate_yield, own_yield = (
        panel.plate_material.compressive_proof_stress,
        panel.stiffener_material.compressive_proof_stress,
    )
    modulus = panel.plate_material.elastic_modulus
    share = frankland_ratio(walls.spacing / walls.plate_thickness * math.sqrt(relative_strain * plate_yield / modulus))
    plate, stiffener = share * plate_area(walls), stiffener_area(walls)
    web_ratio = walls.web_height / walls.web_thickness
    if panel.stiffener_shape == FLAT:  # the rule's 160,000 MPa has steel's modulus in it
        local = stiffener * johnson_ostenfeld(
            160_000.0 * modulus / 206_000.0 / (web_ratio**2 * relative_strain), own_yield
        )
    else:
        web_share = frankland_ratio(web_ratio * math.sqrt(relative_strain * own_yield / modulus))
        local = (web_share * web_area(walls) + flange_area(walls)) * own_yield
    in_stiffener = min(local, stiffener * johnson_ostenfeld(torsional / relative_strain, own_yield))
    column = beam_column_stress(panel, walls, relative_strain, share) * (plate + stiffener)
    return min(relative_strain, 1.0) * min(column, plate * plate_yield + in_stiffener) / whole_area(walls)


@jit_callable
def iacs_curves(plating: Plating, tables: Floats) -> None:
    panel, main, corner = plating.panel, tables[BETWEEN_SUPPORTS, COMPRESSION], tables[AT_CORNER, COMPRESSION]
    walls = corroded_walls(panel)
    plate_yield, modulus = panel.plate_material.compressive_proof_stress, panel.plate_material.elastic_modulus
    stiffened = plating.stiffened > 0.0
    torsional = _torsional_stress(panel, walls) if stiffened else 0.0
    for node in range(1, NODES):
        relative = node_strain(1.0, node)
        corner[node] = min(relative, 1.0) * plate_yield
        if stiffened:
            main[node] = _stiffened_stress(panel, walls, torsional, relative)
        else:
            beta = min(panel.spacing, panel.span) / walls.plate_thickness * math.sqrt(relative * plate_yield / modulus)
            main[node] = corner[node] * wide_plate_ratio(frankland_ratio(beta), beta, panel.spacing / panel.span)
    finish_compression(corner, plate_yield / modulus)
    finish_compression(main, (mean_proof_stress(panel, walls) if stiffened else plate_yield) / modulus)
