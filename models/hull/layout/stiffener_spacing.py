"""Where the stiffeners of a plate field stand, for the spacings that one design asks for."""

import itertools
import math
from collections.abc import Iterable, Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np

from .plate_fields import PlateField
from .segments import TOUCHING


class Scantlings(NamedTuple):
    """The inputs of a part's panel that decide how it is framed."""

    spacing: float  # mm, at most; 0 for bare plate
    pressure: float
    span: float


class Stiffener(NamedTuple):
    girth: float
    part: int  # whose panel it belongs to


class EvenRun(NamedTuple):
    """Equal bays from one girth to another."""

    parts: tuple[int, ...]
    start: float
    end: float
    held: tuple[bool, bool]  # whether each end is supported already, and so gets no stiffener
    bays: int


class _Claim(NamedTuple):
    """A stiffener that is asked for, and may coincide with another."""

    girth: float
    part: int
    rank: tuple[float, float, str]  # line load, pitch and panel; of two at one place, the higher is built


def bay_count(length: float, spacing: Any) -> Any:
    """The fewest equal bays that keep to a spacing, or to each of an array of them.

    >>> float(bay_count(1294.1, 200.0))
    7.0
    """
    return np.maximum(np.ceil((length - 1e-3) / spacing), 1.0)


def even_runs(plate_field: PlateField, scantlings: Sequence[Scantlings]) -> Iterator[EvenRun]:
    """The runs of equal bays in a plate field. `scantlings` has an entry for each part.

    Neighbouring parts share a run if they agree in spacing and pressure.
    """
    given = [stiffener.girth for stiffener in _given(plate_field, scantlings)]

    def spacing_and_pressure(number: int) -> tuple[float, float]:
        return scantlings[number][:2] if plate_field.parts[number].given is None else (0.0, 0.0)

    for (spacing, _), group in itertools.groupby(range(len(plate_field.parts)), spacing_and_pressure):
        parts = tuple(group)
        ends = [plate_field.parts[parts[0]].start, plate_field.parts[parts[-1]].end]
        if not 0.0 < 0.5 * spacing <= ends[1] - ends[0]:
            continue
        # An end that nothing holds gets a stiffener, unless a given one is near.
        held = [parts[0] == 0 and plate_field.held[0], parts[-1] == len(plate_field.parts) - 1 and plate_field.held[1]]
        for which, outwards in enumerate((-1.0, 1.0)) if given else ():
            gaps = (gap for girth in given if (gap := outwards * (girth - ends[which])) > -TOUCHING)
            if (gap := min(gaps, default=math.inf)) < 0.5 * spacing:
                ends[which], held[which] = ends[which] + outwards * gap, True
        yield EvenRun(parts, ends[0], ends[1], (held[0], held[1]), int(bay_count(ends[1] - ends[0], spacing)))


def stiffeners_of(
    plate_field: PlateField, scantlings: Sequence[Scantlings], runs: Iterable[EvenRun]
) -> list[Stiffener]:
    """The given and the evenly spaced stiffeners of a plate field, in order of girth, with one at each place."""
    given = _given(plate_field, scantlings)
    claims = [_Claim(girth, part, (math.inf, 0.0, plate_field.parts[part].panel)) for girth, part in given]
    claims += [claim for run in runs for claim in _evenly_spaced(plate_field, run, scantlings[run.parts[0]].pressure)]
    built: list[_Claim] = []
    for claim in sorted(_snapped(plate_field, claim) for claim in claims):
        if built and claim.girth - built[-1].girth <= TOUCHING:
            claim = max(built.pop(), claim, key=lambda candidate: candidate.rank)
        built.append(claim)
    return [Stiffener(claim.girth, claim.part) for claim in built]


def _given(plate_field: PlateField, scantlings: Sequence[Scantlings]) -> list[Stiffener]:
    return [
        Stiffener(girth, number)
        for number, part in enumerate(plate_field.parts)
        if part.given and scantlings[number].spacing
        for girth in part.given
    ]


def _evenly_spaced(plate_field: PlateField, run: EvenRun, pressure: float) -> Iterator[_Claim]:
    pitch = (run.end - run.start) / run.bays
    for girth in (run.start + i * pitch for i in range(run.held[0], run.bays + 1 - run.held[1])):
        for number in run.parts:
            part = plate_field.parts[number]
            if part.start - TOUCHING <= girth <= part.end + TOUCHING:
                yield _Claim(girth, number, (round(pressure * pitch, 3), round(pitch, 3), part.panel))


def _snapped(plate_field: PlateField, claim: _Claim) -> _Claim:
    """The claim, moved onto an end of the plate field if it touches one. A ring's two ends are the same place."""
    girth, length = claim.girth, plate_field.path.length
    if girth >= length - TOUCHING:
        girth = 0.0 if plate_field.is_ring else length
    return claim._replace(girth=girth if girth > TOUCHING else 0.0)
