"""Loads a study from its TOML file, with changes from the command line."""

import os
import re
import tomllib
import warnings
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from ..errors import (
    InputError,
    InvalidStudy,
    InvalidStudyFile,
    KeyPath,
    Problem,
    ProblemInFile,
    ScantlingWarning,
)
from ..files.encoding import decode, read_bytes
from ..files.named_files import Folders
from ..structures.section.strake_checks import overlaps
from ..study.plugins import Plugin, describe_plugins
from ..study.study import Study
from .builder import build_study, material_names
from .catalogue_files import read_catalogue_files
from .cautions import cautions
from .loads.sources import fill_loads
from .overrides import input_name, override, split_key

_MOST_MEGABYTES = 5


def load_study(
    path: str | os.PathLike[str] | Mapping[str, Any],
    overrides: Mapping[str, Any] | None = None,
    *,
    plugins: Iterable[Plugin] = (),
) -> Study:
    """Read and check a study file, or a dict with the same tables, whose files are named from the working folder.

    `overrides` changes it as `--set` does: `{"span": 1200, "constraints.beta_ultimate.min": 3}`. `plugins` are your
    own `CustomStrength` and `CustomOutput` objects. Raises `InputError`, which lists every problem with its line.
    """
    if isinstance(path, Mapping):
        source = Path("study")
        study, doubts = _study_of(_as_toml_gives_it(path), "", source, Folders((Path(),)), overrides, list(plugins))
    else:
        source = Path(path)
        text = decode(read_bytes(source, _MOST_MEGABYTES), source)
        study, doubts = parse_study(text, source, Folders((source.parent,)), overrides, list(plugins))
    for doubt in doubts:
        warnings.warn(f"{source}: {doubt}", ScantlingWarning, stacklevel=2)
    return study


def _as_toml_gives_it(value: Any) -> Any:
    """A copy, with lists in place of tuples, ranges and arrays, and strings in place of paths."""
    if isinstance(value, Mapping):
        return {str(key): _as_toml_gives_it(entry) for key, entry in value.items()}
    if isinstance(value, list | tuple | range):
        return list(map(_as_toml_gives_it, value))
    return value.tolist() if hasattr(value, "tolist") else str(value) if isinstance(value, Path) else value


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
        line = re.search(r"at line (\d+)", str(error))  # before Python 3.14, tomllib gives it in no other way
        raise InvalidStudyFile(
            str(path), [ProblemInFile(line and int(line[1]), f"is not valid TOML: {error}")]
        ) from None
    return _study_of(document, text, path, folders, overrides, plugins)


def _study_of(
    document: dict[str, Any],
    text: str,
    path: Path,
    folders: Folders,
    overrides: Mapping[str, Any] | None,
    plugins: Sequence[Plugin],
) -> tuple[Study, list[str]]:
    if ("panel" in document) == ("section" in document):
        raise InputError(f"{path}: needs either a [panel] or a [section] table; `scantling init` lists examples")

    changed = {key: override(document, key, value) for key, value in (overrides or {}).items()}
    is_drawn = isinstance(document.get("section"), dict) and "drawing" in document["section"]
    try:
        read_catalogue_files(document, folders, material_names(document))
        doubts = fill_loads(document, folders)
        if is_drawn:
            from .drawn_strakes import fill_strakes  # ezdxf takes a while to import

            doubts += fill_strakes(document, folders)
        study = build_study({"name": path.stem} | document | {"plugins": describe_plugins(plugins)}, str(path))
        if problems := overlaps(study):
            raise InvalidStudy(problems)
    except InvalidStudy as invalid:
        lines = _line_numbers(text)
        problems = [_in_drawing(document, *problem) if is_drawn else problem for problem in invalid.problems]
        raise InvalidStudyFile(str(path), [_located(lines, changed, *problem) for problem in problems]) from None
    overridden = frozenset(map(input_name, changed.values())) & study.inputs.keys()
    study = replace(study, overridden=overridden, functions={plugin.name: plugin.function for plugin in plugins})
    return study, [*doubts, *cautions(study, document)]


def _in_drawing(document: Mapping[str, Any], keys: KeyPath, message: str) -> Problem:
    """A strake that came from a drawing is known by its layer and its place."""
    if keys[0] != "strakes":
        return keys, message
    return ("section", "drawing"), f"{document['strakes'][keys[1]]['name']}: {message}" if keys[1:] else message


def _line_numbers(text: str) -> dict[KeyPath, int]:
    """Where each table and key starts. tomllib does not say."""
    lines: dict[KeyPath, int] = {}
    table: KeyPath = ()
    repeats: dict[KeyPath, int] = {}
    for number, line in enumerate(text.split("\n"), 1):
        if header := re.match(r"\s*(\[\[?)([^\[\],]+)\]\]?\s*(#|$)", line):
            table = split_key(header[2])
            if header[1] == "[[":
                repeats[table] = repeats.get(table, -1) + 1
                table = (*table, repeats[table])
            lines.setdefault(table, number)
        elif "=" in line and not line.lstrip().startswith("#"):
            lines.setdefault((*table, *split_key(line.partition("=")[0])), number)
    return lines


def _located(
    lines: Mapping[KeyPath, int], changed: Mapping[str, KeyPath], keys: KeyPath, message: str
) -> ProblemInFile:
    words = f"{'.'.join(str(step + 1) if isinstance(step, int) else step for step in keys)}: {message}"
    for key, changed_keys in changed.items():
        shared = min(len(keys), len(changed_keys))
        if keys[:shared] == changed_keys[:shared] and shared > 1:
            return ProblemInFile(None, words, key)
    line = next((lines[keys[:length]] for length in range(len(keys), 0, -1) if keys[:length] in lines), None)
    return ProblemInFile(line, words)
