"""Safety indices and fatigue life for batches of designs."""

import functools
from collections.abc import Callable
from typing import Any

import numpy as np

from ...models.array_types import Floats
from ...models.fatigue.damage import goodman_factor, misalignment_factor, thickness_factor
from ...models.fatigue.sn_curves import ALUMINIUM_CURVE, CUSTOM_CURVE, SN_CURVES, STEEL_CURVE, SNCurve, log_constant_of
from ...models.limit_states.fatigue import CRACK_METHOD, design_curve_factor, fatigue, mean_damage
from ...models.limit_states.ultimate import ultimate_index
from ...models.materials.library import is_steel
from ...models.probability.beta_table import IndexTable, at_few_nodes, between_nodes
from ...models.probability.form import ConvergenceError
from ...models.probability.solvers import Solver
from ..errors import RunError
from ..study.batch import Batch, chosen, group_rows, row_count, take
from ..study.study import Study
from ..variables.inputs import CURVE_BY_MATERIAL, CUSTOM_CURVE_INPUTS

SAFETY_SWITCHES = (
    "sn_curve",
    "fatigue_method",
    "reliability_method",
    "samples",
    "sampling_seed",
    *(declared.name for declared in CUSTOM_CURVE_INPUTS),
)
ULTIMATE_LOADS = ("still_water", "wave_scale", "wave_shape", "wave_cycles", "slamming")

_ROWS_WORTH_A_TABLE = 300
_ROWS_IN_ONE_SOLVE = 4096


class _Index:
    """A safety index as a function of one design quantity, interpolated from a table for each set of loads."""

    def __init__(self, solver: Solver, solve: Callable[..., Floats]) -> None:
        self._solve = solve = functools.partial(at_few_nodes, solve) if solver.is_sampler else solve
        self._table = functools.lru_cache(maxsize=64)(lambda *loads: IndexTable(lambda x: solve(x, *loads)))

    def __call__(self, values: Floats, loads: Batch) -> Floats:
        try:
            return self._look_up(values, loads) if row_count(loads) == 1 else self._under_many_loads(values, loads)
        except (ConvergenceError, ValueError) as error:
            raise RunError(f"{error}; try milder distributions in [uncertainty]") from None

    def _look_up(self, values: Floats, loads: Batch) -> Floats:
        return self._table(*(load.item() for load in loads.values()))(values)

    def _under_many_loads(self, values: Floats, loads: Batch) -> Floats:
        values = np.broadcast_to(values, row_count(loads))
        index = np.empty(len(values))
        alone = np.ones(len(values), dtype=bool)
        for shared, rows in group_rows(loads, _ROWS_WORTH_A_TABLE):
            index[rows], alone[rows] = self._look_up(values[rows], shared), False
        remaining = np.flatnonzero(alone)
        for start in range(0, len(remaining), _ROWS_IN_ONE_SOLVE):
            rows = remaining[start : start + _ROWS_IN_ONE_SOLVE]
            row_loads = take(loads, rows).values()
            index[rows] = between_nodes(lambda x, row_loads=row_loads: self._solve(x, *row_loads), values[rows])
        return index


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


class Safety:
    """Computes a study's safety indices. Each `name` is that of the limit state, for a subclass to report."""

    def __init__(self, study: Study) -> None:
        self._study = study
        uncertainty, self._histogram = study.uncertainty, study.load_histogram
        self._ultimate = functools.cache(
            lambda solver: _Index(solver, functools.partial(ultimate_index, solver, uncertainty))
        )
        self._fatigue = functools.cache(
            lambda solver, method, curve: _Index(
                solver, lambda *x: solver.indices(fatigue(method, uncertainty, curve, *x, histogram=self._histogram))
            )
        )

    def _solver(self, columns: Batch) -> Solver:
        method = chosen(self._study, "reliability_method", columns)
        return Solver(method, int(columns["samples"].item()), int(columns["sampling_seed"].item()))

    def ultimate_index(self, name: str, capacity: Floats, columns: Batch) -> Floats:
        return self._ultimate(self._solver(columns))(capacity, {load: columns[load] for load in ULTIMATE_LOADS})

    def _fatigue_index(
        self, name: str, solver: Solver, method: str, curve: SNCurve, scale: Floats, loads: Batch
    ) -> Floats:
        return self._fatigue(solver, method, curve)(scale, loads)

    def fatigue(
        self, name: str, panel: Any, nominal_scale: Floats, stretching: Floats, columns: Batch
    ) -> tuple[Floats, Floats]:
        """The index, and the life in years, of panels with a Weibull scale of the nominal stress amplitude.

        `stretching` is the still-water load, positive where it puts the panel in tension.
        """
        scale = nominal_scale * columns["stress_concentration"]
        thickness = np.maximum(panel.plate_thickness - panel.corrosion, 1e-9)
        if columns["misalignment"].any():
            scale = scale * misalignment_factor(columns["misalignment"], thickness)
        if columns["tensile_strength"].any():
            scale = scale * goodman_factor(scale * stretching / columns["wave_scale"], columns["tensile_strength"])

        def on_curve(curve: SNCurve) -> tuple[Floats, Floats]:
            method = chosen(self._study, "fatigue_method", columns)
            loads = {load: columns[load] for load in ("wave_shape", "wave_cycles")}
            if method == CRACK_METHOD:
                loads |= {"thickness": thickness} | {key: columns[key] for key in ("weld_angle", "notch_mean_stress")}
            ignores_thickness = method == CRACK_METHOD or not curve.thickness_exponent
            corrected_scale = scale if ignores_thickness else scale * thickness_factor(curve, thickness)
            damage = mean_damage(method, curve, corrected_scale, *loads.values(), histogram=self._histogram)
            life = columns["service_years"] * design_curve_factor(self._study.uncertainty, curve) / damage
            return self._fatigue_index(name, self._solver(columns), method, curve, corrected_scale, loads), life

        if (curve := chosen(self._study, "sn_curve", columns)) != CURVE_BY_MATERIAL:
            return on_curve(_custom_curve(columns) if curve == CUSTOM_CURVE else SN_CURVES[curve])
        steel = np.asarray(is_steel(panel.plate_material.elastic_modulus))
        if steel.all() or not steel.any():
            return on_curve(SN_CURVES[STEEL_CURVE if steel.all() else ALUMINIUM_CURVE])
        both = [on_curve(SN_CURVES[curve]) for curve in (STEEL_CURVE, ALUMINIUM_CURVE)]
        index, life = (np.where(steel, *pair) for pair in zip(*both, strict=True))
        return index, life
