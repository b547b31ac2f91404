"""What a DXF file shows of a section: lines of plating and marks for stiffeners, in mm and by panel."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path as File
from typing import NamedTuple

from ezdxf.math import BoundingBox, Vec3

from ...models.hull.layout.draughting import GAP, joined_up
from ...models.hull.layout.segments import Path
from ...models.hull.layout.stiffener_marks import Mark
from ...models.hull.layout.strakes import describe_point
from ..errors import InputError, quote
from ..files.dxf import MOST_ARCS, Dxf, Entity, read_dxf
from ..variables.inputs import DRAWING_UNITS, STIFFENER_LAYER

_UNIT_OF_CODE = {1: "in", 2: "ft", 4: "mm", 5: "cm", 6: "m", 14: "dm", 21: "ft"}  # $INSUNITS
_SMALLEST, _LARGE, _LARGEST = 100, 70_000, 200_000  # mm across
_FURTHEST, _MOST_NAMED = 1e12, 8


class Line(NamedTuple):
    panel: str
    name: str
    path: Path


@dataclass
class DrawnPlating:
    lines: list[Line] = field(default_factory=list)
    marks: list[Mark] = field(default_factory=list)
    marked_panels: set[str] = field(default_factory=set)  # those with a stiffener layer of their own
    doubts: list[str] = field(default_factory=list)


def _folded(name: str) -> str:
    return re.sub(r"[\W_]+", "_", name.strip()).casefold()


class _Layers:
    """Matches DXF layers to panels by name, ignoring case and the kind of separator."""

    def __init__(self, panels: Sequence[str]) -> None:
        self._panels = {_folded(panel): panel for panel in panels} | {panel: panel for panel in panels}

    def panel(self, layer: str) -> str | None:
        return self._panels.get(layer) or self._panels.get(_folded(layer))

    def holds_stiffeners(self, layer: str) -> bool:
        return not self.panel(layer) and (_folded(layer) == _folded(STIFFENER_LAYER) or bool(self.stiffened(layer)))

    def stiffened(self, layer: str) -> str | None:
        """The panel that a layer of stiffeners names."""
        start, rest = layer[: len(STIFFENER_LAYER) + 1], layer[len(STIFFENER_LAYER) + 1 :]
        return self.panel(rest) if _folded(start) == _folded(f"{STIFFENER_LAYER}-") else None


def read_plating(file: File, panels: Sequence[str], unit: str | None) -> DrawnPlating:
    """The plating lines and stiffener marks in a DXF file. `unit`, if given, overrides the file's units."""
    layers, drawn = _Layers(panels), DrawnPlating()
    dxf = read_dxf(file, layers.holds_stiffeners)
    curves = [entity for entity in dxf.entities if entity.arcs and layers.panel(entity.layer)]
    _check_layers(
        file, dxf, [panel for panel in panels if panel not in {layers.panel(curve.layer) for curve in curves}]
    )
    _check_entities(file, [*curves, *(entity for entity in dxf.entities if entity.centre is not None)])
    if unit is None and dxf.unit_code not in _UNIT_OF_CODE:
        drawn.doubts.append(f"{file.name} has no units that Scantling knows, and is read in mm; set drawing_units")
    in_section = _projection(file, curves, unit or _UNIT_OF_CODE.get(dxf.unit_code, "mm"), drawn.doubts)

    left_out = []
    for entity in dxf.entities:
        place = in_section(entity.place) if entity.place is not None else None
        name = _name(entity, place)
        if entity.centre is not None and place is not None:
            drawn.marks.append(Mark(place, in_section(entity.centre) - place, layers.stiffened(entity.layer)))
        elif entity.arcs and (panel := layers.panel(entity.layer)):
            if segments := joined_up([(in_section(a), in_section(b), in_section(c)) for a, b, c in entity.arcs]):
                drawn.lines.append(Line(panel, name, Path(segments)))
        elif reason := _why_left_out(entity, layers, dxf.layers):
            left_out.append((entity.layer, reason, name))
    if not drawn.lines:
        raise InputError(f"{file}: none of its lines is as much as a millimetre long; draw the plating as lines")
    drawn.marked_panels = set(filter(None, map(layers.stiffened, dxf.layers)))
    drawn.doubts += [f"{file.name}: {words}" for words in _summarised(left_out)]
    drawn.doubts += [f"{file.name} is damaged: {quote(repair)}" for repair in dxf.repairs[:_MOST_NAMED]]
    return drawn


def plating_layers(file: File) -> list[str]:
    """The layers that may be plating, each as the name that its panel would have."""
    layers = _Layers(())
    dxf = read_dxf(file, layers.holds_stiffeners)
    drawn = (entity for entity in dxf.entities if entity.arcs and _why_left_out(entity, layers, dxf.layers))
    names = dict.fromkeys(_folded(entity.layer) for entity in drawn)
    return [name for name in names if not name.startswith(_folded(STIFFENER_LAYER))]


def _check_layers(file: File, dxf: Dxf, undrawn: list[str]) -> None:
    if undrawn:
        layers = list(dict.fromkeys(quote(entity.layer) for entity in dxf.entities if entity.arcs))[:40]
        where = (
            f"they are on {', '.join(layers)}; give a panel its layer's name" if layers else "its model space has none"
        )
        raise InputError(f"{file}: has no lines on a layer named {' or '.join(undrawn)}: {where}")


def _check_entities(file: File, entities: list[Entity]) -> None:
    if sum(len(entity.arcs) for entity in entities) > MOST_ARCS:
        raise InputError(f"{file}: its plating has over {MOST_ARCS:,} lines and arcs; simplify its curves")
    for entity in entities:
        points = [entity.place, entity.centre, *(point for arc in entity.arcs for point in arc)]
        if not all(abs(number) < _FURTHEST for point in points if point is not None for number in point):
            raise InputError(f"{file}: a {_name(entity, None)} has a damaged coordinate; redraw it")


def _name(entity: Entity, place: complex | None) -> str:
    return f"{entity.kind} on layer {quote(entity.layer)}" + ("" if place is None else f" at {describe_point(place)}")


def _projection(file: File, curves: list[Entity], unit: str, doubts: list[str]) -> Callable[[Vec3], complex]:
    """A function from drawing points to y + iz in mm. The section may lie in a plane of constant z, x or y."""
    points, scale = [point for curve in curves for arc in curve.arcs for point in arc], DRAWING_UNITS[unit]
    size = BoundingBox(points).size * scale
    across, up = (0, 1) if size.z <= GAP or min(size.x, size.y) > GAP else (int(size.x <= GAP), 2)
    breadth = max(size[across], size[up])
    words = f"in its units ({unit}) the section is {breadth / 1000:.4g} m across"
    if not _SMALLEST <= breadth <= _LARGEST:
        raise InputError(f"{file}: {words}; set drawing_units to what it was drawn in")
    if breadth > _LARGE:
        doubts.append(f"{file.name}: {words}; if that is wrong, set drawing_units")
    if min(size) > GAP:
        doubts.append(f"{file.name}: its plating does not lie in one plane, and is taken as seen along z")
    return lambda point: scale * complex(point[across], point[up])


def _why_left_out(entity: Entity, layers: _Layers, shown: Mapping[str, bool]) -> str:
    """Why an entity is not used, for a warning. Empty if its layer is hidden or plainly for construction lines."""
    if layers.panel(entity.layer):
        return "only lines, polylines, arcs, circles, ellipses and splines are plating"
    if layers.holds_stiffeners(entity.layer):
        return "only a block marks a stiffener"
    is_aside = entity.layer.startswith("_") or entity.layer.casefold() == "defpoints" or not shown.get(entity.layer, 1)
    return "" if is_aside else "no panel has that layer's name"


def _summarised(left_out: list[tuple[str, str, str]]) -> Iterator[str]:
    groups: dict[tuple[str, str], list[str]] = {}
    for layer, reason, name in left_out:
        groups.setdefault((layer, reason), []).append(name)
    for (layer, reason), names in groups.items():
        more = f" and {len(names) - _MOST_NAMED} more" if len(names) > _MOST_NAMED else ""
        others = [name.replace(f" on layer {quote(layer)}", "") for name in names[1:_MOST_NAMED]]
        yield f"left out {', '.join([names[0], *others])}{more}, since {reason}"
