"""A hull section as an SVG drawing, to scale."""

import itertools
import string
from collections.abc import Iterable, Mapping
from typing import Any

from markupsafe import Markup

from ...explorer.structures.panel_records import single_panel
from ...explorer.structures.section.framings import Framings
from ...explorer.study.batch import encoded
from ...explorer.study.study import Study, section_of
from ...models.hull.layout.segments import outline
from ...models.panels.geometry import Panel, cell_of
from ...models.panels.shapes import is_closed
from .style import FAILS_FIRST, FAILS_LATER, INK, METAL

_WIDTH, _MARGIN, _LETTER_RADIUS = 460, 26, 8  # px


def panel_letters(study: Study) -> dict[str, str]:
    """A, B, … Z, AA, …: a schedule's rows have the numbers."""
    words = (map("".join, itertools.product(string.ascii_uppercase, repeat=length)) for length in (1, 2))
    return dict(zip(study.panels, itertools.chain(*words), strict=False))


def panel_colours(study: Study, failing: list[str] | None) -> dict[str, str]:
    """A colour for each panel: by its order of failure, if `failing` is given."""
    order = itertools.chain([FAILS_FIRST], itertools.repeat(FAILS_LATER))
    return dict.fromkeys(study.panels, METAL) | dict(zip(failing or (), order, strict=False))


class _Canvas:
    """Takes points as y + iz in mm. Nothing that is drawn on it comes from a user's text."""

    def __init__(self, study: Study, most_height: int) -> None:
        self._study, self._layout = study, section_of(study).layout
        size = self._layout.high - self._layout.low
        self._scale = min((_WIDTH - 4 * _MARGIN) / max(size.real, 1.0), most_height / max(size.imag, 1.0))
        self._height, self._parts = 2 * _MARGIN + self._scale * size.imag, []

    def _placed(self, point: complex) -> complex:
        low, high = self._layout.low, self._layout.high
        offset = self._scale * (point - complex(0.5 * (low + high).real, high.imag))
        return complex(_WIDTH / 2, 0.6 * _MARGIN) + offset.conjugate()

    def draw(self, kind: str, lines: Iterable[Iterable[complex]], colour: str, width: float = 1.0) -> None:
        strokes = ("M" + "L".join(f"{at.real:.1f} {at.imag:.1f}" for at in map(self._placed, line)) for line in lines)
        self._parts.append(f'<path class="{kind}" d="{"".join(strokes)}" stroke="{colour}" stroke-width="{width}"/>')

    def _write(self, at: complex, words: str, anchor: str = "middle") -> None:
        self._parts.append(
            f'<text x="{at.real:.1f}" y="{at.imag + 4:.1f}" text-anchor="{anchor}" fill="{INK}">{words}</text>'
        )

    def _letter_panels(self) -> None:
        """Each on its longest plating, as far from the letters before it as will keep them apart."""
        taken: list[complex] = []
        parts = [(stretch.path, part) for stretch in self._layout.stretches for part in stretch.parts]
        for panel, letter in panel_letters(self._study).items():
            places = [
                self._placed(path.at(part.start + share * (part.end - part.start)))
                for path, part in sorted(parts, key=lambda each: each[1].start - each[1].end)
                if part.panel == panel
                for share in (0.5, 0.3, 0.7)
            ]
            at = max(places, key=lambda place: min([2.5 * _LETTER_RADIUS, *(abs(place - other) for other in taken)]))
            circle = f'cx="{at.real:.1f}" cy="{at.imag:.1f}" r="{_LETTER_RADIUS}"'
            self._parts.append(f'<circle {circle} fill="white" stroke="{INK}" stroke-width="0.7"/>')
            self._write(at, letter)
            taken.append(at)

    def _dimension(self) -> None:
        low, high, length = self._layout.low, self._layout.high, self._study.outputs["neutral_axis"].shown
        size, gap = 1e-3 * length.factor * (high - low), 13 / self._scale
        under = [complex(y, low.imag - gap) for y in (low.real, high.real)]
        beside = [complex(high.real + gap, z) for z in (low.imag, high.imag)]
        ticks = [[end - 0.2 * gap * (1 + 1j), end + 0.2 * gap * (1 + 1j)] for end in (*under, *beside)]
        self.draw("dimension", [under, beside, *ticks], INK, 0.6)
        self._write(self._placed(sum(under) / 2) + 10j, f"{size.real:.3g} {length.unit}")
        self._write(self._placed(sum(beside) / 2) + 3, f"{size.imag:.3g} {length.unit}", "start")

    def finished(self) -> Markup:
        self._dimension()
        self._letter_panels()
        return Markup(
            f'<svg class="cross-section" role="img" aria-label="Hull section, to scale" '
            f'style="width:100%;max-width:{_WIDTH}px;font:12px sans-serif;overflow:visible" '
            f'viewBox="0 0 {_WIDTH} {self._height:.0f}" fill="none">{"".join(self._parts)}</svg>'
        )


def _web_lines(panel: Panel) -> list[complex]:
    """One stroke for a stiffener: its web, or round its cell."""
    top = 1j * panel.stiffener_height
    if not is_closed(panel.stiffener_shape):
        return [0j, top]
    foot, crown = 0.5 * cell_of(panel).inner_bay, 0.5 * cell_of(panel).flange_bay
    return [-foot, top - crown, top + crown, foot]


def outline_drawing(study: Study, most_height: int) -> Markup:
    """Draw the plating alone, which is all that is known of a section before it is sized."""
    canvas = _Canvas(study, most_height)
    canvas.draw(
        "plating", (outline(stretch.path.segments) for stretch in section_of(study).layout.stretches), METAL, 2.5
    )
    return canvas.finished()


def section_drawing(study: Study, design: Mapping[str, Any], colours: Mapping[str, str], most_height: int) -> Markup:
    """Draw the plating and the stiffeners' webs. `design` must hold at least the inputs that vary."""
    canvas = _Canvas(study, most_height)
    columns = encoded(study, {name: design.get(name, setting.values[0]) for name, setting in study.inputs.items()})
    for framing in Framings.of_every_stretch(study, columns).of_first_design():
        for band in framing.bands:
            colour, path = colours[band.check.panel], framing.path
            if plating := outline(path.between(band.start, band.end)):
                canvas.draw("plating", [plating], colour, 2.0)
            if band.stiffeners:
                webs = _web_lines(single_panel(study, band.check.panel, columns)._replace(spacing=band.check.spacing))
                feet = ((path.at(girth), side * path.heading_at(girth)) for girth, side in band.stiffeners)
                canvas.draw("stiffeners", ([foot + along * point for point in webs] for foot, along in feet), colour)
    return canvas.finished()
