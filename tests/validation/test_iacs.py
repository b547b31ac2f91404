"""The curves of the IACS Common Structural Rules at the yield strain, worked by hand from the rule's formulas."""

import numpy as np
import pandas as pd
import pytest

from hull_support import curve_tables, panels_of

SIZES = {"spacing": 800, "plate_thickness": 12, "plate_material": "AH32", "stiffener_material": "AH32"}
BETA = 800 / 12 * np.sqrt(315 / 206_000)
PLATE = (2.25 / BETA - 1.25 / BETA**2) * 9600


def at_yield(deck, stiffened=1.0, **sizes):
    return curve_tables("iacs", panels_of(deck, pd.DataFrame([SIZES | sizes])), stiffened)[0, 0, 0, 32]


def test_beam_column(deck):
    areas, levels, depths = np.array([[9600 / BETA, 1500, 1500], [-6, 75, 157.5], [12, 150, 15]])
    inertia = np.sum(areas * ((levels - np.average(levels, weights=areas)) ** 2 + depths**2 / 12))
    euler = np.pi**2 * 206_000 * inertia / ((3000 + PLATE) * 4000**2)
    ours = at_yield(deck, span=4000, stiffener_height=165, web_thickness=10, flange_width=100, flange_thickness=15)
    assert ours == pytest.approx(315 * (1 - 315 / (4 * euler)) * (3000 + PLATE) / 12_600)


def test_web_of_a_flat_bar(deck):
    ours = at_yield(deck, span=1600, stiffener_shape="flat", stiffener_height=320, web_thickness=8)
    assert ours == pytest.approx((PLATE * 315 + 2560 * 160_000 / 40**2) / 12_160)  # elastic, as 100 MPa < 315/2


def test_tripping_of_a_tee_with_a_narrow_flange(deck):
    """A web of 250 × 8 and a flange of 40 × 10, at the worst number of half-waves."""
    polar, warping = 2000 * 250**2 / 3 + 400 * 255**2, 40**3 * 10 * 255**2 / 12
    torsion = 250 * 8**3 / 3 * (1 - 0.63 * 8 / 250) + 40 * 10**3 / 3 * (1 - 0.63 * 10 / 40)
    spring, waves = 1 / (3 * 800 / 12**3 + 2 * 250 / 8**3), (np.arange(1, 10) * np.pi / 2400) ** 2
    elastic = (206_000 / polar * (waves * warping + torsion / 2.6 + spring / waves)).min()
    ours = at_yield(deck, span=2400, stiffener_height=260, web_thickness=8, flange_width=40, flange_thickness=10)
    assert ours == pytest.approx((PLATE * 315 + 2400 * 315 * (1 - 315 / (4 * elastic))) / 12_000)


def test_transversely_framed_plate(deck):
    expected = 315 * (PLATE / 9600 / 4 + 0.1 * 0.75 * (1 + 1 / BETA**2) ** 2)
    assert at_yield(deck, stiffened=0.0, span=800, spacing=3200) == pytest.approx(expected)
