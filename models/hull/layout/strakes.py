"""Strakes as a designer gives them, and the lines and arcs that they stand for."""

import cmath
import itertools
import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from .segments import TOUCHING, Path, Segment, bounds

SIDES = {"left": 1, "right": -1}
"""Of a strake, going from its first point to its last."""


class Strake(NamedTuple):
    """A run of plating of one panel."""

    panel: str
    points: Sequence[Sequence[float]]  # [y, z] in mm, or [y, z, radius] for a rounded corner
    stiffeners: int | Sequence[float] | None = None  # a count, or girths; None leaves them to the panel's spacing
    name: str = ""  # for messages
    stiffener_side: str = "left"


class Drawn(NamedTuple):
    """One segment of a strake, or its mirror image."""

    segment: Segment
    strake: int  # its position in the study
    girth: float  # along the strake, of the segment's start; an image runs backwards from there
    is_image: bool = False

    def cut(self, start: float, end: float) -> "Drawn":
        return self._replace(segment=self.segment.cut(start, end), girth=self.girth_at(start))

    def girth_at(self, distance: float) -> float:
        return self.girth + (-distance if self.is_image else distance)


class LayoutError(ValueError):
    """A fault in the drawing, with the number of the strake that has it."""

    def __init__(self, strake: int, message: str) -> None:
        super().__init__(message)
        self.strake = strake


def describe_point(point: complex) -> str:
    return f"[{round(point.real, 1) + 0.0:g}, {round(point.imag, 1) + 0.0:g}]"


def describe_strake(strakes: Sequence[Strake], number: int) -> str:
    return strakes[number].name or f"strake {number + 1}"


def path_of(points: Sequence[Sequence[float]]) -> Path:
    """Straight from point to point, with an arc that touches both legs wherever a corner has a radius.

    >>> round(path_of([[0, 0], [3000, 0, 1000], [3000, 2000]]).length)  # 2000 + 1000·π/2 + 1000
    4571
    """
    corners = [complex(*point[:2]) for point in points]
    radii = [point[2] if len(point) > 2 else 0.0 for point in points]
    if radii[0] or radii[-1]:
        raise ValueError("has a radius at an end, where there is no corner to round; join the two strakes' points")
    for start, end in itertools.pairwise(corners):
        if abs(end - start) <= TOUCHING:
            raise ValueError(f"repeats the point {describe_point(start)}; remove one")
    legs = list(itertools.starmap(Segment.between, itertools.pairwise(corners)))
    turns = [0.0, *(cmath.phase(after.heading / before.heading) for before, after in itertools.pairwise(legs)), 0.0]
    setbacks = [radius * math.tan(0.5 * abs(turn)) for radius, turn in zip(radii, turns, strict=True)]
    segments = []
    for number, leg in enumerate(legs):
        start, end = setbacks[number], leg.length - setbacks[number + 1]
        if start > end + TOUCHING:
            place = f"{describe_point(leg.start)} to {describe_point(leg.end)}"
            needed = f"its arcs need {leg.length + start - end:.6g} mm of the {leg.length:.6g} mm from {place}"
            raise ValueError(f"has a radius that does not fit: {needed}; make it smaller")
        segments.append(leg.cut(start, end))
        if radius := radii[number + 1]:
            turn = turns[number + 1]
            segments.append(Segment(leg.at(end), leg.heading, radius * abs(turn), math.copysign(1.0 / radius, turn)))
    if not (segments := [segment for segment in segments if segment.length > TOUCHING]):
        raise ValueError("has no length once its corners are rounded; remove it")
    return Path(segments)


def paths_of(strakes: Sequence[Strake]) -> Iterator[Path]:
    for number, strake in enumerate(strakes):
        try:
            yield path_of(strake.points)
        except ValueError as problem:
            raise LayoutError(number, str(problem)) from None


def drawn_segments(strakes: Sequence[Strake], symmetric: bool) -> Iterator[Drawn]:
    """The segments of the whole section, with their mirror images. One on the centreline has no image."""
    for number, path in enumerate(paths_of(strakes)):
        for segment, girth in zip(path.segments, path.girths, strict=False):
            low, high = bounds([segment])
            if symmetric and low.real < -TOUCHING:
                raise LayoutError(number, "has a negative y in a symmetric section; draw only the half with y ≥ 0")
            yield Drawn(segment, number, girth)
            if symmetric and high.real > TOUCHING:
                yield Drawn(segment.mirrored(), number, girth + segment.length, True)
