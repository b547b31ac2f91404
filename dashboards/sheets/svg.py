"""A sheet as SVG.

ezdxf's SVG backend is not used: it turns text into outlines, loses thin plating, and is too slow for the dashboard.
"""

import cmath
import math
import re
from collections.abc import Iterable

from markupsafe import Markup

from ...models.hull.layout.segments import outline
from ..plots.style import HAZ, INK, METAL
from .sheet import Dimension, Outline, Sheet, Text

LETTER_PIXELS = 9.0
_FONT, _HAIRLINE, _THINNEST_PLATE = 12.5, 0.6, 1.6  # px
_CHORD_TURN = math.radians(0.3)  # so that a camber looks round
_ALERT = "#B3400A"


def as_svg(sheet: Sheet, margin: float = 30.0) -> Markup:
    scale, (low, high) = LETTER_PIXELS / sheet.letter, _extent(sheet)

    def placed(point: complex) -> tuple[float, float]:
        return margin + scale * (point.real - low.real), margin + scale * (high.imag - point.imag)

    def line(points: Iterable[complex]) -> str:
        return "M" + "L".join("{:.2f} {:.2f}".format(*placed(point)) for point in points)

    def text(text: Text, turn: float = 0.0) -> Markup:
        x, y = placed(text.at)
        colour = _ALERT if text.is_warning else INK
        place = f"translate({x:.2f} {y:.2f}) rotate({turn:.1f})"
        pattern = '<text y="{}" text-anchor="{}" fill="{}" transform="{}">{}</text>'
        return Markup(pattern).format(LETTER_PIXELS / 2, text.anchor, colour, place, _legal(text.words))

    def stroked(kind: str, path: str, colour: str = INK, width: float = _HAIRLINE, dashes: str = "none") -> Markup:
        pattern = '<path class="{}" d="{}" stroke="{}" stroke-width="{:.2f}" stroke-dasharray="{}" fill="none"/>'
        return Markup(pattern).format(kind, path, colour, width, dashes)

    def filled(kind: str, shapes: list[Outline], colour: str, edge: str) -> Markup:
        path = "".join(f"{line(shape)}Z" for shape in shapes)
        pattern = '<path class="{}" d="{}" fill="{}" stroke="{}" stroke-width="{}"/>'
        return Markup(pattern).format(kind, path, colour, edge, _HAIRLINE)

    def dimension(of: Dimension) -> Markup:
        ends, tick = [of.on_its_line(of.start), of.on_its_line(of.end)], 0.4 * sheet.letter * of.along * (1 + 1j)
        strokes = [ends, [of.start, ends[0]], [of.end, ends[1]], *([end - tick, end + tick] for end in ends)]
        figure = Text(f"{sheet.figure(of.length)} {of.unit}".strip(), _beside(of, sheet.letter), "middle")
        return stroked("dimension", "".join(map(line, strokes))) + text(figure, -math.degrees(cmath.phase(of.along)))

    parts = []
    for guide in sheet.guides:
        parts.append(stroked("guide", line(guide[:2]), dashes="14 3 2 3" if guide.is_dashed else "none"))
    for stiffener in sheet.stiffeners:
        colour = sheet.colours[stiffener.panel]
        parts.append(filled("stiffener", stiffener.outlines(), colour, colour))
    for plate in sheet.plates:
        width = max(scale * plate.thickness, _THINNEST_PLATE)
        parts.append(stroked("plating", line(outline(plate.segments, _CHORD_TURN)), sheet.colours[plate.panel], width))
    parts += [filled("haz", [zone], HAZ, METAL) for zone in sheet.heat_affected_zones]
    for balloon in sheet.balloons:
        pattern = '<circle cx="{:.2f}" cy="{:.2f}" r="{:.1f}" fill="white" stroke="{}" stroke-width="{}"/>'
        parts.append(Markup(pattern).format(*placed(balloon.at), 1.1 * LETTER_PIXELS, INK, _HAIRLINE))
        parts.append(text(Text(balloon.label, balloon.at, "middle")))
    parts += [*map(dimension, sheet.dimensions), *map(text, sheet.texts)]
    width, height = (round(2 * margin + scale * size) for size in ((high - low).real, (high - low).imag))
    return Markup(
        '<svg xmlns="http://www.w3.org/2000/svg" role="img" width="{0}" height="{1}" viewBox="0 0 {0} {1}" '
        'font-family="Helvetica, Arial, sans-serif" font-size="{2}">\n<title>{3}</title>\n'
        '<rect width="{0}" height="{1}" fill="white"/>\n{4}\n</svg>\n'
    ).format(width, height, _FONT, _legal(sheet.title), Markup("\n").join(parts))


def _beside(dimension: Dimension, letter: float) -> complex:
    """The middle of a dimension's figure."""
    return dimension.on_its_line((dimension.start + dimension.end) / 2) + 1j * dimension.along * letter


def _legal(words: str) -> str:
    """Text with spaces for the control characters, which XML cannot hold."""
    return re.sub(r"[\x00-\x1f\ufffe\uffff]", " ", words)


def _extent(sheet: Sheet) -> tuple[complex, complex]:
    points = outline(segment for plate in sheet.plates for segment in plate.segments)
    points += [point for stiffener in sheet.stiffeners for wall in stiffener.outlines() for point in wall]
    points += [point for guide in sheet.guides for point in guide[:2]] + [balloon.at for balloon in sheet.balloons]
    points += [dimension.on_its_line(dimension.start) for dimension in sheet.dimensions]
    points += [_beside(dimension, sheet.letter) for dimension in sheet.dimensions]
    for text in sheet.texts:
        left = text.at - {"start": 0.0, "middle": 0.5, "end": 1.0}[text.anchor] * sheet.width_of(text.words)
        points += [left, left + sheet.width_of(text.words)]
    ys, zs = [point.real for point in points], [point.imag for point in points]
    return complex(min(ys), min(zs)), complex(max(ys), max(zs))
