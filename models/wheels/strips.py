"""Cheung's finite strips: flat walls, joined along x, that deform in half-waves between hinged ends. In N and mm.

A node has four freedoms: along x, along y, along z, and its turn. The first varies as cos λx and the rest as sin λx.
"""

import numpy as np

from ..array_types import Floats
from ..compiler import jit_no_refcount
from ..materials.library import POISSON

ALONG, ACROSS, NORMAL, TURN = range(4)
BAND = 20
"""Row i of a banded matrix holds BAND columns, from i on."""
CASES = 4

# Integrals over a strip of unit width, of the products of Hermite's cubics, of their slopes and of their curvatures.
_SHAPES = np.array([[156, 22, 54, -13], [22, 4, 13, -3], [54, 13, 156, -22], [-13, -3, -22, 4]]) / 420.0
_SLOPES = np.array([[36, 3, -36, 3], [3, 4, -3, -1], [-36, -3, 36, -3], [3, -1, -3, 4]]) / 30.0
_CURVATURES = np.array([[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]]) * 1.0
_AT_EDGES = np.array([[0, -1, 0, 0], [-1, 0, 0, 0], [0, 0, 0, 1], [0, 0, 1, 0]]) * 1.0


@jit_no_refcount
def strip_stiffness(width: float, thickness: float, modulus: float, wave: float, matrix: Floats) -> None:
    """Fill a strip's 8 × 8 stiffness in its own plane, for each mm of length.

        2U = t·b·[E′·(εx² + 2ν·εx·εs + εs²) + E·Δεx²/12 + G·(γ² + Δγ²/12)] + bending
        bending = D·∫(λ⁴·w² + w″² + 2λ²·w′²) ds − 2ν·D·λ²·[w·w′]

    The strains are means over the width, and Δ is their change across it. Δεx takes E and not E′ = E/(1 − ν²), so
    that one strip bends in its plane as a beam does.

    Args:
        width: b [mm]
        thickness: t [mm]
        modulus: E [MPa]
        wave: λ = m·π/a [1/mm]
        matrix: to fill [N/mm², N/mm, N]

    Range: thin, elastic walls. Stretching is linear across the strip, and deflection cubic.
    Source: Cheung, *Finite Strip Method in Structural Analysis* (1976), not seen; derived afresh from the energy.

    >>> matrix = np.zeros((8, 8))
    >>> strip_stiffness(10.0, 1.0, 10_920.0, 0.0, matrix)
    >>> round(float(matrix[NORMAL, NORMAL])), round(float(matrix[ACROSS, ACROSS]))  # 12 D/b³, and E′·t/b
    (12, 1200)
    """
    plane, shear = modulus * thickness / (1.0 - POISSON**2), 0.5 * modulus * thickness / (1.0 + POISSON)
    matrix.fill(0.0)
    for i in range(2):
        for j in range(2):
            one, other, row, column = 2.0 * i - 1.0, 2.0 * j - 1.0, 4 * i, 4 * j
            of_ends = one * other
            along = wave**2 * width * (0.25 * plane + modulus * thickness * of_ends / 12.0) + shear * of_ends / width
            across = wave**2 * width * shear * (0.25 + of_ends / 12.0) + plane * of_ends / width
            coupled = 0.5 * wave * (shear * one - POISSON * plane * other)
            matrix[row + ALONG, column + ALONG], matrix[row + ACROSS, column + ACROSS] = along, across
            matrix[row + ALONG, column + ACROSS] = matrix[column + ACROSS, row + ALONG] = coupled
    rigidity, square = plane * thickness**2 / (12.0 * width**3), (wave * width) ** 2
    for i in range(4):
        for j in range(4):
            twisting = 2.0 * _SLOPES[i, j] - POISSON * _AT_EDGES[i, j]
            turns = (width if i % 2 else 1.0) * (width if j % 2 else 1.0)
            bending = rigidity * turns * (_CURVATURES[i, j] + square * (twisting + square * _SHAPES[i, j]))
            matrix[NORMAL + i % 2 + 4 * (i // 2), NORMAL + j % 2 + 4 * (j // 2)] = bending


@jit_no_refcount
def turn_and_transpose(matrix: Floats, heading: complex, turned: Floats) -> None:
    """Fill the transpose of a matrix whose columns are turned into y and z from a strip that heads along y + iz."""
    for row in range(8):
        for node in (0, 4):
            in_plane = complex(matrix[row, node + ACROSS], matrix[row, node + NORMAL]) * heading
            turned[node + ALONG, row], turned[node + TURN, row] = matrix[row, node + ALONG], matrix[row, node + TURN]
            turned[node + ACROSS, row], turned[node + NORMAL, row] = in_plane.real, in_plane.imag


@jit_no_refcount
def pressure_shares(start: float, end: float) -> tuple[float, float, float, float]:
    """The forces and moments on the two edges of a strip of unit width, from a unit pressure between two places on it.

    >>> [round(12 * share, 6) for share in pressure_shares(0.0, 1.0)]  # those of a clamped beam
    [6.0, 1.0, 6.0, -1.0]
    """
    first, second, third, fourth = end - start, end**2 - start**2, end**3 - start**3, end**4 - start**4
    far = third - 0.5 * fourth
    return first - far, 0.5 * second - 2.0 / 3.0 * third + 0.25 * fourth, far, 0.25 * fourth - third / 3.0


@jit_no_refcount
def _take_from(loads: Floats, row: int, other: int, share: float) -> None:
    """Subtract a share of one row from another. Reading all first lets the four cases run as one vector."""
    row, other = np.uintp(row), np.uintp(other)  # pyright: ignore
    taken = share * loads[other, 0], share * loads[other, 1], share * loads[other, 2], share * loads[other, 3]
    left = loads[row, 0] - taken[0], loads[row, 1] - taken[1], loads[row, 2] - taken[2], loads[row, 3] - taken[3]
    loads[row, 0], loads[row, 1], loads[row, 2], loads[row, 3] = left


@jit_no_refcount
def solve_banded(band: Floats, loads: Floats) -> None:
    """Gauss's elimination of a symmetric matrix in place, for the four columns of `loads`. It skips the band's zeros.

    >>> band, loads = np.zeros((2, BAND)), np.array([[6.0] * 4, [7.0] * 4])
    >>> band[0, :2], band[1, 0] = (4.0, 2.0), 5.0
    >>> solve_banded(band, loads)
    >>> loads[:, 0].tolist()
    [1.0, 1.0]
    """
    for pivot in range(len(band)):
        count, inverse = BAND, 1.0 / band[pivot, 0]
        while count > 1 and band[pivot, np.uintp(count - 1)] == 0.0:
            count -= 1
        for step in range(1, count):
            share = band[pivot, np.uintp(step)] * inverse
            if share != 0.0:
                for k in range(count - step):
                    band[np.uintp(pivot + step), np.uintp(k)] -= share * band[pivot, np.uintp(step + k)]
                _take_from(loads, pivot + step, pivot, share)
    for pivot in range(len(band) - 1, -1, -1):
        for step in range(1, BAND):
            if band[np.uintp(pivot), np.uintp(step)] != 0.0:
                _take_from(loads, pivot, pivot + step, band[np.uintp(pivot), np.uintp(step)])
        inverse = 1.0 / band[pivot, 0]
        for case in range(CASES):
            loads[pivot, case] *= inverse
