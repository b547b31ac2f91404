"""Where a study's panels are in the vessel, and the pressures that its rule puts on them there."""

import functools
import itertools
import math
from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

from ...models.array_types import Floats
from ...models.class_rules.members import LOCATIONS, Place
from ...models.hull.layout.plate_fields import Layout
from ...models.hull.layout.segments import Segment, bounds
from ..errors import InputError
from ..study.batch import Batch, Rows, distinct_rows
from ..study.plugins import plugin_errors
from ..study.study import Section, Study
from ..variables.declarations import encode

_PLACE_KEYS = ("location", "head", "cargo_load", "elevation", "slope")


class Outline(NamedTuple):
    """Of some plating: its lowest and highest points in m above the base line, and its least slope in degrees."""

    low: float
    high: float
    slope: float


def outline_of(segments: Sequence[Segment], layout: Layout) -> Outline:
    low, high = (round(1e-3 * (corner - layout.low).imag, 6) for corner in bounds(segments))
    headings = (piece.heading_at(0.5 * piece.length) for segment in segments for piece in segment.divided())
    return Outline(low, high, round(min(math.degrees(math.atan2(abs(way.imag), abs(way.real))) for way in headings), 4))


def drawn_parts(layout: Layout, panel: str) -> list[Outline]:
    return [
        outline_of(list(plate_field.path.between(part.start, part.end)), layout)
        for plate_field in layout.standing_for_all()
        for part in plate_field.parts
        if part.panel == panel
    ]


def located_parts(study: Study, location: str) -> list[Outline]:
    """Those of a section that may have a location. A lone panel has none."""
    if not isinstance(study.structure, Section):
        return []
    panels = (
        panel
        for panel, keys in study.panels.items()
        if "location" in keys and location in study.offered(keys["location"])
    )
    return [part for panel in panels for part in drawn_parts(study.structure.layout, panel)]


def lone_geometry(inputs: Batch) -> dict[str, Floats]:
    """The fields of `Place` that a lone panel's inputs give."""
    keys = dict.fromkeys(("lower_edge", "lowest_bay", "frame_centre"), "elevation") | {"slope": "slope"}
    return {field: inputs[key] for field, key in keys.items() if key in inputs}


def distinct_places(study: Study, inputs: Batch, geometry: Batch) -> tuple[list[Place], Rows]:
    """The places of some members, and each member's number among them. `geometry` has fields of `Place`."""
    fields, rows = distinct_rows(
        {key: inputs[key] for key in _PLACE_KEYS if key in inputs and key != "elevation"} | dict(geometry)
    )
    tanks = located_parts(study, "tank") if LOCATIONS.index("tank") in fields["location"] else []
    tank_top, places = max((part.high for part in tanks), default=None), []
    for values in np.column_stack(np.broadcast_arrays(*fields.values())).tolist():
        given = dict(zip(fields, values, strict=True))
        if (location := LOCATIONS[int(given.pop("location"))]) not in study.rule.locations:
            raise InputError(f"{study.source}: {study.rule.title} has no {location}")
        places.append(Place(location, **given, top=tank_top if location == "tank" else None))
    return places, rows


@functools.lru_cache(maxsize=1024)
def _wettest(layout: Layout, panel: str) -> list[dict[str, Floats]]:
    return [
        lone_geometry({"elevation": np.array([part.low]), "slope": np.array([part.slope])})
        for part in drawn_parts(layout, panel)
    ]


def _greatest_pressure(study: Study, panel: str, inputs: Batch) -> Floats:
    assert study.classification
    rule, cases, structure = study.classification.rule, study.classification.cases, study.structure
    greatest = np.zeros(1)
    for geometry in _wettest(structure.layout, panel) if isinstance(structure, Section) else [lone_geometry(inputs)]:
        places, rows = distinct_places(study, inputs, geometry)
        greatest = np.maximum(greatest, np.array([rule.greatest_pressure(cases, place) for place in places])[rows])
    return greatest


def rule_pressure(study: Study, panel: str, inputs: Batch) -> Floats:
    """The rule's greatest pressure on a small area anywhere in a panel, in kPa. No size of the design bears on it."""
    with plugin_errors(study.rule):
        return _greatest_pressure(study, panel, inputs)


def offered_pressures(study: Study, panel: str) -> Iterable[float]:
    """Each `rule_pressure` that the study's own values give a panel. Raises MissingParticular."""
    settings = {key: study.inputs[name] for key, name in study.panels[panel].items() if key in _PLACE_KEYS}
    values = (encode(setting.declared, setting.values) for setting in settings.values())
    cases = np.array(list(itertools.islice(itertools.product(*values), 1000))).T
    return dict.fromkeys(_greatest_pressure(study, panel, dict(zip(settings, cases, strict=True))).tolist())
