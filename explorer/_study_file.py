"""Loads a study from its TOML file, with changes from the command line."""

import os
import re
import tomllib
import warnings
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from numbers import Real
from pathlib import Path
from typing import Any

from ._catalogue_files import read_catalogue_files
from ._cautions import cautions
from ._errors import InputError, InvalidStudy, KeyPath, Problem, ScantlingWarning, quote, refuse, suggest
from ._inputs import PANEL, STOCK, UNCERTAIN_VARIABLES
from ._load_sources import LOAD_SOURCES, fill_loads
from ._named_files import Folders
from ._plugins import Plugin, describe_plugins
from ._schema import panel_names, study_model, tables_of
from ._strake_checks import overlaps
from ._study import Study
from ._study_builder import build_study, material_names
from ._text import decode, read_bytes

_MOST_MEGABYTES = 5
_KEY_PART = re.compile(r'"([^"]*)"|\'([^\']*)\'|([^.\s]+)')


def load_study(
    path: str | os.PathLike[str], overrides: Mapping[str, Any] | None = None, *, plugins: Iterable[Plugin] = ()
) -> Study:
    """Read and check a study file.

    `overrides` changes it as `--set` does: `{"span": 1200, "constraints.beta_ultimate.min": 3}`. `plugins` are your
    own `CustomStrength` and `CustomOutput` objects. Raises `InputError`, which lists every problem with its line.
    """
    path = Path(path)
    text = decode(read_bytes(path, _MOST_MEGABYTES), path)
    study, doubts = parse_study(text, path, Folders((path.parent,)), overrides, list(plugins))
    for doubt in doubts:
        warnings.warn(f"{path}: {doubt}", ScantlingWarning, stacklevel=2)
    return study


def parse_study(
    text: str, path: Path, folders: Folders, overrides: Mapping[str, Any] | None = None, plugins: Sequence[Plugin] = ()
) -> tuple[Study, list[str]]:
    """The study and the cautions about it. `path` is for messages."""
    if len(text) > _MOST_MEGABYTES * 2**20:
        raise InputError(f"{path}: is larger than {_MOST_MEGABYTES} MB, the limit for a study")
    try:
        document = tomllib.loads(text)
    except RecursionError:
        raise InputError(f"{path}: its brackets are nested too deeply") from None
    except ValueError as error:
        raise InputError(f"{path}: is not valid TOML: {error}") from None
    if ("panel" in document) == ("section" in document):
        raise InputError(f"{path}: needs either a [panel] or a [section] table; `scantling init` lists examples")

    changed = {key: _override(document, key, value) for key, value in (overrides or {}).items()}
    is_drawn = isinstance(document.get("section"), dict) and "drawing" in document["section"]
    try:
        read_catalogue_files(document, folders, material_names(document))
        doubts = fill_loads(document, folders)
        if is_drawn:
            from ._drawn_strakes import fill_strakes  # ezdxf takes a while to import

            doubts += fill_strakes(document, folders)
        study = build_study({"name": path.stem} | document | {"plugins": describe_plugins(plugins)}, str(path))
        if problems := overlaps(study):
            raise InvalidStudy(problems)
    except InvalidStudy as invalid:
        lines = _line_numbers(text)
        problems = [_in_drawing(document, *problem) if is_drawn else problem for problem in invalid.problems]
        refuse([f"{_place(path, lines, changed, keys)}: {message}" for keys, message in problems])
        raise
    overridden = frozenset(map(_input_name, changed.values())) & study.inputs.keys()
    study = replace(study, overridden=overridden, functions={plugin.name: plugin.function for plugin in plugins})
    return study, [*doubts, *cautions(study, document)]


def _in_drawing(document: Mapping[str, Any], keys: KeyPath, message: str) -> Problem:
    """A strake that came from a drawing is known by its layer and its place."""
    if keys[0] != "strakes":
        return keys, message
    return ("section", "drawing"), f"{document['strakes'][keys[1]]['name']}: {message}" if keys[1:] else message


def _input_name(keys: KeyPath) -> str:
    return "" if keys[0] == "baseline" else ".".join(map(str, keys[1 : 3 if keys[0] == "panels" else 2]))


def parse_overrides(assignments: Iterable[str]) -> dict[str, Any]:
    """`KEY=VALUE` as typed after `--set`. A value is TOML, but a name needs no quotes, in a list either."""
    overrides = {}
    for assignment in assignments:
        key, equals, text = (part.strip() for part in assignment.partition("="))
        if not (key and equals and text):
            raise InputError(f"--set {quote(assignment)}: write it as KEY=VALUE, such as span=1200")
        try:
            overrides[key] = tomllib.loads(f"value = {text}")["value"]
        except (ValueError, RecursionError):
            is_list = text.startswith("[") and text.endswith("]")
            overrides[key] = [item.strip() for item in text[1:-1].split(",")] if is_list else text
    return overrides


def _split_key(key: str) -> KeyPath:
    return tuple("".join(groups) for groups in _KEY_PART.findall(key))


def _override(document: dict[str, Any], key: str, value: Any) -> KeyPath:
    keys = _full_path(key, panel_names(document))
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
    """When a fixed size is opened into an axis, the baseline is still the design that the file describes."""
    baseline = document.get("baseline")
    is_design = any(declared.name == keys[-1] and declared.design for declared in PANEL)
    is_opened = isinstance(old, str | Real) and not isinstance(new, str | Real)
    if keys[0] in ("panel", "section", "panels") and is_design and is_opened and isinstance(baseline, dict):
        baseline.setdefault(_input_name(keys), old)


def _full_path(key: str, panels: tuple[str, ...] | None) -> KeyPath:
    """A key needs no table before it, unless it is ambiguous."""
    homes = {declared.name: table for table, inputs in tables_of(panels).items() for declared in inputs}
    homes |= dict.fromkeys(("allow_extrapolation", "rules"), "constraints")
    homes |= dict.fromkeys(("minimize", "maximize", "worst_case"), "objectives")
    if panels is not None:
        homes |= dict.fromkeys(("symmetric", "knuckle_angle", "drawing", "drawing_units"), "section") | dict.fromkeys(
            panels, "panels"
        )
    first, *rest = _split_key(key) or ("",)
    if first in UNCERTAIN_VARIABLES and (
        first not in homes or rest[:1] in (["distribution"], ["mean"], ["cov"], ["correlation"])
    ):
        return "uncertainty", first, *rest
    if first in study_model(panels).model_fields or first in LOAD_SOURCES:
        return first, *rest
    if first in homes:
        return homes[str(first)], first, *rest
    raise InputError(f"--set {key}: unknown key; {suggest(str(first), homes)}")


def _line_numbers(text: str) -> dict[KeyPath, int]:
    """Where each table and key starts. tomllib does not say."""
    lines: dict[KeyPath, int] = {}
    table: KeyPath = ()
    repeats: dict[KeyPath, int] = {}
    for number, line in enumerate(text.split("\n"), 1):
        if header := re.match(r"\s*(\[\[?)([^\[\],]+)\]\]?\s*(#|$)", line):
            table = _split_key(header[2])
            if header[1] == "[[":
                repeats[table] = repeats.get(table, -1) + 1
                table = (*table, repeats[table])
            lines.setdefault(table, number)
        elif "=" in line and not line.lstrip().startswith("#"):
            lines.setdefault((*table, *_split_key(line.partition("=")[0])), number)
    return lines


def _place(path: Path, lines: Mapping[KeyPath, int], changed: Mapping[str, KeyPath], keys: KeyPath) -> str:
    name = ".".join(str(step + 1) if isinstance(step, int) else step for step in keys)
    for key, changed_keys in changed.items():
        shared = min(len(keys), len(changed_keys))
        if keys[:shared] == changed_keys[:shared] and shared > 1:
            return f"{path}, --set {key}: {name}"
    line = next((lines[keys[:length]] for length in range(len(keys), 0, -1) if keys[:length] in lines), None)
    return f"{path}, line {line}: {name}" if line else f"{path}: {name}"
