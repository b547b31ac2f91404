"""The result of every strength method, and the proportions in which a method's range of validity is stated."""

import math
from typing import NamedTuple

from ..buckling.plate_collapse import slenderness
from ..compiler import formula
from ..panels.geometry import (
    EXTRUDED,
    Panel,
    bending,
    cell_of,
    corroded_section,
    euler_stress,
    flange_outstand,
    mean_modulus,
    one_web,
    section_as_built,
    stiffener_area,
    whole_area,
    widest_bay,
)
from ..panels.properties import pressure_loading
from ..panels.shapes import DOUBLE_SKIN, HAT, NO_FLANGE, is_closed
from ..panels.torsion import tripping_stress
from ..panels.welds import mean_proof_stress
from .evidence import FLAT_BAR_LIMIT, LIMITS, Severity, distance_from_evidence

FAILURE_MODES = (
    "none",  # the design cannot be built
    "unspecified",  # the method does not tell modes apart
    "yield",
    "plate-buckling",
    "column-buckling",
    "tripping",
    "web-buckling",
    "flange-buckling",
    "weld-squash",
    "pressure",
)
(NO_MODE, UNSPECIFIED, YIELD, PLATE, COLUMN, TRIPPING, WEB, FLANGE, WELD, PRESSURE) = range(len(FAILURE_MODES))


class Strength(NamedTuple):
    """The result of a strength method."""

    stress: float  # MPa: the collapse load over the whole area as built
    mode: float  # an index into FAILURE_MODES
    in_range: float  # 1 or 0


class SlendernessRatios(NamedTuple):
    """The proportions of a corroded panel or, as a method's range of validity, the greatest allowed value of each.

    A wall's slenderness is (width / thickness)·√(σ0/E), with the compressive proof stress.
    """

    plate_slenderness: float = math.inf
    column_slenderness: float = math.inf  # λ = √(σ0/σE), with the full plate and σ0 averaged by area
    web_slenderness: float = math.inf  # of a web with a flange
    flat_bar_slenderness: float = math.inf
    flange_slenderness: float = math.inf  # of its outstand
    tripping_slenderness: float = math.inf  # √(σ0/σT), with the elastic tripping stress
    elastic_modulus: float = math.inf  # MPa
    spacing_over_span: float = 1.0
    height_over_span: float = 0.3
    height_over_spacing: float = 1.0
    modulus_ratio: float = 1.1  # of the stiffer metal to the other: steel is not welded to aluminium
    plate_utilization: float = math.inf
    stiffener_utilization: float = math.inf
    web_shear: float = math.inf  # from the pressure, over the welded proof stress in shear
    plate_deflection: float = math.inf
    stiffener_bow: float = math.inf
    stiffener_sway: float = math.inf
    residual_stress: float = math.inf
    stiffener_share: float = math.inf  # of the area
    distance_from_evidence: float = math.inf  # of the worst pair of proportions; 1 on the fitted panels' outline
    cell_wall_slenderness: float = math.inf  # of a closed shape's most slender wall; 0 if it is open, as are the rest
    web_slope: float = math.inf  # its run over its rise
    cell_depth_over_spacing: float = math.inf  # which stands for height_over_spacing
    hat_height_over_foot: float = math.inf  # a tall, narrow hat may sway
    crown_over_foot: float = math.inf
    cell_plate_utilization: float = math.inf  # this and the next are as above, with limits of their own
    cell_web_shear: float = math.inf
    welded_hat_web_slenderness: float = math.inf
    welded_double_skin: float = 0.0  # 1 if it is: no torch reaches inside its cells


_ZEROS = SlendernessRatios._make(0.0 for _ in SlendernessRatios._fields)


@formula
def _of_any_shape(panel: Panel) -> SlendernessRatios:
    """The proportions that open and closed shapes share. The others are 0."""
    section, loading, plate = corroded_section(panel), pressure_loading(panel), panel.plate_material
    moduli = plate.elastic_modulus, panel.stiffener_material.elastic_modulus
    euler = euler_stress(mean_modulus(panel, section), bending(section), panel.span)
    return _ZEROS._replace(
        plate_slenderness=slenderness(
            widest_bay(panel), section.plate_thickness, plate.compressive_proof_stress, plate.elastic_modulus
        ),
        column_slenderness=math.sqrt(mean_proof_stress(panel, section) / euler),
        elastic_modulus=max(moduli),
        spacing_over_span=panel.spacing / panel.span,
        height_over_span=panel.stiffener_height / panel.span,
        modulus_ratio=max(moduli) / min(moduli),
        plate_utilization=loading.plate,
        stiffener_utilization=loading.stiffener,
        web_shear=loading.web_shear,
        plate_deflection=panel.plate_deflection,
        stiffener_bow=panel.stiffener_bow,
        residual_stress=panel.residual_stress,
        stiffener_share=stiffener_area(section) / whole_area(section),
    )


@formula
def _of_open_shape(panel: Panel) -> SlendernessRatios:
    """All but the distance from the evidence, which follows from them."""
    section, metal = corroded_section(panel), panel.stiffener_material
    root_strain = math.sqrt(metal.compressive_proof_stress / metal.elastic_modulus)
    web, is_flat = section.web_height / section.web_thickness * root_strain, section.outstands == NO_FLANGE
    return _of_any_shape(panel)._replace(
        web_slenderness=0.0 if is_flat else web,
        flat_bar_slenderness=web if is_flat else 0.0,
        flange_slenderness=flange_outstand(section) / max(section.flange_thickness, 1e-9) * root_strain,
        tripping_slenderness=math.sqrt(metal.compressive_proof_stress / tripping_stress(panel, section)),
        height_over_spacing=panel.stiffener_height / panel.spacing,
        stiffener_sway=panel.stiffener_sway,
    )


@formula
def _of_closed_shape(panel: Panel) -> SlendernessRatios:
    """Those that are measured on open shapes alone are 0."""
    section, cell, shared = corroded_section(panel), cell_of(panel), _of_any_shape(panel)
    web, metal = one_web(panel, section), panel.stiffener_material
    root_strain = math.sqrt(metal.compressive_proof_stress / metal.elastic_modulus)
    of_cell = max(web.length / web.thickness, cell.flange_bay / section.flange_thickness)
    is_hat, is_welded = panel.stiffener_shape == HAT, panel.construction != EXTRUDED
    return shared._replace(
        cell_wall_slenderness=max(shared.plate_slenderness, of_cell * root_strain),
        web_slope=abs(cell.slope),
        cell_depth_over_spacing=panel.stiffener_height / panel.spacing,
        hat_height_over_foot=panel.stiffener_height / panel.foot_width if is_hat else 0.0,
        crown_over_foot=panel.flange_width / panel.foot_width if is_hat else 0.0,
        cell_plate_utilization=shared.plate_utilization,
        cell_web_shear=shared.web_shear,
        welded_hat_web_slenderness=root_strain * web.length / web.thickness if is_hat & is_welded else 0.0,
        welded_double_skin=1.0 if (panel.stiffener_shape == DOUBLE_SKIN) & is_welded else 0.0,
    )


@formula
def severity(panel: Panel) -> Severity:
    """A panel's slendernesses and its stresses from pressure, each over its limit in the fitted methods."""
    ratios = _of_open_shape(panel)
    return Severity(
        ratios.plate_slenderness * (1.0 / LIMITS.plate_slenderness),
        ratios.column_slenderness * (1.0 / LIMITS.column_slenderness),
        ratios.web_slenderness * (1.0 / LIMITS.web_slenderness) + ratios.flat_bar_slenderness * (1.0 / FLAT_BAR_LIMIT),
        ratios.flange_slenderness * (1.0 / LIMITS.flange_slenderness),
        ratios.tripping_slenderness * (1.0 / LIMITS.tripping_slenderness),
        ratios.plate_utilization * (1.0 / LIMITS.plate_utilization),
        ratios.stiffener_utilization * (1.0 / LIMITS.stiffener_utilization),
        ratios.web_shear * (1.0 / LIMITS.web_shear),
    )


@formula
def proportions(panel: Panel) -> SlendernessRatios:
    """All the proportions of a corroded panel that a range of validity can limit.

    >>> from scantling.models.panels.geometry import example_panel
    >>> round(proportions(example_panel()).plate_slenderness, 2)  # 50 × √(260/70,000)
    3.05
    """
    if is_closed(panel.stiffener_shape):
        return _of_closed_shape(panel)
    return _of_open_shape(panel)._replace(distance_from_evidence=distance_from_evidence(severity(panel)))


@formula
def is_within(panel: Panel, limits: SlendernessRatios) -> bool:
    """Whether none of its `proportions` exceeds its limit."""
    within = True
    for ratio, limit in zip(proportions(panel), limits, strict=True):
        within &= ratio <= limit
    return within


@formula
def strength_from(panel: Panel, corroded_stress: float, mode: float, limits: SlendernessRatios) -> Strength:
    """A method's result: its collapse stress on the corroded section, referred to the area as built, and its range."""
    remaining = whole_area(corroded_section(panel)) / whole_area(section_as_built(panel))
    return Strength(corroded_stress * remaining, float(mode), 1.0 if is_within(panel, limits) else 0.0)
