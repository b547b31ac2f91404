"""Helpers that tests share."""

import contextlib
import io
import json
import os
import signal
import subprocess
import sys
import time
import warnings
from pathlib import Path
from typing import NamedTuple
from unittest import mock

import numpy as np
import pandas as pd
import pytest

from scantling.cli import main
from scantling.explorer import ScantlingWarning, load_study, study_loads
from scantling.explorer.verification.calculix import is_installed

ROOT = Path(__file__).parent.parent
DATA = ROOT / "tests" / "data"
CASES = DATA / "cases"
EXAMPLES = ROOT / "examples"
DECK = EXAMPLES / "deck-panel.toml"
CATAMARAN = EXAMPLES / "catamaran.toml"

SMALL = {
    "spacing": [200, 260, 320, 400],
    "plate_thickness": [3, 4, 5, 6, 8],
    "stiffener_height": [50, 70, 90, 120],
    "web_thickness": [2.5, 4, 5],
    "flange_width": [20, 40, 60],
    "flange_thickness": [3, 6],
}
"""Overrides that cut the deck panel down to 2,880 designs."""

needs_ccx = pytest.mark.skipif(not is_installed(), reason="CalculiX is not installed (Debian: calculix-ccx)")


def _as_toml(value):
    return json.dumps(value, separators=(",", "="))


def set_flags(overrides):
    return [part for key, value in overrides.items() for part in ("--set", f"{key}={_as_toml(value)}")]


def case(folder, overrides=None, name="study"):
    return load_study(CASES / folder / f"{name}.toml", overrides)


@contextlib.contextmanager
def silently():
    """Fails on any of Scantling's warnings."""
    with warnings.catch_warnings():
        warnings.simplefilter("error", ScantlingWarning)
        yield


def loads_of(study):
    return study_loads(study).set_index("quantity").value


def known_miss(reason, *values):
    """A case that misses its source. The test fails once it is met; another test pins what it gives now."""
    return pytest.param(*values, marks=pytest.mark.xfail(reason=reason, raises=AssertionError, strict=True))


def outside_set(name):
    """A reference file that is not ours to ship."""
    path = ROOT.parent / "shared" / "reference" / name
    if not path.exists():
        pytest.skip(f"{name} is not distributed with Scantling")
    return path


class Outcome(NamedTuple):
    code: int
    out: str
    err: str

    @property
    def words(self):
        """The output without its line breaks and alignment."""
        return " ".join(self.out.split())

    def table(self):
        assert self.code == 0, self.err
        return pd.read_csv(io.StringIO(self.out))


class _Terminal(io.StringIO):
    def isatty(self):
        return True


def scantling(*arguments, columns=None):
    """The command, run in this process: as in a pipe, or as in a terminal of some `columns`."""
    stream = _Terminal if columns else io.StringIO
    out, err = stream(), stream()
    with (
        mock.patch.object(sys, "argv", ["scantling", *map(str, arguments)]),
        mock.patch("signal.signal"),
        mock.patch.dict(os.environ, {"COLUMNS": str(columns), "TERM": "dumb"} if columns else {}),  # dumb: no colours
        contextlib.redirect_stdout(out),
        contextlib.redirect_stderr(err),
        pytest.raises(SystemExit) as stop,
    ):
        main()
    return Outcome(stop.value.code or 0, out.getvalue(), err.getvalue())


def _heed_ctrl_c():
    """Tests that a shell has put in the background would pass on its deafness to Ctrl-C."""
    signal.signal(signal.SIGINT, signal.SIG_DFL)


def start_scantling(*arguments, **options):
    """The command, as a process of its own."""
    command = [sys.executable, "-m", "scantling.cli", *map(str, arguments)]
    return subprocess.Popen(
        command,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
        preexec_fn=_heed_ctrl_c if os.name == "posix" else None,
        **options,
    )


def wait_until(condition, process=None, seconds=120):
    deadline = time.monotonic() + seconds
    while not condition():
        assert process is None or process.poll() is None, process.stderr.read()
        assert time.monotonic() < deadline
        time.sleep(0.02)


def brute_force_front(costs):
    """The distinct rows that no other dominates, with none of Scantling's code."""
    remaining, front = costs[np.lexsort(costs.T[::-1])], []
    if costs.shape[1] == 2 and len(costs):  # sorted, a row stays only if it improves on all before it
        return remaining[np.diff(np.minimum.accumulate(remaining[:, 1]), prepend=np.inf) < 0]
    while len(remaining):  # sorted, so the first is never dominated
        front.append(remaining[0])
        remaining = remaining[(remaining < remaining[0]).any(axis=1)]
    return np.array(front)
