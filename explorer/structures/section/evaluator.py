"""The outputs of a batch of sections, read from its analysis."""

import numpy as np

from ...study.batch import Results
from ...study.study import Study, section_of
from ...variables.outputs import EXTRAPOLATED, INVALID, OK, PANEL_CODE, frame_output
from ...variables.paths import name_in
from ..class_check import with_status
from ..panel_records import panel_columns
from ..planks import with_whole_numbers
from ..safety_indices import SAFETY_SWITCHES, Safety
from .analysis import SectionAnalysis, SectionResult
from .girder import BendingResult
from .indices import KNM, WAYS, SectionIndices
from .panels import PanelResults


def section_switches(study: Study) -> tuple[str, ...]:
    """The inputs that choose which code builds the curves."""
    return "collapse_method", *dict.fromkeys(keys["strength_method"] for keys in study.panels.values())


class SectionEvaluator:
    def __init__(self, study: Study, safety: Safety) -> None:
        self._study, self._layout = study, section_of(study).layout
        self._indices = SectionIndices(study, safety)
        self._is_in_pieces = any(plate_field.is_detached for plate_field in self._layout.plate_fields)
        self.analyse = SectionAnalysis(study)
        self.switches = (*section_switches(study), *SAFETY_SWITCHES)

    def outputs(self, section: SectionResult) -> Results:
        results = {"mass": section.bill.mass, "cost": section.bill.cost} | self._elastic(section.bending)
        results |= _ultimate(section) | _pressure(section) | self._of_wheels_and_dies(section)
        results |= {
            name_in(path, key): values for path, part in section.parts.items() for key, values in part.outputs.items()
        }
        if self._study.has_frames:
            results |= _frames(section)
        if self._study.classification:
            results |= _governing_check(section)
        results |= self._indices(section, results)
        invalid = ~section.panels.of_slots("buildable").all(axis=1)
        extrapolated = ~section.panels.of_slots("in_range").all(axis=1) | self._is_in_pieces
        status = np.select([invalid, extrapolated], [INVALID, EXTRAPOLATED], OK).astype(np.uint8)
        return with_status(self._study, results, status)

    def _of_wheels_and_dies(self, section: SectionResult) -> Results:
        study, results = self._study, {}
        if any("wheel_load" in keys for keys in study.panels.values()):
            results |= _worst_check(section.panels, "wheel")
        if study.has_planks:
            results |= _worst_check(section.panels, "die")
            for panel in (panel for panel, keys in study.panels.items() if "spacing" in keys):
                results = with_whole_numbers(results, panel_columns(study, panel, section.columns))
        return results

    def _elastic(self, bending: BendingResult) -> Results:
        girder, inertia = bending.collapse, bending.inertia
        return {
            "area": 1e-6 * girder.area,
            "neutral_axis": 1e-3 * girder.axis,
            "inertia": 1e-12 * inertia,
            "modulus_deck": 1e-9 * inertia / np.abs(self._layout.high.imag - girder.axis),
            "modulus_keel": 1e-9 * inertia / np.abs(girder.axis - self._layout.low.imag),
            "moment_plastic": girder.plastic_moment / KNM,
        }


def _worst_check(panels: PanelResults, kind: str) -> Results:
    shares, checks = panels.checked_for(kind)
    where, _ = panels.worst(shares)
    return {f"{kind}_utilization": shares[where], f"{kind}_check": checks[where]}


def _ultimate(section: SectionResult) -> Results:
    girder, panels = section.bending.collapse, section.panels
    panel_codes = np.empty(len(section.bending.hulls.sections), PANEL_CODE)  # of each row; 0 is "none"
    panel_codes[panels.rows] = 1 + panels.layouts.panel_numbers
    results: Results = {}
    for way in WAYS:
        results[f"moment_{way}"] = getattr(girder, way) / KNM
        results[f"{way}_failure"] = 1 + getattr(girder, f"{way}_by_fracture").astype(np.uint8)
        results[f"{way}_panel"] = panel_codes[getattr(girder, f"{way}_row").astype(np.intp)]
    return results


def _pressure(section: SectionResult) -> Results:
    plate, stiffener = section.utilizations("plate_utilization"), section.utilizations("stiffener_utilization")
    where, panel = section.panels.worst(worst := np.maximum(plate, stiffener))
    return {
        "plate_utilization": plate.max(axis=1),
        "stiffener_utilization": stiffener.max(axis=1),
        "pressure_panel": np.where(worst[where] > 0, panel, PANEL_CODE(0)),
    }


def _frames(section: SectionResult) -> Results:
    results = {name: section.utilizations(name).max(axis=1) for name in ("frame_utilization", "grillage_utilization")}
    for panel in section.panels.each:
        if (check := section.panel_checks.get(panel.path)) and check.frames:
            results[frame_output(panel.path)] = codes = np.zeros(section.bill.design_count, np.uint16)
            codes[panel.members.where[0]] = check.frames.code
    return results


def _governing_check(section: SectionResult) -> Results:
    shares = section.utilizations("class_utilization")
    where, panel = section.panels.worst(shares)
    share, check = shares[where], section.of_checks(lambda found: found.check)[where]
    for _, its_check, required, offered, its_panel in section.hull_checks:
        is_worse = required / offered > share
        check, panel = np.where(is_worse, its_check, check), np.where(is_worse, its_panel, panel)
        share = np.maximum(share, required / offered)
    return {"class_utilization": share, "class_check": check.astype(np.uint8), "class_panel": panel}
