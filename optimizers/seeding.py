"""The first designs of a search."""

import math
from collections.abc import Mapping

import numpy as np

from ..models.array_types import Floats
from .panel_fronts import PanelFront, near_setting
from .space import SearchSpace


def every_design(space: SearchSpace) -> Floats:
    lengths = [len(gene.values) for gene in space.genes]
    return np.indices(lengths, dtype=np.float64).reshape(len(lengths), math.prod(lengths)).T.copy()


def coarse_sweep(space: SearchSpace, count: int, generator: np.random.Generator) -> Floats:
    """A few values of every axis, shifted by chance. Where even two of each are too many, random designs."""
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


def from_ladders(
    space: SearchSpace, ladders: Mapping[str, PanelFront], settings: Floats, count: int, generator: np.random.Generator
) -> Floats:
    """Sections of good panels: all of them equally far up their ladders, and then each by chance, mostly low."""
    designs = settings[np.arange(count) % len(settings)]
    even = np.linspace(0, 1, count // 4 + 1)
    for panel, ladder in ladders.items():
        heights = np.concatenate([even, generator.random(count) ** (3 * generator.random(count))])[:count] ** 2
        for number, setting in enumerate(settings):
            rungs, rows = near_setting(space, ladder, panel, setting), slice(number, None, len(settings))
            chosen = np.searchsorted(rungs.mass, rungs.mass[0] + heights[rows] * np.ptp(rungs.mass))
            designs[rows, space.own[panel]] = rungs.genes[np.minimum(chosen, len(rungs.mass) - 1)][:, space.own[panel]]
    return space.snap(designs)
