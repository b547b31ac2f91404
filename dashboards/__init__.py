"""The dashboard and the report."""

import typing as _typing

from ..models import _lazy

if _typing.TYPE_CHECKING:
    from ._notebook import dashboard

__all__ = ["dashboard"]

__getattr__ = _lazy.on_first_use(__name__, {"dashboard": "._notebook"})
