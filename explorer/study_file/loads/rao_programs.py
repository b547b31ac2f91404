"""Reads the vertical bending moment from the output of two seakeeping programs, PDSTRIP and Hydrostar."""

import re
from pathlib import Path
from typing import NamedTuple

import numpy as np

from ....models.array_types import Floats
from ....models.loads.short_term import KNOT
from ...errors import InputError, quote, warn

_FIXED = r"-?\d*\.\d{3}|\*+|NaN"  # Fortran's numbers may touch each other, and become stars when they overflow
_PDSTRIP_BLOCK = re.compile(r"wave circ\. frequency", re.IGNORECASE)
_PDSTRIP_CUT = re.compile(r"^ *Force *(-?\d*\.\d\d).*\n *Moment(.*)$", re.MULTILINE)


class RaoRows(NamedTuple):
    speeds: Floats  # knots; NaN if the file does not say
    headings: Floats  # degrees
    frequencies: Floats  # of the wave, in rad/s
    responses: Floats
    unit: str  # of the responses; "" if the file does not say


def is_pdstrip(text: str) -> bool:
    return bool(_PDSTRIP_BLOCK.search(text))


def is_hydrostar(text: str) -> bool:
    return bool(re.search(r"^# *(NBHEADING|RAOTYPE)", text[:100_000], re.MULTILINE))


def read_pdstrip(text: str, path: Path, station: float | None) -> RaoRows:
    """The RAOs in PDSTRIP's output, at the cut nearest to `station`, or else at the one with the greatest moments."""
    preamble, *blocks = _PDSTRIP_BLOCK.split(text)
    waves, cuts = [], []
    for number, block in enumerate(blocks, 1):
        found = [re.search(rf"{label} *(-?\d*\.\d+)", block[:600]) for label in (r"\bspeed", "wave angle", "^")]
        if not all(found):
            raise InputError(f"{path}: wave {number} lacks its speed, angle or frequency; the file is damaged")
        waves.append([float(value[1]) for value in found if value])
        cuts.append({float(x) + 0.0: _vertical_moment(line) for x, line in _PDSTRIP_CUT.findall(block)})
    if not cuts[0]:
        raise InputError(f"{path}: has no intersection forces; run PDSTRIP with them, and a mass for each section")
    if any(block.keys() != cuts[0].keys() for block in cuts):
        raise InputError(f"{path}: some waves lack intersections that others have; the file is cut short or damaged")
    places, moments = np.array(list(cuts[0])), np.array([list(block.values()) for block in cuts])
    cut = _chosen_cut(places, moments, path, station)
    if np.isnan(moments[:, cut]).any():
        raise InputError(f"{path}: wave {np.isnan(moments[:, cut]).argmax() + 1} has no number for its moment")
    speeds, headings, frequencies = np.array(waves).T
    if riding := sorted({speed for speed, block in zip(speeds, blocks, strict=True) if "SURFRIDING" in block}):
        knots = ", ".join(f"{speed / KNOT:.1f}" for speed in riding)
        warn(f"{path}: PDSTRIP reports surf-riding at {knots} knots, where its moments in following seas are unsound")
    density = re.search(r"Water density *(\d*\.\d+)", preamble)
    unit = "N·m/m" if density and float(density[1]) > 100 else "kN·m/m"  # masses in kg, or in tonnes
    return RaoRows(speeds / KNOT, headings, frequencies, moments[:, cut], unit)


def _vertical_moment(line: str) -> float:
    """The vertical moment's amplitude: the sixth of nine numbers (real, imaginary and amplitude, for each axis)."""
    numbers = re.findall(_FIXED, line)
    return float(numbers[5]) if len(numbers) == 9 and "*" not in numbers[5] else np.nan


def _chosen_cut(places: Floats, moments: Floats, path: Path, station: float | None) -> int:
    if station is None:
        cut = int(np.nansum(moments**2, axis=0).argmax())
        if len(places) > 1:
            warn(f"{path}: the cut with the greatest moments was read, at x = {places[cut]:g} m; station picks another")
        return cut
    cut = int(np.abs(places - station).argmin())
    if abs(places[cut] - station) > 0.6 * np.abs(np.diff(places)).max(initial=0.1):
        raise InputError(
            f"{path}: has no cut near x = {station:g} m; they run from {places.min():g} to {places.max():g}"
        )
    return cut


def read_hydrostar(text: str, path: Path) -> RaoRows:
    """The RAOs in Hydrostar's output. Each row is a frequency, an amplitude for each heading, and a phase for each."""

    def stated(label: str) -> str:
        found = re.search(rf"^# *{label}\b[ \t:]*(.*)", text, re.MULTILINE)
        return found[1].strip() if found else ""

    kind, component = stated("RAOTYPE"), stated("COMPONENT")
    if kind.upper() not in ("", "INTERNALLOAD") or component not in ("", "5"):
        raise InputError(
            f"{path}: holds {quote(kind)}, component {quote(component)}; "
            "the vertical bending moment is INTERNALLOAD, component 5"
        )
    lines = {number: line for number, line in enumerate(text.split("\n"), 1) if line.strip()[:1] not in ("", "#")}
    headings = _numbers(stated("HEADING"), f"{path}, #HEADING")
    rows = [_numbers(line, f"{path}, line {number}") for number, line in lines.items()]
    if not headings or not rows:
        raise InputError(f"{path}: needs a #HEADING line, and a row for each frequency")
    for number, row in zip(lines, rows, strict=True):
        if len(row) != 1 + 2 * len(headings):
            raise InputError(f"{path}, line {number}: has {len(row)} numbers, and needs {1 + 2 * len(headings)}")
    table = np.array(rows)
    first, second = np.split(table[:, 1:], 2, axis=1)
    amplitudes = np.hypot(first, second) if "COS/SIN" in text else np.abs(first)
    speed = _numbers(stated("Forward speed").removesuffix("m/s"), f"{path}, Forward speed")[:1] or [np.nan]
    across, down = np.meshgrid(headings, table[:, 0])
    speeds = np.full(amplitudes.size, speed[0] / KNOT)
    return RaoRows(speeds, across.ravel(), down.ravel(), amplitudes.ravel(), stated("UNIT") or "N·m/m")


def _numbers(line: str, place: str) -> list[float]:
    try:
        numbers = [float(word) for word in line.split()]
    except ValueError:
        numbers = [np.nan]
    if not np.isfinite(numbers).all():
        raise InputError(f"{place}: {quote(line.strip())} is not a row of numbers")
    return numbers
