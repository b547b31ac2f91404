import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from scantling.optimizers.evolutionary.interpolation import Patches


@given(st.integers(0, 2**32), st.integers(1, 6))
def test_a_plane_is_reproduced_from_points_that_share_coordinates(seed, dimensions):
    """The plane itself is the expected value. The last coordinate is the same in every point."""
    generator = np.random.default_rng(seed)
    points, between = (np.c_[generator.integers(9, size=(n, dimensions)) / 8, np.ones(n)] for n in (300, 20))
    slopes = generator.uniform(-1, 1, (dimensions + 1, 2))
    np.testing.assert_allclose(Patches(points, points @ slopes, between)(between), between @ slopes, atol=1e-3)
