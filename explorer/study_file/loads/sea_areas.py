"""The scatter tables that come with Scantling."""

import functools
import tomllib
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np

from ....models.loads.sea_states import joint_sea_states
from ...errors import quote, suggest
from .scatter_tables import SeaStates

_FILE = Path(__file__).with_suffix(".toml")


@functools.cache
def _catalogue() -> dict[str, Any]:
    return tomllib.loads(_FILE.read_text("utf-8"))


def is_sea_area(name: Any) -> bool:
    """Whether a name is meant as a built-in sea area, and not as a file."""
    return isinstance(name, str) and name.casefold().startswith(("dnv", "iacs")) and not Path(name).suffix


def sea_areas(names: Sequence[str]) -> tuple[SeaStates, str]:
    """The sea states of the named areas, with equal time in each, and their source. Raises ValueError if unknown."""
    areas, sources = zip(*map(_sea_area, names), strict=True)
    if len({area.period_kind for area in areas}) > 1:
        raise ValueError("these tables have different kinds of period; choose one of them")
    heights, periods, shares = np.hstack(
        [(area.heights, area.periods, area.shares / area.shares.sum()) for area in areas]
    )
    return SeaStates(heights, periods, shares, areas[0].period_kind), "; ".join(dict.fromkeys(sources))


def _sea_area(name: str) -> tuple[SeaStates, str]:
    tables, zones = _catalogue()["tables"], _catalogue()["zones"]
    if (key := name.casefold()) in zones["parameters"]:
        return SeaStates(*joint_sea_states(*zones["parameters"][key]), "zero-crossing"), zones["source"]
    if key not in tables:
        raise ValueError(f"{quote(name)} is not a sea area; {suggest(name, [*tables, 'dnv-1', 'dnv-104'])}")
    cells = [
        (row["height"], row["first_period"] + step, share)
        for row in tables[key]["rows"]
        for step, share in enumerate(row["shares"])
    ]
    heights, periods, shares = np.array(cells).T
    return SeaStates(heights, periods, shares, tables[key]["period"]), tables[key]["source"]
