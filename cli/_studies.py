"""Commands that need no store."""

import json
import tomllib
from pathlib import Path
from typing import Annotated

import typer

from ..explorer.errors import InputError, quote, suggest
from ..explorer.examples import example_files
from ..explorer.whole_files import write_output
from ._options import Designs, Format, FormatOption, StudyFile
from ._terminal import say

_SWEEP_OVERHEAD = 1.5  # the time of a sweep over that of its evaluations


def init(
    example: Annotated[str | None, typer.Argument(metavar="[EXAMPLE]", help="The example to write.")] = None,
) -> None:
    """List the examples, or write EXAMPLE.toml here."""
    examples = example_files()
    if example is None:
        for name, (study, *_) in examples.items():
            say(f"{name:<20}{tomllib.loads(study.read_text('utf-8'))['name']}")
        return
    name = example.removesuffix(".toml")
    if name not in examples:
        raise InputError(f"there is no example {quote(example)}; {suggest(name, examples)}")
    files = {Path(source.name): source.read_bytes() for source in examples[name]}
    for target, content in files.items():
        if target.exists() and target.read_bytes() != content:
            raise InputError(f"{target}: exists and differs from the example, so it is left alone; move it first")
    for target, content in files.items():
        write_output(target, content)
    say(f"Wrote {', '.join(map(str, files))}. Next: scantling run {name}.toml")


def check(file: StudyFile) -> None:
    """Read a study, and say how large it is."""
    from dask.system import CPU_COUNT
    from dask.utils import format_bytes

    from ..explorer.display.wording import describe_count, describe_duration, describe_goals, describe_setting
    from ..explorer.jobs.estimates import disk_bytes, measured_seconds, obstacle_to_sweeping
    from ._progress import compiling_shown

    study = file.read()
    say(study.name)
    for name, setting in (study.design_axes | study.condition_axes).items():
        say(f"{describe_setting(setting)} {setting.declared.shown.unit}", f"  {name}: ")
    say(f"Goals: {'; '.join(describe_goals(study))}.")
    if count := study.design_count:
        say(f"{describe_count(count, 'design')} in {describe_count(study.scenario_count, 'scenario')}.")
    if obstacle := obstacle_to_sweeping(study):
        say(f"It can be searched but not swept: {obstacle}.")
    elif count:
        with compiling_shown():
            seconds = _SWEEP_OVERHEAD * count * measured_seconds(study) / CPU_COUNT
        say(
            f"A sweep takes about {describe_duration(seconds)} on this machine's {describe_count(CPU_COUNT, 'core')}, "
            f"and up to {format_bytes(disk_bytes(study))} of disk."
        )
        if obstacle := obstacle_to_sweeping(study, "."):
            say(f"It does not fit here: {obstacle}, or search it.")


def evaluate(file: StudyFile, designs: Designs = None, output_format: FormatOption = Format.TABLE) -> None:
    """Evaluate one design, or each row of a table."""
    from ..explorer import evaluate
    from ._output import print_designs

    study = file.read()
    print_designs(study, evaluate(study, designs), output_format)


def collapse(
    file: StudyFile,
    angle: Annotated[
        float | None,
        typer.Option(
            metavar="DEGREES", help="The side in tension: 0 top, 90 positive y, 180 bottom. Default: 0 and 180."
        ),
    ] = None,
    interaction: Annotated[
        bool, typer.Option("--interaction", help="Give the peak moment at every angle, in place of the curve.")
    ] = False,
    output_format: FormatOption = Format.TABLE,
) -> None:
    """Trace the moment-curvature curve of one section design, with the order in which its panels fail."""
    import pandas as pd

    from ..explorer.analysis.moment_curvature import HOGGING, SAGGING, interaction_curve, moment_curvature
    from ._output import print_numbers

    if interaction and angle is not None:
        raise InputError("--interaction takes every angle; leave out --angle")
    study = file.read()
    if interaction:
        table = interaction_curve(study)
    else:
        curves = {
            degrees: moment_curvature(study, degrees) for degrees in ((HOGGING, SAGGING) if angle is None else (angle,))
        }
        table = pd.concat(curves, names=["angle"]).reset_index("angle")  # pyright: ignore
    units = {"curvature": "1/m", "neutral_axis": "m"} | {name: "kN·m" for name in table if "moment" in name}
    print_numbers(table, output_format, "{:.6g}".format, units)


def schema() -> None:
    """Print a JSON Schema of the study file, for an editor to check and complete it with."""
    from ..explorer.study_file.json_schema import study_schema

    print(json.dumps(study_schema(), indent=1, ensure_ascii=False))
