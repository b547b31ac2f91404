"""Scantling's closed-form panel strength.

The panel is shortened in five steps, to twice its proof strain. At each, the walls' effective shares give the
load that the section carries, and the tangent stiffness that they leave gives the load that the bowed column
can bear. The first rises and the second falls; the column fails where they cross. That load then meets the one
at which hinges form at the frames. Each falls with every weakness of the panel, and so the strength does.
"""

import math
from typing import NamedTuple

from ..compiler import formula
from ..materials.stress_strain import in_compression, ramberg_osgood_closed_form, softened, welded_proof_stress
from ..panels.geometry import (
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
from .effective_width import (
    LocalBuckling,
    WallFit,
    effective_width_ratio,
    local_buckling,
    plate_response,
    residual_at,
    weld_constraint,
)
from .evidence import FLAT_BAR_LIMIT, LIMITS
from .frame_hinges import HingeFit, Hinges, frame_hinges, interaction
from .result import (
    COLUMN,
    FLANGE,
    PLATE,
    PRESSURE,
    TRIPPING,
    WEB,
    WELD,
    YIELD,
    SlendernessRatios,
    Strength,
    strength_from,
)
from .web_shear import ShearFit, shear_reduction_factor


class ColumnFit(NamedTuple):
    """Fitted to finite-element panels by benchmarks/calibrate.py."""

    stiffness: float  # the share that shear leaves
    bow: float  # the share of a small one that takes effect, with the next span bowed the other way
    large_bow: float  # over the span: the bow of which half takes effect, as the flange yields and goes on bearing
    knee: float  # the bow that the knee of a rounded alloy amounts to, times n + 3.7
    first_yield: float  # the strain at which the flange starts to give, over its proof strain
    plastic: float  # the share of the strain beyond that which still resists the bow
    mid_span_weld: float  # the squash stress of a weld, over the HAZ's
    end_weld: float


class MultiModeFit(NamedTuple):
    walls: WallFit
    column: ColumnFit
    hinges: HingeFit
    shear: ShearFit


MULTI_MODE_FIT = MultiModeFit(
    WallFit(
        plate_onset=0.684,
        plate_reserve=0.253,
        web_onset=0.882,
        flange_onset=0.553,
        stiffener_reserve=0.144,
        tripping_onset=0.744,
        tripping_reserve=0.219,
        imperfection=0.153,
        one_sided=0.00938,
        plate_pressure=0.0309,
    ),
    ColumnFit(
        stiffness=0.961,
        bow=1.06,
        large_bow=0.0248,
        knee=0.0073,
        first_yield=0.949,
        plastic=0.163,
        mid_span_weld=1.19,
        end_weld=1.36,
    ),
    HingeFit(weld=1.17, lever=0.482, bow=0.816, stocky=0.186, sag=0.0784),
    ShearFit(section=0.0168, column=0.0393, buckling=1.49),
)

LEVELS = (0.3, 0.55, 0.8, 1.1, 2.0)
"""The strain at each step, over the greater of the two metals' proof strains."""
_YIELDED = 3  # the first step past the proof strain

_BOWING = 1.02  # the shortening at the peak over that of a panel held straight, fitted to the same panels

CALIBRATED_RANGE = SlendernessRatios(
    **LIMITS._asdict(),
    flat_bar_slenderness=FLAT_BAR_LIMIT,
    spacing_over_span=0.75,
    plate_deflection=0.015,
    stiffener_bow=0.005,
    stiffener_sway=0.005,
    residual_stress=0.3,
    stiffener_share=0.8,
    distance_from_evidence=1.1,
)
"""About that of the finite-element panels behind the constants."""


class _Step(NamedTuple):
    section: float  # N: the most that the cross-section has carried up to this strain
    column: float  # N that the column could bear with the stiffness left
    plate_load: float  # N: the most that the plate has carried
    plate: float  # effective shares
    web: float
    flange: float
    tripping: float


class Shortening(NamedTuple):
    load: float  # N at which the column fails
    steps: tuple[_Step, _Step, _Step, _Step, _Step]


class CollapseShape(NamedTuple):
    strain_ratio: float  # the strain at the peak, over the elastic strain at that stress
    column_share: float  # of the section's strength, that the column lets it reach
    local_share: float  # of the metal's strength, that local buckling leaves


@formula
def mid_span_weld_ratio(panel: Panel, fit: ColumnFit) -> float:
    """The most stress that the parent metal can reach, over the HAZ's at the same strain."""
    return fit.mid_span_weld * weld_constraint(panel) if panel.transverse_weld == MID_SPAN_WELD else 1e6


@formula
def end_weld_stress(panel: Panel, haz_proof: float, fit: ColumnFit) -> float:
    """The HAZ at the frames is too short to buckle, but it squashes."""
    return haz_proof * (fit.end_weld * weld_constraint(panel) if panel.transverse_weld == END_WELD else 1e6)


@formula
def _greater_proof(panel: Panel) -> float:
    return max(panel.plate_material.compressive_proof_stress, panel.stiffener_material.compressive_proof_stress)


@formula
def _effective_bow(panel: Panel, fit: ColumnFit) -> float:
    return panel.span * (panel.stiffener_bow / (1.0 + panel.stiffener_bow / fit.large_bow))


@formula
def _column_load(panel: Panel, inertia: float, level: float, fit: ColumnFit) -> float:
    """The load at which the growing bow uses up the strain that the flange has left at mid-span (Perry)."""
    walls, stiffener = corroded_walls(panel), panel.stiffener_material
    at_weld = weld_constraint(panel) * welded_proof_stress(stiffener)
    proof = min(stiffener.compressive_proof_stress, at_weld if panel.transverse_weld == MID_SPAN_WELD else math.inf)
    elastic = max(fit.first_yield * proof - level * _greater_proof(panel), 0.0)
    strain_left = elastic + fit.plastic * (LEVELS[-1] - level) * _greater_proof(panel)

    euler_per_inertia = math.pi**2 * mean_modulus(panel, walls) / panel.span**2
    bow = fit.bow * (_effective_bow(panel, fit) + panel.span * fit.knee / (stiffener.exponent + 3.7))
    bow_strain = euler_per_inertia * bow * (panel.stiffener_height - bending(walls).centroid)
    return fit.stiffness * euler_per_inertia * inertia * strain_left / (strain_left + bow_strain + 1e-12)


@formula
def _step(panel: Panel, local: LocalBuckling, before: _Step, level: float, fit: ColumnFit) -> _Step:
    walls = corroded_walls(panel)
    plate_metal, stiffener_metal = in_compression(panel.plate_material), in_compression(panel.stiffener_material)
    strain = level * _greater_proof(panel)
    residual = residual_at(local, strain, plate_metal.proof)
    plate_strain = strain * (plate_metal.modulus / stiffener_metal.modulus) + residual
    over_haz = mid_span_weld_ratio(panel, fit)

    parent = ramberg_osgood_closed_form(plate_metal, plate_strain)
    haz = min(ramberg_osgood_closed_form(softened(panel.plate_material, plate_metal), plate_strain), parent)
    plate, plate_stress = plate_response(local, plate_strain, parent, haz, over_haz * haz)

    parent = ramberg_osgood_closed_form(stiffener_metal, strain)
    haz = min(ramberg_osgood_closed_form(softened(panel.stiffener_material, stiffener_metal), strain), parent)
    flange_stress = min(parent, over_haz * haz)
    # Yield leaves the stiffness in twist nearly whole, so the stress counts.
    tripping = effective_width_ratio(local.tripping, math.sqrt(parent))
    web, flange = (
        effective_width_ratio(local.web, math.sqrt(strain)),
        effective_width_ratio(local.flange, math.sqrt(strain)),
    )
    # What a buckled web keeps is the part near the plate, where the HAZ is.
    web_stress = flange_stress - min(local.web_haz / (web * tripping), 1.0) * (flange_stress - haz)

    plate_load = max(plate * plate_stress - residual, 0.0) * local.plate_under_pressure * plate_area(walls)
    stiffener_load = tripping * (web * web_stress * web_area(walls) + flange * flange_stress * flange_area(walls))
    # A tangent falls faster than a secant.
    per_strain = 1.0 / strain
    tangent = effective_bending(
        walls,
        (plate * (plate_stress * (1.0 / plate_strain)) ** 2) ** 2,
        tripping**3 * (web * web_stress * per_strain) ** 2,
        tripping**3 * (flange * flange_stress * per_strain) ** 2,
    )
    return _Step(
        max(plate_load + stiffener_load, before.section),
        _column_load(panel, tangent.inertia, level, fit) if level < LEVELS[-1] else 0.0,
        max(plate_load, before.plate_load),
        plate,
        web,
        flange,
        tripping,
    )


@formula
def _most_between(before: _Step, after: _Step) -> float:
    """The greatest load that both section and column allow, each varying linearly between two steps."""
    spare_before, spare_after = before.column - before.section, after.column - after.section
    crossing = before.section + (after.section - before.section) * spare_before / (spare_before - spare_after + 1e-30)
    return max(min(after.section, after.column), crossing if spare_before * spare_after < 0.0 else 0.0)


@formula
def shorten(panel: Panel, local: LocalBuckling, fit: ColumnFit) -> Shortening:
    elastic = _column_load(panel, bending(corroded_walls(panel)).inertia, 0.0, fit)
    # Written out, because a loop would keep the compiler from running several designs at once.
    start = _Step(0.0, elastic, 0.0, 1.0, 1.0, 1.0, 1.0)
    first = _step(panel, local, start, LEVELS[0], fit)
    second = _step(panel, local, first, LEVELS[1], fit)
    third = _step(panel, local, second, LEVELS[2], fit)
    fourth = _step(panel, local, third, LEVELS[3], fit)
    last = _step(panel, local, fourth, LEVELS[4], fit)
    load = max(
        _most_between(start, first),
        _most_between(first, second),
        _most_between(second, third),
        _most_between(third, fourth),
        _most_between(fourth, last),
    )
    return Shortening(load, (first, second, third, fourth, last))


@formula
def hinges_after(panel: Panel, shortening: Shortening, fit: MultiModeFit) -> Hinges:
    """A frame keeps the stiffener from tripping, and holds its walls on one side."""
    walls, yielded = corroded_walls(panel), shortening.steps[_YIELDED]
    web = yielded.web if walls.flange_thickness > 0.0 else yielded.tripping**2  # a flat bar's own buckling
    area = 0.5 * ((1.0 + web) * web_area(walls) + (1.0 + yielded.flange) * flange_area(walls))
    return frame_hinges(panel, shortening.steps[-1].plate_load, area, _effective_bow(panel, fit.column), fit.hinges)


@formula
def _left_by_end_weld(panel: Panel, load: float, fit: ColumnFit) -> float:
    """The two limits blend over a few percent."""
    walls = corroded_walls(panel)
    haz_proof = area_average(walls, panel.plate_material.haz_proof_stress, panel.stiffener_material.haz_proof_stress)
    ratio = load / (end_weld_stress(panel, haz_proof, fit) * whole_area(walls))
    return 1.0 / math.sqrt(math.sqrt(math.sqrt(math.sqrt(1.0 + ratio**16))))


@formula
def _at_failure(before: _Step, after: _Step) -> _Step:
    return before if before.column < before.section else after


@formula
def _governing_mode(shortening: Shortening, hinges: Hinges, at_frames: float, weld: float) -> float:
    """The mode that leaves the least share, unless all leave nine tenths."""
    first, second, third, fourth, last = shortening.steps
    step = _at_failure(first, _at_failure(second, _at_failure(third, fourth)))
    column = shortening.load / last.section
    least = min(step.plate, step.web, step.flange, step.tripping, column, at_frames, 0.9)
    mode = YIELD
    mode = FLANGE if step.flange == least else mode
    mode = WEB if step.web == least else mode
    mode = PLATE if step.plate == least else mode
    mode = TRIPPING if step.tripping == least else mode
    mode = COLUMN if column == least else mode
    hinge = WELD if hinges.lost_to_weld > 0.0 else COLUMN
    hinge = PRESSURE if hinges.lost_to_pressure > hinges.lost_to_weld else hinge
    mode = hinge if at_frames == least else mode
    return WELD if weld < 0.5 ** (1 / 16) else mode


@formula
def multi_mode_with(panel: Panel, fit: MultiModeFit) -> Strength:
    local = local_buckling(panel, fit.walls)
    shortening = shorten(panel, local, fit.column)
    hinges = hinges_after(panel, shortening, fit)
    load = interaction(hinges, shortening.load)
    weld, shear = _left_by_end_weld(panel, load, fit.column), shear_reduction_factor(panel, local.web, fit.shear)
    mode = _governing_mode(shortening, hinges, shear * load / shortening.load, weld)
    return strength_from(panel, load * weld * shear / whole_area(corroded_walls(panel)), mode, CALIBRATED_RANGE)


@formula
def multi_mode(panel: Panel) -> Strength:
    return multi_mode_with(panel, MULTI_MODE_FIT)


@formula
def collapse_shape(panel: Panel) -> CollapseShape:
    """What a load-shortening curve needs besides its peak."""
    load, steps = shorten(panel, local_buckling(panel, MULTI_MODE_FIT.walls), MULTI_MODE_FIT.column)
    level = level_before = load_before = 0.0
    for number in range(len(LEVELS)):
        share = (load - load_before) / max(steps[number].section - load_before, 1e-9)
        level += (LEVELS[number] - level_before) * min(max(share, 0.0), 1.0)
        level_before, load_before = LEVELS[number], steps[number].section
    walls, yielded = corroded_walls(panel), steps[_YIELDED]
    stiffener = yielded.tripping * (yielded.web * web_area(walls) + yielded.flange * flange_area(walls))
    local = (yielded.plate * plate_area(walls) + stiffener) / whole_area(walls)
    strain_ratio = _BOWING * level * _greater_proof(panel) * whole_area(walls) / load
    return CollapseShape(strain_ratio, min(load / steps[-1].section, 1.0), local)
