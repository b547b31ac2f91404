"""The `search` group of a store: one row for each distinct design that a search has evaluated."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd

from ...models.array_types import Floats
from ..study.batch import Batch, Results, concatenated
from .damage import DamagedStore
from .design_lists import axes_of, create_list, read_list, write_rows
from .store import Store


def finished_searches(store: Store) -> list[dict[str, Any]]:
    """The seed and the budget of each search whose designs are in the group."""
    return (store.read_record("search") or {"runs": []})["runs"]


def lost_searches(store: Store) -> list[dict[str, Any]] | None:
    """The searches to run again if the group or its record is damaged; None if both are sound."""
    searches: Any = []
    try:
        searches = store.attributes_of("search").get("runs", [])
        if searches := finished_searches(store):
            read_search(store)
    except DamagedStore:
        return searches
    return searches if searches and not store.holds("search") else None


def read_search(store: Store) -> tuple[dict[str, Floats], Results]:
    """Rows past the record's count are from an addition that was broken off."""
    return read_list(store, "search", (store.read_record("search") or {}).get("rows"))


def add_to_search(
    store: Store, found: Sequence[tuple[Batch, Results]], runs: list[dict[str, Any]], afresh: bool
) -> None:
    """Appends, and then moves the record on, so that a break in between loses nothing of earlier searches.

    With `afresh`, whatever the group holds is replaced.
    """
    earlier = [] if afresh else finished_searches(store)
    known = [read_search(store)] if earlier else []
    start = len(known[0][1]["status"]) if known else 0
    columns, results = concatenated([*known, *found])
    axes = {name: np.broadcast_to(columns[name], len(results["status"])) for name in axes_of(store.study)}
    rows = (np.flatnonzero(~pd.DataFrame(axes).duplicated()) if axes else np.arange(1))[start:]

    store.check_ownership()
    if not earlier:
        store.write_record("search", None)
        create_list(store, "search", len(rows))
    store.root["search"].attrs["complete"] = 0
    write_rows(store, "search", start, *({name: part[name][rows] for name in part} for part in (axes, results)))
    searches = [*earlier, *runs]
    store.write_record("search", {"runs": searches, "rows": start + len(rows)})
    store.root["search"].attrs.update(complete=1, runs=searches)  # a copy, by which a lost record is mended
