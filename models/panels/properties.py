"""What follows from a panel's sizes without a strength method: mass, cost and stresses from pressure."""

import math
from typing import NamedTuple

from ..compiler import formula
from .geometry import Panel, bending, built_walls, can_be_built, corroded_walls, plate_area, stiffener_area, whole_area


class PanelProperties(NamedTuple):
    buildable: float  # 1 or 0
    mass: float  # kg/m²
    material_cost: float  # per m²
    built_thickness: float  # mm, smeared over the spacing
    corroded_thickness: float
    plate_utilization: float
    stiffener_utilization: float


class PressureLoading(NamedTuple):
    """Stresses from the pressure alone, over the welded proof stress in bending or in shear."""

    plate: float
    stiffener: float
    web_shear: float


@formula
def plate_bending_stress(pressure: float, width: float, thickness: float) -> float:
    """Edge stress (MPa) of a long clamped plate under pressure (kPa): σ = p·(b/t)²/2.

    >>> plate_bending_stress(100.0, 300.0, 6.0)
    125.0
    """
    return 0.5e-3 * pressure * (width / thickness) ** 2


@formula
def clamped_end_moment(panel: Panel) -> float:
    """Moment (N·mm) that the pressure puts on the stiffener at a frame: M = p·b·a²/12."""
    return panel.pressure * panel.spacing * panel.span**2 * (1e-3 / 12.0)


@formula
def pressure_loading(panel: Panel) -> PressureLoading:
    """The stiffener bends with its whole plate, and its web takes the shear."""
    walls = corroded_walls(panel)
    plate, stiffener = panel.plate_material, panel.stiffener_material
    section = bending(walls)
    worst_fibre = max(
        (panel.stiffener_height - section.centroid) / stiffener.haz_proof_stress,
        (walls.plate_thickness + section.centroid) / plate.haz_proof_stress,
    )
    plate_stress = plate_bending_stress(panel.pressure, min(panel.spacing, panel.span), walls.plate_thickness)
    shear_force = 0.5e-3 * panel.pressure * panel.spacing * panel.span
    return PressureLoading(
        plate_stress / plate.haz_proof_stress,
        clamped_end_moment(panel) * worst_fibre / section.inertia,
        math.sqrt(3.0) * shear_force / (panel.stiffener_height * walls.web_thickness * stiffener.haz_proof_stress),
    )


class PressureStresses(NamedTuple):
    plate: float
    stiffener: float


@formula
def pressure_stresses(panel: Panel) -> PressureStresses:
    """In MPa, after corrosion: at the plate's edge, and σ = M·z/I at the stiffener's top by a frame."""
    walls = corroded_walls(panel)
    section = bending(walls)
    return PressureStresses(
        plate_bending_stress(panel.pressure, min(panel.spacing, panel.span), walls.plate_thickness),
        clamped_end_moment(panel) * (panel.stiffener_height - section.centroid) / section.inertia,
    )


@formula
def panel_properties(panel: Panel) -> PanelProperties:
    built, left = built_walls(panel), corroded_walls(panel)
    plate, stiffener = panel.plate_material, panel.stiffener_material
    per_width = 1.0 / panel.spacing
    plate_mass = 1e-3 * plate.density * plate_area(built) * per_width
    framing_mass = 1e-3 * stiffener.density * stiffener_area(built) * per_width + 1e3 * panel.frame_mass / panel.span
    loading = pressure_loading(panel)
    return PanelProperties(
        1.0 if can_be_built(panel) else 0.0,
        plate_mass + framing_mass,
        plate_mass * plate.price + framing_mass * stiffener.price,
        whole_area(built) * per_width,
        whole_area(left) * per_width,
        loading.plate,
        loading.stiffener,
    )
