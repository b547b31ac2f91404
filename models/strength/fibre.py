"""Panel strength from the whole load-shortening curve of a beam-column of Ramberg-Osgood fibres."""

import math
from typing import NamedTuple

import numpy as np

from ..array_types import Floats
from ..buckling.beam_column_solver import BeamColumn, Curve, load_shortening
from ..compiler import jit_callable
from ..materials.library import is_steel
from ..materials.stress_strain import in_compression, in_tension, ramberg_osgood, softened
from ..panels.geometry import (
    END_WELD,
    MID_SPAN_WELD,
    Panel,
    bending,
    can_be_built,
    corroded_walls,
    euler_stress,
    flange_area,
    plate_area,
    whole_area,
)
from .effective_width import (
    WallFit,
    effective_width_ratio,
    local_buckling,
    plate_response,
    residual_at,
    weld_constraint,
)
from .multi_mode import CALIBRATED_RANGE, multi_mode
from .result import PRESSURE, Strength, strength_from
from .web_shear import ShearFit, shear_reduction_factor


class FibreFit(NamedTuple):
    walls: WallFit
    shear: ShearFit


FIBRE_FIT = FibreFit(
    WallFit(
        plate_onset=0.713,
        plate_reserve=0.269,
        web_onset=0.859,
        flange_onset=0.679,
        stiffener_reserve=0.137,
        tripping_onset=0.88,
        tripping_reserve=0.35,
        imperfection=0.344,
        one_sided=0.0123,
        plate_pressure=0.0165,
    ),
    ShearFit(section=0.0211, column=0.138, buckling=0.546),
)

_PLANE_STRAIN = 2 / math.sqrt(3)  # a soft band cannot spread sideways, which raises its yield stress so much
_CELLS = 17
_KNOTS, _KNOT_AT_PROOF = 161, 40  # of a law, which thus reaches sixteen times the proof strain
_STEPS_TO_PEAK = 16
_LEAST_BOW = 2e-5  # of the span; a perfect column would stay straight past its buckling load

# A law is a wall's in one kind of cell.
_PLATE, _WEB_HAZ, _WEB, _FLANGE = range(4)
_IN_SPAN, _AT_FRAME, _AT_MID_SPAN = 0, 4, 8


@jit_callable
def _laws(panel: Panel, strain_unit: float, fit: WallFit) -> Floats:
    """Mean stress against strain. A buckled wall holds the most that it has carried, and does not shed it."""
    local = local_buckling(panel, fit)
    plate, stiffener = panel.plate_material, panel.stiffener_material
    band = _PLANE_STRAIN * weld_constraint(panel)
    frame_band = band if panel.transverse_weld == END_WELD else 1e6
    laws = np.zeros((12, 2, _KNOTS))
    for k in range(1, _KNOTS):
        in_plate, in_stiffener = (
            plate.elastic_modulus * strain_unit * k * k,
            stiffener.elastic_modulus * strain_unit * k * k,
        )
        residual = residual_at(local, in_plate, plate.compressive_proof_stress)
        pressed = in_plate + residual
        plate_parent = ramberg_osgood(in_compression(plate), pressed)
        plate_haz = min(ramberg_osgood(softened(plate, in_compression(plate)), pressed), plate_parent)
        parent = ramberg_osgood(in_compression(stiffener), in_stiffener)
        haz = min(ramberg_osgood(softened(stiffener, in_compression(stiffener)), in_stiffener), parent)
        pulled_plate = ramberg_osgood(in_tension(plate), in_plate)
        pulled_plate_haz = min(ramberg_osgood(softened(plate, in_tension(plate)), in_plate), pulled_plate)
        pulled = ramberg_osgood(in_tension(stiffener), in_stiffener)

        root_strain = math.sqrt(in_stiffener)
        tripping = effective_width_ratio(local.tripping, math.sqrt(parent)) ** 2  # it has less in reserve than a plate
        web = effective_width_ratio(local.web, root_strain) * tripping
        flange = effective_width_ratio(local.flange, root_strain) * tripping
        mid_span_band = band if panel.transverse_weld == MID_SPAN_WELD else 1e6
        for cell, over_haz in ((_IN_SPAN, 1e6), (_AT_MID_SPAN, mid_span_band), (_AT_FRAME, frame_band)):
            own = min(parent, over_haz * haz)
            share, stress = plate_response(local, pressed, plate_parent, plate_haz, over_haz * plate_haz)
            buckled = (
                max(share * stress - residual, 0.0) * local.plate_under_pressure,
                web * haz,
                web * own,
                flange * own,
            )
            own_pulled_plate, own_pulled = min(pulled_plate, over_haz * pulled_plate_haz), min(pulled, over_haz * haz)
            plate_mean = own_pulled_plate - local.plate_haz * (own_pulled_plate - pulled_plate_haz)
            stretched = plate_mean, haz, own_pulled, own_pulled
            if cell == _AT_FRAME:  # the frame holds the walls flat
                flat_plate = min(ramberg_osgood(in_compression(plate), in_plate), own_pulled_plate)
                buckled = flat_plate, own, own, own
                stretched = own_pulled_plate, own_pulled, own_pulled, own_pulled
            for wall in range(4):
                laws[cell + wall, 0, k] = max(buckled[wall], laws[cell + wall, 0, k - 1])
                laws[cell + wall, 1, k] = stretched[wall]
    return laws


@jit_callable
def _beam_column(panel: Panel, fit: WallFit) -> BeamColumn:
    walls = corroded_walls(panel)
    # Gauss points, which give each rectangle its exact area and second moment.
    two, three = 0.5 / math.sqrt(3.0), 0.5 * math.sqrt(0.6)
    haz = 0.0 if is_steel(panel.stiffener_material.elastic_modulus) else min(panel.haz_width, walls.web_height)
    rest = walls.web_height - haz
    fibres = (
        (_PLATE, (-0.5 - two) * walls.plate_thickness, 0.5 * plate_area(walls)),
        (_PLATE, (-0.5 + two) * walls.plate_thickness, 0.5 * plate_area(walls)),
        (_WEB_HAZ, (0.5 - two) * haz, 0.5 * haz * walls.web_thickness),
        (_WEB_HAZ, (0.5 + two) * haz, 0.5 * haz * walls.web_thickness),
        (_WEB, haz + (0.5 - three) * rest, 5 / 18 * rest * walls.web_thickness),
        (_WEB, haz + 0.5 * rest, 8 / 18 * rest * walls.web_thickness),
        (_WEB, haz + (0.5 + three) * rest, 5 / 18 * rest * walls.web_thickness),
        (_FLANGE, walls.web_height + (0.5 - two) * walls.flange_thickness, 0.5 * flange_area(walls)),
        (_FLANGE, walls.web_height + (0.5 + two) * walls.flange_thickness, 0.5 * flange_area(walls)),
    )
    levels, areas = np.empty(len(fibres)), np.empty(len(fibres))
    law_of = np.empty((_CELLS, len(fibres)), np.int64)
    for j in range(len(fibres)):
        wall, levels[j], areas[j] = fibres[j]
        for i in range(_CELLS):
            law_of[i, j] = wall + (
                _AT_FRAME if i == _CELLS // 2 else _AT_MID_SPAN if i % (_CELLS - 1) == 0 else _IN_SPAN
            )

    # A cell with a weld is as long as the weld's HAZ. The end cells are halves, cut by symmetry.
    at_frame = at_mid_span = panel.span / (_CELLS - 1)
    if weld_constraint(panel) < 1e3:
        band = min(max(2.0 * panel.haz_width, panel.span / 200), panel.span / 4)
        at_frame = band if panel.transverse_weld == END_WELD else at_frame
        at_mid_span = band if panel.transverse_weld == MID_SPAN_WELD else at_mid_span
    lengths = np.full(_CELLS, (panel.span - at_frame - at_mid_span) / (_CELLS - 3))
    lengths[0], lengths[_CELLS // 2], lengths[-1] = 0.5 * at_mid_span, at_frame, 0.5 * at_mid_span

    strain_unit = proof_strain(panel) / _KNOT_AT_PROOF**2
    modulus = max(panel.plate_material.elastic_modulus, panel.stiffener_material.elastic_modulus)
    bow = max(panel.stiffener_bow, _LEAST_BOW) * panel.span
    laws = _laws(panel, strain_unit, fit)
    return BeamColumn(
        lengths, levels, areas, law_of, laws, strain_unit, modulus, bow, 1e-3 * panel.pressure * panel.spacing
    )


@jit_callable
def proof_strain(panel: Panel) -> float:
    plate, stiffener = in_compression(panel.plate_material), in_compression(panel.stiffener_material)
    return max(plate.proof / plate.modulus, stiffener.proof / stiffener.modulus)


@jit_callable
def fibre_curve(panel: Panel, fit: FibreFit, last_share: float) -> Curve:
    """Force (N) against mean strain, to three times the proof strain or `last_share` of the peak."""
    walls = corroded_walls(panel)
    euler_strain = euler_stress(1.0, bending(walls), panel.span)
    step = min(proof_strain(panel), euler_strain) / _STEPS_TO_PEAK
    curve = load_shortening(_beam_column(panel, fit.walls), step, 3.0 * proof_strain(panel), last_share)
    return Curve(
        curve.strain,
        curve.force * shear_reduction_factor(panel, local_buckling(panel, fit.walls).web, fit.shear),
        curve.sound,
    )


@jit_callable
def fibre_with(panel: Panel, fit: FibreFit) -> Strength:
    """The mode is the one that `multi-mode` names."""
    if not can_be_built(panel):
        return Strength(math.nan, 0.0, 0.0)
    curve, closed_form = fibre_curve(panel, fit, 0.95), multi_mode(panel)
    if len(curve.force) == 1:  # the pressure alone is too much, and a strength of zero has no index
        return Strength(0.02 * closed_form.stress, float(PRESSURE), 0.0)
    result = strength_from(
        panel, curve.force.max() / whole_area(corroded_walls(panel)), closed_form.mode, CALIBRATED_RANGE
    )
    return Strength(result.stress, result.mode, result.in_range if curve.sound else 0.0)


@jit_callable
def fibre(panel: Panel) -> Strength:
    return fibre_with(panel, FIBRE_FIT)
