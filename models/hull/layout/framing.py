"""A plate field with its stiffeners in place: the bays between them, and the panel that each part is checked as."""

import functools
import itertools
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from .curvature import bay_curvature
from .plate_fields import PlateField
from .segments import TOUCHING, Path
from .stiffener_spacing import EvenRun, Scantlings, Stiffener, even_runs, stiffeners_of

_SAME_WIDTH = 1.001  # mm: equal bays differ by this much when their girths are given in whole mm


class Check(NamedTuple):
    """The single panel as which some plating is checked."""

    panel: str
    spacing: float  # mm
    stiffened: bool
    pressure: float  # kPa: the bay's mean, where it reaches into a panel under a higher pressure; else 0
    curvature: float = 0.0  # 1/mm, of bare plate
    carried: float = 1.0  # its stiffener's load, over that of its pressure on its spacing


class Strip(NamedTuple):
    """Plating between two girths, or a stiffener at one."""

    start: float
    end: float
    check: Check
    stiffener: int | None  # the number of this stiffener, or of the one that this plating bends with
    side: int = 0  # to which a stiffener stands: 1 left, -1 right; 0 for plating
    supports: tuple[float, float] = (-math.inf, math.inf)  # the girths of the supports that hold its bay


class Band(NamedTuple):
    """Neighbouring strips that share a check."""

    check: Check
    start: float
    end: float
    stiffeners: tuple[tuple[float, int], ...]  # the girth and the side of each


@dataclass(frozen=True, eq=False)
class Framing:
    """A plate field, cut into strips of plating and stiffeners in order of girth."""

    plate_field: PlateField
    path: Path  # the plate field's; for a ring, twice round, since a bay may pass its start
    strips: tuple[Strip, ...]

    @functools.cached_property
    def bands(self) -> list[Band]:
        bands = []
        for check, group in itertools.groupby(self.strips, lambda strip: strip.check):
            strips = list(group)
            stiffeners = tuple((strip.start, strip.side) for strip in strips if strip.side)
            bands.append(Band(check, strips[0].start, strips[-1].end, stiffeners))
        return bands

    @functools.cached_property
    def quantities(self) -> dict[Check, tuple[float, int]]:
        """The girth and the count of stiffeners that each check stands for."""
        quantities: dict[Check, tuple[float, int]] = {}
        for band in self.bands:
            girth, count = quantities.get(band.check, (0.0, 0))
            quantities[band.check] = girth + band.end - band.start, count + len(band.stiffeners)
        return quantities


class _Bay(NamedTuple):
    start: float
    end: float
    stiffeners: tuple[int | None, int | None]  # their numbers, at its start and at its end
    plates: list[tuple[int, float, float]]  # each part in it, and from which girth to which

    @property
    def width(self) -> float:
        return self.end - self.start


def outstand_width(outstand: float, span: float) -> float:
    """The width b′ of a plate held on both edges that buckles at the same stress as one with a free edge [mm].

        b′ = b·√(4/k),  k = 0.425 + (b/a)²,  and b′ ≥ 2b

    Args:
        outstand: b [mm]
        span: a [mm]

    Range: elastic buckling under uniform compression along a, with the held edge hinged.
    Source: Timoshenko and Gere, Theory of Elastic Stability, §9.4, for k; at second hand, and the edition was not seen.

    >>> round(outstand_width(100.0, 1e6))  # 100 × √(4/0.425)
    307
    """
    return 2.0 * outstand / min(1.0, math.sqrt(0.425 + (outstand / span) ** 2))


@functools.lru_cache(maxsize=4096)
def framing_of(plate_field: PlateField, scantlings: tuple[Scantlings, ...]) -> Framing:
    """Place a plate field's stiffeners and divide its plating into strips.

    `scantlings` has an entry for each part. Spacings that give the same bays give the same object.
    """
    is_stiffened = tuple(Scantlings(float(spacing > 0.0), pressure, span) for spacing, pressure, span in scantlings)
    return _framing_with(plate_field, is_stiffened, tuple(even_runs(plate_field, scantlings)))


@functools.lru_cache(maxsize=4096)
def _framing_with(plate_field: PlateField, scantlings: tuple[Scantlings, ...], runs: tuple[EvenRun, ...]) -> Framing:
    return _Framer(plate_field, scantlings, stiffeners_of(plate_field, scantlings, runs)).framing()


class _Framer:
    def __init__(
        self, plate_field: PlateField, scantlings: Sequence[Scantlings], stiffeners: Sequence[Stiffener]
    ) -> None:
        self._plate_field, self._scantlings, self._stiffeners = plate_field, scantlings, stiffeners
        self._path = Path(plate_field.path.segments * 2) if plate_field.is_ring else plate_field.path
        self._bays = list(_bays(plate_field, self._stiffeners))
        self._narrowest = min(bay.width for bay in self._bays)
        self._checks = self._checks_of_stiffeners()

    def framing(self) -> Framing:
        strips: list[Strip] = []
        for bay in self._bays:
            strips += self._stiffener_strip(bay.stiffeners[0], bay.start)
            strips += self._plating(bay)
        if not self._plate_field.is_ring:
            strips += self._stiffener_strip(self._bays[-1].stiffeners[1], self._bays[-1].end)
        return Framing(self._plate_field, self._path, tuple(strips))

    def _stiffener_strip(self, number: int | None, girth: float) -> list[Strip]:
        if number is None:
            return []
        part = self._plate_field.parts[self._stiffeners[number].part]
        return [Strip(girth, girth, self._checks[number], number, part.side)]

    def _ends(self, bay: _Bay, flags: tuple[bool, bool]) -> tuple[bool, bool]:
        """`flags` for the plate field's start and end, each kept only if the bay reaches that end."""
        return flags[0] and bay is self._bays[0], flags[1] and bay is self._bays[-1]

    def _has_free_edge(self, bay: _Bay) -> bool:
        return any(
            is_free and number is None
            for is_free, number in zip(self._ends(bay, self._plate_field.free), bay.stiffeners, strict=True)
        )

    def _is_bare(self, bay: _Bay) -> bool:
        """Whether a bay acts as a separate plate, and not as the flange of a stiffener."""
        span = max(self._scantlings[part].span for part, _, _ in bay.plates)
        spans_between_frames = bay.width > max(span, self._narrowest) + _SAME_WIDTH
        return bay.stiffeners == (None, None) or self._has_free_edge(bay) or spans_between_frames

    def _mean_pressure(self, bay: _Bay) -> float:
        return sum(self._scantlings[part].pressure * (end - start) for part, start, end in bay.plates) / bay.width

    def _pressure(self, part: int, bays: Sequence[_Bay]) -> float:
        """The highest mean pressure of some bays, if that is above the part's pressure; or else 0."""
        highest = max(map(self._mean_pressure, bays))
        return round(highest, 6) if highest > self._scantlings[part].pressure + 1e-6 else 0.0

    def _checks_of_stiffeners(self) -> list[Check]:
        """Each stiffener's check, by the wider bay beside it. Bays that are not bare and have its panel come first."""
        parts, beside = self._plate_field.parts, [[] for _ in self._stiffeners]
        for bay in self._bays:
            for number in {*bay.stiffeners} - {None}:
                beside[number or 0].append(bay)
        checks = []
        for (_, part), bays in zip(self._stiffeners, beside, strict=True):
            panel = parts[part].panel
            flanges = [
                bay
                for bay in bays
                if not self._is_bare(bay)
                and any(parts[other].panel == panel and end - start > TOUCHING for other, start, end in bay.plates)
            ] or bays
            spacing, raised = max(bay.width for bay in flanges), self._pressure(part, flanges)
            pressure = raised or self._scantlings[part].pressure
            borne = sum(
                self._width_borne(bay) * (self._mean_pressure(bay) / pressure if pressure else 1) for bay in bays
            )
            checks.append(Check(panel, spacing, True, raised, carried=max(round(borne / spacing, 6), 1.0)))
        return _with_like_bays_as_one(checks)

    def _width_borne(self, bay: _Bay) -> float:
        """The part of a bay whose pressure goes to a stiffener at its edge."""
        if self._has_free_edge(bay):
            return bay.width
        # A bay between frames passes on a triangle half a span wide, which bends a clamped beam as 5/8 of it would.
        span = max(self._scantlings[part].span for part, _, _ in bay.plates)
        return 5 / 16 * span if self._is_bare(bay) else 0.5 * bay.width

    def _plating(self, bay: _Bay) -> Iterator[Strip]:
        held = self._ends(bay, self._plate_field.held)
        supports = bay.start if held[0] else -math.inf, bay.end if held[1] else math.inf
        middle = 0.5 * (bay.start + bay.end)
        for part, start, end in bay.plates:
            if self._is_bare(bay) or not self._scantlings[part].spacing:
                yield Strip(start, end, self._bare_check(part, bay), None, supports=supports)
                continue
            halves = (start, min(end, middle), bay.stiffeners), (max(start, middle), end, bay.stiffeners[::-1])
            for first, last, nearer_first in halves:
                if last - first > 1e-6:
                    yield Strip(first, last, self._flange_check(part, bay, nearer_first), nearer_first[0])

    def _flange_check(self, part: int, bay: _Bay, stiffeners: Sequence[int | None]) -> Check:
        """The check of the nearer stiffener of the same panel. With none, the bay is still checked as stiffened."""
        panel, checks = self._plate_field.parts[part].panel, [self._checks[i] for i in stiffeners if i is not None]
        spacing = max(round(bay.width, 6), *(check.spacing for check in checks))
        fallback = Check(panel, spacing, True, self._pressure(part, [bay]))
        return next((check for check in checks if check.panel == panel), fallback)

    def _bare_check(self, part: int, bay: _Bay) -> Check:
        panel, pressure = self._plate_field.parts[part].panel, self._pressure(part, [bay])
        if self._has_free_edge(bay):
            return Check(panel, round(outstand_width(bay.width, self._scantlings[part].span), 6), False, pressure)
        curvature = bay_curvature(Path(self._path.between(bay.start, bay.end)))
        return Check(panel, round(bay.width, 6), False, pressure, float(f"{curvature:.9g}"))


def _bays(plate_field: PlateField, stiffeners: Sequence[Stiffener]) -> Iterator[_Bay]:
    length = plate_field.path.length
    stations: dict[float, int | None] = {stiffener.girth: number for number, stiffener in enumerate(stiffeners)}
    if plate_field.is_ring and stiffeners:
        stations[stiffeners[0].girth + length] = 0
    else:
        stations = {0.0: None, length: None} | stations
    laps = (0.0, length) if plate_field.is_ring else (0.0,)
    parts = [
        (number, part.start + lap, part.end + lap) for lap in laps for number, part in enumerate(plate_field.parts)
    ]
    for start, end in itertools.pairwise(sorted(stations)):
        plates = [(number, max(start, first), min(end, last)) for number, first, last in parts]
        plates = [(number, first, last) for number, first, last in plates if last - first > 1e-6]
        yield _Bay(start, end, (stations[start], stations[end]), plates)


def _with_like_bays_as_one(checks: list[Check]) -> list[Check]:
    """Bays of a panel that differ by no more than rounding are all taken as the widest."""
    merged: dict[Check, Check] = {}
    panel, widest = None, 0.0
    for check in sorted(set(checks), reverse=True):
        if check.panel != panel or widest - check.spacing > _SAME_WIDTH:
            panel, widest = check.panel, check.spacing
        merged[check] = check._replace(spacing=round(widest, 6))
    return [merged[check] for check in checks]
