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
    soft_seam: float  # gain in a plank's slenderness from a soft seam along the crests of its waves
    tripping_onset: float
    tripping_reserve: float  # of a flat bar. A flange that sways keeps none
    imperfection: float  # factor on the η of an initial wave
    one_sided: float  # added to η in tripping, since the flange of an angle or a bulb bends sideways under load
    clamping: float  # the most that a stiffener adds to the plate's buckling stress
    plate_pressure: float  # loss in a slender plate that the pressure has dished
    warping: float  # the share of a stiffener's warping stiffness that resists tripping, since its flange yields first
    sheared_web: float  # loss in the web's hold on the flange, when the pressure yields it in shear
    flange_onset: float = 1.0  # an open shape's flange starts to lose load as it buckles
    weak_plate: float = 0.0  # a hat's loss in its plate, for each share by which that is the weaker metal


class ColumnFit(NamedTuple):
    """The constants of the column."""

    bow: float  # factor on the bow, with the next span bowed the other way
    localising: float  # the share of the inelastic strain that stays near mid-span, and so adds no deflection
    soft_band: float  # how far a weld at mid-span takes the stiffness from the parent metal's to the HAZ's
    plate_bending: float  # the plate's stiffness in its own bending over that in its plane, up to the elastic one


class WeldFit(NamedTuple):
    """The constants of a weld across the panel."""

    plate_band: float  # gain in the HAZ's stress, for each unit of the plate's thickness over the band's width
    web_band: float  # the same for the web
    mid_span_plate: float  # factor on that stress in the plate at mid-span, where only its edges are fully loaded
    hinge_weld: float  # and in the stiffener, in a hinge at a frame
    bent_weld: float  # loss in the squash load of a weld at a frame, under the pressure's bending
    mid_span_hinge: float  # the panel's mean stress when a weld at mid-span hinges, over the stress in the web's band
    folding_web: float  # loss in that for each σ/σcr of the web, whose soft band folds
    mid_span_weld: float = 1.0  # a further factor on both at mid-span, for a closed shape and for `fibre`
    crown_at_weld: float = 0.0  # a hat's loss in that load, for each σ0/σcr of its crown


class HingeFit(NamedTuple):
    """The constants of the hinges, and of the web's shear beside the frames."""

    hinge_plate: float  # factor on the plate's load in the hinge at mid-span
    stocky_web: float  # gain in a thick web, which hardens in a hinge at a frame if no weld yields first
    bar_buckling: float  # loss in that hinge as a flat bar folds sideways
    flange_buckling: float  # loss in it for each σ/σcr of an open shape's flange
    shear_lag: float  # loss in a wide flange there
    loose_flange: float  # loss in a one-sided flange, which a slender web lets go
    hinge_bow: float  # the lever of the load at collapse, over the bow
    sag: float  # its lever over the pressure's elastic sag, when the pressure alone forms a hinge at a frame
    fold: float  # the same, when it alone folds the plate at mid-span
    shear: float = 0.0  # loss in the whole strength when the webs are at their strength in shear


class StrengthFit(NamedTuple):
    """All the fitted constants for one kind of panel."""

    walls: WallFit
    column: ColumnFit
    welds: WeldFit
    hinges: HingeFit


MULTI_MODE_FIT = StrengthFit(
    WallFit(
        plate_onset=0.645,
        web_onset=1.3,
        reserve=0.303,
        slender_plate=0.0467,
        soft_seam=4.14,
        tripping_onset=1.11,
        tripping_reserve=0.158,
        imperfection=0.163,
        one_sided=0.295,
        clamping=0.593,
        plate_pressure=0.0029,
        warping=0.487,
        sheared_web=1.55,
    ),
    ColumnFit(bow=0.602, localising=0.59, soft_band=0.546, plate_bending=9.32),
    WeldFit(
        plate_band=1.64,
        web_band=1.07,
        mid_span_plate=1.19,
        hinge_weld=1.22,
        bent_weld=0.236,
        mid_span_hinge=1.2,
        folding_web=0.52,
    ),
    HingeFit(
        hinge_plate=1.08,
        stocky_web=4.54,
        bar_buckling=0.322,
        flange_buckling=0.226,
        shear_lag=0.332,
        loose_flange=0.451,
        hinge_bow=0.337,
        sag=0.197,
        fold=0.37,
    ),
)
"""For open shapes, by `calibrate.py open`, which sets the strength about 4% low. No physical test is in its data."""

HAT_CONSTANTS = {
    "web_onset": 0.712,
    "flange_onset": 0.641,
    "mid_span_weld": 0.929,
    "web_band": 1.06,
    "crown_at_weld": 0.167,
    "weak_plate": 0.398,
    "soft_seam": 0.339,
    "fold": 0.283,
    "shear": 0.35,
}
"""By `calibrate.py hat`. The rest are the open shapes'."""

DOUBLE_SKIN_CONSTANTS = {
    "web_onset": 0.846,
    "flange_onset": 0.758,
    "mid_span_weld": 0.989,
    "shear": 0.801,
}
"""By `calibrate.py double-skin`."""

FIBRE_CONSTANTS = {
    "plate_onset": 0.679,
    "web_onset": 0.866,
    "reserve": 0.307,
    "tripping_onset": 1.16,
    "tripping_reserve": 0.362,
    "one_sided": 0.837,
    "plate_pressure": 0.000229,
    "sheared_web": 0.0168,
    "plate_band": 0.911,
    "web_band": 0.627,
    "hinge_weld": 1.04,
    "mid_span_plate": 1.1,
    "mid_span_weld": 1.07,
    "shear": 0.0973,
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
