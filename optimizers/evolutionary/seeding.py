"""The first designs of a search."""

import math
from collections.abc import Mapping

import numpy as np

from ...models.array_types import Floats
from ..panel_fronts import PanelFront, near_setting
from .space import SearchSpace


def every_design(space: SearchSpace) -> Floats:
    lengths = [len(gene.values) for gene in space.genes]
    return np.indices(lengths, dtype=np.float64).reshape(len(lengths), math.prod(lengths)).T.copy()


def coarse_sweep(space: SearchSpace, count: int, generator: np.random.Generator) -> Floats:
    """A randomly shifted grid of at most `count` designs; or random designs, if two values an axis are too many."""
    most = [len(gene.values) if not gene.continuous else count for gene in space.genes]
    levels = [min(2, length) for length in most]
    if math.prod(levels) > count:
        return space.random(count, generator)
    for place in list(range(len(levels))) * count.bit_length():
        if levels[place] < most[place] and math.prod(levels) // levels[place] * (levels[place] + 1) <= count:
            levels[place] += 1
    shares = (np.indices(levels).reshape(len(levels), -1).T + generator.random(len(levels))) / levels
    shares = np.where(space.stock, generator.random(shares.shape), shares)  # a few items say little of a catalogue
    return space.snap(space.lower + shares * (space.upper - space.lower))


def from_panel_fronts(
    space: SearchSpace,
    panel_fronts: Mapping[str, PanelFront],
    settings: Floats,
    count: int,
    generator: np.random.Generator,
) -> Floats:
    """Sections assembled from the panel fronts.

    In the first quarter, all panels are at the same share of their range of mass. In the rest, each panel's share
    is random, and mostly low.
    """
    designs = settings[np.arange(count) % len(settings)]
    even = np.linspace(0, 1, count // 4 + 1)
    for panel, panel_front in panel_fronts.items():
        mass_shares = np.concatenate([even, generator.random(count) ** (3 * generator.random(count))])[:count] ** 2
        for number, setting in enumerate(settings):
            candidates, rows = near_setting(space, panel_front, panel, setting), slice(number, None, len(settings))
            chosen = np.searchsorted(candidates.mass, candidates.mass[0] + mass_shares[rows] * np.ptp(candidates.mass))
            genes = candidates.genes[np.minimum(chosen, len(candidates.mass) - 1)]
            designs[rows, space.exclusive[panel]] = genes[:, space.exclusive[panel]]
    return space.snap(designs)
