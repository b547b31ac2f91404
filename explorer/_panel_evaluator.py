"""Runs the models on a batch of panel designs."""

from typing import Any

import numpy as np

from ..models._buckling_checks import ACCEPT, LoadedPanel, StressCheck, buckling_check, stress_check
from ..models._compile import Floats, over_rows
from ..models._damage import buckled_plate_factor
from ..models._limit_states import most_likely_extreme
from ..models._materials import Material
from ..models._panel import Panel
from ..models._panel_properties import panel_properties
from ..models._stability import plate_buckling_stress
from ..models._strength import NO_MODE
from ..models._strength_methods import STRENGTH_METHODS
from ._columns import Columns, Results, chosen
from ._inputs import STIFFENER_KEYS
from ._outputs import EXTRAPOLATED, INVALID, OK
from ._safety import SAFETY_SWITCHES, Safety
from ._study import Study


def panel_record(study: Study, columns: Columns) -> Panel:
    """The panels as the models take them, with each material's properties in place of its code."""
    fields: dict[str, Any] = {name: columns[name] for name in Panel._fields}
    properties = np.array(list(study.materials.values())).T
    for name in ("plate_material", "stiffener_material"):
        fields[name] = Material(*properties.take(columns[name].astype(np.intp), axis=1))
    return Panel(**fields)


def panel_of(study: Study, panel: str, columns: Columns) -> Panel:
    """One of the study's panels. A bare plate's stiffener has no size."""
    own = {key: columns[name] for key, name in study.panels[panel].items()}
    return panel_record(study, dict.fromkeys(STIFFENER_KEYS, np.zeros(1)) | own)


def _fatigue_stress(panel: Panel, smeared_thickness: Floats, columns: Columns) -> Floats:
    """The Weibull scale of the nominal amplitude. Where buckling is accepted, the plate's edges take more."""
    scale, accepted = columns["wave_scale"] / smeared_thickness, columns["plate_buckling"] == ACCEPT
    if not accepted.any():
        return scale
    thickness = panel.plate_thickness - panel.corrosion
    critical = plate_buckling_stress(4.0, panel.plate_material.elastic_modulus, thickness, panel.spacing)
    factor = buckled_plate_factor(scale, columns["wave_shape"], critical - columns["still_water"] / smeared_thickness)
    return np.where(accepted, factor * scale, scale)


class PanelEvaluator:
    switches = ("strength_method", *SAFETY_SWITCHES)
    """Inputs that choose which code runs, and so have one value in a batch."""

    def __init__(self, study: Study, safety: Safety) -> None:
        self._study = study
        self._safety = safety

    def __call__(self, columns: Columns) -> Results:
        panel = panel_record(self._study, columns)
        properties = over_rows(panel_properties, panel)
        strength = over_rows(STRENGTH_METHODS[chosen(self._study, "strength_method", columns)].formula, panel)
        invalid = properties.buildable == 0
        if invalid.any():
            for column in (*properties, strength.stress):
                column[invalid] = np.nan
            strength.mode[invalid] = NO_MODE

        scale = _fatigue_stress(panel, properties.corroded_thickness, columns)
        beta_fatigue, life = self._safety.fatigue("fatigue", panel, scale, -columns["still_water"], columns)
        capacity = strength.stress * properties.built_thickness

        status = np.where(strength.in_range == 1, np.uint8(OK), np.uint8(EXTRAPOLATED))
        status[invalid] = INVALID
        return {
            "mass": properties.mass,
            "cost": properties.material_cost + properties.weld_length * columns["weld_price"],
            "ultimate_strength": strength.stress,
            "failure_mode": strength.mode.astype(np.uint8),
            "beta_ultimate": self._safety.ultimate_index("ultimate", capacity, columns),
            "beta_fatigue": beta_fatigue,
            "fatigue_life": life,
            "plate_utilization": properties.plate_utilization,
            "stiffener_utilization": properties.stiffener_utilization,
            "status": status,
        } | self._checks(panel, columns, invalid)

    def _checks(self, panel: Panel, columns: Columns, invalid: Any) -> Results:
        wave = most_likely_extreme(columns["wave_scale"], columns["wave_shape"], columns["wave_cycles"])
        others: list[Any] = [columns[name] for name in LoadedPanel._fields[2:]]
        loaded = LoadedPanel(panel, columns["still_water"] + wave + columns["slamming"], *others)  # pyright: ignore
        checks = over_rows(buckling_check, loaded)._asdict()
        if self._study.outputs.keys() & StressCheck._fields:
            checks |= over_rows(stress_check, loaded)._asdict()
        return {name: np.where(invalid, np.nan, values) for name, values in checks.items()} if invalid.any() else checks
