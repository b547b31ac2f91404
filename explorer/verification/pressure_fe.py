"""Panel designs against nonlinear finite elements, to failure under pressure."""

import math
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from ...models.array_types import Floats
from ...models.fe.under_pressure import DISHING, Failure, PressureInput, failure_of, pressure_input
from ...models.panels.geometry import Panel
from ...models.strength.under_pressure import PRESSURE_MODES, PressedPanel, pressure_reserve
from ..analysis.design_details import in_governing_case
from ..evaluation.designs import one_design
from ..structures.panel.evaluator import companion_load
from ..study.study import Study
from .calculix import solve_under_pressure
from .checking import Job, solver_job, write_decks
from .panel_fe import design_labels, designs_to_model


@dataclass
class PressureCheck:
    """One design's check. Plate and stiffener bear the same pressure, with the companion load in their plane."""

    design: Any
    deck: PressureInput
    path: Path
    load: float  # kN/m
    predicted: float  # kPa
    mode: str
    rows: Floats = field(default_factory=lambda: np.empty((0, len(DISHING))))

    @property
    def failure(self) -> Failure:
        return failure_of(self.rows)

    @property
    def job(self) -> Job:
        return solver_job(solve_under_pressure, self.deck)

    def record(self, result: Floats) -> None:
        self.rows = result
        table = pd.DataFrame(result * [1, *self.deck.limits], columns=DISHING)
        table.to_csv(self.path.with_suffix(".csv"), index=False)


def predicted_failure(panel: Panel, load: float) -> tuple[float, str]:
    with np.errstate(all="ignore"):
        _, capacity, mode = pressure_reserve(PressedPanel(panel, 1.0, load, 1.0, 1.0))
    return float(capacity), PRESSURE_MODES[int(mode)]


def write_pressure_files(study: Study, designs: pd.DataFrame, folder: Path) -> list[PressureCheck]:
    checks = []
    for path, (_, design, extended, inputs) in designs_to_model(study, designs, folder):
        settled = one_design(extended, in_governing_case(extended, inputs))
        load = companion_load(settled.columns).item() if study.has_loads else 0.0
        predicted, mode = predicted_failure(settled.lone_panel, load)
        deck = pressure_input(settled.lone_panel, load, predicted)
        checks.append(PressureCheck(design, deck, path, load, predicted, mode))
    write_decks({check.path: check.deck.text for check in checks})
    return checks


def pressure_comparison(study: Study, checks: list[PressureCheck]) -> pd.DataFrame:
    return pd.DataFrame(
        {"deck": check.path.name, **design_labels(study, check.design), "load": check.load}
        | {"predicted": check.predicted, "mode": check.mode, "fe_pressure": found.pressure, "fe_state": found.state}
        | {"ratio": check.predicted / found.pressure if found.is_reached else math.nan}
        for check in checks
        for found in [check.failure]
    )
