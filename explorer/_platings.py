"""The plating of every run of a section, for a batch of designs: its properties and its load-shortening curves."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..models._compile import Floats, fill_rows, over_rows
from ..models._hull._collapse_methods import COLLAPSE_METHODS, DEFAULT_COLLAPSE_METHOD, CollapseMethod
from ..models._hull._curve_table import TABLE_SHAPE, Plating
from ..models._hull._elements import Runs, run_section
from ..models._hull._layout import Run, bay_count
from ..models._hull._tension import PulledPlating, material_curves, tension_curves
from ..models._materials import is_heat_treated, is_steel
from ..models._multi_mode import CALIBRATED_RANGE
from ..models._panel import FLAT, SHAPES, Panel
from ..models._panel_properties import panel_properties
from ..models._strength import RangeQuery, range_check
from ..models._strength_methods import STRENGTH_METHODS
from ._columns import Columns, Rows, chosen, distinct_rows, row_count
from ._panel_evaluator import panel_record
from ._plugin_calls import custom_strength
from ._study import Study


class RunKind(NamedTuple):
    """Runs of one panel and one length, which share their curves. Arrays have a row for each distinct design of it."""

    row_of_design: Rows
    panel: Any  # a Panel of arrays, whose spacing is the width of a bay
    bays: Floats
    buildable: NDArray[np.bool_]
    in_range: NDArray[np.bool_]
    plate_utilization: Floats
    stiffener_utilization: Floats
    stiffener_area: Floats  # mm², as built
    load_per_width: Floats  # N/mm in compression, by the panel's strength method; a bare plate's as if it squashed
    plating: Any  # a Plating of arrays
    material_codes: tuple[Floats, Floats]

    def stiffener_count(self, end_stiffener: bool) -> Floats:
        return self.bays - 1 + (end_stiffener & (self.bays > 1))

    def masses(self, length: float, end_stiffener: bool) -> tuple[Floats, Floats]:
        """Of the plating and of the framing, in kg/m."""
        panel = self.panel
        stiffeners = 1e-6 * panel.stiffener_material.density * self.stiffener_count(end_stiffener) * self.stiffener_area
        plating = 1e-6 * panel.plate_material.density * length * panel.plate_thickness
        return np.broadcast_to(plating, len(self.bays)), stiffeners + panel.frame_mass * length / panel.span


def as_arrays(runs: list[Run], weights: list[int], turn: complex = 1) -> Runs:
    """For the compiled code, turned about the origin."""
    starts, ends = (turn * np.array([getattr(run, end) for run in runs], dtype=complex) for end in ("start", "end"))
    flags = (np.array([getattr(run, flag) for run in runs]) for flag in ("hard_start", "hard_end", "end_stiffener"))
    return Runs(starts, ends, np.array(weights, dtype=np.float64), *flags)


class Platings:
    def __init__(self, study: Study) -> None:
        self._study = study
        self._tension = material_curves(study.materials.values())

    def __call__(self, runs: list[Run], columns: Columns) -> tuple[list[RunKind], Floats, Floats, NDArray[np.int64]]:
        """The kind of each run; all kinds' sections and tables end to end; and rows[design, run] into those."""
        method = COLLAPSE_METHODS[chosen(self._study, "collapse_method", columns)]
        keys = [(run.panel, round(run.length, 6)) for run in runs]
        kinds = {key: run_kind(self._study, *key, columns, method) for key in dict.fromkeys(keys)}
        first_rows = dict(zip(kinds, np.cumsum([0, *(len(kind.bays) for kind in kinds.values())]), strict=False))
        rows = np.empty((row_count(columns), len(runs)), np.int64)
        for number, key in enumerate(keys):
            rows[:, number] = first_rows[key] + kinds[key].row_of_design
        sections, tables = map(
            np.concatenate, zip(*(self._curves(kind, method) for kind in kinds.values()), strict=True)
        )
        return [kinds[key] for key in keys], sections, tables, rows

    def _curves(self, kind: RunKind, method: CollapseMethod) -> tuple[Floats, Floats]:
        tables = np.ones((len(kind.bays), *TABLE_SHAPE))
        fill_rows(method.curves, kind.plating, tables)
        fill_rows(tension_curves, PulledPlating(kind.plating, *kind.material_codes), tables, self._tension)  # pyright: ignore
        sections = np.column_stack(over_rows(run_section, kind.plating))
        # The designs that cannot be built still pass through the solver, on harmless numbers.
        tables[~kind.buildable], sections[~kind.buildable] = 1.0, 1.0
        return sections, tables


def run_kind(
    study: Study,
    name: str,
    length: float,
    columns: Columns,
    method: CollapseMethod = COLLAPSE_METHODS[DEFAULT_COLLAPSE_METHOD],
) -> RunKind:
    names = study.panels[name]
    own, row_of_design = distinct_rows({key: columns[source] for key, source in names.items()})
    count = row_count(own)
    bays = bay_count(length, own.get("spacing", length))
    bays = np.broadcast_to(np.where(own["stiffener_shape"] < len(SHAPES), bays, 1.0), count)
    own = _with_stand_in(own, bays == 1) | {"spacing": length / bays}
    panel = panel_record(study, own)

    properties = over_rows(panel_properties, panel)
    buildable = np.where(bays > 1, properties.buildable == 1, own["plate_thickness"] > own["corrosion"])
    if method.limits is None:
        way = chosen(study, names["strength_method"], columns)
        strength: Any = (
            over_rows(STRENGTH_METHODS[way].formula, panel)
            if way in STRENGTH_METHODS
            else custom_strength(study, way, name, own)
        )
        stress, in_range = (
            strength.stress * properties.built_thickness / properties.corroded_thickness,
            strength.in_range,
        )
    else:
        stress, in_range = np.ones(count), over_rows(range_check, RangeQuery(panel, method.limits)).in_range
    in_range = np.where(bays > 1, in_range == 1, _bare_plate_in_range(panel))
    if method.steel_only:
        in_range &= is_steel(panel.plate_material.elastic_modulus)
    if method.one_alloy:
        in_range &= is_heat_treated(panel.plate_material) == is_heat_treated(panel.stiffener_material)

    squashed = panel.plate_material.compressive_proof_stress * (panel.plate_thickness - panel.corrosion)
    return RunKind(
        row_of_design,
        panel,
        bays,
        buildable,
        in_range,
        properties.plate_utilization,
        np.where(bays > 1, properties.stiffener_utilization, 0.0),
        np.where(bays > 1, (properties.built_thickness - own["plate_thickness"]) * own["spacing"], 0.0),
        np.where(bays > 1, stress * properties.corroded_thickness, squashed),
        Plating(panel, bays, np.where(buildable, stress, np.nan)),  # pyright: ignore
        (own["plate_material"], own["stiffener_material"]),
    )


def _with_stand_in(own: Columns, bare: NDArray[np.bool_]) -> dict[str, Floats]:
    """A bare plate gets a small flat bar that counts for nothing, so that every formula has a panel to work on."""
    thickness = own["plate_thickness"]
    stand_in = {
        "stiffener_shape": FLAT,
        "stiffener_height": thickness,
        "web_thickness": thickness,
        "flange_width": 0.0,
        "flange_thickness": 0.0,
        "stiffener_material": own["plate_material"],
    }
    return {**own, **{key: np.where(bare, value, own.get(key, value)) for key, value in stand_in.items()}}


def _bare_plate_in_range(panel: Panel) -> NDArray[np.bool_]:
    material = panel.plate_material
    thickness = np.maximum(panel.plate_thickness - panel.corrosion, 1e-9)
    ratio = np.minimum(panel.spacing, panel.span) / thickness
    return (
        ratio * np.sqrt(material.compressive_proof_stress / material.elastic_modulus)
        <= CALIBRATED_RANGE.plate_slenderness
    )
