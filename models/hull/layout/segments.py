"""Straight lines and circular arcs in the plane of a section. A point is y + iz, in mm."""

import bisect
import cmath
import itertools
import math
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

TOUCHING = 0.5  # mm: points that are this close are one

_CHORD_TURN = math.radians(3)


class Segment(NamedTuple):
    """A straight line, or a circular arc of half a circle at most."""

    start: complex
    heading: complex  # of unit length, at the start
    length: float
    curvature: float = 0.0  # 1/mm, positive where it turns to the left

    @classmethod
    def between(cls, start: complex, end: complex, turn: float = 0.0) -> "Segment":
        """The line, or the arc that turns through `turn` radians to the left.

        >>> round(Segment.between(0, 1000 + 1000j, math.pi / 2).length, 1)
        1570.8
        """
        chord = abs(end - start)
        length = chord / _sinc(0.5 * turn)
        return cls(start, (end - start) / chord * cmath.rect(1.0, -0.5 * turn), length, turn / length)

    @property
    def end(self) -> complex:
        return self.at(self.length)

    @property
    def middle(self) -> complex:
        return self.at(0.5 * self.length)

    @property
    def turn(self) -> float:
        return self.curvature * self.length

    def at(self, girth: float) -> complex:
        half_turn = 0.5 * self.curvature * girth
        return self.start + self.heading * cmath.rect(girth * _sinc(half_turn), half_turn)

    def heading_at(self, girth: float) -> complex:
        return self.heading * cmath.rect(1.0, self.curvature * girth)

    def cut(self, start: float, end: float) -> "Segment":
        return Segment(self.at(start), self.heading_at(start), end - start, self.curvature)

    def divided(self, most_turn: float = _CHORD_TURN) -> list["Segment"]:
        """Equal pieces that each turn by `most_turn` radians at most; by default, nearly straight ones."""
        count = max(math.ceil(abs(self.turn) / most_turn - 1e-9), 1)
        return [self.cut(self.length * i / count, self.length * (i + 1) / count) for i in range(count)]

    def reversed(self) -> "Segment":
        return Segment(self.end, -self.heading_at(self.length), self.length, -self.curvature)

    def mirrored(self) -> "Segment":
        """Its image about y = 0, reversed, so that what stood to its left still does."""
        return Segment(-self.end.conjugate(), self.heading_at(self.length).conjugate(), self.length, self.curvature)

    def nearest(self, point: complex) -> float:
        """The girth at which it comes closest to a point."""
        half = 0.5 * self.length
        local, curvature = (point - self.at(half)) / self.heading_at(half), self.curvature
        ahead = (
            math.atan2(curvature * local.real, 1.0 - curvature * local.imag) / curvature if curvature else local.real
        )
        return half + min(max(ahead, -half), half)

    def distance(self, point: complex) -> float:
        return abs(self.at(self.nearest(point)) - point)

    def crossings(self, other: "Segment") -> Iterator[complex]:
        """The points at which the two pass through each other."""
        # Seen from the middle of this one, its circle is κ|p|²/2 = Im p, and the other's is
        # p = (q + e·u)/(1 − iκ'u/2). That leaves a quadratic in u, which holds for lines as well.
        ours, theirs, frame = self.curvature, other.curvature, self.heading_at(0.5 * self.length)
        q = (other.middle - self.middle) / frame
        e = other.heading_at(0.5 * other.length) / frame - 0.5j * theirs * q
        a = 0.5 * (ours * abs(e) ** 2 - theirs * e.real)
        b = ours * (q.conjugate() * e).real - e.imag - 0.5 * theirs * q.real
        c = 0.5 * ours * abs(q) ** 2 - q.imag
        if (discriminant := b * b - 4.0 * a * c) < 1e-12:  # apart, or tangent
            return
        root = -0.5 * (b + math.copysign(math.sqrt(discriminant), b))
        for u in (c / root, *([root / a] if a else [])):
            point = self.middle + frame * (q + e * u) / (1.0 - 0.5j * theirs * u)
            if max(self.distance(point), other.distance(point)) < 1e-3:
                yield point


def _sinc(angle: float) -> float:
    return math.sin(angle) / angle if angle else 1.0


class Path:
    """Segments that follow one another. A girth is a distance along them from the start."""

    def __init__(self, segments: Iterable[Segment]) -> None:
        self.segments = tuple(segments)
        self.girths = [0.0, *itertools.accumulate(segment.length for segment in self.segments)]
        self.length = self.girths[-1]

    def _number_at(self, girth: float) -> int:
        return min(max(bisect.bisect_right(self.girths, girth) - 1, 0), len(self.segments) - 1)

    def at(self, girth: float) -> complex:
        number = self._number_at(girth)
        return self.segments[number].at(girth - self.girths[number])

    def heading_at(self, girth: float) -> complex:
        """The unit tangent at a girth. At a kink it bisects the two headings."""
        numbers = self._number_at(girth - TOUCHING), self._number_at(girth + TOUCHING)
        before, after = (self.segments[number].heading_at(girth - self.girths[number]) for number in numbers)
        return before * cmath.sqrt(after / before)

    def between(self, start: float, end: float) -> Iterator[Segment]:
        for number in range(self._number_at(start), self._number_at(end) + 1):
            first, last = self.girths[number : number + 2]
            if min(end, last) - max(start, first) > 1e-9:
                yield self.segments[number].cut(max(start, first) - first, min(end, last) - first)

    def nearest(self, point: complex) -> float:
        number = min(range(len(self.segments)), key=lambda i: self.segments[i].distance(point))
        return self.girths[number] + self.segments[number].nearest(point)


def outline(segments: Iterable[Segment], most_turn: float = _CHORD_TURN) -> list[complex]:
    """Points along segments, close enough on arcs to draw or to measure them by."""
    return [point for segment in segments for piece in segment.divided(most_turn) for point in (piece.start, piece.end)]


def bounds(segments: Iterable[Segment]) -> tuple[complex, complex]:
    """The lower left and the upper right corner of the box around some segments."""
    points = []
    for segment in segments:
        points += [segment.start, segment.end]
        if segment.curvature:  # an arc reaches furthest where it faces along an axis
            centre = segment.start + 1j * segment.heading / segment.curvature
            points += [segment.at(segment.nearest(centre + way / segment.curvature)) for way in (1, -1, 1j, -1j)]
    ys, zs = [point.real for point in points], [point.imag for point in points]
    return complex(min(ys), min(zs)), complex(max(ys), max(zs))


def close_pairs(segments: Sequence[Segment], gap: float) -> Iterator[tuple[int, int]]:
    """The numbers, lower first, of each two segments that may come within a gap of each other."""
    low, high = np.array([bounds([segment]) for segment in segments]).T
    for first in range(len(segments) - 1):
        ahead, behind = low[first + 1 :] - high[first], low[first] - high[first + 1 :]
        apart = np.max([ahead.real, ahead.imag, behind.real, behind.imag], axis=0)
        yield from ((first, first + 1 + int(later)) for later in np.flatnonzero(apart <= gap))
