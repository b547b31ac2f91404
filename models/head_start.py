"""Compiles the slowest kernels on another core, while this process gets on with the rest."""

import atexit
import contextlib
import subprocess
import sys
from collections.abc import Callable
from typing import Any

import numpy as np

from ._pipeline import RecoveringCache
from .compiler import over_rows, row_kernel
from .hull.elements import no_hulls
from .hull.smith import collapse_of_each
from .panels.geometry import example_panel
from .strength.fibre import fibre


def start_on_fibre() -> None:
    _compile_beside(row_kernel(fibre), _use_fibre)


def start_on_collapse() -> None:
    _compile_beside(collapse_of_each, _use_collapse)


def _use_fibre() -> None:
    over_rows(fibre, example_panel())


def _use_collapse() -> None:
    collapse_of_each(no_hulls(), np.empty((0, 0)))


def _compile_beside(kernel: Any, use: Callable[[], None]) -> None:
    """The kernel's first call waits for the other process. Should that fail, the kernel is compiled here."""
    cache = kernel._cache
    if isinstance(cache, RecoveringCache) and cache.is_empty and not cache.writer:
        code = f"import gc; gc.disable(); import os, {__name__} as this; this.{use.__name__}(); os._exit(0)"
        silent: dict[str, Any] = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.DEVNULL)
        with contextlib.suppress(OSError):
            cache.writer = subprocess.Popen([sys.executable, "-P", "-c", code], **silent)  # -P: not the user's folder
            atexit.register(cache.writer.wait)
            atexit.register(cache.writer.kill)
