"""The element curves of ULTSTR, as SSC-411 (2000) gives them in §2.1. They are written for steel."""

import math
from typing import NamedTuple

import numpy as np

from ...array_types import Floats
from ...buckling.columns import johnson_ostenfeld, perry_stress
from ...buckling.plate_collapse import slenderness, wide_plate_ratio
from ...buckling.plates import plate_buckling_stress
from ...compiler import jit_callable
from ...materials.library import POISSON
from ...panels.geometry import (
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
from ...panels.properties import clamped_end_moment
from ...panels.welds import mean_proof_stress
from .plastic_hinge import (
    TOWARDS_FLANGE,
    TOWARDS_PLATE,
    fold_deflection,
    folding_load,
    hinge_of,
    plastic_moment,
    squash_load,
    weaker_folding_load,
)
from .table import AT_CORNER, BETWEEN_SUPPORTS, COMPRESSION, NODES, Plating, finish_compression, node_strain

# The report's four sets: nearly flat, moderate, moderate to high, severe.
# It gives no deflections for them; these are ours.
_DEFLECTIONS = np.array([0.0, 0.005, 0.01, 0.02])
_FIRST_CONSTANTS = np.array([2.55, 2.25, 2.0, 1.75])
_SECOND_CONSTANTS = np.array([-1.5, -1.25, -1.0, -0.75])
_PLATE_CONSTANT = 4.0 * math.pi**2 / (12.0 * (1.0 - POISSON**2))


class _Width(NamedTuple):
    first: float
    second: float
    residual_factor: float
    width_ratio: float  # b/t


@jit_callable
def _flat_share(first: float, second: float, beta: float) -> float:
    return (
        1.0 if beta <= 0.5 * (first + math.sqrt(max(first**2 + 4.0 * second, 0.0))) else first / beta + second / beta**2
    )


@jit_callable
def _width(panel: Panel) -> _Width:
    """Eq 2.1.1.2-3 to -6."""
    set_number = min(np.searchsorted(_DEFLECTIONS, panel.plate_deflection, side="right"), 3)
    low, high = _DEFLECTIONS[set_number - 1], _DEFLECTIONS[set_number]
    share = min((panel.plate_deflection - low) / (high - low), 1.0)
    first = (1.0 - share) * _FIRST_CONSTANTS[set_number - 1] + share * _FIRST_CONSTANTS[set_number]
    second = (1.0 - share) * _SECOND_CONSTANTS[set_number - 1] + share * _SECOND_CONSTANTS[set_number]
    ratio = min(panel.spacing, panel.span) / corroded_walls(panel).plate_thickness
    beta = slenderness(ratio, 1.0, panel.plate_material.compressive_proof_stress, panel.plate_material.elastic_modulus)
    stocky = beta**2 < 2.0 * _PLATE_CONSTANT
    tangent = (_PLATE_CONSTANT * beta**2 / (_PLATE_CONSTANT**2 + 0.25 * beta**4)) ** 2 if stocky else 1.0
    return _Width(
        first, second, max(1.0 - panel.residual_stress * tangent / _flat_share(first, second, beta), 0.1), ratio
    )


@jit_callable
def _share(width: _Width, strain: float) -> float:
    return width.residual_factor * _flat_share(width.first, width.second, width.width_ratio * math.sqrt(strain))


@jit_callable
def _loads(panel: Panel, width: _Width, strain: float) -> tuple[float, float]:
    """In the plate and in the stiffener, before any column or tripping failure."""
    walls, stress = corroded_walls(panel), strain * panel.plate_material.elastic_modulus
    return (
        _share(width, strain) * plate_area(walls) * min(stress, panel.plate_material.compressive_proof_stress),
        stiffener_area(walls) * min(stress, panel.stiffener_material.compressive_proof_stress),
    )


@jit_callable
def elastic_tripping_stress(walls: CrossSection, modulus: float, length: float, spring: float) -> float:
    """Adamchak's stiffener with a flexible web, over one half-wave (Eq 2.1.4-1 to -4)."""
    hw, tw, bf, tf = walls.web_height, walls.web_thickness, walls.flange_width, walls.flange_thickness
    area, depth, wave = stiffener_area(walls), hw + 0.5 * tf, (math.pi / length) ** 2
    sideways = (tf * bf**3 + hw * tw**3) / 12.0
    polar = tw * hw**3 / 3.0 + flange_area(walls) * (depth**2 + tf**2 / 12.0) + sideways
    about_flange = polar + area * depth**2 - 2.0 * depth * (0.5 * web_area(walls) * hw + flange_area(walls) * depth)
    rigidity = modulus * tw**3 / (12.0 * (1.0 - POISSON**2))
    r = spring * depth / (4.0 * rigidity + spring * depth)
    twist = modulus / (2.0 * (1.0 + POISSON)) * (hw * tw**3 + bf * tf**3) / 3.0
    k1 = modulus * sideways * wave + 3.0 * rigidity / (depth**3 * wave) * (1.0 + 3.0 * r)
    k2 = -area + depth * tw * (18 / 35 + 19 / 140 * r - 3 / 140 * r**2)
    k3 = twist + modulus * (web_area(walls) ** 3 + 0.25 * flange_area(walls) ** 3) / 36.0 * wave
    k3 += 3.0 * rigidity / (depth * wave) * (1.0 + r / 3.0)
    k4 = -about_flange + depth**3 * tw * (11 / 35 + r / 84 - r**2 / 420)
    k5 = -3.0 * rigidity / (depth**2 * wave) * (1.0 + r)
    k6 = depth**2 * tw * (3 / 35 - 17 / 420 * r + r**2 / 140)
    a, b, c = k2 * k4 - k6**2, k1 * k4 + k2 * k3 - 2.0 * k5 * k6, k1 * k3 - k5**2
    return 2.0 * c / (math.sqrt(max(b * b - 4.0 * a * c, 0.0)) - b)


@jit_callable
def _tripping(panel: Panel, initial_sway: float) -> tuple[float, float]:
    """The stress at which the stiffener trips, and its half-wavelength. The plate's spring fades with load."""
    walls, modulus = corroded_walls(panel), panel.stiffener_material.elastic_modulus
    proof = panel.stiffener_material.compressive_proof_stress
    elastic_plate = plate_buckling_stress(4.0, modulus, walls.plate_thickness, walls.spacing)
    plate_limit = johnson_ostenfeld(elastic_plate, panel.plate_material.compressive_proof_stress)
    unloaded = (
        elastic_plate * walls.plate_thickness * walls.spacing / 8.0 * (1.0 + (walls.spacing / panel.span) ** 2) ** 2
    )
    low, high, length = 0.0, proof, panel.span
    for _ in range(20):
        stress = 0.5 * (low + high)
        spring, elastic = unloaded * max(1.0 - stress / plate_limit, 0.0), math.inf
        for waves in range(1, 6):
            own = elastic_tripping_stress(walls, modulus, panel.span / waves, spring)
            elastic, length = (own, panel.span / waves) if own < elastic else (elastic, length)
        # The report's factors for a swayed stiffener are unpublished; this is first yield at the flange's edge.
        edge = 0.5 * max(walls.flange_width, walls.web_thickness)
        sway = modulus * edge * initial_sway * math.pi**2 / (panel.span * elastic)
        limit = min(johnson_ostenfeld(elastic, proof), perry_stress(proof, elastic, sway, 0.0))
        low, high = (stress, high) if stress < limit else (low, stress)
    return low, length


@jit_callable
def _tripped_load(panel: Panel, sway: float) -> float:
    """What the stiffener bears once a hinge has formed in it sideways (Eq 2.1.4-19, §2.1.5.2)."""
    walls, proof = corroded_walls(panel), panel.stiffener_material.compressive_proof_stress
    hw, tw, bf, tf = walls.web_height, walls.web_thickness, walls.flange_width, walls.flange_thickness
    lever = sway * (0.5 * web_area(walls) * hw / (hw + 0.5 * tf) + flange_area(walls)) / stiffener_area(walls)
    low, high = 0.0, stiffener_area(walls)
    for _ in range(24):
        area = 0.5 * (low + high)  # that the axial load takes up
        core = 0.5 * area / (hw + tf) if area <= tw * (hw + tf) else 0.5 * (area - web_area(walls)) / tf
        modulus = hw * max(0.25 * tw**2 - core**2, 0.0) + tf * (0.25 * bf**2 - core**2)
        low, high = (area, high) if area * lever < modulus else (low, area)
    return low * proof


@jit_callable
def _buckles_alternately(panel: Panel, width: _Width, strain: float) -> bool:
    """Type II: a straight column by its tangent width, or a bowed one by its plastic moment (§2.1.3)."""
    walls, modulus = corroded_walls(panel), panel.plate_material.elastic_modulus
    share, load = _share(width, strain), sum(_loads(panel, width, strain))
    tangent = width.residual_factor * min(0.5 * width.first / (width.width_ratio * math.sqrt(strain)), 1.0)
    per_inertia = math.pi**2 * modulus / panel.span**2
    euler = (
        per_inertia
        * effective_bending(walls, tangent, 1.0, 1.0).inertia
        / (stiffener_area(walls) + share * plate_area(walls))
    )
    proof = max(mean_proof_stress(panel, walls), panel.stiffener_material.compressive_proof_stress)
    if strain * modulus >= min(johnson_ostenfeld(euler, proof), panel.stiffener_material.compressive_proof_stress):
        return True
    left = 1.0 - load / (per_inertia * effective_bending(walls, 0.5, 1.0, 1.0).inertia)
    hinge = hinge_of(panel, share)
    capacity = min(plastic_moment(hinge, load, TOWARDS_FLANGE), plastic_moment(hinge, load, TOWARDS_PLATE))
    return panel.stiffener_bow > 0.0 and load * panel.stiffener_bow * panel.span >= capacity * left


@jit_callable
def _buckles_with_the_pressure(panel: Panel, width: _Width, strain: float) -> bool:
    """Type I: with hinges at the clamped ends, the moment at mid-span reaches its plastic value too (Eq 2.1.2-8)."""
    load, hinge = sum(_loads(panel, width, strain)), hinge_of(panel, _share(width, strain))
    inertia = effective_bending(hinge.walls, 0.5, 1.0, 1.0).inertia
    alpha = load * panel.span**2 / (math.pi**2 * panel.plate_material.elastic_modulus * inertia)
    if panel.pressure == 0.0 or alpha >= 1.0 or load >= squash_load(hinge):
        return False
    u = 0.5 * math.pi * math.sqrt(alpha)
    free = 3.0 * clamped_end_moment(panel) / u**2
    middle = (free - plastic_moment(hinge, load, TOWARDS_FLANGE)) / math.cos(u) - free
    return middle + load * panel.stiffener_bow * panel.span / (1.0 - alpha) >= plastic_moment(
        hinge, load, TOWARDS_PLATE
    )


class _Failure(NamedTuple):
    column_strain: float
    column_load: float
    clamped: bool  # Type I
    deflection: float  # when the column starts to fold
    tripping_strain: float
    tripping_length: float


@jit_callable
def _failure(panel: Panel, width: _Width) -> _Failure:
    modulus = panel.plate_material.elastic_modulus
    low, high, clamped = 0.0, panel.stiffener_material.compressive_proof_stress / modulus, False
    for _ in range(24):
        strain = 0.5 * (low + high)
        alternately = _buckles_alternately(panel, width, strain)
        if alternately or _buckles_with_the_pressure(panel, width, strain):
            high, clamped = strain, not alternately
        else:
            low = strain
    load, deflection = sum(_loads(panel, width, high)), panel.stiffener_bow * panel.span
    if clamped:  # the three hinges have just formed
        hinge = hinge_of(panel, _share(width, high))
        moments = plastic_moment(hinge, load, TOWARDS_FLANGE) + plastic_moment(hinge, load, TOWARDS_PLATE)
        deflection = max(moments - 1.5 * clamped_end_moment(panel), 0.0) / load
    # The waves are the straight stiffener's, or a greater sway could change their number and raise the load.
    tripping, length = _tripping(panel, panel.stiffener_sway)[0], _tripping(panel, 0.0)[1]
    return _Failure(high, load, clamped, deflection, tripping / modulus, length)


@jit_callable
def _load(panel: Panel, width: _Width, failure: _Failure, strain: float) -> float:
    """Up, along a plateau, and down by plastic hinges. A tripped stiffener leaves the plate to carry on."""
    plate, stiffener = _loads(panel, width, strain)
    tripped = failure.tripping_strain < min(strain, failure.column_strain)
    if tripped:
        sway = panel.stiffener_sway * panel.span + fold_deflection(
            failure.tripping_length, strain - failure.tripping_strain
        )
        stiffener = min(_loads(panel, width, failure.tripping_strain)[1], _tripped_load(panel, sway))
    if strain <= failure.column_strain:
        return plate + stiffener
    hinge = hinge_of(panel, _share(width, failure.column_strain))
    deflection = failure.deflection + fold_deflection(panel.span, strain - failure.column_strain)
    if failure.clamped:
        folded = folding_load(hinge, deflection, TOWARDS_PLATE, 3, 1.5 * clamped_end_moment(panel))
    else:
        folded = weaker_folding_load(hinge, deflection)
    return min(failure.column_load, folded, plate + stiffener if tripped else math.inf)


@jit_callable
def _stiffened_curve(panel: Panel, width: _Width, table: Floats) -> None:
    failure = _failure(panel, width)
    peak_strain, peak = failure.column_strain, _load(panel, width, failure, failure.column_strain)
    for step in range(100):  # once the stiffener has tripped, the peak may come anywhere
        strain = failure.tripping_strain + 0.01 * step * (failure.column_strain - failure.tripping_strain)
        if strain < failure.column_strain and _load(panel, width, failure, strain) > peak:
            peak_strain, peak = strain, _load(panel, width, failure, strain)
    for node in range(1, NODES):
        table[node] = _load(panel, width, failure, node_strain(peak_strain, node)) / whole_area(corroded_walls(panel))
    finish_compression(table, peak_strain)


@jit_callable
def ultstr_curves(plating: Plating, tables: Floats) -> None:
    panel, main, corner = plating.panel, tables[BETWEEN_SUPPORTS, COMPRESSION], tables[AT_CORNER, COMPRESSION]
    width, proof = _width(panel), panel.plate_material.compressive_proof_stress
    reference = proof / panel.plate_material.elastic_modulus
    for node in range(1, NODES):
        strain = node_strain(reference, node)
        corner[node] = proof * min(strain / reference, 1.0)
        beta = width.width_ratio * math.sqrt(strain)
        main[node] = corner[node] * wide_plate_ratio(_share(width, strain), beta, panel.spacing / panel.span)
    finish_compression(corner, reference)
    if plating.stiffened:
        _stiffened_curve(panel, width, main)
    else:
        finish_compression(main, reference)
