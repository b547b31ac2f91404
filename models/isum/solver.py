"""Finds the equilibrium of a model of units at a given curvature or shortening.

The units' laws have an energy, so equilibrium is found by descent to its nearest minimum. That passes over the sudden
falls at which a search for equilibrium alone would stop, and does not settle on a path that is unstable.
"""

import math
from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_array, diags_array

from ..array_types import Floats
from .assembly import Assembly, Response
from .factors import Factors, dot

_MOST_TANGENTS, _UPDATES = 30, 12  # for one state; and the cheaper iterations that follow each tangent
_FEW_TANGENTS = 3  # where a shorter step would be tried next, which is cheaper than to go on
_TOLERANCE = 3e-7  # of the elastic energy: what a further iteration may still release
_PAST_PEAK = 300  # times that, once the load has fallen, since the strength no longer depends on it
_LEAST_SHIFT = 1e-3  # of the elastic stiffness


class State(NamedTuple):
    driven: float  # the curvature or the shortening
    load: float  # the moment or the force that goes with it
    moved: Floats
    strains: Floats
    stresses: Floats


class Floor(NamedTuple):
    """A load that shows the peak to be past."""

    load: float
    gives_up: bool  # whether a descent stops there, because a shorter step is to be tried


_NO_FLOOR = Floor(-math.inf, False)


class Descent:
    """Newton's method on the energy. Where the tangent is not positive, some of the elastic stiffness is added.

    SciPy's minimisers are not used, since none of them takes a sparse factorisation as its metric.
    """

    def __init__(self, assembly: Assembly, driven: int, sign: float) -> None:
        self._assembly, self._driven, self._sign = assembly, driven, sign
        # Residual stress alone buckles a slender plate, and with it this would not be positive.
        whole = assembly.stiffness(np.zeros(assembly.units.freedoms.count), with_stresses=False)
        self._free = free = np.setdiff1d(np.flatnonzero(whole.diagonal()), [*assembly.units.fixed(), driven])
        self._floor = diags_array(1e-11 * np.abs(whole.diagonal()[free]))  # holds any detached plating still
        self._elastic, self._shift = whole[free][:, free] + self._floor, 0.0
        self.elastic_path = np.zeros(assembly.units.freedoms.count)
        self.elastic_path[driven] = sign
        self.elastic_path[free] = Factors(csr_array(self._elastic)).solve(-(whole @ self.elastic_path)[free])
        self._stiffness = float(self.elastic_path @ whole @ self.elastic_path)

    def _positive(self, moved: Floats) -> Factors | None:
        tangent = self._assembly.stiffness(moved)[self._free][:, self._free] + self._floor
        self._shift = self._shift / 3 if self._shift > _LEAST_SHIFT else 0.0
        while self._shift < 1e3:
            try:
                return Factors(tangent + self._shift * self._elastic if self._shift else tangent)
            except np.linalg.LinAlgError:
                self._shift = max(9 * self._shift, _LEAST_SHIFT)
        self._shift = 0.0
        return None

    def __call__(
        self, moved: Floats, scale: float, floor: Floor = _NO_FLOOR, pressure_share: float = 1.0
    ) -> State | None:
        """The state of least energy nearest to a guess, or None if none was found. `scale` is of the driven freedom."""
        response, free, self._shift = self._assembly.response(moved, pressure_share), self._free, 0.0
        enough = _TOLERANCE * self._stiffness * scale**2
        for _ in range(_FEW_TANGENTS if floor.gives_up else _MOST_TANGENTS):
            if not math.isfinite(response.energy) or not (factors := self._positive(moved)):
                return None
            for _ in range(_UPDATES):
                step, forces = np.zeros_like(moved), response.forces[free]
                step[free], load = -factors.solve(forces), self._load(response)
                leeway = _PAST_PEAK if load < floor.load else 0.1 if self._shift else 1.0
                if -dot(forces, step[free]) < enough * leeway:
                    return State(self._sign * moved[self._driven], load, moved, response.strains, response.stresses)
                length, response = self._along(moved, response, step, pressure_share)
                moved, change = moved + length * step, response.forces[free] - forces
                if floor.gives_up and self._load(response) < floor.load:
                    return None
                if length < 0.1:
                    break
                if dot(change, step[free]) > 0:
                    factors.update(length * step[free], change)
        return None

    def _load(self, response: Response) -> float:
        return self._sign * response.forces[self._driven] / self._assembly.units.bays.length

    def _along(self, moved: Floats, response: Response, step: Floats, share: float) -> tuple[float, Response]:
        """A multiple of a step that lowers the energy, and the response there."""
        slope, length = dot(response.forces, step), 1.0
        for _ in range(12):
            trial = self._assembly.response(moved + length * step, share)
            gain = trial.energy - response.energy
            if gain < 1e-4 * length * slope:
                break
            length *= min(max(0.5 * length * slope / (length * slope - gain), 0.1), 0.5) if math.isfinite(gain) else 0.1
        else:
            return 0.0, response
        while 1.0 <= length < 64 and dot(trial.forces, step) < 0.9 * slope:  # it is running down an unstable mode
            further = self._assembly.response(moved + 3 * length * step, share)
            if not further.energy < trial.energy:
                break
            length, trial = 3 * length, further
        return length, trial
