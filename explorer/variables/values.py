"""Reads the value of one input, as a person writes it. Raises ValueError with the cause and the remedy."""

import datetime
import math
import re
import unicodedata
from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from numbers import Real
from typing import Any

from ...models.declarations import Choice, Input, Number
from ...models.materials.library import LIBRARY, USUAL_TEMPERS
from ..errors import quote, suggest
from .declarations import MaterialChoice
from .units import conversion_factor, convert

LONGEST_AXIS = 100_000
_QUANTITY = re.compile(
    r"([-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?|[-+]?(?:inf|nan)\b)\s*([^-\d\s,.].*)?", re.IGNORECASE
)
_FRACTION = re.compile(r"(?:(\d{1,6})[ -]+)?(\d{1,3})[/⁄]([1-9]\d{0,2})(?!\d)\s*(.*)")
_FEET_AND_INCHES = re.compile(r"(\d{1,6})\s*(?:['′’]|ft)[ -]*(\d.*)")


@dataclass(frozen=True)
class Setting:
    """What a study gives for one input: its values, or the two ends of a continuous range."""

    declared: Input
    values: tuple[Any, ...]
    continuous: bool = False

    @property
    def is_axis(self) -> bool:
        return len(self.values) > 1

    def as_written(self) -> Any:
        """The form in which a study file would give it."""
        if self.continuous:
            return {"from": self.values[0], "to": self.values[1]}
        return list(self.values) if self.is_axis else self.values[0]


def read_setting(declared: Input, given: Any) -> Setting:
    """Read one value, a list or a range."""
    if isinstance(given, Mapping):
        if isinstance(declared, Choice):
            raise ValueError("is a name or a list of names, not a range")
        return _read_range(declared, given)
    items = list(given) if isinstance(given, Iterable) and not isinstance(given, str) else [given]
    if not items:
        raise ValueError("the list is empty; give at least one value")
    _check_length(len(items))
    values = [read_value(declared, item) for item in items]
    value, times = Counter(values).most_common(1)[0]
    if times > 1:
        raise ValueError(f"{quote(value)} is listed twice; remove one")
    return Setting(declared, tuple(sorted(values) if isinstance(declared, Number) else values))


def read_value(declared: Input, given: Any) -> Any:
    return read_number(declared, given) if isinstance(declared, Number) else read_choice(declared, given)


def read_quantity(given: Any, unit: str, written_in: str = "") -> float:
    """A value in `unit`. A string may carry a unit; otherwise the value is in `written_in`, or else in `unit`.

    >>> read_quantity('1-1/2"', "mm"), read_quantity("3/16", "mm", written_in="in"), read_quantity("2' 6\\"", "mm")
    (38.1, 4.7625, 762.0)
    """
    if isinstance(given, Real) and not isinstance(given, bool):
        try:
            number, given_unit = float(given), written_in
        except OverflowError:
            raise ValueError("the number is too large") from None
    elif isinstance(given, datetime.date):
        raise ValueError(f"{given:%Y-%m-%d} is a date; if a spreadsheet made it from 3/16 or 1-2, type that as text")
    elif isinstance(given, str) and (parts := _FEET_AND_INCHES.fullmatch(given.strip()[:100])):
        return tidy(convert(float(parts[1]), "ft", unit) + read_quantity(parts[2], unit, "in"))
    else:
        number, given_unit = _number_and_unit(given, written_in)
    return tidy(convert(number, given_unit, unit)) if given_unit else number


def _number_and_unit(given: Any, written_in: str) -> tuple[float, str]:
    text = given.strip().replace("−", "-") if isinstance(given, str) else ""
    text = re.sub("[¼-¾⅛-⅞]", lambda glyph: " " + unicodedata.normalize("NFKC", glyph[0]), text).strip()
    if parts := _FRACTION.fullmatch(text):
        whole, numerator, denominator, unit = parts.groups()
        if not unit and written_in in ("", "mm"):
            raise ValueError(f"{quote(given)} is a fraction without a unit; if it is in inches, write {text} in")
        return float(whole or 0) + int(numerator) / int(denominator), unit or written_in
    if not (parts := _QUANTITY.fullmatch(text)):
        hint = "; use a point for decimals, and [brackets] for a list" if "," in str(given) else ""
        raise ValueError(f"{quote(given)} is not a number{hint}")
    return float(parts[1]), parts[2] or written_in


def tidy(value: float) -> float:
    """Round to 13 figures, so that 0.1 + 0.2 can be looked up as 0.3."""
    return float(f"{value:.13g}")


def is_within_limits(declared: Number, value: Any) -> Any:
    """Whether a number, or each number of an array, is within the input's limits."""
    return ((declared.low <= value) & (value <= declared.high)) | (declared.may_be_zero & (value == 0))


def read_number(declared: Number, given: Any) -> float:
    value = read_quantity(given, declared.unit)
    if is_within_limits(declared, value):
        return value + 0.0  # never minus zero
    if math.isnan(value):
        raise ValueError("is NaN; give a number")
    unit = f" {declared.unit}" if declared.unit else ""
    limits = f"between {declared.low:g} and {declared.high:g}{unit}"
    if value <= 0 <= declared.low:
        zero = "zero or " if declared.may_be_zero or declared.low == 0 else ""
        raise ValueError(f"must be {zero}positive, not {value:g}; give a value {limits}")
    for slip in declared.likely_wrong_units:
        if is_within_limits(declared, meant := value * conversion_factor(slip, declared.unit)):
            raise ValueError(
                f'{value:g}{unit} is not {limits}; if you meant {value:g} {slip}, write {meant:g} or "{value:g} {slip}"'
            )
    raise ValueError(f"{value:g}{unit} is out of range; give a value {limits}")


def _squash(name: str, is_material: bool) -> str:
    letters = re.sub(r"[\W_]+", "", unicodedata.normalize("NFKC", name).casefold())
    return re.sub(r"^(enaw|aw|aa|al)(?=\d{4})", "", letters) if is_material else letters


def as_typed(alloy: str) -> str:
    """An alloy's number, which a spreadsheet may have saved as 6061.0 or 6.061E+03."""
    return re.sub(r"^(\d)[.,]?(\d{3})([.,]0+|0*[eE]\+?0?3)$", r"\1\2", alloy.strip())


def lacks_temper(alloy: str) -> bool:
    return bool(re.fullmatch(r"(?i)[a-z -]*\d{4}a?", as_typed(alloy)))


def read_choice(declared: Choice, given: Any) -> str:
    """The option that is meant, whatever its letter case, spaces and hyphens."""
    if isinstance(declared, MaterialChoice) and lacks_temper(str(given)):
        given = as_typed(str(given))
    if isinstance(given, bool) or not isinstance(given, str | int):
        raise ValueError(f"{quote(given)} is not a name; use one of: {', '.join(declared.options)}")
    given = str(given)
    if given in declared.options:
        return given
    is_material = isinstance(declared, MaterialChoice)
    squashed = _squash(given, is_material)
    matches = [option for option in declared.options if squashed and _squash(option, is_material) == squashed]
    if is_material and not matches:  # an alloy without its temper
        matches = [option for option in declared.options if option.casefold().startswith(f"{squashed}-")]
        matches = [option for option in matches if option in USUAL_TEMPERS or option not in LIBRARY]
    if len(matches) == 1:
        return matches[0]
    if squashed in declared.aliases:
        return declared.aliases[squashed]
    if is_material and (
        tempers := [name for name in declared.options if name[:4] == squashed[:4] and name[:4].isdigit()]
    ):
        remedy = f"define it under [materials], or use one of: {', '.join(tempers)}"
        raise ValueError(f"{quote(given)} is not known, and tempers differ widely in strength; {remedy}")
    raise ValueError(f"{quote(given)} is not known; {suggest(given, declared.options)}")


def _check_length(count: float) -> None:
    if count > LONGEST_AXIS:
        raise ValueError(
            f"has {count:,.0f} values, and an axis may have {LONGEST_AXIS:,}; "
            "use fewer, or give only from and to for a continuous search"
        )


def _read_range(declared: Number, given: Mapping[str, Any]) -> Setting:
    keys = ("from", "to", "step", "count")
    if unknown := [key for key in given if key not in keys]:
        raise ValueError(f"unknown key {quote(unknown[0])} in a range; {suggest(str(unknown[0]), keys)}")
    if not {"from", "to"} <= given.keys() or {"step", "count"} <= given.keys():
        raise ValueError("a range is { from, to }, { from, to, step } or { from, to, count }")
    low, high = read_number(declared, given["from"]), read_number(declared, given["to"])
    if high < low:
        raise ValueError(f"the range runs backwards, from {low:g} to {high:g}; swap them")
    if len(given) == 2:
        if low == high:
            return Setting(declared, (low,))
        if not declared.design:
            raise ValueError("is a condition, which a search may not choose; add a step or a count")
        if low < declared.low:
            raise ValueError(f"a continuous range starts at {declared.low:g} or more")
        return Setting(declared, (low, high), continuous=True)
    count = _count_by_step(declared, low, high, given["step"]) if "step" in given else given["count"]
    if isinstance(count, bool) or not isinstance(count, int) or count < 1 or (count == 1) != (low == high):
        raise ValueError(f"count must be a whole number that takes in both ends, not {quote(count)}")
    _check_length(min(count, 1e30))
    return read_setting(declared, [tidy(low + (high - low) * i / max(count - 1, 1)) for i in range(count)])


def _count_by_step(declared: Number, low: float, high: float, given: Any) -> int:
    step = read_quantity(given, declared.unit)
    if not 0 < step < math.inf:
        raise ValueError(f"step must be positive, not {step:g}")
    steps = (high - low) / step
    _check_length(steps + 1)
    if abs(steps - round(steps)) > 1e-6:
        last = low + math.floor(steps) * step
        raise ValueError(
            f"steps of {step:g} from {low:g} miss {high:g}; end at {last:g} or {last + step:g}, or use count"
        )
    return round(steps) + 1
