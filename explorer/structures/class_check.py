"""Checks a batch of one panel's plating and stiffeners against class, and gives it its frames."""

import functools
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ...models.array_types import Floats
from ...models.class_rules.beam_theory import check_without_rule, limits_without_rule
from ...models.class_rules.frames import Bounds, Framed, fit_frames
from ...models.class_rules.members import VARYING, Member, PlacedMembers
from ...models.compiler import over_rows
from ...models.materials.rule_sets import RuleStrengths
from ...models.panels.geometry import is_welded_and_open
from ...models.wheels.axles import USUAL_TRACK, axle_pressures
from ..errors import InputError
from ..study.batch import Batch, Results, Rows
from ..study.plugins import plugin_errors
from ..study.study import Study
from ..variables.declarations import ALLOY
from ..variables.outputs import EXTRAPOLATED, INVALID
from .frame_stock import UNLISTED, SortedFrames, sorted_frames
from .places import distinct_places


class SizedFrames(NamedTuple):
    """For each member."""

    code: NDArray[np.uint16]  # among the options of `frame_profile`
    material: NDArray[np.int64]
    utilization: Floats
    grillage_utilization: Floats
    stock: NDArray[Any]
    place: NDArray[np.int64]  # in the stock

    @property
    def area(self) -> Floats:
        return self.stock["area"].take(self.place)

    @property
    def mass(self) -> Floats:
        """Of a metre, in kg."""
        return self.stock["mass"].take(self.place)


class ClassCheck(NamedTuple):
    """For each member. Where it has no location, its utilization is 0."""

    members: PlacedMembers
    found: Any  # a `MemberCheck` of arrays
    utilization: Floats
    check: NDArray[np.uint8]
    frames: SizedFrames | None


def _on_frame_from_wheels(inputs: Batch, overhung: Any) -> tuple[Any, Any]:
    if not {"wheel_load", "frame_profile"} <= inputs.keys():
        return 0.0, 0.0
    track = inputs.get("wheel_track", np.array([USUAL_TRACK]))
    return axle_pressures(inputs["wheel_load"], track, inputs["span"], inputs["frame_span"], overhung)


class ClassChecker:
    """Checks the panels of one study."""

    def __init__(self, study: Study) -> None:
        self.study = study
        listed = study.classification.alloys if study.classification else {}
        self._alloys = np.array([listed.get(name, UNLISTED) for name in study.stock.materials]).T.copy()
        self._frames = functools.cache(self._frames_afresh)

    def __call__(self, inputs: Batch, geometry: Batch, ends: Rows | None = None, **given: Any) -> ClassCheck:
        """Check one panel of a batch. A design has one member, or in a section one for each of the panel's slots.

        `geometry` has fields of `Place`, and `given` those fields of `Member` that `inputs` do not. `ends` has the end
        of each design's members, if it may have several.
        """
        classification = self.study.classification if "location" in inputs else None
        wheel_bending, wheel_shear = _on_frame_from_wheels(inputs, given.get("overhung", 0.0))
        given |= {"given_pressure": inputs["given_pressure"], "frame_span": inputs.get("frame_span", 1.0)}
        member = Member(
            plate_alloy=self.strengths(inputs["plate_material"]) if classification else UNLISTED,
            stiffener_alloy=self.strengths(inputs[ALLOY]) if classification else UNLISTED,
            wheel_bending=wheel_bending,
            wheel_shear=wheel_shear,
            **given,
        )
        if not classification:
            found = over_rows(check_without_rule, member, VARYING, is_welded_and_open)
            frames = self._framed(inputs, ends, found, is_classed=False)[0] if "frame_profile" in inputs else None
            unplaced = PlacedMembers(member, (), np.zeros(1, np.intp))
            return ClassCheck(unplaced, found, found.utilization, np.zeros(1, np.uint8), frames)
        placed = PlacedMembers(member, *distinct_places(self.study, inputs, geometry))
        with plugin_errors(rule := classification.rule):
            found, clauses = rule.check(classification.cases, placed)
            codes = np.array([clause.code for clause in (*clauses, *rule.frame_clauses)], np.uint8)
        utilization, clause, frames = found.utilization, found.clause.astype(np.intp), None
        if "frame_profile" in inputs:
            frames, framed = self._framed(inputs, ends, found, is_classed=True)
            clause = np.where(framed.utilization > utilization, len(clauses) + framed.check, clause)
            utilization = np.maximum(framed.utilization, utilization)
        return ClassCheck(placed, found, utilization, codes[clause], frames)

    def strengths(self, codes: Floats) -> Any:
        """The rule's strengths of some materials. Raises InputError if it has none for one of them."""
        alloys = self._alloys.take(codes.astype(np.intp), axis=1)
        self._refuse_unlisted(codes[np.isnan(alloys[0])])
        return RuleStrengths(*alloys)

    def _refuse_unlisted(self, codes: NDArray[Any]) -> None:
        if len(codes) and (classification := self.study.classification):
            material = list(self.study.stock.materials)[int(codes[0])]
            raise InputError(f"{self.study.source}: {classification.lack_of(material)}")

    def _frames_afresh(self, is_classed: bool) -> tuple[SortedFrames, Bounds]:
        study = self.study
        most, grillage = (study.goals.greatest_allowed(f"{name}_utilization") for name in ("frame", "grillage"))
        if study.classification and is_classed:
            by_class = study.goals.greatest_allowed("class_utilization")
            most = min(most, by_class) if "frame_utilization" in study.goals.constraints else by_class
            with plugin_errors(rule := study.classification.rule):
                frames = sorted_frames(study, rule.frame_limits, study.classification.alloys)
            return frames, Bounds(most, by_class, grillage)
        alloys = {
            name: RuleStrengths(metal.proof_stress, metal.haz_proof_stress)
            for name, metal in study.stock.materials.items()
        }
        return sorted_frames(study, limits_without_rule, alloys), Bounds(most, 1.0, grillage)

    def _framed(self, inputs: Batch, ends: Rows | None, found: Any, is_classed: bool) -> tuple[SizedFrames, Framed]:
        (stock, codes, materials_made_of, places), bounds = self._frames(is_classed)
        materials = inputs.get("frame_material", inputs[ALLOY]).astype(np.int64)
        asked = places[materials, inputs["frame_profile"].astype(np.int64)]
        count = max(len(found.clause), len(asked))
        if len(found.clause) < count:
            found = type(found)(*(np.repeat(field, count) for field in found))
        if ends is None:
            ends, of_designs = np.arange(1, count + 1), materials
        else:
            of_designs, asked = (column[np.minimum(ends - 1, len(column) - 1)] for column in (materials, asked))
        framed = fit_frames(stock, of_designs, asked, ends.astype(np.int64, copy=False), found, bounds)
        flat = framed.frame + stock.frames.shape[1] * materials
        made_of = materials_made_of.take(flat)
        if is_classed:
            self._refuse_unlisted(made_of[framed.frame >= stock.usable[materials]])
        utilizations = framed.frame_utilization, framed.grillage_utilization
        return SizedFrames(codes.take(flat), made_of, *utilizations, stock.frames, flat), framed


def with_status(study: Study, results: Results, status: NDArray[np.uint8]) -> Results:
    """The results without those of designs that cannot be built, and their status.

    Every strength method takes the frames as rigid, so a design whose grillage buckles first is outside its range.
    """
    if "grillage_utilization" in results:
        is_weak = results["grillage_utilization"] > study.goals.greatest_allowed("grillage_utilization")
        status = np.maximum(status, is_weak * np.uint8(EXTRAPOLATED))
    if (invalid := status == INVALID).any():
        results = {
            name: np.where(invalid, np.nan if values.dtype.kind == "f" else np.uint8(0), values)
            for name, values in results.items()
        }
    return results | {"status": status}
