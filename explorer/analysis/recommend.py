"""Picks designs from a finished store: the lightest, the knee, and those that meet a target or match the baseline."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

import pandas as pd

from ..display.wording import describe_setting
from ..errors import InputError
from ..evaluation.evaluator import Evaluator
from ..store.location import Location
from ..store.store import Store
from ..study.study import Study
from ..variables.values import read_value
from .active_constraints import Design, active_limits, broken_limits, on_bounds
from .cross_check import warn_of_cross_check
from .design_details import changed_inputs
from .findings import Findings, ScenarioFindings, findings_of
from .targets import GivenTarget, Target, read_target

_AS_SAFE = "The lightest design as safe as the baseline"


@dataclass(frozen=True)
class Answer:
    """One recommended design, with the constraints that bear on it. See `recommend` for the fields."""

    question: str
    title: str
    design: Design
    saving: float  # of the baseline's mass; NaN without one
    active: list[str]
    on_bounds: list[str]
    excluded_by: list[str]

    def sentences(self) -> Iterator[str]:
        if not math.isnan(self.saving):
            yield f"It is {abs(self.saving):.1%} {'lighter' if self.saving >= 0 else 'heavier'} than the baseline."
        lists = {"It is ruled out by": self.excluded_by, "It is limited by": self.active, "It has": self.on_bounds}
        for start, parts in lists.items():
            if parts:
                yield f"{start} {'; '.join(parts)}."


def recommend(store: Location, target: float | str | None = None) -> pd.DataFrame:
    """The designs that answer a designer's questions, for each scenario, with their inputs and outputs.

    `target` is an index, the name of a published one, or `class` for the class minimum; by default it is `jcss-minor`.
    `question` is `target` for the lightest design whose index reaches it, `baseline` for the lightest
    that is as safe as the baseline, `lightest`, `knee`, or `nearest` where no design will do. `saving` is a share
    of the baseline's mass. `active` names the limits that keep the design from being lighter, `on_bounds` the
    axes at whose ends it sits, and `excluded_by` the limits that a nearest design breaks. Warns
    where `fibre` finds one of the designs more than 5% weaker.
    """
    findings = findings_of(Store.open(store))
    table = answer_table(findings, target)
    warn_of_cross_check(findings.study, table)
    return table


def answer_table(findings: Findings, target: GivenTarget) -> pd.DataFrame:
    evaluator = Evaluator(findings.study)
    rows = [
        {"question": answer.question, **answer.design, "saving": answer.saving}
        | {name: "; ".join(getattr(answer, name)) for name in ("active", "on_bounds", "excluded_by")}
        for scenario in findings.scenarios
        for answer in answers(findings, evaluator, scenario, read_target(findings, scenario, target))
    ]
    return pd.DataFrame(rows)


def recommended_inputs(
    findings: Findings, target: GivenTarget, changes: Mapping[str, Any]
) -> tuple[str, dict[str, Any]]:
    """The title and the inputs of the recommended design. `changes` choose its scenario, and may then alter it."""
    study = findings.study
    if not study.can_be_evaluated:
        raise InputError(f"{study.source}: needs the plugins that it was made with; give them with --plugin")
    scenario = _scenario_of(findings, changes)
    aim = read_target(findings, scenario, target)
    if not len(scenario.front):
        raise InputError(f"{study.source}: no design is feasible; `scantling recommend` shows the nearest")
    if target is not None and aim is not None and lightest_reaching(scenario.front, aim) is None:
        safest = scenario.front[aim.output].max()
        raise InputError(f"{study.source}: no design reaches {aim}; the safest has {safest:.2f}")
    title, design = recommended(study, scenario, aim)
    assert design is not None  # there is a front
    altered = ", ".join(name for name in changes if name not in study.condition_axes)
    return f"{title}, with another {altered}" if altered else title, changed_inputs(study, design, changes)


def _scenario_of(findings: Findings, changes: Mapping[str, Any]) -> ScenarioFindings:
    study, wanted = findings.study, {}
    for name, axis in study.condition_axes.items():
        try:
            wanted[name] = read_value(axis.declared, changes[name])
        except (KeyError, ValueError):
            wanted[name] = None
        if wanted[name] not in axis.values:
            remedy = f"choose one with --set {name}=VALUE, of {describe_setting(axis)}"
            raise InputError(f"{study.source}: has a front for each {name}; {remedy}")
    return next(scenario for scenario in findings.scenarios if scenario.conditions == wanted)


def lightest_reaching(front: pd.DataFrame, target: Target | None) -> Design | None:
    reaching = front if target is None else front.loc[front[target.output] >= target.beta]
    return reaching.iloc[0] if len(reaching) else None


def recommended(study: Study, scenario: ScenarioFindings, target: Target | None) -> tuple[str, Design | None]:
    """The one design to put first, with its title. Where none will do, it is the nearest."""
    if not len(front := scenario.front):
        return "The nearest design, which is not feasible", scenario.nearest.iloc[0] if len(scenario.nearest) else None
    if target is None:
        return (scenario.lightest_title, front.iloc[0]) if scenario.rival is None else (_AS_SAFE, scenario.rival)
    subject = "design" if target.is_traded_in(study) else "design on the front"
    index = "an index" if target.output == study.safety_index else "a system index"
    if (design := lightest_reaching(front, target)) is not None:
        return f"The lightest {subject} that reaches {index} of {target}", design
    return f"No {subject} reaches {index} of {target}. This is the safest", front.iloc[front[target.output].argmax()]


def answers(
    findings: Findings, evaluator: Evaluator, scenario: ScenarioFindings, target: Target | None
) -> list[Answer]:
    study = findings.study

    def answer(question: str, title: str, design: Any, also_missed: tuple[str, ...] = ()) -> Answer:
        active = active_limits(study, evaluator, design) if question != "nearest" and study.can_be_evaluated else []
        missed = [*(() if design["feasible"] else broken_limits(study, design)), *also_missed]
        bounds = on_bounds(study, pd.DataFrame([design]))
        return Answer(question, title, design, scenario.saving(design), active, bounds, missed)

    front, found = scenario.front, []
    if not len(front):
        lightest_first = scenario.nearest.sort_index()
        title = "One of the nearest designs, which is not feasible"
        return [answer("nearest", title, design) for _, design in lightest_first.iterrows()]
    if target is not None:
        title, design = recommended(study, scenario, target)
        missed = (f"the target of {target}",) if lightest_reaching(front, target) is None else ()
        found.append(answer("nearest" if missed else "target", title, design, missed))
    if scenario.rival is not None:
        found.append(answer("baseline", _AS_SAFE, scenario.rival))
    found.append(answer("lightest", scenario.lightest_title, front.iloc[0]))
    if scenario.knee is not None:
        found.append(
            answer("knee", "The knee of the front, beyond which each gain costs more than average", scenario.knee)
        )
    return found
