"""Joins like spacings into a wide deck on frames, by Fourier's series across it.

In each term the motions of a spacing are those of the one before, turned by a phase. So one spacing stands for all.
Its matrix has rows for its inner freedoms, those shared with the spacing before, those shared with the one after,
and the frames' reactions. Its loads have a column for each loaded spacing and each place of the print.
"""

import cmath
import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..array_types import Floats
from ..compiler import jit_callable, jit_no_refcount
from .elimination import eliminate, substitute

Complexes = NDArray[np.complex128]


class Layout(NamedTuple):
    """Counts of a spacing's rows and columns."""

    inner: int
    shared: int
    reactions: int
    spacings: int
    places: int


@jit_no_refcount
def _fold(matrix: Floats, layout: Layout, phase: complex, folded: Complexes) -> None:
    """Fill one term's equations for the shared freedoms and the reactions, from a condensed spacing's."""
    inner, shared, size, back = layout.inner, layout.shared, len(folded), phase.conjugate()
    for i in range(size):
        after = inner + shared + i
        for j in range(i, size):
            entry = matrix[after, inner + shared + j] * (back if i < shared <= j else 1.0 + 0j)
            if i < shared <= j:
                entry += matrix[inner + i, inner + shared + j]
            elif j < shared:
                entry += matrix[inner + i, inner + j] + phase * matrix[inner + i, inner + shared + j]
                entry += back * matrix[inner + j, after]
            folded[i, j] = entry
    for row in range(shared + size):
        i, turn = row if row < shared else row - shared, back if shared <= row < 2 * shared else 1.0 + 0j
        for spacing in range(layout.spacings):
            start = len(matrix) + spacing * layout.places
            for place in range(layout.places):
                load = matrix[np.uintp(inner + row), np.uintp(start + place)]
                folded[np.uintp(i), np.uintp(size + place)] += complex(turn.real * load, turn.imag * load)
            turn *= back


@jit_no_refcount
def _unfold(folded: Complexes, layout: Layout, phase: complex, weight: float, motions: Floats) -> None:
    """Add one term to the motions of the shared freedoms and the reactions, in each spacing."""
    size = len(folded)
    for row in range(len(motions)):
        i = row if row < layout.shared else row - layout.shared
        turn = weight * (phase if layout.shared <= row < 2 * layout.shared else 1.0 + 0j)
        for spacing in range(layout.spacings):
            for place in range(layout.places):
                motions[row, np.uintp(spacing * layout.places + place)] += (
                    turn * folded[i, np.uintp(size + place)]
                ).real
            turn *= phase


@jit_no_refcount
def _share_reactions(folded: Complexes, shared: int, frames: Complexes) -> None:
    """Solve one term across, of all the waves along. They have the same reactions, which make their sum stand still."""
    frames.fill(0.0)
    for wave in range(len(folded)):
        eliminate(folded[wave], shared)
        for i in range(len(frames)):
            for j in range(i, frames.shape[1]):
                frames[i, j] += folded[wave, shared + i, shared + j]
    eliminate(frames, len(frames))
    substitute(frames, len(frames))
    for wave in range(len(folded)):
        for i in range(len(frames)):
            for j in range(len(frames), frames.shape[1]):
                folded[wave, shared + i, shared + j] = frames[i, j]
        substitute(folded[wave], shared)


@jit_callable
def solve_deck(matrices: Floats, layout: Layout, unloaded: float) -> None:
    """Turn the loads of each wave's matrix into motions, in a deck with at least `unloaded` more spacings.

    Past those the deck repeats, with its load reversed.

    >>> springs = np.array([[[1.5, -1.0, 1.0], [0.0, 1.5, 0.0]]])  # a chain of unit springs, each joint on another
    >>> solve_deck(springs, Layout(0, 1, 0, 1, 1), 30.0)
    >>> round(float(springs[0, 0, 2]) ** -2, 6)  # its stiffness is √5
    5.0
    """
    waves, size = len(matrices), layout.shared + layout.reactions
    terms = math.ceil(0.5 * (layout.spacings + unloaded))
    folded = np.empty((waves, size, size + layout.places), np.complex128)
    frames = np.empty((layout.reactions, layout.reactions + layout.places), np.complex128)
    motions = np.zeros((waves, layout.shared + size, layout.spacings * layout.places))
    for wave in range(waves):
        eliminate(matrices[wave], layout.inner)
    for term in range(terms):
        phase = cmath.exp(1j * math.pi * (term + 0.5) / terms)
        folded.fill(0.0)
        for wave in range(waves):
            _fold(matrices[wave], layout, phase, folded[wave])
        _share_reactions(folded, layout.shared, frames)
        for wave in range(waves):
            _unfold(folded[wave], layout, phase, 1.0 / terms, motions[wave])
    for wave in range(waves):
        for row in range(motions.shape[1]):
            for column in range(motions.shape[2]):
                matrices[wave, layout.inner + row, np.uintp(matrices.shape[1] + column)] = motions[wave, row, column]
        substitute(matrices[wave], layout.inner)
