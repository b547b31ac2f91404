"""Safety indices and fatigue life for batches of designs."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ...models.array_types import Floats
from ...models.fatigue.damage import goodman_factor, misalignment_factor, thickness_factor
from ...models.fatigue.details import detail_factor
from ...models.fatigue.sn_curves import ALUMINIUM_CURVE, CUSTOM_CURVE, SN_CURVES, STEEL_CURVE, SNCurve, log_constant_of
from ...models.limit_states.fatigue import CRACK_METHOD, design_curve_factor, mean_damage
from ...models.materials.library import is_steel
from ...models.probability.series import series_index
from ...models.probability.solvers import Solver
from ..study.batch import Batch, Results, Rows, at_rows, chosen, group_rows, row_count, take
from ..study.study import Study
from ..variables.inputs import CURVE_BY_MATERIAL, CUSTOM_CURVE_INPUTS, USUAL_YEARS
from ..variables.outputs import PANEL_CODE
from .limit_states import BENDING_MODEL, PRESSURE_MODEL, Error, State, limit_states_of
from .pressures import Impacts
from .strength_errors import error_in, strength_errors

SAFETY_SWITCHES = (
    "sn_curve",
    "fatigue_method",
    "reliability_method",
    "samples",
    "sampling_seed",
    *(declared.name for declared in CUSTOM_CURVE_INPUTS),
)
_ULTIMATE_LOADS = ("still_water", "wave_scale", "wave_shape", "wave_cycles", "slamming")

_STEPS_TO_ADD_DAMAGE = 12


class Margin(NamedTuple):
    """A limit state of collapse for a batch of designs, each of which enters it through one value."""

    name: str  # for a report
    model: str  # the random variable of its strength's error, which says what kind it is
    values: Floats
    loads: Batch

    @classmethod
    def in_plane(cls, name: str, capacity: Floats, columns: Batch, model: str = BENDING_MODEL) -> "Margin":
        return cls(name, model, capacity, {load: columns[load] for load in _ULTIMATE_LOADS})

    @classmethod
    def under_pressure(cls, reserve: Floats, impacts: Impacts) -> "Margin":
        return cls("pressure", PRESSURE_MODEL, reserve, {"cov": impacts.cov})


class ModeIndex(NamedTuple):
    """One of a system's limit states, with its index and the codes that say how and where each design fails in it."""

    margin: Margin
    beta: Floats
    mode: NDArray[np.uint8]
    panel: NDArray[Any] = np.zeros(1, PANEL_CODE)


def _custom_curve(columns: Batch) -> SNCurve:
    fat, slope, knee, second_slope, deviation, exponent = (
        columns[declared.name].item() for declared in CUSTOM_CURVE_INPUTS
    )
    return SNCurve(
        log_constant_of(fat, slope),
        slope,
        log_deviation=deviation,
        knee_cycles=knee or np.inf,
        second_slope=second_slope,
        thickness_exponent=exponent,
    )


def _scale_for(damage: Floats, damage_at: Callable[[Floats], Floats], scale: Floats, slope: float) -> Floats:
    """The scale of the wave stress that does a damage by itself, by secants on logarithms. One slope takes one step."""
    gap, slopes = np.log(damage / damage_at(scale)), np.array([slope])
    for _ in range(_STEPS_TO_ADD_DAMAGE):
        if not (np.abs(gap) > 1e-9).any():
            break
        step = gap / slopes
        scale, before = scale * np.exp(step), gap
        gap = np.log(damage / damage_at(scale))
        slopes = np.clip((before - gap) / np.where(step == 0, 1.0, step), 1.0, 30.0)
    return scale


class Safety:
    """Computes a study's safety indices. Each `name` is that of the limit state, for a subclass to report."""

    def __init__(self, study: Study) -> None:
        self._study, self._histogram, self._states = study, study.load_histogram, limit_states_of(study)

    def _solver(self, columns: Batch) -> Solver:
        method = chosen(self._study, "reliability_method", columns)
        return Solver(method, int(columns["samples"].item()), int(columns["sampling_seed"].item()))

    def _by_error(self, columns: Batch, solve: Callable[[Error, Rows | slice], Floats]) -> Floats:
        """Joins the indices that `solve` gives for each set of designs that share an error of strength."""
        errors = strength_errors(self._study, columns)
        if row_count(errors) == 1:
            return solve(error_in(errors), slice(None))
        indices = np.empty(row_count(errors))
        for shared, rows in group_rows(errors):
            indices[rows] = solve(error_in(shared), rows)
        return indices

    def index(self, margin: Margin, columns: Batch) -> Floats:
        def solve(error: Error, rows: Rows | slice) -> Floats:
            index = self._states.index(self._solver(columns), State(margin.model, error))
            return index(at_rows(margin.values, rows), take(margin.loads, rows))

        return self._by_error(columns, solve)

    def system(self, parts: Sequence[ModeIndex], columns: Batch) -> Results:
        """`beta_system`, with the mode and the panel of the part that has the lowest index."""
        betas = np.array(np.broadcast_arrays(*(part.beta for part in parts)))
        beta, lowest, is_first_order = betas.min(axis=0), betas.argmin(axis=0), self._solver(columns).method == "form"

        def solve(error: Error, rows: Rows | slice) -> Floats:
            modes = [
                self._states.planes(State(margin.model, error))(
                    at_rows(its_beta, rows), at_rows(margin.values, rows), take(margin.loads, rows), is_first_order
                )
                for margin, its_beta, _, _ in parts
            ]
            return series_index(modes)

        if len(parts) > 1:
            beta = np.minimum(self._by_error(columns, solve), beta)
        return {
            "beta_system": beta,
            "governing_mode": np.choose(lowest, [part.mode for part in parts]),
            "governing_panel": np.choose(lowest, [part.panel for part in parts]),
        }

    def _fatigue_index(
        self, name: str, solver: Solver, method: str, curve: SNCurve, scale: Floats, loads: Batch
    ) -> Floats:
        return self._states.fatigue_index(solver, method, curve)(scale, loads)

    def fatigue_by_impacts(self, name: str, panel: Any, impact_stress: Floats, columns: Batch) -> tuple[Floats, Floats]:
        """As `fatigue`, in a study without `[loads]`. Its service life is the usual one."""
        impacts = Impacts.of(columns)
        loads = {"wave_scale": np.ones(1), "wave_shape": impacts.shape, "wave_cycles": impacts.cycles}
        plain = {"service_years": np.array([USUAL_YEARS]), "misalignment": np.zeros(1)}
        amplitude = np.maximum(0.5 * impacts.scale * impact_stress, 1e-6)
        return self.fatigue(name, panel, amplitude, np.zeros(1), {**columns, **loads, **plain})

    def fatigue(
        self,
        name: str,
        panel: Any,
        nominal_scale: Floats,
        stretching: Floats,
        columns: Batch,
        impact_stress: Floats | None = None,
    ) -> tuple[Floats, Floats]:
        """The index, and the life in years, of panels with a Weibull scale of the nominal stress amplitude.

        `stretching` is the still-water load, positive where it puts the panel in tension. `impact_stress` is the range
        of the nominal stress at the design impact, whose damage is added.
        """
        steel = np.asarray(is_steel(panel.plate_material.elastic_modulus))
        curve = chosen(self._study, "sn_curve", columns)
        of_detail = detail_factor(columns["fatigue_detail"], steel) if curve == CURVE_BY_MATERIAL else 1.0
        concentration = np.where(columns["stress_concentration"] > 0, columns["stress_concentration"], of_detail)
        scale = nominal_scale * concentration
        thickness = np.maximum(panel.plate_thickness - panel.corrosion, 1e-9)
        if columns["misalignment"].any():
            scale = scale * misalignment_factor(columns["misalignment"], thickness)
        if columns["tensile_strength"].any():
            scale = scale * goodman_factor(scale * stretching / columns["wave_scale"], columns["tensile_strength"])

        def on_curve(curve: SNCurve) -> tuple[Floats, Floats]:
            if (method := chosen(self._study, "fatigue_method", columns)) != CRACK_METHOD:
                return by_method(name, method, curve)
            # Under small stresses the crack model outlasts tested welds many times over, so the curve bounds it.
            both = by_method(f"{name}, by crack growth", method, curve), by_method(name, "jensen", curve)
            index, life = (np.minimum(*pair) for pair in zip(*both, strict=True))
            return index, life

        def by_method(name: str, method: str, curve: SNCurve) -> tuple[Floats, Floats]:
            loads = {load: columns[load] for load in ("wave_shape", "wave_cycles")}
            if method == CRACK_METHOD:
                loads |= {"thickness": thickness} | {key: columns[key] for key in ("weld_angle", "notch_mean_stress")}
            ignores_thickness = method == CRACK_METHOD or not curve.thickness_exponent
            for_thickness = 1.0 if ignores_thickness else thickness_factor(curve, thickness)

            def damage_at(scale: Floats) -> Floats:
                return mean_damage(method, curve, scale, *loads.values(), histogram=self._histogram)

            corrected_scale = scale * for_thickness
            damage = damage_at(corrected_scale)
            if impact_stress is not None:
                impacts, weld = Impacts.of(columns), list(loads.values())[2:]
                amplitude = 0.5 * impacts.scale * impact_stress * concentration * for_thickness
                damage = damage + mean_damage(
                    method, curve, np.maximum(amplitude, 1e-6), impacts.shape, impacts.cycles, *weld
                )
                corrected_scale = _scale_for(damage, damage_at, corrected_scale, curve.slope)
            life = columns["service_years"] * design_curve_factor(self._study.uncertainty, curve) / damage
            return self._fatigue_index(name, self._solver(columns), method, curve, corrected_scale, loads), life

        if curve != CURVE_BY_MATERIAL:
            return on_curve(_custom_curve(columns) if curve == CUSTOM_CURVE else SN_CURVES[curve])
        if steel.all() or not steel.any():
            return on_curve(SN_CURVES[STEEL_CURVE if steel.all() else ALUMINIUM_CURVE])
        both = [on_curve(SN_CURVES[curve]) for curve in (STEEL_CURVE, ALUMINIUM_CURVE)]
        index, life = (np.where(steel, *pair) for pair in zip(*both, strict=True))
        return index, life
