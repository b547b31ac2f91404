"""A batch of section designs as the compiled code takes it: pieces, and their load-shortening curves."""

import numpy as np

from ....models.array_types import Floats
from ....models.compiler import fill_rows, over_rows
from ....models.hull.curves.curved_plate import CurvedPlate, raise_to_shell_curves
from ....models.hull.curves.methods import CollapseMethod
from ....models.hull.curves.table import TABLE_SHAPE, Plating
from ....models.hull.curves.tension import PulledPlating, material_curves, tension_curves
from ....models.hull.elements import Hulls, plating_section
from ....models.hull.pieces import Pieces, pieces_of
from ...study.study import Study
from .platings import PanelPlating, Platings


class HullBuilder:
    """Packs a batch's platings into `Hulls`, and fills in their load-shortening curves."""

    def __init__(self, study: Study) -> None:
        self._tension = material_curves(study.materials.values())

    def __call__(self, platings: Platings) -> Hulls:
        framings, pieces = platings.framings, []
        piece_ranges, count = np.empty((framings.design_count, len(framings.stretches), 2), np.int64), 0
        for number, (distinct, of_design) in enumerate(framings.of_stretch):
            pieces += map(pieces_of, distinct)
            ends = count + np.cumsum([0, *(len(framing.width) for framing in pieces[-len(distinct) :])])
            piece_ranges[:, number, 0], piece_ranges[:, number, 1], count = (
                ends[of_design],
                ends[of_design + 1],
                ends[-1],
            )
        counts = [plating.count for plating in platings.of_panels]
        tables = np.ones((sum(counts), *TABLE_SHAPE))
        sections = [
            self._fill(share, plating, platings.method)
            for share, plating in zip(np.split(tables, np.cumsum(counts)[:-1]), platings.of_panels, strict=True)
        ]
        return Hulls(
            Pieces._make(map(np.concatenate, zip(*pieces, strict=True))),
            piece_ranges,
            np.array(list(framings.stretches.values()), dtype=np.float64),
            framings.first_slots.astype(np.int64),
            np.ascontiguousarray(platings.rows, dtype=np.int64),
            np.concatenate(sections),
            tables,
        )

    def _fill(self, tables: Floats, plating: PanelPlating, method: CollapseMethod) -> Floats:
        """Writes one panel's curves into its tables, and returns its sections."""
        record = Plating(plating.panel, plating.stiffened, np.where(plating.buildable, plating.stress, np.nan))  # pyright: ignore
        fill_rows(method.curves, record, tables)
        if plating.curvature.any():
            fill_rows(raise_to_shell_curves, CurvedPlate(plating.panel, plating.curvature), tables)
        codes = plating.inputs["plate_material"], plating.inputs["stiffener_material"]
        fill_rows(tension_curves, PulledPlating(record, *codes), tables, self._tension)  # pyright: ignore
        sections = np.column_stack(over_rows(plating_section, record))
        # The designs that cannot be built still pass through the solver, on harmless numbers.
        tables[~plating.buildable], sections[~plating.buildable] = 1.0, 1.0
        return sections
