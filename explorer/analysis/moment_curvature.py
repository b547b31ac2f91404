"""The collapse of one section design in detail: its moment-curvature curve, and bending about any axis."""

import cmath
import math
from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from ...models.hull.smith import trace
from ..errors import InputError
from ..evaluation.designs import one_design
from ..evaluation.range_limits import section_limits, warn_of_limit
from ..structures.section.analysis import SectionAnalysis
from ..study.study import Study, section_of

HOGGING, SAGGING = 0.0, 180.0
_STEPS_TO_PEAK = 50


def moment_curvature(study: Study, angle: float = HOGGING, **inputs: Any) -> pd.DataFrame:
    """One section design, bent to twice the curvature of its peak. Inputs are settled as by `evaluate`.

    `angle` says in degrees which side is stretched: 0 the top (hogging), 90 the side of positive y,
    180 the bottom (sagging). The columns are `curvature` (1/m); `moment` in that direction, with its parts
    `moment_vertical` and `moment_horizontal` (kN·m); `neutral_axis` (m; its z, or for a tilted axis its
    distance from the origin); `peak`, true in one row; and `failing`, the panels that first fail in that step.
    """
    if not math.isfinite(angle):
        raise InputError(f"angle: must be a number of degrees, not {angle}")
    bend = SectionResponse(study, inputs)
    warn_of_limit(study, bend.limit)
    return bend(angle).drop(columns="force")


def interaction_curve(study: Study, **inputs: Any) -> pd.DataFrame:
    """The peak's `moment_vertical` and `moment_horizontal` (kN·m), for an `angle` of the curvature every 5°."""
    bend = SectionResponse(study, inputs)
    warn_of_limit(study, bend.limit)
    angles = range(0, 360, 5)
    peaks = [bend(angle).loc[_STEPS_TO_PEAK, ["moment_vertical", "moment_horizontal"]] for angle in angles]
    return pd.DataFrame(peaks, index=pd.Index(angles, name="angle"), dtype=float).reset_index()


class SectionResponse:
    """One section's moment-curvature response at any angle. Its load-shortening curves are built only once."""

    def __init__(self, study: Study, inputs: Mapping[str, Any]) -> None:
        section_of(study)
        study, columns = one_design(study, inputs)
        panels, self._hulls = SectionAnalysis(study).unfolded(columns)
        (self.limit,) = section_limits(panels)
        if not panels.of_rows("buildable").all():
            raise InputError(f"{study.source}: this design cannot be built ({self.limit})")
        self._panels = panels.of_rows("path").tolist()

    def __call__(self, angle: float) -> pd.DataFrame:
        turn = cmath.rect(1.0, math.radians(angle))
        turn = complex(round(turn.real, 15), round(turn.imag, 15))
        path, strain_ratios = trace(self._hulls, turn, _STEPS_TO_PEAK)
        curvature, axis, moment, cross_moment, force = path.T
        unturned = (cross_moment + 1j * moment) / turn / 1e6
        return pd.DataFrame(
            {
                "curvature": 1e3 * curvature,
                "moment": moment / 1e6,
                "moment_vertical": unturned.imag,
                "moment_horizontal": unturned.real,
                "neutral_axis": 1e-3 * axis * (-1 if turn.real < 0 else 1),
                "peak": np.arange(len(path)) == _STEPS_TO_PEAK,
                "failing": _newly_failing(self._panels, strain_ratios),
                "force": force,
            }
        )


def _newly_failing(panels: list[str], strain_ratios: Any) -> list[str]:
    """For each step of curvature, the names of the panels that first fail in it."""
    failed: set[str] = set()
    names = []
    for step in strain_ratios:
        now = dict.fromkeys(panels[row] for row in np.argsort(-step) if step[row] >= 1 and panels[row] not in failed)
        failed.update(now)
        names.append(" ".join(now))
    return names
