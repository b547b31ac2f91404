"""The local stage of a panel in a batch of sections: each piece of its plating, taken as a lone panel."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ....models.array_types import Floats
from ....models.compiler import fill_rows, over_rows
from ....models.hull.curves.methods import BARE_PLATE_RANGE, COLLAPSE_METHODS
from ....models.hull.curves.table import BETWEEN_SUPPORTS, COMPRESSION, NODES, TABLE_SHAPE, Plating
from ....models.hull.layout.framing import Check
from ....models.materials.library import is_heat_treated, is_steel
from ....models.panels.geometry import WELDED, Panel, widest_bay
from ....models.panels.properties import panel_properties, pressure_stresses
from ....models.panels.shapes import FLAT
from ....models.strength.methods import STRENGTH_METHODS
from ....models.strength.result import is_within
from ...study.batch import Batch, Results, Rows, chosen, distinct_rows, row_count, take
from ...study.study import Study
from ..bill import PRICES, Line, PartLines, panel_lines
from ..method_fit import refuse_misfit
from ..panel_records import panel_columns, panel_record
from ..planks import dies
from ..plugin_calls import custom_strength
from ..section.layouts import StiffenerLayouts
from ..wheels import under_wheel


class Slots(NamedTuple):
    """The members of one panel: a design has one for each slot that the panel has in it."""

    where: tuple[Rows, Rows]  # the design and the slot of each
    rows: Rows  # of its `PanelResult`
    inputs: Batch
    panel: Panel


def analyse_panel(study: Study, path: str, columns: Batch, layouts: StiffenerLayouts) -> "PanelResult | None":
    """None if the layouts have none of its plating. Designs that agree in this panel share the work."""
    designs, slots = np.nonzero(layouts.panel_numbers == list(study.panels).index(path))
    if not len(designs):
        return None
    given = {key: column for key, column in panel_columns(study, path, columns).items() if key != "spacing"}
    inputs, of_design = distinct_rows(given)
    variants = row_count(inputs)
    pairs = layouts.check_numbers[designs, slots] * variants + (of_design[designs] if variants > 1 else 0)
    pairs, rows = np.unique(pairs, return_inverse=True)
    checks = Check._make(field[pairs // variants] for field in layouts.check_columns)
    return PanelResult(study, path, columns, take(inputs, pairs % variants), checks, (designs, slots), rows)


class PanelResult:
    """Arrays have a row for each distinct pair of the panel's scantlings and a check."""

    def __init__(
        self, study: Study, path: str, columns: Batch, inputs: Batch, checks: Any, where: tuple[Rows, Rows], rows: Rows
    ) -> None:
        """`checks` is a `Check` of arrays. `where` has the design and the slot of each member, and `rows` its row."""
        method_name = chosen(study, "collapse_method", columns)
        method, way = COLLAPSE_METHODS[method_name], chosen(study, study.panels[path]["strength_method"], columns)
        self.path, self.count = path, len(checks.spacing)
        self.stiffened, self.curvature, self.bay_pressure = checks.stiffened, checks.curvature, checks.pressure
        self.carried = checks.carried
        as_checked = {"spacing": checks.spacing, "pressure": np.maximum(inputs["pressure"], checks.pressure)}
        self.inputs = inputs = _with_stand_in(inputs, ~self.stiffened) | as_checked
        self.panel = panel = panel_record(study, inputs)
        of_members = take(inputs, rows) | take({key: columns[key] for key in PRICES if key in columns}, where[0])
        self.members = Slots(where, rows, of_members, panel_record(study, of_members))
        refuse_misfit(study, way if method.limits is None else method_name, panel)
        self._study = study
        self.properties = properties = over_rows(panel_properties, panel)
        has_plate = inputs["plate_thickness"] > inputs["corrosion"]
        self.buildable = np.where(self.stiffened, properties.buildable == 1, has_plate)

        self.limits = method.limits or (STRENGTH_METHODS[way].limits if way in STRENGTH_METHODS else None)
        self.curves = None  # a collapse method's own, in compression
        if method.limits:
            self.curves = np.ones((self.count, *TABLE_SHAPE))
            unused_strength = np.where(self.buildable, 1.0, np.nan)
            fill_rows(method.curves, Plating._make((panel, self.stiffened, unused_strength)), self.curves)
            self.stress = peak_stresses(self.curves)
            in_range = over_rows(is_within, (panel, method.limits))
        else:
            strength: Any = (
                over_rows(STRENGTH_METHODS[way].formula, panel)
                if way in STRENGTH_METHODS
                else custom_strength(study, way, path, inputs)
            )
            self.stress = strength.stress * properties.built_thickness / properties.corroded_thickness
            in_range = strength.in_range
        if not self.stiffened.all():
            bare_in_range = over_rows(is_within, (self.bare_plate, BARE_PLATE_RANGE))
            in_range = np.where(self.stiffened, in_range, bare_in_range)
        plate, stiffener = panel.plate_material, panel.stiffener_material
        self.needs_steel = method.steel_only & ~np.asarray(is_steel(plate.elastic_modulus))
        self.needs_one_alloy = method.one_alloy & np.asarray(is_heat_treated(plate) != is_heat_treated(stiffener))
        self.in_range = (in_range == 1) & ~self.needs_steel & ~self.needs_one_alloy

    def bill(self, layouts: StiffenerLayouts) -> PartLines:
        where = self.members.where
        return PartLines(self.lines(layouts.girths[where], layouts.stiffeners[where]), where[0])

    def lines(self, girths: Any, stiffeners: Any) -> list[Line]:
        """For its members, each with a girth in mm and a count of stiffeners."""
        members = self.members
        area = self.properties.stiffener_area[members.rows]
        return list(
            panel_lines(self._study.stock, self.path, members.inputs, members.panel, 1e-3 * girths, stiffeners, area)
        )

    @property
    def outputs(self) -> Results:
        """A section gives only the worst over its panels."""
        return {}

    @property
    def bare_plate(self) -> Any:
        """The panel with its shorter side as the spacing, since that sets an unstiffened plate's slenderness."""
        return self.panel._replace(spacing=np.minimum(self.panel.spacing, self.panel.span))

    @property
    def plate_utilization(self) -> Floats:
        return self.properties.plate_utilization

    @property
    def stiffener_utilization(self) -> Floats:
        return np.where(self.stiffened, self.carried * self.properties.stiffener_utilization, 0.0)

    @property
    def plate_stress(self) -> Floats:
        return over_rows(pressure_stresses, self.panel).plate

    @property
    def stiffener_stress(self) -> Floats:
        return np.where(self.stiffened, self.carried * over_rows(pressure_stresses, self.panel).stiffener, 0.0)

    def wheel(self) -> Results:
        """A bare plate bears its wheel with the small bar of `_with_stand_in`, which is next to none."""
        if "wheel_load" not in self.inputs:
            return {"wheel_utilization": np.zeros(1), "wheel_check": np.zeros(1, np.uint8)}
        return under_wheel(self._study, self.panel, self.inputs)

    def die(self) -> Results:
        return dies(self.panel, self.inputs)

    @property
    def widest_bay(self) -> Floats:
        return over_rows(widest_bay, self.panel)

    @property
    def share_left(self) -> Floats:
        """The area after corrosion over the area as built."""
        of_plate = 1.0 - self.panel.corrosion / self.panel.plate_thickness
        return np.where(self.stiffened, self.properties.corroded_thickness / self.properties.built_thickness, of_plate)

    @property
    def collapse_load(self) -> Floats:
        """The collapse load in N/mm. A bare plate gets its squash load."""
        panel = self.panel
        squashed = panel.plate_material.compressive_proof_stress * (panel.plate_thickness - panel.corrosion)
        return np.where(self.stiffened, self.stress * self.properties.corroded_thickness, squashed)


def peak_stresses(curves: Floats) -> Floats:
    """The peak of each row's curve in compression, on its area after corrosion."""
    return curves[:, BETWEEN_SUPPORTS, COMPRESSION, :NODES].max(axis=1)


def _with_stand_in(inputs: Batch, bare: NDArray[np.bool_]) -> dict[str, Floats]:
    """Give each bare plate a small dummy flat bar, so that the formulas for stiffened panels can run on it."""
    thickness = inputs["plate_thickness"]
    stand_in = {
        "stiffener_shape": FLAT,
        "stiffener_height": thickness,
        "web_thickness": thickness,
        "flange_width": 0.0,
        "flange_thickness": 0.0,
        "foot_width": 0.0,
        "construction": WELDED,
        "stiffener_material": inputs["plate_material"],
    }
    return {**inputs, **{key: np.where(bare, value, inputs.get(key, value)) for key, value in stand_in.items()}}
