"""Properties that any sound strength method has. Expected values are derived, not recorded."""

import itertools
import math
import re

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from scantling.explorer import evaluate
from scantling.explorer.analysis.design_details import panel_modes
from scantling.explorer.evaluation.designs import one_design
from scantling.models.compiler import over_rows
from scantling.models.hull.curves.panel_strength import peak_at_corner
from scantling.models.hull.curves.table import Plating
from scantling.models.materials.library import LIBRARY, USUAL_TEMPERS, Material
from scantling.models.materials.stress_strain import Metal, ramberg_osgood, ramberg_osgood_closed_form
from scantling.models.panels.geometry import (
    END_WELD,
    MID_SPAN_WELD,
    NO_WELD,
    CrossSection,
    Panel,
    bending,
    can_be_built,
    corroded_section,
    example_panel,
    section_as_built,
)
from scantling.models.panels.properties import panel_properties
from scantling.models.panels.shapes import CLOSED_SHAPES, FLAT, SHAPES
from scantling.models.panels.torsion import torsion_constants
from scantling.models.strength.column import column_load
from scantling.models.strength.constants import FIBRE_FIT, MULTI_MODE_FIT, with_constants
from scantling.models.strength.effective_width import ABSENT, LocalBuckling, tripping_wall
from scantling.models.strength.fibre import fibre, fibre_curve
from scantling.models.strength.frame_hinges import frame_hinges
from scantling.models.strength.methods import STRENGTH_METHODS
from scantling.models.strength.multi_mode import multi_mode
from scantling.models.strength.shortening import LEVELS, booms_of, shorten

MATERIALS = np.array([entry.material for entry in USUAL_TEMPERS.values()])  # the seeds below pick panels from these
IS_STEEL = MATERIALS[:, 0] > 150_000
LENGTHS = [
    "span",
    "spacing",
    "plate_thickness",
    "stiffener_height",
    "web_thickness",
    "flange_width",
    "flange_thickness",
    "haz_width",
    "corrosion",
]
NO_PLANK = example_panel()[Panel._fields.index("foot_width") :]
SEEDS = st.integers(0, 2**32 - 1)


def random_panels(seed, count=5000, pressure=0.0):
    """Drawn a little wider than the range of validity, in every alloy, shape and condition."""
    rng = np.random.default_rng(seed)

    def between(low, high):
        return np.exp(rng.uniform(np.log(low), np.log(high), count))

    def or_zero(values):
        return np.where(rng.random(count) < 0.2, 0.0, values)

    plate = rng.integers(len(MATERIALS), size=count)
    stiffener = np.where(IS_STEEL[plate], *(rng.choice(np.flatnonzero(kind), count) for kind in (IS_STEEL, ~IS_STEEL)))
    spacing = between(120, 900)
    span, thickness = spacing * between(1.2, 10), spacing / between(10, 140)
    height = span * between(0.015, 0.3)
    web = height / between(4, 80)
    flange_width = np.minimum(web + height * between(0.03, 1), 0.9 * spacing)
    flange = np.minimum(flange_width / between(1.5, 30), 0.4 * height)
    return Panel(
        span,
        spacing,
        thickness,
        Material(*MATERIALS[plate].T),
        rng.integers(4, size=count),
        height,
        web,
        flange_width,
        flange,
        Material(*MATERIALS[stiffener].T),
        or_zero(between(1, 60)),
        rng.integers(3, size=count),
        pressure * rng.random(count),
        or_zero(between(1e-4, 0.015)),
        or_zero(between(1e-5, 0.005)),
        or_zero(between(1e-5, 0.005)),
        or_zero(between(0.01, 0.3)),
        or_zero(0.3 * rng.random(count)) * np.minimum.reduce([thickness, web, flange]),
        np.zeros(count),
        *(np.full(count, size) for size in NO_PLANK),
    )


def valid_rows(panels):
    rows = (over_rows(multi_mode, panels).in_range == 1) & (over_rows(panel_properties, panels).buildable == 1)
    assert rows.mean() > 0.2
    return rows


def one_panel(panels, row):
    return Panel(
        *(
            Material(*(float(x[row]) for x in field)) if isinstance(field, Material) else float(field[row])
            for field in panels
        )
    )


def squash_and_euler(panels):
    """Over the area as built, by the parallel-axis theorem. A metal hardens as far as the method's last strain."""
    cross_section, built = over_rows(corroded_section, panels), over_rows(section_as_built, panels)
    b, t, hw, tw, bf, tf, _ = cross_section
    areas, levels, depths = (
        np.array([b * t, hw * tw, bf * tf]),
        np.array([-t / 2, hw / 2, hw + tf / 2]),
        np.array([t, hw, tf]),
    )
    materials = panels.plate_material, panels.stiffener_material, panels.stiffener_material
    inertia = np.sum(areas * ((levels - np.average(levels, axis=0, weights=areas)) ** 2 + depths**2 / 12), axis=0)
    modulus = np.average([material.elastic_modulus for material in materials], axis=0, weights=areas)
    last = LEVELS[-1] * np.max([material.compressive_proof_stress for material in materials], axis=0)
    hardened = [
        each.compressive_proof_stress * (last / (0.002 * each.elastic_modulus)) ** (1 / each.exponent)
        for each in materials
    ]
    squash = np.sum(areas * hardened, axis=0)
    return np.array([squash, math.pi**2 * modulus * inertia / panels.span**2]) / over_rows(bending, built).area


@settings(max_examples=20)
@given(SEEDS)
def test_multi_mode_is_positive_and_below_the_squash_and_euler_loads(seed):
    panels = random_panels(seed)
    rows = valid_rows(panels)
    strength = over_rows(multi_mode, panels).stress[rows]
    assert (strength > 0).all()
    assert (strength <= squash_and_euler(panels).min(axis=0)[rows] * (1 + 1e-12)).all()


@pytest.mark.parametrize(
    ("name", "step"),
    [
        ("span", 100),
        ("plate_deflection", 0.002),
        ("stiffener_bow", 5e-4),
        ("stiffener_sway", 5e-4),
        ("residual_stress", 0.03),
        ("corrosion", 0.1),
        ("haz_width", 5),
        ("pressure", 20),
    ],
)
@settings(max_examples=20)
@given(SEEDS, st.floats(1e-4, 1))
def test_multi_mode_never_rises_with_a_weakness(name, step, seed, share):
    panels = random_panels(seed)
    weaker = panels._replace(**{name: getattr(panels, name) + share * step})
    rows = valid_rows(panels) & valid_rows(weaker)
    ratio = (over_rows(multi_mode, weaker).stress / over_rows(multi_mode, panels).stress)[rows]
    assert ratio.max() <= 1 + 1e-12
    assert ratio.min() < 1


def tripping_stress(panels):
    return over_rows(tripping_wall, (panels, MULTI_MODE_FIT.walls)).critical


def tripping_load(panels):
    return tripping_stress(panels) * over_rows(booms_of, over_rows(corroded_section, panels)).area


@pytest.mark.parametrize("wall", ["plate_thickness", "web_thickness", "flange_thickness"])
@settings(max_examples=20)
@given(SEEDS, st.floats(1e-3, 0.3), st.sampled_from([0, 60, 250]))
def test_the_load_never_falls_as_a_wall_thickens(wall, seed, growth, pressure):
    """Thickening a flange that is hardly wider than its web only swaps one for the other, so those are left out.

    So is a flange that adds less area than it takes from the tripping stress, which lowers the elastic load too.
    A flange that trips at a lower stress drags the plate earlier, which may cost a little more than it adds.
    """
    panels = random_panels(seed, pressure=pressure)
    thicker = panels._replace(**{wall: (1 + growth) * getattr(panels, wall)})
    before, after = (
        over_rows(multi_mode, batch).stress * over_rows(panel_properties, batch).built_thickness
        for batch in (panels, thicker)
    )
    rows = valid_rows(panels) & (over_rows(panel_properties, thicker).buildable == 1)
    if wall == "flange_thickness":
        rows &= (panels.flange_width > 2 * panels.web_thickness) & (tripping_load(thicker) > tripping_load(panels))
        assert (after / before)[rows].min() >= 0.995
        rows &= tripping_stress(thicker) >= tripping_stress(panels)
    assert (after / before)[rows].min() >= 1 - 1e-12
    assert np.median((after / before)[rows]) > 1


@pytest.mark.parametrize("weld", [END_WELD, MID_SPAN_WELD])
@settings(max_examples=10)
@given(SEEDS)
def test_a_transverse_weld_never_adds_strength(weld, seed):
    panels = random_panels(seed, pressure=60)
    plain, welded = (over_rows(multi_mode, panels._replace(transverse_weld=code)).stress for code in (NO_WELD, weld))
    assert (welded / plain)[valid_rows(panels)].max() <= 1 + 1e-12


def test_hinges_at_the_frames_balance_the_pressures_moment():
    """Statics about the plate's middle, for a 100 × 10 bar on a 10 mm plate: the bar's force acts 55 mm above it.

    In a hinge the whole bar yields, and the top boom has its first moment. A rigid-plastic mechanism moves the
    pressure's moment of q·a²/8 from that to the plate.
    """
    panel = BAR._replace(spacing=300.0, plate_thickness=10.0, stiffener_height=100.0, web_thickness=10.0)
    gains = dict.fromkeys(["stocky_web", "bar_buckling", "curling_plate", "bent_span"], 0.0)
    plain = with_constants(MULTI_MODE_FIT, gains | {"hinge_plate": 1.0})
    stocky, depth = LocalBuckling(ABSENT), (55**2 + 100**2 / 12) / 55
    dry, wet = (
        frame_hinges(panel._replace(pressure=pressure), stocky, shorten(panel, stocky, plain), plain).load
        for pressure in (0.0, 100.0)
    )
    assert dry == pytest.approx(235 * 4000)
    assert dry - wet == pytest.approx(0.1 * 300 * 1000**2 / 8 / depth)


@settings(max_examples=10)
@given(SEEDS)
def test_the_two_booms_have_the_sections_area_and_stiffness(seed):
    """Against the parallel-axis theorem on the three rectangles."""
    panels = random_panels(seed, 200)
    section = over_rows(corroded_section, panels)
    booms, whole = over_rows(booms_of, section), over_rows(bending, section)
    inertia = booms.depth**2 * booms.area * (whole.area - booms.area) / whole.area
    rows = over_rows(panel_properties, panels).buildable == 1
    np.testing.assert_allclose((inertia + section.spacing * section.plate_thickness**3 / 12)[rows], whole.inertia[rows])


@pytest.mark.parametrize(("ratio", "factor"), [(4, 0.281), (6, 0.299), (10, 0.312)])
def test_a_flat_bars_torsion_constant_is_st_venants(ratio, factor):
    """J = factor·h·t³, from Timoshenko and Goodier, Theory of Elasticity, on the torsion of rectangular bars."""
    st_venant, _, _ = torsion_constants(CrossSection(300.0, 6.0, 10.0 * ratio, 10.0, 0.0, 0.0, 0.0))
    assert st_venant == pytest.approx(factor * 10 * ratio * 10**3, rel=0.003)


def test_a_slender_column_on_a_thin_web_has_engessers_load():
    """The web's shear takes over a tenth off that part of Euler's load which is not the plate's own."""
    panel = example_panel(span=2000.0, spacing=150.0, plate_thickness=12.0, stiffener_height=40.0, web_thickness=0.6)
    panel = panel._replace(stiffener_bow=0.0, plate_deflection=0.0, stiffener_sway=0.0, transverse_weld=NO_WELD)
    steps = shorten(panel, LocalBuckling(ABSENT), MULTI_MODE_FIT)
    per_inertia, own, shear = math.pi**2 * 70_000 / 2000**2, 150 * 12**3 / 12, 70_000 / 2.6 * 0.6 * 40
    of_booms = per_inertia * (bending(corroded_section(panel)).inertia - own)
    assert of_booms / shear > 0.1
    engesser = 1 / (1 / of_booms + 1 / shear) + per_inertia * own
    assert column_load(panel, steps, MULTI_MODE_FIT.column) == pytest.approx(engesser, rel=0.02)


def test_two_proportions_that_are_large_only_together_are_out_of_range(deck):
    """No finite-element panel is both so slender a column and so near to tripping."""
    sizes = {"stiffener_height": 130, "web_thickness": 3, "flange_width": 14, "flange_thickness": 3}
    design = evaluate(deck, span=3900, spacing=300, plate_thickness=12, **sizes).iloc[0]
    assert design.status == "extrapolated"
    assert re.fullmatch(r"column slenderness with \w+ slenderness 1\.\d+, limit 1\.1", design.limit)


@pytest.mark.parametrize("name", [*LENGTHS, "plate_deflection", "stiffener_bow", "stiffener_sway", "residual_stress"])
@settings(max_examples=5)
@given(SEEDS)
def test_multi_mode_is_continuous(name, seed):
    """Along a path of 2,000 steps from zero or half to double, no step is far larger than its neighbours."""
    panels = random_panels(seed, 200)
    panel = one_panel(panels, valid_rows(panels).argmax())
    start = 0.5 if name in LENGTHS[:7] else 0.0
    path = panel._replace(**{name: getattr(panel, name) * np.linspace(start, 2, 2001)})
    strength = np.where(over_rows(panel_properties, path).buildable == 1, over_rows(multi_mode, path).stress, np.nan)
    steps = np.abs(np.diff(strength))
    assert not (steps[1:-1] > 2 * np.maximum(steps[:-2], steps[2:]) + 1e-6).any()


@settings(max_examples=20)
@given(SEEDS, st.floats(0.05, 20))
def test_multi_mode_has_no_size_effect(seed, factor):
    panels = random_panels(seed, pressure=30)
    scaled = panels._replace(**{name: factor * getattr(panels, name) for name in LENGTHS})
    rows = valid_rows(panels)
    np.testing.assert_allclose(
        over_rows(multi_mode, scaled).stress[rows], over_rows(multi_mode, panels).stress[rows], rtol=1e-8
    )


@pytest.mark.parametrize("name", STRENGTH_METHODS)
def test_a_method_compiled_equals_it_in_plain_python_and_ignores_what_it_does_not_take(name):
    method, panels = STRENGTH_METHODS[name], random_panels(1, 60, pressure=20)
    compiled, rows = over_rows(method.formula, panels), np.flatnonzero(valid_rows(panels))
    assert (compiled.stress[rows] > 0).all()
    for row in rows[:2] if name == "fibre" else rows:  # which is slow in plain Python
        assert method.formula(one_panel(panels, row)) == pytest.approx([column[row] for column in compiled], rel=1e-9)
    for condition in STRENGTH_METHODS["multi-mode"].conditions:
        without = over_rows(method.formula, panels._replace(**{condition: np.zeros(60)}))
        assert (without.stress[rows] != compiled.stress[rows]).any() == (condition in method.conditions), condition


@pytest.mark.parametrize("method", STRENGTH_METHODS)
def test_welds_do_not_soften_steel(deck, method):
    steel = {"plate_material": "AH36", "stiffener_material": "AH36", "strength_method": method}
    designs = evaluate(deck, **steel, haz_width=[0, 25, 60], transverse_weld=["none", "ends", "mid-span"])
    assert designs.ultimate_strength.nunique() == 1


@pytest.mark.parametrize(
    ("mode", "inputs"),
    [
        ("yield", {"span": 300, "spacing": 100, "plate_thickness": 10, "web_thickness": 8, "transverse_weld": "none"}),
        (
            "weld-squash",
            {"span": 300, "spacing": 100, "plate_thickness": 10, "web_thickness": 8, "plate_material": "6082-T6"},
        ),
        ("plate-buckling", {"plate_thickness": 3}),
        ("column-buckling", {"span": 2500}),
        (
            "tripping",
            {"spacing": 180, "plate_thickness": 9, "stiffener_height": 130, "flange_width": 20, "flange_thickness": 3},
        ),
        (
            "web-buckling",
            {
                "span": 600,
                "spacing": 180,
                "plate_thickness": 9,
                "stiffener_height": 140,
                "web_thickness": 2.5,
                "flange_width": 70,
            },
        ),
        ("flange-buckling", {"spacing": 180, "plate_thickness": 9, "flange_width": 110, "flange_thickness": 2}),
        ("pressure", {"spacing": 200, "plate_thickness": 9, "span": 1200, "pressure": 250}),
    ],
)
def test_the_mode_is_the_one_that_the_design_invites(deck, mode, inputs):
    assert evaluate(deck, **inputs).failure_mode.item() == mode


@pytest.mark.parametrize("exponent", [8, 12, 16, 30, 55])
def test_the_closed_form_curve_follows_ramberg_osgood(exponent):
    metal = Metal(70_000.0, 200.0, exponent)
    for strain in np.linspace(10, 340, 40):
        stress = ramberg_osgood(metal, strain)
        assert stress + 140 * (stress / 200) ** exponent == pytest.approx(strain)
        assert ramberg_osgood_closed_form(metal, strain) == pytest.approx(stress, rel=0.025)


STEEL = LIBRARY["mild-steel"].material
BAR = Panel(1000.0, 40.0, 20.0, STEEL, FLAT, 20.0, 39.999, 0, 0, STEEL, 0, 0, 0, 0, 0, 0, 0, 0, 0, *NO_PLANK)
"""A solid square of 40 mm, with no wall to buckle."""


def test_fibre_gives_eulers_load_and_the_squash_load():
    slender = math.pi**2 * 208_000 * 40**2 / 12 / 3000**2
    assert over_rows(fibre, BAR._replace(span=np.array([3000.0, 100.0]))).stress == pytest.approx(
        [slender, 235], rel=0.01
    )


def test_fibre_gives_the_tangent_modulus_load_of_a_rounded_alloy():
    """A nearly straight column starts to bend there (Shanley), and bears a little more."""
    alloy, stress = LIBRARY["5083-H116"].material, 150
    tangent = 1 / (1 / 70_000 + 0.002 * 12 / 180 * (stress / 180) ** 11)
    span = math.pi * 40 * math.sqrt(tangent / (12 * stress))
    assert (
        1
        <= over_rows(fibre, BAR._replace(span=span, plate_material=alloy, stiffener_material=alloy)).stress / stress
        < 1.06
    )


def test_fibre_collapses_at_the_pressure_of_three_plastic_hinges():
    mechanism = 16 * 235 * 40**3 / 4 / 1000**2 / 40 * 1000
    below, above = over_rows(fibre, BAR._replace(pressure=np.array([0.9, 1.25]) * mechanism)).stress
    assert above < 1 < 10 < below


def test_the_fibre_curve_starts_elastic_and_passes_its_peak():
    curve = fibre_curve(BAR._replace(stiffener_bow=0.001), FIBRE_FIT, 0.6)
    assert curve.force[1] / curve.strain[1] == pytest.approx(208_000 * 1600, rel=0.005)
    assert curve.sound
    assert curve.force[-1] < 0.6 * curve.force.max()


def test_fibre_converges_and_stays_near_multi_mode_over_the_range():
    """They are fitted to 0.985 and 0.96 of finite elements."""
    panels = random_panels(2, 3000, pressure=30)
    rows = valid_rows(panels)
    ours = over_rows(fibre, panels)
    assert ours.in_range[rows].all()
    ratio = (ours.stress / over_rows(multi_mode, panels).stress)[rows]
    assert np.median(ratio) == pytest.approx(0.985 / 0.96, abs=0.03)
    assert np.percentile(ratio, 5) >= 1 / 1.08
    assert (ours.stress[rows] <= 1.005 * squash_and_euler(panels)[1][rows]).all()  # 17 cells are a little stiff


@pytest.mark.parametrize(("seed", "row"), [(1, 979), (2, 2884), (10, 1981), (15, 1495)])
def test_fibre_converges_on_a_hinge_in_a_narrow_weld_whatever_the_last_digits(seed, row):
    """Another processor rounds differently, which a change of the span in its twelfth digit stands for."""
    panel = one_panel(random_panels(seed, 3000, pressure=30), row)
    ours = over_rows(fibre, panel._replace(span=panel.span * (1 + 1e-12 * np.arange(25))))
    assert np.ptp(ours.stress) < 1e-4 * ours.stress.mean()
    if multi_mode(panel).in_range:
        assert ours.in_range.all()  # which needs every step to converge
    else:
        assert fibre_curve(panel, FIBRE_FIT, 0.95).sound


def test_fibre_is_steady_under_round_off():
    """In its range or out of it, to 0.2%. Row 83 dips by 5% before its peak."""
    panels = random_panels(3, 400, pressure=30)
    before = over_rows(fibre, panels)
    for change in (1e-12, 1e-6):
        after = over_rows(fibre, panels._replace(span=panels.span * (1 + change)))
        assert after.stress == pytest.approx(before.stress, rel=2e-3, nan_ok=True)
        assert (after.in_range == before.in_range).all()


def test_fibre_is_smooth_in_the_span():
    """Over 1% of the span, Euler's curve is straight to 0.01%. A peak that fell between two steps would leave a dent.

    A column with next to no bow is near a bifurcation, where the steps' lengths count for a little more.
    """
    panels = random_panels(4, 400, pressure=30)
    rows, spans = valid_rows(panels), (panels.span * factor for factor in (0.995, 1, 1.005))
    below, middle, above = (over_rows(fibre, panels._replace(span=span)).stress[rows] for span in spans)
    dents = np.abs(0.5 * (below + above) / middle - 1)
    assert (dents < np.where(panels.stiffener_bow[rows] > 1e-4, 2e-3, 5e-3)).all()


def test_no_mode_alone_is_weaker_than_the_whole_panel(deck):
    for shape, pressure, thickness in itertools.product(["tee", "flat"], [0, 60], [3, 6, 12]):
        inputs = {"stiffener_shape": shape, "pressure": pressure, "plate_thickness": thickness}
        modes = panel_modes(one_design(deck, inputs))
        assert evaluate(deck, **inputs).ultimate_strength.item() <= min(modes.values()) * (1 + 1e-9)
        assert ("pressure" in modes, "web-buckling" in modes) == (pressure > 0, shape == "tee")


def test_a_shape_that_is_not_provided_for_cannot_be_built():
    assert all(can_be_built(example_panel(stiffener_shape=code)) for code in range(len(SHAPES) - len(CLOSED_SHAPES)))
    assert not can_be_built(example_panel(stiffener_shape=len(SHAPES) + 1))


def test_a_weld_at_mid_span_with_no_haz_takes_nothing():
    plain, welded = (
        multi_mode(example_panel(haz_width=0.0, transverse_weld=code)) for code in (NO_WELD, MID_SPAN_WELD)
    )
    assert welded.stress == pytest.approx(plain.stress)


def test_residual_stress_takes_at_most_half_of_a_slender_corner():
    """A plate that has buckled sheds that stress, so it cannot take all of the plate's load."""
    relieved, stressed = (
        peak_at_corner(Plating(example_panel(plate_thickness=3.0, residual_stress=share), 0.0, 0.0)).stress
        for share in (0.0, 0.3)
    )
    assert 0.45 * relieved < stressed < relieved
