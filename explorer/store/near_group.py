"""The `near_front` group of a store, and the record that holds its designs while the sweep runs."""

import numpy as np

from ..fronts.near_front import Listed
from ..study.batch import Batch, Results
from ..study.grid import Grid
from .design_lists import create_list, read_list, write_rows
from .store import Store

NEAR_FRONT = "near_front"


def record_near(store: Store, near: Listed) -> None:
    store.write_record(NEAR_FRONT, near.to_record())


def recorded_near(store: Store) -> Listed:
    if (record := store.read_record(NEAR_FRONT)) is None:
        raise store.damaged(f"progress/{NEAR_FRONT}")
    return Listed.from_record(store.study, record)


def write_near(store: Store, near: Listed, share: float) -> None:
    results = near.results or {name: np.empty(0, output.dtype) for name, output in store.study.outputs.items()}
    store.check_ownership()
    create_list(store, NEAR_FRONT, len(near.numbers))
    write_rows(store, NEAR_FRONT, 0, Grid(store.study).columns_at(near.numbers), results)
    store.root[NEAR_FRONT].attrs.update(complete=1, near_front=share)


def near_count(store: Store) -> int:
    """0 until the sweep has ended."""
    return store.array(f"{NEAR_FRONT}/status").shape[0] if store.attributes_of(NEAR_FRONT).get("complete") else 0


def near_designs(store: Store) -> list[tuple[Batch, Results]]:
    return [read_list(store, NEAR_FRONT)] if near_count(store) else []
