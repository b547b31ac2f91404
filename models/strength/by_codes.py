"""Panel strength by two aluminium design codes, without safety factors, as Collette (2005) applies them in §3.4.2."""

import math

from ..codes.aluminum_design_manual import association_buckling, association_column, association_plate_intercept
from ..codes.en1999_1_1 import (
    eurocode9_column,
    eurocode9_haz_factor_1998,
    eurocode9_haz_factor_2007,
    eurocode9_thinning,
    eurocode9_with_haz,
)
from ..compiler import formula
from ..materials.library import Material, is_heat_treated, is_steel
from ..materials.stress_strain import welded_proof_stress
from ..panels.geometry import (
    MID_SPAN_WELD,
    NO_WELD,
    CrossSection,
    Panel,
    area_average,
    bending,
    corroded_section,
    effective_bending,
    euler_stress,
    flange_area,
    flange_outstand,
    haz_shares,
    mean_modulus,
    plate_area,
    web_area,
    whole_area,
)
from ..panels.shapes import NO_FLANGE, ONE_SIDED, SYMMETRIC
from ..panels.welds import mean_proof_stress
from .regressions import REGRESSION_RANGE
from .result import COLUMN, PLATE, WELD, YIELD, Strength, strength_from

CODE_RANGE = REGRESSION_RANGE._replace(web_slenderness=3.5, flange_slenderness=1.5, elastic_modulus=80_000.0)
"""Wider than the regressions' for web and flange, which the codes check. Neither code checks tripping."""


@formula
def eurocode9_1998(panel: Panel) -> Strength:
    """`_eurocode9` with the HAZ factors of the 1998 draft, as Collette applies it: a weld at the frames is ignored."""
    plate_factor = eurocode9_haz_factor_1998(is_heat_treated(panel.plate_material))
    return _eurocode9(panel, plate_factor, eurocode9_haz_factor_1998(is_heat_treated(panel.stiffener_material)), False)


@formula
def eurocode9_2007(panel: Panel) -> Strength:
    """`_eurocode9` with the HAZ factors of EN 1999-1-1:2007, and a check of the section at any transverse weld."""
    return _eurocode9(panel, _haz_factor(panel.plate_material), _haz_factor(panel.stiffener_material), True)


@formula
def _haz_factor(material: Material) -> float:
    """A material's ρo,haz, by `eurocode9_haz_factor_2007`."""
    return eurocode9_haz_factor_2007(material.proof_stress, material.haz_proof_stress, is_heat_treated(material))


@formula
def _eurocode9(panel: Panel, plate_factor: float, stiffener_factor: float, checks_the_ends: bool) -> Strength:
    """A panel's strength by Eurocode 9: each wall is thinned for local buckling and HAZ, and the rest is a column.

        Ae = Σ (ρc − s·max(ρc − ρhaz, 0))·A        over plate, web and flange
        N  = χ(λ)·σ0·Ae;   λ = √(σ0·Ae/NE)
        N  ≤ Σ min(ρc, ρhaz)·σ0·A                  at a transverse weld, if that is checked

    ρc is a wall's `eurocode9_thinning`, and s its share of HAZ, which is 1 with a weld at mid-span. χ is
    `eurocode9_column`, and NE is the Euler load of the section thinned by ρc alone. The web of an angle or a bulb
    is also checked as an outstand with a lip of width c, at a b/t of (hw/tw)/√(1 + 0.1·(c/tw − 1)²).

    Args:
        panel: each wall's area A [mm²] and compressive proof stress σ0 [MPa]; the column takes σ0 averaged by area
        plate_factor: the plate's ρhaz [-]
        stiffener_factor: the stiffener's ρhaz [-]
        checks_the_ends: whether the section at a transverse weld is checked

    Range: `CODE_RANGE`. The squash check on the ultimate strength, which Collette also makes, is left out.
    Source: ENV 1999-1-1:1998, §5.11.2, as applied by Collette (2005), §3.4.2.4. The code itself was not seen,
        nor the clause for the lip.

    >>> from scantling.models.panels.geometry import example_panel
    >>> round(_eurocode9(example_panel(), 0.4, 0.4, True).stress, 1)  # the weld governs: 0.4 × 260
    104.0
    """
    section = corroded_section(panel)
    plate_treated, treated = is_heat_treated(panel.plate_material), is_heat_treated(panel.stiffener_material)
    proof = panel.stiffener_material.compressive_proof_stress
    outstand = flange_outstand(section)
    web_ratio = section.web_height / section.web_thickness

    # A weld does not soften steel.
    is_softened = (panel.haz_width > 0.0) & (not is_steel(panel.plate_material.elastic_modulus))
    plate_factor = plate_factor if is_softened else 1.0
    stiffener_factor = 1.0 if is_steel(panel.stiffener_material.elastic_modulus) else stiffener_factor
    plate_ratio = (section.spacing - section.web_thickness) / section.plate_thickness
    plate = eurocode9_thinning(
        plate_ratio, panel.plate_material.compressive_proof_stress, plate_treated, is_softened, False
    )
    web = eurocode9_thinning(web_ratio, proof, treated, False, section.outstands == NO_FLANGE)
    flange = eurocode9_thinning(outstand / max(section.flange_thickness, 1e-9), proof, treated, False, True)
    if section.outstands == ONE_SIDED:  # an outstand with a lip
        lip_factor = 1.0 / math.sqrt(1.0 + 0.1 * max(outstand / section.web_thickness - 1.0, 0.0) ** 2)
        together = eurocode9_thinning(lip_factor * web_ratio, proof, treated, False, True)
        web, flange = min(web, together), min(flange, together)

    plate_haz, web_haz = haz_shares(panel, section)
    transverse_haz = 1.0 if (panel.transverse_weld == MID_SPAN_WELD) & (panel.haz_width > 0.0) else 0.0
    area = (
        eurocode9_with_haz(plate, max(plate_haz, transverse_haz), plate_factor) * plate_area(section)
        + eurocode9_with_haz(web, max(web_haz, transverse_haz), stiffener_factor) * web_area(section)
        + eurocode9_with_haz(flange, transverse_haz, stiffener_factor) * flange_area(section)
    )
    squash = area * mean_proof_stress(panel, section)
    thinned = effective_bending(section, plate, web, flange)
    euler_load = euler_stress(mean_modulus(panel, section), thinned, panel.span) * thinned.area
    column = eurocode9_column(math.sqrt(squash / euler_load), plate_treated & treated)
    local = thinned.area / whole_area(section)
    mode = YIELD if min(column, local) > 0.9 else COLUMN if column < local else PLATE
    load = column * squash
    if checks_the_ends & (panel.transverse_weld != NO_WELD) & is_softened:
        stiffener = min(web, stiffener_factor) * web_area(section) + min(flange, stiffener_factor) * flange_area(
            section
        )
        plating = min(plate, plate_factor) * plate_area(section)
        at_the_weld = plating * panel.plate_material.compressive_proof_stress + stiffener * proof
        load, mode = min(load, at_the_weld), WELD if at_the_weld < load else mode
    return strength_from(panel, load / whole_area(section), mode, CODE_RANGE)


@formula
def _association_walls(panel: Panel, section: CrossSection) -> tuple[float, float]:
    """The walls' buckling stresses averaged by area, and the least elastic one, in MPa.

        σlocal = Σ F(x)·A / Σ A;   σe = π²·E / max(x)²
        x = 1.6·b/t for a wall held at both edges, and 5.1·b/t for an outstand
        Fweb = F(5.1·hw/tw) + (F(1.6·hw/tw) − F(5.1·hw/tw))·min(rs/rn, 1);   Fflange ≤ Fweb
        rn = 9·tw·(u − ⅓) up to u = 1, and 1.5·tw·(u + 3) above;   u = (hw/tw) / (1.28·√(E/σ0))

    F is `association_buckling` of unwelded metal. rs is the flange's radius of gyration about the web, and rn is
    that which is needed to hold the web's edge. In σe the web counts as held, unless it is a flat bar.

    Args:
        panel: E and σ0 [MPa]
        section: the corroded section [mm]

    Range: `CODE_RANGE`. No strength after buckling is counted.
    Source: Aluminum Association Specification (2005), §3.4.8.1, §3.4.9, §3.4.9.1 and §4.7.2, as applied by
        Collette (2005), §3.4.2.5. The Specification itself was not seen.

    >>> from scantling.models.panels.geometry import example_panel
    >>> panel = example_panel()
    >>> [round(stress) for stress in _association_walls(panel, corroded_section(panel))]
    [132, 108]
    >>> round(math.pi**2 * 70_000 / (1.6 * 300 / 6) ** 2)  # the plate's elastic stress
    108
    """
    plate, stiffener = panel.plate_material, panel.stiffener_material
    proof, modulus, aged = stiffener.compressive_proof_stress, stiffener.elastic_modulus, is_heat_treated(stiffener)
    intercept = association_plate_intercept(proof, aged)
    web_ratio, outstand = section.web_height / section.web_thickness, flange_outstand(section)
    x_plate = 1.6 * section.spacing / section.plate_thickness
    x_flange = 5.1 * outstand / max(section.flange_thickness, 1e-9)

    # The web lies between an outstand and a wall held at both edges, by the flange's radius of gyration (§3.4.9.1).
    gyration = section.flange_width / math.sqrt(12.0) if section.outstands == SYMMETRIC else outstand / math.sqrt(3.0)
    relative = web_ratio / (1.28 * math.sqrt(modulus / proof))
    required_gyration = section.web_thickness * (
        9.0 * max(relative - 1.0 / 3.0, 1e-9) if relative <= 1.0 else 1.5 * (relative + 3.0)
    )
    free = association_buckling(5.1 * web_ratio, proof, intercept, modulus, aged)
    held = association_buckling(1.6 * web_ratio, proof, intercept, modulus, aged)
    web = free + (held - free) * min(gyration / required_gyration, 1.0)
    flange = min(association_buckling(x_flange, proof, intercept, modulus, aged), web)

    plate_proof, plate_aged = plate.compressive_proof_stress, is_heat_treated(plate)
    plate_intercept = association_plate_intercept(plate_proof, plate_aged)
    plating = association_buckling(x_plate, plate_proof, plate_intercept, plate.elastic_modulus, plate_aged)
    mean = (plating * plate_area(section) + web * web_area(section) + flange * flange_area(section)) / whole_area(
        section
    )
    x_web = (5.1 if section.outstands == NO_FLANGE else 1.6) * web_ratio
    return mean, math.pi**2 * mean_modulus(panel, section) / max(x_plate, x_web, x_flange) ** 2


@formula
def aluminum_association(panel: Panel) -> Strength:
    """A panel's strength by the Aluminum Association: the least of column, walls, their interaction and a weld.

        σu = min(σc, σlocal, (σE·σe²)^⅓ if σe < σc, σ0,haz if there is a transverse weld)
        σc = Fc − s·max(Fc − Fc,haz, 0)

    Fc and Fc,haz are `association_column` of unwelded and of welded metal. s is the share of the area that is HAZ:
    taken as 0 up to 15%, and as 1 with a weld at mid-span. σlocal and σe are by `_association_walls`.

    Args:
        panel: gives the Euler stress σE, and the proof stresses averaged by area [MPa]

    Range: `CODE_RANGE`.
    Source: Aluminum Association Specification (2005), §3.4.7, §4.7.4 and §7.1.2, as applied by Collette (2005),
        §3.4.2.5. The Specification itself was not seen.

    >>> from scantling.models.panels.geometry import example_panel
    >>> round(aluminum_association(example_panel(spacing=150.0)).stress)  # the weld governs: σ0,haz
    138
    """
    section = corroded_section(panel)
    elastic, modulus = bending(section), mean_modulus(panel, section)
    length_ratio = panel.span * math.sqrt(elastic.area / elastic.inertia)
    aged = is_heat_treated(panel.plate_material) & is_heat_treated(panel.stiffener_material)
    haz_proof = area_average(
        section, welded_proof_stress(panel.plate_material), welded_proof_stress(panel.stiffener_material)
    )
    has_transverse_weld = (panel.transverse_weld != NO_WELD) & (panel.haz_width > 0.0)

    plate_haz, web_haz = haz_shares(panel, section)
    share = (plate_haz * plate_area(section) + web_haz * web_area(section)) / elastic.area
    share = 1.0 if has_transverse_weld & (panel.transverse_weld == MID_SPAN_WELD) else share if share > 0.15 else 0.0
    unwelded = association_column(length_ratio, mean_proof_stress(panel, section), modulus, aged)
    column = unwelded - share * max(unwelded - association_column(length_ratio, haz_proof, modulus, False), 0.0)

    local, elastic_local = _association_walls(panel, section)
    if elastic_local < column:
        local = min(local, (euler_stress(modulus, elastic, panel.span) * elastic_local**2) ** (1.0 / 3.0))
    least = min(column, local, haz_proof if has_transverse_weld else math.inf)
    return strength_from(panel, least, COLUMN if least == column else PLATE if least == local else WELD, CODE_RANGE)
