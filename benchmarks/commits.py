"""Runs a script with an earlier commit's Scantling in place of this checkout's."""

import compileall
import contextlib
import io
import os
import subprocess
import tarfile
import tempfile
from collections.abc import Iterator
from pathlib import Path

ROOT = Path(__file__).parent.parent


@contextlib.contextmanager
def environment_of(commit: str) -> Iterator[dict[str, str]]:
    """The environment variables under which `import scantling` finds that commit."""
    archive = subprocess.run(["git", "archive", commit], cwd=ROOT, capture_output=True, check=True).stdout
    with tempfile.TemporaryDirectory() as folder, tarfile.open(fileobj=io.BytesIO(archive)) as files:
        files.extractall(Path(folder, "scantling"), filter="data")
        Path(folder, "scantling", "__init__.py").touch()  # so that it comes before the installed one
        compileall.compile_dir(folder, quiet=1)  # as pip does
        yield os.environ | {"PYTHONPATH": folder}
