"""The deck panel's outputs in vectorised NumPy, as a careful user would write them: the rival to our kernel.

It has the formulas and tables of `multi-mode`, for aluminium tees with welds at the frames and no pressure,
corrosion or side loads. So it does less than the kernel, which takes every case.
"""

import itertools
import math
from typing import Any

import numpy as np

from scantling.explorer.structures.panel_records import panel_record
from scantling.explorer.structures.safety_indices import Margin, Safety
from scantling.explorer.study.study import Study
from scantling.models.loads.extremes import most_likely_extreme
from scantling.models.strength.column import LEVELS
from scantling.models.strength.constants import CALIBRATED_RANGE, MULTI_MODE_FIT
from scantling.models.strength.evidence import GREATEST_SUMS, LIMITS

WALLS, COLUMN, HINGES, _ = MULTI_MODE_FIT
PLATE_RIGIDITY = 1 / (12 * (1 - 0.3**2))


def _critical(coefficient: Any, modulus: Any, ratio: Any) -> Any:
    return coefficient * math.pi**2 * PLATE_RIGIDITY * modulus * ratio * ratio


def _rounded(modulus: Any, proof: Any, exponent: Any, strain: Any) -> Any:
    knee = proof * 5.2 / (exponent + 3.7)
    rise, excess = knee + knee * knee / (0.002 * modulus), np.maximum(strain - proof + knee, 0)
    return np.minimum(strain - excess + excess * rise / (excess + rise + 1e-30), proof)


def _parent_and_haz(metal: Any, strain: Any) -> tuple[Any, Any]:
    parent = _rounded(metal.elastic_modulus, metal.compressive_proof_stress, metal.exponent, strain)
    return parent, np.minimum(
        _rounded(metal.elastic_modulus, metal.haz_proof_stress, metal.haz_exponent, strain), parent
    )


def _share(slenderness: Any, imperfection: Any, onset: float, reserve: float) -> Any:
    relative = slenderness / onset
    half = 0.5 * (1 + imperfection + relative)
    return reserve + (1 - reserve) / (half + np.sqrt(np.maximum(half * half - relative, 0)))


def _johnson(elastic: Any, proof: Any) -> Any:
    return np.where(elastic > 0.5 * proof, proof * (1 - 0.25 * proof / elastic), elastic)


def _cubed(value: Any) -> Any:
    return value * value * value


class NumpyPanels:
    def __init__(self, study: Study) -> None:
        self._study, self._safety = study, Safety(study)

    def __call__(self, columns: Any) -> dict[str, Any]:
        p: Any = panel_record(self._study, columns)
        pm, sm, modulus = p.plate_material, p.stiffener_material, p.stiffener_material.elastic_modulus
        a, b, t, tw, bf, tf = p.span, p.spacing, p.plate_thickness, p.web_thickness, p.flange_width, p.flange_thickness
        hw, proof = p.stiffener_height - tf, sm.compressive_proof_stress
        plate, web, flange, lever = b * t, hw * tw, bf * tf, hw + 0.5 * tf
        area = plate + web + flange
        arms, squares = (-0.5 * t, 0.5 * hw, lever), (t * t / 3, hw * hw / 3, lever * lever + tf * tf / 12)

        def bending(*parts: Any) -> tuple[Any, Any]:
            first, second = (parts[0] * x + parts[1] * y + parts[2] * z for x, y, z in (arms, squares))
            centroid = first / (parts[0] + parts[1] + parts[2])
            return centroid, second - centroid * first

        centroid, inertia = bending(plate, web, flange)
        sideways, short, long = flange * bf * bf / 12, np.minimum(bf, tf), np.maximum(bf, tf)
        st_venant = (web * tw * tw + _cubed(short) * (long - 0.63 * short)) / 3
        warping, polar = (
            sideways * lever**2 + _cubed(web) * PLATE_RIGIDITY / 3,
            web * hw * hw / 3 + flange * lever**2 + sideways,
        )
        holds = 8 * pm.elastic_modulus * _cubed(t) * hw, 4 * modulus * _cubed(tw) * b
        spring = holds[0] * holds[1] * PLATE_RIGIDITY / ((holds[0] + holds[1]) * b * hw)
        natural_wave = np.sqrt(spring / (modulus * warping))
        wave = np.maximum(natural_wave, (math.pi / a) ** 2)
        untwisted = (modulus * warping * wave + spring / wave) / polar
        tripping = untwisted + modulus * st_venant / (2.6 * polar)
        distorted = untwisted + modulus / (2.6 * polar * (1 / st_venant + 1.05 * hw / _cubed(tw) * natural_wave))
        outstand, bare = 0.5 * (bf - tw), _critical(4, pm.elastic_modulus, t / b)
        criticals = _critical(5, modulus, tw / hw), _critical(0.8, modulus, tf / outstand), distorted
        slopes = math.pi / 200, math.pi / 200, math.pi * p.stiffener_sway
        roots = [critical_stress**-0.5 for critical_stress in criticals]
        etas = [
            WALLS.imperfection * slope**2 * modulus / critical_stress
            for critical_stress, slope in zip(criticals, slopes, strict=True)
        ]
        restrained = bare * (1 + (6.97 / 4 - 1) / (1 + 0.2 * _cubed(t / tw)))
        waviness = WALLS.imperfection * (math.pi * p.plate_deflection) ** 2 * pm.elastic_modulus / bare
        plate_haz, web_haz = np.minimum(2 * p.haz_width / b, 1), np.minimum(p.haz_width / hw, 1)
        greater, euler = np.maximum(proof, pm.compressive_proof_stress), math.pi**2 * modulus / a**2
        bow = a * p.stiffener_bow / (1 + p.stiffener_bow / COLUMN.large_bow)
        bow_strain = (
            euler * COLUMN.bow * (bow + a * COLUMN.knee / (sm.exponent + 3.7)) * (p.stiffener_height - centroid)
        )

        def column_load(tangent: Any, level: float) -> Any:
            left = np.maximum(COLUMN.first_yield * proof - level * greater, 0)
            left += COLUMN.plastic * (LEVELS[-1] - level) * greater
            return COLUMN.stiffness * euler * tangent * left / (left + bow_strain + 1e-12)

        load, section, plate_load, spare = 0.0, 0.0, 0.0, column_load(inertia, 0.0)
        failing = yielded = ()
        for level in LEVELS:
            strain = level * greater
            residual = (
                0.7
                * p.residual_stress
                * np.clip(2 * pm.compressive_proof_stress - strain, 0, pm.compressive_proof_stress)
            )
            parent, haz = _parent_and_haz(pm, pressed := strain + residual)
            edges = parent - np.minimum(2 * plate_haz, 1) * (parent - haz)
            slenderness = np.sqrt(np.sqrt(pressed * parent) * parent / (restrained * edges))
            in_plate = _share(slenderness, waviness, WALLS.plate_onset, WALLS.plate_reserve)
            plate_stress = parent - np.minimum(plate_haz / in_plate, 1) * (parent - haz)
            parent, haz = _parent_and_haz(sm, strain)
            in_web = _share(np.sqrt(strain) * roots[0], etas[0], WALLS.web_onset, WALLS.stiffener_reserve)
            in_flange = _share(np.sqrt(strain) * roots[1], etas[1], WALLS.flange_onset, WALLS.stiffener_reserve)
            upright = _share(np.sqrt(parent) * roots[2], etas[2], WALLS.tripping_onset, WALLS.tripping_reserve)
            web_stress = parent - np.minimum(web_haz / (in_web * upright), 1) * (parent - haz)
            borne = np.maximum(in_plate * plate_stress - residual, 0) * plate
            plate_load = np.maximum(plate_load, borne)
            borne = np.maximum(borne + upright * (in_web * web_stress * web + in_flange * parent * flange), section)
            column = 0.0
            if level < LEVELS[-1]:
                _, tangent = bending(
                    plate * (in_plate * (plate_stress / pressed) ** 2) ** 2,
                    web * _cubed(upright) * (in_web * web_stress / strain) ** 2,
                    flange * _cubed(upright) * (in_flange * parent / strain) ** 2,
                )
                column, yielded = column_load(tangent, level), (in_flange, in_web, in_plate, upright)
                failing = [np.where(spare < 0, *pair) for pair in zip(failing or yielded, yielded, strict=True)]
            crossing = np.where(
                spare * (column - borne) < 0, section + (borne - section) * spare / (spare - column + borne + 1e-30), 0
            )
            load = np.maximum(np.maximum(load, crossing), np.minimum(borne, column))
            section, spare = borne, column - borne

        constraint = np.maximum(1, 0.75 + t / (8 * p.haz_width))
        held = 0.5 * ((1 + yielded[1]) * web + (1 + yielded[0]) * flange)
        middle, top = 0.5 * (t + hw + p.stiffener_height * flange / (web + flange)), 0.5 * t + p.stiffener_height
        softening = np.maximum(proof - HINGES.weld * constraint * sm.haz_proof_stress, 0)
        hinged = plate_load + held * (proof - softening * middle / (middle + HINGES.lever * (top - middle)))
        elastic = euler * inertia / area
        half = 0.5 * (hinged + load * (1 + HINGES.bow * bow / (top * (1 + HINGES.stocky * elastic / proof))))
        both = load * hinged / (half + np.sqrt(np.maximum(half * half - load * hinged, 0)))
        welded = pm.haz_proof_stress * plate + sm.haz_proof_stress * (web + flange)
        weld = (1 + (both / (COLUMN.end_weld * welded * constraint)) ** 16) ** (-1 / 16)
        strength, smeared = both * weld / area, area / b
        mode, least = np.full(len(load), 2, np.uint8), 0.9
        for code, reduction in zip((7, 6, 3, 5, 4, 8), (*failing, load / section, both / load), strict=True):
            mode, least = np.where(reduction <= least, np.uint8(code), mode), np.minimum(reduction, least)

        root = np.sqrt(proof / modulus)
        slendernesses = (
            b / t * np.sqrt(pm.compressive_proof_stress / modulus),
            np.sqrt((pm.compressive_proof_stress * plate + proof * (web + flange)) / (area * elastic)),
            hw / tw * root,
            outstand / tf * root,
            np.sqrt(proof / tripping),
        )
        severities = [slenderness / limit for slenderness, limit in zip(slendernesses, LIMITS, strict=False)]
        in_range = (p.stiffener_height <= b) & (web + flange <= CALIBRATED_RANGE.stiffener_share * area)
        for severity in severities:
            in_range &= severity <= 1
        for (row, one), (later, other) in itertools.combinations(enumerate(severities), 2):
            in_range &= one + other <= CALIBRATED_RANGE.distance_from_evidence * GREATEST_SUMS[row][later - row - 1]

        plate_proof = pm.compressive_proof_stress - plate_haz * (pm.compressive_proof_stress - pm.haz_proof_stress)
        web_proof = proof - web_haz * (proof - sm.haz_proof_stress)
        twisting = modulus * (warping * (math.pi / a) ** 2 + st_venant / 2.6) / polar
        local = np.minimum(np.minimum(twisting, 0.8 * criticals[0]), modulus / 2.6 * 4 * (tf / bf) ** 2)
        buckles = np.minimum(
            np.minimum(_johnson(bare, plate_proof), _johnson(local, web_proof)),
            _johnson(elastic, (plate_proof * plate + web_proof * web + proof * flange) / area),
        )
        extreme = most_likely_extreme(columns["wave_scale"], columns["wave_shape"], columns["wave_cycles"])

        masses = 1e-3 * pm.density * t, 1e-3 * sm.density * (web + flange) / b
        beta = self._safety.index(Margin.in_plane("", strength * smeared, columns), columns)
        beta_fatigue, life = self._safety.fatigue(
            "", p, columns["wave_scale"] / smeared, -columns["still_water"], columns
        )
        return {
            "mass": masses[0] + masses[1],
            "cost": masses[0] * pm.price + masses[1] * sm.price,
            "ultimate_strength": strength,
            "failure_mode": np.where(weld < 0.5 ** (1 / 16), np.uint8(8), mode),
            "beta_ultimate": beta,
            "beta_fatigue": beta_fatigue,
            "fatigue_life": life,
            "buckling_utilization": (columns["still_water"] + extreme) / (smeared * buckles),
            "feasible": in_range & (beta >= 2.5) & (beta_fatigue >= 1.5),
        }
