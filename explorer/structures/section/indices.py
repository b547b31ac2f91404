"""The safety indices of a batch of sections: in bending, shear and fatigue, under pressure, and as a system."""

from typing import Any

import numpy as np

from ....models.array_types import Floats
from ....models.hull.elements import extreme_fibres
from ....models.limit_states.paik_indices import reserve_factor, second_moment_index
from ....models.loads.extremes import lifetime_extreme
from ...study.batch import Batch, Results
from ...study.study import Study
from ...variables.outputs import PANEL_CODE
from ..limit_states import SHEAR_MODEL
from ..panel_records import panel_of
from ..pressures import Impacts, mode_code
from ..safety_indices import Margin, ModeIndex, Safety
from .analysis import SectionResult
from .girder import ShearResult
from .local_modes import SlotsUnderPressure

WAYS = {"sagging": -1.0, "hogging": 1.0}
KNM = 1e6  # N·mm


def dynamic_moment(way: str, columns: Batch) -> Floats:
    """The mean of the largest wave moment in the service life, plus slamming, in kN·m."""
    wave, _ = lifetime_extreme(columns["wave_scale"], columns["wave_shape"], columns["wave_cycles"])
    return columns[f"{way}_factor"] * wave + columns["slamming"]


def still_water_moment(way: str, columns: Batch) -> Floats:
    """The still-water moment in kN·m, positive where it adds to the wave moment in the direction `way`."""
    moment = WAYS[way] * columns["still_water"]
    return np.maximum(moment, columns[f"still_water_{way}"]) if f"still_water_{way}" in columns else moment


class SectionIndices:
    def __init__(self, study: Study, safety: Safety) -> None:
        self._study, self._safety = study, safety

    def __call__(self, section: SectionResult, found: Results) -> Results:
        """`found` has the sections' ultimate moments, and the panels that fail in them."""
        study, columns, girder, sheared = self._study, section.columns, section.bending.collapse, section.shear
        results, parts, impact_stresses = {}, [], None
        fibres = extreme_fibres(section.bending.hulls, girder.axis) if study.has_loads else None
        if study.has_loads:
            parts = [self._in_bending(way, found, columns) for way in WAYS]
            results = _of_bending(parts, found, columns)
        if sheared and "shear" in study.modes:
            capacity, part = self._in_shear(sheared, columns)
            results, parts = results | {"shear_capacity": capacity, "beta_shear": part.beta}, [*parts, part]
        if "pressure" in study.modes:
            slots = SlotsUnderPressure(section, _companion_stresses(section, fibres, columns))
            where, panel = section.panels.worst(-slots.reserves)
            reserve = np.where(np.isnan(girder.rigidity), np.nan, slots.reserves[where])
            margin = Margin.under_pressure(reserve, Impacts.of(columns))
            parts.append(ModeIndex(margin, self._safety.index(margin, columns), slots.modes[where], panel))
            results |= {"beta_pressure": parts[-1].beta, "pressure_mode": parts[-1].mode}
            impact_stresses = slots.impact_stresses if "impacts" in columns else None
        if study.has_loads or impact_stresses is not None:
            results |= self._fatigue(section, fibres, impact_stresses, columns)
        return results | self._safety.system(parts, columns) if "system" in study.modes else results

    def _in_bending(self, way: str, found: Results, columns: Batch) -> ModeIndex:
        margin = Margin.in_plane(way, found[f"moment_{way}"], {**columns, **_loads(way, columns)})
        return ModeIndex(margin, self._safety.index(margin, columns), mode_code(way), found[f"{way}_panel"])

    def _in_shear(self, sheared: ShearResult, columns: Batch) -> tuple[Floats, ModeIndex]:
        """The shear force rises and falls with the greater of the two moments, and so has its random factors."""
        capacities = sheared.capacities()
        where, panel = sheared.panels.worst(-capacities)
        capacity = capacities[where]
        sagging, hogging = (still_water_moment(way, columns) + dynamic_moment(way, columns) for way in WAYS)
        loads = {
            name: np.where(sagging > hogging, values, _loads("hogging", columns)[name])
            for name, values in _loads("sagging", columns).items()
        }
        as_moment = capacity * np.maximum(sagging, hogging) / columns["shear_force"]
        margin = Margin.in_plane("shear", as_moment, {**columns, **loads}, SHEAR_MODEL)
        return capacity, ModeIndex(margin, self._safety.index(margin, columns), mode_code("shear"), panel)

    def _fatigue(
        self, section: SectionResult, fibres: Floats | None, impact_stresses: Floats | None, columns: Batch
    ) -> Results:
        """The lowest fatigue index and life of any panel, each at its plate or stiffener top furthest from the axis."""
        found = []
        for number, panel in enumerate(self._study.panels):
            in_panel, plate = section.panels.layouts.panel_numbers == number, panel_of(self._study, panel, columns)
            name = f"fatigue of {panel}"
            by_impacts = (
                None if impact_stresses is None else np.max(impact_stresses, axis=1, where=in_panel, initial=0.0)
            )
            if fibres is not None:
                found.append(
                    self._safety.fatigue(
                        name, plate, *_wave_stress(section, fibres, in_panel, columns), columns, by_impacts
                    )
                )
            elif by_impacts is not None:
                found.append(self._safety.fatigue_by_impacts(name, plate, by_impacts, columns))
        indices, lives = zip(*found, strict=True)
        return {
            "beta_fatigue": np.min(indices, axis=0),
            "fatigue_life": np.min(lives, axis=0),
            # Two panels that meet at the worst place tie, and rounding error should not decide between them.
            "fatigue_panel": 1 + np.argmin(np.round(indices, 6), axis=0).astype(PANEL_CODE),
        }


def _loads(way: str, columns: Batch) -> Batch:
    """Those of `[loads]` that differ with the direction."""
    return {
        "still_water": still_water_moment(way, columns),
        "wave_scale": columns[f"{way}_factor"] * columns["wave_scale"],
    }


def _of_bending(parts: list[ModeIndex], found: Results, columns: Batch) -> Results:
    moments = [(found[f"moment_{way}"], still_water_moment(way, columns), dynamic_moment(way, columns)) for way in WAYS]
    return {f"beta_{way}": part.beta for way, part in zip(WAYS, parts, strict=True)} | {
        "beta_ultimate": np.minimum(parts[0].beta, parts[1].beta),
        "reserve_factor": np.minimum(*(reserve_factor(*moment) for moment in moments)),
        "beta_second_moment": np.minimum(*(second_moment_index(*moment) for moment in moments)),
    }


def _companion_stresses(section: SectionResult, fibres: Floats | None, columns: Batch) -> Floats:
    """Each slot's greatest hull-girder stress, of either sign, at the time of the largest pressure."""
    if fibres is None:
        return np.zeros(section.panels.rows.shape)
    moment = np.maximum(
        *(still_water_moment(way, columns) + columns["companion_load"] * dynamic_moment(way, columns) for way in WAYS)
    )
    # A slot that only pads the batch has no fibre.
    return (KNM * moment / section.bending.collapse.rigidity)[:, None] * np.maximum(
        np.maximum(fibres[1], -fibres[0]), 0.0
    )


def _wave_stress(section: SectionResult, fibres: Floats, in_panel: Any, columns: Batch) -> tuple[Floats, Floats]:
    """A panel's Weibull scale of the stress amplitude, and the still-water moment that stretches it."""
    lowest = np.min(fibres[0], axis=1, where=in_panel, initial=np.inf)
    highest = np.max(fibres[1], axis=1, where=in_panel, initial=-np.inf)
    scale = np.maximum(
        columns["wave_scale"] * KNM / section.bending.collapse.rigidity * np.maximum(highest, -lowest), 1e-6
    )
    sagging, hogging = (still_water_moment(way, columns) for way in WAYS)
    # A panel that is anywhere on the stretched side is taken as stretched at its worst place.
    return scale, np.maximum(*(np.where(fibre > 0, hogging, sagging) for fibre in (lowest, highest)))
