"""The notes on a sheet: the design's results, and what limits them."""

import textwrap
from collections.abc import Iterable, Iterator

from ...explorer.analysis.active_constraints import broken_limits
from ...explorer.analysis.design_result import DesignResult
from ...explorer.display.class_notes import scope_of_class
from ...explorer.display.us_units import shown_unit_of
from ...explorer.display.wording import describe_class_check, with_unit
from ...explorer.structures.panel_records import single_panel
from ...explorer.study.batch import chosen
from ...models.panels.geometry import EXTRUDED
from ...models.panels.planks import circumscribing_circle
from .sheet import Sheet

_HEADLINE = ("mass", "ultimate_strength", "inertia", "moment_sagging", "moment_hogging", "beta_ultimate", "beta_system")
_LETTERS_IN_A_LINE = 130


def write_notes(design: DesignResult, sheet: Sheet, corner: complex, notes: list[str]) -> None:
    row, outputs = design.row, [design.study.outputs[name] for name in _HEADLINE if name in design.study.outputs]
    results = [[output.label for output in outputs], [with_unit(output, row[output.name]) for output in outputs]]
    corner = sheet.write_table(corner, results, heading_rows=1)
    corner = sheet.write_lines(corner, _wrapped(_alerts(design)), is_warning=True)
    case = [f"The results are {design.case}."] if design.case else []
    notes = [*case, *notes, *_of_planks(design), *_of_frames_and_class(design)]
    sheet.write_lines(corner, _wrapped([*notes, "Scantling is no substitute for class approval."]))


def _of_planks(design: DesignResult) -> Iterator[str]:
    factor = shown_unit_of(design.study, "mm").factor
    for panel, keys in design.study.panels.items():
        record = single_panel(design.study, panel, design.columns)
        if record.construction == EXTRUDED and "spacing" in keys:
            width, circle = (
                f"{factor * size:.4g}"
                for size in (record.plank_width, circumscribing_circle(record, record.plank_width))
            )
            process = chosen(design.study, keys["weld_process"], design.columns)
            place = f" in {panel}" * any(panel)
            yield f"Extruded planks{place}: {width} wide, in a circle of {circle}, with {process} seams."


def _of_frames_and_class(design: DesignResult) -> Iterator[str]:
    study, row = design.study, design.row
    if frames := [f"{panel} {name}".strip() for panel, (name, _) in design.frames.items()]:
        yield f"Frames, which are not drawn: {'; '.join(frames)}."
    if study.classification:
        yield f"The highest class check is {describe_class_check(study, row)}. {scope_of_class(study)}"


def _alerts(design: DesignResult) -> list[str]:
    limit = design.row["limit"]
    alerts = [f"This design is outside its method's range of validity ({limit})."] if limit else []
    broken = [words for words in broken_limits(design.study, design.row) if not (limit and limit in words)]
    return [*alerts, f"This design is ruled out by {'; '.join(broken)}."] if broken else alerts


def _wrapped(sentences: Iterable[str]) -> list[str]:
    return [line for sentence in sentences for line in textwrap.wrap(sentence, _LETTERS_IN_A_LINE)]
