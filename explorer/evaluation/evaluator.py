"""Turns a batch of designs into outputs. The sweep, the search, `evaluate` and the dashboard all use it."""

import numpy as np
from numpy.typing import NDArray

from ..structures.panel.evaluator import LonePanelResult
from ..structures.plugin_calls import with_custom_outputs
from ..structures.safety_indices import Safety
from ..structures.section.analysis import SectionResult
from ..study.batch import Batch, Results, combinations, encoded, gathered, group_rows, row_count, take
from ..study.study import Study
from ..variables.inputs import USUAL_YEARS
from .constraints import is_feasible, rule_violation
from .vessels import by_vessel, particulars_among
from .worst_case import worst_of


class Evaluator:
    """Evaluates batches of one study's designs. It is safe to share between threads."""

    def __init__(self, study: Study, safety: Safety | None = None) -> None:
        self._study, self._safety = study, safety or Safety(study)
        self._structure = study.structure.evaluator(study, self._safety)
        self._most_rows = study.structure.batch_rows

    def __call__(self, columns: Batch) -> Results:
        """Every output, with a row for each design. The worst case is taken over any condition not in `columns`."""
        if open_axes := {name: axis for name, axis in self._study.enveloped_axes.items() if name not in columns}:
            each = (self({**columns, **encoded(self._study, case)}) for case in combinations(open_axes))
            return worst_of(self._study, each)
        count = row_count(columns)
        switches = {name: columns[name] for name in self._structure.switches}
        if particulars_among(self._study, columns):
            vessels = by_vessel(self._study, columns)
            parts = ((rows, Evaluator(study, self._safety)(part)) for study, part, rows in vessels)
        elif row_count(switches) > 1:
            parts = ((rows, self(take(columns, rows) | shared)) for shared, rows in group_rows(switches))
        elif count > self._most_rows:
            batches = (slice(start, start + self._most_rows) for start in range(0, count, self._most_rows))
            parts = ((rows, self(take(columns, rows))) for rows in batches)
        else:
            return self.outputs(columns, self.analyse(columns))
        return gathered(count, parts)

    def analyse(self, columns: Batch) -> SectionResult | LonePanelResult:
        """For a batch of one vessel, with every condition and one value of each method."""
        return self._structure.analyse(columns)

    def outputs(self, columns: Batch, analysed: SectionResult | LonePanelResult) -> Results:
        results = self._structure.outputs(analysed)
        if "fatigue_life" in results:
            results["fatigue_utilization"] = columns.get("service_years", USUAL_YEARS) / results["fatigue_life"]
        results = with_custom_outputs(self._study, columns, results)
        if self._study.goals.rules:
            results["rule_violation"] = rule_violation(self._study, columns, self._study.goals.rules)
        results["feasible"] = is_feasible(self._study.goals, results)
        count = row_count(columns)
        return {name: _at_length(results[name], count) for name in self._study.outputs}


def _at_length(values: NDArray[np.generic], count: int) -> NDArray[np.generic]:
    return values if len(values) == count else np.repeat(values, count)
