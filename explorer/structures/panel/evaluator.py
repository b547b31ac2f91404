"""Runs the models on a batch of panel designs."""

from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np

from ....models.array_types import Floats
from ....models.buckling.plates import plate_buckling_stress
from ....models.class_rules.members import NOT_KNOWN
from ....models.compiler import is_formula, over_rows
from ....models.fatigue.damage import buckled_plate_factor
from ....models.loads.extremes import lifetime_extreme, most_likely_extreme
from ....models.panels.design_load_checks import ACCEPT, LoadedPanel, StressCheck, stress_check
from ....models.panels.geometry import Panel, is_welded_and_open, widest_bay
from ....models.strength.methods import STRENGTH_METHODS
from ....models.strength.panel_kernel import SIZES, assessed, assessment_by
from ...study.batch import Batch, Results, chosen, row_count
from ...study.study import Study
from ...variables.outputs import FRAME, INVALID
from ..bill import Bill, PartLines, frame_lines, panel_lines
from ..class_check import ClassCheck, ClassChecker, with_status
from ..method_fit import refuse_misfit
from ..panel_records import panel_columns, panel_record
from ..places import lone_geometry
from ..planks import dies, with_whole_numbers
from ..plugin_calls import custom_strength
from ..pressures import Impacts, MemberPressures, impact_stress, mode_code, pressure_mode_codes, reserve_of
from ..safety_indices import SAFETY_SWITCHES, Margin, ModeIndex, Safety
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


class LonePanelResult(NamedTuple):
    """All that is known of a batch of lone panels. Each output, table and drawing is read from it."""

    columns: Batch  # with the rule's pressure
    loaded: LoadedPanel
    assessment: Any
    panel_checks: Mapping[str, ClassCheck]  # if it has a location or frames
    bill: Bill
    hull_checks: tuple[()] = ()


class PanelEvaluator:
    """Computes the outputs of a batch of lone panels."""

    switches = ("strength_method", *SAFETY_SWITCHES)
    """Inputs that choose which code runs, and so have one value in a batch."""

    def __init__(self, study: Study, safety: Safety) -> None:
        self._study = study
        self._safety = safety
        self._checker = ClassChecker(study) if study.classification or study.has_frames else None

    def analyse(self, columns: Batch) -> LonePanelResult:
        study = self._study
        columns = {**columns, **panel_columns(study, "", columns)}
        loaded = self._loaded(panel := panel_record(study, columns), columns)
        found, checks = self._assessed(loaded, columns), {}
        lines = list(panel_lines(study.stock, "", columns, panel, 1.0, 1e3 / panel.spacing, found.stiffener_area))
        if self._checker:
            compression = NOT_KNOWN
            if study.has_loads:
                compression = np.maximum(loaded.design_load / found.corroded_thickness + loaded.secondary_stress, 0.0)
            checks[""] = self._checker(
                columns, lone_geometry(columns), panel=panel, compression=compression, collapse_load=found.capacity
            )
            if frames := checks[""].frames:
                lines += frame_lines(study.stock, "", columns, 1.0, frames)
        return LonePanelResult(columns, loaded, found, checks, Bill([PartLines(lines)], row_count(columns)))

    def outputs(self, result: LonePanelResult) -> Results:
        columns, panel, found = result.columns, result.loaded.panel, result.assessment
        results = found._asdict() | {
            "mass": result.bill.mass,
            "cost": result.bill.cost,
            "failure_mode": found.failure_mode.astype(np.uint8),
            "status": found.status.astype(np.uint8),
        }
        more: Results = {}
        if self._study.outputs.keys() & StressCheck._fields:
            more |= over_rows(stress_check, result.loaded)._asdict()
        if self._study.has_planks:
            more |= with_whole_numbers(dies(panel, columns), columns)
        if "wheel_load" in columns:
            more |= under_wheel(self._study, panel, columns)
        if check := result.panel_checks.get(""):
            more |= _of_class_check(check)
        pressures = MemberPressures.of(panel, columns, check)
        results |= self._fatigue(panel, found, pressures, columns)
        more |= self._collapse(panel, found, pressures, columns)
        return results | with_status(self._study, more, results["status"])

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

    def _loaded(self, panel: Panel, columns: Batch) -> LoadedPanel:
        if self._study.has_loads:
            wave = most_likely_extreme(columns["wave_scale"], columns["wave_shape"], columns["wave_cycles"])
            load = columns["still_water"] + wave + columns["slamming"]
        else:
            load = np.zeros(1)
        given = {name: columns.get(name, np.zeros(1)) for name in LoadedPanel._fields}
        return LoadedPanel(**given | {"panel": panel, "design_load": load})  # pyright: ignore

    def _fatigue(self, panel: Panel, found: Any, pressures: MemberPressures, columns: Batch) -> Results:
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

    def _in_tension(self, panel: Panel, found: Any, columns: Batch) -> ModeIndex:
        """Yield across a weld, in the weaker of the two alloys."""
        welded = np.minimum(panel.plate_material.haz_proof_stress, panel.stiffener_material.haz_proof_stress)
        capacity = np.where(found.status == INVALID, np.nan, welded * found.corroded_thickness)
        margin = Margin.in_plane("tension", capacity, {**columns, "still_water": -columns["still_water"]})
        return ModeIndex(margin, self._safety.index(margin, columns), mode_code("tension"))

    def _collapse(self, panel: Panel, found: Any, pressures: MemberPressures, columns: Batch) -> Results:
        results, parts, load = {}, [], np.zeros(1)
        if self._study.has_loads:
            margin = Margin.in_plane("ultimate", found.capacity, columns)
            results["beta_ultimate"] = self._safety.index(margin, columns)
            parts.append(ModeIndex(margin, results["beta_ultimate"], mode_code("compression")))
        if "tension" in self._study.modes:
            parts.append(self._in_tension(panel, found, columns))
        if "pressure" in self._study.modes:
            impacts = Impacts.of(columns)
            if self._study.has_loads:
                load = companion_load(columns)
            reserve = reserve_of(panel, 1.0, load, pressures, impacts.largest)
            margin = Margin.under_pressure(np.where(found.status == INVALID, np.nan, reserve.reserve), impacts)
            parts.append(ModeIndex(margin, self._safety.index(margin, columns), pressure_mode_codes(reserve.mode)))
            results |= {
                "pressure_capacity": reserve.capacity,
                "beta_pressure": parts[-1].beta,
                "pressure_mode": parts[-1].mode,
            }
        return results | self._safety.system(parts, columns) if "system" in self._study.modes else results


def _of_class_check(check: ClassCheck) -> Results:
    results = {"class_utilization": check.utilization, "class_check": check.check}
    if frames := check.frames:
        results |= {"frame_utilization": frames.utilization, "grillage_utilization": frames.grillage_utilization}
        results[FRAME] = frames.code
    return results
