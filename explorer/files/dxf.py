"""Reads the curves and the blocks of a DXF file, as a CAD program shows them in its model space."""

import cmath
import itertools
import math
import re
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from typing import Any, NamedTuple

from ezdxf import bbox
from ezdxf.entities.layer import Layer
from ezdxf.math import BoundingBox, Matrix44, Vec2, Vec3, arc_angle_span_deg, is_point_in_polygon_2d
from ezdxf.xclip import XClip

from ...models.hull.layout.segments import Segment
from ..errors import InputError, quote
from .contents import read_bytes
from .dxf_tags import MOST_ENTITIES, TOO_MANY, load_drawing

Arc = tuple[Vec3, Vec3, Vec3]
"""An arc's start, middle and end. A straight line is an arc whose three points are collinear."""

MOST_MEGABYTES, _DEEPEST_BLOCK = 50, 20
MOST_ARCS = 4000  # of plating; a curve with more is cut short, to be refused
_SAG = 1e-4  # of a spline's size: how far its chords may stray from it
_ANNOTATIONS = ("TEXT", "DIMENSION", "LEADER", "ATTDEF", "ATTRIB", "TOLERANCE", "ACAD_TABLE", "VIEWPORT", "WIPEOUT")
_CHAIN_LINE = re.compile(r"(?i)cent|phantom|dash.?dot|divide|iso(04|05|08|09|1\d)")
_UNLISTED = Layer.new()  # a layer that is used, and not defined
HIDDEN, REFERENCE = "it is hidden", "its linetype is that of a reference line"


class Entity(NamedTuple):
    kind: str
    layer: str
    place: Vec3 | None
    arcs: list[Arc]  # none if it is not a curve
    aside: str = ""  # why it is no structure, whatever its layer
    centre: Vec3 | None = None  # of what a block that was left whole shows


class Dxf(NamedTuple):
    unit_code: int  # $INSUNITS; 0 if it has none
    shown_layers: list[str]
    entities: list[Entity]  # without text and dimensions
    masks: list[list[Vec2]]  # the outlines of wipeouts


class _Host(NamedTuple):
    """What the entities of a block take from the reference to it."""

    to_world: Matrix44
    layer: str = "0"
    linetype: str = "Continuous"
    is_hidden: bool = False
    depth: int = 0


def read_dxf(path: Path, keeps_blocks: Callable[[str], bool]) -> Dxf:
    """The entities of a file's model space. Blocks are exploded, except on layers for which `keeps_blocks` is true."""
    data = read_bytes(path, MOST_MEGABYTES)
    try:
        document = load_drawing(data)
        shown = [layer.dxf.name for layer in document.layers if layer.is_on() and not layer.is_frozen()]
        found = list(_walk(document.modelspace(), _Host(Matrix44()), keeps_blocks, itertools.count()))
        wipeouts: Any = document.modelspace().query("WIPEOUT")
        masks = [Vec2.list(mask.boundary_path_wcs()) for mask in wipeouts if mask.dxf.layer in shown]
        # Before R2000 a file has no units, and ezdxf makes some up.
        return Dxf(document.units if b"$INSUNITS" in data else 0, shown, found, masks)
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
    except Exception as error:  # a damaged file can fail anywhere in the library
        raise InputError(f"{path}: cannot be read as DXF ({quote(str(error))}); save it again") from None


def _walk(entities: Any, host: _Host, keeps_blocks: Callable[[str], bool], count: Any) -> Iterator[Entity]:
    """The entities in world coordinates, through nested blocks. Those on layer 0 take their host's layer."""
    for entity in entities:
        if next(count) > MOST_ENTITIES or host.depth > _DEEPEST_BLOCK:
            raise InputError(TOO_MANY)
        if (kind := entity.dxftype()).endswith(_ANNOTATIONS):
            continue
        given, layers = entity.dxfattribs(), entity.doc.layers
        name = host.layer if given.get("layer", "0") == "0" else given["layer"]
        layer, linetype = layers.get(name) if name in layers else _UNLISTED, given.get("linetype", "BYLAYER")
        linetype = {"BYLAYER": layer.dxf.linetype, "BYBLOCK": host.linetype}.get(linetype.upper(), linetype)
        is_hidden = host.is_hidden or layer.is_frozen() or bool(given.get("invisible"))
        is_hidden |= given.get("transparency") == 0x02000000  # wholly
        if kind != "INSERT" or not (block := entity.block()):
            aside = HIDDEN if is_hidden or layer.is_off() else REFERENCE * _is_reference(linetype, layer, entity.doc)
            try:
                arcs = list(_arcs(entity, host.to_world))
            except (ValueError, ArithmeticError, IndexError):  # which matters only if it is plating
                arcs = list(_chords([Vec3(math.nan, 0)] * 2, host.to_world))
            yield Entity(kind, name, arcs[len(arcs) // 2][1] if arcs else _middle(entity, host.to_world), arcs, aside)
            continue
        for insert in entity.multi_insert() if entity.mcount > 1 else [entity]:
            # As in AutoCAD, a frozen layer hides a whole block, and one that is off hides what takes that layer.
            placed = _Host(insert.matrix44() * host.to_world, name, linetype, is_hidden, host.depth + 1)
            parts = list(_walk(block, placed, keeps_blocks, count))
            if next(count) > MOST_ENTITIES:
                raise InputError(TOO_MANY)
            if parts and (clip := XClip(entity)).is_clipping_enabled:
                parts = list(_clipped(parts, clip, placed.to_world))
            if keeps_blocks(name) and not block.query("INSERT"):
                foot = placed.to_world.transform(block.base_point)
                points = [point for part in parts if not part.aside for arc in part.arcs for point in arc]
                aside = HIDDEN if is_hidden or (layer.is_off() and not points) else ""
                yield Entity("block", name, foot, [], aside, BoundingBox(points).center if points else foot)
            else:
                yield from parts


def _is_reference(linetype: str, layer: Any, document: Any) -> bool:
    """A chain line is an axis. A dashed line on a layer of others is something beyond the section."""
    if (is_chain := bool(_CHAIN_LINE.search(linetype))) or linetype.upper() == layer.dxf.linetype.upper():
        return is_chain
    return linetype not in document.linetypes or len(document.linetypes.get(linetype).simplified_line_pattern()) > 1


def _clipped(entities: list[Entity], clip: XClip, to_world: Matrix44) -> Iterator[Entity]:
    """What a block's clip leaves of its entities. Arcs stay arcs, which ezdxf's own clipping would flatten."""
    corners, to_block = list(clip.get_block_clipping_path().inner_polygon()), to_world.copy()
    edges = _bulged([(*corner, 0.0) for corner in corners], is_closed=True)
    to_block.inverse()

    def is_shown(point: Vec3) -> bool:
        side = is_point_in_polygon_2d(to_block.transform(point).vec2, corners, 1e-6)
        return not math.isfinite(point.magnitude) or side != (1 if clip.is_inverted_clip else -1)

    def pieces(arc: Arc) -> Iterator[Arc]:
        start, middle, end = (complex(*point.vec2) for point in to_block.transform_vertices(arc))
        level = to_block.transform(arc[1]).z
        whole = Segment.between(start, end, 2 * cmath.phase((end - middle) / (middle - start)))
        cuts = sorted({0.0, whole.length, *(whole.nearest(at) for edge in edges for at in whole.crossings(edge))})
        for piece in itertools.starmap(whole.cut, itertools.pairwise(cuts)):
            start, middle, end = (Vec3(at.real, at.imag, level) for at in (piece.start, piece.middle, piece.end))
            yield to_world.transform(start), to_world.transform(middle), to_world.transform(end)

    for entity in entities:
        cut = (piece for arc in entity.arcs for piece in (pieces(arc) if arc[0].distance(arc[2]) > 1e-9 else [arc]))
        for arcs in (list(run) for shown, run in itertools.groupby(cut, lambda arc: is_shown(arc[1])) if shown):
            yield entity._replace(arcs=arcs, place=arcs[len(arcs) // 2][1])
        if not entity.arcs and (entity.place is None or is_shown(entity.place)):
            yield entity


def _middle(entity: Any, to_world: Matrix44) -> Vec3 | None:
    box = bbox.extents([entity], fast=True) if entity.dxf.is_supported("layer") else BoundingBox()
    return to_world.transform(box.center) if box.has_data else None


def _arcs(entity: Any, to_world: Matrix44) -> Iterable[Arc]:
    match entity.dxftype():
        case "LINE":
            return _chords([entity.dxf.start, entity.dxf.end], to_world)
        case "ARC" | "CIRCLE":
            return _placed(_circular(entity), entity, entity.dxf.center.z, to_world)
        case "LWPOLYLINE":
            return _placed(_bulged(entity.get_points("xyb"), entity.closed), entity, entity.dxf.elevation, to_world)
        case "POLYLINE" if entity.is_3d_polyline:
            return _chords([vertex.dxf.location for vertex in _vertices(entity)], to_world)
        case "POLYLINE" if entity.is_2d_polyline:
            corners = [vertex.format("xyb") for vertex in _vertices(entity)]
            return _placed(_bulged(corners, is_closed=False), entity, entity.dxf.elevation.z, to_world)
        case "SPLINE" | "ELLIPSE":
            return _chords(_flattened(entity), to_world)
    return ()


def _circular(entity: Any) -> list[Segment]:
    """An arc or a circle as one segment; none if it has no length."""
    given, radius = entity.dxfattribs(), abs(entity.dxf.radius)
    start, end = given.get("start_angle", 0), given.get("end_angle", 360)
    length = radius * math.radians(arc_angle_span_deg(start, end))
    centre, outward = complex(*entity.dxf.center.vec2), cmath.rect(1.0, math.radians(start))
    return [Segment(centre + radius * outward, 1j * outward, length, 1.0 / radius)] if length else []


def _vertices(polyline: Any) -> list[Any]:
    """With the first again if it is closed. A smoothed one keeps its control points among them, which are left out."""
    vertices = [vertex for vertex in polyline.vertices if not vertex.dxf.flags & vertex.SPLINE_FRAME_CONTROL_POINT]
    return vertices + vertices[:1] if polyline.is_closed else vertices


def _flattened(curve: Any) -> list[Vec3]:
    size = bbox.extents([curve], fast=True).size.magnitude
    return list(itertools.islice(curve.flattening(_SAG * size), MOST_ARCS + 2)) if 0 < size < math.inf else []


def _chords(points: list[Vec3], to_world: Matrix44) -> Iterator[Arc]:
    for start, end in itertools.pairwise(to_world.transform_vertices(points)):
        yield start, start.lerp(end), end


def _bulged(corners: list[Any], is_closed: bool) -> list[Segment]:
    """A polyline's segments, from corners (x, y, bulge). The bulge is the tangent of a quarter of the arc's angle."""
    return [
        Segment.between(complex(*start[:2]), complex(*end[:2]), 4.0 * math.atan(start[2]))
        for start, end in itertools.pairwise(corners + corners[:1] * is_closed)
        if start[:2] != end[:2]
    ]


def _placed(segments: list[Segment], entity: Any, elevation: float, to_world: Matrix44) -> Iterator[Arc]:
    """Segments in an entity's object coordinate system, as arcs in world coordinates. Mirroring flips that system."""
    plane = entity.ocs()
    across, up = (to_world.transform_direction(axis) for axis in (plane.ux, plane.uy))
    stays_round = math.isclose(across.magnitude, up.magnitude) and abs(across.dot(up)) < 1e-9 * up.magnitude_square
    for segment in segments:
        for piece in segment.divided(math.radians(90 if stays_round else 10)):
            points = (Vec3(point.real, point.imag, elevation) for point in (piece.start, piece.middle, piece.end))
            start, middle, end = to_world.transform_vertices(plane.points_to_wcs(points))
            yield start, middle, end
