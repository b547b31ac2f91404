"""A batch of panels under their wheels."""

from typing import Any

import numpy as np

from ...models.compiler import fill_rows, over_rows
from ...models.panels.shapes import SHAPE_SIZES, codes_with
from ...models.wheels.stresses import Wheel, WheelStresses, fill_wheel_stresses
from ...models.wheels.utilization import WheelOnPanel, wheel_check
from ..study.batch import Batch, Results, distinct_rows, row_count, take
from ..study.study import Study
from .panel_records import panel_record

SECONDS_PER_WHEEL = 1.5e-4
_ELASTIC = (
    *("span", "spacing", "plate_thickness", "stiffener_shape", "stiffener_height", "web_thickness"),
    *("corrosion", "print_length", "print_width"),
)


def under_wheel(study: Study, panel: Any, inputs: Batch) -> Results:
    """The fields of `WheelCheck`. Designs that differ only in strength or in load share one solution."""
    moduli = {"plate": panel.plate_material.elastic_modulus, "stiffener": panel.stiffener_material.elastic_modulus}
    sizes = {key: inputs[key] * np.isin(inputs["stiffener_shape"], codes_with(key)) for key in SHAPE_SIZES}
    _, of_design = distinct_rows({key: inputs[key] for key in _ELASTIC} | sizes | moduli)
    # Whether its alloys can be extruded is no matter of stiffness.
    distinct = take(inputs, np.unique(of_design, return_index=True)[1]) | {"construction": np.zeros(1)}
    stresses = np.empty((row_count(distinct), len(WheelStresses._fields)))
    wheels = Wheel._make((panel_record(study, distinct), distinct["print_length"], distinct["print_width"]))
    fill_rows(fill_wheel_stresses, wheels, stresses)
    given = (inputs[key] for key in ("wheel_load", "print_length", "print_width"))
    found = over_rows(wheel_check, WheelOnPanel._make((panel, *given, WheelStresses._make(stresses[of_design].T))))
    return found._asdict() | {"wheel_check": found.wheel_check.astype(np.uint8)}
