"""The walls of a closed shape, which is a hat or a double skin. In mm.

A hat's webs run from the plate's surface to the middle of its crown. A double skin's run between the middles of the two
skins, and advance half a spacing each. Crown and second skin are both called the flange.
"""

import math
from typing import NamedTuple

from ..compiler import formula


class Cell(NamedTuple):
    """Widths are between the mid-planes of the walls that hold their edges."""

    outer_bay: float  # of the plate, between two hats; or any bay of a double skin
    inner_bay: float  # of the plate, under a hat; 0 in a double skin
    flange_bay: float
    slope: float  # of a web: its run over its rise, positive if the cell narrows away from the plate
    secant: float  # of that angle


@formula
def hat_cell(spacing: float, foot: float, crown: float, rise: float) -> Cell:
    """`rise` is from the plate's surface to the middle of the crown.

    >>> hat_cell(300.0, 110.0, 50.0, 40.0)
    Cell(outer_bay=190.0, inner_bay=110.0, flange_bay=50.0, slope=0.75, secant=1.25)
    """
    slope = 0.5 * (foot - crown) / rise
    return Cell(spacing - foot, foot, crown, slope, math.sqrt(1.0 + slope * slope))


@formula
def truss_cell(spacing: float, rise: float) -> Cell:
    """`rise` is between the middles of the two skins.

    >>> truss_cell(120.0, 80.0)
    Cell(outer_bay=120.0, inner_bay=0.0, flange_bay=120.0, slope=0.75, secant=1.25)
    """
    slope = 0.5 * spacing / rise
    return Cell(spacing, 0.0, spacing, slope, math.sqrt(1.0 + slope * slope))


@formula
def node_overlap(cell: Cell, web_thickness: float, skin_thickness: float) -> float:
    """The area that the two webs of a truss share, outside the skin in which their mid-planes meet, in mm².

        A = max(tw·sec φ − t·tan φ, 0)²/(4 tan φ)

    Args:
        cell: the webs' angle φ from the normal to the skins [-]
        web_thickness: tw [mm]
        skin_thickness: t [mm]

    Range: sharp corners, with no fillet.
    Source: Scantling's own, by geometry: the shared part is a triangle.

    >>> node_overlap(truss_cell(120.0, 80.0), 4.8, 4.0)  # (6 − 3)²/3
    3.0
    """
    return max(web_thickness * cell.secant - skin_thickness * cell.slope, 0.0) ** 2 / (4.0 * cell.slope)
