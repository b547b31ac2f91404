"""Two failures at the frames that need no hinge: a weld is squashed, or the webs shear. Symbols are `multi_mode`'s."""

import math

from ..compiler import formula
from ..panels.geometry import Panel, corroded_section, plate_area, stiffener_area
from ..panels.properties import pressure_loading
from ..panels.shapes import is_closed
from .constants import HingeFit, WeldFit
from .effective_width import LocalBuckling
from .shortening import LEVELS, greater_proof, parent_and_haz
from .transverse_welds import end_weld_ratios


@formula
def weld_squash_load(panel: Panel, local: LocalBuckling, fit: WeldFit) -> float:
    """The load, in N, that squashes a weld at the frames, whose HAZ is too short to buckle.

        Nw = r·(σhaz,p·Ap + σhaz,s·As)/(1 + k_bent_weld·u² + k_crown_at_weld·σ0/σcr,f)

    Args:
        panel: the areas [mm²]; each HAZ's stress at the last of `LEVELS` [MPa]; u, the stiffener's utilization [-]
        local: σcr,f, the buckling stress of a hat's crown [MPa]
        fit: k, and the plate's r by `end_weld_ratios` [-]

    Range: `CALIBRATED_RANGE`. With no weld at the frames it is so great that it limits nothing.
    Source: Scantling's own; the k are fitted to finite-element panels (docs/strength.md, "Fitted constants").

    >>> from scantling.models.panels.geometry import example_panel
    >>> from scantling.models.strength.effective_width import ABSENT
    >>> load = weld_squash_load(example_panel(), LocalBuckling(ABSENT), WeldFit(0.0, 0.0, 1.0, 0.0))
    >>> round(load / 2296)  # the HAZ has hardened from 138 MPa
    148
    """
    section, elastic_stress = corroded_section(panel), LEVELS[-1] * greater_proof(panel)
    _, in_plate = parent_and_haz(panel.plate_material, elastic_stress)
    _, in_stiffener = parent_and_haz(panel.stiffener_material, elastic_stress)
    loss = fit.bent_weld * pressure_loading(panel).stiffener ** 2
    if is_closed(panel.stiffener_shape):
        loss += fit.crown_at_weld * panel.stiffener_material.compressive_proof_stress / local.flange.critical
    soft_load = in_plate * plate_area(section) + in_stiffener * stiffener_area(section)
    return end_weld_ratios(panel, fit).plate * soft_load / (1.0 + loss)


@formula
def weld_reduction_factor(load: float, squash_load: float) -> float:
    """A smooth minimum of a load N and the weld's squash load Nw, over N: (1 + (N/Nw)¹⁶)^(−1/16).

    >>> round(weld_reduction_factor(100.0, 100.0), 3)
    0.958
    """
    return 1.0 / math.sqrt(math.sqrt(math.sqrt(math.sqrt(1.0 + (load / squash_load) ** 16))))


@formula
def shear_reduction_factor(panel: Panel, fit: HingeFit) -> float:
    """The factor on a panel's strength for the shear that the pressure puts in its webs at a frame.

        Rs = 1/(1 + k_shear·s⁴)

    Args:
        panel: s, the webs' shear stress over their welded strength in shear [-]
        fit: k [-]

    Range: s ≤ 1. In `multi-mode` an open shape has none of this, since its shear acts through `tripping_wall`.
    Source: Scantling's own; k is fitted to finite-element panels (docs/strength.md, "Fitted constants").

    >>> from scantling.models.panels.geometry import example_panel
    >>> round(shear_reduction_factor(example_panel(pressure=100.0), HingeFit(*[1.0] * 9)), 2)  # s = 0.672
    0.83
    """
    return 1.0 / (1.0 + fit.shear * pressure_loading(panel).web_shear ** 4)
