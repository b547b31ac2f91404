"""The ABS High-Speed Craft rules' acceleration, against another program's, and at its limits by hand."""

import pandas as pd
import pytest

from scantling.models.codes.abs_hsc_2022.loads import abs_craft_loads
from support import outside_set


def test_accelerations_by_another_program():
    """The cases take a wave height of at least L/12."""
    cases = pd.read_csv(outside_set("rules/abs_cross_check.csv")).query("quantity == 'ncg'")
    ours = [
        abs_craft_loads(
            case.L,
            case.B,
            case.Bw,
            case.d,
            case.disp_t,
            0.5,
            case.V_kn,
            case.deadrise,
            case.trim,
            max(case.h13, case.L / 12),
        ).acceleration
        for case in cases.itertuples()
    ]
    assert len(ours) >= 3
    assert ours == pytest.approx(list(cases.by_code_B), rel=1e-3)


@pytest.mark.parametrize(
    ("length", "speed", "expected"),
    [(25, 40, 1.39 + 0.256 * 40 / 5), (9, 70, 6.0), (20, 5, 1.0)],
    ids=["capped-by-speed", "capped-at-6-g", "at-least-1-g-under-24-m"],
)
def test_the_limits_on_acceleration(length, speed, expected):
    craft = abs_craft_loads(length, 5, 5, 1.0, 30, 0.4, speed, 15, 4, 3)
    assert craft.acceleration == pytest.approx(expected)
