"""One section design with its stiffeners and frames in place, for the models that check it."""

import math

from ....models.class_rules.frames import plated_frame
from ....models.hull.built_section import BuiltSection, Frame
from ....models.records import rows_of
from ...study.batch import Batch
from ...study.study import Study, section_of
from .analysis import SectionAnalysis, analyse_parts
from .layouts import StiffenerLayouts


def built_section(study: Study, columns: Batch) -> BuiltSection:
    """The design must be one that can be built."""
    _, panels = analyse_parts(study, layouts := StiffenerLayouts.of_every_field(study, columns), columns)
    records = [rows_of(result.panel, row) for result in panels.each for row in range(result.count)]
    by_check = {
        layouts.checks[check]: records[row] for check, row in zip(layouts.check_numbers[0], panels.rows[0], strict=True)
    }
    return BuiltSection(layouts.of_first_design(), by_check, _frames(study, columns) if study.has_frames else {})


def _frames(study: Study, columns: Batch) -> dict[str, Frame]:
    frames = {}
    local = SectionAnalysis(study).locally(columns, section_of(study).layout.standing_for_all())
    for path, check in local.panel_checks.items():
        if check.frames:
            frame = check.frames.stock.take(check.frames.place[0])
            inertia = min(plated_frame(frame, check.found, member).inertia for member in range(len(check.frames.place)))
            span = columns[key].item() if (key := study.panels[path].get("frame_span")) else math.inf
            frames[path] = Frame(float(frame["elastic_modulus"] * inertia), span)
    return frames
