"""Commands that compare Scantling's predictions with tests and with independent models."""

from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from ..explorer.errors import InputError
from ._options import Designs, Format, FormatOption, OneDesign, Scheduler, Workers, open_store, preferences
from ._terminal import tell

if TYPE_CHECKING:
    import pandas as pd

    from ..explorer.study.study import Study
    from ._verifications import Verification


class Method(StrEnum):
    ISUM = "isum"
    CALCULIX = "calculix"


def validate(output_format: FormatOption = Format.TABLE) -> None:
    """Compare every strength, collapse and fatigue method with tests and finite elements: predicted over measured."""
    from ..explorer.verification.published_tests import predictions, summarise
    from ._output import print_numbers

    print_numbers(summarise(predictions()), output_format, "{:.3f}".format)


def verify(
    chosen: OneDesign,
    method: Annotated[
        Method | None, typer.Option(help="Idealised units, a section's default; or finite elements, a panel's.")
    ] = None,
    panel: Annotated[str | None, typer.Option(metavar="NAME", help="Check this panel of a section, as built.")] = None,
    designs: Designs = None,
    front: Annotated[str | None, typer.Option(metavar="STORE", help="Check designs along this store's front.")] = None,
    count: Annotated[int, typer.Option(min=1, metavar="N", help="How many designs of the front to check.")] = 4,
    output: Annotated[
        Path | None,
        typer.Option("--output", "-o", metavar="FOLDER", help="Default: the source's name with -verify."),
    ] = None,
    write_only: Annotated[
        bool, typer.Option("--write-only", help="Write the CalculiX input files, and do not run them.")
    ] = False,
    pressure: Annotated[
        bool, typer.Option("--pressure", help="Take a panel to failure under pressure, not in compression.")
    ] = False,
    workers: Workers = None,
    scheduler: Scheduler = None,
    output_format: FormatOption = Format.TABLE,
) -> None:
    """Take a panel or a section to collapse in an independent, nonlinear model, and compare."""
    from ..explorer.display.us_units import shown_in
    from ..explorer.jobs.cluster import connect
    from ..explorer.verification.built_panel import built_panel
    from ..explorer.verification.calculix import is_installed
    from ..explorer.verification.checking import run_checks
    from ._progress import progress_bar

    study, inputs = chosen.read()
    if (designs or front) and (inputs or panel is not None):
        raise InputError("a store, or --panel, gives one design; leave out --designs and --front")
    if panel is not None:
        study, inputs = shown_in(built_panel(study, inputs, panel), preferences.units), {}
    kind = _verification(study, method, pressure, write_only)
    folder = output or Path(f"{Path(chosen.source).stem}-verify")
    checks = kind.prepare(study, _designs_to_check(study, inputs, designs, front, count), folder)
    if write_only or (kind.needs_calculix and not (scheduler or is_installed())):
        print("\n".join(str(check.path) for check in checks))
        if not write_only:
            tell("The decks were not run: ccx is not installed (Debian: calculix-ccx).")
        return
    with (
        connect(scheduler=scheduler, workers=workers) as client,
        progress_bar("Verify", kind.counted, resumes=False) as progress,
    ):
        run_checks(checks, client, progress, 1 if kind.counted else 100)
    kind.report(study, checks, folder / "curves.html", output_format)


def _verification(study: "Study", method: Method | None, pressure: bool, write_only: bool) -> "Verification":
    from ._verifications import BY_ELEMENTS, BY_UNITS, IN_COMPRESSION, UNDER_PRESSURE

    if study.structure.table == "panel":
        if method == Method.ISUM:
            raise InputError(f"{study.source}: --method isum checks a whole section; a panel takes --method calculix")
        return UNDER_PRESSURE if pressure else IN_COMPRESSION
    if pressure:
        raise InputError(f"{study.source}: is a section, and --pressure takes one panel; name it with --panel")
    if write_only and method == Method.ISUM:
        raise InputError("--write-only is for CalculiX's decks, and --method isum has none")
    return BY_ELEMENTS if write_only or method == Method.CALCULIX else BY_UNITS


def _designs_to_check(
    study: "Study", inputs: dict[str, Any], designs: Path | None, front: str | None, count: int
) -> "pd.DataFrame":
    import numpy as np

    from ..explorer import evaluate
    from ..explorer.analysis.front import front_of

    if front is None:
        return evaluate(study, designs, **inputs)
    store = open_store(front)
    if designs or store.study.to_document() != study.to_document():
        raise InputError(f"{store.name}: --front takes a store of this same study, and no --designs beside it")
    rows = front_of(store)
    masses = np.geomspace(rows["mass"].min(), rows["mass"].max(), count) if len(rows) else []
    return rows.iloc[sorted({int((rows["mass"] - mass).abs().argmin()) for mass in masses})]
