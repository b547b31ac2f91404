"""Warnings about a valid study: settings that have no effect, and loads that its results do not cover."""

from collections.abc import Iterator, Mapping
from typing import Any

from ..study.ignored_inputs import ignored_inputs, ignored_variables
from ..study.study import Study
from ..variables.inputs import MATERIAL_SET
from ..variables.values import read_choice
from .classed.cautions import class_cautions
from .material_cautions import material_cautions
from .planks import plank_cautions


def cautions(study: Study, written: Mapping[str, Any]) -> Iterator[str]:
    """Every warning about a study. `written` holds the tables of its file, where that is at hand."""
    yield from study.structure.warnings(study)
    yield from class_cautions(study)
    yield from plank_cautions(study)
    yield from ignored_inputs(study, study.stated, {})
    yield from ignored_variables(study, written.get("uncertainty", {}))
    yield from material_cautions(study, read_choice(MATERIAL_SET, written.get(MATERIAL_SET.name, MATERIAL_SET.default)))
