"""The input file that takes a panel to failure under pressure, and the reading of its results. In N, mm and kPa.

All spans and bays are loaded alike, so the model runs from a frame to mid-span. Its edges stay straight and are free
to draw in. The pressure is raised in stages and taken off after each, so that the set is measured, not estimated.
"""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from ..array_types import Floats
from ..panels.geometry import Panel, corroded_section, widest_bay
from ..strength.under_pressure import PLATE_SET, STIFFENER_SET
from .bricks import Nodes
from .input_file import boundary, follows, free_nodes, held_at_frame, model_lines, pressed
from .panel_mesh import half_span_mesh

_STAGES = 0.65 * 1.13 ** np.arange(12)  # of the expected resistance
_YIELDED = 0.25  # of its first stiffness; a stiffener that stops the solver when softer than this has collapsed

DISHING = ("pressure", "plate_deflection", "stiffener_deflection")
"""The columns of `dishing`. Deflections are in shares of the limits of set."""


class PressureInput(NamedTuple):
    text: str
    pressures: Floats  # at the end of each step; the first brings only the load in the plane
    gauges: Nodes  # [one bay's middle, the stiffener's toe or the other's middle; station]: places in the print
    limits: tuple[float, float]  # of set: the plate's and the stiffener's


class Failure(NamedTuple):
    pressure: float
    state: str  # "plate-set", "stiffener-set", "collapse", or "not reached", for which the pressure is a lower bound

    @property
    def is_reached(self) -> bool:
        return self.state != "not reached"


def _step(first: float, loading: list[str]) -> Iterator[str]:
    yield from ("*STEP,NLGEOM,INC=100", "*CONTROLS,PARAMETERS=FIELD", "0.01,0.05")
    yield from ("*STATIC", f"{first:g},1,{first / 40:g},{first:g}")
    yield from (*loading, "*NODE PRINT,NSET=GAUGES", "U", "*END STEP")


def pressure_input(panel: Panel, load: float, expected: float, fineness: float = 1.0) -> PressureInput:
    """`load` is the compression in N/mm, which stays on. `expected` only places the stages."""
    mesh = half_span_mesh(panel, fineness)
    ram, level = len(mesh.places), 0.0 if mesh.is_periodic else -corroded_section(panel).plate_thickness / 2
    gauges = np.array([mesh.nodes_at(y=y, z=level) for y in mesh.gauge_lines], dtype=object)
    ends = np.intersect1d(*(mesh.places[nodes.astype(np.intp), 0] for nodes in gauges[:2]))
    gauges = np.array([[node for node in nodes if mesh.places[node, 0] in ends] for nodes in gauges])
    printed = np.sort(gauges.ravel())

    lines = list(model_lines(panel, mesh, "under pressure"))
    lines += [follows(1, node, ram) for node in free_nodes(mesh, x=panel.span / 2)]
    lines += ["*NSET,NSET=GAUGES", *(str(node + 1) for node in printed)]
    lines += boundary([(node, 1) for node in free_nodes(mesh, x=0)] + held_at_frame(panel, mesh, 0.0, bears_web=True))
    lines += _step(0.5 if load else 1, ["*CLOAD", f"{ram + 1},1,{-max(load * mesh.width, 1.0):.6g}"])
    pressures, reached = [0.0], 0.0
    for stage in expected * _STAGES:
        for pressure, first in (*([(reached, 1)] if reached else []), (stage, 0.5 if reached else 0.25), (0.0, 1)):
            lines += _step(first, pressed(panel, mesh, pressure))
            pressures.append(pressure)
        reached = stage
    limits = PLATE_SET * min(widest_bay(panel), panel.span), STIFFENER_SET * panel.span
    return PressureInput("\n".join(lines) + "\n", np.array(pressures), np.searchsorted(printed, gauges), limits)


def dishing(deck: PressureInput, increments: Sequence[tuple[float, Sequence[float]]]) -> Floats:
    """A row of `DISHING` for each increment after the first step, from its time and its gauges' displacements in z."""
    times = np.array([time for time, _ in increments])
    if not (times > 1 - 1e-6).any():
        return np.empty((0, len(DISHING)))
    lifts = np.array([lifts for time, lifts in increments if time > 1 - 1e-6])[:, deck.gauges]
    lifts -= lifts[0]
    plate, stiffener = np.abs(lifts[:, ::2] - lifts[:, 1:2]).max(axis=(1, 2)), np.abs(lifts[:, 1, -1])
    pressures = np.interp(times[times > 1 - 1e-6], 1 + np.arange(len(deck.pressures)), deck.pressures)
    return np.column_stack([pressures.round(3), plate / deck.limits[0], stiffener / deck.limits[1]])


def _sets(rows: Floats) -> Floats:
    """For each unloading: the highest pressure before it, and the two sets."""
    return np.column_stack([np.maximum.accumulate(rows[:, 0]), rows[:, 1:]])[rows[:, 0] == 0]


def has_failed(rows: Floats) -> bool:
    return bool((_sets(rows)[:, 1:] >= 1).any())


def failure_of(rows: Floats) -> Failure:
    """The pressure at which a set first reaches its limit, taken as a power of the pressure between two stages."""
    if not len(rows) or not rows[:, 0].any():
        return Failure(math.nan, "not reached")
    if has_failed(rows):
        sets = _sets(rows)[1:]
        if len(sets) < 2 or sets[0, 1:].max() >= 1:
            return Failure(math.nan, "not reached")
        last = int((sets[:, 1:].max(axis=1) >= 1).argmax())
        below, above = np.log(np.maximum(sets[last - 1 : last + 1], 1e-9))
        shares = np.where(above[1:] >= 0, -below[1:] / np.maximum(above[1:] - below[1:], 1e-9), np.inf)
        pressure = math.exp(below[0] + shares.min() * (above[0] - below[0]))
        return Failure(pressure, ("plate-set", "stiffener-set")[int(shares.argmin())])
    rising = rows[np.diff(np.maximum.accumulate(rows[:, 0]), prepend=-1.0) > 0]
    stiffness = np.diff(rising[:, 0]) / np.maximum(np.diff(rising[:, 2]), 1e-12)
    has_collapsed = rows[-1, 0] == rising[-1, 0] and stiffness[-1] < _YIELDED * stiffness[0]
    return Failure(float(rising[-1, 0]), "collapse" if has_collapsed else "not reached")
