"""Collette (2005), §3.3.2 and §3.4.2: the printed predictions of each method."""

import numpy as np
import pandas as pd
import pytest

from scantling.explorer.verification.fe_girders import DATA
from scantling.explorer.verification.published_tests import _panel_predictions, _plate_predictions
from scantling.explorer.verification.published_tests import tested_panels as panels_of_table_14
from scantling.models.materials.library import LIBRARY
from scantling.models.materials.stress_strain import in_tension, ramberg_osgood, softened

MOFFLIN = pd.read_csv(DATA / "plates_mofflin.csv", index_col="id")


def heading(method):
    """Collette's Eurocode 9 is the draft."""
    return method.removesuffix("-1998").replace("-", "_")


def plate_errors(method):
    """Ours less the printed prediction, over the proof stress."""
    ours = _plate_predictions().query("method == @method and series != 'plates-steel'").set_index("id").predicted
    return ours / MOFFLIN.proof_stress - MOFFLIN[f"{heading(method)}_over_test"] * MOFFLIN.test_over_proof


@pytest.mark.parametrize("method", ["faulkner", "paik-duran", "eurocode9-1998"])
def test_tables_10_and_11(method):
    assert plate_errors(method).abs().max(skipna=False) < 0.013


def test_tables_10_and_11_by_the_aluminum_association():
    """He gives too little of his treatment of welds to repeat it; ours is up to 0.09 higher."""
    errors, welded = plate_errors("aluminum-association"), MOFFLIN.haz_width > 0
    assert errors[~welded].abs().max(skipna=False) < 0.013
    assert errors[welded].between(-0.03, 0.09).all()


def over_table_16(method):
    study, panels = panels_of_table_14()
    web_height = panels.stiffener_height - panels.flange_thickness
    area = (
        panels.spacing * panels.plate_thickness
        + web_height * panels.web_thickness
        + panels.flange_width * panels.flange_thickness
    )
    load = _panel_predictions(study, panels, method).predicted * area * panels.stiffener_count / 1000
    return (load / panels[f"{heading(method)}_kn"]).set_axis(panels.id)


@pytest.mark.parametrize("method", ["paik-thayamballi", "paik-duran", "herzog"])
def test_table_16_by_the_regressions(method):
    np.testing.assert_allclose(over_table_16(method), 1, atol=0.02)


def test_table_16_by_herzog_with_an_equivalent_steel():
    """The plate factor magnifies any difference in β. 1A is 4% off, as in any recomputation of the table.

    For Aalberg's L and M, Table 14 prints β = 3.20 where its own sizes give 3.17, which is 0.7% on the load.
    """
    ratios = over_table_16("herzog-equivalent")
    np.testing.assert_allclose(ratios.drop(["ARE-1A", "Aalberg-L", "Aalberg-M"]), 1, atol=0.02)
    np.testing.assert_allclose(ratios[["Aalberg-L", "Aalberg-M"]], 1.007, atol=0.02)
    assert ratios["ARE-1A"] == pytest.approx(1, abs=0.045)


def test_table_16_by_the_aluminum_association():
    np.testing.assert_allclose(over_table_16("aluminum-association"), 1, atol=0.05)


EUROCODE_MISSES = {  # ours over the print
    "ARE-1A": 0.941,
    "Aalberg-L": 1.070,
    "Aalberg-M": 1.070,
    "Zha-A16": 0.926,
    "Zha-N4": 1.061,
    "Zha-N5": 0.893,
    "Zha-N8": 0.944,
    "Zha-N9": 0.896,
}


def test_table_16_by_eurocode_9():
    """Within the 5% that the other code is held to, but for the misses, which are as recorded."""
    ratios = over_table_16("eurocode9-1998")
    np.testing.assert_allclose(ratios.drop(list(EUROCODE_MISSES)), 1, atol=0.05)
    assert list(ratios[list(EUROCODE_MISSES)]) == pytest.approx(list(EUROCODE_MISSES.values()), abs=0.002)


@pytest.mark.xfail(
    reason="his panels are held on their long edges; ours is endless", raises=AssertionError, strict=True
)
@pytest.mark.parametrize("panel", EUROCODE_MISSES)
def test_the_rest_of_table_16_by_eurocode_9(panel):
    assert over_table_16("eurocode9-1998")[panel] == pytest.approx(1, abs=0.05)


@pytest.mark.parametrize(("name", "parent", "haz"), [("5083-H116", 302, 240), ("6082-T6", 294, 173)])
def test_tables_3_and_4_stress_at_fracture(name, parent, haz):
    material = LIBRARY[name].material
    strain = material.elastic_modulus * material.elongation
    assert ramberg_osgood(in_tension(material), strain) == pytest.approx(parent, abs=1)
    assert ramberg_osgood(softened(material, in_tension(material)), strain) == pytest.approx(haz, abs=1)
