"""`[seaway]`: long-term loads from RAOs, a wave scatter table and an operating profile."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np

from ..models._compile import Floats
from ..models._long_term import SECONDS_IN_A_YEAR, Operator, heading_shares, short_term, weibull_of_sea_states
from ._declarations import Choice, Input, Number
from ._derived_loads import DerivedLoads, as_lists
from ._errors import InputError
from ._keys import read_keys, refuse_key
from ._named_files import Folders, read_numbers, table_file

SEAWAY: tuple[Input, ...] = (
    Choice("spectrum", "Spectrum", "", "Of each sea state", ("pierson-moskowitz", "jonswap"), "pierson-moskowitz"),
    Number("peak_enhancement", "Peak enhancement", "", "JONSWAP's γ", 1, 10, 3.3),
    Number(
        "time_at_sea",
        "Time at sea",
        "",
        "The share of the service life that sailings would fill",
        1e-4,
        1,
        slips=("%",),
    ),
)
_SPEED = Number("speed", "Speed", "knot", "", 0, 100)
_HEADING = Number("heading", "Heading", "degree", "", -180, 360)
_FREQUENCY = Number("frequency", "Frequency", "rad/s", "", 0, 50)
_HEIGHT = Number("wave_height", "Significant wave height", "m", "", 0.01, 30)
_SHARE = Number("share", "Share", "", "", 0, 1e12)
_SCATTER = (_HEIGHT, Number("zero_crossing_period", "Zero-crossing period", "s", "", 0.5, 30), _SHARE)


def _rows(table: Mapping[str, Any], key: str, declarations: tuple[Input, ...]) -> list[dict[str, float]]:
    rows = table.get(key, [])
    if not isinstance(rows, list):
        example = ", ".join(f"{declared.name} = …" for declared in declarations)
        raise refuse_key(("seaway", key), f"must be a list, as in [{{ {example} }}]")
    return [read_keys(("seaway", key, number), row, declarations) for number, row in enumerate(rows)]


def _speeds(profile: list[dict[str, float]], heights: Floats, on_offer: list[float]) -> Floats:
    """In each sea state; NaN where the vessel stays in harbour."""
    if not profile and len(on_offer) > 1:
        raise refuse_key(("seaway", "speeds"), "is missing, and the RAOs have several; say which is held in which seas")
    if len({step["wave_height"] for step in profile}) < len(profile):
        raise refuse_key(("seaway", "speeds"), "gives two speeds for one wave_height; remove one")
    speeds = np.full(len(heights), np.nan if profile else on_offer[0])
    for step in sorted(profile, key=lambda step: -step["wave_height"]):
        if step["speed"] not in on_offer:
            listed = ", ".join(f"{speed:g}" for speed in on_offer)
            raise refuse_key(("seaway", "speeds"), f"the RAOs have no speed of {step['speed']:g} knots; use {listed}")
        speeds[heights <= step["wave_height"]] = step["speed"]
    return speeds


def _operator(path: Path, raos: Mapping[str, Floats], speed: float, heading: float) -> Operator:
    rows = np.flatnonzero((raos["speed"] == speed) & (raos["heading"] == heading))
    rows = rows[np.argsort(raos["frequency"][rows])]
    if len(rows) < 2 or not np.all(np.diff(raos["frequency"][rows]) > 0):
        raise InputError(f"{path}: {speed:g} knots at {heading:g}° needs two frequencies or more, and each only once")
    return Operator(speed, heading, raos["frequency"][rows], raos["response"][rows])


def seaway_loads(table: Any, folders: Folders, load_unit: str, years: float) -> DerivedLoads:
    keys = read_keys(("seaway",), table, SEAWAY, ("raos", "scatter", "speeds", "headings"))
    profile, given_headings = _rows(table, "speeds", (_SPEED, _HEIGHT)), _rows(table, "headings", (_HEADING, _SHARE))
    usual = dict.fromkeys(
        ("speed", "heading", "frequency", "response", "wave_height", "zero_crossing_period", "share"), ()
    )
    file, scatter = (table_file(("seaway", key), table.get(key), folders, usual) for key in ("raos", "scatter"))
    path, response = file.path, Number("response", "", f"{load_unit}/m", "", 0, 1e12)
    raos = read_numbers(file, (_SPEED, _HEADING, _FREQUENCY, response))
    seas = read_numbers(scatter, _SCATTER)
    heights, periods, shares = seas.values()
    speeds = _speeds(profile, heights, np.unique(raos["speed"]).tolist())
    headings = [row["heading"] for row in given_headings] or np.unique(raos["heading"]).tolist()
    weights = np.array([row["share"] for row in given_headings]) if given_headings else heading_shares(headings)
    sailing = ~np.isnan(speeds) & (shares > 0)
    if not (sailing.any() and weights.any()):
        raise refuse_key(("seaway",), "the vessel never sails; check speeds, headings and the scatter table's shares")

    seconds = keys["time_at_sea"] * years * SECONDS_IN_A_YEAR * shares / shares.sum()
    enhancement = keys["peak_enhancement"] if keys["spectrum"] == "jonswap" else 1.0
    states = []
    for speed in np.unique(speeds[sailing]):
        held = sailing & (speeds == speed)
        for heading, weight in zip(headings, weights / weights.sum(), strict=True):
            own = short_term(_operator(path, raos, speed, heading), heights[held], periods[held], enhancement)
            states.append((own.variance, weight * seconds[held] * own.rate, own.cut_off))
    variances, cycles, cut_off = np.hstack(states)
    if not cycles.any():
        raise InputError(f"{path}: every response is zero in these seas; check the frequencies, which are in rad/s")
    damage = cycles * variances**1.5
    doubts = []
    if damage[cut_off > 0.2].sum() > 0.05 * damage.sum():
        doubts.append("the response is still large where the RAOs end, so the loads are too low; add frequencies")
    record = keys | {"speeds": profile, "headings": given_headings, "raos": as_lists(raos), "scatter": as_lists(seas)}
    figures = {"share_in_harbour": (1 - shares[sailing].sum() / shares.sum(), "")}
    return DerivedLoads(weibull_of_sea_states(variances, cycles)._asdict(), record, figures, doubts)
