"""IACS UR S11, which gives a ship's wave moments and checks nothing."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any

from ..codes.iacs_ur_s11 import iacs_wave_moments
from ..codes.vessel import Vessel
from .particulars import HULL
from .rule import ClassRule, GlobalLoads


class IacsWaveMoments(ClassRule):
    name = "iacs"
    title = "IACS UR S11"
    shared_particulars = (*HULL[:-1], replace(HULL[-1], default=None, may_be_zero=False))  # it needs the draught

    def out_of_range(self, particulars: Mapping[str, Any]) -> Iterator[tuple[str, str]]:
        if particulars["length"] < 90:
            yield "length", "the iacs rule starts at 90 m; use abs-hsc, or give [loads]"

    def global_loads(self, vessel: Vessel) -> GlobalLoads:
        moments = iacs_wave_moments(vessel.length, vessel.beam, vessel.block)
        return GlobalLoads(moments.hogging, moments.sagging)
