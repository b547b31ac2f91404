"""The conclusions from a finished store, which the terminal, the dashboard and the report all show."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from ..display.wording import describe_class_check, describe_conditions, with_unit
from ..evaluation.constraints import violation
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
from .bound_relaxation import advice_on_bounds
from .class_minimum import class_minimum, describe_class_minimum, title_of_class_minimum
from .front import best_of, incomplete_reason

USEFUL_INDEX = 8.0  # beyond it an index serves only to rank


class ScenarioFindings:
    """One scenario's front, its notable designs, and how it compares with the baseline.

    If the front is empty, `nearest` has the designs that are nearest to being feasible, with the nearest first.
    Unless the results are final, no time is spent on advice.
    """

    def __init__(
        self,
        study: Study,
        conditions: Mapping[str, Any],
        front: pd.DataFrame,
        nearest: pd.DataFrame,
        baseline: Design | None,
        is_final: bool = False,
    ) -> None:
        self._study, self.conditions = study, conditions
        self.title = describe_conditions(study, conditions)  # empty if the study has one scenario
        self.front, self.baseline = front, baseline
        self.nearest = _nearest_first(study, nearest) if len(nearest) else nearest
        self.knee = _knee(study, front)
        self.rival = None if baseline is None else _as_safe_as(study, front, baseline)
        self.verdict = self._against_baseline() if len(front) else _why_nothing(study, self.nearest, is_final)
        self.class_minimum = describe_class_minimum(study, front)
        self.bounds_note = _bounds_note(study, front)

    @property
    def heading(self) -> str:
        return f"The front, for {self.title}" if self.title else "The front"

    @property
    def plotted(self) -> pd.DataFrame:
        return self.front if len(self.front) else self.nearest

    @property
    def lightest_title(self) -> str:
        passing = class_minimum(self._study, self.front)
        if passing is not None and passing.name == self.front.index[0]:
            return title_of_class_minimum(self._study)
        return "The lightest design on the front"

    def saving(self, design: Design) -> float:
        """The share of the baseline's mass that a design saves. NaN without a baseline that can be built."""
        return math.nan if self.baseline is None else 1 - float(design["mass"]) / float(self.baseline["mass"])

    def marks(self, rows: pd.DataFrame, starred: Design | None) -> list[str]:
        """For some rows of the front, which is the knee and which the starred design."""
        marked = {"*": starred, "knee": self.knee}
        return [
            " ".join(mark for mark, design in marked.items() if design is not None and design.name == row)
            for row in rows.index
        ]

    def highlights(self, most: int) -> pd.DataFrame:
        """A few designs spread over the front, with its ends, its knee and the one as safe as the baseline."""
        if len(self.front) <= most:
            return self.front
        study = self._study
        index_rises = study.trades_mass_for_safety and len(study.goals.objectives) == 2
        along = self.front[study.safety_index].to_numpy() if index_rises else np.log(self.front["mass"].to_numpy())
        last = min(along[-1], USEFUL_INDEX) if index_rises and along[0] < USEFUL_INDEX else along[-1]
        rows = set(np.searchsorted(along, np.linspace(along[0], last, most - 1)[:-1])) | {len(along) - 1}
        return self.front.iloc[sorted(rows | {design.name for design in (self.rival, self.knee) if design is not None})]

    def _against_baseline(self) -> str:
        """A sentence that compares the front with the baseline at equal safety."""
        study, baseline, rival = self._study, self.baseline, self.rival
        if baseline is None:
            return ""
        if baseline["status"] == "invalid":
            return f"The baseline cannot be built ({baseline['limit']}), so nothing is compared with it."
        caveat = ""
        if baseline["status"] == "extrapolated":
            caveat = f" The baseline is outside the method's range of validity ({baseline['limit']})."
        elif study.classification and baseline["class_utilization"] > 1:
            caveat = f" The baseline fails class ({describe_class_check(study, baseline)})."
        elif not baseline["feasible"]:
            caveat = " The baseline breaks a constraint."
        if rival is None:
            return f"No design on the front is as safe as the baseline ({_mass_and_safety(study, baseline)}).{caveat}"
        saving = self.saving(rival)
        outcome = f"saves {abs(saving):.1%} of" if saving > -1e-6 else f"adds {-saving:.1%} to"
        comparison = f"{_mass_and_safety(study, rival)}, against {_mass_and_safety(study, baseline)}"
        equal = "safety" if study.safety_index else "strength"
        return f"At equal {equal} the front {outcome} the baseline's mass: {comparison}.{caveat}"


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
    has_baseline = study.baseline and study.can_be_evaluated
    baselines = as_on_the_front(study, evaluator or Evaluator(study), {}) if has_baseline else None
    found, is_final = [], not incomplete_reason(store)
    for conditions in scenarios(study):
        baseline = None if baselines is None else _in_scenario(baselines, conditions).iloc[0]
        front, nearest = (_in_scenario(best, {**conditions, "feasible": feasible}) for feasible in (True, False))
        found.append(ScenarioFindings(study, conditions, front, nearest, baseline, is_final))
    return Findings(store, _coverage(store), found)


def _bounds_note(study: Study, front: pd.DataFrame) -> str:
    """Empty unless the front presses on the end of an axis."""
    if not (bounds := ", ".join(on_bounds(study, front))):
        return ""
    subject = "Nearly the whole front" if len(front) > 1 else "The design"
    return f"{subject} has {bounds}. A wider range of sizes may give a better design."


def _knee(study: Study, front: pd.DataFrame) -> Design | None:
    """The design with the least sum of objectives, each scaled by its range over the front."""
    if len(front) <= len(study.goals.objectives):
        return None
    costs = objective_matrix(study.goals.objectives, front)
    return front.iloc[(costs / np.maximum(np.ptp(costs, axis=0), 1e-30)).sum(axis=1).argmin()]


def _why_nothing(study: Study, nearest: pd.DataFrame, is_final: bool) -> str:
    if not len(nearest):
        return "No design is feasible."
    limits = "; ".join(broken_limits(study, nearest.iloc[0], with_amounts=True))
    advice = f" {advice_on_bounds(study, nearest.iloc[0])}" if is_final else ""
    return f"No design is feasible. The nearest design is ruled out by: {limits}.{advice}"


def _nearest_first(study: Study, nearest: pd.DataFrame) -> pd.DataFrame:
    results = {str(name): column.to_numpy() for name, column in nearest.items()}
    results["status"] = np.array([STATUSES.index(status) for status in nearest["status"]], dtype=np.uint8)
    return nearest.iloc[np.argsort(violation(study.goals, results), kind="stable")]


def _in_scenario(designs: pd.DataFrame, conditions: Mapping[str, Any]) -> pd.DataFrame:
    for name, value in conditions.items():
        designs = designs.loc[designs[name] == value]
    return designs.reset_index(drop=True)


def _safety_measures(study: Study) -> list[str]:
    return [name for name, sign in study.goals.objectives.items() if sign < 0] or list(study.safety_measures)


def _as_safe_as(study: Study, front: pd.DataFrame, baseline: Design) -> Design | None:
    """The lightest design on the front that is at least as safe as the baseline."""
    for name in _safety_measures(study):
        front = front.loc[front[name] >= np.float32(baseline[name])]
    return front.iloc[0] if len(front) else None


def _mass_and_safety(study: Study, design: Design) -> str:
    outputs = (study.outputs[name] for name in _safety_measures(study))
    measures = ", ".join(f"{output.label.lower()} {with_unit(output, design[output.name])}" for output in outputs)
    return f"{with_unit(study.outputs['mass'], design['mass'])} at {measures}"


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
