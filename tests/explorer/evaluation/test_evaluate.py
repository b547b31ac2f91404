import numpy as np
import pandas as pd
import pytest

from scantling.explorer import InputError, ScantlingWarning, evaluate, load_study
from support import DECK


def test_mass_and_cost_of_the_baseline_by_hand():
    prices = {
        "materials.5083-H116.price": 4,
        "materials.6082-T6.price": 6,
        "weld_price": 18,
        "frame_mass": 7,
        "span": 800,
    }
    design = evaluate(load_study(DECK, prices)).iloc[0]
    plate, framing = 0.006 * 2660, (64 * 4 + 40 * 6) * 1e-6 / 0.3 * 2700 + 7 / 0.8
    assert design.mass == pytest.approx(plate + framing)
    assert design.cost == pytest.approx(4 * plate + 6 * framing + 18 / 0.3)


def test_stresses_from_pressure_by_hand(deck):
    areas, levels, depths = np.array([[1800, 256, 240], [-3, 32, 67], [6, 64, 6]])
    centroid = np.average(levels, weights=areas)
    inertia = np.sum(areas * ((levels - centroid) ** 2 + depths**2 / 12))
    design = evaluate(deck, pressure=70).iloc[0]
    assert design.plate_utilization == pytest.approx(0.07 * 50**2 / 2 / 144)
    assert design.stiffener_utilization == pytest.approx(0.07 * 300 * 1000**2 / 12 * (70 - centroid) / inertia / 138)


def test_fatigue_life_falls_with_the_cube_of_the_stress(deck):
    def life(**inputs):
        return evaluate(deck, **inputs).fatigue_life.item()

    assert life() / life(misalignment=1) == pytest.approx((1 + 3 / 6) ** 3)
    assert life() / life(corrosion=1) == pytest.approx(((1800 + 256 + 240) / (1500 + 65 * 3 + 200)) ** 3)


def test_steel_is_on_dnvs_curve_d():
    """With a shape of 1, the mean cube of the range is 3!·(2·scale)³."""
    deck = load_study(DECK, {"stress_concentration": 1.4})
    both = evaluate(deck, plate_material=["mild-steel", "5083-H116"], stiffener_material="mild-steel", wave_shape=1)
    scale = 1.4 * 16 / (2296 / 300)
    assert both.fatigue_life[0] == pytest.approx(20 * 10**12.164 / (3.2e7 * 6 * (2 * scale) ** 3))
    assert both.fatigue_life[1] == evaluate(deck, wave_shape=1).fatigue_life.item()


def test_a_row_beats_an_override_which_beats_the_baseline_which_beats_the_study():
    study = load_study(DECK, {"spacing": 250, "plate_thickness": 7})
    designs = evaluate(study, pd.DataFrame({"spacing": [210, None]}))
    assert designs[["spacing", "plate_thickness", "stiffener_height", "span"]].to_numpy().tolist() == [
        [210, 7, 70, 1000],
        [250, 7, 70, 1000],
    ]


def test_an_open_condition_gives_a_row_for_each_value():
    study = load_study(DECK, {"still_water": [100, 200]})
    designs = evaluate(study, pd.DataFrame({"id": ["a", "b", "c"], "still_water": [None, 130, None]}))
    assert list(zip(designs.id, designs.still_water, strict=True)) == [
        ("a", 100),
        ("a", 200),
        ("b", 130),
        ("c", 100),
        ("c", 200),
    ]
    assert designs.beta_ultimate[2] == evaluate(study, still_water=130).beta_ultimate.item()


def test_rows_that_mix_methods_and_loads_equal_the_designs_alone(deck):
    rng = np.random.default_rng(1)
    rows = pd.DataFrame(
        {
            "spacing": rng.uniform(200, 400, 1500),
            "strength_method": rng.choice(["multi-mode", "paik-thayamballi"], 1500),
            "still_water": np.where(np.arange(1500) % 10, 150, rng.uniform(0, 300, 1500)),
        }
    )
    together = evaluate(deck, rows)
    for row in (0, 1, 2, 10, 1499):
        pd.testing.assert_series_equal(
            together.iloc[row], evaluate(deck, **rows.iloc[row]).iloc[0], check_names=False, check_exact=True
        )


@pytest.mark.parametrize(
    "inputs",
    [
        {"flange_thickness": 70},
        {"flange_width": 300},
        {"flange_width": 3},
        {"corrosion": 4},
        {"corrosion": 6, "misalignment": 1},
    ],
)
@pytest.mark.filterwarnings("error")
def test_a_design_that_cannot_be_built_has_no_numbers(deck, inputs):
    design = evaluate(deck, **inputs).iloc[0]
    assert (design.status, design.feasible, design.failure_mode) == ("invalid", False, "none")
    assert design[[name for name, output in deck.outputs.items() if output.is_number]].isna().all()


def test_an_extrapolated_design_has_numbers_and_is_feasible_only_if_allowed(deck):
    slender_web = {"stiffener_height": 250, "web_thickness": 1.5, "plate_thickness": 12}
    design = evaluate(deck, **slender_web).iloc[0]
    assert (design.status, design.feasible) == ("extrapolated", False)
    assert design.beta_ultimate > 2.5
    assert evaluate(load_study(DECK, {"allow_extrapolation": True}), **slender_web).feasible.item()


def test_constraints_hold_from_both_sides():
    study = load_study(DECK, {"constraints": {"mass": {"min": 19, "max": 21}}})
    assert list(evaluate(study, plate_thickness=[5, 6, 7]).feasible) == [False, True, False]


def test_a_flat_bar_ignores_its_flange(deck):
    designs = evaluate(deck, stiffener_shape="flat", flange_width=[0, 500], flange_thickness=[0, 90])
    assert len(designs[list(deck.outputs)].drop_duplicates()) == 1
    assert designs.mass[0] == pytest.approx(6 * 2.66 + 70 * 4 / 300 * 2.7)


def test_other_columns_pass_through_with_a_warning(deck):
    with pytest.warns(ScantlingWarning, match="passed through: 'note'"):
        designs = evaluate(deck, pd.DataFrame({"note": ["=1+1"], "id": ["007"], "spacing": [250]}))
    assert (designs.columns[0], designs.id[0], designs.note[0]) == ("id", "007", "=1+1")


@pytest.mark.parametrize("heading", ["plate_thicknes", "spna", "span_m", "spacings"])
def test_a_near_miss_of_an_input_is_an_error(deck, heading):
    with pytest.raises(InputError, match=f"'{heading}' is not an input; did you mean"):
        evaluate(deck, pd.DataFrame({heading: [5]}))


def test_a_design_axis_needs_a_value_from_somewhere(edited_deck):
    study = load_study(
        edited_deck(
            DECK.read_text("utf-8").partition("\n\n[baseline]")[1:][0]
            + DECK.read_text("utf-8").partition("[baseline]")[2],
            "",
        )
    )
    with pytest.raises(InputError, match="no single value for spacing, plate_thickness"):
        evaluate(study)


def test_a_tee_without_a_flange_is_refused(deck):
    with pytest.raises(InputError, match="row 1: flange_width: must be positive for a tee"):
        evaluate(deck, pd.DataFrame({"flange_width": [40, 0]}))
