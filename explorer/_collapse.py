"""The collapse of one section design in detail: its moment-curvature curve, and bending about any axis."""

import cmath
import math
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np
import pandas as pd

from ..models._hull._smith import trace
from ._errors import InputError
from ._evaluate import one_design
from ._one_design import warn_unless_in_range
from ._platings import Platings, as_arrays
from ._study import Study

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
    return bender(study, inputs)(angle).drop(columns="force")


def interaction_curve(study: Study, **inputs: Any) -> pd.DataFrame:
    """The peak's `moment_vertical` and `moment_horizontal` (kN·m), for an `angle` of the curvature every 5°."""
    bend = bender(study, inputs)
    angles = range(0, 360, 5)
    peaks = [bend(angle).loc[_STEPS_TO_PEAK, ["moment_vertical", "moment_horizontal"]] for angle in angles]
    return pd.DataFrame(peaks, index=pd.Index(angles, name="angle"), dtype=float).reset_index()


def bender(study: Study, inputs: Mapping[str, Any], quiet: bool = False) -> Callable[[float], pd.DataFrame]:
    """Builds the design's curves once, for any number of angles."""
    if not study.section:
        raise InputError(f"{study.source}: is a panel, and this needs a study with a [section]")
    runs = list(study.section.runs)
    study, columns = one_design(study, inputs)
    kinds, sections, tables, rows = Platings(study)(runs, columns)
    if broken := sorted({run.panel for run, kind in zip(runs, kinds, strict=True) if not kind.buildable.all()}):
        raise InputError(f"{study.source}: {', '.join(broken)} cannot be built; check that the walls fit together")
    warn_unless_in_range(study, np.array([not (quiet or kind.in_range.all()) for kind in kinds]))

    def bend(angle: float) -> pd.DataFrame:
        turn = cmath.rect(1.0, math.radians(angle))
        turn = complex(round(turn.real, 15), round(turn.imag, 15))
        path, usages = trace(as_arrays(runs, [1] * len(runs), turn), sections, tables, rows[0], _STEPS_TO_PEAK)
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
                "failing": _newly_failing([run.panel for run in runs], usages),
                "force": force,
            }
        )

    return bend


def _newly_failing(panels: list[str], usages: Any) -> list[str]:
    failed: set[str] = set()
    names = []
    for step in usages:
        now = dict.fromkeys(panels[run] for run in np.argsort(-step) if step[run] >= 1 and panels[run] not in failed)
        failed.update(now)
        names.append(" ".join(now))
    return names
