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
    """The constants of a method's walls."""

    plate_onset: float  # the slenderness at which a flat wall starts to lose load
    plate_reserve: float  # the share that a very slender wall keeps
    web_onset: float
    flange_onset: float
    stiffener_reserve: float  # of web and flange
    tripping_onset: float
    tripping_reserve: float
    imperfection: float  # factor on the η of an initial wave
    one_sided: float  # added to η in tripping, for an angle or a bulb
    plate_pressure: float  # loss in the plate when pressure alone brings it to its proof stress


class ColumnFit(NamedTuple):
    """The constants of the column and its welds."""

    stiffness: float  # factor on the Euler load, for shear deformation
    bow: float  # factor on the bow, with the next span bowed the other way
    large_bow: float  # the bow over the span at which only half takes effect, since a yielded flange still bears load
    knee: float  # the bow over the span that is equivalent to a rounded stress-strain curve, times n + 3.7
    first_yield: float  # the strain at which the flange starts to yield, over its proof strain
    plastic: float  # the share of the strain left until the last step that also resists the bow
    mid_span_weld: float  # the squash stress of a weld at mid-span, over the HAZ's stress
    end_weld: float  # the squash stress of a weld at a frame, over the HAZ's proof stress
    # For closed shapes alone:
    bent_weld: float = 0.0  # loss in `end_weld` under the pressure's bending
    thick_weld: float = 0.0  # gain at each of those welds from the thickness of plate and web, over the HAZ's width
    buckled_stiffness: float = 0.0  # a buckled wall's tangent stiffness, from ρ² (0) to ρ (1)
    hardening: float = 0.0  # gain in a stocky section of a metal with a round knee
    # For hats alone:
    soft_webs: float = 0.0  # factor on the webs' flexibility in shear
    weak_plate: float = 0.0  # loss in a plate, for each share by which its proof stress is under the hat's
    shed_load: float = 0.0  # loss in the hat as the plate softens, since the load that is shed to it is eccentric
    thin_crown: float = 0.0  # loss in the stress at which the crown gives way, for each (σ0/σcr)²
    weak_crown: float = 0.0  # loss in `plastic`, for each share by which that stress is under σ0
    crown_at_weld: float = 0.0  # loss in the squash stress of a weld at a frame, for each σ0/σcr of the crown


class HingeFit(NamedTuple):
    """The constants of the hinges."""

    weld: float  # the stiffener's stress in a hinge at a weld, over the HAZ's proof stress
    lever: float  # the place of z′, from the stiffener's centroid (0) to its top (1)
    bow: float  # the lever of the load at collapse, over the bow
    stocky: float  # λ² at which that lever is halved, since a stocky panel hardens before it bends
    sag: float  # the lever of the load over M·a²/EI, when the pressure alone forms a hinge


class ShearFit(NamedTuple):
    """The constants of the loss by shear."""

    section: float  # loss in a stocky panel whose web is at its strength in shear
    column: float  # the further loss for each unit of λ², since a yielded web no longer ties flange to plate
    buckling: float  # how much of a web's buckling in compression it suffers in shear
    at_weld: float = 0.0  # the further loss where a weld crosses at the frames; 0 for an open shape


class MultiModeFit(NamedTuple):
    """All the fitted constants of `multi-mode`."""

    walls: WallFit
    column: ColumnFit
    hinges: HingeFit
    shear: ShearFit


class FibreFit(NamedTuple):
    """The constants of `fibre`."""

    walls: WallFit
    shear: ShearFit


MULTI_MODE_FIT = MultiModeFit(
    WallFit(
        plate_onset=0.684,
        plate_reserve=0.253,
        web_onset=0.882,
        flange_onset=0.553,
        stiffener_reserve=0.144,
        tripping_onset=0.744,
        tripping_reserve=0.219,
        imperfection=0.153,
        one_sided=0.00938,
        plate_pressure=0.0309,
    ),
    ColumnFit(
        stiffness=0.961,
        bow=1.06,
        large_bow=0.0248,
        knee=0.0073,
        first_yield=0.949,
        plastic=0.163,
        mid_span_weld=1.19,
        end_weld=1.36,
    ),
    HingeFit(weld=1.17, lever=0.482, bow=0.816, stocky=0.186, sag=0.0784),
    ShearFit(section=0.0168, column=0.0393, buckling=1.49),
)
"""For open shapes, by `calibrate.py multi-mode`, which sets the strength about 4% low.

The data are 440 panels in CalculiX: the series fe-craft, fe-reference, fe-slender, fe-pressure, fe-conditions, fe-5083
and fe-steel. With a fifth of them held out in turn, the COV is 5.4%. No physical test is among them.
"""

HAT_CONSTANTS = {
    "plate_onset": 0.689,
    "web_onset": 0.796,
    "stiffener_reserve": 0.204,
    "mid_span_weld": 0.909,
    "end_weld": 0.955,
    "bent_weld": 0.25,
    "buckled_stiffness": 0.416,
    "hardening": 0.805,
    "weld": 1.01,
    "sag": 0.0706,
    "at_weld": 0.153,
    "thick_weld": 0.733,
    "soft_webs": 0.984,
    "weak_plate": 0.261,
    "shed_load": 0.421,
    "plastic": 0.185,
    "thin_crown": 0.174,
    "weak_crown": 1.19,
    "crown_at_weld": 0.0984,
    "knee": 0.02,
    "bow": 0.766,  # of both the column and the hinges
}
"""By `calibrate.py closed`, from the 206 hats of fe-hats, and about 5% low. The rest are the open shapes'."""

DOUBLE_SKIN_CONSTANTS = {
    "plate_onset": 0.502,
    "web_onset": 0.835,
    "stiffener_reserve": 0.278,
    "mid_span_weld": 0.92,
    "end_weld": 0.936,
    "bent_weld": 0.504,
    "buckled_stiffness": 0.796,
    "hardening": 1.46,
    "weld": 1.37,
    "sag": 0.0733,
    "at_weld": 0.209,
    "thick_weld": 0.666,
}
"""Likewise, from the 42 double skins of fe-double-skins."""

FIBRE_FIT = FibreFit(
    WallFit(
        plate_onset=0.713,
        plate_reserve=0.269,
        web_onset=0.859,
        flange_onset=0.679,
        stiffener_reserve=0.137,
        tripping_onset=0.88,
        tripping_reserve=0.35,
        imperfection=0.344,
        one_sided=0.0123,
        plate_pressure=0.0165,
    ),
    ShearFit(section=0.0211, column=0.138, buckling=0.546),
)
"""By `calibrate.py fibre`, from the same 440 panels as `MULTI_MODE_FIT`. No closed shape is among them."""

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


def with_constants(fit: MultiModeFit, constants: Mapping[str, Any]) -> MultiModeFit:
    """The fit with some constants replaced, by their names."""
    return MultiModeFit._make(
        group._replace(**{name: constants[name] for name in group._fields if name in constants}) for group in fit
    )


HAT_FIT, DOUBLE_SKIN_FIT = (with_constants(MULTI_MODE_FIT, each) for each in (HAT_CONSTANTS, DOUBLE_SKIN_CONSTANTS))


@formula
def fit_for(panel: Panel) -> MultiModeFit:
    """The constants in use for a panel's kind of shape."""
    closed = HAT_FIT if panel.stiffener_shape == HAT else DOUBLE_SKIN_FIT
    return closed if is_closed(panel.stiffener_shape) else MULTI_MODE_FIT
