"""One design in every scenario: each output at its worst."""

from collections.abc import Iterator

import numpy as np

from ..study.batch import Results
from ..study.study import Study


def _worse_way(study: Study, name: str) -> int:
    """1 if a higher value of the output is worse, else −1. The study's objectives and constraints take precedence."""
    ends = study.goals.constraints.get(name, {})
    by_limit = (1 if "max" in ends else -1) if len(ends) == 1 else None
    return study.goals.objectives.get(name) or by_limit or (1 if study.outputs[name].less_is_better else -1)


def worst_of(study: Study, scenarios: Iterator[Results]) -> Results:
    """Each output's worst value over the scenarios.

    A coded output, such as the failure mode, comes from the scenario that is worst in the number that it explains.
    """
    worst = next(scenarios)
    for results in scenarios:
        merged = {}
        for name, output in study.outputs.items():
            if name == "feasible":
                merged[name] = worst[name] & results[name]
            elif output.explains:
                way = _worse_way(study, output.explains)
                is_worse = way * results[output.explains] > way * worst[output.explains]
                merged[name] = np.where(is_worse, results[name], worst[name])
            else:
                merged[name] = (np.maximum if _worse_way(study, name) > 0 else np.minimum)(worst[name], results[name])
        worst = merged
    return worst
