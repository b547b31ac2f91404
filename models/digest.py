"""A digest of the models' source, which keys Numba's cache."""

import hashlib
from pathlib import Path


def source_digest(*folders: Path) -> str:
    """Of the code and the tables of constants in them, whatever their line ends."""
    files = sorted(path for folder in folders for pattern in ("*.py", "*.toml") for path in folder.rglob(pattern))
    return hashlib.sha256(b"".join(path.read_bytes() for path in files).replace(b"\r\n", b"\n")).hexdigest()[:16]


MODEL_DIGEST = source_digest(Path(__file__).parent)
"""Changes whenever any model does."""
