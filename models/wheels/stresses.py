"""The elastic stresses under a tyre print at mid-span, at its worst place across a wide deck. In N, mm and MPa.

The deck has three equal spans, with the print in the middle one. It is solved as one hinged length, on which the two
inner frames press as hard as it takes to keep it from deflecting there.
"""

import math
from typing import NamedTuple

import numpy as np

from ..array_types import Floats
from ..compiler import jit_callable, jit_no_refcount
from ..panels.geometry import Panel, can_be_built
from ..panels.shapes import DOUBLE_SKIN
from .pitch import FLANGE, PLATE, WEB, Pitch, pitch_of, strip_of
from .strips import ACROSS, ALONG, NORMAL, TURN, edge_loads, strip_stiffness, turn_and_transpose
from .wide_deck import Layout, solve_deck

_PLACES = 8  # of the print, in a spacing
_LOG_STEP = 0.8  # the most that ln λ grows over two points of the short waves' integral
# The unloaded width of deck in which the waves die away, in spans. A double skin is about as stiff across as along.
_SHORT_REACH, _LONG_REACH, _DOUBLE_SKIN_REACH = 0.25, 0.75, 1.5


class Wheel(NamedTuple):
    panel: Panel
    print_length: float
    print_width: float


class WheelStresses(NamedTuple):
    """The greatest of each, for a load of 1 kN."""

    plate: float  # across the stiffeners, at the plate's surface
    stiffener: float  # along them, at their top, as E·ε
    walls: float  # across the webs and the flange, at their surface
    crushing: float  # the mean through a web's thickness, in its own plane


class _Waves(NamedTuple):
    """Some terms of the series along the span, which are solved together."""

    numbers: Floats  # λ
    shares: Floats  # of the print's pressure
    on_frames: bool
    reach: float


@jit_callable
def series(span: float, length: float) -> tuple[Floats, Floats]:
    """The wave numbers λ of a print of this length, and the share of its pressure in each.

        share = 2 sin(λ·c/2)·Δλ/(π·λ);   λ = m·π/(3 a) for m = 1, 5, 7, 11 and then 3, 9

    The frames stand on the nodes of m = 3 and 9. Shorter waves die away before a frame, so their sum is an integral,
    which Gauss's rule takes as far as λ·c = 3π. The last has all the pressure that is left.

    >>> numbers, shares = series(1000.0, 200.0)
    >>> round(float(shares @ numbers**-2.0) / 200.0)  # near a hinged beam's moment: 3000/4 − 200/8
    725
    """
    start = 4.0 * math.pi / span
    extent = max(math.log(0.75 * span / length), 0.0)
    steps = max(math.ceil(extent / _LOG_STEP), 1)
    numbers, shares = np.empty(6 + 2 * steps), np.empty(6 + 2 * steps)
    left = 1.0
    for i in range(len(numbers)):
        if i < 6:
            numbers[i], step = (1, 5, 7, 11, 3, 9)[i] * start / 12.0, start / 6.0
        else:
            numbers[i] = start * math.exp(extent / steps * (i // 2 - 2.5 + (i % 2 - 0.5) / math.sqrt(3.0)))
            step = 0.5 * numbers[i] * extent / steps
        shares[i] = 2.0 * math.sin(0.5 * numbers[i] * length) * step / (math.pi * numbers[i])
        left -= shares[i]
    shares[-1] += left
    return numbers, shares


@jit_callable
def _print_loads(wheel: Wheel, pitch: Pitch) -> Floats:
    """The `edge_loads` of 1 kN, as [strip, freedom, spacing, place], in every spacing that the print touches."""
    spacing, width = wheel.panel.spacing, wheel.print_width
    places = _PLACES // 2 + 1 if pitch.is_symmetric else _PLACES
    origin = pitch.places[-2 * pitch.shared].real
    last = 0.5 * (spacing - width)  # where the print starts, in the middle of a bay
    first = math.floor((last - origin) / spacing - (places - 1) / _PLACES)
    count = math.floor((last + width - origin) / spacing) - first + 1
    loads, pressure = np.zeros((len(pitch.strips), 8, count, places)), 1e3 / (wheel.print_length * width)
    for number in range(len(pitch.strips)):
        strip, corner = strip_of(wheel.panel, pitch, number), pitch.places[pitch.strips[number, 0]].real
        for i in range(count if pitch.strips[number, 2] == PLATE else 0):
            for place in range(places):
                start = last - spacing * (place / _PLACES + first + i) - corner
                for j, load in enumerate(edge_loads(strip, start, start + width)):
                    loads[number, 4 * (j // 2) + NORMAL + j % 2, i, place] = pressure * load
    return loads


@jit_no_refcount
def _row_of(pitch: Pitch, number: int, freedom: int) -> int:
    """Where one of a strip's eight freedoms stands among its spacing's."""
    return 4 * pitch.strips[number, freedom // 4] + freedom % 4


@jit_no_refcount
def _assemble(pitch: Pitch, number: int, stiffness: Floats, loads: Floats, share: float, matrix: Floats) -> None:
    """Add a strip's stiffness, in y and z, and a share of its loads to its spacing's matrix."""
    for i in range(8):
        row = np.uintp(_row_of(pitch, number, i))
        for j in range(8):
            matrix[row, np.uintp(_row_of(pitch, number, j))] += stiffness[i, j]
        for column in range(loads.shape[1] if pitch.strips[number, 2] == PLATE and i % 4 >= NORMAL else 0):
            matrix[row, np.uintp(len(matrix) + column)] += share * loads[i, column]


@jit_no_refcount
def _add_forces(pitch: Pitch, number: int, wave: float, forces: Floats, solved: Floats, sums: Floats) -> None:
    """Add one wave's edge forces to a strip's `sums`. In place of the force along x, they have the strain."""
    wall = pitch.strips[number, 2]
    for edge in (0, 4):
        for j in range(8):
            forces[j, edge + ALONG] = 0.0
        forces[edge + ALONG, edge + ALONG] = -wave
        forces[edge + NORMAL, edge + ALONG] = 0.5 * wave**2 * pitch.thicknesses[wall] * (wall == FLANGE)
    for j in range(8):
        row = np.uintp(_row_of(pitch, number, j))
        for i in range(8):
            factor = forces[j, i]
            for column in range(sums.shape[1] if factor != 0.0 else 0):
                sums[i, column] += factor * solved[row, np.uintp(len(solved) + column)]


@jit_callable
def _add_waves(panel: Panel, pitch: Pitch, waves: _Waves, loads: Floats, sums: Floats) -> None:
    """Solve some waves, and add their part to `sums`, as [strip, freedom, spacing and place]."""
    freedoms, shared, count = 4 * len(pitch.places), 4 * pitch.shared, len(waves.numbers)
    held = len(pitch.held) * waves.on_frames
    layout = Layout(freedoms - 2 * shared, shared, held, loads.shape[2], loads.shape[3])
    matrices = np.zeros((count, freedoms + held, freedoms + held + sums.shape[2]))
    forces, stiffness = np.empty((count, len(pitch.strips), 8, 8)), np.empty((8, 8))
    in_columns = loads.reshape(sums.shape)
    for number in range(len(pitch.strips)):
        strip = strip_of(panel, pitch, number)
        for i in range(count):
            strip_stiffness(strip, waves.numbers[i], stiffness)
            turn_and_transpose(stiffness, strip.heading, forces[i, number])
            turn_and_transpose(forces[i, number], strip.heading, stiffness)
            _assemble(pitch, number, stiffness, in_columns[number], waves.shares[i], matrices[i])
    for i in range(count):
        for j in range(held):
            matrices[i, pitch.held[j], freedoms + j] = math.cos(0.5 * waves.numbers[i] * panel.span)
    solve_deck(matrices, layout, waves.reach * panel.span / panel.spacing)
    for i in range(count):
        for number in range(len(pitch.strips)):
            _add_forces(pitch, number, waves.numbers[i], forces[i, number], matrices[i], sums[number])


@jit_no_refcount
def _raise_to_greatest(panel: Panel, pitch: Pitch, number: int, sums: Floats, found: Floats) -> None:
    """From one strip's `sums`. A wall's bending is read at the face of its joint."""
    strip, wall = strip_of(panel, pitch, number), pitch.strips[number, 2]
    place = 0 if wall == PLATE else 2
    for edge in range(2):
        is_top, outwards = pitch.places[pitch.strips[number, edge]].imag == pitch.height, 2 * edge - 1
        for column in range(sums.shape[1]):
            at = sums[4 * edge :, column]
            moment = at[TURN] + outwards * at[NORMAL] * strip.faces[edge]
            found[place] = max(found[place], (abs(at[ACROSS]) + 6.0 * abs(moment) / strip.thickness) / strip.thickness)
            if is_top:
                found[1] = max(found[1], strip.modulus * abs(at[ALONG]))
            if wall == WEB:
                found[3] = max(found[3], -outwards * at[ACROSS] / strip.thickness)


@jit_callable
def fill_wheel_stresses(wheel: Wheel, found: Floats) -> None:
    """Fill in the fields of `WheelStresses`, by the `series` along the span.

    Args:
        wheel: the print's length and width [mm], whose even pressure makes 1 kN
        found: to fill [MPa]

    Range: small elastic deflections; rigid frames; one tyre. A print longer than the span is cut to it. In a bay
        over eight prints wide the plate's stress is too high.
    Source: Scantling's own use of `strip_stiffness`. No constant is fitted.

    >>> from scantling.models.panels.geometry import example_panel
    >>> found, stiff = np.zeros(4), example_panel(span=3000.0, stiffener_height=1500.0, web_thickness=2.0)
    >>> fill_wheel_stresses(Wheel(stiff, 2000.0, 1800.0), found)
    >>> round(float(found[0]) / (0.5 * 1e3 / 3.6e6 * (300 / 6) ** 2), 1)  # a continuous strip has 1.13 × ½·p·(b/t)²
    1.1
    """
    panel = wheel.panel
    found.fill(0.0 if can_be_built(panel) else math.nan)
    if math.isnan(found[0]):
        return
    pitch = pitch_of(panel)
    numbers, shares = series(panel.span, min(wheel.print_length, panel.span))
    loads = _print_loads(wheel, pitch)
    sums = -loads.reshape(len(loads), 8, -1)
    far = _DOUBLE_SKIN_REACH if panel.stiffener_shape == DOUBLE_SKIN else _LONG_REACH
    for start, end, reach in ((0, 4, far), (4, 5, far), (5, len(numbers), _SHORT_REACH)):
        _add_waves(panel, pitch, _Waves(numbers[start:end], shares[start:end], start == 0, reach), loads, sums)
    for number in range(len(pitch.strips)):
        _raise_to_greatest(panel, pitch, number, sums[number], found)
