"""The idealised units against the tests in Paik's paper, and against box girders by finite elements."""

import pandas as pd
import pytest

from scantling.explorer.verification.fe_girders import DATA, built_girder, girders_by_units
from scantling.models.hull.built_section import SAGGING
from scantling.models.isum.collapse import bend
from support import known_miss

MORE_GIRDERS = pd.read_csv(DATA / "fe_more_girders.csv", index_col="id")
ONE_END_TURNED = "G6's reference is 29% above a model whose ends both turn; see docs/validation.md"


def ratios_of(specimens, series):
    found = specimens.query("series == @series and method == 'isum'").set_index("id")
    return found.predicted / found.measured


def cov(ratios):
    return ratios.std(skipna=False) / ratios.mean()


def test_usamis_box_columns(specimens):
    """Paik's Table 3, whose own results give 1.08 and 11%."""
    ratios = ratios_of(specimens, "box-columns")
    assert len(ratios) == 23
    assert 0.95 <= ratios.mean(skipna=False) <= 1.10
    assert cov(ratios) <= 0.11


def test_uedas_plates_scatter_as_they_do_in_the_paper(specimens):
    """Paik's Table 1, whose own results have a COV of 9.4%."""
    ratios = ratios_of(specimens, "plates-steel")
    assert len(ratios) == 54
    assert ratios.mean() == pytest.approx(1, abs=0.05)
    assert cov(ratios) <= 0.10


@pytest.mark.parametrize("left_out", [known_miss(ONE_END_TURNED, []), ["G6"]], ids=["all", "without G6"])
def test_the_reference_girders_scatter_little(specimens, left_out):
    assert cov(ratios_of(specimens, "fe-girders").drop(left_out)) <= 0.07


def test_the_reference_girders_bias(specimens):
    """The COV is pinned at its present value; the test above has the aim."""
    ratios = ratios_of(specimens, "fe-girders")
    assert len(ratios) == 10
    assert 0.92 <= ratios.mean() <= 1.03
    assert cov(ratios) == pytest.approx(0.081, abs=0.002)


def test_a_weld_at_mid_span_has_no_wave_of_its_own():
    """With one, its band buckles as a whole plate of softened metal would, and this girder is 14% too weak."""
    girder = MORE_GIRDERS.loc["box-1-3"].to_dict()
    assert 1e-6 * bend(built_girder(girder), SAGGING).strength == pytest.approx(girder["fe_moment"], rel=0.05)


@pytest.mark.slow
def test_random_girders():
    """By `verify --method calculix`. One that reached no peak there has only a lower bound."""
    ratios = ratios_of(girders_by_units("fe_more_girders.csv"), "fe-girders")[MORE_GIRDERS.peak_passed]
    assert len(ratios) == 35
    assert 0.92 <= ratios.mean() <= 1.03
    assert cov(ratios) <= 0.07
