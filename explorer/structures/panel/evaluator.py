"""Runs the models on a batch of panel designs."""

from typing import Any

import numpy as np

from ....models.array_types import Floats
from ....models.buckling.plates import plate_buckling_stress
from ....models.class_checks.members import NOT_KNOWN
from ....models.compiler import is_formula, over_rows
from ....models.fatigue.damage import buckled_plate_factor
from ....models.loads.extremes import lifetime_extreme, most_likely_extreme
from ....models.panels.design_load_checks import ACCEPT, LoadedPanel, StressCheck, stress_check
from ....models.panels.geometry import EXTRUDED, Panel, is_welded_and_open, widest_bay
from ....models.strength.methods import STRENGTH_METHODS
from ....models.strength.panel_kernel import SIZES, assessed, assessment_by
from ...study.batch import Batch, Results, chosen
from ...study.study import Study
from ...variables.outputs import FRAME, INVALID
from ..exposures import lone_geometry
from ..method_fit import refuse_misfit
from ..panel_records import panel_columns, panel_record
from ..planks import dies, seams_per_stiffener, welding_price, with_whole_numbers
from ..plugin_calls import custom_strength
from ..pressures import DesignPressures, Impacts, impact_stress, mode_code, pressure_mode_codes, reserve_of
from ..safety_indices import SAFETY_SWITCHES, Margin, Part, Safety
from ..survey import Members, Survey, Surveyor, with_status
from ..wheels import under_wheel


def _fatigue_stress(panel: Panel, smeared_thickness: Floats, columns: Batch) -> Floats:
    """The Weibull scale of the nominal amplitude. Where buckling is accepted, the plate's edges take more."""
    scale, accepted = columns["wave_scale"] / smeared_thickness, columns["plate_buckling"] == ACCEPT
    if not accepted.any():
        return scale
    thickness = panel.plate_thickness - panel.corrosion
    critical = plate_buckling_stress(4.0, panel.plate_material.elastic_modulus, thickness, over_rows(widest_bay, panel))
    factor = buckled_plate_factor(scale, columns["wave_shape"], critical - columns["still_water"] / smeared_thickness)
    return np.where(accepted, factor * scale, scale)


def companion_load(columns: Batch) -> Floats:
    """The load in a lone panel's plane with its largest pressure, in N/mm. A tension counts as a compression."""
    wave, _ = lifetime_extreme(columns["wave_scale"], columns["wave_shape"], columns["wave_cycles"])
    return np.abs(columns["still_water"]) + columns["companion_load"] * (wave + columns["slamming"])


class PanelEvaluator:
    """Computes the outputs of a batch of single panels."""

    switches = ("strength_method", *SAFETY_SWITCHES)
    """Inputs that choose which code runs, and so have one value in a batch."""

    def __init__(self, study: Study, safety: Safety) -> None:
        self._study = study
        self._safety = safety
        self._surveyor = Surveyor(study) if study.classing or study.has_frames else None

    def __call__(self, columns: Batch) -> Results:
        return self.surveyed(columns)[0]

    def surveyed(self, columns: Batch) -> tuple[Results, Survey | None]:
        """The results, and the survey behind those of class and frames."""
        columns = {**columns, **panel_columns(self._study, "", columns)}
        loaded = self._loaded(panel := panel_record(self._study, columns), columns)
        found = self._assessed(loaded, columns)

        seams = seams_per_stiffener(panel) if np.any(panel.construction == EXTRUDED) else 0.0
        results = found._asdict() | {
            "cost": found.material_cost + 1e3 * welding_price(seams, columns) / panel.spacing,
            "failure_mode": found.failure_mode.astype(np.uint8),
            "status": found.status.astype(np.uint8),
        }
        if self._study.outputs.keys() & StressCheck._fields:
            checks = over_rows(stress_check, loaded)._asdict()
            results |= {name: np.where(results["status"] == INVALID, np.nan, values) for name, values in checks.items()}
        survey, more = None, {}
        if self._study.has_planks:
            more |= with_whole_numbers(dies(panel, columns), columns)
        if "wheel_load" in columns:
            more |= under_wheel(self._study, panel, columns)
        if self._surveyor:
            compression = NOT_KNOWN
            if self._study.has_loads:
                compression = np.maximum(loaded.design_load / found.corroded_thickness + loaded.secondary_stress, 0.0)
            survey = self._surveyor(Members(columns, panel, compression, found.capacity, lone_geometry(columns)))
            more |= self._of_survey(survey, panel, results, columns)
        pressures = DesignPressures.of(panel, columns, survey)
        results |= self._fatigue(panel, found, pressures, columns)
        more |= self._collapse(panel, found, pressures, columns)
        return results | with_status(self._study, more, results["status"]), survey

    def assessed(self, columns: Batch) -> Any:
        """Only the `Assessment`, without the time that the indices take. The batch must have one strength method."""
        columns = {**columns, **panel_columns(self._study, "", columns)}
        return self._assessed(self._loaded(panel_record(self._study, columns), columns), columns)

    def _assessed(self, loaded: LoadedPanel, columns: Batch) -> Any:
        method = chosen(self._study, "strength_method", columns)
        refuse_misfit(self._study, method, loaded.panel)
        if method not in STRENGTH_METHODS:
            strength = custom_strength(self._study, method, "", columns)
        elif is_formula(function := STRENGTH_METHODS[method].formula):
            return over_rows(assessment_by(function), loaded, SIZES, is_welded_and_open)
        else:
            strength = over_rows(function, loaded.panel)
        return over_rows(assessed, (loaded, strength))

    def _of_survey(self, survey: Survey, panel: Panel, results: Results, columns: Batch) -> Results:
        found: Results = {}
        if self._study.classing:
            found |= {"class_utilization": survey.utilization, "class_check": survey.check}
        if frames := survey.frames:
            metres = 1e3 / panel.span  # of frame in a square metre
            found |= {
                "mass": results["mass"] + metres * frames.mass,
                "cost": results["cost"] + metres * (frames.cost + columns["weld_price"]),
                "frame_utilization": frames.utilization,
                "grillage_utilization": frames.grillage_utilization,
                FRAME: frames.code,
            }
        return found

    def _loaded(self, panel: Panel, columns: Batch) -> LoadedPanel:
        if self._study.has_loads:
            wave = most_likely_extreme(columns["wave_scale"], columns["wave_shape"], columns["wave_cycles"])
            load = columns["still_water"] + wave + columns["slamming"]
        else:
            load = np.zeros(1)
        given = {name: columns.get(name, np.zeros(1)) for name in LoadedPanel._fields}
        return LoadedPanel(**given | {"panel": panel, "design_load": load})  # pyright: ignore

    def _fatigue(self, panel: Panel, found: Any, pressures: DesignPressures, columns: Batch) -> Results:
        by_impacts = None
        if "impacts" in columns:
            by_impacts = np.where(found.status == INVALID, np.nan, impact_stress(panel, 1.0, pressures))
        if self._study.has_loads:
            scale = _fatigue_stress(panel, found.corroded_thickness, columns)
            index, life = self._safety.fatigue("fatigue", panel, scale, -columns["still_water"], columns, by_impacts)
        elif by_impacts is not None:
            index, life = self._safety.fatigue_by_impacts("fatigue", panel, by_impacts, columns)
        else:
            return {}
        return {"beta_fatigue": index, "fatigue_life": life}

    def _in_tension(self, panel: Panel, found: Any, columns: Batch) -> Part:
        """Yield across a weld, in the weaker of the two alloys."""
        welded = np.minimum(panel.plate_material.haz_proof_stress, panel.stiffener_material.haz_proof_stress)
        capacity = np.where(found.status == INVALID, np.nan, welded * found.corroded_thickness)
        margin = Margin.in_plane("tension", capacity, {**columns, "still_water": -columns["still_water"]})
        return Part(margin, self._safety.index(margin, columns), mode_code("tension"))

    def _collapse(self, panel: Panel, found: Any, pressures: DesignPressures, columns: Batch) -> Results:
        results, parts, load = {}, [], np.zeros(1)
        if self._study.has_loads:
            margin = Margin.in_plane("ultimate", found.capacity, columns)
            results["beta_ultimate"] = self._safety.index(margin, columns)
            parts.append(Part(margin, results["beta_ultimate"], mode_code("compression")))
        if "tension" in self._study.modes:
            parts.append(self._in_tension(panel, found, columns))
        if "pressure" in self._study.modes:
            impacts = Impacts.of(columns)
            if self._study.has_loads:
                load = companion_load(columns)
            reserve = reserve_of(panel, 1.0, load, pressures, impacts.largest)
            margin = Margin.under_pressure(np.where(found.status == INVALID, np.nan, reserve.reserve), impacts)
            parts.append(Part(margin, self._safety.index(margin, columns), pressure_mode_codes(reserve.mode)))
            results |= {
                "pressure_capacity": reserve.capacity,
                "beta_pressure": parts[-1].beta,
                "pressure_mode": parts[-1].mode,
            }
        return results | self._safety.system(parts, columns) if "system" in self._study.modes else results
