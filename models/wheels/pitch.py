"""One spacing of a panel as nodes and strips, along the mid-planes of its corroded walls. In mm.

The plate lies along z = 0. The inner nodes come first, then those shared with the spacing before, and last the
same nodes of the spacing after.
"""

import itertools
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..compiler import jit_callable, jit_no_refcount
from ..panels.geometry import Panel, cell_of, corroded_section, flange_edge
from ..panels.shapes import DOUBLE_SKIN, HAT, NO_FLANGE, ONE_SIDED
from .strips import ACROSS, NORMAL, TURN, Strip

PLATE, WEB, FLANGE = range(3)


def _walls(*walls: list[tuple[int, ...]]) -> NDArray[np.int64]:
    """Each strip's two nodes and its wall, from the chains of nodes along the plate, the webs and the flange."""
    pairs = [(*pair, wall) for wall, chains in enumerate(walls) for one in chains for pair in itertools.pairwise(one)]
    return np.array(pairs)


def _held(deflecting: range, *others: tuple[int, int]) -> NDArray[np.int64]:
    """The freedoms that a frame holds: the deflection of the plate and the webs' ends, and any sway and twist."""
    return np.array([4 * node + NORMAL for node in deflecting] + [4 * node + freedom for node, freedom in others])


_HAT = _walls([(10, 3, 9, 4, 6, 5, 11)], [(10, 1, 7), (9, 2, 8)], [(7, 0, 8)]), _held(range(3, 11), (7, ACROSS))
_TRUSS = _walls([(7, 4, 6, 5, 9)], [(7, 0, 8), (9, 1, 8)], [(8, 2, 3, 10)]), _held(range(4, 9))
_FLAT = _walls([(4, 1, 3, 2, 5)], [(4, 0)]), _held(range(5), (0, ACROSS))
_FLANGED = _walls([(6, 3, 5, 4, 7)], [(6, 2)], [(2, 0), (2, 1)]), _held(range(2, 7), (2, ACROSS), (2, TURN))


class Pitch(NamedTuple):
    places: NDArray[np.complex128]  # of each node, as y + iz
    strips: NDArray[np.int64]
    held: NDArray[np.int64]
    shared: int  # the count of nodes shared with each neighbour
    thicknesses: tuple[float, float, float]  # of each wall
    height: float  # of the top nodes
    joint: float  # half the width of the webs at a node
    splay: float  # how far a hat's leaning web passes outside its foot, on the way to the plate's mid-plane
    is_symmetric: bool


@jit_callable
def pitch_of(panel: Panel) -> Pitch:
    """The plate has a node at each web, and at each quarter of the bay.

    >>> from scantling.models.panels.geometry import example_panel
    >>> pitch_of(example_panel()).places.tolist()  # the flange's tips, the web's top, the bay, and two toes
    [(-20+70j), (20+70j), 70j, (75+0j), (225+0j), (150+0j), 0j, (300+0j)]
    """
    section, end = corroded_section(panel), panel.spacing + 0j
    top = 1j * (panel.stiffener_height + 0.5 * (section.plate_thickness - section.flange_thickness))
    sizes = section.plate_thickness, panel.web_thickness - panel.corrosion, section.flange_thickness
    joint, middle = 0.5 * section.web_thickness, 0.5 * end
    halfway = 0.5 * (section.plate_thickness + section.web_height) / top.imag  # up a web, to its clear middle
    if panel.stiffener_shape == HAT:
        cell = cell_of(panel)
        splay = min(max(0.5 * section.plate_thickness * cell.slope, -0.25 * cell.inner_bay), 0.25 * cell.outer_bay)
        foot, crown = 0.5 * panel.foot_width + splay + 0j, 0.5 * panel.flange_width
        webs = halfway * (top - crown + foot) - foot, halfway * (top + crown - foot) + foot
        bay = 0.5 * (middle + foot), 0.5 * (3.0 * middle - foot), middle
        places = np.array((top, *webs, 0j, *bay, top - crown, top + crown, foot, -foot, end - foot))
        return Pitch(places, _HAT[0], _HAT[1], 1, sizes, top.imag, 0.5 * joint, splay, True)
    bay = 0.25 * end, 0.75 * end, middle
    if panel.stiffener_shape == DOUBLE_SKIN:
        node = top + middle
        inner = halfway * node, end + halfway * (node - end), node + end / 3.0, node + end / 1.5
        places = np.array((*inner, *bay, 0j, node, end, node + end))
        return Pitch(places, _TRUSS[0], _TRUSS[1], 2, sizes, top.imag, joint, 0.0, True)
    if section.outstands == NO_FLANGE:
        return Pitch(np.array((top, *bay, 0j, end)), _FLAT[0], _FLAT[1], 1, sizes, top.imag, joint, 0.0, True)
    heel = top + flange_edge(section)
    places = np.array((heel, heel + section.flange_width, top, *bay, 0j, end))
    return Pitch(places, _FLANGED[0], _FLANGED[1], 1, sizes, top.imag, joint, 0.0, section.outstands != ONE_SIDED)


@jit_no_refcount
def _has_web(pitch: Pitch, node: int) -> bool:
    """Whether a web starts or ends at a node. One does at every shared node."""
    found = node >= len(pitch.places) - 2 * pitch.shared
    for strip in range(len(pitch.strips)):
        found |= (pitch.strips[strip, 2] == WEB) & ((pitch.strips[strip, 0] == node) | (pitch.strips[strip, 1] == node))
    return found


@jit_no_refcount
def strip_of(panel: Panel, pitch: Pitch, number: int) -> Strip:
    """A web's ends are buried in the plate and the flange; but not in a crown, whose strips lack its corners."""
    first, second, wall = pitch.strips[number, 0], pitch.strips[number, 1], pitch.strips[number, 2]
    start, end = complex(pitch.places[first]), complex(pitch.places[second])
    width = abs(end - start)
    if wall == WEB:
        secant, is_top = width / (end - start).imag, end.imag == pitch.height
        faces = (
            0.5 * pitch.thicknesses[PLATE] * secant * (start.imag == 0.0),
            0.5 * pitch.thicknesses[FLANGE] * secant * is_top,
        )
        buried = faces[0], faces[1] * (panel.stiffener_shape != HAT)
    else:
        is_under_hat = start.real * end.real == 0.0
        to_face = pitch.joint + (wall == PLATE) * (pitch.splay if is_under_hat else -pitch.splay)
        faces, buried = (to_face * _has_web(pitch, first), to_face * _has_web(pitch, second)), (0.0, 0.0)
    modulus = (panel.plate_material if wall == PLATE else panel.stiffener_material).elastic_modulus
    return Strip(width, (end - start) / width, pitch.thicknesses[wall], modulus, faces, buried)
