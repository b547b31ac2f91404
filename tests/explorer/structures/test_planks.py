"""Extruded planks and closed shapes, through a study. Expected values are derived in each test."""

import math
import tomllib

import numpy as np
import pandas as pd
import pytest
from class_support import PATROL, PILOT, clauses, quietly, row
from hypothesis import given
from hypothesis import strategies as st

from plank_support import DOUBLE_SKIN, EACH_SHAPE, HAT, TEE, WHEEL, box, one, plank
from scantling.explorer import (
    InputError,
    ScantlingWarning,
    evaluate,
    load_study,
    order_list,
    pareto_front,
    schedule,
    strength_scatter,
)
from scantling.explorer.study_file.writer import as_toml
from scantling.models.hull.curves.methods import COLLAPSE_METHODS
from scantling.models.panels.geometry import WELDED, example_hat, section_as_built, whole_area
from scantling.models.panels.planks import Press, circumscribing_circle, widest_plank
from scantling.models.panels.shapes import DOUBLE_SKIN as TRUSS
from scantling.models.panels.shapes import SHAPES
from scantling.models.strength.methods import STRENGTH_METHODS
from scantling.models.strength.multi_mode import multi_mode
from scantling.optimizers import optimize
from support import DECK, silently

each_shape = pytest.mark.parametrize("sizes", EACH_SHAPE.values(), ids=EACH_SHAPE)
LOADS = {"loads": {"still_water": 150, "wave_scale": 16, "wave_shape": 1.26, "wave_cycles": 3.2e7}}
PRICED = {"cost": {"weld_price": 15}}
HAT_WEB = math.hypot(80, 35)


def test_a_hats_mass_is_that_of_its_mid_planes():
    assert one(HAT).mass == pytest.approx(2.7 * (300 * 5 + 2 * HAT_WEB * 3 + 60 * 4) / 300)


def test_a_plank_has_no_haz_at_its_stiffeners_but_one_at_each_seam():
    """The loss is by area only in a plate that does not buckle."""
    stocky = TEE | {"span": 300, "spacing": 100, "stiffener_height": 40, "flange_width": 20, "transverse_weld": "none"}
    stocky |= {"plate_thickness": 12}
    unwelded, welded = (one(stocky, construction="welded", haz_width=width).ultimate_strength for width in (0, 25))
    assert one(stocky, haz_width=0).ultimate_strength == unwelded
    narrow, wide = (one(stocky, plank_width=width).ultimate_strength for width in (200, 800))
    assert welded < narrow < wide < unwelded
    plate_share = 1200 / (1200 + 36 * 3 + 80)
    assert 1 - wide / unwelded == pytest.approx(plate_share * 50 / 800 * (1 - 138 / 260), rel=0.25)


def test_friction_stir_is_as_mig_until_its_own_values_are_given():
    with pytest.warns(ScantlingWarning) as caught:
        study = load_study({"panel": TEE | {"weld_process": "friction-stir", "pressure": 50}})
    assert any("takes MIG's values" in str(warning.message) for warning in caught)
    mig = one(TEE, pressure=50)
    assert evaluate(study).ultimate_strength.item() == mig.ultimate_strength
    given = {"stir_haz_width": 12, "stir_proof_stress": 160, "pressure": 50}
    stirred = one(TEE, weld_process="friction-stir", **given)
    assert stirred.ultimate_strength > mig.ultimate_strength == one(TEE, **given).ultimate_strength
    assert stirred.plate_utilization == pytest.approx(mig.plate_utilization * 138 / 160)


@pytest.mark.parametrize(("sizes", "metres"), [(TEE, 1 / 0.6), (HAT, 1 / 0.6), (DOUBLE_SKIN, 2 / 0.6)])
def test_a_plank_costs_by_the_metre_of_seam(sizes, metres):
    found = one(sizes, PRICED, plank_width=600)
    assert found.cost == pytest.approx(5 * found.mass + 15 * metres)
    dearer = one(sizes, {"cost": {"weld_price": 15, "seam_price": 40}}, plank_width=600)
    assert dearer.cost == pytest.approx(5 * found.mass + 40 * metres)


@pytest.mark.parametrize(
    ("changes", "press", "check", "share"),
    [
        ({"plank_width": 600}, {"press_circle": 500}, "circle", math.hypot(600, 87) / 500),
        ({}, {"least_wall": 3.6}, "least-wall", 1.2),
        ({"plate_thickness": 9}, {"wall_ratio": 2}, "wall-ratio", 1.5),
        ({"plank_width": 500}, {}, "whole-number", 1 + 50 / 150),
    ],
)
def test_a_plank_that_the_press_cannot_make_is_not_feasible(changes, press, check, share):
    found = one(DOUBLE_SKIN, {"press": press}, **changes)
    assert (found.status, found.feasible, found.die_check) == ("ok", False, check)
    assert found.die_utilization == pytest.approx(share)


@given(
    st.sampled_from(range(len(SHAPES))), st.floats(40, 500), st.floats(20, 300), st.floats(5, 300), st.floats(50, 2000)
)
def test_the_widest_plank_fits_the_circle_and_one_more_spacing_does_not(shape, spacing, height, flange, circle):
    panel = example_hat(stiffener_shape=shape, spacing=spacing, stiffener_height=height, flange_width=flange)
    width = widest_plank(panel, Press(circle, 2, 4))
    assert width == spacing or circumscribing_circle(panel, width) <= circle + 1e-6
    assert circumscribing_circle(panel, width + spacing) > circle


def test_a_plank_of_no_given_width_is_the_widest_that_the_press_takes():
    found = evaluate(plank(DOUBLE_SKIN, {"press": {"press_circle": 605}}), stiffener_height=[60, 82])
    assert list(found.die_width) == [600, 450]  # √(600² + 65²) = 603.5, and √(600² + 87²) = 606.3
    assert found.feasible.all()


def test_a_welded_design_beside_planks_is_free_of_the_press():
    study = plank(TEE, {"press": {"least_wall": 4}}, construction=["welded", "extruded"], plank_width=500)
    assert list(evaluate(study, construction=["welded", "extruded"]).feasible) == [True, False]


@pytest.mark.parametrize(
    ("sizes", "changes", "status", "words"),
    [
        (HAT, {"plate_material": "5083-H116"}, "invalid", "an extruded plank is of one aluminium alloy"),
        (HAT, {"foot_width": 299}, "invalid", "the webs of its cells run into each other"),
        (HAT, {"flange_width": 2}, "invalid", "the webs of its cells run into each other"),
        (DOUBLE_SKIN, {"corrosion": 3}, "invalid", "corrosion leaves no web"),
        (DOUBLE_SKIN, {"construction": "welded"}, "extrapolated", "welded double skin"),
        (DOUBLE_SKIN, {"flange_thickness": 1.5}, "extrapolated", "cell wall slenderness"),
        (HAT, {"flange_width": 150}, "extrapolated", "crown over foot"),
        (HAT, {"foot_width": 25, "flange_width": 20}, "extrapolated", "hat height over foot"),
        (DOUBLE_SKIN, {"stiffener_height": 35}, "extrapolated", "web slope"),
    ],
)
def test_a_design_that_is_not_ok_says_why(sizes, changes, status, words):
    found = evaluate(plank(sizes), **changes).iloc[0]
    assert found.status == status
    assert words in found.limit


@pytest.mark.parametrize(
    ("panel", "words"),
    [
        ({key: size for key, size in HAT.items() if key != "foot_width"}, "foot_width: must be positive for a hat"),
        (DOUBLE_SKIN | {"flange_thickness": 0}, "a hat or a double skin"),
        (TEE | {"plate_material": "5083-H116"}, "of one aluminium alloy"),
        (TEE | {"plate_material": "AH36", "stiffener_material": "AH36"}, "of one aluminium alloy"),
        (TEE | {"wheel_load": 10}, "needs print_length and print_width"),
    ],
)
def test_a_study_that_makes_no_sense_is_refused(panel, words):
    with pytest.raises(InputError, match=words):
        plank(panel)


@each_shape
@pytest.mark.parametrize("method", [name for name in STRENGTH_METHODS if name not in ("multi-mode", "fibre")])
def test_a_strength_method_for_welded_open_stiffeners_says_so(sizes, method):
    with pytest.raises(InputError, match=f"{method} is for open stiffeners that are welded on"):
        plank(sizes, strength_method=method)
    with pytest.raises(InputError, match="use multi-mode or fibre"):
        evaluate(plank(sizes), strength_method=method)


@pytest.mark.parametrize("method", [name for name in COLLAPSE_METHODS if name != "panel-strength"])
def test_so_does_a_collapse_method(method):
    with pytest.raises(InputError, match=f"{method} is for open stiffeners that are welded on, not hat"):
        box(HAT, collapse_method=method)
    with pytest.raises(InputError, match="use panel-strength"):
        evaluate(box(HAT), collapse_method=method)


def test_a_design_has_the_same_results_alone_as_among_other_shapes():
    """Welded open stiffeners alone run through a loop of their own."""
    designs = pd.DataFrame([*EACH_SHAPE.values(), TEE | {"construction": "welded"}])
    study = plank(HAT | WHEEL, LOADS, pressure=40)
    together = evaluate(study, designs).filter(study.outputs)
    alone = pd.concat([evaluate(study, designs.iloc[[n]]) for n in range(4)], ignore_index=True).filter(study.outputs)
    pd.testing.assert_frame_equal(together, alone, rtol=1e-12)


@given(
    st.sampled_from([example_hat(), example_hat(construction=WELDED), example_hat(stiffener_shape=TRUSS, spacing=120)]),
    st.sampled_from(["plate_thickness", "web_thickness", "flange_thickness"]),
    st.tuples(*[st.floats(2, 9)] * 3, st.floats(600, 2400), st.sampled_from([0, 1, 2]), st.sampled_from([0, 30])),
)
def test_a_thicker_wall_never_bears_less(shape, wall, drawn):
    names = "plate_thickness", "web_thickness", "flange_thickness", "span", "transverse_weld", "pressure"
    panel = shape._replace(**dict(zip(names, drawn, strict=True)))
    thicker = panel._replace(**{wall: 1.05 * getattr(panel, wall)})
    before, after = (multi_mode(each).stress * whole_area(section_as_built(each)) for each in (panel, thicker))
    assert after >= before


def test_the_plate_of_a_hat_bends_over_its_wider_bay():
    assert one(HAT, pressure=100).plate_utilization == pytest.approx(0.05 * (170 / 5) ** 2 / 138)


@each_shape
def test_fatigue_goes_by_the_smeared_thickness(sizes):
    """A tee of the same area has the same nominal stress."""
    found = one(sizes, LOADS)
    width = 3 + (found.mass / 2.7 * 200 - 1000 - 82 * 3) / 30
    like = one(TEE, LOADS, flange_thickness=30, flange_width=width)
    assert like.mass == pytest.approx(found.mass)
    assert like.fatigue_life == pytest.approx(found.fatigue_life)


@pytest.mark.parametrize(("vessel", "of_web", "of_crown"), [(PATROL, 1.5, 1.5), (PILOT, 40, 25)])
def test_class_takes_a_hats_own_walls(vessel, of_web, of_crown):
    sizes = HAT | {"plate_material": "6061-T6", "stiffener_material": "6061-T6", "location": "bottom", "span": 2500}
    table = clauses(plank(sizes, {"vessel": vessel}))
    scale = math.sqrt(69_000 / 240) if vessel is PATROL else 1
    assert row(table, "stiffener_shear_area").offered == pytest.approx(2 * 78 * 3 / 100)
    assert row(table, "stiffener_web", "proportions").required == pytest.approx(HAT_WEB * 78 / 80 / (of_web * scale))
    assert row(table, "stiffener_flange").required == pytest.approx(60 / (of_crown * scale))
    if vessel is PATROL:
        assert row(table, "plate_thickness", "spacing").required == pytest.approx(0.012 * 170)


@each_shape
def test_a_sections_deck_is_the_lone_panel_as_built(sizes):
    study = box(sizes | WHEEL, PRICED)
    deck, whole = schedule(study).query("panel == 'deck' and stiffeners > 0").iloc[0], evaluate(study).iloc[0]
    lone = one(sizes | WHEEL, spacing=deck.spacing)
    assert whole.status == "ok"
    assert deck.ultimate_strength == pytest.approx(lone.ultimate_strength, rel=1e-6)
    assert (whole.wheel_utilization, whole.die_utilization) == pytest.approx(
        (lone.wheel_utilization, lone.die_utilization)
    )


@each_shape
@pytest.mark.parametrize("make", [plank, box])
def test_the_order_list_has_planks_and_adds_up(sizes, make):
    study = make(sizes, {"cost": {"weld_price": 15, "seam_price": 22}})
    orders, found = quietly(order_list, study), evaluate(study).iloc[0]
    assert (orders.mass.sum(), orders.cost.sum()) == pytest.approx((found.mass, found.cost))
    assert (orders.quantity > 0).all()
    assert (orders.kind == "plank").sum() == 1


def test_a_section_checks_its_planks_against_the_nominal_spacing():
    found = evaluate(box(HAT | {"plank_width": 700})).iloc[0]
    assert (found.die_check, found.feasible) == ("whole-number", False)


def test_a_catalogue_holds_closed_shapes_and_they_are_not_taken_for_frames(tmp_path):
    lines = [
        "name,shape,height,web thk,crown width,flange thk,foot",
        "H1,top hat,82,3,60,4,130",
        "D1,double skin,82,3,,4,",
    ]
    (tmp_path / "dies.csv").write_text("\n".join([*lines, "T1,tee,82,3,40,4,"]))
    common = {key: size for key, size in HAT.items() if not key.startswith(("stiffener_sh", "stiffener_h", "web", "f"))}
    catalogue = {"catalogues": {"profiles": str(tmp_path / "dies.csv")}}
    found = evaluate(plank(common, catalogue, profile="own"), profile=["H1", "D1", "T1"])
    assert list(found.mass) == pytest.approx([one(sizes, spacing=300).mass for sizes in (HAT, DOUBLE_SKIN, TEE)])
    framed = plank(common, catalogue, profile="own", frame_profile="lightest", frame_span=2000)
    assert {"H1", "D1", "T1"} & framed.stock.names["frame_profile"].keys() == {"T1"}
    with pytest.raises(InputError, match="a frame is an open shape"):
        plank(common, catalogue, profile="own", frame_profile="H1", frame_span=2000)


def test_a_study_of_planks_reads_back_the_same():
    for study in (plank(HAT | WHEEL, weld_process="friction-stir", stir_haz_width=10), box(DOUBLE_SKIN | WHEEL)):
        assert quietly(load_study, study.to_document()).to_document() == study.to_document()


def test_a_study_without_planks_shows_none_of_their_inputs():
    columns = evaluate(plank({key: size for key, size in TEE.items() if key != "construction"})).columns
    assert not {"construction", "foot_width", "plank_width", "weld_process", "die_utilization"} & set(columns)


@pytest.mark.parametrize(
    ("sizes", "changes", "check"),
    [
        (TEE, {}, "plate"),
        (TEE, {"plate_thickness": 12, "span": 2500}, "stiffener"),
        (TEE, {"plate_thickness": 14, "span": 500, "stiffener_height": 60, "flange_thickness": 12}, "web-shear"),
        (DOUBLE_SKIN, {"plate_thickness": 12, "web_thickness": 1.2, "stiffener_height": 140}, "web-buckling"),
    ],
)
def test_a_wheel_names_what_it_overloads_and_rules_the_design_out(sizes, changes, check):
    light = one(sizes | WHEEL, **changes)
    assert light.wheel_check == check
    heavy = one(sizes | WHEEL, {"constraints": {"allow_extrapolation": True}}, wheel_load=300, **changes)
    assert heavy.wheel_utilization == pytest.approx(30 * light.wheel_utilization)
    assert not heavy.feasible


def test_a_wheel_on_a_design_that_cannot_be_built_gives_no_number():
    found = evaluate(plank(HAT | WHEEL), foot_width=[130, 299])
    assert list(np.isnan(found.wheel_utilization)) == [False, True]


def test_a_plank_scatters_as_one_metal():
    samples = strength_scatter(plank(HAT), thickness_cov=0.03, proof_cov=0.07, distortion_cov=0.3, samples=50)
    assert (samples.status == "ok").all()
    assert (samples.plate_proof_stress == samples.stiffener_proof_stress).all()
    assert samples.plate_proof_stress.std() > 10


def test_the_search_finds_the_lightest_die_that_bears_the_wheel(tmp_path):
    axes = {"stiffener_shape": ["tee", "hat", "double-skin"], "spacing": [150, 200, 300], "foot_width": [70, 100]}
    axes |= {"plate_thickness": [3, 4, 5, 6], "stiffener_height": [50, 70, 90], "construction": ["welded", "extruded"]}
    study = plank(HAT | WHEEL | axes)
    quietly(optimize, study, tmp_path / "a.zarr", seed=1)
    assert pareto_front(tmp_path / "a.zarr").mass.min() == pytest.approx(
        evaluate(study, **axes).query("feasible").mass.min()
    )


def test_a_welded_study_is_told_of_a_press_that_it_sets_but_not_of_the_defaults():
    """A study that Scantling saves has every default written out."""
    with pytest.warns(ScantlingWarning, match="press_circle will have no effect"):
        load_study(DECK, {"press_circle": 500})
    with silently():
        load_study(tomllib.loads(as_toml(load_study(DECK))))
