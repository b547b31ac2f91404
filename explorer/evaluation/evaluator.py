"""Turns a batch of designs into outputs. The sweep, the search, `evaluate` and the dashboard all use it."""

import numpy as np
from numpy.typing import NDArray

from ..structures.plugin_calls import with_custom_outputs
from ..structures.safety_indices import Safety
from ..study.batch import Batch, Results, combinations, encoded, group_rows, row_count, take
from ..study.study import Study
from ..variables.inputs import USUAL_YEARS
from .constraints import is_feasible, rule_violation
from .worst_case import worst_of


class Evaluator:
    """Evaluates batches of one study's designs. It is safe to share between threads."""

    def __init__(self, study: Study, safety: Safety | None = None) -> None:
        self._study = study
        self._structure = study.structure.evaluator(study, safety or Safety(study))
        self._most_rows = study.structure.batch_rows

    def __call__(self, columns: Batch) -> Results:
        """Every output, with a row for each design. The worst case is taken over any condition not in `columns`."""
        if open_axes := {name: axis for name, axis in self._study.enveloped_axes.items() if name not in columns}:
            each = (self({**columns, **encoded(self._study, case)}) for case in combinations(open_axes))
            return worst_of(self._study, each)
        count = row_count(columns)
        switches = {name: columns[name] for name in self._structure.switches}
        if row_count(switches) > 1:
            parts = [(rows, take(columns, rows) | shared) for shared, rows in group_rows(switches)]
        elif count > self._most_rows:
            batches = [slice(start, start + self._most_rows) for start in range(0, count, self._most_rows)]
            parts = [(rows, take(columns, rows)) for rows in batches]
        else:
            results = self._structure(columns)
            if "fatigue_life" in results:
                results["fatigue_utilization"] = columns.get("service_years", USUAL_YEARS) / results["fatigue_life"]
            results = with_custom_outputs(self._study, columns, results)
            if self._study.rules:
                results["rule_violation"] = rule_violation(self._study, columns, self._study.rules)
            results["feasible"] = is_feasible(self._study, results)
            return {name: _at_length(results[name], count) for name in self._study.outputs}
        results = {}
        for rows, part in parts:
            for name, values in self(part).items():
                if name not in results:
                    results[name] = np.empty(count, values.dtype)
                results[name][rows] = values
        return results


def _at_length(values: NDArray[np.generic], count: int) -> NDArray[np.generic]:
    return values if len(values) == count else np.repeat(values, count)
