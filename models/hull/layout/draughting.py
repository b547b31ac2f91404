"""Prepares a drawing's lines for use as strakes: closes gaps, keeps one half, and finds the stiffeners' side."""

import cmath
import itertools
import math
from collections.abc import Iterator, Sequence

import numpy as np
from numpy.typing import NDArray

from .segments import TOUCHING, Path, Segment, bounds, outline

GAP = 5.0  # mm: a loose end that is this close to other plating is taken to meet it

_FLAT = 0.05  # mm: an arc that rises less above its chord is a line
_FAN = np.exp(1j * np.radians([-71, -47, -23, 1, 23, 47, 71]))
_Points = NDArray[np.complex128]
_CENTRELINE = Segment(-1e7j, 1j, 2e7)


def joined_up(arcs: Sequence[tuple[complex, complex, complex]]) -> list[Segment]:
    """Connected segments, from the start, middle and end of each arc. A very short one merges into its neighbour."""
    segments: list[Segment] = []
    for start, middle, end in arcs:
        turn = 2.0 * cmath.phase((end - middle) / (middle - start)) if abs(end - start) > 4.0 * TOUCHING else 0.0
        start = segments[-1].end if segments else arcs[0][0]
        if (chord := abs(end - start)) > 1.1 * TOUCHING:
            segments.append(Segment.between(start, end, turn if chord * abs(turn) / 8.0 > _FLAT else 0.0))
    return segments


def corners_of(path: Path) -> list[list[float]]:
    """The points of the strake that follows a path. An arc is the rounded corner between its tangents.

    >>> corners_of(Path([Segment.between(0, 1000 + 1000j, math.pi / 2)]))
    [[0.0, 0.0], [1000.0, 0.0, 1000.0], [1000.0, 1000.0]]
    """
    points: list[tuple[float, ...]] = [(path.at(0.0).real, path.at(0.0).imag)]
    for segment in joined_up([(piece.start, piece.middle, piece.end) for piece in _quarters(path)]):
        if segment.curvature:
            radius = 1.0 / abs(segment.curvature)
            corner = segment.start + segment.heading * radius * math.tan(0.5 * abs(segment.turn))
            points.append((corner.real, corner.imag, radius))
        points.append((segment.end.real, segment.end.imag))
    return [[round(number, 8) + 0.0 for number in point] for point in points]


def _quarters(path: Path) -> Iterator[Segment]:
    """The path's segments, with arcs cut into pieces of about a quarter circle at most."""
    return (piece for segment in path.segments for piece in segment.divided(0.51 * math.pi))


class Finder:
    """Finds the paths that pass near a point."""

    def __init__(self, paths: Sequence[Path]) -> None:
        self._segments = [
            (number, girth, segment)
            for number, path in enumerate(paths)
            for girth, segment in zip(path.girths, path.segments, strict=False)
        ]
        self._low, self._high = np.array([bounds([segment]) for *_, segment in self._segments]).T

    def near(self, point: complex, reach: float) -> list[tuple[float, int, float]]:
        """The distance, the path's number and the girth along it, for each segment within reach; nearest first."""
        ahead, behind = self._low - point, point - self._high
        boxed = np.flatnonzero(np.max([ahead.real, ahead.imag, behind.real, behind.imag], axis=0) <= reach)
        found = [
            (segment.distance(point), number, girth + segment.nearest(point))
            for number, girth, segment in map(self._segments.__getitem__, boxed)
        ]
        return sorted(contact for contact in found if contact[0] <= reach)


def with_gaps_closed(paths: Sequence[Path], symmetric: bool) -> list[Path]:
    """The paths, with each loose end moved to another end within `GAP`, or else to plating within `GAP`."""
    paths = list(paths)
    ends = list(itertools.product(range(len(paths)), (False, True)))
    for number, is_last in ends if symmetric else ():
        if 0.0 < abs((point := _end(paths[number], is_last)).real) <= GAP:
            paths[number] = _with_end_at(paths[number], is_last, 1j * point.imag)
    # Moving an end may tilt its line, and so open a gap to a line that ended on it; hence the repeats.
    for is_first_round in (True, False, False):
        finder = Finder(paths)
        for number, is_last in ends:
            point, girth = _end(paths[number], is_last), paths[number].length * is_last
            near = [
                (paths[other], there if other == number else paths[other].nearest(point))
                for _, other, there in finder.near(point, 2.0 * GAP)
                if other != number or abs(there - girth) > 4.0 * GAP
            ]
            targets = [path.at(there) for path, there in near]
            if any(abs(target - point) <= 0.5 * TOUCHING for target in targets):
                continue
            if is_first_round:
                heading = paths[number].heading_at(girth)
                targets = [_corner(point, heading, path, there > 0.5 * path.length) for path, there in near]
            target = min(targets, key=lambda target: abs(target - point), default=math.inf)
            if abs(target - point) <= GAP and not (symmetric and point.real == 0.0 != target.real):
                paths[number] = _with_end_at(paths[number], is_last, target)
    return paths


def _corner(point: complex, heading: complex, other: Path, is_last: bool) -> complex:
    """Where a line and the end of another path would cross if extended; or that end, if they cross beyond `GAP`.

    Meeting at the crossing tilts neither line.
    """
    end, other_heading = _end(other, is_last), other.heading_at(other.length * is_last)
    if abs(sine := (heading / other_heading).imag) < 1e-3:
        return end
    crossing = point + heading * ((end - point) / other_heading).imag / sine
    return crossing if max(abs(crossing - point), abs(crossing - end)) <= GAP else end


def _end(path: Path, is_last: bool) -> complex:
    return path.segments[-1].end if is_last else path.segments[0].start


def _with_end_at(path: Path, is_last: bool, point: complex) -> Path:
    segments = list((reversed_path(path) if is_last else path).segments)
    while len(segments) > 1 and abs(segments[0].end - point) <= 2.0 * GAP:
        del segments[0]
    if abs(segments[0].end - point) <= 2.0 * TOUCHING:
        return path
    moved = Path([Segment.between(point, segments[0].end, segments[0].turn), *segments[1:]])
    return reversed_path(moved) if is_last else moved


def reversed_path(path: Path) -> Path:
    return Path(segment.reversed() for segment in reversed(path.segments))


def mirrored_path(path: Path) -> Path:
    return Path(segment.mirrored() for segment in reversed(path.segments))


def starboard_parts(path: Path) -> Iterator[Path]:
    """The parts of a path that have y ≥ 0."""
    pieces = []
    for segment in path.segments:
        cuts = sorted({0.0, segment.length, *map(segment.nearest, segment.crossings(_CENTRELINE))})
        pieces += [segment.cut(start, end) for start, end in itertools.pairwise(cuts) if end - start > TOUCHING]
    for is_kept, run in itertools.groupby(pieces, lambda piece: bounds([piece])[0].real >= -TOUCHING):
        if is_kept:
            yield Path(run)


def inner_sides(paths: Sequence[Path], symmetric: bool) -> list[int]:
    """For each path, 1 if the inside of the hull is to its left, and -1 if it is to its right.

    The inside is the side from which more rays meet plating. In a tie it is the underside, or else inboard.
    """
    whole = [*paths, *map(mirrored_path, paths if symmetric else ())]
    starts, ends = np.array(outline(segment for path in whole for segment in path.segments)).reshape(-1, 2).T
    middle, sides = complex(starts.mean()).real * (not symmetric), []
    for drawn in paths:
        # The rays are not symmetric, so a line is always taken the same way, whichever it was drawn.
        rise = drawn.at(drawn.length) - drawn.at(0.0)
        way, path = (1, drawn) if (round(rise.imag), round(rise.real)) >= (0, 0) else (-1, reversed_path(drawn))
        girths = np.array([0.19, 0.51, 0.83]) * path.length
        points, lefts = np.array([(path.at(girth), 1j * path.heading_at(girth)) for girth in girths]).T
        left, right = (_ray_hits(points + GAP * side * lefts, side * lefts, starts, ends) for side in (1, -1))
        inboard = (lefts.real * np.sign(middle - points.real)).sum()
        sides.append(way if (left - right, round(-lefts.imag.sum(), 1), inboard) >= (0, 0, 0) else -way)
    return sides


def _ray_hits(origins: _Points, headings: _Points, starts: _Points, ends: _Points) -> int:
    """How many rays, of a fan from each origin, cross a chord."""
    turns, origins = (headings[:, None] * _FAN).ravel().conjugate(), np.repeat(origins, len(_FAN))
    across, offsets = np.column_stack([turns.imag, turns.real]), (origins * turns).imag[:, None]
    is_left = [across @ np.array([points.real, points.imag]) > offsets for points in (starts, ends)]
    rays, chords = np.nonzero(is_left[0] != is_left[1])
    first, last = ((points[chords] - origins[rays]) * turns[rays] for points in (starts, ends))
    is_ahead = (first.conjugate() * last).imag * (last.imag - first.imag) > 0
    return len(np.unique(rays[is_ahead]))
