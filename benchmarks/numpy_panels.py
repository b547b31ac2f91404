"""The deck panel's outputs in vectorised NumPy, as a careful user would write them: the rival to our kernel.

It has the formulas and tables of `multi-mode`, for aluminium tees with welds at the frames and no pressure,
corrosion or side loads. So it does less than the kernel, which takes every case.
"""

import math
from typing import Any

import numpy as np

from scantling.explorer._panel_evaluator import panel_record
from scantling.explorer._safety import Safety
from scantling.explorer._study import Study
from scantling.models._limit_states import most_likely_extreme
from scantling.models._multi_mode import CALIBRATED_RANGE, MULTI_MODE_FIT

FIT, PLATE_RIGIDITY = MULTI_MODE_FIT, 1 / (12 * (1 - 0.3**2))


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


def _share(slenderness: Any, imperfection: Any) -> Any:
    relative = slenderness / FIT.onset
    half = 0.5 * (1 + imperfection + relative)
    return FIT.reserve + (1 - FIT.reserve) / (half + np.sqrt(np.maximum(half * half - relative, 0)))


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
        wave = np.maximum(np.sqrt(spring / (modulus * warping)), (math.pi / a) ** 2)
        tripping = (modulus * (st_venant / 2.6 + warping * wave) + spring / wave) / polar
        outstand, bare = 0.5 * (bf - tw), _critical(4, pm.elastic_modulus, t / b)
        criticals = _critical(5, modulus, tw / hw), _critical(0.8, modulus, tf / outstand), tripping
        slopes = math.pi / 200, math.pi / 200, math.pi * p.stiffener_sway
        walls = [
            (own**-0.5, FIT.imperfection * slope**2 * modulus / own)
            for own, slope in zip(criticals, slopes, strict=True)
        ]
        restrained = bare * (1 + 0.2 * _cubed(np.minimum(tw / t, 1)))
        waviness = FIT.imperfection * (math.pi * p.plate_deflection) ** 2 * pm.elastic_modulus / bare
        plate_haz, web_haz = np.minimum(2 * p.haz_width / b, 1), np.minimum(p.haz_width / hw, 1)
        residual, euler = FIT.residual * p.residual_stress * pm.compressive_proof_stress, math.pi**2 * modulus / a**2
        bow = euler * p.stiffener_bow * a * (p.stiffener_height - centroid)

        load, section, spare, failing = 0.0, 0.0, euler * inertia * proof / (proof + bow), None
        for level in (0.4, 0.6, 0.8, 1.0):
            strain = level * proof
            parent, haz = _parent_and_haz(pm, strain + residual)
            edges = parent - np.minimum(2 * plate_haz, 1) * (parent - haz)
            in_plate = _share(np.sqrt((strain + residual) * parent / (restrained * edges)), waviness)
            plate_stress = parent - np.minimum(plate_haz / in_plate**2, 1) * (parent - haz)
            parent, haz = _parent_and_haz(sm, strain)
            in_web, in_flange, upright = (_share(np.sqrt(strain) * root, eta) for root, eta in walls)
            web_stress = parent - np.minimum(web_haz / (in_web * upright), 1) * (parent - haz)
            borne = np.maximum(in_plate * plate_stress - residual, 0) * plate
            borne += upright * (in_web * web_stress * web + in_flange * parent * flange)
            _, tangent = bending(
                plate * _cubed(in_plate) * (plate_stress / (strain + residual)) ** 2,
                web * _cubed(in_web * upright) * (web_stress / strain) ** 2,
                flange * _cubed(in_flange * upright) * (parent / strain) ** 2,
            )
            column = euler * tangent * (proof - strain) / (proof - strain + bow + 1e-12)
            crossing = np.where(
                spare * (column - borne) < 0, section + (borne - section) * spare / (spare - column + borne + 1e-30), 0
            )
            load, shares = (
                np.maximum(np.maximum(load, crossing), np.minimum(borne, column)),
                (in_flange, in_web, in_plate, upright),
            )
            failing = (
                shares
                if failing is None
                else [np.where(spare < 0, *pair) for pair in zip(failing, shares, strict=True)]
            )
            section, spare = borne, column - borne

        welded = pm.haz_proof_stress * plate + sm.haz_proof_stress * (web + flange)
        weld = (1 + (load / (1.21 * welded * np.maximum(1, 0.75 + t / (8 * p.haz_width)))) ** 16) ** (-1 / 16)
        strength, smeared = load * weld / area, area / b
        mode, least = np.full(len(load), 2, np.uint8), 0.9
        for code, own in zip((7, 6, 3, 5, 4), (*failing, load / section), strict=True):
            mode, least = np.where(own <= least, np.uint8(code), mode), np.minimum(own, least)

        root, limits, elastic = np.sqrt(proof / modulus), CALIBRATED_RANGE, euler * inertia / area
        in_range = (
            (b / t * np.sqrt(pm.compressive_proof_stress / modulus) <= limits.plate_slenderness)
            & (
                (pm.compressive_proof_stress * plate + proof * (web + flange)) / area
                <= elastic * limits.column_slenderness**2
            )
            & (hw / tw * root <= limits.web_slenderness)
            & (outstand / tf * root <= limits.flange_slenderness)
            & (proof <= tripping * limits.tripping_slenderness**2)
            & (p.stiffener_height <= b)
        )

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
        beta = self._safety.ultimate_index("", strength * smeared, columns)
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
