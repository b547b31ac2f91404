"""Where the plating of a section meets, and which of those joints hold it."""

import cmath
import itertools
import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
import scipy
from numpy.typing import NDArray

from .segments import TOUCHING, Segment, close_pairs
from .strakes import Drawn

KNUCKLE_ANGLE = 30.0  # degrees: a sharper turn is a hard corner (IACS CSR for Bulk Carriers, Ch 5 App 1 [2.1])


class End(NamedTuple):
    """One of the two ends of an edge."""

    edge: int
    is_last: bool

    @property
    def opposite(self) -> "End":
        return End(self.edge, not self.is_last)


class Joints:
    """The drawn segments, cut into edges wherever another touches or crosses them."""

    def __init__(self, drawn: Sequence[Drawn], knuckle_angle: float) -> None:
        self.edges = list(_cut_at_contacts(drawn))
        self._sharpest = math.radians(knuckle_angle) + 1e-6
        ends = [End(edge, is_last) for edge in range(len(self.edges)) for is_last in (False, True)]
        points = [self.leaving(end).start for end in ends]
        tree = scipy.spatial.KDTree([[point.real, point.imag] for point in points])
        joint_of_end = _component_labels(len(ends), tree.query_pairs(TOUCHING, output_type="ndarray"))
        joints: dict[int, list[End]] = {}
        for end, joint in zip(ends, joint_of_end, strict=True):
            joints.setdefault(joint, []).append(end)
        self._others = {end: [other for other in joint if other != end] for joint in joints.values() for end in joint}
        self._body_of_edge = _component_labels(len(joints), joint_of_end.reshape(-1, 2))[joint_of_end[::2]]

    def leaving(self, end: End) -> Segment:
        """The edge's segment, directed away from this end."""
        segment = self.edges[end.edge].segment
        return segment.reversed() if end.is_last else segment

    def is_free(self, end: End) -> bool:
        return not self._others[end]

    def continuation(self, end: End) -> End | None:
        """The end of the edge that carries on, with no support between; None at a support or a free edge."""
        if len(others := self._others[end]) != 1:
            return None
        turn = cmath.phase(-self.leaving(others[0]).heading / self.leaving(end).heading)
        return others[0] if abs(turn) <= self._sharpest else None

    def detached_edges(self) -> set[int]:
        """The edges that are not joined to the longest connected body of plating."""
        lengths = np.bincount(self._body_of_edge, [edge.segment.length for edge in self.edges])
        return set(np.flatnonzero(self._body_of_edge != lengths.argmax()).tolist())


def _component_labels(count: int, links: NDArray[np.integer]) -> NDArray[np.integer]:
    """The number of each node's connected component, in a graph of `count` nodes."""
    graph = scipy.sparse.coo_array((np.ones(len(links)), (links[:, 0], links[:, 1])), shape=(count, count))
    return scipy.sparse.csgraph.connected_components(graph, directed=False)[1]


def _cut_at_contacts(drawn: Sequence[Drawn]) -> Iterator[Drawn]:
    """The segments, cut wherever another touches or crosses them."""
    segments = [piece.segment for piece in drawn]
    contacts: list[list[float]] = [[] for _ in segments]
    for pair in close_pairs(segments, TOUCHING):
        for number, other_number in itertools.permutations(pair):
            segment, other = segments[number], segments[other_number]
            points = [point for point in (other.start, other.end) if segment.distance(point) <= TOUCHING]
            # An end that overshoots by less than the tolerance still only touches.
            ends = other.start, other.end, segment.start, segment.end
            for point in segment.crossings(other):
                if min(abs(point - end) for end in ends) > TOUCHING:
                    points.append(point)
            contacts[number] += map(segment.nearest, points)
    for piece, girths in zip(drawn, contacts, strict=True):
        cuts = [0.0]
        for girth in sorted(girths):
            if cuts[-1] + TOUCHING < girth < piece.segment.length - TOUCHING:
                cuts.append(girth)
        yield from itertools.starmap(piece.cut, itertools.pairwise([*cuts, piece.segment.length]))
