"""Analyses a batch of sections once. The local stage takes each part alone, and the global stage the hull girder."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from ....models.array_types import Floats
from ....models.hull.elements import Hulls
from ....models.hull.layout.plate_fields import PlateField
from ...study.batch import Batch
from ...study.study import Study, section_of
from ..bill import Bill, PartLines, frame_lines
from ..class_check import ClassCheck, ClassChecker
from ..parts.kinds import PART_KINDS, PartResult
from ..parts.panel import PanelResult
from .class_check import HullCheck, check_hull, check_panels
from .curves import CurveBuilder
from .girder import BendingResult, ShearResult
from .layouts import StiffenerLayouts
from .panels import PanelResults


@dataclass(frozen=True)
class LocalResult:
    columns: Batch
    parts: Mapping[str, PartResult]
    panels: PanelResults
    panel_checks: Mapping[str, ClassCheck]  # of those with a location or frames
    bill: Bill

    def of_checks(self, value_of: Callable[[ClassCheck], Any]) -> Floats:
        """A value of each member's class check, as [design, slot]; 0 in a panel that has none."""
        values = np.zeros(self.panels.rows.shape)
        for panel in self.panels.each:
            if check := self.panel_checks.get(panel.path):
                values[panel.members.where] = value_of(check)
        return values

    def utilizations(self, output: str) -> Floats:
        """An output that is the worst over a section's slots, as [design, slot]."""
        match output.removesuffix("_utilization"):
            case "class":
                return self.of_checks(lambda check: check.utilization)
            case "frame":
                return self.of_checks(lambda check: check.frames.utilization if check.frames else 0.0)
            case "grillage":
                return self.of_checks(lambda check: check.frames.grillage_utilization if check.frames else 0.0)
            case "wheel" | "die" as kind:
                return self.panels.checked_for(kind)[0]
        return self.panels.of_slots(output)


@dataclass(frozen=True)
class SectionResult(LocalResult):
    """All that is known of a batch of sections. Each output, table and drawing is read from it."""

    bending: BendingResult
    shear: ShearResult | None  # if an index or a clause needs it
    hull_checks: list[HullCheck]


class SectionAnalysis:
    def __init__(self, study: Study) -> None:
        self._study, self._layout = study, section_of(study).layout
        self._curves, self._checker = CurveBuilder(study), ClassChecker(study)

    def __call__(self, columns: Batch) -> SectionResult:
        study = self._study
        parts, panels = analyse_parts(study, StiffenerLayouts.in_vertical_bending(study, columns), columns)
        bending, shear = BendingResult.of(panels, self._curves(panels)), None
        if "shear" in study.modes or study.checks_hull_girder:
            whole = (panels, bending.hulls) if self._layout.is_symmetric else self.unfolded(columns)
            shear = ShearResult.of(self._layout, *whole, bending)
        checks, hull_checks = self._panel_checks(panels, bending), []
        if shear and study.checks_hull_girder:
            hull_checks += check_hull(self._checker, bending, shear, columns)
        bill = self._bill(parts, panels, checks)
        return SectionResult(columns, parts, panels, checks, bill, bending, shear, hull_checks)

    def locally(self, columns: Batch, plate_fields: Mapping[PlateField, int]) -> LocalResult:
        """The local stage alone, for some plate fields with their counts of copies."""
        parts, panels = analyse_parts(self._study, StiffenerLayouts(self._study, plate_fields, columns), columns)
        checks = self._panel_checks(panels, None)
        return LocalResult(columns, parts, panels, checks, self._bill(parts, panels, checks))

    def unfolded(self, columns: Batch) -> tuple[PanelResults, Hulls]:
        """Every plate field apart from its mirror image, for bending about any axis."""
        _, panels = analyse_parts(self._study, StiffenerLayouts.of_every_field(self._study, columns), columns)
        return panels, self._curves(panels)

    def _panel_checks(self, panels: PanelResults, bending: BendingResult | None) -> dict[str, ClassCheck]:
        is_checked = self._study.classification or self._study.has_frames
        return check_panels(self._checker, panels, bending) if is_checked else {}

    def _bill(self, parts: Mapping[str, PartResult], panels: PanelResults, checks: Mapping[str, ClassCheck]) -> Bill:
        layouts = panels.layouts
        of_parts = [part.bill(layouts) for part in parts.values()]
        for panel in panels.each:
            if (check := checks.get(panel.path)) and check.frames:
                where, _, inputs, _ = panel.members
                lines = frame_lines(self._study.stock, panel.path, inputs, 1e-3 * layouts.girths[where], check.frames)
                of_parts.append(PartLines(list(lines), where[0]))
        return Bill(of_parts, layouts.design_count)


def analyse_parts(
    study: Study, layouts: StiffenerLayouts, columns: Batch
) -> tuple[dict[str, PartResult], PanelResults]:
    """Each part by its path, and the panels among them."""
    found = {path: PART_KINDS[part.kind].analyse(study, path, columns, layouts) for path, part in study.parts.items()}
    parts = {path: result for path, result in found.items() if result}
    return parts, PanelResults(layouts, (part for part in parts.values() if isinstance(part, PanelResult)))
