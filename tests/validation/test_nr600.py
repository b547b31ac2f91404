"""The example plugin for Bureau Veritas NR600, through the public calls."""

import pandas as pd
import pytest
from class_support import PILOT, SCANTLINGS, clauses, hull_tables, quietly, row

from scantling.examples.bv_nr600 import rule
from scantling.explorer import load_study, study_loads
from support import outside_set

SIZES = SCANTLINGS | {"stiffener_material": "6082-T6"}  # welded at 125 and 115 MPa, as the table has them


def panel(vessel, **inputs):
    return quietly(load_study, {"vessel": {"rule": "bv-nr600"} | vessel, "panel": SIZES | inputs}, plugins=[rule])


def test_the_table_of_an_independent_program():
    cases = pd.read_csv(outside_set("rules/nr600_local.csv"))
    assert len(cases) == 12
    for case in cases.itertuples():
        vessel = {"service": case.service, "navigation": case.navigation, "length": case.LWL, "hull_length": case.LH}
        vessel |= {"beam": case.B, "draught": case.T, "displacement": case.disp_t, "speed": case.V_kn}
        vessel |= {"deadrise": case.deadrise_cg, "position": case.x_from_aft}
        place = {"location": case.zone.replace("deck", "strength-deck"), "elevation": case.z_m}
        place |= {"slope": case.deadrise_x} if case.zone == "bottom" else {}
        study = panel(vessel, spacing=1000 * case.s_m, span=1000 * case.l_m, **place)
        table = clauses(study)
        plating = table[(table.check == "plate_thickness") & (table.basis != "least")]
        found = {
            "aCG": study_loads(study).set_index("quantity").value["acceleration"],
            "sea_kPa": row(table, "plate_thickness", "sea").pressure,
            "impact_on_plate_kPa": plating.pressure[plating.basis == "impact"].sum(),
            "t_for_pressure_mm": plating.required.max(),
            "Z_cm3": table.required[table.check == "stiffener_modulus"].max(),
            "shear_cm2": table.required[table.check == "stiffener_shear_area"].max(),
        }
        assert found == pytest.approx({name: getattr(case, name) for name in found}, rel=0.001), case


def test_a_bottom_worked_by_hand():
    """A supply boat of 25 m at 25 knots in coastal waters: a = 1 × 0.23 × 25/5 = 1.15.

    The slam amidships is 100 × 1 × 1.15 × 0.9 = 103.5 kPa on a small area.
    Plate, 0.25 × 1 m: u = (100 × 0.1875/49)^0.75 = 0.4865, K2 = 0.6492, p = 67.20, μ = 1,
    t = 23.52 × 0.85 × 0.25 × √(67.20/93.75) = 4.231 mm.
    Stiffener: u = (25/49)^0.75 = 0.6037, K2 = 0.6216, p = 64.33, Z = 87.5 × 64.33 × 0.25/103.5 = 13.60 cm³,
    and the web needs 5.25 × 64.33 × 0.25/57.5 = 1.468 cm².
    Sea: Cw = 0.000625 × 26 × 108.64 = 1.7654, h = 0.8 × 0.9709 = 0.7767, p = 10.055 × 1.7767 = 17.86 kPa.
    """
    vessel = {"service": "supply", "navigation": "coastal", "length": 25, "hull_length": 27, "beam": 6, "draught": 1}
    vessel |= {"displacement": 70, "speed": 25, "deadrise": 15, "position": 0.5}
    table = clauses(panel(vessel, location="bottom", spacing=250))
    needed = [
        row(table, check, "impact").required
        for check in ("plate_thickness", "stiffener_modulus", "stiffener_shear_area")
    ]
    assert needed == pytest.approx([4.231, 13.60, 1.468], rel=0.001)
    assert row(table, "plate_thickness", "sea").pressure == pytest.approx(17.86, rel=0.001)


def test_under_bare_plate_a_frame_is_sized_as_a_stiffener():
    """A deck at its least pressure forward, 7 kPa: Z = 87.5 × 7 × 0.5 × 3.6²/(0.8 × 125) = 39.69 cm³."""
    vessel = {"rule": "bv-nr600", "service": "pilot", "navigation": "coastal", "hull_length": 14}
    vessel |= {key: PILOT[key] for key in ("length", "beam", "draught", "displacement", "speed", "deadrise")}
    tables = hull_tables(vessel, 1800, 2000, span=500)
    tables["panels"]["deck"]["stiffener_shape"] = "none"
    table = clauses(quietly(load_study, tables, plugins=[rule]))
    assert row(table, "frame_modulus", panel="deck").required == pytest.approx(39.69, rel=0.001)
