"""A sheet as DXF, in mm at full size, on the layers that `drawing` reads."""

import cmath
import io
import math
import re
from collections.abc import Iterable
from typing import Any

from ezdxf import colors, units, zoom
from ezdxf.enums import TextEntityAlignment
from ezdxf.filemanagement import new

from ...explorer.variables.inputs import STIFFENER_LAYER
from .sheet import Profile, Sheet, Text

# No panel's name starts with an underscore.
_DIMENSIONS, _NOTES = "_DIMENSIONS", "_NOTES"
_STYLE, _AXIS = "SCANTLING", "SCANTLING_AXIS"
_ALIGNMENTS = {
    "start": TextEntityAlignment.MIDDLE_LEFT,
    "middle": TextEntityAlignment.MIDDLE_CENTER,
    "end": TextEntityAlignment.MIDDLE_RIGHT,
}


def as_dxf(sheet: Sheet) -> str:
    document = new("R2010", units=units.MM)
    _add_tables(document, sheet)
    space = document.modelspace()
    for plate in sheet.plates:
        corners = [(*_xy(segment.start), math.tan(segment.turn / 4.0)) for segment in plate.segments]
        attributes = {"layer": plate.panel, "const_width": plate.thickness}
        space.add_lwpolyline([*corners, (*_xy(plate.segments[-1].end), 0.0)], "xyb", dxfattribs=attributes)
    blocks = _add_blocks(document, (stiffener.profile for stiffener in sheet.stiffeners))
    for stiffener in sheet.stiffeners:
        attributes = {
            "layer": f"{STIFFENER_LAYER}-{stiffener.panel}",
            "rotation": math.degrees(cmath.phase(stiffener.up / 1j)),
            "xscale": -1.0 if stiffener.is_mirrored else 1.0,
        }
        space.add_blockref(blocks[stiffener.profile], _xy(stiffener.foot), attributes)
    for dimension in sheet.dimensions:
        base, start, end = map(_xy, (dimension.on_its_line(dimension.start), dimension.start, dimension.end))
        angle = math.degrees(cmath.phase(dimension.along))
        space.add_linear_dim(base, start, end, angle=angle, dimstyle=_STYLE, dxfattribs={"layer": _DIMENSIONS}).render()
    _add_notes(space, sheet)
    zoom.extents(space, 1.1)
    document.write(stream := io.StringIO())
    return stream.getvalue()


def _xy(point: complex) -> tuple[float, float]:
    return point.real, point.imag


def _add_tables(document: Any, sheet: Sheet) -> None:
    layers = sheet.colours | {f"{STIFFENER_LAYER}-{panel}": sheet.colours[panel] for panel in sheet.stiffened_panels}
    for name, colour in (layers | dict.fromkeys((_DIMENSIONS, _NOTES), "#000000")).items():
        if name not in document.layers:  # layer names ignore case
            # Left to its default, black is white on a dark screen.
            document.layers.add(name, true_color=colors.rgb2int(tuple(bytes.fromhex(colour[1:]))) or None)  # pyright: ignore
    letter = sheet.letter
    document.styles.add(_STYLE, font="arial.ttf")
    document.linetypes.add(_AXIS, [2.6 * letter, 1.6 * letter, -0.4 * letter, 0.2 * letter, -0.4 * letter])
    sizes = {"dimtxt": letter, "dimtsz": 0.4 * letter, "dimgap": 0.5 * letter, "dimexo": 0.0, "dimexe": 0.3 * letter}
    figures = {"dimlfac": sheet.factor, "dimdec": sheet.decimals, "dimzin": 8, "dimdsep": ord("."), "dimtad": 1}
    document.dimstyles.add(_STYLE, dxfattribs=sizes | figures | {"dimtxsty": _STYLE, "dimtih": 0, "dimtoh": 0})


def _add_blocks(document: Any, profiles: Iterable[Profile]) -> dict[Profile, str]:
    names = {}
    for number, profile in enumerate(dict.fromkeys(profiles), 1):
        names[profile] = f"{number}_" + re.sub(r"[^\w.+-]", "_", profile.name.replace("×", "x"), flags=re.ASCII)[:60]
        block = document.blocks.new(names[profile])
        for wall in profile.walls:
            block.add_lwpolyline(map(_xy, wall), "xy", close=True)
    return names


def _add_notes(space: Any, sheet: Sheet) -> None:
    for guide in sheet.guides:
        linetype = _AXIS if guide.is_dashed else "BYLAYER"
        space.add_line(_xy(guide.start), _xy(guide.end), {"layer": _NOTES, "linetype": linetype})
    for balloon in sheet.balloons:
        space.add_circle(_xy(balloon.at), 1.1 * sheet.letter, {"layer": _NOTES})
    for text in (*sheet.texts, *(Text(balloon.label, balloon.at, "middle") for balloon in sheet.balloons)):
        attributes = {"layer": _NOTES, "style": _STYLE, "color": colors.RED if text.is_warning else colors.BYLAYER}
        entity = space.add_text(_plain(text.words), height=sheet.letter, dxfattribs=attributes)
        entity.set_placement(_xy(text.at), align=_ALIGNMENTS[text.anchor])


def _plain(words: str) -> str:
    """Text with a space after what CAD programs would read as a control code: ^, %%, %< and \\U+."""
    return re.sub(r"(\^|%(?=[%<])|\\(?=[UM]\+))", r"\1 ", re.sub(r"[\x00-\x1f]", " ", words))
