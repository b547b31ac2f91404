"""One panel of a section design, as a study of a lone panel."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from ...models.hull.curves.methods import DEFAULT_COLLAPSE_METHOD
from ..analysis.design_details import in_weakest_case, warn_of_case
from ..errors import InputError, suggest
from ..evaluation.designs import one_design
from ..structures.parts.panel import analyse_panel
from ..structures.section.layouts import StiffenerLayouts
from ..study.batch import encoded
from ..study.study import Study, section_of, written_material
from ..study_file.builder import build_study
from ..variables.declarations import decode
from ..variables.inputs import PANEL_TABLES

_OF_THE_SECTION = {"location", "profile", "plate", "frame_profile", "frame_span", "frame_material", "frame_mass"}


def built_panel(study: Study, inputs: Mapping[str, Any], name: str) -> Study:
    """The weakest of a panel's stiffened plating: at its spacing as built, and under its pressure by any rule."""
    section_of(study, "--panel")
    if name not in study.panels:
        raise InputError(f"{study.source}: has no panel {name!r}; {suggest(name, study.panels)}")
    inputs, note = in_weakest_case(study, inputs)
    warn_of_case(study, note)
    study, columns = one_design(study, inputs)
    columns |= encoded(study, {"collapse_method": DEFAULT_COLLAPSE_METHOD})
    plating = analyse_panel(study, name, columns, StiffenerLayouts.in_vertical_bending(study, columns))
    if not (plating and plating.stiffened.any()):
        raise InputError(
            f"{study.source}: {name} has no stiffeners in this design, and --panel takes stiffened plating"
        )
    row = np.where(plating.stiffened, np.nan_to_num(plating.stress), np.inf).argmin()
    keys = {declared.name for declared in PANEL_TABLES["panel"]} & study.panels[name].keys() - _OF_THE_SECTION
    panel = {
        key: decode(study.inputs[study.panels[name][key]].declared, column[row % len(column) :][:1]).item()
        for key, column in plating.inputs.items()
        if key in keys
    }
    whole = study.to_document()
    shared = {table: whole[table] for table in ("press", "plugins") if table in whole}
    alloys = panel["plate_material"], panel["stiffener_material"]
    materials = {alloy: written_material(study.stock.materials[alloy]) for alloy in alloys}
    document = {"name": f"{study.name}: {name}", "panel": panel, "materials": materials} | shared
    return build_study(document, study.source).with_functions(study.functions)
