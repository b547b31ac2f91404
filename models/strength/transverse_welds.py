"""What a weld across a panel, at the frames or at mid-span, leaves of its strength. The symbols are `multi_mode`'s."""

import math

from ..compiler import formula
from ..materials.library import is_steel
from ..panels.geometry import END_WELD, MID_SPAN_WELD, Panel, area_average, corroded_section, whole_area
from ..panels.properties import pressure_loading
from ..panels.shapes import is_closed
from .constants import ColumnFit


@formula
def weld_constraint(panel: Panel) -> float:
    """The factor C by which the harder metal on each side raises the strength of a narrow HAZ across the panel.

        C = max(1, ¾ + t/(4·w));   w = 2·bhaz

    Args:
        panel: the corroded plate's thickness t, and the HAZ's width bhaz to each side of the weld [mm]

    Range: C exceeds 1 only if w < t. Steel has no soft band, and gets 10⁶.
    Source: Prandtl's solution for a plastic layer between rigid blocks. The original was not seen.

    >>> from scantling.models.panels.geometry import example_panel
    >>> round(weld_constraint(example_panel(haz_width=1.0)), 3)  # ¾ + 6/8
    1.5
    """
    if is_steel(panel.plate_material.elastic_modulus):
        return 1e6
    return max(1.0, 0.75 + (panel.plate_thickness - panel.corrosion) / (8.0 * panel.haz_width + 1e-9))


@formula
def thick_weld_factor(panel: Panel, fit: ColumnFit) -> float:
    """A closed shape's factor on a weld across it, 1 + k_thick_weld·(t + tw)/z: a short, thick band hardens further."""
    gain = fit.thick_weld * (panel.plate_thickness + panel.web_thickness - 2.0 * panel.corrosion)
    return 1.0 + gain / (panel.haz_width + 1e-9) if is_closed(panel.stiffener_shape) else 1.0


@formula
def mid_span_weld_ratio(panel: Panel, fit: ColumnFit) -> float:
    """The cap that a weld at mid-span puts on a wall's stress, over the HAZ's stress at the same strain.

        σ/σhaz ≤ k_mid_span_weld·C

    Args:
        panel: gives C [-]
        fit: k [-]

    Range: `CALIBRATED_RANGE`. With no weld at mid-span it is 10⁶, which caps nothing.
    Source: Scantling's own; k is fitted to 440 finite-element panels (docs/strength.md, "Fitted constants").

    >>> from scantling.models.panels.geometry import example_panel
    >>> from scantling.models.strength.constants import MULTI_MODE_FIT
    >>> mid_span_weld_ratio(example_panel(transverse_weld=MID_SPAN_WELD), MULTI_MODE_FIT.column)  # C = 1
    1.19
    """
    ratio = fit.mid_span_weld * thick_weld_factor(panel, fit) * weld_constraint(panel)
    return ratio if panel.transverse_weld == MID_SPAN_WELD else 1e6


@formula
def end_weld_stress(panel: Panel, haz_proof: float, fit: ColumnFit) -> float:
    """The mean stress that squashes a weld at the frames, whose HAZ is too short to buckle.

        σw = k_end_weld·C·σ0,haz

    Args:
        panel: gives C [-]
        haz_proof: σ0,haz [MPa]
        fit: k [-]

    Range: `CALIBRATED_RANGE`. With no weld at the frames it is 10⁶·σ0,haz, which limits nothing.
    Source: Scantling's own; k is fitted to 440 finite-element panels (docs/strength.md, "Fitted constants").

    >>> from scantling.models.panels.geometry import example_panel
    >>> from scantling.models.strength.constants import MULTI_MODE_FIT
    >>> round(end_weld_stress(example_panel(), 138.0, MULTI_MODE_FIT.column), 1)  # 1.36 × 1 × 138
    187.7
    """
    ratio = fit.end_weld * thick_weld_factor(panel, fit) * weld_constraint(panel)
    return haz_proof * (ratio if panel.transverse_weld == END_WELD else 1e6)


@formula
def end_weld_reduction_factor(panel: Panel, load: float, crown: float, fit: ColumnFit) -> float:
    """The factor on a load for the squashing of a weld at the frames: a smooth minimum of N and Nw, over N.

        Rw = (1 + (N/Nw)¹⁶)^(−1/16);   Nw = σw·A/((1 + k_bent_weld·u²)·(1 + k_crown_at_weld·σ0/σcr,f))

    Args:
        panel: A [mm²], and σw by `end_weld_stress`, with the HAZ's proof stress averaged by area [MPa]
        load: N [N]; u is the stiffener's utilization [-]
        crown: σcr,f, the flange's buckling stress [MPa]
        fit: the weld's constant [-]

    Range: `CALIBRATED_RANGE`.
    Source: Scantling's own. The exponent was set by hand (docs/strength.md, "Fitted constants").

    >>> from scantling.models.panels.geometry import example_panel
    >>> from scantling.models.strength.constants import MULTI_MODE_FIT
    >>> squash = 1.36 * 138 * 2296
    >>> round(end_weld_reduction_factor(example_panel(), squash, math.inf, MULTI_MODE_FIT.column), 3)  # 2^(−1/16)
    0.958
    """
    section = corroded_section(panel)
    haz_proof = area_average(section, panel.plate_material.haz_proof_stress, panel.stiffener_material.haz_proof_stress)
    ratio = load / (end_weld_stress(panel, haz_proof, fit) * whole_area(section))
    if is_closed(panel.stiffener_shape):
        ratio *= 1.0 + fit.bent_weld * pressure_loading(panel).stiffener ** 2
        ratio *= 1.0 + fit.crown_at_weld * panel.stiffener_material.compressive_proof_stress / crown
    return 1.0 / math.sqrt(math.sqrt(math.sqrt(math.sqrt(1.0 + ratio**16))))
