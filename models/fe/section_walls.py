"""A whole section as short, straight pieces of wall on their mid-planes, with their initial deflections.

A point is y + iz, in mm. The deflections are those of a lone panel's mesh, with their signs in turn from bay to bay.
"""

import itertools
import math
from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from ..array_types import Floats
from ..hull.built_section import BuiltSection
from ..hull.layout.framing import Framing, Strip
from ..isum.plate_unit import half_waves
from ..materials.library import Material, is_steel
from ..panels.geometry import EXTRUDED, Panel, corroded_section, stiffener_haz
from ..panels.shapes import SYMMETRIC
from ..panels.welds import seam_factor
from .bricks import WEB_WAVE, divided
from .open_mesh import SLENDER_WEB

Waves = list[tuple[int, complex]]
"""A point's initial deflection: for each number of half-waves in a span, its amplitude and direction."""

_MOST_TURN = math.radians(10)


class Piece(NamedTuple):
    start: complex
    end: complex
    thickness: float
    panel: Panel
    material: Material
    in_haz: bool  # of the welds along the hull
    waves: tuple[Waves, Waves, Waves]  # at its start, its middle and its end
    on_frame: bool = True  # whether a frame holds it
    pressed_from: int = 0  # the side of the pressure: 1 left, -1 right, or 0 for a stiffener


def _odd_waves(panel: Panel, width: float) -> int:
    """The model's ends are planes of symmetry at mid-span, so an even number takes the next, which is weaker."""
    return half_waves(panel.span, min(width, panel.span)) | 1


def _plate_metal(panel: Panel) -> Material:
    """A plank's seams are spread over its width."""
    metal, left = panel.plate_material, seam_factor(panel)
    return metal._replace(
        proof_stress=left * metal.proof_stress, compressive_proof_stress=left * metal.compressive_proof_stress
    )


class _PlateField:
    def __init__(self, section: BuiltSection, framing: Framing, is_compressed: Callable[[complex], bool]) -> None:
        self._section, self._framing, self._path, self._is_compressed = section, framing, framing.path, is_compressed
        self._bars = {strip.start: strip for strip in framing.strips if strip.side}
        self._lines = sorted({framing.strips[0].start, *self._bars, framing.strips[-1].end})
        self._bows = [self._bow(girth) for girth in self._lines]
        if framing.plate_field.is_ring:
            self._bows[-1] = self._bows[0]

    def _normal(self, bar: Strip) -> complex:
        return 1j * bar.side * self._path.heading_at(bar.start)

    def _bow(self, girth: float) -> complex:
        at_support = girth in itertools.compress((self._lines[0], self._lines[-1]), self._framing.plate_field.held)
        if at_support or girth not in self._bars:
            return 0j
        panel = self._section.panels[self._bars[girth].check]
        return panel.stiffener_bow * panel.span * self._normal(self._bars[girth])

    def _panel_at(self, girth: float) -> Panel:
        return self._section.panels[next(s.check for s in self._framing.strips if s.start <= girth < s.end)]

    def _grid(self, start: float, end: float) -> Floats:
        """The girths of a bay's grid lines. They are closer in compression, and one lies on each seam and kink."""
        panel, width = self._panel_at(0.5 * (start + end)), end - start
        haz = 0.0 if is_steel(panel.plate_material.elastic_modulus) else stiffener_haz(panel)
        edge = max(haz, 1.5 * panel.plate_thickness, panel.web_thickness) if haz else 0.0
        is_fine = any(self._is_compressed(self._path.at(girth)) for girth in (start, end))
        turn = sum(abs(piece.turn) for piece in self._path.between(start, end))
        count = 2 * math.ceil(max((2 if is_fine else 1) * max(width / panel.span, 1), 0.5 * turn / _MOST_TURN) - 1e-6)
        fits = 0 < edge < 0.3 * width
        grid = (
            divided([start, start + edge, end - edge, end], [1, count, 1]) if fits else divided([start, end], [count])
        )
        seams = [band.start for band in self._framing.bands if band.check.panel != self._check_before(band.start)]
        for girth in (girth for girth in (*seams, *self._path.girths) if start < girth < end):
            if np.abs(grid - girth).min() > 0.25 * width / count:
                grid = np.sort([*grid, girth])
        return grid

    def _check_before(self, girth: float) -> str:
        return next((s.check.panel for s in self._framing.strips if s.start < girth <= s.end), "")

    def _bay(self, number: int) -> Iterator[Piece]:
        start, end = self._lines[number : number + 2]
        panel, free = self._panel_at(0.5 * (start + end)), self._framing.plate_field.free
        is_loose = [
            is_free and girth == last and girth not in self._bars
            for is_free, girth, last in zip(free, (start, end), (self._lines[0], self._lines[-1]), strict=True)
        ]
        width = (end - start) * (3 if any(is_loose) else 1)
        ripple = (-1) ** number * panel.plate_deflection * min(end - start, panel.span)

        def waves(girth: float) -> Waves:
            phase = np.interp(girth, (start, end), (0.5 * is_loose[0], 1 - 0.5 * is_loose[1]))
            bow = complex(np.interp(girth, self._lines, self._bows))
            return [
                (1, bow),
                (_odd_waves(panel, width), 1j * self._path.heading_at(girth) * ripple * math.sin(math.pi * phase)),
            ]

        for first, last in itertools.pairwise(self._grid(start, end)):
            middle = 0.5 * (first + last)
            panel_here, on_path = self._panel_at(middle), middle % self._framing.plate_field.path.length
            side = next(part.side for part in self._framing.plate_field.parts if on_path <= part.end)
            yield Piece(
                self._path.at(first),
                self._path.at(last),
                corroded_section(panel_here).plate_thickness,
                panel_here,
                _plate_metal(panel_here),
                min(middle - start, end - middle) < stiffener_haz(panel_here),
                (waves(first), waves(middle), waves(last)),
                pressed_from=-side,
            )

    def _stiffener(self, bar: Strip) -> Iterator[Piece]:
        panel, toe, normal = self._section.panels[bar.check], self._path.at(bar.start), self._normal(bar)
        section, sign, metal = corroded_section(panel), (-1) ** self._lines.index(bar.start), panel.stiffener_material
        tip = (
            section.flange_width / 2
            if section.outstands == SYMMETRIC
            else section.flange_width - section.web_thickness / 2
        )
        has_flange, root = tip > 0.55 * section.web_thickness, section.plate_thickness / 2
        top = root + panel.stiffener_height - has_flange * section.flange_thickness / 2
        is_slender = has_flange and section.web_height > SLENDER_WEB * section.web_thickness
        count = _odd_waves(panel, section.web_height if is_slender else panel.spacing)

        def waves(at: complex) -> Waves:
            """`at` is up the web, and then to the left of it."""
            share = min(max((at.real - root) / section.web_height, 0.0), 1.0)
            turn = sign * panel.stiffener_sway * panel.span / panel.stiffener_height
            sway = turn * complex(max(at.real - root, 0), at.imag)
            bulge = sign * WEB_WAVE * section.web_height * (math.sin(math.pi * share) if has_flange else share)
            return [(1, self._bow(bar.start) + 1j * normal * sway), (count, 1j * normal * bulge)]

        def piece(first: complex, last: complex, thickness: float) -> Piece:
            is_web, middle = first.imag == last.imag, 0.5 * (first + last)
            in_haz = is_web and middle.real < root + stiffener_haz(panel)
            along = waves(first), waves(middle), waves(last)
            return Piece(toe + normal * first, toe + normal * last, thickness, panel, metal, in_haz, along, is_web)

        parts = 1 + (self._is_compressed(toe) and section.web_height > 10 * section.web_thickness) + is_slender
        is_softened = panel.construction != EXTRUDED and not is_steel(metal.elastic_modulus)
        if is_softened and 0.02 < panel.haz_width / section.web_height < 0.9:
            heights = divided([0, root + panel.haz_width, top], [1, parts])
        else:
            heights = np.concatenate([[0], divided([root, top], [parts + self._is_compressed(toe)])[1:]])
        yield from (piece(first, last, section.web_thickness) for first, last in itertools.pairwise(heights + 0j))
        for side in ((1, -1) if section.outstands == SYMMETRIC else (-1,)) if has_flange else ():
            yield piece(complex(top), complex(top, side * tip), section.flange_thickness)

    def pieces(self) -> Iterator[Piece]:
        for number in range(len(self._lines) - 1):
            yield from self._bay(number)
        for bar in self._bars.values():
            yield from self._stiffener(bar)


def wall_pieces(section: BuiltSection, is_compressed: Callable[[complex], bool]) -> list[Piece]:
    """Its stiffeners must be open shapes."""
    return [piece for framing in section.framings for piece in _PlateField(section, framing, is_compressed).pieces()]
