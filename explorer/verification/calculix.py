"""Runs an input file in CalculiX, and reads its results while it runs."""

import os
import re
import shutil
import subprocess
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

import numpy as np

from ...models.array_types import Floats
from ...models.fe.input_file import FeInput
from ...models.fe.section_input import SectionInput
from ...models.fe.under_pressure import PressureInput, dishing, has_failed
from ...models.fe.under_wheel import WheelInput, greatest_stresses
from ..errors import RunError

_LONGEST_SECONDS = 1800
_PATIENCE = 4  # times a section's expected time
_STOP_AT, _FALLEN = 0.97, 0.999  # of the peak. Where collapse is sudden, the solver stops just past it
_INCREMENT = re.compile(r"displacements .*\s+\d+ +(\S+) (?s:.*?)total force .*\s+(\S+) .*\n")
_DISPLACEMENTS = re.compile(r"displacements .* time +(\S+)\s*\n((?: +\d+(?: +\S+){3}\n)+)")
_FIRST_OF_THREE = re.compile(r"^ +\d+ +(\S+) +\S+ +\S+\n", re.MULTILINE)
_STRESSES = re.compile(r"^ +\d+ +[1-8] +(\S+) +(\S+) +(\S+)(?: +\S+){3}", re.MULTILINE)
_REFUSAL = re.compile(r"\*ERROR (?:reading|in (?:e_c3d|calinput|cascade)).*\n?.*")


def is_installed() -> bool:
    return shutil.which("ccx") is not None


def _number(text: str) -> float:
    """The solver writes a tiny number without its E: 1.2-100."""
    return float(re.sub(r"(?<=\d)([-+])", r"E\1", text))


def _numbers(pattern: re.Pattern[str], text: str) -> Floats:
    """The numbers that a pattern captures, as [match, group]."""
    rows = [list(map(_number, found.groups())) for found in pattern.finditer(text)]
    return np.array(rows).reshape(-1, pattern.groups)


def has_passed_its_peak(stress: Floats, fallen: float = _FALLEN) -> bool:
    """Whether the stress has fallen below `fallen` times its peak. A peak under 1 MPa is only round-off."""
    return bool(len(stress) and stress.max() > 1 and stress[stress.argmax() :].min() < fallen * stress.max())


def _run(text: str, read: Callable[[str], Floats], is_done: Callable[[Floats], bool], extra: float = 0) -> Floats:
    """What `read` makes of the results once `is_done` says so, or the solver gives up.

    It is stopped after half an hour and `extra` seconds.
    """
    if not is_installed():
        raise RunError("a worker has no CalculiX; install ccx there (Debian: calculix-ccx)")
    with tempfile.TemporaryDirectory() as folder:
        results, log = Path(folder, "panel.dat"), Path(folder, "log.txt")
        Path(folder, "panel.inp").write_text(text, encoding="ascii")

        def so_far() -> Floats:
            return read(results.read_text(encoding="latin-1") if results.exists() else "")

        deadline, one_core = time.monotonic() + _LONGEST_SECONDS + extra, os.environ | {"OMP_NUM_THREADS": "1"}
        with (
            log.open("wb") as file,
            subprocess.Popen(["ccx", "panel"], cwd=folder, env=one_core, stdout=file, stderr=file) as solver,
        ):
            try:
                while solver.poll() is None and time.monotonic() < deadline and not is_done(so_far()):
                    time.sleep(0.5)
            finally:
                solver.kill()
        if refusal := _REFUSAL.search(log.read_text(encoding="latin-1")):
            raise RunError(f"CalculiX refused the model: {' '.join(refusal[0].split())}")
        return so_far()


def solve(deck: FeInput, stop_at: float = _STOP_AT) -> Floats:
    """The strain and stress at each increment, until the load has fallen to `stop_at` of its peak."""

    def read(results: str) -> Floats:
        return _numbers(_INCREMENT, results) / [-deck.length, deck.area]

    return _run(deck.text, read, lambda curve: has_passed_its_peak(curve[:, 1], stop_at))


def section_seconds(deck: SectionInput) -> float:
    """About how long Debian's CalculiX takes on one core, from models of 6,000 to 20,000 nodes."""
    return 100 * (deck.nodes / 15_000) ** 1.4


def _read_bending(results: str, deck: SectionInput) -> Floats:
    rows = []
    for block in results.split(" displacements ")[1:]:
        turn, *forces = [_number(value) for value in _FIRST_OF_THREE.findall(block)] or [0.0]
        if len(forces) == len(deck.levers):
            rows.append((turn * deck.curvature_per_turn, deck.levers @ forces))
    curve = np.array(rows).reshape(-1, 2)
    return curve[curve[:, 0] > 0]


def solve_section(deck: SectionInput) -> Floats:
    """The curvature and the moment at each increment that is bent, in N and mm, until the moment has fallen by 1%."""

    def is_done(curve: Floats) -> bool:
        return has_passed_its_peak(curve[:, 1], 0.99)

    return _run(deck.text, lambda results: _read_bending(results, deck), is_done, _PATIENCE * section_seconds(deck))


def _read_dishing(results: str, deck: PressureInput) -> Floats:
    increments = []
    for step_time, block in _DISPLACEMENTS.findall(results):
        lifts = [_number(line.split()[3]) for line in block.splitlines()]
        if len(lifts) == deck.gauges.size:  # the last may be half written
            increments.append((_number(step_time), lifts))
    return dishing(deck, increments)


def solve_under_pressure(deck: PressureInput) -> Floats:
    """The rows of `dishing`, until the panel has kept more than its limit of set."""
    return _run(deck.text, lambda results: _read_dishing(results, deck), has_failed)


def solve_under_wheel(deck: WheelInput) -> tuple[float, float]:
    """The `greatest_stresses`."""
    stresses = _run(deck.text, lambda results: _numbers(_STRESSES, results), lambda _: False)
    return greatest_stresses(deck, stresses)
