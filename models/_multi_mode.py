"""Scantling's closed-form panel strength.

The panel is shortened in four steps up to the stiffener's proof strain. At each, the walls' effective
shares give the load that the section carries, and the tangent stiffness that they leave gives the load
that the bowed column can bear. The first rises and the second falls; the strength is where they cross.
Each of the two falls with every weakness of the panel, and so the strength does.
"""

import math
from typing import NamedTuple

from ._compile import formula
from ._local_buckling import (
    Calibration,
    LocalBuckling,
    left_by_shear,
    local_buckling,
    plate_response,
    wall_share,
    weld_constraint,
)
from ._panel import (
    END_WELD,
    MID_SPAN_WELD,
    Panel,
    area_average,
    bending,
    corroded_walls,
    effective_bending,
    flange_area,
    mean_modulus,
    plate_area,
    web_area,
    whole_area,
)
from ._panel_properties import pressure_loading
from ._strength import COLUMN, FLANGE, PLATE, PRESSURE, TRIPPING, WEB, WELD, YIELD, Proportions, Strength, strength_from
from ._stress_strain import in_compression, rounded_stress, softened

MULTI_MODE_FIT = Calibration(onset=0.78, imperfection=0.165, reserve=0.34, residual=0.69, plate_pressure=0.1)

# Fitted as well: the squash stress of a weld at a frame and at mid-span, over the HAZ's, and the
# loss when the pressure alone brings the stiffener to its proof stress.
_END_WELD_FACTOR, _MID_SPAN_WELD_FACTOR, _STIFFENER_PRESSURE = 1.21, 1.1, 0.3

_BOWING = 1.02  # the shortening at the peak over that of a panel held straight, fitted to the same panels

CALIBRATED_RANGE = Proportions(
    plate_slenderness=6.6,
    column_slenderness=2.9,
    web_slenderness=3.5,
    flat_bar_slenderness=1.75,
    flange_slenderness=0.75,
    tripping_slenderness=2.2,
    spacing_over_span=0.75,
    plate_utilization=1.9,
    stiffener_utilization=1.4,
    web_shear=1.0,
    plate_deflection=0.015,
    stiffener_bow=0.005,
    stiffener_sway=0.005,
    residual_stress=0.3,
)
"""About that of the finite-element panels behind the constants."""


class _Step(NamedTuple):
    section: float  # N that the cross-section carries at this strain
    column: float  # N that the column could bear with the stiffness left
    plate: float  # effective shares
    web: float
    flange: float
    tripping: float


class CollapseShape(NamedTuple):
    strain_ratio: float  # the strain at the peak, over the elastic strain at that stress
    column_share: float  # of the section's strength, that the column lets it reach
    local_share: float  # of the metal's strength, that local buckling leaves


@formula
def mid_span_weld_ratio(panel: Panel) -> float:
    """The most stress that the parent metal can reach, over the HAZ's at the same strain."""
    return _MID_SPAN_WELD_FACTOR * weld_constraint(panel) if panel.transverse_weld == MID_SPAN_WELD else 1e6


@formula
def end_weld_stress(panel: Panel, haz_proof: float) -> float:
    """The HAZ at the frames is too short to buckle, but it squashes."""
    return haz_proof * (_END_WELD_FACTOR * weld_constraint(panel) if panel.transverse_weld == END_WELD else 1e6)


@formula
def _column_load(panel: Panel, inertia: float, strain_left: float) -> float:
    """The load at which the growing bow uses up what is left of the flange's elastic strain (Perry)."""
    walls = corroded_walls(panel)
    euler_per_inertia = math.pi**2 * mean_modulus(panel, walls) / panel.span**2
    bow_strain = (
        euler_per_inertia * panel.stiffener_bow * panel.span * (panel.stiffener_height - bending(walls).centroid)
    )
    return euler_per_inertia * inertia * strain_left / (strain_left + bow_strain + 1e-12)


@formula
def _step(panel: Panel, local: LocalBuckling, level: float, fit: Calibration) -> _Step:
    walls = corroded_walls(panel)
    plate_metal, stiffener_metal = in_compression(panel.plate_material), in_compression(panel.stiffener_material)
    strain = level * stiffener_metal.proof
    plate_strain = strain * (plate_metal.modulus / stiffener_metal.modulus) + local.residual
    over_haz = mid_span_weld_ratio(panel)

    parent = rounded_stress(plate_metal, plate_strain)
    haz = min(rounded_stress(softened(panel.plate_material, plate_metal), plate_strain), parent)
    plate, plate_stress = plate_response(local, plate_strain, min(parent, over_haz * haz), haz, fit)

    parent = rounded_stress(stiffener_metal, strain)
    haz = min(rounded_stress(softened(panel.stiffener_material, stiffener_metal), strain), parent)
    flange_stress = min(parent, over_haz * haz)
    root_strain = math.sqrt(level) * math.sqrt(stiffener_metal.proof)
    tripping = wall_share(local.tripping, root_strain, fit)
    web, flange = wall_share(local.web, root_strain, fit), wall_share(local.flange, root_strain, fit)
    # What a buckled web keeps is the part near the plate, where the HAZ is.
    web_stress = flange_stress - min(local.web_haz / (web * tripping), 1.0) * (flange_stress - haz)

    section = max(plate * plate_stress - local.residual, 0.0) * local.plate_under_pressure * plate_area(
        walls
    ) + tripping * (web * web_stress * web_area(walls) + flange * flange_stress * flange_area(walls))
    # A tangent falls faster than a secant: as its cube for buckling, and its square for yield.
    per_strain = 1.0 / stiffener_metal.proof * (1.0 / level)
    tangent = effective_bending(
        walls,
        plate**3 * (plate_stress / plate_strain) ** 2,
        (web * tripping) ** 3 * (web_stress * per_strain) ** 2,
        (flange * tripping) ** 3 * (flange_stress * per_strain) ** 2,
    )
    return _Step(
        section, _column_load(panel, tangent.inertia, stiffener_metal.proof - strain), plate, web, flange, tripping
    )


@formula
def _most_between(before: _Step, after: _Step) -> float:
    """The greatest load that both section and column allow, each varying linearly between two steps."""
    spare_before, spare_after = before.column - before.section, after.column - after.section
    crossing = before.section + (after.section - before.section) * spare_before / (spare_before - spare_after + 1e-30)
    return max(min(after.section, after.column), crossing if spare_before * spare_after < 0.0 else 0.0)


@formula
def _left_by_end_weld(panel: Panel, load: float) -> float:
    """The two limits blend over a few percent."""
    walls = corroded_walls(panel)
    haz_proof = area_average(walls, panel.plate_material.haz_proof_stress, panel.stiffener_material.haz_proof_stress)
    ratio = load / (end_weld_stress(panel, haz_proof) * whole_area(walls))
    return 1.0 / math.sqrt(math.sqrt(math.sqrt(math.sqrt(1.0 + ratio**16))))


@formula
def left_by_pressure(panel: Panel) -> float:
    stiffener = panel.stiffener_material
    bending_ratio = pressure_loading(panel).stiffener * stiffener.haz_proof_stress / stiffener.compressive_proof_stress
    return max(left_by_shear(panel) - _STIFFENER_PRESSURE * bending_ratio**2, 0.02)


@formula
def _at_failure(before: _Step, after: _Step) -> _Step:
    return before if before.column < before.section else after


@formula
def _governing_mode(step: _Step, column: float, weld: float, pressure: float) -> float:
    """The mode that leaves the least share, unless all leave nine tenths."""
    least = min(step.plate, step.web, step.flange, step.tripping, column, pressure, 0.9)
    mode = YIELD
    mode = FLANGE if step.flange == least else mode
    mode = WEB if step.web == least else mode
    mode = PLATE if step.plate == least else mode
    mode = TRIPPING if step.tripping == least else mode
    mode = COLUMN if column == least else mode
    mode = PRESSURE if pressure == least else mode
    return WELD if weld < 0.5 ** (1 / 16) else mode


@formula
def shorten(panel: Panel, local: LocalBuckling, fit: Calibration) -> tuple[float, _Step, _Step, _Step, _Step]:
    """The collapse load, and the four steps."""
    elastic = _column_load(
        panel, bending(corroded_walls(panel)).inertia, panel.stiffener_material.compressive_proof_stress
    )
    # Written out, because a loop would keep the compiler from running several designs at once.
    first, second = _step(panel, local, 0.4, fit), _step(panel, local, 0.6, fit)
    third, last = _step(panel, local, 0.8, fit), _step(panel, local, 1.0, fit)
    load = max(
        _most_between(_Step(0.0, elastic, 1.0, 1.0, 1.0, 1.0), first),
        _most_between(first, second),
        _most_between(second, third),
        _most_between(third, last),
    )
    return load, first, second, third, last


@formula
def multi_mode_with(panel: Panel, fit: Calibration) -> Strength:
    load, first, second, third, last = shorten(panel, local_buckling(panel, fit), fit)
    weld, pressure = _left_by_end_weld(panel, load), left_by_pressure(panel)
    failing = _at_failure(first, _at_failure(second, _at_failure(third, last)))
    mode = _governing_mode(failing, load / last.section, weld, pressure)
    return strength_from(panel, load * weld * pressure / whole_area(corroded_walls(panel)), mode, CALIBRATED_RANGE)


@formula
def multi_mode(panel: Panel) -> Strength:
    return multi_mode_with(panel, MULTI_MODE_FIT)


@formula
def collapse_shape(panel: Panel) -> CollapseShape:
    """What a load-shortening curve needs besides its peak."""
    load, first, second, third, last = shorten(panel, local_buckling(panel, MULTI_MODE_FIT), MULTI_MODE_FIT)
    walls, loads = corroded_walls(panel), (0.0, first.section, second.section, third.section, last.section)
    level = 0.0
    for step in range(4):
        share = (load - loads[step]) / max(loads[step + 1] - loads[step], 1e-9)
        level += (0.2 if step else 0.4) * min(max(share, 0.0), 1.0)
    strain = _BOWING * level * panel.stiffener_material.compressive_proof_stress
    stiffener = last.tripping * (last.web * web_area(walls) + last.flange * flange_area(walls))
    local = (last.plate * plate_area(walls) + stiffener) / whole_area(walls)
    return CollapseShape(strain * whole_area(walls) / load, min(load / last.section, 1.0), local)
