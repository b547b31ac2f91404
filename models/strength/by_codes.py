"""Panel strength by two aluminium design codes, without safety factors, as Collette (2005) applies them in §3.4.2."""

import math

from ..codes.aluminum_design_manual import association_buckling, association_column, association_plate_intercept
from ..codes.en1999_1_1 import (
    eurocode9_column,
    eurocode9_haz_factor_1998,
    eurocode9_haz_factor_2007,
    eurocode9_thinning,
    eurocode9_with_haz,
)
from ..compiler import formula
from ..materials.library import Material, is_heat_treated
from ..materials.stress_strain import welded_proof_stress
from ..panels.geometry import (
    FLAT,
    MID_SPAN_WELD,
    NO_WELD,
    TEE,
    CrossSection,
    Panel,
    area_average,
    bending,
    corroded_walls,
    effective_bending,
    euler_stress,
    flange_area,
    flange_outstand,
    haz_shares,
    mean_modulus,
    plate_area,
    web_area,
    whole_area,
)
from ..panels.welds import mean_proof_stress
from .regressions import REGRESSION_RANGE
from .result import COLUMN, PLATE, WELD, YIELD, Strength, strength_from

CODE_RANGE = REGRESSION_RANGE._replace(web_slenderness=3.5, flange_slenderness=1.5, elastic_modulus=80_000.0)
"""The codes check each wall, but neither checks tripping."""


@formula
def eurocode9(panel: Panel) -> Strength:
    """By the 1998 draft, as Collette applies it: a weld at the frames plays no part."""
    plate_factor = eurocode9_haz_factor_1998(is_heat_treated(panel.plate_material))
    return _eurocode9(panel, plate_factor, eurocode9_haz_factor_1998(is_heat_treated(panel.stiffener_material)), False)


@formula
def eurocode9_2007(panel: Panel) -> Strength:
    """By EN 1999-1-1:2007, with its HAZ factors, and with the section at a weld across the ends held to them."""
    return _eurocode9(panel, _haz_factor(panel.plate_material), _haz_factor(panel.stiffener_material), True)


@formula
def _haz_factor(material: Material) -> float:
    return eurocode9_haz_factor_2007(material.proof_stress, material.haz_proof_stress, is_heat_treated(material))


@formula
def _eurocode9(panel: Panel, plate_factor: float, stiffener_factor: float, checks_the_ends: bool) -> Strength:
    """Each wall is thinned for local buckling and its HAZ, and what is left is a column."""
    walls = corroded_walls(panel)
    plate_treated, treated = is_heat_treated(panel.plate_material), is_heat_treated(panel.stiffener_material)
    proof = panel.stiffener_material.compressive_proof_stress
    outstand = flange_outstand(panel.stiffener_shape, walls)
    web_ratio = walls.web_height / walls.web_thickness

    plate_ratio = (walls.spacing - walls.web_thickness) / walls.plate_thickness
    plate = eurocode9_thinning(
        plate_ratio, panel.plate_material.compressive_proof_stress, plate_treated, panel.haz_width > 0.0, False
    )
    web = eurocode9_thinning(web_ratio, proof, treated, False, panel.stiffener_shape == FLAT)
    flange = eurocode9_thinning(outstand / max(walls.flange_thickness, 1e-9), proof, treated, False, True)
    if (panel.stiffener_shape != TEE) & (panel.stiffener_shape != FLAT):  # an outstand with a lip
        lip_factor = 1.0 / math.sqrt(1.0 + 0.1 * max(outstand / walls.web_thickness - 1.0, 0.0) ** 2)
        together = eurocode9_thinning(lip_factor * web_ratio, proof, treated, False, True)
        web, flange = min(web, together), min(flange, together)

    plate_haz, web_haz = haz_shares(panel, walls)
    across = 1.0 if (panel.transverse_weld == MID_SPAN_WELD) & (panel.haz_width > 0.0) else 0.0
    area = (
        eurocode9_with_haz(plate, max(plate_haz, across), plate_factor) * plate_area(walls)
        + eurocode9_with_haz(web, max(web_haz, across), stiffener_factor) * web_area(walls)
        + eurocode9_with_haz(flange, across, stiffener_factor) * flange_area(walls)
    )
    squash = area * mean_proof_stress(panel, walls)
    thinned = effective_bending(walls, plate, web, flange)
    euler_load = euler_stress(mean_modulus(panel, walls), thinned, panel.span) * thinned.area
    column = eurocode9_column(math.sqrt(squash / euler_load), plate_treated & treated)
    local = thinned.area / whole_area(walls)
    mode = YIELD if min(column, local) > 0.9 else COLUMN if column < local else PLATE
    load = column * squash
    if checks_the_ends & (panel.transverse_weld != NO_WELD) & (panel.haz_width > 0.0):
        stiffener = min(web, stiffener_factor) * web_area(walls) + min(flange, stiffener_factor) * flange_area(walls)
        plating = min(plate, plate_factor) * plate_area(walls)
        at_the_weld = plating * panel.plate_material.compressive_proof_stress + stiffener * proof
        load, mode = min(load, at_the_weld), WELD if at_the_weld < load else mode
    return strength_from(panel, load / whole_area(walls), mode, CODE_RANGE)


@formula
def _association_walls(panel: Panel, walls: CrossSection) -> tuple[float, float]:
    """The walls' buckling stresses averaged by area, and the least elastic one."""
    plate, stiffener = panel.plate_material, panel.stiffener_material
    proof, modulus, aged = stiffener.compressive_proof_stress, stiffener.elastic_modulus, is_heat_treated(stiffener)
    intercept = association_plate_intercept(proof, aged)
    web_ratio, outstand = walls.web_height / walls.web_thickness, flange_outstand(panel.stiffener_shape, walls)
    x_plate, x_flange = 1.6 * walls.spacing / walls.plate_thickness, 5.1 * outstand / max(walls.flange_thickness, 1e-9)

    # The web lies between an outstand and a wall held at both edges, by the flange's radius of gyration (§3.4.9.1).
    gyration = walls.flange_width / math.sqrt(12.0) if panel.stiffener_shape == TEE else outstand / math.sqrt(3.0)
    relative = web_ratio / (1.28 * math.sqrt(modulus / proof))
    needed = walls.web_thickness * (
        9.0 * max(relative - 1.0 / 3.0, 1e-9) if relative <= 1.0 else 1.5 * (relative + 3.0)
    )
    free = association_buckling(5.1 * web_ratio, proof, intercept, modulus, aged)
    held = association_buckling(1.6 * web_ratio, proof, intercept, modulus, aged)
    web = free + (held - free) * min(gyration / needed, 1.0)
    flange = min(association_buckling(x_flange, proof, intercept, modulus, aged), web)

    plate_proof, plate_aged = plate.compressive_proof_stress, is_heat_treated(plate)
    plate_intercept = association_plate_intercept(plate_proof, plate_aged)
    plating = association_buckling(x_plate, plate_proof, plate_intercept, plate.elastic_modulus, plate_aged)
    mean = (plating * plate_area(walls) + web * web_area(walls) + flange * flange_area(walls)) / whole_area(walls)
    x_web = (5.1 if panel.stiffener_shape == FLAT else 1.6) * web_ratio
    return mean, math.pi**2 * mean_modulus(panel, walls) / max(x_plate, x_web, x_flange) ** 2


@formula
def aluminum_association(panel: Panel) -> Strength:
    """The least of the column, its walls, their interaction, and the HAZ's proof stress at a transverse weld."""
    walls = corroded_walls(panel)
    section, modulus = bending(walls), mean_modulus(panel, walls)
    length_ratio = panel.span * math.sqrt(section.area / section.inertia)
    aged = is_heat_treated(panel.plate_material) & is_heat_treated(panel.stiffener_material)
    haz_proof = area_average(
        walls, welded_proof_stress(panel.plate_material), welded_proof_stress(panel.stiffener_material)
    )
    crossed = (panel.transverse_weld != NO_WELD) & (panel.haz_width > 0.0)

    plate_haz, web_haz = haz_shares(panel, walls)
    share = (plate_haz * plate_area(walls) + web_haz * web_area(walls)) / section.area
    share = 1.0 if crossed & (panel.transverse_weld == MID_SPAN_WELD) else share if share > 0.15 else 0.0
    unwelded = association_column(length_ratio, mean_proof_stress(panel, walls), modulus, aged)
    column = unwelded - share * max(unwelded - association_column(length_ratio, haz_proof, modulus, False), 0.0)

    local, elastic_local = _association_walls(panel, walls)
    if elastic_local < column:
        local = min(local, (euler_stress(modulus, section, panel.span) * elastic_local**2) ** (1.0 / 3.0))
    least = min(column, local, haz_proof if crossed else math.inf)
    return strength_from(panel, least, COLUMN if least == column else PLATE if least == local else WELD, CODE_RANGE)
