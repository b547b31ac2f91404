"""One spacing of a panel as nodes and strips, along the mid-planes of its corroded walls. In mm.

The plate lies along z = 0. Nodes are numbered so that neighbours are close, which keeps the stiffness matrix narrow.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..compiler import jit_callable
from ..panels.geometry import Panel, corroded_section, flange_edge
from ..panels.shapes import DOUBLE_SKIN, HAT, NO_FLANGE

PLATE, WEB, FLANGE = range(3)


# Each strip's two nodes and its wall. A node past the last is the next spacing's.
_HAT = np.array([(0, 2, PLATE), (2, 4, PLATE), (4, 5, PLATE), (5, 6, PLATE), (0, 1, WEB), (4, 3, WEB), (1, 3, FLANGE)])
_TRUSS = np.array([(0, 1, PLATE), (1, 3, PLATE), (0, 2, WEB), (3, 2, WEB), (2, 5, FLANGE)])
_FLAT = np.array([(1, 2, PLATE), (2, 4, PLATE), (1, 0, WEB)])
_FLANGED = np.array([(3, 4, PLATE), (4, 8, PLATE), (3, 2, WEB), (2, 0, FLANGE), (2, 1, FLANGE)])


class Pitch(NamedTuple):
    places: NDArray[np.complex128]  # of each node, as y + iz
    strips: NDArray[np.int64]
    thicknesses: tuple[float, float, float]  # of each wall
    joint: float  # half the width of the webs at a node
    wheel_lines: tuple[float, float, float, float]  # the y at which to try a tyre's middle


@jit_callable
def pitch_of(panel: Panel) -> Pitch:
    """The plate has a node at each web, and one in the middle of each bay.

    >>> from scantling.models.panels.geometry import example_panel
    >>> pitch_of(example_panel()).places.tolist()  # the flange's tips, the web's top and toe, and the bay
    [(-20+70j), (20+70j), 70j, 0j, (150+0j)]
    """
    section, middle = corroded_section(panel), 0.5 * panel.spacing
    top = 1j * (panel.stiffener_height + 0.5 * (section.plate_thickness - section.flange_thickness))
    sizes = section.plate_thickness, panel.web_thickness - panel.corrosion, section.flange_thickness
    joint, bay = 0.5 * section.web_thickness, middle + 0j
    if panel.stiffener_shape == HAT:
        foot, crown = 0.5 * panel.foot_width, 0.5 * panel.flange_width
        places = np.array((0j - foot, top - crown, 0j, top + crown, 0j + foot, bay))
        return Pitch(places, _HAT, sizes, 0.5 * joint, (0.0, foot, 0.5 * (foot + middle), middle))
    if panel.stiffener_shape == DOUBLE_SKIN:
        return Pitch(np.array((0j, bay, bay + top)), _TRUSS, sizes, joint, (0.0, middle / 3.0, middle / 1.5, middle))
    lines = 0.0, 0.5 * middle, middle, 1.5 * middle
    if section.outstands == NO_FLANGE:
        return Pitch(np.array((top, 0j, bay)), _FLAT, sizes, joint, lines)
    heel = top + flange_edge(section)
    return Pitch(np.array((heel, heel + section.flange_width, top, 0j, bay)), _FLANGED, sizes, joint, lines)
