"""Refuses a strength or collapse method for a panel that it has no formula for."""

from typing import Any

import numpy as np

from ...models.hull.curves.methods import COLLAPSE_METHODS, DEFAULT_COLLAPSE_METHOD
from ...models.materials.library import FAMILIES, UNSTATED, is_steel
from ...models.panels.geometry import EXTRUDED
from ...models.panels.shapes import CLOSED_SHAPES, SHAPES
from ...models.strength.methods import STRENGTH_METHODS
from ..errors import InputError
from ..study.study import Study

BY_FAMILY = {"eurocode9-1998", "eurocode9", "aluminum-association", "gordo", "rutherford", "rahman-chowdhury"}
"""The methods that have one formula for heat-treated alloys, and another for the rest."""

_FOR_ANY_PANEL = [name for name, method in STRENGTH_METHODS.items() if method.takes_any_panel]


def misfit(method: str, kinds: set[str]) -> str:
    """Why a method cannot take some shapes and constructions, and the remedy; empty if it can, or is a plugin's."""
    others = [DEFAULT_COLLAPSE_METHOD] if method in COLLAPSE_METHODS else _FOR_ANY_PANEL
    refused = [kind for kind in (*CLOSED_SHAPES, "extruded") if kind in kinds]
    if not refused or method in others or method not in (*STRENGTH_METHODS, *COLLAPSE_METHODS):
        return ""
    return f"{method} is for open stiffeners that are welded on, not {refused[0]}; use {' or '.join(others)}"


def lack_of_family(method: str, material: Any) -> str:
    """Why a method cannot take some materials, and the remedy; empty if it can."""
    if method not in BY_FAMILY or not np.any(
        (material.family == UNSTATED) & ~np.asarray(is_steel(material.elastic_modulus))
    ):
        return ""
    return f'has no family, which {method} needs; add family = "{FAMILIES[1]}" or "{FAMILIES[2]}"'


def refuse_misfit(study: Study, method: str, panel: Any) -> None:
    if problem := lack_of_family(method, panel.plate_material) or lack_of_family(method, panel.stiffener_material):
        raise InputError(f"{study.source}: an alloy in [materials] {problem}")
    if misfit(method, {"extruded"}):
        kinds = {name for code, name in enumerate(SHAPES) if np.any(panel.stiffener_shape == code)}
        if problem := misfit(method, kinds | ({"extruded"} if np.any(panel.construction == EXTRUDED) else set())):
            raise InputError(f"{study.source}: {problem}")
