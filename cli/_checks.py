"""Commands that compare Scantling's predictions with tests and finite elements."""

import sys
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from ..explorer.errors import InputError
from ._options import Designs, Format, FormatOption, Overrides, Scheduler, StudyFile, Workers, open_store, read_study

if TYPE_CHECKING:
    import pandas as pd

    from ..explorer.study.study import Study


def validate(output_format: FormatOption = Format.TABLE) -> None:
    """Compare every strength and collapse method with tests and finite elements: predicted over measured."""
    from ..explorer.verification.published_tests import predictions, summarise
    from ._output import print_numbers

    print_numbers(summarise(predictions()), output_format, "{:.3f}")


def verify(
    study: StudyFile,
    designs: Designs = None,
    front: Annotated[str | None, typer.Option(metavar="STORE", help="Check designs along this store's front.")] = None,
    count: Annotated[int, typer.Option(min=1, metavar="N", help="How many of the front.")] = 4,
    output: Annotated[
        Path | None,
        typer.Option("--output", "-o", metavar="FOLDER", help="Default: the study's file name with -verify."),
    ] = None,
    write_only: Annotated[bool, typer.Option("--write-only", help="Write the decks, and do not run them.")] = False,
    overrides: Overrides = None,
    workers: Workers = None,
    scheduler: Scheduler = None,
    output_format: FormatOption = Format.TABLE,
) -> None:
    """Write a nonlinear finite-element model of a panel design, run it in CalculiX, and compare."""
    from ..explorer.jobs.cluster import connect
    from ..explorer.verification.calculix import is_installed
    from ..explorer.verification.panel_fe import comparison, run_checks, write_input_files
    from ._output import print_numbers
    from ._progress import progress_bar

    loaded, folder = read_study(study, overrides), output or Path(f"{study.stem}-verify")
    checks = write_input_files(loaded, _designs_to_check(loaded, designs, front, count), folder)
    if write_only or not (scheduler or is_installed()):
        print("\n".join(str(check.path) for check in checks))
        if not write_only:
            print("The decks were not run: ccx is not installed (Debian: calculix-ccx).", file=sys.stderr)
        return
    with connect(scheduler=scheduler, workers=workers) as client, progress_bar("Verify") as progress:
        run_checks(checks, client, progress)

    from ..dashboards.pages.verification import write_verification

    write_verification(loaded, checks, folder / "curves.html")
    print_numbers(comparison(loaded, checks), output_format, "{:.4g}")
    for check in (check for check in checks if not check.peak_passed):
        print(f"warning: {check.path} never passed its peak, so its fe_strength is only a lower bound", file=sys.stderr)
    print(
        f"Strengths are in MPa, and `predicted` is ours without residual stress. Curves: {folder / 'curves.html'}",
        file=sys.stderr,
    )


def _designs_to_check(study: "Study", designs: Path | None, front: str | None, count: int) -> "pd.DataFrame":
    import numpy as np

    from ..explorer import evaluate
    from ..explorer.analysis.front import front_of

    if front is None:
        return evaluate(study, designs)
    store = open_store(front)
    if designs or store.study.to_document() != study.to_document():
        raise InputError(f"{store.name}: --front takes a store of this same study, and no --designs beside it")
    rows = front_of(store)
    masses = np.geomspace(rows["mass"].min(), rows["mass"].max(), count) if len(rows) else []
    return rows.iloc[sorted({int((rows["mass"] - mass).abs().argmin()) for mass in masses})]
