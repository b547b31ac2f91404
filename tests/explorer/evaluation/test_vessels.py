"""Particulars as columns of a batch. Each row must be what a study of that vessel alone gives."""

import pandas as pd
import pytest
from class_support import FERRY, PATROL, clauses, hull_tables, panel_tables, quietly

from scantling.explorer import InputError, ScantlingWarning, class_check, evaluate, load_study


@pytest.mark.parametrize(
    "tables",
    [hull_tables(FERRY, 5500, 6000), panel_tables(PATROL, "bottom"), panel_tables(PATROL, None)],
    ids=["section", "panel", "panel with no location"],
)
def test_each_vessel_of_a_batch_has_its_own_loads(tables):
    together = quietly(evaluate, quietly(load_study, tables), speed=[40, 25], plate_thickness=[6, 9])
    assert len(together) == 4
    for _, design in together.iterrows():
        study = quietly(load_study, tables, {"speed": design.speed})
        alone = quietly(evaluate, study, plate_thickness=design.plate_thickness).iloc[0]
        pd.testing.assert_series_equal(design.drop("speed"), alone, check_names=False)
    assert together.beta_pressure.nunique() == 4


def test_one_design_may_be_checked_for_another_vessel():
    tables = hull_tables(FERRY, 5500, 6000)
    changed = clauses(quietly(load_study, tables), speed=45)
    pd.testing.assert_frame_equal(changed, clauses(quietly(load_study, tables, {"speed": 45})))


@pytest.mark.parametrize(
    ("particular", "message"),
    [({"speed": 500}, "speed"), ({"light_displacement": 700}, "is above"), ({"beam": 8}, "correct one of them")],
)
def test_a_vessel_that_the_file_could_not_have_is_refused(particular, message):
    with pytest.raises(InputError, match=message):
        evaluate(quietly(load_study, hull_tables(FERRY, 5500, 6000)), **particular)


@pytest.mark.parametrize("load", [{"still_water": 9e4}, {"wave_shape": 0.8}])
def test_a_load_that_follows_from_the_vessel_cannot_be_given_with_a_particular(load):
    with pytest.raises(InputError, match="is tied to the vessel's loads"):
        evaluate(quietly(load_study, hull_tables(FERRY, 5500, 6000)), speed=40, **load)


def test_the_warnings_and_the_scope_are_those_of_the_other_vessel():
    with pytest.warns(ScantlingWarning) as caught:
        class_check(quietly(load_study, panel_tables(PATROL, "bottom")), acceleration=1, position=0.8)
    said = " ".join(str(warning.message) for warning in caught)
    assert ("the society must accept it" in said, "at 0.8 L" in said) == (True, True)


def test_a_table_of_results_gives_them_again():
    study = quietly(load_study, panel_tables(PATROL, "bottom"))
    results = evaluate(study, speed=[25, 40])
    pd.testing.assert_frame_equal(quietly(evaluate, study, results), results)
