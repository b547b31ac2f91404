"""Where the stiffeners of a section stand, for a batch of designs."""

from collections.abc import Mapping

import numpy as np

from ....models.hull.layout.framing import Check, Framing, framing_of
from ....models.hull.layout.plate_fields import PlateField
from ....models.hull.layout.stiffener_spacing import Scantlings, bay_count
from ....models.panels.shapes import SHAPES
from ...study.batch import Batch, Rows, distinct_rows, row_count
from ...study.study import Study, section_of
from ..panel_records import panel_columns


class StiffenerLayouts:
    """The stiffener layouts of a batch of sections, as arrays of [design, slot]. A slot holds one strength check.

    A plate field has as many slots as the most checks in any of its framings. A framing that has fewer is padded
    with its first check, with no girth or stiffeners.
    """

    def __init__(self, study: Study, plate_fields: Mapping[PlateField, int], columns: Batch) -> None:
        """`plate_fields` maps each plate field to the number of copies that it stands for."""
        self.plate_fields, self.design_count = plate_fields, row_count(columns)
        self.of_field = [_distinct_framings(study, plate_field, columns) for plate_field in plate_fields]
        numbers: dict[Check, int] = {}
        slots = []
        for (framings, of_design), copies in zip(self.of_field, plate_fields.values(), strict=True):
            table = np.zeros((3, len(framings), max(len(framing.quantities) for framing in framings)))
            for row, framing in enumerate(framings):
                for slot, (check, (girth, stiffeners)) in enumerate(framing.quantities.items()):
                    table[0, row, slot if slot else slice(None)] = numbers.setdefault(check, len(numbers))
                    table[1:, row, slot] = copies * girth, copies * stiffeners
            slots.append(table[:, np.broadcast_to(of_design, self.design_count)])
        check_numbers, self.girths, self.stiffeners = np.concatenate(slots, axis=2)
        self.checks, self.check_numbers = list(numbers), check_numbers.astype(np.intp)
        self.check_columns = [np.array(field) for field in zip(*self.checks, strict=True)]
        self.first_slots = np.cumsum([0, *(table.shape[2] for table in slots[:-1])])
        panel_numbers = {panel: number for number, panel in enumerate(study.panels)}
        self.panel_numbers = np.array([panel_numbers[check.panel] for check in self.checks])[self.check_numbers]

    @classmethod
    def in_vertical_bending(cls, study: Study, columns: Batch) -> "StiffenerLayouts":
        return cls(study, section_of(study).layout.standing_for_all(), columns)

    @classmethod
    def of_every_field(cls, study: Study, columns: Batch) -> "StiffenerLayouts":
        return cls(study, dict.fromkeys(section_of(study).layout.plate_fields, 1), columns)

    def of_first_design(self) -> list[Framing]:
        return [framings[of_design[0]] for framings, of_design in self.of_field]


def _distinct_framings(study: Study, plate_field: PlateField, columns: Batch) -> tuple[list[Framing], Rows]:
    """The distinct framings of a plate field in a batch, and each design's index into them."""
    asked = {}
    for number, part in enumerate(plate_field.parts):
        names = study.panels[part.panel]
        spacing = columns[names["spacing"]] if part.given is None and "spacing" in names else np.ones(1)
        pressure, span = panel_columns(study, part.panel, columns)["pressure"], columns[names["span"]]
        if len(plate_field.parts) == 1 and part.given is None and all(plate_field.held):
            # Only the count of bays matters here, so that even a continuous axis has few framings.
            spacing, pressure, span = part.end / bay_count(part.end, spacing), np.zeros(1), np.ones(1)
        spacing = np.where(columns[names["stiffener_shape"]] < len(SHAPES), spacing, 0.0)
        asked |= {
            f"{key} {number}": column for key, column in zip(Scantlings._fields, (spacing, pressure, span), strict=True)
        }
    distinct, row_of_design = distinct_rows(asked)
    rows = np.column_stack(np.broadcast_arrays(*distinct.values())).reshape(-1, len(plate_field.parts), 3).tolist()
    numbers: dict[Framing, int] = {}
    of_row = [
        numbers.setdefault(framing_of(plate_field, tuple(map(Scantlings._make, row))), len(numbers)) for row in rows
    ]
    return list(numbers), np.array(of_row)[row_of_design]
