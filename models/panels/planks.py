"""An extruded plank, and whether a press can make it. In mm."""

import math
from typing import NamedTuple

import numpy as np

from ..compiler import formula
from .geometry import EXTRUDED, Panel, flange_edge, section_as_built
from .shapes import DOUBLE_SKIN, HAT, NO_FLANGE

WELD_PROCESSES = ("mig", "friction-stir")
MIG, FRICTION_STIR = range(len(WELD_PROCESSES))
DIE_CHECKS = ("none", "circle", "least-wall", "wall-ratio", "whole-number")
"""The codes of `die_check`. Stores hold them, so a new one goes at the end."""

_MISFIT = 0.5  # mm by which a plank may differ from a whole number of spacings


class Press(NamedTuple):
    """What an extruder can make."""

    press_circle: float
    least_wall: float
    wall_ratio: float  # the greatest, of two walls that meet


class Die(NamedTuple):
    """Its fields are 0 for a panel that is not extruded."""

    die_utilization: float
    die_check: float
    die_circle: float


@formula
def _setback(panel: Panel) -> float:
    """How far a plank's outer flange stops short of its plate's edge."""
    section = section_as_built(panel)
    reach = max(section.flange_width + flange_edge(section), 0.5 * panel.web_thickness)
    reach = 0.5 * section.flange_width if panel.stiffener_shape == HAT else reach
    return 0.0 if panel.stiffener_shape == DOUBLE_SKIN else 0.5 * panel.spacing - reach


@formula
def circumscribing_circle(panel: Panel, width: float) -> float:
    """The diameter of the least circle round a plank, which ends half a spacing past its outer stiffeners.

        D = 2 max(√(W²/4 + c²), √(e² + (H − c)²));   c = (e² + H² − W²/4)/(2 H), held between 0 and H

    Args:
        panel: its depth H, with the plate, and the reach e of its outer flange from the plank's middle [mm]
        width: W [mm]

    Range: a flange to one side is taken as reaching as far to both. A double skin has square edges.
    Source: Scantling's own, by geometry: the circle through the corners of a trapezium, or on its longer side.

    >>> from scantling.models.panels.geometry import example_hat
    >>> circumscribing_circle(example_hat(stiffener_shape=DOUBLE_SKIN, stiffener_height=84.0), 400.0)  # √(400² + 90²)
    410.0
    """
    depth, reach = panel.stiffener_height + panel.plate_thickness, 0.5 * width - _setback(panel)
    centre = min(max((reach**2 + depth**2 - 0.25 * width**2) / (2.0 * depth), 0.0), depth)
    return 2.0 * math.sqrt(max(0.25 * width**2 + centre**2, reach**2 + (depth - centre) ** 2))


@formula
def widest_plank(panel: Panel, press: Press) -> float:
    """The most whole spacings that fit the press's circle, and at least one.

    It inverts `circumscribing_circle`: the plank's edge is a chord, and the width is greatest with both its ends on the
    circle, unless the plate or the flanges alone are then a diameter.

    >>> from scantling.models.panels.geometry import example_hat
    >>> widest_plank(example_hat(), Press(650.0, 2.0, 4.0))
    600.0
    """
    radius = 0.5 * press.press_circle
    depth, setback = panel.stiffener_height + panel.plate_thickness, _setback(panel)
    to_chord = math.sqrt(max(radius**2 / (depth**2 + setback**2) - 0.25, 0.0))  # over the chord's length
    is_on_chord = to_chord * abs(setback) <= 0.5 * depth
    width = setback + 2.0 * to_chord * depth if is_on_chord else 2.0 * (radius + min(setback, 0.0))
    count = np.floor(width / panel.spacing + 1e-9) if panel.spacing > 0.0 else 1.0
    return panel.spacing * max(float(count), 1.0)


@formula
def _ratio(one: float, other: float) -> float:
    """The greater over the lesser."""
    return max(one, other) / min(one, other)


@formula
def die_of(panel: Panel, press: Press) -> Die:
    """The highest of the plank's circle, thinnest wall and ratio of neighbouring walls, each against the press's limit.

    >>> from scantling.models.panels.geometry import example_hat
    >>> die = die_of(example_hat(), Press(800.0, 5.0, 4.0))
    >>> die.die_utilization, DIE_CHECKS[int(die.die_check)]  # 5 mm over the web's 4
    (1.25, 'least-wall')
    """
    section = section_as_built(panel)
    plate, web = panel.plate_thickness, panel.web_thickness
    flange = web if section.outstands == NO_FLANGE else section.flange_thickness
    circle = circumscribing_circle(panel, panel.plank_width)
    by_circle, by_wall = circle / press.press_circle, press.least_wall / min(plate, web, flange)
    by_ratio = max(_ratio(plate, web), _ratio(web, flange)) / press.wall_ratio
    worst = max(by_circle, by_wall, by_ratio)
    check = 1.0 if worst == by_circle else 2.0 if worst == by_wall else 3.0
    die = Die(1.0 if abs(worst - 1.0) < 1e-9 else worst, check, circle)
    return die if panel.construction == EXTRUDED else Die(0.0, 0.0, 0.0)


@formula
def misfit_of(plank_width: float, spacing: float) -> float:
    """0 if a plank is a whole number of spacings wide. Otherwise 1, and the share of a spacing by which it misses.

    The width is 0 where it is left to the press, or the panel is not extruded.

    >>> misfit_of(600.0, 200.0), misfit_of(450.0, 200.0)
    (0.0, 1.25)
    """
    gap = abs(plank_width - spacing * max(math.floor(plank_width / spacing + 0.5), 1.0))
    return 1.0 + gap / spacing if (gap > _MISFIT) & (plank_width > 0.0) else 0.0


def seams_in(shape: float) -> float:
    """The seams between two planks: one in each skin."""
    return 1.0 + (shape == DOUBLE_SKIN)
