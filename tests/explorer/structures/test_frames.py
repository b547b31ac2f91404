"""Frames: their choice, their mass and cost, and the order list. Expected values are derived."""

import numpy as np
import openpyxl
import pandas as pd
import pytest
from class_support import ENFORCED, FERRY, PATROL, PILOT, clauses, hull, lone_panel, quietly, row
from hypothesis import given, settings
from hypothesis import strategies as st

from scantling.explorer import InputError, evaluate, order_list, pareto_front, schedule, sweep
from scantling.explorer.study_file.writer import as_toml
from scantling.models import grillage_buckling_load
from scantling.models.panels.profiles import USUAL_FRAMES
from support import scantling

TEE = {
    "stiffener_shape": "tee",
    "stiffener_height": 200,
    "web_thickness": 6,
    "flange_width": 80,
    "flange_thickness": 10,
}
TEE_AREA = 190 * 6 + 800
WITH_TEE = {"catalogues": {"frames": {"F200": TEE}}, "cost": {"weld_price": 12}}
LIMITED = {"constraints": ENFORCED | {"allow_extrapolation": True}}
STUDIES = {
    "abs": lambda: lone_panel(PATROL, "bottom", frame_profile="lightest", frame_span=2000),
    "iso": lambda: lone_panel(PILOT, "deck", frame_profile="lightest", frame_span=2000),
    "no-rule": lambda: lone_panel(None, None, pressure=40, frame_profile="lightest", frame_span=2000),
}


def inertia_and_top(*rectangles):
    """Of rectangles of (width, depth) that stand on one another: the inertia, and the distance to the top."""
    widths, depths = np.array(rectangles, dtype=float).T
    areas, centres = widths * depths, np.cumsum(depths) - depths / 2
    axis = np.average(centres, weights=areas)
    return np.sum(areas * (depths**2 / 12 + (centres - axis) ** 2)), depths.sum() - axis


@pytest.fixture(scope="module", params=STUDIES)
def study(request):
    return STUDIES[request.param]()


@settings(max_examples=15)
@given(span=st.floats(300, 2000), frame_span=st.floats(500, 4000), height=st.floats(100, 160))
def test_lightest_is_the_lightest_of_the_named_frames_that_pass(study, span, frame_span, height):
    inputs = {"span": span, "frame_span": frame_span, "stiffener_height": height}
    found, named = evaluate(study, **inputs).iloc[0], evaluate(study, frame_profile=list(USUAL_FRAMES), **inputs)
    depths = named.frame.map(lambda name: USUAL_FRAMES[name].stiffener_height)
    passing = named[(named.frame_utilization <= 1) & (named.grillage_utilization <= 1) & (depths >= 1.5 * height)]
    for name in passing.sort_values("mass", kind="stable").frame:
        table = clauses(study, frame_profile=name, **inputs) if study.classification else None
        if table is None or (table[table.check.str.startswith("frame")].utilization <= 1).all():
            assert found.mass == pytest.approx(named.set_index("frame").mass[name])
            return
    pytest.fail("no frame passes")


def test_a_frame_is_weighed_priced_and_checked():
    plain = evaluate(lone_panel(None, None, {"cost": WITH_TEE["cost"]}, pressure=60, span=800)).iloc[0]
    study = lone_panel(
        None, None, WITH_TEE, pressure=60, span=800, frame_profile="F200", frame_span=2100, frame_material="6082-T6"
    )
    framed, mass = evaluate(study).iloc[0], 2.7e-3 * TEE_AREA / 0.8
    assert framed.mass - plain.mass == pytest.approx(mass)
    assert framed.cost - plain.cost == pytest.approx(5 * mass + 12 / 0.8)
    inertia, top = inertia_and_top((0.33 * 2100, 8), (6, 190), (80, 10))
    assert framed.frame_utilization == pytest.approx(0.06 * 800 * 2100**2 / 12 * top / inertia / 138)
    softened = inertia_and_top((300, 8), (5, 92), (50, 8))[0] / 4
    buckling = grillage_buckling_load(70_000, softened, inertia, 800, 300, 2100)
    assert framed.grillage_utilization == pytest.approx(
        framed.ultimate_strength * (2400 + 460 + 400) / buckling, rel=1e-3
    )


def test_a_short_deep_frame_is_governed_by_shear():
    design = evaluate(lone_panel(None, None, WITH_TEE, pressure=60, frame_profile="F200", frame_span=600)).iloc[0]
    assert design.frame_utilization == pytest.approx(3**0.5 * 0.06 * 1000 * 300 / (190 * 6) / 144)


def test_frames_that_buckle_first_put_a_design_out_of_range():
    design = evaluate(lone_panel(None, None, WITH_TEE, frame_profile="F200", frame_span=9000)).iloc[0]
    assert (design.status, design.feasible) == ("extrapolated", False)
    assert design.limit.startswith("grillage utilization")
    eased = WITH_TEE | {"constraints": {"grillage_utilization": {"max": 20}}}
    assert evaluate(lone_panel(None, None, eased, frame_profile="F200", frame_span=9000)).feasible.item()


@pytest.mark.parametrize(("vessel", "ratio"), [(PATROL, 1.5), (PILOT, 2)], ids=["assumed", "iso-12215-6"])
def test_a_frame_too_shallow_for_the_stiffeners_fails(vessel, ratio):
    study = lone_panel(vessel, "deck", WITH_TEE, frame_profile="F200", frame_span=1000, stiffener_height=160)
    assert row(clauses(study), "frame_depth").utilization == pytest.approx(ratio * 160 / 200)


def test_lightest_keeps_a_margin_that_the_study_asks_for():
    margin = {"constraints": {"class_utilization": {"max": 0.7}}}
    table = clauses(lone_panel(PATROL, "bottom", margin, frame_profile="lightest", frame_span=2500))
    assert 0.6 < table[table.check.str.startswith("frame")].utilization.max() <= 0.7


def test_where_no_frame_passes_the_strongest_is_shown_and_fails():
    tables = {"catalogues": {"frames": {"F200": TEE, "F150": TEE | {"stiffener_height": 150}}}} | LIMITED
    design = evaluate(lone_panel(PATROL, "bottom", tables, frame_profile="lightest", frame_span=6000)).iloc[0]
    assert (design.frame, design.feasible, design.class_check[:5]) == ("F200", False, "frame")


def test_a_catalogues_alloy_comes_before_the_panels_and_one_that_the_rule_lacks_is_passed_over():
    frames = {
        "light": TEE | {"web_thickness": 5.9, "stiffener_material": "5083-O"},
        "6061": TEE | {"stiffener_material": "6061-T6"},
    }
    study = lone_panel(PATROL, "deck", {"catalogues": {"frames": frames}}, frame_profile="lightest", frame_span=2000)
    assert order_list(study).query("kind == 'frame'")[["item", "material"]].to_numpy().tolist() == [["6061", "6061-T6"]]
    with pytest.raises(InputError, match="5083-O has no strengths"):
        evaluate(study, frame_profile="light")


def test_a_sections_frames_span_its_stretches_and_add_up():
    unplaced = {"panels": {"bottom": {}, "side": {}, "deck": {}}}
    plain, framed = hull(PATROL, 3000, 3000, unplaced), hull(PATROL, 3000, 3000, WITH_TEE, frame_profile="F200")
    rise = 3000 * np.tan(np.radians(15))
    spans = {"bottom": np.hypot(3000, rise), "side": 3000 - rise, "deck": 6000}
    assert clauses(framed).query("check == 'frame_modulus'").set_index("panel").span.to_dict() == pytest.approx(spans)
    girth = 2 * spans["bottom"] + 2 * spans["side"] + spans["deck"]
    assert evaluate(framed).mass.item() - evaluate(plain).mass.item() == pytest.approx(2.66e-6 * TEE_AREA * girth)
    assert schedule(framed).mass.sum() == pytest.approx(evaluate(framed).mass.item())


def test_the_best_span_of_a_ferrys_bottom_is_neither_end(tmp_path):
    sizes = dict.fromkeys(("stiffener_shape", "stiffener_height", "web_thickness", "flange_width", "flange_thickness"))
    sizes |= {"span": {"from": 300, "to": 3000, "step": 100}, "spacing": [200, 250, 300], "profile": "generic-tees"}
    sizes |= {"plate_thickness": [6, 7, 8, 10], "frame_profile": "lightest", "frame_span": 3000}
    sweep(lone_panel(FERRY, "bottom", {"constraints": ENFORCED}, **sizes), tmp_path / "bottom.zarr")
    assert 300 < pareto_front(tmp_path / "bottom.zarr").span.iloc[0] < 3000


@pytest.mark.parametrize(
    "make",
    [
        lambda: hull(FERRY, 5500, 7000, WITH_TEE, frame_profile="lightest", frame_span=1500),
        lambda: hull(PILOT, 1800, 2000, WITH_TEE, frame_mass=3, stiffener_material="6082-T6"),
        lambda: lone_panel(PATROL, "deck", WITH_TEE, frame_profile="F200", frame_span=2000, corrosion=0.5),
        lambda: lone_panel(None, None, stiffener_shape="bulb"),
    ],
)
def test_an_order_list_adds_up_to_the_designs_mass_and_cost(make):
    study = make()
    orders, design = order_list(study, length=12), evaluate(study).iloc[0]
    assert [orders.mass.sum(), orders.cost.sum()] == pytest.approx([12 * design.mass, 12 * design.cost])


def test_an_order_list_by_hand():
    study = lone_panel(PATROL, "deck", WITH_TEE, span=800, frame_profile="F200", frame_span=2000)
    orders = order_list(study, length=8, breadth=3).set_index("item").quantity
    expected = {"PL8": 24, "T100×5+50×8": 80, "F200": 30, "stiffeners to plate": 80, "frames to plate": 30}
    assert orders.to_dict() == pytest.approx(expected)


def test_an_order_lists_files_keep_a_users_names_as_text(tmp_path):
    tables = {"catalogues": {"frames": {"=SUM(A1:A9)": TEE}}}
    study = lone_panel(PATROL, "deck", tables, frame_profile="lightest", frame_span=2000)
    (path := tmp_path / "deck.toml").write_text(as_toml(study), "utf-8")
    for name in ("order.csv", "order.xlsx"):
        assert scantling("order-list", path, "-o", tmp_path / name).code == 0
    assert pd.read_csv(tmp_path / "order.csv").query("kind == 'frame'").item.item() == "'=SUM(A1:A9)"
    cells = [cell for line in openpyxl.load_workbook(tmp_path / "order.xlsx")["Order list"] for cell in line]
    assert [cell.data_type for cell in cells if cell.value == "=SUM(A1:A9)"] == ["s"]
    assert pd.read_excel(tmp_path / "order.xlsx").mass.sum() == pytest.approx(quietly(evaluate, study).mass.item())


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["-o", "order.pdf"], ".csv or .xlsx"),
        (["--length", "0"], "length: must be"),
        (["--breadth", "2"], "is a section"),
    ],
)
def test_bad_arguments_to_an_order_list(tmp_path, arguments, message):
    (path := tmp_path / "hull.toml").write_text(as_toml(hull(PATROL, 3000, 3000)), "utf-8")
    outcome = scantling("order-list", path, *arguments)
    assert (outcome.code, message in outcome.err) == (2, True)
