"""The dashboard and the report."""

import typing as _typing

from ..models import lazy as _lazy

if _typing.TYPE_CHECKING:
    from .app.notebook import dashboard

__all__ = ["dashboard"]

__getattr__, __dir__ = _lazy.on_first_use(__name__, {"dashboard": ".app.notebook"})
