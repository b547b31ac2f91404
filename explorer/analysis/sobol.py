"""Sobol's indices: how much of each output's variance comes from each axis, with all its values equally likely."""

import itertools
import math
from collections.abc import Iterator
from numbers import Integral
from typing import Any

import numpy as np
import pandas as pd

from ...models.array_types import Floats
from ..errors import InputError, warn
from ..evaluation.evaluator import Evaluator
from ..evaluation.timing import nominal_seconds
from ..store.location import Location
from ..store.store import Store
from ..store.sweep_group import has_whole_arrays
from ..study.batch import fixed_columns
from ..study.catalogue_items import with_sizes
from ..study.grid import Grid, Tiling
from ..study.study import Study
from ..variables.declarations import encode

_SAMPLING_SECONDS, _FEWEST_SAMPLES, _MOST_SAMPLES = 3.0, 2**8, 2**14
_Row = tuple[str, str, float, float]


def sensitivity(source: Study | Location, *, samples: int | None = None, seed: int = 0) -> pd.DataFrame:
    """For each `output` and `axis`, the `first_order` and `total` index, and the `method` that gave them.

    They are `exact` for a store that holds a whole sweep. For a study, for any other store, or if `samples` is
    given, they are `sampled`, at `samples` × (axes + 2) evaluations. Designs that cannot be built are left out.
    """
    return sobol_indices(source if isinstance(source, Study) else Store.open(source), samples, seed)


def sobol_indices(source: Study | Store, samples: int | None, seed: int) -> pd.DataFrame:
    if not (samples is None or (isinstance(samples, Integral) and 16 <= samples <= 2**22)) or seed < 0:
        raise InputError("samples must be a whole number from 16 to 4,194,304, and seed one of 0 or more")
    store = None if isinstance(source, Study) else source
    study: Any = store.study if store else source
    if not (study.design_axes or study.condition_axes):
        raise InputError(f"{study.source}: has no axis; give an input more than one value")
    if store and samples is None and has_whole_arrays(store):
        rows, method = [row for name in _numbers(study) for row in _exact(store, name)], "exact"
    else:
        rows, method = list(_sampled(study, samples or _affordable_samples(study), seed)), "sampled"
    return pd.DataFrame(rows, columns=["output", "axis", "first_order", "total"]).assign(method=method)


def _numbers(study: Study) -> list[str]:
    return [name for name, output in study.outputs.items() if output.is_number]


def _warn_of_gaps(name: str, share: float) -> None:
    if name == "mass" and share > 0:
        message = (
            f"{share:.1%} of the designs cannot be built, so the axes are not independent and indices may not add up"
        )
        warn(message)


def _between(sums: Floats, counts: Floats) -> float:
    """The sum of squares that the groups' means account for."""
    return float((sums**2 / np.maximum(counts, 1)).sum())


def _exact(store: Store, name: str) -> Iterator[_Row]:
    """Exact indices of one output, from the arrays of a whole sweep.

    Only a few chunks are in memory at a time, so an axis that spans chunks takes an extra pass for its total index.
    """
    grid, array, stored = Grid(store.study), store.array(f"sweep/{name}"), store.reader(f"sweep/{name}")
    blocks, axes = Tiling(grid.whole, array.chunks), range(len(grid.shape))
    origin = math.nan  # any value of the output, so that squares keep their digits

    def read(region: tuple[slice, ...]) -> tuple[Floats, Floats]:
        nonlocal origin
        values = stored(region).astype(np.float64)
        known = np.isfinite(values)
        origin = values[known][0] if math.isnan(origin) and known.any() else origin
        return np.where(known, values - origin, 0.0), known.astype(np.float64)

    by_value = [np.zeros((2, length)) for length in grid.shape]
    by_line, squares = np.zeros(len(axes)), 0.0
    for block in blocks:
        parts = read(block.region)
        squares += float(np.vdot(parts[0], parts[0]))
        for axis in axes:
            shape = math.prod(block.shape[:axis]), block.shape[axis], -1
            by_value[axis][:, block.region[axis]] += [np.einsum("ijk->j", part.reshape(shape)) for part in parts]
            if array.chunks[axis] == grid.shape[axis]:
                by_line[axis] += _between(*(np.einsum("ijk->ik", part.reshape(shape)) for part in parts))
    for axis in (axis for axis in axes if array.chunks[axis] < grid.shape[axis]):
        for block in (block for block in blocks if block.corner[axis] == 0):
            lines: Any = 0.0
            for start in range(0, grid.shape[axis], array.chunks[axis]):
                region = (*block.region[:axis], slice(start, start + array.chunks[axis]), *block.region[axis + 1 :])
                lines = lines + np.array([part.sum(axis) for part in read(region)])
            by_line[axis] += _between(*lines)

    total, count = by_value[0].sum(axis=1)
    _warn_of_gaps(name, 1 - count / grid.whole.size)
    of_mean = total**2 / max(count, 1)
    if (variance := squares - of_mean) > 0:
        for key, sums, line in zip(grid.axes, by_value, by_line, strict=True):
            yield name, key, max(_between(*sums) - of_mean, 0) / variance, max(squares - line, 0) / variance


def _affordable_samples(study: Study) -> int:
    per_sample = (len(study.design_axes) + len(study.condition_axes) + 2) * nominal_seconds(study)
    return min(max(2 ** int(math.log2(_SAMPLING_SECONDS / per_sample)), _FEWEST_SAMPLES), _MOST_SAMPLES)


def _sampled(study: Study, samples: int, seed: int) -> Iterator[_Row]:
    """Indices by Saltelli's (2010) first-order estimator and Jansen's total one. Unlike SciPy's, these skip NaN."""
    from scipy.stats import qmc

    axes, evaluator = study.condition_axes | study.design_axes, Evaluator(study)
    shares = qmc.Sobol(2 * len(axes), rng=seed).random_base2(math.ceil(math.log2(samples)))[:samples].T
    drawn = []
    for axis, share in zip(itertools.cycle(axes.values()), shares):
        values = encode(axis.declared, axis.values)
        drawn.append(
            values[0] + share * np.ptp(values) if axis.continuous else values[(share * len(values)).astype(int)]
        )
    first, second = (dict(zip(axes, half, strict=True)) for half in (drawn[: len(axes)], drawn[len(axes) :]))
    mixtures = (first | {key: second[key]} for key in axes)
    a, b, *mixed = (
        evaluator(with_sizes(study, fixed_columns(study) | sample)) for sample in (first, second, *mixtures)
    )
    for name in _numbers(study):
        both = np.ma.masked_invalid(np.concatenate([a[name], b[name]]))
        _warn_of_gaps(name, 1 - both.count() / len(both))
        if both.count() and both.var() > (1e-7 * both.mean()) ** 2:
            for key, mixed_results in zip(axes, mixed, strict=True):
                change = np.ma.masked_invalid(mixed_results[name]) - both[:samples]
                first_order = ((both[samples:] - both.mean()) * change).mean() / both.var()
                yield name, key, float(np.clip(first_order, 0, 1)), float((change**2).mean() / (2 * both.var()))
