"""A limit state seen from the space of independent standard normal variables."""

from collections.abc import Callable, Mapping

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ..array_types import Floats
from .distributions import DISTRIBUTIONS, Variable, normal_correlation

Cases = NDArray[np.intp]


class StandardSpace:
    """A batch of cases of one limit state, which is negative where the structure fails.

    The limit state takes arrays by keyword. Each argument is a `Variable` or a fixed value, and any
    of their numbers may be an array with one value for each case.
    """

    def __init__(self, limit_state: Callable[..., Floats], arguments: Mapping[str, Variable | ArrayLike]) -> None:
        self._limit_state = limit_state
        self._fixed: dict[str, Floats] = {}
        self._random: dict[str, tuple[str, Floats, Floats]] = {}
        for name, value in arguments.items():
            if not isinstance(value, Variable):
                self._fixed[name] = _per_case(value)
            elif not np.any(value.cov):
                self._fixed[name] = _per_case(value.mean)
            else:
                self._random[name] = value.distribution, _per_case(value.mean), _per_case(value.cov)
        moments = [moment for _, *pair in self._random.values() for moment in pair]
        self.case_count = max((len(column) for column in [*self._fixed.values(), *moments]), default=1)
        self.names = tuple(self._random)
        pairs = {
            (name, other): coefficient
            for name, value in arguments.items()
            if isinstance(value, Variable)
            for other, coefficient in value.correlation.items()
            if coefficient and {name, other} <= self._random.keys()
        }
        self._mixing = self._cholesky(pairs) if pairs else None

    def _cholesky(self, pairs: Mapping[tuple[str, str], float]) -> Floats:
        """The Cholesky factor [case, variable, variable] that correlates independent normal variables."""
        count = max(len(cov) for _, _, cov in self._random.values())
        matrix = np.tile(np.eye(len(self.names)), (count, 1, 1))
        for (name, other), coefficient in pairs.items():
            (first, _, first_cov), (second, _, second_cov) = self._random[name], self._random[other]
            i, j = self.names.index(name), self.names.index(other)
            rho = np.vectorize(normal_correlation)(first, first_cov[:, 0], second, second_cov[:, 0], coefficient)
            matrix[:, i, j] = matrix[:, j, i] = rho
        try:
            return np.linalg.cholesky(matrix).astype(np.float64)
        except np.linalg.LinAlgError:
            raise ValueError("the correlations contradict each other, so no variables can have them all") from None

    def importance(self, direction: Floats) -> Floats:
        """Each variable's share of the first case's variance along a direction, whatever the variables' order."""
        if self._mixing is not None:
            direction = np.linalg.solve(self._mixing[0].T, direction)
        return direction**2 / np.sum(direction**2)

    def physical(self, u: Floats, cases: Cases) -> dict[str, Floats]:
        """The random variables at points u[row, point, variable], where row i belongs to cases[i]."""
        if self._mixing is not None:
            u = u @ _pick(self._mixing, cases).transpose(0, 2, 1)
        return {
            name: DISTRIBUTIONS[distribution](u[..., axis], _pick(mean, cases), _pick(cov, cases))
            for axis, (name, (distribution, mean, cov)) in enumerate(self._random.items())
        }

    def margin(self, u: Floats, cases: Cases) -> Floats:
        """The limit state at points u[row, point, variable]."""
        fixed = {name: _pick(column, cases) for name, column in self._fixed.items()}
        with np.errstate(all="ignore"):  # solvers probe far into the tails, and test what comes back
            return np.broadcast_to(self._limit_state(**self.physical(u, cases), **fixed), u.shape[:2])


def _per_case(value: ArrayLike) -> Floats:
    return np.asarray(value, dtype=np.float64).reshape(-1, 1)


def _pick(column: Floats, cases: Cases) -> Floats:
    return column if len(column) == 1 else column[cases]
