"""All the panels of a batch of sections, with their rows numbered end to end."""

import operator
from collections.abc import Callable, Iterable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ....models.array_types import Floats
from ...study.batch import Rows
from ...variables.outputs import PANEL_CODE
from ..parts.panel import PanelResult
from .layouts import StiffenerLayouts


class PanelResults:
    def __init__(self, layouts: StiffenerLayouts, each: Iterable[PanelResult]) -> None:
        self.layouts, self.each = layouts, list(each)
        self.rows, first = np.zeros_like(layouts.check_numbers), 0  # [design, slot]
        for panel in self.each:
            self.rows[panel.members.where] = first + panel.members.rows
            first += panel.count

    def _joined(self, values: Iterable[Any]) -> NDArray[Any]:
        return np.concatenate(
            [np.broadcast_to(value, panel.count) for value, panel in zip(values, self.each, strict=True)]
        )

    def of_rows(self, value_of: str | Callable[[PanelResult], Any]) -> NDArray[Any]:
        """A function of `PanelResult` for every row; or an attribute, whose name may be dotted."""
        return self._joined(map(operator.attrgetter(value_of) if isinstance(value_of, str) else value_of, self.each))

    def of_slots(self, value_of: str | Callable[[PanelResult], Any]) -> NDArray[Any]:
        """The same, as [design, slot]."""
        return self.of_rows(value_of)[self.rows]

    def checked_for(self, kind: str) -> tuple[Floats, NDArray[np.uint8]]:
        """The utilization of the `wheel` or the `die` as [design, slot], and the check that gives it."""
        found = [getattr(panel, kind)() for panel in self.each]
        shares, checks = (self._joined(each[f"{kind}_{name}"] for each in found) for name in ("utilization", "check"))
        return shares[self.rows], checks[self.rows]

    def worst(self, shares: Floats) -> tuple[tuple[Rows, Rows], NDArray[Any]]:
        """Where each design has the greatest of [design, slot], and the code of the panel there."""
        where = np.arange(len(shares)), shares.argmax(axis=1)
        return where, (1 + self.layouts.panel_numbers[where]).astype(PANEL_CODE)
