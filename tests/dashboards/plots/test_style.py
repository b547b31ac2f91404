"""Colour blindness is simulated by colorspacious, after Machado, Oliveira and Fernandes (2009)."""

import itertools

import numpy as np
import pandas as pd
import pytest
from colorspacious import cspace_convert

from scantling.dashboards.plots import style
from scantling.explorer import load_study
from support import EXAMPLES

OF_SECTIONS = [colour for mode, colour in style.MODE_COLOURS["governing_mode"].items() if mode != "compression"]
TOGETHER = {
    "a section's front": [*OF_SECTIONS, style.INK, style.FAILING[0]],
    "a panel's front": [*style.MODE_COLOURS["failure_mode"].values(), style.FAILING[0]],
    "names": style.NAMED,
    "a drawing": [style.METAL, style.HAZ, style.FAILS_FIRST, style.FAILS_LATER],
    "the cloud": [style.PASSING[1], style.FAILING[1]],
}


@pytest.mark.parametrize("sight", ["protanomaly", "deuteranomaly", "tritanomaly"])
@pytest.mark.parametrize("view", TOGETHER)
def test_colours_that_stand_together_can_be_told_apart(view, sight):
    """A distance of about 1 in CAM02-UCS can just be seen; these are ten times that."""
    rgb = np.array([list(bytes.fromhex(colour[1:])) for colour in TOGETHER[view]]) / 255
    seen = np.clip(cspace_convert(rgb, {"name": "sRGB1+CVD", "cvd_type": sight, "severity": 100}, "sRGB1"), 0, 1)
    places = cspace_convert(seen, "sRGB1", "CAM02-UCS")
    assert min(np.linalg.norm(one - other) for one, other in itertools.combinations(places, 2)) > 10


def test_no_mark_or_drawing_has_the_colour_of_a_mode():
    modes = {colour for colours in style.MODE_COLOURS.values() for colour in colours.values()}
    assert not modes & {style.INK, style.METAL, style.HAZ, style.FAILS_FIRST, style.FAILS_LATER}


@pytest.mark.parametrize(
    ("name", "values"),
    [("governing_mode", ["compression", "web-shear"]), ("plate_material", ["5083-H116", "5383-H116"])],
)
def test_a_name_keeps_its_colour_when_a_filter_leaves_it_alone(name, values):
    study, designs = load_study(EXAMPLES / "class-deck.toml"), pd.DataFrame({name: values})
    both = style.colouring(study, name, designs).colours
    assert (style.colouring(study, name, designs[1:]).colours, len(set(both))) == (both[1:], 2)
