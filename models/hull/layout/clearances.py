"""Finds plating that is drawn twice: strakes that lie in one another, or side by side with hardly a gap."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from .segments import TOUCHING, Segment, bounds, close_pairs
from .strakes import Drawn, Strake, describe_point, describe_strake, drawn_segments

_NEAR = 50.0  # mm
_PARALLEL, _IN_LINE = 0.1, 1e-3  # rad
# Plates that join at a fine angle also lie close for a way: 29 thicknesses at 2°.
_LONG = 50.0  # thicknesses
_SAMPLES = 16


class Clash(NamedTuple):
    strake: int
    message: str
    is_overlap: bool  # their metal is in one place; otherwise they are only near


@dataclass
class _Alongside:
    """How two strakes lie beside each other, summed over their segments."""

    start: complex
    end: complex
    near: float = 0.0  # mm of length over which they are near each other
    overlapping: float = 0.0  # mm of length over which their metal overlaps
    in_line: bool = False
    gap: float = np.inf


def clashes(strakes: Sequence[Strake], symmetric: bool, thicknesses: Sequence[float]) -> Iterator[Clash]:
    """The strakes that overlap, or run close beside each other. `thicknesses` has each strake's greatest [mm]."""
    drawn = list(drawn_segments(strakes, symmetric))
    low, high = bounds(piece.segment for piece in drawn)
    near = min(_NEAR, 0.02 * abs(high - low))
    lengths = np.bincount(
        [piece.strake for piece in drawn], [piece.segment.length * (not piece.is_image) for piece in drawn]
    )
    pairs: dict[tuple[int, int], _Alongside] = {}
    for numbers in close_pairs([piece.segment for piece in drawn], max(near, *thicknesses)):
        first, second = (drawn[number] for number in numbers)
        if not (first.is_image and second.is_image):
            thickness = 0.5 * (thicknesses[first.strake] + thicknesses[second.strake])
            _add_shared_length(pairs, first, second, thickness, max(near, thickness))
    for (first, second), pair in pairs.items():
        other = "itself" if first == second else describe_strake(strakes, first)
        place = f"between {describe_point(pair.start)} and {describe_point(pair.end)}"
        thickness, most = 0.5 * (thicknesses[first] + thicknesses[second]), 0.9 * min(lengths[[first, second]])
        if pair.in_line or pair.overlapping >= min(_LONG * thickness, max(most, 2.0 * thickness)):
            apart = f", {pair.gap:.3g} mm apart in plate of up to {thickness:g} mm" if pair.gap > TOUCHING else ""
            yield Clash(second, f"overlaps {other} {place}{apart}; draw that plating once", True)
        elif pair.near >= min(0.5 * _LONG * near, max(most, 2.0 * near)):
            yield Clash(second, f"runs {pair.gap:.3g} mm from {other} {place}, and both count", False)


def _add_shared_length(
    pairs: dict[tuple[int, int], _Alongside], first: Drawn, second: Drawn, thickness: float, near: float
) -> None:
    """Add to `pairs` the length over which two segments are close and nearly parallel."""
    girths = [second.segment.nearest(point) for point in (first.segment.start, first.segment.end)]
    shared = second.segment.cut(min(girths), max(girths))
    if shared.length <= TOUCHING:
        return
    gaps, angles = np.array([_gap_and_angle(shared, (i + 0.5) / _SAMPLES, first.segment) for i in range(_SAMPLES)]).T
    if not (is_near := (gaps <= near) & (angles < _PARALLEL)).any():
        return
    pair = pairs.setdefault((first.strake, second.strake), _Alongside(shared.start, shared.end))
    pair.end, pair.gap = pair.end if second.is_image else shared.end, min(pair.gap, gaps.min())
    pair.near += shared.length * is_near.mean()
    pair.overlapping += shared.length * (is_near & (gaps < thickness)).mean()
    pair.in_line |= bool(gaps.max() <= TOUCHING and angles.max() < _IN_LINE)


def _gap_and_angle(segment: Segment, share: float, other: Segment) -> tuple[float, float]:
    point = segment.at(share * segment.length)
    girth = other.nearest(point)
    turn = other.heading_at(girth) / segment.heading_at(share * segment.length)
    return abs(other.at(girth) - point), abs(turn.imag)
