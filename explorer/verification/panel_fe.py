"""Panel designs against nonlinear finite elements."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from ...models.array_types import Floats
from ...models.fe.input_file import FeInput, solver_input
from ..analysis.design_details import in_governing_case, load_shortening
from ..errors import InputError
from ..evaluation.designs import evaluate_quietly, one_design
from ..study.study import Study
from .calculix import has_passed_its_peak, solve
from .checking import Chosen, Job, chosen_designs, solver_job, write_decks

_MOST_BAYS_IN_A_SPAN = 30


@dataclass
class Check:
    """One design's FE check. The prediction leaves out residual stress, as the FE model does."""

    design: Any
    deck: FeInput
    path: Path
    predicted: float
    our_curve: pd.DataFrame
    curve: pd.DataFrame | None = None

    @property
    def peak_passed(self) -> bool:
        return self.curve is not None and has_passed_its_peak(self.curve["stress"].to_numpy())

    @property
    def fe_strength(self) -> float:
        """The highest FE stress, in MPa. It is only a lower bound unless the peak was passed."""
        highest = math.nan if self.curve is None else float(self.curve["stress"].to_numpy().max(initial=0))
        return highest if highest > 1 else math.nan

    @property
    def job(self) -> Job:
        return solver_job(solve, self.deck)

    def record(self, result: Floats) -> None:
        ours = np.interp(result[:, 0], self.our_curve["strain"], self.our_curve["stress"], right=np.nan)
        self.curve = pd.DataFrame({"strain": result[:, 0], "stress": result[:, 1], "predicted_stress": ours})
        self.curve.to_csv(self.path.with_suffix(".csv"), index=False)


def designs_to_model(study: Study, designs: pd.DataFrame, folder: Path) -> Iterator[tuple[Path, Chosen]]:
    """Each design with its file. Raises InputError for one that cannot be modelled."""
    for chosen in chosen_designs(study, designs):
        if chosen.design["span"] > _MOST_BAYS_IN_A_SPAN * chosen.design["spacing"]:
            raise InputError(
                f"{study.source}: design {chosen.number} has a span of over {_MOST_BAYS_IN_A_SPAN} spacings"
            )
        yield folder / f"design-{chosen.number}.inp", chosen


def design_labels(study: Study, design: Any) -> Any:
    """What tells one design of a comparison from the others."""
    return design.filter(["id", *study.design_axes, *study.condition_axes, "status"])


def write_input_files(study: Study, designs: pd.DataFrame, folder: Path) -> list[Check]:
    checks = []
    for path, (_, design, extended, given) in designs_to_model(study, designs, folder):
        inputs: dict[str, Any] = in_governing_case(extended, given) | {"residual_stress": 0.0}
        settled = one_design(extended, inputs)
        predicted = evaluate_quietly(extended, **inputs)["ultimate_strength"].item()
        deck = solver_input(settled.lone_panel)
        checks.append(Check(design, deck, path, predicted, load_shortening(settled, predicted)))
    write_decks({check.path: check.deck.text for check in checks})
    return checks


def comparison(study: Study, checks: list[Check]) -> pd.DataFrame:
    return pd.DataFrame(
        {"deck": check.path.name, **design_labels(study, check.design)}
        | {
            "ultimate_strength": check.design["ultimate_strength"],
            "predicted": check.predicted,
            "fe_strength": check.fe_strength,
            "ratio": check.predicted / check.fe_strength,
            "peak_passed": check.peak_passed,
        }
        for check in checks
    )
