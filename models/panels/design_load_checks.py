"""Checks of a panel at its design load, beside the collapse that the safety index covers.

Stresses add up as in Shama: primary from the hull girder, secondary from the bending of girders and
frames, and tertiary from the pressure on the stiffener. A wall's proof stress is averaged over its HAZ.
"""

import math
from typing import NamedTuple

from ..buckling.columns import johnson_ostenfeld
from ..buckling.plates import PlateStresses, compression_coefficient, plate_buckling_stress, plate_buckling_utilization
from ..buckling.post_buckling import edge_stresses, mean_stress_at_limit
from ..compiler import formula
from ..materials.library import POISSON
from .geometry import FLAT, TEE, Panel, bending, corroded_walls, euler_stress, mean_modulus, whole_area
from .properties import clamped_end_moment
from .torsion import torsion_constants
from .welds import mean_welded_proof, welded_wall_proofs

PLATE_BUCKLING = ("unchecked", "forbid", "accept")
UNCHECKED, FORBID, ACCEPT = range(len(PLATE_BUCKLING))


class LoadedPanel(NamedTuple):
    """Loads are in N/mm, compression positive."""

    panel: Panel
    design_load: float  # along the stiffeners, on the whole section
    secondary_stress: float  # MPa, the same way
    transverse_load: float  # this and the shear on the plate alone
    shear_load: float
    plate_edges: float
    plate_buckling: float


class BucklingCheck(NamedTuple):
    buckling_utilization: float


class StressCheck(NamedTuple):
    stress_utilization: float
    plate_collapse_load: float  # N/mm


@formula
def _stresses(loaded: LoadedPanel) -> tuple[float, PlateStresses, float]:
    """The axial stress; the plate's at mid-span; and the flange's at the frames, where each is greatest."""
    panel = loaded.panel
    walls = corroded_walls(panel)
    section = bending(walls)
    axial = loaded.design_load * walls.spacing / whole_area(walls) + loaded.secondary_stress
    # The axial load magnifies the moments of a clamped beam-column, whose buckling stress is four times Euler's.
    clamped_euler = 4.0 * euler_stress(mean_modulus(panel, walls), section, panel.span)
    curvature = clamped_end_moment(panel) / (section.inertia * min(max(1.0 - axial / clamped_euler, 0.01), 1.0))
    plate = PlateStresses(
        axial + 0.5 * curvature * (section.centroid + 0.5 * walls.plate_thickness),
        loaded.transverse_load / walls.plate_thickness,
        0.0,
        loaded.shear_load / walls.plate_thickness,
    )
    return axial, plate, axial + curvature * (panel.stiffener_height - section.centroid)


@formula
def _critical_along(loaded: LoadedPanel) -> float:
    panel = loaded.panel
    coefficient = compression_coefficient(panel.span / panel.spacing, loaded.plate_edges)
    thickness = corroded_walls(panel).plate_thickness
    return plate_buckling_stress(coefficient, panel.plate_material.elastic_modulus, thickness, panel.spacing)


@formula
def _stiffener_buckling_stress(panel: Panel) -> float:
    """The least elastic stress for torsion (with no help from the plate), the web and the flange."""
    walls = corroded_walls(panel)
    modulus = panel.stiffener_material.elastic_modulus
    shear_modulus = modulus * (0.5 / (1.0 + POISSON))
    st_venant, warping, polar = torsion_constants(panel.stiffener_shape, walls)
    torsion = (modulus * warping * (math.pi / panel.span) ** 2 + shear_modulus * st_venant) / polar
    web = plate_buckling_stress(4.0, modulus, walls.web_thickness, walls.web_height)
    flange = (
        shear_modulus
        * (4.0 if panel.stiffener_shape == TEE else 1.0)
        * (walls.flange_thickness / walls.flange_width) ** 2
    )
    return torsion if panel.stiffener_shape == FLAT else min(torsion, web, flange)


@formula
def buckling_check(loaded: LoadedPanel) -> BucklingCheck:
    """The worst of plate, column and stiffener. An accepted buckle counts at its collapse, if the load is one way."""
    panel = loaded.panel
    walls = corroded_walls(panel)
    axial, in_plate, in_flange = _stresses(loaded)
    plate_proof, web_proof, _ = welded_wall_proofs(panel, walls)
    modulus = panel.plate_material.elastic_modulus
    plate = plate_buckling_utilization(
        panel.span, walls.spacing, walls.plate_thickness, modulus, plate_proof, loaded.plate_edges, in_plate
    )
    if (loaded.plate_buckling == ACCEPT) & (in_plate.across <= 0.0) & (in_plate.shear == 0.0):
        plate = in_plate.along / mean_stress_at_limit(_critical_along(loaded), plate_proof)
    euler = euler_stress(mean_modulus(panel, walls), bending(walls), panel.span)
    column = axial / johnson_ostenfeld(euler, mean_welded_proof(panel, walls))
    stiffener = in_flange / johnson_ostenfeld(_stiffener_buckling_stress(panel), web_proof)
    return BucklingCheck(max(plate, column, stiffener, 0.0))


@formula
def stress_check(loaded: LoadedPanel) -> StressCheck:
    """Ueda's two measures: von Mises' stress at the edge of the buckled plate, and the plate's collapse load."""
    panel = loaded.panel
    walls = corroded_walls(panel)
    _, in_plate, in_flange = _stresses(loaded)
    along, across = edge_stresses(in_plate.along, _critical_along(loaded))
    across += in_plate.across
    edge = math.sqrt(along**2 + across**2 - along * across + 3.0 * in_plate.shear**2)
    plate_proof, _, _ = welded_wall_proofs(panel, walls)
    return StressCheck(
        max(edge / panel.plate_material.haz_proof_stress, abs(in_flange) / panel.stiffener_material.haz_proof_stress),
        mean_stress_at_limit(_critical_along(loaded), plate_proof) * walls.plate_thickness,
    )
