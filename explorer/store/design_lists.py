"""A group that lists designs: an array for each axis and output, along `design`."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from ...models.array_types import Floats
from ..errors import warn
from ..evaluation.constraints import is_feasible
from ..study.batch import Batch, Results, fixed_columns
from ..study.catalogue_items import with_sizes
from ..study.study import Study
from ..variables.declarations import decode, encode
from ..variables.outputs import OK
from ..variables.values import Setting
from .arrays import create_input, create_output
from .damage import DamagedStore
from .kept import behind_the_front
from .migration import migrated_values
from .store import Store

_FEWEST_CHUNK_ROWS, _MOST_CHUNK_ROWS = 2**12, 2**18


def axes_of(study: Study) -> Mapping[str, Setting]:
    return study.condition_axes | study.design_axes


def create_list(store: Store, group_name: str, expected_rows: int) -> None:
    group = store.root.create_group(group_name, overwrite=True, attributes={"complete": 0, "has_every_chunk": 1})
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
    """The first `count` rows."""
    study, axes, arrays, lacking = store.study, axes_of(store.study), {}, []
    for name in (*axes, *study.outputs):
        try:
            arrays[name] = store.reader(f"{group_name}/{name}")(slice(count))
        except DamagedStore:
            if name in axes or study.outputs[name].flags or store.attributes_of(group_name).get("has_every_chunk"):
                raise
            arrays[name] = store.reader(f"{group_name}/{name}", may_lack_chunks=True)(slice(count))
            lacking.append(name)
    for name in lacking:
        _check_fill_values(store, group_name, name, arrays)
    version = store.attributes["format_version"]
    columns = {
        name: encode(axis.declared, migrated_values(name, arrays.pop(name), version)) for name, axis in axes.items()
    }
    return with_sizes(study, fixed_columns(study) | columns), arrays


def _check_fill_values(store: Store, group_name: str, name: str, results: Results) -> None:
    """Earlier releases left out a chunk that was all NaN or false, so the other arrays must tell if one is lost."""
    if name == "feasible":
        is_lost = (is_feasible(store.study.goals, results) & ~results[name]).any()
    else:
        is_lost = np.isnan(results[name][results["status"] == OK]).any()
    if is_lost and name in behind_the_front(store.study):
        raise store.damaged(f"{group_name}/{name}")
    if is_lost:
        warn(f"{store.name}: its {group_name}/{name} lacks a chunk, so some designs have no {name}")
