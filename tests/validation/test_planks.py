"""Closed shapes against the sectionproperties package, an eigenvalue solution and CalculiX."""

import numpy as np
import pytest
import scipy.linalg
import shapely
from sectionproperties.analysis import Section
from sectionproperties.pre import Geometry

from plank_support import DOUBLE_SKIN, HAT, plank
from scantling.explorer.evaluation.designs import one_design
from scantling.explorer.verification.published_tests import plank_predictions
from scantling.models.panels.geometry import bending, section_as_built
from scantling.models.panels.outlines import stiffener_outlines
from scantling.models.panels.planks import circumscribing_circle
from scantling.models.panels.torsion import cell_torsion_constant
from scantling.models.strength.closed_walls import closed_buckling_stresses

SHAPES = {
    "hat": HAT,
    "square hat": HAT | {"flange_width": 130, "web_thickness": 6, "flange_thickness": 9},
    "splayed hat": HAT | {"stiffener_height": 45, "flange_width": 30, "web_thickness": 2, "plate_thickness": 8},
    "double skin": DOUBLE_SKIN,
    "steep truss": DOUBLE_SKIN | {"spacing": 80, "stiffener_height": 105, "web_thickness": 4, "flange_thickness": 3},
    "flat truss": DOUBLE_SKIN | {"spacing": 200, "stiffener_height": 60, "web_thickness": 2.5, "plate_thickness": 7},
}


def record(sizes):
    return one_design(plank(sizes), {}).lone_panel


def solid(sizes, count):
    """`count` spacings, drawn from the manual's words: walls of even thickness about their mid-planes."""
    b, t, h, tw, tf = (
        sizes[key] for key in ("spacing", "plate_thickness", "stiffener_height", "web_thickness", "flange_thickness")
    )
    is_hat, parts = sizes["stiffener_shape"] == "hat", [shapely.box(-b / 2, -t, (count - 0.5) * b, 0)]
    foot, crown = (sizes["foot_width"] / 2, sizes["flange_width"] / 2) if is_hat else (0, b / 2)
    for middle in b * np.arange(count):
        toe, head = np.array([foot, 0 if is_hat else -t / 2]), np.array([crown, h - tf / 2])
        ends = np.array([toe + 2 * (toe - head), head + 2 * (head - toe)])
        webs = [
            shapely.LineString(ends * [side, 1] + [middle, 0]).buffer(tw / 2)
            & shapely.box(middle - b / 2, 0, middle + b / 2, h)
            for side in (1, -1)
        ]
        whole = shapely.union_all(webs).convex_hull if is_hat else shapely.box(middle - b / 2, 0, middle + b / 2, h)
        parts += [*webs, whole & shapely.box(middle - b, h - tf, middle + b, h)]
    outline = shapely.union_all(parts, grid_size=1e-5).simplify(1e-4)
    section = Section(Geometry(outline).create_mesh(mesh_sizes=[60]))
    section.calculate_geometric_properties()
    return section, outline


@pytest.mark.parametrize("name", SHAPES)
def test_area_and_inertia(name):
    section, _ = solid(SHAPES[name], 1)
    area, _, inertia = bending(section_as_built(record(SHAPES[name])))
    assert (area, inertia) == pytest.approx((section.get_area(), section.get_ic()[0]), rel=0.01)


@pytest.mark.parametrize("name", ["hat", "square hat", "splayed hat", "double skin", "flat truss"])
def test_the_torsion_constant(name):
    """A double skin's is what one more spacing adds to a plank of six."""

    def constant(count):
        section, _ = solid(SHAPES[name], count)
        section.calculate_warping_properties()
        return section.get_j()

    expected = constant(1) if "hat" in name else constant(7) - constant(6)
    assert cell_torsion_constant(record(SHAPES[name])) == pytest.approx(expected, rel=0.05)


@pytest.mark.parametrize("name", SHAPES)
def test_the_drawing_and_the_circle_are_of_the_same_metal(name):
    panel, (_, outline) = record(SHAPES[name]), solid(SHAPES[name], 1)
    drawn = shapely.union_all([shapely.Polygon([(p.real, p.imag) for p in wall]) for wall in stiffener_outlines(panel)])
    drawn &= shapely.box(-panel.spacing / 2, 0, panel.spacing / 2, 1e3)  # a steep web reaches into the next spacing
    assert (drawn ^ (outline & shapely.box(-1e3, 0, 1e3, 1e3))).area < 1e-3 * drawn.area
    for count in (1, 3):
        least = 2 * shapely.minimum_bounding_radius(solid(SHAPES[name], count)[1])
        assert circumscribing_circle(panel, count * panel.spacing) == pytest.approx(least, rel=2e-3)


def least_eigenvalue(walls, joints):
    """The stress at which walls buckle together, by Ritz's method. Each is (joint, joint, width, thickness).

    The joints turn and do not move. A wall's deflection is a polynomial across it, and a sine along it.
    """
    x, weights = np.polynomial.legendre.leggauss(12)
    s, poly = 0.5 * (x + 1), np.polynomial.Polynomial
    shapes = [
        poly([0, 1, -2, 1]),
        poly([0, 0, -1, 1]),
        *(poly([0, 0, 1, -2, 1]) * poly([-0.5, 1]) ** n for n in range(3)),
    ]
    values = [np.array([shape.deriv(order)(s) for shape in shapes]) for order in range(3)]
    flat, sloped, curved = (0.5 * (value * weights) @ value.T for value in values)
    size, least = joints + 3 * len(walls), np.inf
    for wave in np.pi / np.geomspace(20, 400, 60):
        stiffness, softening = np.zeros((size, size)), np.zeros((size, size))
        for number, (first, second, b, t) in enumerate(walls):
            places = np.eye(size)[[first, second, *range(joints + 3 * number, joints + 3 * number + 3)]]
            bent = curved / b + 2 * wave**2 * b * sloped + wave**4 * b**3 * flat
            stiffness += 70_000 * t**3 / 10.92 * places.T @ bent @ places
            softening += t * wave**2 * b**3 * places.T @ flat @ places
        least = min(least, scipy.linalg.eigh(stiffness, softening, eigvals_only=True)[0])
    return least


@pytest.mark.parametrize("name", SHAPES)
def test_the_first_wall_to_buckle_does_so_at_the_cells_own_stress(name):
    """Two spacings that repeat. The walls are a tenth as thick, so that their joints have next to no width."""
    panel = record(SHAPES[name])
    t, tw, tf = panel.plate_thickness / 10, panel.web_thickness / 10, panel.flange_thickness / 10
    b, h, foot, crown = panel.spacing, panel.stiffener_height, panel.foot_width, panel.flange_width
    if "hat" in name:
        web = np.hypot(h, (foot - crown) / 2)
        one = [(0, 1, foot, t), (1, 4, b - foot, t), (0, 2, web, tw), (1, 3, web, tw), (2, 3, crown, tf)]
    else:
        one = [(0, 2, b, t), (1, 3, b, tf), (0, 1, np.hypot(h, b / 2), tw), (2, 1, np.hypot(h, b / 2), tw)]
    step = 4 if "hat" in name else 2
    walls = one + [((first + step) % (2 * step), (second + step) % (2 * step), *rest) for first, second, *rest in one]
    thin = panel._replace(plate_thickness=t, web_thickness=tw, flange_thickness=tf)
    assert min(closed_buckling_stresses(thin)) == pytest.approx(least_eigenvalue(walls, 2 * step), rel=0.1)


@pytest.fixture(scope="module")
def planks():
    found = plank_predictions(["multi-mode"])
    return found.assign(ratio=found.predicted / found.measured)


def of_shape(planks, series):
    return planks[planks.series.str.startswith(series)]


@pytest.mark.parametrize("series", ["fe-hats", "fe-double-skins"])
def test_each_closed_shape_against_finite_elements(planks, series):
    found = of_shape(planks, series)
    assert found.series.str.endswith("set-aside").mean() >= 0.25
    assert found.id.str.startswith("lightest").sum() >= 10
    ratios = found.ratio[found.in_range]
    assert len(ratios) >= 40
    assert 0.93 <= ratios.mean() <= 1.01
    assert ratios.std() / ratios.mean() <= 0.06
    assert ratios.max() <= 1.05


@pytest.mark.parametrize("series", ["fe-hats", "fe-double-skins"])
def test_those_in_no_fit_scatter_as_little(planks, series):
    ratios = of_shape(planks, f"{series}-set-aside").query("in_range").ratio
    assert ratios.std() / ratios.mean() <= 0.06


@pytest.mark.parametrize("series", ["fe-hats", "fe-double-skins"])
def test_those_in_no_fit_have_as_little_bias(planks, series):
    assert 0.93 <= of_shape(planks, f"{series}-set-aside").query("in_range").ratio.mean() <= 1.01


def test_extruded_open_stiffeners_against_finite_elements(planks):
    ratios = of_shape(planks, "fe-extruded").query("in_range").ratio
    assert len(ratios) >= 40
    assert ratios.max() <= 1.05
