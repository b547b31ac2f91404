"""A stiffened panel and the geometry of its cross-section. Lengths are in mm, stresses in MPa."""

import math
from typing import Any, NamedTuple

from ..compiler import formula
from ..materials.library import LIBRARY, Material
from .shapes import NO_FLANGE, SYMMETRIC, TEE, flange_of

TRANSVERSE_WELDS = ("none", "ends", "mid-span")
NO_WELD, END_WELD, MID_SPAN_WELD = range(len(TRANSVERSE_WELDS))


class Panel(NamedTuple):
    """One stiffener with its plating, between two frames. Fields are the study's inputs; choices are codes."""

    span: float
    spacing: float
    plate_thickness: float
    plate_material: Material
    stiffener_shape: float
    stiffener_height: float
    web_thickness: float
    flange_width: float
    flange_thickness: float
    stiffener_material: Material
    haz_width: float
    transverse_weld: float
    pressure: float
    plate_deflection: float
    stiffener_bow: float
    stiffener_sway: float
    residual_stress: float
    corrosion: float
    frame_mass: float


class CrossSection(NamedTuple):
    """The cross-section as three rectangles. A flat bar's flange has no size."""

    spacing: float
    plate_thickness: float
    web_height: float
    web_thickness: float
    flange_width: float
    flange_thickness: float
    outstands: float  # of the flange, as in `Flange`


class Bending(NamedTuple):
    """Area (mm²), centroid (mm above the plate's surface) and second moment (mm⁴) of a cross-section."""

    area: float
    centroid: float
    inertia: float


@formula
def walls_after(panel: Panel, loss: float) -> CrossSection:
    """The cross-section once each wall has lost `loss` of its thickness. The overall height and the widths stay."""
    flange = flange_of(
        panel.stiffener_shape, panel.stiffener_height, panel.web_thickness, panel.flange_width, panel.flange_thickness
    )
    width, thickness = flange.width, flange.thickness - loss
    if flange.outstands == NO_FLANGE:
        width, thickness = 0.0, 0.0
    return CrossSection(
        panel.spacing,
        panel.plate_thickness - loss,
        panel.stiffener_height - thickness,
        panel.web_thickness - loss,
        width,
        thickness,
        flange.outstands,
    )


@formula
def built_walls(panel: Panel) -> CrossSection:
    """The cross-section as built."""
    return walls_after(panel, 0.0)


@formula
def corroded_walls(panel: Panel) -> CrossSection:
    """The cross-section after the panel's corrosion."""
    return walls_after(panel, panel.corrosion)


@formula
def plate_area(walls: CrossSection) -> float:
    """Area of the plating that goes with one stiffener, in mm²."""
    return walls.spacing * walls.plate_thickness


@formula
def web_area(walls: CrossSection) -> float:
    """Area of the web between plate and flange, in mm²."""
    return walls.web_height * walls.web_thickness


@formula
def flange_area(walls: CrossSection) -> float:
    """Area of the flange, in mm²."""
    return walls.flange_width * walls.flange_thickness


@formula
def stiffener_area(walls: CrossSection) -> float:
    """Area of web and flange, in mm²."""
    return web_area(walls) + flange_area(walls)


@formula
def whole_area(walls: CrossSection) -> float:
    """Area of one stiffener with its plating, in mm²."""
    return plate_area(walls) + stiffener_area(walls)


@formula
def flange_outstand(walls: CrossSection) -> float:
    """Width of the flange from the web's face to its free edge."""
    return max(walls.flange_width - walls.web_thickness, 0.0) * (0.5 if walls.outstands == SYMMETRIC else 1.0)


@formula
def flange_edge(walls: CrossSection) -> float:
    """Where the flange starts, across the panel from the middle of the web: its left edge, in mm."""
    return -0.5 * (walls.flange_width if walls.outstands == SYMMETRIC else walls.web_thickness)


@formula
def haz_shares(panel: Panel, walls: CrossSection) -> tuple[float, float]:
    """The shares of the plate's breadth and of the web's height that lie in the HAZ of the stiffener's weld."""
    return min(2.0 * panel.haz_width / walls.spacing, 1.0), min(panel.haz_width / walls.web_height, 1.0)


@formula
def effective_bending(walls: CrossSection, plate_share: float, web_share: float, flange_share: float) -> Bending:
    """Area, centroid and second moment of the cross-section, with each wall's area scaled by its share."""
    plate = plate_share * plate_area(walls)
    web = web_share * web_area(walls)
    flange = flange_share * flange_area(walls)
    flange_level = walls.web_height + 0.5 * walls.flange_thickness
    area = plate + web + flange
    first_moment = 0.5 * (web * walls.web_height - plate * walls.plate_thickness) + flange * flange_level
    second_moment = (plate * walls.plate_thickness**2 + web * walls.web_height**2) * (1.0 / 3.0) + flange * (
        flange_level**2 + walls.flange_thickness**2 * (1.0 / 12.0)
    )
    centroid = first_moment / area
    return Bending(area, centroid, second_moment - centroid * first_moment)


@formula
def bending(walls: CrossSection) -> Bending:
    """Properties of the whole cross-section.

    >>> bending(CrossSection(10.0, 20.0, 40.0, 10.0, 0.0, 0.0, 0.0))  # a 10 × 60 rectangle
    Bending(area=600.0, centroid=10.0, inertia=180000.0)
    """
    return effective_bending(walls, 1.0, 1.0, 1.0)


@formula
def area_average(walls: CrossSection, in_plate: float, in_stiffener: float) -> float:
    """A property averaged over the cross-section."""
    return (in_plate * plate_area(walls) + in_stiffener * stiffener_area(walls)) / whole_area(walls)


@formula
def mean_modulus(panel: Panel, walls: CrossSection) -> float:
    """The elastic modulus of plate and stiffener, averaged by area."""
    return area_average(walls, panel.plate_material.elastic_modulus, panel.stiffener_material.elastic_modulus)


@formula
def euler_stress(modulus: float, section: Bending, length: float) -> float:
    """Elastic buckling stress of a pinned column.

        σE = π²·E·I/(A·l²)

    Args:
        modulus: E [MPa]
        section: A [mm²] and I [mm⁴]
        length: l [mm]

    Range: straight columns that bend without twisting or shearing.
    Source: Euler, as given by Shama, *Buckling of Ship Structure*, on flexural buckling of stiffeners (Fig 45).

    >>> round(euler_stress(70_000.0, Bending(100.0, 0.0, 10_000.0), 1000.0), 1)  # l/r = 100: π² × 7
    69.1
    """
    return math.pi**2 * modulus * section.inertia / (section.area * length**2)


@formula
def can_be_built(panel: Panel) -> bool:
    """Whether the walls fit together, and corrosion leaves some of each."""
    built, corroded = built_walls(panel), corroded_walls(panel)
    flange_fits = (
        (built.outstands > NO_FLANGE)
        & (corroded.flange_thickness > 0.0)
        & (built.flange_width >= built.web_thickness)
        & (built.flange_width < built.spacing)
    )
    return (
        (corroded.plate_thickness > 0.0)
        & (corroded.web_thickness > 0.0)
        & (built.web_height > 0.0)
        & (built.web_thickness < built.spacing)
        & ((built.outstands == NO_FLANGE) | flange_fits)
    )


def example_panel(**changes: Any) -> Panel:
    """The panel of the worked examples: 6 mm plate at 300 mm and a 70×4 + 40×6 tee, in 6082-T6, over 1,000 mm.

    >>> whole_area(built_walls(example_panel()))  # 300×6 + 64×4 + 40×6
    2296.0
    """
    alloy = LIBRARY["6082-T6"].material
    sizes = 1000.0, 300.0, 6.0, alloy, TEE, 70.0, 4.0, 40.0, 6.0, alloy
    return Panel(*sizes, 25.0, END_WELD, 0.0, 0.005, 0.001, 0.001, 0.1, 0.0, 0.0)._replace(**changes)
