"""From strakes as a designer draws them to plate fields between supports.

A plate field ends where another strake meets it, at a knuckle, or at a free edge. It runs on across chords, arcs,
seams and the centreline, so it depends on the shape alone, and not on how that was cut into strakes.
"""

import itertools
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from .given_stiffeners import given_stiffeners
from .joints import KNUCKLE_ANGLE, End, Joints
from .segments import TOUCHING, Path, bounds
from .strakes import SIDES, LayoutError, Strake, drawn_segments


class FieldPart(NamedTuple):
    """The plating of one panel in a plate field, from one girth to another."""

    panel: str
    start: float
    end: float
    side: int  # of its stiffeners: 1 to the left, -1 to the right
    given: tuple[float, ...] | None  # their girths; None if the panel's spacing places them


@dataclass(frozen=True, eq=False)
class PlateField:
    """Plating from one support or free edge to the next."""

    path: Path
    parts: tuple[FieldPart, ...]
    free: tuple[bool, bool]  # whether nothing meets its start, and its end
    is_ring: bool  # it closes on itself with no support
    is_detached: bool  # from the rest of the section
    end_strakes: tuple[int, int]
    section_size: float  # mm: the lesser of the whole section's depth and breadth

    @property
    def held(self) -> tuple[bool, bool]:
        """Whether there is a support at its start, and at its end."""
        return not (self.free[0] or self.is_ring), not (self.free[1] or self.is_ring)


class Layout(NamedTuple):
    """A whole section, as plate fields."""

    plate_fields: tuple[PlateField, ...]  # of the whole section, from the keel up
    copies: tuple[int, ...]  # 2 if it also stands for its mirror image in vertical bending; 0 for that image; else 1
    is_symmetric: bool
    low: complex  # corners of the box around the plating
    high: complex

    def standing_for_all(self) -> dict[PlateField, int]:
        """The plate fields that vertical bending needs, each with the number that it stands for."""
        return {
            plate_field: copies for plate_field, copies in zip(self.plate_fields, self.copies, strict=True) if copies
        }


def lay_out(strakes: Sequence[Strake], symmetric: bool, knuckle_angle: float = KNUCKLE_ANGLE) -> Layout:
    """Join strakes into plate fields. A turn sharper than `knuckle_angle`, in degrees, is a support."""
    joints = Joints(list(drawn_segments(strakes, symmetric)), knuckle_angle)
    low, high = bounds(edge.segment for edge in joints.edges)
    extent, middle = high - low, 0.5 * (low + high).real
    if extent.imag < 1.0:
        raise LayoutError(0, "the section has no depth; add its sides")
    size = max(min(extent.real, extent.imag), 0.1 * extent.imag)
    given, detached = given_stiffeners(strakes, joints), joints.detached_edges()

    def field_of(chain: list[End]) -> PlateField:
        path, ends = Path(map(joints.leaving, chain)), (chain[0], chain[-1].opposite)
        parts = [_part(strakes, joints, given, end, girth) for end, girth in zip(chain, path.girths, strict=False)]
        is_ring = joints.continuation(chain[0]) is not None
        if is_ring:
            path, parts = _opened_at(path, parts, path.nearest(complex(middle, low.imag)))
        free = joints.is_free(ends[0]), joints.is_free(ends[1])
        end_strakes = joints.edges[ends[0].edge].strake, joints.edges[ends[1].edge].strake
        return PlateField(path, _joined(parts), free, is_ring, chain[0].edge in detached, end_strakes, size)

    plate_fields = sorted((field_of(_directed(joints, chain)) for chain in _chains(joints)), key=_sort_key)
    return Layout(tuple(plate_fields), *_mirror_images(plate_fields, middle), low, high)


def is_held_at_every_point(layout: Layout) -> bool:
    """Whether each plate field is straight, of one panel, and has a support at both ends."""
    return all(
        len(plate_field.parts) == 1
        and all(plate_field.held)
        and plate_field.path.length - abs(plate_field.path.at(plate_field.path.length) - plate_field.path.at(0.0))
        < 1e-3
        for plate_field in layout.plate_fields
    )


def _chains(joints: Joints) -> Iterator[list[End]]:
    """The edges of each plate field in order, each by the end at which it is entered."""
    unvisited = set(range(len(joints.edges)))
    ends = [End(edge, is_last) for edge in sorted(unvisited) for is_last in (False, True)]
    # Once all that start at a support or a free edge are taken, only rings are left.
    for first in sorted(ends, key=lambda end: joints.continuation(end) is not None):
        chain, end = [], first
        while end and end.edge in unvisited:
            unvisited.remove(end.edge)
            chain.append(end)
            end = joints.continuation(end.opposite)
        if chain:
            yield chain


def _directed(joints: Joints, chain: list[End]) -> list[End]:
    """The chain in the direction in which most of its length was drawn; in a tie, upwards."""
    drawn_forwards = sum((-1 if end.is_last else 1) * joints.edges[end.edge].segment.length for end in chain)
    rise = joints.leaving(chain[-1]).end - joints.leaving(chain[0]).start
    is_forwards = (round(drawn_forwards), round(rise.imag), round(rise.real)) >= (0, 0, 0)
    return chain if is_forwards else [end.opposite for end in reversed(chain)]


def _part(
    strakes: Sequence[Strake], joints: Joints, given: dict[int, list[float]], end: End, girth: float
) -> FieldPart:
    edge = joints.edges[end.edge]
    way, last, strake = -1 if end.is_last else 1, girth + edge.segment.length, strakes[edge.strake]
    girths = tuple(sorted((last if end.is_last else girth) + way * distance for distance in given.get(end.edge, ())))
    return FieldPart(
        strake.panel, girth, last, way * SIDES[strake.stiffener_side], girths if end.edge in given else None
    )


def _joined(parts: list[FieldPart]) -> tuple[FieldPart, ...]:
    """Merge neighbouring parts that agree in panel, side, and whether their stiffeners are given."""
    joined = []
    for (*_, is_spaced), group in itertools.groupby(parts, lambda part: (part.panel, part.side, part.given is None)):
        alike = list(group)
        given = None if is_spaced else tuple(girth for part in alike for girth in part.given or ())
        joined.append(alike[0]._replace(end=alike[-1].end, given=given))
    return tuple(joined)


def _opened_at(path: Path, parts: list[FieldPart], opening: float) -> tuple[Path, list[FieldPart]]:
    """A ring's path and parts, restarted at the girth `opening`."""
    turned = []
    for start, end, shift in ((opening, path.length, -opening), (0.0, opening, path.length - opening)):
        for part in (part for part in parts if min(part.end, end) - max(part.start, start) > 1e-9):
            given = part.given and tuple(girth + shift for girth in part.given if start - 1e-9 <= girth <= end + 1e-9)
            girths = max(part.start, start) + shift, min(part.end, end) + shift
            turned.append(FieldPart(part.panel, *girths, part.side, given))
    return Path([*path.between(opening, path.length), *path.between(0.0, opening)]), turned


def _sort_key(plate_field: PlateField) -> tuple[float, ...]:
    """Orders plate fields from the keel up, and starboard before port."""
    points = [plate_field.path.at(share * plate_field.path.length) for share in (0.5, 0.0, 1.0)]
    return tuple(round(coordinate, 2) for point in points for coordinate in (point.imag, -point.real))


def _mirror_images(plate_fields: Sequence[PlateField], middle: float) -> tuple[tuple[int, ...], bool]:
    """How many each plate field stands for, and whether the section is symmetric."""
    copies, is_symmetric = [1] * len(plate_fields), True
    for number, plate_field in enumerate(plate_fields):
        images = (i for i, other in enumerate(plate_fields) if _is_image(plate_field, other, middle))
        if (image := next(images, None)) is None:
            low, high = bounds(plate_field.path.segments)
            is_symmetric &= max(abs(low.real - middle), abs(high.real - middle)) <= TOUCHING
            continue
        is_unpaired = number < image and copies[number] == copies[image] == 1
        if is_unpaired and _given_count(plate_field) == _given_count(plate_fields[image]):
            copies[number], copies[image] = 2, 0
    return tuple(copies), is_symmetric


def _given_count(plate_field: PlateField) -> int:
    return sum(len(part.given or ()) for part in plate_field.parts)


def _is_image(plate_field: PlateField, other: PlateField, middle: float) -> bool:
    """Whether two plate fields mirror each other about y = `middle`. A stiffener on that line is ignored."""
    path, length = plate_field.path, plate_field.path.length
    if abs(length - other.path.length) > TOUCHING or len(plate_field.parts) != len(other.parts):
        return False

    def stations(of: PlateField, part: FieldPart) -> list[float]:
        given = [girth for girth in part.given or () if abs(of.path.at(girth).real - middle) > TOUCHING]
        return [part.start, *given, part.end]

    for part, image in zip(plate_field.parts, reversed(other.parts), strict=True):
        ours, theirs = stations(plate_field, part), stations(other, image)[::-1]
        if (part.panel, part.side, part.given is None) != (image.panel, image.side, image.given is None):
            return False
        if len(ours) != len(theirs) or any(abs(a + b - length) > TOUCHING for a, b in zip(ours, theirs, strict=True)):
            return False
    girths = [*path.girths, *(length - girth for girth in other.path.girths), 0.5 * length]
    return plate_field.free == other.free[::-1] and all(
        abs(2.0 * middle - path.at(girth).conjugate() - other.path.at(length - girth)) <= TOUCHING for girth in girths
    )
