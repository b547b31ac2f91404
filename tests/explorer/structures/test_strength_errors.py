"""`strength_model = "validated"` must give the indices of a study that states the same mean and COV itself."""

import numpy as np
import pandas as pd
import pytest
from class_support import quietly

from plank_support import DOUBLE_SKIN, HAT, TEE, box, one, plank
from scantling.explorer import design_points, evaluate, sweep
from scantling.explorer.structures.strength_errors import errors_on_offer
from scantling.models.limit_states import measured
from scantling.models.limit_states.measured import KINDS, measured_error
from support import scantling

pytestmark = pytest.mark.filterwarnings("ignore::scantling.explorer.ScantlingWarning")
LOADS = {"loads": {"still_water": 150, "wave_scale": 16, "wave_shape": 1.26, "wave_cycles": 3.2e7}}
HULL_LOADS = {"loads": LOADS["loads"] | {"still_water": 3000, "wave_scale": 500}}
VALIDATED = {"uncertainty": {"strength_model": "validated"}}
INDICES = ["beta_ultimate", "beta_system"]
ERRORS = {"welded": (1.0, 0.1), "extruded": (0.95, 0.2), "hat": (0.8, 0.15), "double-skin": (0.9, 0.25)}
GIRDER = (1.1, 0.12)
PANELS = {"welded": TEE | {"construction": "welded"}, "extruded": TEE, "hat": HAT, "double-skin": DOUBLE_SKIN}


@pytest.fixture(autouse=True)
def distinct_errors(monkeypatch):
    """The measured ones are too much alike to tell which was taken."""
    for kind, error in ERRORS.items():
        monkeypatch.setitem(measured.PANEL_ERRORS, ("multi-mode", kind), error)
    monkeypatch.setitem(measured.GIRDER_ERRORS, "panel-strength", GIRDER)


def stated(mean, cov):
    return {"uncertainty": {"strength_model": {"mean": mean, "cov": cov}}}


@pytest.mark.parametrize("kind", KINDS)
def test_a_panel_and_its_design_point_take_the_error_of_its_kind(kind):
    expected = one(PANELS[kind], LOADS | stated(*ERRORS[kind])).beta_ultimate
    assert one(PANELS[kind], LOADS | VALIDATED).beta_ultimate == pytest.approx(expected, rel=1e-6)
    points = quietly(design_points, plank(PANELS[kind], LOADS | VALIDATED))
    assert points.query("limit_state == 'ultimate'").beta.iloc[0] == pytest.approx(expected, abs=2e-3)


def test_each_design_of_a_sweep_takes_its_own_and_the_report_lists_them(tmp_path):
    axes = {"stiffener_shape": ["tee", "hat"], "construction": ["welded", "extruded"], "plate_thickness": [5, 6]}
    swept = sweep(plank(HAT, LOADS | VALIDATED, pressure=40, **axes), tmp_path / "s.zarr")
    for (shape, construction, thickness), found in swept[INDICES].to_dataframe(list(axes))[INDICES].iterrows():
        error = ERRORS["hat" if shape == "hat" else construction]
        inputs = {"stiffener_shape": shape, "construction": construction, "plate_thickness": thickness}
        expected = one(HAT, LOADS | stated(*error), pressure=40, **inputs)
        assert list(found) == pytest.approx(list(expected[INDICES]), rel=1e-5)
    assert scantling("report", tmp_path / "s.zarr", "-o", tmp_path / "s.html").code == 0
    report = (tmp_path / "s.html").read_text("utf-8")
    assert "<td>0.8</td><td>0.15</td><th>multi-mode, hat</th>" in report
    assert "multi-mode, double-skin" not in report


def test_a_section_takes_the_worst_of_its_panels_and_its_collapse_method():
    """The shell is welded. So is the first deck, which leaves the girder's COV as the highest."""
    deck = HAT | {"stiffener_shape": ["tee", "hat"], "construction": ["welded", "extruded"]}
    designs = pd.DataFrame(
        {"deck.stiffener_shape": ["tee", "hat", "tee"], "deck.construction": ["welded", "welded", "extruded"]}
    )
    study = box(deck, HULL_LOADS | VALIDATED)
    found = evaluate(study, designs).beta_ultimate
    for row, error in enumerate([(1.0, 0.12), ERRORS["hat"], ERRORS["extruded"]]):
        expected = evaluate(box(deck, HULL_LOADS | stated(*error)), designs).beta_ultimate
        assert found[row] == pytest.approx(expected[row], rel=1e-6)
    assert list(errors_on_offer(study).values()) == [GIRDER, ERRORS["welded"], ERRORS["extruded"], ERRORS["hat"]]


@pytest.mark.parametrize(("method", "collapse_method"), [("eurocode9", None), ("multi-mode", "gordo")])
def test_a_method_borrows_no_error_for_a_kind_that_it_was_not_measured_on(method, collapse_method):
    mean, cov = measured_error([(method, np.arange(len(KINDS)))], collapse_method)
    assert np.isnan(mean).tolist() == np.isnan(cov).tolist() == [kind != "welded" for kind in KINDS]
