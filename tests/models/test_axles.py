"""An axle's pressures, against a search along the influence lines of a clamped beam and a cantilever."""

import numpy as np
import pytest

from scantling.models.wheels.axles import axle_pressures


@pytest.mark.parametrize("span", [500, 1800, 2000, 2700, 2800, 4000, 12_000])
def test_the_worst_place_of_an_axle(span):
    places = (np.linspace(-1, 1, 20_001) + np.array([[0], [1800 / span]])).round(9)
    is_on = (places >= 0) & (places <= 1)

    def worst(influence):
        return 1e6 * 60 / (1200 * span) * (influence * is_on).sum(axis=0).max()

    clamped = 12 * worst(places * (1 - places) ** 2), 2 * worst((1 - places) ** 2 * (1 + 2 * places))
    assert axle_pressures(60, 1800, 1200, span, 0) == pytest.approx(clamped, rel=1e-3)
    assert axle_pressures(60, 1800, 1200, span, 1) == pytest.approx((2 * worst(places), worst(places > 0)), rel=1e-3)
