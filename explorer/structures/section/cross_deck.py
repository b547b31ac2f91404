"""Finds a catamaran's cross structure in its section."""

import functools
from typing import NamedTuple

from ....models.class_rules.hull_girder import CrossDeck
from ....models.hull.layout.plate_fields import Layout
from ....models.hull.layout.segments import TOUCHING, Segment, bounds
from ...study.batch import Batch
from ...study.study import Study, section_of
from ..class_check import ClassChecker


class Crossing(NamedTuple):
    """Plating that passes from one side of the centreline to the other."""

    height: float
    panel: str


@functools.lru_cache(maxsize=64)
def _crossings(layout: Layout) -> list[Crossing]:
    """From the lowest up. They are looked for just off the centreline, where a girder may stand."""
    beside = 0.5 * (layout.low + layout.high).real + 10 * TOUCHING
    line = Segment.between(complex(beside, layout.low.imag - 1), complex(beside, layout.high.imag + 1))
    return sorted(
        {
            Crossing(round(point.imag, 3), part.panel)
            for plate_field in layout.plate_fields
            for part in plate_field.parts
            for segment in plate_field.path.between(part.start, part.end)
            for point in segment.crossings(line)
        }
    )


def box_panels(study: Study) -> list[Crossing]:
    """The wet deck and the next deck above it, in a catamaran that has both."""
    if not (study.classification and study.checks_hull_girder and study.classification.vessel.hull_spacing):
        return []
    layout = section_of(study).layout
    decks = _crossings(layout)[:2]
    waterline = layout.low.imag + 1e3 * min(case.draught for case in study.classification.cases)
    return decks if len(decks) == 2 and decks[0].height > waterline else []


def _breadth(layout: Layout, panel: str) -> float:
    parts = (
        (plate_field.path, part)
        for plate_field in layout.plate_fields
        for part in plate_field.parts
        if part.panel == panel
    )
    low, high = bounds(segment for path, part in parts for segment in path.between(part.start, part.end))
    return (high - low).real


def cross_deck(checker: ClassChecker, columns: Batch) -> CrossDeck | None:
    study = checker.study
    if not (decks := box_panels(study)):
        return None
    keys = [study.panels[deck.panel] for deck in decks]
    thicknesses, spans = (tuple(columns[names[key]] for names in keys) for key in ("plate_thickness", "span"))
    alloys = tuple(checker.strengths(columns[names["plate_material"]]) for names in keys)
    span = _breadth(section_of(study).layout, decks[0].panel)
    return CrossDeck(span, decks[1].height - decks[0].height, thicknesses, spans, alloys)  # pyright: ignore
