"""The families of load-shortening curves that a section study can choose."""

import math
from collections.abc import Callable
from typing import NamedTuple

from ...array_types import Floats
from ...strength.constants import CALIBRATED_RANGE
from ...strength.regressions import REGRESSION_RANGE
from ...strength.result import SlendernessRatios
from .collette import gordo_curves, rahman_curves, rutherford_curves
from .iacs_csr import iacs_curves
from .paik import paik_curves
from .panel_strength import panel_strength_curves
from .table import Plating
from .ultstr import ultstr_curves


class CollapseMethod(NamedTuple):
    """One choice of `collapse_method`: the function that fills its tables, and where it is valid."""

    curves: Callable[[Plating, Floats], None]
    description: str
    limits: SlendernessRatios | None  # None: those of each panel's strength method
    conditions: tuple[str, ...]  # the inputs of condition that affect its curves in compression, besides corrosion
    steel_only: bool = False
    one_alloy: bool = False  # plate and stiffener must be of the same family


_COLUMN_ONLY = REGRESSION_RANGE._replace(tripping_slenderness=1.0)  # it must not trip before its proof stress

BARE_PLATE_RANGE = SlendernessRatios._make([math.inf] * len(SlendernessRatios._fields))._replace(
    plate_slenderness=CALIBRATED_RANGE.plate_slenderness,
    plate_utilization=CALIBRATED_RANGE.plate_utilization,
    plate_deflection=CALIBRATED_RANGE.plate_deflection,
    residual_stress=CALIBRATED_RANGE.residual_stress,
)
"""The limits on bare plate, under every method. Its slenderness is that of the shorter side."""

DEFAULT_COLLAPSE_METHOD = "panel-strength"
COLLAPSE_METHODS = {
    DEFAULT_COLLAPSE_METHOD: CollapseMethod(panel_strength_curves, "Peaks at each panel's ultimate_strength", None, ()),
    "gordo": CollapseMethod(
        gordo_curves, "Gordo and Guedes Soares, as Collette modified it", _COLUMN_ONLY, ("haz_width",), one_alloy=True
    ),
    "rutherford": CollapseMethod(
        rutherford_curves,
        "First yield or tripping, then a plastic hinge",
        REGRESSION_RANGE,
        ("haz_width", "pressure", "stiffener_bow"),
    ),
    "rahman-chowdhury": CollapseMethod(
        rahman_curves,
        "Hughes' beam-column, a plateau, then a plastic hinge",
        _COLUMN_ONLY,
        ("pressure", "stiffener_bow"),
    ),
    "ultstr": CollapseMethod(
        ultstr_curves,
        "The US Navy's program, after SSC-411",
        REGRESSION_RANGE._replace(tripping_slenderness=2.2, web_slenderness=2.5),
        ("pressure", "plate_deflection", "stiffener_bow", "stiffener_sway", "residual_stress"),
        steel_only=True,
    ),
    "paik": CollapseMethod(
        paik_curves, "Paik's idealised plate unit", _COLUMN_ONLY, ("plate_deflection", "residual_stress"), True
    ),
    "iacs": CollapseMethod(
        iacs_curves,
        "The Common Structural Rules",
        REGRESSION_RANGE._replace(tripping_slenderness=2.2, web_slenderness=CALIBRATED_RANGE.web_slenderness),
        (),
        steel_only=True,
    ),
}
