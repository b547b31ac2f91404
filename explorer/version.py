"""Says which code worked out a result."""

import importlib.metadata
from pathlib import Path

from ..models.digest import source_digest

VERSION = importlib.metadata.version("scantling")
RESULTS_DIGEST = source_digest(*(Path(__file__).parent.parent / package for package in ("models", "explorer")))
"""The explorer is in it, since it puts the models' numbers together."""
