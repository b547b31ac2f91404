"""Changes a study's tables as `--set KEY=VALUE` asks."""

import re
import tomllib
from collections.abc import Iterable
from numbers import Real
from typing import Any

from ...models.class_rules.registry import RULES
from ..errors import InputError, KeyPath, quote, suggest
from ..structures.parts.kinds import PART_KINDS, PartList
from ..study.particulars import Rules
from ..variables.inputs import DRAWING_KEYS, PANEL, STOCK, UNCERTAIN_VARIABLES
from .loads.sources import LOAD_SOURCES
from .schema import parts_of, study_model, tables_of

_KEY_PART = re.compile(r'"([^"]*)"|\'([^\']*)\'|([^.\s]+)')
_LONG_KEY = re.compile(r"""(?:\.[ \t]*+(?:[\w-]++|"(?:[^"\\\n]|\\.)*+"|'[^'\n]*+')[ \t]*+){16}""")


def parse_toml(text: str) -> dict[str, Any]:
    """Raises ValueError. A long dotted key is refused first, since tomllib's memory grows with its square."""
    if long_key := _LONG_KEY.search(text):
        raise ValueError(f"a key has over 16 dotted parts (at line {text.count(chr(10), 0, long_key.start()) + 1})")
    if len(re.findall(r"""(?m)[^=]=[^=]|^ *\[|\.[ "'A-Za-z]""", text)) > 200_000:
        raise ValueError("it has over 200,000 keys and tables")
    return tomllib.loads(text)


def input_name(keys: KeyPath) -> str:
    return "" if keys[0] == "baseline" else ".".join(map(str, keys[1 : 3 if keys[0] in PART_KINDS else 2]))


def parse_overrides(assignments: Iterable[str]) -> dict[str, Any]:
    """`KEY=VALUE` as typed after `--set`. A value is TOML, but a name needs no quotes, in a list either."""
    overrides = {}
    for assignment in assignments:
        key, equals, text = (part.strip() for part in assignment.partition("="))
        if not (key and equals and text):
            raise InputError(f"--set {quote(assignment)}: write it as KEY=VALUE, such as span=1200")
        try:
            overrides[key] = parse_toml(f"value = {text}")["value"]
        except (ValueError, RecursionError):
            is_list = text.startswith("[") and text.endswith("]")
            overrides[key] = [item.strip() for item in text[1:-1].split(",")] if is_list else text
    return overrides


def split_key(key: str) -> KeyPath:
    return tuple("".join(groups) for groups in _KEY_PART.findall(key))


def override(document: dict[str, Any], key: str, value: Any, rules: Rules = RULES) -> KeyPath:
    particulars = ["rule", *(name for rule in rules.values() for name in rule.declarations)]
    keys = _full_path(key, parts_of(document), particulars)
    table = document
    for step in keys[:-1]:
        table = table.setdefault(str(step), {})
        if not isinstance(table, dict):
            raise InputError(f"--set {key}: {step} is not a table in the study; set {step} as a whole")
    _keep_in_baseline(document, keys, table.get(str(keys[-1])), value)
    for stock in STOCK if keys[0] in ("panel", "section", "panels") else ():
        for size in stock.stands_for if stock.name == keys[-1] else ():  # an item replaces the file's sizes
            _keep_in_baseline(document, (*keys[:-1], size), table.pop(size, None), [])
    if keys == ("section", "drawing"):
        document.pop("strakes", None)
    table[str(keys[-1])] = value
    return keys


def _keep_in_baseline(document: dict[str, Any], keys: KeyPath, old: Any, new: Any) -> None:
    """When an override turns a fixed size into an axis, keep the file's value in the baseline."""
    baseline = document.get("baseline")
    is_design = any(declared.name == keys[-1] and declared.design for declared in PANEL)
    is_opened = isinstance(old, str | Real) and not isinstance(new, str | Real)
    if keys[0] in ("panel", "section", "panels") and is_design and is_opened and isinstance(baseline, dict):
        baseline.setdefault(input_name(keys), old)


def _full_path(key: str, parts: PartList | None, particulars: Iterable[str]) -> KeyPath:
    """The path to a key in the study's tables. The table's name may be left out where the key is not ambiguous."""
    homes = dict.fromkeys(particulars, "vessel")
    homes |= {declared.name: table for table, inputs in tables_of(parts).items() for declared in inputs}
    homes |= dict.fromkeys(("allow_extrapolation", "rules"), "constraints")
    homes |= dict.fromkeys(("minimize", "maximize", "worst_case"), "objectives")
    if parts is not None:
        homes |= dict.fromkeys(("symmetric", "knuckle_angle", *DRAWING_KEYS), "section")
        homes |= dict(parts)
    first, *rest = split_key(key) or ("",)
    if first in UNCERTAIN_VARIABLES and (
        first not in homes or rest[:1] in (["distribution"], ["mean"], ["cov"], ["correlation"])
    ):
        return "uncertainty", first, *rest
    if first in study_model(parts).model_fields or first in LOAD_SOURCES:
        return first, *rest
    if first in homes:
        return homes[str(first)], first, *rest
    raise InputError(f"--set {key}: unknown key; {suggest(str(first), homes)}")
