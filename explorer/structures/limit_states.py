"""The limit states under one set of uncertainties, with the tables of their indices."""

import functools
from dataclasses import dataclass, field
from typing import NamedTuple

from ...models.array_types import Floats
from ...models.fatigue.sn_curves import SNCurve
from ...models.limit_states.fatigue import fatigue
from ...models.limit_states.pressure import under_pressure
from ...models.limit_states.ultimate import capped_index, ultimate
from ...models.limit_states.uncertainty import Uncertainty
from ...models.loads.long_term import LoadHistogram
from ...models.probability.distributions import Variable
from ...models.probability.solvers import Solver
from ...models.probability.standard_space import StandardSpace
from ..study.study import Study
from .index_tables import Index, Planes

BENDING_MODEL, SHEAR_MODEL, PRESSURE_MODEL = "strength_model", "shear_model", "resistance_model"

Error = tuple[float, float] | None
"""The measured mean and COV of `strength_model`; None where the study gives its own."""


class State(NamedTuple):
    """What sets one limit state of collapse apart from another."""

    model: str
    error: Error


class LimitStates:
    """It is safe to share between threads."""

    def __init__(self, uncertainty: Uncertainty, histogram: LoadHistogram | None) -> None:
        self._uncertainty, self._histogram = uncertainty, histogram
        self.index = functools.cache(lambda solver, state: Index(solver, functools.partial(self._solve, solver, state)))
        self.planes = functools.cache(lambda state: Planes(functools.partial(self.space, state)))
        self.fatigue_index = functools.lru_cache(maxsize=64)(
            lambda solver, method, curve: Index(solver, lambda *x: solver.indices(self.in_fatigue(method, curve, *x)))
        )

    def _uncertainty_in(self, state: State) -> Uncertainty:
        if state.error is None:
            return self._uncertainty
        return {**self._uncertainty, "strength_model": Variable("lognormal", *state.error)}

    def space(self, state: State, values: Floats, *loads: Floats) -> StandardSpace:
        if state.model == PRESSURE_MODEL:
            return under_pressure(self._uncertainty, values, *loads)
        return ultimate(self._uncertainty_in(state), values, *loads, model=state.model)

    def in_fatigue(self, method: str, curve: SNCurve, scale: Floats, *loads: Floats) -> StandardSpace:
        return fatigue(method, self._uncertainty, curve, scale, *loads, histogram=self._histogram)

    def _solve(self, solver: Solver, state: State, values: Floats, *loads: Floats) -> Floats:
        return capped_index(solver, self.space(state, values, *loads), self._uncertainty_in(state), state.model)


@dataclass(frozen=True)
class _Alike:
    """Studies are equal here if their limit states are."""

    description: str
    study: Study = field(compare=False)


def limit_states_of(study: Study) -> LimitStates:
    """One run makes several evaluators, and a table takes a tenth of a second to fill, so like studies share them."""
    return _shared(_Alike(repr((dict(study.uncertainty), study.load_source.get("histogram"))), study))


@functools.lru_cache(maxsize=4)
def _shared(alike: _Alike) -> LimitStates:
    return LimitStates(alike.study.uncertainty, alike.study.load_histogram)
