"""The small changes that are tried on a design."""

from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ...explorer.study.batch import Rows
from ...models.array_types import Floats
from ..panel_fronts import PanelFront, near_setting
from .archive import rank
from .budget import BudgetedEvaluator
from .space import SearchSpace

_PANEL_EXCHANGES = 4  # tried for each panel of a design
_STOCK_STEPS = 3  # each way, since items of like area differ in shape

Move = tuple[NDArray[np.bool_], Floats]
"""A mask of the genes that the move changes, and their new values for each design."""


def stepping_genes(space: SearchSpace, panel_fronts: Mapping[str, PanelFront], finely: bool) -> NDArray[np.bool_]:
    """A mask of the genes to step singly: all if `finely`, and otherwise those that no panel front covers."""
    stepping = np.ones(len(space.genes), bool)
    for panel in () if finely else panel_fronts:
        stepping &= ~space.exclusive[panel]
    return stepping


def step_count(space: SearchSpace, stepping: NDArray[np.bool_]) -> int:
    """The number of single-gene steps, which come first among the moves."""
    return 2 * int(np.where(space.stock, _STOCK_STEPS, 1)[stepping].sum())


def move_count(space: SearchSpace, panel_fronts: Mapping[str, PanelFront], stepping: NDArray[np.bool_]) -> int:
    return step_count(space, stepping) + _PANEL_EXCHANGES * len(panel_fronts) + 2 * len(space.exclusive)


def moves_of(
    evaluator: BudgetedEvaluator,
    panel_fronts: Mapping[str, PanelFront],
    rows: Rows,
    stepping: NDArray[np.bool_],
    generator: np.random.Generator,
) -> list[Move]:
    """The moves to try on some rows of the elite: steps, panel exchanges, and panels from neighbouring designs."""
    designs, visits = evaluator.archive.elite[rows], evaluator.archive.visits[rows]
    steps = [move for move in _steps(evaluator.space, designs, visits, generator) if stepping[move[0]].all()]
    exchanges = _panel_exchanges(evaluator.space, panel_fronts, designs, generator)
    return steps + exchanges + _panels_from_neighbours(evaluator, rows, generator)


def _steps(
    space: SearchSpace, designs: Floats, visits: NDArray[np.int64], generator: np.random.Generator
) -> list[Move]:
    """Moves of each gene up and down.

    A discrete size moves by one step on a design's first visit. Later, and for any other gene, the length is random.
    """
    extent, moves = space.upper - space.lower, []
    options = np.maximum(np.rint(extent), 1)  # of an unordered gene, which wraps round
    further = (visits[:, None] > 0) | space.stock | space.unordered
    for turn, direction in enumerate((-1, 1) * _STOCK_STEPS):
        steps = np.where(further, generator.geometric(np.minimum(6 / np.maximum(extent, 12), 0.5), designs.shape), 1)
        length = np.where(space.stepped, steps, extent * 10 ** generator.uniform(-3, -0.8, designs.shape))
        around = (designs + direction * (1 + (steps - 1) % np.maximum(options - 1, 1))) % options
        moved = np.where(space.unordered, around, designs + direction * length)
        moves += [(mask, moved) for mask in np.eye(len(extent), dtype=bool)[space.stock | (turn < 2)]]
    return moves


def _panel_exchanges(
    space: SearchSpace, panel_fronts: Mapping[str, PanelFront], designs: Floats, generator: np.random.Generator
) -> list[Move]:
    """Moves that replace one panel by another from its panel front, usually of similar mass."""
    moves = []
    for panel, panel_front in panel_fronts.items():
        genes = np.empty((_PANEL_EXCHANGES, *designs.shape))
        for row, design in enumerate(designs):
            candidates = near_setting(space, panel_front, panel, design).genes
            here = space.distances(design[None], candidates, space.exclusive[panel]).argmin()
            offsets = _offsets(len(candidates), _PANEL_EXCHANGES, np.resize([-1, 1], _PANEL_EXCHANGES), generator)
            offsets[0] = 0
            genes[:, row] = candidates[np.clip(here + offsets, 0, len(candidates) - 1)]
        moves += [(space.exclusive[panel], exchanged) for exchanged in genes]
    return moves


def _panels_from_neighbours(evaluator: BudgetedEvaluator, rows: Rows, generator: np.random.Generator) -> list[Move]:
    """Moves that copy one panel from a nearby design on the front."""
    costs, violations = evaluator.elite_scores()
    front = np.flatnonzero(rank(costs, violations) == 0)
    front = front[np.argsort(costs[front, 0], kind="stable")]
    here = np.searchsorted(costs[front, 0], costs[rows, 0])
    moves = []
    for mask in evaluator.space.exclusive.values():
        for direction in (-1, 1):
            places = np.clip(here + _offsets(len(front) / 8, len(rows), direction, generator), 0, len(front) - 1)
            moves.append((mask, evaluator.archive.elite[front[places]]))
    return moves


def _offsets(furthest: float, count: int, direction: Any, generator: np.random.Generator) -> Rows:
    """Log-uniform whole offsets, from 1 to `furthest`, with the sign of `direction`."""
    return direction * np.rint(max(furthest, 1) ** generator.random(count)).astype(np.intp)
