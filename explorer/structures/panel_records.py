"""From a batch of designs to the `Panel` records that the models take."""

from typing import Any

import numpy as np

from ...models.materials.library import Material
from ...models.panels.geometry import Panel
from ..study.batch import Batch
from ..study.study import Study
from ..variables.inputs import STIFFENER_KEYS


def panel_record(study: Study, columns: Batch) -> Panel:
    """The panels as the models take them, with each material's properties in place of its code."""
    fields: dict[str, Any] = {name: columns[name] for name in Panel._fields}
    properties = np.array(list(study.materials.values())).T
    for name in ("plate_material", "stiffener_material"):
        fields[name] = Material(*properties.take(columns[name].astype(np.intp), axis=1))
    return Panel(**fields)


def panel_of(study: Study, panel: str, columns: Batch) -> Panel:
    """The records of one of the study's panels, by its name. Stiffener sizes are zero for a bare plate."""
    panel_columns = {key: columns[name] for key, name in study.panels[panel].items()}
    return panel_record(study, dict.fromkeys(STIFFENER_KEYS, np.zeros(1)) | panel_columns)


def single_panel(study: Study, panel: str, columns: Batch) -> Panel:
    """One design's panel, with a scalar in each field, for formulas that run uncompiled."""
    fields: Any = panel_of(study, panel, columns)
    return Panel(
        *(Material(*(column[0] for column in field)) if isinstance(field, tuple) else field[0] for field in fields)  # pyright: ignore
    )
