"""Progress on standard error: a bar at a terminal, and a line now and then in a log."""

import contextlib
import logging
import time
from collections.abc import Iterator
from typing import TYPE_CHECKING

from rich.console import Console
from rich.progress import BarColumn, Progress, SpinnerColumn, TaskProgressColumn, TextColumn, TimeElapsedColumn

from ..explorer.display.wording import describe_duration

if TYPE_CHECKING:
    from ..explorer.jobs import tasks

_LOG_SECONDS = 15
_COMPILING = "Compiling for this machine, which is done once"


@contextlib.contextmanager
def compiling_shown() -> Iterator[None]:
    """Says nothing unless a kernel has to be compiled. At a terminal it then counts them, and the seconds."""
    console, log = Console(stderr=True, highlight=False), logging.getLogger("scantling.compiling")
    columns = SpinnerColumn(), TextColumn(f"{_COMPILING}: kernel {{task.completed}}"), TimeElapsedColumn()
    bar = Progress(*columns, console=console, transient=True)

    def count(record: logging.LogRecord) -> bool:
        if not bar.tasks:
            bar.add_task("", total=None)
            bar.start() if console.is_terminal else console.print(f"{_COMPILING}.", soft_wrap=True)
        bar.advance(bar.task_ids[0])
        return False

    level = log.level
    log.setLevel(logging.INFO)
    log.addFilter(count)
    try:
        yield
    finally:
        log.removeFilter(count)
        log.setLevel(level)
        if bar.live.is_started:
            bar.stop()


@contextlib.contextmanager
def progress_bar(title: str, counted: str = "designs", resumes: bool = True) -> Iterator["tasks.Progress"]:
    """With nothing `counted`, it shows only the share that is done."""
    console = Console(stderr=True, highlight=False)
    columns = TextColumn(f"{title:<6}"), BarColumn(bar_width=20), TaskProgressColumn(), TextColumn("{task.description}")
    started = logged = time.monotonic()
    resumed_from: int | None = None

    def update(done: int, total: int | None) -> None:
        nonlocal logged, resumed_from
        now = time.monotonic()
        resumed_from = done if resumed_from is None else resumed_from
        text = f"{done:,} of {total:,} {counted}" if total else f"{done:,} {counted}"
        if not counted:
            text = "" if console.is_terminal else f"{done / (total or 1):.0%}"
        elif rate := (done - resumed_from) / max(now - started, 1e-6):
            text += f", {rate:,.0f} a second" * (rate >= 1)
            text += f", {describe_duration((total - done) / rate)} left" if total and done < total else ""
        elif done:
            text += " were done already"
        bar.update(task, completed=done, total=total, description=text)
        if not console.is_terminal and (done in (total, resumed_from or None) or now - logged > _LOG_SECONDS):
            console.print(f"{title}: {text}", soft_wrap=True)
            logged = now

    with Progress(*columns, console=console, disable=not console.is_terminal) as bar:
        task = bar.add_task("", total=None)
        try:
            yield update
        except KeyboardInterrupt:
            console.print("Stopped." + resumes * " Run the same command to resume.", soft_wrap=True)
            raise
