"""The grid lines of a panel's mesh along x, which runs from a frame, and the welds that cross it."""

import math
from collections.abc import Collection
from typing import NamedTuple

import numpy as np

from ..array_types import Floats
from ..isum.bays import weld_reach
from ..panels.geometry import END_WELD, MID_SPAN_WELD, Panel
from .bricks import from_weld


class Stations(NamedTuple):
    places: Floats
    welds: Collection[int]  # the transverse ones: END_WELD, MID_SPAN_WELD, or both
    spans: int = 1
    has_every_seam: bool = False  # so that each bay is a plank's worst, and not its mean

    def to_weld(self, panel: Panel, x: Floats) -> Floats:
        """The distance to the nearest transverse weld."""
        to_frame = np.abs(x - panel.span * np.rint(x / panel.span))
        distances = {END_WELD: to_frame, MID_SPAN_WELD: panel.span / 2 - to_frame}
        return np.min([np.full_like(x, np.inf), *(distances[weld] for weld in self.welds if weld in distances)], axis=0)

    def seam_share(self, panel: Panel, width: float) -> float:
        """The share of a strip of plate in each spacing, of this width, that lies in the HAZ of a seam."""
        seams = 1.0 if self.has_every_seam else panel.spacing / panel.plank_width
        return min(2 * panel.seam_haz_width * seams / width, 1.0)


def whole_spans(panel: Panel, spans: int, count: int) -> Stations:
    """From mid-span to mid-span, with `count` divisions in half a span and a line at the edge of a weld's HAZ."""
    half = panel.span / 2
    has_haz = weld_reach(panel, END_WELD) or weld_reach(panel, MID_SPAN_WELD)
    from_frame = from_weld(0.0, panel.haz_width, half, count) if has_haz else np.linspace(0, half, count + 1)
    if panel.transverse_weld == MID_SPAN_WELD:
        from_frame = half - from_frame[::-1]
    around = np.concatenate([-from_frame[::-1], from_frame[1:]])
    places = np.concatenate([around, *(around[1:] + panel.span * number for number in range(1, spans))])
    return Stations(places, [int(panel.transverse_weld)], spans)


def half_span(panel: Panel, fineness: float) -> Stations:
    """From a frame, whose weld always softens the panel, to mid-span. They are closest where hinges form."""
    half, is_butted = panel.span / 2, bool(panel.transverse_weld == MID_SPAN_WELD)
    zone = panel.haz_width if 0.01 * half < panel.haz_width < 0.3 * half else 0.05 * half
    inner = zone + (half - zone * (1 + is_butted)) * np.linspace(0, 1, 1 + math.ceil(4.5 * fineness)) ** 1.5
    places = np.concatenate([[0], inner, [half] * is_butted])
    return Stations(places, [END_WELD, int(panel.transverse_weld)], has_every_seam=True)
