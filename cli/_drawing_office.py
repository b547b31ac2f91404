"""Commands that hand one design to a drawing office."""

from pathlib import Path
from typing import Annotated

import typer

from ._options import Format, FormatOption, OneDesign
from ._terminal import say_written

_FAILS_CLASS = 3


def class_check(chosen: OneDesign, output_format: FormatOption = Format.TABLE) -> None:
    """Check one design against its class rule, clause by clause. Exits with 3 if it fails."""
    from ..explorer.analysis.design_result import DesignResult
    from ..explorer.display.class_notes import classification_of
    from ._output import print_class_table

    study, inputs = chosen.read()
    classification_of(study)
    design = DesignResult.at_its_worst(study, inputs, "class_utilization")
    print_class_table(design, output_format)
    if design.row["class_utilization"] > 1:
        raise typer.Exit(_FAILS_CLASS)


def order_list(
    chosen: OneDesign,
    output: Annotated[
        Path | None, typer.Option("--output", "-o", metavar="FILE", help="A .csv or an .xlsx, in place of printing.")
    ] = None,
    length: Annotated[float, typer.Option(metavar="M", help="The length of hull or panel, in metres.")] = 1.0,
    breadth: Annotated[
        float | None, typer.Option(metavar="M", help="The breadth of a single panel, in metres. Default: 1.")
    ] = None,
    output_format: FormatOption = Format.TABLE,
) -> None:
    """List what to order for one design: plate, profiles, frames and weld, with their mass and cost."""
    from ..explorer.analysis.design_result import DesignResult
    from ..explorer.analysis.order_list import orders_for
    from ..explorer.files.export import check_table_file, write_table_file
    from ._output import print_orders, say_prices

    if output:
        check_table_file(output)
    study, inputs = chosen.read()
    to_read = output_format == Format.TABLE and not output
    orders = orders_for(DesignResult.at_its_worst(study, inputs, "mass"), length, breadth, to_read)
    if output:
        write_table_file(orders, output, "Order list")
        say_written("Order list", output)
        say_prices(study)
    else:
        print_orders(study, orders, [length, *[breadth or 1.0] * ("" in study.panels)], output_format)


def schedule(chosen: OneDesign, output_format: FormatOption = Format.TABLE) -> None:
    """List one section design, a row for each field of plating: what to build, and how hard it works."""
    from ..explorer import schedule
    from ._output import print_schedule

    study, inputs = chosen.read()
    print_schedule(study, schedule(study, **inputs), output_format)


def draw(
    chosen: OneDesign,
    output: Annotated[
        Path | None,
        typer.Option("--output", "-o", metavar="FILE", help="An .svg or a .dxf. Default: the source's name with .svg."),
    ] = None,
) -> None:
    """Draw one design with its dimensions."""
    from ..dashboards.sheets.files import check_sheet_file, write_sheet

    output = output or Path(f"{Path(chosen.source).stem}.svg")
    check_sheet_file(output)
    write_sheet(*chosen.read(), output)
    say_written("Drawing", output)
