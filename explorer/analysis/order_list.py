"""What a yard orders for one design: plate, profiles and frames, and the metres of weld."""

import math
from collections.abc import Iterator
from numbers import Real
from typing import Any, NamedTuple

import pandas as pd

from ...models.panels.geometry import EXTRUDED, Panel, built_walls, stiffener_area
from ..display.prices import currency_of
from ..display.text_tables import TextTable
from ..display.us_units import in_units_of, shown_unit_of
from ..display.wording import describe_stiffener, format_value
from ..errors import InputError
from ..structures.panel_records import row_of, single_panel
from ..structures.planks import seam_price, seams_per_stiffener
from ..study.study import Study
from ..variables.declarations import ALLOY, CUSTOM, Shown
from ..variables.outputs import Output
from .surveyed_design import SurveyedDesign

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
_KINDS = ("plate", "plank", "profile", "frame", "weld")


class _Line(NamedTuple):
    kind: str
    item: str
    material: str
    thickness: float
    quantity: float
    mass: float
    cost: float
    panels: str


def order_list(study: Study, length: float = 1.0, breadth: float | None = None, **inputs: Any) -> pd.DataFrame:
    """What to order for `length` metres of one design. Inputs are settled as by `evaluate`.

    A lone panel is `breadth` metres wide, by default 1. Plate is listed by alloy and thickness, and profiles and
    frames by length. A metre of weld is a metre of stiffener or frame, on both its sides; plate seams are not counted.
    Extruded planks are listed by length, with their seams.
    """
    return orders_for(SurveyedDesign.at_its_worst(study, inputs, "mass"), length, breadth)


def orders_for(
    design: SurveyedDesign, length: float = 1.0, breadth: float | None = None, to_read: bool = False
) -> pd.DataFrame:
    """With `to_read`, the sizes in an item's name are in the units that the study is shown in."""
    for name, size in (("length", length), ("breadth", 1.0 if breadth is None else breadth)):
        if not (isinstance(size, Real) and 0 < size <= 1000):
            raise InputError(f"{name}: must be above 0 and at most 1,000 m, not {size}")
    if breadth is not None and design.platings:
        raise InputError(f"{design.study.source}: is a section, which has its own breadth; give only the length")
    lines = pd.DataFrame(
        [line for panel in design.study.panels for line in _of_panel(design, panel, to_read) if line.quantity]
    )
    totals = dict.fromkeys(("quantity", "mass", "cost"), "sum") | {
        "panels": lambda names: ", ".join(dict.fromkeys(names))
    }
    table = lines.groupby(["kind", "material", "thickness", "item"], dropna=False).agg(totals).reset_index()
    table[["quantity", "mass", "cost"]] *= length * (breadth or 1.0)
    table["unit"] = ["m²" if kind == "plate" else "m" for kind in table["kind"]]
    table = table.sort_values("kind", key=lambda kinds: kinds.map(_KINDS.index), kind="stable", ignore_index=True)
    return table.filter([column.name for column in ORDER_COLUMNS])


def _amounts(design: SurveyedDesign, panel: str, record: Panel) -> tuple[float, list[tuple[Panel, float]]]:
    """A panel's girth in m, and its count of stiffeners at each spacing as built. A lone panel is a metre wide."""
    if not (platings := design.platings):
        return 1.0, [(record, 1e3 / record.spacing)]
    plating = next(plating for plating in platings.of_panels if plating.name == panel)
    where, rows, _ = platings.members_of(plating)
    counts = zip(rows, platings.framings.stiffeners[where], strict=True)
    return 1e-3 * platings.framings.girths[where].sum(), [(row_of(plating.panel, row), n) for row, n in counts if n]


def _stiffener_mass(panel: Panel) -> float:
    """In kg/m."""
    return 1e-6 * panel.stiffener_material.density * stiffener_area(built_walls(panel))


def _of_panel(design: SurveyedDesign, panel: str, to_read: bool) -> Iterator[_Line]:
    """For one metre of length."""
    study, record = design.study, single_panel(design.study, panel, design.columns)
    keys = {key: design.row[name] for key, name in study.panels[panel].items() if name in design.row}
    size, weight = (shown_unit_of(study, unit) if to_read else Shown(unit) for unit in ("mm", "kg/m"))
    factor = size.factor
    girth, as_built = _amounts(design, panel, record)
    frames, weld_price = girth * 1e3 / record.span, design.columns["weld_price"].item()

    def metal(
        kind: str, item: str, material: str, quantity: float, mass_each: float, thickness: float = math.nan
    ) -> _Line:
        mass = quantity * mass_each
        return _Line(kind, item, material, thickness, quantity, mass, mass * study.materials[material].price, panel)

    def weld(item: str, metres: float, price: float = weld_price) -> _Line:
        return _Line("weld", item, "", math.nan, metres, 0.0, metres * price, panel)

    def figure(millimetres: float) -> str:
        return f"{millimetres:g}" if factor == 1 else f"{factor * millimetres:.4g}"

    thickness = record.plate_thickness
    plate = keys["plate"] if keys.get("plate", CUSTOM) != CUSTOM else f"PL{figure(thickness)}"
    of_plate = 1e-3 * record.plate_material.density * thickness
    if as_built and record.construction == EXTRUDED:
        for built, count in as_built:
            planks, width = count * built.spacing / built.plank_width, 1e-3 * built.plank_width
            each = width * (of_plate + 1e3 * _stiffener_mass(built) / built.spacing)
            item = f"{factor * built.plank_width:.4g} wide: {figure(thickness)}@{factor * built.spacing:.4g}"
            item += f" {describe_stiffener(keys, factor)}"
            yield metal("plank", item, keys[ALLOY], planks, each)
            yield weld("seams of planks", count * seams_per_stiffener(built).item(), seam_price(design.columns).item())
            girth -= planks * width
        yield metal("plate", plate, keys["plate_material"], girth * (abs(girth) > 1e-9), of_plate, thickness)
    else:
        yield metal("plate", plate, keys["plate_material"], girth, of_plate, thickness)
        for built, count in as_built:
            yield metal("profile", describe_stiffener(keys, factor), keys[ALLOY], count, _stiffener_mass(built))
            yield weld("stiffeners to plate", count)
    if frame := design.frames.get(panel):
        found = next(surveyed.survey.frames for surveyed in design.panels if surveyed.name == panel)
        yield metal("frame", *frame, frames, found.mass[0] if found else math.nan)
        yield weld("frames to plate", frames)
    elif record.frame_mass:
        material = keys[ALLOY] if as_built else keys["plate_material"]
        item = f"{weight.factor * record.frame_mass:g} {weight.unit}, not sized"
        yield metal("frame", item, material, frames, record.frame_mass)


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
