"""What a DXF file shows of a section: lines of plating and marks for stiffeners, in mm and by panel."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from fnmatch import fnmatchcase
from pathlib import Path as File
from typing import NamedTuple

from ezdxf.math import BoundingBox, Vec2, Vec3, is_point_in_polygon_2d

from ...models.hull.layout.draughting import GAP, joined_up
from ...models.hull.layout.segments import Path
from ...models.hull.layout.stiffener_marks import Mark
from ...models.hull.layout.strakes import describe_point
from ..errors import InputError, quote
from ..files.dxf import MOST_ARCS, Dxf, Entity, read_dxf
from ..files.headings import listed
from ..variables.inputs import DRAWING_UNITS, STIFFENER_LAYER

_UNIT_OF_CODE = {1: "in", 2: "ft", 4: "mm", 5: "cm", 6: "m", 14: "dm", 21: "ft"}  # $INSUNITS
_SMALLEST, _LARGE, _LARGEST = 100, 70_000, 200_000  # mm across
_FURTHEST, _MOST_NAMED = 1e12, 8
_OUT_OF_PLANE = 0.05  # of its size; a turn that small shortens a line by 0.1%
_REMEDY = 'name its layers in [section], as in layers = {{ {} = ["LAYER"] }}'
_NO_PLATING = re.compile(r"beam|stiff.*|long.*|frame|girder|bracket|dim.*|text|note|hatch|[cw]l|old")
_CONSTRUCTION = re.compile(r"(?i)_|defpoints$")


class Line(NamedTuple):
    panel: str
    name: str
    path: Path


@dataclass
class DrawnPlating:
    lines: list[Line] = field(default_factory=list)
    marks: list[Mark] = field(default_factory=list)
    marked_panels: set[str] = field(default_factory=set)  # those with a stiffener layer of their own
    warnings: list[str] = field(default_factory=list)


def _folded(name: str) -> str:
    return re.sub(r"[\W_]+", "_", name.strip()).casefold()


def _words(name: str) -> set[str]:
    parted = re.sub("(?<=[a-z])(?=[A-Z])", " ", name).casefold()
    return {word.removesuffix("s") for word in re.findall(r"[^\W\d_]+|\d+", parted)}


def _is_named_in(layer: str, panel: str) -> bool:
    return _words(panel) <= _words(layer) and not any(map(_NO_PLATING.fullmatch, _words(layer) - _words(panel)))


class _Layers:
    """Matches DXF layers to panels by name, ignoring case and the kind of separator."""

    def __init__(self, panels: Sequence[str]) -> None:
        self._panels = {_folded(panel): panel for panel in panels} | {panel: panel for panel in panels}
        self.plating: dict[str, str] = {}  # each layer's panel

    def panel(self, layer: str) -> str | None:
        return self._panels.get(layer) or self._panels.get(_folded(layer))

    def match(self, file: File, drawn: Sequence[str], stated: Mapping[str, list[str]]) -> None:
        """A panel takes the layers stated for it, or those of its name, or else the one that has its name's words."""
        drawn = [layer for layer in drawn if not self.holds_stiffeners(layer)]
        settled = {*stated, *filter(None, map(self.panel, drawn))}  # the panels that need no guess
        for layer in drawn:
            claims = {panel for panel in stated if any(fnmatchcase(layer.casefold(), word) for word in stated[panel])}
            if not claims:
                named = self.panel(layer)
                claims = {named} - stated.keys() if named else self._guesses(layer, len(drawn)) - settled
            for panel in sorted(claims):
                rivals = [other for other, taker in self.plating.items() if taker == panel and panel not in settled]
                if rivals or layer in self.plating:
                    warning = f"{listed([*rivals, layer])} could be {' or '.join(sorted(claims))}"
                    raise InputError(f"{file}: the lines on {warning}; {_REMEDY.format(panel)}")
                self.plating[layer] = panel

    def _guesses(self, layer: str, layer_count: int) -> set[str]:
        """The panels whose words are in a layer's name. Of `deck` and `wet_deck`, only the fuller counts."""
        panels = set(self._panels.values())
        if len(panels) == layer_count == 1:
            return panels
        found = {panel for panel in panels if _is_named_in(layer, panel)}
        return {panel for panel in found if not any(_words(panel) < _words(other) for other in found)}

    def holds_stiffeners(self, layer: str) -> bool:
        return not self.panel(layer) and (_folded(layer) == _folded(STIFFENER_LAYER) or bool(self.stiffened(layer)))

    def stiffened(self, layer: str) -> str | None:
        """The panel that a layer of stiffeners names."""
        start, rest = layer[: len(STIFFENER_LAYER) + 1], layer[len(STIFFENER_LAYER) + 1 :]
        return self.panel(rest) if _folded(start) == _folded(f"{STIFFENER_LAYER}-") else None


def read_plating(file: File, panels: Sequence[str], unit: str | None, stated: Mapping[str, list[str]]) -> DrawnPlating:
    """The plating lines and stiffener marks in a DXF file. `unit`, if given, overrides the file's units."""
    layers, drawn = _Layers(panels), DrawnPlating()
    dxf = read_dxf(file, layers.holds_stiffeners)
    shown = [entity for entity in dxf.entities if not entity.aside]
    layers.match(file, _line_layers(dxf), stated)
    if undrawn := [panel for panel in panels if panel not in layers.plating.values()]:
        raise _undrawn_error(file, dxf, undrawn)
    curves = [entity for entity in shown if entity.arcs and entity.layer in layers.plating]
    _check_entities(file, [*curves, *(entity for entity in shown if entity.centre is not None)], dxf.masks)
    if unit is None and dxf.unit_code not in _UNIT_OF_CODE:
        drawn.warnings.append(f"{file.name} has no units that Scantling knows, and is read in mm; set drawing_units")
    in_section = _projection(file, curves, unit or _UNIT_OF_CODE.get(dxf.unit_code, "mm"), drawn.warnings)

    left_out: dict[tuple[str, str], list[str]] = {}
    for entity in dxf.entities:
        place = in_section(entity.place) if entity.place is not None else None
        name = f"{entity.kind} on layer {quote(entity.layer)}"
        name += "" if place is None else f" at {describe_point(place)}"
        if entity.centre is not None and place is not None and not entity.aside:
            drawn.marks.append(Mark(place, in_section(entity.centre) - place, layers.stiffened(entity.layer)))
        elif entity.arcs and not entity.aside and (panel := layers.plating.get(entity.layer)):
            if segments := joined_up([(in_section(a), in_section(b), in_section(c)) for a, b, c in entity.arcs]):
                drawn.lines.append(Line(panel, name, Path(segments)))
        elif reason := _why_left_out(entity, layers):
            left_out.setdefault((entity.layer, reason), []).append(name)
    if not drawn.lines:
        raise InputError(f"{file}: none of its lines is as much as a millimetre long; draw the plating as lines")
    drawn.marked_panels = set(filter(None, map(layers.stiffened, dxf.shown_layers)))
    drawn.warnings += [f"{file.name}: {_summarised(names, *group)}" for group, names in left_out.items()]
    return drawn


def plating_layers(file: File) -> list[str]:
    """The layers that may be plating, each as the name that its panel would have."""
    layers = _line_layers(read_dxf(file, _Layers(()).holds_stiffeners))
    names = dict.fromkeys(_folded(layer).lstrip("0123456789_") or "hull" * (len(layers) == 1) for layer in layers)
    return [name for name in names if name and not name.startswith(_folded(STIFFENER_LAYER))]


def _line_layers(dxf: Dxf) -> list[str]:
    layers = dict.fromkeys(entity.layer for entity in dxf.entities if entity.arcs and not entity.aside)
    return [layer for layer in layers if not _CONSTRUCTION.match(layer)]


def _undrawn_error(file: File, dxf: Dxf, undrawn: list[str]) -> InputError:
    curves = [entity for entity in dxf.entities if entity.arcs]
    layers = list(dict.fromkeys(quote(curve.layer) + f" ({curve.aside})" * bool(curve.aside) for curve in curves))[:40]
    where = f"they are on {', '.join(layers)}; {_REMEDY.format(undrawn[0])}" if layers else "its model space has none"
    return InputError(f"{file}: has no lines on a layer named {' or '.join(undrawn)}: {where}")


def _check_entities(file: File, entities: list[Entity], masks: list[list[Vec2]]) -> None:
    if sum(len(entity.arcs) for entity in entities) > MOST_ARCS:
        raise InputError(f"{file}: its plating has over {MOST_ARCS:,} lines and arcs; simplify its curves")
    for entity in entities:
        points = [entity.place, entity.centre, *(point for arc in entity.arcs for point in arc)]
        if not all(abs(number) < _FURTHEST for point in points if point is not None for number in point):
            raise InputError(f"{file}: a {entity.kind} on {quote(entity.layer)} has a damaged coordinate; redraw it")
        if any(all(is_point_in_polygon_2d(at.vec2, mask) > 0 for at in points if at is not None) for mask in masks):
            raise InputError(f"{file}: a wipeout may hide a {entity.kind} on layer {quote(entity.layer)}; erase one")


def _projection(file: File, curves: list[Entity], unit: str, warnings: list[str]) -> Callable[[Vec3], complex]:
    """A function from drawing points to y + iz in mm. The section may lie in a plane of constant z, x or y."""
    points, scale = [point for curve in curves for arc in curve.arcs for point in arc], DRAWING_UNITS[unit]
    size = BoundingBox(points).size * scale
    # Lines that are each level are seen from above, whatever their elevations.
    is_level = all(BoundingBox(at for arc in curve.arcs for at in arc).size.z * scale <= GAP for curve in curves)
    normal = 2 if is_level else min(range(3), key=size.__getitem__)
    across, up = (axis for axis in range(3) if axis != normal)
    if not is_level and size[normal] > max(_OUT_OF_PLANE * min(size[across], size[up]), GAP):
        raise InputError(f"{file}: its plating does not lie in a plane of constant x, y or z; flatten it or turn it")
    breadth = max(size[across], size[up])
    words = f"in its units ({unit}) the section is {breadth / 1000:.4g} m across"
    if not _SMALLEST <= breadth <= _LARGEST:
        raise InputError(f"{file}: {words}; set drawing_units to what it was drawn in")
    if breadth > _LARGE:
        warnings.append(f"{file.name}: {words}; if that is wrong, set drawing_units")
    if size[normal] > GAP:
        warnings.append(f"{file.name}: its plating is {size[normal]:.3g} mm out of plane, seen along {'xyz'[normal]}")
    return lambda point: scale * complex(point[across], point[up])


def _why_left_out(entity: Entity, layers: _Layers) -> str:
    """Why an entity is not used, for a warning. Empty if it is plainly no structure."""
    if entity.kind == "INSERT" and not entity.aside:
        return "its block is empty, or is in another file"
    if entity.layer in layers.plating or layers.panel(entity.layer):
        return entity.aside or "only lines, polylines, arcs, circles, ellipses and splines are plating"
    if layers.holds_stiffeners(entity.layer):
        return entity.aside or "only a block marks a stiffener"
    return "" if entity.aside or _CONSTRUCTION.match(entity.layer) else "no panel has that layer's name"


def _summarised(entities: list[str], layer: str, reason: str) -> str:
    more = f" and {len(entities) - _MOST_NAMED} more" if len(entities) > _MOST_NAMED else ""
    others = [name.replace(f" on layer {quote(layer)}", "") for name in entities[1:_MOST_NAMED]]
    return f"left out {', '.join([entities[0], *others])}{more}, since {reason}"
