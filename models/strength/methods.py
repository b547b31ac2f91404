"""The strength methods that a study can choose."""

from collections.abc import Callable
from typing import NamedTuple

from ..panels.geometry import Panel
from .by_codes import CODE_RANGE, aluminum_association, eurocode9_1998, eurocode9_2007
from .constants import CALIBRATED_RANGE
from .fibre import fibre
from .multi_mode import multi_mode
from .regressions import (
    HERZOG_RANGE,
    PAIK_DURAN_RANGE,
    REGRESSION_RANGE,
    herzog,
    herzog_equivalent,
    paik_duran,
    paik_thayamballi,
)
from .result import SlendernessRatios, Strength


class StrengthMethod(NamedTuple):
    formula: Callable[[Panel], Strength]
    limits: SlendernessRatios
    description: str
    conditions: tuple[str, ...] = ()  # the inputs of condition that it accounts for, besides corrosion
    seconds: float = 2e-7  # rough time to evaluate one design with all its outputs
    takes_any_panel: bool = False  # otherwise only open stiffeners that are welded on


_WELD_CONDITIONS = ("haz_width", "transverse_weld")
_ALL_CONDITIONS = (
    *_WELD_CONDITIONS,
    "pressure",
    "plate_deflection",
    "stiffener_bow",
    "stiffener_sway",
    "residual_stress",
)

STRENGTH_METHODS = {
    "multi-mode": StrengthMethod(
        multi_mode,
        CALIBRATED_RANGE,
        "Closed form, with all modes and their interaction",
        _ALL_CONDITIONS,
        takes_any_panel=True,
    ),
    "fibre": StrengthMethod(
        fibre, CALIBRATED_RANGE, "Incremental beam-column of Ramberg-Osgood fibres", _ALL_CONDITIONS, 1e-3, True
    ),
    "paik-thayamballi": StrengthMethod(paik_thayamballi, REGRESSION_RANGE, "Fit to steel panel tests"),
    "paik-duran": StrengthMethod(paik_duran, PAIK_DURAN_RANGE, "Fit to finite-element panels of 5083", ("haz_width",)),
    "herzog": StrengthMethod(herzog, HERZOG_RANGE, "Fit to steel panel tests, with the plate's own b/t"),
    "herzog-equivalent": StrengthMethod(
        herzog_equivalent, HERZOG_RANGE, "The same, with the b/t of an equivalent steel"
    ),
    "eurocode9-1998": StrengthMethod(
        eurocode9_1998,
        CODE_RANGE,
        "The 1998 draft: effective thicknesses and a column curve. No weld at the ends",
        _WELD_CONDITIONS,
    ),
    "aluminum-association": StrengthMethod(
        aluminum_association,
        CODE_RANGE,
        "The 2005 Specification: column buckling, local buckling and their interaction",
        _WELD_CONDITIONS,
    ),
    "eurocode9": StrengthMethod(
        eurocode9_2007,
        CODE_RANGE,
        "EN 1999-1-1:2007: its softer HAZ, and the section at a weld across the ends",
        _WELD_CONDITIONS,
    ),
}
