"""The studies that come with Scantling."""

from pathlib import Path

_FOLDER = Path(__file__).parent.parent / "examples"


def example_files() -> dict[str, list[Path]]:
    """For each example, its study file and then the data files that go with it."""
    return {
        path.stem: [path, *sorted(_FOLDER.glob(f"{path.stem}-*.csv")), *_FOLDER.glob(f"{path.stem}.dxf")]
        for path in sorted(_FOLDER.glob("*.toml"))
    }
