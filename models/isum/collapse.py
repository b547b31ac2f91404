"""The collapse of a section in bending, or of a box as a column, by idealised units. Start at `bend`."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from ..array_types import Floats
from ..hull.built_section import BuiltSection
from .assembly import Assembly
from .failures import Failure, Watch
from .solver import Descent, Floor, State
from .units import Units

STEPS_TO_YIELD = 8
FELL, LEVELLED, TORE = "fell", "levelled", "tore"
STALLED, STILL_RISING, CRUSHED = "stalled", "still-rising", "failed-under-pressure"
PEAKS = FELL, LEVELLED, TORE
"""The endings after which the highest load is the strength."""

_FALLEN, _FAR_ENOUGH = 0.997, 0.97  # of the peak: that shows it to be one, and that ends the run
_PEAK_ERROR = 0.003  # of the load: the most that may hide between two steps
_LEVEL = 0.002  # the gain in load over the last third of the run, at which it has levelled
_FURTHEST = 40.0  # times the first yield
_GIVEN_WAY = 0.02  # of a stiffener's span: a deflection at which it has hinged, and hangs from its frames

Progress = Callable[[float], None]
"""Takes a rough share of the work that is done."""


class Collapse(NamedTuple):
    """In N and mm."""

    driven: Floats  # curvatures, or shortenings over the length
    loads: Floats  # moments, or forces
    ending: str
    failures: list[Failure]
    bays: int  # of the longest span

    @property
    def peak_passed(self) -> bool:
        return self.ending in PEAKS

    @property
    def strength(self) -> float:
        """NaN unless the peak was passed."""
        return float(self.loads.max()) if self.peak_passed else np.nan


def _has_given_way(units: Units, state: State) -> bool:
    """Whether a stiffener has moved that far from the line through its frames."""
    stations, moves = units.bays.stations, state.moved[units.freedoms.y] + 1j * state.moved[units.freedoms.z]
    for line, normal, _, panel in units.outline.stiffeners:
        out, frames = (moves[line] / normal).real, units.bays.frames(panel)
        if np.abs(out - np.interp(stations, stations[frames], out[frames])).max() > _GIVEN_WAY * panel.span:
            return True
    return False


def _under_pressure(assembly: Assembly, descend: Descent, scale: float) -> State | None:
    """The state with the pressure on and no curvature, or None if the stiffeners cannot bear that."""
    state, moved = None, np.zeros(assembly.units.freedoms.count)
    for share in (0.5, 1.0) if assembly.pressure.any() else (1.0,):
        if not (state := descend(moved, scale, pressure_share=share)):
            return None
        moved = state.moved
    return None if state is None or _has_given_way(assembly.units, state) else state


def _may_hide_a_peak(states: list[State], step: float) -> bool:
    """Whether the load could rise by more than `_PEAK_ERROR` over the highest so far, and fall, in one step."""
    if len(states) < 2:
        return True
    before, last = states[-2:]
    rise = (last.load - before.load) * step / (last.driven - before.driven)
    return last.load + rise > (1 + _PEAK_ERROR) * max(state.load for state in states)


def _ending(driven: Floats, loads: Floats, first_yield: float) -> str | None:
    peak = loads.argmax()
    if loads[peak] <= 0:  # a pressure's pull on the frames can start the curve below zero
        return CRUSHED if driven[-1] > _FURTHEST * first_yield else None
    if loads[-1] < _FAR_ENOUGH * loads[peak] or (loads[-1] < _FALLEN * loads[peak] and driven[-1] > 1.5 * driven[peak]):
        return FELL
    earlier_peak = np.interp(driven[-1] / 1.5, driven, np.maximum.accumulate(loads))
    if driven[-1] > first_yield and loads[peak] < (1 + _LEVEL) * earlier_peak:
        return LEVELLED
    return STILL_RISING if driven[-1] > _FURTHEST * first_yield else None


def _path(assembly: Assembly, descend: Descent, first_yield: float, usual: float, watch: Watch) -> Iterator[State]:
    """The states, until the solver stalls. A step in which the load falls is halved until it can hide no peak."""
    if not (start := _under_pressure(assembly, descend, usual)) or watch.is_torn(start):
        return
    yield start
    states, step, too_far = [start], usual, 0.0
    while True:
        last, can_halve = states[-1], step > usual / 100
        rate = (
            (last.moved - states[-2].moved) / (last.driven - states[-2].driven) if states[1:] else descend.elastic_path
        )
        is_wary = can_halve and _may_hide_a_peak(states, step)
        floor = Floor(last.load - (0.0 if is_wary else 0.02) * abs(last.load) if states[1:] else -np.inf, is_wary)
        found = descend(last.moved + step * rate, min(last.driven + step, first_yield), floor)
        if found and not (is_wary and (found.load <= last.load or watch.is_torn(found))):
            yield found
            states.append(found)
            if found.driven + 0.5 * step > too_far:
                step = min(2 * step, usual * max(found.driven / first_yield, 1.0))
            elif _may_hide_a_peak(states, step):
                step /= 2
        elif can_halve:
            step, too_far = step / 2, last.driven + step
        else:
            return


def _follow(assembly: Assembly, descend: Descent, first_yield: float, steps: float, progress: Progress) -> Collapse:
    states, watch, (driven, loads) = [], Watch(assembly), np.empty((2, 0))
    for state in _path(assembly, descend, first_yield, first_yield / steps, watch):
        states.append(state)
        driven, loads = np.append(driven, state.driven), np.append(loads, state.load)
        progress(1 - 0.4 ** (state.driven / first_yield))
        if states[1:] and (ending := TORE if watch.is_torn(state) else _ending(driven, loads, first_yield)):
            break
    else:
        ending = FELL if states[1:] and loads[-1] < _FALLEN * loads.max() else STALLED
    if not states or (ending in PEAKS and loads.max() <= 0):
        ending = CRUSHED
    return Collapse(driven, loads, ending, watch.failures(states), assembly.units.bays.count)


def bend(
    section: BuiltSection, sense: float, steps: float = STEPS_TO_YIELD, progress: Progress = lambda _: None
) -> Collapse:
    """Bend a section, with no net force, in `SAGGING` or `HOGGING`. `steps` is their number up to first yield."""
    assembly = Assembly(Units(section, sense))
    descend = Descent(assembly, assembly.units.freedoms.curvature, sense)
    return _follow(assembly, descend, assembly.units.elastic.first_yield, steps, progress)


def shorten(section: BuiltSection, bow: float, steps: float = STEPS_TO_YIELD) -> Collapse:
    """Shorten a pinned column that is three spans long, with a bow in z over that length."""
    assembly = Assembly(Units(section, 0.0), bow)
    _, stiffness, rigidity, _ = assembly.units.elastic
    proof = min(plate.parent.proof / plate.parent.modulus for plate in assembly.units.plates.plates)
    euler = (np.pi / assembly.units.bays.length) ** 2 * rigidity / stiffness
    descend = Descent(assembly, assembly.units.freedoms.strain, -1.0)
    return _follow(assembly, descend, min(proof, euler), steps, lambda _: None)
