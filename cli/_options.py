"""Arguments that several commands share."""

import functools
import inspect
import runpy
from collections.abc import Callable
from dataclasses import dataclass, field
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from ..explorer.errors import InputError
from ._terminal import tell

if TYPE_CHECKING:
    from ..explorer.store.store import Store
    from ..explorer.study.plugins import Plugin
    from ..explorer.study.study import Study


class Units(StrEnum):
    SI = "si"
    US = "us"


class Format(StrEnum):
    TABLE = "table"
    CSV = "csv"
    JSON = "json"


def _plain_location(location: str | None) -> str | None:
    """A `file://` URL as its folder, beside which the report goes."""
    from ..explorer.store.location import name_of

    return location and name_of(location)


StudyFile = Annotated[Path, typer.Argument(metavar="STUDY", help="The study file (TOML).")]
StoreArgument = Annotated[str, typer.Argument(metavar="STORE", help="A store's folder or URL.")]
Source = Annotated[
    str, typer.Argument(metavar="STUDY|STORE", help="A study file, or a store for the design that it recommends.")
]
StoreOption = Annotated[
    str | None,
    typer.Option(
        "--output",
        "-o",
        metavar="STORE",
        callback=_plain_location,
        help="Folder or URL. Default: the study's file name with .zarr.",
    ),
]
Overrides = Annotated[
    list[str] | None, typer.Option("--set", metavar="KEY=VALUE", help="Change the study. May be repeated.")
]
Designs = Annotated[Path | None, typer.Option(metavar="FILE", help="CSV or xlsx, with a design in each row.")]
FormatOption = Annotated[Format, typer.Option("--format", help="CSV and JSON have bare key names and full precision.")]
Overwrite = Annotated[bool, typer.Option("--overwrite", help="Replace the results that the store holds.")]
Workers = Annotated[
    int | None, typer.Option(min=1, max=1024, metavar="N", help="Cores to use on this machine. Default: all.")
]
Scheduler = Annotated[str | None, typer.Option(metavar="ADDRESS", help="Use a running Dask cluster instead.")]
Seed = Annotated[int | None, typer.Option(metavar="N", help="The same seed gives the same search. Default: 0.")]
Seeds = Annotated[int | None, typer.Option(metavar="N", help="How many searches, from that seed on. Default: 1.")]
Evaluations = Annotated[
    int | None, typer.Option(metavar="N", help="The most that a seed may spend, over all scenarios.")
]
FrontOnly = Annotated[bool, typer.Option("--front-only", help="Keep the front and statistics, not every design.")]
Keep = Annotated[
    list[str] | None,
    typer.Option(metavar="OUTPUT", help="Store only this output and those that the front rests on. May be repeated."),
]
NearFront = Annotated[
    float | None, typer.Option(metavar="SHARE", help="Store only the designs this near the front: 0.02 is 2% in mass.")
]
Target = Annotated[
    str | None,
    typer.Option(metavar="INDEX", help="The safety index to reach: a number, class, or a name. Default: jcss-minor."),
]
Port = Annotated[int, typer.Option(min=0, max=65535, metavar="N", help="Of the dashboard; 0 takes any free one.")]
Plugins = Annotated[
    list[Path] | None, typer.Option(metavar="FILE", help="Python with your own methods or outputs. May be repeated.")
]
_LaterUnits = Annotated[Units | None, typer.Option(help="Of what people read; CSV and JSON stay SI.")]


@dataclass
class Preferences:
    """The options that every command takes, before its name or after it."""

    units: Units = Units.SI
    plugins: list["Plugin"] = field(default_factory=list)


preferences = Preferences()


def with_preferences(command: Callable[..., None]) -> Callable[..., None]:
    """The command, taking the preferences among its own options too."""

    @functools.wraps(command)
    def run(units: Units | None, plugin: list[Path] | None, **arguments: Any) -> None:
        preferences.units = units or preferences.units
        preferences.plugins += read_plugins(plugin)
        command(**arguments)

    added, signature = {"units": _LaterUnits, "plugin": Plugins}, inspect.signature(command)
    options = [
        inspect.Parameter(name, inspect.Parameter.KEYWORD_ONLY, default=None, annotation=kind)
        for name, kind in added.items()
    ]
    vars(run)["__signature__"] = signature.replace(parameters=[*signature.parameters.values(), *options])
    run.__annotations__ = command.__annotations__ | added
    return run


def read_plugins(paths: list[Path] | None) -> list["Plugin"]:
    return [plugin for path in paths or () for plugin in _plugins_in(path)]


def _plugins_in(path: Path) -> list["Plugin"]:
    """Run a Python file, and return the plugins among its top-level names."""
    from ..explorer.study.plugins import Plugin

    try:
        plugins = [defined for defined in runpy.run_path(str(path)).values() if isinstance(defined, Plugin)]
    except Exception as error:
        raise InputError(f"{path}: cannot be run as a plugin ({type(error).__name__}: {error})") from None
    if not plugins:
        raise InputError(f"{path}: holds no plugin; assign a CustomStrength or a CustomOutput to a name in it")
    return plugins


def read_study(path: Path, assignments: list[str] | None) -> "Study":
    from ..explorer.display.us_units import shown_in
    from ..explorer.study_file.overrides import parse_overrides
    from ..explorer.study_file.reader import load_study

    return shown_in(
        load_study(path, parse_overrides(assignments or []), plugins=preferences.plugins), preferences.units
    )


def open_store(location: str) -> "Store":
    from ..explorer.display.us_units import shown_in
    from ..explorer.store.store import Store

    store = Store.open(location)
    store.take_plugins(preferences.plugins)
    store.study = shown_in(store.study, preferences.units)
    return store


def read_design(source: str, overrides: list[str] | None, target: str | None) -> tuple["Study", dict[str, Any]]:
    """A study; or a store's study, and the inputs of the design that it recommends."""
    if Path(source).is_file() or source.endswith(".toml"):
        if target is not None:
            raise InputError("--target picks a design from a store's front; give the store, not the study")
        return read_study(Path(source), overrides), {}

    from ..explorer.analysis.findings import findings_of
    from ..explorer.analysis.recommend import recommended_inputs
    from ..explorer.study_file.classed.classing import at_position
    from ..explorer.study_file.overrides import parse_overrides

    findings, changes = findings_of(open_store(source)), parse_overrides(overrides or [])
    position = changes.pop("position", None)
    title, inputs = recommended_inputs(findings, target, changes)
    study = findings.study if position is None else at_position(findings.study, position)
    tell(f"{title}.")
    return study, inputs
