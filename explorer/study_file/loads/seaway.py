"""`[seaway]`: long-term loads from RAOs, a wave scatter table and an operating profile."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from ....models.array_types import Floats
from ....models.declarations import Choice, Input, Number
from ....models.loads.long_term import rayleigh_extreme, rayleigh_histogram, weibull_with_extreme
from ....models.loads.short_term import (
    PERIOD_KINDS,
    SECONDS_IN_A_YEAR,
    Operator,
    folded,
    heading_shares,
    period_over_peak,
    short_term,
    spreading_weights,
)
from ...errors import InputError, InvalidStudy, KeyPath, Problem, problems_at, warn
from ...files.named_files import Folder, table_file
from ...variables.keys import read_keys, refuse_key
from .derived import DerivedLoads, as_lists
from .rao_programs import RaoRows
from .raos import HEADING, RAO_HEADINGS, RAO_OPTIONS, SPEED, read_raos
from .scatter_tables import HEIGHT, SCATTER_HEADINGS, SHARE, SeaStates, period_kinds_in, read_scatter
from .sea_areas import is_sea_area, sea_areas

_AS_LABELLED = "as-labelled"
SEAWAY: tuple[Input, ...] = (
    Choice("spectrum", "Spectrum", "", "Of each sea state", ("pierson-moskowitz", "jonswap"), "pierson-moskowitz"),
    Number("peak_enhancement", "Peak enhancement", "", "JONSWAP's γ", 1, 10, 3.3),
    Number("spreading", "Spreading", "", "n in cosⁿ; 0 for long-crested seas", 1, 100, 0.0, may_be_zero=True),
    Choice(
        "period",
        "Period",
        "",
        "The kind in the scatter table: Tz, Tp, T0m1 or T01",
        (_AS_LABELLED, *PERIOD_KINDS),
        _AS_LABELLED,
        aliases={"tz": "zero-crossing", "tp": "peak", "t0m1": "energy", "te": "energy", "t01": "mean"},
    ),
    Number(
        "time_at_sea",
        "Time at sea",
        "",
        "The share of the service life at sea, before any time lost to weather",
        1e-4,
        1,
        likely_wrong_units=("%",),
    ),
)
_MOST_STATES = 2_000_000  # of sea states times headings
_LEAST_COVERAGE = 0.75


class _Responses(NamedTuple):
    """Short-term statistics of the load, with an entry for each sea state at each heading."""

    variances: Floats
    cycles: Floats
    cut_off: Floats
    coverage: Floats
    wave_energy: Floats


def seaway_loads(table: Any, folder: Folder, load_unit: str, years: float) -> DerivedLoads:
    keys, profile, given_headings, raos, (seas, source) = _read_parts(table, folder, load_unit)
    enhancement = keys["peak_enhancement"] if keys["spectrum"] == "jonswap" else 1.0
    to_zero_crossing = period_over_peak("zero-crossing", enhancement) / period_over_peak(
        str(seas.period_kind), enhancement
    )
    seas = seas._replace(periods=seas.periods * to_zero_crossing)

    speeds = _speeds(profile, seas.heights, np.unique(raos.speeds))
    in_harbour = np.isnan(speeds)
    speeds[seas.heights * seas.shares < 1e-100] = np.nan
    if np.isnan(speeds).all() or (given_headings and not any(row["share"] for row in given_headings)):
        raise refuse_key(("seaway",), "the vessel meets no wave; check speeds, headings and the scatter table's shares")
    seconds = keys["time_at_sea"] * years * SECONDS_IN_A_YEAR * seas.shares / seas.shares.sum()
    found = _responses(raos, seas._replace(shares=seconds), speeds, given_headings, enhancement, keys["spreading"])
    loaded = found.variances > 1e-30 + 1e-12 * found.variances.max()
    variances, cycles = found.variances[loaded], found.cycles[loaded]
    if cycles.sum() < 10 or variances.max() < 1e-8:
        raise refuse_key(("seaway", "raos"), "give no load in these seas; check the frequencies, which are in rad/s")

    histogram, (extreme, cov) = rayleigh_histogram(variances, cycles), rayleigh_extreme(variances, cycles)
    scatter = {"wave_height": seas.heights, "zero_crossing_period": seas.periods, "share": seas.shares}
    record = keys | {"speeds": profile, "headings": given_headings} | source
    record |= {"raos": as_lists(dict(zip(("speed", "heading", "frequency", "response"), raos[:4], strict=True)))}
    record |= {"scatter": as_lists({name: column[seas.shares > 0] for name, column in scatter.items()})}
    figures = {
        "share_in_harbour": (seas.shares[in_harbour].sum() / seas.shares.sum(), ""),
        "mean_extreme": (extreme, load_unit),
    }
    warnings = [*_warnings_of_keys(table, keys), *_warnings_of_raos(found, raos, given_headings)]
    return DerivedLoads(weibull_with_extreme(histogram, extreme)._asdict(), record, figures, warnings, histogram, cov)


def _read_parts(table: Any, folder: Folder, load_unit: str) -> list[Any]:
    """Each part is read even if one before it is bad, so that their problems come together."""
    read_keys(("seaway",), table, (), table if isinstance(table, Mapping) else ())
    problems: list[Problem] = []

    def part(key: str, read: Callable[[], Any]) -> Any:
        try:
            with problems_at(("seaway", key)):
                return read()
        except InvalidStudy as invalid:
            problems.extend(invalid.problems)

    parts = [
        keys := part("", lambda: read_keys(("seaway",), table, SEAWAY, ("raos", "scatter", "speeds", "headings"))),
        profile := part("speeds", lambda: _rows(table, "speeds", (SPEED, replace(HEIGHT, low=0.01)))),
        part("headings", lambda: _rows(table, "headings", (HEADING, SHARE))),
        profile is not None and part("raos", lambda: _raos(table.get("raos"), folder, load_unit, profile)),
    ]
    if keys or "period" not in table:
        kind = keys["period"] if keys else _AS_LABELLED
        parts.append(part("scatter", lambda: _sea_states(table.get("scatter"), folder, kind)))
    if problems:
        raise InvalidStudy(problems)
    return parts


def _rows(table: Mapping[str, Any], key: str, declarations: tuple[Input, ...]) -> list[dict[str, float]]:
    rows = table.get(key, [])
    if not isinstance(rows, list):
        example = ", ".join(f"{declared.name} = …" for declared in declarations)
        raise refuse_key(("seaway", key), f"must be a list, as in [{{ {example} }}]")
    return [read_keys(("seaway", key, number), row, declarations) for number, row in enumerate(rows)]


def _raos(given: Any, folder: Folder, load_unit: str, profile: list[dict[str, float]]) -> RaoRows:
    """The RAOs from one file, or from a list of files."""
    place: KeyPath = ("seaway", "raos")
    entries = (
        {(*place, i): entry for i, entry in enumerate(given)} if given and isinstance(given, list) else {place: given}
    )
    parts = []
    for place, entry in entries.items():
        file = table_file(place, entry, folder, RAO_HEADINGS, RAO_OPTIONS)
        rows = read_raos(file, load_unit)
        if np.isnan(rows.speeds).any():
            if len(profile) != 1 or len(entries) > 1:
                raise InputError(f"{file.path}: has no column headed speed; write {file.written_with('speed = …')}")
            rows.speeds[:] = profile[0]["speed"]
        parts.append(rows[:4])
    speeds, headings, frequencies, responses = np.hstack(parts)
    return RaoRows(speeds.round(2), headings.round(2), frequencies, responses, f"{load_unit}/m")


def _sea_states(given: Any, folder: Folder, stated_kind: str) -> tuple[SeaStates, dict[str, str]]:
    """The sea states, with their kind of period settled, and the source to credit if the table is built in."""
    names = given if given and isinstance(given, list) else [given]
    if all(map(is_sea_area, names)):
        try:
            seas, source = sea_areas(names)
        except ValueError as problem:
            raise refuse_key(("seaway", "scatter"), str(problem)) from None
        credit = {"sea_areas": ", ".join(names), "scatter_source": source}
    else:
        file = table_file(("seaway", "scatter"), given, folder, SCATTER_HEADINGS)
        seas, credit, named = read_scatter(file), {}, period_kinds_in(file.path.stem.replace("_", " "))
        if not seas.period_kind and stated_kind == _AS_LABELLED:
            if len(named) != 1:
                raise refuse_key(
                    ("seaway", "period"), f"is needed, as {file.path.name} does not say: Tz, Tp, T0m1 or T01"
                )
            warn(f"{file.path}: its periods are taken as {named[0]} periods, by the file's name; period overrules that")
            seas = seas._replace(period_kind=named[0])
    if seas.period_kind and stated_kind not in (_AS_LABELLED, seas.period_kind):
        raise refuse_key(("seaway", "period"), f"the scatter table has {seas.period_kind} periods; remove this key")
    return seas._replace(period_kind=seas.period_kind or stated_kind), credit


def _speeds(profile: list[dict[str, float]], heights: Floats, on_offer: Floats) -> Floats:
    """The speed in each sea state; NaN where the vessel stays in harbour. It must match an RAO's to 0.1 knot or 1%."""
    place, listed = ("seaway", "speeds"), ", ".join(f"{speed:g}" for speed in on_offer[:30])
    if not profile and len(on_offer) > 1:
        raise refuse_key(
            place, f"is missing, and the RAOs have several ({listed} knots); say which is held in which seas"
        )
    if len({step["wave_height"] for step in profile}) < len(profile):
        raise refuse_key(place, "gives two speeds for one wave_height; remove one")
    speeds = np.full(len(heights), np.nan if profile else on_offer[0])
    for step in sorted(profile, key=lambda step: -step["wave_height"]):
        nearest = on_offer[np.abs(on_offer - step["speed"]).argmin()]
        if abs(nearest - step["speed"]) > max(0.1, 0.01 * nearest):
            raise refuse_key(place, f"the RAOs have no speed of {step['speed']:g} knots; they have {listed}")
        speeds[heights <= step["wave_height"] + 1e-9] = nearest
    return speeds


def _operators(raos: RaoRows, speed: float) -> Iterator[Operator]:
    for heading in np.unique(raos.headings):
        rows = np.flatnonzero((raos.speeds == speed) & (raos.headings == heading))
        frequencies, responses = np.unique([raos.frequencies[rows], raos.responses[rows]], axis=1)
        if len(rows) and (len(frequencies) < 2 or not np.all(np.diff(frequencies) > 0)):
            message = f"{speed:g} knots at {heading:g}° needs two frequencies or more, and each only once"
            raise refuse_key(("seaway", "raos"), message)
        if len(rows):
            yield Operator(speed, heading, frequencies, responses)


def _acting(operators: list[Operator], main: float, spreading: float) -> Floats:
    """The weight of each RAO in a sea from the heading `main`. An RAO on one side serves for its mirror image too."""
    headings, speed = [operator.heading for operator in operators], operators[0].speed
    if spreading:
        if np.diff([0, *np.unique(folded(headings)), 180]).max() > 90:
            raise refuse_key(("seaway", "spreading"), f"needs RAOs at least every 90°; add headings at {speed:g} knots")
        return spreading_weights(headings, main, spreading)
    for gaps in (folded(np.subtract(headings, main)), np.abs(folded(headings) - folded([main]))):
        if gaps.min() <= 0.5:
            return np.eye(len(headings))[gaps.argmin()]
    listed = ", ".join(f"{heading:g}" for heading in headings[:40])
    raise refuse_key(
        ("seaway", "raos"), f"{speed:g} knots at {main:g}° needs two frequencies or more; it has {listed}°"
    )


def _responses(
    raos: RaoRows, seas: SeaStates, speeds: Floats, given: list[dict[str, float]], enhancement: float, spreading: float
) -> _Responses:
    """The short-term statistics in every sea state and heading. Here `seas.shares` holds the seconds in each state."""
    headings = [row["heading"] for row in given] or np.unique(raos.headings).tolist()
    weights = np.array([row["share"] for row in given]) if given else heading_shares(headings)
    if len(headings) * len(speeds) > _MOST_STATES or len(headings) > 720:
        raise refuse_key(("seaway",), f"has over 720 headings, or {_MOST_STATES:,} sea states times headings; use bins")
    parts = []
    for speed in np.unique(speeds[~np.isnan(speeds)]):
        held, operators = speeds == speed, list(_operators(raos, speed))
        periods, which = np.unique(_in_fine_bins(seas.periods[held]), return_inverse=True)
        each = np.array([short_term(operator, periods, enhancement) for operator in operators])
        for heading, weight in zip(headings, weights / weights.sum(), strict=True):
            mixed = np.tensordot(_acting(operators, heading, spreading), each, 1)[:, which]
            variance, second_moment, cut_off, coverage = mixed
            seconds, squares = weight * seas.shares[held], seas.heights[held] ** 2
            rate = np.sqrt(second_moment / np.maximum(variance, 1e-300)) / (2 * np.pi)
            parts.append((squares * variance, seconds * rate, cut_off, coverage, seconds * squares))
    return _Responses(*np.hstack(parts))


def _in_fine_bins(periods: Floats) -> Floats:
    """Round periods by up to 0.25% if there are over 500 distinct ones, as in a hindcast, to save work."""
    return periods if len(np.unique(periods)) <= 500 else np.exp(np.round(200 * np.log(periods)) / 200)


def _warnings_of_keys(table: Mapping[str, Any], keys: Mapping[str, Any]) -> Iterator[str]:
    if "peak_enhancement" in table and keys["spectrum"] != "jonswap":
        yield 'peak_enhancement will have no effect without spectrum = "jonswap"'
    if "iacs-rec34-rev2" in str(table.get("scatter")).casefold() and "spectrum" not in table:
        yield 'iacs-rec34-rev2 is meant for spectrum = "jonswap", peak_enhancement = 1.5 and spreading = 3'


def _warnings_of_raos(found: _Responses, raos: RaoRows, given: list[dict[str, float]]) -> Iterator[str]:
    damage = found.cycles * found.variances**1.5
    if damage[found.cut_off > 0.2].sum() > 0.05 * damage.sum():
        yield "the response is still large where the RAOs end, so the loads are too low; add frequencies"
    if (coverage := np.average(found.coverage, weights=found.wave_energy)) < _LEAST_COVERAGE:
        yield f"the RAOs cover only {coverage:.0%} of the seas' energy, and the rest gives no load; check their range"
    headings = [row["heading"] for row in given if row["share"]] or raos.headings
    if (nearest := folded(headings).max()) < 150:
        yield f"the headings miss the head seas, which are at 180°: the nearest is {nearest:g}°, so loads may be low"
