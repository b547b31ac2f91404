"""Runs a script with an earlier commit's Scantling in place of this checkout's."""

import compileall
import contextlib
import importlib
import io
import os
import subprocess
import tarfile
import tempfile
from collections.abc import Iterator
from pathlib import Path
from types import ModuleType

ROOT = Path(__file__).parent.parent
FIRST_RELEASE = "7493da5"


@contextlib.contextmanager
def environment_of(commit: str) -> Iterator[dict[str, str]]:
    """The environment variables under which `import scantling` finds that commit."""
    archive = subprocess.run(["git", "archive", commit], cwd=ROOT, capture_output=True, check=True).stdout
    with tempfile.TemporaryDirectory() as folder, tarfile.open(fileobj=io.BytesIO(archive)) as files:
        files.extractall(Path(folder, "scantling"), filter="data")
        Path(folder, "scantling", "__init__.py").touch()  # so that it comes before the installed one
        compileall.compile_dir(folder, quiet=1)  # as pip does
        yield os.environ | {"PYTHONPATH": folder}


def module(name: str, in_first_release: str) -> ModuleType:
    """The flat name is tried first, since an editable install would supply the other from this checkout."""
    try:
        return importlib.import_module(f"scantling.{in_first_release}")
    except ModuleNotFoundError:
        return importlib.import_module(f"scantling.{name}")
