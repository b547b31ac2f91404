"""Section designs in sagging and hogging, against idealised units or finite elements."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import pandas as pd

from ...models.array_types import Floats
from ...models.fe.section_input import SectionInput, section_input
from ...models.hull.built_section import HOGGING, SAGGING, BuiltSection
from ...models.isum.collapse import CRUSHED, FELL, LEVELLED, PEAKS, STALLED, STILL_RISING, TORE, Collapse, bend
from ...models.panels.shapes import is_closed
from ..analysis import moment_curvature
from ..analysis.design_details import in_governing_case
from ..errors import InputError, warn
from ..evaluation.designs import evaluate_quietly, one_design
from ..files.export import write_table_file
from ..structures.section.built import built_section
from ..study.study import Study
from .calculix import has_passed_its_peak, solve_section
from .checking import Chosen, Job, chosen_designs, solver_job, write_decks, writing

DIRECTIONS = {"sagging": (SAGGING, moment_curvature.SAGGING), "hogging": (HOGGING, moment_curvature.HOGGING)}
ENDINGS = {
    FELL: "the moment fell",
    LEVELLED: "the moment levelled off",
    TORE: "the metal tore",
    STALLED: "the solver stopped before the moment fell",
    STILL_RISING: "the moment was still rising at the last curvature",
    CRUSHED: "the stiffeners gave way under the pressure alone",
}
_PER_METRE, _KNM = 1e3, 1e-6


@dataclass
class SectionCheck:
    """One design in one direction. Curves have `curvature` in 1/m and `moment` in kN·m."""

    chosen: Chosen
    direction: str
    path: Path  # of its curve, or of its input file
    predicted: float
    smith: pd.DataFrame
    section: BuiltSection
    curve: pd.DataFrame = field(default_factory=lambda: pd.DataFrame({"curvature": [], "moment": []}), kw_only=True)
    ending: str = field(default=STALLED, kw_only=True)

    @property
    def peak_passed(self) -> bool:
        return self.ending in PEAKS

    @property
    def highest(self) -> float:
        """Only a lower bound, unless the peak was passed."""
        return float(self.curve["moment"].to_numpy().max(initial=0))

    @property
    def moment(self) -> float:
        return self.highest if self.peak_passed else math.nan

    @property
    def peak_curvature(self) -> float:
        return float(self.curve["curvature"].to_numpy()[self.curve["moment"].to_numpy().argmax()])

    def _keep_curve(self, curvatures: Floats, moments: Floats) -> None:
        self.curve = pd.DataFrame({"curvature": _PER_METRE * curvatures, "moment": _KNM * moments})
        with writing(self.path.with_suffix(".csv")) as path:
            self.curve.to_csv(path, index=False)


@dataclass
class UnitsCheck(SectionCheck):
    failures: pd.DataFrame = field(default_factory=pd.DataFrame)  # of each bay and stiffener, in order
    bays: int = 0

    @property
    def order(self) -> pd.DataFrame:
        """The first failure of each kind in each panel, whether that is past the peak, and how many `units` fail so."""
        kinds = self.failures.groupby(["panel", "mode"], sort=False)
        first = kinds[["curvature", "moment"]].first().assign(units=kinds.size()).reset_index()
        return first.assign(is_late=first["curvature"] > self.peak_curvature)

    @property
    def job(self) -> Job:
        section, sense = self.section, DIRECTIONS[self.direction][0]
        return lambda progress: bend(section, sense, progress=progress)

    def record(self, result: Collapse) -> None:
        self.ending, self.bays = result.ending, result.bays
        self._keep_curve(result.driven, result.loads)
        rows = [(_PER_METRE * k, _KNM * m, panel, mode, at.real, at.imag) for k, m, mode, panel, at in result.failures]
        self.failures = pd.DataFrame(rows, columns=["curvature", "moment", "panel", "mode", "y", "z"])
        with writing(self.path.with_stem(f"{self.path.stem}-failures")) as path:
            write_table_file(self.failures, path, "Failures")


@dataclass
class ElementsCheck(SectionCheck):
    deck: SectionInput

    @property
    def job(self) -> Job:
        return solver_job(solve_section, self.deck)

    def record(self, result: Floats) -> None:
        curvatures, moments = result.T
        self.ending = FELL if has_passed_its_peak(moments) else STALLED
        self._keep_curve(curvatures, moments)


def _in_each_direction(chosen: Chosen, changes: dict[str, Any], folder: Path, suffix: str) -> Iterator[dict[str, Any]]:
    """The fields of `SectionCheck`."""
    study = chosen.study
    inputs = in_governing_case(study, chosen.inputs) | changes
    outputs, smith = evaluate_quietly(study, **inputs), moment_curvature.SectionResponse(study, inputs)
    section = built_section(*one_design(study, inputs))
    for direction, (_, angle) in DIRECTIONS.items():
        yield {
            "chosen": chosen,
            "direction": direction,
            "path": folder / f"design-{chosen.number}-{direction}{suffix}",
            "predicted": outputs[f"moment_{direction}"].item(),
            "smith": smith(angle).filter(["curvature", "moment"]),
            "section": section,
        }


def units_checks(study: Study, designs: pd.DataFrame, folder: Path) -> list[UnitsCheck]:
    checks = [
        UnitsCheck(**fields)
        for chosen in chosen_designs(study, designs)
        for fields in _in_each_direction(chosen, {}, folder, "-isum.csv")
    ]
    with writing(checks[0].path):  # so that a bad folder is found before the work
        return checks


def _deck(chosen: Chosen, section: BuiltSection, direction: str) -> SectionInput:
    source, panels = f"{chosen.study.source}: design {chosen.number}", section.panels.items()
    if closed := sorted({check.panel for check, panel in panels if is_closed(panel.stiffener_shape)}):
        raise InputError(
            f"{source} has closed stiffeners in {', '.join(closed)}, and a section's mesh takes only open ones; "
            "use --method isum, or --panel"
        )
    if len({panel.span for _, panel in panels}) > 1:
        raise InputError(f"{source} has panels of different spans, and a section's mesh has one; use --method isum")
    try:
        return section_input(section, DIRECTIONS[direction][0])
    except ValueError as problem:
        raise InputError(f"{source} cannot be meshed: {problem}; use --method isum") from None


def write_section_files(study: Study, designs: pd.DataFrame, folder: Path) -> list[ElementsCheck]:
    """The prediction leaves out residual stress, as the model does."""
    checks, relieved = [], {keys["residual_stress"]: 0.0 for keys in study.panels.values()}
    for chosen in chosen_designs(study, designs):
        for fields in _in_each_direction(chosen, relieved, folder, ".inp"):
            checks.append(ElementsCheck(**fields, deck=_deck(chosen, fields["section"], fields["direction"])))
    if study.has_frames:
        warn(f"{study.source}: the finite-element model has rigid frames; --method isum lets them bend")
    write_decks({check.path: check.deck.text for check in checks})
    return checks


def section_comparison(study: Study, checks: list[UnitsCheck] | list[ElementsCheck]) -> pd.DataFrame:
    return pd.DataFrame(
        {"design": check.chosen.number, **check.chosen.design.filter(["id", *study.condition_axes, "mass", "status"])}
        | {"direction": check.direction, "predicted": check.predicted, "moment": check.moment}
        | {"ratio": check.predicted / check.moment, "peak_passed": check.peak_passed, "ending": check.ending}
        for check in checks
    )
