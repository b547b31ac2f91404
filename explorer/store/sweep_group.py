"""The `sweep` group of a store, and the record of how much of it is done."""

from typing import TYPE_CHECKING

import numpy as np

from ..fronts.statistics import STATISTICS, summarised
from ..fronts.sweep_summary import Tally
from ..study.grid import Grid
from ..study.study import Study
from .arrays import create_input, create_output
from .kept import Kept
from .layout import Layout
from .location import is_url
from .near_group import NEAR_FRONT, record_near
from .store import Store

if TYPE_CHECKING:
    import xarray as xr


def read_tally(store: Store) -> Tally | None:
    """None if no sweep has begun. It lacks the designs near the front."""
    record = store.read_record("sweep")
    return None if record is None else Tally.from_record(store.study, record)


def record_tally(store: Store, tally: Tally) -> None:
    if tally.near_share:  # first, since it may cover more blocks than the tally does, but not fewer
        record_near(store, tally.near)
    store.write_record("sweep", tally.to_record())


def outputs_with_arrays(store: Store) -> tuple[str, ...]:
    """Empty for a sweep that keeps only its front, or the designs near it."""
    if not (store.holds("sweep/status") or store.holds("sweep/mass")):  # either may be lost
        return ()
    named = store.attributes_of("sweep").get("outputs", store.study.outputs)
    return tuple(name for name in store.study.outputs if name in named)


def has_whole_arrays(store: Store) -> bool:
    """Of every design and every output."""
    tally = read_tally(store)
    is_finished = tally is not None and tally.design_count == store.study.design_count
    return is_finished and len(outputs_with_arrays(store)) == len(store.study.outputs)


def layout_of(store: Store, grid: Grid) -> Layout:
    if not outputs_with_arrays(store):
        return Layout.planned(store.study, grid)
    array = store.array("sweep/status")
    return Layout.of_array(grid, array.chunks, array.shards)


def begin_sweep(store: Store, grid: Grid, kept: Kept) -> Tally:
    study, names = store.study, [name for name in store.study.outputs if name in kept.outputs]
    store.write_record("sweep", None)
    del store.root[NEAR_FRONT]
    chosen = {"outputs": names} if 0 < len(names) < len(study.outputs) else {}
    group = store.root.create_group("sweep", overwrite=True, attributes={"complete": 0, **chosen})
    layout = Layout.planned(study, grid, remote_arrays=len(names) * is_url(store.address))
    for name, setting in grid.axes.items() if names else ():
        create_input(group, setting.declared, name, len(setting.values), len(setting.values))
    for name in names:
        create_output(group, study.outputs[name], list(grid.axes), grid.shape, layout.blocks.chunks, layout.shard_shape)
    write_axes(store, grid)
    record_tally(store, tally := Tally(near_share=kept.near_front))
    return tally


def write_axes(store: Store, grid: Grid) -> None:
    for name, setting in grid.axes.items() if outputs_with_arrays(store) else ():
        store.array(f"sweep/{name}")[:] = np.array(setting.values, dtype=object)


def summary(study: Study, tally: Tally) -> "xr.Dataset":
    import xarray as xr

    outputs = {
        name: (
            "statistic",
            summarised(moments),
            {"long_name": study.outputs[name].label, "units": study.outputs[name].unit or "1"},
        )
        for name, moments in tally.statistics.items()
    }
    return xr.Dataset(outputs, {"statistic": list(STATISTICS)}, dict(tally.counts))
