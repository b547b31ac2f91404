"""The idealised units against the tests in Paik's paper, and against box girders by finite elements."""

import pandas as pd
import pytest

from scantling.explorer.verification.fe_girders import DATA, built_girder, finite_element_girders, girders_by_units
from scantling.models.buckling.grillage import rigid_frame_stiffness, softened_euler_load, support_needed
from scantling.models.hull.built_section import SAGGING, Frame
from scantling.models.isum.collapse import bend
from scantling.models.panels.geometry import bending, corroded_section, euler_stress
from scantling.models.strength.multi_mode import multi_mode
from support import known_miss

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


def share_left_by_frames(girder, is_elastic=False):
    """The sagging moment with deck frames whose `grillage_utilization` is 1, over that with rigid frames.

    `is_elastic` sizes them for stiffeners that do not soften.
    """
    section, width = built_girder(girder), girder["bays_across"] * girder["spacing"]
    deck = next(panel for check, panel in section.panels.items() if check.panel == "deck" and check.stiffened)
    whole = bending(corroded_section(deck))
    collapse = multi_mode(deck).stress * whole.area
    euler = euler_stress(deck.plate_material.elastic_modulus, whole, deck.span) * whole.area
    euler = euler if is_elastic else softened_euler_load(euler, collapse)
    rigidity = support_needed(min(collapse / euler, 1)) * rigid_frame_stiffness(euler, deck.span, deck.spacing, width)
    framed = section._replace(frames={"deck": Frame(rigidity, width)})
    return bend(framed, SAGGING).strength / bend(section, SAGGING).strength


def test_frames_that_hold_only_elastic_stiffeners_give_way_too_soon():
    girder = MORE_GIRDERS.loc["box-1-1"].to_dict()
    assert share_left_by_frames(girder, is_elastic=True) < 0.9 < 0.95 < share_left_by_frames(girder)


@pytest.fixture(scope="module")
def shares_left():
    """The quarter in `softened_euler_load` was set on twelve other girders of these series."""
    girders = finite_element_girders("fe-girders")[1::2] + finite_element_girders("fe-more-girders")[2::5]
    return [share_left_by_frames(girder) for girder in girders]


@pytest.mark.slow
@pytest.mark.parametrize("least", [known_miss("a bowed frame with hinged ends gives a little", 0.95), 0.91])
def test_frames_that_just_pass_cost_a_girder_little(shares_left, least):
    """The aim is the 5% at which `verify` warns, and the second is just under the present value."""
    assert min(shares_left) >= least
