"""The kinds of `verify`: how each prepares its checks, and what it prints."""

from collections.abc import Callable, Iterator, Mapping
from pathlib import Path
from typing import Any, NamedTuple

import pandas as pd

from ..dashboards.pages import verification as pages
from ..explorer.display.wording import declaration, describe_duration
from ..explorer.study.study import Study
from ..explorer.verification import panel_fe, pressure_fe, section_checks
from ..explorer.verification.calculix import section_seconds
from ._options import Format
from ._output import print_numbers
from ._terminal import tell

_TOO_HIGH = 1.05  # a prediction over the model's moment, past what the model's scatter explains


def _four_figures(value: float) -> str:
    return f"{value:,.0f}" if abs(value) >= 1000 else f"{value:.4g}"


class Verification(NamedTuple):
    prepare: Callable[[Study, pd.DataFrame, Path], list[Any]]
    compare: Callable[[Study, Any], pd.DataFrame]
    write_page: Callable[[Study, Any, Path], None]
    warnings: Callable[[Any], Iterator[str]]  # of one check
    note: str
    units: Mapping[str, str]  # of the columns that are not the study's
    needs_calculix: bool = True
    counted: str = "designs"  # by the progress bar, which otherwise shows only a share

    def report(self, study: Study, checks: list[Any], page: Path, output_format: Format) -> None:
        self.write_page(study, checks, page)
        table = self.compare(study, checks)
        units = {name: declaration(study, name).unit for name in table.columns} | dict(self.units)
        print_numbers(table, output_format, _four_figures, units)
        for warning in (warning for check in checks for warning in self.warnings(check)):
            tell(warning, "warning")
        tell(f"{self.note}. Curves: {page}")


def _of_compression(check: panel_fe.Check) -> Iterator[str]:
    if not check.peak_passed:
        yield f"{check.path} never passed its peak, so its fe_strength is only a lower bound"


def _of_pressure(check: pressure_fe.PressureCheck) -> Iterator[str]:
    if not check.failure.is_reached:
        yield f"{check.path} stopped short of failure, so its fe_pressure is at most a lower bound"


def _of_section(check: section_checks.SectionCheck) -> Iterator[str]:
    which = f"design {check.chosen.number} in {check.direction}"
    if not check.peak_passed:
        yield f"{which} never passed its peak, so it has no moment: {section_checks.ENDINGS[check.ending]}"
    elif check.predicted > _TOO_HIGH * check.moment:
        yield f"{which} bears {1 - check.moment / check.predicted:.0%} less than predicted; its indices are too high"


def _write_and_estimate(study: Study, designs: pd.DataFrame, folder: Path) -> list[section_checks.ElementsCheck]:
    checks = section_checks.write_section_files(study, designs, folder)
    for check in checks:
        time = describe_duration(section_seconds(check.deck))
        tell(f"{check.path}: {check.deck.nodes:,} nodes, which take about {time} on one core")
    return checks


IN_COMPRESSION = Verification(
    panel_fe.write_input_files,
    panel_fe.comparison,
    pages.write_verification,
    _of_compression,
    "`predicted` is ours without residual stress",
    {"predicted": "MPa", "fe_strength": "MPa"},
)
UNDER_PRESSURE = Verification(
    pressure_fe.write_pressure_files,
    pressure_fe.pressure_comparison,
    pages.write_pressure_verification,
    _of_pressure,
    "`load` is the compression that acts with the pressure",
    {"load": "kN/m", "predicted": "kPa", "fe_pressure": "kPa"},
)
BY_UNITS = Verification(
    section_checks.units_checks,
    section_checks.section_comparison,
    pages.write_section_verification,
    _of_section,
    "`ratio` is `predicted` over the model's `moment`",
    {"predicted": "kN·m", "moment": "kN·m"},
    needs_calculix=False,
    counted="",
)
BY_ELEMENTS = BY_UNITS._replace(
    prepare=_write_and_estimate,
    note="`predicted` is ours without residual stress",
    needs_calculix=True,
    counted="models",
)
