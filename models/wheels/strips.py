"""Cheung's finite strips: flat walls, joined along x, that deform in half-waves between hinged ends. In N and mm.

A node has four freedoms: along x, along y, along z, and its turn. The first varies as cos λx and the rest as sin λx.
"""

from typing import NamedTuple

import numpy as np

from ..array_types import Floats
from ..compiler import jit_no_refcount
from ..materials.library import POISSON

ALONG, ACROSS, NORMAL, TURN = range(4)

# Integrals over a strip of unit width, of the products of Hermite's cubics, of their slopes and of their curvatures.
_SHAPES = np.array([[156, 22, 54, -13], [22, 4, 13, -3], [54, 13, 156, -22], [-13, -3, -22, 4]]) / 420.0
_SLOPES = np.array([[36, 3, -36, 3], [3, 4, -3, -1], [-36, -3, 36, -3], [3, -1, -3, 4]]) / 30.0
_CURVATURES = np.array([[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]]) * 1.0
_AT_EDGES = np.array([[0, -1, 0, 0], [-1, 0, 0, 0], [0, 0, 0, 1], [0, 0, 1, 0]]) * 1.0


class Strip(NamedTuple):
    width: float  # between its nodes
    heading: complex  # as y + iz, of unit length
    thickness: float
    modulus: float
    faces: tuple[float, float]  # from each node to the face of the wall that it joins there
    buried: tuple[float, float]  # the width at each end whose metal another strip has


@jit_no_refcount
def _rigid_ends(strip: Strip) -> tuple[float, float]:
    """A wall bends for half its thickness into a joint: the effective span of EN 1992-1-1, §5.3.2.2."""
    bent, most = 0.5 * strip.thickness, strip.width / 3.0
    return min(max(strip.faces[0] - bent, 0.0), most), min(max(strip.faces[1] - bent, 0.0), most)


@jit_no_refcount
def _fill_stretching(strip: Strip, wave: float, matrix: Floats) -> None:
    width, axial = strip.width, strip.modulus * strip.thickness
    plane, shear = axial / (1.0 - POISSON**2), 0.5 * axial / (1.0 + POISSON)
    clear = width - strip.buried[0] - strip.buried[1]
    centre = (strip.buried[0] + 0.5 * clear) / width
    means = 1.0 - centre, centre
    for i in range(2):
        for j in range(2):
            one, other, row, column = 2.0 * i - 1.0, 2.0 * j - 1.0, 4 * i, 4 * j
            of_ends = one * other
            lengthwise = plane * means[i] * means[j] + axial * of_ends * (clear / width) ** 2 / 12.0
            along = wave**2 * clear * lengthwise + shear * of_ends / clear
            across = wave**2 * width * shear * (0.25 * width / clear + of_ends / 12.0) + plane * of_ends / clear
            coupled = wave * (0.5 * shear * one * width / clear - POISSON * plane * means[i] * other)
            matrix[row + ALONG, column + ALONG], matrix[row + ACROSS, column + ACROSS] = along, across
            matrix[row + ALONG, column + ACROSS] = matrix[column + ACROSS, row + ALONG] = coupled


@jit_no_refcount
def _fill_bending(strip: Strip, wave: float, matrix: Floats) -> None:
    near, far = _rigid_ends(strip)
    width = strip.width - near - far
    rigidity = strip.modulus * (strip.thickness / width) ** 3 / (12.0 * (1.0 - POISSON**2))
    square = (wave * width) ** 2
    for i in range(4):
        for j in range(4):
            twisting = 2.0 * _SLOPES[i, j] - POISSON * _AT_EDGES[i, j]
            turns = (width if i % 2 else 1.0) * (width if j % 2 else 1.0)
            bending = rigidity * turns * (_CURVATURES[i, j] + square * (twisting + square * _SHAPES[i, j]))
            matrix[NORMAL + i % 2 + 4 * (i // 2), NORMAL + j % 2 + 4 * (j // 2)] = bending
    for node, lever in ((0, near), (4, -far)):
        for i in range(8):
            matrix[i, node + TURN] += lever * matrix[i, node + NORMAL]
        for i in range(8):
            matrix[node + TURN, i] += lever * matrix[node + NORMAL, i]


@jit_no_refcount
def strip_stiffness(strip: Strip, wave: float, matrix: Floats) -> None:
    """Fill a strip's 8 × 8 stiffness in its own plane, for each mm of length.

        2U = t·b·[E′·(εx² + 2ν·εx·εs + εs²) + E·Δεx²/12 + G·(γ² + Δγ²/12)] + bending
        bending = D·∫(λ⁴·w² + w″² + 2λ²·w′²) ds − 2ν·D·λ²·[w·w′]

    The strains are means over the width, and Δ is their change across it. Δεx takes E and not E′ = E/(1 − ν²), so
    that one strip bends in its plane as a beam does. Buried ends do not strain, and `_rigid_ends` do not bend.

    Args:
        strip: its width b and thickness t [mm], and its modulus E [MPa]
        wave: λ = m·π/a [1/mm]
        matrix: to fill [N/mm², N/mm, N]

    Range: thin, elastic walls. Stretching is linear across the strip, and deflection cubic.
    Source: Cheung, *Finite Strip Method in Structural Analysis* (1976), not seen; derived afresh from the energy.

    >>> matrix = np.zeros((8, 8))
    >>> strip_stiffness(Strip(10.0, 1.0, 1.0, 10_920.0, (0.0, 0.0), (0.0, 0.0)), 0.0, matrix)
    >>> round(float(matrix[NORMAL, NORMAL])), round(float(matrix[ACROSS, ACROSS]))  # 12 D/b³, and E′·t/b
    (12, 1200)
    """
    matrix.fill(0.0)
    _fill_stretching(strip, wave, matrix)
    _fill_bending(strip, wave, matrix)


@jit_no_refcount
def turn_and_transpose(matrix: Floats, heading: complex, turned: Floats) -> None:
    """Fill the transpose of a matrix whose columns are turned into y and z from a strip that heads along y + iz."""
    for row in range(8):
        for node in (0, 4):
            in_plane = complex(matrix[row, node + ACROSS], matrix[row, node + NORMAL]) * heading
            turned[node + ALONG, row], turned[node + TURN, row] = matrix[row, node + ALONG], matrix[row, node + TURN]
            turned[node + ACROSS, row], turned[node + NORMAL, row] = in_plane.real, in_plane.imag


@jit_no_refcount
def _clipped(place: float, width: float) -> float:
    return min(max(place, 0.0), width)


@jit_no_refcount
def edge_loads(strip: Strip, start: float, end: float) -> tuple[float, float, float, float]:
    """The force and the moment on each of a strip's nodes, from a unit pressure between two distances from the first.

    >>> [round(load, 6) for load in edge_loads(Strip(6.0, 1.0, 1.0, 1.0, (0.0, 0.0), (0.0, 0.0)), -1.0, 9.0)]
    [3.0, 3.0, 3.0, -3.0]
    """
    near, far = _rigid_ends(strip)
    width = strip.width - near - far
    low, high = _clipped(start - near, width) / width, _clipped(end - near, width) / width
    first, second, third, fourth = high - low, high**2 - low**2, high**3 - low**3, high**4 - low**4
    on_far = width * (third - 0.5 * fourth)
    on_near = width * first - on_far
    return (
        on_near + _clipped(end, near) - _clipped(start, near),
        near * on_near + width**2 * (0.5 * second - 2.0 / 3.0 * third + 0.25 * fourth),
        on_far + _clipped(strip.width - start, far) - _clipped(strip.width - end, far),
        width**2 * (0.25 * fourth - third / 3.0) - far * on_far,
    )
