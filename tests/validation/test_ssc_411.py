"""Ship Structure Committee, SSC-411 (2000).

Its tables name each stiffener but give neither its walls nor its span. The walls here are those of the
rolled shapes of the same names, and the span is taken as 8 ft, so the tables can be compared but not reproduced.
"""

import numpy as np
import pandas as pd
import pytest

from hull_support import panels_of, peak_stresses
from scantling.explorer import evaluate, load_study
from scantling.models.hull.curves.ultstr import elastic_tripping_stress
from scantling.models.panels.geometry import CrossSection
from support import DECK, EXAMPLES

# Inches: depth, web, flange width, flange thickness, plate. Then Table 3.1-1, then Table 3.2-1.
ROWS = np.array(
    [
        [5.96, 0.2, 3.97, 0.225, 0.3125, 0.88, 0.87, 0.86, 0.99, 0.91, 0.81],
        [5.96, 0.2, 3.97, 0.225, 0.625, 0.96, 0.93, 0.92, 0.99, 0.86, 0.57],
        [6.16, 0.26, 4.03, 0.425, 0.5, 1, 0.84, 0.81, 0.98, 0.92, 0.82],
        [6.16, 0.26, 4.03, 0.425, 0.75, 0.96, 0.93, 0.91, 0.98, 0.89, 0.69],
        [7.89, 0.17, 3.94, 0.205, 0.375, 0.83, 0.81, 0.80, 0.98, 0.64, 0.56],
        [7.99, 0.23, 4.0, 0.255, 0.625, 1, 0.91, 0.89, 0.99, 0.93, 0.8],
        [9.87, 0.19, 3.96, 0.21, 0.4375, 1, 0.86, 0.85, 0.99, 0.95, 0.87],
        [9.99, 0.23, 4.0, 0.27, 0.625, 0.93, 0.91, 0.90, 0.99, 0.95, 0.87],
        [9.99, 0.23, 4.0, 0.27, 0.75, 0.96, 0.94, 0.93, 1, 0.95, 0.85],
        [11.99, 0.22, 3.99, 0.265, 0.375, 1, 0.73, 0.71, 0.98, 0.96, 0.9],
        [12.16, 0.235, 4.005, 0.35, 0.625, 0.93, 0.91, 0.9, 0.98, 0.96, 0.9],
        [18, 0.3125, 7, 0.4375, 0.625, 1, 0.77, 0.74, 0.98, 0.96, 0.92],
    ]
)
PRINTED = ROWS[:, 5:]


def capacity(**distortion):
    sizes = pd.DataFrame(
        25.4 * ROWS[:, :5],
        columns=["stiffener_height", "web_thickness", "flange_width", "flange_thickness", "plate_thickness"],
    )
    fixed = {
        "span": 2438.4,
        "spacing": 609.6,
        "plate_material": "AH36",
        "stiffener_material": "AH36",
        "stiffener_bow": 0,
        "stiffener_sway": 0,
    }
    return peak_stresses("ultstr", panels_of(load_study(DECK), sizes.assign(**fixed | distortion)))


@pytest.fixture(scope="module")
def ours():
    swayed = [capacity(stiffener_sway=share * ROWS[:, 0] / 96) for share in (0.03, 0.06, 0.1)]
    bowed = [capacity(stiffener_bow=bow) for bow in (0.0025, 0.005, 0.01)]
    return (np.array(swayed + bowed) / capacity()).T


def test_tripping_with_a_flexible_web():
    """205 MPa on recomputing Eq 2.1.4-1, with t_w³ in D_w and EΓ in k3."""
    assert elastic_tripping_stress(CrossSection(600, 10, 240, 6, 100, 7, 2), 207_000, 2400, 0) == pytest.approx(
        205, abs=0.5
    )


def test_tables_3_1_1_and_3_2_1_fall_as_ours_do(ours):
    assert (np.diff(ours[:, :3]) <= 1e-9).all()
    assert (np.diff(ours[:, 3:]) <= 1e-9).all()
    assert ours.mean(axis=0) == pytest.approx(PRINTED.mean(axis=0), abs=0.08)  # as the manual says


@pytest.mark.xfail(reason="the report gives neither the span nor the walls", raises=AssertionError, strict=True)
def test_tables_3_1_1_and_3_2_1_row_by_row(ours):
    assert ours == pytest.approx(PRINTED, abs=0.05)


def test_the_miss_on_the_rows_is_as_recorded(ours):
    """The test above has the aim. These are Scantling's own means, which show any change in the miss."""
    assert ours.mean(axis=0) == pytest.approx([0.958, 0.941, 0.921, 0.946, 0.871, 0.738], abs=0.004)


def sagging_losses(method, **distortion):
    tanker = load_study(EXAMPLES / "tanker.toml", {"collapse_method": method, "corrosion": 0})
    moments = evaluate(tanker, **distortion).moment_sagging.to_numpy()
    return 1 - moments[1:] / moments[0]


@pytest.mark.parametrize("method", ["ultstr", "panel-strength"])
def test_what_moderately_distorted_plates_cost_a_hull(method):
    """§4.1: 2 to 10%."""
    assert 0.02 < sagging_losses(method, plate_deflection=[0, 0.005])[0] < 0.10


@pytest.mark.parametrize("method", ["ultstr", "panel-strength"])
def test_what_severely_distorted_plates_and_swayed_stiffeners_cost_a_hull(method):
    """§4.1: severe plate distortion costs up to 20%, and sway up to 10%."""
    assert 0.10 < sagging_losses(method, plate_deflection=[0, 0.02])[0] < 0.20
    assert 0 <= sagging_losses(method, stiffener_sway=[0, 0.007])[0] < 0.10


@pytest.mark.parametrize("method", ["ultstr", "panel-strength"])
def test_what_bowed_stiffeners_cost_a_hull(method):
    """§4.1: a bow of ½% costs up to 15%."""
    assert 0 < sagging_losses(method, stiffener_bow=[0, 0.005])[0] < 0.15
