"""What a yard orders for one design: plate, profiles and frames, and the metres of weld."""

import math
from collections.abc import Iterator
from numbers import Real
from typing import Any

import numpy as np
import pandas as pd

from ...models.declarations import Shown
from ..display.prices import currency_of
from ..display.text_tables import TextTable
from ..display.us_units import in_units_of, shown_unit_of
from ..display.wording import describe_stiffener, format_value
from ..errors import InputError
from ..structures.bill import Line
from ..study.study import Study
from ..variables.declarations import CUSTOM
from ..variables.outputs import Output
from .design_result import DesignResult

ORDER_COLUMNS = (
    Output("kind", "Kind", "", "plate, plank, profile, frame or weld"),
    Output("item", "Item", "", "Its name in the catalogue, or its sizes in mm"),
    Output("material", "Material", "", "Alloy and temper"),
    Output("thickness", "Thickness", "mm", "Of plate"),
    Output("quantity", "Quantity", "", "Net, with nothing for offcuts", 1),
    Output("unit", "Unit", "", "m² of plate; m of the others"),
    Output("mass", "Mass", "kg", "Adds up to the design's", 1),
    Output("cost", "Cost", "", "Adds up to the design's, in the currency of the prices", 0),
    Output("panels", "Panels", "", "Where it goes"),
)
_ORDER = {kind: place for place, kind in enumerate(("plate", "plank", "profile", "frame", "weld"))}
_AMOUNTS = ["quantity", "mass", "cost"]


def order_list(study: Study, length: float = 1.0, breadth: float | None = None, **inputs: Any) -> pd.DataFrame:
    """What to order for `length` metres of one design. Inputs are settled as by `evaluate`.

    A lone panel is `breadth` metres wide, by default 1. Plate is listed by alloy and thickness, and profiles and
    frames by length. A metre of weld is a metre of stiffener or frame, on both its sides; plate seams are not counted.
    Extruded planks are listed by length, with their seams.
    """
    return orders_for(DesignResult.at_its_worst(study, inputs, "mass"), length, breadth)


def orders_for(
    design: DesignResult, length: float = 1.0, breadth: float | None = None, to_read: bool = False
) -> pd.DataFrame:
    """With `to_read`, the sizes in an item's name are in the units that the study is shown in."""
    for name, size in (("length", length), ("breadth", 1.0 if breadth is None else breadth)):
        if not (isinstance(size, Real) and 0 < size <= 1000):
            raise InputError(f"{name}: must be above 0 and at most 1,000 m, not {size}")
    if breadth is not None and design.study.structure.has_named_panels:
        raise InputError(f"{design.study.source}: is a section, which has its own breadth; give only the length")
    design.refuse_if_invalid()
    rows = pd.DataFrame([row for line in design.analysis.bill.lines for row in _rows(design, line, to_read)])
    totals = dict.fromkeys(_AMOUNTS, "sum") | {"panels": lambda names: ", ".join(dict.fromkeys(names))}
    table = rows.groupby(["kind", "material", "thickness", "item"], dropna=False).agg(totals).reset_index()
    table = table.loc[table["quantity"].abs() > 1e-9]  # planks may leave no plate
    table[_AMOUNTS] *= length * (breadth or 1.0)
    table["unit"] = ["m²" if kind == "plate" else "m" for kind in table["kind"]]
    table = table.sort_values("kind", key=lambda kinds: kinds.map(_ORDER), kind="stable", ignore_index=True)
    return table.filter([column.name for column in ORDER_COLUMNS])


def _rows(design: DesignResult, line: Line, to_read: bool) -> Iterator[dict[str, Any]]:
    """One for each member that has some of the item."""
    keys, materials = design.keys(line.path), [*design.study.stock.materials, ""]
    columns = {name: getattr(line, name) for name in _AMOUNTS} | dict(line.sizes or {})
    columns["material"] = -1 if line.kind == "weld" else line.material
    for values in zip(*np.broadcast_arrays(*map(np.atleast_1d, columns.values())), strict=True):
        if (member := dict(zip(columns, values, strict=True)))["quantity"]:
            yield member | {
                "kind": line.kind,
                "item": line.item or _item(design, line, keys | member, to_read),
                "material": materials[member["material"]],
                "thickness": keys["plate_thickness"] if line.kind == "plate" else math.nan,
                "panels": line.path,
            }


def _item(design: DesignResult, line: Line, sizes: dict[str, Any], to_read: bool) -> str:
    """The name of a panel's plate, plank, profile or frame."""
    length, weight = (shown_unit_of(design.study, unit) if to_read else Shown(unit) for unit in ("mm", "kg/m"))
    factor = length.factor
    thickness = f"{sizes['plate_thickness']:g}" if factor == 1 else f"{factor * sizes['plate_thickness']:.4g}"
    match line.kind:
        case "plate":
            return sizes["plate"] if sizes.get("plate", CUSTOM) != CUSTOM else f"PL{thickness}"
        case "plank":
            plate = f"{factor * sizes['width']:.4g} wide: {thickness}@{factor * sizes['spacing']:.4g}"
            return f"{plate} {describe_stiffener(sizes, factor)}"
        case "profile":
            return describe_stiffener(sizes, factor)
    if line.path in design.frames:
        return design.frames[line.path][0]
    return f"{weight.factor * sizes['frame_mass']:g} {weight.unit}, not sized"


def order_rows(study: Study, orders: pd.DataFrame) -> TextTable:
    """An order list as text: a row for each item, and totals."""
    mass, cost = (in_units_of(study, column) for column in ORDER_COLUMNS if column.name in ("mass", "cost"))
    headings = ["kind", "item", "material", "quantity", "", f"mass ({mass.shown.unit})", f"cost ({currency_of(study)})"]
    rows = []
    for line in orders.to_dict("records"):
        quantity = in_units_of(study, Output("quantity", "", line["unit"], "", 1), {"m²": "ft²"})
        amounts = format_value(quantity, line["quantity"]), quantity.shown.unit
        prices = format_value(mass, line["mass"]) if line["mass"] else "", format_value(cost, line["cost"])
        rows.append([line["kind"], line["item"], line["material"], *amounts, *prices, line["panels"]])
    totals = format_value(mass, orders["mass"].sum()), format_value(cost, orders["cost"].sum())
    headings.append("panels" * study.structure.has_named_panels)
    return TextTable([headings], [*rows, ["in all", *[""] * 4, *totals, ""]], (0, 1, 2, 4, 7))
