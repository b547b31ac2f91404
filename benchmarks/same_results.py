"""Every output of random designs, for each example and method, by this checkout against an earlier commit.

python benchmarks/same_results.py COMMIT

Run it across a change that is only meant to be quicker. It fails if a number differs by more than one part in 10⁹.
"""

import pickle
import subprocess
import sys
import tempfile
import warnings
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np

from commits import ROOT, environment_of

PANELS, SLOW_PANELS, SECTIONS, TOLERANCE = 20_000, 200, 200, 1e-9


def cases() -> Iterator[tuple[str, dict[str, Any]]]:
    from scantling.models.hull.curves.methods import COLLAPSE_METHODS
    from scantling.models.strength.methods import STRENGTH_METHODS

    yield from ((path.stem, {}) for path in sorted((ROOT / "examples").glob("*.toml")))
    yield from (("deck-panel", {"strength_method": method, "pressure": [0, 30]}) for method in STRENGTH_METHODS)
    yield from (("catamaran", {"collapse_method": method}) for method in COLLAPSE_METHODS)


def save_results(path: str) -> None:
    from scantling.explorer import load_study
    from scantling.explorer.evaluation.evaluator import Evaluator
    from scantling.explorer.study.batch import scenarios
    from scantling.optimizers.evolutionary.space import SearchSpace

    warnings.simplefilter("ignore")
    results = {}
    for example, overrides in cases():
        study = load_study(ROOT / "examples" / f"{example}.toml", overrides)
        is_slow = overrides.get("strength_method") == "fibre" or "wheel_load" in study.inputs
        count = SECTIONS if study.structure.has_named_panels else SLOW_PANELS if is_slow else PANELS
        for number, conditions in enumerate(scenarios(study)):
            space = SearchSpace(study, conditions)
            title = " ".join([example, *(value for value in overrides.values() if isinstance(value, str))])
            results[title, number] = Evaluator(study)(space.columns(space.random(count, np.random.default_rng(0))))
    Path(path).write_bytes(pickle.dumps(results))


def difference(before: Any, after: Any) -> float:
    """The greatest, over the number's size or over 1 if that is more. A NaN on one side only counts as infinite."""
    before, after = before.astype(float), after.astype(float)
    differ = (before != after) & ~(np.isnan(before) & np.isnan(after))
    shares = np.abs(after[differ] - before[differ]) / np.maximum(np.abs(before[differ]), 1.0)
    return float(np.nan_to_num(shares, nan=np.inf).max(initial=0.0))


def compare(commit: str) -> None:
    with environment_of(commit) as then, tempfile.TemporaryDirectory() as folder:
        paths = [Path(folder, name) for name in ("before", "after")]
        runs = [
            subprocess.Popen([sys.executable, __file__, "--save", path], env=environment)
            for path, environment in zip(paths, (then, None), strict=True)
        ]
        assert [run.wait() for run in runs] == [0, 0]
        before, after = (pickle.loads(path.read_bytes()) for path in paths)
    report(before, after)


def report(before: dict[Any, Any], after: dict[Any, Any]) -> None:
    worst = 0.0
    for case, outputs in after.items():
        greatest, name = max((difference(values, outputs[name]), name) for name, values in before[case].items())
        print(f"{case[0]:36}", f"{greatest:.0e}, in {name}" if greatest else "identical")
        worst = max(worst, greatest)
    sys.exit(worst > TOLERANCE)


if __name__ == "__main__":
    save_results(sys.argv[2]) if sys.argv[1] == "--save" else compare(sys.argv[1])
