"""The `search` group of a store: one row for each distinct design that a search has evaluated."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd

from ...models.array_types import Floats
from ..errors import InputError
from ..study.batch import Batch, Results, concatenated, fixed_columns
from ..study.stock import with_sizes
from ..variables.declarations import decode, encode
from ..variables.outputs import INVALID, NOT_COMPUTED
from .arrays import create_input, create_output
from .store import Store

_CHUNK_ROWS = 2**18


def finished_searches(store: Store) -> list[dict[str, Any]]:
    """The seed and the budget of each search whose designs are in the group."""
    return (store.read_record("search") or {"runs": []})["runs"]


def read_search(store: Store) -> tuple[dict[str, Floats], Results]:
    """Rows past the record's count are from an addition that was broken off."""
    study, rows = store.study, slice((store.read_record("search") or {}).get("rows"))
    axes = study.condition_axes | study.design_axes
    try:
        arrays = {name: np.asarray(store.array(f"search/{name}")[rows]) for name in (*axes, *study.outputs)}
        columns = {name: encode(setting.declared, arrays.pop(name)) for name, setting in axes.items()}
        valid = arrays["status"] < INVALID
        if NOT_COMPUTED in arrays["status"] or any(
            np.isnan(column[valid]).any() for column in (*columns.values(), arrays["mass"])
        ):
            raise ValueError("a chunk is missing")
    except (ValueError, KeyError) as error:
        raise InputError(f"{store.name}: its search is damaged ({error}); search again with --overwrite") from None
    return with_sizes(study, fixed_columns(study) | columns), arrays


def add_to_search(store: Store, found: Sequence[tuple[Batch, Results]], runs: list[dict[str, Any]]) -> None:
    """Appends, and then moves the record on, so that a break in between loses nothing of earlier searches."""
    study, earlier = store.study, finished_searches(store)
    known = [read_search(store)] if earlier else []
    start = len(known[0][1]["status"]) if known else 0
    axes = study.condition_axes | study.design_axes
    columns, results = concatenated([*known, *found])
    arrays = {name: np.broadcast_to(columns[name], len(results["status"])) for name in axes}
    rows = (np.flatnonzero(~pd.DataFrame(arrays).duplicated()) if axes else np.arange(1))[start:]
    arrays = {name: decode(axes[name].declared, values[rows]) for name, values in arrays.items()}
    arrays |= {name: values[rows] for name, values in results.items()}

    store.check_ownership()
    if not earlier:
        group = store.root.create_group("search", overwrite=True, attributes={"complete": 0})
        chunk = min(max(len(rows), 2**12), _CHUNK_ROWS)
        for setting in axes.values():
            create_input(group, setting.declared, "design", 0, chunk)
        for output in study.outputs.values():
            create_output(group, output, ["design"], (0,), (chunk,))
    store.root["search"].attrs["complete"] = 0
    for name, values in arrays.items():
        array = store.array(f"search/{name}")
        array.resize((start + len(rows),))
        array[start:] = values
    store.write_record("search", {"runs": [*earlier, *runs], "rows": start + len(rows)})
    store.root["search"].attrs["complete"] = 1
