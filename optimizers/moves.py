"""The small changes that are tried on a design."""

from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..explorer.study.batch import Rows
from ..models.array_types import Floats
from .archive import rank
from .budget import BudgetedEvaluator
from .panel_fronts import PanelFront, near_setting
from .space import SearchSpace

_RUNGS = 4  # tried for each panel
_STOCK_STEPS = 3  # each way, since items of like area differ in shape

Move = tuple[NDArray[np.bool_], Floats]
"""The genes that it changes, and for each design their new values."""


def stepping_genes(space: SearchSpace, ladders: Mapping[str, PanelFront], finely: bool) -> NDArray[np.bool_]:
    """Unless `finely`, a gene that a ladder covers takes no steps of its own."""
    return ~np.any([np.zeros(len(space.genes), bool), *(space.own[panel] for panel in ladders if not finely)], axis=0)


def step_count(space: SearchSpace, stepping: NDArray[np.bool_]) -> int:
    """Of the moves, which come first."""
    return 2 * int(np.where(space.stock, _STOCK_STEPS, 1)[stepping].sum())


def move_count(space: SearchSpace, ladders: Mapping[str, PanelFront], stepping: NDArray[np.bool_]) -> int:
    return step_count(space, stepping) + _RUNGS * len(ladders) + 2 * len(space.own)


def moves_of(
    trial: BudgetedEvaluator,
    ladders: Mapping[str, PanelFront],
    rows: Rows,
    stepping: NDArray[np.bool_],
    generator: np.random.Generator,
) -> list[Move]:
    """For some rows of the elite."""
    designs, visits = trial.archive.elite[rows], trial.archive.visits[rows]
    steps = [move for move in _steps(trial.space, designs, visits, generator) if stepping[move[0]].all()]
    return steps + _other_rungs(trial.space, ladders, designs, generator) + _borrowings(trial, rows, generator)


def _steps(
    space: SearchSpace, designs: Floats, visits: NDArray[np.int64], generator: np.random.Generator
) -> list[Move]:
    """Each gene up and down: by one step on a first visit, and by chance further on later ones."""
    extent, moves = space.upper - space.lower, []
    for turn, way in enumerate((-1, 1) * _STOCK_STEPS):
        further = (visits[:, None] > 0) | space.stock | space.unordered
        steps = np.where(further, generator.geometric(np.minimum(6 / np.maximum(extent, 12), 0.5), designs.shape), 1)
        length = np.where(space.stepped, steps, extent * 10 ** generator.uniform(-3, -0.8, designs.shape))
        around = (designs + way * (1 + (steps - 1) % np.maximum(np.rint(extent) - 1, 1))) % np.maximum(
            np.rint(extent), 1
        )
        moved = np.where(space.unordered, around, designs + way * length)
        moves += [(mask, moved) for mask in np.eye(len(extent), dtype=bool)[space.stock | (turn < 2)]]
    return moves


def _other_rungs(
    space: SearchSpace, ladders: Mapping[str, PanelFront], designs: Floats, generator: np.random.Generator
) -> list[Move]:
    """One panel exchanged for another from its own front: mostly of about the same mass."""
    moves = []
    for panel, ladder in ladders.items():
        genes = np.empty((_RUNGS, *designs.shape))
        for row, design in enumerate(designs):
            rungs = near_setting(space, ladder, panel, design).genes
            here = space.distances(design[None], rungs, space.own[panel]).argmin()
            offsets = _offsets(len(rungs), _RUNGS, np.resize([-1, 1], _RUNGS), generator)
            offsets[0] = 0
            genes[:, row] = rungs[np.clip(here + offsets, 0, len(rungs) - 1)]
        moves += [(space.own[panel], own) for own in genes]
    return moves


def _borrowings(trial: BudgetedEvaluator, rows: Rows, generator: np.random.Generator) -> list[Move]:
    """One panel taken from a design close by on the front."""
    costs, missed = trial.elite_scores()
    front = np.flatnonzero(rank(costs, missed) == 0)
    front = front[np.argsort(costs[front, 0], kind="stable")]
    here = np.searchsorted(costs[front, 0], costs[rows, 0])
    return [
        (
            mask,
            trial.archive.elite[
                front[np.clip(here + _offsets(len(front) / 8, len(rows), way, generator), 0, len(front) - 1)]
            ],
        )
        for mask in trial.space.own.values()
        for way in (-1, 1)
    ]


def _offsets(furthest: float, count: int, way: Any, generator: np.random.Generator) -> Rows:
    """As many from 1 to 10 as from 10 to 100."""
    return way * np.rint(max(furthest, 1) ** generator.random(count)).astype(np.intp)
