"""A study of a hull section."""

from collections.abc import Iterator, Mapping
from typing import Any

from ....models.hull.curves.methods import COLLAPSE_METHODS
from ...study.study import Section, Structure, Study
from ...variables.inputs import SECTION_TABLES
from ..safety_indices import Safety
from .evaluator import SectionEvaluator, section_switches
from .strake_checks import section_warnings

_SECONDS_PER_PART = 1e-5


class SectionStructure(Section, Structure):
    table = "section"
    input_tables = SECTION_TABLES
    strength_outputs = ("moment_sagging", "moment_hogging")
    failure_output = "sagging_panel"
    method_input = "collapse_method"
    methods = tuple(COLLAPSE_METHODS)
    response_title = "Moment against curvature"
    batch_rows = 2048  # each may have kilobytes of curves
    has_named_panels = True

    def evaluator(self, study: Study, safety: Safety) -> SectionEvaluator:
        return SectionEvaluator(study, safety)

    def method_switches(self, study: Study) -> tuple[str, ...]:
        return section_switches(study)

    def seconds_per_design(self, study: Study, panel_seconds: float) -> float:
        parts = sum(len(plate_field.parts) for plate_field in self.layout.plate_fields)
        return parts * (panel_seconds + study.case_count * _SECONDS_PER_PART)

    def warnings(self, study: Study) -> Iterator[str]:
        return section_warnings(study)

    def to_document(self, study: Study, written: Mapping[str, Any]) -> dict[str, Any]:
        tables: dict[str, Any] = {
            "section": {"symmetric": self.symmetric, "knuckle_angle": self.knuckle_angle},
            "strakes": [
                {key: value for key, value in strake._asdict().items() if value not in (None, "")}
                for strake in self.strakes
            ],
        }
        for path, (kind, inputs) in study.parts.items():
            given = {key: written[name] for key, name in inputs.items() if name != key and name in written}
            tables.setdefault(kind, {})[path] = given
        return tables
