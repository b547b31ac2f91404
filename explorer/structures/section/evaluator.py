"""Runs the models on a batch of section designs."""

from typing import Any

import numpy as np

from ....models.array_types import Floats
from ....models.hull.curves.table import BETWEEN_SUPPORTS, COMPRESSION, NODES
from ....models.hull.elements import Hulls
from ....models.hull.smith import Collapse, collapse_of_each
from ....models.panels.geometry import EXTRUDED
from ...study.batch import Batch, Results
from ...study.study import Study, section_of
from ...variables.outputs import EXTRAPOLATED, INVALID, OK
from ..panel_records import panel_columns
from ..planks import welding_price, with_whole_numbers
from ..safety_indices import SAFETY_SWITCHES, Safety
from ..survey import Surveyor, with_status
from .framings import Framings
from .hulls import HullBuilder
from .indices import KNM, WAYS, Bent, SectionIndices
from .platings import Platings
from .shear import Sheared
from .survey import BentHulls, SectionSurvey


def section_switches(study: Study) -> tuple[str, ...]:
    """The inputs that choose which code builds the curves."""
    return "collapse_method", *dict.fromkeys(keys["strength_method"] for keys in study.panels.values())


def collapse_of(hulls: Hulls) -> Any:
    """Each hull's elastic properties and ultimate moments, as a `Collapse` whose fields are arrays."""
    numbers = np.empty((len(Collapse._fields), len(hulls.rows)))
    collapse_of_each(hulls, numbers)
    return Collapse._make(numbers)


def inertia_of(girder: Any, platings: Platings) -> Floats:
    """Each hull's moment of inertia in terms of its stiffest metal, in mm⁴."""
    moduli = [platings.of_rows(f"panel.{part}_material.elastic_modulus") for part in ("plate", "stiffener")]
    return girder.rigidity / np.maximum(*moduli)[platings.rows].max(axis=1)


def peak_stresses(hulls: Hulls) -> Floats:
    """The peak of each row's curve in compression, on its area after corrosion."""
    return hulls.tables[:, BETWEEN_SUPPORTS, COMPRESSION, :NODES].max(axis=1)


def bent(platings: Platings, hulls: Hulls, girder: Any) -> BentHulls:
    collapse_loads = peak_stresses(hulls) * platings.of_rows("properties.corroded_thickness")
    return BentHulls(1e-3 * girder.axis, 1e-12 * inertia_of(girder, platings), collapse_loads)


class SectionEvaluator:
    """Computes the outputs of a batch of hull sections."""

    def __init__(self, study: Study, safety: Safety) -> None:
        self._study, self._layout = study, section_of(study).layout
        self._hulls = HullBuilder(study)
        self._indices = SectionIndices(study, safety)
        self._is_in_pieces = any(stretch.is_detached for stretch in self._layout.stretches)
        self._surveyor = Surveyor(study) if study.classing or study.has_frames else None
        self.switches = (*section_switches(study), *SAFETY_SWITCHES)

    def __call__(self, columns: Batch) -> Results:
        platings = Platings(self._study, Framings.in_vertical_bending(self._study, columns), columns)
        hulls = self._hulls(platings)
        girder = collapse_of(hulls)
        invalid = ~platings.of_slots("buildable").all(axis=1)
        extrapolated = ~platings.of_slots("in_range").all(axis=1) | self._is_in_pieces
        for field in (girder.rigidity, girder.hogging, girder.sagging):
            field[invalid] = np.nan

        panel_codes = np.empty(len(hulls.sections), np.uint8)  # of each row; 0 is "none"
        panel_codes[platings.rows] = 1 + platings.framings.panel_numbers
        has_planks = any(np.any(plating.panel.construction == EXTRUDED) for plating in platings.of_panels)
        results = _quantities(platings, columns, has_planks) | self._elastic(girder, platings)
        survey = sheared = None
        if "shear" in self._study.modes or self._study.checks_hull_girder:
            sheared = Sheared.of(self._study, platings, hulls, girder, columns)
        if self._surveyor:
            survey = SectionSurvey(self._surveyor, platings, columns, bent(platings, hulls, girder))
            results |= survey.results(sheared)
            results["mass"] = results["mass"] + _sum_of_slots(survey.frame_masses)
            results["cost"] = results["cost"] + _sum_of_slots(survey.frame_costs)
        results |= _ultimate(girder, panel_codes) | _pressure(platings) | self._of_wheels_and_dies(platings, columns)
        results |= self._indices(Bent(platings, hulls, girder, sheared), survey, results, columns)
        status = np.select([invalid, extrapolated], [INVALID, EXTRAPOLATED], OK).astype(np.uint8)
        return with_status(self._study, results, status)

    def _of_wheels_and_dies(self, platings: Platings, columns: Batch) -> Results:
        study, results = self._study, {}
        if any("wheel_load" in keys for keys in study.panels.values()):
            results |= platings.worst_of("wheel")
        if study.has_planks:
            results |= platings.worst_of("die")
            for panel in (panel for panel, keys in study.panels.items() if "spacing" in keys):
                results = with_whole_numbers(results, panel_columns(study, panel, columns))
        return results

    def _elastic(self, girder: Any, platings: Platings) -> Results:
        inertia = inertia_of(girder, platings)
        return {
            "area": 1e-6 * girder.area,
            "neutral_axis": 1e-3 * girder.axis,
            "inertia": 1e-12 * inertia,
            "modulus_deck": 1e-9 * inertia / np.abs(self._layout.high.imag - girder.axis),
            "modulus_keel": 1e-9 * inertia / np.abs(girder.axis - self._layout.low.imag),
            "moment_plastic": girder.plastic_moment / KNM,
        }


def _sum_of_slots(values: Floats) -> Floats:
    """Sum each design's slots from left to right, so that rounding does not depend on the rest of the batch."""
    return np.cumsum(values, axis=1)[:, -1]


def _quantities(platings: Platings, columns: Batch, has_planks: bool) -> Results:
    plating, framing = platings.masses()
    plate_price, stiffener_price = (
        platings.of_slots(f"panel.{part}_material.price") for part in ("plate", "stiffener")
    )
    welding = platings.framings.stiffeners.sum(axis=1) * columns["weld_price"]
    if has_planks:
        welding = _sum_of_slots(platings.framings.stiffeners * welding_price(platings.of_slots("seams").T, columns).T)
    return {
        "mass": _sum_of_slots(plating + framing),
        "cost": _sum_of_slots(plating * plate_price + framing * stiffener_price) + welding,
    }


def _ultimate(girder: Any, panel_codes: Any) -> Results:
    results: Results = {}
    for way in WAYS:
        results[f"moment_{way}"] = getattr(girder, way) / KNM
        results[f"{way}_failure"] = 1 + getattr(girder, f"{way}_by_fracture").astype(np.uint8)
        results[f"{way}_panel"] = panel_codes[getattr(girder, f"{way}_row").astype(np.intp)]
    return results


def _pressure(platings: Platings) -> Results:
    plate, stiffener = platings.of_slots("plate_utilization"), platings.of_slots("stiffener_utilization")
    worst = np.maximum(plate, stiffener)
    panel = platings.framings.panel_numbers[np.arange(len(worst)), worst.argmax(axis=1)]
    return {
        "plate_utilization": plate.max(axis=1),
        "stiffener_utilization": stiffener.max(axis=1),
        "pressure_panel": np.where(worst.max(axis=1) > 0, 1 + panel, 0).astype(np.uint8),
    }
