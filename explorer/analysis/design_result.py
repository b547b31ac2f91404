"""One design, analysed once. Its tables and its drawings all read this."""

import functools
from collections.abc import Mapping
from typing import Any, Self

from ..errors import InputError
from ..evaluation.design_table import to_table
from ..evaluation.designs import one_design
from ..evaluation.evaluator import Evaluator
from ..structures.section.analysis import SectionResult
from ..study.study import Study
from ..variables.declarations import decode
from .design_details import in_weakest_case, warn_of_case


class DesignResult:
    def __init__(self, study: Study, inputs: Mapping[str, Any], case: str = "") -> None:
        """`case` says how any conditions were chosen."""
        self.study, self.columns = one_design(study, inputs)
        self.inputs, self.case, self._evaluator = inputs, case, Evaluator(self.study)
        self.analysis = self._evaluator.analyse(self.columns)

    @classmethod
    def in_weakest_case(cls, study: Study, inputs: Mapping[str, Any], measure: str = "") -> Self:
        """Of conditions that the study leaves open, those are taken that are worst for an output, by default safety."""
        return cls(study, *in_weakest_case(study, inputs, measure))

    @classmethod
    def at_its_worst(cls, study: Study, inputs: Mapping[str, Any], measure: str = "") -> Self:
        """The same, with a warning that says which conditions were taken."""
        design = cls.in_weakest_case(study, inputs, measure)
        warn_of_case(study, design.case)
        return design

    @functools.cached_property
    def row(self) -> Any:
        """Its inputs and outputs, as `evaluate` gives them."""
        results = self._evaluator.outputs(self.columns, self.analysis)
        return to_table(self.study, self.columns, results, also={*self.inputs, *self.study.overridden}).iloc[0]

    @property
    def section(self) -> SectionResult:
        """Its analysis, for what only a section has."""
        assert isinstance(self.analysis, SectionResult)
        return self.analysis

    def refuse_if_invalid(self) -> None:
        if self.row["status"] == "invalid":
            raise InputError(f"{self.study.source}: this design cannot be built ({self.row['limit']})")

    def keys(self, path: str) -> dict[str, Any]:
        """The value of each of a part's keys."""
        inputs = self.study.parts[path].inputs
        return {
            key: decode(self.study.inputs[name].declared, self.columns[name]).item() for key, name in inputs.items()
        }

    @functools.cached_property
    def frames(self) -> dict[str, tuple[str, str]]:
        """The name and the material of each panel's frame."""
        names, materials = ["none", *self.study.stock.names["frame_profile"]], list(self.study.stock.materials)
        return {
            path: (names[check.frames.code[0]], materials[check.frames.material[0]])
            for path, check in self.analysis.panel_checks.items()
            if check.frames
        }
