"""Says which code worked out a result."""

import importlib.metadata
from pathlib import Path

from ..models.digest import source_digest

VERSION = importlib.metadata.version("scantling")
RESULTS_DIGEST = source_digest(*(Path(__file__).parent.parent / package for package in ("models", "explorer")))
"""A hash of the source of `models` and of `explorer`, since both bear on the results."""
