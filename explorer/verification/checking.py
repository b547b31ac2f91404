"""What every kind of verification shares: the designs to check, their files, and running them on the cluster."""

import contextlib
import uuid
from collections.abc import Callable, Iterator, Mapping, Sequence
from concurrent.futures import CancelledError
from pathlib import Path
from typing import Any, NamedTuple, Protocol

import pandas as pd
from distributed import Client, Status, get_worker

from ..analysis.design_details import inputs_of
from ..errors import InputError
from ..jobs.tasks import Progress, run_tasks
from ..study.per_design_inputs import with_extra_inputs
from ..study.study import Study
from ..whole_files import write_output

_MOST_DESIGNS = 1000

Job = Callable[[Callable[[float], None]], Any]
"""Runs on a worker. It may call its argument with the share of its work that is done, which raises if it is to stop."""


class Check(Protocol):
    @property
    def job(self) -> Job: ...

    def record(self, result: Any) -> None:
        """Keep the job's result, and write it to the check's folder."""
        ...


class Chosen(NamedTuple):
    number: int  # from 1
    design: Any  # its row
    study: Study  # with any extra inputs
    inputs: dict[str, Any]


def chosen_designs(study: Study, designs: pd.DataFrame) -> Iterator[Chosen]:
    """Raises InputError for too many, or for one that cannot be built."""
    if not 0 < len(designs) <= _MOST_DESIGNS:
        raise InputError(
            f"{study.source}: gives {len(designs):,} designs, and verify takes from 1 to {_MOST_DESIGNS:,}"
        )
    study = with_extra_inputs(study, designs.columns)
    for number in range(1, len(designs) + 1):
        design: Any = designs.iloc[number - 1]
        if design["status"] == "invalid":
            raise InputError(f"{study.source}: design {number} cannot be built")
        yield Chosen(number, design, study, inputs_of(study, design))


@contextlib.contextmanager
def writing(path: Path) -> Iterator[Path]:
    """Makes the file's folder, and turns a failure to write into an InputError."""
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        yield path
    except OSError as error:
        raise InputError(f"{path}: cannot be written ({error.strerror}); choose another folder with -o") from None


def write_decks(texts: Mapping[Path, str]) -> None:
    for path, text in texts.items():
        with writing(path):
            write_output(path, text.encode("ascii"))
            path.with_suffix(".csv").unlink(missing_ok=True)  # the curve of whatever had this name before


def solver_job(solve: Callable[[Any], Any], deck: Any) -> Job:
    """For a solver that cannot tell how far it has got."""
    return lambda _: solve(deck)


def _run_numbered(topic: str, numbered: list[Any]) -> tuple[int, Any]:
    (number, job), worker = numbered, get_worker()
    task = worker.state.tasks[worker.get_current_task()]

    def report(share: float) -> None:
        # Dask cannot stop a thread, so a job that is no longer wanted must stop itself.
        if task.state == "cancelled" or worker.status in (Status.closing, Status.closed):
            raise CancelledError
        worker.log_event(topic, [number, float(share)])

    return number, job(report)


def run_checks(checks: Sequence[Check], client: Client, progress: Progress, steps: int = 1) -> None:
    """Run the checks side by side, and record each as soon as it is known. Each counts as `steps` of the progress."""
    topic, shares = f"verify-{uuid.uuid4().hex}", [0.0] * len(checks)

    def advance(number: int, share: float) -> None:
        shares[number] = max(shares[number], share)
        progress(int(steps * sum(shares)), steps * len(checks))

    advance(0, 0.0)
    client.subscribe_topic(topic, lambda event: advance(*event[1]))
    jobs = ([number, check.job] for number, check in enumerate(checks))
    for number, result in run_tasks(client, _run_numbered, jobs, topic):
        checks[number].record(result)
        advance(number, 1.0)
    client.unsubscribe_topic(topic)
