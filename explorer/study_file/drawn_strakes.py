"""Puts strakes in the place of a study's `drawing`, as if they had been written in the study."""

import re
from collections.abc import Iterator, Sequence
from pathlib import Path as File
from typing import Any

from ...models.hull.layout.draughting import (
    GAP,
    Finder,
    corners_of,
    inner_sides,
    mirrored_path,
    starboard_parts,
    with_gaps_closed,
)
from ...models.hull.layout.segments import TOUCHING, bounds
from ...models.hull.layout.stiffener_marks import REACH, Mark, Seat, runs_of_one_side, seat_of
from ...models.hull.layout.strakes import describe_point
from ..errors import InputError
from ..files.named_files import Folder, find_file
from ..variables.inputs import DRAWING_KEYS, DRAWING_UNIT
from ..variables.keys import read_keys, refuse_key
from .drawn_plating import DrawnPlating, Line, read_plating
from .key_paths import table_at
from .schema import panel_names


def fill_strakes(document: dict[str, Any], folder: Folder) -> list[str]:
    """Replace the section's `drawing` by the strakes read from it, and return any warnings."""
    section, panels = document["section"], panel_names(document)
    if "strakes" in document:
        raise refuse_key(("section", "drawing"), "takes the place of [[strakes]]; remove one of them")
    if not panels:
        raise refuse_key(("section", "drawing"), "needs a [panels.NAME] table for each layer of plating; add them")
    file, key = find_file(("section", "drawing"), section["drawing"], folder, "a DXF file"), DRAWING_UNIT.name
    unit = read_keys(("section",), section, [DRAWING_UNIT], section)[key] if key in section else None
    drawn = read_plating(file, panels, unit, _stated_layers(section, panels))
    _check_upright(file, drawn.lines, document["panels"])
    if symmetric := section.get("symmetric") is True:
        drawn.lines, drawn.marks = _starboard_lines(file, drawn.lines), _starboard_marks(file, drawn.marks)
    document["section"] = {name: value for name, value in section.items() if name not in DRAWING_KEYS}
    document["strakes"] = list(_strakes(file, drawn, symmetric))
    return drawn.warnings


def _stated_layers(section: dict[str, Any], panels: Sequence[str]) -> dict[str, list[str]]:
    """Each panel's layers as patterns, in which only * and ? are wild."""
    read_keys(("section", "layers"), given := section.get("layers", {}), (), panels)
    stated = {panel: layers if isinstance(layers, list) else [layers] for panel, layers in given.items()}
    if not all(isinstance(layer, str) for layers in stated.values() for layer in layers):
        raise refuse_key(("section", "layers"), "must give the names of layers in quotation marks")
    return {panel: [layer.casefold().replace("[", "[[]") for layer in stated[panel]] for panel in stated}


def _check_upright(file: File, lines: list[Line], panels: dict[str, Any]) -> None:
    """A panel is known for a bottom or a deck by its location, or else by its name."""
    kinds = {line.panel: str(table_at(panels, line.panel).get("location", line.panel)).casefold() for line in lines}
    bottom = [part for line in lines if re.search("bottom|keel|hull", kinds[line.panel]) for part in line.path.segments]
    decks = [part for line in lines if "deck" in kinds[line.panel] for part in line.path.segments]
    low, high = (corner.imag for corner in bounds(part for line in lines for part in line.path.segments))
    ceiling = bounds(decks)[0].imag - GAP if decks else 0.5 * (low + high)
    is_on_end = decks and all(abs(part.heading.imag) > abs(part.heading.real) for part in decks)
    if is_on_end or (bottom and high - low > GAP and bounds(bottom)[0].imag > ceiling):
        fault = "its deck stands on end" if is_on_end else "it is upside down, with the bottom above the rest"
        raise InputError(f"{file}: the section does not stand upright, since {fault}; turn it so that y points up")


def _strakes(file: File, drawn: DrawnPlating, symmetric: bool) -> Iterator[dict[str, Any]]:
    paths = with_gaps_closed([line.path for line in drawn.lines], symmetric)
    panels = [line.panel for line in drawn.lines]
    finder, seats = Finder(paths), list[list[Seat]]([] for _ in paths)
    for mark in drawn.marks:
        if not (seat := seat_of(mark, paths, panels, finder)):
            plating = f"plating of {mark.panel}" if mark.panel else "plating"
            place = f"the stiffener at {describe_point(mark.foot)}"
            drawn.warnings.append(f"{file.name}: left out {place}, since no {plating} is within {REACH:g} mm of it")
        elif any(abs(seat.girth - other.girth) <= GAP for other in seats[seat.path]):
            drawn.warnings.append(
                f"{file.name}: the stiffener at {describe_point(mark.foot)} is drawn twice; one counts"
            )
        else:
            seats[seat.path].append(seat)
    marked = drawn.marked_panels | {panel for panel, on_it in zip(panels, seats, strict=True) if on_it}
    for line, path, on_it, side in zip(drawn.lines, paths, seats, inner_sides(paths, symmetric), strict=True):
        for piece, girths in runs_of_one_side(path, on_it, side):
            given = {"stiffeners": [round(girth, 6) for girth in girths]} if line.panel in marked else {}
            yield {
                "panel": line.panel,
                "points": corners_of(piece),
                "name": line.name,
                "stiffener_side": "left",
            } | given


def _starboard_lines(file: File, lines: list[Line]) -> list[Line]:
    """The starboard half of a symmetric section, of which either half or the whole may be drawn."""
    images = [line._replace(path=mirrored_path(line.path)) for line in lines]
    low, high = bounds(segment for line in lines for segment in line.path.segments)
    if (nearest := max(low.real, -high.real)) > GAP:
        raise InputError(f"{file}: no plating comes within {nearest:.6g} mm of x = 0; put its centreline there")
    if low.real < -GAP and high.real > GAP:
        finder = Finder([image.path for image in images])
        for line in lines:
            for point in (at for segment in line.path.segments for at in (segment.start, segment.middle, segment.end)):
                if all(images[number].panel != line.panel for _, number, _ in finder.near(point, 2.0 * GAP)):
                    raise _asymmetry_error(file, f"the plating of {line.panel} at {describe_point(point)}")
    half = lines if high.real > GAP else images
    return [line._replace(path=part) for line in half for part in starboard_parts(line.path)]


def _starboard_marks(file: File, marks: list[Mark]) -> list[Mark]:
    starboard = [mark for mark in marks if mark.foot.real > TOUCHING]
    port = [mark.mirrored() for mark in marks if mark.foot.real < -TOUCHING]
    for mark in marks if starboard and port else ():
        if abs(mark.foot.real) > TOUCHING and all(abs(mark.mirrored().foot - other.foot) > GAP for other in marks):
            raise _asymmetry_error(file, f"the stiffener at {describe_point(mark.foot)}")
    return (starboard or port) + [mark for mark in marks if abs(mark.foot.real) <= TOUCHING]


def _asymmetry_error(file: File, what: str) -> InputError:
    remedy = "draw only one half, or set symmetric = false"
    return InputError(f"{file}: is drawn to both sides of x = 0, and {what} has no mirror image; {remedy}")
