"""The plots of the design space: a map through one design, parallel coordinates, and sensitivities."""

from typing import Any

import holoviews as hv
import hvplot.pandas
import hvplot.xarray  # noqa: F401
import numpy as np
import pandas as pd
import xarray as xr
from bokeh.models import ColumnDataSource, FixedTicker

from ...explorer.display.wording import declaration, format_value
from ...explorer.evaluation.evaluator import Evaluator
from ...explorer.study.batch import encoded, fixed_columns
from ...explorer.study.catalogue_items import stock_inputs, with_sizes
from ...explorer.study.study import Study
from ...explorer.variables.declarations import CUSTOM, encode
from ..data.design_cloud import Scale
from .style import FILLING, GREY, INK, METAL, RAMP, hvplot_options, new_figure

_MOST_CELLS, _MOST_TICKS, _MOST_LINES, _MOST_BARS = 40, 9, 400, 10


def _map_values(study: Study, name: str) -> list[Any]:
    setting = study.inputs[name]
    if setting.continuous:
        return list(np.linspace(setting.values[0], setting.values[1], _MOST_CELLS))
    return list(setting.values[:: 1 + (len(setting.values) - 1) // _MOST_CELLS])


def map_through(study: Study, evaluator: Evaluator, design: Any, x: str, y: str, output: str) -> Any:
    """A map of one output over two inputs, evaluated with every other input as in `design`.

    Cells are evenly spaced, whatever their values.
    """
    across, up = _map_values(study, x), _map_values(study, y)
    held = encoded(study, {name: design[name] for name in study.inputs if name in design})
    columns = fixed_columns(study) | held
    columns[x] = np.tile(encode(study.inputs[x].declared, across), len(up))
    columns[y] = np.repeat(encode(study.inputs[y].declared, up), len(across))
    custom_sizes = {
        size: held[size]
        for name, stock in stock_inputs(study)
        if design[name] == CUSTOM and name not in (x, y)
        for size in stock.input_names().values()
    }
    results, scale = evaluator(with_sizes(study, columns) | custom_sizes), Scale.of(study, output)
    values, feasible = (flat.reshape(len(up), len(across)) for flat in (scale(results[output]), results["feasible"]))

    cells = xr.DataArray(
        np.where(np.isfinite(values), values, np.nan),
        {"up": range(len(up)), "across": range(len(across))},
        name="value",
    )
    plot = cells.hvplot.image(
        x="across",
        y="up",
        cmap=list(RAMP),
        **FILLING,
        clabel=scale.title,
        clim=_limits(values, feasible),
        symmetric=False,
        hover_tooltips=[(scale.title, "@image{0,0.00}")],
    )
    rows, places = np.nonzero(~feasible)
    edges = [(i + 0.5, j - 0.5, i + 0.5, j + 0.5) for j, i in np.argwhere(np.diff(feasible, axis=1))]
    edges += [(i - 0.5, j + 0.5, i + 0.5, j + 0.5) for j, i in np.argwhere(np.diff(feasible, axis=0))]
    plot *= hv.Rectangles((places - 0.5, rows - 0.5, places + 0.5, rows + 0.5)).opts(
        color="white", alpha=0.6, line_color=None
    )
    plot *= hv.Segments(edges).opts(color=INK, line_width=3)
    here = tuple(_place(levels, design[name]) for name, levels in ((x, across), (y, up)))
    plot *= hv.Points([here]).opts(color="white", line_color=INK, line_width=3, size=13)
    ticks = [
        [
            (i, format_value(study.inputs[name].declared, levels[i]))
            for i in range(0, len(levels), 1 + (len(levels) - 1) // _MOST_TICKS)
        ]
        for name, levels in ((x, across), (y, up))
    ]
    labels = {"xlabel": study.inputs[x].declared.title, "ylabel": study.inputs[y].declared.title}
    return plot.opts(hv.opts.Overlay(xticks=ticks[0], yticks=ticks[1], **labels, **hvplot_options("map", 300)))


def _limits(values: Any, feasible: Any) -> tuple[float, float]:
    """Of the colours: those of the feasible cells, or designs that fail by far would leave them all one shade."""
    for shown in (values[feasible & np.isfinite(values)], values[np.isfinite(values)]):
        if len(shown) and np.ptp(shown):
            return shown.min(), shown.max()
    return np.nan, np.nan


def _place(values: list[Any], value: Any) -> float:
    """The fractional position of a value among `values`; NaN if it is outside them."""
    if isinstance(value, str):
        return values.index(value) if value in values else np.nan
    return float(np.interp(value, values, range(len(values)), left=np.nan, right=np.nan))


def sensitivity_bars(study: Study, indices: pd.DataFrame) -> Any:
    largest = indices.nlargest(_MOST_BARS, "total").iloc[::-1]
    largest = largest.assign(axis=[study.inputs[name].declared.label for name in largest["axis"]])
    total, alone = (
        largest.hvplot.barh("axis", column, color=colour, line_color=None, label=label, hover=False, **FILLING)
        for column, colour, label in (("total", GREY, "Total"), ("first_order", METAL, "First order"))
    )
    options = {"xlabel": "", "ylabel": "Sobol index (share of the variance)", "legend_position": "bottom_right"}
    return (total * alone).opts(hv.opts.Overlay(**options, **hvplot_options("sensitivities", 300)))


class ParallelPlot:
    """Parallel coordinates: a line for each design of the front, across a vertical axis for each quantity."""

    def __init__(self, study: Study) -> None:
        self._study = study
        self.figure = plot = new_figure("parallel", 250, y_range=(-0.14, 1.14))
        plot.yaxis.visible = plot.ygrid.visible = False
        plot.xgrid.grid_line_color, plot.outline_line_color = GREY, None
        self._lines = ColumnDataSource({"xs": [], "ys": [], "colour": []})
        self._chosen = ColumnDataSource({"x": [], "y": []})
        self._ends = ColumnDataSource({"x": [], "y": [], "text": []})
        plot.multi_line("xs", "ys", color="colour", alpha=0.3, source=self._lines)
        for colour, width in (("white", 7), (INK, 3)):
            plot.line("x", "y", color=colour, line_width=width, source=self._chosen)
        plot.text(
            "x",
            "y",
            "text",
            source=self._ends,
            text_align="center",
            text_baseline="middle",
            text_font_size="11px",
            background_fill_color="white",
        )
        self._levels: dict[str, list[Any]] = {}
        self._heights: dict[int, list[float]] = {}  # of each line that is drawn, by its row of the front

    def show(self, front: pd.DataFrame, names: list[str], colours: list[str]) -> None:
        study, places = self._study, list(range(len(names)))
        self._levels = {
            name: list(study.inputs[name].values) if name in study.inputs else sorted(front[name]) or [0.0]
            for name in names
        }
        rows = range(0, len(front), 1 + len(front) // _MOST_LINES)
        self._heights = {row: self._line(front.iloc[row]) for row in rows}
        self._lines.data = {
            "xs": [places] * len(rows),
            "ys": list(self._heights.values()),
            "colour": [colours[row] for row in rows],
        }
        ends = [format_value(declaration(study, name), self._levels[name][end]) for end in (0, -1) for name in names]
        self._ends.data = {"x": places * 2, "y": np.repeat([-0.07, 1.07], len(names)), "text": ends}
        self.figure.xaxis.ticker = self.figure.xgrid.ticker = FixedTicker(ticks=places)
        self.figure.xaxis.major_label_overrides = {
            i: declaration(study, name).title.replace(" (", "\n(").replace(", ", ",\n") for i, name in enumerate(names)
        }

    def _line(self, design: Any) -> list[float]:
        return [
            _place(levels, design[name]) / max(len(levels) - 1, 1)
            if isinstance(levels[0], str)
            else (design[name] - levels[0]) / ((levels[-1] - levels[0]) or 1.0)
            for name, levels in self._levels.items()
        ]

    def mark(self, design: Any) -> None:
        heights = [] if design is None else self._line(design)
        self._chosen.data = {"x": list(range(len(heights))), "y": heights}

    def nearest(self, x: float, y: float) -> int | None:
        """The row of the front whose line passes closest to a point."""
        gaps = [abs(np.interp(x, range(len(line)), line) - y) for line in self._heights.values()]
        return list(self._heights)[np.argmin(np.nan_to_num(gaps, nan=np.inf))] if gaps else None
