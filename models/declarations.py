"""How an input is declared, by Scantling or by a class rule: its name, unit, range, default and meaning."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple


class Shown(NamedTuple):
    unit: str
    factor: float = 1.0
    more_decimals: int = 0


@dataclass(frozen=True)
class Declaration:
    name: str
    label: str
    unit: str
    meaning: str
    path: str = field(default="", kw_only=True)  # of a part, if the input is that part's alone
    is_rare: bool = field(default=False, kw_only=True)  # so it is not shown while it has its default
    shown_as: Shown | None = field(default=None, kw_only=True, compare=False)

    @property
    def key(self) -> str:
        """Its name without the path of its part."""
        return self.name.removeprefix(f"{self.path}.")

    @property
    def shown(self) -> Shown:
        """The unit, factor and precision in which it is displayed."""
        return self.shown_as or Shown(self.unit)

    @property
    def title(self) -> str:
        return f"{self.label} ({self.shown.unit})" if self.unit else self.label


@dataclass(frozen=True)
class Number(Declaration):
    """A numeric input. Its limits are wide: they are there to catch a wrong unit, not to judge a design."""

    low: float
    high: float
    default: float | None = None
    design: bool = False
    may_be_zero: bool = False  # although `low` is above it
    likely_wrong_units: tuple[str, ...] = ()  # units in which a value outside the limits may have been meant
    optional: bool = False  # without a default, and absent from a study that does not give it


@dataclass(frozen=True)
class Choice(Declaration):
    """An input that is one of some names. Without a `default` it must be given, unless it is `optional`."""

    options: tuple[str, ...]
    default: str | None = None
    design: bool = False
    aliases: Mapping[str, str] = field(default_factory=dict, hash=False)
    optional: bool = False


Input = Number | Choice
