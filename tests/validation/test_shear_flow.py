"""Shear flow against thin-walled theory, and against the sectionproperties package's solid elements."""

import numpy as np
import pytest
import shapely
from class_support import SCANTLINGS, quietly
from sectionproperties.analysis import Section
from sectionproperties.pre import Geometry

from scantling.explorer import evaluate, load_study
from scantling.explorer.evaluation.designs import one_design
from scantling.explorer.structures.section.analysis import SectionAnalysis
from scantling.models.hull.shear_flow import joints_of, peak_shear_flows

LOADS = {"still_water": 500, "wave_scale": 100, "wave_shape": 1, "wave_cycles": 1e7, "shear_force": 900}


def section(strakes, symmetric=True, stiffened=False, **tables):
    """`strakes` has each panel's thickness and points."""
    bare = {"span": 1000, "plate_material": "5083-H116", "stiffener_shape": "none"}
    shared = {key: value for key, value in SCANTLINGS.items() if key != "plate_thickness"} if stiffened else bare
    document = {
        "section": {"symmetric": symmetric} | shared,
        "panels": {name: {"plate_thickness": thickness} for name, (thickness, _) in strakes.items()},
        "strakes": [{"panel": name, "points": points} for name, (_, points) in strakes.items()],
    }
    return quietly(load_study, document | tables)


def peaks(study):
    """Each panel's greatest flow for a unit force."""
    study, columns = one_design(study, {})
    layout = study.structure.layout
    section = SectionAnalysis(study)(columns)
    panels, hulls = (
        (section.panels, section.bending.hulls) if layout.is_symmetric else SectionAnalysis(study).unfolded(columns)
    )
    framings, girder = panels.layouts, section.bending.collapse
    flows = peak_shear_flows(hulls, joints_of(layout, list(framings.plate_fields)), girder.axis, girder.rigidity)
    return {name: flows[framings.panel_numbers == number].max() for number, name in enumerate(study.panels)}


def test_a_box():
    """From the centreline, q = V·S/I: half a flange, and then half a web."""
    study = section(
        {
            "bottom": (8, [[0, 0], [3000, 0]]),
            "side": (5, [[3000, 0], [3000, 4000]]),
            "deck": (8, [[3000, 4000], [0, 4000]]),
        }
    )
    inertia, at_corner = 2 * 6000 * 8 * 2000**2 + 2 * 5 * 4000**3 / 12, 3000 * 8 * 2000
    expected = {"bottom": at_corner, "deck": at_corner, "side": at_corner + 5 * 2000**2 / 2}
    assert peaks(study) == pytest.approx({name: moment / inertia for name, moment in expected.items()}, rel=1e-3)


def test_a_tube():
    """V/(π·R) at the neutral axis."""
    ring = [[0, 0], [2000, 0, 2000], [2000, 2000], [2000, 4000, 2000], [0, 4000]]
    assert peaks(section({"shell": (6, ring)}))["shell"] == pytest.approx(1 / (np.pi * 2000), rel=3e-3)


def test_an_i_beam():
    study = section(
        {"low": (10, [[0, 0], [400, 0]]), "web": (6, [[0, 0], [0, 2000]]), "top": (10, [[400, 2000], [0, 2000]])}
    )
    inertia, of_outstand = 2 * 8000 * 1000**2 + 6 * 2000**3 / 12, 4000 * 1000
    assert peaks(study) == pytest.approx(
        {"low": of_outstand / inertia, "top": of_outstand / inertia, "web": (2 * of_outstand + 3e6) / inertia}, rel=1e-3
    )


def test_a_channel_which_has_no_mirror_image():
    strakes = {"low": (10, [[800, 0], [0, 0]]), "web": (6, [[0, 0], [0, 2000]]), "top": (10, [[0, 2000], [800, 2000]])}
    inertia = 2 * 8000 * 1000**2 + 6 * 2000**3 / 12
    assert peaks(section(strakes, symmetric=False))["web"] == pytest.approx((8e6 + 3e6) / inertia, rel=1e-3)


def test_two_cells_share_the_force_so_that_neither_twists():
    """Cells of b by h in plate of one thickness. The flow q at the top of a side follows from ∮q·ds = 0."""
    b, h = 3000, 4000
    study = section(
        {
            "bottom": (6, [[0, 0], [b, 0]]),
            "side": (6, [[b, 0], [b, h]]),
            "deck": (6, [[b, h], [0, h]]),
            "middle": (6, [[0, 0], [0, h]]),
        }
    )
    inertia, of_flange = 6 * (b * h**2 + h**3 / 4), 6 * b * h / 2
    in_side = of_flange * (2 * h + b) / (3 * h + 2 * b)
    found = peaks(study)
    assert found["side"] == pytest.approx((in_side + 6 * h**2 / 8) / inertia, rel=1e-3)
    assert found["middle"] == pytest.approx((2 * (of_flange - in_side) + 6 * h**2 / 8) / inertia, rel=1e-3)


def test_stiffeners_add_their_first_moments():
    """Each side of a box with evenly stiffened flanges; its own stiffeners are taken one by one."""
    strakes = {
        "bottom": (8, [[0, 0], [3000, 0]]),
        "side": (8, [[3000, 0], [3000, 3900]]),
        "deck": (8, [[3000, 3900], [0, 3900]]),
    }
    study = section(strakes, stiffened=True)
    area, offset = 92 * 5 + 400, 4 + (460 * 46 + 400 * 96) / 860
    moment = 3000 * 8 * 1950 + 9.5 * area * (1950 - offset) + 8 * 1950**2 / 2 + area * np.arange(150, 1950, 300).sum()
    assert peaks(study)["side"] == pytest.approx(moment / (1e12 * evaluate(study).inertia.item()), rel=5e-3)


HULL = {
    "bottom": (24, [[0, 0], [2000, 0], [3000, 500]]),
    "side": (16, [[3000, 500], [3000, 4000]]),
    "inner_bottom": (16, [[0, 700], [2000, 700]]),
    "bulkhead": (20, [[2000, 0], [2000, 4000]]),
    "girder": (20, [[0, 0], [0, 700]]),
    "deck": (28, [[3000, 4000], [0, 4000]]),
}


@pytest.mark.slow
def test_a_hull_of_five_cells_against_solid_elements():
    lines = [np.array(points) * [side, 1] for _, points in HULL.values() for side in (1, -1)]
    thicknesses = np.repeat([thickness for thickness, _ in HULL.values()], 2)
    walls = (
        shapely.LineString(line).buffer(t / 2, cap_style="square", join_style="mitre")
        for line, t in zip(lines, thicknesses, strict=True)
    )
    solid = Section(Geometry(shapely.union_all(list(walls)).simplify(1e-6)).create_mesh(mesh_sizes=[2000]))
    solid.calculate_geometric_properties()
    solid.calculate_warping_properties()
    axis = solid.get_c()[1]
    # Where each is greatest; the deck's is two thicknesses inboard of the bulkhead, and the flow is linear there.
    places = {"side": (3000, axis), "bulkhead": (2000, axis), "deck": (1940, 4000)}
    stresses = solid.get_stress_at_points(list(places.values()), vy=1.0)
    expected = {name: np.hypot(*stress[1:]) * HULL[name][0] for name, stress in zip(places, stresses, strict=True)}
    expected["deck"] *= 2000 / 1940
    found = peaks(section(HULL))
    assert {name: found[name] for name in places} == pytest.approx(expected, rel=0.02)


@pytest.mark.parametrize(("thickness", "stress"), [(3, (5.34 + 4 * 0.09) * 63_267 / 100**2), (12, 144 / 3**0.5)])
def test_a_thin_side_buckles_and_a_thick_one_yields_at_its_welds(thickness, stress):
    strakes = {
        "bottom": (20, [[0, 0], [3000, 0]]),
        "side": (thickness, [[3000, 0], [3000, 3900]]),
        "deck": (20, [[3000, 3900], [0, 3900]]),
    }
    study = section(strakes, stiffened=True, loads=LOADS)
    assert evaluate(study).shear_capacity.item() == pytest.approx(
        1e-3 * stress * thickness / peaks(study)["side"], rel=1e-4
    )
