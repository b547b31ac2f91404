"""Checks a batch of sections against class, slot by slot and as a whole, and gives them their frames."""

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np

from ....models.array_types import Floats
from ....models.class_rules.hull_girder import HullGirder
from ....models.class_rules.members import NOT_KNOWN
from ....models.clauses import Clause, ClauseResult, failing_if_no_number
from ....models.hull.layout.plate_fields import Layout
from ...study.batch import Batch
from ...study.plugins import plugin_errors
from ...study.study import section_of
from ...variables.declarations import ALLOY
from ...variables.outputs import PANEL_CODE
from ..class_check import ClassCheck, ClassChecker
from ..parts.panel import PanelResult
from .cross_deck import cross_deck
from .girder import BendingResult, ShearResult
from .panels import PanelResults
from .slot_places import SlotPlaces, slot_places

_OF_ROWS = ("collapse_load", "stiffened", "curvature", "bay_pressure", "carried")  # fields of `Member`


class HullCheck(NamedTuple):
    """A clause on the whole hull, where each design is worst for it."""

    clause: Clause
    check: int  # its code
    required: Floats
    offered: Floats
    panel: Any  # its code; 0 unless the clause is checked panel by panel


def check_panels(checker: ClassChecker, panels: PanelResults, bending: BendingResult | None) -> dict[str, ClassCheck]:
    """Those that have a location or frames. The hull girder enters only by its stress, which without `bending` is 0."""
    study = checker.study
    layout = section_of(study).layout
    places = slot_places(panels.layouts, layout)
    compression = np.full(panels.rows.shape, 0.0 if study.checks_hull_girder else NOT_KNOWN)
    if bending and study.classification and study.checks_hull_girder:
        with plugin_errors(study.rule):
            moment = max(map(study.rule.working_moment, study.classification.cases))
        compression = 1e-3 * moment * _levers(places, bending, layout) / (1e-12 * bending.inertia[:, None])
    return {
        panel.path: _check_panel(checker, panel, places, compression)
        for panel in panels.each
        if panel.inputs.keys() & {"location", "frame_profile"}
    }


def _levers(places: SlotPlaces, bending: BendingResult, layout: Layout) -> Floats:
    """From the neutral axis to the furthest point of each slot's plating, in m."""
    axis = 1e-3 * (bending.collapse.axis[:, None] - layout.low.imag)
    return np.maximum(np.maximum(places.high - axis, axis - places.low), 1e-6)


def _check_panel(checker: ClassChecker, result: PanelResult, places: SlotPlaces, compression: Floats) -> ClassCheck:
    where, rows, inputs, panel = result.members
    place = SlotPlaces._make(field[where] for field in places)
    overhung = 0.0 if "frame_span" in inputs else place.overhung  # a span is between two supports
    inputs = {"frame_span": place.field_girth, **inputs}
    frame_rise = (place.high - place.low) * np.minimum(inputs["frame_span"] / place.girth, 1.0)
    geometry = {"lower_edge": place.low, "lowest_bay": place.lowest_bay, "slope": place.slope}
    return checker(
        inputs,
        geometry | {"frame_centre": place.low + 0.5 * frame_rise},
        ends=np.flatnonzero(np.diff(where[0], append=-1)) + 1,
        panel=panel,
        compression=compression[where],
        overhung=overhung,
        **{name: getattr(result, name)[rows] for name in _OF_ROWS},
    )


def check_hull(
    checker: ClassChecker, bending: BendingResult, shear: ShearResult, columns: Batch
) -> Iterator[HullCheck]:
    """The rule's clauses on the hull girder and on a cross structure."""
    study, panels = checker.study, shear.panels
    assert study.classification
    layout = section_of(study).layout
    girder = HullGirder(
        1e-12 * bending.inertia[:, None],
        _levers(slot_places(panels.layouts, layout), bending, layout),
        shear.flows,
        panels.of_slots("panel.plate_thickness"),
        panels.of_slots("widest_bay"),
        panels.of_slots("panel.span"),
        checker.strengths(panels.of_slots(lambda panel: panel.inputs["plate_material"])),
        checker.strengths(panels.of_slots(lambda panel: panel.inputs[ALLOY])),
        cross_deck(checker, columns),
    )
    with plugin_errors(rule := study.classification.rule):
        for result in rule.hull_checks(study.classification.cases, girder):
            yield _at_its_worst(result, panels)


def _at_its_worst(result: ClauseResult, panels: PanelResults) -> HullCheck:
    required, offered = failing_if_no_number(result.required, result.offered)
    if required.shape != panels.rows.shape:
        return HullCheck(result.clause, result.clause.code, required.ravel(), offered.ravel(), PANEL_CODE(0))
    where, panel = panels.worst(required / offered)
    return HullCheck(result.clause, result.clause.code, required[where], offered[where], panel)
