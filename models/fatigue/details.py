"""Welded details by name, with IIW's fatigue classes for the nominal stress."""

from typing import NamedTuple

import numpy as np

from ..array_types import Floats
from .sn_curves import ALUMINIUM_CURVE, SN_CURVES, STEEL_CURVE, fat_of


class Detail(NamedTuple):
    """A FAT class is the nominal stress range, in MPa, that 97.7% of such joints bear two million times."""

    aluminium: float
    steel: float
    number: str  # in Table 3.2-1 of IIW (2005)
    description: str


_BUTT = Detail(25, 71, "213, 215", "A butt across the stress, from both sides with any cap, or on a backing strip")
_AT_FRAME = Detail(25, 71, "511", "A stiffener welded to a frame that it passes through, whose web may be the thicker")

WORST_DETAIL = "worst"
DETAILS = {
    WORST_DETAIL: min(_BUTT, _AT_FRAME)._replace(
        number="213, 215, 511", description="The worse of `butt` and `stiffener-through-frame`, which every hull has"
    ),
    "butt": _BUTT,
    "stiffener-through-frame": _AT_FRAME,
    "butt-flush": Detail(45, 112, "211", "A butt from both sides, ground flush and inspected in full"),
    "butt-friction-stir": Detail(32, 80, "213", "A friction-stir butt, taken as the best arc butt with a cap"),
    "butt-one-sided": Detail(12, 36, "216", "A butt from one side, with no backing and no inspection of its root"),
    "longitudinal-weld": Detail(36, 90, "313, 323", "A continuous butt or fillet along the stress, made by hand"),
    "transverse-attachment": Detail(
        28, 80, "511", "Fillet welds on a part that carries no load, and is no thicker than the stressed plate"
    ),
    "cope-hole": Detail(28, 71, "325", "The end of a weld at a scallop, in a web without shear"),
    "bracket-end": Detail(20, 63, "523", "The toe of a sniped or rounded bracket on a flange or on plating"),
    "longitudinal-attachment": Detail(18, 50, "521", "The end of a gusset of any length, welded along the stress"),
    "cruciform": Detail(12, 36, "414", "A member cut at another and joined by fillets, whose throats equal its web"),
}


def detail_factor(codes: Floats, is_steel: Floats) -> Floats:
    """The factor on the nominal stress that makes a metal's hot-spot curve that of a detail.

        k = FAT of the hot-spot curve/FAT of the detail

    Args:
        codes: places in `DETAILS` [-]
        is_steel: whether the plate is of steel, and not of aluminium [-]

    Range: both curves have a slope of 3 throughout, which is on the safe side past ten million cycles.
    Source: IIW (2005), XIII-1965-03/XV-1127-03, Table 3.2-1, at second hand.

    >>> round(float(detail_factor(np.array(0.0), np.array(False))), 2)  # 37.8/25
    1.51
    """
    aluminium, steel = np.array([detail[:2] for detail in DETAILS.values()]).T.take(codes.astype(np.intp), axis=1)
    return np.where(is_steel, fat_of(SN_CURVES[STEEL_CURVE]) / steel, fat_of(SN_CURVES[ALUMINIUM_CURVE]) / aluminium)
