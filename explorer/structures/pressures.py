"""The pressures of a service life, and a batch of panels' reserve against them."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ...models.array_types import Floats
from ...models.class_rules.members import VARYING
from ...models.compiler import over_rows
from ...models.limit_states.pressure import USUAL_IMPACTS, impact_scale, largest_impact
from ...models.panels.geometry import Panel, is_welded_and_open
from ...models.panels.properties import pressure_stresses
from ...models.strength.under_pressure import PressedPanel, pressure_reserve
from ..study.batch import Batch
from ..variables.outputs import COLLAPSE_MODES
from .class_check import ClassCheck

_PRESSURES = ("plate_pressure", "stiffener_pressure")


class Impacts(NamedTuple):
    """The distribution of a study's impacts, relative to their design pressure."""

    scale: Floats
    shape: Floats
    cycles: Floats
    largest: Floats  # its mean
    cov: Floats

    @classmethod
    def of(cls, columns: Batch) -> "Impacts":
        exceedance, shape = columns["impact_exceedance"], columns["impact_shape"]
        count = columns.get("impacts", np.array([USUAL_IMPACTS]))
        return cls(impact_scale(exceedance, shape), shape, count, *largest_impact(exceedance, shape, count))


class MemberPressures(NamedTuple):
    """In kPa. A steady pressure stands for the mean of the largest in the service life."""

    plate_impact: Any
    plate_steady: Any
    stiffener_impact: Any
    stiffener_steady: Any

    @classmethod
    def of(cls, panel: Panel, inputs: Batch, checked: ClassCheck | None, carried: Any = 1.0) -> "MemberPressures":
        """A location's are the rule's, for each member's own area. Without one, `pressure` is taken as an impact."""
        if checked and "location" in inputs:
            return cls._make(getattr(checked.found, field) for field in cls._fields)
        return cls(panel.pressure, 0.0, carried * panel.pressure, 0.0)


def reserve_of(panel: Panel, stiffened: Any, load: Any, pressures: MemberPressures, largest: Floats) -> Any:
    """Each panel's `Reserve` against the mean of its largest pressure, under a load in its plane in N/mm."""
    plate, stiffener = (np.maximum(largest * impact, steady) for impact, steady in (pressures[:2], pressures[2:]))
    pressed = PressedPanel._make((panel, stiffened, load, plate, stiffener))
    return over_rows(pressure_reserve, pressed, VARYING | {"load", *_PRESSURES}, is_welded_and_open)


def impact_stress(panel: Panel, stiffened: Any, pressures: MemberPressures) -> Floats:
    """The bending stress at a stiffener's end under its design impact, in MPa."""
    return stiffened * over_rows(pressure_stresses, panel._replace(pressure=pressures.stiffener_impact)).stiffener


def mode_code(name: str) -> NDArray[np.uint8]:
    return np.array([COLLAPSE_MODES.index(name)], np.uint8)


def pressure_mode_codes(modes: Floats) -> NDArray[np.uint8]:
    return modes.astype(np.uint8) + mode_code("plate-set")
