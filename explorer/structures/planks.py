"""A batch of panels as they are made: their dies and their seams."""

from typing import Any

import numpy as np

from ...models.compiler import over_rows
from ...models.panels.geometry import EXTRUDED
from ...models.panels.planks import DIE_CHECKS, die_of, misfit_of, seams_in
from ...models.strength.panel_kernel import SIZES
from ..study.batch import Batch, Results
from .panel_records import press_of


def dies(panel: Any, inputs: Batch) -> Results:
    """The fields of `Die`, and each plank's width."""
    found = over_rows(die_of, (panel, press_of(inputs)), SIZES)
    width = np.where(panel.construction == EXTRUDED, panel.plank_width, 0.0)
    return found._asdict() | {"die_check": found.die_check.astype(np.uint8), "die_width": width}


def with_whole_numbers(found: Results, inputs: Batch) -> Results:
    """The results, with a plank's misfit to its nominal spacing where that is the worst."""
    if not inputs["plank_width"].any():
        return found
    given = np.where(inputs["construction"] == EXTRUDED, inputs["plank_width"], 0.0)
    misfit = over_rows(misfit_of, (given, inputs["spacing"]))
    check = np.where(misfit > found["die_utilization"], np.uint8(DIE_CHECKS.index("whole-number")), found["die_check"])
    return found | {"die_utilization": np.maximum(misfit, found["die_utilization"]), "die_check": check}


def seams_per_stiffener(panel: Any) -> Any:
    """0 where the stiffeners are welded on."""
    with np.errstate(divide="ignore", invalid="ignore"):
        seams = seams_in(panel.stiffener_shape) * panel.spacing / panel.plank_width
    return np.where(panel.construction == EXTRUDED, seams, 0.0)
