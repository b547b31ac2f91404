"""Loads a study from its TOML file, with changes from the command line."""

import math
import os
import re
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
    held_warnings,
    problems_at,
    warn,
)
from ..files.contents import as_text, read_bytes
from ..files.named_files import Folder
from ..structures.section.strake_checks import overlaps
from ..study.default_limits import with_default_limits
from ..study.plugins import Plugin, code_of, describe_plugins, with_built_in_rules
from ..study.study import Study
from ..variables.paths import key_of
from .builder import build_study, material_names
from .catalogue_files import read_catalogue_files
from .checks import check_families, check_plugin_names
from .classed.classification import check_gaps
from .classed.drawn_particulars import contradictions, fill_particulars
from .defaults import fill_defaults
from .loads.sources import fill_loads
from .overrides import input_name, override, parse_toml, split_key
from .stand_ins import Reading
from .study_warnings import study_warnings

MOST_MEGABYTES = 5


def load_study(
    path: str | os.PathLike[str] | Mapping[str, Any],
    overrides: Mapping[str, Any] | None = None,
    *,
    plugins: Iterable[Plugin] = (),
) -> Study:
    """Read and check a study file, or a dict with the same tables, whose files are named from the working folder.

    `overrides` changes it as `--set` does: `{"span": 1200, "constraints.beta_ultimate.min": 3}`. `plugins` are your
    own `CustomStrength`, `CustomOutput` and `ClassRule` objects. Raises `InputError`, with each problem and its line.
    """
    with held_warnings() as of_encoding:
        source = Path("study" if isinstance(path, Mapping) else path)
        text = "" if isinstance(path, Mapping) else read_study_text(source)
    document = _as_toml_gives_it(path) if isinstance(path, Mapping) else _tables_in(text, source)
    study, of_files, of_study = _study_of(document, text, source, Folder(source.parent), overrides, list(plugins))
    for warning in (*of_encoding, *of_files, *(f"{source}: {warning}" for warning in of_study)):
        warn(warning)
    return study


def read_study_text(path: Path) -> str:
    return as_text(read_bytes(path, MOST_MEGABYTES), path).read().replace("\xa0", " ")


def _as_toml_gives_it(value: Any) -> Any:
    """A copy, with lists in place of tuples, ranges and arrays, and strings in place of paths."""
    if isinstance(value, Mapping):
        return {str(key): _as_toml_gives_it(entry) for key, entry in value.items()}
    if isinstance(value, list | tuple | range):
        return list(map(_as_toml_gives_it, value))
    return value.tolist() if hasattr(value, "tolist") else str(value) if isinstance(value, Path) else value


def parse_study(text: str, path: Path, folder: Folder) -> Study:
    """The study, with its warnings in `warnings`. `path` is for messages."""
    return _study_of(_tables_in(text, path), text, path, folder, None, ())[0]


def _tables_in(text: str, path: Path) -> dict[str, Any]:
    if len(text) > MOST_MEGABYTES * 2**20:
        raise InputError(f"{path}: is larger than {MOST_MEGABYTES} MB, the limit for a study")
    try:
        return parse_toml(text)
    except RecursionError:
        raise InputError(f"{path}: its brackets are nested too deeply") from None
    except ValueError as error:
        line = re.search(r"at line (\d+)", str(error))  # before Python 3.14, tomllib gives it in no other way
        problem = ProblemInFile(line and int(line[1]), f"is not valid TOML: {error}")
        raise InvalidStudyFile(str(path), [problem]) from None


def _study_of(
    document: dict[str, Any],
    text: str,
    path: Path,
    folder: Folder,
    overrides: Mapping[str, Any] | None,
    plugins: Sequence[Plugin],
) -> tuple[Study, list[str], list[str]]:
    """The study, the warnings about the files that it names, and those about itself."""
    if ("panel" in document) == ("section" in document):
        raise InputError(f"{path}: needs either a [panel] or a [section] table; `scantling init` lists examples")

    described, rules = describe_plugins(plugins), with_built_in_rules(plugins)
    changed = {key: override(document, key, value, rules) for key, value in (overrides or {}).items()}
    reading, is_drawn = Reading(document), _is_drawn(document)

    def build(tables: dict[str, Any]) -> Study:
        study = build_study({"name": path.stem} | tables | {"plugins": described}, str(path), rules)
        study = study.with_functions({plugin.name: code_of(plugin) for plugin in plugins})
        if problems := check_plugin_names(study) + check_families(study) + overlaps(study):
            raise InvalidStudy(problems)
        return with_default_limits(study)

    strakes, of_files = [], []
    try:
        with held_warnings() as of_files:
            reading.step(lambda tables: read_catalogue_files(tables, folder, material_names(tables)))
            warnings = reading.step(lambda tables: _fill_drawn(tables, folder))
            strakes = reading.document.get("strakes", []) if is_drawn else []
            reading.step(lambda tables: fill_particulars(tables, rules))
            warnings += reading.step(lambda tables: fill_loads(tables, folder, rules))
            reading.step(lambda tables: fill_defaults(tables, rules))
            study = reading.step(build)
        if problems := reading.problems or contradictions(study) or check_gaps(study):
            raise InvalidStudy(problems)
    except InvalidStudy as invalid:
        lines = _line_numbers(text)
        problems = [_in_drawing(strakes, *_with_warnings(of_files, *problem)) for problem in invalid.problems]
        problems = [_located(lines, changed, *problem) for problem in problems]
        raise InvalidStudyFile(str(path), sorted(problems, key=lambda problem: problem.line or math.inf)) from None
    overridden = frozenset(map(input_name, changed.values())) & study.inputs.keys()
    study = replace(study, overridden=overridden)
    warnings += study_warnings(study, reading.document)
    by_file_name = (warning.removeprefix(f"{folder.path}{os.sep}") for warning in of_files)
    return replace(study, warnings=(*by_file_name, *warnings)), of_files, warnings


def _is_drawn(document: Mapping[str, Any]) -> bool:
    return isinstance(document.get("section"), dict) and "drawing" in document["section"]


def _fill_drawn(document: dict[str, Any], folder: Folder) -> list[str]:
    if not _is_drawn(document):
        return []
    from .drawn_strakes import fill_strakes  # ezdxf takes a while to import

    with problems_at(("section", "drawing")):
        return fill_strakes(document, folder)


def _with_warnings(of_files: Sequence[str], keys: KeyPath, message: str) -> Problem:
    """Why an item is not in a catalogue may lie in how its file was read."""
    is_item = key_of(str(keys[-1])) in ("profile", "plate", "frame_profile") or keys[0] == "catalogues"
    return keys, " ".join([message, *(f"(Note that {warning}.)" for warning in of_files[:3] if is_item)])


def _in_drawing(drawn: Sequence[Mapping[str, Any]], keys: KeyPath, message: str) -> Problem:
    """A strake that came from a drawing is known by its layer and its place."""
    if keys[0] != "strakes" or not drawn:
        return keys, message
    return ("section", "drawing"), f"{drawn[int(keys[1])].get('name')}: {message}" if keys[1:] else message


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


def _located(lines: dict[KeyPath, int], changed: dict[str, KeyPath], keys: KeyPath, message: str) -> ProblemInFile:
    words = f"{'.'.join(str(step + 1) if isinstance(step, int) else step for step in keys)}: {message}"
    for key, changed_keys in changed.items():
        shared = min(len(keys), len(changed_keys))
        if keys[:shared] == changed_keys[:shared] and shared > 1:
            return ProblemInFile(None, words, key)
    line = next((lines[keys[:length]] for length in range(len(keys), 0, -1) if keys[:length] in lines), None)
    return ProblemInFile(line, words)
