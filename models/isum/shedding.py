"""A plate unit past its collapse. One wave cannot fold, so the unit sheds its load by Paik's rule."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import scipy

from ..array_types import Floats
from ..materials.library import POISSON
from .plate_unit import Plate, PlatePoints, plate_points, plate_response


class Shedding(NamedTuple):
    """Arrays are [kind], or [unit]."""

    energy: Floats  # Uu, MPa, at which it starts; infinite if it never does
    scale: Floats  # σu·εu, MPa
    reserve: Floats  # r, in `shed`


def compressed(points: PlatePoints, kind: int, plate: Plate, shortening: float) -> tuple[float, float]:
    """A unit's energy and mean compression in MPa, at a shortening along it, with its edges free to move apart."""
    scale, kinds = plate.parent.modulus * shortening**2, np.array([kind], np.intp)

    def response(free: Floats) -> tuple[float, Floats]:
        added = free[1] * plate.thickness
        strains = [-shortening, -shortening, free[0] * shortening, 0.0, added * (added + 2 * plate.deflection), added]
        energies, stresses, _ = plate_response(points, kinds, np.array([strains]), False)
        return energies[0], stresses[0]

    def energy(free: Floats) -> tuple[float, Floats]:
        found, stresses = response(free)
        on_wave = 2 * (free[1] * plate.thickness + plate.deflection) * stresses[4] + stresses[5]
        return found / scale, np.array([stresses[2] * shortening, on_wave * plate.thickness]) / scale

    least = scipy.optimize.minimize(energy, [0.0, 1.0], jac=True, bounds=[(None, None), (0, None)], tol=1e-12)
    found, stresses = response(least.x)
    return found, -stresses[:2].sum()


def _of_plate(points: PlatePoints, kind: int, plate: Plate) -> tuple[float, float, float]:
    """Bare plate collapses when its edges reach the proof strain, as in the paper. Between stiffeners, which keep the
    edges straight, it goes on to a set of 0.2%. Neither does so before it buckles, and a wide plate sheds by itself.

    r is such that at twice that strain the unit is down to Paik's (1 + g·σcr/2Eεu)/(1 + g·σcr/Eεu) of its stress.
    """
    (alpha, beta), (modulus, proof, _) = plate.wave_numbers, plate.parent
    if not (beta and plate.is_compressed):
        return math.inf, 1.0, 0.0
    critical = (plate.thickness * (alpha**2 + beta**2) / alpha) ** 2 / (12 * (1 - POISSON**2))
    strain = max(proof / modulus + (0.0 if plate.is_bare else 0.002), critical)
    (energy, stress), (_, later) = (compressed(points, kind, plate, times * strain) for times in (1, 2))
    by_paik, stress = 2 * alpha**4 / (alpha**4 + beta**4) * critical / strain, max(stress, 0.02 * proof)
    left = min(max((1 + by_paik / 2) / (1 + by_paik) * stress / max(later, 1e-9), 0.55), 1.0)
    return energy, stress * strain, (1 - left) / (left - 0.5)


def shedding_of(points: PlatePoints, plates: Sequence[Plate]) -> Shedding:
    return Shedding(*np.array([_of_plate(points, kind, plate) for kind, plate in enumerate(plates)]).T)


def plate_strength(plate: Plate) -> float:
    """The greatest mean stress of one unit in compression along it, in MPa."""
    points, yield_strain = plate_points([plate]), plate.parent.proof / plate.parent.modulus
    curve = [compressed(points, 0, plate, times * yield_strain) for times in np.linspace(0.8, 2.0, 7)]
    energies, stresses = np.array(curve).T
    return float(shed(shedding_of(points, [plate]), energies, stresses[:, None], np.zeros((len(curve), 1, 1)))[1].max())


def shed(shedding: Shedding, energies: Floats, stresses: Floats, tangents: Floats) -> tuple[Floats, Floats, Floats]:
    """A `plate_response`, with every stress scaled as the effective width goes on shrinking.

        σ′/σ = (1 + r·εu/ε)/(1 + r);   ε/εu = 1 + (U − Uu)/(σu·εu)

    The strain is measured by the energy U, so that it takes in biaxial stress and shear, and there is still an energy.

    Args:
        shedding: each unit's Uu and σu·εu [MPa], and r [-]
        energies: U [MPa]
        stresses: its derivatives
        tangents: their derivatives

    Range: past collapse in compression. Before it nothing changes.
    Source: Paik, Ultimate Longitudinal Strength Analysis of a Double Skin Tanker (undated copy), Eq 27 to 30.

    >>> one = np.ones(1)
    >>> float(shed(Shedding(one, one, one), 2 * one, np.ones((1, 1)), np.ones((1, 1, 1)))[1].item())  # at 2εu
    0.75
    """
    onset, scale, reserve = shedding
    beyond = np.maximum(energies - onset, 0.0) / scale
    share = (1 + reserve / (1 + beyond)) / (1 + reserve)
    fall = (beyond > 0) * reserve / ((1 + beyond) ** 2 * (1 + reserve) * scale)
    lost = scale * reserve * (beyond - np.log1p(beyond)) / (1 + reserve)
    softening = fall[:, None, None] * stresses[:, :, None] * stresses[:, None]
    return energies - lost, share[:, None] * stresses, share[:, None, None] * tangents - softening
