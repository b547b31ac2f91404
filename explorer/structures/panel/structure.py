"""A study of one stiffened panel."""

from collections.abc import Iterator, Mapping
from typing import Any

from ....models.strength.methods import STRENGTH_METHODS
from ...study.batch import BATCH_ROWS
from ...study.study import Structure, Study
from ...variables.inputs import BUCKLING_LOADS, PANEL_TABLES
from ..safety_indices import Safety
from ..wheels import SECONDS_PER_WHEEL
from .evaluator import PanelEvaluator


class PanelStructure(Structure):
    table = "panel"
    input_tables = PANEL_TABLES
    strength_outputs = ("ultimate_strength",)
    failure_output = "failure_mode"
    method_input = "strength_method"
    methods = tuple(STRENGTH_METHODS)
    response_title = "Load against shortening"
    batch_rows = BATCH_ROWS
    has_named_panels = False

    def evaluator(self, study: Study, safety: Safety) -> PanelEvaluator:
        return PanelEvaluator(study, safety)

    def method_switches(self, study: Study) -> tuple[str, ...]:
        return (self.method_input,)

    def seconds_per_design(self, study: Study, panel_seconds: float) -> float:
        return panel_seconds + SECONDS_PER_WHEEL * ("wheel_load" in study.inputs)

    def warnings(self, study: Study) -> Iterator[str]:
        for name in BUCKLING_LOADS if study.has_loads and "buckling_utilization" not in study.goals.constraints else ():
            if any(study.inputs[name].values):
                yield f"{name} will have no effect while plate_buckling is unchecked"

    def to_document(self, study: Study, written: Mapping[str, Any]) -> dict[str, Any]:
        return {}
