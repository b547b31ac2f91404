"""Gathers pieces into elements: stiffeners with their plate, the half-bays at supports, and strips of bare plate."""

import math
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..array_types import Floats
from ..compiler import formula, jit_callable, jit_inline, jit_no_refcount, jit_summing, kernel
from ..panels.geometry import corroded_section, effective_bending, stiffener_area
from ..reductions import extent_of
from .curves.table import AT_CORNER, Plating
from .pieces import Pieces

_CORNER_THICKNESSES = 20.0  # a corner's reach into bare plate (IACS CSR for Bulk Carriers, Ch 5 App 1 [2.1])


class Hulls(NamedTuple):
    """A batch of designs. A row is one check of one panel's scantlings, which many designs may share."""

    pieces: Pieces  # of every framing in the batch, end to end
    piece_ranges: NDArray[np.int64]  # [design, plate field, first or past the last]
    copies: Floats  # [plate field]
    first_checks: NDArray[np.int64]  # [plate field]: its first column in `rows`
    rows: NDArray[np.int64]  # [design, check]
    sections: Floats  # [row, field of PlatingSection]
    tables: Floats  # [row, *TABLE_SHAPE]


class PlatingSection(NamedTuple):
    """What the elements of a row are made of, after corrosion."""

    thickness: float
    stiffener_area: float
    stiffener_offset: float  # of its centroid, from the plate's mid-thickness
    stiffener_inertia: float
    stiffener_reach: float  # to its top
    plate_modulus: float
    stiffener_modulus: float
    plate_proof: float
    stiffener_proof: float


class Points(NamedTuple):
    """Each element is two points, placed to give it its true second moment."""

    level: Floats  # along the direction in which the strain changes
    across: Floats  # at right angles to that
    area: Floats
    stiffness: Floats  # E·A
    squash: Floats  # σ0·A
    row: NDArray[np.int64]
    place: NDArray[np.int64]  # BETWEEN_SUPPORTS or AT_CORNER


class _Element(NamedTuple):
    """Running sums over the pieces of one element, about the first piece's centre."""

    origin: complex
    row: int
    place: int
    area: float
    first_moment: complex
    second_moment: complex  # real: Σ A·level·across; imaginary: Σ A·level²
    stiffness: float
    squash: float


@formula
def plating_section(plating: Plating) -> PlatingSection:
    """The corroded sizes and the materials of one plating."""
    panel = plating.panel
    section = corroded_section(panel)
    stiffener = effective_bending(section, 0.0, 1.0, 1.0)
    return PlatingSection(
        section.plate_thickness,
        stiffener_area(section),
        stiffener.centroid + 0.5 * section.plate_thickness,
        stiffener.inertia,
        panel.stiffener_height + 0.5 * section.plate_thickness,
        panel.plate_material.elastic_modulus,
        panel.stiffener_material.elastic_modulus,
        panel.plate_material.proof_stress,
        panel.stiffener_material.proof_stress,
    )


@jit_inline
def section_at(sections: Floats, row: int) -> PlatingSection:
    """One row of `Hulls.sections`, as a record."""
    table, at = sections, np.uintp(row)  # an unsigned index skips Numba's test for a negative one
    return PlatingSection(
        table[at, 0],
        table[at, 1],
        table[at, 2],
        table[at, 3],
        table[at, 4],
        table[at, 5],
        table[at, 6],
        table[at, 7],
        table[at, 8],
    )


@jit_inline
def _with_piece(element: _Element, section: PlatingSection, centre: complex, along: complex, width: float) -> _Element:
    """The element with a piece of plate added to its sums, or a stiffener if the width is zero."""
    if width > 0.0:
        area, modulus, proof = width * section.thickness, section.plate_modulus, section.plate_proof
        lengthwise, normal = area * width**2 * (1.0 / 12.0), area * section.thickness**2 * (1.0 / 12.0)
    else:
        area, modulus, proof = section.stiffener_area, section.stiffener_modulus, section.stiffener_proof
        lengthwise, normal = 0.0, section.stiffener_inertia
        centre += 1j * along * section.stiffener_offset
    lever = centre - element.origin
    second = area * lever.imag * lever + lengthwise * along.imag * along + 1j * normal * along.real * along
    return _Element(
        element.origin,
        element.row,
        element.place,
        element.area + area,
        element.first_moment + area * lever,
        element.second_moment + second,
        element.stiffness + area * modulus,
        element.squash + area * proof,
    )


@jit_no_refcount
def _add_element(points: Points, count: int, element: _Element, copies: float) -> int:
    """Write an element as two points, a radius of gyration above and below its centroid. Returns the new count."""
    if element.area == 0.0:
        return count
    per_area = 1.0 / element.area
    centroid = element.first_moment * per_area
    spread = element.second_moment * per_area - centroid.imag * centroid
    radius = math.sqrt(max(spread.imag, 1e-12))
    centre, skew = element.origin + centroid, spread.real / radius
    for i, side in ((np.uintp(count), -1.0), (np.uintp(count + 1), 1.0)):
        points.level[i], points.across[i] = centre.imag + side * radius, centre.real + side * skew
        points.area[i], points.row[i], points.place[i] = 0.5 * copies * element.area, element.row, element.place
        points.stiffness[i], points.squash[i] = 0.5 * copies * element.stiffness, 0.5 * copies * element.squash
    return count + 2


@jit_inline
def _piece_range(hulls: Hulls, design: int, plate_field: int) -> tuple[Any, Any]:
    """The first of a plate field's pieces, and the one past its last, unsigned."""
    return np.uintp(hulls.piece_ranges[design, plate_field, 0]), np.uintp(hulls.piece_ranges[design, plate_field, 1])


@jit_no_refcount
def _add_plate_field(points: Points, count: int, hulls: Hulls, design: int, plate_field: int, turn: complex) -> int:
    """Gather a plate field's pieces into elements, and write their points. Returns the new count."""
    pieces, copies = hulls.pieces, hulls.copies[plate_field]
    element, cell, is_level = _Element(0j, -1, -1, 0.0, 0j, 0j, 0.0, 0.0), -1, False
    rows = hulls.rows[design, hulls.first_checks[plate_field] :]
    first, last = _piece_range(hulls, design, plate_field)
    for i in range(first, last):
        row = rows[np.uintp(pieces.check[i])]
        section, width = section_at(hulls.sections, row), pieces.width[i]
        along, centre = turn * pieces.along[i], turn * pieces.centre[i]
        # The ends of a piece of bare plate may lie within a corner's reach.
        reach = _CORNER_THICKNESSES * section.thickness
        inner_start = min(max(reach - pieces.past_support[i], 0.0), width)
        inner_end = min(max(pieces.to_support[i] - reach, inner_start), width)
        is_inner = inner_end - inner_start == width
        for zone in range(1 if is_inner else 0, 2 if is_inner else 3):
            start = 0.0 if zone == 0 else inner_start if zone == 1 else inner_end
            end = inner_start if zone == 0 else inner_end if zone == 1 else width
            if end <= start and not is_inner:
                continue
            place, middle = pieces.place[i] if zone == 1 else AT_CORNER, centre + along * (0.5 * (start + end - width))
            # Cells at one level share a strain, so they merge into one element.
            is_level &= abs(along.imag) < 1e-12
            if row != element.row or place != element.place or (pieces.cell[i] != cell and not is_level):
                count = _add_element(points, count, element, copies)
                element, is_level = _Element(middle, row, place, 0.0, 0j, 0j, 0.0, 0.0), abs(along.imag) < 1e-12
            element, cell = _with_piece(element, section, middle, along, end - start), pieces.cell[i]
    return _add_element(points, count, element, copies)


@jit_callable
def elements(hulls: Hulls, design: int, turn: complex) -> Points:
    """The points of one design, for bending about the real axis once it is rotated by the unit complex `turn`."""
    capacity = 0
    for plate_field in range(len(hulls.copies)):
        capacity += 2 * (hulls.pieces.cell[hulls.piece_ranges[design, plate_field, 1] - 1] + 4)
    numbers, codes = np.empty((5, capacity)), np.empty((2, capacity), np.int64)
    points, count = Points(numbers[0], numbers[1], numbers[2], numbers[3], numbers[4], codes[0], codes[1]), 0
    for plate_field in range(len(hulls.copies)):
        count = _add_plate_field(points, count, hulls, design, plate_field, turn)
    level, across, area, stiffness, squash, row, place = points
    return Points(
        level[:count], across[:count], area[:count], stiffness[:count], squash[:count], row[:count], place[:count]
    )


@kernel
def extreme_fibres(hulls: Hulls, axes: Floats) -> Floats:
    """The elastic stress per unit curvature, E·(z − z0), by [least or greatest, design, check].

    It is taken at the edges of each piece of plate and at each stiffener's top. `axes` has z0 for each design.
    """
    pieces, fibres = hulls.pieces, np.empty((2, *hulls.rows.shape))
    fibres[0], fibres[1] = np.inf, -np.inf
    for design in range(len(axes)):
        for plate_field in range(len(hulls.copies)):
            first, last = _piece_range(hulls, design, plate_field)
            for i in range(first, last):
                check = np.uintp(hulls.first_checks[plate_field] + pieces.check[i])
                section, along = section_at(hulls.sections, hulls.rows[design, check]), pieces.along[i]
                height, half = pieces.centre[i].imag - axes[design], 0.5 * pieces.width[i] * abs(along.imag)
                least, greatest = section.plate_modulus * (height - half), section.plate_modulus * (height + half)
                if pieces.width[i] == 0.0:
                    least = greatest = section.stiffener_modulus * (height + section.stiffener_reach * along.real)
                fibres[0, design, check] = min(fibres[0, design, check], least)
                fibres[1, design, check] = max(fibres[1, design, check], greatest)
    return fibres


@jit_no_refcount
def elastic_axis(points: Points) -> tuple[float, float]:
    """The level of the elastic neutral axis [mm], and the flexural rigidity about it [N·mm²].

        z0 = Σ Ei·Ai·zi / Σ Ei·Ai;   EI = Σ Ei·Ai·(zi − z0)²

    >>> flanges = Points._make([np.array([0.0, 4.0])] * 7)._replace(stiffness=np.array([3.0, 1.0]))
    >>> [float(result) for result in elastic_axis(flanges)]  # 3 × 1² + 1 × 3²
    [1.0, 12.0]
    """
    stiffness = first = second = 0.0
    for i in range(len(points.level)):
        level = points.level[i] - points.level[0]  # far from the origin, the sums would lose their digits
        stiffness += points.stiffness[i]
        first += points.stiffness[i] * level
        second += points.stiffness[i] * level**2
    return points.level[0] + first / stiffness, second - first**2 / stiffness


@jit_summing
def fully_plastic_moment(points: Points) -> float:
    """The moment with all metal at its unwelded tensile proof stress, in tension or in compression [N·mm].

        Mp = Σ σ0i·Ai·|zi − zp|, where zp divides Σ σ0i·Ai in half

    >>> flanges = Points._make([np.array([0.0, 4.0])] * 7)._replace(squash=np.array([3.0, 3.0]))
    >>> round(float(fully_plastic_moment(flanges)))  # 3 × 4
    12
    """
    low, high = extent_of(points.level)
    for _ in range(18):
        axis, net_force = 0.5 * (low + high), 0.0
        for i in range(len(points.level)):
            net_force += points.squash[i] if points.level[i] > axis else -points.squash[i]
        low, high = (axis, high) if net_force > 0.0 else (low, axis)
    moment = 0.0
    for i in range(len(points.level)):
        moment += points.squash[i] * abs(points.level[i] - low)
    return moment
