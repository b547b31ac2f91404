"""A section as lines that run along the hull, the flat facets between them, and the stiffeners on them.

A line lies at each stiffener, support and free edge, and within wide or curved bare plate. A point is y + iz, in mm.
"""

import itertools
import math
from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from ..array_types import Points
from ..hull.built_section import BuiltSection
from ..hull.layout.framing import Framing, Strip
from ..hull.layout.segments import TOUCHING
from ..panels.geometry import Panel
from .plating import Plates, between_stiffeners, buckling_share, unstiffened

_MOST_TURN = math.radians(10)  # of a facet of bare plate
_FACETS_IN_DEPTH = 6  # of bare plate that is wider than its span

Strain = Callable[[complex], float]
"""Gives the elastic strain at a point, to any scale. Tension is positive."""


class Skin(NamedTuple):
    """One panel's plating in a facet."""

    name: str
    panel: Panel
    girth: float
    plates: Plates
    is_stiffened: bool


class Facet(NamedTuple):
    start: int  # the numbers of its lines
    end: int
    skins: tuple[Skin, ...]

    @property
    def main(self) -> Skin:
        return max(self.skins, key=lambda skin: skin.girth)


class Stiffener(NamedTuple):
    line: int
    normal: complex  # of unit length, from the plate towards its top
    name: str
    panel: Panel


class Outline(NamedTuple):
    places: Points  # [line]
    plate_fields: list[list[Facet]]  # each in order of girth
    stiffeners: list[Stiffener]
    supports: set[int]  # the lines at which plating meets, or turns sharply

    @property
    def facets(self) -> list[Facet]:
        return list(itertools.chain.from_iterable(self.plate_fields))

    def chord(self, facet: Facet) -> complex:
        return self.places[facet.end] - self.places[facet.start]


def _buckling_share(framing: Framing, strip: Strip, strain: Strain) -> float:
    return buckling_share(*(strain(framing.path.at(girth)) for girth in (strip.start, strip.end)))


def _cuts_in_bare_plate(framing: Framing, strip: Strip, panel: Panel, strain: Strain) -> Iterator[float]:
    """The girths of its lines: where a buckle ends, or else evenly, as closely as its curve and its width need."""
    path, width = framing.path, strip.end - strip.start
    segments = list(path.between(strip.start, strip.end))
    turn = sum(abs(piece.turn) for piece in segments)
    turn += sum(abs(np.angle(b.heading / a.heading_at(a.length))) for a, b in itertools.pairwise(segments))
    count = turn / _MOST_TURN
    if width > panel.span:
        count = max(count, _FACETS_IN_DEPTH * width / framing.plate_field.section_size)
    yield from np.linspace(strip.start, strip.end, max(math.ceil(count - 1e-6), 1) + 1)
    if count <= 1 and (share := _buckling_share(framing, strip, strain)) < 0.95:
        is_at_start = strain(path.at(strip.start)) < 0
        yield strip.start + share * width if is_at_start else strip.end - share * width


def _cuts(section: BuiltSection, framing: Framing, strain: Strain) -> list[float]:
    girths = [framing.strips[0].start, framing.strips[-1].end]
    for strip in framing.strips:
        if strip.side:
            girths.append(strip.start)
        elif not strip.check.stiffened:
            girths += _cuts_in_bare_plate(framing, strip, section.panels[strip.check], strain)
    girths.sort()
    return [girths[0], *(girth for before, girth in itertools.pairwise(girths) if girth - before > 4 * TOUCHING)]


def _skins(section: BuiltSection, framing: Framing, start: float, end: float, strain: Strain) -> Iterator[Skin]:
    strips = [strip for strip in framing.strips if min(strip.end, end) - max(strip.start, start) > 1e-6]
    is_compressed = strain(framing.path.at(0.5 * (start + end))) < 0
    for name, group in itertools.groupby(strips, lambda strip: strip.check.panel):
        first, *_, last = 2 * list(group)
        check, panel = first.check, section.panels[first.check]
        if check.stiffened:
            plates = between_stiffeners(panel, round(end - start, 1), is_compressed)
        else:
            plates = unstiffened(panel, check, check.spacing * _buckling_share(framing, first, strain), is_compressed)
        yield Skin(name, panel, min(last.end, end) - max(first.start, start), plates, check.stiffened)


def outline_of(section: BuiltSection, strain: Strain) -> Outline:
    places: list[complex] = []

    def line_at(place: complex) -> int:
        if not places or (gaps := np.abs(np.subtract(places, place))).min() > 4 * TOUCHING:
            places.append(place)
            return len(places) - 1
        return int(gaps.argmin())

    plate_fields, stiffeners, supports = [], [], set()
    for framing in section.framings:
        path, girths = framing.path, _cuts(section, framing, strain)
        lines = [line_at(path.at(girth)) for girth in girths]
        supports |= set(itertools.compress((lines[0], lines[-1]), framing.plate_field.held))
        plate_fields.append(
            [
                Facet(*ends, tuple(_skins(section, framing, *extent, strain)))
                for ends, extent in zip(itertools.pairwise(lines), itertools.pairwise(girths), strict=True)
                if ends[0] != ends[1]
            ]
        )
        for strip in (strip for strip in framing.strips if strip.side):
            line, normal = lines[np.abs(np.subtract(girths, strip.start)).argmin()], 1j * path.heading_at(strip.start)
            stiffeners.append(Stiffener(line, strip.side * normal, strip.check.panel, section.panels[strip.check]))
    return Outline(np.array(places), [facets for facets in plate_fields if facets], stiffeners, supports)
