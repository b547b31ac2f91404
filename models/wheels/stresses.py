"""The elastic stresses under a tyre print at mid-span, at its worst place across a wide deck. In N, mm and MPa.

The deck runs on over its frames. It is solved as one hinged span, shortened so that it deflects as much.
"""

import math
from typing import NamedTuple

import numpy as np

from ..array_types import Floats
from ..compiler import formula, jit_callable, jit_no_refcount
from ..panels.geometry import Panel, can_be_built
from ..panels.shapes import DOUBLE_SKIN
from .pitch import FLANGE, PLATE, WEB, Pitch, pitch_of
from .strips import (
    ACROSS,
    ALONG,
    BAND,
    CASES,
    NORMAL,
    TURN,
    pressure_shares,
    solve_banded,
    strip_stiffness,
    turn_and_transpose,
)

_FRAME_MOMENT = 3.0 / (8.0 * (3.0 + math.sqrt(3.0)))  # over P·a, beside a loaded span of an endless beam
_HINGED_SPAN = (1.0 - 6.0 * _FRAME_MOMENT) ** (1.0 / 3.0)  # over the span
# These two were set by hand on 23 finite-element decks (docs/hull-structure.md, "Wheels").
_TO_FACE = 0.8  # a rigid joint would give ⅔, and one with no stiffness of its own 1
_UNRELIEVED = 0.15  # the share of its load that a stiffener keeps where the shorter span alone stands for the frames
_MOST_WAVES, _MOST_PITCHES = 61, 24  # half-waves in the span, and spacings to each side
_WATCHED = 3  # spacings round the tyre, in which stresses are read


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


class _Term(NamedTuple):
    """One count of half-waves along the span."""

    wave: float
    pressure: float
    lengthwise: float  # a factor on that stress
    reach: int  # the spacings to each side that are solved for
    matrices: Floats  # [strip, motion in y and z, force in the strip's own plane]


@formula
def direct_share(spacing: float, width: float) -> float:
    """The share of a print of this width that a hinged plate hands to the stiffener under its middle.

    >>> direct_share(300.0, 300.0), direct_share(300.0, 1200.0)
    (0.75, 0.25)
    """
    return 1.0 - 0.25 * width / spacing if width < 2.0 * spacing else spacing / width


@formula
def continuity_factor(span: float, length: float) -> float:
    """The factor on the first half-wave's lengthwise stress that gives a lone beam the moment of a continuous one.

        f = 1 − (Mh − Mc)/M1;   Mc = p·c·(a/4 − c/8 − 0.0792 a·(1 − c²/(3 a²)))
        Mh = p·c′·(l/4 − c′/8);   M1 = 4 p·l²·sin(π·c′/(2 l))/π³;   l = 0.806 a;   c′ = min(c, l)

    Args:
        span: a [mm]
        length: c, of the print, at most a [mm]

    Range: equal spans on rigid frames, of which one is loaded.
    Source: Clapeyron's three moments. l is the hinged span that deflects as much under a point load.

    >>> round(continuity_factor(1000.0, 1e-3), 2)  # 1 − (0.2016 − 0.1708)/0.1634
    0.81
    """
    hinged = _HINGED_SPAN * span
    within = min(length, hinged)
    continuous = length * (0.25 * span - 0.125 * length - _FRAME_MOMENT * span * (1.0 - (length / span) ** 2 / 3.0))
    first = 4.0 * hinged**2 * math.sin(0.5 * math.pi * within / hinged) / math.pi**3
    return 1.0 - (within * (0.25 * hinged - 0.125 * within) - continuous) / first


@jit_no_refcount
def _line_of(pitch: Pitch, strip: int, spacing: float) -> tuple[complex, complex]:
    """Where a strip starts, and the step to its end."""
    first, second, count = pitch.strips[strip, 0], pitch.strips[strip, 1], len(pitch.places)
    start = pitch.places[first % count] + spacing * (first // count)
    return start, pitch.places[second % count] + spacing * (second // count) - start


@jit_no_refcount
def _edge_loads(wheel: Wheel, pitch: Pitch, strip: int, number: int, case: int) -> tuple[float, float, float, float]:
    """The forces and moments on a strip of the plate, `number` spacings out, from a unit pressure on the print."""
    corner, line = _line_of(pitch, strip, wheel.panel.spacing)
    left = pitch.wheel_lines[case] - 0.5 * wheel.print_width - corner.real - number * wheel.panel.spacing
    width = line.real
    start, end = min(max(left / width, 0.0), 1.0), min(max((left + wheel.print_width) / width, 0.0), 1.0)
    near, near_turn, far, far_turn = pressure_shares(start, end)
    return width * near, width**2 * near_turn, width * far, width**2 * far_turn


@jit_no_refcount
def _assemble(pitch: Pitch, strip: int, stiffness: Floats, band: Floats) -> None:
    """Add a strip's stiffness, in y and z, to every spacing that has both its nodes."""
    first, second = 4 * pitch.strips[strip, 0], 4 * pitch.strips[strip, 1]
    for i in range(8):
        for j in range(8):
            row, column = (first + i if i < 4 else second + i - 4), (first + j if j < 4 else second + j - 4)
            for start in range(0, len(band) - max(first, second) if column >= row else 0, 4 * len(pitch.places)):
                band[np.uintp(start + row), np.uintp(column - row)] += stiffness[i, j]


@jit_no_refcount
def _load(wheel: Wheel, pitch: Pitch, strip: int, reach: int, loads: Floats) -> None:
    """Add a strip's `_edge_loads` in each spacing that the print may touch."""
    most = min(int(0.5 * wheel.print_width / wheel.panel.spacing) + 1, reach - 1)
    for number in range(-most, most + 2):
        for case in range(CASES):
            for i, load in enumerate(_edge_loads(wheel, pitch, strip, number, case)):
                row = 4 * (pitch.strips[strip, i // 2] + (reach + number) * len(pitch.places)) + NORMAL + i % 2
                if row < len(loads):
                    loads[row, case] += load


@jit_no_refcount
def _greatest_share(pitch: Pitch, motions: Floats) -> float:
    """The most that one stiffener deflects in any case, over the sum for them all."""
    share = 0.0
    for strip in range(len(pitch.strips)):
        for case in range(CASES if pitch.strips[strip, 2] == WEB else 0):
            most = total = 0.0
            for row in range(4 * pitch.strips[strip, 1] + NORMAL, len(motions), 4 * len(pitch.places)):
                most, total = max(most, motions[row, case]), total + motions[row, case]
            share = max(share, most / total)
    return share


@jit_no_refcount
def _add_forces(wheel: Wheel, pitch: Pitch, term: _Term, strip: int, motions: Floats, sums: Floats) -> None:
    """Add a term's part to one strip's `sums`, as [spacing, case, edge, kind]."""
    wall, matrix, wave = pitch.strips[strip, 2], term.matrices[strip], term.wave
    to_surface = 0.5 * pitch.thicknesses[wall] * (wall == FLANGE)
    for number in range(_WATCHED):
        start = 4 * len(pitch.places) * (term.reach + number - 1)
        first, second = start + 4 * pitch.strips[strip, 0], start + 4 * pitch.strips[strip, 1]
        for case in range(CASES):
            loads = _edge_loads(wheel, pitch, strip, number - 1, case) if wall == PLATE else (0.0, 0.0, 0.0, 0.0)
            for edge in range(2):
                for freedom in (ACROSS, NORMAL, TURN):
                    row = 4 * edge + freedom
                    force = 0.0 if freedom == ACROSS else -loads[2 * edge + freedom - NORMAL]
                    for j in range(4):
                        force += matrix[j, row] * motions[np.uintp(first + j), case]
                        force += matrix[4 + j, row] * motions[np.uintp(second + j), case]
                    sums[number, case, edge, freedom] += term.pressure * force
                node = second if edge else first
                strain = wave * (wave * to_surface * motions[node + NORMAL, case] - motions[node + ALONG, case])
                sums[number, case, edge, ALONG] += term.lengthwise * term.pressure * strain


@jit_callable
def _add_half_waves(wheel: Wheel, pitch: Pitch, wave: float, pressure: float, relief: float, sums: Floats) -> None:
    """Add one term of the series to `sums`. In place of the force along x, they have the strain.

    `relief` is the share of a lone stiffener's lengthwise stress that the frames take. Their moment spreads over the
    neighbours as the load does, so it counts by the `_greatest_share`, over the root of the `direct_share`.
    """
    panel = wheel.panel
    # A double skin is about as stiff across as along, and so spreads a load furthest.
    spread = 0.5 * wheel.print_width + (3.0 if panel.stiffener_shape == DOUBLE_SKIN else 1.5) / wave
    reach = min(int(spread / panel.spacing) + 2, _MOST_PITCHES)
    size = 4 * len(pitch.places) * (2 * reach + 1)
    band, motions = np.zeros((size, BAND)), np.zeros((size, CASES))
    matrices, stiffness = np.empty((len(pitch.strips), 8, 8)), np.empty((8, 8))
    for strip in range(len(pitch.strips)):
        line, wall = _line_of(pitch, strip, panel.spacing)[1], pitch.strips[strip, 2]
        metal = panel.plate_material if wall == PLATE else panel.stiffener_material
        strip_stiffness(abs(line), pitch.thicknesses[wall], metal.elastic_modulus, wave, stiffness)
        turn_and_transpose(stiffness, line / abs(line), matrices[strip])
        turn_and_transpose(matrices[strip], line / abs(line), stiffness)
        _assemble(pitch, strip, stiffness, band)
        if wall == PLATE:
            _load(wheel, pitch, strip, reach, motions)
    solve_banded(band, motions)
    kept = min(_greatest_share(pitch, motions) / math.sqrt(direct_share(panel.spacing, wheel.print_width)), 1.0)
    lengthwise = 1.0 - relief * (kept - _UNRELIEVED) / (1.0 - _UNRELIEVED)
    for strip in range(len(pitch.strips)):
        _add_forces(wheel, pitch, _Term(wave, pressure, lengthwise, reach, matrices), strip, motions, sums[strip])


@jit_no_refcount
def _has_web(pitch: Pitch, node: int) -> bool:
    """Whether a web starts or ends at a node."""
    found = False
    for strip in range(len(pitch.strips)):
        found |= (pitch.strips[strip, 2] == WEB) & ((pitch.strips[strip, 0] == node) | (pitch.strips[strip, 1] == node))
    return found


@jit_no_refcount
def _raise_to_greatest(panel: Panel, pitch: Pitch, strip: int, sums: Floats, found: Floats) -> None:
    """From one strip's `sums`. A wall's bending is read `_TO_FACE` of the way from a node to its joint's face."""
    wall = pitch.strips[strip, 2]
    thickness, place = pitch.thicknesses[wall], 0 if wall == PLATE else 2
    for edge in range(2):
        node, outwards = pitch.strips[strip, edge] % len(pitch.places), 2 * edge - 1
        to_face = (
            0.5 * pitch.thicknesses[FLANGE if edge else PLATE] if wall == WEB else pitch.joint * _has_web(pitch, node)
        )
        for number in range(_WATCHED):
            for case in range(CASES):
                at = sums[number, case, edge]
                moment = at[TURN] + outwards * at[NORMAL] * _TO_FACE * to_face
                found[place] = max(found[place], abs(at[ACROSS]) / thickness + 6.0 * abs(moment) / thickness**2)
                if pitch.places[node].imag > 0.0:
                    found[1] = max(found[1], panel.stiffener_material.elastic_modulus * abs(at[ALONG]))
                if wall == WEB:
                    found[3] = max(found[3], -outwards * at[ACROSS] / thickness)


@jit_callable
def fill_wheel_stresses(wheel: Wheel, found: Floats) -> None:
    """Fill in the fields of `WheelStresses`, by a series of odd half-waves m.

        pm = 4 p·sin(λ·c/2)/(m·π);   λ = m·π/l

    Args:
        wheel: the print's length c and width [mm], whose even pressure p makes 1 kN; l as in `continuity_factor`
        found: to fill [MPa]

    Range: small elastic deflections; rigid frames; one tyre. A print longer than the span is cut to it. In a bay
        over five prints wide the plate's stress is too high. The series ends at λ·c = 3π, where the sum for the
        pressure itself passes its limit.
    Source: Scantling's own use of `strip_stiffness`. Two constants were set by hand (docs/hull-structure.md).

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
    pitch, hinged, length = pitch_of(panel), _HINGED_SPAN * panel.span, min(wheel.print_length, panel.span)
    within, sums = min(length, hinged), np.zeros((len(pitch.strips), _WATCHED, CASES, 2, 4))
    last = min(3.0 * hinged / within, _MOST_WAVES)
    for count in range(1, int(last) + 2, 2):
        wave, weight = count * math.pi / hinged, min(0.5 * (last + 1.0 - count), 1.0)
        pressure = (
            weight * 4e3 * math.sin(0.5 * wave * within) / (count * math.pi * wheel.print_length * wheel.print_width)
        )
        relief = 1.0 - continuity_factor(panel.span, length) if count == 1 else 0.0
        _add_half_waves(wheel, pitch, wave, pressure, relief, sums)
    for strip in range(len(pitch.strips)):
        _raise_to_greatest(panel, pitch, strip, sums[strip], found)
