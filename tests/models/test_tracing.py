"""A compiled formula gives the bits that Python gives when it runs the same source."""

import math
from typing import NamedTuple

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays

from scantling.models._tracing import FormulaError
from scantling.models.compiler import formula, over_rows
from scantling.models.distinct import distinct


class Pair(NamedTuple):
    x: float
    y: float


class Results(NamedTuple):
    branches: float
    extremes: float
    loops: float
    logic: float
    records: float
    keywords: float


@formula
def _stepped(x: float, y: float = 2.0) -> float:
    if x < 0.0:
        return -x
    scale = 3.0
    if x > y:
        scale += y
    elif x == y:
        if y != 0.0:
            return math.sqrt(y)
        scale = 0.5
    return scale * x


@formula
def _ordered(pair: Pair) -> Pair:
    return pair if pair.x <= pair.y else Pair(pair.y, pair.x)


@formula
def every_construct(pair: Pair) -> Results:
    x, y = pair
    total = 0.0
    for place, weight in enumerate((0.5, y, 3)[1:]):
        for _ in range(2):
            total = total * x + weight * (place + 1)
    logic = float(0.0 < x < y or not y > 1.0) + 2.0 * ((x > 1.0) & (y > 1.0)) + (x and y)
    extremes = min(x, y, 4.0) + max(y, x) + math.copysign(abs(x), y)
    keywords = _stepped(y=x, x=pair._replace(x=total).x) + Pair(y=x, x=y).y
    return Results(_stepped(x, y) + _stepped(y), extremes, total, logic, _stepped(*_ordered(pair)), keywords)


NUMBERS = st.sampled_from([0.0, -0.0, 1.0, 2.0, math.nan, math.inf, -math.inf]) | st.floats(-5, 5)


@given(arrays(float, (2, 19), elements=NUMBERS))
def test_every_construct_matches_python(columns):
    expected = [every_construct(Pair(x, y)) for x, y in columns.T.tolist()]
    np.testing.assert_array_equal(np.transpose(over_rows(every_construct, Pair(*columns))), expected)


@formula
def is_ordered(pair: Pair) -> bool:
    return pair.x <= pair.y


@formula
def in_order(pair: Pair) -> Pair:
    return _ordered(pair)


@pytest.mark.parametrize("x", [[1.0, 2.0], [1.0, 9.0]], ids=["holds", "fails in one row"])
def test_a_premise_changes_no_result(x):
    result = over_rows(in_order, Pair(np.array(x), 5.0), premise=is_ordered)
    np.testing.assert_array_equal(result, [np.minimum(x, 5), np.maximum(x, 5)])


def test_what_cannot_be_traced_is_named_with_its_line():
    @formula
    def halved(pair: Pair) -> Pair:
        x = pair.x
        while x > 1.0:
            x /= 2
        return Pair(x, x)

    line = halved.__code__.co_firstlineno + 3
    with pytest.raises(FormulaError, match=rf"line {line}: `while x > 1.0:` cannot be traced; mark `halved`"):
        over_rows(halved, Pair(1.0, 1.0))


def test_a_keyword_that_cannot_be_traced_is_not_ignored():
    @formula
    def largest(pair: Pair) -> Pair:
        return Pair(max(pair, key=abs), 0.0)

    with pytest.raises(FormulaError, match="`max` cannot be traced with keywords"):
        over_rows(largest, Pair(-2.0, 1.0))


@given(arrays(float, st.tuples(st.integers(1, 3), st.integers(0, 80)), elements=st.sampled_from([0.0, -0.0, 1.0, 1e9])))
def test_distinct_rows_are_those_of_a_dictionary(columns):
    first_of = {}
    expected = [first_of.setdefault(tuple(row), number) for number, row in enumerate(columns.T.tolist())]
    firsts, groups = distinct(list(columns))
    assert (firsts.tolist(), firsts[groups].tolist()) == (list(first_of.values()), expected)
