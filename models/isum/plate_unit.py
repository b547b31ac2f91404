"""The plate unit: the plating between two lines of support, as a flat membrane with one wave of buckling.

While it is elastic it is Paik's unit. His membrane stresses and the wave's bending are here sampled at points, each of
its own metal, so that a rounded law and a HAZ have their effect, and they find the collapse themselves.
Tension is positive. A unit's six strains are named in `PlateStrains`.
"""

import itertools
import math
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..array_types import Floats
from ..compiler import kernel
from ..materials.library import POISSON
from ..materials.stress_strain import Metal, ramberg_osgood
from .plane_stress import point_state

# What is left of the stress across a plate whose edges may pull in. It gives a square the classical 0.408 of its
# stiffness once it has buckled, where straight edges give 0.5.
_FREE_EDGES = 0.615
_STRIPS = 6  # across a wave
_PHASES = np.array([1.0, 3.0]) * math.pi / 8  # along it; these two give every elastic integral exactly


class PlateStrains(NamedTuple):
    at_start: Any  # εx along one edge
    at_end: Any  # and along the other
    across: Any  # εy
    shear: Any
    growth: Any  # W·(W + 2·W0), mm²
    deflection: Any  # W, mm: added to the initial W0


class Plate(NamedTuple):
    """What decides a unit's law. Sizes are in mm."""

    thickness: float
    wave_length: float  # of a half-wave along x; infinite where the plate cannot buckle
    wave_width: float  # infinite in a wide plate, which buckles as a column
    deflection: float  # W0
    parent: Metal
    soft: Metal
    haz_share: float = 0.0  # of the width, half at each edge
    residual: float = 0.0  # MPa, compressive
    is_bare: bool = False  # with no stiffened neighbours to keep its edges straight
    is_compressed: bool = True  # by the hull's bending

    @property
    def wave_numbers(self) -> tuple[float, float]:
        return math.pi / self.wave_length, math.pi / self.wave_width


class PlatePoints(NamedTuple):
    """The sampling points of several kinds of plate, end to end."""

    first: NDArray[np.intp]  # [kind, and one more]
    weights: Floats  # [point]: its share of the volume
    shapes: Floats  # [point, p or q or γ, field of PlateStrains]
    initial: Floats  # [point]: εx from the residual stress
    metals: Floats  # [point, field of Metal]


def half_waves(length: float, width: float, strain: float = 0.0) -> int:
    """The number m of half-waves that leaves a compressed plate with the least energy.

        k = (mb/a + a/mb)²;   g = 2/(1 + (a/mb)⁴);   m gives the greatest (ε/ε1 − k)·√(g/(1 + g))

    Before it buckles that is the m of least k, which is Paik's. Further on the waves shorten, as in Koiter's solution.

    Args:
        length: a [mm]
        width: b [mm]
        strain: ε/ε1, where k·ε1 is the buckling strain [-]

    Range: pinned edges that stay straight, and little stress across the plate.
    Source: Paik, Ultimate Longitudinal Strength Analysis of a Double Skin Tanker (undated copy), Eq 14 for the first m.
        The energy is derived from his Eq 15.

    >>> half_waves(1400, 1000), half_waves(1420, 1000), half_waves(3000, 1000, strain=24)
    (1, 2, 4)
    """
    first = math.ceil(math.sqrt((length / width) ** 2 + 0.25) - 0.5)

    def release(count: int) -> float:
        aspect = length / (count * width)
        return max(strain - (aspect + 1 / aspect) ** 2, 0.0) / math.sqrt(3 + aspect**4)

    return max(range(first, 4 * first), key=release)


def _strips(plate: Plate) -> tuple[Floats, Floats, Floats]:
    """The middle and the width of each strip, as shares of the wave's width, and its residual stress in MPa.

    The welds at the edges are at yield in tension, and as wide as balances the rest.
    """
    at_weld = plate.soft if plate.haz_share else plate.parent
    tension = ramberg_osgood(at_weld, at_weld.proof)
    stretched = plate.residual / (tension + plate.residual)
    lines = sorted({0.0, 0.5 * stretched, 0.5 * plate.haz_share, 0.5})
    half = [np.linspace(a, b, math.ceil(_STRIPS * (b - a)) + 1)[:-1] for a, b in itertools.pairwise(lines)]
    edges = np.concatenate([*half, [0.5], 1.0 - np.concatenate(half)[::-1]])
    middles = 0.5 * (edges[:-1] + edges[1:])
    is_at_weld = np.abs(middles - 0.5) > 0.5 * (1 - stretched)
    return middles, np.diff(edges), np.where(is_at_weld, at_weld.proof, -plate.residual)


def _points_of(plate: Plate) -> tuple[Floats, Floats, Floats, Floats]:
    """The fields of `PlatePoints` for one plate. With S = W·(W + 2·W0), α = mπ/a and β = π/b, at a depth ζ:

        εx = ε̄x + α²S/8 + (sx − ν·sy) + ζ·α²·W·sin αx·sin βy;   sx = −(α²S/8)·cos 2βy
        εy = ε̄y + β²S/8 + (sy − ν·sx) + ζ·β²·W·sin αx·sin βy;   sy = −(β²S/8)·cos 2αx
        γ  = γ̄ − 2ζ·αβ·W·cos αx·cos βy

    ε̄x varies from edge to edge, and ε̄y by −ν times as much, or the unit would be too stiff when bent in its plane.

    Args:
        plate: gives the half-wave a/m, the width b and the thickness [mm]

    Range: pinned edges that stay straight; bare plate has less sy. A wide plate has no sin βy, sx or sy, and
        α²S/4 in εx.
    Source: Paik, Ultimate Longitudinal Strength Analysis of a Double Skin Tanker (undated copy), Eq 9 and 13 to 18,
        with the m² that the print lacks.

    >>> steel = Metal(206_000.0, 355.0, math.inf)
    >>> weights, shapes, _, _ = _points_of(Plate(10.0, 500.0, 500.0, 1.0, steel, steel))
    >>> round(float(weights @ shapes[:, 0, 4] * 500**2 / math.pi**2), 3)  # εx + εy: ⅛ + ⅛
    0.25
    """
    middles, widths, residuals = _strips(plate)

    def scaled(pattern: Floats, mean_square: float) -> Floats:
        """So that the strips give the elastic integrals exactly, however they are spaced."""
        return (pattern * math.sqrt(mean_square / (widths @ pattern**2)))[:, None, None]

    alpha, beta = plate.wave_numbers
    layers, layer_weights = np.polynomial.legendre.leggauss((4 if plate.is_compressed else 2) if alpha else 1)
    phase, depth = _PHASES[: 2 if alpha else 1, None], 0.5 * plate.thickness * layers
    double = np.cos(2 * math.pi * middles)
    double, lever = scaled(double - widths @ double, 0.5), scaled(middles - 0.5, 1 / 12)
    sine, cosine = (scaled(wave(math.pi * middles), 0.5) for wave in (np.sin, np.cos))
    if not beta:
        double, sine = -1.0 + 0.0 * double, 1.0 + 0.0 * sine
    along, across = -(alpha**2) / 8 * double, -(beta**2) / 8 * np.cos(2 * phase) * (_FREE_EDGES if plate.is_bare else 1)
    bent, twisted = depth * sine * np.sin(phase), -2 * alpha * beta * depth * cosine * np.cos(phase)
    pull_x, pull_y = alpha**2 / 8 + along - POISSON * across, beta**2 / 8 + across - POISSON * along * bool(beta)
    x, y, shear = (
        np.stack(np.broadcast_arrays(bent, *strains)[1:], axis=-1).reshape(-1, len(strains))
        for strains in (
            PlateStrains(0.5 - lever, 0.5 + lever, 0, 0, pull_x, alpha**2 * bent),
            PlateStrains(POISSON * lever, -POISSON * lever, 1, 0, pull_y, beta**2 * bent),
            PlateStrains(0, 0, 0, 1, 0, twisted),
        )
    )
    is_soft = np.abs(middles - 0.5) > 0.5 * (1 - plate.haz_share)
    metals, in_strip = np.where(is_soft[:, None], plate.soft, plate.parent), len(phase) * len(layers)
    return (
        np.outer(widths, np.tile(layer_weights, len(phase))).ravel() / (2 * len(phase)),
        np.stack([x + y, x - y, shear], axis=1),
        np.repeat(residuals / plate.parent.modulus, in_strip),
        np.repeat(metals, in_strip, axis=0),
    )


def plate_points(plates: Sequence[Plate]) -> PlatePoints:
    points = [_points_of(plate) for plate in plates]
    first = np.cumsum([0, *(len(weights) for weights, *_ in points)])
    return PlatePoints(first, *map(np.concatenate, zip(*points, strict=True)))


@kernel
def plate_response(
    points: PlatePoints, kinds: NDArray[np.intp], strains: Floats, with_tangents: bool
) -> tuple[Floats, Floats, Floats]:
    """For a unit of volume of each plate unit: its energy, and that energy's first and second derivatives.

    Those are its mean stresses and its tangent stiffness, by [unit, field of PlateStrains]. The tangents take most
    of the time, and are left at zero unless asked for.
    """
    energies, stresses, tangents = np.zeros(len(kinds)), np.zeros((len(kinds), 6)), np.zeros((len(kinds), 6, 6))
    shapes, softening = points.shapes, np.empty(6)
    for unit in range(len(kinds)):
        for i in range(points.first[kinds[unit]], points.first[kinds[unit] + 1]):
            p, q, shear = (1.0 - POISSON) * points.initial[i], (1.0 + POISSON) * points.initial[i], 0.0
            for j in range(6):
                p += shapes[i, 0, j] * strains[unit, j]
                q += shapes[i, 1, j] * strains[unit, j]
                shear += shapes[i, 2, j] * strains[unit, j]
            metal, weight = Metal(points.metals[i, 0], points.metals[i, 1], points.metals[i, 2]), points.weights[i]
            energy, stress, secant, soft = point_state(metal, (p, q, shear))
            energies[unit] += weight * energy
            for j in range(6):
                by_p, by_q, by_shear = shapes[i, 0, j], shapes[i, 1, j], shapes[i, 2, j]
                stresses[unit, j] += weight * (by_p * stress[0] + by_q * stress[1] + by_shear * stress[2])
                softening[j] = by_p * soft[0] + by_q * soft[1] + by_shear * soft[2]
                for k in range(j + 1 if with_tangents else 0):
                    stiffness = secant[0] * by_p * shapes[i, 0, k] - softening[j] * softening[k]
                    stiffness += secant[1] * (by_q * shapes[i, 1, k] + by_shear * shapes[i, 2, k])
                    tangents[unit, j, k] += weight * stiffness
        for j in range(6):
            for k in range(j):
                tangents[unit, k, j] = tangents[unit, j, k]
    return energies, stresses, tangents


def edge_stress(modulus: Any, wave_numbers: tuple[Any, Any], strains: PlateStrains) -> Any:
    """The greatest von Mises stress at an edge of a plate that stayed elastic. Paik's unit collapses when this yields.

        Γ = σx² − σx·σy + σy² + 3τ², at (σx,max, σy,min), (σx,min, σy,max) and (σx,max, σy,max)

    Args:
        modulus: E [MPa]
        wave_numbers: α and β [1/mm]
        strains: the unit's; εx is that of its more strained edge [-]

    Range: it leaves out residual stress, and only names the moment at which a unit fails.
    Source: Paik, Ultimate Longitudinal Strength Analysis of a Double Skin Tanker (undated copy), Eq 25.

    >>> round(float(edge_stress(200_000.0, (0.0, 0.0), PlateStrains(-0.001, -0.001, 0.0003, 0.0, 0.0, 0.0))))
    200
    """
    along, across = (number**2 * strains.growth / 8 for number in wave_numbers)
    x = np.where(np.abs(strains.at_start) > np.abs(strains.at_end), strains.at_start, strains.at_end) + along
    y = strains.across + across
    x, y = (x + POISSON * y) / (1 - POISSON**2), (y + POISSON * x) / (1 - POISSON**2)
    places = (x - along, y + across), (x + along, y - across), (x - along, y - across)
    worst = np.max([sx**2 - sx * sy + sy**2 for sx, sy in places], axis=0)
    return modulus * np.sqrt(worst + 3 * (strains.shear / (2 + 2 * POISSON)) ** 2)
