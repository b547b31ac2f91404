"""Properties of a section study. Expected values are derived."""

import numpy as np
import pandas as pd
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from hull_support import tables_in_section
from scantling.explorer import (
    InputError,
    ScantlingWarning,
    evaluate,
    interaction_curve,
    load_study,
    moment_curvature,
    pareto_front,
    sweep,
)
from scantling.explorer.analysis.moment_curvature import SectionResponse
from scantling.explorer.store.store import Store
from scantling.models.hull.curves.methods import COLLAPSE_METHODS
from support import DECK, EXAMPLES, known_miss, scantling

BOX, CATAMARAN, TANKER = (EXAMPLES / f"{name}.toml" for name in ("box-girder", "catamaran", "tanker"))
SHELL, TOP = [[-1500, 3000], [-1500, 0], [1500, 0], [1500, 3000]], [[1500, 3000], [-1500, 3000]]
NUMBERS = [
    "mass",
    "area",
    "inertia",
    "moment_plastic",
    "moment_sagging",
    "moment_hogging",
    "beta_ultimate",
    "beta_fatigue",
]
STEEL = {f"{panel}.{part}_material": "mild-steel" for panel in ("deck", "shell") for part in ("plate", "stiffener")}

SIZES = st.fixed_dictionaries(
    {
        "deck.plate_thickness": st.floats(3.5, 12),
        "deck.stiffener_height": st.floats(45, 120),
        "shell.plate_thickness": st.floats(4, 14),
        "span": st.floats(600, 1600),
        "haz_width": st.floats(5, 30),
    }
)


def box(*strakes, **changes):
    drawn = {"strakes": [{"panel": panel, "points": points} for panel, points in strakes]} if strakes else {}
    return load_study(BOX, {"haz_width": 25} | drawn | changes)


def assert_same(ours, theirs, sizes, rtol=1e-9):
    pd.testing.assert_frame_equal(evaluate(ours, **sizes)[NUMBERS], evaluate(theirs, **sizes)[NUMBERS], rtol=rtol)


@settings(max_examples=10)
@given(SIZES, st.sampled_from([0, 180]))
def test_the_first_slope_is_ei_and_the_forces_balance(sizes, angle):
    study = box()
    curve, design = SectionResponse(study, sizes)(angle), evaluate(study, **sizes).iloc[0]
    assert curve.moment[1] / curve.curvature[1] == pytest.approx(70e6 * design.inertia, rel=1e-3)
    assert curve.neutral_axis[1] == pytest.approx(design.neutral_axis, rel=1e-3)
    assert np.abs(curve.force[:51]).max() < 1e-6 * 1e6 * design.moment_hogging / 3000


@settings(max_examples=30)
@given(SIZES, st.sampled_from(["sagging", "hogging"]), st.sampled_from(["panel-strength", "iacs"]))
def test_no_point_of_a_finely_traced_curve_is_above_the_peak(sizes, way, method):
    study = box(collapse_method=method)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr("scantling.explorer.analysis.moment_curvature._STEPS_TO_PEAK", 1500)
        curve = SectionResponse(study, sizes)(0 if way == "hogging" else 180)
    design = evaluate(study, **sizes).iloc[0]
    if design[f"{way}_failure"] == "fracture":  # what it bears once torn does not count
        curve = curve[: np.argmax(curve.moment.diff() < -0.005 * curve.moment.max()) or None]
    assert design[f"moment_{way}"] == pytest.approx(curve.moment.max(), rel=0.002)


@pytest.mark.parametrize("method", COLLAPSE_METHODS)
def test_without_buckling_the_moment_tends_to_the_plastic_moment(method):
    stocky = {"span": 20, "spacing": 150, "plate_deflection": 0, "stiffener_bow": 0, "residual_stress": 0}
    sizes = {
        "plate_thickness": 30,
        "stiffener_height": 90,
        "web_thickness": 25,
        "flange_width": 60,
        "flange_thickness": 25,
    }
    panel_sizes = {f"{panel}.{key}": value for panel in ("deck", "shell") for key, value in sizes.items()}
    design = evaluate(box(collapse_method=method, **STEEL, **stocky, **panel_sizes)).iloc[0]
    stiffener, offset = 65 * 25 + 60 * 25, 15 + (65 * 25 * 32.5 + 60 * 25 * 77.5) / 3125
    flanges = 2 * (3000 * 30 * 1500 + 19 * stiffener * (1500 - offset))
    webs = 2 * (30 * 1500**2 + stiffener * 2 * sum(150 * i for i in range(10)))
    assert design.moment_plastic == pytest.approx(235 * (flanges + webs) / 1e6, rel=1e-3)
    # Hughes' plate fails at (T − 0.1) of yield, and T tends to 0.973 as it thickens: only the tension side is whole.
    least = (1 + 0.873) / 2 - 0.04 if method == "rahman-chowdhury" else 0.96
    assert least < design.moment_sagging / design.moment_plastic <= 1.0001


@pytest.mark.parametrize("metal", ["mild-steel", "AH36", "6082-T6"])
@pytest.mark.parametrize(
    ("residual", "least"), [(0, 0.97), known_miss("residual stress takes 3% too much", 0.1, 0.97), (0.1, 0.945)]
)
def test_a_stocky_box_with_a_yards_imperfections_comes_near_its_plastic_moment(metal, residual, least):
    """Its plates have b/t = 15, so they yield long before they buckle. A HAZ would soften it, and is left out.

    The aim is 0.97, and 0.945 is just under the present values that miss it.
    """
    sizes = {"plate_thickness": 20, "stiffener_height": 150, "web_thickness": 15, "flange_width": 80}
    sizes |= {"flange_thickness": 15, "plate_material": metal, "stiffener_material": metal}
    panel_sizes = {f"{panel}.{key}": value for panel in ("deck", "shell") for key, value in sizes.items()}
    study = box(span=600, haz_width=0, transverse_weld="none", residual_stress=residual, **panel_sizes)
    design = evaluate(study).iloc[0]
    assert least <= design.moment_sagging / design.moment_plastic <= 1


@settings(max_examples=10)
@given(SIZES, st.sampled_from([300, 280, 333]))
def test_the_half_and_the_full_section_agree(sizes, spacing):
    half = box(("shell", [[0, 0], [1500, 0], [1500, 3000]]), ("deck", [[1500, 3000], [0, 3000]]), symmetric=True)
    assert_same(half, box(), sizes | {"spacing": spacing})


@settings(max_examples=10)
@given(SIZES, st.floats(-1e5, 1e5), st.floats(-1e5, 1e5))
@example({"deck.plate_thickness": 4, "deck.stiffener_height": 45, "shell.plate_thickness": 4}, 0, 0.615)
def test_the_origin_and_the_order_of_the_strakes_do_not_matter(sizes, y, z):
    moved = box(*((panel, np.add(points, [y, z]).tolist()) for panel, points in (("deck", TOP), ("shell", SHELL))))
    assert_same(moved, box(), sizes, rtol=1e-5)


def test_splitting_a_strake_at_a_stiffener_changes_little_or_nothing():
    right, left = [[1500, 3000], [300, 3000]], [[300, 3000], [-1500, 3000]]
    assert_same(box(("shell", SHELL), ("deck", left), ("deck", right)), box(), {})
    twin = {"panels.twin": box().to_document()["panels"]["deck"]}
    with pytest.warns(ScantlingWarning, match="not symmetric"):
        two_panels = box(("shell", SHELL), ("deck", right), ("twin", left), **twin)
    assert_same(two_panels, box(), {}, rtol=0.002)


def test_a_girder_on_the_centreline_counts_once_and_takes_the_place_of_two_stiffeners():
    girder = {"panels.girder": {"stiffener_shape": "none", "plate_thickness": 40, "plate_material": "5083-H116"}}
    centre = ("girder", [[0, 0], [0, 3000]])
    half = box(
        ("shell", [[0, 0], [1500, 0], [1500, 3000]]),
        ("deck", [[1500, 3000], [0, 3000]]),
        centre,
        symmetric=True,
        **girder,
    )
    assert_same(half, box(("shell", SHELL), ("deck", TOP), centre, **girder), {})
    assert 1e6 * evaluate(half).area.item() == pytest.approx(165_861 + 3000 * 40 - 499.6 - 1309.8)


def test_a_bare_tube_standing_on_its_corner_has_its_textbook_properties():
    bare = {"panels": {"wall": {"stiffener_shape": "none", "plate_thickness": 20, "plate_material": "mild-steel"}}}
    diamond = [[0, 0], [500, 500], [0, 1000], [-500, 500], [0, 0]]
    design = evaluate(box(("wall", diamond), section={"span": 2000}, **bare)).iloc[0]
    side = 500 * np.sqrt(2)
    assert (design.area, design.neutral_axis) == pytest.approx((4 * side * 20 / 1e6, 0.5))
    assert design.inertia == pytest.approx((2 / 3 * side**3 * 20 + side * 20**3 / 6) / 1e12)
    assert [design.modulus_deck, design.modulus_keel] == pytest.approx([design.inertia / 0.5] * 2, rel=1e-12)
    assert design.moment_plastic == pytest.approx(235 * 4 * side * 20 * 250 / 1e6, rel=1e-4)
    assert design.mass == pytest.approx(7850 * design.area)


@pytest.mark.parametrize("method", ["multi-mode", "paik-thayamballi", "fibre"])
def test_the_default_curve_peaks_at_the_panels_ultimate_strength(method):
    tables = tables_in_section(box(strength_method=method, corrosion=0.5), "deck")
    alone = evaluate(
        load_study(DECK), plate_material="6082-T6", flange_thickness=6.1, strength_method=method, corrosion=0.5
    )
    corroded_area = 300 * 5.5 + 64.4 * 3.5 + 40 * 5.6
    assert tables[0, 0, 0, :64].max() * corroded_area == pytest.approx(alone.ultimate_strength.item() * 2299.6)


def test_each_direction_has_the_index_of_a_panel_under_the_same_loads(deck):
    design, panel = evaluate(box()).iloc[0], evaluate(deck).iloc[0]
    for way, still_water in (("hogging", 1500), ("sagging", -1500)):
        ratio = panel.ultimate_strength * 2296 / 300 / design[f"moment_{way}"]
        alike = evaluate(deck, still_water=still_water * ratio, wave_scale=400 * ratio).beta_ultimate.item()
        assert design[f"beta_{way}"] == pytest.approx(alike, abs=1e-4)
    assert design.beta_ultimate == min(design.beta_hogging, design.beta_sagging)


def test_fatigue_and_pressure_name_the_panel_that_governs(deck):
    design = evaluate(box(), **{"shell.pressure": 90, "deck.pressure": 5}).iloc[0]
    stress = 400e-3 / design.modulus_deck
    assert design.fatigue_life == pytest.approx(evaluate(deck, wave_scale=stress * 2296 / 300).fatigue_life.item())
    assert design.plate_utilization == pytest.approx(0.09 * 25**2 / 2 / 144)
    assert (design.fatigue_panel, design.pressure_panel) == ("deck", "shell")


def test_a_square_box_bears_the_same_sideways_and_less_is_left_upright():
    same = {f"deck.{key}": value for key, value in box().to_document()["panels"]["shell"].items()}
    curve = interaction_curve(box(**same)).set_index("angle")
    upright = evaluate(box(**same)).moment_hogging.item()
    ends = curve.loc[[0, 90, 180, 270]].to_numpy() / upright
    assert ends == pytest.approx(np.array([[1, 0], [0, 1], [-1, 0], [0, -1]]), abs=0.003)
    assert curve.moment_vertical[45] == pytest.approx(curve.moment_horizontal[45], rel=0.003)
    assert 0.5 < curve.moment_vertical[45] / upright < 0.8


def test_a_design_that_cannot_be_built_leaves_its_neighbours_alone():
    designs = evaluate(box(), **{"deck.flange_thickness": [6.1, 80]})
    assert list(designs.status) == ["ok", "invalid"]
    assert designs.loc[1, NUMBERS].isna().all()
    assert designs.moment_sagging[0] == evaluate(box()).moment_sagging.item()


def test_a_method_for_steel_is_flagged_on_aluminium():
    assert list(evaluate(box(), collapse_method=["iacs", "gordo"]).status) == ["extrapolated", "ok"]


@pytest.mark.parametrize(
    ("strakes", "changes", "message"),
    [
        ([("shell", SHELL), ("deck", TOP), ("deck", TOP[::-1])], {}, "strakes.3: overlaps strake 2"),
        (
            [("shell", [*SHELL, [0, 3000]]), ("deck", TOP)],
            {},
            r"overlaps strake 1 between \[1500, 3000\] and \[0, 3000\]",
        ),
        ([("shell", SHELL)], {}, "panels.deck: no strake uses it"),
        ([("shell", SHELL), ("dek", TOP)], {}, r"did you mean deck\?"),
        ([("shell", SHELL), ("deck", [TOP[0], TOP[0]])], {}, "repeats the point"),
        ([("shell", SHELL), ("deck", [[0, 1, 2, 3], [3, 4]])], {}, "is not a point"),
        ([("shell", [[0, 0], [3, 0], [3, 3]]), ("deck", [[3, 3], [0, 3]])], {}, "in mm, not in metres"),
        ([("shell", [[0, 0], [300, 0]]), ("deck", [[300, 0], [900, 0]])], {}, "has no depth"),
        ([], {"symmetric": True}, "negative y in a symmetric section"),
        ([], {"plate_thickness": 5}, "section.plate_thickness: no panel takes it"),
        ([], {"panels.deck": {"plate_thickness": 5}}, "panels.deck: lacks plate_material, stiffener_height"),
        ([], {"deck.flange_width": 0}, "panels.deck.flange_width: must be positive"),
        ([], {'panels."<b>"': {}}, "a name is a letter"),
        ([], {"baseline.deck.span": 900}, "baseline.deck.span: is not an input of this study"),
    ],
)
def test_a_bad_section_is_refused_by_name(strakes, changes, message):
    with pytest.raises(InputError, match=message):
        box(*strakes, **changes)


def test_a_gap_between_strakes_is_pointed_out():
    with pytest.warns(ScantlingWarning, match=r"no other strake meets .*strake 1 at \[1500, 3000\]"):
        box(("shell", SHELL), ("deck", [[1500, 3010], [-1500, 3000]]))


def test_a_swept_section_equals_evaluate_and_its_store_explains_itself(client, tmp_path):
    study = load_study(TANKER)
    results = sweep(study, tmp_path / "s.zarr", client=client)
    assert results.fatigue_panel.flag_meanings == "none bottom side deck girder not-computed"
    assert (results["deck.plate_thickness"].units, results.moment_sagging.units) == ("mm", "kN·m")
    front = pareto_front(tmp_path / "s.zarr")
    fresh = evaluate(Store.open(tmp_path / "s.zarr").study, front[[*study.design_axes, "corrosion"]])
    assert set(front.corrosion) == {0, 1.5}
    np.testing.assert_array_equal(fresh[NUMBERS].astype(np.float32), front[NUMBERS])


def test_run_searches_the_catamaran(tmp_path):
    outcome = scantling("run", CATAMARAN, "-o", tmp_path / "s.zarr", "--evaluations", 2000)
    assert "3.2e24 designs" in outcome.err
    assert pareto_front(tmp_path / "s.zarr").beta_ultimate.min() >= 2.5
    assert 'class="stiffener"' in (tmp_path / "s.html").read_text("utf-8")


def test_the_collapse_command_traces_both_ways_and_needs_one_design():
    curves = scantling("collapse", BOX, "--set", "haz_width=25", "--format", "csv").table()
    design = evaluate(box()).iloc[0]
    peaks = curves[curves.peak].set_index("angle").moment_vertical
    assert list(peaks) == pytest.approx(
        [design.moment_hogging, -design.moment_sagging], rel=1e-3
    )  # evaluate balances to 1e-3
    assert set(curves[curves.angle == 180].failing.dropna().str.split().sum()) == {"deck", "shell"}
    assert "choose one value of haz_width" in scantling("collapse", BOX).err
    assert "is a panel" in scantling("collapse", DECK).err


def test_the_curve_of_a_design_outside_its_methods_range_comes_with_a_warning():
    with pytest.warns(ScantlingWarning, match="outside its method's range"):
        moment_curvature(box(stiffener_bow=0.01))
