"""The parts of a study that only a section has: its named parts and its strakes."""

import re
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from ....models.hull.layout.draughting import inner_sides
from ....models.hull.layout.joints import KNUCKLE_ANGLE
from ....models.hull.layout.plate_fields import lay_out
from ....models.hull.layout.strakes import SIDES, LayoutError, Strake, paths_of
from ...errors import Problem
from ...study.parts import PANELS, Part
from ...variables.declarations import of_part
from ...variables.inputs import STIFFENER_KEYS, STIFFENER_SIDE, STOCK, UNSTIFFENED
from ...variables.values import Setting
from ..parts.kinds import PART_KINDS, PartList
from .structure import SectionStructure

_MOST_PANELS, _MOST_SEGMENTS = 200, 4000
_SMALLEST_SECTION = 100  # mm


def check_paths(parts: PartList) -> list[Problem]:
    """Problems with the parts' names. Each must be one plain word, since it goes into keys, headings and flags."""
    if len(parts) > _MOST_PANELS:
        return [((PANELS,), f"there are {len(parts)}, and a section may have {_MOST_PANELS}; let strakes share them")]
    kind_of, problems = dict(parts), []
    for path, kind in parts:
        if not re.fullmatch(r"[^\W\d_][\w-]{0,60}", path) or path == "none":
            problems.append(
                ((kind, path), "a name is a letter and then letters, digits, _ or -, and is not none; rename it")
            )
        elif kind_of[path] != kind:
            problems.append(((kind, path), f"is also the name of one of the {kind_of[path]}; rename it"))
    return problems


def section_inputs(
    tables: Mapping[str, Any], shared: Mapping[str, Setting], problems: list[Problem]
) -> tuple[dict[str, Setting], dict[str, Part]]:
    """All the study's inputs, and its parts. Each key takes its part's own input, or else the section's."""
    of_parts: dict[str, Setting] = {}
    parts: dict[str, Part] = {}
    for table, kind in PART_KINDS.items():
        defaults = {
            declared.name: Setting(declared, (declared.default,))
            for declared in kind.inputs
            if declared.default is not None and declared.name not in shared
        }
        for path, given in tables.get(table, {}).items():
            given = {
                key: replace(setting, declared=of_part(path, setting.declared))
                for key, setting in (defaults | given).items()
            }
            of_parts |= {setting.declared.name: setting for setting in given.values()}
            settings = {**shared, **given}
            keys = [declared.name for declared in kind.inputs if declared.name in settings or not declared.optional]
            remedy = "give them here"
            if table == PANELS:
                keys = _keys_of_panel(path, keys, given, settings, tables["strakes"], problems)
                remedy += ' or under [section]; a panel without stiffeners has stiffener_shape = "none"'
            if missing := [key for key in keys if key not in settings]:
                problems.append(((table, path), f"lacks {', '.join(missing)}; {remedy}"))
            parts[path] = Part(table, {key: settings[key].declared.name for key in keys if key in settings})
    set_by_catalogue = {key for stock in STOCK if stock.name in shared for key in stock.stands_for}
    used = {name for part in parts.values() for name in part.inputs.values()}
    unused = {declared.name for declared in PART_KINDS[PANELS].inputs} - used
    if parts:
        problems += [
            (("section", key), "no panel takes it, since each has its own; remove it, or set NAME." + key)
            for key in tables["section"]
            if key in unused - set_by_catalogue
        ]
    return {name: setting for name, setting in shared.items() if name not in unused} | of_parts, parts


def _keys_of_panel(
    path: str,
    keys: list[str],
    given: Mapping[str, Setting],
    settings: Mapping[str, Setting],
    strakes: list[dict[str, Any]],
    problems: list[Problem],
) -> list[str]:
    """Of `keys`, those that a panel needs. It may be bare, or have stiffeners that its strakes place."""
    bare = "stiffener_shape" in settings and settings["stiffener_shape"].values == (UNSTIFFENED,)
    its_strakes = {number: strake for number, strake in enumerate(strakes) if strake["panel"] == path}
    idle = {*STIFFENER_KEYS} if bare else set()
    if "spacing" not in settings and all("stiffeners" in strake for strake in its_strakes.values()):
        idle.add("spacing")
    # The section's item goes with the sizes that it stands for.
    idle |= {stock.name for stock in STOCK if stock.name not in given and given.keys() & stock.stands_for}
    problems += [
        (("strakes", number, "stiffeners"), f'its panel {path} has stiffener_shape = "none"; remove one of them')
        for number, strake in its_strakes.items()
        if bare and strake.get("stiffeners")
    ]
    if surplus := [key for key in given if key in idle]:
        problems.append(((PANELS, path), f"has no stiffeners, so remove {', '.join(surplus)}"))
    return [key for key in keys if key not in idle]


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
