"""The kinds of part that a section may have. A new kind is a module in this folder, and a line in `PART_KINDS`."""

from collections.abc import Callable, Mapping
from typing import NamedTuple, Protocol

from ....models.declarations import Input
from ...study.batch import Batch, Results
from ...study.parts import PANELS
from ...study.study import Study
from ...variables.declarations import of_part
from ...variables.inputs import SECTION_PANEL, STOCK
from ...variables.outputs import FRAME, PANEL_OUTPUTS, Output, section_outputs
from ..bill import PartLines
from ..section.layouts import StiffenerLayouts
from .panel import analyse_panel


class PartResult(Protocol):
    """One part of a batch of designs, analysed alone."""

    @property
    def outputs(self) -> Results:
        """By their keys."""
        ...

    def bill(self, layouts: StiffenerLayouts) -> PartLines: ...


class PartKind(NamedTuple):
    inputs: tuple[Input, ...]  # one that a part leaves out is the section's, or else has its default
    outputs: tuple[Output, ...]  # of each part; a feasible design has each `_utilization` at 1 or less
    analyse: Callable[[Study, str, Batch, StiffenerLayouts], PartResult | None]  # given the part's path


PART_KINDS = {
    PANELS: PartKind((*STOCK, *SECTION_PANEL), (PANEL_OUTPUTS[FRAME],), analyse_panel),
}
"""By the table of the study file that has them, as in `[panels.NAME]`."""

PartList = tuple[tuple[str, str], ...]
"""The path and the kind of each part."""


def panels_among(parts: PartList) -> tuple[str, ...]:
    return tuple(path for path, kind in parts if kind == PANELS)


def outputs_of(parts: PartList) -> Mapping[str, Output]:
    """Those of a section with these parts."""
    of_parts = [of_part(path, output) for path, kind in parts for output in PART_KINDS[kind].outputs]
    return section_outputs(panels_among(parts), of_parts)
