"""A group that lists designs: an array for each axis and output, along `design`."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from ...models.array_types import Floats
from ..study.batch import Batch, Results, fixed_columns
from ..study.stock import with_sizes
from ..study.study import Study
from ..variables.declarations import decode, encode
from ..variables.outputs import INVALID, NOT_COMPUTED
from ..variables.values import Setting
from .arrays import create_input, create_output
from .store import Store

_FEWEST_CHUNK_ROWS, _MOST_CHUNK_ROWS = 2**12, 2**18


def axes_of(study: Study) -> Mapping[str, Setting]:
    return study.condition_axes | study.design_axes


def create_list(store: Store, group_name: str, expected_rows: int) -> None:
    group = store.root.create_group(group_name, overwrite=True, attributes={"complete": 0})
    chunk = min(max(expected_rows, _FEWEST_CHUNK_ROWS), _MOST_CHUNK_ROWS)
    for setting in axes_of(store.study).values():
        create_input(group, setting.declared, "design", 0, chunk)
    for output in store.study.outputs.values():
        create_output(group, output, ["design"], (0,), (chunk,))


def write_rows(store: Store, group_name: str, start: int, columns: Batch, results: Results) -> None:
    """From row `start` on, in place of any that are there."""
    count = len(results["status"])
    arrays: dict[str, Any] = {
        name: decode(setting.declared, np.broadcast_to(columns[name], count))
        for name, setting in axes_of(store.study).items()
    }
    for name, values in (arrays | results).items():
        array = store.array(f"{group_name}/{name}")
        array.resize((start + count,))
        array[start:] = values


def read_list(store: Store, group_name: str, count: int | None = None) -> tuple[dict[str, Floats], Results]:
    """The first `count` rows. Raises ValueError or KeyError if they are damaged."""
    study, axes = store.study, axes_of(store.study)
    arrays = {name: np.asarray(store.array(f"{group_name}/{name}")[:count]) for name in (*axes, *study.outputs)}
    columns = {name: encode(setting.declared, arrays.pop(name)) for name, setting in axes.items()}
    valid = arrays["status"] < INVALID
    if NOT_COMPUTED in arrays["status"] or any(
        np.isnan(column[valid]).any() for column in (*columns.values(), arrays["mass"])
    ):
        raise ValueError("a chunk is missing")
    return with_sizes(study, fixed_columns(study) | columns), arrays
