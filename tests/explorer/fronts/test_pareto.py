import numpy as np
from hypothesis import given
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays

from scantling.explorer.fronts.pareto import non_dominated, unbeaten
from support import brute_force_front

# Few values, so that ties are common.
COSTS = arrays(
    float,
    st.tuples(st.integers(0, 30), st.integers(1, 4)),
    elements=st.sampled_from([0, 1, 2, 3, np.nan, -np.inf]),
    fill=st.nothing(),
)


@given(COSTS)
def test_the_front_is_that_of_the_definition_over_the_finite_rows(costs):
    expected = brute_force_front(costs[np.isfinite(costs).all(axis=1)])
    assert sorted(costs[non_dominated(costs)].tolist()) == expected.tolist()


@given(COSTS)
def test_the_sieve_keeps_exactly_the_rows_that_nothing_beats(costs):
    front, rest = costs[non_dominated(costs[:6])], costs[6:]
    candidate = np.arange(len(rest)) % 3 > 0
    rest = np.nan_to_num(rest, neginf=-1)
    beaten = [((front <= row).all(axis=1) & (front < row).any(axis=1)).any() for row in rest]
    results = dict(enumerate(rest.T))
    kept = unbeaten(dict.fromkeys(results, 1), results | {"feasible": candidate}, front)
    assert list(kept) == [i for i in range(len(rest)) if candidate[i] and not beaten[i]]


def test_scenarios_do_not_compete_and_the_first_of_a_tie_stays():
    costs = np.array([[1.0, 1], [5, 5], [1, 1], [6, 6]])
    assert list(non_dominated(costs, np.array([0, 1, 0, 1]))) == [0, 1]
