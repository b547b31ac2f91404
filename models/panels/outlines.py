"""The outlines of a stiffener's walls as built, for drawings. Points are y + iz in mm, from the plate's surface."""

from .geometry import Panel, cell_of, flange_edge, section_as_built
from .shapes import DOUBLE_SKIN, HAT, is_closed

Outline = tuple[complex, complex, complex, complex]
"""Anticlockwise from the lower left corner."""


def _trapezium(low: complex, low_width: float, high: complex, high_width: float) -> Outline:
    """From the middles and the widths of its level sides."""
    return low - 0.5 * low_width, low + 0.5 * low_width, high + 0.5 * high_width, high - 0.5 * high_width


def stiffener_outlines(panel: Panel) -> tuple[Outline, ...]:
    """Its webs from left to right, and then any flange. A double skin's webs rise from one node of the plate.

    >>> from scantling.models.panels.geometry import example_panel
    >>> stiffener_outlines(example_panel())[1]
    ((-20+64j), (20+64j), (20+70j), (-20+70j))
    """
    section, top = section_as_built(panel), 1j * panel.stiffener_height
    under = 1j * section.web_height
    if not is_closed(panel.stiffener_shape):
        web, middle = section.web_thickness, flange_edge(section) + 0.5 * section.flange_width
        flange = _trapezium(middle + under, section.flange_width, middle + top, section.flange_width)
        return _trapezium(0j, web, under, web), *([flange] if section.flange_width else [])
    cell, web = cell_of(panel), 0.5 * section.web_thickness
    toe, lean = 0.5 * cell.inner_bay, -cell.slope
    if panel.stiffener_shape == DOUBLE_SKIN:
        toe, lean = 0.5 * cell.slope * panel.plate_thickness, cell.slope
    head = toe + lean * section.web_height
    widths = (
        (2 * head + web, 2 * (toe + lean * top.imag) + web) if panel.stiffener_shape == HAT else [panel.spacing] * 2
    )
    webs = (_trapezium(side * toe + 0j, web, side * head + under, web) for side in (-1, 1))
    return *webs, _trapezium(under, widths[0], top, widths[1])
