"""The validation view: a strength method's predictions against tests and finite elements."""

import functools
from typing import Any

import holoviews as hv
import hvplot.pandas  # noqa: F401
import pandas as pd
import panel as pn

from ...explorer.display.us_units import shown_unit
from ...explorer.verification.published_tests import panel_predictions, summarise
from ...models.declarations import Shown
from ...models.strength.methods import STRENGTH_METHODS
from ..pages.templates import render
from ..plots.style import FILLING, NAMED, hvplot_options
from .background import Background
from .widgets import markup, text


@functools.cache
def _specimens(method: str) -> pd.DataFrame:
    return panel_predictions([method])


def _plot(specimens: pd.DataFrame, stress: Shown) -> Any:
    specimens = specimens.assign(**{name: specimens[name] * stress.factor for name in ("measured", "predicted")})
    most = 1.05 * specimens[["measured", "predicted"]].to_numpy().max()
    plot: Any = hv.Area(([0, most], [0, 0.9 * most], [0, 1.1 * most]), vdims=["low", "high"]).opts(
        color="#e8ecf0", line_color=None
    )
    plot *= hv.Curve([(0, 0), (most, most)]).opts(color="#777777", line_width=1)
    calculated = specimens["series"].str.startswith("fe-")
    for selected, label, colour, marker in (
        (calculated, "Finite elements", NAMED[0], "circle"),
        (~calculated, "Published results", NAMED[1], "triangle"),
    ):
        plot *= specimens.loc[selected].hvplot.scatter(
            "measured", "predicted", hover_cols=["id", "series"], label=label, color=colour, marker=marker, **FILLING
        )
    labels = {"xlabel": f"Measured strength ({stress.unit})", "ylabel": f"Predicted strength ({stress.unit})"}
    labels["legend_position"] = "top_left"
    return plot.opts(hv.opts.Overlay(xlim=(0, most), ylim=(0, most), **labels, **hvplot_options("validation", 540)))


class ValidationView:
    def __init__(self, units: str) -> None:
        self._stress = shown_unit("MPa", units)
        self._method = pn.widgets.Select(
            label="Strength method", options=list(STRENGTH_METHODS), css_classes=["method"]
        )
        self._method.param.watch(lambda _: self.refresh(), "value")
        self._plot, self._table = pn.pane.HoloViews(height=540), markup("accuracy")
        note = markup("note", text("A prediction above the line is unsafe. The band is ±10%.", "note"))
        self.layout = pn.Row(pn.Column(self._method, self._plot, note, width=580), self._table)
        self._background = Background(self.layout, lambda words: setattr(self._table, "object", text(words, "problem")))

    def refresh(self) -> None:
        method = self._method.value

        def show(specimens: pd.DataFrame) -> None:
            self._plot.object = _plot(specimens, self._stress)
            self._table.object = render("_accuracy.html", None, name=method, statistics=summarise(specimens))

        self._background.start(lambda: _specimens(method), show)
