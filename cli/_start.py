"""Gets a study's kernels ready."""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ..explorer.study.study import Study


def compile_ahead(study: "Study", with_second_opinion: bool) -> None:
    """On a machine's first run, start another core on the slowest kernels that the command will come to."""
    from dask.system import CPU_COUNT

    from ..models.head_start import start_on_collapse, start_on_fibre

    if CPU_COUNT > 1 and study.structure.has_named_panels:
        start_on_collapse()
    if CPU_COUNT > 1 and with_second_opinion:
        start_on_fibre()
