"""The input file for a wide, elastic deck under a tyre print of 1 kN, and the reading of its stresses. In N and mm.

The model runs from the middle of the loaded span, a plane of symmetry, over one frame to the next.
"""

import itertools
import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..array_types import Floats
from ..materials.library import POISSON
from ..panels.geometry import Panel, corroded_section
from ..panels.shapes import DOUBLE_SKIN, ONE_SIDED, is_closed
from .bricks import divided, drawn_out
from .closed_mesh import closed_walls
from .input_file import boundary, element_lines
from .open_mesh import open_walls

_FINENESS = 2.0
_GAUSS = np.array(list(itertools.product((-1, 1), repeat=3)))[:, ::-1]  # CalculiX's order: x varies first
_TO_CORNERS = np.prod(0.5 + 0.5 * math.sqrt(3) * _GAUSS[:, None] * _GAUSS, axis=2)  # [corner, integration point]


class WheelInput(NamedTuple):
    text: str
    is_clear_plate: NDArray[np.bool_]  # of each printed brick: in the plate, and not under a web
    is_top: NDArray[np.bool_]  # of the stiffener


def wheel_input(panel: Panel, length: float, width: float) -> WheelInput:
    """A step for each of five places of the print, evenly from a stiffener's middle to a bay's."""
    pitch, span, section = panel.spacing, panel.span, corroded_section(panel)
    one = closed_walls(panel, _FINENESS) if is_closed(panel.stiffener_shape) else list(open_walls(panel, _FINENESS))
    reach = math.ceil((0.5 * width + (0.9 if panel.stiffener_shape == DOUBLE_SKIN else 0.5) * span) / pitch)
    stations = divided([0, length / 2, span / 2, 1.5 * span], [3, 5, 4])
    places, bricks = drawn_out(
        (quads + np.array([n * pitch, 0]) for n in range(-reach, reach + 1) for quads in one), stations
    )
    low, high = places[bricks].min(axis=1), places[bricks].max(axis=1)
    in_stiffener, printed = high[:, 2] > 1e-4, np.flatnonzero((low[:, 0] == 0) & (np.abs(low[:, 1]) < 1.6 * pitch))

    lines = ["*NODE", *(f"{node + 1},{x:.6f},{y:.6f},{z:.6f}" for node, (x, y, z) in enumerate(places))]
    for name, metal, chosen in (
        ("PLATE", panel.plate_material, ~in_stiffener),
        ("REST", panel.stiffener_material, in_stiffener),
    ):
        lines += [*element_lines(name, bricks, chosen), f"*MATERIAL,NAME={name}", "*ELASTIC"]
        lines += [f"{metal.elastic_modulus:.6g},{POISSON}", f"*SOLID SECTION,ELSET={name},MATERIAL={name}"]
    lines += ["*ELSET,ELSET=PRINTED", *(str(number + 1) for number in printed)]
    on_frames = np.flatnonzero(np.isclose(places[:, 0], span / 2) | np.isclose(places[:, 0], 1.5 * span))
    held = [(int(node), 1) for node in np.flatnonzero(places[:, 0] == 0)] + [(int(node), 3) for node in on_frames]
    lines += boundary(held + [(int(node), 2) for node in on_frames if places[node, 2] == 0])
    is_under = np.isclose(low[:, 2], -section.plate_thickness) & (low[:, 0] < length / 2 - 1e-4)
    for middle in pitch * np.linspace(-0.5 if section.outstands == ONE_SIDED else 0, 0.5, 5):
        covered = np.minimum(high[:, 1], middle + width / 2) - np.maximum(low[:, 1], middle - width / 2)
        pressures = is_under * covered / (high - low)[:, 1] * 1e3 / (length * width)
        lines += ["*STEP", "*STATIC", "*DLOAD,OP=NEW"]
        lines += [f"{number + 1},P1,{pressures[number]:.6g}" for number in np.flatnonzero(pressures > 0)]
        lines += ["*EL PRINT,ELSET=PRINTED", "S", "*END STEP"]

    toes = places[bricks[in_stiffener & np.isclose(low[:, 2], 0) & (low[:, 0] == 0), :4], 1]
    centres = 0.5 * (low + high)[printed, 1:2]
    is_under_web = ((toes.min(axis=1) < centres) & (centres < toes.max(axis=1))).any(axis=1)
    return WheelInput(
        "\n".join(lines) + "\n",
        ~in_stiffener[printed] & ~is_under_web,
        np.isclose(high[printed, 2], panel.stiffener_height),
    )


def greatest_stresses(deck: WheelInput, printed: Floats) -> tuple[float, float]:
    """Across the plate, and E·ε along the stiffeners' tops, in MPa. `printed` has σx, σy and σz at each Gauss point.

    Each brick's stresses are carried to its own corners, and are not averaged with its neighbours'.
    """
    at_corners = (_TO_CORNERS @ printed.reshape(-1, len(deck.is_top), 8, 3))[:, :, _GAUSS[:, 0] < 0]
    at_top = at_corners[:, deck.is_top, 2:] @ [1, -POISSON, -POISSON]
    return float(np.abs(at_corners[:, deck.is_clear_plate, :, 1]).max()), float(np.abs(at_top).max())
