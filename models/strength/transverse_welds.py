"""What a weld across a panel, at the frames or at mid-span, leaves of its strength. The symbols are `multi_mode`'s."""

from typing import NamedTuple

from ..compiler import formula
from ..materials.library import is_steel
from ..panels.geometry import END_WELD, MID_SPAN_WELD, Panel
from .constants import WeldFit

UNLIMITED = 1e6
"""The ratio of a weld that is not there, which caps no stress."""


class WeldRatios(NamedTuple):
    """The stress that a weld bears, over its HAZ's stress."""

    plate: float
    stiffener: float


@formula
def is_softened_at(panel: Panel, place: int) -> bool:
    """Whether a soft band crosses the panel at `END_WELD` or at `MID_SPAN_WELD`. Steel has none."""
    has_haz = (panel.haz_width > 0.0) & (not is_steel(panel.plate_material.elastic_modulus))
    return (panel.transverse_weld == place) & has_haz


@formula
def _band_ratios(panel: Panel, fit: WeldFit) -> WeldRatios:
    """The gain of a soft band over its own metal.

        r = 1 + k_plate_band·t/w in the plate, and 1 + k_web_band·tw/w in the stiffener;   w = 2·bhaz

    The strain gathers in the band, which hardens, and the parent metal on each side stops it from spreading.
    A thin wall folds at the band before it gains much from either.

    Args:
        panel: the corroded t and tw, and the HAZ's width bhaz to each side of the weld [mm]
        fit: k [-]

    Range: `CALIBRATED_RANGE`.
    Source: linear in t/w, as Prandtl's layer between rigid blocks is. The k are
        fitted to finite-element panels (docs/strength.md, "Fitted constants").

    >>> from scantling.models.panels.geometry import example_panel
    >>> [round(ratio, 2) for ratio in _band_ratios(example_panel(), WeldFit(2.0, *[1.0] * 7))]  # 6 and 4 of 50
    [1.24, 1.08]
    """
    per_width = 1.0 / (2.0 * panel.haz_width + 1e-9)
    plate, web = panel.plate_thickness - panel.corrosion, panel.web_thickness - panel.corrosion
    return WeldRatios(1.0 + plate * (fit.plate_band * per_width), 1.0 + web * (fit.web_band * per_width))


@formula
def mid_span_weld_ratios(panel: Panel, fit: WeldFit) -> WeldRatios:
    """The caps from a weld at mid-span: `_band_ratios` times k_mid_span_weld, and the plate's by k_mid_span_plate.

    No frame holds the plate's band flat there, so it gains only as much as a web's does.
    """
    band = _band_ratios(panel, fit._replace(plate_band=fit.web_band))
    factor = fit.mid_span_weld if is_softened_at(panel, MID_SPAN_WELD) else UNLIMITED
    return WeldRatios(factor * fit.mid_span_plate * band.plate, factor * band.stiffener)


@formula
def end_weld_ratios(panel: Panel, fit: WeldFit) -> WeldRatios:
    """The same of a weld at the frames. The stiffener's is for a hinge, and so is times k_hinge_weld."""
    band, factor = _band_ratios(panel, fit), 1.0 if is_softened_at(panel, END_WELD) else UNLIMITED
    return WeldRatios(factor * band.plate, factor * fit.hinge_weld * band.stiffener)
