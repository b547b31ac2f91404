"""Looks things up in a study's tables before they are validated, when any level may be missing or of a wrong kind."""

from collections.abc import Mapping
from typing import Any


def value_at(tables: Any, *keys: str | int) -> Any:
    """None where there is none."""
    for key in keys:
        tables = tables.get(key) if isinstance(tables, Mapping) else None
    return tables


def table_at(tables: Any, *keys: str | int) -> dict[Any, Any]:
    """The table itself, so that it can be changed; or an empty one where there is none."""
    return table if isinstance(table := value_at(tables, *keys), dict) else {}
