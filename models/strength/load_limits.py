"""Limits on the whole panel's load: a weld across it gives way, or its webs shear. Symbols are `multi_mode`'s."""

import math

from ..compiler import formula
from ..panels.geometry import Panel, corroded_section, plate_area, shear_thickness, stiffener_area, whole_area
from ..panels.properties import pressure_loading
from ..panels.shapes import is_closed
from .constants import HingeFit, WeldFit
from .effective_width import LocalBuckling, web_part
from .shortening import Step
from .transverse_welds import UNLIMITED, end_weld_ratios, mid_span_weld_ratios


@formula
def weld_squash_load(panel: Panel, local: LocalBuckling, last: Step, fit: WeldFit) -> float:
    """The load, in N, that squashes a weld at the frames, whose HAZ is too short to buckle.

        Nw = r·(σhaz,p·Ap + σhaz,s·As)/(1 + k_sheared_band·Ap/(tw·h) + k_crown_at_weld·σ0/σcr,f)

    The shear of a buckling column peaks at the frames. There it crosses the yielded band, mostly in the webs.

    Args:
        panel: the areas [mm²], the height h, and tw, the thickness of all the webs [mm]
        local: σcr,f, the buckling stress of a hat's crown [MPa]
        last: the last step of `shorten`, with each HAZ's stress [MPa]
        fit: k, and the plate's r by `end_weld_ratios` [-]

    Range: `CALIBRATED_RANGE`. With no weld at the frames it is so great that it limits nothing.
    Source: Scantling's own; the k are fitted to finite-element panels (docs/strength.md, "Fitted constants").

    >>> from scantling.models.panels.geometry import example_panel
    >>> from scantling.models.strength.effective_width import ABSENT
    >>> from scantling.models.strength.shortening import Stresses
    >>> last, fit = Step(832.0, *[Stresses(260.0, 150.0)] * 2, 0.0, 0.0), WeldFit(2.0, *[0.01] * 7)
    >>> round(weld_squash_load(example_panel(), LocalBuckling(ABSENT), last, fit) / 2296)  # 150 × 1.24/(1 + 18/280)
    175
    """
    section = corroded_section(panel)
    loss = fit.sheared_band * plate_area(section) / (shear_thickness(panel, section) * panel.stiffener_height)
    if is_closed(panel.stiffener_shape):
        loss += fit.crown_at_weld * panel.stiffener_material.compressive_proof_stress / local.flange.critical
    soft_load = last.in_plate.haz * plate_area(section) + last.in_stiffener.haz * stiffener_area(section)
    return end_weld_ratios(panel, fit).plate * soft_load / (1.0 + loss)


@formula
def mid_span_hinge_load(panel: Panel, local: LocalBuckling, last: Step, fit: WeldFit) -> float:
    """The load, in N, at which an open stiffener hinges in a weld at mid-span, however strong its plate is.

        Nw = k_mid_span_hinge·r·σhaz,s·A/(1 + k_folding_web·(Aw/As)·σhaz,s·(1/σcr,w + 1/σcr,f))

    No frame holds the web there, so its soft band folds, unless a stout flange bridges it. The plate can then bear
    little more stress than that band, since any more would be an eccentric load on the hinge.

    Args:
        panel: the areas, of which A is the whole [mm²]
        local: the buckling stresses of the web and the flange [MPa]
        last: the last step of `shorten`, with the stiffener's σhaz,s [MPa]
        fit: k, and the stiffener's r by `mid_span_weld_ratios` [-]

    Range: `CALIBRATED_RANGE`. For a closed shape, or with no weld at mid-span, it is so great that it limits nothing.
    Source: Scantling's own; the k are fitted to finite-element panels (docs/strength.md, "Fitted constants").

    >>> from scantling.models.panels.geometry import MID_SPAN_WELD, example_panel
    >>> from scantling.models.strength.effective_width import ABSENT, Wall
    >>> from scantling.models.strength.shortening import Stresses
    >>> panel, last = example_panel(transverse_weld=MID_SPAN_WELD), Step(832.0, *[Stresses(260.0, 150.0)] * 2, 0.0, 0.0)
    >>> local = LocalBuckling(ABSENT, web=Wall(300.0, 0.0, 1.0, 0.0))
    >>> round(mid_span_hinge_load(panel, local, last, WeldFit(*[1.0] * 8)) / 2296)  # 150 × (1 + 4/50)/(1 + ½ × 256/496)
    129
    """
    section, haz = corroded_section(panel), last.in_stiffener.haz
    ratio = UNLIMITED if is_closed(panel.stiffener_shape) else mid_span_weld_ratios(panel, fit).stiffener
    folding = 1.0 + fit.folding_web * web_part(section) * haz * (1.0 / local.web.critical + 1.0 / local.flange.critical)
    return fit.mid_span_hinge * ratio * haz * whole_area(section) / folding


@formula
def weld_reduction_factor(load: float, weld_load: float) -> float:
    """A smooth minimum of a load N and the weld's load Nw, over N: (1 + (N/Nw)¹⁶)^(−1/16).

    >>> round(weld_reduction_factor(100.0, 100.0), 3)
    0.958
    """
    return 1.0 / math.sqrt(math.sqrt(math.sqrt(math.sqrt(1.0 + (load / weld_load) ** 16))))


@formula
def shear_reduction_factor(panel: Panel, fit: HingeFit) -> float:
    """The factor on a panel's strength for the shear that the pressure puts in its webs at a frame.

        Rs = 1/(1 + k_shear·s⁴)

    Args:
        panel: s, the webs' shear stress over their welded strength in shear [-]
        fit: k [-]

    Range: s ≤ 1. An open shape's shear also acts through `tripping_wall`.
    Source: Scantling's own; k is fitted to finite-element panels (docs/strength.md, "Fitted constants").

    >>> from scantling.models.panels.geometry import example_panel
    >>> round(shear_reduction_factor(example_panel(pressure=100.0), HingeFit(*[1.0] * 14)), 2)  # s = 0.672
    0.83
    """
    return 1.0 / (1.0 + fit.shear * pressure_loading(panel).web_shear ** 4)
