"""Finds all of a study's problems in one reading, by putting a stand-in for each bad value and reading on."""

import copy
import re
from collections.abc import Callable
from typing import Any, TypeVar

from ..errors import InputError, InvalidStudy, KeyPath, Problem
from ..variables.inputs import DRAWING_KEYS
from .key_paths import table_at
from .schema import panel_names

Result = TypeVar("Result")

_MOST_READINGS = 12
_ALLOY = "6061-T6"  # which both class rules list
_PANEL = {"span": 1000, "spacing": 300, "plate_thickness": 1, "plate_material": _ALLOY, "stiffener_material": _ALLOY}
_PANEL |= {"stiffener_shape": "flat", "stiffener_height": 80, "web_thickness": 5}
_LOADS = {"still_water": 0, "wave_scale": 10, "wave_shape": 1, "wave_cycles": 1e8}
_VESSEL = {"length": 20, "beam": 5, "displacement": 45, "speed": 25, "deadrise": 15}
_SEA = {"service": "coastal", "design_category": "B"}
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
}
"""For a key, the words of the other problems that its stand-in may cause."""

_TABLES_OF_INPUTS = ("panel", "section", "panels", "loads", "vessel", "fatigue", "uncertainty")


class Reading:
    """Takes a study's tables through the steps that read them. What a stand-in may have caused is left out."""

    def __init__(self, document: dict[str, Any]) -> None:
        self.document = document
        self.problems: list[Problem] = []
        self._replaced: set[KeyPath] = set()
        self._doubted: set[str] = set()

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
        meant = {(*keys[:-1], name) for keys, message in problems if (name := _meant(message))}
        self.problems += [
            (keys, message)
            for keys, message in problems
            if not self._follows(keys, message) and not (keys in meant and message.startswith("is missing"))
        ]
        before = copy.deepcopy(self.document)
        for keys, message in problems:
            self._replaced.add(keys)
            self._doubt(keys, message)
        for keys, message in dict(problems).items():
            _stand_in(self.document, keys, message)
        return self.document != before

    def _doubt(self, keys: KeyPath, message: str) -> None:
        if message.startswith("unknown key"):
            names = [_meant(message) or str(keys[-1]) * ("it belongs" in message)]
        elif keys[0] in _TABLES_OF_INPUTS and len(keys) == 2 + (keys[0] == "panels"):
            names = [str(keys[-1])]
        else:
            names = [str(keys[0])] * (len(keys) == 1 or keys[0] in _RESTING_ON)
        self._doubted |= {word for name in filter(None, names) for word in (name, *_RESTING_ON.get(name, ()))}

    def _follows(self, keys: KeyPath, message: str) -> bool:
        if any(keys[: len(other)] == other[: len(keys)] for other in self._replaced):
            return True
        is_missing = message.startswith(("is missing", "is not an input"))
        if keys[0] == "vessel" and not is_missing and any(other[0] == "vessel" for other in self._replaced):
            return True  # the particulars are judged together
        # A number that is out of its range is so whatever else the study says; a name may be that of a lost item.
        given = table_at(self.document, *keys[:-1]).get(keys[-1])
        is_name = isinstance(given[0] if given and isinstance(given, list) else given, str)
        cause = message if is_missing else message.partition(";")[0]
        words = cause + f" {keys[-1]}" * (is_missing or is_name or given is None)
        return any(re.search(rf"(?<![a-z]){re.escape(word)}", words) for word in self._doubted)


def _meant(message: str) -> str:
    return found[1] if (found := re.fullmatch(r"unknown key; did you mean (.+)\?", message)) else ""


def _stand_in(document: dict[str, Any], keys: KeyPath, message: str) -> None:
    """Take out a bad value, so that its default holds; or give a missing one a typical value."""
    keys = keys[: next((place for place, key in enumerate(keys) if isinstance(key, int)), len(keys))]
    table, name = table_at(document, *keys[:-1]), str(keys[-1])
    is_of_outline = keys[:2] in (("strakes",), ("section", "drawing"), ("section", "layers"))
    if is_of_outline or message.startswith("no strake uses"):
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
        is_iso = "iso" in str(table_at(document, *keys).get("rule")).casefold()
        document["vessel"] = _VESSEL | _SEA | {"rule": "iso" if is_iso else "abs"}
    elif keys[:-1] == ("materials",):
        table[name] = {"like": _ALLOY}
    elif keys[:-1] == ("panels",):
        table_at(document, *keys).update({key: value for key, value in _PANEL.items() if _is_lacking(key, message)})
    elif name in table and keys not in (("panel",), ("section",)):
        del table[name]
    elif name in _TYPICAL:
        table[name] = _TYPICAL[name]


def _is_lacking(key: str, message: str) -> bool:
    return message.startswith("lacks") and key in message.partition(";")[0]
