"""The pressure that a panel bears, with a load in its plane at the same time.

Each resistance stands for a state once the pressure has gone: the plate keeps a set of `PLATE_SET` of its short side,
or the stiffener one of `STIFFENER_SET` of its span, unless it has collapsed before. k_name is `PressureFit.name`.
"""

import math
from typing import NamedTuple

from ..buckling.plates import plate_buckling_stress
from ..charts import held
from ..compiler import formula
from ..materials.library import Material, is_steel
from ..materials.stress_strain import in_compression, softened, welded_proof_stress
from ..panels.geometry import (
    EXTRUDED,
    MID_SPAN_WELD,
    CrossSection,
    Panel,
    bending,
    cell_of,
    corroded_section,
    flange_area,
    one_web,
    shear_thickness,
    stiffener_haz,
    whole_area,
    widest_bay,
)
from ..panels.shapes import ONE_SIDED, is_closed
from ..panels.torsion import distorted_tripping_stress
from ..panels.welds import flange_weld_factor, seam_factor

PLATE_SET, STIFFENER_SET = 0.02, 0.01
PRESSURE_MODES = ("plate-set", "stiffener-hinges", "web-shear")

_LEAST_SHARE = 0.02  # of a resistance, kept where the load in the plane is too much by itself: zero has no index
_LEAST_RESERVE, _GREATEST_RESERVE = 2.0**-8, 2.0**8
_THINNEST = 115.0  # b/t, among the finite-element panels


class PressureFit(NamedTuple):
    """The constants of the resistance, fitted to finite-element panels by benchmarks/calibrate_pressure.py."""

    end_strain: float  # in the stiffener's hinge at a frame
    span_strain: float  # in its hinge at mid-span, and in its web in shear
    plate_haz: float  # the spacing, in widths of the HAZ, at which the plate is halfway from soft to strong
    end_haz: float  # the same of the stiffener's height, for the hinge at a frame
    butt_haz: float  # for one at a weld in mid-span
    shear_haz: float  # for the web in shear
    stretching: float
    plate_load: float
    plate_width: float  # the slenderness β up to which the plate is wholly effective
    shear_lag: float
    plate_moment: float  # the plate's own share in the hinges
    web_buckling: float
    loose_web: float  # the same under a one-sided flange, which holds the web's edge less
    one_sided: float  # loss in the flange of an angle or a bulb, which bends sideways
    tripping: float  # loss at the frames in a stiffener that twists easily
    tipping: float  # more in an angle or a bulb, under a load in the plane
    sag: float  # at collapse, over the limit of set
    sharp_sag: float  # the same in steel, which does not harden
    bypass: float  # the pressure that the plate takes straight to the frames
    plate_span: float  # the plate's own resistance from frame to frame
    span_load: float  # loss in that under a load in the plane
    span_slenderness: float  # loss in that where the plate is thin
    web_load: float  # loss in shear under a load in the plane
    flange_shear: float  # an open flange's own share of the shear
    one_sided_shear: float  # loss in the shear of an angle or a bulb
    coupling: float  # of plate and stiffener, under a load that nears the plate's buckling
    reserve: float  # the factor that keeps the fitted panels on the safe side


PRESSURE_FIT = PressureFit(
    end_strain=0.0233,
    span_strain=0.0448,
    plate_haz=34.1,
    end_haz=12.6,
    butt_haz=4.81,
    shear_haz=8.06,
    stretching=0.317,
    plate_load=3.4,
    plate_width=2.7,
    shear_lag=0.469,
    plate_moment=0.177,
    web_buckling=0.00432,
    loose_web=0.377,
    one_sided=0.0213,
    tripping=0.0914,
    tipping=0.448,
    sag=0.931,
    sharp_sag=0.308,
    bypass=0.903,
    plate_span=7.45,
    span_load=0.11,
    span_slenderness=2.29,
    web_load=0.104,
    flange_shear=0.0515,
    one_sided_shear=0.0899,
    coupling=1.78,
    reserve=0.933,
)
"""From the 515 panels of the series fe-pressed, in CalculiX, and about 8% low. All have welded open stiffeners.

With a fifth of them left out in turn, the COV is 5.7%. No physical test is among them.
"""


class PressedPanel(NamedTuple):
    panel: Panel
    stiffened: float
    load: float  # N/mm, in compression along the stiffeners
    plate_pressure: float  # kPa, the mean of the largest in the service life
    stiffener_pressure: float


class Reserve(NamedTuple):
    reserve: float  # resistance over pressure
    capacity: float  # that resistance in kPa, as a pressure on the part that governs
    mode: float  # among `PRESSURE_MODES`


@formula
def flow_stresses(material: Material, strain: float, welded_strain: float) -> tuple[float, float]:
    """The stresses in parent metal and in the HAZ at two plastic strains, by Ramberg and Osgood. The HAZ's is the less.

    >>> from scantling.models.materials.library import LIBRARY
    >>> [round(stress) for stress in flow_stresses(LIBRARY["5083-H116"].material, 0.002, 0.002)]
    [180, 144]
    """
    parent = in_compression(material)
    welded = softened(material, parent)
    stress = parent.proof * (500.0 * strain) ** (1.0 / parent.exponent)
    return stress, min(welded.proof * (500.0 * welded_strain) ** (1.0 / welded.exponent), stress)


@formula
def _across_haz(parent: float, welded: float, size: float, haz_width: float) -> float:
    """The flow stress of a part that the HAZ crosses. The metal beside a narrow band holds it back."""
    return welded + (parent - welded) * size / (size + haz_width)


@formula
def _plate_flow_stress(panel: Panel, fit: PressureFit) -> float:
    """The mean over its yield lines. Those at the welds are soft once the HAZ is as wide as the plate is thick.

    A plank's bay with a seam is its worst. Its edges are of parent metal, which no HAZ can take the strain from.
    """
    parent = panel.plate_material.compressive_proof_stress
    if panel.construction == EXTRUDED:
        narrow = max(1.0 - panel.seam_haz_width / panel.plate_thickness, 0.0)
        return parent - 0.5 * (1.0 - narrow) * max(parent - panel.seam_proof_stress, 0.0)
    welded, narrow = welded_proof_stress(panel.plate_material), max(1.0 - panel.haz_width / panel.plate_thickness, 0.0)
    share = 1.0 / (1.0 + (fit.plate_haz * panel.haz_width / min(widest_bay(panel), panel.span)) ** 2)
    return welded + (parent - welded) * held(share, narrow, 0.5 + 0.5 * narrow)


@formula
def _clear_width(panel: Panel, stiffened: float) -> float:
    """That of the widest bay, between the faces of its webs."""
    return widest_bay(panel) - stiffened * (panel.web_thickness - panel.corrosion)


@formula
def _buckling_share(panel: Panel, stiffened: float, stress: float) -> float:
    """A stress along the stiffeners, over that at which the hinged plate buckles."""
    short, thickness = min(_clear_width(panel, stiffened), panel.span), panel.plate_thickness - panel.corrosion
    return stress / plate_buckling_stress(4.0, panel.plate_material.elastic_modulus, thickness, short)


@formula
def plate_resistance(panel: Panel, stiffened: float, stress: float, fit: PressureFit) -> float:
    """The pressure that leaves a clamped plate with its limit of set w, by yield lines, in MPa.

        p = (2/√3)·12 σ̄·t²/(b·(√(3 + α²) − α))² · (1 + k_stretching·w/t)·L;   α = b/a
        σ̄ = σw + (σ0 − σw)·min(½, 1/(1 + (k_plate_haz·z/b)²))
        L = √(1 − (σ/σ0)²)/(1 + k_plate_load·α²·σ/σE)^¼

    σw and σ0 are the proof stresses of the HAZ and of the parent metal. With soft edges and a field of parent metal, σ̄
    is halfway between them; in a narrow plate the HAZ takes the strain first. σE is the hinged plate's buckling stress.

    Args:
        panel: the corroded plate's thickness t, its clear sides b ≤ a, and the HAZ's width z [mm]
        stiffened: 0 for bare plate
        stress: σ, the compression along the stiffeners [MPa]
        fit: k [-]

    Range: b/t from 18 to 115 and a/b from 1.5, with edges that are free to draw in. Stretching adds no more beyond.
    Source: Johansen's roof of yield lines, in plane strain; the original was not seen. The two factors are Scantling's
        own, and the k are fitted (docs/safety.md, "Pressure").

    >>> from scantling.models.panels.geometry import example_panel
    >>> bare = PRESSURE_FIT._replace(plate_haz=0.0, stretching=0.0)
    >>> round(plate_resistance(example_panel(span=1e9), 0.0, 0.0, bare), 3)  # a strip: 2 × 1.155 × (138 + 260)/50²
    0.368
    """
    thickness, width = panel.plate_thickness - panel.corrosion, _clear_width(panel, stiffened)
    short, aspect = min(width, panel.span), min(width, panel.span) / max(width, panel.span)
    by_lines = 8.0 * math.sqrt(3.0) * _plate_flow_stress(panel, fit)
    by_lines *= (thickness / (short * (math.sqrt(3.0 + aspect**2) - aspect))) ** 2
    stretching = 1.0 + fit.stretching * PLATE_SET * min(short / thickness, _THINNEST)
    # A plate that is wider than it is long is pressed into the very shape in which it buckles.
    magnifying = 1.0 + fit.plate_load * min((width / panel.span) ** 2, 2.0) * _buckling_share(panel, stiffened, stress)
    unyielded = max(1.0 - (stress / panel.plate_material.compressive_proof_stress) ** 2, 0.0)
    return by_lines * stretching * max(math.sqrt(unyielded / math.sqrt(magnifying)), _LEAST_SHARE)


@formula
def _plastic_moment(section: CrossSection, stress: float, flange_share: float, plate_force: float) -> float:
    """The moment of a yielded stiffener about the plate's middle, in N·mm.

    Where the plate cannot balance the whole stiffener, the metal nearest to it changes sides.
    """
    web = stress * section.web_height * section.web_thickness
    flange = stress * flange_share * section.flange_width * section.flange_thickness
    flange_level = 0.5 * (section.plate_thickness + section.flange_thickness) + section.web_height
    changed = 0.5 * max(web + flange - plate_force, 0.0)
    in_web = min(changed, web)
    whole = 0.5 * web * (section.plate_thickness + section.web_height) + flange * flange_level
    lost_in_web = in_web * (section.plate_thickness + section.web_height * in_web / web)
    return whole - lost_in_web - 2.0 * (changed - in_web) * flange_level


@formula
def _web_buckling(panel: Panel, stress: float, fit: PressureFit) -> float:
    """k·(σ/τE)², with the constant for the web under its kind of flange, and its buckling stress τE in shear."""
    section = corroded_section(panel)
    web = one_web(panel, section)
    buckling = plate_buckling_stress(5.34, panel.stiffener_material.elastic_modulus, web.thickness, web.length)
    return (fit.loose_web if section.outstands == ONE_SIDED else fit.web_buckling) * (stress / buckling) ** 2


@formula
def hinge_resistance(panel: Panel, force: float, fit: PressureFit) -> float:
    """The pressure at which a stiffener forms hinges at both frames and at mid-span, in MPa.

        p = 8 (Me + Mm + Mp − N·δ)/(b·a²);   δ = (k_sag·0.01 + bow)·a + (Me + Mm + Mp)·a²/(48 E·I)
        Me: at σ/(1 + k_web_buckling·(σ/τE)² + k_tripping·(σ/σT)² + k_tipping·(N/A)/σ)
        σ = σw + (σ0 − σw)·h/(h + k_end_haz·z)
        Mm: against a plate of min(1, k_plate_width/β)/λ of its width, less N; the web's foot is in the HAZ
        Mp = k_plate_moment·b·t²·σ̄/λ, the plate's own;   λ = 1 + k_shear_lag·(3 b/a)²

    τE is the web's buckling stress in shear, and σT an open shape's `distorted_tripping_stress`. Only an angle or a
    bulb tips. It has k_loose_web for k_web_buckling, and its flange counts by 1/(1 + k_one_sided·(bf/h)·(hw/tw)/15).
    A closed shape's flange counts at the frames by von Kármán's width, 1.9 t·√(E/σ).

    Args:
        panel: the span a, the spacing b, the corroded walls and the HAZ's width z [mm]; a weld at each frame is counted
        force: N, the compression on one stiffener with its plate [N]
        fit: k [-]

    Range: `constants.CALIBRATED_RANGE`, with up to 0.6 of the collapse load in the plane.
    Source: the plastic theory of beams. The reductions are Scantling's own, and the k are fitted (docs/safety.md).

    >>> from scantling.models.materials.library import LIBRARY
    >>> from scantling.models.panels.geometry import example_panel
    >>> steel = LIBRARY["mild-steel"].material
    >>> bare = PRESSURE_FIT._replace(plate_moment=0.0, web_buckling=0.0, tripping=0.0)
    >>> round(hinge_resistance(example_panel(plate_material=steel, stiffener_material=steel), 0.0, bare), 4)
    0.3229

    That is 16 Mp/(b·a²), with Mp = 235 × (256 × 35 + 240 × 70).
    """
    section, metal, span = corroded_section(panel), panel.stiffener_material, panel.span
    parent, welded = flow_stresses(metal, fit.span_strain, fit.end_strain)
    height, thickness, haz = panel.stiffener_height, section.plate_thickness, panel.haz_width
    is_one_sided, plate_area = section.outstands == ONE_SIDED, section.spacing * thickness
    sideways = fit.one_sided * section.flange_width / height * section.web_height / section.web_thickness / 15.0
    flange_share = at_frame_share = 1.0 / (1.0 + is_one_sided * sideways)

    at_frame, in_plate = _across_haz(parent, welded, height / fit.end_haz, haz), _plate_flow_stress(panel, fit)
    if is_closed(panel.stiffener_shape):
        effective = 1.9 * section.flange_thickness * math.sqrt(metal.elastic_modulus / at_frame)
        at_frame_share = min(effective / cell_of(panel).flange_bay, 1.0)
        flange_share = flange_weld_factor(panel, section)
        tripping = 0.0
    else:
        tripping = fit.tripping * (at_frame / distorted_tripping_stress(panel, section)) ** 2
    tipping = is_one_sided * fit.tipping * force / (whole_area(section) * at_frame)
    buckled = at_frame / (1.0 + _web_buckling(panel, at_frame, fit) + tripping + tipping)
    at_ends = _plastic_moment(section, buckled, at_frame_share, plate_area * in_plate + force)

    plate, is_butted = panel.plate_material, panel.transverse_weld == MID_SPAN_WELD
    in_span = _across_haz(parent, welded, height / fit.butt_haz, haz) if is_butted else parent
    plate_in_span = in_plate if is_butted else plate.compressive_proof_stress * seam_factor(panel)
    slenderness = widest_bay(panel) / thickness * math.sqrt(plate.compressive_proof_stress / plate.elastic_modulus)
    lag = 1.0 + fit.shear_lag * (3.0 * min(widest_bay(panel) / span, 1.0)) ** 2
    plate_force = min(fit.plate_width / slenderness, 1.0) * plate_area * plate_in_span / lag
    foot = min(stiffener_haz(panel), section.web_height)
    at_foot = flow_stresses(metal, fit.span_strain, 0.5 * fit.span_strain)[1]
    softening = max(in_span - at_foot, 0.0) * foot * section.web_thickness
    at_middle = _plastic_moment(section, in_span, flange_share, plate_force - force + softening)
    moments = at_ends + at_middle - 0.5 * softening * (thickness + foot)
    moments += fit.plate_moment * plate_area * thickness * in_plate / lag

    sag = (fit.sharp_sag if is_steel(metal.elastic_modulus) else fit.sag) * STIFFENER_SET + panel.stiffener_bow
    lever = span * sag + max(moments, 0.0) * span**2 / (48.0 * metal.elastic_modulus * bending(section).inertia)
    return 8.0 * max(moments - force * lever, _LEAST_SHARE * at_ends) / (section.spacing * span**2)


@formula
def shear_resistance(panel: Panel, force: float, fit: PressureFit) -> float:
    """The pressure at which a stiffener's web yields in shear at the frames, in MPa.

        p = 2 (τ·(h + t)·tw + k_flange_shear·σ·Af)/(b·a)·(1 + k_bypass·b/a)/(1 + k_web_load·N/(σ·hw·tw))
        τ = σ/√(3 + k_web_buckling·(σ/τE)²);   σ = σw + (σ0 − σw)·h/(h + k_shear_haz·z)

    σw and σ0 are the flow stresses of the HAZ and of the parent metal. τE is the web's buckling stress in shear. An
    angle or a bulb bears 1/(1 + k_one_sided_shear) of p. A closed shape has two webs, and no credit for its flange.

    Args:
        panel: the span a, the spacing b, the height h, the corroded thicknesses t and tw, and the HAZ's width z [mm]
        force: N, the compression on one stiffener with its plate [N]
        fit: k [-]

    Range: `constants.CALIBRATED_RANGE`, with a web that the frame bears over its whole height.
    Source: von Mises's yield. The rest is Scantling's own, and the k are fitted (docs/safety.md, "Pressure").

    >>> from scantling.models.panels.geometry import example_panel
    >>> bare = PRESSURE_FIT._replace(span_strain=0.002, shear_haz=1e9, bypass=0.0, web_buckling=0.0)
    >>> round(shear_resistance(example_panel(), 0.0, bare._replace(flange_shear=0.0)), 4)  # 2 × 138/√3 × 76 × 4/300,000
    0.1615
    """
    section, metal = corroded_section(panel), panel.stiffener_material
    parent, welded = flow_stresses(metal, fit.span_strain, fit.span_strain)
    flow = _across_haz(parent, welded, panel.stiffener_height / fit.shear_haz, panel.haz_width)
    thickness, strength = shear_thickness(panel, section), flow / math.sqrt(3.0 + _web_buckling(panel, flow, fit))
    shear = strength * (panel.stiffener_height + section.plate_thickness) * thickness
    shear += 0.0 if is_closed(panel.stiffener_shape) else fit.flange_shear * flow * flange_area(section)
    shear /= 1.0 + fit.web_load * force / (flow * section.web_height * thickness)
    shear /= 1.0 + (section.outstands == ONE_SIDED) * fit.one_sided_shear
    return 2.0 * shear * (1.0 + fit.bypass * min(widest_bay(panel) / panel.span, 0.7)) / (section.spacing * panel.span)


@formula
def _from_frame_to_frame(panel: Panel, stress: float, fit: PressureFit) -> float:
    """What the plate adds to a stiffener that fails, in MPa. σE is that of the plate as a column.

    p = k_plate_span·σ̄·(t/a)²/((1 + k_span_load·σ/σE)·(1 + k_span_slenderness·a/(100 t)))
    """
    thickness = corroded_section(panel).plate_thickness
    buckling = plate_buckling_stress(1.0, panel.plate_material.elastic_modulus, thickness, panel.span)
    alone = fit.plate_span * _plate_flow_stress(panel, fit) * (thickness / panel.span) ** 2
    for_load = 1.0 + fit.span_load * stress / buckling
    for_slenderness = 1.0 + 0.01 * fit.span_slenderness * panel.span / thickness
    return alone / (for_load * for_slenderness)


@formula
def pressure_reserve_with(pressed: PressedPanel, fit: PressureFit) -> Reserve:
    """The least reserve of the three states, lowered where two are close, since then each hastens the other.

        r = k_reserve·(up⁴ + us⁴ + k_coupling·(σ/σE)·up²·us²)^−¼

    up and us are the pressures on plate and stiffener over their resistances. The stiffener's is
    (p_hinges⁻⁴ + p_shear⁻⁴)^−¼, and what the plate bears from frame to frame. A bending stiffener adds to the plate's
    compression σ, which matters as that nears the buckling stress σE.

    >>> from scantling.models.panels.geometry import example_panel
    >>> thin = PressedPanel(example_panel(plate_thickness=2.5), 1.0, 0.0, 50.0, 50.0)
    >>> PRESSURE_MODES[int(pressure_reserve_with(thin, PRESSURE_FIT).mode)]
    'plate-set'
    """
    panel, stiffened = pressed.panel, pressed.stiffened
    section, force = corroded_section(panel), pressed.load * panel.spacing
    stress = force / whole_area(section) if stiffened else pressed.load / section.plate_thickness
    # Without any pressure, the two parts are compared under a like one.
    on_plate, on_stiffener = max(pressed.plate_pressure, 1e-6), max(pressed.stiffener_pressure, 1e-6)
    plate = 1e-3 * on_plate / plate_resistance(panel, stiffened, stress, fit)
    hinges, shear = hinge_resistance(panel, force, fit), shear_resistance(panel, force, fit)
    together = hinges / math.sqrt(math.sqrt(1.0 + (hinges / shear) ** 4)) + _from_frame_to_frame(panel, stress, fit)
    stiffener = 1e-3 * on_stiffener / together if stiffened else 0.0
    coupled = fit.coupling * _buckling_share(panel, stiffened, stress) * (plate * stiffener) ** 2
    reserve = fit.reserve / math.sqrt(math.sqrt(plate**4 + stiffener**4 + coupled))
    mode = 0.0 if plate >= stiffener else 1.0 if hinges <= shear else 2.0
    capacity = reserve * (on_stiffener if mode else on_plate)
    return Reserve(held(reserve, _LEAST_RESERVE, _GREATEST_RESERVE), capacity, mode)


@formula
def pressure_reserve(pressed: PressedPanel) -> Reserve:
    """`pressure_reserve_with` the fitted constants."""
    return pressure_reserve_with(pressed, PRESSURE_FIT)
