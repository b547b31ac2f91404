"""Finds all of a study's problems in one reading, by putting a stand-in for each bad value and reading on."""

import copy
import difflib
import itertools
import re
from collections.abc import Callable
from typing import Any, TypeVar

from ...models.class_rules.registry import ALIASES, DEFAULT_RULE, RULES
from ..errors import InputError, InvalidStudy, KeyPath, Problem
from ..study.particulars import PARTICULARS
from ..variables.inputs import DRAWING_KEYS, MATERIAL_SET, PANEL_TABLES, SECTION_TABLES
from .key_paths import table_at, value_at
from .schema import panel_names

Result = TypeVar("Result")

_MOST_READINGS = 12
_ALLOY = "6061-T6"  # which both class rules list
_PANEL = {"span": 1000, "spacing": 300, "plate_thickness": 1, "plate_material": _ALLOY, "stiffener_material": _ALLOY}
_PANEL |= {"stiffener_shape": "flat", "stiffener_height": 80, "web_thickness": 5}
_LOADS = {"still_water": 0, "wave_scale": 10, "wave_shape": 1, "wave_cycles": 1e8}
_VESSEL = {"length": 20, "beam": 5, "displacement": 45, "speed": 25, "deadrise": 15}
_SEA = {key: value for rule in RULES.values() for key, value in rule.typical}
_TYPICAL = _PANEL | _LOADS | _VESSEL | _SEA | {"wave_height": 2}
_OF_STIFFENERS = ("stiffener", "web_", "flange_", "foot_", "profile")
_RESTING_ON = {
    "catalogues": (*_OF_STIFFENERS, "plate"),
    "profile": _OF_STIFFENERS,
    "stiffener_shape": (*_OF_STIFFENERS, "spacing", "method"),
    "materials": ("material",),
    "plate_material": ("material",),
    "stiffener_material": ("material",),
    "strakes": ("strake", "spacing"),
    "drawing": ("strake", "spacing"),
    "seaway": ("loads", "wave_"),
    "load_spectrum": ("loads", "wave_"),
    "rule": ("wave_", "loads", "design_category", "still_water", "strengths"),
    "location": ("slam", "pressure"),
    "service": ("wave_height",),
}
"""For a key, how the names of those keys begin at which its stand-in may cause a problem."""

_TABLES_OF_INPUTS = ("panel", "section", "panels", "loads", "vessel", "fatigue", "uncertainty")
_INPUTS = [
    declared.name
    for inputs in (*PANEL_TABLES.values(), *SECTION_TABLES.values(), PARTICULARS.values())
    for declared in inputs
]
_KNOWN_KEYS = {*_INPUTS, *_TABLES_OF_INPUTS, *_RESTING_ON, *DRAWING_KEYS, MATERIAL_SET.name}


class Reading:
    """Takes a study's tables through the steps that read them. What a stand-in may have caused is left out."""

    def __init__(self, document: dict[str, Any]) -> None:
        self.document = document
        self.problems: list[Problem] = []
        self._replaced: set[KeyPath] = set()
        self._suspect: set[str] = set()

    def step(self, read: Callable[[dict[str, Any]], Result]) -> Result:
        """What `read` gives, once it takes the tables. Raises InvalidStudy if no stand-in gets it that far."""
        for _ in range(_MOST_READINGS):
            trial = copy.deepcopy(self.document)
            try:
                result = read(trial)
            except InvalidStudy as invalid:
                if not self._note(invalid.problems):
                    break
            except InputError:
                if self.problems:
                    break
                raise
            else:
                self.document = trial
                return result
        raise InvalidStudy(self.problems)

    def _note(self, problems: list[Problem]) -> bool:
        """Keep the problems that are the user's, and say whether a stand-in was put for any."""
        missing = {keys for keys, _ in problems if value_at(self.document, *keys) is None}
        known = _KNOWN_KEYS | {str(keys[-1]) for keys in missing}
        meant = {(*keys[:-1], _meant(keys[-1], known)) for keys, _ in problems if keys not in missing}
        for keys, message in problems:
            is_only_misspelt = keys in missing and keys in meant
            if not is_only_misspelt and not self._follows(keys, message):
                self.problems.append((keys, message))
        before = copy.deepcopy(self.document)
        for keys, message in dict(problems).items():
            self._replaced.add(keys)
            if name := _key_at_fault(keys):
                self._suspect |= {name, *_RESTING_ON.get(name, ())}
            _stand_in(self.document, keys, message)
        return self.document != before

    def _follows(self, keys: KeyPath, message: str) -> bool:
        """Whether a problem is at a key that has a stand-in, or its cause names a key that rests on one."""
        if any(keys[: len(other)] == other[: len(keys)] for other in self._replaced):
            return True
        given = value_at(self.document, *keys)
        if keys[0] == "vessel" and given is not None and any(other[0] == "vessel" for other in self._replaced):
            return True  # the particulars are judged together
        # A number that is out of its range is so whatever else the study says; a name may be that of a lost item.
        is_name = isinstance(given[0] if given and isinstance(given, list) else given, str)
        cause = message.partition(";")[0]
        if given is None or is_name or keys[0] == "baseline":
            cause += f" {keys[-1]}"
        return any(re.search(rf"(?<![a-z]){re.escape(name)}", cause) for name in self._suspect)


def _meant(key: str | int, known: set[str]) -> str:
    """The key itself if it is known, or else one of which it may be a misspelling."""
    close = difflib.get_close_matches(str(key)[:100].casefold(), known, n=1, cutoff=0.7)
    return close[0] if close else ""


def _key_at_fault(keys: KeyPath) -> str:
    """The input or the table that a stand-in at this place changes; empty if nothing rests on it."""
    depth_of_inputs = 3 if keys[0] == "panels" else 2
    if len(keys) == 1 or (keys[0] in _TABLES_OF_INPUTS and len(keys) == depth_of_inputs):
        return _meant(keys[-1], _KNOWN_KEYS)
    return str(keys[0]) if keys[0] in _RESTING_ON else ""


def _has_strake(document: dict[str, Any], panel: str) -> bool:
    strakes = document.get("strakes")
    return isinstance(strakes, list) and any(value_at(strake, "panel") == panel for strake in strakes)


def _stand_in(document: dict[str, Any], keys: KeyPath, message: str) -> None:
    """Take out a bad value, so that its default holds; or give a missing one a typical value."""
    keys = tuple(itertools.takewhile(lambda key: isinstance(key, str), keys))  # a list is replaced whole
    table, name = table_at(document, *keys[:-1]), str(keys[-1])
    is_of_outline = keys[:2] in (("strakes",), ("section", "drawing"), ("section", "layers"))
    if is_of_outline or (keys[:-1] == ("panels",) and not _has_strake(document, name)):
        for key in DRAWING_KEYS:
            table_at(document, "section").pop(key, None)
        document["strakes"] = [
            {"panel": panel, "points": [[0, 1000 * number], [3000, 1000 * number + 500]]}
            for number, panel in enumerate(panel_names(document) or ())
        ]
    elif keys[0] == "catalogues" and keys[1:]:
        table_at(document, *keys[:1]).pop(keys[1], None)
    elif keys[0] in ("seaway", "load_spectrum"):
        document.pop(keys[0], None)
    elif keys == ("vessel",):
        named = str(table_at(document, *keys).get("rule")).casefold()
        rule = next((name for alias, name in ALIASES.items() if alias in named), DEFAULT_RULE)
        document["vessel"] = _VESSEL | _SEA | {"rule": rule}
    elif keys[:-1] == ("materials",):
        table[name] = {"like": _ALLOY}
    elif keys[:-1] == ("panels",):
        for key in _PANEL.keys() & re.findall(r"\w+", message.partition(";")[0]):
            table_at(document, *keys).setdefault(key, _PANEL[key])
    elif name in table and keys not in (("panel",), ("section",)):
        del table[name]
    elif name in _TYPICAL:
        table[name] = _TYPICAL[name]
