"""One design with its class checks and its frames, panel by panel."""

import functools
from collections.abc import Mapping
from typing import Any

import numpy as np

from ..errors import InputError, warn
from ..evaluation.designs import evaluate_quietly, one_design
from ..structures.panel.evaluator import PanelEvaluator
from ..structures.safety_indices import Safety
from ..structures.section.evaluator import bent, collapse_of
from ..structures.section.framings import Framings
from ..structures.section.hulls import HullBuilder
from ..structures.section.platings import Platings
from ..structures.section.shear import Sheared
from ..structures.section.survey import HullDemand, PanelSurvey, SectionSurvey
from ..structures.survey import Surveyor
from ..study.study import Section, Study
from .design_details import in_weakest_case


class SurveyedDesign:
    """`platings` is None for a lone panel. `panels` has those with a location or frames."""

    def __init__(self, study: Study, inputs: Mapping[str, Any]) -> None:
        self.study, self.columns = one_design(study, inputs)
        self.row = evaluate_quietly(study, **inputs).iloc[0]
        if self.row["status"] == "invalid":
            raise InputError(f"{study.source}: this design cannot be built ({self.row['limit']})")
        self.surveyor, self.platings = Surveyor(self.study), None
        self.whole_hull: list[HullDemand] = []
        if isinstance(study.structure, Section):
            self.platings = Platings(self.study, Framings.in_vertical_bending(self.study, self.columns), self.columns)
            hulls = HullBuilder(self.study)(self.platings)
            girder = collapse_of(hulls)
            section = SectionSurvey(self.surveyor, self.platings, self.columns, bent(self.platings, hulls, girder))
            self.panels = section.of_panels
            self.whole_hull += section.whole_hull(Sheared.of(self.study, self.platings, hulls, girder, self.columns))
        else:
            survey, first = (
                PanelEvaluator(self.study, Safety(self.study)).surveyed(self.columns)[1],
                np.zeros(1, np.intp),
            )
            self.panels = [PanelSurvey("", first, first, survey)] if survey else []

    @classmethod
    def at_its_worst(cls, study: Study, inputs: Mapping[str, Any], measure: str) -> "SurveyedDesign":
        """Of conditions that the study leaves open, those that are worst for an output are taken, with a warning."""
        inputs, note = in_weakest_case(study, inputs, measure)
        if note:
            warn(f"{study.source}: this is {note}; choose others with --set")
        return cls(study, inputs)

    @functools.cached_property
    def frames(self) -> dict[str, tuple[str, str]]:
        """The name and the material of each panel's frame."""
        return {
            name: self.surveyor.frame_names(int(frames.code[0]), int(frames.material[0]))
            for name, _, _, (*_, frames) in self.panels
            if frames
        }
