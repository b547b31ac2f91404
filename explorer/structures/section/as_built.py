"""How many stiffeners each panel of a section gets, and how far apart they really are."""

import numpy as np

from ....models.array_types import Floats
from ...study.batch import Batch, encoded
from ...study.study import Study
from ...variables.outputs import Output
from .layouts import StiffenerLayouts

COUNT, SPACING = "stiffeners", "built_spacing"


def _stiffened_panels(study: Study) -> list[str]:
    if study.lacks_its_rule:
        return []
    return [
        panel for panel, keys in study.panels.items() if study.structure.has_named_panels and "stiffener_height" in keys
    ]


def as_built_outputs(study: Study) -> dict[str, Output]:
    """The declarations of each panel's stiffener count and spacing. They follow from the inputs, so are not stored."""
    outputs = []
    for panel in _stiffened_panels(study):
        shown_as = study.inputs[study.panels[panel]["span"]].declared.shown_as
        outputs += [
            Output(f"{panel}.{COUNT}", f"Stiffeners, {panel}", "", "In the whole section", 0),
            Output(f"{panel}.{SPACING}", f"Spacing as built, {panel}", "mm", "Its widest bay", 1, shown_as=shown_as),
        ]
    return {output.name: output for output in outputs}


def as_built(study: Study, columns: Batch) -> dict[str, Floats]:
    """Each panel's stiffener count, and the widest spacing at which one was checked; NaN if it has none."""
    if not (panels := _stiffened_panels(study)):
        return {}
    any_case = encoded(study, {name: axis.values[0] for name, axis in study.enveloped_axes.items()})
    layouts = StiffenerLayouts.in_vertical_bending(study, {**any_case, **columns})
    spacings = np.array([check.spacing for check in layouts.checks])[layouts.check_numbers]
    found = {}
    for panel in panels:
        stiffeners = layouts.stiffeners * (layouts.panel_numbers == list(study.panels).index(panel))
        found[f"{panel}.{COUNT}"] = stiffeners.sum(axis=1).astype(np.int64)
        found[f"{panel}.{SPACING}"] = np.fmax.reduce(np.where(stiffeners > 0, spacings, np.nan), axis=1)
    return found
