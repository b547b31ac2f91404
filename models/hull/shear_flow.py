"""The shear flow that a vertical force sets up in a thin-walled section of open and closed cells.

Along a plate field the flow changes by the first moment of what it has passed. Each plate field's starting flow
follows from the warping of the two joints at its ends, and the warping from the balance of flows at every joint.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..array_types import Floats
from ..compiler import jit_no_refcount, kernel
from .elements import Hulls, section_at
from .layout.plate_fields import Layout, PlateField
from .layout.segments import TOUCHING


class Walk(NamedTuple):
    """Sums along one plate field, per unit of curvature's gradient."""

    gained: float  # flow, from its start to its end
    compliance: float  # ∫ds/(E·t); the shear modulus is a like share of E in every metal
    slip: float  # ∫q·ds/(E·t)


def joints_of(layout: Layout, plate_fields: list[PlateField]) -> NDArray[np.int64]:
    """The number of the joint at each plate field's start and end. In a symmetric section a joint is also its image."""
    middle, places, numbers = 0.5 * (layout.low + layout.high).real, [], []
    for plate_field in plate_fields:
        for girth in (0.0, plate_field.path.length):
            point = plate_field.path.at(girth) - middle
            point = complex(abs(point.real), point.imag) if layout.is_symmetric else point
            number = next((i for i, other in enumerate(places) if abs(other - point) <= 4 * TOUCHING), len(places))
            if number == len(places):
                places.append(point)
            numbers.append(number)
    return np.array(numbers, np.int64).reshape(-1, 2)


@jit_no_refcount
def _walk(hulls: Hulls, design: int, plate_field: int, axis: float, start: float, peaks: Floats) -> Walk:
    """Follow the flow from `start`, cell by cell, and raise each check's entry in `peaks` to its greatest magnitude.

    A cell's stiffeners are smeared over its plate, along which the flow is a parabola.
    """
    pieces, flow, compliance, slip = hulls.pieces, start, 0.0, 0.0
    first, end = hulls.piece_ranges[design, plate_field, 0], hulls.piece_ranges[design, plate_field, 1]
    width = rise = moment = stiffness = 0.0
    for i in range(first, end):
        check = hulls.first_checks[plate_field] + pieces.check[i]
        section, height = section_at(hulls.sections, hulls.rows[design, check]), pieces.centre[i].imag - axis
        if pieces.width[i] > 0.0:
            rigidity = section.plate_modulus * section.thickness * pieces.width[i]
            width, rise = width + pieces.width[i], rise + pieces.width[i] * pieces.along[i].imag
        else:
            rigidity = section.stiffener_modulus * section.stiffener_area
            height += section.stiffener_offset * pieces.along[i].real
        moment, stiffness = moment + rigidity * height, stiffness + rigidity
        if i + 1 == end or pieces.cell[i + 1] != pieces.cell[i]:
            bulge = 0.125 * stiffness * rise
            middle, softness = flow - 0.5 * moment + bulge, width / (section.plate_modulus * section.thickness)
            compliance, slip = compliance + softness, slip + softness * (middle - bulge / 3.0)
            peaks[check] = max(peaks[check], abs(flow), abs(middle), abs(flow - moment))
            flow, width, rise, moment, stiffness = flow - moment, 0.0, 0.0, 0.0, 0.0
    return Walk(flow - start, compliance, slip)


@jit_no_refcount
def _solve(matrix: Floats, values: Floats) -> None:
    """Gaussian elimination in place. The last joint of each connected part has no pivot, and is left unwarped."""
    size, least = len(values), 1e-9 * abs(matrix[0, 0])
    for joint in range(size):
        least = min(least, 1e-9 * matrix[joint, joint]) if least else 1e-9 * matrix[joint, joint]
    for pivot in range(size):
        for row in range(pivot + 1, size if matrix[pivot, pivot] > least else 0):
            share = matrix[row, pivot] / matrix[pivot, pivot]
            values[row] -= share * values[pivot]
            for column in range(pivot, size):
                matrix[row, column] -= share * matrix[pivot, column]
    for pivot in range(size - 1, -1, -1):
        for column in range(pivot + 1, size):
            values[pivot] -= matrix[pivot, column] * values[column]
        values[pivot] = values[pivot] / matrix[pivot, pivot] if matrix[pivot, pivot] > least else 0.0


@kernel
def peak_shear_flows(hulls: Hulls, joints: NDArray[np.int64], axes: Floats, rigidities: Floats) -> Floats:
    """The greatest flow in each check's plating for a unit vertical force, as [design, check], in 1/mm.

        q(s) = q0 − ∫E·(z − z0)·dA/EI;   ∫q·ds/(G·t) = w_end − w_start;   Σq = 0 at each joint

    The section neither twists nor bends sideways. `axes` and `rigidities` have each design's z0 and EI.
    """
    peaks, unused = np.zeros(hulls.rows.shape), np.zeros(hulls.rows.shape[1])
    count, plate_fields = joints.max() + 1, len(hulls.copies)
    matrix, warping, walks = np.empty((count, count)), np.empty(count), np.empty((plate_fields, 2))
    for design in range(len(axes)):
        matrix[:], warping[:] = 0.0, 0.0
        for plate_field in range(plate_fields):
            gained, compliance, slip = _walk(hulls, design, plate_field, axes[design], 0.0, unused)
            start, end, copies = joints[plate_field, 0], joints[plate_field, 1], hulls.copies[plate_field]
            walks[plate_field, 0], walks[plate_field, 1] = compliance, slip
            warping[start] -= copies * slip / compliance
            warping[end] += copies * (slip / compliance - gained)
            if start != end:
                for one, other in ((start, end), (end, start)):
                    matrix[one, one] += copies / compliance
                    matrix[one, other] -= copies / compliance
        _solve(matrix, warping)
        for plate_field in range(plate_fields):
            flow = (warping[joints[plate_field, 1]] - warping[joints[plate_field, 0]] - walks[plate_field, 1]) / walks[
                plate_field, 0
            ]
            _walk(hulls, design, plate_field, axes[design], flow, peaks[design])
        for check in range(len(peaks[design])):
            peaks[design, check] /= rigidities[design]
    return peaks
