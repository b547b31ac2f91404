"""From a batch of designs and their results to a table for people."""

from collections.abc import Iterable

import numpy as np
import pandas as pd

from ...models.array_types import Floats
from ..structures.section.as_built import as_built, as_built_outputs
from ..study.batch import Batch, Results
from ..study.study import Study
from ..variables.declarations import decode, is_at_default
from ..variables.outputs import LIMIT
from .range_limits import limits_passed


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
    built = as_built(study, columns) if count else dict.fromkeys(as_built_outputs(study), np.empty(0))
    derived = {LIMIT.name: limits_passed(study, columns, results)} | {
        name: np.broadcast_to(column, count) for name, column in built.items()
    }
    # A plugin may have taken one of these names.
    return pd.DataFrame(inputs | outputs | {name: column for name, column in derived.items() if name not in outputs})
