"""Arguments that several commands share. Those that always come together are a dataclass."""

import functools
import inspect
import runpy
from collections.abc import Callable
from dataclasses import dataclass, field, fields, is_dataclass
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


StoreArgument = Annotated[str, typer.Argument(metavar="STORE", help="A store's folder or URL.")]
Overrides = Annotated[
    list[str] | None, typer.Option("--set", metavar="KEY=VALUE", help="Change the study. May be repeated.")
]
Designs = Annotated[Path | None, typer.Option(metavar="FILE", help="CSV or xlsx, with a design in each row.")]
FormatOption = Annotated[Format, typer.Option("--format", help="CSV and JSON have bare key names and full precision.")]
Workers = Annotated[
    int | None, typer.Option(min=1, max=1024, metavar="N", help="Cores to use on this machine. Default: all.")
]
Scheduler = Annotated[str | None, typer.Option(metavar="ADDRESS", help="Use a running Dask cluster instead.")]
Target = Annotated[
    str | None,
    typer.Option(metavar="INDEX", help="The safety index to reach: a number, class, or a name. Default: jcss-minor."),
]
Port = Annotated[int, typer.Option(min=0, max=65535, metavar="N", help="The dashboard's port; 0 takes any free port.")]
Plugins = Annotated[
    list[Path] | None, typer.Option(metavar="FILE", help="Python with your own methods or outputs. May be repeated.")
]
UNITS_HELP = "The units of tables and plots. CSV and JSON stay in SI."


@dataclass
class Preferences:
    """The options that every command takes, before its name or after it."""

    units: Units = Units.SI
    plugins: list["Plugin"] = field(default_factory=list)


preferences = Preferences()


def take_preferences(
    units: Annotated[Units | None, typer.Option(help=UNITS_HELP)] = None, plugin: Plugins = None
) -> None:
    preferences.units = units or preferences.units
    for path in plugin or ():
        preferences.plugins += _plugins_in(path)


def for_typer(command: Callable[..., None]) -> Callable[..., None]:
    """The command with an option for each field of its dataclass arguments, and with the preferences."""
    options, groups = [], {}
    for name, parameter in inspect.signature(command).parameters.items():
        if is_dataclass(parameter.annotation):
            groups[name] = parameter.annotation
            options += inspect.signature(groups[name]).parameters.values()
        else:
            options.append(parameter)
    options += inspect.signature(take_preferences).parameters.values()

    @functools.wraps(command)
    def run(units: Units | None, plugin: list[Path] | None, **arguments: Any) -> None:
        take_preferences(units, plugin)
        for name, group in groups.items():
            arguments[name] = group(**{option.name: arguments.pop(option.name) for option in fields(group)})
        command(**arguments)

    vars(run)["__signature__"] = inspect.Signature([option.replace(kind=option.KEYWORD_ONLY) for option in options])
    run.__annotations__ = {option.name: option.annotation for option in options}
    return run


def _plugins_in(path: Path) -> list["Plugin"]:
    """Run a Python file, and return the plugins among its top-level names."""
    from ..explorer.study.plugins import Plugin

    try:
        plugins = [defined for defined in runpy.run_path(str(path)).values() if isinstance(defined, Plugin)]
    except Exception as error:
        raise InputError(f"{path}: cannot be run as a plugin ({type(error).__name__}: {error})") from None
    if not plugins:
        raise InputError(f"{path}: holds no plugin; assign a CustomStrength, CustomOutput or ClassRule to a name in it")
    return plugins


@dataclass
class StudyFile:
    study: Annotated[Path, typer.Argument(metavar="STUDY", help="The study file (TOML).")]
    overrides: Overrides = None

    def read(self) -> "Study":
        from ..explorer.display.us_units import shown_in
        from ..explorer.study_file.overrides import parse_overrides
        from ..explorer.study_file.reader import load_study

        study = load_study(self.study, parse_overrides(self.overrides or []), plugins=preferences.plugins)
        return shown_in(study, preferences.units)


def open_store(location: str) -> "Store":
    from ..explorer.display.us_units import shown_in
    from ..explorer.store.store import Store

    store = Store.open(location)
    store.take_plugins(preferences.plugins)
    store.study = shown_in(store.study, preferences.units)
    return store


def names_a_study(source: str) -> bool:
    return Path(source).is_file() or source.endswith(".toml")


@dataclass
class OneDesign:
    source: Annotated[
        str, typer.Argument(metavar="STUDY|STORE", help="A study file, or a store for the design that it recommends.")
    ]
    overrides: Overrides = None
    target: Target = None

    def read(self) -> tuple["Study", dict[str, Any]]:
        """A study; or a store's study, and the inputs of the design that it recommends."""
        if names_a_study(self.source):
            if self.target is not None:
                raise InputError("--target picks a design from a store's front; give the store, not the study")
            return StudyFile(Path(self.source), self.overrides).read(), {}

        from ..explorer.analysis.findings import findings_of
        from ..explorer.analysis.recommend import recommended_inputs
        from ..explorer.evaluation.vessels import for_vessel
        from ..explorer.study_file.overrides import parse_overrides

        findings, changes = findings_of(open_store(self.source)), parse_overrides(self.overrides or [])
        position = changes.pop("position", None)
        title, inputs = recommended_inputs(findings, self.target, changes)
        study = findings.study if position is None else for_vessel(findings.study, {"position": position})
        tell(f"{title}.")
        return study, inputs
