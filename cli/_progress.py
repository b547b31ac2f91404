"""Progress on standard error: a bar at a terminal, and a line now and then in a log."""

import contextlib
import time
from collections.abc import Iterator

from rich.console import Console
from rich.progress import BarColumn, Progress, TaskProgressColumn, TextColumn

from ..explorer.display.wording import describe_duration
from ..explorer.jobs import tasks

_LOG_SECONDS = 15


@contextlib.contextmanager
def progress_bar(title: str, counted: str = "designs", resumes: bool = True) -> Iterator[tasks.Progress]:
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
            console.print("Stopped." + resumes * " Run the same command to resume.")
            raise
