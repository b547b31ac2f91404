"""A user's own strength methods, outputs and class rules. A store records what they were, but never their code."""

import contextlib
import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import KW_ONLY, dataclass
from typing import Any

from ...models.class_rules.members import LOCATIONS, Place
from ...models.class_rules.registry import ALIASES, RULES
from ...models.class_rules.rule import ClassRule, Pressures, Scope
from ...models.codes.vessel import MissingParticular, Vessel
from ..errors import InputError, RunError, quote
from ..variables.inputs import MATERIAL_SET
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


Plugin = CustomStrength | CustomOutput | ClassRule


def code_of(plugin: Plugin) -> Any:
    """What a worker needs of a plugin, and what its digest is of."""
    return plugin if isinstance(plugin, ClassRule) else plugin.function


def describe_plugins(plugins: Iterable[Plugin]) -> dict[str, dict[str, Any]]:
    """What a study's document records of each plugin, by name. Raises InputError for a bad one."""
    described = {}
    for plugin in plugins:
        description, name = _describe(plugin), getattr(plugin, "name", "")
        joiner = "_" if isinstance(plugin, CustomOutput) else "-"
        if not re.fullmatch(f"[a-z][a-z0-9{joiner}]*", name) or name in described:
            raise InputError(f"plugins: {quote(name)} needs a name of its own, in small letters, digits and {joiner}")
        described[name] = description | {"digest": plugin_digest(code_of(plugin))}
    return described


def _describe(plugin: Any) -> dict[str, Any]:
    if isinstance(plugin, ClassRule):
        return _describe_rule(plugin)
    if not (isinstance(plugin, CustomStrength | CustomOutput) and callable(plugin.function)):
        kinds = "a CustomStrength or a CustomOutput with a function, or an instance of a ClassRule"
        raise InputError(f"plugins: {quote(plugin)} is not {kinds}")
    return {"kind": "output", "unit": plugin.unit} if isinstance(plugin, CustomOutput) else {"kind": "strength"}


def _describe_rule(rule: ClassRule) -> dict[str, Any]:
    name = type(rule).__name__
    if not getattr(rule, "title", ""):
        raise InputError(f"plugins: {name} needs a title, with the rule's edition")
    if unknown := set(rule.locations) - set(LOCATIONS):
        raise InputError(
            f"plugins: {name} has the location {quote(min(unknown))}; use those of: {', '.join(LOCATIONS)}"
        )
    if rule.material_set not in MATERIAL_SET.options:
        raise InputError(f"plugins: {name} needs a material_set from: {', '.join(MATERIAL_SET.options)}")
    if getattr(rule, "name", "") in RULES.keys() | ALIASES.keys():
        raise InputError(f"plugins: {rule.name} is a name that Scantling uses; choose another")
    return {"kind": "rule", "title": rule.title, "left_out": list(rule.left_out), "assumed": list(rule.assumed)}


def plugins_of_kind(document: Mapping[str, Any], kind: str) -> dict[str, dict[str, Any]]:
    return {name: plugin for name, plugin in document.get("plugins", {}).items() if plugin["kind"] == kind}


def with_built_in_rules(plugins: Iterable[Any]) -> dict[str, ClassRule]:
    return {**RULES, **{plugin.name: plugin for plugin in plugins if isinstance(plugin, ClassRule)}}


class AbsentRule(ClassRule):
    """Stands for a plugin's rule in a stored study, until the plugin is given."""

    locations = LOCATIONS

    def __init__(self, name: str, described: Mapping[str, Any]) -> None:
        self.name, self.title = name, described["title"]
        self.left_out, self.assumed = tuple(described["left_out"]), tuple(described["assumed"])

    def not_checked(self, scope: Scope) -> Iterator[str]:
        yield "whatever else its plugin leaves out, which --plugin would show"

    def pressures(self, vessel: Vessel, place: Place) -> Pressures:
        raise InputError(f"this needs the plugin {self.name}; give its file with --plugin")


@contextlib.contextmanager
def plugin_errors(rule: ClassRule) -> Iterator[None]:
    """Names a particular that the rule lacks, or the plugin in any error of its code."""
    try:
        yield
    except MissingParticular as missing:
        raise InputError(f"vessel.{missing.args[0]}: is missing, and {rule.title} needs it here; add it") from None
    except Exception as error:
        if rule.name in RULES or isinstance(error, InputError):
            raise
        raise RunError(f"the plugin {rule.name} failed: {type(error).__name__}: {error}") from error
