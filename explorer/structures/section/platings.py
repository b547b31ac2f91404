"""The plating of a batch of section designs, each part of it taken as a lone panel."""

import functools
import operator
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ....models.array_types import Floats
from ....models.compiler import over_rows
from ....models.hull.curves.methods import BARE_PLATE_RANGE, COLLAPSE_METHODS
from ....models.hull.layout.framing import Check
from ....models.materials.library import is_heat_treated, is_steel
from ....models.panels.geometry import WELDED, widest_bay
from ....models.panels.properties import panel_properties, pressure_stresses
from ....models.panels.shapes import FLAT
from ....models.strength.methods import STRENGTH_METHODS
from ....models.strength.result import is_within
from ...study.batch import Batch, Results, Rows, chosen, distinct_rows, row_count, take
from ...study.study import Study
from ..method_fit import refuse_misfit
from ..panel_records import panel_columns, panel_record
from ..planks import dies, seams_per_stiffener
from ..plugin_calls import custom_strength
from ..wheels import under_wheel
from .framings import Framings


class PanelPlating:
    """The plating of one named panel. Arrays have a row for each distinct pair of its scantlings and a check."""

    def __init__(self, study: Study, name: str, inputs: Batch, checks: Any, method_name: str, way: str) -> None:
        """`checks` is a Check of arrays, `method_name` the collapse method, and `way` the panel's strength method."""
        method = COLLAPSE_METHODS[method_name]
        self.name, self.count = name, len(checks.spacing)
        self.stiffened, self.curvature, self.bay_pressure = checks.stiffened, checks.curvature, checks.pressure
        self.carried = checks.carried
        as_checked = {"spacing": checks.spacing, "pressure": np.maximum(inputs["pressure"], checks.pressure)}
        self.inputs = inputs = _with_stand_in(inputs, ~self.stiffened) | as_checked
        self.panel = panel = panel_record(study, inputs)
        refuse_misfit(study, way if method.limits is None else method_name, panel)
        self._study = study
        self.properties = properties = over_rows(panel_properties, panel)
        has_plate = inputs["plate_thickness"] > inputs["corrosion"]
        self.buildable = np.where(self.stiffened, properties.buildable == 1, has_plate)

        self.limits = method.limits or (STRENGTH_METHODS[way].limits if way in STRENGTH_METHODS else None)
        if method.limits:
            self.stress = np.ones(self.count)  # its curves do not use it
            in_range = over_rows(is_within, (panel, method.limits))
        else:
            strength: Any = (
                over_rows(STRENGTH_METHODS[way].formula, panel)
                if way in STRENGTH_METHODS
                else custom_strength(study, way, name, inputs)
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

    @functools.cached_property
    def wheel(self) -> Results:
        """A bare plate bears its wheel with the small bar of `_with_stand_in`, which is next to none."""
        if "wheel_load" not in self.inputs:
            return {"wheel_utilization": np.zeros(1), "wheel_check": np.zeros(1, np.uint8)}
        return under_wheel(self._study, self.panel, self.inputs)

    @functools.cached_property
    def die(self) -> Results:
        return dies(self.panel, self.inputs)

    @property
    def wheel_utilization(self) -> Floats:
        return self.wheel["wheel_utilization"]

    @property
    def die_utilization(self) -> Floats:
        return self.die["die_utilization"]

    @property
    def widest_bay(self) -> Floats:
        return over_rows(widest_bay, self.panel)

    @property
    def seams(self) -> Floats:
        """Between planks, for each stiffener."""
        return seams_per_stiffener(self.panel)

    @property
    def share_left(self) -> Floats:
        """The area after corrosion over the area as built."""
        of_plate = 1.0 - self.panel.corrosion / self.panel.plate_thickness
        return np.where(self.stiffened, self.properties.corroded_thickness / self.properties.built_thickness, of_plate)

    @property
    def plate_mass(self) -> Any:
        """The plate's mass, in kg/m for each mm of girth."""
        return 1e-6 * self.panel.plate_material.density * self.panel.plate_thickness

    @property
    def frame_mass(self) -> Any:
        """The mass that `frame_mass` gives the transverse frames, in kg/m for each mm of girth."""
        return self.panel.frame_mass / self.panel.span

    @property
    def stiffener_mass(self) -> Floats:
        """One stiffener's mass, in kg/m."""
        area = (self.properties.built_thickness - self.panel.plate_thickness) * self.panel.spacing
        return 1e-6 * self.panel.stiffener_material.density * area

    @property
    def load_per_width(self) -> Floats:
        """The collapse load in N/mm, by the panel's strength method. A bare plate gets its squash load."""
        panel = self.panel
        squashed = panel.plate_material.compressive_proof_stress * (panel.plate_thickness - panel.corrosion)
        return np.where(self.stiffened, self.stress * self.properties.corroded_thickness, squashed)


class Platings:
    """The platings of all a section's panels, with their rows numbered end to end."""

    def __init__(self, study: Study, framings: Framings, columns: Batch, method: str | None = None) -> None:
        self.framings, self._numbers = framings, {name: number for number, name in enumerate(study.panels)}
        method = method or chosen(study, "collapse_method", columns)
        self.method = COLLAPSE_METHODS[method]
        self.rows = np.zeros_like(framings.check_numbers)  # [design, slot]
        self.of_panels: list[PanelPlating] = []
        all_checks = [np.array(field) for field in zip(*framings.checks, strict=True)]
        for number, (name, keys) in enumerate(study.panels.items()):
            designs, slots = np.nonzero(framings.panel_numbers == number)
            if not len(designs):
                continue
            inputs, of_design = distinct_rows(
                {key: column for key, column in panel_columns(study, name, columns).items() if key != "spacing"}
            )
            variants = row_count(inputs)
            pairs = framings.check_numbers[designs, slots] * variants + (of_design[designs] if variants > 1 else 0)
            pairs, rows = np.unique(pairs, return_inverse=True)
            self.rows[designs, slots] = rows + sum(plating.count for plating in self.of_panels)
            inputs = {key: column if len(column) == 1 else column[pairs % variants] for key, column in inputs.items()}
            checks = Check._make(field[pairs // variants] for field in all_checks)
            way = chosen(study, keys["strength_method"], columns)
            self.of_panels.append(PanelPlating(study, name, inputs, checks, method, way))

    def of_rows(self, attribute: str) -> NDArray[Any]:
        """An attribute of `PanelPlating` for every row. Its name may be dotted."""
        value_of = operator.attrgetter(attribute)
        return np.concatenate([np.broadcast_to(value_of(plating), plating.count) for plating in self.of_panels])

    def of_slots(self, attribute: str) -> NDArray[Any]:
        """An attribute of `PanelPlating`, as [design, slot]."""
        return self.of_rows(attribute)[self.rows]

    def worst_of(self, kind: str) -> Results:
        """Each design's highest utilization of the `wheel` or the `die`, and the check that gives it."""
        shares, checks = (
            np.concatenate([np.broadcast_to(getattr(each, kind)[name], each.count) for each in self.of_panels])[
                self.rows
            ]
            for name in (f"{kind}_utilization", f"{kind}_check")
        )
        worst = np.arange(len(shares)), shares.argmax(axis=1)
        return {f"{kind}_utilization": shares[worst], f"{kind}_check": checks[worst]}

    def members_of(self, plating: PanelPlating) -> tuple[tuple[Rows, Rows], Rows, dict[str, Floats]]:
        """A panel's slots, as their designs and places; the row of each in its plating; and their inputs."""
        before = self.of_panels[: self.of_panels.index(plating)]
        designs, slots = np.nonzero(self.framings.panel_numbers == self._numbers[plating.name])
        rows = self.rows[designs, slots] - sum(other.count for other in before)
        return (designs, slots), rows, take(plating.inputs, rows)

    def masses(self) -> tuple[Floats, Floats]:
        """The masses of the plating and of the framing, each as [design, slot], in kg/m."""
        girths, stiffeners = self.framings.girths, self.framings.stiffeners
        framing = stiffeners * self.of_slots("stiffener_mass") + girths * self.of_slots("frame_mass")
        return girths * self.of_slots("plate_mass"), framing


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
