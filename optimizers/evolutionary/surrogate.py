"""Predicts the costs and the violation of new designs from those that a search has evaluated."""

import numpy as np

from ...explorer.evaluation.constraints import MAX_VIOLATION, rule_violation, violation
from ...explorer.fronts.pareto import objective_matrix
from ...explorer.study.batch import combinations, encoded
from ...explorer.variables.declarations import StockChoice
from ...explorer.variables.outputs import EXTRAPOLATED, OK
from ...models.array_types import Floats
from ...models.declarations import Choice
from .archive import Scorer
from .interpolation import Patches
from .space import SearchSpace

_LEAST_WEIGHT = 0.1  # of the strongest coordinate's slope: one with no slope may still have an optimum


class Coordinates:
    """Places designs in a unit box, in which those near each other behave alike.

    A size counts by its logarithm, since mass and strength are near to powers of the sizes. A name has a coordinate
    for each option, and a catalogue item counts by the sizes that it sets. `designs` give the box its extent.
    """

    def __init__(self, scorer: Scorer, space: SearchSpace, designs: Floats) -> None:
        self._space = space
        self._options: dict[str, Floats] = {}
        self._sizes: dict[str, tuple[float, float]] = {}
        for name, column in space.columns(designs).items():
            declared, values = scorer.study.inputs[name].declared, np.unique(np.nan_to_num(column))
            if len(values) == 1 or isinstance(declared, StockChoice):
                continue
            if isinstance(declared, Choice):
                self._options[name] = values
            else:
                unit = np.abs(values[values != 0]).min() / 4
                self._sizes[name] = unit, np.ptp(np.arcsinh(values / unit))  # a logarithm that allows a size of 0

    def __call__(self, genes: Floats) -> Floats:
        columns = self._space.columns(genes)
        sizes = [np.arcsinh(np.nan_to_num(columns[name]) / unit) / span for name, (unit, span) in self._sizes.items()]
        names = [0.5 * (columns[name][:, None] == options) for name, options in self._options.items()]
        return np.column_stack([np.empty((len(genes), 0)), *sizes, *names])


class Surrogate:
    """Interpolates the measures of `designs`, most closely around `centres`. Some design must have had numbers."""

    def __init__(self, scorer: Scorer, space: SearchSpace, designs: Floats, measures: Floats, centres: Floats) -> None:
        self._scorer, self._space = scorer, space
        self._coordinates = Coordinates(scorer, space, designs)
        usable = scorer.scores(measures)[1] < MAX_VIOLATION
        points, values = self._coordinates(designs), np.arcsinh(_finite(measures[usable]))
        self._weights = _relevance(points[usable], values[:, : len(scorer.study.goals.objectives)])
        points, centres = points * self._weights, self._coordinates(centres) * self._weights
        self._measures = Patches(points[usable], values, centres)
        self._usable = None if usable.all() else Patches(points, usable[:, None].astype(np.float64), centres)

    def scores(self, genes: Floats) -> tuple[Floats, Floats]:
        """As `Scorer.scores` would give them, had the designs been evaluated."""
        study, points = self._scorer.study, self._coordinates(genes) * self._weights
        named = self._scorer.predicted(np.sinh(self._measures(points).clip(-80, 80)))
        named["status"] = np.where(named["status"] > 0.5, EXTRAPOLATED, OK)
        if study.goals.rules:  # these are on the inputs, so they need no prediction
            columns = self._space.columns(genes)
            cases = ({**columns, **encoded(study, case)} for case in combinations(study.enveloped_axes))
            named["rule_violation"] = np.max([rule_violation(study, case, study.goals.rules) for case in cases], axis=0)
        violations = violation(study.goals, named)
        if self._usable:
            violations[self._usable(points)[:, 0] < 0.5] = MAX_VIOLATION
        return objective_matrix(study.goals.objectives, named), violations


def _finite(measures: Floats) -> Floats:
    """With an endless life or index brought back to the greatest that has a number."""
    finite = np.ma.masked_invalid(measures)
    return np.nan_to_num(measures).clip(finite.min(axis=0).filled(0.0), finite.max(axis=0).filled(0.0))


def _relevance(points: Floats, objectives: Floats) -> Floats:
    """A weight for each coordinate, from the objectives' slopes along it, so that an idle size parts designs little."""
    points, objectives = points - points.mean(axis=0), objectives - objectives.mean(axis=0)
    objectives = objectives / np.maximum(objectives.std(axis=0), 1e-30)
    # The sums are einsum's, since BLAS would split them by its number of threads.
    normal = np.einsum("pi,pj->ij", points, points) + 1e-3 * np.eye(points.shape[1])
    slopes = np.linalg.norm(np.linalg.solve(normal, np.einsum("pi,pj->ij", points, objectives)), axis=1)
    return np.sqrt(np.maximum(slopes / slopes.max(initial=1e-30), _LEAST_WEIGHT))
