"""Paik's idealised plate unit in uniaxial compression, from his study of a double-skin tanker. For steel."""

import math
from typing import NamedTuple

from ...array_types import Floats
from ...buckling.plates import plate_buckling_stress
from ...compiler import jit_callable
from ...panels.geometry import corroded_section, plate_area, stiffener_area, whole_area
from ...panels.welds import mean_proof_stress
from .iacs_csr import beam_column_stress
from .table import AT_CORNER, BETWEEN_SUPPORTS, COMPRESSION, NODES, Plating, finish_compression, node_strain


class PlateUnit(NamedTuple):
    """A simply supported plate whose edges stay straight. Any consistent units."""

    length: float
    width: float
    thickness: float
    modulus: float
    yield_stress: float
    deflection: float  # initial, in the shape of the buckling mode
    residual: float  # compressive


@jit_callable
def _buckling_mode(unit: PlateUnit) -> tuple[float, float, float]:
    """(m/a)², the buckling stress σcr, and the gain g, for the number m of half-waves that buckles first.

        σcr = (mb/a + a/mb)²·π²E/(12(1 − ν²))·(t/b)²;   m = ⌈√((a/b)² + ¼) − ½⌉
        g = 2(m/a)⁴/((m/a)⁴ + 1/b⁴), so that in a perfect plate σedge − σmean = g·(σmean − σcr)

    Args:
        unit: gives a, b and t [length], and E [stress]

    Range: compression along a only.
    Source: Paik, Ultimate Longitudinal Strength Analysis of a Double Skin Tanker (undated copy), Eq 14 and 29.
        The scan of Eq 29 is damaged; g follows from Eq 15 and 18.

    >>> _, critical, gain = _buckling_mode(PlateUnit(500, 500, 10, 21_000, 36, 0, 0))
    >>> round(critical, 2), round(gain, 2)  # a square: 4π² × 21,000/10.92/50²
    (30.37, 1.0)
    """
    aspect = unit.length / unit.width
    wave_squared = (math.ceil(math.sqrt(aspect**2 + 0.25) - 0.5) / unit.length) ** 2
    coefficient = (wave_squared * unit.width**2 + 1.0) ** 2 / (wave_squared * unit.width**2)
    critical = plate_buckling_stress(coefficient, unit.modulus, unit.thickness, unit.width)
    return wave_squared, critical, 2.0 * wave_squared**2 / (wave_squared**2 + unit.width**-4)


@jit_callable
def _membrane_stresses(unit: PlateUnit, growth: float) -> tuple[float, float, float]:
    """The mean stress, the edge stress, and the tension across the edge, at an added deflection W.

        σmean = σcr·W/(W + W0) + s/g − σr·(1 − η/2);   s = π²·E·(m/a)²·W(W + 2W0)/8;   η = σr/(σ0 + σr)
        σedge = σmean + σr + s·cos(πη);   σacross = π²·E·W(W + 2W0)/(8b²)

    Args:
        unit: gives a, b and W0 [length], and E, σ0 and σr [stress]. σcr, m and g are from `_buckling_mode`
        growth: W(W + 2W0) [length²]

    Range: elastic, with W + W0 > 0.
    Source: Paik, Ultimate Longitudinal Strength Analysis of a Double Skin Tanker (undated copy), Eq 15 to 18.
        His tables need the m² in s, and the σr in σ*xmax, both of which the print lacks.

    >>> square = PlateUnit(500, 500, 10, 21_000, 36, 0, 0)
    >>> [round(stress, 1) for stress in _membrane_stresses(square, 100.0)]  # σcr = 30.37 and s = 10.36
    [40.7, 51.1, 10.4]
    """
    wave_squared, critical, gain = _buckling_mode(unit)
    shift = math.pi**2 * unit.modulus * wave_squared * growth / 8.0
    tension_zone = unit.residual / (unit.yield_stress + unit.residual)
    added_deflection_share = 1.0 - unit.deflection / math.sqrt(growth + unit.deflection**2)
    mean = critical * added_deflection_share + shift / gain - unit.residual * (1.0 - 0.5 * tension_zone)
    return mean, mean + unit.residual + shift * math.cos(math.pi * tension_zone), shift / (wave_squared * unit.width**2)


@jit_callable
def _growth_at(unit: PlateUnit, edge_stress: float, across_share: float) -> float:
    """W(W + 2W0) at which von Mises' stress at the edge reaches `edge_stress`, by bisection.

    `across_share` is 1 to count the tension across the edge, and 0 to leave it out.
    """
    low, high = -40.0, math.log(unit.width**2)
    for _ in range(44):
        middle = 0.5 * (low + high)
        _, along, across = _membrane_stresses(unit, math.exp(middle))
        across *= across_share
        low, high = (middle, high) if along**2 + along * across + across**2 < edge_stress**2 else (low, middle)
    return math.exp(low)


@jit_callable
def _with_least_deflection(unit: PlateUnit) -> PlateUnit:
    """The plate with an initial deflection of at least t/10,000, which stands for a perfect one."""
    deflection = max(unit.deflection, 1e-4 * unit.thickness)
    return PlateUnit(
        unit.length, unit.width, unit.thickness, unit.modulus, unit.yield_stress, deflection, unit.residual
    )


@jit_callable
def collapse_point(unit: PlateUnit) -> tuple[float, float]:
    """The mean stress and the edge stress at collapse, when the middle of the unloaded edge yields.

        σedge² + σedge·σacross + σacross² = σ0²

    Args:
        unit: gives σ0 [stress]. The other stresses are from `_membrane_stresses`; σacross is a tension

    Range: steel in uniaxial compression, with no shear.
    Source: Paik, Ultimate Longitudinal Strength Analysis of a Double Skin Tanker (undated copy), Eq 25, Γ1.

    >>> round(collapse_point(PlateUnit(1000, 500, 10, 21_000, 36, 0, 0))[0], 1)  # kgf/mm²; his Table 2 has 32.57
    32.6
    """
    unit = _with_least_deflection(unit)
    mean, edge, _ = _membrane_stresses(unit, _growth_at(unit, unit.yield_stress, 1.0))
    return mean, edge


@jit_callable
def _unloaded_edge_stress(unit: PlateUnit) -> float:
    """The edge stress that residual stress leaves when the mean stress is zero."""
    low, high = 0.0, unit.yield_stress
    for _ in range(24):
        edge = 0.5 * (low + high)
        low, high = (edge, high) if _membrane_stresses(unit, _growth_at(unit, edge, 0.0))[0] < 0.0 else (low, edge)
    return low


@jit_callable
def _unit_curve(unit: PlateUnit, table: Floats) -> float:
    """Fill the plate's table, and return its strain at collapse. After that, its effective width goes on shrinking.

        before collapse:  σ = σmean where σedge = σ*;   σ* = E·ε + the edge stress under no load
        after it:         σ = σu·(1 + g·min(σcr/σ*, 1))/(1 + g·min(σcr/σedge,u, 1))

    Args:
        unit: gives E [stress]. σu and σedge,u are its `collapse_point`, and σcr and g are from `_buckling_mode`
        table: to fill [stress]

    Range: steel in uniaxial compression. Scantling scales the fall to start at σu, and keeps σu ≥ 0.02·σ0.
    Source: Paik, Ultimate Longitudinal Strength Analysis of a Double Skin Tanker (undated copy), Eq 27 to 30.

    >>> table = [0.0] * (NODES + 2)
    >>> strain = _unit_curve(PlateUnit(500, 500, 10, 21_000, 36, 0, 0), table)
    >>> round(table[48], 1)  # at three times that strain: 32.6 × (1 + 30.37/104.5)/(1 + 30.37/34.83)
    22.5
    """
    unit = _with_least_deflection(unit)
    (peak, peak_edge), at_rest = collapse_point(unit), _unloaded_edge_stress(unit)
    peak = max(peak, 0.02 * unit.yield_stress)
    reference = max(peak_edge - at_rest, 0.02 * unit.yield_stress) / unit.modulus
    _, critical, gain = _buckling_mode(unit)
    at_collapse = 1.0 + gain * min(critical / peak_edge, 1.0)
    for node in range(1, NODES):
        edge = at_rest + unit.modulus * node_strain(reference, node)
        if node < NODES // 2:
            table[node] = min(_membrane_stresses(unit, _growth_at(unit, edge, 0.0))[0], peak)
        else:
            table[node] = peak * (1.0 + gain * min(critical / edge, 1.0)) / at_collapse
    finish_compression(table, reference)
    return reference


@jit_callable
def paik_curves(plating: Plating, tables: Floats) -> None:
    """Fill the tables in compression.

    Paik's hull has no stiffeners. Here a stiffener adds its area, and the IACS beam-column curve reduces the sum.
    """
    panel, main, corner = plating.panel, tables[BETWEEN_SUPPORTS, COMPRESSION], tables[AT_CORNER, COMPRESSION]
    section, plate = corroded_section(panel), panel.plate_material
    proof, modulus = plate.compressive_proof_stress, plate.elastic_modulus
    deflection = panel.plate_deflection * min(panel.spacing, panel.span)
    unit = PlateUnit(
        panel.span, panel.spacing, section.plate_thickness, modulus, proof, deflection, panel.residual_stress * proof
    )
    reference, mean_proof = _unit_curve(unit, corner), mean_proof_stress(panel, section)
    for node in range(1, NODES):
        main[node], elastic = corner[node], modulus * node_strain(reference, node)
        if plating.stiffened:
            column = beam_column_stress(panel, section, elastic / mean_proof, corner[node] / min(elastic, proof))
            stiffener = min(elastic, panel.stiffener_material.compressive_proof_stress) * stiffener_area(section)
            load = corner[node] * plate_area(section) + stiffener
            main[node] = min(column / mean_proof, 1.0) * load / whole_area(section)
    finish_compression(main, reference)
