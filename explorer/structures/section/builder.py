"""The parts of a study that only a section has: its panels and its strakes."""

import re
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from ....models.hull.layout.draughting import inner_sides
from ....models.hull.layout.joints import KNUCKLE_ANGLE
from ....models.hull.layout.strakes import SIDES, LayoutError, Strake, paths_of
from ....models.hull.layout.stretches import lay_out
from ...errors import Problem
from ...variables.declarations import of_panel
from ...variables.inputs import SECTION_PANEL, STIFFENER_KEYS, STIFFENER_SIDE, STOCK, UNSTIFFENED
from ...variables.values import Setting
from .structure import SectionStructure

_MOST_PANELS, _MOST_SEGMENTS = 200, 4000
_SMALLEST_SECTION = 100  # mm


def check_panel_names(names: tuple[str, ...]) -> list[Problem]:
    """Problems with the panels' names. Each must be one plain word, since it goes into keys, headings and flags."""
    if len(names) > _MOST_PANELS:
        return [(("panels",), f"there are {len(names)}, and a section may have {_MOST_PANELS}; let strakes share them")]
    return [
        (("panels", name), "a panel's name is a letter and then letters, digits, _ or -, and is not none; rename it")
        for name in names
        if not re.fullmatch(r"[^\W\d_][\w-]{0,60}", name) or name == "none"
    ]


def section_inputs(
    tables: Mapping[str, Any], shared: Mapping[str, Setting], problems: list[Problem]
) -> tuple[dict[str, Setting], dict[str, dict[str, str]]]:
    """All the study's inputs, and for each panel the input that each key takes: the panel's, or else the section's."""
    panel_inputs: dict[str, Setting] = {}
    panels: dict[str, dict[str, str]] = {}
    for panel, given in tables["panels"].items():
        panel_settings = {
            key: replace(setting, declared=of_panel(panel, setting.declared)) for key, setting in given.items()
        }
        panel_inputs |= {setting.declared.name: setting for setting in panel_settings.values()}
        settings = {**shared, **panel_settings}
        bare = "stiffener_shape" in settings and settings["stiffener_shape"].values == (UNSTIFFENED,)
        keys = [declared.name for declared in SECTION_PANEL if declared.name in settings or not declared.optional]
        keys = [key for key in keys if not (bare and key in STIFFENER_KEYS)]
        strakes = {number: strake for number, strake in enumerate(tables["strakes"]) if strake["panel"] == panel}
        if (
            "spacing" in keys
            and "spacing" not in settings
            and all("stiffeners" in strake for strake in strakes.values())
        ):
            keys.remove("spacing")
        problems += [
            (("strakes", number, "stiffeners"), f'its panel {panel} has stiffener_shape = "none"; remove one of them')
            for number, strake in strakes.items()
            if bare and strake.get("stiffeners")
        ]
        for stock in STOCK:  # it goes with the sizes that it stands for
            if stock.name in panel_settings or (stock.name in shared and not panel_settings.keys() & stock.stands_for):
                keys.append(stock.name)
        if missing := [key for key in keys if key not in settings]:
            remedy = 'give them here or under [section]; a panel without stiffeners has stiffener_shape = "none"'
            problems.append((("panels", panel), f"lacks {', '.join(missing)}; {remedy}"))
        if surplus := [key for key in panel_settings if key not in keys]:
            problems.append((("panels", panel), f"has no stiffeners, so remove {', '.join(surplus)}"))
        panels[panel] = {key: settings[key].declared.name for key in keys if key in settings}

    set_by_catalogue = {key for stock in STOCK if stock.name in shared for key in stock.stands_for}
    unused = {declared.name for declared in (*STOCK, *SECTION_PANEL)} - {
        name for keys in panels.values() for name in keys.values()
    }
    if panels:
        problems += [
            (("section", key), "no panel takes it, since each has its own; remove it, or set NAME." + key)
            for key in tables["section"]
            if key in unused - set_by_catalogue
        ]
    return {name: setting for name, setting in shared.items() if name not in unused} | panel_inputs, panels


def section_geometry(tables: Mapping[str, Any], problems: list[Problem]) -> SectionStructure | None:
    strakes = tuple(Strake(**{STIFFENER_SIDE.name: STIFFENER_SIDE.default} | strake) for strake in tables["strakes"])
    used = {strake.panel for strake in strakes}
    problems += [
        (("panels", name), "no strake uses it; add one, or remove the panel")
        for name in tables["panels"]
        if name not in used
    ]
    if not 0 < sum(len(strake.points) - 1 for strake in strakes) <= _MOST_SEGMENTS:
        problems.append((("strakes",), f"a section has from 1 to {_MOST_SEGMENTS} straight pieces"))
        return None
    size = max(
        abs(a - b)
        for strake in strakes
        for point in strake.points
        for a, b in zip(point[:2], strakes[0].points[0], strict=False)
    )
    if size < _SMALLEST_SECTION:
        problems.append(
            (("strakes",), f"the whole section is {size:g} mm across; give its points in mm, not in metres")
        )
        return None
    symmetric = tables["section"].get("symmetric", False)
    knuckle_angle = tables["section"].get("knuckle_angle", KNUCKLE_ANGLE)
    try:
        strakes = _to_left_or_right(strakes, symmetric)
        return SectionStructure(symmetric, knuckle_angle, strakes, lay_out(strakes, symmetric, knuckle_angle))
    except LayoutError as error:
        problems.append((("strakes", error.strake), str(error)))
        return None


def _to_left_or_right(strakes: tuple[Strake, ...], symmetric: bool) -> tuple[Strake, ...]:
    """Settles which side of each strake is the inside of the hull."""
    if all(strake.stiffener_side in SIDES for strake in strakes):
        return strakes
    of_hull = {1: {"inside": "left", "outside": "right"}, -1: {"inside": "right", "outside": "left"}}
    return tuple(
        strake._replace(stiffener_side=of_hull[inner].get(strake.stiffener_side, strake.stiffener_side))
        for strake, inner in zip(strakes, inner_sides(list(paths_of(strakes)), symmetric), strict=True)
    )
