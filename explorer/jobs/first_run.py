"""On a machine's first run, starts another core on the slowest kernels that a command will come to."""

from typing import TYPE_CHECKING

import numpy as np
from dask.system import CPU_COUNT

from ...models.compiler import over_rows, row_kernel
from ...models.head_start import compile_beside
from ...models.hull.elements import no_hulls
from ...models.hull.smith import collapse_of_each
from ...models.panels.geometry import example_panel
from ...models.strength.fibre import fibre

if TYPE_CHECKING:  # the other process imports this module, and needs only the models
    from ..study.study import Study


def start_on_second_opinion() -> None:
    if CPU_COUNT > 1:
        compile_beside(row_kernel(fibre), _use_fibre)


def start_on_structure(study: "Study") -> None:
    if CPU_COUNT > 1 and study.structure.has_named_panels:
        compile_beside(collapse_of_each, _use_collapse)


def _use_fibre() -> None:
    over_rows(fibre, example_panel())


def _use_collapse() -> None:
    collapse_of_each(no_hulls(), np.empty((0, 0)))
