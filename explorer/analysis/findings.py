"""The conclusions from a finished store, which the terminal, the dashboard and the report all show."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from ..display.wording import describe_class_check, describe_conditions, with_unit
from ..evaluation.designs import as_on_the_front
from ..evaluation.evaluator import Evaluator
from ..fronts.pareto import objective_matrix
from ..fronts.sweep_summary import count_designs
from ..store.near_group import near_count
from ..store.search_group import finished_searches, read_search
from ..store.store import Store
from ..store.sweep_group import read_tally
from ..study.batch import scenarios
from ..study.study import Study
from ..variables.outputs import STATUSES
from .active_constraints import Design, broken_limits, on_bounds
from .class_minimum import describe_class_minimum
from .front import best_of


@dataclass(frozen=True)
class ScenarioFindings:
    """One scenario's front, its notable designs, and how it compares with the baseline."""

    conditions: Mapping[str, Any]
    title: str  # empty if the study has one scenario
    front: pd.DataFrame
    nearest: pd.DataFrame  # to being feasible, if the front is empty
    knee: Design | None
    baseline: Design | None
    rival: Design | None  # the lightest design of the front that is as safe as the baseline
    verdict: str
    class_minimum: str  # empty without a class rule
    bounds_note: str  # empty unless the front presses on the end of an axis

    @property
    def heading(self) -> str:
        return f"The front, for {self.title}" if self.title else "The front"

    @property
    def featured(self) -> Design:
        return self.front.iloc[0] if self.rival is None else self.rival

    @property
    def featured_title(self) -> str:
        return (
            "The lightest design on the front" if self.rival is None else "The lightest design as safe as the baseline"
        )

    def highlights(self, most: int) -> pd.DataFrame:
        """A few designs spread over the front's masses, with its ends, its knee and the one as safe as the baseline."""
        if len(self.front) <= most:
            return self.front
        mass = self.front["mass"].to_numpy()
        rows = set(np.searchsorted(mass, np.geomspace(mass[0], mass[-1], most - 1)[:-1])) | {len(mass) - 1}
        return self.front.iloc[sorted(rows | {design.name for design in (self.rival, self.knee) if design is not None})]


@dataclass(frozen=True)
class Findings:
    store: Store
    coverage: str  # what was evaluated
    scenarios: list[ScenarioFindings]

    @property
    def study(self) -> Study:
        return self.store.study


def findings_of(store: Store, best: pd.DataFrame | None = None, evaluator: Evaluator | None = None) -> Findings:
    study, best = store.study, best_of(store) if best is None else best
    baselines = (
        as_on_the_front(study, evaluator or Evaluator(study), {}) if study.baseline and study.can_be_evaluated else None
    )
    found = []
    for conditions in scenarios(study):
        baseline = None if baselines is None else _in_scenario(baselines, conditions).iloc[0]
        front, nearest = (_in_scenario(best, {**conditions, "feasible": feasible}) for feasible in (True, False))
        found.append(scenario_findings(study, conditions, front, nearest, baseline))
    return Findings(store, _coverage(store), found)


def scenario_findings(
    study: Study, conditions: Mapping[str, Any], front: pd.DataFrame, nearest: pd.DataFrame, baseline: Design | None
) -> ScenarioFindings:
    rival = None if baseline is None else _as_safe_as(study, front, baseline)
    verdict = _verdict(study, front, baseline, rival) if len(front) else _why_nothing(study, nearest)
    bounds = ", ".join(on_bounds(study, front))
    subject = "Nearly the whole front" if len(front) > 1 else "The design"
    note = bounds and f"{subject} has {bounds}. If the yard can go further, offer more: it may give a better design."
    title = describe_conditions(study, conditions)
    knee, of_class = _knee(study, front), describe_class_minimum(study, front)
    return ScenarioFindings(conditions, title, front, nearest, knee, baseline, rival, verdict, of_class, note)


def _knee(study: Study, front: pd.DataFrame) -> Design | None:
    """The design with the least sum of objectives, each scaled by its range over the front."""
    if len(front) <= len(study.objectives):
        return None
    costs = objective_matrix(study.objectives, front)
    return front.iloc[(costs / np.maximum(np.ptp(costs, axis=0), 1e-30)).sum(axis=1).argmin()]


def _why_nothing(study: Study, nearest: pd.DataFrame) -> str:
    limits = dict.fromkeys(limit for _, design in nearest.iterrows() for limit in broken_limits(study, design))
    cause = f" What rules out the nearest: {'; '.join(limits)}." if limits else ""
    return f"No design is feasible.{cause} Offer other sizes, or ease the constraints."


def _in_scenario(designs: pd.DataFrame, conditions: Mapping[str, Any]) -> pd.DataFrame:
    for name, value in conditions.items():
        designs = designs.loc[designs[name] == value]
    return designs.reset_index(drop=True)


def _safety_measures(study: Study) -> list[str]:
    return [name for name, sign in study.objectives.items() if sign < 0] or list(study.safety_measures)


def _as_safe_as(study: Study, front: pd.DataFrame, baseline: Design) -> Design | None:
    """The lightest design on the front that is at least as safe as the baseline."""
    for name in _safety_measures(study):
        front = front.loc[front[name] >= np.float32(baseline[name])]
    return front.iloc[0] if len(front) else None


def _verdict(study: Study, front: pd.DataFrame, baseline: Design | None, rival: Design | None) -> str:
    """A sentence that compares the front with the baseline at equal safety."""
    if baseline is None:
        return ""
    if baseline["status"] == "invalid":
        return f"The baseline cannot be built ({baseline['limit']}), so nothing is compared with it."

    def describe(design: Design) -> str:
        mass = study.outputs["mass"]
        measures = ", ".join(
            f"{study.outputs[name].label.lower()} {with_unit(study.outputs[name], design[name])}"
            for name in _safety_measures(study)
        )
        return f"{with_unit(mass, design['mass'])} at {measures}"

    caveat = ""
    if baseline["status"] == "extrapolated":
        caveat = f" The baseline is outside the method's range of validity ({baseline['limit']})."
    elif study.classing and baseline["class_utilization"] > 1:
        caveat = f" The baseline fails class ({describe_class_check(study, baseline)})."
    elif not baseline["feasible"]:
        caveat = " The baseline breaks a constraint."
    if rival is None:
        return f"No design on the front is as safe as the baseline ({describe(baseline)}).{caveat}"
    saving = 1 - float(rival["mass"]) / float(baseline["mass"])
    outcome = f"saves {abs(saving):.1%} of" if saving > -1e-6 else f"adds {-saving:.1%} to"
    comparison = f"{describe(rival)}, against {describe(baseline)}"
    equal = "safety" if study.safety_index else "strength"
    return f"At equal {equal} the front {outcome} the baseline's mass: {comparison}.{caveat}"


def _coverage(store: Store) -> str:
    """How many designs were swept and searched, in words."""
    tally = read_tally(store)
    jobs = [("Swept", tally.counts)] if tally else []
    if finished_searches(store):
        jobs.append(("Searched", count_designs(read_search(store)[1])))
    sentences = []
    for verb, counts in jobs:
        parts = [
            f"{counts[kind]:,} {kind}"
            for kind in ("feasible", "extrapolated", "invalid")
            if counts[kind] or kind == "feasible"
        ]
        sentences.append(f"{verb} {sum(counts[status] for status in STATUSES):,} designs: {', '.join(parts)}.")
    if tally and tally.near_share and (count := near_count(store)):
        sentences.append(f"The store lists the {count:,} within {100 * tally.near_share:g}% of the front.")
    return " ".join(sentences)
