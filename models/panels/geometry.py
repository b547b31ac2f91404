"""A stiffened panel and the geometry of its cross-section. Lengths are in mm, stresses in MPa."""

import math
from typing import Any, NamedTuple

import numpy as np

from ..compiler import formula
from ..materials.library import LIBRARY, Material, is_steel
from .cells import Cell, hat_cell, node_overlap, truss_cell
from .shapes import BETWEEN_WEBS, DOUBLE_SKIN, HAT, NO_FLANGE, SYMMETRIC, TEE, flange_of, is_closed

TRANSVERSE_WELDS = ("none", "ends", "mid-span")
NO_WELD, END_WELD, MID_SPAN_WELD = range(len(TRANSVERSE_WELDS))
CONSTRUCTIONS = ("welded", "extruded")
WELDED, EXTRUDED = range(len(CONSTRUCTIONS))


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
    foot_width: float
    construction: float
    plank_width: float  # this and the next two matter only if it is extruded
    seam_haz_width: float
    seam_proof_stress: float


class CrossSection(NamedTuple):
    """The cross-section as three rectangles. A flat bar's flange has no size.

    A closed shape's two webs make one rectangle here, so their own sizes are those of `one_web`.
    """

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
def is_welded_and_open(record: Any) -> Any:
    """Whether the `panel` of a record is of the usual kind. As a premise, it keeps the others from slowing that."""
    return np.logical_not(is_closed(record.panel.stiffener_shape)) & (record.panel.construction != EXTRUDED)


@formula
def cell_of(panel: Panel) -> Cell:
    """The cell of a closed shape. Corrosion does not move its walls."""
    rise = panel.stiffener_height - 0.5 * panel.flange_thickness
    is_hat = panel.stiffener_shape == HAT
    hat = hat_cell(panel.spacing, panel.foot_width, panel.flange_width, rise)
    return hat if is_hat else truss_cell(panel.spacing, rise + 0.5 * panel.plate_thickness)


@formula
def _closed_walls(panel: Panel, loss: float) -> CrossSection:
    """A crown reaches to its webs' outer faces. A second skin is narrowed by the metal that the webs share."""
    cell = cell_of(panel)
    plate, web, flange = panel.plate_thickness - loss, panel.web_thickness - loss, panel.flange_thickness - loss
    width = cell.flange_bay + web * cell.secant
    if panel.stiffener_shape == DOUBLE_SKIN:
        width = cell.flange_bay - (node_overlap(cell, web, plate) + node_overlap(cell, web, flange)) / flange
    height = panel.stiffener_height - flange
    return CrossSection(panel.spacing, plate, height, 2.0 * web * cell.secant, width, flange, BETWEEN_WEBS)


@formula
def section_after(panel: Panel, loss: float) -> CrossSection:
    """The cross-section once each wall has lost `loss` of its thickness. The overall height and the widths stay."""
    if is_closed(panel.stiffener_shape):
        return _closed_walls(panel, loss)
    flange = flange_of(
        panel.stiffener_shape, panel.stiffener_height, panel.web_thickness, panel.flange_width, panel.flange_thickness
    )
    width, thickness = flange.width, flange.thickness - loss
    if flange.outstands == NO_FLANGE:
        width, thickness = 0.0, 0.0
    plate, web, height = panel.plate_thickness - loss, panel.web_thickness - loss, panel.stiffener_height - thickness
    return CrossSection(panel.spacing, plate, height, web, width, thickness, flange.outstands)


@formula
def section_as_built(panel: Panel) -> CrossSection:
    """The cross-section as built."""
    return section_after(panel, 0.0)


@formula
def corroded_section(panel: Panel) -> CrossSection:
    """The cross-section after the panel's corrosion."""
    return section_after(panel, panel.corrosion)


class Web(NamedTuple):
    """One web, in its own plane."""

    length: float  # between plate and flange
    thickness: float
    number: float  # of such webs to a spacing


@formula
def one_web(panel: Panel, section: CrossSection) -> Web:
    """The sizes that decide how a web buckles and shears."""
    if is_closed(panel.stiffener_shape):
        secant = cell_of(panel).secant
        return Web(section.web_height * secant, 0.5 * section.web_thickness / secant, 2.0)
    return Web(section.web_height, section.web_thickness, 1.0)


@formula
def shear_thickness(panel: Panel, section: CrossSection) -> float:
    """The thickness that bears a force normal to the plate, over the stiffener's height: that of all its webs."""
    web = one_web(panel, section)
    return web.number * web.thickness


@formula
def widest_bay(panel: Panel) -> float:
    """The widest plating between two webs: the spacing, but for a hat."""
    is_hat = is_closed(panel.stiffener_shape) & (panel.stiffener_shape == HAT)
    return max(panel.foot_width, panel.spacing - panel.foot_width) if is_hat else panel.spacing


@formula
def plate_area(section: CrossSection) -> float:
    """Area of the plating that goes with one stiffener, in mm²."""
    return section.spacing * section.plate_thickness


@formula
def web_area(section: CrossSection) -> float:
    """Area of the web between plate and flange, in mm²."""
    return section.web_height * section.web_thickness


@formula
def flange_area(section: CrossSection) -> float:
    """Area of the flange, in mm²."""
    return section.flange_width * section.flange_thickness


@formula
def stiffener_area(section: CrossSection) -> float:
    """Area of web and flange, in mm²."""
    return web_area(section) + flange_area(section)


@formula
def whole_area(section: CrossSection) -> float:
    """Area of one stiffener with its plating, in mm²."""
    return plate_area(section) + stiffener_area(section)


@formula
def flange_outstand(section: CrossSection) -> float:
    """Width of an open shape's flange, from the web's face to its free edge."""
    return max(section.flange_width - section.web_thickness, 0.0) * (0.5 if section.outstands == SYMMETRIC else 1.0)


@formula
def flange_edge(section: CrossSection) -> float:
    """Where the flange starts, across the panel from the middle of the web: its left edge, in mm."""
    return -0.5 * (section.flange_width if section.outstands == SYMMETRIC else section.web_thickness)


@formula
def stiffener_haz(panel: Panel) -> float:
    """The width of the HAZ where a web meets the plate. An extrusion has none."""
    return 0.0 if panel.construction == EXTRUDED else panel.haz_width


@formula
def haz_shares(panel: Panel, section: CrossSection) -> tuple[float, float]:
    """The shares of the plate's breadth and of the web's height that lie in the HAZ of the stiffener's welds."""
    haz = stiffener_haz(panel)
    if is_closed(panel.stiffener_shape):
        cell, ends = cell_of(panel), 1.0 if panel.stiffener_shape == HAT else 2.0
        in_plate = min(2.0 * haz, cell.outer_bay) + min(2.0 * haz, cell.inner_bay)
        return in_plate / section.spacing, min(ends * haz / (section.web_height * cell.secant), 1.0)
    return min(2.0 * haz / section.spacing, 1.0), min(haz / section.web_height, 1.0)


@formula
def effective_bending(section: CrossSection, plate_share: float, web_share: float, flange_share: float) -> Bending:
    """Area, centroid and second moment of the cross-section, with each wall's area scaled by its share."""
    plate = plate_share * plate_area(section)
    web = web_share * web_area(section)
    flange = flange_share * flange_area(section)
    flange_level = section.web_height + 0.5 * section.flange_thickness
    area = plate + web + flange
    first_moment = 0.5 * (web * section.web_height - plate * section.plate_thickness) + flange * flange_level
    second_moment = (plate * section.plate_thickness**2 + web * section.web_height**2) * (1.0 / 3.0)
    second_moment += flange * (flange_level**2 + section.flange_thickness**2 * (1.0 / 12.0))
    centroid = first_moment / area
    return Bending(area, centroid, second_moment - centroid * first_moment)


@formula
def bending(section: CrossSection) -> Bending:
    """Properties of the whole cross-section.

    >>> bending(CrossSection(10.0, 20.0, 40.0, 10.0, 0.0, 0.0, 0.0))  # a 10 × 60 rectangle
    Bending(area=600.0, centroid=10.0, inertia=180000.0)
    """
    return effective_bending(section, 1.0, 1.0, 1.0)


@formula
def area_average(section: CrossSection, in_plate: float, in_stiffener: float) -> float:
    """A property averaged over the cross-section."""
    return (in_plate * plate_area(section) + in_stiffener * stiffener_area(section)) / whole_area(section)


@formula
def mean_modulus(panel: Panel, section: CrossSection) -> float:
    """The elastic modulus of plate and stiffener, averaged by area."""
    return area_average(section, panel.plate_material.elastic_modulus, panel.stiffener_material.elastic_modulus)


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
def cell_is_hollow(panel: Panel) -> bool:
    """Whether a closed shape's webs are clear of each other, and of the next stiffener's."""
    cell = cell_of(panel)
    across = panel.web_thickness * cell.secant
    if panel.stiffener_shape == HAT:
        widths = cell.outer_bay, cell.inner_bay, cell.flange_bay, panel.spacing - cell.flange_bay
        return min(widths) > across
    return panel.spacing > 3.0 * across


@formula
def is_of_one_alloy(panel: Panel) -> bool:
    """Whether plate and stiffener are of the same aluminium, as an extrusion must be."""
    plate, stiffener = panel.plate_material, panel.stiffener_material
    return (
        (not is_steel(plate.elastic_modulus))
        & (plate.elastic_modulus == stiffener.elastic_modulus)
        & (plate.proof_stress == stiffener.proof_stress)
        & (plate.compressive_proof_stress == stiffener.compressive_proof_stress)
        & (plate.haz_proof_stress == stiffener.haz_proof_stress)
    )


@formula
def can_be_built(panel: Panel) -> bool:
    """Whether the walls fit together, corrosion leaves some of each, and an extrusion is of one alloy."""
    built, corroded = section_as_built(panel), corroded_section(panel)
    flange_fits = (built.flange_width >= built.web_thickness) & (built.flange_width < built.spacing)
    if is_closed(panel.stiffener_shape):
        flange_fits = cell_is_hollow(panel) & (built.flange_width > 0.0)
    has_flange = (built.outstands > NO_FLANGE) & (corroded.flange_thickness > 0.0) & flange_fits
    can_be_made = True
    if panel.construction == EXTRUDED:
        can_be_made = is_of_one_alloy(panel)
    return (
        (corroded.plate_thickness > 0.0)
        & (corroded.web_thickness > 0.0)
        & (built.web_height > 0.0)
        & (built.web_thickness < built.spacing)
        & ((built.outstands == NO_FLANGE) | has_flange)
        & can_be_made
    )


def example_panel(**changes: Any) -> Panel:
    """The panel of the worked examples: 6 mm plate at 300 mm and a 70×4 + 40×6 tee, in 6082-T6, over 1,000 mm.

    >>> whole_area(section_as_built(example_panel()))  # 300×6 + 64×4 + 40×6
    2296.0
    """
    alloy = LIBRARY["6082-T6"].material
    sizes = 1000.0, 300.0, 6.0, alloy, TEE, 70.0, 4.0, 40.0, 6.0, alloy
    conditions = 25.0, END_WELD, 0.0, 0.005, 0.001, 0.001, 0.1, 0.0, 0.0
    return Panel(*sizes, *conditions, 0.0, WELDED, 600.0, 25.0, alloy.haz_proof_stress)._replace(**changes)


def example_hat(**changes: Any) -> Panel:
    """`example_panel` as a 600 mm extruded plank with hats: 43 high, 110 at the foot and 50 at the crown."""
    sizes = {"stiffener_shape": HAT, "stiffener_height": 43.0, "foot_width": 110.0, "flange_width": 50.0}
    return example_panel(**sizes | {"construction": EXTRUDED} | changes)
