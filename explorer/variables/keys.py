"""Reads a table of the study file whose keys each have one value."""

from collections.abc import Collection, Mapping, Sequence
from typing import Any

from ..errors import InvalidStudy, KeyPath, Problem, quote, suggest
from .declarations import Input
from .values import read_value


def refuse_key(place: KeyPath, message: str) -> InvalidStudy:
    return InvalidStudy([(place, message)])


def read_keys(
    place: KeyPath, table: Any, declarations: Sequence[Input], others: Collection[str] = ()
) -> dict[str, Any]:
    """One value for each declared key. The `others` are allowed, and left to the caller."""
    if not isinstance(table, Mapping):
        raise refuse_key(place, f"must be a table, not {quote(table)}")
    known = [*(declared.name for declared in declarations), *others]
    problems: list[Problem] = [
        ((*place, key), f"unknown key; {suggest(key, known)}") for key in table if key not in known
    ]
    values = {}
    for declared in declarations:
        try:
            if declared.name not in table and declared.default is None:
                raise ValueError("is missing; add it")
            values[declared.name] = read_value(declared, table.get(declared.name, declared.default))
        except ValueError as problem:
            problems.append(((*place, declared.name), str(problem)))
    if problems:
        raise InvalidStudy(problems)
    return values
