"""The bill of materials of a batch of designs. Every mass and cost is read from it.

A section's bill is for a metre of hull, and a lone panel's for a square metre.
"""

import functools
from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

import numpy as np

from ...models.array_types import Floats
from ...models.panels.geometry import EXTRUDED, Panel
from ..study.batch import Batch, Rows
from ..study.stock import Stock
from ..variables.declarations import ALLOY
from .class_check import SizedFrames
from .planks import seams_per_stiffener

PRICES = ("weld_price", "seam_price")


class Line(NamedTuple):
    """One item of one part. Each array has a value for each of the part's members, or one for them all."""

    path: str
    kind: str  # plate, plank, profile, frame, weld, or a kind of part's own
    item: str  # empty if it goes by its sizes
    quantity: Any  # m² of plate, and m of the others
    mass: Any  # kg
    cost: Any
    material: Any = None  # its code; None for a weld
    sizes: Batch | None = None  # by which an order list names it


class PartLines(NamedTuple):
    lines: list[Line]
    designs: Rows | None = None  # the design of each member, unless each design has one


class Bill(NamedTuple):
    parts: list[PartLines]
    design_count: int

    @property
    def lines(self) -> list[Line]:
        return [line for part in self.parts for line in part.lines]

    def of_part(self, path: str) -> "Bill":
        return self._replace(parts=[part for part in self.parts if part.lines[0].path == path])

    @property
    def mass(self) -> Floats:
        return self._total("mass")

    @property
    def cost(self) -> Floats:
        return self._total("cost")

    def _total(self, field: str) -> Floats:
        """Each design's sum is taken in one order, so that its rounding does not depend on the rest of the batch."""
        totals = []
        for lines, designs in self.parts:
            total = total_of(lines, field)
            totals.append(total if designs is None else np.bincount(designs, total, self.design_count))
        return functools.reduce(np.add, totals)


def total_of(lines: Iterable[Line], field: str) -> Floats:
    """The `mass` or the `cost` of some lines, for each member."""
    return functools.reduce(np.add, (getattr(line, field) for line in lines if field == "cost" or line.kind != "weld"))


def metal(
    stock: Stock, path: str, kind: str, material: Any, quantity: Any, size: Any, item: str = "", **sizes: Any
) -> Line:
    """`size` is the thickness of plate in m, or else the area of a cross-section in m²."""
    codes = material.astype(np.intp)
    density, price = np.array([(each.density, each.price) for each in stock.materials.values()]).T
    mass = quantity * (size * density.take(codes))
    return Line(path, kind, item, quantity, mass, mass * price.take(codes), codes, sizes)


def weld(path: str, item: str, length: Any, price: Any) -> Line:
    return Line(path, "weld", item, length, 0.0, length * price)


def panel_lines(
    stock: Stock, path: str, inputs: Batch, panel: Panel, girth: Any, stiffeners: Any, stiffener_area: Any
) -> Iterator[Line]:
    """For a girth of plating in m, with a count of stiffeners whose area is in mm². `inputs` has the `PRICES` too."""
    thickness, area, plate_girth = 1e-3 * panel.plate_thickness, 1e-6 * stiffener_area, girth
    if np.any(is_extruded := panel.construction == EXTRUDED):
        extruded, stiffeners = stiffeners * is_extruded, stiffeners * ~is_extruded
        width = np.where(is_extruded, panel.plank_width, panel.spacing)
        plank_area = (1e-3 * panel.spacing * thickness + area) * width / panel.spacing
        planks = extruded * panel.spacing / width
        yield metal(stock, path, "plank", inputs[ALLOY], planks, plank_area, width=width, spacing=panel.spacing)
        seam_price = inputs.get("seam_price", inputs["weld_price"])
        yield weld(path, "seams of planks", extruded * seams_per_stiffener(panel), seam_price)
        plate_girth = girth - 1e-3 * planks * width
    yield metal(stock, path, "plate", inputs["plate_material"], plate_girth, thickness)
    yield metal(stock, path, "profile", inputs[ALLOY], stiffeners, area)
    yield weld(path, "stiffeners to plate", stiffeners, inputs["weld_price"])
    if np.any(panel.frame_mass):
        area = panel.frame_mass / panel.stiffener_material.density
        yield metal(stock, path, "frame", inputs[ALLOY], 1e3 * girth / panel.span, area)


def frame_lines(stock: Stock, path: str, inputs: Batch, girth: Any, frames: SizedFrames) -> Iterator[Line]:
    """The frames that were sized for a girth of plating in m."""
    length = 1e3 * girth / inputs["span"]
    yield metal(stock, path, "frame", frames.material, length, 1e-6 * frames.area)
    yield weld(path, "frames to plate", length, inputs["weld_price"])
