"""Colours that colour-blind people can tell apart, and the look that all plots share."""

import itertools
from typing import Any, NamedTuple

import numpy as np
from bokeh.palettes import Viridis256
from bokeh.plotting import figure

from ...explorer.display.wording import format_value
from ...explorer.variables.declarations import Declaration

# Okabe and Ito's palette.
BLUE, ORANGE, GREEN, PINK, SKY, VERMILION, YELLOW = (
    "#0072B2",
    "#E69F00",
    "#009E73",
    "#CC79A7",
    "#56B4E9",
    "#D55E00",
    "#F0E442",
)
PALETTE = (BLUE, ORANGE, GREEN, PINK, SKY, VERMILION, "#000000", YELLOW)
GREY = "#9aa3ad"
RAMP = Viridis256[:235]  # its lightest end would be lost on white


class Colouring(NamedTuple):
    colours: list[str]
    key: list[tuple[str, str]]  # a colour and its words


def colouring(declared: Declaration, values: Any) -> Colouring:
    levels = sorted(values.dropna().unique())
    if values.dtype.kind != "f":
        by_level = dict(zip(levels, itertools.cycle(PALETTE)))
        key = [(colour, format_value(declared, level)) for level, colour in by_level.items()]
        return Colouring([by_level[value] for value in values], key[: len(PALETTE)])
    # By rank, so that a few far values do not leave all the rest one colour.
    shades = [RAMP[round(share * (len(RAMP) - 1))] for share in np.linspace(0, 1, len(levels))]
    by_level = dict(zip(levels, shades, strict=True))
    listed = [levels[round(place)] for place in np.linspace(0, len(levels) - 1, min(len(levels), 6))]
    return Colouring(
        [by_level.get(value, GREY) for value in values],
        [(by_level[level], format_value(declared, level)) for level in listed],
    )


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
