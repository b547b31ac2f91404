"""Reads the curves and the blocks of a DXF file, as they lie in its model space."""

import cmath
import codecs
import io
import itertools
import logging
import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, NamedTuple

from ezdxf import bbox, recover
from ezdxf.document import Drawing
from ezdxf.lldxf.tagger import binary_tags_loader
from ezdxf.math import BoundingBox, Matrix44, Vec3

from ...models.hull.layout.segments import Segment
from ..errors import InputError, quote
from .encoding import read_bytes

Arc = tuple[Vec3, Vec3, Vec3]
"""An arc's start, middle and end. A straight line is an arc whose three points are collinear."""

MOST_MEGABYTES, _MOST_ENTITIES, _DEEPEST_BLOCK = 50, 200_000, 20
MOST_ARCS = 4000  # of plating; a curve with more is cut short, to be refused
_SAG = 1e-4  # of a spline's size: how far its chords may stray from it
_ANNOTATIONS = ("TEXT", "DIMENSION", "LEADER", "ATTDEF", "ATTRIB", "TOLERANCE", "ACAD_TABLE", "VIEWPORT", "WIPEOUT")
_PLACES = ("insert", "location", "start")

# What ezdxf would log is reported here by other means.
logging.getLogger("ezdxf").addHandler(logging.NullHandler())


class Entity(NamedTuple):
    kind: str
    layer: str
    place: Vec3 | None
    arcs: list[Arc]  # none if it is not a curve
    centre: Vec3 | None = None  # of what a block that was left whole shows


@dataclass
class Dxf:
    unit_code: int  # $INSUNITS; 0 if it has none
    layers: dict[str, bool]  # whether each is shown
    entities: list[Entity] = field(default_factory=list)  # without text and dimensions
    repairs: list[str] = field(default_factory=list)


def read_dxf(path: Path, keeps_blocks: Callable[[str], bool]) -> Dxf:
    """The entities of a file's model space. Blocks are exploded, except on layers for which `keeps_blocks` is true."""
    data = read_bytes(path, MOST_MEGABYTES)
    if data.startswith(b"AC10"):
        raise InputError(f"{path}: is a DWG file; save it as DXF")
    try:
        document, repairs = _document(data)
        layers = {layer.dxf.name: layer.is_on() and not layer.is_frozen() for layer in document.layers}
        found = _walk(document.modelspace(), Matrix44(), "0", keeps_blocks, itertools.count())
        # Before R2000 a file has no units, and ezdxf makes some up.
        has_units = b"$INSUNITS" in data
        return Dxf(document.units if has_units else 0, layers, list(found), repairs)
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
    except Exception as error:  # a damaged file can fail anywhere in the library
        raise InputError(f"{path}: cannot be read as DXF ({quote(str(error))}); save it again") from None


def _document(data: bytes) -> tuple[Drawing, list[str]]:
    if data.startswith(b"AutoCAD Binary DXF"):
        return Drawing.load(binary_tags_loader(data)), []
    if not data.rstrip(b"\x1a\0 \t\r\n").endswith(b"EOF"):
        raise InputError("is not a DXF file, or is cut short; save it again")
    lines = (line.rstrip() for line in data.removeprefix(codecs.BOM_UTF8).splitlines())
    document, auditor = recover.read(io.BytesIO(b"\n".join(lines) + b"\n"))
    losses = [fix for fix in auditor.fixes if "eleted" in fix.message or "emoved invalid entity" in fix.message]
    return document, [entry.message for entry in (*auditor.errors, *losses)]


def _walk(
    entities: Any, to_world: Matrix44, host: str, keeps_blocks: Callable[[str], bool], count: Any, depth: int = 0
) -> Iterator[Entity]:
    """The entities in world coordinates, through nested blocks. Those on layer 0 take the layer `host`."""
    for entity in entities:
        if next(count) > _MOST_ENTITIES or depth > _DEEPEST_BLOCK:
            raise InputError(f"has over {_MOST_ENTITIES:,} entities, or a block inside itself; keep only the section")
        kind = entity.dxftype()
        if kind.endswith(_ANNOTATIONS):
            continue
        layer = entity.dxf.layer if entity.dxf.is_supported("layer") else "0"
        layer = host if layer == "0" else layer
        if kind != "INSERT" or not entity.block():
            arcs = list(_arcs(entity, to_world))
            yield Entity(kind, layer, arcs[len(arcs) // 2][1] if arcs else _middle(entity, to_world), arcs)
            continue
        block = entity.block()
        for insert in entity.multi_insert() if entity.mcount > 1 else [entity]:
            placed = insert.matrix44() * to_world
            parts = list(_walk(block, placed, layer, keeps_blocks, count, depth + 1))
            if next(count) > _MOST_ENTITIES:
                break
            if keeps_blocks(layer) and not block.query("INSERT"):
                foot, points = placed.transform(block.base_point), [at for part in parts for at in _points(part)]
                yield Entity("block", layer, foot, [], BoundingBox(points).center if points else foot)
            else:
                yield from parts


def _points(entity: Entity) -> list[Vec3]:
    return [point for arc in entity.arcs for point in arc]


def _middle(entity: Any, to_world: Matrix44) -> Vec3 | None:
    box = bbox.extents([entity], fast=True) if entity.dxf.is_supported("layer") else BoundingBox()
    points = [box.center] if box.has_data else [entity.dxf.get(key) for key in _PLACES if entity.dxf.is_supported(key)]
    return to_world.transform(points[0]) if points and points[0] is not None else None


def _arcs(entity: Any, to_world: Matrix44) -> Iterator[Arc]:
    match entity.dxftype():
        case "LINE":
            yield from _chords([entity.dxf.start, entity.dxf.end], to_world)
        case "ARC" | "CIRCLE":
            yield from _placed(_round(entity), entity, entity.dxf.center.z, to_world)
        case "LWPOLYLINE":
            yield from _placed(_bulged(entity.get_points("xyb"), entity.closed), entity, entity.dxf.elevation, to_world)
        case "POLYLINE" if entity.is_2d_polyline:
            corners = [vertex.format("xyb") for vertex in _on_the_curve(entity)]
            yield from _placed(_bulged(corners, entity.is_closed), entity, entity.dxf.elevation.z, to_world)
        case "POLYLINE" if entity.is_3d_polyline:
            points = [vertex.dxf.location for vertex in _on_the_curve(entity)]
            yield from _chords(points + points[:1] * entity.is_closed, to_world)
        case "SPLINE" | "ELLIPSE":
            if 0 < (size := bbox.extents([entity], fast=True).size.magnitude) < math.inf:
                yield from _chords(list(itertools.islice(entity.flattening(_SAG * size), MOST_ARCS + 2)), to_world)


def _on_the_curve(polyline: Any) -> list[Any]:
    """A polyline's vertices, without the control points that a smoothed one keeps among them."""
    return [vertex for vertex in polyline.vertices if not vertex.dxf.flags & vertex.SPLINE_FRAME_CONTROL_POINT]


def _chords(points: list[Vec3], to_world: Matrix44) -> Iterator[Arc]:
    for start, end in itertools.pairwise(to_world.transform_vertices(points)):
        yield start, start.lerp(end), end


def _round(entity: Any) -> list[Segment]:
    start, end = (entity.dxf.start_angle, entity.dxf.end_angle) if entity.dxftype() == "ARC" else (0.0, 360.0)
    turn, radius = math.radians((end - start) % 360 or (360 if end != start else 0)), abs(entity.dxf.radius)
    outwards, centre = cmath.rect(1.0, math.radians(start)), complex(*entity.dxf.center.vec2)
    return [Segment(centre + radius * outwards, 1j * outwards, radius * turn, 1.0 / radius)] if radius * turn else []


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
