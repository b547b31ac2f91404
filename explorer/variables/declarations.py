"""The kinds of input, and how their values are held as numbers. A choice is its position among the options."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

from ...models.array_types import Floats
from ...models.declarations import Choice, Declaration, Input
from .paths import name_in

CUSTOM = "custom"
"""The value of `profile` or `plate` for a design that is given by its sizes, and not by a catalogue item."""

ALLOY = "stiffener_material"
"""The input that a profile also sets, if its catalogue gives its material."""


LIGHTEST = "lightest"
"""The value of `frame_profile` that leaves the frame to be found for each design."""


@dataclass(frozen=True)
class MaterialChoice(Choice):
    """A choice among the library's materials and those that the study defines."""


@dataclass(frozen=True)
class MethodChoice(Choice):
    """Its options are the built-in strength methods, and those of the study's plugins."""


@dataclass(frozen=True)
class FrameChoice(Choice):
    """A choice of `lightest` or one of the study's frames."""


@dataclass(frozen=True)
class StockChoice(Choice):
    """A choice of `custom` or a catalogue item. An item sets the inputs in `stands_for`."""

    stands_for: tuple[str, ...] = ()
    catalogue: str = ""
    items: Mapping[str, Mapping[str, Any]] = field(default_factory=dict, hash=False)

    def input_names(self) -> dict[str, str]:
        """The input name of each key that an item sets, with this input's panel as the prefix."""
        return {key: name_in(self.path, key) for key in self.stands_for}

    @property
    def alloy_input(self) -> str:
        return name_in(self.path, ALLOY)

    def alloys(self) -> dict[str, str]:
        """The material of each profile that gives one."""
        return {name: item[ALLOY] for name, item in self.items.items() if ALLOY in item}

    def set_by(self, item: str) -> dict[str, Any]:
        """The inputs that an item sets, with their values."""
        names = {**self.input_names(), ALLOY: self.alloy_input}
        return {names[key]: value for key, value in self.items.get(item, {}).items()}


Names = Mapping[str, Any]
"""What a study knows by name: `materials`, its own strength `methods`, and the items of each catalogue."""

Declared = TypeVar("Declared", bound=Declaration)


def of_part(path: str, declared: Declared) -> Declared:
    """The declaration of a section's input or output for one part alone, such as `deck.plate_thickness`."""
    return replace(declared, name=name_in(path, declared.name), label=f"{declared.label}, {path}", path=path)


def with_names(declared: Declared, names: Names) -> Declared:
    """The declaration with the options that depend on the study: its materials, plugins or catalogue items."""
    if isinstance(declared, MaterialChoice):
        return replace(declared, options=tuple(names["materials"]))
    if isinstance(declared, MethodChoice):
        return replace(declared, options=tuple(dict.fromkeys([*declared.options, *names.get("methods", ())])))
    if isinstance(declared, FrameChoice):
        return replace(declared, options=(LIGHTEST, *names["frame_profile"]))
    if isinstance(declared, StockChoice):
        items = names[declared.key]
        return replace(declared, options=(CUSTOM, *items), items=items)
    return declared


def encode(declared: Input, values: Iterable[Any]) -> Floats:
    if isinstance(declared, Choice):
        codes = {option: code for code, option in enumerate(declared.options)}
        values = [codes[value] for value in values]
    return np.array(values, dtype=np.float64)


def is_at_default(declared: Input, column: Floats) -> bool:
    return declared.default is not None and bool((column == encode(declared, [declared.default])).all())


def decode(declared: Declaration, column: NDArray[Any]) -> NDArray[Any]:
    names = declared.options if isinstance(declared, Choice) else getattr(declared, "flags", ())
    if names:
        return np.array(names, dtype=object)[column.astype(np.intp)]
    return column if column.dtype == bool else column.astype(np.float64)
