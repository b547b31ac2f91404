"""Every design of a store, a part at a time: their density on a plot, and the front of those that pass a filter."""

import functools
import math
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from typing import Any, NamedTuple, Self

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from ...explorer.analysis.findings import USEFUL_INDEX
from ...explorer.analysis.front import best_designs
from ...explorer.evaluation.constraints import limit_excesses
from ...explorer.evaluation.evaluator import Evaluator
from ...explorer.fronts.pareto import non_dominated, objective_matrix, unbeaten
from ...explorer.fronts.sweep_summary import Tally
from ...explorer.store.chunks import ChunkFiles
from ...explorer.store.store import Store
from ...explorer.store.sweep_group import layout_of
from ...explorer.study.batch import Batch, Results, Rows, as_stored, encoded, scenarios, take
from ...explorer.study.grid import Box, Grid
from ...explorer.study.study import Study
from ...explorer.variables.declarations import encode
from ...explorer.variables.outputs import EXTRAPOLATED, OK
from ...models.array_types import Floats
from ...models.compiler import kernel

_BINS = 200, 340  # up, across
_CACHED_CHUNKS = 160  # of up to 4 MB
_SAMPLED_ROWS = 4000
_readers = ThreadPoolExecutor(4)


@dataclass(frozen=True)
class Filter:
    """Limits on inputs and outputs: for a number its (least, most), either of which may be None; else allowed names."""

    limits: Mapping[str, tuple[Any, ...]] = field(default_factory=dict)

    @classmethod
    def of_study(cls, study: Study) -> Self:
        return cls({name: (ends.get("min"), ends.get("max")) for name, ends in study.goals.constraints.items()})

    def passes(self, study: Study, name: str, values: NDArray[Any]) -> Any:
        declared = study.inputs[name].declared if name in study.inputs else study.outputs[name]
        if names := getattr(declared, "options", None) or getattr(declared, "flags", None):
            return np.isin(values, [names.index(allowed) for allowed in self.limits[name]])
        low, high = self.limits[name]
        return (values >= (-math.inf if low is None else low)) & (values <= (math.inf if high is None else high))


class Scale(NamedTuple):
    """Converts one output to a plot's axis: to the units that are shown, or to its logarithm."""

    name: str
    title: str
    factor: float
    logarithmic: bool

    @classmethod
    def of(cls, study: Study, name: str) -> Self:
        output, spans_decades = study.outputs[name], name == "fatigue_life"
        title = f"log₁₀ of {output.title.lower()}" if spans_decades else output.title
        return cls(name, title, output.shown.factor, spans_decades)

    def __call__(self, values: Any) -> Any:
        with np.errstate(all="ignore"):
            return np.log10(values) if self.logarithmic else values if self.factor == 1 else values * self.factor


Window = tuple[tuple[float, float], ...]
"""The least and the greatest value on each axis of a plot."""


def window_on(study: Study, designs: Sequence[Any], marked: Sequence[Any], x: str, y: str) -> Window | None:
    """Round some tables of designs, as far as their index is of use, and round any `marked` design. None if empty."""
    tables = [table for table in designs if len(table)]
    if (index := study.safety_index) in (x, y):
        useful = [table.loc[table[index].abs() <= USEFUL_INDEX] for table in tables]
        tables = useful if sum(map(len, useful)) > 2 else tables
    window = []
    for scale in (Scale.of(study, x), Scale.of(study, y)):
        known = [*(table[scale.name] for table in tables), *([each[scale.name]] for each in marked if each is not None)]
        values = scale(np.concatenate([[], *known]).astype(float))
        if not (tables and len(values := values[np.isfinite(values)])):
            return None
        margin = 0.06 * (np.ptp(values) or abs(values[0]) or 1.0)
        window.append((float(values.min() - margin), float(values.max() + margin)))
    return tuple(window)


class Density(NamedTuple):
    window: Window
    counts: NDArray[np.int64]  # [whether they pass, y, x]


@kernel
def _count(
    x: NDArray[Any],
    y: NDArray[Any],
    passes: NDArray[np.bool_],
    corner: Floats,
    extent: Floats,
    counts: NDArray[np.int64],
) -> None:
    """Add each design to its bin of the two-dimensional histogram `counts`."""
    per_x, per_y = counts.shape[2] / extent[0], counts.shape[1] / extent[1]
    for i in range(len(x)):
        column, row = (x[i] - corner[0]) * per_x, (y[i] - corner[1]) * per_y
        if 0 <= column < counts.shape[2] and 0 <= row < counts.shape[1]:  # false for NaN
            counts[int(passes[i]), int(row), int(column)] += 1


class _Part(NamedTuple):
    """Lazy access to some designs of one scenario: a block of a sweep, or a list of designs."""

    output: Callable[[str], NDArray[Any]]
    where: Callable[[str, Callable[[Floats], Any]], Any]  # a test on an input, for each design
    columns: Callable[[Rows], Batch]
    names: Collection[str]  # of the outputs that it has


class Cloud:
    """All the designs of a store, read through a bounded cache of chunks. Safe to share between threads."""

    def __init__(
        self,
        store: Store,
        tally: Tally | None,
        arrays: Collection[str],
        listed: list[tuple[Batch, Results]],
        evaluator: Evaluator,
    ) -> None:
        """Outputs that are not among `arrays` are evaluated, for the few designs that reach a front."""
        self._arrays, self._evaluator = arrays, evaluator
        self._study, self._tally, self._listed = store.study, tally, listed
        self._blocks: list[Box] = []
        if tally and arrays:
            self._grid = Grid(store.study)
            tiling = layout_of(store, self._grid).blocks
            self._blocks = [tiling[number] for number in tally.blocks]
        files = functools.cache(lambda name: ChunkFiles(store, name))
        self._chunk = functools.lru_cache(_CACHED_CHUNKS)(lambda name, block: files(name).read(block))

    def _parts(self, scenario: int) -> Iterator[_Part]:
        for block in self._blocks:
            start = scenario * self._grid.scenario_size - block.first
            rows = slice(max(start, 0), min(start + self._grid.scenario_size, block.size))
            if rows.start < rows.stop:
                yield self._swept_part(block, rows)
        conditions = list(scenarios(self._study))[scenario]
        for columns, results in self._listed:
            in_scenario = np.ones(len(results["status"]), dtype=bool)
            for name, value in encoded(self._study, conditions).items():
                in_scenario &= columns[name] == value
            if in_scenario.any():
                yield _listed_part(take(columns, rows := np.flatnonzero(in_scenario)), results, rows)

    def _swept_part(self, block: Box, rows: slice) -> _Part:
        def where(name: str, test: Callable[[Floats], Any]) -> Any:
            axis, setting = list(self._grid.axes).index(name), self._grid.axes[name]
            along = test(encode(setting.declared, setting.values[block.region[axis]]))
            return np.tile(np.repeat(along, math.prod(block.shape[axis + 1 :])), math.prod(block.shape[:axis]))[rows]

        return _Part(
            lambda name: self._chunk(name, block)[rows],
            where,
            lambda selected: self._grid.columns_at(block.first + rows.start + selected),
            self._arrays,
        )

    def _passing(self, part: _Part, wanted: Filter) -> NDArray[np.bool_]:
        study = self._study
        if wanted == Filter.of_study(study):
            return part.output("feasible")
        passes = part.output("status") <= (EXTRAPOLATED if study.goals.allow_extrapolation else OK)
        if study.goals.rules:
            passes &= part.output("rule_violation") == 0
        for name in wanted.limits:
            test = functools.partial(wanted.passes, study, name)
            passes &= test(part.output(name)) if name in study.outputs else part.where(name, test)
        return passes

    def _extent(self, name: str) -> Floats:
        """The least and the greatest finite value of an output."""
        known = [results[name] for _, results in self._listed]
        if self._tally and name in self._tally.statistics:
            known.append(self._tally.statistics[name][3:])
        else:
            known += [self._chunk(name, block) for block in self._blocks]
        finite = [kept for kept in (values[np.isfinite(values)] for values in known) if len(kept)]
        return np.array(
            [min(map(np.min, finite), default=0.0), max(map(np.max, finite), default=1.0)], dtype=np.float64
        )

    def _whole_window(self, scales: Sequence[Scale]) -> Window:
        low, high = np.nan_to_num([scale(self._extent(scale.name)) for scale in scales], neginf=-3.0).T
        margin = 0.02 * (high - low) + 1e-5 * np.abs(high) + 1e-9  # also for the rounding of the outermost designs
        return tuple(zip(low - margin, high + margin, strict=True))

    def density(self, scenario: int, wanted: Filter, scales: Sequence[Scale], window: Window | None) -> Density:
        """Of the designs in a window; without one, of all."""
        window = window or self._whole_window(scales)
        corner, extent = np.array([low for low, _ in window]), np.ptp(window, axis=1)

        def counted(part: _Part) -> NDArray[np.int64]:
            counts = np.zeros((2, *_BINS), np.int64)
            x, y = (np.require(scale(part.output(scale.name)), np.float32, ["C", "W"]) for scale in scales)
            _count(x, y, np.require(self._passing(part, wanted), bool, ["C", "W"]), corner, extent, counts)
            return counts

        return Density(window, sum(_readers.map(counted, self._parts(scenario)), np.zeros((2, *_BINS), np.int64)))

    def _front_of_part(self, part: _Part, wanted: Filter) -> tuple[Rows, Floats]:
        """Its rows and their objectives. The front of a sample rules out most designs before any are sorted."""
        objectives, passes = self._study.goals.objectives, self._passing(part, wanted)
        values = {name: part.output(name) for name in objectives}

        def front_among(rows: Rows) -> tuple[Rows, Floats]:
            costs = objective_matrix(objectives, {name: column[rows] for name, column in values.items()})
            best = non_dominated(costs)
            return rows[best], costs[best]

        passing = np.flatnonzero(passes)
        _, sampled_front = front_among(passing[:: 1 + len(passing) // _SAMPLED_ROWS])
        return front_among(unbeaten(objectives, values | {"feasible": passes}, sampled_front))

    def front(self, scenario: int, wanted: Filter) -> pd.DataFrame:
        """The front of the designs that pass a filter.

        The filter may be looser than the study's constraints; the `feasible` column still follows the study's.
        """
        study, parts = self._study, list(self._parts(scenario))
        fronts = list(_readers.map(lambda part: self._front_of_part(part, wanted), parts))
        all_costs = np.vstack([np.empty((0, len(study.goals.objectives))), *(costs for _, costs in fronts)])
        best, found, first = non_dominated(all_costs), [], 0
        for part, (candidates, _) in zip(parts, fronts, strict=True):
            rows = candidates[np.isin(first + np.arange(len(candidates)), best)]
            first += len(candidates)
            if len(rows):  # only now are a part's other outputs read
                columns, results = part.columns(rows), {name: part.output(name)[rows] for name in part.names}
                if len(results) < len(study.outputs):
                    results = as_stored(study, self._evaluator(columns)) | results
                found.append((columns, results | {"feasible": np.ones(len(rows), dtype=bool)}))
        front = best_designs(study, found)
        broken = [excess > 0 for excess in limit_excesses(study.goals, dict(front.items())).values()]  # pyright: ignore
        return front.assign(feasible=~np.any(broken, axis=0))


def _listed_part(columns: Batch, results: Results, rows: Rows) -> _Part:
    return _Part(
        lambda name: results[name][rows],
        lambda name, test: test(columns[name]),
        lambda selected: take(columns, selected),
        results.keys(),
    )
