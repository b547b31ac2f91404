"""A section's supports come from its structure, however it is drawn. Expected values are derived, or as noted."""

import math

import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from scantling.explorer import InputError, ScantlingWarning, evaluate, load_study, schedule
from scantling.models.hull.layout.draughting import corners_of
from scantling.models.hull.layout.segments import Path
from scantling.models.hull.layout.strakes import path_of
from section_support import BARE, CASES, along_arc, assert_same, cambered, hulls, quietly, section
from support import outside_set

MOMENTS = ["moment_sagging", "moment_hogging"]
BOX = ("hull", [[0, 0], [3000, 0], [3000, 3000]])
FLAT_DECK = [[3000, 3000], [0, 3000]]


def results(study, names):
    return evaluate(study).iloc[0][names].astype(float).to_numpy()


def round_bilge(chords, bilge_panel, panels):
    """8 m by 4 m, with a bilge of 1 m radius and 160 mm of camber."""
    bilge = (
        along_arc(3000 + 1000j, 1000, -math.pi / 2, 0, chords) if chords else [[3000, 0], [4000, 0, 1000], [4000, 1000]]
    )
    shell = [("shell", [[0, 0], [3000, 0]]), (bilge_panel, bilge), ("shell", [[4000, 1000], [4000, 4000]])]
    return section([*shell, ("deck", cambered(4000, 4000, 160, chords))], panels)


@pytest.mark.parametrize(
    ("bilge_panel", "panels"),
    [("shell", {}), ("bilge", {"bilge": {"spacing": 250}}), ("bilge", {"bilge": BARE | {"plate_thickness": 10}})],
)
@pytest.mark.parametrize("chords", [6, 100])
def test_chords_and_arcs_give_the_same_hull(chords, bilge_panel, panels):
    drawn, true = (results(round_bilge(count, bilge_panel, panels), ["mass", *MOMENTS]) for count in (chords, None))
    assert drawn == pytest.approx(true, rel=0.01 if chords == 6 else 0.001)


def test_a_round_tube_has_its_textbook_properties():
    tube = [("wall", [[0, 0], [1000, 0, 1000], [1000, 2000, 1000], [0, 2000]])]
    study = section(
        tube, section={"symmetric": True, "span": 1200, "plate_thickness": 5, "plate_material": "mild-steel"} | BARE
    )
    area, inertia = 2 * math.pi * 1000 * 5, math.pi * 1000**3 * 5
    assert results(study, ["area", "neutral_axis", "inertia"]) == pytest.approx(
        [area / 1e6, 1, inertia / 1e12], rel=1e-4
    )


@pytest.mark.parametrize("chords", [None, 1, 15])
@pytest.mark.parametrize("breadth_over_camber", [300, 1000])
def test_a_faint_camber_adds_little_to_a_bare_deck(chords, breadth_over_camber):
    flat = load_study(CASES / "camber" / "bare_flat.toml")
    strakes = flat.to_document()["strakes"]
    strakes[1]["points"] = cambered(6000, 6000, 12_000 / breadth_over_camber, chords)
    curved = load_study(CASES / "camber" / "bare_flat.toml", {"strakes": strakes})
    assert results(curved, MOMENTS) == pytest.approx(results(flat, MOMENTS), rel=0.05)


@pytest.mark.parametrize(("case", "tolerance"), [("bare_camber30_15", 0.05), ("bare_seams", 1e-3)])
def test_neither_a_chord_nor_a_seam_holds_a_bare_deck(case, tolerance):
    flat, other = (results(load_study(CASES / "camber" / f"{name}.toml"), MOMENTS) for name in ("bare_flat", case))
    assert other == pytest.approx(flat, rel=tolerance)


def test_a_deck_keeps_its_stiffeners_however_short_its_chords():
    designs = [evaluate(load_study(CASES / "camber" / f"camber-{chords}.toml")).iloc[0] for chords in (1, 14, 20)]
    assert [design["deck.stiffeners"] for design in designs] == [26] * 3  # 8,002 mm in 27 bays
    assert list(designs[2][MOMENTS]) == pytest.approx(list(designs[1][MOMENTS]), rel=1e-3)
    assert list(designs[2][MOMENTS]) == pytest.approx(list(designs[0][MOMENTS]), rel=0.01)


@settings(max_examples=40)
@given(hulls(), st.data())
def test_splitting_a_strake_anywhere_or_reordering_the_strakes_changes_nothing(hull, data):
    strakes, panels = hull
    pieces = []
    for panel, points in strakes:
        path = path_of(points)
        cut = data.draw(
            st.floats(5, path.length - 5).filter(
                lambda cut, path=path: all(not 0 < abs(cut - girth) < 3 for girth in path.girths)
            )
        )
        pieces += [(panel, corners_of(Path(path.between(*ends)))) for ends in ((0, cut), (cut, path.length))]
    assert_same(quietly(section, data.draw(st.permutations(pieces)), panels), quietly(section, strakes, panels))


@pytest.mark.parametrize(
    ("knuckle_angle", "girths"), [(30, [2 * math.hypot(3000, 600)]), (20, [math.hypot(3000, 600)])]
)
def test_a_turn_holds_the_plating_only_if_it_is_sharper_than_the_knuckle_angle(knuckle_angle, girths):
    ridge = ("deck", [[3000, 3000], [0, 3600]])  # it turns through 22.6°
    rows = schedule(section([BOX, ridge], {"deck": BARE}, knuckle_angle=knuckle_angle)).query("panel == 'deck'")
    assert list(rows.spacing) == pytest.approx(girths)


def test_a_strake_that_meets_the_plating_holds_it():
    girder = ("hull", [[1000, 0], [1000, 3000]])
    rows = schedule(section([BOX, ("deck", FLAT_DECK), girder])).query("panel == 'deck'")
    assert set(zip(rows.copies, rows.stiffeners, rows.bays, strict=True)) == {(2, 12, "7×285.7"), (1, 6, "7×285.7")}


def test_curved_plate_is_stronger_and_tends_to_flat_plate():
    def strength(camber):
        deck = ("deck", cambered(600, 3000, camber) if camber else [[600, 3000], [0, 3000]])
        rows = schedule(
            section([("hull", [[0, 0], [600, 0], [600, 3000]]), deck], {"deck": BARE | {"plate_thickness": 10}})
        )
        return rows.query("panel == 'deck'").ultimate_strength.item()

    flat, faint, curved, rounder = map(strength, (0, 1, 100, 200))
    assert faint == pytest.approx(flat, rel=1e-3)
    assert flat < curved < rounder
    buckling = 0.5 / math.sqrt(1 + 1000 / 1500) * 0.605 * 70_000 * 10 / 1000  # DNV-RP-C202, for a radius of 1,000 mm
    assert rounder == pytest.approx(144 / math.hypot(1, 144 / buckling), rel=0.02)


def test_a_strake_may_give_the_count_of_its_stiffeners():
    by_count = section(
        [BOX, ("deck", [[3000, 3000], [-3000, 3000]], 19), ("hull", [[-3000, 3000], [-3000, 0], [0, 0]])],
        symmetric=False,
    )
    assert_same(by_count, section([BOX, ("deck", FLAT_DECK)]))


def test_uneven_bays_are_each_checked_and_the_widest_governs():
    study = section([BOX, ("deck", FLAT_DECK, [300, 600, 1050, 1500, 1800, 2100, 2400, 2700, 3000])], pressure=10)
    design = evaluate(study).iloc[0]
    assert (design["deck.stiffeners"], design["deck.built_spacing"]) == (17, 450)  # one is on the centreline
    assert design.plate_utilization == pytest.approx(0.5 * 0.010 * (450 / 5) ** 2 / 144)
    assert set(schedule(study).query("panel == 'deck'").spacing) == {300, 450}


@pytest.mark.parametrize(
    ("deck", "changes", "message"),
    [
        ((FLAT_DECK, [300, 3300]), {}, "has a stiffener at a girth of 3300 mm, and is only 3000 mm long"),
        ((FLAT_DECK, [300, 300]), {}, "has two stiffeners at a girth of 300"),
        ((FLAT_DECK, 2.5), {}, "must be a whole count"),
        ((FLAT_DECK, 3), {"panels.deck": BARE}, 'has stiffener_shape = "none"'),
        (([[3000, 3000], [1500, 3500, 9000], [0, 3000]],), {}, "has a radius that does not fit"),
        (([[3000, 3000, 100], [0, 3000]],), {}, "has a radius at an end"),
    ],
)
def test_stiffeners_and_radii_that_do_not_fit_are_refused(deck, changes, message):
    with pytest.raises(InputError, match=message):
        section([BOX, ("deck", *deck)], **changes)


def test_plating_drawn_twice_is_refused():
    with pytest.raises(InputError, match=r"strakes.2: overlaps strake 1 .* 1 mm apart in plate of up to 8 mm"):
        load_study(CASES / "strake-near-duplicate" / "twice.toml")


def test_plating_that_nearly_coincides_is_warned_of():
    with pytest.warns(ScantlingWarning, match="strake 3 runs 20 mm from strake 2"):
        section([BOX, ("deck", FLAT_DECK), ("deck", [[3000, 2980], [0, 2980]])])


def test_a_part_that_touches_nothing_is_warned_of_and_is_never_feasible():
    with pytest.warns(ScantlingWarning, match="nothing joins strake 2 to the rest"):
        design = evaluate(load_study(CASES / "strake-near-duplicate" / "detached.toml")).iloc[0]
    assert (design.status, design.feasible) == ("extrapolated", False)
    assert "touches nothing" in design.limit


def test_a_bulk_carrier_with_its_given_stiffeners(tmp_path):
    """The expected values are those of the program that it was designed with (KonstantinosRekoumis/CSR)."""
    sizes = {"shape": "stiffener_shape", "height": "stiffener_height"}
    sizes |= {name: name for name in ("web_thickness", "flange_width", "flange_thickness")}
    panels, strakes = {}, []
    for _, row in pd.read_csv(outside_set("sections/bulk_carrier.csv")).iterrows():
        steel, corner = row.grade.replace("DH", "AH"), [[row.y1, row.z0, 2500]] * row.strake.startswith("bilge")
        span = 820 if row.strake in ("shell-106", "shell-107") else row.frame_spacing
        stiffener = row[list(sizes)].dropna().rename(sizes).to_dict() | {"stiffener_material": steel}
        panels[row.strake] = {"span": span, "plate_thickness": row.thickness, "plate_material": steel}
        panels[row.strake] |= stiffener if row.stiffeners else BARE
        points = [[row.y0, row.z0], *corner, [row.y1, row.z1]]
        strakes.append({"panel": row.strake, "points": points, "stiffeners": row.stiffeners})
    (path := tmp_path / "bulk.toml").write_text("[section]\nsymmetric = true\n")
    study = quietly(load_study, path, {"panels": panels, "strakes": strakes})
    assert schedule(study).stiffeners.sum() == 188
    assert results(study, ["area", "neutral_axis", "inertia"]) == pytest.approx([6.500, 10.123, 554.3], rel=0.01)
