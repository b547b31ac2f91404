"""The load-end shortening curves of the IACS Common Structural Rules (CSR), which are written for steel.

They follow the CSR for Bulk Carriers, Ch 5 App 1 [2.2], as the Korean Register's 2014 edition gives it.
The present CSR has them in Pt 1 Ch 5 App 2, which was not seen.
"""

import math

from ...array_types import Floats
from ...buckling.columns import johnson_ostenfeld
from ...buckling.plate_collapse import frankland_ratio, wide_plate_ratio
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
from ...panels.shapes import NO_FLANGE, SYMMETRIC
from ...panels.welds import mean_proof_stress
from .table import AT_CORNER, BETWEEN_SUPPORTS, COMPRESSION, NODES, Plating, finish_compression, node_strain


@jit_callable
def _torsional_stress(panel: Panel, section: CrossSection) -> float:
    """Elastic tripping stress of the stiffener [MPa], at the worst whole number m of half-waves.

        σET = (E/Ip)·[(mπ/l)²·Iω + It/(2(1 + ν)) + (l/mπ)²·k]
        Ip = Aw·hw²/3 + Af·ef²;   It = [tw³(hw − 0.63 tw) + tf³(bf − 0.63 tf)]/3;   ef = hw + tf/2
        flat bar:     Iω = Aw³/36;   k = tp³/(3s)
        tee:          Iω = bf³·tf·ef²/12;   k = 1/(3s/tp³ + 2hw/tw³)
        angle, bulb:  Iω = (Af³ + Aw³)/36 + ef²·[(Af·bf² + Aw·tw²)/3 − (Af·bf + Aw·tw)²/(4(Af + Aw))];   k as for a tee

    Args:
        panel: gives the shape, the span l [mm] and the stiffener's E [MPa]
        section: s, tp, hw, tw, bf and tf [mm]; Aw and Af are the areas of web and flange

    Range: thin-walled steel stiffeners, with no initial sway.
    Source: IACS CSR, Pt 1 Ch 8 Sec 5, within [2.1] to [2.3], in a Korean Register transcription of unknown year.

    >>> from scantling.models.panels.geometry import example_panel
    >>> from scantling.models.panels.shapes import FLAT
    >>> bar = example_panel(stiffener_shape=FLAT)
    >>> round(_torsional_stress(bar, corroded_section(bar)))  # m = 8: 70,000 × (385 + 554 + 380)/457,333
    202
    """
    hw, tw, bf, tf = section.web_height, section.web_thickness, section.flange_width, section.flange_thickness
    web, flange, lever = web_area(section), flange_area(section), hw + 0.5 * tf
    polar = web * hw**2 / 3.0 + flange * lever**2
    st_venant = (tw**3 * (hw - 0.63 * tw) + tf**3 * (bf - 0.63 * tf)) / 3.0
    spring = 1.0 / (3.0 * section.spacing / section.plate_thickness**3 + 2.0 * hw / tw**3)
    if section.outstands == NO_FLANGE:
        warping, spring = web**3 / 36.0, section.plate_thickness**3 / (3.0 * section.spacing)
    elif section.outstands == SYMMETRIC:
        warping = bf**3 * tf * lever**2 / 12.0
    else:
        sideways = (flange * bf**2 + web * tw**2) / 3.0 - (flange * bf + web * tw) ** 2 / (4.0 * (flange + web))
        warping = (flange**3 + web**3) / 36.0 + lever**2 * sideways
    waves = max(math.floor(panel.span / math.pi * (spring / warping) ** 0.25), 1)
    fewer, more = (waves * math.pi / panel.span) ** 2, ((waves + 1) * math.pi / panel.span) ** 2
    least = min(warping * fewer + spring / fewer, warping * more + spring / more)
    return panel.stiffener_material.elastic_modulus * (least + st_venant / (2.0 * (1.0 + POISSON))) / polar


@jit_callable
def beam_column_stress(panel: Panel, section: CrossSection, relative_strain: float, plate_share: float) -> float:
    """Critical stress of the stiffener with its effective plate, as a beam-column [MPa].

        σC1 = σE1/ε if σE1 ≤ RB·ε/2, else RB·(1 − RB·ε/(4σE1));   σE1 = π²·E·IE/((As + ApE)·l²)
        RB = (Rp·b1·tp·lp + Rs·As·ls)/(b1·tp·lp + As·ls);   b1 = s/max(βE, 1);   βE = (s/tp)·√(ε·Rp/E)

    IE is the second moment with a plate of width b1. The levers lp and ls run from that section's neutral axis to the
    plate's outer face and to the stiffener's top.

    Args:
        panel: gives l [mm], and E and the yield stresses of plate and stiffener, Rp and Rs [MPa]
        section: gives s and tp [mm], and the stiffener's area As [mm²]
        relative_strain: ε, the strain over the yield strain [-]
        plate_share: ApE/(s·tp), the share of the plate that bears load [-]

    Range: ε > 0; steel.
    Source: IACS CSR for Bulk Carriers (Korean Register's 2014 edition), Ch 5 App 1 [2.2], beam-column buckling.
        The passage seen does not define the area in σE1; As + ApE is assumed.

    >>> from scantling.models.panels.geometry import example_panel
    >>> tee = example_panel()
    >>> round(beam_column_stress(tee, corroded_section(tee), 0.1, 1.0), 1)  # σE1 = 389: 260 × (1 − 26/(4 × 389))
    255.7
    """
    plate_yield, modulus = panel.plate_material.compressive_proof_stress, panel.plate_material.elastic_modulus
    beta = section.spacing / section.plate_thickness * math.sqrt(relative_strain * plate_yield / modulus)
    stiffness_share = 1.0 / max(beta, 1.0)
    elastic = effective_bending(section, stiffness_share, 1.0, 1.0)
    effective_area = stiffener_area(section) + plate_share * plate_area(section)
    euler = math.pi**2 * modulus * elastic.inertia / (effective_area * panel.span**2)
    plate = stiffness_share * plate_area(section) * (elastic.centroid + section.plate_thickness)
    stiffener = stiffener_area(section) * (panel.stiffener_height - elastic.centroid)
    stiffener_yield = panel.stiffener_material.compressive_proof_stress
    mixed_yield = (plate_yield * plate + stiffener_yield * stiffener) / (plate + stiffener)
    return johnson_ostenfeld(euler / relative_strain, mixed_yield)


@jit_callable
def _stiffened_stress(panel: Panel, section: CrossSection, torsional: float, relative_strain: float) -> float:
    """Mean stress of a stiffener with its plate [MPa]: the least of the beam-column, torsional and web curves.

        σ = min(ε, 1)·min(P1, P2, P3 or P4)/(As + Ap)
        beam-column:     P1 = σC1·(As + ApE);   ApE = w(βE)·Ap
        torsional:       P2 = Rp·ApE + As·J(σET)
        flanged web:     P3 = Rp·ApE + Rs·(w(βw)·hw·tw + bf·tf);   βw = (hw/tw)·√(ε·Rs/E)
        flat bar's web:  P4 = Rp·ApE + As·J(160,000·(tw/hw)²)
        w(β) = 2.25/β − 1.25/β², or 1 up to β = 1.25;   J(σE) = σE/ε if σE ≤ Rs·ε/2, else Rs·(1 − Rs·ε/(4σE))

    Args:
        panel: gives E, Rp and Rs [MPa]; these, βE and σC1 are as in `beam_column_stress`
        section: gives hw, tw, bf and tf [mm], and the areas of plate and stiffener, Ap and As [mm²]
        torsional: σET [MPa]
        relative_strain: ε, the strain over the yield strain [-]

    Range: ε > 0; steel. For another modulus, the 160,000 MPa is scaled by E/206,000.
    Source: IACS CSR for Bulk Carriers (Korean Register's 2014 edition), Ch 5 App 1 [2.2].

    >>> from scantling.models.panels.geometry import example_panel
    >>> tee = example_panel()
    >>> round(_stiffened_stress(tee, corroded_section(tee), 1000.0, 0.1), 2)  # P1 governs: 0.1 × 255.7
    25.57
    """
    plate_yield = panel.plate_material.compressive_proof_stress
    stiffener_yield = panel.stiffener_material.compressive_proof_stress
    modulus = panel.plate_material.elastic_modulus
    share = frankland_ratio(
        section.spacing / section.plate_thickness * math.sqrt(relative_strain * plate_yield / modulus)
    )
    plate, stiffener = share * plate_area(section), stiffener_area(section)
    web_ratio = section.web_height / section.web_thickness
    if section.outstands == NO_FLANGE:  # the rule's 160,000 MPa is for E = 206,000 MPa
        elastic = 160_000.0 * modulus / 206_000.0 / (web_ratio**2 * relative_strain)
        local = stiffener * johnson_ostenfeld(elastic, stiffener_yield)
    else:
        web_share = frankland_ratio(web_ratio * math.sqrt(relative_strain * stiffener_yield / modulus))
        local = (web_share * web_area(section) + flange_area(section)) * stiffener_yield
    in_stiffener = min(local, stiffener * johnson_ostenfeld(torsional / relative_strain, stiffener_yield))
    column = beam_column_stress(panel, section, relative_strain, share) * (plate + stiffener)
    return min(relative_strain, 1.0) * min(column, plate * plate_yield + in_stiffener) / whole_area(section)


@jit_callable
def iacs_curves(plating: Plating, tables: Floats) -> None:
    """Fill the tables in compression, for a hard corner and for stiffened or bare plating.

        hard corner:  σ = min(ε, 1)·Rp
        bare plate:   σ = min(ε, 1)·Rp·min[1, (s/l)·w(βE) + 0.1·(1 − s/l)·(1 + 1/βE²)²]

    Args:
        plating: gives Rp [MPa], and the bay's shorter side s [mm]. s/l is the span over the spacing, at most 1.
            Stiffened plating, ε, w and βE are as in `_stiffened_stress`
        tables: of `TABLE_SHAPE`, to fill [MPa]

    Range: steel. The rule's bare-plate curve has 2.25/βE − 1.25/βE² at every βE; here w is 1 up to βE = 1.25.
    Source: IACS CSR for Bulk Carriers (Korean Register's 2014 edition), Ch 5 App 1 [2.2].

    >>> import numpy as np
    >>> from scantling.models.panels.geometry import example_panel
    >>> tables = np.zeros((2, 2, NODES + 2))
    >>> iacs_curves(Plating(example_panel(span=300.0, spacing=1200.0), 0.0, 0.0), tables)
    >>> round(float(tables[BETWEEN_SUPPORTS, COMPRESSION, NODES // 2]), 1)  # βE = 3.05: 260 × (0.151 + 0.092)
    63.2
    """
    panel, main, corner = plating.panel, tables[BETWEEN_SUPPORTS, COMPRESSION], tables[AT_CORNER, COMPRESSION]
    section = corroded_section(panel)
    plate_yield, modulus = panel.plate_material.compressive_proof_stress, panel.plate_material.elastic_modulus
    stiffened = plating.stiffened > 0.0
    torsional = _torsional_stress(panel, section) if stiffened else 0.0
    for node in range(1, NODES):
        relative = node_strain(1.0, node)
        corner[node] = min(relative, 1.0) * plate_yield
        if stiffened:
            main[node] = _stiffened_stress(panel, section, torsional, relative)
        else:
            beta = (
                min(panel.spacing, panel.span) / section.plate_thickness * math.sqrt(relative * plate_yield / modulus)
            )
            main[node] = corner[node] * wide_plate_ratio(frankland_ratio(beta), beta, panel.spacing / panel.span)
    finish_compression(corner, plate_yield / modulus)
    finish_compression(main, (mean_proof_stress(panel, section) if stiffened else plate_yield) / modulus)
