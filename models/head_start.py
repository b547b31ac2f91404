"""Compiles a slow kernel on another core, while this process gets on with the rest."""

import atexit
import contextlib
import subprocess
import sys
from collections.abc import Callable
from typing import Any

from ._pipeline import CAN_TAKE_TURNS, RecoveringCache


def compile_beside(kernel: Any, use: Callable[[], None]) -> None:
    """Unless the kernel is on disk, have another process call `use`. The first call here then waits for it."""
    if CAN_TAKE_TURNS and isinstance(kernel._cache, RecoveringCache) and kernel._cache.is_empty:
        code = f"import gc; gc.disable(); import os, {use.__module__} as its; its.{use.__name__}(); os._exit(0)"
        silent: dict[str, Any] = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.DEVNULL)
        with contextlib.suppress(OSError):
            other = subprocess.Popen([sys.executable, "-P", "-c", code], **silent)  # -P: not the user's folder
            atexit.register(other.wait)
            atexit.register(other.kill)
