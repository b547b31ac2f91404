"""What each colour means, and the look that all plots share. A colour has one meaning on a page."""

import itertools
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from bokeh.palettes import Viridis256
from bokeh.plotting import figure

from ...explorer.display.wording import declaration, format_value
from ...explorer.study.study import Study

# How a design fails has Okabe and Ito's colours, which colour-blind people can tell apart.
_BLUE, _ORANGE, _GREEN, _PINK, _SKY, _VERMILION = "#0072B2", "#E69F00", "#009E73", "#CC79A7", "#56B4E9", "#D55E00"
MODE_COLOURS = {
    "governing_mode": {"compression": _BLUE, "sagging": _BLUE, "hogging": _ORANGE, "shear": _GREEN}
    | {"plate-set": _PINK, "stiffener-hinges": _SKY, "web-shear": _VERMILION},
    "failure_mode": {"plate-buckling": _BLUE, "column-buckling": _ORANGE, "tripping": _GREEN, "weld-squash": _VERMILION}
    | {"web-buckling": _SKY, "flange-buckling": _PINK, "yield": "#332288", "pressure": "#661100"},
}
NAMED = ("#332288", "#999933", "#AA4499", "#44AA99", "#661100", "#88CCEE")
"""For any other names, such as panels or alloys. They are of Paul Tol's schemes."""

INK = "#1c1c1c"  # the baseline, the chosen design, the target and the other scenarios: each has a shape of its own
METAL, GREY, HAZ = "#56657a", "#9aa3ad", "#F0E442"
FAILS_FIRST, FAILS_LATER = "#9c0d12", "#f08c80"
PASSING, FAILING = ("#d6dee7", "#8090a3"), ("#f4eee4", "#e2d6c2")  # few designs, and many
RAMP = Viridis256[:225]  # its lightest end would be lost on white
_MOST_IN_KEY = 10


class Colouring(NamedTuple):
    title: str
    colours: list[str]
    key: list[tuple[str, str]]  # a colour and its words


def colouring(study: Study, name: str, designs: pd.DataFrame) -> Colouring:
    declared, values = declaration(study, name), designs[name]
    levels = sorted(values.dropna().unique())
    offered = study.inputs[name].values if name in study.inputs else study.panels if name.endswith("_panel") else ()
    if values.dtype.kind != "f":
        # A name keeps its colour whichever others a filter leaves.
        of_modes = MODE_COLOURS.get(declared.name.replace("pressure", "governing"))
        by_level = of_modes or dict(
            zip([*offered, *(level for level in levels if level not in offered)], itertools.cycle(NAMED))
        )
        key = [(by_level.get(level, METAL), format_value(declared, level)) for level in levels[:_MOST_IN_KEY]]
        return Colouring(declared.title, [by_level.get(value, METAL) for value in values], key)
    # By rank, so that a few far values do not leave all the rest one colour.
    shades = [RAMP[round(share * (len(RAMP) - 1))] for share in np.linspace(0, 1, len(levels))]
    by_level = dict(zip(levels, shades, strict=True))
    listed = [levels[round(place)] for place in np.linspace(0, len(levels) - 1, min(len(levels), 6))]
    key = [(by_level[level], format_value(declared, level)) for level in listed]
    return Colouring(declared.title, [by_level.get(value, GREY) for value in values], key)


def new_figure(name: str, height: int, tools: str = "", **options: Any) -> Any:
    plot = figure(name=name, height=height, sizing_mode="stretch_width", tools=tools, **options)
    plot.toolbar_location = "above" if "reset" in tools else None
    finish(plot)
    return plot


def finish(plot: Any) -> None:
    plot.toolbar.logo, plot.toolbar.active_scroll = None, None
    plot.axis.axis_label_text_font_style = "normal"
    plot.axis.minor_tick_line_color = None
    plot.grid.grid_line_color = "#eef0f2"


FILLING: dict[str, Any] = {"responsive": True, "height": 300}
"""Options for each hvPlot layer, which would otherwise have a fixed width."""


def hvplot_options(name: str, height: int) -> dict[str, Any]:
    def hook(plot: Any, _: Any) -> None:
        plot.state.name = name
        finish(plot.state)

    return {"hooks": [hook], "responsive": True, "height": height, "toolbar": None, "shared_axes": False}
