"""A vessel's particulars as the underside of one section shows them. In m and degrees, from the base line up."""

import itertools
import math
from collections.abc import Iterable

import numpy as np
from numpy.typing import NDArray

from .layout.segments import Segment, outline

_STRIPS = 8000
_STEP = 0.02  # of the depth; a lower one, as at a spray rail, does not end the bottom
_CHINE_SLOPE = math.tan(math.radians(50))  # ISO 12215-5 puts a round bilge's chine where the shell is this steep


class SectionLines:
    """The section cut into upright strips, each with the height of its lowest plating."""

    def __init__(self, segments: Iterable[Segment]) -> None:
        chords = 1e-3 * np.array(outline(segments)).reshape(-1, 2)
        chords -= 1j * chords.imag.min()
        self.top = float(chords.imag.max())
        edges, self._strip = np.linspace(chords.real.min(), chords.real.max(), _STRIPS + 1, retstep=True)
        self._y = 0.5 * (edges[1:] + edges[:-1])
        self._z, self._slopes = np.full(_STRIPS, np.inf), np.zeros(_STRIPS)
        for start, end in chords[chords[:, 0].real != chords[:, 1].real]:
            crossed = np.arange(*np.searchsorted(self._y, sorted((start.real, end.real))))
            slope = (end - start).imag / (end - start).real
            heights = start.imag + slope * (self._y[crossed] - start.real)
            is_lower = heights < self._z[crossed]
            self._z[crossed[is_lower]], self._slopes[crossed[is_lower]] = heights[is_lower], abs(slope)

    def breadth_at(self, height: float) -> float:
        """Summed over the hulls."""
        return float(self._strip * np.count_nonzero(self._z <= height))

    def area_below(self, height: float) -> float:
        return float(self._strip * np.maximum(height - self._z, 0.0).sum())

    def draught_for(self, area: float) -> float:
        """The height below which the section has an area, in m²; or its top."""
        heights = np.linspace(0.0, self.top, 201)
        return float(np.interp(area, [self.area_below(height) for height in heights], heights))

    def hulls_at(self, height: float) -> int:
        return int(np.count_nonzero(np.diff(self._z <= height, prepend=False)) + 1) // 2

    def greatest_breadth(self, draught: float) -> float:
        """Of a catamaran, without the wet deck between its hulls."""
        decks = [run for run in self._flat_runs() if self._z[run].min() >= draught]
        between = [run for run in decks if run.start <= _STRIPS // 2 <= run.stop and self.hulls_at(draught) == 2]
        return self.breadth_at(self.top) - float(self._strip * sum(run.stop - run.start for run in between))

    def _flat_runs(self) -> list[slice]:
        """The strips of each run of plating that is flatter than a chine, and has no upright step."""
        is_flat = self._slopes <= _CHINE_SLOPE
        steps = np.abs(np.diff(np.minimum(self._z, self.top), prepend=np.inf, append=np.inf))
        ends = np.flatnonzero(np.diff(is_flat, prepend=False, append=False) | (steps > _STEP * self.top))
        return [slice(start, end) for start, end in itertools.pairwise(ends) if is_flat[start]]

    def _bottom(self, draught: float) -> NDArray[np.bool_]:
        is_bottom = np.zeros(_STRIPS, bool)
        for run in self._flat_runs():
            is_bottom[run] = self._z[run].min() < draught
        return is_bottom if is_bottom.any() else self._z <= max(draught, self._z.min())

    def chine_breadth(self, draught: float) -> float:
        return float(self._strip * np.count_nonzero(self._bottom(draught)))

    def deadrise(self, draught: float) -> float:
        """The median slope of the bottom, so that a flat keel, a chine's flat or a round bilge does not count."""
        return math.degrees(math.atan(np.median(self._slopes[self._bottom(draught)])))

    def hull_spacing(self, draught: float) -> float:
        """Between the middles of a catamaran's two bottoms."""
        return 2 * float(np.abs(self._y - self._y.mean())[self._bottom(draught)].mean())
