"""A user's own strength methods and outputs. A store records what they were, but never their code."""

import re
from collections.abc import Callable, Iterable, Mapping
from dataclasses import KW_ONLY, dataclass
from typing import Any

from ..errors import InputError, quote
from .plugin_digest import plugin_digest

Designs = Mapping[str, Any]


@dataclass(frozen=True)
class CustomStrength:
    """A `strength_method` of your own, for `load_study(plugins=...)`.

    `function(panels)` takes a mapping from each input of `[panel]` to an array, with a material's properties
    under keys like `plate_material.proof_stress`. It returns two arrays: the collapse load over the whole area as
    built (MPa), and whether each panel is within the method's range of validity.
    """

    name: str
    function: Callable[[Designs], tuple[Any, Any]]


@dataclass(frozen=True)
class CustomOutput:
    """A number of your own for each design, for `load_study(plugins=...)`. Objectives and constraints may name it.

    `function(designs)` takes a mapping from each input, material property and output to an array, and returns one.
    """

    name: str
    function: Callable[[Designs], Any]
    _: KW_ONLY
    unit: str = ""


Plugin = CustomStrength | CustomOutput


def describe_plugins(plugins: Iterable[Plugin]) -> dict[str, dict[str, str]]:
    """Each plugin's kind, digest and any unit, by name, for a study's document. Raises InputError for a bad one."""
    described = {}
    for plugin in plugins:
        if not isinstance(plugin, Plugin) or not callable(plugin.function):
            raise InputError(f"plugins: {quote(plugin)} is not a CustomStrength or a CustomOutput with a function")
        is_output = isinstance(plugin, CustomOutput)
        if (
            not re.fullmatch(r"[a-z][a-z0-9_]*" if is_output else r"[a-z][a-z0-9-]*", plugin.name)
            or plugin.name in described
        ):
            joiner = "_" if is_output else "-"
            raise InputError(
                f"plugins: {quote(plugin.name)} needs a name of its own, in small letters, digits and {joiner}"
            )
        kind = {"kind": "output", "unit": plugin.unit} if isinstance(plugin, CustomOutput) else {"kind": "strength"}
        described[plugin.name] = kind | {"digest": plugin_digest(plugin.function)}
    return described


def plugins_of_kind(document: Mapping[str, Any], kind: str) -> dict[str, dict[str, str]]:
    return {name: plugin for name, plugin in document.get("plugins", {}).items() if plugin["kind"] == kind}
