"""The advice is checked by taking it: the study, changed as it says, must have a feasible design."""

import re

import pytest

from scantling.explorer import evaluate, load_study, pareto_front, sweep
from scantling.explorer.analysis.findings import findings_of
from scantling.explorer.store.store import Store
from support import DECK, EXAMPLES, SMALL

pytestmark = pytest.mark.filterwarnings("ignore::scantling.explorer.ScantlingWarning")

THIN_BOAT = {"span": 500, "side.profile": "generic-T60x3+25x4", "deck.profile": "generic-T60x3+25x4"}
THIN_BOAT |= {f"{panel}.spacing": [200, 250] for panel in ("bottom", "side", "deck")}


def findings(study, client, path):
    sweep(study, path, client=client)
    return findings_of(Store.open(path)).scenarios[0]


@pytest.mark.parametrize(
    ("example", "changes", "limit", "axis"),
    [
        (DECK, SMALL | {"constraints.beta_fatigue.min": 5.5}, "beta_fatigue at least 5.5", "plate_thickness"),
        (DECK, SMALL | {"pressure": 300, "constraints.plate_utilization.max": 0.5}, "plate_utilization at most", None),
        (
            EXAMPLES / "pilot-boat.toml",
            THIN_BOAT | {"bottom.plate_thickness": [3, 3.5], "bottom.profile": "generic-T80x5+50x6"},
            "class_utilization at most 1 (plate_thickness of bottom",
            "bottom.plate_thickness",
        ),
        (
            EXAMPLES / "pilot-boat.toml",
            THIN_BOAT | {"bottom.profile": ["generic-T40x2.5+15x3", "generic-FB40x2.5"]},
            "class_utilization at most 1 (stiffener_",
            "bottom.profile",
        ),
    ],
    ids=["fatigue", "pressure", "class-plate", "class-profile"],
)
def test_the_axes_that_are_named_make_a_design_feasible(example, changes, limit, axis, client, tmp_path):
    study = load_study(example, changes)
    verdict = findings(study, client, tmp_path / "narrow.zarr").verdict
    assert (limit in verdict, verdict.endswith("is then feasible.")) == (True, True), verdict
    added = {name: float(size) for name, size in re.findall(r"bound of (\S+) to (\d+\.?\d*)", verdict)}
    added |= {name: item for item, name in re.findall(r"dd (\S+) to ([\w.]*\w)", verdict)}
    assert axis is None or list(added) == [axis], verdict
    wider = {name: [*study.inputs[name].values, value] for name, value in added.items()}
    sweep(load_study(example, changes | wider), tmp_path / "wide.zarr", client=client)
    assert len(pareto_front(tmp_path / "wide.zarr"))


def test_the_miss_is_that_of_the_best_design_in_the_store(client, tmp_path):
    study = load_study(DECK, SMALL | {"constraints.beta_fatigue.min": 40})
    found = findings(study, client, tmp_path / "s.zarr")
    best = float(sweep(study, tmp_path / "s.zarr").beta_fatigue.max())
    assert f"(it has {best:.2f}, {40 - best:.3g} short)" in found.verdict
    assert evaluate(study, found.nearest.head(1)[list(study.design_axes)]).beta_fatigue.item() == pytest.approx(best)
    assert "is then feasible" not in found.verdict
