"""The state of one browser tab. It is mirrored in the URL, so that a view can be sent to someone."""

import json
import math
from collections.abc import Iterable
from typing import Any, Self

import param

from ...explorer.analysis.design_details import inputs_of
from ...explorer.analysis.findings import ScenarioFindings
from ...explorer.analysis.recommend import recommended
from ...explorer.analysis.summary import design_warnings
from ...explorer.analysis.targets import Target, default_target
from ...explorer.display.wording import declaration
from ...explorer.errors import RunError
from ...explorer.evaluation.designs import as_on_the_front
from ...explorer.study.study import Study
from ..data.design_cloud import Filter
from ..data.design_report import DesignReport
from ..data.design_response import Collapse
from ..data.snapshot import Snapshot
from ..pages.templates import render
from ..plots.tradeoff import default_outputs

MOST_PINNED = 6
_VIEW_SETTINGS = ("scenario", "x", "y", "colour", "target")


def by_title(study: Study, names: Iterable[str]) -> dict[str, str]:
    """Inputs or outputs, as the options of a drop-down list."""
    return {declaration(study, name).title: name for name in names}


def plotted_outputs(study: Study, among: Iterable[str]) -> dict[str, str]:
    return by_title(study, (name for name in among if study.outputs[name].is_number))


def filterable(snapshot: Snapshot) -> list[str]:
    outputs = (name for name in snapshot.outputs if name not in ("status", "feasible", "rule_violation"))
    return [*snapshot.study.design_axes, *outputs]


def options_of(study: Study, name: str) -> tuple[str, ...]:
    """The names that an input or output can take; empty if it is a number."""
    if name in study.outputs:
        return study.outputs[name].flags
    values = study.inputs[name].values
    return values if isinstance(values[0], str) else ()


class Session(param.Parameterized):
    snapshot: Any = param.Parameter()
    scenario: Any = param.Selector(check_on_set=True)
    x: Any = param.Selector(label="Horizontal axis", check_on_set=True)
    y: Any = param.Selector(label="Vertical axis", check_on_set=True)
    colour: Any = param.Selector(label="Colour the front by", check_on_set=True)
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
        scenarios = snapshot.findings.scenarios
        super().__init__(snapshot=snapshot, filter=Filter.of_study(study), found=scenarios[0])
        self.param.scenario.objects = {scenario.title: number for number, scenario in enumerate(scenarios)}
        self.param.x.objects = self.param.y.objects = plotted_outputs(study, snapshot.outputs)
        self.param.colour.objects = by_title(study, [*study.design_axes, *study.outputs])
        self.x, self.y = default_outputs(study)
        self.scenario, self.colour = 0, study.failure_output
        self.feature(self.found)

    @classmethod
    def from_link(cls, snapshot: Snapshot, view: str) -> Self:
        """The session in a URL, which may have been edited, cut short or made for another store."""
        session = cls(snapshot)
        try:
            session._restore(json.loads(view))
        except (ValueError, KeyError, TypeError, AttributeError, RecursionError, OverflowError, RunError):
            session = cls(snapshot)
            session.trouble = "The link does not fit this store, so the default view is shown."
        return session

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

    def choose_from_front(self, row: int) -> None:
        self.choose(f"Design {row + 1} of {len(self.found.front)} on the front", self.found.front.iloc[row])

    @property
    def aim(self) -> Target | None:
        if self.target is None:
            return default_target(self.study, self.found)
        return Target(self.target, self.study.safety_index)

    def render_design(self, brief: bool, collapse: Collapse | None = None) -> str:
        warnings = design_warnings(self.study, self.found, self.design, self.aim)
        context = {"design": self.design, "title": self.design_title, "warnings": warnings}
        return render("_design.html", self.study, **context, brief=brief, collapse=collapse)

    def report(self) -> DesignReport:
        findings = self.snapshot.findings
        return DesignReport(findings, findings.scenarios[self.scenario], self.design_title, self.design, self.aim)

    def evaluated(self, inputs: dict[str, Any], in_this_scenario: bool = True) -> Any:
        """Evaluate a design, as a row like those of the front."""
        conditions = self.snapshot.findings.scenarios[self.scenario].conditions
        inputs = {**inputs, **conditions} if in_this_scenario else {**conditions, **inputs}
        return as_on_the_front(self.study, self.snapshot.evaluator, inputs).iloc[0]

    def to_link(self) -> str:
        """The view, as the value of a URL's parameter."""
        view = {name: getattr(self, name) for name in _VIEW_SETTINGS}
        view |= {"filter": self.filter.limits, "design": self._as_link(self.design) if self.is_picked else {}}
        view |= {"pinned": list(map(self._as_link, self.pinned))} if self.pinned else {}
        return json.dumps(view, separators=(",", ":"))

    def _as_link(self, design: Any) -> dict[str, Any]:
        """Inputs that the study fixes at the same value are left out."""
        inputs = inputs_of(self.study, design)
        return {name: value for name, value in inputs.items() if self.study.inputs[name].values != (value,)}

    def _linked_design(self, given: dict[str, Any], in_this_scenario: bool) -> Any:
        study = self.study
        allowed = {name: setting for name, setting in study.inputs.items() if setting.declared.design}
        are_single = all(isinstance(value, str | float | int) for value in given.values())
        if not (are_single and given.keys() <= {*study.condition_axes, *allowed}):
            raise ValueError
        fixed = {name: setting.values[0] for name, setting in allowed.items() if not setting.is_axis}
        return self.evaluated(inputs_of(study, fixed | given) | given, in_this_scenario)

    def _restore(self, view: Any) -> None:
        """The selectors refuse what is not among their options."""
        study, pinned = self.study, view.get("pinned", ())
        self.param.update({name: view[name] for name in _VIEW_SETTINGS})
        self.filter = Filter({name: tuple(limit) for name, limit in view["filter"].items()})
        if not (
            (self.target is None or (math.isfinite(self.target) and study.safety_index))
            and self.filter.limits.keys() <= set(filterable(self.snapshot))
            and all(_is_limit(study, *limit) for limit in self.filter.limits.items())
            and len(pinned) <= MOST_PINNED
        ):
            raise ValueError
        self.found = self.snapshot.findings.scenarios[self.scenario]
        self.feature(self.found)
        if study.can_be_evaluated:
            self.pinned = [self._linked_design(design, False) for design in pinned]
            if view["design"]:
                self.choose("The chosen design", self._linked_design(view["design"], True))


def _is_limit(study: Study, name: str, limit: tuple[Any, ...]) -> bool:
    if options := options_of(study, name):
        return set(limit) <= set(options)
    return len(limit) == 2 and all(
        end is None or (isinstance(end, float | int) and math.isfinite(end)) for end in limit
    )
