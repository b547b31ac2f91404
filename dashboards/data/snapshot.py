"""A store as it stood at one moment, finished or not. Browser tabs share it, and none changes it."""

import functools
from collections.abc import Hashable

import pandas as pd

from ...explorer.analysis.findings import Findings, ScenarioFindings, findings_of
from ...explorer.analysis.front import best_designs, incomplete_reason, searched_designs, swept_best
from ...explorer.analysis.sobol import sobol_indices
from ...explorer.evaluation.evaluator import Evaluator
from ...explorer.store.near_group import near_designs
from ...explorer.store.search_group import finished_searches
from ...explorer.store.store import Store
from ...explorer.store.sweep_group import outputs_with_arrays, read_tally
from ...optimizers.evolutionary.checkpoints import designs_so_far
from .design_cloud import Cloud, Density, Filter, Scale, Window

_MOST_FOR_EXACT_INDICES = 5_000_000


def stamp_of(store: Store) -> Hashable:
    """A value that changes whenever the store has more results to show."""
    tally = read_tally(store)
    searching = tuple((store.read_record(name) or {}).get("spent") for name in store.running_searches())
    return tally and tally.design_count, len(finished_searches(store)), searching


class Snapshot:
    def __init__(self, store: Store, evaluator: Evaluator | None = None, findings: Findings | None = None) -> None:
        self.store, self.study = store, store.study
        self.stamp, self.unfinished = stamp_of(store), incomplete_reason(store)
        self.evaluator = evaluator or Evaluator(store.study)
        tally = read_tally(store)
        swept, searched = swept_best(self.study, tally), searched_designs(store) + designs_so_far(store)
        arrays = outputs_with_arrays(store)
        if len(arrays) < len(self.study.outputs) and not self.study.can_be_evaluated:
            arrays = ()  # a filtered front would lack the other outputs
        self.is_front_only, self.near_share = tally is not None and not arrays, tally.near_share if tally else 0.0
        self.outputs = list(arrays or self.study.outputs)  # that can be plotted and filtered
        self.share_done = tally.design_count / (self.study.design_count or 1) if tally and not searched else None
        self.findings = findings or findings_of(store, best_designs(self.study, swept + searched), self.evaluator)
        # A search of a grid that is swept in full has nothing to add, and would be counted twice.
        is_whole = tally is not None and tally.design_count == self.study.design_count and not self.is_front_only
        listed = [] if is_whole else searched + ((near_designs(store) or swept) if self.is_front_only else [])
        self.cloud = Cloud(store, tally, arrays, listed, self.evaluator)

    def scenario(self, number: int, wanted: Filter) -> ScenarioFindings:
        """One scenario's findings under a filter."""
        unfiltered = self.findings.scenarios[number]
        if wanted == Filter.of_study(self.study):
            return unfiltered
        front = self.cloud.front(number, wanted)
        return ScenarioFindings(self.study, unfiltered.conditions, front, front.iloc[:0], unfiltered.baseline)

    def density(self, wanted: Filter, number: int, x: str, y: str, window: Window | None = None) -> Density:
        return self.cloud.density(number, wanted, (Scale.of(self.study, x), Scale.of(self.study, y)), window)

    @functools.cached_property
    def sensitivities(self) -> pd.DataFrame:
        """Sobol's indices: exact from the store if its sweep is small enough, and otherwise sampled."""
        is_small = (self.study.design_count or 0) <= _MOST_FOR_EXACT_INDICES
        return sobol_indices(self.store if is_small else self.study, None, 0)
