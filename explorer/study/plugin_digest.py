"""Hashes a plugin function, from its source and the values that it uses, to tell when it has changed."""

import functools
import hashlib
import inspect
from collections.abc import Mapping
from types import CodeType
from typing import Any

_DEEPEST = 12


def plugin_digest(function: Any) -> str:
    """A hash of a function's source, defaults and closure, and the constants and functions it names in its module.

    It does not cover other modules' code, or files that the function reads.
    """
    return _hashed(_describe(function, getattr(function, "__module__", None), ()))


def source_digest(function: Any) -> str | None:
    """A hash of a plain function's source alone, which is what older stores hold."""
    return _hashed(_source(function)) if inspect.isfunction(function) else None


def _hashed(text: str) -> str:
    return hashlib.sha256(text.encode()).hexdigest()[:16]


def _source(function: Any) -> str:
    code = getattr(inspect.unwrap(function), "__code__", None)
    return _source_of(code) if code else ""


@functools.cache
def _source_of(code: CodeType) -> str:
    """It is cached since a worker in this process replaces a class's methods by equal ones that have no source."""
    try:
        return inspect.getsource(code)
    except OSError:
        return repr((code.co_code, [value for value in code.co_consts if not inspect.iscode(value)]))


def _describe(value: Any, home: str | None, within: tuple[int, ...]) -> str:
    """A text that identifies a value, for hashing. It holds no memory address, so it is the same in every process."""

    def parts(*values: Any, module: str | None = home) -> str:
        return repr([_describe(part, module, (*within, id(value))) for part in values])

    if value is None or isinstance(value, str | bytes | int | float | complex):
        return repr(value)
    if id(value) in within or len(within) > _DEEPEST:
        return "…"
    if isinstance(value, functools.partial):
        return parts(value.func, value.args, value.keywords, module=getattr(value.func, "__module__", None))
    if inspect.ismethod(value):
        return parts(value.__self__, value.__func__)
    if inspect.isfunction(value) and (value.__module__ == home or value.__closure__):
        return _source(value) + parts(*_given_to(value, value.__module__ == home))
    if wrapped := getattr(value, "__wrapped__", None):  # by Numba, a cache or a decorator
        return parts(wrapped)
    if inspect.isclass(value) and value.__module__ == home:
        members = {name: member for name, member in vars(value).items() if name == "__call__" or name[:2] != "__"}
        return parts(members, *(base for base in value.__bases__ if base.__module__ == home))
    if isinstance(value, property):
        return parts(value.fget)
    is_ufunc = type(value).__name__ == "ufunc"
    if inspect.isroutine(value) or inspect.isclass(value) or inspect.ismodule(value) or is_ufunc:
        return getattr(value, "__name__", "")
    if isinstance(value, Mapping):
        return parts(*value.items())
    if isinstance(value, list | tuple):
        return parts(*value)
    if isinstance(value, set | frozenset):
        return repr(sorted(map(parts, value)))
    if hasattr(value, "__array__"):
        return _hashed(repr(value.__array__().tolist()))  # pyright: ignore
    slots = {name: getattr(value, name, None) for name in getattr(value, "__slots__", ())}
    return parts(type(value), getattr(value, "__dict__", slots))


def _given_to(function: Any, with_globals: bool) -> list[Any]:
    codes, names = [function.__code__], []
    for code in codes:
        codes += filter(inspect.iscode, code.co_consts)
        names += code.co_names
    named = {name: function.__globals__[name] for name in names if with_globals and name in function.__globals__}
    constants = [value for code in codes for value in code.co_consts if not inspect.iscode(value)]
    closed = [cell.cell_contents for cell in function.__closure__ or ()]
    return [names, constants, function.__defaults__, function.__kwdefaults__, closed, named]
