"""Where the plating of each slot is in its section."""

import functools
import itertools
from typing import NamedTuple

import numpy as np

from ....models.array_types import Floats
from ....models.hull.layout.framing import Band, Framing
from ....models.hull.layout.plate_fields import Layout
from ..places import outline_of
from .layouts import StiffenerLayouts


class SlotPlaces(NamedTuple):
    """Where each slot's plating is, as [design, slot]. Heights are in m above the base line."""

    low: Floats
    high: Floats
    slope: Floats
    lowest_bay: Floats  # its centre
    girth: Floats  # mm, of its own plating
    field_girth: Floats
    overhung: Floats  # 1 if its plate field has a free edge


def _place_of(framing: Framing, bands: list[Band], layout: Layout) -> tuple[float, ...]:
    path = framing.path
    # A band has no width if it is a stiffener on a seam.
    girths = [
        (max(band.start - 1e-3, 0.0), band.end + 1e-3) if band.end - band.start < 1e-3 else (band.start, band.end)
        for band in bands
    ]
    outline = outline_of([segment for girth in girths for segment in path.between(*girth)], layout)
    bays = (
        bay
        for band in bands
        for bay in itertools.pairwise([band.start, *(girth for girth, _ in band.stiffeners), band.end])
    )
    lowest_bay = 1e-3 * min((path.at(0.5 * (start + end)) - layout.low).imag for start, end in bays)
    girth, plate_field = sum(end - start for start, end in girths), framing.plate_field
    return *outline, round(lowest_bay, 6), girth, plate_field.path.length, float(any(plate_field.free))


@functools.lru_cache(maxsize=4096)
def _places_of(framing: Framing, layout: Layout) -> list[tuple[float, ...]]:
    return [
        _place_of(framing, [band for band in framing.bands if band.check == check], layout)
        for check in framing.quantities
    ]


def slot_places(layouts: StiffenerLayouts, layout: Layout) -> SlotPlaces:
    tables = []
    for distinct, of_design in layouts.of_field:
        places = [_places_of(framing, layout) for framing in distinct]
        most = max(map(len, places))
        table = np.array([slots + slots[:1] * (most - len(slots)) for slots in places])
        tables.append(table[np.broadcast_to(of_design, layouts.design_count)])
    return SlotPlaces._make(np.moveaxis(np.concatenate(tables, axis=1), 2, 0))
