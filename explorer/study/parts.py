"""The parts of a study's structure. They make a tree, by their paths."""

from collections.abc import Mapping
from typing import NamedTuple

PANELS = "panels"


class Part(NamedTuple):
    kind: str  # the table of the study file that has such parts
    inputs: Mapping[str, str]  # for each of its keys, the study's input: its own, or one that it shares
