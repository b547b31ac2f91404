"""What a sweep of a study would take, before any of it is run."""

import shutil
import time
from collections.abc import Iterable
from pathlib import Path

import numpy as np
from dask.utils import format_bytes

from ..display.wording import describe_count
from ..errors import InputError
from ..evaluation.evaluator import Evaluator
from ..evaluation.timing import nominal_seconds
from ..store.kept import Kept
from ..store.location import Location, address_of, is_url
from ..study.batch import BATCH_ROWS, encoded, fixed_columns, scenarios
from ..study.catalogue_items import with_sizes
from ..study.grid import MOST_AXES, Grid, Tiling
from ..study.study import Study
from ..variables.declarations import encode

_MOST_DESIGNS = 10**12


def warm_up(study: Study) -> None:
    """Evaluate two designs, which compiles the study's kernels or loads them."""
    ends = {
        name: encode(setting.declared, [setting.values[0], setting.values[-1]])
        for name, setting in study.design_axes.items()
    }
    Evaluator(study)(with_sizes(study, fixed_columns(study) | encoded(study, next(scenarios(study))) | ends))


def measured_seconds(study: Study) -> float:
    """The cost of evaluating one design on one core of this machine."""
    grid, evaluator = Grid(study), Evaluator(study)
    batches = Tiling.of(grid.whole, min(BATCH_ROWS, round(0.1 / nominal_seconds(study))))
    batch = batches[len(batches) // 2]
    evaluator(grid.columns(batch))  # compiles, and fills the index tables
    start = time.perf_counter()
    evaluator(grid.columns(batch))
    return (time.perf_counter() - start) / batch.size


def disk_bytes(study: Study, outputs: Iterable[str] | None = None) -> int:
    """The size of a sweep's arrays before compression, which saves little on such numbers."""
    names = study.outputs if outputs is None else outputs
    return (study.design_count or 0) * sum(np.dtype(study.outputs[name].dtype).itemsize for name in names)


def check_sweepable(study: Study, location: Location, kept: Kept) -> None:
    if obstacle := obstacle_to_sweeping(study, location, kept.outputs):
        raise InputError(f"{study.source}: cannot be swept: {obstacle}, or search it with `scantling optimize`")


def obstacle_to_sweeping(
    study: Study, location: Location | None = None, outputs: Iterable[str] | None = None
) -> str | None:
    """Why the study cannot be swept, with a remedy, keeping those `outputs` or all; None if it can."""
    if study.design_count is None:
        continuous = [name for name, setting in study.inputs.items() if setting.continuous]
        return f"a continuous range has no grid ({', '.join(continuous)}); add a step or a count"
    if study.design_count > _MOST_DESIGNS:
        return f"it has {describe_count(study.design_count, 'design')}; use fewer values"
    if (axes := len(study.design_axes) + len(study.condition_axes)) > MOST_AXES:
        return f"it has {axes} axes, and a store may have {MOST_AXES}; fix some inputs"
    if location is not None and not is_url(location) and (needed := disk_bytes(study, outputs)):
        path = Path(address_of(location))
        free = shutil.disk_usage(next(folder for folder in (path, *path.parents) if folder.exists())).free
        # What an earlier run has written is either kept or replaced.
        if needed > free and needed > free + _bytes_in(path / "sweep"):
            return (
                f"it needs up to {format_bytes(needed)} of disk, and {format_bytes(free)} is free; "
                "store less with --keep, --near-front or --front-only, use fewer values"
            )
    return None


def _bytes_in(folder: Path) -> int:
    return sum(file.stat().st_size for file in folder.rglob("*") if file.is_file())
