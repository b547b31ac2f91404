"""The ultimate limit state of Collette (2005)."""

import numpy as np

from ..array_types import Floats
from ..loads.extremes import lifetime_extreme
from ..probability.form import form
from ..probability.solvers import Solver
from ..probability.standard_space import StandardSpace
from .uncertainty import Uncertainty, with_cov


def ultimate(
    uncertainty: Uncertainty,
    capacity: Floats,
    still_water: Floats,
    wave_scale: Floats,
    wave_shape: Floats,
    wave_cycles: Floats,
    slamming: Floats | float = 0.0,
) -> StandardSpace:
    """Eq 46, with a slam: g = strength_model · strength − still_water − wave_model · wave − slamming."""
    extreme, cov = lifetime_extreme(wave_scale, wave_shape, wave_cycles)
    factors = {name: uncertainty[name] for name in ("strength_model", "strength", "still_water", "wave_model")}
    factors["wave"] = with_cov(uncertainty["wave"], cov)
    if np.any(slamming):
        factors["slamming"] = uncertainty["slamming"]
    nominal = {"capacity": capacity, "static_load": still_water, "extreme_load": extreme, "slam_load": slamming}
    return StandardSpace(_ultimate_margin, factors | nominal)


def _ultimate_margin(**x: Floats) -> Floats:
    load = x["still_water"] * x["static_load"] + x["wave_model"] * x["wave"] * x["extreme_load"]
    return x["strength_model"] * x["strength"] * x["capacity"] - load - x.get("slamming", 0.0) * x["slam_load"]


def ultimate_index(solver: Solver, uncertainty: Uncertainty, capacity: Floats, *loads: Floats) -> Floats:
    """The index for `ultimate`, which no load can lift above that of losing all strength."""
    factors = {name: uncertainty[name] for name in ("strength_model", "strength")}
    ceiling = form(StandardSpace(lambda **x: x["strength_model"] * x["strength"], factors)).beta
    return np.minimum(solver.indices(ultimate(uncertainty, capacity, *loads)), ceiling)
