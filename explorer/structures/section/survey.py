"""Checks a batch of section designs against class, slot by slot and as a whole, and gives them their frames."""

import functools
import itertools
from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

import numpy as np

from ....models.array_types import Floats
from ....models.class_checks.members import NOT_KNOWN, Clause
from ....models.class_checks.rules import CHECKS
from ....models.class_checks.whole_hull import (
    ShearedPlate,
    cross_demands,
    inertia_demand,
    modulus_demands,
    shear_demands,
)
from ....models.codes.abs_hsc_2022.hull_girder import working_moment
from ....models.codes.abs_hsc_2022.materials import material_factor
from ....models.codes.craft import Craft
from ....models.hull.layout.framing import Band, Framing
from ....models.hull.layout.stretches import Layout
from ....models.materials.rule_sets import RuleStrengths
from ...study.batch import Batch, Results, Rows
from ...study.study import section_of
from ...variables.declarations import ALLOY
from ...variables.outputs import frame_output
from ..exposures import outline_of
from ..panel_records import panel_record
from ..survey import Members, Survey, Surveyor
from .cross_deck import cross_deck
from .framings import Framings
from .platings import PanelPlating, Platings
from .shear import Sheared


class HullDemand(NamedTuple):
    """A clause on the whole hull. Arrays are [design, slot] or [design, 1]."""

    clause: Clause
    required: Floats
    offered: Floats
    panels: Any = 0  # the code of the panel that each slot is in, if the clause is checked panel by panel

    def at_its_worst(self) -> list[Any]:
        """What is required and offered, and in which panel, for each design."""
        required, offered, panels = np.broadcast_arrays(*self[1:])
        worst = np.arange(len(required)), (required / offered).argmax(axis=1)
        return [required[worst], offered[worst], panels[worst]]


class BentHulls(NamedTuple):
    axis: Floats  # m
    inertia: Floats  # m⁴
    collapse_loads: Floats  # N/mm, of each row of the platings


class SlotPlaces(NamedTuple):
    """Where each slot's plating is, as [design, slot]. Heights are in m above the base line."""

    low: Floats
    high: Floats
    slope: Floats
    lowest_bay: Floats  # its centre
    girth: Floats  # mm, of its own plating
    stretch_girth: Floats
    overhung: Floats  # 1 if its stretch has a free edge


class PanelSurvey(NamedTuple):
    name: str
    designs: Rows  # of each member
    slots: Rows
    survey: Survey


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
    girth, stretch = sum(end - start for start, end in girths), framing.stretch
    return *outline, round(lowest_bay, 6), girth, stretch.path.length, float(any(stretch.free))


@functools.lru_cache(maxsize=4096)
def _places_of(framing: Framing, layout: Layout) -> list[tuple[float, ...]]:
    return [
        _place_of(framing, [band for band in framing.bands if band.check == check], layout)
        for check in framing.quantities
    ]


def slot_places(framings: Framings, layout: Layout) -> SlotPlaces:
    tables = []
    for distinct, of_design in framings.of_stretch:
        places = [_places_of(framing, layout) for framing in distinct]
        most = max(map(len, places))
        table = np.array([slots + slots[:1] * (most - len(slots)) for slots in places])
        tables.append(table[np.broadcast_to(of_design, framings.design_count)])
    return SlotPlaces._make(np.moveaxis(np.concatenate(tables, axis=1), 2, 0))


class SectionSurvey:
    """Arrays are [design, slot]. Without `hulls`, only what a panel needs by itself is checked."""

    def __init__(self, surveyor: Surveyor, platings: Platings, columns: Batch, hulls: BentHulls | None = None) -> None:
        self._surveyor, self._platings, self._columns, self._hulls = surveyor, platings, columns, hulls
        self._study = study = surveyor.study
        layout, shape = section_of(study).layout, platings.rows.shape
        self._places = slot_places(platings.framings, layout)
        self._compression = np.full(shape, 0.0 if study.checks_hull_girder else NOT_KNOWN)
        if hulls and study.classing and study.checks_hull_girder:
            axis = hulls.axis[:, None] - 1e-3 * layout.low.imag
            self._levers = np.maximum(np.maximum(self._places.high - axis, axis - self._places.low), 1e-6)
            moment = max(map(working_moment, study.classing.cases))
            self._compression = 1e-3 * moment * self._levers / hulls.inertia[:, None]
        self._collapse_loads = (hulls.collapse_loads if hulls else platings.of_rows("load_per_width"))[platings.rows]

        self.class_utilization, self.frame_utilization, self.grillage_utilization = (np.zeros(shape) for _ in range(3))
        self.frame_masses, self.frame_costs = np.zeros(shape), np.zeros(shape)  # for a metre of hull
        self._checks = np.zeros(shape, np.uint8)
        self.of_panels = [
            self._survey(plating)
            for plating in platings.of_panels
            if plating.inputs.keys() & {"location", "frame_profile"}
        ]

    def _survey(self, plating: PanelPlating) -> PanelSurvey:
        framings, (where, rows, inputs) = self._platings.framings, self._platings.members_of(plating)
        (designs, slots), place = where, SlotPlaces._make(field[where] for field in self._places)
        overhung = 0.0 if "frame_span" in inputs else place.overhung  # a span is between two supports
        inputs = {"frame_span": place.stretch_girth} | inputs
        frame_rise = (place.high - place.low) * np.minimum(inputs["frame_span"] / place.girth, 1.0)
        geometry = {"lower_edge": place.low, "lowest_bay": place.lowest_bay, "slope": place.slope}
        survey = self._surveyor(
            Members(
                inputs,
                panel_record(self._study, inputs),
                self._compression[where],
                self._collapse_loads[where],
                geometry | {"frame_centre": place.low + 0.5 * frame_rise},
                *(
                    field[rows]
                    for field in (plating.stiffened, plating.curvature, plating.bay_pressure, plating.carried)
                ),
                overhung=overhung,
                ends=np.flatnonzero(np.diff(designs, append=-1)) + 1,
            )
        )
        self.class_utilization[where], self._checks[where] = survey.utilization, survey.check
        if frames := survey.frames:
            self.frame_utilization[where] = frames.utilization
            self.grillage_utilization[where] = frames.grillage_utilization
            lengths = framings.girths[where] / inputs["span"]
            weld_price = np.broadcast_to(self._columns["weld_price"], framings.design_count)[designs]
            self.frame_masses[where], self.frame_costs[where] = (
                lengths * frames.mass,
                lengths * (frames.cost + weld_price),
            )
        return PanelSurvey(plating.name, designs, slots, survey)

    def whole_hull(self, sheared: Sheared | None) -> Iterator[HullDemand]:
        """The demands on the hull girder and on a cross structure."""
        classing, platings = self._study.classing, self._platings
        if not (self._hulls and sheared and classing and self._study.checks_hull_girder):
            return
        crafts, inertia = classing.cases, self._hulls.inertia[:, None]
        plate, stiffener = (
            self._of_rows(material_factor, platings, key)[platings.rows] for key in ("plate_material", ALLOY)
        )
        for demand in modulus_demands(crafts, inertia, self._levers, plate, stiffener):
            yield HullDemand(*demand, 1 + platings.framings.panel_numbers)
        yield HullDemand(*inertia_demand(crafts, inertia))
        yield from self._in_shear(crafts, sheared)
        if box := cross_deck(self._surveyor, self._columns):
            for clause, required, offered in cross_demands(crafts, box):
                yield HullDemand(clause, required[:, None], offered[:, None])

    def _in_shear(self, crafts: tuple[Craft, ...], sheared: Sheared) -> Iterator[HullDemand]:
        platings = sheared.platings
        sizes = [platings.of_rows(size) for size in ("panel.plate_thickness", "widest_bay", "panel.span")]
        codes = [np.broadcast_to(plating.inputs["plate_material"], plating.count) for plating in platings.of_panels]
        plates = ShearedPlate._make([*sizes, self._surveyor.strengths(np.concatenate(codes))])
        for demand in shear_demands(crafts, plates, platings.rows, sheared.flows):
            yield HullDemand(*demand, 1 + platings.framings.panel_numbers)

    def _of_rows(self, measure: Callable[[RuleStrengths], float], platings: Platings, key: str) -> Floats:
        """A function of the rule's strengths of one of the two materials, for each row of the platings."""
        return np.concatenate(
            [
                np.broadcast_to(self._surveyor.of_alloys(measure, plating.inputs[key]), plating.count)
                for plating in platings.of_panels
            ]
        )

    def results(self, sheared: Sheared | None = None) -> Results:
        results: Results = {}
        if self._study.has_frames:
            results["frame_utilization"] = self.frame_utilization.max(axis=1)
            results["grillage_utilization"] = self.grillage_utilization.max(axis=1)
        for name, designs, _, survey in self.of_panels:
            if survey.frames:
                results[frame_output(name)] = codes = np.zeros(len(self._checks), np.uint16)
                codes[designs] = survey.frames.code
        return results | self._governing(sheared) if self._study.classing else results

    def _governing(self, sheared: Sheared | None) -> Results:
        designs, panels = np.arange(len(self._checks)), 1 + self._platings.framings.panel_numbers
        worst = designs, self.class_utilization.argmax(axis=1)
        share, check, panel = self.class_utilization[worst], self._checks[worst], panels[worst]
        for demand in self.whole_hull(sheared):
            required, offered, its_panel = demand.at_its_worst()
            is_worse = required / offered > share
            check = np.where(is_worse, CHECKS.index(demand.clause.check), check)
            share, panel = np.maximum(share, required / offered), np.where(is_worse, its_panel, panel)
        return {
            "class_utilization": share,
            "class_check": check.astype(np.uint8),
            "class_panel": panel.astype(np.uint8),
        }
