"""Buckling of longitudinals with their frames, against beam finite elements."""

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.linalg import eigh

from scantling.models import grillage_buckling_load
from scantling.models.buckling.grillage import load_share_table, rigid_frame_stiffness, tabled_load_share
from support import outside_set

EULER = np.pi**2 * 70_000 * 1e6 / 1200**2
TABLE = load_share_table()


def test_the_36_grillages():
    cases = pd.read_csv(outside_set("rules/grillage_buckling.csv"))
    ours = [
        grillage_buckling_load(
            at.E_MPa, at.Ix_mm4, at.Iy_mm4, at.a_mm, at.b_mm, at.b_mm * (at.longitudinals + 1), at.frames
        )
        / 1e3
        for at in cases.itertuples()
    ]
    assert len(ours) == 36
    assert ours == pytest.approx(list(cases.P_exact_kN), rel=1e-4)
    assert ours == pytest.approx(list(cases.P_beam_fe_kN), rel=1e-3)


@pytest.mark.parametrize(("frame_inertia", "load"), [(1e-3, 119_943), (7_702_484, 213_232), (12_503_650, 269_872)])
def test_one_frame_by_hand(frame_inertia, load):
    """The frame is a spring of k = π⁴·E·Iy·b/B⁴ = 2.52542e-5·Iy N/mm, and PE = π² × 7e10/1200² = 479,772 N.

    A hinged column on a spring at its middle needs k = 2 P/(a·(1 − tan u/u)), where u = π·√(P/PE). At P = PE/4 that
    is 0. At 4/9 PE, tan u = −√3 and k = 194.52 N/mm. At 9/16 PE, tan u = −1 and k = 315.77 N/mm.
    """
    assert grillage_buckling_load(70_000, 1e6, frame_inertia, 1200, 300, 3000, 1) == pytest.approx(load, rel=1e-5)


@pytest.mark.parametrize(("frames", "rigid_inertia"), [(1, 31_662_870), (2, 47_494_305), (None, 63_325_740)])
def test_the_frames_that_are_just_rigid_by_hand(frames, rigid_inertia):
    """Bars that are hinged at each spring need k = 2 PE/a on one, 3 PE/a on two, and 4 PE/a on very many."""
    weaker, stiffer = (
        grillage_buckling_load(70_000, 1e6, share * rigid_inertia, 1200, 300, 3000, frames) for share in (0.99, 1.0001)
    )
    assert 0.99 * EULER < weaker < stiffer == pytest.approx(EULER, rel=1e-12)


def column_on_springs(stiffness, frames):
    """The least eigenvalue of a hinged column of cubic elements, six to a bay."""
    h, count = 200, 6 * (frames + 1)
    scale = np.outer([1, h, 1, h], [1, h, 1, h])
    bending = 7e10 / h**3 * scale * [[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]]
    geometric = scale / (30 * h) * [[36, 3, -36, 3], [3, 4, -3, -1], [-36, -3, 36, -3], [3, -1, -3, 4]]
    matrices = np.zeros((2, 2 * count + 2, 2 * count + 2))
    for first in range(0, 2 * count, 2):
        matrices[:, first : first + 4, first : first + 4] += [bending, geometric]
    matrices[0, range(12, 2 * count, 12), range(12, 2 * count, 12)] += stiffness
    free = np.delete(np.arange(2 * count + 2), [0, 2 * count])
    return eigh(*matrices[:, free][:, :, free], eigvals_only=True)[0]


@pytest.mark.parametrize("frames", [1, 2, 9])
@pytest.mark.parametrize("frame_inertia", [1e5, 4e6, 3e7, 1e8])
def test_against_a_column_on_springs(frames, frame_inertia):
    expected = column_on_springs(np.pi**4 * 70_000 * frame_inertia * 300 / 3000**4, frames)
    assert grillage_buckling_load(70_000, 1e6, frame_inertia, 1200, 300, 3000, frames) == pytest.approx(
        expected, rel=3e-4
    )


@given(st.floats(4, 8.5), st.integers(1, 40))
def test_the_kernels_table_is_close_to_very_many_frames_and_never_above_any_count(log_inertia, frames):
    sizes = 70_000, 1e6, 10**log_inertia, 1200, 300, 3000
    tabled = EULER * tabled_load_share(TABLE, 70_000 * sizes[2] / rigid_frame_stiffness(EULER, 1200, 300, 3000))
    assert tabled == pytest.approx(grillage_buckling_load(*sizes), rel=1e-3)
    assert tabled <= grillage_buckling_load(*sizes, frames) * (1 + 1e-9)


@pytest.mark.parametrize("sizes", [(70_000, 0, 1e6, 1200, 300, 3000), (70_000, 1e6, 1e6, 1200, 300, 3000, 0)])
def test_a_size_or_a_count_of_zero_is_refused(sizes):
    with pytest.raises(ValueError, match="must"):
        grillage_buckling_load(*sizes)
