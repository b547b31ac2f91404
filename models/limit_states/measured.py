"""Each strength method's error as measured: true strength over predicted, as a mean and a COV.

Welded open stiffeners have the lower mean and the higher COV of two sets: the physical tests, and finite elements
outside the fit. The other kinds of panel have too few tests or none, so they start from those values. Their own
finite elements can only lower the mean, and add whatever variance they show beyond that of the welded ones:

    V² = V²(welded) + max[V²(own finite elements) − V²(welded finite elements), 0]

tests/validation/test_measured_errors.py works the tables out again, and prints them if it is run as a script.
"""

import math
from collections.abc import Iterable

import numpy as np
from numpy.typing import NDArray

from ..array_types import Floats
from ..panels.geometry import EXTRUDED
from ..panels.shapes import BARE_PLATE, DOUBLE_SKIN, HAT

KINDS = ("welded", "extruded", "hat", "double-skin")  # the first two have open stiffeners
PANEL_ERRORS = {
    ("multi-mode", "welded"): (1.04, 0.11),
    ("multi-mode", "extruded"): (1.04, 0.13),
    ("multi-mode", "hat"): (1.04, 0.12),
    ("multi-mode", "double-skin"): (1.04, 0.11),
    ("fibre", "welded"): (1.03, 0.12),
    ("fibre", "extruded"): (1.03, 0.12),
    ("fibre", "hat"): (1.02, 0.13),
    ("fibre", "double-skin"): (1.03, 0.13),
    ("paik-thayamballi", "welded"): (1.04, 0.17),
    ("paik-duran", "welded"): (0.97, 0.19),
    ("herzog", "welded"): (0.87, 0.17),
    ("herzog-equivalent", "welded"): (0.91, 0.15),
    ("eurocode9-1998", "welded"): (1.11, 0.17),
    ("aluminum-association", "welded"): (1.06, 0.23),
    ("eurocode9", "welded"): (1.20, 0.16),
}
GIRDER_ERRORS = {
    "panel-strength": (1.10, 0.08),
    "gordo": (1.04, 0.12),
    "rutherford": (1.25, 0.18),
    "rahman-chowdhury": (1.03, 0.15),
    "ultstr": (1.05, 0.07),
    "paik": (1.03, 0.07),
    "iacs": (0.92, 0.08),
}
_BY_THE_PANELS_METHODS = "panel-strength"
_UNKNOWN = (math.nan, math.nan)

Kinds = NDArray[np.intp]  # places in `KINDS`


def kind_of(shape: Floats, construction: Floats) -> Kinds:
    """The kind of each panel, from the codes of its shape and construction. Bare plate counts as welded.

    >>> [KINDS[kind] for kind in kind_of(np.array([0, HAT, BARE_PLATE]), np.array([EXTRUDED]))]
    ['extruded', 'hat', 'welded']
    """
    is_extruded = (construction == EXTRUDED) & (shape != BARE_PLATE)
    return np.select([shape == DOUBLE_SKIN, shape == HAT, is_extruded], [3, 2, 1], 0)


def measured_error(panels: Iterable[tuple[str, Kinds]], collapse_method: str | None = None) -> tuple[Floats, Floats]:
    """Each design's lowest mean and highest COV, over its panels and any collapse method. NaN if one is not measured.

    Args:
        panels: each panel's strength method, and its kind in each design
        collapse_method: that of a section. One with curves of its own was measured on welded open stiffeners only

    >>> [error.tolist() for error in measured_error([("herzog", np.array([0, KINDS.index("hat")]))])]
    [[0.87, nan], [0.17, nan]]
    """
    of_girder = GIRDER_ERRORS.get(collapse_method, _UNKNOWN) if collapse_method else (math.inf, 0.0)
    mean, cov = np.array(of_girder)[:, None]
    for method, kinds in panels:
        if collapse_method in (None, _BY_THE_PANELS_METHODS):
            errors = [PANEL_ERRORS.get((method, kind), _UNKNOWN) for kind in KINDS]
        else:
            errors = [of_girder if kind == "welded" else _UNKNOWN for kind in KINDS]
        means, covs = np.array(errors).T
        mean, cov = np.minimum(mean, means[kinds]), np.maximum(cov, covs[kinds])
    return mean, cov
