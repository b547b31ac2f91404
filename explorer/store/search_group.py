"""The `search` group of a store: one row for each distinct design that a search has evaluated."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd

from ...models.array_types import Floats
from ..errors import InputError
from ..study.batch import Batch, Results, concatenated
from .design_lists import axes_of, create_list, read_list, write_rows
from .store import Store


def finished_searches(store: Store) -> list[dict[str, Any]]:
    """The seed and the budget of each search whose designs are in the group."""
    return (store.read_record("search") or {"runs": []})["runs"]


def read_search(store: Store) -> tuple[dict[str, Floats], Results]:
    """Rows past the record's count are from an addition that was broken off."""
    count = (store.read_record("search") or {}).get("rows")
    try:
        return read_list(store, "search", count)
    except (ValueError, KeyError) as error:
        raise InputError(f"{store.name}: its search is damaged ({error}); search again with --overwrite") from None


def add_to_search(store: Store, found: Sequence[tuple[Batch, Results]], runs: list[dict[str, Any]]) -> None:
    """Appends, and then moves the record on, so that a break in between loses nothing of earlier searches."""
    earlier = finished_searches(store)
    known = [read_search(store)] if earlier else []
    start = len(known[0][1]["status"]) if known else 0
    columns, results = concatenated([*known, *found])
    axes = {name: np.broadcast_to(columns[name], len(results["status"])) for name in axes_of(store.study)}
    rows = (np.flatnonzero(~pd.DataFrame(axes).duplicated()) if axes else np.arange(1))[start:]

    store.check_ownership()
    if not earlier:
        create_list(store, "search", len(rows))
    store.root["search"].attrs["complete"] = 0
    write_rows(store, "search", start, *({name: part[name][rows] for name in part} for part in (axes, results)))
    store.write_record("search", {"runs": [*earlier, *runs], "rows": start + len(rows)})
    store.root["search"].attrs["complete"] = 1
