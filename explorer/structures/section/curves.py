"""A batch of section designs as the compiled code takes it: pieces, and their load-shortening curves."""

from collections.abc import Callable
from typing import Any

import numpy as np

from ....models.array_types import Floats
from ....models.compiler import fill_rows, over_rows
from ....models.distinct import distinct
from ....models.hull.curves.curved_plate import CurvedPlate, raise_to_shell_curves
from ....models.hull.curves.panel_strength import (
    peak_at_corner,
    peak_between_supports,
    peaked_curve,
)
from ....models.hull.curves.table import (
    AT_CORNER,
    BETWEEN_SUPPORTS,
    COMPRESSION,
    TABLE_SHAPE,
    TABLE_SIZE,
    TENSION,
    Plating,
)
from ....models.hull.curves.tension import (
    WORK_SHAPE,
    PulledPlating,
    material_curves,
    springs_at_corner,
    springs_between_supports,
    springs_in_series,
)
from ....models.hull.elements import Hulls, plating_section
from ....models.hull.pieces import Pieces, pieces_of
from ...study.study import Study
from ..parts.panel import PanelResult
from .panels import PanelResults


class CurveBuilder:
    """Packs a batch's panels into `Hulls`, and fills in their load-shortening curves."""

    def __init__(self, study: Study) -> None:
        self._tension = material_curves(study.stock.materials.values())

    def __call__(self, panels: PanelResults) -> Hulls:
        layouts, pieces = panels.layouts, []
        piece_ranges, count = np.empty((layouts.design_count, len(layouts.plate_fields), 2), np.int64), 0
        for number, (alike, of_design) in enumerate(layouts.of_field):
            pieces += map(pieces_of, alike)
            ends = count + np.cumsum([0, *(len(framing.width) for framing in pieces[-len(alike) :])])
            piece_ranges[:, number, 0], piece_ranges[:, number, 1] = ends[of_design], ends[of_design + 1]
            count = ends[-1]
        counts = [panel.count for panel in panels.each]
        tables = np.empty((sum(counts), *TABLE_SHAPE))
        sections = [
            self._fill(share, panel)
            for share, panel in zip(np.split(tables, np.cumsum(counts)[:-1]), panels.each, strict=True)
        ]
        return Hulls(
            Pieces._make(map(np.concatenate, zip(*pieces, strict=True))),
            piece_ranges,
            np.array(list(layouts.plate_fields.values()), dtype=np.float64),
            layouts.first_slots.astype(np.int64),
            np.ascontiguousarray(panels.rows, dtype=np.int64),
            np.concatenate(sections),
            tables,
        )

    def _fill(self, tables: Floats, result: PanelResult) -> Floats:
        """Writes one panel's curves into its tables, and returns its sections."""
        strength = np.where(result.buildable, result.stress, np.nan)
        record = Plating(result.panel, result.stiffened, strength)  # pyright: ignore
        if result.curves is None:
            for place, peak_of in ((BETWEEN_SUPPORTS, peak_between_supports), (AT_CORNER, peak_at_corner)):
                tables[:, place, COMPRESSION] = _each_once(peaked_curve, over_rows(peak_of, record))
        else:
            tables[:] = result.curves
        if result.curvature.any():
            fill_rows(raise_to_shell_curves, CurvedPlate(result.panel, result.curvature), tables)
        pulled = PulledPlating(record, result.inputs["plate_material"], result.inputs["stiffener_material"])  # pyright: ignore
        for place, springs_of in ((BETWEEN_SUPPORTS, springs_between_supports), (AT_CORNER, springs_at_corner)):
            springs = over_rows(springs_of, pulled)
            tables[:, place, TENSION] = _each_once(springs_in_series, springs, self._tension, np.empty(WORK_SHAPE))
        sections = np.column_stack(over_rows(plating_section, record))
        # The designs that cannot be built still pass through the solver, on harmless numbers.
        tables[~result.buildable], sections[~result.buildable] = 1.0, 1.0
        return sections


def _each_once(curve: Callable[..., None], record: Any, *shared: Any) -> Floats:
    """A table for each row of a record. Rows that are alike, as the corners of like plates are, share the work."""
    firsts, groups = distinct(list(record))
    tables = np.empty((len(firsts), TABLE_SIZE))
    fill_rows(curve, record._make(field[firsts] for field in record), tables, *shared)
    return tables if len(firsts) == len(groups) else tables[groups]
