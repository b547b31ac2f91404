"""Searches for the front where there are too many designs to sweep."""

from .driver import optimize

__all__ = ["optimize"]


def __dir__() -> list[str]:
    return __all__
