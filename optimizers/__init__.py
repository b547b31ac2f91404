"""Searches for the front where there are too many designs to sweep."""

from .driver import optimize

__all__ = ["optimize"]
