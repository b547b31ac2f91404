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
from scantling.models.strength.column import SWINGS
from scantling.models.strength.constants import CALIBRATED_RANGE, MULTI_MODE_FIT
from scantling.models.strength.evidence import GREATEST_SUMS, LIMITS
from scantling.models.strength.shortening import HARDENED_LEVEL, LEVELS, YIELDED

WALLS, COLUMN, WELDS, HINGES = MULTI_MODE_FIT
PLATE_RIGIDITY = 1 / (12 * (1 - 0.3**2))


def _critical(coefficient: Any, modulus: Any, ratio: Any) -> Any:
    return coefficient * math.pi**2 * PLATE_RIGIDITY * modulus * ratio * ratio


def _rounded(modulus: Any, proof: Any, exponent: Any, strain: Any) -> Any:
    knee = proof * 5.2 / (exponent + 3.7)
    rise, excess = knee + knee * knee / (0.002 * modulus), np.maximum(strain - proof + knee, 0)
    return strain - excess + excess * rise / (excess + rise + 1e-30)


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

        first, second = (plate * x + web * y + flange * z for x, y, z in (arms, squares))
        inertia = second - first * first / area

        sideways, short, long = flange * bf * bf / 12, np.minimum(bf, tf), np.maximum(bf, tf)
        st_venant = (_cubed(tw) * (hw - 0.63 * tw) + _cubed(short) * (long - 0.63 * short)) / 3
        warping = sideways * lever**2 + _cubed(web) * PLATE_RIGIDITY / 3
        polar = web * hw * hw / 3 + flange * lever**2 + sideways
        holds = 8 * pm.elastic_modulus * _cubed(t) * hw, 4 * modulus * _cubed(tw) * b
        spring = holds[0] * holds[1] * PLATE_RIGIDITY / ((holds[0] + holds[1]) * b * hw)

        def tripping_stress(warping: Any, distortion: float) -> Any:
            natural_wave = np.sqrt(spring / (modulus * warping))
            wave = np.maximum(natural_wave, (math.pi / a) ** 2)
            twisting = st_venant / (2.6 * (1 + distortion * hw / _cubed(tw) * st_venant * natural_wave))
            return (modulus * (twisting + warping * wave) + spring / wave) / polar

        tripping, distorted = (
            tripping_stress(warping, 0),
            tripping_stress(WALLS.warping * warping, 1.05),
        )
        outstand, bare = 0.5 * (bf - tw), _critical(4, pm.elastic_modulus, t / b)
        criticals = _critical(5, modulus, tw / hw), _critical(0.8, modulus, tf / outstand), distorted
        slopes = math.pi / 200, math.pi / 200, math.pi * p.stiffener_sway
        etas = [WALLS.imperfection * slope**2 * modulus / each for each, slope in zip(criticals, slopes, strict=True)]
        held = 2 * _cubed(tw) * b * distorted
        restrained = bare * (1 + WALLS.clamping * held / (held + _cubed(t) * hw * (distorted + bare)))
        roots = restrained**-0.5, criticals[0] ** -0.5, criticals[1] ** -0.5
        waviness = WALLS.imperfection * (math.pi * p.plate_deflection) ** 2 * pm.elastic_modulus / bare
        plate_haz, web_haz = np.minimum(2 * p.haz_width / b, 1), np.minimum(p.haz_width / hw, 1)
        greater, web_part = np.maximum(proof, pm.compressive_proof_stress), web / (web + flange)
        reserve = WALLS.reserve / (1 + WALLS.slender_plate * pm.compressive_proof_stress / bare)

        web_arm, flange_arm = 0.5 * (t + hw), 0.5 * t + lever
        moments = web * web_arm, flange * flange_arm
        depth = (moments[0] * web_arm + moments[1] * flange_arm + (web * hw * hw + flange * tf * tf) / 12) / sum(
            moments
        )
        top_web, top_flange = moments[0] / depth, moments[1] / depth
        foot, in_foot = web + flange - top_web - top_flange, np.maximum(1 - 0.5 * (t + web_haz * hw) / depth, 0)

        strains = [level * greater for level in LEVELS]
        in_plates, in_stiffeners, tops, bottoms, shares = [0.0], [0.0], [0.0], [0.0], [()]
        for strain in strains[1:]:
            unyielded = np.clip(2 * pm.compressive_proof_stress - strain, 0, pm.compressive_proof_stress)
            residual = p.residual_stress * unyielded
            parent, plate_soft = _parent_and_haz(pm, pressed := strain + residual)
            driving = (pressed * parent) ** 0.25 * (1 + 0.5 * plate_haz * (1 - plate_soft / parent))
            in_plate = _share(driving * roots[0], waviness, WALLS.plate_onset, reserve)
            plate_stress = in_plate * parent - np.minimum(plate_haz, in_plate) * (parent - plate_soft) - residual
            parent, haz = _parent_and_haz(sm, strain)
            in_web = _share(np.sqrt(strain) * roots[1], etas[0], WALLS.web_onset, WALLS.reserve)
            in_flange = _share(np.sqrt(strain) * roots[2], etas[1], WALLS.flange_onset, WALLS.reserve)
            upright = _share(strain / distorted, etas[2], WALLS.tripping_onset, WALLS.tripping_reserve * web_part)
            soft = np.minimum(web_haz, in_web) * web
            soft_foot = np.minimum(soft * in_foot, in_web * foot)
            top = parent * (in_web * top_web + in_flange * top_flange) - (parent - haz) * (soft - soft_foot)
            plate_stress *= 1 - WALLS.dragged_plate * (1 - upright) / (1 - WALLS.tripping_reserve * web_part)
            bottom = np.maximum(plate_stress, 0) * plate + parent * in_web * foot - (parent - haz) * soft_foot
            tops.append(np.maximum(upright * top, tops[-1]))
            bottoms.append(np.maximum(bottom, bottoms[-1]))
            in_plates.append(_parent_and_haz(pm, strain)[0])
            in_stiffeners.append(parent)
            shares.append((in_flange, in_web, in_plate, upright))

        sections = [top + bottom for top, bottom in zip(tops, bottoms, strict=True)]
        euler, bow = math.pi**2 * modulus / a**2, a * p.stiffener_bow / depth
        own = plate / (12 / (euler * t * t) + 6 * COLUMN.bow * a * p.stiffener_bow / (t * pm.compressive_proof_stress))
        shearing = 2.6 / (modulus * tw * p.stiffener_height)
        load, flexibility = 0.0, 1 / (euler * depth * depth)
        for high in range(1, len(LEVELS)):
            narrower = wider = np.array([sections[high], 0 * area])
            for low, below, beyond in SWINGS[high]:
                swing, of_plate, of_stiffener = (each[high] - each[low] for each in (strains, in_plates, in_stiffeners))
                top = tops[high] * (np.maximum(of_stiffener, 0.02 * swing) / in_stiffeners[high])
                bottom = bottoms[high] * (np.maximum(of_plate, 0.02 * swing) / in_plates[high])
                spread = (top + bottom) * (swing - COLUMN.localising * (swing - of_plate))
                lever = spread * flexibility + 2 * COLUMN.bow * bow * np.maximum(top, bottom)
                carried = (1 - beyond) * sections[below] + beyond * sections[below + 1]
                loads, goes_on = np.array([carried, 1 / (lever / (top * bottom) + shearing) + own]), wider[1] < wider[0]
                load = np.maximum(load, loads.min(axis=0))
                narrower, wider = np.where(goes_on, wider, narrower), np.where(goes_on, loads, wider)
            short, spare = narrower[0] - narrower[1], np.maximum(wider[1] - wider[0], 0)
            load = np.maximum(load, wider.min(axis=0) + (narrower[0] - wider[0]) * spare / (spare + short))
        top_area = top_web + top_flange
        load = np.minimum(load, 1 / (flexibility * area / (top_area * (area - top_area)) + shearing) + own)

        hardened, hardened_haz = _parent_and_haz(sm, HARDENED_LEVEL * proof)
        at_frame = np.minimum(hardened, WELDS.hinge_weld * (1 + WELDS.web_band * tw / (2 * p.haz_width)) * hardened_haz)
        lag = 1 + HINGES.heavy_flange * flange * a / (tw * p.stiffener_height**2)
        folding = HINGES.bar_buckling * web_part**2 / distorted + HINGES.flange_buckling / criticals[1]
        kept = (shares[YIELDED][1] * top_web + shares[YIELDED][0] * top_flange) / (1 + at_frame * folding)
        hinged = HINGES.hinge_plate * bottoms[-1] / (1 + HINGES.curling_plate * b / p.stiffener_height)
        hinged += at_frame * kept / (lag + HINGES.bent_span * at_frame * kept * flexibility / top_area)
        half = 0.5 * (hinged + load * (1 + HINGES.hinge_bow * a * p.stiffener_bow / (p.stiffener_height + 0.5 * t)))
        both = load * hinged / (half + np.sqrt(np.maximum(half * half - load * hinged, 0)))
        # The last step left `haz` and `plate_soft` at its strain.
        squash = (1 + WELDS.plate_band * t / (2 * p.haz_width)) * (plate_soft * plate + haz * (web + flange))
        squash /= 1 + WELDS.sheared_band * plate / (tw * p.stiffener_height)
        weld = (1 + (both / squash) ** 16) ** (-1 / 16)
        strength, smeared, elastic = both * weld / area, area / b, euler * inertia / area

        failing = shares[YIELDED]
        for earlier in range(YIELDED - 1, 0, -1):
            failing = np.where(load < sections[earlier], shares[earlier], failing)
        mode, least = np.full(len(load), 2, np.uint8), 0.9
        for code, reduction in zip((7, 6, 3, 5, 4, 8), (*failing, load / sections[-1], both / load), strict=True):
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
