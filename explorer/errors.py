"""What Scantling raises and warns with."""

import difflib
import warnings
from collections.abc import Iterable


class InputError(ValueError):
    """A study, table, store or argument cannot be used. The message names the cause and the remedy."""


class RunError(RuntimeError):
    """The input was good, but the work could not be finished."""


class ScantlingWarning(UserWarning):
    """The result stands, but may not be what was meant."""


KeyPath = tuple[str | int, ...]
Problem = tuple[KeyPath, str]


class InvalidStudy(Exception):
    """Problems by their place in a study, for the reader of its file to add the lines to."""

    def __init__(self, problems: list[Problem]) -> None:
        self.problems = list(dict.fromkeys(problems))


_MOST_PROBLEMS, _MOST_NAMES = 20, 60


def refuse(problems: list[str]) -> None:
    """Raise all the problems at once, if there are any."""
    if len(problems) > _MOST_PROBLEMS:
        problems = [*problems[:_MOST_PROBLEMS], f"and {len(problems) - _MOST_PROBLEMS} more"]
    if problems:
        raise InputError("\n".join(problems))


def warn(message: str) -> None:
    warnings.warn(message, ScantlingWarning, stacklevel=3)


def quote(value: object) -> str:
    """A user's value, short and without control characters."""
    text = repr(value)
    return text if len(text) <= 60 else text[:57] + "..."


def suggest(word: str, known: Iterable[str]) -> str:
    """The remedy for an unknown name."""
    by_folded = {name.casefold(): name for name in known}
    if close := difflib.get_close_matches(word[:100].casefold(), by_folded, n=1, cutoff=0.7):
        return f"did you mean {by_folded[close[0]]}?"
    names = list(by_folded.values())
    return "use one of: " + ", ".join(names[:_MOST_NAMES]) + (", and others" if len(names) > _MOST_NAMES else "")
