import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays

from scantling.explorer.fronts.statistics import round_and_gather


@given(
    arrays(float, st.integers(0, 70), elements=st.floats(-1e6, 1e6) | st.sampled_from([np.nan, np.inf, -np.inf, 1e300]))
)
def test_the_statistics_are_numpys_of_the_finite_values(values):
    stored = np.empty(len(values), np.float32)
    count, total, squares, least, greatest = round_and_gather(values, stored)
    with np.errstate(over="ignore"):
        np.testing.assert_array_equal(stored, values.astype(np.float32))
    finite = stored[np.isfinite(stored)].astype(float)
    assert (count, least, greatest) == (len(finite), finite.min(initial=np.inf), finite.max(initial=-np.inf))
    assert (total, squares) == pytest.approx((finite.sum(), finite @ finite), rel=1e-12, abs=1e-6)
