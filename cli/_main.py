"""Gathers the commands, and turns errors into messages and exit codes.

Commands import what they need when they run, which keeps `--help` quick.
"""

import atexit
import gc
import signal
import sys
import warnings
from typing import Annotated, Any

import typer

from ..explorer.errors import InputError, RunError, ScantlingWarning
from . import _checks, _drawing_office, _jobs, _results, _safety, _studies
from ._options import UNITS_HELP, Plugins, Units, for_typer, preferences, take_preferences
from ._terminal import tell

_app = typer.Typer(no_args_is_help=True, add_completion=False, pretty_exceptions_enable=False, rich_markup_mode=None)
for _command in (
    _studies.init,
    _studies.check,
    _jobs.run,
    _jobs.sweep,
    _jobs.optimize,
    _studies.evaluate,
    _studies.collapse,
    _drawing_office.class_check,
    _drawing_office.schedule,
    _drawing_office.order_list,
    _drawing_office.draw,
    _safety.loads,
    _safety.reliability,
    _safety.scatter,
    _results.front,
    _results.recommend,
    _results.sensitivity,
    _results.serve,
    _results.report,
    _checks.validate,
    _checks.verify,
    _studies.schema,
):
    _app.command()(for_typer(_command))


def _show_version(asked: bool) -> None:
    if asked:
        import importlib.metadata

        print(f"scantling {importlib.metadata.version('scantling')}")
        raise typer.Exit


@_app.callback()
def _root(
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, is_eager=True, help="Show the version.")
    ] = False,
    units: Annotated[Units, typer.Option(envvar="SCANTLING_UNITS", help=UNITS_HELP)] = Units.SI,
    plugin: Plugins = None,
) -> None:
    """Finds the lightest ship structure that is safe enough. Start with `scantling init`."""
    preferences.plugins = []
    take_preferences(units, plugin)


def _show_warning(message: Warning | str, *_: Any, **__: Any) -> None:
    tell(str(message), "warning")


def _fail(error: Exception | str, code: int) -> None:
    for line in str(error).splitlines():
        tell(line, "error")
    sys.exit(code)


def main() -> None:
    """Run the command in `sys.argv`. Bad input exits with 2, and a failed run with 1."""
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(encoding="utf-8")  # pyright: ignore - a pipe on Windows defaults to a code page
    # Imports and Numba make millions of objects that stay. Python would spend a tenth of its time looking them over.
    gc.set_threshold(1_000_000)
    atexit.register(gc.freeze)
    signal.signal(signal.SIGTERM, signal.default_int_handler)  # so that progress is recorded, as on Ctrl-C
    with warnings.catch_warnings():
        warnings.showwarning = _show_warning
        warnings.simplefilter("always", ScantlingWarning)
        try:
            _app(prog_name="scantling")
        except InputError as error:
            _fail(error, 2)
        except (RunError, OSError) as error:
            _fail(error, 1)
        except MemoryError:
            _fail("this machine ran out of memory; split the input, or use a larger machine", 1)
