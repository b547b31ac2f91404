"""Commands that read a store."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from ..explorer.errors import InputError
from ._options import (
    Format,
    FormatOption,
    Overrides,
    Port,
    StoreArgument,
    StudyFile,
    Target,
    names_a_study,
    open_store,
    preferences,
)
from ._terminal import say_written, tell

if TYPE_CHECKING:
    from ..explorer.analysis.findings import Findings

_ROWS_OF_FRONT = 15


def front(store: StoreArgument, output_format: FormatOption = Format.TABLE) -> None:
    """Show the recommended design and some of the front. CSV and JSON list the whole front, lightest first."""
    if output_format == Format.TABLE:
        from ._findings import print_findings

        print_findings(_findings(store), _ROWS_OF_FRONT)
        return

    from ..explorer.analysis.cross_check import warn_of_cross_check
    from ..explorer.analysis.front import front_of
    from ._output import print_designs

    opened = open_store(store)
    designs = front_of(opened)
    if not len(designs):
        tell("No design is feasible; `scantling recommend` shows the nearest.")
    print_designs(opened.study, designs, output_format)
    warn_of_cross_check(opened.study, designs)


def recommend(store: StoreArgument, target: Target = None, output_format: FormatOption = Format.TABLE) -> None:
    """Name the lightest design for a target index, the knee and the saving, and say what limits each."""
    from ..explorer.analysis.cross_check import warn_of_cross_check
    from ..explorer.analysis.recommend import answer_table
    from ._findings import print_answers
    from ._output import print_designs

    findings = _findings(store)
    if output_format == Format.TABLE:
        print_answers(findings, target)
    else:
        table = answer_table(findings, target)
        print_designs(findings.study, table, output_format)
        warn_of_cross_check(findings.study, table)


def sensitivity(
    source: Annotated[str, typer.Argument(metavar="STORE|STUDY", help="A store, or a study file.")],
    samples: Annotated[
        int | None, typer.Option(metavar="N", help="Use this many samples, even if the store holds a sweep.")
    ] = None,
    seed: Annotated[int, typer.Option(metavar="N", help="The same seed gives the same samples.")] = 0,
    overrides: Overrides = None,
    output_format: FormatOption = Format.TABLE,
) -> None:
    """Give Sobol's indices of each output to each axis: exact from a sweep, and sampled otherwise."""
    from ..explorer.analysis.sobol import sobol_indices
    from ._output import print_numbers

    if overrides and not Path(source).is_file():
        raise InputError("--set changes a study file, and cannot change a store")
    subject = StudyFile(Path(source), overrides).read() if names_a_study(source) else open_store(source)
    print_numbers(sobol_indices(subject, samples, seed), output_format, "{:.3f}".format)


def serve(
    store: Annotated[
        str | None,
        typer.Argument(metavar="[STORE]", help="The store to show. Without one, the dashboard opens at its form."),
    ] = None,
    port: Port = 5006,
    address: Annotated[
        str, typer.Option(metavar="IP", help="The address to listen on. Any but loopback needs --users.")
    ] = "127.0.0.1",
    users: Annotated[
        Path | None, typer.Option(metavar="FILE", help="JSON of names and passwords, for a login.")
    ] = None,
    host_name: Annotated[
        list[str] | None,
        typer.Option(metavar="NAME", help="A host name by which browsers reach the server. May be repeated."),
    ] = None,
) -> None:
    """Serve the dashboard, by default to this machine only."""
    from ..dashboards.app.server import Access, serve
    from ..dashboards.data.workspace import Workspace

    access = Access.checked(address, port, users, host_name or [])
    workspace = Workspace(open_store(store) if store else None, Path.cwd(), preferences.units)
    serve(workspace, access, lambda url: print(f"Dashboard: {url} (Ctrl-C stops it)", flush=True))


def report(
    store: StoreArgument,
    output: Annotated[
        Path | None,
        typer.Option(
            "--output", "-o", metavar="FILE", help="An .xlsx is a workbook. Default: the store's name with .html."
        ),
    ] = None,
    target: Target = None,
) -> None:
    """Write the findings as one HTML file that works offline, or as a workbook."""
    write_report(_findings(store), output or Path(f"{Path(store).stem}.html"), target)


def write_report(findings: "Findings", path: Path, target: str | None = None) -> None:
    from ..dashboards.data.design_report import recommended_reports
    from ..explorer.whole_files import write_output

    if is_workbook := path.suffix.lower() == ".xlsx":
        from ..dashboards.pages.workbook import workbook_of as content_of
    else:
        from ..dashboards.pages.report import report_of as content_of

    write_output(path, content_of(recommended_reports(findings, target)))
    say_written("Workbook" if is_workbook else "Report", path)


def _findings(store: str) -> "Findings":
    from ..explorer.analysis.findings import findings_of

    return findings_of(open_store(store))
