"""What the form does to a study. The text is all the state there is, and an edit keeps its comments and layout."""

import contextlib
import copy
import re
from collections.abc import Mapping
from typing import Any

import tomlkit

from ...explorer.errors import InputError, KeyPath, held_warnings
from ...explorer.files.named_files import Folder
from ...explorer.study.particulars import CLASS_RULES, PARTICULARS
from ...explorer.study_file.catalogue_files import catalogues_in
from ...explorer.study_file.drawn_plating import plating_layers
from ...explorer.study_file.key_paths import table_at, value_at
from ...explorer.study_file.overrides import parse_toml
from ...explorer.variables.values import read_value
from ...models.class_rules.registry import DEFAULT_RULE
from .hull_outline import outline_fault, outline_needs, outline_of

_NEEDED = ("length", "beam", "displacement", "speed", "deadrise")
_LOCATION_WORDS = {
    "wet": "wet-deck",
    "tunnel": "wet-deck",
    "bottom": "bottom",
    "bilge": "bottom",
    "keel": "bottom",
    "super": "superstructure",
    "house": "superstructure",
    "collision": "collision-bulkhead",
    "bulkhead": "bulkhead",
    "girder": "internal",
    "tank": "tank",
    "side": "side",
    "shell": "side",
    "lower": "deck",
    "tween": "deck",
    "deck": "strength-deck",
}
_OFFERS = """
plate_thickness = [3, 4, 5, 6, 7, 8, 10, 12, 15, 20]
spacing = { from = 200, to = 450, step = 50 }
profile = ["generic-T?0x*", "generic-T1?0x[456]+*"]
"""
NEW_STUDY = f"""name = "Midship section"

[vessel]  # m, tonnes, knots, degrees
rule = "{DEFAULT_RULE}"
service = "coastal"

[section]  # mm. Lists and ranges are the sizes on offer
symmetric = true
span = [400, 500, 600, 750, 900, 1100, 1300, 1500]
plate_material = "5083-H116"
stiffener_material = "6061-T6"
frame_profile = "lightest"
frame_material = "5083-H116"

[panels.bottom]
location = "bottom"{_OFFERS}
[panels.side]
location = "side"{_OFFERS}
[panels.deck]
location = "strength-deck"{_OFFERS}"""


def tables_in(text: str) -> dict[str, Any]:
    """Empty if the text is not TOML."""
    with contextlib.suppress(ValueError, RecursionError):
        return parse_toml(text)
    return {}


def _numbers(tables: Mapping[str, Any]) -> dict[str, float]:
    """The particulars that can be read as they stand."""
    numbers = {}
    for name, given in table_at(tables, "vessel").items():
        with contextlib.suppress(KeyError, ValueError):
            numbers[name] = read_value(PARTICULARS[name], given)
    return numbers


def follows_particulars(tables: Mapping[str, Any]) -> bool:
    """Whether the strakes are the form's own. Once the user has changed them, they are left alone."""
    is_drawn = "drawing" in table_at(tables, "section")
    is_outline = tables.get("strakes", []) == outline_of(_numbers(tables))
    return {"section", "vessel"} <= tables.keys() and not is_drawn and is_outline


def still_to_give(tables: Mapping[str, Any]) -> list[str]:
    if not (vessel := table_at(tables, "vessel")):
        return []
    needed = _NEEDED + outline_needs(vessel) * follows_particulars(tables)
    if "hull_spacing" in vessel and "section" in tables and vessel.get("cross_beams") != 0:
        needed += ("cross_beams", "cross_web_thickness")
    is_class_rule = vessel.get("rule", DEFAULT_RULE) in list(CLASS_RULES)  # it may be a list, which has no hash
    return [name for name in PARTICULARS if name in needed and name not in vessel and is_class_rule]


def fault_in_outline(tables: Mapping[str, Any]) -> str:
    return outline_fault(_numbers(tables)) if follows_particulars(tables) else ""


def with_value(text: str, keys: KeyPath, value: Any) -> str:
    """The text with one key set, or taken out if `value` is None, and with whatever follows from that."""
    document, before = _editable(text), tables_in(text)
    if keys == ("vessel", "rule"):
        _set_rule(document, value)
    _set(document, keys, value)
    if keys[0] == "vessel" and follows_particulars(before):
        _set_outline(document, outline_of(_numbers(document.unwrap())))
    return _tidied(document)


def with_upload(text: str, name: str, folder: Folder) -> str:
    """The text with a DXF file as its section, or a stock list as its catalogues, unless it names the file already."""
    if f'"{name}"' in text or f"'{name}'" in text:
        return text
    document = _editable(text)
    (_set_drawing if name.lower().endswith(".dxf") else _set_stock)(document, name, folder)
    return _tidied(document)


def _editable(text: str) -> Any:
    if not tables_in(text):
        raise InputError("The form cannot change a study that is not valid TOML. Correct its text first.")
    return tomlkit.parse(text)


def _tidied(document: Any) -> str:
    """Without the empty lines that tables leave as they come and go."""
    return re.sub(r"\n{3,}", "\n\n", document.as_string())


def _set(document: Any, keys: KeyPath, value: Any) -> None:
    place, name = keys[:-1], keys[-1]
    if not isinstance(value_at(document, *place), Mapping):
        if value is None:
            return
        _set(document, place, tomlkit.table() if len(place) == 1 else tomlkit.inline_table())
    table = value_at(document, *place)
    if value is not None:
        table[name] = value
    elif name in table:
        del table[name]
        if not table and place[:1] == ("constraints",):
            _set(document, place, None)


def _set_rule(document: Any, rule: str) -> None:
    _set(document, ("material_set",), None)  # so that it is the rule's
    for other in CLASS_RULES.values():
        for key, usual in other.typical:
            _set(
                document, ("vessel", key), table_at(document, "vessel").get(key, usual) if other.name == rule else None
            )


def _set_outline(document: Any, strakes: list[dict[str, Any]]) -> None:
    _set(document, ("strakes",), strakes or None)
    panels = {strake["panel"] for strake in strakes}
    if "wet_deck" in panels:
        _add_panel(document, "wet_deck")
    elif strakes and "wet_deck" in table_at(document, "panels"):
        del document["panels"]["wet_deck"]


def _add_panel(document: Any, name: str) -> None:
    """With the location that its name suggests, and the sizes that the first panel is offered."""
    panels = table_at(document, "panels")
    if name in panels:
        return
    first = next((panel for panel in panels.values() if isinstance(panel, Mapping)), tomlkit.parse(_OFFERS))
    table = tomlkit.table()
    if "vessel" in document and (location := next((_LOCATION_WORDS[w] for w in _LOCATION_WORDS if w in name), "")):
        table["location"] = location
    table.update({key: copy.deepcopy(value) for key, value in first.items() if key not in ("location", "frame_span")})
    table.add(tomlkit.nl())
    _set(document, ("panels", name), table)


def _set_drawing(document: Any, name: str, folder: Folder) -> None:
    if "section" not in document:
        raise InputError(f"{name} is saved, but this study has only one panel. Start from a new section to use it.")
    if not (layers := plating_layers(folder.path / name)):
        raise InputError(f"{name}: has no lines on a layer that is shown; draw each panel on a layer of its own")
    _set(document, ("strakes",), None)
    _set(document, ("section", "drawing"), name)
    _set(document, ("section", "layers"), None)
    for layer in layers:
        _add_panel(document, layer)
    for panel in document["panels"].keys() - set(layers):
        del document["panels"][panel]


def _set_stock(document: Any, name: str, folder: Folder) -> None:
    """Any fault in its rows is then among the study's problems."""
    with held_warnings():  # they are given when the study is read
        catalogues = catalogues_in(name, folder)
    if not catalogues:
        raise InputError(
            f"{name} is saved, and the study can refer to it. It is not a stock list: that needs columns for shape, "
            "height and web thickness, or for alloy and thickness."
        )
    shared = [table_at(document, table) for table in ("panel", "section")]
    panels = [panel for panel in table_at(document, "panels").values() if isinstance(panel, Mapping)] or shared[:1]
    for stock in catalogues:
        _set(document, ("catalogues", stock.catalogue), name)
        offering: list[Any] = [
            panel for panel in panels if stock.name == "plate" or panel.get("stiffener_shape") != "none"
        ]
        for table in (*[table for table in shared if table is not panels[0]], *offering):
            for key in (stock.name, *stock.stands_for):
                _set(table, (key,), None)
        for panel in offering:
            panel[stock.name] = "own"
