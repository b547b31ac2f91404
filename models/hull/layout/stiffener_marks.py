"""Stiffeners that a drawing marks on its plating."""

import itertools
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from .draughting import Finder, reversed_path
from .segments import TOUCHING, Path

REACH = 25.0  # mm: a mark may stand on the plate's surface, and not on its line


class Mark(NamedTuple):
    """A stiffener as a drawing shows it."""

    foot: complex
    towards: complex  # from the foot to the rest of the stiffener
    panel: str | None  # if the drawing says

    def mirrored(self) -> "Mark":
        return Mark(-self.foot.conjugate(), -self.towards.conjugate(), self.panel)


class Seat(NamedTuple):
    """Where on a path a marked stiffener stands."""

    path: int
    girth: float
    side: int  # 1 to the left, -1 to the right, 0 if the mark does not show


def seat_of(mark: Mark, paths: Sequence[Path], panels: Sequence[str], finder: Finder) -> Seat | None:
    """A mark's seat on the nearest path within `REACH`. At a joint, on the path that it is most nearly square to."""
    seats = []
    for distance, number, girth in finder.near(mark.foot, REACH):
        if mark.panel in (None, panels[number]):
            lean = (mark.towards / paths[number].heading_at(girth)).imag
            side = (lean > TOUCHING) - (lean < -TOUCHING)
            seats.append((int(distance / TOUCHING), -round(abs(lean), 1), distance, Seat(number, girth, side)))
    return min(seats)[-1] if seats else None


def runs_of_one_side(path: Path, seats: Sequence[Seat], inner_side: int) -> Iterator[tuple[Path, list[float]]]:
    """Cut a path where its stiffeners change side. Yields each piece, with them to its left, and their girths."""
    in_order = sorted(seat._replace(side=seat.side or inner_side) for seat in seats)
    runs = [list(run) for _, run in itertools.groupby(in_order, lambda seat: seat.side)]
    cuts = [0.0, *(0.5 * (run[-1].girth + after[0].girth) for run, after in itertools.pairwise(runs)), path.length]
    for run, (start, end) in zip(runs or [[]], itertools.pairwise(cuts), strict=True):
        piece, girths = Path(path.between(start, end)), [seat.girth - start for seat in run]
        if (run[0].side if run else inner_side) > 0:
            yield piece, girths
        else:
            yield reversed_path(piece), [max(piece.length - girth, 0.0) for girth in reversed(girths)]
