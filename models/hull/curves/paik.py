"""Paik's idealised plate unit in uniaxial compression, from his study of a double-skin tanker. For steel."""

import math
from typing import NamedTuple

from ...array_types import Floats
from ...buckling.plates import plate_buckling_stress
from ...compiler import jit_callable
from ...panels.geometry import corroded_walls, plate_area, stiffener_area, whole_area
from ...panels.welds import mean_proof_stress
from .iacs_csr import beam_column_stress
from .table import AT_CORNER, BETWEEN_SUPPORTS, COMPRESSION, NODES, Plating, finish_compression, node_strain


class PlateUnit(NamedTuple):
    """Simply supported, with straight edges. Any consistent units."""

    length: float
    width: float
    thickness: float
    modulus: float
    yield_stress: float
    deflection: float  # initial, in the shape of the buckling mode
    residual: float  # compressive


@jit_callable
def _mode(unit: PlateUnit) -> tuple[float, float, float]:
    """(m/a)², the buckling stress, and the edge stress gained for each unit of mean stress past it (Eq 14, 29)."""
    aspect = unit.length / unit.width
    along = (math.ceil(math.sqrt(aspect**2 + 0.25) - 0.5) / unit.length) ** 2
    coefficient = (along * unit.width**2 + 1.0) ** 2 / (along * unit.width**2)
    critical = plate_buckling_stress(coefficient, unit.modulus, unit.thickness, unit.width)
    return along, critical, 2.0 * along**2 / (along**2 + unit.width**-4)


@jit_callable
def _stresses(unit: PlateUnit, growth: float) -> tuple[float, float, float]:
    """Mean stress, edge stress and the tension across the edge, where W(W + 2W0) = growth (Eq 15 to 18)."""
    along, critical, gain = _mode(unit)
    shift = math.pi**2 * unit.modulus * along * growth / 8.0
    tension_zone = unit.residual / (unit.yield_stress + unit.residual)
    bent = 1.0 - unit.deflection / math.sqrt(growth + unit.deflection**2)
    mean = critical * bent + shift / gain - unit.residual * (1.0 - 0.5 * tension_zone)
    return mean, mean + unit.residual + shift * math.cos(math.pi * tension_zone), shift / (along * unit.width**2)


@jit_callable
def _growth_at(unit: PlateUnit, edge_stress: float, across_share: float) -> float:
    """Where von Mises' stress, counting `across_share` of the tension across the edge, reaches `edge_stress`."""
    low, high = -40.0, math.log(unit.width**2)
    for _ in range(44):
        middle = 0.5 * (low + high)
        _, along, across = _stresses(unit, math.exp(middle))
        across *= across_share
        low, high = (middle, high) if along**2 + along * across + across**2 < edge_stress**2 else (low, middle)
    return math.exp(low)


@jit_callable
def _nearly_flat(unit: PlateUnit) -> PlateUnit:
    """A perfect plate is the limit of one with a very small deflection."""
    deflection = max(unit.deflection, 1e-4 * unit.thickness)
    return PlateUnit(
        unit.length, unit.width, unit.thickness, unit.modulus, unit.yield_stress, deflection, unit.residual
    )


@jit_callable
def collapse_point(unit: PlateUnit) -> tuple[float, float]:
    """Mean stress and edge stress when the middle of the edge yields (Eq 25)."""
    mean, edge, _ = _stresses(_nearly_flat(unit), _growth_at(_nearly_flat(unit), unit.yield_stress, 1.0))
    return mean, edge


@jit_callable
def _edge_at_rest(unit: PlateUnit) -> float:
    """The edge stress that the residual stress leaves under no load."""
    low, high = 0.0, unit.yield_stress
    for _ in range(24):
        edge = 0.5 * (low + high)
        low, high = (edge, high) if _stresses(unit, _growth_at(unit, edge, 0.0))[0] < 0.0 else (low, edge)
    return low


@jit_callable
def _unit_curve(unit: PlateUnit, table: Floats) -> float:
    """The edge stress follows the strain. After collapse it stays, while the effective width shrinks (Eq 27 to 30)."""
    unit = _nearly_flat(unit)
    (peak, peak_edge), at_rest = collapse_point(unit), _edge_at_rest(unit)
    peak, reference = (
        max(peak, 0.02 * unit.yield_stress),
        max(peak_edge - at_rest, 0.02 * unit.yield_stress) / unit.modulus,
    )
    _, critical, gain = _mode(unit)
    for node in range(1, NODES):
        edge = at_rest + unit.modulus * node_strain(reference, node)
        if node < NODES // 2:
            table[node] = min(_stresses(unit, _growth_at(unit, edge, 0.0))[0], peak)
        else:
            table[node] = (
                peak * (1.0 + gain * min(critical / edge, 1.0)) / (1.0 + gain * min(critical / peak_edge, 1.0))
            )
    finish_compression(table, reference)
    return reference


@jit_callable
def paik_curves(plating: Plating, tables: Floats) -> None:
    """Paik's hull has no stiffeners. Here one adds its own area, and the IACS beam-column curve limits the two."""
    panel, main, corner = plating.panel, tables[BETWEEN_SUPPORTS, COMPRESSION], tables[AT_CORNER, COMPRESSION]
    walls, plate = corroded_walls(panel), panel.plate_material
    proof, modulus = plate.compressive_proof_stress, plate.elastic_modulus
    deflection = panel.plate_deflection * min(panel.spacing, panel.span)
    unit = PlateUnit(
        panel.span, panel.spacing, walls.plate_thickness, modulus, proof, deflection, panel.residual_stress * proof
    )
    reference, mean_proof = _unit_curve(unit, corner), mean_proof_stress(panel, walls)
    for node in range(1, NODES):
        main[node], elastic = corner[node], modulus * node_strain(reference, node)
        if plating.stiffened:
            column = beam_column_stress(panel, walls, elastic / mean_proof, corner[node] / min(elastic, proof))
            stiffener = min(elastic, panel.stiffener_material.compressive_proof_stress) * stiffener_area(walls)
            main[node] = (
                min(column / mean_proof, 1.0) * (corner[node] * plate_area(walls) + stiffener) / whole_area(walls)
            )
    finish_compression(main, reference)
