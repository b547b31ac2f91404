"""The safety index against any of several limit states that share random variables."""

import contextlib
import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from scipy import special

from ..array_types import Floats
from ..compiler import formula, jit_no_refcount, kernel
from .form import ConvergenceError, expand, form
from .sorm import sorm
from .standard_space import StandardSpace

# Gauss's nodes and weights from 0 to 1. A weak correlation needs few.
_FEW, _MANY = (np.array(special.roots_sh_legendre(count)) for count in (3, 16))
_WEAK, _NEGLIGIBLE = 0.3, 1e-7


class Mode(NamedTuple):
    """One limit state, for a batch of designs."""

    beta: Floats
    directions: Floats  # [row, variable]: the normals of its surface at some design points
    place: Floats  # of each design among those rows; a fraction lies between two


def planes_of(space: StandardSpace, names: Sequence[str]) -> tuple[Floats, Floats]:
    """The unit normal at each case's design point, as [case, name], and what SORM adds to FORM's index there.

    Both are zero where there is no such point. The mode then counts as independent, which is on the safe side.
    """
    directions, shifts = np.zeros((space.case_count, len(names))), np.zeros(space.case_count)
    with contextlib.suppress(ConvergenceError):
        found = form(space)
        if len(cases := np.flatnonzero(np.isfinite(found.point).all(axis=1))) and space.names:
            gradient = expand(space, found.point[cases], cases).gradient
            columns = np.array([names.index(name) for name in space.names])
            directions[np.ix_(cases, columns)] = gradient / np.linalg.norm(gradient, axis=1, keepdims=True)
            shifts = sorm(space, found) - found.beta
    return np.nan_to_num(directions), np.nan_to_num(shifts)


@formula
def _tail(beta: float) -> float:
    """Φ(−β)."""
    return 0.5 * math.erfc(beta * math.sqrt(0.5))


@jit_no_refcount
def joint_excess(first: float, second: float, correlation: float, rule: Floats) -> float:
    """The probability that two correlated normal margins both fail, less that of two independent ones.

        ΔP = 1/(2π)·∫ exp(−(β1² + β2² − 2 β1·β2·sin θ)/(2 cos² θ))·dθ,  from 0 to asin ρ

    Args:
        first: β1 [-]
        second: β2 [-]
        correlation: ρ [-]
        rule: the nodes and weights of a quadrature from 0 to 1

    Range: |ρ| ≤ 1.
    Source: Sheppard's integral; the original was not seen. It is tested against SciPy.

    >>> round(float(joint_excess(0.0, 0.0, 0.5, _FEW)), 5)  # 1/3 − 1/4
    0.08333
    """
    reach, total = math.asin(correlation), 0.0
    for node in range(rule.shape[1]):
        sine = math.sin(reach * rule[0, node])
        total += rule[1, node] * math.exp((first * second * sine - 0.5 * (first**2 + second**2)) / (1.0 - sine**2))
    return total * reach / (2.0 * math.pi)


@jit_no_refcount
def _correlation(directions: Floats, one: float, other: float) -> float:
    """The cosine between two directions, each interpolated at its place among the rows."""
    i, j, product, first, second = int(one), int(other), 0.0, 1e-30, 1e-30
    for variable in range(directions.shape[1]):
        a = directions[i, variable] + (one - i) * (directions[i + 1, variable] - directions[i, variable])
        b = directions[j, variable] + (other - j) * (directions[j + 1, variable] - directions[j, variable])
        product, first, second = product + a * b, first + a * a, second + b * b
    return min(max(product / math.sqrt(first * second), -1.0), 1.0)


@kernel
def _log_survivals(betas: Floats, places: Floats, directions: Floats, few: Floats, many: Floats) -> Floats:
    """The logarithm of each design's chance to survive every mode. `betas` and `places` are [mode, design].

    Each mode counts by its chance to fail where one weaker mode has held: whichever leaves it the least.
    """
    results, tails = np.zeros(betas.shape[1]), np.empty(len(betas))
    for design in range(betas.shape[1]):
        greatest = 0.0
        for mode in range(len(betas)):
            tails[mode] = _tail(betas[mode, design])
            greatest = max(greatest, tails[mode])
        for mode in range(len(betas)):
            beta, chance, is_weakest = betas[mode, design], tails[mode], True
            for other in range(len(betas) if chance > _NEGLIGIBLE * greatest else 0):
                weaker = betas[other, design]
                if weaker < beta or (weaker == beta and other < mode):
                    rho = _correlation(directions, places[mode, design], places[other, design])
                    if abs(rho) < _WEAK:
                        shared = joint_excess(beta, weaker, rho, few)
                    else:
                        shared = joint_excess(beta, weaker, rho, many)
                    given = min(max(tails[mode] - shared / max(1.0 - tails[other], 1e-9), 0.0), 1.0)
                    chance, is_weakest = given if is_weakest else min(chance, given), False
            results[design] += math.log1p(-chance)
    return results


def series_index(modes: Sequence[Mode]) -> Floats:
    """The index against any of the modes, each taken as the plane at its design point; at most their least."""
    betas = np.array(np.broadcast_arrays(*(mode.beta for mode in modes)))
    least, firsts = betas.min(axis=0), np.cumsum([0, *(len(mode.directions) for mode in modes)])
    places = np.empty(betas.shape)
    for number, mode in enumerate(modes):
        places[number] = mode.place + firsts[number]
    directions = np.concatenate([*(mode.directions for mode in modes), modes[-1].directions[-1:]])
    found = special.ndtri_exp(_log_survivals(betas, places, directions, _FEW, _MANY))
    return np.where(np.isfinite(found), np.minimum(found, least), least)
