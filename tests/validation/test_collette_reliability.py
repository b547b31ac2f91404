"""Collette (2005), §3.6 and §4.5.

Indices are those of recomputing his tables. In Table 22 the printed 2.07, 1.73 and 1.01 are low by
0.01 to 0.05; OpenTURNS 1.28 gives the values here.
"""

import numpy as np
import pytest

from scantling.explorer import evaluate, load_study
from scantling.models.fatigue.sn_curves import SN_CURVES
from scantling.models.limit_states.fatigue import fatigue
from scantling.models.limit_states.ultimate import ultimate
from scantling.models.limit_states.uncertainty import DEFAULT_UNCERTAINTY
from scantling.models.loads.extremes import lifetime_extreme
from scantling.models.probability.distributions import Variable
from scantling.models.probability.form import form
from scantling.models.probability.solvers import Solver
from support import DECK

WAVE_LOADS = np.array([0.5, 1.0, 2.0])


def table_21(cov_factor):
    """The deck panel of 125 MPa, at each of the three wave loads."""
    extreme, _ = lifetime_extreme(1.32, 0.93, 1.8e8)
    covs = {"strength_model": 0.20, "strength": 0.08, "still_water": 0.15, "wave_model": 0.15}
    uncertainty = {name: Variable("normal", 1.0, cov * cov_factor) for name, cov in covs.items()}
    uncertainty["wave"] = Variable("gumbel", 32.3 / extreme, 0.07 * cov_factor)
    return ultimate(uncertainty, 125.0, 3.0, 1.32 * WAVE_LOADS, 0.93, 1.8e8)


@pytest.mark.parametrize(("cov_factor", "indices"), [(1, [4.208, 3.495, 2.082]), (2, [2.108, 1.756, 1.057])])
def test_table_22(cov_factor, indices):
    assert form(table_21(cov_factor)).beta == pytest.approx(indices, abs=0.001)


PRINTED_COSINES = [
    [0.99, 0.07, -0.02, -0.10, -0.05],
    [0.97, 0.13, -0.02, -0.20, -0.11],
    [0.88, 0.23, -0.02, -0.36, -0.21],
    [0.99, 0.07, -0.02, -0.10, -0.05],
    [0.97, 0.13, -0.02, -0.21, -0.10],
    [0.88, 0.24, -0.02, -0.37, -0.19],
]
OPENTURNS_COSINES = [
    [0.992, 0.067, -0.018, -0.098, -0.047],
    [0.966, 0.130, -0.018, -0.197, -0.102],
    [0.882, 0.232, -0.017, -0.361, -0.191],
    [0.992, 0.066, -0.018, -0.097, -0.045],
    [0.968, 0.129, -0.018, -0.194, -0.095],
    [0.887, 0.231, -0.017, -0.358, -0.179],
]


def test_table_23():
    """Four printed cosines are 0.01 to 0.02 from OpenTURNS 1.28's, all in rows whose printed index is low too."""
    cosines = np.vstack([-result.point / result.beta[:, None] for result in (form(table_21(1)), form(table_21(2)))])
    assert cosines == pytest.approx(np.array(OPENTURNS_COSINES), abs=0.001)
    assert cosines == pytest.approx(np.array(PRINTED_COSINES), abs=0.02)


def test_table_30():
    space = fatigue("jensen", DEFAULT_UNCERTAINTY, SN_CURVES["aluminium-hot-spot"], 4.7, 1.26, 3.2e7)
    assert form(space).beta == pytest.approx([1.572], abs=0.001)


def test_tables_22_and_30_from_a_study_file():
    """The loads are scaled to the baseline panel, so that it stands where Collette's does."""
    study = load_study(DECK, {"strength_model.distribution": "normal", "wave.cov": 0.07})
    thickness = (300 * 6 + 64 * 4 + 40 * 6) / 300
    per_mpa = evaluate(study).ultimate_strength.item() * thickness / 125
    scale = 1.32 * 32.3 / lifetime_extreme(1.32, 0.93, 1.8e8)[0]
    loads = {
        "still_water": 3 * per_mpa,
        "wave_scale": WAVE_LOADS * scale * per_mpa,
        "wave_shape": 0.93,
        "wave_cycles": 1.8e8,
    }
    assert list(evaluate(study, **loads).beta_ultimate) == pytest.approx([4.208, 3.495, 2.082], abs=0.001)
    fatigue = evaluate(study, wave_scale=4.7 * thickness, stress_concentration=1)
    assert fatigue.beta_fatigue.item() == pytest.approx(1.572, abs=0.001)


@pytest.mark.parametrize(("cov_factor", "simulated"), [(1, [4.193, 3.463, 2.031]), (2, [2.087, 1.714, 0.994])])
def test_table_22_by_importance_sampling(cov_factor, simulated):
    """Against an independent simulation."""
    assert Solver("importance-sampling").indices(table_21(cov_factor)) == pytest.approx(simulated, abs=0.01)
