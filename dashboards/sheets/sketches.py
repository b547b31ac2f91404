"""The small drawings that stand beside a design's numbers. They need no results, so they take little time."""

import itertools
import string
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from markupsafe import Markup

from ...explorer.structures.panel_records import panel_record
from ...explorer.study.batch import Batch, encoded
from ...explorer.study.study import Study, section_of
from ...models.materials.library import is_steel
from ...models.panels.geometry import Panel, stiffener_haz
from ...models.panels.shapes import is_closed
from ...models.records import rows_of
from ..plots.style import FAILS_FIRST, FAILS_LATER, METAL
from .panel_sheet import dimensioned_panel
from .section_sheet import add_metal
from .sheet import Balloon, Dimension, Outline, Plate, Profile, Sheet, Stiffener
from .svg import LETTER_PIXELS, as_svg

_PANEL_WIDTH, _SECTION_WIDTH, _MARGIN = 420, 356, 12  # px; the widths are of the metal


def panel_letters(study: Study) -> dict[str, str]:
    """A, B, … Z, AA, …: a schedule's rows have the numbers."""
    words = (map("".join, itertools.product(string.ascii_uppercase, repeat=length)) for length in (1, 2))
    return dict(zip(study.panels, itertools.chain(*words), strict=False))


def sketch(study: Study, design: Mapping[str, Any], most_height: int, failing: Sequence[str] = ()) -> Markup:
    """`design` must hold at least the inputs that vary. The `failing` panels are red, and the first is darkest."""
    columns = encoded(study, {name: design.get(name, setting.values[0]) for name, setting in study.inputs.items()})
    if not study.structure.has_named_panels:
        return as_svg(_panel_sketch(study, columns, most_height), _MARGIN)
    if study.lacks_its_rule:
        return outline_sketch(study, most_height)
    sheet = _section_frame(study, most_height)
    for panel in failing:
        sheet.colours[panel] = FAILS_FIRST if panel == failing[0] else FAILS_LATER
    add_metal(sheet, study, columns, {})
    return as_svg(sheet, _MARGIN)


def outline_sketch(study: Study, most_height: int) -> Markup:
    """The plating alone, which is all that is known of a section before it is sized."""
    sheet = _section_frame(study, most_height)
    for plate_field in section_of(study).layout.plate_fields:
        sheet.plates.append(Plate(plate_field.parts[0].panel, list(plate_field.path.segments), 0.0))
    return as_svg(sheet, _MARGIN)


def _panel_sketch(study: Study, columns: Batch, most_height: int) -> Sheet:
    panel, factor = rows_of(panel_record(study, columns), 0), study.inputs["span"].declared.shown.factor
    letter = LETTER_PIXELS * max(2 * panel.spacing / _PANEL_WIDTH, panel.stiffener_height / most_height)
    sheet = dimensioned_panel("Cross-section, to scale", panel, Profile.of(panel), letter, factor)
    sheet.heat_affected_zones = [zone for stiffener in sheet.stiffeners for zone in _zones(panel, stiffener)]
    return sheet


def _zones(panel: Panel, stiffener: Stiffener) -> Iterator[Outline]:
    """The heat-affected zones in the plate and the web, at the foot of each web. Steel has none."""
    haz, down = stiffener_haz(panel), -1j * panel.plate_thickness
    webs = stiffener.outlines()[: 1 + int(is_closed(panel.stiffener_shape))]
    for left, right, top_right, top_left in webs if haz else ():
        if not is_steel(panel.plate_material.elastic_modulus):
            middle = (left + right).real / 2
            start = complex(max(middle - haz, -panel.spacing), left.imag)
            end = complex(min(middle + haz, panel.spacing), left.imag)
            yield start + down, end + down, end, start
        if not is_steel(panel.stiffener_material.elastic_modulus):
            rise = (top_left - left) * min(haz / abs(top_right - right), 1.0)
            yield left, right, right + rise, left + rise


def _section_frame(study: Study, most_height: int) -> Sheet:
    """A sheet with the section's breadth and depth and its panels' letters, but no metal yet."""
    layout, length = section_of(study).layout, study.outputs["neutral_axis"].shown
    low, high = layout.low, layout.high
    letter = LETTER_PIXELS * max((high - low).real / _SECTION_WIDTH, (high - low).imag / most_height)
    sheet = Sheet("Hull section, to scale", letter, 1e-3 * length.factor, 2, dict.fromkeys(study.panels, METAL))
    under, beside = low.imag - 3.2 * letter, high.real + 3.2 * letter
    for start, end, along in (
        (complex(low.real, under), complex(high.real, under), 1),
        (complex(beside, low.imag), complex(beside, high.imag), 1j),
    ):
        sheet.dimensions.append(Dimension(start, end, start, along, length.unit))

    def clearance(place: complex) -> float:
        return min([2.5 * letter, *(abs(place - balloon.at) for balloon in sheet.balloons)])

    # Each letter goes on its panel's longest plating, unless that is too near an earlier letter.
    parts = [(plate_field.path, part) for plate_field in layout.plate_fields for part in plate_field.parts]
    for panel, label in panel_letters(study).items():
        places = [
            path.at(part.start + share * (part.end - part.start))
            for path, part in sorted(parts, key=lambda each: each[1].start - each[1].end)
            if part.panel == panel
            for share in (0.5, 0.3, 0.7)
        ]
        sheet.balloons.append(Balloon(label, max(places, key=clearance)))
    return sheet
