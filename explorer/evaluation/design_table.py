"""From a batch of designs and their results to a table for people."""

from collections.abc import Iterable

import numpy as np
import pandas as pd

from ...models.array_types import Floats
from ..structures.section.as_built import as_built, as_built_outputs
from ..study.batch import Batch, Results, gathered, take
from ..study.study import Study
from ..variables.declarations import decode, is_at_default
from ..variables.outputs import LIMIT
from .range_limits import limits_passed
from .vessels import by_vessel


def _is_shown(study: Study, name: str, column: Floats) -> bool:
    setting = study.inputs[name]
    if study.is_idle(name) and is_at_default(setting.declared, column):
        return False
    return setting.declared.design or setting.is_axis


def to_table(study: Study, columns: Batch, results: Results, also: Iterable[str] = ()) -> pd.DataFrame:
    """The design inputs, the conditions that vary or are named in `also`, the outputs, and what follows from them."""
    count = len(results["status"])
    inputs = {
        name: decode(setting.declared, np.broadcast_to(columns[name], count))
        for name, setting in study.inputs.items()
        if name in columns and (name in also or _is_shown(study, name, columns[name]))
    }
    outputs = {name: decode(study.outputs[name], column) for name, column in results.items()}
    if not count:
        derived = {LIMIT.name: np.empty(0, object)} | dict.fromkeys(as_built_outputs(study), np.empty(0))
    else:
        vessels = by_vessel(study, columns)
        derived = gathered(count, ((rows, _derived(its, part, take(results, rows))) for its, part, rows in vessels))
    # In an older store, a plugin's output may have one of these names.
    return pd.DataFrame(inputs | outputs | {name: column for name, column in derived.items() if name not in outputs})


def _derived(study: Study, columns: Batch, results: Results) -> Results:
    return {LIMIT.name: limits_passed(study, columns, results)} | as_built(study, columns)
