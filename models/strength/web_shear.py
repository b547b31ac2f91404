"""The loss of strength from a pressure's shear in the web. `multi-mode` and `fibre` share this."""

import math

from ..compiler import formula
from ..panels.geometry import END_WELD, Panel, bending, corroded_section, euler_stress
from ..panels.properties import pressure_loading
from .constants import ShearFit
from .effective_width import Wall, effective_width_ratio


@formula
def shear_reduction_factor(panel: Panel, web: Wall, fit: ShearFit) -> float:
    """The factor on a panel's strength for the shear that the pressure puts in its web at a frame.

        Rs = 1 / (1 + (k_section + k_column·λ²)·s⁴ + k_at_weld·(τ/τ0)⁴)
        s  = (τ/τ0)·(1 + k_buckling·(1/ρw − 1));   τ = q·a/(2·h·tw);   τ0 = σ0,haz/√3

    λ² = σ0/σE of the whole section, in the stiffener's metal. ρw is the web's effective share at its proof strain.

    Args:
        panel: the line load q [N/mm]; the span a, stiffener height h and web thickness tw [mm]
        web: from `local_buckling` [MPa]
        fit: k [-]

    Range: τ ≤ τ0, and `constants.CALIBRATED_RANGE`.
    Source: Scantling's own; the k are fitted to 440 finite-element panels (docs/strength.md, "Fitted constants").

    >>> from scantling.models.panels.geometry import example_panel
    >>> panel, stocky = example_panel(pressure=100.0), Wall(1e9, 0.0, 1.0, 0.0)
    >>> round(shear_reduction_factor(panel, stocky, ShearFit(1.0, 0.0, 0.0)), 2)  # s = 53.6/79.7
    0.83
    """
    section, stiffener = corroded_section(panel), panel.stiffener_material
    buckling = 1.0 / effective_width_ratio(web, math.sqrt(stiffener.compressive_proof_stress)) - 1.0
    plain = pressure_loading(panel).web_shear
    shear, at_weld = plain * (1.0 + fit.buckling * buckling), fit.at_weld * (panel.transverse_weld == END_WELD)
    euler = euler_stress(stiffener.elastic_modulus, bending(section), panel.span)
    slenderness_squared = stiffener.compressive_proof_stress / euler
    return 1.0 / (1.0 + (fit.section + fit.column * slenderness_squared) * shear**4 + at_weld * plain**4)
