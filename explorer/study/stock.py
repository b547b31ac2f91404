"""What a study's designs may be built from."""

from collections.abc import Mapping
from dataclasses import dataclass

from ...models.materials.library import Material
from ..variables.declarations import Names


@dataclass(frozen=True)
class Stock:
    materials: Mapping[str, Material]
    names: Names  # with the items of each catalogue
    currency: str  # of the prices
    priced: frozenset[str]  # the materials whose price the user gave
