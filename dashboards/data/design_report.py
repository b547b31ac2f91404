"""What is reported of one design from a store. The report, the workbook and the dashboard each lay it out."""

import datetime
import functools
import math
from dataclasses import dataclass

import pandas as pd

from ...explorer.analysis.active_constraints import Design, active_limits, on_bounds
from ...explorer.analysis.cross_check import cross_check
from ...explorer.analysis.design_details import inputs_of
from ...explorer.analysis.design_result import DesignResult
from ...explorer.analysis.findings import Findings, ScenarioFindings
from ...explorer.analysis.front import incomplete_reason
from ...explorer.analysis.order_list import orders_for
from ...explorer.analysis.recommend import Answer, recommended
from ...explorer.analysis.schedule import Schedule
from ...explorer.analysis.summary import advice_on_objective, as_sentence, design_warnings, key_figures
from ...explorer.analysis.targets import GivenTarget, Target, read_target
from ...explorer.display.class_notes import borrowed_strengths, not_checked
from ...explorer.display.prices import describe_prices
from ...explorer.display.us_units import in_units_of, shown_unit_of
from ...explorer.display.wording import describe_setting, with_unit
from ...explorer.evaluation.evaluator import Evaluator
from ...explorer.study.catalogue_items import stock_inputs
from ...explorer.study.particulars import PARTICULARS
from ...explorer.study.study import Study
from ...explorer.variables.declarations import CUSTOM
from ...explorer.version import VERSION
from .design_response import Safety, safety_of

_GIRDER_LOADS = ("still_water", "wave_scale", "wave_shape", "wave_cycles")
_OTHER_LOADS = ("pressure", "wheel_load", "service_years")


@dataclass(frozen=True)
class DesignReport:
    """`design` is None only for a scenario that has no result yet."""

    findings: Findings
    scenario: ScenarioFindings
    title: str
    design: Design | None
    target: Target | None = None

    @property
    def study(self) -> Study:
        return self.findings.study

    @property
    def has_documents(self) -> bool:
        return self.design is not None and self.design["status"] != "invalid" and self.study.can_be_evaluated

    @property
    def provenance(self) -> dict[str, str]:
        computed = self.findings.store.attributes["scantling_version"]
        version = f"Scantling {computed}" + f", reported by {VERSION}" * (computed != VERSION)
        return {"Date": datetime.date.today().isoformat(), "Computed by": version}

    @property
    def particulars(self) -> dict[str, str]:
        """The vessel's, and the loads that did not follow from them."""
        study = self.study
        declarations = {"rule": PARTICULARS["rule"], **study.rule.declarations} if study.particulars else {}
        given = {
            declared.label + " (x/L)" * (name == "position"): with_unit(in_units_of(study, declared), value)
            for name, declared in declarations.items()
            if (value := study.particulars.get(name))
        }
        is_derived = "wave_sagging" in study.load_source.get("figures", {}) and study.structure.has_named_panels
        for name in _OTHER_LOADS if is_derived else _GIRDER_LOADS + _OTHER_LOADS:
            if name in study.inputs and any((setting := study.inputs[name]).values):
                given[setting.declared.label] = f"{describe_setting(setting)} {setting.declared.shown.unit}".strip()
        return given

    @property
    def figures(self) -> dict[str, str]:
        """`key_figures`, with a word on each that the study gives no ground for."""
        if self.design is None or not (figures := key_figures(self.study, self.design, self.scenario)):
            return {}
        figures["Mass"] += "; the study has no baseline" * (not self.study.baseline)
        return figures | (
            {} if self.study.classification else {"Class": "Not checked: no panel has a location under a rule"}
        )

    @functools.cached_property
    def warnings(self) -> list[str]:
        study, scenario, store = self.study, self.scenario, self.findings.store
        found = [f"the results are not complete: {reason}"] if (reason := incomplete_reason(store)) else []
        found += [scenario.verdict] * (not len(scenario.front))
        if self.design is not None:
            found += design_warnings(study, scenario, self.design, self.target)
            found += [cross_check(study, pd.DataFrame([self.design])), advice_on_objective(study, self.target)]
        found += self.safety.warnings
        found += [*store.warnings, *study.warnings, scenario.bounds_note, describe_prices(study)]
        found += [f"{name} is a plugin, which Scantling has not validated" for name in study.plugins]
        if study.classification:
            found += [f"not checked for class: {'; '.join(not_checked(study))}", *borrowed_strengths(study)]
        return [as_sentence(words) for words in dict.fromkeys(found) if words]

    @property
    def limited_by(self) -> str:
        """What keeps it from being lighter, and at which ends of its axes it sits."""
        study, design = self.study, self.design
        if design is None or not (self.has_documents and design["feasible"]):
            return ""
        is_custom = any(design[name] == CUSTOM for name, _ in stock_inputs(study))
        active = [] if is_custom else active_limits(study, Evaluator(study), design)
        answer = Answer("", self.title, design, math.nan, active, on_bounds(study, pd.DataFrame([design])), [])
        return " ".join(answer.sentences())

    @functools.cached_property
    def safety(self) -> Safety:
        return Safety() if self.design is None else safety_of(self.study, self.design)

    @functools.cached_property
    def result(self) -> DesignResult:
        """In its least safe case. It must have documents."""
        return DesignResult.in_weakest_case(self.study, inputs_of(self.study, self.design))

    @functools.cached_property
    def schedule(self) -> pd.DataFrame | None:
        """None for a lone panel."""
        if not (self.has_documents and self.study.structure.has_named_panels):
            return None
        return Schedule(self.result).table()

    @functools.cached_property
    def for_class(self) -> DesignResult | None:
        """In the case that is worst for class. None without a rule."""
        return self._at_its_worst("class_utilization") if self.has_documents and self.study.classification else None

    @functools.cached_property
    def orders(self) -> pd.DataFrame | None:
        """For the `extent`, so that they add up to the design's mass as it is shown."""
        if not self.has_documents:
            return None
        length = 1 / shown_unit_of(self.study, "m").factor
        breadth = None if self.study.structure.has_named_panels else length
        return orders_for(self._at_its_worst("mass"), length, breadth, to_read=True)

    @property
    def extent(self) -> str:
        unit = {"m": "metre", "ft": "foot"}[shown_unit_of(self.study, "m").unit]
        return f"one {unit} of hull" if self.study.structure.has_named_panels else f"one square {unit}"

    def _at_its_worst(self, measure: str) -> DesignResult:
        if not self.result.case:  # it has only one
            return self.result
        return DesignResult.in_weakest_case(self.study, inputs_of(self.study, self.design), measure)


def recommended_reports(findings: Findings, given: GivenTarget = None) -> list[DesignReport]:
    """One for each scenario."""
    targets = [read_target(findings, scenario, given) for scenario in findings.scenarios]
    return [
        DesignReport(findings, scenario, *recommended(findings.study, scenario, target), target)
        for scenario, target in zip(findings.scenarios, targets, strict=True)
    ]
