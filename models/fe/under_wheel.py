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
from .bricks import Nodes, divided, drawn_out
from .closed_mesh import closed_walls
from .input_file import boundary, element_lines
from .open_mesh import open_walls

_FINE, _COARSE = 4.0, 1.0  # the spacings near the print, and the rest
_GAUSS = np.array(list(itertools.product((-1, 1), repeat=3)))[:, ::-1]  # CalculiX's order: x varies first
_TO_CORNERS = np.prod(0.5 + 0.5 * math.sqrt(3) * _GAUSS[:, None] * _GAUSS, axis=2)  # [corner, integration point]


class WheelInput(NamedTuple):
    text: str
    clear_plate: Nodes  # [column, layer]: the printed bricks that are in the plate, and not under a web
    is_top: NDArray[np.bool_]  # of each printed brick: at the top of a stiffener


def _spacing_quads(panel: Panel, number: int, fineness: float) -> list[Floats]:
    walls = closed_walls(panel, fineness) if is_closed(panel.stiffener_shape) else open_walls(panel, fineness)
    return [quads + np.array([number * panel.spacing, 0]) for quads in walls]


def wheel_input(panel: Panel, length: float, width: float) -> WheelInput:
    """A step for each place of the print, an eighth of a spacing apart, from a stiffener's middle to a bay's."""
    pitch, span, section = panel.spacing, panel.span, corroded_section(panel)
    near = math.floor(0.5 * width / pitch) + 1
    reach = math.ceil((0.5 * width + (0.9 if panel.stiffener_shape == DOUBLE_SKIN else 0.5) * span) / pitch)
    to_frame = length / 2 + (span - length) / 2 * np.array([0.1, 0.3, 0.6, 1])
    stations = np.concatenate([divided([0, length / 2], [3]), to_frame, span * np.array([0.65, 1, 1.5])])
    spacings = (_spacing_quads(panel, n, _FINE if abs(n) <= near else _COARSE) for n in range(-reach, reach + 1))
    places, bricks = drawn_out(itertools.chain.from_iterable(spacings), stations)
    low, high = places[bricks].min(axis=1), places[bricks].max(axis=1)
    is_fine = np.abs(0.5 * (low + high)[:, 1] / pitch - 0.5 * (panel.stiffener_shape == DOUBLE_SKIN)) < near + 0.5
    in_stiffener, printed = high[:, 2] > 1e-4, np.flatnonzero((low[:, 0] == 0) & is_fine)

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
    for middle in pitch / 8 * np.arange(-3 if section.outstands == ONE_SIDED else 0, 5):
        covered = np.minimum(high[:, 1], middle + width / 2) - np.maximum(low[:, 1], middle - width / 2)
        pressures = is_under * covered / (high - low)[:, 1] * 1e3 / (length * width)
        lines += ["*STEP", "*STATIC", "*DLOAD,OP=NEW"]
        lines += [f"{number + 1},P1,{pressures[number]:.6g}" for number in np.flatnonzero(pressures > 0)]
        lines += ["*EL PRINT,ELSET=PRINTED", "S", "*END STEP"]

    toes = places[bricks[in_stiffener & np.isclose(low[:, 2], 0) & (low[:, 0] == 0), :4], 1]
    centres = 0.5 * (low + high)[printed, 1:2]
    is_under_web = ((toes.min(axis=1) < centres) & (centres < toes.max(axis=1))).any(axis=1)
    clear = np.flatnonzero(~in_stiffener[printed] & ~is_under_web)
    _, ys, zs = low[printed[clear]].T
    columns = clear[np.lexsort((zs, ys))].reshape(-1, len(np.unique(zs)))
    return WheelInput("\n".join(lines) + "\n", columns, np.isclose(high[printed, 2], panel.stiffener_height))


def greatest_stresses(deck: WheelInput, printed: Floats) -> tuple[float, float]:
    """Across the plate, and E·ε along the stiffeners' tops, in MPa. `printed` has σx, σy and σz at each Gauss point.

    Each brick's stresses are carried to its own corners, and are not averaged with its neighbours'. The plate's is
    |N|/t + 6 |M|/t², since the stress in the sharp corner at a web's toe grows without limit as the mesh is refined.
    """
    at_corners = (_TO_CORNERS @ printed.reshape(-1, len(deck.is_top), 8, 3))[:, :, _GAUSS[:, 0] < 0]
    at_top = at_corners[:, deck.is_top, 2:] @ [1, -POISSON, -POISSON]
    columns, layers = deck.clear_plate.shape
    across = at_corners[..., 1][:, deck.clear_plate].reshape(-1, columns, 2 * layers, 2)  # [step, column, z, y]
    levers = (np.arange(layers)[:, None] + [1 / 3, 2 / 3]).ravel() / layers - 0.5  # of each corner's share, over t
    in_plate = np.abs(across.mean(axis=2)) + np.abs(3 / layers * levers @ across)
    return float(in_plate.max()), float(np.abs(at_top).max())
