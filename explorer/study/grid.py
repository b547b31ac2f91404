"""The grid of all designs, and how it is cut into blocks that never have to be listed."""

import functools
import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Self

import numpy as np
from numpy.typing import NDArray

from ...models.array_types import Floats
from ...models.declarations import Choice
from ..variables.declarations import encode
from .batch import fixed_columns
from .catalogue_items import with_sizes
from .study import Study

MOST_AXES = 32  # of a zarr array


@dataclass(frozen=True)
class Box:
    """A part of the grid that is also an unbroken range of it, counting in row-major order."""

    corner: tuple[int, ...]
    shape: tuple[int, ...]
    first: int  # the number of its first design

    @property
    def size(self) -> int:
        return math.prod(self.shape)

    @property
    def region(self) -> tuple[slice, ...]:
        return tuple(slice(start, start + length) for start, length in zip(self.corner, self.shape, strict=True))


@dataclass(frozen=True)
class Tiling:
    """Cuts a box into smaller ones: trailing axes whole, one axis in pieces, and leading axes one value at a time."""

    whole: Box
    chunks: tuple[int, ...]

    @classmethod
    def of(cls, whole: Box, most_designs: int) -> Self:
        chunks: list[int] = []
        room = most_designs
        for length in reversed(whole.shape):
            pieces = math.ceil(length / max(room, 1))
            chunks.insert(0, math.ceil(length / pieces))
            room = room // length
        return cls(whole, tuple(chunks))

    @property
    def counts(self) -> tuple[int, ...]:
        """Of the smaller boxes, along each axis."""
        return tuple(-(-length // chunk) for length, chunk in zip(self.whole.shape, self.chunks, strict=True))

    def __len__(self) -> int:
        return math.prod(self.counts)

    def __iter__(self) -> Iterator[Box]:
        return map(self.__getitem__, range(len(self)))

    def __getitem__(self, number: int) -> Box:
        whole = self.whole
        offset = [int(i) * chunk for i, chunk in zip(np.unravel_index(number, self.counts), self.chunks, strict=True)]
        return Box(
            tuple(start + shift for start, shift in zip(whole.corner, offset, strict=True)),
            tuple(
                min(chunk, length - shift)
                for chunk, length, shift in zip(self.chunks, whole.shape, offset, strict=True)
            ),
            whole.first + sum(shift * math.prod(whole.shape[axis + 1 :]) for axis, shift in enumerate(offset)),
        )


class Grid:
    """Every combination of a study's axes, numbered in row-major order.

    Conditions come first, so that a scenario is one range. Choices come next, so that a batch seldom mixes materials.
    """

    def __init__(self, study: Study) -> None:
        designs = sorted(study.design_axes.items(), key=lambda axis: not isinstance(axis[1].declared, Choice))
        self.axes = study.condition_axes | dict(designs)
        self._values = [encode(setting.declared, setting.values) for setting in self.axes.values()]
        self._study, self._fixed = study, fixed_columns(study)
        self.shape = tuple(map(len, self._values))
        self.whole = Box((0,) * len(self.shape), self.shape, 0)
        self.scenario_size = self.whole.size // study.scenario_count
        # The inner axes repeat from one batch to the next.
        self._spread = functools.lru_cache(maxsize=4 * MOST_AXES)(self._spread_afresh)

    def _spread_afresh(self, axis: int, start: int, shape: tuple[int, ...]) -> Floats:
        values = self._values[axis][start : start + shape[axis]]
        return np.tile(np.repeat(values, math.prod(shape[axis + 1 :])), math.prod(shape[:axis]))

    def columns(self, box: Box) -> dict[str, Floats]:
        varying = {
            name: self._spread(axis, start, box.shape) if length > 1 else self._values[axis][start : start + 1]
            for axis, (name, start, length) in enumerate(zip(self.axes, box.corner, box.shape, strict=True))
        }
        return with_sizes(self._study, self._fixed | varying)

    def columns_at(self, numbers: NDArray[np.int64]) -> dict[str, Floats]:
        indices = np.unravel_index(numbers, self.shape) if self.shape else ()
        varying = {name: values[i] for name, values, i in zip(self.axes, self._values, indices, strict=True)}
        return with_sizes(self._study, self._fixed | varying)
