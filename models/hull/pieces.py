"""A framed plate field as arrays of straight pieces of plate and of stiffeners, for the compiled code."""

import functools
import itertools
import math
from collections.abc import Hashable, Iterator
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..array_types import Floats
from .curves.table import AT_CORNER, BETWEEN_SUPPORTS
from .layout.framing import Framing, Strip

_CELLS_IN_DEPTH = 32  # bare plate is cut into cells no wider than the section's size over this
_LONG_FIELD = 6  # with more stiffeners than this, they go two to a cell


class Pieces(NamedTuple):
    """The pieces of one cell make one element. Cells are in order of girth."""

    centre: NDArray[np.complex128]  # y + iz; of a stiffener, where it stands on the plate's mid-thickness
    along: NDArray[np.complex128]  # of unit length; a stiffener stands to the left of it
    width: Floats  # 0 for a stiffener
    past_support: Floats  # of bare plate: the girth from a support to the piece's start, or infinity
    to_support: Floats  # and from its start to the next support
    place: NDArray[np.int64]  # BETWEEN_SUPPORTS or AT_CORNER
    cell: NDArray[np.int64]
    check: NDArray[np.int64]  # the number of its check in the plate field


@functools.lru_cache(maxsize=4096)
def pieces_of(framing: Framing) -> Pieces:
    """Cut a framed plate field into pieces, and number their cells."""
    rows, numbers = [], {check: number for number, check in enumerate(framing.quantities)}
    cells = itertools.groupby(_in_cells(framing), lambda pair: (pair[0], pair[1].check))
    for cell, (_, members) in enumerate(cells):
        strips = [strip for _, strip in members]
        plate = strips[0]._replace(end=strips[-1].end, side=0)
        place = AT_CORNER if plate.check.stiffened and plate.stiffener is None else BETWEEN_SUPPORTS
        for strip in (plate, *(strip for strip in strips if strip.side)):
            rows += [(*piece, place, cell, numbers[strip.check]) for piece in _straight_pieces(framing, strip)]
    types = (np.complex128,) * 2 + (np.float64,) * 3 + (np.int64,) * 3
    return Pieces(*map(np.array, zip(*rows, strict=True), types))  # pyright: ignore


def _cell_key(stiffener: int, count: int) -> Hashable:
    """A key that the stiffeners of one cell share.

    A long plate field's stiffeners are paired from both its ends, so that its direction does not matter.
    """
    from_far_end = count - 1 - stiffener
    if count <= _LONG_FIELD or stiffener == from_far_end:
        return stiffener
    return stiffener < from_far_end, min(stiffener, from_far_end) // 2


def _in_cells(framing: Framing) -> Iterator[tuple[Hashable, Strip]]:
    """Each strip with the key of its cell. Bare plate is first cut into narrow strips."""
    stiffeners = sum(bool(strip.side) for strip in framing.strips)
    for strip in framing.strips:
        if strip.check.stiffened:
            yield None if strip.stiffener is None else _cell_key(strip.stiffener, stiffeners), strip
        else:
            count = math.ceil(
                _CELLS_IN_DEPTH * (strip.end - strip.start) / framing.plate_field.section_size * (1.0 - 1e-9)
            )
            for start, end in itertools.pairwise(np.linspace(strip.start, strip.end, count + 1).tolist()):
                yield start, strip._replace(start=start, end=end)


def _straight_pieces(framing: Framing, strip: Strip) -> Iterator[tuple[complex, complex, float, float, float]]:
    """The first five fields of `Pieces`, for a stiffener or for each nearly straight piece of a strip."""
    path, girth = framing.path, strip.start
    if strip.side:
        yield path.at(girth), strip.side * path.heading_at(girth), 0.0, math.inf, math.inf
    for segment in path.between(strip.start, strip.end):
        for piece in segment.divided():
            centroid = piece.middle + (piece.start + piece.end - 2.0 * piece.middle) / 6.0  # by Simpson's rule
            along = piece.heading_at(0.5 * piece.length)
            yield centroid, along, piece.length, girth - strip.supports[0], strip.supports[1] - girth
            girth += piece.length
