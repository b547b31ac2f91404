"""The idealised units against the tests in Paik's paper, and against box girders by finite elements."""

import pandas as pd
import pytest

from scantling.explorer.verification.fe_girders import DATA, built_girder, girders_by_units
from scantling.models.hull.built_section import SAGGING
from scantling.models.isum.collapse import bend

MORE_GIRDERS = pd.read_csv(DATA / "fe_more_girders.csv", index_col="id")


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


def test_the_reference_girders(specimens):
    ratios = ratios_of(specimens, "fe-girders")
    assert len(ratios) == 10
    assert 0.92 <= ratios.mean() <= 1.03
    assert cov(ratios) <= 0.07


def test_a_weld_at_mid_span_has_no_wave_of_its_own():
    """With one, its band buckles as a whole plate of softened metal would, and this girder is 14% too weak."""
    girder = MORE_GIRDERS.loc["box-1-3"].to_dict()
    assert 1e-6 * bend(built_girder(girder), SAGGING).strength == pytest.approx(girder["fe_moment"], rel=0.05)


@pytest.mark.slow
def test_random_girders():
    """By `verify --method calculix`."""
    ratios = ratios_of(girders_by_units("fe-more-girders"), "fe-more-girders")
    assert len(ratios) == 35
    assert 0.92 <= ratios.mean() <= 1.03
    assert cov(ratios) <= 0.07
