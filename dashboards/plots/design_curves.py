"""One design's collapse curves and safety over time, as the design view and the report both plot them."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

import pandas as pd
from bokeh.models import ColumnDataSource

from ...explorer.analysis.design_details import in_governing_case, inputs_of, load_shortening, panel_modes
from ...explorer.analysis.design_points import explained, indices_over_time
from ...explorer.analysis.moment_curvature import HOGGING, SAGGING, SectionResponse
from ...explorer.evaluation.designs import one_design
from ...explorer.study.study import Study
from .style import INK, METAL, MODE_COLOURS, new_figure

Line = tuple[str, Any, Any]


@dataclass
class Collapse:
    lines: list[Line] = field(default_factory=list)
    modes: dict[str, float] = field(default_factory=dict)  # of a panel
    direction: str = ""  # sagging or hogging, whichever has the lower index, or else the lower moment
    failing: list[str] = field(default_factory=list)  # a section's panels, in their order of failure in that direction


@dataclass
class Safety:
    lines: list[Line] = field(default_factory=list)
    drivers: dict[str, pd.DataFrame] = field(default_factory=dict)  # for the limit states that govern
    warnings: list[str] = field(default_factory=list)


def _has_numbers(study: Study, design: Any) -> bool:
    return study.can_be_evaluated and not math.isnan(design["mass"])


def collapse_of(study: Study, design: Any) -> Collapse:
    if not _has_numbers(study, design):
        return Collapse()
    inputs = in_governing_case(study, inputs_of(study, design))
    return {"panel": _panel_collapse, "section": _section_collapse}[study.structure.table](study, design, inputs)


def _panel_collapse(study: Study, design: Any, inputs: dict[str, Any]) -> Collapse:
    settled = one_design(study, inputs)
    curve = load_shortening(settled, design["ultimate_strength"])
    stress = curve["stress"] * study.outputs["ultimate_strength"].shown.factor
    return Collapse([("Panel", 100 * curve["strain"], stress)], panel_modes(settled))


def moment_line(study: Study, label: str, curve: pd.DataFrame) -> Line:
    """A curve of moment against curvature, in the units of `curvature_plot`."""
    length, moment = (study.outputs[name].shown.factor for name in ("neutral_axis", "moment_sagging"))
    return label, 1e3 / length * curve["curvature"], moment * curve["moment"]


def _section_collapse(study: Study, design: Any, inputs: dict[str, Any]) -> Collapse:
    section_response = SectionResponse(study, inputs)
    curves = {"sagging": section_response(SAGGING), "hogging": section_response(HOGGING)}
    direction = min(
        curves, key=lambda direction: design[f"beta_{direction}" if study.has_loads else f"moment_{direction}"]
    )
    lines = [moment_line(study, name.capitalize(), curve) for name, curve in curves.items()]
    return Collapse(
        lines, direction=direction, failing=[panel for step in curves[direction]["failing"] for panel in step.split()]
    )


def safety_of(study: Study, design: Any) -> Safety:
    if not ((study.has_loads or study.modes) and _has_numbers(study, design)):
        return Safety()
    settled = one_design(study, in_governing_case(study, inputs_of(study, design)))
    points, warnings, _ = explained(settled)
    points = points.loc[points["limit_state"] != "system"]
    governing = points.groupby(points["limit_state"].str.startswith("fatigue"))["beta"].idxmin()
    states = points.loc[governing, "limit_state"] if "importance" in points else []
    drivers = {state: points.loc[points["limit_state"] == state].dropna(subset="importance") for state in states}
    if not study.has_loads:
        return Safety([], drivers, warnings)
    years, _ = indices_over_time(settled, None)
    lines = [(label, years["years"], years[f"beta_{label.lower()}"]) for label in ("Ultimate", "Fatigue")]
    return Safety(lines, drivers, warnings)


class LinePlot:
    """A plot of up to two named lines, whose data can be replaced without redrawing the figure."""

    def __init__(self, name: str, across: str, up: str, labels: list[str], legend: str, height: int = 250) -> None:
        self.figure = plot = new_figure(name, height, x_axis_label=across, y_axis_label=up)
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
    return {"panel": _shortening_plot, "section": curvature_plot}[study.structure.table](study)


def _shortening_plot(study: Study) -> LinePlot:
    unit = study.outputs["ultimate_strength"].shown.unit
    return LinePlot("collapse", "Shortening (%)", f"Mean stress ({unit})", ["Panel"], "bottom_right")


def curvature_plot(study: Study, name: str = "collapse", labels: Sequence[str] = ("Sagging", "Hogging")) -> LinePlot:
    length, moment = (study.outputs[output].shown.unit for output in ("neutral_axis", "moment_sagging"))
    return LinePlot(name, f"Curvature (0.001/{length})", f"Moment ({moment})", list(labels), "bottom_right")


def years_plot() -> LinePlot:
    return LinePlot("years", "Years in service", "Safety index", ["Ultimate", "Fatigue"], "top_right")
