"""Commands that report on a study's loads and one design's safety."""

from typing import Annotated

import typer

from ._options import Format, FormatOption, Scheduler, StudyFile, Workers, preferences


def loads(file: StudyFile, output_format: FormatOption = Format.TABLE) -> None:
    """List a study's loads, as worked out from its vessel, seaway or load spectrum."""
    from ..explorer import study_loads
    from ..explorer.display.us_units import shown_unit
    from ._output import print_numbers

    table = study_loads(file.read())
    if output_format == Format.TABLE:
        shown = [shown_unit(unit, preferences.units) for unit in table["unit"]]
        table = table.assign(value=table["value"] * [unit.factor for unit in shown], unit=[unit.unit for unit in shown])
    print_numbers(table, output_format, "{:.6g}".format)


def reliability(
    file: StudyFile,
    over_time: Annotated[bool, typer.Option("--over-time", help="The indices against years in service.")] = False,
    output_format: FormatOption = Format.TABLE,
) -> None:
    """Explain one design's safety indices: each variable's importance and partial safety factor."""
    from ..explorer import design_points, safety_over_time
    from ._output import print_numbers

    table = (safety_over_time if over_time else design_points)(file.read())
    shown = table.dropna(axis=1, how="all") if output_format == Format.TABLE else table
    print_numbers(shown, output_format, "{:.3f}".format)


def scatter(
    file: StudyFile,
    thickness_cov: Annotated[
        float, typer.Option(metavar="COV", help="The coefficient of variation of each thickness.")
    ],
    proof_cov: Annotated[float, typer.Option(metavar="COV", help="The coefficient of variation of each proof stress.")],
    distortion_cov: Annotated[
        float, typer.Option(metavar="COV", help="The coefficient of variation of each deflection, bow and sway.")
    ],
    samples: Annotated[int, typer.Option(metavar="N")] = 2000,
    seed: Annotated[int, typer.Option(metavar="N", help="The same seed gives the same samples.")] = 0,
    workers: Workers = None,
    scheduler: Scheduler = None,
    output_format: FormatOption = Format.TABLE,
) -> None:
    """Find the scatter in one design's strength, from that of its sizes, metal and distortion."""
    from ..explorer.analysis.as_built_scatter import strength_scatter, summarise_scatter
    from ..explorer.jobs.cluster import connect
    from ._output import print_numbers

    study = file.read()
    with connect(scheduler=scheduler, workers=workers) as client:
        built = strength_scatter(
            study,
            thickness_cov=thickness_cov,
            proof_cov=proof_cov,
            distortion_cov=distortion_cov,
            samples=samples,
            seed=seed,
            client=client,
        )
    unit = study.outputs[study.structure.strength_outputs[0]].unit
    print_numbers(summarise_scatter(built), output_format, "{:.6g}".format, {"mean": unit, "fifth_percentile": unit})
