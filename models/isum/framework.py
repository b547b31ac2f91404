"""What stays elastic in a model of units: the frames, their supports, and the plating's bending across the hull.

All are springs, on sums of the freedoms. Nothing here resists the even stretching of the plating across the hull, so
Poisson's effect is free, and the section has the stiffness of a beam.
"""

import collections
import itertools
import math
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

import numpy as np

from ..array_types import Floats
from ..hull.built_section import Frame
from ..materials.library import POISSON
from ..panels.geometry import bending, corroded_section
from .bays import Bays
from .freedoms import Freedoms, Numbers, Springs
from .outline import Facet, Outline

Member = tuple[int, int, float]
"""A straight beam across the hull: the lines at its ends, and its E·I."""

_RIGID = 25.0  # a support's stiffness, over the 4·N/a that holds a column at its squash load N
# Of the hull's E·I·a over its girth. It keeps the section's shape, and adds ν² of this, 0.1%, to its stiffness.
_SHAPE_KEEPING = 0.01


def _frame_runs(facets: list[Facet]) -> Iterator[tuple[str, list[Facet]]]:
    return ((name, list(run)) for name, run in itertools.groupby(facets, lambda facet: facet.main.name))


def _girths(outline: Outline, run: list[Facet]) -> tuple[Numbers, Floats]:
    """The lines along some facets, and the girth to each."""
    lines = np.array([run[0].start, *(facet.end for facet in run)])
    return lines, np.cumsum([0.0, *(abs(outline.chord(facet)) for facet in run)])


def held_lines(outline: Outline, frames: Mapping[str, Frame]) -> set[int]:
    """Those at which the frames cannot deflect: supports, pillars a `frame_span` apart, and all along rigid frames."""
    held = set(outline.supports)
    for facets in outline.plate_fields:
        whole = _girths(outline, facets)[1][-1]
        for name, run in _frame_runs(facets):
            lines, girths = _girths(outline, run)
            if name not in frames:
                held.update(lines.tolist())
            elif frames[name].span < 0.99 * whole:
                pillars = np.linspace(0, girths[-1], max(math.floor(girths[-1] / frames[name].span + 0.25), 1) + 1)
                held.update(lines[np.abs(girths - pillars[:, None]).argmin(axis=1)].tolist())
    return held


def frame_spans(outline: Outline, held: set[int]) -> Iterator[tuple[Facet, Numbers, Floats]]:
    """For each length of frame between held lines: its first facet, and its `_girths`."""
    for facets in outline.plate_fields:
        cuts = [0, *(number for number, facet in enumerate(facets) if number and facet.start in held), len(facets)]
        yield from ((facets[a], *_girths(outline, facets[a:b])) for a, b in itertools.pairwise(cuts))


def grillage_half_wave(outline: Outline, frames: Mapping[str, Frame], held: set[int]) -> float:
    """The longest half-wave, in spans, in which stiffeners and frames would buckle together: π·(EI/k)^¼ on a bed."""
    longest = 1.0
    for facet, _, girths in frame_spans(outline, held):
        name, panel, *_ = facet.main
        if name in frames and facet.main.is_stiffened:
            stiffener = panel.stiffener_material.elastic_modulus * bending(corroded_section(panel)).inertia
            ratio = stiffener * panel.span / (frames[name].rigidity * panel.spacing)
            longest = max(longest, girths[-1] * ratio**0.25 / panel.span)
    return longest


def _bending(
    outline: Outline, freedoms: Freedoms, members: Iterable[Member], stations: Any, scale: Any = 1.0
) -> Springs:
    """Each member is a rigid bar, with the flexibility of half its length at each end, where it meets others."""
    at_line = collections.defaultdict(list)
    for start, end, rigidity in members:
        chord = outline.places[end] - outline.places[start]
        if start != end:
            for line in (start, end):
                at_line[line].append((start, end, 1j * chord / abs(chord) ** 2, 2 * rigidity / abs(chord)))
    for meeting in at_line.values():
        for pair in itertools.combinations(meeting, 2):
            kink = [
                term
                for sign, (start, end, normal, _) in zip((1, -1), pair, strict=True)
                for line, way in ((start, -sign), (end, sign))
                for term in freedoms.towards(way * normal, line, stations)
            ]
            yield kink, scale * pair[0][3] * pair[1][3] / sum(member[3] for member in meeting)


def _squash_load(facet: Facet) -> float:
    return sum(
        skin.girth * plate.thickness * share * plate.parent.proof
        for skin in facet.skins
        for share, plate in skin.plates
    )


def _normal(outline: Outline, facet: Facet) -> complex:
    return 1j * outline.chord(facet) / abs(outline.chord(facet))


def _ties(outline: Outline, freedoms: Freedoms, bays: Bays, held: set[int]) -> Springs:
    """From one frame to the next, the held lines move as one rigid body."""
    bodies: dict[float, Numbers] = {}
    for facet in outline.facets:
        stations, pitch = bays.frames(facet.main.panel), bays.pitch(facet.main.panel)
        if pitch not in bodies:
            bodies[pitch] = freedoms.add(3, len(stations) - 1)
        normal = _normal(outline, facet)
        for line in held & {facet.start, facet.end}:
            lever = (1j * (outline.places[line] - outline.places.mean()) / normal).real / bays.length
            terms = [*freedoms.towards(normal, line, stations[1:]), *freedoms.towards(-normal, line, stations[:-1])]
            terms += zip(bodies[pitch], (normal.real, normal.imag, lever), strict=True)
            yield terms, 4 * _RIGID * _squash_load(facet) / pitch


def _guides(outline: Outline, freedoms: Freedoms, bays: Bays) -> Springs:
    """A line in bare plate stays straight from frame to frame, since its units have the plate's buckling already."""
    stiff = outline.supports | {stiffener.line for stiffener in outline.stiffeners}
    every = np.arange(len(bays.stations))
    for facet in outline.facets:
        frames, normal = bays.frames(facet.main.panel), _normal(outline, facet)
        place = np.interp(bays.stations, bays.stations[frames], np.arange(len(frames)))
        before = np.minimum(place.astype(np.intp), len(frames) - 2)
        for line in {facet.start, facet.end} - stiff:
            terms = freedoms.towards(-normal, line, every)
            terms += freedoms.towards(normal * (before + 1 - place), line, frames[before])
            terms += freedoms.towards(normal * (place - before), line, frames[before + 1])
            yield terms, _RIGID * _squash_load(facet) / bays.cells.min()


def _plate_rigidity(facet: Facet) -> float:
    plate = facet.main.plates[0][1]
    return plate.parent.modulus * plate.thickness**3 / (12 * (1 - POISSON**2))


def framework(
    outline: Outline, freedoms: Freedoms, bays: Bays, frames: Mapping[str, Frame], held: set[int], rigidity: float
) -> Springs:
    """All the springs. `rigidity` is the hull's E·I."""
    yield from _ties(outline, freedoms, bays, held)
    yield from _guides(outline, freedoms, bays)
    plating = [(facet.start, facet.end, _plate_rigidity(facet)) for facet in outline.facets]
    yield from _bending(outline, freedoms, plating, np.arange(len(bays.stations)), bays.tributaries)

    girth = sum(abs(outline.chord(facet)) for facet in outline.facets)
    real, shape_keeping = collections.defaultdict(list), collections.defaultdict(list)
    for facet in (facet for facet in outline.facets if facet.main.name in frames):
        name, panel, *_ = facet.main
        for station in bays.frames(panel):
            real[station].append((facet.start, facet.end, frames[name].rigidity * bays.pitch(panel) / panel.span))
    for facet, lines, _ in frame_spans(outline, held):
        for station in bays.frames(facet.main.panel) if {lines[0], lines[-1]} <= held else ():
            shape_keeping[station].append(
                (lines[0], lines[-1], _SHAPE_KEEPING * rigidity * bays.pitch(facet.main.panel) / girth)
            )
    for station, members in (*real.items(), *shape_keeping.items()):
        yield from _bending(outline, freedoms, members, station)
