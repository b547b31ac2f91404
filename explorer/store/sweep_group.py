"""The `sweep` group of a store, and the record of how much of it is done."""

import numpy as np
import xarray as xr

from ..evaluation.timing import nominal_seconds
from ..fronts.statistics import STATISTICS, summarised
from ..fronts.sweep_summary import Tally
from ..study.grid import Grid, Tiling
from ..study.study import Study
from .arrays import create_input, create_output
from .store import Store

_LARGEST_BLOCK = 2**20  # zarr's cost for each chunk no longer shows
_FEWEST_BLOCKS = 8  # so that a small study still uses the cores
_SHORTEST_BLOCK_SECONDS, _LONGEST_BLOCK_SECONDS = 0.002, 2.0


def read_tally(store: Store) -> Tally | None:
    """None if no sweep has begun."""
    record = store.read_record("sweep")
    return None if record is None else Tally.from_record(store.study, record)


def has_arrays(store: Store) -> bool:
    """False for a sweep that keeps only its front."""
    return "sweep/status" in store.root


def has_whole_arrays(store: Store) -> bool:
    tally = read_tally(store)
    return tally is not None and tally.design_count == store.study.design_count and has_arrays(store)


def plan_blocks(study: Study, grid: Grid) -> Tiling:
    """A block is one chunk of every array, so no two tasks write to one file."""
    seconds = nominal_seconds(study)
    size = max(grid.whole.size / _FEWEST_BLOCKS, _SHORTEST_BLOCK_SECONDS / seconds)
    return Tiling.of(grid.whole, int(min(size, _LONGEST_BLOCK_SECONDS / seconds, _LARGEST_BLOCK)))


def begin_sweep(store: Store, grid: Grid, front_only: bool) -> Tally:
    store.write_record("sweep", None)
    group = store.root.create_group("sweep", overwrite=True, attributes={"complete": 0})
    if not front_only:
        for name, setting in grid.axes.items():
            length = len(setting.values)
            create_input(group, setting.declared, name, length, length)[:] = np.array(setting.values, dtype=object)
        for output in store.study.outputs.values():
            create_output(group, output, list(grid.axes), grid.shape, plan_blocks(store.study, grid).chunks)
    store.write_record("sweep", Tally().to_record())
    return Tally()


def summary(study: Study, tally: Tally) -> xr.Dataset:
    outputs = {
        name: (
            "statistic",
            summarised(moments),
            {"long_name": study.outputs[name].label, "units": study.outputs[name].unit or "1"},
        )
        for name, moments in tally.statistics.items()
    }
    return xr.Dataset(outputs, {"statistic": list(STATISTICS)}, dict(tally.counts))
