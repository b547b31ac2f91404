"""What is kept of the swept designs besides their arrays: the best of each scenario, counts and statistics."""

import bisect
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from ...models.array_types import Floats
from ..study.batch import Results
from ..study.study import Study
from ..variables.outputs import STATUSES
from .near_front import Listed, near_rows
from .pareto import best_rows, nearest_rows, objective_matrix, unbeaten
from .statistics import merged

_FIRST_ROWS = 2**16


def count_designs(results: Results) -> Counter[str]:
    """How many have each status, and how many are feasible."""
    counts = {name: int(np.count_nonzero(results["status"] == code)) for code, name in enumerate(STATUSES)}
    return Counter(counts | {"feasible": int(np.count_nonzero(results["feasible"]))})


@dataclass(frozen=True)
class IntervalSet:
    """A set of whole numbers, as the ends of its unbroken runs, so that it stays small as it fills."""

    edges: tuple[int, ...] = ()  # a start, a stop, a start, …

    def __contains__(self, number: int) -> bool:
        return bisect.bisect(self.edges, number) % 2 == 1

    def __iter__(self) -> Iterator[int]:
        return (number for start, stop in self.pairs() for number in range(start, stop))

    def pairs(self) -> list[tuple[int, int]]:
        return list(zip(self.edges[::2], self.edges[1::2], strict=True))

    def plus(self, numbers: Iterable[int]) -> "IntervalSet":
        """The union with `numbers`, none of which may be in the set already."""
        edges = set(self.edges)
        for number in numbers:
            edges ^= {number, number + 1}
        return IntervalSet(tuple(sorted(edges)))


@dataclass
class Tally:
    """The summary of some blocks of a sweep: their best designs, counts and statistics."""

    blocks: IntervalSet = field(default_factory=IntervalSet)  # those that it covers
    numbers: NDArray[np.int64] = field(default_factory=lambda: np.empty(0, np.int64))  # of the best, on the grid
    best: Results = field(default_factory=dict)  # each scenario's front, or else its nearest designs
    counts: Counter[str] = field(default_factory=Counter)
    statistics: dict[str, Floats] = field(default_factory=dict)
    near_share: float = 0.0  # see `near_rows`; with 0, none are kept
    near: Listed = field(default_factory=Listed)

    @property
    def design_count(self) -> int:
        return sum(self.counts[status] for status in STATUSES)

    def keep_best(self, study: Study, scenario_size: int, first: int, results: Results, known: "Tally") -> "Tally":
        """Add the best of the designs numbered from `first`, and return the best known in their last scenario.

        `known` is only a quick filter: designs that it dominates are dropped first. It may come from a task whose
        result was lost, but that task is run again. Ties are kept, so the final front does not depend on `known`.
        """
        count = len(results["status"])
        for scenario in range(first // scenario_size, (first + count - 1) // scenario_size + 1):
            start, stop = max(scenario * scenario_size - first, 0), min((scenario + 1) * scenario_size - first, count)
            known, in_scenario = known._of_scenario(scenario, scenario_size), slice(start, stop)
            # Until a front is known, a small part gives one to sieve the rest with.
            while start < stop:
                rivals = known._front_costs(study)
                end = stop if len(rivals) else min(start + _FIRST_ROWS, stop)
                part = {name: values[start:end] for name, values in results.items()}
                rows = unbeaten(study.goals.objectives, part, rivals)
                if not len(rivals) and not len(rows):
                    rows = nearest_rows(study, part)
                for tally in (self, known):
                    tally._join(study, scenario_size, first + start + rows, {name: part[name][rows] for name in part})
                start = end
            if self.near_share:
                part = {name: values[in_scenario] for name, values in results.items()}
                rows = near_rows(study, part, known._front_costs(study), self.near_share)
                found = Listed(first + in_scenario.start + rows, {name: part[name][rows] for name in part})
                self.near = Listed.union([self.near, found])
        return known

    def sieve_near(self, study: Study, scenario_size: int) -> None:
        """Drop those of `near` that the front has left behind."""
        scenarios, starts = np.unique(self.near.numbers // scenario_size, return_index=True)
        kept = [np.empty(0, np.intp)]
        for scenario, start, stop in zip(scenarios, starts, [*starts[1:], len(self.near.numbers)], strict=False):
            front = self._of_scenario(scenario, scenario_size)._front_costs(study)
            kept.append(start + near_rows(study, self.near.rows(slice(start, stop)).results, front, self.near_share))
        self.near = self.near.rows(np.concatenate(kept))

    def _of_scenario(self, scenario: int, scenario_size: int) -> "Tally":
        """With only its best designs."""
        return Tally(IntervalSet(), *Listed(self.numbers, self.best).rows(self.numbers // scenario_size == scenario))

    def _front_costs(self, study: Study) -> Floats:
        if not len(self.numbers):
            return np.empty((0, len(study.goals.objectives)))
        return objective_matrix(study.goals.objectives, self.best)[self.best["feasible"]]

    def joined(self, study: Study, scenario_size: int, other: "Tally") -> "Tally":
        statistics = {name: merged(self.statistics.get(name), gathered) for name, gathered in other.statistics.items()}
        blocks, near = self.blocks.plus(other.blocks), Listed.union([self.near, other.near])
        both = replace(self, blocks=blocks, counts=self.counts + other.counts, statistics=statistics, near=near)
        both._join(study, scenario_size, other.numbers, other.best)
        both.sieve_near(study, scenario_size)
        return both

    def _join(self, study: Study, scenario_size: int, numbers: NDArray[np.int64], results: Results) -> None:
        if not len(numbers):
            return
        # In the grid's order, so that a tie goes the same way whichever block finishes first.
        both = Listed.union([Listed(self.numbers, self.best), Listed(numbers, results)])
        self.numbers, self.best = both.rows(best_rows(study, both.results, both.numbers // scenario_size))

    def to_record(self) -> dict[str, Any]:
        return {
            "blocks": self.blocks.pairs(),
            "numbers": self.numbers.tolist(),
            "front": {name: values.tolist() for name, values in self.best.items()},
            "counts": self.counts,
            "statistics": {name: gathered.tolist() for name, gathered in self.statistics.items()},
            "near_share": self.near_share,
        }

    @classmethod
    def from_record(cls, study: Study, record: dict[str, Any]) -> Self:
        return cls(
            IntervalSet(tuple(edge for pair in record["blocks"] for edge in pair)),
            np.array(record["numbers"], dtype=np.int64),
            {
                name: np.array(values, dtype=study.outputs[name].dtype)
                for name, values in record["front"].items()
                if name in study.outputs
            },
            Counter(record["counts"]),
            {
                name: np.array(gathered)
                for name, gathered in record.get("statistics", {}).items()
                if name in study.outputs
            },
            record.get("near_share", 0.0),
        )
