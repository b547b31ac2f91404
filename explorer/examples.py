"""The studies that come with Scantling."""

from pathlib import Path

_FOLDER = Path(__file__).parent.parent / "examples"


def example_files() -> dict[str, list[Path]]:
    """Each one's study file, and then the files that it names."""
    return {
        path.stem: [path, *sorted(_FOLDER.glob(f"{path.stem}-*.csv")), *_FOLDER.glob(f"{path.stem}.dxf")]
        for path in sorted(_FOLDER.glob("*.toml"))
    }
