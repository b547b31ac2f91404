"""Plots of one design's collapse curves, and of its safety over time."""

from collections.abc import Sequence
from typing import Any

from bokeh.models import ColumnDataSource

from ...explorer.study.study import Study
from ..data.design_response import Line
from .style import INK, METAL, MODE_COLOURS, new_figure


class LinePlot:
    """A plot of up to two named lines, whose data can be replaced without redrawing the figure."""

    def __init__(self, name: str, across: str, up: str, labels: Sequence[str], legend: str = "bottom_right") -> None:
        self.figure = plot = new_figure(name, 250, x_axis_label=across, y_axis_label=up)
        self._sources: dict[str, Any] = {label: ColumnDataSource({"x": [], "y": []}) for label in labels}
        for (label, source), plain, dash in zip(self._sources.items(), (INK, METAL), ("solid", "dashed"), strict=False):
            colour = MODE_COLOURS["governing_mode"].get(label.lower(), plain)
            named = {"legend_label": label} if len(labels) > 1 else {}
            plot.line("x", "y", source=source, color=colour, line_dash=dash, line_width=2, **named)
        plot.yaxis.formatter.use_scientific = False
        if plot.legend:
            plot.legend.update(
                location=legend, orientation="horizontal", label_text_font_size="11px", padding=3, spacing=10, margin=4
            )

    def show(self, lines: list[Line]) -> None:
        given = {label: {"x": list(x), "y": list(y)} for label, x, y in lines}
        for label, source in self._sources.items():
            source.data = given.get(label, {"x": [], "y": []})


def collapse_plot(study: Study) -> LinePlot:
    return curvature_plot(study) if study.structure.has_named_panels else shortening_plot(study)


def shortening_plot(study: Study, name: str = "collapse", labels: Sequence[str] = ("Panel",)) -> LinePlot:
    unit = study.outputs["ultimate_strength"].shown.unit
    return LinePlot(name, "Shortening (%)", f"Mean stress ({unit})", labels)


def curvature_plot(study: Study, name: str = "collapse", labels: Sequence[str] = ("Sagging", "Hogging")) -> LinePlot:
    length, moment = (study.outputs[output].shown.unit for output in ("neutral_axis", "moment_sagging"))
    return LinePlot(name, f"Curvature (0.001/{length})", f"Moment ({moment})", labels)


def years_plot() -> LinePlot:
    return LinePlot("years", "Years in service", "Safety index", ["Ultimate", "Fatigue"], "top_right")
