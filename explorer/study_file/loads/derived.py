"""What a table of the study file gives when loads are worked out from it."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from ....models.array_types import Floats
from ....models.loads.long_term import LoadHistogram


@dataclass
class DerivedLoads:
    loads: dict[str, float]  # for [loads]
    record: dict[str, Any]  # all that they came from, as JSON
    figures: dict[str, tuple[float, str]] = field(default_factory=dict)  # found on the way, with their units
    warnings: list[str] = field(default_factory=list)
    histogram: LoadHistogram | None = None  # of the whole service life, for Miner's sum
    extreme_cov: float | None = None  # of the largest wave load, where the Weibull distribution does not give it


def rounded(value: float) -> float:
    """Round to six figures, so that another machine's arithmetic gives the same study."""
    return float(f"{value:.6g}")


def as_lists(columns: Mapping[str, Floats]) -> dict[str, list[float]]:
    return {name: list(map(rounded, column.tolist())) for name, column in columns.items()}
