"""From a batch of designs to the `Panel` records that the models take."""

from typing import Any

import numpy as np

from ...models.array_types import Floats
from ...models.compiler import over_rows
from ...models.materials.library import Material
from ...models.panels.geometry import EXTRUDED, Panel
from ...models.panels.planks import FRICTION_STIR, Press, widest_plank
from ...models.records import rows_of
from ...models.strength.panel_kernel import SIZES
from ..study.batch import Batch
from ..study.study import Study
from ..variables.inputs import STIFFENER_KEYS
from .places import rule_pressure

_OF_SEAMS = {"seam_haz_width": "stir_haz_width", "seam_proof_stress": "stir_proof_stress"}


def panel_record(study: Study, columns: Batch) -> Panel:
    """The panels as the models take them, with each material's properties in place of its code."""
    fields: dict[str, Any] = {name: columns[name] for name in Panel._fields if name not in _OF_SEAMS}
    properties = np.array(list(study.stock.materials.values())).T
    for name in ("plate_material", "stiffener_material"):
        fields[name] = Material(*properties.take(columns[name].astype(np.intp), axis=1))
    fields |= _weakened_if_thick(study, fields, columns)
    panel = Panel(
        **fields, seam_haz_width=fields["haz_width"], seam_proof_stress=fields["plate_material"].haz_proof_stress
    )
    return _with_planks(panel, columns) if np.any(panel.construction == EXTRUDED) else panel


def _weakened_if_thick(study: Study, fields: dict[str, Any], columns: Batch) -> dict[str, Material]:
    """The materials again, where the study's rule gives a thicker wall of one a lower welded strength."""
    if not study.classification:
        return {}
    weakened = {}
    for code, name in enumerate(study.stock.materials):
        if not ((alloy := study.classification.alloys.get(name)) and alloy.thick_welded):
            continue
        walls = np.maximum(columns["web_thickness"], columns["flange_thickness"])
        for key, thickness in (("plate_material", columns["plate_thickness"]), ("stiffener_material", walls)):
            if (is_thick := (columns[key] == code) & (thickness >= alloy.thickest)).any():
                material = weakened.get(key, fields[key])
                welded = np.minimum(material.haz_proof_stress, np.where(is_thick, alloy.thick_welded, np.inf))
                weakened[key] = material._replace(haz_proof_stress=welded)
    return weakened


def _with_planks(panel: Any, columns: Batch) -> Panel:
    """Settles the seams by their process, and the width of the planks that leave it to the press."""
    is_stirred = columns["weld_process"] == FRICTION_STIR
    for field, key in _OF_SEAMS.items():
        if key in columns:
            panel = panel._replace(**{field: np.where(is_stirred, columns[key], getattr(panel, field))})
    panel = panel._replace(seam_proof_stress=np.minimum(panel.seam_proof_stress, panel.plate_material.proof_stress))
    if panel.plank_width.all():
        return panel
    widest = over_rows(widest_plank, (panel, press_of(columns)), SIZES)
    return panel._replace(plank_width=np.where(panel.plank_width > 0, panel.plank_width, widest))


def press_of(columns: Batch) -> Press:
    return Press._make(columns[name] for name in Press._fields)


def panel_columns(study: Study, panel: str, columns: Batch) -> dict[str, Floats]:
    """One panel's inputs, by their keys. Its location raises `pressure`, and `given_pressure` keeps the user's."""
    inputs = {key: columns[name] for key, name in study.panels[panel].items()}
    inputs |= press_of(columns)._asdict()
    inputs["given_pressure"] = inputs["pressure"]
    if "location" in inputs:
        inputs["pressure"] = np.maximum(inputs["pressure"], rule_pressure(study, panel, inputs))
    if "frame_profile" in inputs:
        inputs["frame_mass"] = np.zeros(1)  # the frame is weighed once it is known
    return inputs


def panel_of(study: Study, panel: str, columns: Batch) -> Panel:
    """The records of one of the study's panels, by its name. Stiffener sizes are zero for a bare plate."""
    return panel_record(study, dict.fromkeys(STIFFENER_KEYS, np.zeros(1)) | panel_columns(study, panel, columns))


def single_panel(study: Study, panel: str, columns: Batch) -> Panel:
    """One design's panel, with a scalar in each field, for formulas that run uncompiled."""
    return rows_of(panel_of(study, panel, columns), 0)
