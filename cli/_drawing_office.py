"""Commands that hand one design to a drawing office."""

import sys
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from ..explorer.errors import InputError
from ._options import Format, FormatOption, Overrides, Target, open_store, read_study

if TYPE_CHECKING:
    from ..explorer.study.study import Study

Source = Annotated[
    str, typer.Argument(metavar="STUDY|STORE", help="A study file, or a store for the design that it recommends.")
]


def schedule(
    source: Source, overrides: Overrides = None, target: Target = None, output_format: FormatOption = Format.TABLE
) -> None:
    """List one section design, a row for each stretch of plating: what to build, and how hard it works."""
    from ..explorer import schedule
    from ._output import print_schedule

    study, inputs = _design(source, overrides, target)
    print_schedule(study, schedule(study, **inputs), output_format)


def draw(
    source: Source,
    output: Annotated[
        Path | None,
        typer.Option("--output", "-o", metavar="FILE", help="An .svg or a .dxf. Default: the source's name with .svg."),
    ] = None,
    overrides: Overrides = None,
    target: Target = None,
) -> None:
    """Draw one design with its dimensions."""
    from ..dashboards.sheets.files import check_sheet_file, write_sheet

    output = output or Path(f"{Path(source).stem}.svg")
    check_sheet_file(output)
    write_sheet(*_design(source, overrides, target), output)
    print(f"Drawing: {output}")


def _design(source: str, overrides: list[str] | None, target: float | None) -> tuple["Study", dict[str, Any]]:
    if Path(source).is_file() or source.endswith(".toml"):
        if target is not None:
            raise InputError("--target picks a design from a store's front; give the store, not the study")
        return read_study(Path(source), overrides), {}

    from ..explorer.analysis.findings import findings_of
    from ..explorer.analysis.recommend import recommended_inputs
    from ..explorer.study_file.overrides import parse_overrides

    findings, changes = findings_of(open_store(source)), parse_overrides(overrides or [])
    title, inputs = recommended_inputs(findings, target, changes)
    print(f"{title}.", file=sys.stderr)
    return findings.study, inputs
