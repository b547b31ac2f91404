"""The record of every design that a search has evaluated, and the scoring and ranking that select the best."""

import functools

import moocore
import numpy as np
import pandas as pd
from numpy.typing import NDArray

from ...explorer.evaluation.constraints import MAX_VIOLATION, violation
from ...explorer.fronts.pareto import objective_matrix
from ...explorer.study.batch import Results, Rows
from ...explorer.study.study import Study
from ...models.array_types import Floats

_RUNNERS_UP = 400  # designs kept behind the front, since a new front design is often one step from them


class Scorer:
    """Turns results into costs and a constraint violation.

    It works on measures: an array [design, output] of only those outputs that objectives and constraints depend on.
    """

    def __init__(self, study: Study) -> None:
        self.study = study
        extra = [name for name in ("beta_sagging", "beta_hogging", "rule_violation") if name in study.outputs]
        self.names = list(
            dict.fromkeys([*study.goals.objectives, *study.goals.constraints, *extra, "status", "feasible"])
        )

    def measures(self, results: Results) -> Floats:
        return np.column_stack([results[name] for name in self.names]).astype(np.float64)

    def named(self, measures: Floats) -> dict[str, Floats]:
        """The measures, keyed by output name."""
        return dict(zip(self.names, np.moveaxis(measures, -1, 0), strict=True))

    def predicted(self, measures: Floats) -> dict[str, Floats]:
        """As `named`, for a prediction. A section's index is the lesser of two, so it is taken from those."""
        named = self.named(measures)
        if self.study.structure.has_named_panels and self.study.has_loads:
            named["beta_ultimate"] = np.minimum(named["beta_sagging"], named["beta_hogging"])
        return named

    def scores(self, measures: Floats) -> tuple[Floats, Floats]:
        """The costs [design, objective] and the violation, which is 0 only if feasible. Both are always finite."""
        named = self.named(measures)
        costs = objective_matrix(self.study.goals.objectives, named)
        violations = np.where(named["feasible"] == 1, 0.0, np.maximum(violation(self.study.goals, named), 1e-9))
        unusable = (violations >= MAX_VIOLATION) | ~np.isfinite(costs).all(axis=1)
        return np.where(unusable[:, None], MAX_VIOLATION, costs), np.where(unusable, MAX_VIOLATION, violations)


def _keys(genes: Floats) -> NDArray[np.uint64]:
    """A 64-bit hash of each design's genes: the sum of their bits, each times a random odd number.

    A product carries only upwards, so the bytes are reversed to put a float's leading digits in the low bits.
    """
    return genes.byteswap().view(np.uint64) @ _multipliers(genes.shape[1])


@functools.cache
def _multipliers(count: int) -> NDArray[np.uint64]:
    return np.random.PCG64(0).random_raw(count) | np.uint64(1)


class Archive:
    """The measures of all evaluated designs, by hash.

    Genes are kept for the `elite`, which is the front and its runners-up, and for the rest only if `keeps_genes`.
    """

    def __init__(self, gene_count: int, measure_count: int, keeps_genes: bool = False) -> None:
        self._keys = np.empty(0, np.uint64)  # sorted
        self._measures = np.empty((0, measure_count), np.float32)
        self._genes = np.empty((0, gene_count)) if keeps_genes else None
        self.elite = np.empty((0, gene_count))
        self.visits = np.empty(0, np.int64)  # of each elite design: how often its neighbours have been tried

    def _find(self, keys: NDArray[np.uint64]) -> tuple[Rows, NDArray[np.bool_]]:
        places = np.searchsorted(self._keys, keys)
        known = places < len(self._keys)
        known[known] = self._keys[places[known]] == keys[known]
        return places, known

    def unseen(self, genes: Floats) -> Rows:
        """The rows of the designs that have not been evaluated, without duplicates."""
        keys = _keys(genes)
        return np.flatnonzero(~self._find(keys)[1] & ~pd.Index(keys).duplicated())

    def measures(self, genes: Floats) -> Floats:
        """The stored measures of each design; NaN if it has not been evaluated."""
        places, known = self._find(_keys(genes))
        measures = np.full((len(genes), self._measures.shape[1]), np.nan)
        measures[known] = self._measures[places[known]]
        return measures

    def remember(self, genes: Floats, measures: Floats) -> None:
        keys = _keys(genes)
        order = np.argsort(keys)
        places = np.searchsorted(self._keys, keys[order])
        self._keys = np.insert(self._keys, places, keys[order])
        self._measures = np.insert(self._measures, places, measures[order], axis=0)
        if self._genes is not None:
            self._genes = np.insert(self._genes, places, genes[order], axis=0)

    def designs(self) -> tuple[Floats, Floats]:
        """The genes and measures of every design, in an order that does not depend on when each was evaluated."""
        assert self._genes is not None, "this archive keeps no genes"
        return self._genes, self._measures.astype(np.float64)

    def admit(self, scorer: Scorer, genes: Floats) -> None:
        """Reselect the elite from its present members and these designs, which must have been remembered."""
        genes, visits = np.vstack([self.elite, genes]), np.pad(self.visits, (0, len(genes)))
        ranks = rank(*scorer.scores(self.measures(genes)))
        kept = np.argsort(ranks, kind="stable")[: np.count_nonzero(ranks == 0) + _RUNNERS_UP]
        self.elite, self.visits = genes[kept], visits[kept]


def rank(costs: Floats, violations: Floats) -> NDArray[np.int64]:
    """Each design's rank, from 0: feasible designs by non-dominated layer, and then the others by violation."""
    feasible = violations == 0
    ranks = np.zeros(len(costs), np.int64)
    if feasible.any():
        layers = moocore.pareto_rank(costs[feasible]) if costs.shape[1] > 1 else _places(costs[feasible, 0])
        ranks[feasible] = layers - layers.min()
    ranks[~feasible] = ranks.max(initial=0) + feasible.any() + _places(violations[~feasible])
    return ranks


def _places(values: Floats) -> Rows:
    """Each value's place in rising order. Of equals, the first comes first."""
    return np.argsort(np.argsort(values, kind="stable"))


def scales_of(front: Floats) -> Floats:
    """Each cost's range over a front, or its size where it has no range."""
    extent = np.ptp(front, axis=0)
    return np.where(extent > 0, extent, np.maximum(np.abs(front[0]), 1e-30))


def spread(costs: Floats, priority: Floats, count: int, generator: np.random.Generator) -> Rows:
    """Select `count` rows, lowest `priority` first. Ties go to the row furthest in cost from those selected."""
    rows = np.flatnonzero(priority <= np.sort(priority)[min(count, len(priority)) - 1])
    points = costs[rows]
    positive = (points > 0).all(axis=0)
    points[:, positive] = np.log(points[:, positive])  # a percent of mass counts the same on a light design
    points /= np.maximum(np.ptp(points, axis=0), 1e-30)
    gaps = np.where(priority[rows] < priority[rows].max(), np.inf, 1e9 + generator.random(len(rows)))
    certain, chosen = np.isinf(gaps), []
    for _ in range(min(count, len(rows))):
        chosen.append(row := int(gaps.argmax()))
        certain[row] = False
        gaps = np.where(certain, np.inf, np.minimum(gaps, np.abs(points - points[row]).sum(axis=1)))
        gaps[row] = -1.0
    return rows[chosen]
