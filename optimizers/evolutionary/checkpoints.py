"""Checkpoints of an unfinished search in its store: the evaluated designs, in parts, and a record of its state."""

import time
from typing import Any

import numpy as np

from ...explorer.store.store import CHECKED_ZSTD, Store
from ...explorer.study.batch import Batch, Results
from ...models.array_types import Floats
from ..panel_fronts import PanelFront
from .archive import Scorer
from .search import Plan, Search, begin, space_of

_SAVE_SECONDS = 2.0
_COUNTERS = ("rounds", "spent", "idle_rounds")


class SavedSearch:
    """A search that is saved every few seconds, and resumed from its checkpoint if there is one.

    Each design is stored as one row: its genes, and then its outputs.
    """

    def __init__(self, store: Store, plan: Plan) -> None:
        self._store, self.name = store, "search-{}-{}-{}".format(*plan)
        self._saved: list[Floats] = []
        self._unsaved: list[Floats] = []
        self._saved_at = time.monotonic()
        self.search = begin(store.study, plan)
        try:
            if record := store.read_record(self.name):
                self._resume(record)
        except (ValueError, KeyError):  # a damaged checkpoint costs only the time to repeat it
            self.search, self._saved = begin(store.study, plan), []

    def found(self) -> tuple[Batch, Results]:
        """The inputs and results of every design evaluated so far."""
        genes, results = self._designs()
        return space_of(self._store.study, self.search.plan).columns(genes), results

    def _designs(self) -> tuple[Floats, Results]:
        outputs = self._store.study.outputs
        rows = np.vstack([*self._saved, *self._unsaved])
        columns = zip(outputs.items(), rows[:, -len(outputs) :].T, strict=True)
        return rows[:, : -len(outputs)], {name: column.astype(output.dtype) for (name, output), column in columns}

    def advance(self, search: Search, batches: list[tuple[Floats, Results]]) -> None:
        """Take the state and designs that a round returned, and save them if a checkpoint is due."""
        self.search = search
        self._unsaved += [np.column_stack([genes, *results.values()]) for genes, results in batches]
        if time.monotonic() - self._saved_at > _SAVE_SECONDS:
            self._save()

    def _save(self) -> None:
        """Write the new designs and then the record, so that the record never names a missing part."""
        if self._unsaved:
            part = np.vstack(self._unsaved)
            path = f"progress/{self.name}-parts/{len(self._saved)}"
            options: dict[str, Any] = {"compressors": CHECKED_ZSTD, "fill_value": np.nan, "overwrite": True}
            self._store.root.create_array(path, data=part, chunks=part.shape, **options)
            self._saved, self._unsaved = [*self._saved, part], []
        search = self.search
        panel_fronts = {panel: [genes.tolist(), mass.tolist()] for panel, (genes, mass) in search.panel_fronts.items()}
        record = {name: getattr(search, name) for name in _COUNTERS} | {
            "parts": len(self._saved),
            "least_violation": search.least_violation,
            "mark": search.reference_front.tolist(),
            "elite": search.archive.elite.tolist(),
            "visits": search.archive.visits.tolist(),
            "ladders": panel_fronts,
        }
        self._store.write_record(self.name, record)
        self._saved_at = time.monotonic()

    def _resume(self, record: dict[str, Any]) -> None:
        search = self.search
        self._saved = [self._store.reader(f"progress/{self.name}-parts/{i}")(...) for i in range(record["parts"])]
        genes, results = self._designs()
        search.archive.remember(genes, Scorer(self._store.study).measures(results))
        search.archive.elite, search.archive.visits = np.array(record["elite"]), np.array(record["visits"])
        for panel, (genes, mass) in record["ladders"].items():
            search.panel_fronts[panel] = PanelFront(np.array(genes), np.array(mass))
        search.reference_front, search.least_violation = np.array(record["mark"]), record["least_violation"]
        for name in _COUNTERS:
            setattr(search, name, record[name])

    def discard(self) -> None:
        for path in (self.name, f"{self.name}-parts"):
            del self._store.root[f"progress/{path}"]


def designs_so_far(store: Store) -> list[tuple[Batch, Results]]:
    """The designs of each unfinished search, as of its last checkpoint."""
    searches = [SavedSearch(store, Plan(*map(int, name.split("-")[1:]))) for name in store.running_searches()]
    return [saved.found() for saved in searches if saved.search.rounds]
