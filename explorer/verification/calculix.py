"""Runs an input file in CalculiX, and reads the load-shortening curve while it runs."""

import os
import re
import shutil
import subprocess
import tempfile
import time
from pathlib import Path

import numpy as np

from ...models.array_types import Floats
from ...models.fe.input_file import FeInput
from ..errors import RunError

_LONGEST_SECONDS = 1800
_STOP_AT, _FALLEN = 0.97, 0.999  # of the peak. Where collapse is sudden, the solver stops just past it
_INCREMENT = re.compile(r"displacements .*\s+\d+ +(\S+) (?s:.*?)total force .*\s+(\S+) .*\n")


def is_installed() -> bool:
    return shutil.which("ccx") is not None


def _read_curve(path: Path, deck: FeInput) -> Floats:
    """The strain and stress at each increment so far. The solver writes a tiny number without its E: 1.2-100."""
    found = _INCREMENT.findall(path.read_text(encoding="latin-1")) if path.exists() else []
    numbers = [[float(re.sub(r"(?<=\d)([-+])", r"E\1", text)) for text in pair] for pair in found]
    return np.array(numbers).reshape(-1, 2) / [-deck.length, deck.area]


def has_passed_its_peak(stress: Floats, fallen: float = _FALLEN) -> bool:
    """Whether the stress has fallen below `fallen` times its peak. A peak under 1 MPa is only round-off."""
    return bool(len(stress) and stress.max() > 1 and stress[stress.argmax() :].min() < fallen * stress.max())


def solve(deck: FeInput, stop_at: float = _STOP_AT) -> Floats:
    """Run CalculiX, and return the strain and stress at each increment.

    It stops when the load has fallen to `stop_at` of its peak, when the solver gives up, or after half an hour.
    """
    if not is_installed():
        raise RunError("a worker has no CalculiX; install ccx there (Debian: calculix-ccx)")
    with tempfile.TemporaryDirectory() as folder:
        results, log = Path(folder, "panel.dat"), Path(folder, "log.txt")
        Path(folder, "panel.inp").write_text(deck.text, encoding="ascii")
        deadline, one_core = time.monotonic() + _LONGEST_SECONDS, os.environ | {"OMP_NUM_THREADS": "1"}
        with (
            log.open("wb") as file,
            subprocess.Popen(["ccx", "panel"], cwd=folder, env=one_core, stdout=file, stderr=file) as solver,
        ):
            try:
                while solver.poll() is None and time.monotonic() < deadline:
                    if has_passed_its_peak(_read_curve(results, deck)[:, 1], stop_at):
                        break
                    time.sleep(0.5)
            finally:
                solver.kill()
        if refusal := re.search(
            r"\*ERROR (?:reading|in (?:e_c3d|calinput|cascade)).*\n?.*", log.read_text(encoding="latin-1")
        ):
            raise RunError(f"CalculiX refused the model: {' '.join(refusal[0].split())}")
        return _read_curve(results, deck)
