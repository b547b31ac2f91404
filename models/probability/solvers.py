"""The reliability methods that a study or a caller can choose."""

import contextlib
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy import special

from ..array_types import Floats
from .form import INDEX_LIMIT, ConvergenceError, DesignPoints, expand, form
from .sampling import Estimate, TooFewEvents, importance_sampling, monte_carlo
from .sorm import has_corner, is_paraboloid, sorm
from .standard_space import StandardSpace

RELIABILITY_METHODS = ("form", "sorm", "importance-sampling", "monte-carlo")
_LOCAL = ("form", "sorm")  # these look only at the design point
_RAYS_FOR_ONE_CASE = 500  # a caller's limit state may fail in any direction


@dataclass(frozen=True)
class Reliability:
    """The result of `reliability`. The last three fields are by variable, and empty if there is no design point."""

    method: str
    beta: float
    probability: float
    interval: tuple[float, float] | None  # of beta, at 95% confidence, from a sampler
    design_point: dict[str, float]
    importance: dict[str, float]  # shares of 1
    partial_factors: dict[str, float]  # the design point over the mean; NaN where that is zero


class Solver(NamedTuple):
    """One of `RELIABILITY_METHODS`, with the settings that a sampler needs."""

    method: str = "form"
    samples: int = 100_000
    seed: int = 0

    @property
    def is_sampler(self) -> bool:
        return self.method not in _LOCAL

    def indices(self, space: StandardSpace) -> Floats:
        """The index of every case. Importance sampling stands in where Monte Carlo has too few events."""
        start = self._first_order(space)
        if self.is_sampler or start is None:
            return np.array([self.within_reach(space, case, start)[1].beta for case in range(space.case_count)])
        return start.beta if self.method == "form" else sorm(space, start)

    def _first_order(self, space: StandardSpace, more_rays: int = 0) -> DesignPoints | None:
        """FORM's result. If FORM does not converge, a sampler gets None and any other method raises."""
        try:
            return form(space, more_rays)
        except ConvergenceError:
            if self.is_sampler:
                return None
            raise

    def within_reach(self, space: StandardSpace, case: int, start: DesignPoints | None) -> tuple[str, Estimate]:
        """Sample one case, by importance unless Monte Carlo is chosen and suffices. Returns the method and estimate."""
        if self.method == "monte-carlo":
            with contextlib.suppress(TooFewEvents):
                return self.method, monte_carlo(space, case, self.samples, self.seed)
        return "importance-sampling", importance_sampling(space, case, self.samples, self.seed, start)

    def explain(self, space: StandardSpace) -> tuple[Reliability, list[str]]:
        """The first case's result, without its partial factors, and any warnings about it."""
        start = self._first_order(space, _RAYS_FOR_ONE_CASE)
        has_point = start is not None and abs(start.beta[0]) < INDEX_LIMIT and bool(space.names)
        sorm_fails = start is not None and self.method == "sorm" and has_point and not is_paraboloid(space, start)
        if start is None or self.is_sampler or sorm_fails:
            method, (beta, low, high) = self.within_reach(space, 0, start)
            interval = low, high
        else:
            method, interval = self.method, None
            beta = float((sorm(space, start) if method == "sorm" else start.beta)[0])
        warnings, point, importance = self._method_warnings(method, beta), {}, {}
        if start is not None and has_point:
            first = np.arange(1)
            point = {name: value.item() for name, value in space.physical(start.point[:1, None], first).items()}
            shares = space.importance(expand(space, start.point[:1], first).gradient[0])
            importance = dict(zip(space.names, shares.tolist(), strict=True))
            warnings += _design_point_warnings(space, start, method)
        return Reliability(method, beta, float(special.ndtr(-beta)), interval, point, importance, {}), warnings

    def _method_warnings(self, method: str, beta: float) -> list[str]:
        warnings = []
        if method != self.method and self.is_sampler:
            warnings.append(f"{self.samples} samples are too few for Monte Carlo here, so {method} was used")
        elif method != self.method:
            warnings.append(f"the limit state has a corner or is otherwise no paraboloid, so {method} was used")
        if abs(beta) >= INDEX_LIMIT:
            warnings.append(f"no failure surface was found within an index of {INDEX_LIMIT:g}, which is given instead")
        return warnings


def _design_point_warnings(space: StandardSpace, start: DesignPoints, method: str) -> list[str]:
    warnings = []
    if (count := len(start.distinct_points(0))) > 1:
        remedy = f"{method} counts only the nearest: use a sampler" if method in _LOCAL else "the nearest is reported"
        warnings.append(f"the limit state has {count} design points; {remedy}")
    if method == "form" and has_corner(space, start):
        warnings.append("the limit state has a corner at its design point, which form takes for a plane: use a sampler")
    return warnings
