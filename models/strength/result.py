"""The result of every strength method, and the proportions in which a method's range of validity is stated."""

import math
from typing import NamedTuple

from ..compiler import formula
from ..panels.geometry import (
    EXTRUDED,
    CrossSection,
    Panel,
    bending,
    built_walls,
    cell_of,
    corroded_walls,
    euler_stress,
    flange_outstand,
    mean_modulus,
    one_web,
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


@formula
def _slendernesses(panel: Panel, walls: CrossSection) -> tuple[float, float, float, float, float, float]:
    """The slenderness of plate, column, web, flat bar, flange and tripping, as `SlendernessRatios` defines them."""
    plate, stiffener = panel.plate_material, panel.stiffener_material
    root_strain = math.sqrt(stiffener.compressive_proof_stress / stiffener.elastic_modulus)
    web = walls.web_height / walls.web_thickness * root_strain
    is_flat = walls.outstands == NO_FLANGE
    return (
        widest_bay(panel) / walls.plate_thickness * math.sqrt(plate.compressive_proof_stress / plate.elastic_modulus),
        math.sqrt(
            mean_proof_stress(panel, walls) / euler_stress(mean_modulus(panel, walls), bending(walls), panel.span)
        ),
        0.0 if is_flat else web,
        web if is_flat else 0.0,
        flange_outstand(walls) / max(walls.flange_thickness, 1e-9) * root_strain,
        math.sqrt(stiffener.compressive_proof_stress / tripping_stress(panel, walls)),
    )


@formula
def severity(panel: Panel) -> Severity:
    """A panel's slendernesses and its stresses from pressure, each over its limit in the fitted methods."""
    loading = pressure_loading(panel)
    plate, column, web, flat_bar, flange, tripping = _slendernesses(panel, corroded_walls(panel))
    return Severity(
        plate * (1.0 / LIMITS.plate_slenderness),
        column * (1.0 / LIMITS.column_slenderness),
        web * (1.0 / LIMITS.web_slenderness) + flat_bar * (1.0 / FLAT_BAR_LIMIT),
        flange * (1.0 / LIMITS.flange_slenderness),
        tripping * (1.0 / LIMITS.tripping_slenderness),
        loading.plate * (1.0 / LIMITS.plate_utilization),
        loading.stiffener * (1.0 / LIMITS.stiffener_utilization),
        loading.web_shear * (1.0 / LIMITS.web_shear),
    )


@formula
def _of_closed_shape(panel: Panel) -> SlendernessRatios:
    """Those that are measured on open shapes alone are 0."""
    walls, loading, cell = corroded_walls(panel), pressure_loading(panel), cell_of(panel)
    web, metal = one_web(panel, walls), panel.stiffener_material
    moduli = panel.plate_material.elastic_modulus, metal.elastic_modulus
    plate, column = _slendernesses(panel, walls)[:2]
    root_strain = math.sqrt(metal.compressive_proof_stress / metal.elastic_modulus)
    of_cell = max(web.length / web.thickness, cell.flange_bay / walls.flange_thickness)
    return SlendernessRatios(
        plate,
        column,
        0.0,
        0.0,
        0.0,
        0.0,
        max(moduli[0], moduli[1]),
        panel.spacing / panel.span,
        panel.stiffener_height / panel.span,
        0.0,
        max(moduli[0], moduli[1]) / min(moduli[0], moduli[1]),
        loading.plate,
        loading.stiffener,
        loading.web_shear,
        panel.plate_deflection,
        panel.stiffener_bow,
        0.0,
        panel.residual_stress,
        stiffener_area(walls) / whole_area(walls),
        0.0,
        max(plate, of_cell * root_strain),
        abs(cell.slope),
        panel.stiffener_height / panel.spacing,
        panel.stiffener_height / panel.foot_width if panel.stiffener_shape == HAT else 0.0,
        panel.flange_width / panel.foot_width if panel.stiffener_shape == HAT else 0.0,
        loading.plate,
        loading.web_shear,
        root_strain * web.length / web.thickness
        if (panel.stiffener_shape == HAT) & (panel.construction != EXTRUDED)
        else 0.0,
        1.0 if (panel.stiffener_shape == DOUBLE_SKIN) & (panel.construction != EXTRUDED) else 0.0,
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
    walls, loading = corroded_walls(panel), pressure_loading(panel)
    moduli = panel.plate_material.elastic_modulus, panel.stiffener_material.elastic_modulus
    plate, column, web, flat_bar, flange, tripping = _slendernesses(panel, walls)
    return SlendernessRatios(
        plate,
        column,
        web,
        flat_bar,
        flange,
        tripping,
        max(moduli[0], moduli[1]),
        panel.spacing / panel.span,
        panel.stiffener_height / panel.span,
        panel.stiffener_height / panel.spacing,
        max(moduli[0], moduli[1]) / min(moduli[0], moduli[1]),
        loading.plate,
        loading.stiffener,
        loading.web_shear,
        panel.plate_deflection,
        panel.stiffener_bow,
        panel.stiffener_sway,
        panel.residual_stress,
        stiffener_area(walls) / whole_area(walls),
        distance_from_evidence(severity(panel)),
        0.0,
        0.0,
        0.0,
        0.0,
        0.0,
        0.0,
        0.0,
        0.0,
        0.0,
    )


@formula
def is_within(ratios: SlendernessRatios, limits: SlendernessRatios) -> bool:
    """Whether no proportion exceeds its limit."""
    return (
        (ratios.plate_slenderness <= limits.plate_slenderness)
        & (ratios.column_slenderness <= limits.column_slenderness)
        & (ratios.web_slenderness <= limits.web_slenderness)
        & (ratios.flat_bar_slenderness <= limits.flat_bar_slenderness)
        & (ratios.flange_slenderness <= limits.flange_slenderness)
        & (ratios.tripping_slenderness <= limits.tripping_slenderness)
        & (ratios.elastic_modulus <= limits.elastic_modulus)
        & (ratios.spacing_over_span <= limits.spacing_over_span)
        & (ratios.height_over_span <= limits.height_over_span)
        & (ratios.height_over_spacing <= limits.height_over_spacing)
        & (ratios.modulus_ratio <= limits.modulus_ratio)
        & (ratios.plate_utilization <= limits.plate_utilization)
        & (ratios.stiffener_utilization <= limits.stiffener_utilization)
        & (ratios.web_shear <= limits.web_shear)
        & (ratios.plate_deflection <= limits.plate_deflection)
        & (ratios.stiffener_bow <= limits.stiffener_bow)
        & (ratios.stiffener_sway <= limits.stiffener_sway)
        & (ratios.residual_stress <= limits.residual_stress)
        & (ratios.stiffener_share <= limits.stiffener_share)
        & (ratios.distance_from_evidence <= limits.distance_from_evidence)
        & (ratios.cell_wall_slenderness <= limits.cell_wall_slenderness)
        & (ratios.web_slope <= limits.web_slope)
        & (ratios.cell_depth_over_spacing <= limits.cell_depth_over_spacing)
        & (ratios.hat_height_over_foot <= limits.hat_height_over_foot)
        & (ratios.crown_over_foot <= limits.crown_over_foot)
        & (ratios.cell_plate_utilization <= limits.cell_plate_utilization)
        & (ratios.cell_web_shear <= limits.cell_web_shear)
        & (ratios.welded_hat_web_slenderness <= limits.welded_hat_web_slenderness)
        & (ratios.welded_double_skin <= limits.welded_double_skin)
    )


class RangeQuery(NamedTuple):
    panel: Panel
    limits: SlendernessRatios


class RangeAnswer(NamedTuple):
    in_range: float


@formula
def range_check(query: RangeQuery) -> RangeAnswer:
    """`is_within` for a panel, from one record to another as `over_rows` needs."""
    return RangeAnswer(1.0 if is_within(proportions(query.panel), query.limits) else 0.0)


@formula
def strength_from(panel: Panel, corroded_stress: float, mode: float, limits: SlendernessRatios) -> Strength:
    """A method's result: its collapse stress on the corroded section, referred to the area as built, and its range."""
    remaining = whole_area(corroded_walls(panel)) / whole_area(built_walls(panel))
    return Strength(corroded_stress * remaining, float(mode), 1.0 if is_within(proportions(panel), limits) else 0.0)
