"""How designs would be evaluated without Scantling's kernels: one at a time, in Python."""

import contextlib
from collections.abc import Callable, Iterator
from typing import Any, get_type_hints
from unittest import mock

import numpy as np
import openturns as ot

from scantling.explorer.structures.panel_records import panel_record
from scantling.explorer.structures.section import curves, girder
from scantling.explorer.study.batch import Batch
from scantling.explorer.study.study import Study
from scantling.models import compiler
from scantling.models.fatigue.details import detail_factor
from scantling.models.loads.extremes import lifetime_extreme
from scantling.models.panels.properties import panel_properties
from scantling.models.strength.multi_mode import multi_mode


def _row(record: Any, row: int) -> Any:
    if isinstance(record, tuple):
        return type(record)(*(_row(field, row) for field in record))
    return record if np.isscalar(record) else float(record[row % len(record)])


def _form(margin: Any, marginals: list[Any]) -> float:
    variables = ot.JointDistribution(marginals)
    event = ot.ThresholdEvent(ot.CompositeRandomVector(margin, ot.RandomVector(variables)), ot.Less(), 0.0)
    solver = ot.AbdoRackwitz()
    solver.setStartingPoint(variables.getMean())
    analysis = ot.FORM(solver, event)
    analysis.run()
    return analysis.getResult().getGeneralisedReliabilityIndex()


def _lognormal(mean: float, cov: float) -> Any:
    return ot.LogNormalMuSigma(mean, cov * mean).getDistribution()


def openturns_loop(study: Study, columns: Batch, count: int) -> Any:
    """Both indices of deck panels: our formulas as plain Python, and two FORM analyses of symbolic limit states."""
    ultimate = ot.SymbolicFunction(["xr", "r", "s", "xw", "w"], ["xr * r - s - xw * w"])
    fatigue = ot.SymbolicFunction(
        ["d", "a", "s", "k"], ["ln(d * a * 3.31e11 / (3.2e7 * (2 * s)^3)) - lngamma(1 + 3 / k)"]
    )
    fatigue.setGradient(ot.CenteredFiniteDifferenceGradient(1e-6, fatigue.getEvaluation()))  # lngamma has none
    wave, cov = map(float, lifetime_extreme(16.0, 1.26, 3.2e7))
    loads = [ot.Normal(150, 22.5), ot.Normal(1, 0.15), ot.GumbelMuSigma(wave, cov * wave).getDistribution()]
    concentration = detail_factor(columns["fatigue_detail"], np.zeros(1, bool)).item()
    panels, indices = panel_record(study, columns), []
    for panel in (_row(panels, row) for row in range(count)):
        thickness = panel_properties(panel).built_thickness
        capacity = multi_mode(panel).stress * thickness
        stress = [_lognormal(concentration * 16 / thickness, 0.1), ot.Normal(1.26, 0.126)]
        indices.append(
            (
                _form(ultimate, [_lognormal(1, 0.2), ot.Normal(capacity, 0.08 * capacity), *loads]),
                _form(fatigue, [_lognormal(1, 0.48), _lognormal(1, 0.53), *stress]),
            )
        )
    return np.array(indices)


@contextlib.contextmanager
def uncompiled() -> Iterator[None]:
    """The section evaluator with the interpreter running its formulas and Smith's method. Its tables stay."""

    def row_loop(function: Callable[..., Any], *_: Any) -> Any:
        def loop(record: Any, _: Any, results: Any) -> None:
            arguments = record if type(record) is tuple else (record,)
            for row in range(results.shape[1]):
                results[:, row] = function(*(_row(argument, row) for argument in arguments))

        return loop, get_type_hints(function)["return"]

    def fill_rows(function: Callable[..., Any], record: Any, tables: Any, *shared: Any) -> None:
        for row, table in enumerate(tables):
            function(_row(record, row), table, *shared)

    class Columns(compiler._Columns):
        def __init__(self, record: Any, results: int) -> None:
            super().__init__(record, results)
            self.tile = record

    with (
        mock.patch.multiple(compiler, _row_loop=row_loop, _Columns=Columns),
        mock.patch.object(curves, "fill_rows", fill_rows),
        mock.patch.object(girder, "collapse_of_each", girder.collapse_of_each.py_func),
        np.errstate(all="ignore"),
    ):
        yield
