"""The plate curve of Collette (2005, §3.3.3), and the three panel curves that he compares in §3.4.3."""

import math
from typing import NamedTuple

from ...array_types import Floats
from ...buckling.columns import johnson_ostenfeld, perry_stress
from ...buckling.plate_collapse import faulkner_ratio, slenderness, wide_plate_ratio
from ...codes.aluminum_design_manual import association_column, association_plate_stress
from ...compiler import jit_callable
from ...materials.library import is_heat_treated, is_steel
from ...materials.stress_strain import Metal, in_compression, ramberg_osgood, softened
from ...panels.geometry import (
    Panel,
    corroded_section,
    effective_bending,
    haz_shares,
    plate_area,
    stiffener_area,
    web_area,
    whole_area,
)
from ...panels.properties import clamped_end_moment
from ...panels.torsion import tripping_stress
from ...panels.welds import mean_proof_stress
from .plastic_hinge import TOWARDS_FLANGE, TOWARDS_PLATE, fold_deflection, folding_load, hinge_of, plastic_moment
from .table import AT_CORNER, BETWEEN_SUPPORTS, COMPRESSION, NODES, TABLE_SIZE, Plating, finish_compression, node_strain

_LEAST_SHARE = 0.2  # a floor on the effective width, over that at the peak; Eq 24 would fall below zero


class PlateLaw(NamedTuple):
    """The constants of one plate's load-shortening curve."""

    metal: Metal
    haz: Metal
    beta: float
    peak_share: float  # a − b of Eq 24
    fall: float  # b
    weld_loss: float  # per MPa by which the HAZ's stress is below the parent metal's (Eq 27)


@jit_callable
def plate_law(panel: Panel) -> PlateLaw:
    """Fit a linear effective width, so that the stress peaks at the Aluminum Association's strength σu, at εf = σ0/E.

        be/b = A − B·ε/εf;   A − B = σu/σe;   B = (A − B)·σ0·(Et/E)/σe
        loss at εf = K·(1 − Φhaz/Φbase), from 0 to 0.6;   K = 2·(bhaz/25)·(1 − σhaz/σ0)
        Φbase = 1.562 − 1.426·exp(−0.9403·β^−0.8616);   Φhaz = 0.7495 − 0.7036·exp(−3.387·β^−1.224)

    A and B are Collette's a and b. σe and Et are the stress and tangent modulus of Ramberg-Osgood's curve at εf.

    Args:
        panel: gives σ0, σhaz and E [MPa], bhaz [mm], and β = (b/t)·√(σ0/E) with b the shorter side [-]

    Range: aluminium; Collette's plates had b/t from 30 to 60. The cap of 0.6 is Scantling's. Steel needs only β.
    Source: Collette (2005), Eq 24 to 27. Eq 26, for Φ, is Kristensen's.

    >>> from scantling.models.panels.geometry import example_panel
    >>> law = plate_law(example_panel())
    >>> round(law.peak_share + law.fall, 2), round(law.fall, 2)  # a test at this b/t gave 0.82 and 0.22 (Table 12)
    (0.76, 0.19)
    """
    metal = in_compression(panel.plate_material)
    haz = softened(panel.plate_material, metal)
    width, thickness = min(panel.spacing, panel.span), corroded_section(panel).plate_thickness
    beta = slenderness(width, thickness, metal.proof, metal.modulus)
    if is_steel(metal.modulus):
        return PlateLaw(metal, haz, beta, faulkner_ratio(beta), 0.0, 0.0)
    edge = ramberg_osgood(metal, metal.proof)
    tangent = 1.0 / (1.0 + metal.exponent * (metal.proof - edge) / edge)
    aged = is_heat_treated(panel.plate_material)
    share = association_plate_stress(width / thickness, metal.proof, metal.modulus, aged) / edge
    # Kristensen's plates, unwelded and welded all round (Eq 26).
    unwelded = 1.562 - 1.426 * math.exp(-0.9403 * beta**-0.8616)
    welded = 0.7495 - 0.7036 * math.exp(-3.387 * beta**-1.224)
    loss = min(panel.haz_width / 25.0 * 2.0 * (1.0 - haz.proof / metal.proof) * (1.0 - welded / unwelded), 0.6)
    haz_shortfall = edge - ramberg_osgood(haz, metal.proof)
    fall = share * metal.proof * tangent / edge
    return PlateLaw(metal, haz, beta, share, fall, max(loss, 0.0) / max(haz_shortfall, 1e-6))


@jit_callable
def plate_at(law: PlateLaw, strain: float) -> tuple[float, float]:
    """A plate's effective width over its width, and the stress σe at its edge [MPa], at a strain.

        steel:      be/b = 2/βe − 1/βe²;   βe = β·√(ε/εf)
        aluminium:  be/b = min(A − B·ε/εf, 1)·[1 − loss·(σe(ε) − σhaz(ε))/(σe(εf) − σhaz(εf))]

    Args:
        law: from `plate_law`, which has the symbols
        strain: ε [-]

    Range: strains near εf. For aluminium, Scantling holds the first factor above 0.2·(A − B) and the second above 0.2.
    Source: Collette (2005), Eq 23 for steel, after Gordo and Guedes Soares; Eq 24 and 27 for aluminium.

    >>> steel = Metal(200_000.0, 200.0, math.inf)
    >>> plate_at(PlateLaw(steel, steel, 2.0, 0.75, 0.0, 0.0), 0.001)  # 2/2 − 1/4, at yield
    (0.75, 200.0)
    """
    relative = strain * law.metal.modulus / law.metal.proof
    edge = ramberg_osgood(law.metal, strain * law.metal.modulus)
    if is_steel(law.metal.modulus):  # Eq 23
        return faulkner_ratio(law.beta * math.sqrt(relative)), edge
    share = min(max(law.peak_share - law.fall * (relative - 1.0), _LEAST_SHARE * law.peak_share), 1.0)
    haz_shortfall = max(edge - ramberg_osgood(law.haz, strain * law.metal.modulus), 0.0)
    return share * max(1.0 - law.weld_loss * haz_shortfall, _LEAST_SHARE), edge


@jit_callable
def _plate_curve(panel: Panel, table: Floats) -> None:
    """Fill the table of a bay of bare plate, with the IACS reduction if it is wider than it is long."""
    law = plate_law(panel)
    reference = law.metal.proof / law.metal.modulus
    for node in range(1, NODES):
        share, edge = plate_at(law, node_strain(reference, node))
        beta = law.beta * math.sqrt(node_strain(1.0, node))
        table[node] = edge * wide_plate_ratio(share, beta, panel.spacing / panel.span)
    finish_compression(table, reference)


@jit_callable
def _gordo_curve(panel: Panel, table: Floats) -> None:
    """Fill the table of a stiffener with its plate, as a column whose slenderness grows with the strain.

        σ = [Φ·(be·t·σe + As·σs) − Ahaz·(σs − σhaz)]/(As + b·t);   Φ = σcolumn(l/r·√(ε/εf))/σ0
        r = √(I(be′)/(As + be·t));   be′/b = min(√(σ0/σe)/β, 1)

    σcolumn is Johnson-Ostenfeld's curve for steel, and the Aluminum Association's for aluminium. σs and σhaz are the
    stresses at ε in a metal of the section's mean proof stress, and in the web's HAZ; Collette has σe for σs.

    Args:
        panel: gives l, b and t [mm], and the areas of the stiffener and of its web's HAZ, As and Ahaz [mm²].
            be and σe are from `plate_at`
        table: to fill [MPa]

    Range: flexural buckling only, with no tripping. Scantling lets the HAZ take away half the force at most.
    Source: Collette (2005), Table 17 and Eq 35 to 40, after Gordo and Guedes Soares. The area in r is that of Eq 35;
        step 5 of the table prints be′ there.

    >>> from scantling.models.materials.library import LIBRARY
    >>> from scantling.models.panels.geometry import example_panel
    >>> steel = LIBRARY["AH32"].material
    >>> table = [0.0] * (NODES + 2)
    >>> _gordo_curve(example_panel(plate_material=steel, stiffener_material=steel), table)
    >>> round(table[NODES // 2])  # at yield, σE = 1211 and Φ = 0.935: 0.935 × 315 × 1866/2296
    239
    """
    section, law = corroded_section(panel), plate_law(panel)
    proof, modulus = mean_proof_stress(panel, section), law.metal.modulus
    metal = Metal(modulus, proof, law.metal.exponent)
    haz = softened(panel.stiffener_material, metal)
    haz_area = haz_shares(panel, section)[1] * web_area(section)
    reference = law.metal.proof / law.metal.modulus
    for node in range(1, NODES):
        strain = node_strain(reference, node)
        share, edge = plate_at(law, strain)
        tangent_share = min(math.sqrt(law.metal.proof / edge) / law.beta, 1.0)
        inertia = effective_bending(section, tangent_share, 1.0, 1.0).inertia
        effective_area = stiffener_area(section) + share * plate_area(section)
        length_ratio = panel.span * math.sqrt(effective_area / inertia * strain / reference)
        if is_steel(modulus):
            column = johnson_ostenfeld(math.pi**2 * modulus / length_ratio**2, proof)
        else:
            column = association_column(length_ratio, proof, modulus, is_heat_treated(panel.plate_material))
        stiffener_stress = ramberg_osgood(metal, strain * modulus)
        force = column / proof * (share * edge * plate_area(section) + stiffener_stress * stiffener_area(section))
        softening = haz_area * max(stiffener_stress - ramberg_osgood(haz, strain * modulus), 0.0)
        table[node] = max(force - softening, 0.5 * force) / whole_area(section)
    finish_compression(table, reference)


@jit_callable
def _first_failure_load(panel: Panel, share: float, limit: float, side: float) -> float:
    """The load σ·A at which the flange or the plate of a pinned, bowed beam-column reaches a stress [N].

        σ·[1 + (Δ + w/(1 − σ/σE))·A·y/I] = limit − Mq·y/I

    This is Perry's formula, for the fibre at y from the centroid. On the plate's side, Mq = q·a²/8, the bow w includes
    the deflection under pressure, and Δ is the centroid's shift as the plate buckles. On the flange's, Mq = Δ = 0.

    Args:
        panel: gives the span a and the bow [mm], and the line load q [N/mm]
        share: of the plate's width that counts in A and I [-]
        limit: the stress at which that side fails [MPa]
        side: `TOWARDS_FLANGE` or `TOWARDS_PLATE`
    """
    section = corroded_section(panel)
    elastic = effective_bending(section, share, 1.0, 1.0)
    modulus = panel.stiffener_material.elastic_modulus
    to_flange, to_plate = panel.stiffener_height - elastic.centroid, elastic.centroid + 0.5 * section.plate_thickness
    fibre_distance = to_flange if side == TOWARDS_FLANGE else to_plate
    per_core_radius = elastic.area * fibre_distance / elastic.inertia
    bow, eccentricity = panel.stiffener_bow * panel.span, 0.0
    if side == TOWARDS_PLATE:  # the pressure, and the centroid's shift as the plate buckles, both bend it this way
        moment = 1.5 * clamped_end_moment(panel)
        limit = max(limit - moment * fibre_distance / elastic.inertia, 0.02 * limit)
        bow += 5.0 * moment * panel.span**2 / (48.0 * modulus * elastic.inertia)
        eccentricity = elastic.centroid - effective_bending(section, 1.0, 1.0, 1.0).centroid
    euler = math.pi**2 * modulus * elastic.inertia / (elastic.area * panel.span**2)
    return elastic.area * perry_stress(limit, euler, bow * per_core_radius, eccentricity * per_core_radius)


@jit_callable
def _hinge_curve(
    panel: Panel, table: Floats, share: float, towards_flange: float, towards_plate: float, plateau: bool
) -> None:
    """Fill a table that rises to the lesser of two failure loads [N], and then falls as a plastic hinge folds.

    With `plateau`, the peak load holds until the fold's moment reaches the plastic moment.
    """
    section, modulus = corroded_section(panel), panel.stiffener_material.elastic_modulus
    peak, side = min(towards_flange, towards_plate), TOWARDS_FLANGE if towards_flange < towards_plate else TOWARDS_PLATE
    hinge, area = hinge_of(panel, share), whole_area(section)
    secant = 1.0 if side == TOWARDS_FLANGE else (stiffener_area(section) + share * plate_area(section)) / area
    reference = peak / (modulus * area * secant)
    start = panel.stiffener_bow * panel.span if plateau else plastic_moment(hinge, peak, side) / peak
    for node in range(1, NODES):
        strain = node_strain(reference, node)
        if node <= NODES // 2:
            table[node] = modulus * strain * (1.0 - (1.0 - secant) * (strain / reference) ** 2)
        else:
            deflection = math.hypot(start, fold_deflection(panel.span, strain - reference))
            table[node] = min(peak, folding_load(hinge, deflection, side)) / area
        table[node] = min(table[node], peak / area)
    finish_compression(table, reference)


@jit_callable
def _rutherford_curve(panel: Panel, table: Floats) -> None:
    """Fill the table by Rutherford's method: first yield or tripping, then a plastic hinge, with no plateau.

        Pu = min[P(flange reaches min(σ0, σtripping), whole plate), P(plate reaches σe, width be)]

    Args:
        panel: gives σ0 [MPa]. P is `_first_failure_load`, and be and σe are from `plate_at` at the proof strain
        table: to fill [MPa]

    Range: failure of the flange in tension is left out.
    Source: Collette (2005), §3.4.3.1, which describes it in words. The equation is Scantling's reconstruction.

    >>> from scantling.models.materials.library import LIBRARY
    >>> from scantling.models.panels.geometry import example_panel
    >>> steel = LIBRARY["AH32"].material
    >>> table = [0.0] * (NODES + 2)
    >>> stocky = example_panel(plate_material=steel, stiffener_material=steel, plate_thickness=12.0, stiffener_bow=0.0)
    >>> _rutherford_curve(stocky, table)
    >>> round(table[NODES // 2])  # straight and stocky, so it reaches yield
    315
    """
    law, proof = plate_law(panel), panel.stiffener_material.compressive_proof_stress
    share, edge = plate_at(law, law.metal.proof / law.metal.modulus)
    flange_limit = min(proof, tripping_stress(panel, corroded_section(panel)))
    towards_flange = _first_failure_load(panel, 1.0, flange_limit, TOWARDS_FLANGE)
    _hinge_curve(panel, table, share, towards_flange, _first_failure_load(panel, share, edge, TOWARDS_PLATE), False)


@jit_callable
def _rahman_curve(panel: Panel, table: Floats) -> None:
    """Fill the table by Rahman and Chowdhury's method: Hughes' two modes, then Adamchak's plateau and hinge.

        Pu = min[P(flange reaches σ0, whole plate), P(plate reaches σ0·(T − 0.1)/T, width T·b)]
        T = ¼·(2 + ξ − √(ξ² − 10.4/β²));   ξ = 1 + 2.75/β²

    Args:
        panel: gives σ0 [MPa] and β = (b/t)·√(σ0/E) [-]. P is `_first_failure_load`
        table: to fill [MPa]

    Range: no tripping, and no HAZ.
    Source: Collette (2005), §3.4.3.2, which describes it in words. The secant stiffness T is from Hughes,
        Ship Structural Design, whose equation was not seen.

    >>> from scantling.models.panels.geometry import example_panel
    >>> table = [0.0] * (NODES + 2)
    >>> _rahman_curve(example_panel(stiffener_bow=0.0), table)
    >>> round(table[NODES // 2])  # T = 0.637 and Δ·A·y/I = 0.098: 219.2/1.098 × 1642/2296
    143
    """
    metal = in_compression(panel.plate_material)
    beta_squared = slenderness(panel.spacing, corroded_section(panel).plate_thickness, metal.proof, metal.modulus) ** 2
    xi = 1.0 + 2.75 / beta_squared
    secant = 0.25 * (2.0 + xi - math.sqrt(xi**2 - 10.4 / beta_squared))
    towards_flange = _first_failure_load(panel, 1.0, panel.stiffener_material.compressive_proof_stress, TOWARDS_FLANGE)
    towards_plate = _first_failure_load(panel, secant, metal.proof * (secant - 0.1) / secant, TOWARDS_PLATE)
    _hinge_curve(panel, table, secant, towards_flange, towards_plate, True)


@jit_callable
def _fill_bare_plate_and_corner(plating: Plating, tables: Floats) -> None:
    """Fill the table of bare plate. As in Collette's girders, a corner takes the curve of the plating beside it."""
    if not plating.stiffened:
        _plate_curve(plating.panel, tables[BETWEEN_SUPPORTS, COMPRESSION])
    for slot in range(TABLE_SIZE):
        tables[AT_CORNER, COMPRESSION, slot] = tables[BETWEEN_SUPPORTS, COMPRESSION, slot]


@jit_callable
def gordo_curves(plating: Plating, tables: Floats) -> None:
    """Fill the tables in compression, by Collette's form of Gordo and Guedes Soares' method."""
    if plating.stiffened:
        _gordo_curve(plating.panel, tables[BETWEEN_SUPPORTS, COMPRESSION])
    _fill_bare_plate_and_corner(plating, tables)


@jit_callable
def rutherford_curves(plating: Plating, tables: Floats) -> None:
    """Fill the tables in compression, by Rutherford's method."""
    if plating.stiffened:
        _rutherford_curve(plating.panel, tables[BETWEEN_SUPPORTS, COMPRESSION])
    _fill_bare_plate_and_corner(plating, tables)


@jit_callable
def rahman_curves(plating: Plating, tables: Floats) -> None:
    """Fill the tables in compression, by Rahman and Chowdhury's method."""
    if plating.stiffened:
        _rahman_curve(plating.panel, tables[BETWEEN_SUPPORTS, COMPRESSION])
    _fill_bare_plate_and_corner(plating, tables)
