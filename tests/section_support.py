"""Sections for tests to draw in more than one way."""

import cmath
import math
import warnings

import pandas as pd
from hypothesis import strategies as st

from scantling.explorer import ScantlingWarning, evaluate, load_study
from support import DATA

CASES = DATA / "sections"
RESULTS = ["mass", "area", "neutral_axis", "inertia", "moment_sagging", "moment_hogging", "plate_utilization"]
BARE = {"stiffener_shape": "none"}


def section(strakes, panels=None, **changes):
    """Of 5 mm plate with tees at 300, and symmetric. A strake is its panel, its points and perhaps more."""
    tables = [
        dict(zip(("panel", "points", "stiffeners", "stiffener_side"), strake, strict=False)) for strake in strakes
    ]
    panels = {table["panel"]: {} for table in tables} | (panels or {})
    return load_study(CASES / "camber" / "camber-1.toml", {"strakes": tables, "panels": panels} | changes)


def quietly(make, *arguments, **keywords):
    """For a test that is not about what a section is warned of."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", ScantlingWarning)
        return make(*arguments, **keywords)


def assert_same(ours, theirs, rtol=1e-6):
    ours, theirs = evaluate(ours), evaluate(theirs)
    names = [*RESULTS, *theirs.filter(regex=r"\.(stiffeners|built_spacing)$")]
    pd.testing.assert_frame_equal(ours[names], theirs[names], rtol=rtol)


def along_arc(centre, radius, start, end, chords):
    points = (centre + cmath.rect(radius, start + (end - start) * i / chords) for i in range(chords + 1))
    return [[point.real, point.imag] for point in points]


def cambered(half_breadth, depth, camber, chords=None):
    """From the deck's edge to the centreline: in chords, or else as an arc."""
    radius = (half_breadth**2 + camber**2) / (2 * camber)
    turn, top = math.asin(half_breadth / radius), depth + camber
    if not chords:
        return [[half_breadth, depth], [radius * math.tan(turn / 2), top, radius], [0, top]]
    return along_arc(1j * (top - radius), radius, math.pi / 2 - turn, math.pi / 2, chords)


@st.composite
def hulls(draw):
    """Strakes and panels: a bilge that is a knuckle, a gentle turn or an arc, a seam, a camber and some girders."""
    half, depth, rise = draw(st.integers(2000, 5000)), draw(st.integers(3000, 5000)), draw(st.integers(0, 900))
    bilge = [half, rise, *draw(st.sampled_from([[], [400], [900]]))]
    seam, camber = draw(st.integers(1900, 2600)), draw(st.sampled_from([0, 60]))
    strakes = [
        ("bottom", [[0, 0], bilge, [half, seam]]),
        ("side", [[half, seam], [half, depth]]),
        ("deck", [[half, depth], [half / 2, depth + camber], [0, depth + camber]]),
    ]
    extras = {
        "centre": [[0, 0], [0, 500]],
        "stringer": [[half, 2800], [half - 300, 2800]],
        "inner": [[half, 1850], [0, 1850]],
    }
    strakes += [(name, extras[name]) for name in draw(st.lists(st.sampled_from(list(extras)), unique=True))]
    kinds = st.sampled_from([{}, {"spacing": 240, "pressure": 20}, {"spacing": 410, "plate_thickness": 8}, BARE])
    return strakes, {name: draw(kinds) for name, _ in strakes[1:]}
