"""The trade-off plot: all designs as a density, with fronts and marks on top. Its data is swapped in place."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd
from bokeh.models import ColumnDataSource, HoverTool, Span

from ...explorer.study.study import Study
from ..data.design_cloud import Density, Scale, Window
from .style import FAILING, INK, METAL, PASSING, new_figure


def default_outputs(study: Study) -> tuple[str, str]:
    """The outputs to plot at first: a minimised objective across, and another objective or a safety measure up."""
    minimised = next((name for name, sign in study.goals.objectives.items() if sign > 0), "mass")
    others = sorted(
        (name for name in study.goals.objectives if name != minimised), key=study.goals.objectives.__getitem__
    )
    return minimised, next(name for name in (*others, *study.safety_measures, "mass") if name != minimised)


def _shaded(counts: Any) -> Any:
    """The density as an RGBA image: blue-grey where some designs pass, sand where none does, and darker for more."""
    passing, depth = counts[1] > 0, np.log1p(counts.sum(axis=0)) / np.log1p(max(counts.sum(axis=0).max(), 2))
    light, dark = (
        np.where(passing[..., None], *(list(bytes.fromhex(colour[1:])) for colour in pair))
        for pair in zip(PASSING, FAILING, strict=True)
    )
    colour = np.dstack([light + (dark - light) * depth[..., None], 255 * (depth > 0)])
    return np.ascontiguousarray(colour, dtype=np.uint8).view(np.uint32)[..., 0]


class TradeOffPlot:
    def __init__(self, study: Study, height: int, name: str = "trade-off") -> None:
        self._index = study.safety_index
        self._study = study
        self.figure = plot = new_figure(
            name, height, "pan,box_zoom,wheel_zoom,reset,save", x_range=(0, 1), y_range=(0, 1)
        )
        self._cloud: Any = ColumnDataSource({key: [] for key in ("image", "x", "y", "dw", "dh")})
        self._others = ColumnDataSource({key: [] for key in ("xs", "ys", "x", "y", "text")})
        self._front: Any = ColumnDataSource({"x": [], "y": [], "colour": []})
        self._baseline, self._chosen = (ColumnDataSource({"x": [], "y": []}) for _ in range(2))
        plot.image_rgba("image", "x", "y", "dw", "dh", source=self._cloud)
        plot.multi_line("xs", "ys", color=INK, line_width=1, source=self._others)
        front = plot.scatter("x", "y", color="colour", size=6, source=self._front)
        plot.scatter("x", "y", marker="diamond", size=18, color=INK, line_color="white", source=self._baseline)
        plot.scatter("x", "y", size=16, fill_color=None, line_color=INK, line_width=3, source=self._chosen)
        plot.text("x", "y", "text", x_offset=4, text_baseline="top", text_font_size="12px", source=self._others)
        self._target = Span(location=0, visible=False, line_dash="dashed", line_color=INK)
        plot.add_layout(self._target)
        self._hover = HoverTool(renderers=[front], visible=False, limit=1)
        plot.add_tools(self._hover)
        self.set_outputs(*default_outputs(study))

    def set_outputs(self, x: str, y: str) -> None:
        self._scales = Scale.of(self._study, x), Scale.of(self._study, y)
        self.figure.xaxis.axis_label, self.figure.yaxis.axis_label = (scale.title for scale in self._scales)
        self._hover.tooltips = [
            (scale.title, f"@{key}{{0,0.00}}") for scale, key in zip(self._scales, "xy", strict=True)
        ]

    def _points(self, designs: Any) -> dict[str, Any]:
        return {
            key: np.empty(0) if designs is None else scale(np.atleast_1d(np.asarray(designs[scale.name], dtype=float)))
            for key, scale in zip("xy", self._scales, strict=True)
        }

    def show(self, density: Density | None, front: pd.DataFrame, baseline: Any) -> None:
        self._front.data = self._points(front) | {"colour": [METAL] * len(front)}
        self._baseline.data = self._points(baseline)
        if density:
            (left, right), (bottom, top) = density.window
            place = {"x": [left], "y": [bottom], "dw": [right - left], "dh": [top - bottom]}
            self._cloud.data = {"image": [_shaded(density.counts)], **place}

    def zoom_to(self, window: Window) -> None:
        for span, (low, high) in zip((self.figure.x_range, self.figure.y_range), window, strict=True):
            span.update(start=low, end=high, reset_start=low, reset_end=high)

    def colour_front(self, colours: list[str]) -> None:
        self._front.data["colour"] = colours

    def compare(self, fronts: Sequence[pd.DataFrame | None]) -> None:
        """Draw each scenario's front as a line, with its number at the lighter end. A front that is None is skipped."""
        lines = {
            str(number): _upper_edge(**self._points(front))
            for number, front in enumerate(fronts, 1)
            if front is not None and len(front)
        }
        self._others.data = {
            "xs": [x for x, _ in lines.values()],
            "ys": [y for _, y in lines.values()],
            "x": [x[0] if len(x) else np.nan for x, _ in lines.values()],
            "y": [y[0] if len(y) else np.nan for _, y in lines.values()],
            "text": list(lines),
        }

    def mark(self, design: Any) -> None:
        self._chosen.data = self._points(design)

    def mark_target(self, target: float | None) -> None:
        names = [scale.name for scale in self._scales]
        self._target.visible = target is not None and self._index in names
        self._target.update(location=target or 0, dimension="width" if names[1] == self._index else "height")

    def nearest_on_front(self, x: float, y: float) -> int:
        """The row of the front that looks nearest to a point."""
        across, up = (
            (np.asarray(self._front.data[key]) - value) / (span.end - span.start)
            for key, value, span in (("x", x, self.figure.x_range), ("y", y, self.figure.y_range))
        )
        distances = np.hypot(1.5 * across, up)  # the plot is wider than it is high
        return int(np.argmin(np.nan_to_num(distances, nan=np.inf)))


def _upper_edge(x: Any, y: Any) -> tuple[Any, Any]:
    """The points on the rising upper envelope, since with a third objective a front is a surface and not a line."""
    order = np.argsort(x, kind="stable")
    kept = order[y[order] >= np.maximum.accumulate(y[order])] if len(x) else order
    return x[kept], y[kept]
