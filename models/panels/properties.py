"""What follows from a panel's sizes without a strength method: its areas, and the stresses from pressure."""

import math
from typing import NamedTuple

from ..beams.beam import FIXED_ENDS, Beam, bending_moment
from ..compiler import formula
from .geometry import (
    Panel,
    bending,
    can_be_built,
    corroded_section,
    section_as_built,
    shear_thickness,
    stiffener_area,
    whole_area,
    widest_bay,
)
from .welds import plate_weld_proof


class PanelProperties(NamedTuple):
    buildable: float  # 1 or 0
    stiffener_area: float  # mm², as built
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
    """Bending stress at the edge of a long clamped plate under pressure, in MPa.

        σ = ½·p·(b/t)²

    Args:
        pressure: p [kPa]
        width: b, the short side [mm]
        thickness: t [mm]

    Range: small elastic deflections. It is on the safe side for a plate less than twice as long as it is wide.
    Source: a clamped strip, by beam theory; the same as ABS High-Speed Craft rules (2022), 3-2-3/1.3.1, with k = 0.5.

    >>> plate_bending_stress(100.0, 300.0, 6.0)  # ½ × 0.1 × 50²
    125.0
    """
    return 0.5e-3 * pressure * (width / thickness) ** 2


@formula
def clamped_end_moment(panel: Panel) -> float:
    """The moment that the pressure puts on the stiffener at a frame, in N·mm."""
    return bending_moment(Beam(panel.span, panel.spacing, panel.pressure, FIXED_ENDS))


@formula
def pressure_loading(panel: Panel) -> PressureLoading:
    """Stresses from the pressure alone, each over the welded proof stress σw, after corrosion.

        plate = ½·p·(b/t)²/σw;   stiffener = M·z/(I·σw);   web shear = √3·(p·b·a/2)/(h·tw·σw)

    The stiffener bends with its whole plate, and the worse of its two outer fibres counts. Its webs, over the whole
    height h, take the shear. The plate's b is its widest bay, and in a plank its σw is the seam's.

    >>> from scantling.models.panels.geometry import example_panel
    >>> round(pressure_loading(example_panel(pressure=100.0)).web_shear, 3)  # √3 × 15,000/(70 × 4 × 138)
    0.672
    """
    section = corroded_section(panel)
    plate, stiffener = panel.plate_material, panel.stiffener_material
    elastic = bending(section)
    worst_fibre = max(
        (panel.stiffener_height - elastic.centroid) / stiffener.haz_proof_stress,
        (section.plate_thickness + elastic.centroid) / plate.haz_proof_stress,
    )
    plate_stress = plate_bending_stress(panel.pressure, min(widest_bay(panel), panel.span), section.plate_thickness)
    shear_force = 0.5e-3 * panel.pressure * panel.spacing * panel.span
    return PressureLoading(
        plate_stress / plate_weld_proof(panel),
        clamped_end_moment(panel) * worst_fibre / elastic.inertia,
        math.sqrt(3.0)
        * shear_force
        / (panel.stiffener_height * shear_thickness(panel, section) * stiffener.haz_proof_stress),
    )


class PressureStresses(NamedTuple):
    plate: float
    stiffener: float


@formula
def pressure_stresses(panel: Panel) -> PressureStresses:
    """Bending stresses from the pressure, in MPa, after corrosion: at the plate's edge and the stiffener's top."""
    section = corroded_section(panel)
    elastic = bending(section)
    return PressureStresses(
        plate_bending_stress(panel.pressure, min(widest_bay(panel), panel.span), section.plate_thickness),
        clamped_end_moment(panel) * (panel.stiffener_height - elastic.centroid) / elastic.inertia,
    )


@formula
def panel_properties(panel: Panel) -> PanelProperties:
    """Whether a panel can be built, its areas, and its utilizations under pressure.

    >>> from scantling.models.panels.geometry import example_panel
    >>> round(panel_properties(example_panel()).built_thickness, 3)  # 2296/300
    7.653
    """
    built, corroded, per_width = section_as_built(panel), corroded_section(panel), 1.0 / panel.spacing
    loading = pressure_loading(panel)
    return PanelProperties(
        1.0 if can_be_built(panel) else 0.0,
        stiffener_area(built),
        whole_area(built) * per_width,
        whole_area(corroded) * per_width,
        loading.plate,
        loading.stiffener,
    )
