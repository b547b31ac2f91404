"""Works out which key a column's heading stands for, and in which unit."""

import re
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from ..errors import InputError, quote

_HEADING = re.compile(r"(?:[#%]\s*(?=[^\W\d]))?(.*?)\s*(?:[(\[]([^()\[\]]*)[)\]])?", re.DOTALL)


class Column(NamedTuple):
    position: int
    heading: str
    unit: str = ""


def split_header(header: str) -> tuple[str, str]:
    """The key that a heading stands for, and its unit if it has one.

    >>> split_header(" Plate Thickness (in) ")
    ('plate_thickness', 'in')
    """
    match = _HEADING.fullmatch(header.strip()[:200].translate(str.maketrans("（）［］", "()[]")))
    assert match
    unit = (match[2] or "").strip()
    return re.sub(r"[\s-]+", "_", match[1].casefold()), "" if unit == "-" else unit


def split_bare_unit(heading: str) -> tuple[str, str]:
    """A heading, and a unit that follows it without brackets, if one does.

    >>> split_bare_unit("load_MN/m"), split_bare_unit("gauge 2")
    (('load', 'MN/m'), ('gauge 2', ''))
    """
    parts = re.fullmatch(r"(.+?)[\s_,/]+([^\s_,]+)", heading.strip()[:200])
    is_unit = parts and (parts[2].casefold() in BARE_UNITS or re.search(r"[a-zA-Z][/·*][a-z]", parts[2]))
    return (parts[1], parts[2]) if parts and is_unit else (heading, "")


def _letters(heading: str) -> str:
    return re.sub(r"[\W_]+", "", split_header(heading)[0]) or heading.strip()


class Headings:
    """Matches a table's headings to keys. `usual` lists the headings of each key, the likeliest first.

    `mapped` holds the headings that a study states, which take precedence. An empty one leaves its key unread.
    """

    def __init__(self, usual: Mapping[str, Sequence[str]], mapped: Mapping[str, str] | None = None) -> None:
        self.mapped = dict(mapped or {})
        self._ranks = {
            _letters(heading): (key, rank)
            for key, headings in usual.items()
            if key not in self.mapped
            for rank, heading in enumerate([key, *headings])
        } | {_letters(heading): (key, 0) for key, heading in self.mapped.items() if heading}

    def __call__(self, heading: str) -> str | None:
        return found[0] if (found := self.key_of(heading)) else None

    def key_of(self, heading: str) -> tuple[str, int, str] | None:
        """A heading's key, its rank among that key's headings, and its unit; None if it is unknown.

        >>> Headings({"time": ["t"]}).key_of("t_ms")
        ('time', 1, 'ms')
        """
        if found := self._ranks.get(_letters(heading)):
            return *found, split_header(heading)[1] or split_header(self.mapped.get(found[0], ""))[1]
        stem, unit = split_bare_unit(heading)
        if unit and (found := self._ranks.get(_letters(stem))):
            return *found, unit
        return None

    def locate(self, headings: Sequence[str], source: str) -> dict[str, Column]:
        """The column of each key that the table has."""
        best: dict[str, tuple[int, Column]] = {}
        matches = [(position, match) for position, heading in enumerate(headings) if (match := self.key_of(heading))]
        for position, (key, rank, unit) in sorted(matches, key=lambda found: found[1][1]):
            if key in best and best[key][0] == rank:
                raise InputError(f"{source}: has two columns for {key}; remove or rename one")
            best.setdefault(key, (rank, Column(position, headings[position], unit)))
        for key, heading in self.mapped.items():
            if heading and key not in best:
                raise InputError(f"{source}: has no column headed {quote(heading)}; it has {listed(headings)}")
        return {key: column for key, (_, column) in best.items()}


def listed(headings: Sequence[str]) -> str:
    return ", ".join(map(quote, headings[:20])) + ", and others" * (len(headings) > 20)


BARE_UNITS = frozenset(
    {
        *("mm", "cm", "m", "in", "inch", "inches", "ft", "s", "sec", "ms", "min", "deg", "rad", "rad/s", "hz"),
        *("kn", "kt", "kts", "knot", "knots", "m/s", "km/h", "kpa", "mpa", "psi", "ksi", "bar", "n/mm2", "n/mm²"),
        *("kn/m", "n/mm", "n/m", "nm", "knm", "kn·m", "mnm", "kn/m/m", "nm/m", "knm/m", "mnm/m", "kn·m/m"),
        *("ue", "µε", "με", "um/m", "µm/m", "microstrain", "mv", "%"),
    }
)
"""In small letters. These are taken for units even without brackets: after a heading, or in a row of their own."""
