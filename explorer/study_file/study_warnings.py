"""Warnings about a valid study: settings that have no effect, and loads that its results do not cover."""

from collections.abc import Iterator, Mapping
from typing import Any

from ..study.ignored_inputs import ignored_inputs, ignored_variables
from ..study.study import Study
from ..variables.inputs import MATERIAL_SET
from ..variables.values import read_choice
from .classed.class_warnings import class_warnings
from .material_warnings import material_warnings
from .planks import plank_warnings


def study_warnings(study: Study, written: Mapping[str, Any]) -> Iterator[str]:
    """Every warning about a study. `written` holds the tables of its file, where that is at hand."""
    yield from study.structure.warnings(study)
    yield from class_warnings(study)
    yield from plank_warnings(study)
    yield from ignored_inputs(study, study.stated, {})
    yield from ignored_variables(study, written.get("uncertainty", {}))
    yield from material_warnings(study, read_choice(MATERIAL_SET, written.get(MATERIAL_SET.name, MATERIAL_SET.default)))
