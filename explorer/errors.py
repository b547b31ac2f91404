"""What Scantling raises and warns with."""

import contextlib
import contextvars
import difflib
import warnings
from collections.abc import Iterable, Iterator
from typing import NamedTuple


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


class ProblemInFile(NamedTuple):
    line: int | None
    words: str  # the key, the cause and the remedy
    option: str = ""  # the key of the --set that brought it in


class InvalidStudyFile(InputError):
    """Keeps each problem apart from its wording, for a page that shows it beside its line."""

    def __init__(self, source: str, problems: list[ProblemInFile]) -> None:
        super().__init__(source, problems)
        self.source, self.problems = source, problems[:_MOST_PROBLEMS]

    def __str__(self) -> str:
        def place(problem: ProblemInFile) -> str:
            return f", --set {problem.option}" if problem.option else f", line {problem.line}" if problem.line else ""

        return _joined([f"{self.source}{place(problem)}: {problem.words}" for problem in self.args[1]])


_MOST_PROBLEMS, _MOST_NAMES = 20, 60


def _joined(problems: list[str]) -> str:
    more = [f"and {len(problems) - _MOST_PROBLEMS} more"] if len(problems) > _MOST_PROBLEMS else []
    return "\n".join([*problems[:_MOST_PROBLEMS], *more])


def refuse(problems: list[str]) -> None:
    """Raise all the problems at once, if there are any."""
    if problems:
        raise InputError(_joined(problems))


@contextlib.contextmanager
def problems_at(place: KeyPath) -> Iterator[None]:
    """Makes the errors of a file problems of the study's key that names it."""
    try:
        yield
    except InputError as error:
        raise InvalidStudy([(place, line) for line in str(error).splitlines()]) from None


_held: contextvars.ContextVar[list[str]] = contextvars.ContextVar("held warnings")


@contextlib.contextmanager
def held_warnings() -> Iterator[list[str]]:
    """Lists what `warn` is given, in place of warning. Unlike `warnings.catch_warnings`, it leaves other threads be."""
    token = _held.set(messages := [])
    try:
        yield messages
    finally:
        _held.reset(token)


def warn(message: str) -> None:
    if (held := _held.get(None)) is None:
        warnings.warn(message, ScantlingWarning, stacklevel=3)
    elif message not in held:
        held.append(message)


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
