"""The curvature of a bay, from the lines and arcs that it is drawn with."""

import itertools
import math

from .segments import Path, outline

_WINDOWS = 4
_LEAST_QUARTER_RATIO = 0.85  # a quarter of an arc that is drawn in six chords shows 0.89 of its curvature


def bay_curvature(path: Path) -> float:
    """One over the radius of a bay [1/mm], or zero if it has a flat quarter or bends both ways.

    It is the mean curvature, unless a quarter of the bay is much flatter, since a bay buckles where it is flattest.

    >>> from scantling.models.hull.layout.segments import Segment
    >>> round(1 / bay_curvature(Path([Segment(0j, 1 + 0j, 1500.0, 1e-3)])), -1)
    1000.0
    """
    quarters = _curvatures(path, _WINDOWS)
    if min(quarters) * max(quarters) <= 0.0:
        return 0.0
    # Chords hide least of the curvature over the longest window, and the formula holds to half a circle.
    longest = _curvatures(path, math.ceil(abs(sum(quarters)) / _WINDOWS * path.length / math.pi))
    return min(abs(sum(longest)) / len(longest), min(map(abs, quarters)) / _LEAST_QUARTER_RATIO)


def _curvatures(path: Path, windows: int) -> list[float]:
    """The signed curvature of each of `windows` equal lengths of a path."""
    girths = [path.length * i / windows for i in range(windows + 1)]
    return [_curvature_between(path, start, end) for start, end in itertools.pairwise(girths)]


def _curvature_between(path: Path, start: float, end: float) -> float:
    """The curvature κ of the arc with the same length s, and the same area A over its chord, as part of a path.

    It solves A = (θ − sin θ)/(2κ²), where θ = κ·s.
    """
    points = [point - path.at(start) for point in outline(path.between(start, end))]
    area = 0.5 * sum((a.conjugate() * b).imag for a, b in itertools.pairwise(points))
    shallow = turn = 12.0 * area / (end - start) ** 2
    for _ in range(8):
        turn = shallow / (1.0 - turn**2 / 20.0 + turn**4 / 840.0)
    return turn / (end - start) if abs(turn) > 1e-6 else 0.0
