"""Where the stiffeners stand on strakes that give their count or their girths."""

import heapq
import itertools
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from .joints import End, Joints
from .segments import TOUCHING
from .strakes import LayoutError, Strake


class _Reach(NamedTuple):
    """A strake between two of its supports or ends."""

    start: float
    end: float
    first_bay: float  # 0.5 where it shares that bay with a strake that has given stiffeners too, and otherwise 1
    last_bay: float

    def pitch(self, count: int) -> float:
        return (self.end - self.start) / max(count - 1 + self.first_bay + self.last_bay, 1e-9)


def given_stiffeners(strakes: Sequence[Strake], joints: Joints) -> dict[int, list[float]]:
    """By edge, its given stiffeners' distances from its start. An edge left to its panel's spacing has no entry."""
    distances: dict[int, list[float]] = {}
    edges_of: dict[tuple[int, bool], list[int]] = {}
    for number, edge in enumerate(joints.edges):
        if strakes[edge.strake].stiffeners is not None:
            edges_of.setdefault((edge.strake, edge.is_image), []).append(number)
            distances[number] = []
    for (strake, is_image), edges in edges_of.items():
        drawn = edges_of[strake, False]
        for girth in _girths(strakes, strake, joints, drawn):
            misses = {number: _distance_and_miss(joints, number, girth) for number in edges}
            number = min(edges, key=lambda number: misses[number][1])
            distance, miss = misses[number]
            is_on_centreline = abs(joints.edges[number].segment.at(distance).real) <= TOUCHING
            if not (is_image and (is_on_centreline or miss > TOUCHING)):
                distances[number].append(distance)
    return distances


def _distance_and_miss(joints: Joints, number: int, girth: float) -> tuple[float, float]:
    """The distance along an edge that is nearest to a girth of its strake, and how far from that girth it is."""
    edge = joints.edges[number]
    distance = min(max(edge.girth - girth if edge.is_image else girth - edge.girth, 0.0), edge.segment.length)
    return distance, abs(edge.girth_at(distance) - girth)


def _girths(strakes: Sequence[Strake], strake: int, joints: Joints, edges: list[int]) -> list[float]:
    """The sorted girths of a strake's given stiffeners. Refuses one past its end, and two at one place."""
    given, length = strakes[strake].stiffeners, sum(joints.edges[edge].segment.length for edge in edges)
    girths = _spread(given, list(_reaches(strakes, joints, edges))) if isinstance(given, int) else sorted(given or ())
    if girths and girths[-1] > length + TOUCHING:
        raise LayoutError(strake, f"has a stiffener at a girth of {girths[-1]:g} mm, and is only {length:.6g} mm long")
    for first, second in itertools.pairwise(girths):
        if second - first <= TOUCHING:
            raise LayoutError(strake, f"has two stiffeners at a girth of {first:.6g} mm; remove one")
    return girths


def _reaches(strakes: Sequence[Strake], joints: Joints, edges: list[int]) -> Iterator[_Reach]:
    def end_bay(end: End) -> float:
        beyond = joints.continuation(end)
        return 0.5 if beyond and strakes[joints.edges[beyond.edge].strake].stiffeners else 1.0

    first = edges[0]
    for edge, following in itertools.zip_longest(edges, edges[1:]):
        if following is None or not joints.continuation(End(edge, True)):
            last = joints.edges[edge]
            girths = joints.edges[first].girth, last.girth_at(last.segment.length)
            yield _Reach(*girths, end_bay(End(first, False)), end_bay(End(edge, True)))
            first = following or 0


def _spread(count: int, reaches: list[_Reach]) -> list[float]:
    """The girths of `count` stiffeners. Each in turn goes to the reach with the widest bays, to keep those least."""
    counts = [0] * len(reaches)
    widest = sorted((-round(reach.pitch(0), 3), number) for number, reach in enumerate(reaches))
    for _ in range(count):
        number = widest[0][1]
        counts[number] += 1
        heapq.heapreplace(widest, (-round(reaches[number].pitch(counts[number]), 3), number))
    return [
        reach.start + (reach.first_bay + i) * reach.pitch(count)
        for reach, count in zip(reaches, counts, strict=True)
        for i in range(count)
    ]
