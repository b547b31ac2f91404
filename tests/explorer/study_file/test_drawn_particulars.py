"""A section against `[vessel]`. Expected values are the sizes that each section was drawn from."""

import math
import random

import pytest
from class_support import FERRY, PATROL, PILOT, SCANTLINGS, clauses, hull_tables, quietly

from scantling.explorer import InputError, load_study
from scantling.explorer.study_file.classed.drawn_particulars import lines_of
from scantling.models.hull.layout.strakes import Strake
from support import CASES, EXAMPLES, scantling

CATAMARAN, PILOT_BOAT = (CASES / "defaults" / f"{name}.toml" for name in ("catamaran", "pilot"))


def lines(*outlines, symmetric=True):
    return lines_of([Strake("", points) for points in outlines], symmetric)


@pytest.mark.parametrize("seed", range(20))
def test_a_hard_chine_hull_gives_back_its_particulars(seed):
    """With a flat keel, a flat at the chine, flare, one hull or two, and its base line anywhere."""
    draw = random.Random(seed).uniform
    half, deadrise, keel, flat, flare = draw(1000, 5000), draw(5, 35), draw(1, 100), draw(1, 100), draw(0, 200)
    middle, base = (half + flare + draw(500, 3000)) * (seed % 2), draw(-2000, 2000)
    chine = (half - keel - flat) * math.tan(math.radians(deadrise))
    tunnel, depth = chine + 1500, chine + 2500
    shell = [(0, 0), (keel, 0), (half - flat, chine), (half, chine), (half + flare, tunnel), (half + flare, depth)]
    outlines = [[[middle + y, base + z] for y, z in shell], [[middle + half + flare, base + depth], [0, base + depth]]]
    if middle:
        outlines.append([*([middle - y, base + z] for y, z in shell[:-1]), [0, base + tunnel]])
    found, hulls, draught = lines(*outlines), 1 + bool(middle), 1e-3 * (chine + 100)
    assert found.hulls_at(draught) == hulls
    assert found.deadrise(draught) == pytest.approx(deadrise)
    assert found.chine_breadth(draught) == pytest.approx(2e-3 * half * hulls, rel=3e-3)
    assert found.greatest_breadth(draught) == pytest.approx(2e-3 * (half + flare) * hulls, rel=0.02)
    assert found.draught_for(found.area_below(draught)) == pytest.approx(draught, rel=1e-3)
    if middle:
        assert found.hull_spacing(draught) == pytest.approx(2e-3 * middle, rel=1e-3)


def test_a_round_bilge_has_its_chine_where_the_shell_stands_at_50_degrees():
    found = lines([[0, 0], [3000, 0, 1000], [3000, 3000], [0, 3000]])
    assert found.chine_breadth(1.2) == pytest.approx(2 * (2 + math.sin(math.radians(50))), rel=5e-3)
    assert found.area_below(1.0) == pytest.approx(4 + math.pi / 2, rel=1e-3)


@pytest.mark.parametrize("vessel", [PATROL, PILOT], ids=["abs", "iso"])
def test_missing_particulars_are_taken_from_the_drawing(vessel):
    tables = hull_tables(dict(vessel), 500 * vessel["beam"], 1000 * vessel["depth"])
    stated = clauses(quietly(load_study, tables))
    for key in ("beam", "deadrise", "depth"):
        del tables["vessel"][key]
    assert clauses(quietly(load_study, tables)).equals(stated)


@pytest.mark.parametrize(
    ("study", "changes", "message"),
    [
        (PILOT_BOAT, {"depth": 1.4}, r"depth: is 1\.4 m, but the side is drawn 2\.1 m deep"),
        (PILOT_BOAT, {"depth": 3}, r"depth: is 3 m, but the side is drawn 2\.1 m deep"),
        (PILOT_BOAT, {"draught": 0.55}, r"draught: is 0\.55 m, but .* floats its 17 t at about 0\.72 to 0\.93 m"),
        (PILOT_BOAT, {"draught": 2.2, "position": 0.9}, r"draught: is 2\.2 m, but the side is drawn 2\.1 m deep"),
        (PILOT_BOAT, {"deadrise": 30, "position": 0.8}, "deadrise: is 30°"),
        (PILOT_BOAT, {"beam": 2}, r"beam: is 2 m, but the hull is drawn 3\.8 m wide"),
        (PILOT_BOAT, {"symmetric": False}, r"beam: is 3\.8 m, but the hull is drawn 1\.9 m wide"),
        (CATAMARAN, {"hull_spacing": 3.1}, r"hull_spacing: is 3\.1 m, but the hulls are drawn 6\.2 m apart"),
        (CATAMARAN, {"beam": 2.8}, r"beam: is 2\.8 m, but the hulls as drawn are 5\.6 m together"),
        (CATAMARAN, {"waterline_beam": 8.8}, r"waterline_beam: is 8\.8 m, but .* 5\.3 m together at the waterline"),
        (CATAMARAN, {"wet_deck_height": 2.7}, r"wet_deck_height: is 2\.7 m, but .* drawn 1\.4 m above the waterline"),
        (EXAMPLES / "fast-ferry.toml", {"hull_spacing": 8}, "hull_spacing: is 8 m, but the section is drawn with one"),
        (EXAMPLES / "fast-ferry.toml", {"displacement": 4000}, "displacement: is 4000 t, but the hull as drawn sinks"),
        (EXAMPLES / "patrol-ship.toml", {"deadrise": 30}, "deadrise: is 30°, but the bottom is drawn at"),
    ],
)
def test_a_contradiction_is_refused_with_both_figures(study, changes, message):
    with pytest.raises(InputError, match=message):
        quietly(load_study, study, changes)


@pytest.mark.parametrize(
    "changes",
    [{"deadrise": 21}, {"beam": 4.1}, {"depth": 2.2}, {"deadrise": 28, "position": 0.1}, {"beam": 5, "position": 0.9}],
)
def test_a_section_may_differ_as_sections_do(changes):
    assert load_study(PILOT_BOAT, changes).classification


def test_iso_refuses_two_hulls_and_abs_three():
    vessel = {"rule": "iso", "design_category": "B", "length": 20, "displacement": 70, "speed": 25}
    with pytest.raises(InputError, match="is for monohulls, and the section is drawn with two hulls"):
        load_study(CATAMARAN, {"vessel": vessel, "wet_deck.location": "side"})
    shell = [[0, 0], [2000, 500], [2000, 3000], [5000, 3000], [5000, 0], [6000, 0], [6000, 4000], [0, 4000]]
    tables = {"vessel": {key: FERRY[key] for key in ("length", "displacement", "speed", "wave_height")}}
    tables |= {"section": SCANTLINGS | {"symmetric": True}, "panels": {"shell": {"location": "bottom"}}}
    with pytest.raises(InputError, match="the section is drawn with 3"):
        load_study(tables | {"strakes": [{"panel": "shell", "points": shell}]})


def test_the_class_table_says_what_was_taken_for_a_missing_particular():
    said = scantling("class-check", CASES / "reversed-strakes" / "keel-to-deck.toml").words
    assert "the draught is whichever is worse of" in said
    assert "the waterline_beam is whichever is worse of" in said
