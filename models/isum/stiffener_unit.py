"""The stiffener unit: a length of beam-column on the edge of two plate units. Together they are a stiffened plate.

Its fibres follow the laws of the `fibre` method, which hold the buckling of its walls, its tripping and its HAZ.
Tension is positive. Its two strains are the plate's strain along its foot, and the strain's gain with height.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..array_types import Floats
from ..compiler import kernel
from ..materials.stress_strain import in_compression
from ..panels.geometry import Panel, corroded_section
from ..strength.constants import fibre_fit_for
from ..strength.effective_width import local_buckling
from ..strength.fibre import PLATE_FIBRES, beam_column
from ..strength.load_limits import shear_reduction_factor

AT_MID_SPAN, IN_SPAN, AT_FRAME = range(3)


class Fibres(NamedTuple):
    """The fibres of several kinds of stiffener. Kind 3·k + place is panel k's, at one of the three places above."""

    levels: Floats  # [kind, fibre]: mm above the plate's mid-thickness
    areas: Floats  # [kind, fibre]: mm²
    strain_units: Floats  # [kind]: knot k of a law is at k² times this
    stresses: Floats  # [kind, fibre, compression or tension, knot]
    energies: Floats  # the integrals of those


def folding_strain(panel: Panel) -> float:
    """The strain in compression past which a stiffener folds, and sheds its load as 1/√ε.

        εu = (σ0/E)·min(max(0.25/λ^3.6, 1), 15) + 0.002;   λ = √(σ0/σcr)

    Args:
        panel: gives the stiffener's σ0 and E, and σcr, the least of its web's, its flange's and its tripping [MPa]

    Range: the curve was drawn for local buckling, and is taken here for tripping too. A sharp yield has no 0.002.
    Source: the base curve of Gardner's continuous strength method; the original was not seen. 1/√ε is von Kármán's.

    >>> from scantling.models.panels.geometry import example_panel
    >>> round(folding_strain(example_panel(stiffener_height=300.0)), 5)  # slender: 260/70,000 + 0.002
    0.00571
    """
    local, metal = local_buckling(panel, fibre_fit_for(panel).walls), in_compression(panel.stiffener_material)
    critical = min(wall.critical for wall in (local.web, local.flange, local.tripping))
    ratio = min(max(0.25 * (critical / metal.proof) ** 1.8, 1.0), 15.0)
    return ratio * metal.proof / metal.modulus + (0.002 if math.isfinite(metal.exponent) else 0.0)


def fibres_of(panels: Sequence[Panel]) -> Fibres:
    kinds = []
    for panel in panels:
        fit = fibre_fit_for(panel)
        column = beam_column(panel, fit)
        levels = column.levels[PLATE_FIBRES:] + 0.5 * corroded_section(panel).plate_thickness
        knots = column.strain_unit * np.arange(column.laws.shape[-1]) ** 2
        folded = np.sqrt(folding_strain(panel) / np.maximum(knots, folding_strain(panel)))
        for cell in (0, 1, len(column.lengths) // 2):
            stresses = column.laws[column.law_of[cell, PLATE_FIBRES:]]
            stresses[:, 0] *= shear_reduction_factor(panel, fit.hinges) * (1.0 if cell > 1 else folded)
            steps = 0.5 * (stresses[..., 1:] + stresses[..., :-1]) * np.diff(knots)
            energies = np.cumulative_sum(steps, axis=-1, include_initial=True)
            kinds.append((levels, column.areas[PLATE_FIBRES:], column.strain_unit, stresses, energies))
    none = (np.empty((0,) * axes) for axes in (2, 2, 1, 4, 4))
    return Fibres._make(map(np.array, zip(*kinds, strict=True)) if kinds else none)


@kernel
def stiffener_response(fibres: Fibres, kinds: NDArray[np.intp], strains: Floats) -> tuple[Floats, Floats, Floats]:
    """For a unit of length of each stiffener unit: its energy, its force and moment, and their tangent stiffness."""
    energies, forces, tangents = np.zeros(len(kinds)), np.zeros((len(kinds), 2)), np.zeros((len(kinds), 2, 2))
    last = fibres.stresses.shape[3] - 1
    for unit, kind in enumerate(kinds):
        first = fibres.strain_units[kind]
        for i in range(fibres.levels.shape[1]):
            level, area = fibres.levels[kind, i], fibres.areas[kind, i]
            strain = strains[unit, 0] + level * strains[unit, 1]
            sense, root = int(strain > 0.0), np.sqrt(abs(strain) / first)
            knot = int(root) if root < last else last
            start, beyond = fibres.stresses[kind, i, sense, knot], abs(strain) - first * knot**2
            slope = (fibres.stresses[kind, i, sense, min(knot + 1, last)] - start) / (first * (2 * knot + 1))
            energies[unit] += area * (fibres.energies[kind, i, sense, knot] + beyond * (start + 0.5 * slope * beyond))
            force = area * np.copysign(start + slope * beyond, strain)
            for j in range(2):
                forces[unit, j] += force * level**j
                for k in range(2):
                    tangents[unit, j, k] += area * slope * level ** (j + k)
    return energies, forces, tangents
