"""The element curves of ULTSTR, as SSC-411 (2000) gives them in §2.1. They are written for steel."""

import math
from typing import NamedTuple

from ...array_types import Floats
from ...buckling.columns import johnson_ostenfeld, perry_stress
from ...buckling.plate_collapse import slenderness, wide_plate_ratio
from ...buckling.plates import plate_buckling_stress
from ...charts import read_chart
from ...compiler import jit_callable
from ...materials.library import POISSON
from ...panels.geometry import (
    CrossSection,
    Panel,
    corroded_section,
    effective_bending,
    flange_area,
    plate_area,
    stiffener_area,
    web_area,
    whole_area,
)
from ...panels.properties import clamped_end_moment
from ...panels.welds import mean_proof_stress
from .plastic_hinge import (
    TOWARDS_FLANGE,
    TOWARDS_PLATE,
    fold_deflection,
    folding_load,
    hinge_of,
    plastic_moment,
    squash_load,
    weaker_folding_load,
)
from .table import AT_CORNER, BETWEEN_SUPPORTS, COMPRESSION, NODES, Plating, finish_compression, node_strain

# C1 and C2 of Eq 2.1.1.2-3, for plate that is nearly flat, and of moderate, moderate to high, and severe distortion.
# The report gives no deflections for the four sets; these, over the plate's width, are Scantling's.
_C1 = ((0.0, 2.55), (0.005, 2.25), (0.01, 2.0), (0.02, 1.75))
_C2 = ((0.0, -1.5), (0.005, -1.25), (0.01, -1.0), (0.02, -0.75))
_PLATE_CONSTANT = 4.0 * math.pi**2 / (12.0 * (1.0 - POISSON**2))  # Ck, Eq 2.1.1.2-4


class _WidthLaw(NamedTuple):
    """The constants of one plate's effective width."""

    c1: float
    c2: float
    residual_factor: float  # Rr
    b_over_t: float


@jit_callable
def _unwelded_width_ratio(c1: float, c2: float, beta: float) -> float:
    """Effective width over width, of a plate with no residual stress.

        be/b = C1/β + C2/β², or 1 up to the β at which that falls through 1

    Args:
        c1: C1 [-]
        c2: C2 [-]
        beta: β = (b/t)·√ε, at the edge's strain ε [-]

    Range: C1 from 1.75 to 2.55, with its C2. The report's C0 is zero in all four sets.
    Source: SSC-411 (2000), Eq 2.1.1.2-3.

    >>> _unwelded_width_ratio(2.0, -1.0, 2.0)  # Faulkner's set: 2/2 − 1/4
    0.75
    """
    return 1.0 if beta <= 0.5 * (c1 + math.sqrt(max(c1**2 + 4.0 * c2, 0.0))) else c1 / beta + c2 / beta**2


@jit_callable
def _width_law(panel: Panel) -> _WidthLaw:
    """C1 and C2, interpolated at the plate's deflection, and the reduction for residual stress.

        Rr = 1 − (σr/σ0)·(Et/E)/(C1/β + C2/β²), and at least 0.1
        Et/E = [Ck·β²/(Ck² + β⁴/4)]² if β² < 2Ck, else 1;   Ck = 4π²/(12(1 − ν²))

    Args:
        panel: gives σr/σ0, the deflection over the width, and β = (b/t)·√(σ0/E), with b the shorter side [-]

    Range: steel. A deflection above 0.02 counts as 0.02. The proportional limit is the report's default, σ0/2.
    Source: SSC-411 (2000), Eq 2.1.1.2-3 to -6. The scanned Eq 2.1.1.2-6 multiplies by (C1/β + C2/β²). This divides,
        so that the plate loses σr·Et/E of its strength however slender it is.

    >>> from scantling.models.panels.geometry import example_panel
    >>> round(float(_width_law(example_panel()).residual_factor), 3)  # β = 3.05: 1 − 0.1/0.604
    0.834
    """
    c1, c2 = read_chart(_C1, panel.plate_deflection), read_chart(_C2, panel.plate_deflection)
    ratio = min(panel.spacing, panel.span) / corroded_section(panel).plate_thickness
    beta = slenderness(ratio, 1.0, panel.plate_material.compressive_proof_stress, panel.plate_material.elastic_modulus)
    stocky = beta**2 < 2.0 * _PLATE_CONSTANT
    tangent = (_PLATE_CONSTANT * beta**2 / (_PLATE_CONSTANT**2 + 0.25 * beta**4)) ** 2 if stocky else 1.0
    residual_factor = max(1.0 - panel.residual_stress * tangent / _unwelded_width_ratio(c1, c2, beta), 0.1)
    return _WidthLaw(c1, c2, residual_factor, ratio)


@jit_callable
def _effective_width_ratio(law: _WidthLaw, strain: float) -> float:
    """be/b at a strain, with the reduction for residual stress."""
    return law.residual_factor * _unwelded_width_ratio(law.c1, law.c2, law.b_over_t * math.sqrt(strain))


@jit_callable
def _unfailed_loads(panel: Panel, law: _WidthLaw, strain: float) -> tuple[float, float]:
    """The loads in the effective plate and in the stiffener [N], before any column or tripping failure."""
    section, stress = corroded_section(panel), strain * panel.plate_material.elastic_modulus
    in_plate = min(stress, panel.plate_material.compressive_proof_stress)
    in_stiffener = min(stress, panel.stiffener_material.compressive_proof_stress)
    return _effective_width_ratio(law, strain) * plate_area(section) * in_plate, stiffener_area(section) * in_stiffener


@jit_callable
def elastic_tripping_stress(section: CrossSection, modulus: float, length: float, spring: float) -> float:
    """Elastic tripping stress S of a stiffener whose web bends [MPa], by Adamchak's method: the lower root of

        (k2·k4 − k6²)·S² + (k1·k4 + k2·k3 − 2·k5·k6)·S + k1·k3 − k5² = 0
        k1 = E·Iz·μ + 3Dw·(1 + 3R)/(d³μ)          k2 = −As + d·tw·(18/35 + 19R/140 − 3R²/140)
        k3 = G·J + E·Γ·μ + 3Dw·(1 + R/3)/(dμ)     k4 = −Ips + d³·tw·(11/35 + R/84 − R²/420)
        k5 = −3Dw·(1 + R)/(d²μ)                   k6 = d²·tw·(3/35 − 17R/420 + R²/140)
        μ = (π/l)²;   d = hw + tf/2;   Dw = E·tw³/(12(1 − ν²));   R = C·d/(4Dw + C·d)

    Args:
        section: hw, tw and tf [mm]; and from them the area As, the sideways inertia Iz, the polar moment Ips about
            the flange, and the torsion and warping constants J and Γ
        modulus: E [MPa]
        length: l, of one half-wave [mm]
        spring: C, the plate's restraint against rotation [N·mm/rad per mm]

    Range: tees and flat bars; any other shape is taken as a tee.
    Source: SSC-411 (2000), Eq 2.1.4-1 to -4. The scan has tw² in Dw and E·I in k3, whose units do not fit.

    >>> round(elastic_tripping_stress(CrossSection(600, 10, 240, 6, 100, 7, 2), 207_000, 2400, 0))  # a rigid web: 210
    205
    """
    hw, tw, bf, tf = section.web_height, section.web_thickness, section.flange_width, section.flange_thickness
    area, depth, wave = stiffener_area(section), hw + 0.5 * tf, (math.pi / length) ** 2
    sideways = (tf * bf**3 + hw * tw**3) / 12.0
    polar = tw * hw**3 / 3.0 + flange_area(section) * (depth**2 + tf**2 / 12.0) + sideways
    about_flange = polar + area * depth**2 - 2.0 * depth * (0.5 * web_area(section) * hw + flange_area(section) * depth)
    rigidity = modulus * tw**3 / (12.0 * (1.0 - POISSON**2))
    r = spring * depth / (4.0 * rigidity + spring * depth)
    twist = modulus / (2.0 * (1.0 + POISSON)) * (hw * tw**3 + bf * tf**3) / 3.0
    k1 = modulus * sideways * wave + 3.0 * rigidity / (depth**3 * wave) * (1.0 + 3.0 * r)
    k2 = -area + depth * tw * (18 / 35 + 19 / 140 * r - 3 / 140 * r**2)
    k3 = twist + modulus * (web_area(section) ** 3 + 0.25 * flange_area(section) ** 3) / 36.0 * wave
    k3 += 3.0 * rigidity / (depth * wave) * (1.0 + r / 3.0)
    k4 = -about_flange + depth**3 * tw * (11 / 35 + r / 84 - r**2 / 420)
    k5 = -3.0 * rigidity / (depth**2 * wave) * (1.0 + r)
    k6 = depth**2 * tw * (3 / 35 - 17 / 420 * r + r**2 / 140)
    a, b, c = k2 * k4 - k6**2, k1 * k4 + k2 * k3 - 2.0 * k5 * k6, k1 * k3 - k5**2
    return 2.0 * c / (math.sqrt(max(b * b - 4.0 * a * c, 0.0)) - b)


@jit_callable
def _tripping_failure(panel: Panel, initial_sway: float) -> tuple[float, float]:
    """The stress σ at which the stiffener trips [MPa], and its half-wavelength [mm]. The plate's spring fades with σ.

        σ = S(C) if S ≤ σ0/2, else σ0·(1 − σ0/4S);   S is the least `elastic_tripping_stress` of 1 to 5 half-waves
        C = C0·max(1 − σ/σpb, 0);   C0 = π²D/(2b)·(1 + (b/a)²)²

    Args:
        panel: gives the span a and spacing b [mm], the stiffener's σ0 and the plate's inelastic buckling stress
            σpb [MPa], and the plate's flexural rigidity D [N·mm]
        initial_sway: over the span [-]. It limits σ to first yield at the flange's edge, which is Scantling's check

    Range: steel. The report's reduction for lateral pressure is left out.
    Source: SSC-411 (2000), Eq 2.1.4-5 to -10.

    >>> from scantling.models.panels.geometry import example_panel
    >>> thin = example_panel(plate_thickness=2.0)  # its plate buckles first, so C = 0
    >>> round(elastic_tripping_stress(corroded_section(thin), 70_000.0, 1000.0, 0.0))
    142
    >>> round(_tripping_failure(thin, 0.0)[0])  # 260 × (1 − 260/(4 × 142))
    141
    """
    section, modulus = corroded_section(panel), panel.stiffener_material.elastic_modulus
    proof = panel.stiffener_material.compressive_proof_stress
    elastic_plate = plate_buckling_stress(4.0, modulus, section.plate_thickness, section.spacing)
    plate_limit = johnson_ostenfeld(elastic_plate, panel.plate_material.compressive_proof_stress)
    aspect = section.spacing / panel.span
    unloaded_spring = elastic_plate * section.plate_thickness * section.spacing / 8.0 * (1.0 + aspect**2) ** 2
    low, high, length = 0.0, proof, panel.span
    for _ in range(20):
        stress = 0.5 * (low + high)
        spring, elastic = unloaded_spring * max(1.0 - stress / plate_limit, 0.0), math.inf
        for waves in range(1, 6):
            in_mode = elastic_tripping_stress(section, modulus, panel.span / waves, spring)
            elastic, length = (in_mode, panel.span / waves) if in_mode < elastic else (elastic, length)
        # The report's factors for a swayed stiffener are unpublished; this is first yield at the flange's edge.
        edge = 0.5 * max(section.flange_width, section.web_thickness)
        sway = modulus * edge * initial_sway * math.pi**2 / (panel.span * elastic)
        limit = min(johnson_ostenfeld(elastic, proof), perry_stress(proof, elastic, sway, 0.0))
        low, high = (stress, high) if stress < limit else (low, stress)
    return low, length


@jit_callable
def _tripped_load(panel: Panel, sway: float) -> float:
    """The load P that a stiffener bears once a sideways plastic hinge has formed in it [N].

        P·v·z̄/d = Mpl(P) = σ0·[hw·max(tw²/4 − c², 0) + tf·(bf²/4 − c²)];   d = hw + tf/2

    Args:
        panel: gives σ0 [MPa]; hw, tw, bf, tf and the height z̄ of the stiffener's centroid [mm]. The axial load
            takes up the metal within c of the web's mid-plane
        sway: v, of the flange [mm]

    Range: v ≥ 0; tees and flat bars.
    Source: SSC-411 (2000), Eq 2.1.4-19 and §2.1.5.2.

    >>> from scantling.models.panels.geometry import example_panel
    >>> from scantling.models.panels.shapes import FLAT
    >>> round(_tripped_load(example_panel(stiffener_shape=FLAT), 3.0) / 260)  # c = 1: 140 × 3/2 = 70 × (4 − 1)
    140
    """
    section, proof = corroded_section(panel), panel.stiffener_material.compressive_proof_stress
    hw, tw, bf, tf = section.web_height, section.web_thickness, section.flange_width, section.flange_thickness
    lever = sway * (0.5 * web_area(section) * hw / (hw + 0.5 * tf) + flange_area(section)) / stiffener_area(section)
    low, high = 0.0, stiffener_area(section)
    for _ in range(24):
        area = 0.5 * (low + high)  # the part of the stiffener that the axial load takes up
        core = 0.5 * area / (hw + tf) if area <= tw * (hw + tf) else 0.5 * (area - web_area(section)) / tf
        plastic_modulus = hw * max(0.25 * tw**2 - core**2, 0.0) + tf * (0.25 * bf**2 - core**2)
        low, high = (area, high) if area * lever < plastic_modulus else (low, area)
    return low * proof


@jit_callable
def _buckles_alternately(panel: Panel, law: _WidthLaw, strain: float) -> bool:
    """Whether the column has failed in Type II, in which neighbouring spans bend opposite ways, as if pinned.

        straight:  E·ε ≥ σE if σE ≤ σ0/2, else σ0·(1 − σ0/4σE);   σE = π²·E·I(be′)/(Ae·a²)
                   be′/b = Rr·min(C1/2β, 1)
        bowed:     P·w0/(1 − P/Pcr) ≥ Mpl(P);   Pcr = π²·E·I(b/2)/a²

    Args:
        panel: gives the span a, spacing b and bow w0 [mm], and E and σ0 [MPa]. I(b) is with a plate of width b
        law: gives C1, Rr, β and the effective area Ae [mm²]
        strain: ε, under which the load is P [-]

    Range: ε > 0; steel. E·ε is limited to the stiffener's yield stress.
    Source: SSC-411 (2000), Eq 2.1.3-1 to -7 and -12 to -16, with Eq 2.1.1.2-9 for the tangent width be′.

    >>> from scantling.models.panels.geometry import example_panel
    >>> long = example_panel(span=4000.0, stiffener_bow=0.0, residual_stress=0.0)  # σE = 24.3 MPa
    >>> [bool(_buckles_alternately(long, _width_law(long), stress / 70_000)) for stress in (24, 25)]
    [False, True]
    """
    section, modulus = corroded_section(panel), panel.plate_material.elastic_modulus
    share, load = _effective_width_ratio(law, strain), sum(_unfailed_loads(panel, law, strain))
    tangent = law.residual_factor * min(0.5 * law.c1 / (law.b_over_t * math.sqrt(strain)), 1.0)
    per_inertia = math.pi**2 * modulus / panel.span**2
    effective_area = stiffener_area(section) + share * plate_area(section)
    euler = per_inertia * effective_bending(section, tangent, 1.0, 1.0).inertia / effective_area
    proof = max(mean_proof_stress(panel, section), panel.stiffener_material.compressive_proof_stress)
    if strain * modulus >= min(johnson_ostenfeld(euler, proof), panel.stiffener_material.compressive_proof_stress):
        return True
    euler_margin = 1.0 - load / (per_inertia * effective_bending(section, 0.5, 1.0, 1.0).inertia)
    hinge = hinge_of(panel, share)
    capacity = min(plastic_moment(hinge, load, TOWARDS_FLANGE), plastic_moment(hinge, load, TOWARDS_PLATE))
    return panel.stiffener_bow > 0.0 and load * panel.stiffener_bow * panel.span >= capacity * euler_margin


@jit_callable
def _buckles_with_the_pressure(panel: Panel, law: _WidthLaw, strain: float) -> bool:
    """Whether the column has failed in Type I: with hinges at its clamped ends, a third forms at mid-span.

        (q·a²/4u² − Mpl,end)/cos u − q·a²/4u² + P·w0/(1 − α) ≥ Mpl,mid;   α = P·a²/(π²·E·I);   u = (π/2)·√α

    Args:
        panel: gives the span a and bow w0 [mm], the line load q [N/mm], and I with half the plate [mm⁴]
        law: gives the effective width, for P [N] and the plastic moments Mpl under it [N·mm]
        strain: at the plate's edge [-]

    Range: q > 0, 0 < α < 1, and P below the squash load. Beyond those it is false.
    Source: SSC-411 (2000), Eq 2.1.2-5 to -8.

    >>> from scantling.models.panels.geometry import example_panel
    >>> panels = [example_panel(pressure=kpa, residual_stress=0.0) for kpa in (385.0, 400.0)]
    >>> [bool(_buckles_with_the_pressure(p, _width_law(p), 1e-7)) for p in panels]  # q·a²/16 = Mpl at 392 kPa
    [False, True]
    """
    load, hinge = sum(_unfailed_loads(panel, law, strain)), hinge_of(panel, _effective_width_ratio(law, strain))
    inertia = effective_bending(hinge.section, 0.5, 1.0, 1.0).inertia
    alpha = load * panel.span**2 / (math.pi**2 * panel.plate_material.elastic_modulus * inertia)
    if panel.pressure == 0.0 or alpha >= 1.0 or load >= squash_load(hinge):
        return False
    u = 0.5 * math.pi * math.sqrt(alpha)
    pressure_term = 3.0 * clamped_end_moment(panel) / u**2
    mid_span_moment = (pressure_term - plastic_moment(hinge, load, TOWARDS_FLANGE)) / math.cos(u) - pressure_term
    bow_moment = load * panel.stiffener_bow * panel.span / (1.0 - alpha)
    return mid_span_moment + bow_moment >= plastic_moment(hinge, load, TOWARDS_PLATE)


class _Failure(NamedTuple):
    """Where a stiffener with its plate fails as a column, and where it trips."""

    column_strain: float
    column_load: float
    clamped: bool  # Type I
    deflection: float  # when the column starts to fold
    tripping_strain: float
    tripping_length: float


@jit_callable
def _failure(panel: Panel, law: _WidthLaw) -> _Failure:
    """Find the strain of column failure, of Type I or II, by bisection; and the strain of tripping."""
    modulus = panel.plate_material.elastic_modulus
    low, high, clamped = 0.0, panel.stiffener_material.compressive_proof_stress / modulus, False
    for _ in range(24):
        strain = 0.5 * (low + high)
        alternately = _buckles_alternately(panel, law, strain)
        if alternately or _buckles_with_the_pressure(panel, law, strain):
            high, clamped = strain, not alternately
        else:
            low = strain
    load, deflection = sum(_unfailed_loads(panel, law, high)), panel.stiffener_bow * panel.span
    if clamped:  # the three hinges have just formed
        hinge = hinge_of(panel, _effective_width_ratio(law, high))
        moments = plastic_moment(hinge, load, TOWARDS_FLANGE) + plastic_moment(hinge, load, TOWARDS_PLATE)
        deflection = max(moments - 1.5 * clamped_end_moment(panel), 0.0) / load
    # The waves are the straight stiffener's, or a greater sway could change their number and raise the load.
    tripping, length = _tripping_failure(panel, panel.stiffener_sway)[0], _tripping_failure(panel, 0.0)[1]
    return _Failure(high, load, clamped, deflection, tripping / modulus, length)


@jit_callable
def _axial_load(panel: Panel, law: _WidthLaw, failure: _Failure, strain: float) -> float:
    """The load at a strain [N]: it rises, holds after column failure, and falls as plastic hinges fold.

    A stiffener that trips first sheds its load, while that of the plate goes on rising.
    """
    plate, stiffener = _unfailed_loads(panel, law, strain)
    tripped = failure.tripping_strain < min(strain, failure.column_strain)
    if tripped:
        fold = fold_deflection(failure.tripping_length, strain - failure.tripping_strain)
        sway = panel.stiffener_sway * panel.span + fold
        stiffener = min(_unfailed_loads(panel, law, failure.tripping_strain)[1], _tripped_load(panel, sway))
    if strain <= failure.column_strain:
        return plate + stiffener
    hinge = hinge_of(panel, _effective_width_ratio(law, failure.column_strain))
    deflection = failure.deflection + fold_deflection(panel.span, strain - failure.column_strain)
    if failure.clamped:
        folded = folding_load(hinge, deflection, TOWARDS_PLATE, 3, 1.5 * clamped_end_moment(panel))
    else:
        folded = weaker_folding_load(hinge, deflection)
    return min(failure.column_load, folded, plate + stiffener if tripped else math.inf)


@jit_callable
def _stiffened_curve(panel: Panel, law: _WidthLaw, table: Floats) -> None:
    """Fill the table of a stiffener with its plate, with the middle node at the peak."""
    failure = _failure(panel, law)
    peak_strain, peak = failure.column_strain, _axial_load(panel, law, failure, failure.column_strain)
    for step in range(100):  # once the stiffener has tripped, the peak may come anywhere
        strain = failure.tripping_strain + 0.01 * step * (failure.column_strain - failure.tripping_strain)
        if strain < failure.column_strain and _axial_load(panel, law, failure, strain) > peak:
            peak_strain, peak = strain, _axial_load(panel, law, failure, strain)
    area = whole_area(corroded_section(panel))
    for node in range(1, NODES):
        table[node] = _axial_load(panel, law, failure, node_strain(peak_strain, node)) / area
    finish_compression(table, peak_strain)


@jit_callable
def ultstr_curves(plating: Plating, tables: Floats) -> None:
    """Fill the tables in compression. A corner is elastic-perfectly plastic; bare plate has its effective width."""
    panel, main, corner = plating.panel, tables[BETWEEN_SUPPORTS, COMPRESSION], tables[AT_CORNER, COMPRESSION]
    law, proof = _width_law(panel), panel.plate_material.compressive_proof_stress
    reference = proof / panel.plate_material.elastic_modulus
    for node in range(1, NODES):
        strain = node_strain(reference, node)
        corner[node] = proof * min(strain / reference, 1.0)
        beta = law.b_over_t * math.sqrt(strain)
        share = _effective_width_ratio(law, strain)
        main[node] = corner[node] * wide_plate_ratio(share, beta, panel.spacing / panel.span)
    finish_compression(corner, reference)
    if plating.stiffened:
        _stiffened_curve(panel, law, main)
    else:
        finish_compression(main, reference)
