"""The fitted constants of `multi-mode` and `fibre`, each set with its data, and the range in which they hold.

benchmarks/calibrate.py fits them. The finite-element series are in explorer/verification/_data.
"""

from collections.abc import Mapping
from typing import Any, NamedTuple

from ..compiler import formula
from ..panels.geometry import Panel
from ..panels.shapes import HAT, is_closed
from .evidence import FLAT_BAR_LIMIT, LIMITS
from .result import SlendernessRatios


class WallFit(NamedTuple):
    """The constants of the walls."""

    plate_onset: float  # the slenderness at which a flat wall starts to lose load
    web_onset: float
    reserve: float  # the share that a very slender plate, web or flange keeps
    slender_plate: float  # loss in a plate's reserve for each σ0/σcr, since its waves shorten as it buckles further
    tripping_reserve: float  # of a flat bar. A flange that sways keeps none
    imperfection: float  # factor on the η of an initial wave
    dragged_plate: float  # loss in the plate for each share that its stiffener has lost by tripping
    one_sided: float  # gain in the η of tripping as the web nears buckling, and lets a one-sided flange bend sideways
    clamping: float  # the most that a stiffener adds to the plate's buckling stress
    plate_pressure: float  # loss in a slender plate that the pressure has dished
    warping: float  # the share of a stiffener's warping stiffness that resists tripping, since its flange yields first
    sheared_web: float  # loss in the web's hold on the flange, when the pressure yields it in shear
    tripping_onset: float = 1.0  # `multi-mode`'s stiffener trips at its elastic strain
    flange_onset: float = 1.0  # an open shape's flange starts to lose load as it buckles
    weak_plate: float = 0.0  # a hat's loss in its plate, for each share by which that is the weaker metal


class ColumnFit(NamedTuple):
    """The constants of the column."""

    bow: float  # factor on the bow, with the next span bowed the other way
    localising: float  # the share of the inelastic strain that stays near mid-span, and so adds no deflection
    soft_band: float  # how far a weld at mid-span takes the stiffness from the parent metal's to the HAZ's


class WeldFit(NamedTuple):
    """The constants of a weld across the panel."""

    plate_band: float  # gain in the HAZ's stress at a frame, for each unit of plate thickness over the band's width
    web_band: float  # the same for the web, and for the plate at mid-span, where no frame holds it flat
    mid_span_weld: float  # factor on both stresses at mid-span
    mid_span_plate: float  # a further one in the plate, where only its edges are fully loaded
    hinge_weld: float  # factor on the stiffener's, in a hinge at a frame
    sheared_band: float  # loss in the squash load of a weld at a frame, for each unit of plate area over web area
    mid_span_hinge: float  # the panel's mean stress when a weld at mid-span hinges, over the stress in the web's band
    folding_web: float  # loss in that for each σ/σcr of the web and the flange, whose soft band folds
    crown_at_weld: float = 0.0  # a hat's loss in the squash load of a weld at a frame, for each σ0/σcr of its crown


class HingeFit(NamedTuple):
    """The constants of the hinges, and of the web's shear beside the frames."""

    hinge_plate: float  # factor on the plate's load in the hinge at mid-span
    stocky_web: float  # gain in a thick web, which hardens in a hinge at a frame if no weld yields first
    bar_buckling: float  # loss in that hinge as a flat bar folds sideways
    flange_buckling: float  # loss in it for each σ/σcr of an open shape's flange
    heavy_flange: float  # loss in what a heavy flange adds to the pressure's own load on it, in a slender span
    bent_span: float  # the same loss, for each share of Euler's load that it adds
    leaning_flange: float  # loss in the plate at mid-span, which a one-sided flange twists as the stiffener bends
    curling_plate: float  # loss in it for each unit of its width over the stiffener's height
    sheared_weld: float  # the flexibility of a one-sided stiffener whose weld at a frame yields in the pressure's shear
    hinge_bow: float  # the lever of the load at collapse, over the bow
    sag: float  # its lever over the pressure's elastic sag, when the pressure alone forms a hinge at a frame
    trip: float  # the same, when it alone trips the stiffener at a frame
    fold: float  # the same, when it alone folds the plate at mid-span
    shear: float  # loss in the whole strength when the webs are at their strength in shear


class StrengthFit(NamedTuple):
    """All the fitted constants for one kind of panel."""

    walls: WallFit
    column: ColumnFit
    welds: WeldFit
    hinges: HingeFit


MULTI_MODE_FIT = StrengthFit(
    WallFit(
        plate_onset=0.689,
        web_onset=1.37,
        reserve=0.313,
        slender_plate=0.0237,
        tripping_reserve=0.169,
        imperfection=0.21,
        dragged_plate=0.0896,
        one_sided=1.89,
        clamping=0.382,
        plate_pressure=0.005,
        warping=0.578,
        sheared_web=0.493,
    ),
    ColumnFit(bow=0.693, localising=0.565, soft_band=0.573),
    WeldFit(
        plate_band=1.79,
        web_band=0.949,
        mid_span_weld=0.856,
        mid_span_plate=1.23,
        hinge_weld=1.27,
        sheared_band=0.0134,
        mid_span_hinge=1.36,
        folding_web=0.545,
    ),
    HingeFit(
        hinge_plate=1.19,
        stocky_web=7.28,
        bar_buckling=0.242,
        flange_buckling=0.397,
        heavy_flange=0.0106,
        bent_span=2.94,
        leaning_flange=0.287,
        curling_plate=0.049,
        sheared_weld=42.3,
        hinge_bow=0.0958,
        sag=0.394,
        trip=0.464,
        fold=0.362,
        shear=0.0208,
    ),
)
"""For open shapes, by `calibrate.py open`, which sets the strength about 4% low. No physical test is in its data."""

HAT_CONSTANTS = {
    "web_onset": 0.747,
    "flange_onset": 0.545,
    "weak_plate": 0.815,
    "localising": 0.491,
    "web_band": 2.18,
    "mid_span_weld": 0.767,
    "hinge_weld": 1.03,
    "crown_at_weld": 0.0186,
    "hinge_plate": 1.09,
    "sag": 0.0866,
    "shear": 0.166,
}
"""By `calibrate.py hat`. The rest are the open shapes'."""

DOUBLE_SKIN_CONSTANTS = {
    "mid_span_weld": 0.863,
    "web_onset": 0.79,
    "flange_onset": 0.919,
    "curling_plate": 0.226,
}
"""By `calibrate.py double-skin`."""

FIBRE_CONSTANTS = {
    "plate_onset": 0.714,
    "web_onset": 0.98,
    "reserve": 0.285,
    "tripping_onset": 1.1,
    "tripping_reserve": 0.316,
    "one_sided": 2.22,
    "plate_pressure": 0.00136,
    "sheared_web": 0.00578,
    "plate_band": 0.575,
    "web_band": 0.581,
    "hinge_weld": 1.06,
    "mid_span_plate": 1.09,
    "mid_span_weld": 1.04,
    "shear": 0.135,
}
"""By `calibrate.py fibre`, from open shapes alone. `fibre` finds its own column and hinges, without constants."""

CALIBRATED_RANGE = SlendernessRatios(
    **LIMITS._asdict(),
    flat_bar_slenderness=FLAT_BAR_LIMIT,
    spacing_over_span=0.75,
    plate_deflection=0.015,
    stiffener_bow=0.005,
    stiffener_sway=0.005,
    residual_stress=0.3,
    stiffener_share=0.8,
    distance_from_evidence=1.1,
    cell_wall_slenderness=4.4,
    web_slope=1.7,
    cell_depth_over_spacing=1.4,
    hat_height_over_foot=3.0,
    crown_over_foot=1.0,
    cell_plate_utilization=1.25,
    cell_web_shear=0.75,
    welded_hat_web_slenderness=2.2,
)
"""The range of `multi-mode` and `fibre`: about that of the finite-element panels that they are fitted to."""


def with_constants(fit: StrengthFit, constants: Mapping[str, Any]) -> StrengthFit:
    """The fit with some constants replaced, by their names."""
    if unknown := set(constants).difference(*(group._fields for group in fit)):
        raise KeyError(f"no such constants: {sorted(unknown)}")
    return StrengthFit._make(
        group._replace(**{name: constants[name] for name in group._fields if name in constants}) for group in fit
    )


HAT_FIT = with_constants(MULTI_MODE_FIT, HAT_CONSTANTS)
DOUBLE_SKIN_FIT = with_constants(MULTI_MODE_FIT, DOUBLE_SKIN_CONSTANTS)
FIBRE_FIT = with_constants(MULTI_MODE_FIT, FIBRE_CONSTANTS)


@formula
def fit_for(panel: Panel) -> StrengthFit:
    """The constants of `multi-mode` for a panel's kind of shape."""
    closed = HAT_FIT if panel.stiffener_shape == HAT else DOUBLE_SKIN_FIT
    return closed if is_closed(panel.stiffener_shape) else MULTI_MODE_FIT


@formula
def fibre_fit_for(panel: Panel) -> StrengthFit:
    """Those of `fibre`. It is not fitted to closed shapes, so they keep all but their welds from `multi-mode`."""
    return fit_for(panel)._replace(welds=FIBRE_FIT.welds) if is_closed(panel.stiffener_shape) else FIBRE_FIT
