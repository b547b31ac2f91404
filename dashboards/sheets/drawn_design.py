"""The design that a sheet shows: its sizes, and the notes on its results."""

import textwrap
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from ...explorer.analysis.active_constraints import broken_limits
from ...explorer.analysis.design_details import in_weakest_case
from ...explorer.display.class_notes import scope_of_class
from ...explorer.display.wording import describe_class_check, with_unit
from ...explorer.errors import InputError
from ...explorer.evaluation.designs import evaluate_quietly, one_design
from ...explorer.structures.panel_records import single_panel
from ...explorer.study.batch import chosen
from ...explorer.study.study import Study
from ...explorer.variables.outputs import frame_output
from ...models.panels.geometry import EXTRUDED
from ...models.panels.planks import circumscribing_circle
from .sheet import Sheet

_HEADLINE = ("mass", "ultimate_strength", "inertia", "moment_sagging", "moment_hogging", "beta_ultimate", "beta_system")
_LETTERS_IN_A_LINE = 130


class DrawnDesign:
    def __init__(self, study: Study, inputs: Mapping[str, Any]) -> None:
        self.inputs, self._case = in_weakest_case(study, inputs)
        self.study, self.columns = one_design(study, self.inputs)
        self.row = evaluate_quietly(study, **self.inputs).iloc[0]
        if self.row["status"] == "invalid":
            raise InputError(f"{study.source}: this design cannot be built ({self.row['limit']}), so it is not drawn")
        self.length = self.study.inputs[next(iter(self.study.panels.values()))["span"]].declared.shown

    def keys(self, panel: str) -> dict[str, Any]:
        return {key: self.row[name] for key, name in self.study.panels[panel].items() if name in self.row}

    def write_notes(self, sheet: Sheet, corner: complex, notes: list[str]) -> None:
        row, outputs = self.row, [self.study.outputs[name] for name in _HEADLINE if name in self.study.outputs]
        results = [[output.label for output in outputs], [with_unit(output, row[output.name]) for output in outputs]]
        corner = sheet.write_table(corner, results, heading_rows=1)
        corner = sheet.write_lines(corner, _wrapped(self._alerts()), is_warning=True)
        case = [f"The results are {self._case}."] if self._case else []
        sheet.write_lines(
            corner,
            _wrapped(
                [
                    *case,
                    *notes,
                    *self._of_planks(),
                    *self._of_frames_and_class(),
                    "Scantling is no substitute for class approval.",
                ]
            ),
        )

    def _of_planks(self) -> Iterator[str]:
        for panel, keys in self.study.panels.items():
            record = single_panel(self.study, panel, self.columns)
            if record.construction == EXTRUDED and "spacing" in keys:
                width, circle = (
                    f"{self.length.factor * size:.4g}"
                    for size in (record.plank_width, circumscribing_circle(record, record.plank_width))
                )
                process = chosen(self.study, keys["weld_process"], self.columns)
                place = f" in {panel}" * any(panel)
                yield f"Extruded planks{place}: {width} wide, in a circle of {circle}, with {process} seams."

    def _of_frames_and_class(self) -> Iterator[str]:
        study, row = self.study, self.row
        if frames := [
            f"{panel} {row[frame_output(panel)]}".strip()
            for panel, keys in study.panels.items()
            if "frame_profile" in keys
        ]:
            yield f"Frames, which are not drawn: {'; '.join(frames)}."
        if study.classing:
            yield f"The highest class check is {describe_class_check(study, row)}. {scope_of_class(study)}"

    def _alerts(self) -> list[str]:
        limit = self.row["limit"]
        alerts = [f"This design is outside its method's range of validity ({limit})."] if limit else []
        broken = [words for words in broken_limits(self.study, self.row) if not (limit and limit in words)]
        return [*alerts, f"This design is ruled out by {'; '.join(broken)}."] if broken else alerts


def _wrapped(sentences: Iterable[str]) -> list[str]:
    return [line for sentence in sentences for line in textwrap.wrap(sentence, _LETTERS_IN_A_LINE)]
