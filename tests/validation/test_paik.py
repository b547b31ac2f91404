"""Paik, *Ultimate Longitudinal Strength Analysis of a Double Skin Tanker*, in kgf and mm."""

import numpy as np
import pandas as pd
import pytest

from hull_support import curve_tables, panels_of
from scantling.explorer import evaluate, load_study
from scantling.explorer.verification.fe_girders import DATA
from scantling.models.hull.curves.paik import PlateUnit, collapse_point
from scantling.models.limit_states.paik_indices import reserve_factor, second_moment_index
from support import EXAMPLES, known_miss

PLATES = pd.read_csv(DATA / "plates_ueda_steel.csv", index_col="id")
HIGH_RESIDUAL = "with a residual stress of 5 kgf/mm² ours are low, for no reason that we have found"
MISSES = {  # ours over the print
    **{
        name: (ratio, HIGH_RESIDUAL)
        for name, ratio in zip(
            ("A-13", "A-14", "A-15", "A-16", "A-17", "A-18", "B-18", "B-19"),
            (0.952, 0.949, 0.953, 0.949, 0.929, 0.946, 0.949, 0.968),
            strict=True,
        )
    },
    "B-21": (0.793, "the row is misprinted"),
    "C-7": (1.041, "unexplained"),
}


@pytest.fixture(scope="module")
def over_table_1():
    """With the residual stress counted in the edge stress."""

    def ours(plate):
        side, deflection = (
            plate.thickness * plate.width_over_thickness,
            plate.thickness * plate.deflection_over_thickness,
        )
        return collapse_point(
            PlateUnit(side, side, plate.thickness, 21_000, plate.yield_kgf_mm2, deflection, plate.residual_kgf_mm2)
        )[0]

    return PLATES.apply(ours, axis=1) / PLATES.isum_kgf_mm2


@pytest.mark.parametrize(
    "name", [known_miss(MISSES[name][1], name) if name in MISSES else name for name in PLATES.index]
)
def test_table_1(over_table_1, name):
    assert over_table_1[name] == pytest.approx(1, abs=0.03)


def test_the_median_and_the_misses_of_table_1_are_as_recorded(over_table_1):
    assert over_table_1.median() == pytest.approx(0.998, abs=0.001)
    assert list(over_table_1[list(MISSES)]) == pytest.approx([ratio for ratio, _ in MISSES.values()], abs=0.001)


@pytest.mark.parametrize(
    ("aspect", "deflection", "printed"),
    [(1, 1, 29.21), (2, 0, 32.57), (3, 0.3335, 31.41), (4, 0, 32.61), (5, 0.2014, 32.04)],
)
def test_table_2(aspect, deflection, printed):
    """With m² in the x term of Eq 18, which the print lacks."""
    assert collapse_point(PlateUnit(500 * aspect, 500, 10, 21_000, 36, deflection, 0))[0] == pytest.approx(
        printed, rel=0.02
    )


def test_table_5():
    """Its headers are shifted by one. Rows SD and HD are misprinted, and left out."""
    table = pd.read_csv(DATA / "tanker_paik.csv")
    ultimate, reserve, index = table[["ultimate_moment", "reserve_factor", "safety_index"]].to_numpy().T
    assert len(table) == 18
    assert reserve_factor(ultimate, 438.2, 642.9) == pytest.approx(reserve, abs=0.001)
    assert second_moment_index(ultimate, 438.2, 642.9) == pytest.approx(index, abs=0.002)


def test_the_unit_sheds_load_after_collapse_as_eq_28_says(deck):
    plate = pd.DataFrame(
        {"span": [500], "spacing": 500, "plate_thickness": 6, "plate_material": "AH36", "residual_stress": 0}
    )
    curve = curve_tables("paik", panels_of(deck, plate), stiffened=0.0)[0, 0, 0]
    critical, edge = 4 * np.pi**2 * 206_000 / 10.92 * (6 / 500) ** 2, 206_000 / curve[64]
    assert curve[:64].argmax() == 32
    assert curve[48] / curve[32] == pytest.approx((1 + critical / (3 * edge)) / (1 + critical / edge), rel=0.002)


def test_deflection_and_residual_stress_weaken_a_hull_as_in_his_figures_15_and_16():
    with pytest.warns(UserWarning, match="paik ignores pressure"):
        tanker = load_study(EXAMPLES / "tanker.toml", {"collapse_method": "paik", "corrosion": 0})
    assert evaluate(tanker, residual_stress=[0, 0.1, 0.2]).moment_sagging.diff().max() < 0
    assert evaluate(tanker, plate_deflection=[0.001, 0.004, 0.01]).moment_sagging.diff().max() < 0
