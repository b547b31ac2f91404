"""A sheet as SVG."""

import cmath
import math
import re
from collections.abc import Iterable

from markupsafe import Markup

from ...models.hull.layout.segments import outline
from .sheet import Dimension, Sheet, Text

_LETTER, _FONT, _MARGIN = 9.0, 12.5, 30.0  # px
_CHORD_TURN = math.radians(0.3)  # so that a camber looks round
_INK, _ALERT = "#1c1c1c", "#B3400A"


def as_svg(sheet: Sheet) -> Markup:
    scale, (low, high) = _LETTER / sheet.letter, _extent(sheet)

    def placed(point: complex) -> tuple[float, float]:
        return round(_MARGIN + scale * (point.real - low.real), 2), round(_MARGIN + scale * (high.imag - point.imag), 2)

    def line(points: Iterable[complex]) -> str:
        return "M" + "L".join("{} {}".format(*placed(point)) for point in points)

    def text(text: Text, turn: float = 0.0) -> Markup:
        x, y = placed(text.at)
        return Markup(
            '<text x="{}" y="{:.2f}" text-anchor="{}" fill="{}" transform="rotate({:.1f} {} {})">{}</text>'
        ).format(x, y + _LETTER / 2, text.anchor, _ALERT if text.is_warning else _INK, turn, x, y, _legal(text.words))

    def thin(kind: str, path: str, dashes: str = "none") -> Markup:
        pattern = '<path class="{}" d="{}" stroke="{}" stroke-width="0.6" stroke-dasharray="{}" fill="none"/>'
        return Markup(pattern).format(kind, path, _INK, dashes)

    def dimension(of: Dimension) -> Markup:
        ends, tick = [of.on_its_line(of.start), of.on_its_line(of.end)], 0.4 * sheet.letter * of.along * (1 + 1j)
        strokes = [ends, [of.start, ends[0]], [of.end, ends[1]], *([end - tick, end + tick] for end in ends)]
        figure = Text(sheet.figure(of.length), sum(ends) / 2 + 1j * of.along * sheet.letter, "middle")
        return thin("dimension", "".join(map(line, strokes))) + text(figure, -math.degrees(cmath.phase(of.along)))

    parts = [thin("guide", line(guide[:2]), "14 3 2 3" if guide.is_dashed else "none") for guide in sheet.guides]
    for stiffener in sheet.stiffeners:
        colour, walls = sheet.colours[stiffener.panel], "".join(f"{line(wall)}Z" for wall in stiffener.outlines())
        parts.append(
            Markup('<path class="stiffener" d="{0}" fill="{1}" stroke="{1}" stroke-width="0.6"/>').format(walls, colour)
        )
    for plate in sheet.plates:
        pattern = '<path class="plating" d="{}" stroke="{}" stroke-width="{:.2f}" fill="none"/>'
        width = max(scale * plate.thickness, 1.6)
        parts.append(
            Markup(pattern).format(line(outline(plate.segments, _CHORD_TURN)), sheet.colours[plate.panel], width)
        )
    for balloon in sheet.balloons:
        pattern = '<circle cx="{}" cy="{}" r="{:.1f}" fill="white" stroke="{}" stroke-width="0.6"/>'
        parts.append(Markup(pattern).format(*placed(balloon.at), 1.1 * _LETTER, _INK))
        parts.append(text(Text(str(balloon.number), balloon.at, "middle")))
    parts += [*map(dimension, sheet.dimensions), *map(text, sheet.texts)]
    width, height = (round(2 * _MARGIN + scale * size) for size in ((high - low).real, (high - low).imag))
    return Markup(
        '<svg xmlns="http://www.w3.org/2000/svg" role="img" width="{0}" height="{1}" viewBox="0 0 {0} {1}" '
        'font-family="Helvetica, Arial, sans-serif" font-size="{2}">\n<title>{3}</title>\n'
        '<rect width="{0}" height="{1}" fill="white"/>\n{4}\n</svg>\n'
    ).format(width, height, _FONT, _legal(sheet.title), Markup("\n").join(parts))


def _legal(words: str) -> str:
    """Text with spaces for the control characters, which XML cannot hold."""
    return re.sub(r"[\x00-\x1f\ufffe\uffff]", " ", words)


def _extent(sheet: Sheet) -> tuple[complex, complex]:
    points = outline(segment for plate in sheet.plates for segment in plate.segments)
    points += [point for stiffener in sheet.stiffeners for wall in stiffener.outlines() for point in wall]
    points += [point for guide in sheet.guides for point in guide[:2]] + [balloon.at for balloon in sheet.balloons]
    points += [dimension.on_its_line(dimension.start) for dimension in sheet.dimensions]
    for text in sheet.texts:
        left = text.at - {"start": 0.0, "middle": 0.5, "end": 1.0}[text.anchor] * sheet.width_of(text.words)
        points += [left, left + sheet.width_of(text.words)]
    ys, zs = [point.real for point in points], [point.imag for point in points]
    return complex(min(ys), min(zs)), complex(max(ys), max(zs))
