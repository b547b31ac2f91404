"""The state of one browser tab. It is mirrored in the URL, so that a view can be sent to someone."""

import json
import math
from collections.abc import Iterable
from typing import Any

import param

from ...explorer.analysis.design_details import inputs_of
from ...explorer.analysis.findings import ScenarioFindings
from ...explorer.analysis.recommend import recommended
from ...explorer.analysis.summary import design_warnings
from ...explorer.analysis.targets import Target, default_target
from ...explorer.errors import RunError
from ...explorer.evaluation.designs import as_on_the_front
from ...explorer.study.study import Study
from ..data.design_cloud import Filter
from ..data.design_report import DesignReport
from ..data.snapshot import Snapshot
from ..plots.tradeoff import default_outputs

MOST_PINNED = 6


def plotted_outputs(study: Study, among: Iterable[str]) -> list[str]:
    return [name for name in among if study.outputs[name].is_number]


def filterable(snapshot: Snapshot) -> list[str]:
    return [
        *snapshot.study.design_axes,
        *(name for name in snapshot.outputs if name not in ("status", "feasible", "rule_violation")),
    ]


def options_of(study: Study, name: str) -> tuple[str, ...]:
    """The names that an input or output can take; empty if it is a number."""
    if name in study.outputs:
        return study.outputs[name].flags
    values = study.inputs[name].values
    return values if isinstance(values[0], str) else ()


class Session(param.Parameterized):
    snapshot: Any = param.Parameter()
    scenario: Any = param.Integer(0)
    x: Any = param.String()
    y: Any = param.String()
    colour: Any = param.String()
    target: Any = param.Number(None)
    filter: Any = param.Parameter()
    found: Any = param.Parameter(doc="The scenario's findings under the filter")
    design: Any = param.Parameter(doc="A row of inputs and outputs, or None")
    design_title: Any = param.String()
    is_picked: Any = param.Boolean(False, doc="Whether the user chose the design, which then stays as the front grows")
    pinned: Any = param.List()
    trouble: Any = param.String()

    def __init__(self, snapshot: Snapshot) -> None:
        self.study = study = snapshot.study
        x, y = default_outputs(study)
        colour = study.failure_output
        super().__init__(
            snapshot=snapshot,
            x=x,
            y=y,
            colour=colour,
            filter=Filter.of_study(study),
            found=snapshot.findings.scenarios[0],
        )
        self.feature(self.found)

    def feature(self, found: ScenarioFindings) -> None:
        """Choose the design that the report would; without any, the baseline."""
        title, design = recommended(self.study, found, self.aim)
        if design is None:
            title, design = "The baseline", found.baseline
        elif self.filter != Filter.of_study(self.study):
            title += ", under the dashboard's filters"
        self.param.update(design_title=title, design=design, is_picked=False)

    def choose(self, title: str, design: Any) -> None:
        self.param.update(design_title=title, design=design, is_picked=True)

    @property
    def aim(self) -> Target | None:
        if self.target is None:
            return default_target(self.study, self.found)
        return Target(self.target, self.study.safety_index)

    @property
    def warnings(self) -> list[str]:
        return list(design_warnings(self.study, self.found, self.design, self.aim))

    def report(self) -> DesignReport:
        findings = self.snapshot.findings
        return DesignReport(findings, findings.scenarios[self.scenario], self.design_title, self.design, self.aim)

    def evaluated(self, inputs: dict[str, Any], in_this_scenario: bool = True) -> Any:
        """Evaluate a design, as a row like those of the front."""
        conditions = self.snapshot.findings.scenarios[self.scenario].conditions
        inputs = {**inputs, **conditions} if in_this_scenario else {**conditions, **inputs}
        return as_on_the_front(self.study, self.snapshot.evaluator, inputs).iloc[0]

    def to_query(self) -> dict[str, str]:
        """The view as URL parameters."""
        view = {name: getattr(self, name) for name in ("scenario", "x", "y", "colour", "target")}
        view |= {"filter": self.filter.limits, "design": self._as_link(self.design) if self.is_picked else {}}
        view |= {"pinned": list(map(self._as_link, self.pinned))} if self.pinned else {}
        return {"view": json.dumps(view, separators=(",", ":"))}

    def _as_link(self, design: Any) -> dict[str, Any]:
        """Inputs that the study fixes at the same value are left out."""
        inputs = inputs_of(self.study, design)
        return {name: value for name, value in inputs.items() if self.study.inputs[name].values != (value,)}

    def _from_link(self, given: dict[str, Any], in_this_scenario: bool) -> Any:
        study = self.study
        allowed = {name: setting for name, setting in study.inputs.items() if setting.declared.design}
        if not given.keys() <= {*study.condition_axes, *allowed} or any(
            not isinstance(value, str | float | int) for value in given.values()
        ):
            raise ValueError
        fixed = {name: setting.values[0] for name, setting in allowed.items() if not setting.is_axis}
        return self.evaluated(inputs_of(study, fixed | given) | given, in_this_scenario)

    def restore(self, text: str) -> None:
        """Restore a view from a URL, which may have been edited, cut short or made for another store."""
        study = self.study
        try:
            view = json.loads(text)
            limits = {name: tuple(limit) for name, limit in view["filter"].items()}
            target = None if view["target"] is None else float(view["target"])
            if not (
                view["scenario"] in range(study.scenario_count)
                and {view["x"], view["y"]} <= set(plotted_outputs(study, self.snapshot.outputs))
                and view["colour"] in (*study.design_axes, *study.outputs)
                and (target is None or (math.isfinite(target) and self.study.safety_index))
                and limits.keys() <= set(filterable(self.snapshot))
                and all(_is_limit(study, *limit) for limit in limits.items())
                and len(view.get("pinned", ())) <= MOST_PINNED
            ):
                raise ValueError
            self.param.update(
                {name: view[name] for name in ("scenario", "x", "y", "colour")}, target=target, filter=Filter(limits)
            )
            self.found = self.snapshot.findings.scenarios[self.scenario]
            self.feature(self.found)
            if study.can_be_evaluated:
                self.pinned = [self._from_link(design, False) for design in view.get("pinned", ())]
                if view["design"]:
                    self.choose("The chosen design", self._from_link(view["design"], True))
        except (ValueError, KeyError, TypeError, AttributeError, RecursionError, OverflowError, RunError):
            self.trouble = "The link does not fit this store, so it was left out."


def _is_limit(study: Study, name: str, limit: tuple[Any, ...]) -> bool:
    if options := options_of(study, name):
        return set(limit) <= set(options)
    return len(limit) == 2 and all(
        end is None or (isinstance(end, float | int) and math.isfinite(end)) for end in limit
    )
