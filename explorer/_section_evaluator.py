"""Runs the models on a batch of section designs."""

import functools
from typing import Any

import numpy as np

from ..models._compile import Floats
from ..models._hull._elements import RunSection
from ..models._hull._layout import Run, mirror_weights
from ..models._hull._second_moment import reserve_factor, second_moment_index
from ..models._hull._smith import Collapse, collapse_of_each
from ..models._limit_states import lifetime_extreme
from ._columns import Columns, Results, row_count
from ._outputs import EXTRAPOLATED, INVALID, OK
from ._panel_evaluator import panel_of
from ._platings import Platings, RunKind, as_arrays
from ._safety import SAFETY_SWITCHES, Safety
from ._study import Study

_WAYS = {"sagging": -1.0, "hogging": 1.0}
_KNM = 1e6  # N·mm


def _of_designs(kind: RunKind, values: Any) -> Any:
    return np.broadcast_to(values, len(kind.bays))[kind.row_of_design]


class SectionEvaluator:
    def __init__(self, study: Study, safety: Safety) -> None:
        assert study.section
        self._study = study
        self._safety, self._platings = safety, Platings(study)
        weights = mirror_weights(study.section.runs)
        self._runs = [run for run, weight in zip(study.section.runs, weights, strict=True) if weight]
        self._arrays = as_arrays(self._runs, [weight for weight in weights if weight])
        self._panel_codes = np.array([1 + list(study.panels).index(run.panel) for run in self._runs], dtype=np.uint8)
        self.switches = (
            "collapse_method",
            *SAFETY_SWITCHES,
            *{keys["strength_method"] for keys in study.panels.values()},
        )

    def __call__(self, columns: Columns) -> Results:
        kinds, sections, tables, rows = self._platings(self._runs, columns)
        numbers = np.empty((len(Collapse._fields), row_count(columns)))
        collapse_of_each(self._arrays, sections, tables, rows, numbers)
        invalid = np.zeros(len(rows), dtype=bool)
        extrapolated = invalid.copy()
        for kind in kinds:
            invalid |= ~_of_designs(kind, kind.buildable)
            extrapolated |= ~_of_designs(kind, kind.in_range)
        girder: Any = Collapse(*numbers)  # pyright: ignore - one column for each field
        for field in (girder.rigidity, girder.hogging, girder.sagging):
            field[invalid] = np.nan

        run_sections = [RunSection(*sections[rows[:, number]].T) for number in range(len(kinds))]
        results = (
            self._quantities(kinds, columns)
            | self._elastic(girder, run_sections)
            | self._ultimate(girder, columns)
            | self._fatigue(girder, run_sections, columns)
            | self._pressure(kinds)
        )
        # A code of 0 is "none".
        results = {
            name: np.where(invalid, np.nan if values.dtype.kind == "f" else np.uint8(0), values)
            for name, values in results.items()
        }
        return results | {"status": np.select([invalid, extrapolated], [INVALID, EXTRAPOLATED], OK).astype(np.uint8)}

    def _quantities(self, kinds: list[RunKind], columns: Columns) -> Results:
        mass = cost = np.zeros(1)
        for run, weight, kind in zip(self._runs, self._arrays.weight, kinds, strict=True):
            plate, stiffener = kind.panel.plate_material, kind.panel.stiffener_material
            stiffeners = kind.stiffener_count(run.end_stiffener)
            plating, framing = kind.masses(run.length, run.end_stiffener)
            mass = mass + weight * _of_designs(kind, plating + framing)
            metal = _of_designs(kind, plating * plate.price + framing * stiffener.price)
            cost = cost + weight * (metal + _of_designs(kind, stiffeners) * columns["weld_price"])
        return {"mass": mass, "cost": cost}

    def _elastic(self, girder: Any, run_sections: list[Any]) -> Results:
        moduli = [modulus for own in run_sections for modulus in (own.plate_modulus, own.stiffener_modulus)]
        inertia = girder.rigidity / functools.reduce(np.maximum, moduli)
        levels = np.concatenate([self._arrays.start.imag, self._arrays.end.imag])
        return {
            "area": 1e-6 * girder.area,
            "neutral_axis": 1e-3 * girder.axis,
            "inertia": 1e-12 * inertia,
            "modulus_deck": 1e-9 * inertia / np.abs(levels.max() - girder.axis),
            "modulus_keel": 1e-9 * inertia / np.abs(girder.axis - levels.min()),
            "moment_plastic": girder.plastic_moment / _KNM,
        }

    def _ultimate(self, girder: Any, columns: Columns) -> Results:
        results: Results = {}
        wave, _ = lifetime_extreme(columns["wave_scale"], columns["wave_shape"], columns["wave_cycles"])
        reserves, second_moments = [], []
        for way, sign in _WAYS.items():
            moment, still_water = getattr(girder, way) / _KNM, sign * columns["still_water"]
            results[f"moment_{way}"] = moment
            results[f"{way}_failure"] = 1 + getattr(girder, f"{way}_by_fracture").astype(np.uint8)
            results[f"{way}_panel"] = self._panel_codes[getattr(girder, f"{way}_run").astype(np.intp)]
            factor = columns[f"{way}_factor"]
            loads = {"still_water": still_water, "wave_scale": factor * columns["wave_scale"]}
            results[f"beta_{way}"] = self._safety.ultimate_index(way, moment, {**columns, **loads})
            dynamic = factor * wave + columns["slamming"]
            reserves.append(reserve_factor(moment, still_water, dynamic))
            second_moments.append(second_moment_index(moment, still_water, dynamic))
        return results | {
            "beta_ultimate": np.minimum(results["beta_sagging"], results["beta_hogging"]),
            "reserve_factor": np.minimum(*reserves),
            "beta_second_moment": np.minimum(*second_moments),
        }

    def _fatigue(self, girder: Any, run_sections: list[Any], columns: Columns) -> Results:
        """In each panel, at the plate or the stiffener's top that is furthest from the neutral axis."""
        curvature = columns["wave_scale"] * _KNM / girder.rigidity
        indices, lives = [], []
        for panel in self._study.panels:
            own_runs = [(run, own) for run, own in zip(self._runs, run_sections, strict=True) if run.panel == panel]
            stress = curvature * np.max([_stress_per_curvature(*pair, girder.axis) for pair in own_runs], axis=0)
            # A panel that is anywhere on the stretched side is taken as stretched at its worst place.
            levels = np.array([[point.imag] for run, _ in own_runs for point in (run.start, run.end)])
            stretching = np.max(np.sign(levels - girder.axis) * columns["still_water"], axis=0)
            plate, scale = panel_of(self._study, panel, columns), np.maximum(stress, 1e-6)
            index, life = self._safety.fatigue(f"fatigue of {panel}", plate, scale, stretching, columns)
            indices.append(index)
            lives.append(life)
        return {
            "beta_fatigue": np.min(indices, axis=0),
            "fatigue_life": np.min(lives, axis=0),
            "fatigue_panel": 1 + np.argmin(indices, axis=0).astype(np.uint8),
        }

    def _pressure(self, kinds: list[RunKind]) -> Results:
        plate, stiffener = (
            np.array(np.broadcast_arrays(*(_of_designs(kind, getattr(kind, name)) for kind in kinds)))
            for name in ("plate_utilization", "stiffener_utilization")
        )
        worst = np.maximum(plate, stiffener)
        return {
            "plate_utilization": plate.max(axis=0),
            "stiffener_utilization": stiffener.max(axis=0),
            "pressure_panel": np.where(worst.max(axis=0) > 0, self._panel_codes[worst.argmax(axis=0)], np.uint8(0)),
        }


def _stress_per_curvature(run: Run, own: Any, axis: Floats) -> Floats:
    along = (run.end - run.start) / run.length
    bay, to_top = along * run.length / own.bays, 1j * along * own.stiffener_reach
    plate = [np.abs(point.imag - axis) for point in (run.start, run.end)]
    tops = [np.abs((point + to_top).imag - axis) for point in (run.start + bay, run.end - bay)]
    return np.maximum(own.plate_modulus * np.maximum(*plate), own.stiffener_modulus * np.maximum(*tops))
