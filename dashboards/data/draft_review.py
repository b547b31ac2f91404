"""What the Run view says of a study as it is written: its problems, its size, and something to draw."""

import contextlib
import os
from typing import Any, NamedTuple

import tomli_w

from ...explorer.analysis.summary import as_sentence
from ...explorer.display.us_units import shown_in
from ...explorer.display.wording import describe_count, describe_duration
from ...explorer.errors import InputError, InvalidStudyFile
from ...explorer.evaluation.timing import nominal_seconds
from ...explorer.jobs.estimates import disk_bytes
from ...explorer.study.particulars import PARTICULARS
from ...explorer.study.study import Study
from ...explorer.study_file.key_paths import value_at
from ...explorer.variables.inputs import DRAWING_KEYS
from .drafts import STUDY_FILE, Draft
from .study_form import fault_in_outline, still_to_give, tables_in
from .workspace import JOB_KINDS, Workspace, obstacle_to_job

_ANY_SCANTLINGS = {"span": 1000, "spacing": 500, "plate_thickness": 1, "plate_material": "5083-H116"}
_ANY_SCANTLINGS |= {"profile": "generic-FB40x2.5", "stiffener_material": "5083-H116"}


class Problem(NamedTuple):
    line: int | None
    source: str
    words: str


class Review(NamedTuple):
    standing: str  # its size, or what is still to be given
    problems: list[Problem]
    warnings: list[str]
    to_draw: Study | None
    jobs: list[str]  # the kinds that may be started


def review(workspace: Workspace, draft: Draft, text: str) -> Review:
    tables = tables_in(text)
    if fault := fault_in_outline(tables):
        return Review("", [Problem(None, "", fault)], [], None, [])
    try:
        study = draft.read(text)
    except InputError as error:
        lacking, outline = still_to_give(tables), _outline(draft, tables)
        labels = ", ".join(PARTICULARS[name].label.lower() for name in lacking)
        unfinished = (
            *(f"vessel.{name}: is {way}" for name in lacking for way in ("missing", "needed")),
            *["strakes: is missing"] * bool(lacking),
        )
        problems = [problem for problem in _problems(draft, text, error) if not problem.words.startswith(unfinished)]
        standing = f"These particulars are missing: {labels}." * bool(lacking)
        return Review(standing, problems, [], outline and shown_in(outline, workspace.units), [])
    jobs = [kind for kind in JOB_KINDS if not obstacle_to_job(study, kind, workspace.folder)]
    warnings = list(map(as_sentence, study.warnings))
    return Review(_size_of(study, workspace), [], warnings, shown_in(study, workspace.units), jobs)


def without_folder(draft: Draft, words: str) -> str:
    """A message with the draft's files by name alone, as the user knows them."""
    return words.replace(f"{draft.folder.path}{os.sep}", "")


def _problems(draft: Draft, text: str, error: InputError) -> list[Problem]:
    if not isinstance(error, InvalidStudyFile):
        return [Problem(None, "", words.removeprefix(f"{STUDY_FILE}: ")) for words in str(error).split("\n")]
    lines = dict(enumerate(text.split("\n"), 1))
    return [
        Problem(line, lines.get(line or 0, "")[:200], without_folder(draft, words)) for line, words, _ in error.problems
    ]


def _outline(draft: Draft, tables: dict[str, Any]) -> Study | None:
    """A study with the section's shape and any scantlings, so that it can be drawn while the rest is unfinished."""
    if not isinstance(tables.get("panels"), dict):
        return None
    shape = {key: value_at(tables, "section", key) for key in ("symmetric", *DRAWING_KEYS)}
    section = _ANY_SCANTLINGS | {key: value for key, value in shape.items() if value is not None}
    document = {"section": section, "panels": {name: {} for name in tables["panels"]}}
    with contextlib.suppress(InputError):
        return draft.read(tomli_w.dumps(document | ({"strakes": tables["strakes"]} if "strakes" in tables else {})))
    return None


def _size_of(study: Study, workspace: Workspace) -> str:
    count, scenarios = study.design_count or 0, describe_count(study.scenario_count, "scenario")
    size = f"{describe_count(count, 'design') if count else 'A continuous space'} in {scenarios}."
    if obstacle := obstacle_to_job(study, "sweep", workspace.folder):
        return f"{size} It cannot be swept: {obstacle}."
    duration = describe_duration(count * nominal_seconds(study))
    return f"{size} A sweep takes about {duration} and up to {disk_bytes(study) / 1e6:,.1f} MB."
