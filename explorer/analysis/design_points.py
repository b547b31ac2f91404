"""The safety of one design in full: its design points, and its indices over time."""

import math
from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np
import pandas as pd

from ...models.array_types import Floats
from ...models.fatigue.sn_curves import SNCurve
from ...models.probability.form import ConvergenceError
from ...models.probability.solvers import Solver
from ...models.probability.standard_space import StandardSpace
from ..errors import InputError, RunError, warn
from ..evaluation.designs import Design, one_design
from ..evaluation.evaluator import Evaluator
from ..evaluation.range_limits import limits_passed, warn_of_limit
from ..structures.limit_states import State
from ..structures.safety_indices import Margin, ModeIndex, Safety
from ..structures.strength_errors import error_in, strength_errors
from ..study.batch import Batch, Results
from ..study.study import Study
from ..study_file.loads.listing import require_loads


class _Explainer(Safety):
    """Solves each limit state directly, with no table of indices, and records its design point."""

    def __init__(self, study: Study) -> None:
        super().__init__(study)
        self.rows: list[dict[str, Any]] = []
        self.warnings: list[str] = []

    def index(self, margin: Margin, columns: Batch) -> Floats:
        if np.isnan(margin.values).any():
            raise InputError(f"{self._study.source}: this design cannot be built, so it has no safety index")
        state = State(margin.model, error_in(strength_errors(self._study, columns)))
        space = self._states.space(state, margin.values, *margin.loads.values())
        return self._explain(margin.name, self._solver(columns), space)

    def system(self, parts: Sequence[ModeIndex], columns: Batch) -> Results:
        results = super().system(parts, columns)
        if len(parts) > 1:
            self.rows.append({"limit_state": "system", "method": "series", "beta": results["beta_system"].item()})
        return results

    def _fatigue_index(
        self, name: str, solver: Solver, method: str, curve: SNCurve, scale: Floats, loads: Batch
    ) -> Floats:
        if np.isnan(scale).any():
            return scale
        space = self._states.in_fatigue(method, curve, scale, *loads.values())
        return self._explain(name, solver, space)

    def _explain(self, name: str, solver: Solver, space: StandardSpace) -> Floats:
        try:
            found, warnings = solver.explain(space)
        except (ConvergenceError, ValueError) as error:
            raise RunError(f"{name}: {error}") from None
        self.warnings += [f"{name}: {warning}" for warning in warnings]
        low, high = found.interval or (math.nan, math.nan)
        whole = {"limit_state": name, "method": found.method, "beta": found.beta, "beta_low": low, "beta_high": high}
        self.rows += [
            whole | {"variable": variable, "importance": share, "partial_factor": found.design_point[variable]}
            for variable, share in found.importance.items()
        ] or [whole]
        return np.array([found.beta])


def design_points(study: Study, **inputs: Any) -> pd.DataFrame:
    """Each limit state of one design, with a row for each random variable. Inputs are settled as by `evaluate`.

    `beta_low` and `beta_high` are a sampler's 95% interval. `importance` is the variable's share of 1, and
    `partial_factor` its value at the design point over its nominal value.
    """
    if not study.modes:
        require_loads(study)
    points, warnings, limit = explained(one_design(study, inputs))
    for warning in warnings:
        warn(warning)
    warn_of_limit(study, limit)
    return points


def explained(design: Design) -> tuple[pd.DataFrame, list[str], str]:
    """The design points, the solvers' warnings, and any limit of validity that the design is past."""
    study, columns = design
    explainer = _Explainer(study)
    results = Evaluator(study, explainer)(columns)
    return pd.DataFrame(explainer.rows), explainer.warnings, limits_passed(study, columns, results)[0]


def safety_over_time(study: Study, years: Iterable[float] | None = None, **inputs: Any) -> pd.DataFrame:
    """One design's indices against failing within each of `years`: by default, each twentieth of its service life.

    Wave cycles gather evenly, as do `impacts`. `corrosion` and `slamming` keep their end-of-life values throughout.
    """
    require_loads(study)
    table, limit = indices_over_time(one_design(study, inputs), years)
    warn_of_limit(study, limit)
    return table


def indices_over_time(design: Design, years: Iterable[float] | None) -> tuple[pd.DataFrame, str]:
    """The table of `safety_over_time`, and any limit of validity that the design is past."""
    study, columns = design
    life = columns["service_years"].item()
    times = np.linspace(life / 20, life, 20) if years is None else np.array(list(years), dtype=float)
    cycles = columns["wave_cycles"] * times / life
    if not len(times) or not np.all((cycles >= 10) & np.isfinite(cycles)):
        raise InputError("years: each must be finite, and long enough for ten wave cycles")
    so_far = {"wave_cycles": cycles, "service_years": times}
    so_far |= {"impacts": np.maximum(columns["impacts"] * times / life, 10)} if "impacts" in columns else {}
    results = Evaluator(study)(columns | so_far)
    table = pd.DataFrame({"years": times} | {name: results[name] for name in ("beta_ultimate", "beta_fatigue")})
    return table, limits_passed(study, columns, {name: values[:1] for name, values in results.items()})[0]
