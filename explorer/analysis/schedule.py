"""The scantling schedule of one section design: sizes, mass and stresses for each plate field."""

import functools
import itertools
import math
from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from ...models.hull.layout.framing import Band, Framing
from ...models.hull.layout.segments import TOUCHING, bounds
from ..evaluation.range_limits import DETACHED, describe_breaches, plating_breaches
from ..structures.bill import frame_lines, total_of
from ..structures.parts.panel import PanelResult, peak_stresses
from ..structures.section.indices import KNM, WAYS, dynamic_moment, still_water_moment
from ..structures.section.panels import PanelResults
from ..study.batch import Batch, take
from ..study.study import Study, section_of
from ..variables.declarations import decode, is_at_default
from ..variables.inputs import STIFFENER_KEYS, UNSTIFFENED
from ..variables.outputs import EXTRAPOLATED, INVALID, OK, STATUSES
from .design_result import DesignResult
from .schedule_columns import SCHEDULE_COLUMNS

_RARE = {name for name, declared in SCHEDULE_COLUMNS.items() if declared.is_rare}
_UNDER_PRESSURE = ("plate_stress", "stiffener_stress", "plate_utilization", "stiffener_utilization")


def schedule(study: Study, **inputs: Any) -> pd.DataFrame:
    """One section design, a row for each plate field. Inputs are settled as by `evaluate`.

    A row stands for its mirror image too where `copies` is 2. `stiffeners` and `mass` (kg/m) are those of all its
    copies, and add up to the section's. Its inputs are those of the lone panel that it was checked as,
    though a stiffener beside a bare bay bears more.
    Of conditions that the study leaves open, those that give the lowest index are taken, with a warning.
    """
    section_of(study, "a schedule")
    return Schedule(DesignResult.at_its_worst(study, inputs)).table()


class Entry(NamedTuple):
    """The band of plating that one row of the schedule describes."""

    framing: Framing
    band: Band
    copies: int
    result: PanelResult
    member: int  # of its panel
    row: int  # of all the panels

    @property
    def extent(self) -> tuple[complex, complex]:
        """The corners of its bounding box, as y + iz. A band may have no width, if it is a stiffener on a seam."""
        path, band = self.framing.path, self.band
        plating = list(path.between(band.start, band.end))
        return bounds(plating) if plating else (path.at(band.start), path.at(band.end))


class Schedule:
    def __init__(self, design: DesignResult) -> None:
        self._design, self._study, self._section = design, design.study, design.section
        self._of_rows = functools.cache(self._section.panels.of_rows)
        self.entries = list(_entries(self._section.panels))
        self._peaks = peak_stresses(self._section.bending.hulls.tables)
        self._breaches = [breaches for panel in self._section.panels.each for breaches in plating_breaches(panel)]
        self._is_sound = self._of_rows("buildable").all()
        girder = self._section.bending.collapse
        moments = _extreme_moments(design.columns) if self._study.has_loads else ()
        self._axis, self._curvatures = girder.axis.item(), [KNM * moment / girder.rigidity.item() for moment in moments]

    def table(self) -> pd.DataFrame:
        rows = [
            _place(entry) | self._scantlings(entry) | self._bill(entry) | self._strength(entry) | self._status(entry)
            for entry in self.entries
        ]
        table = pd.DataFrame(rows)
        return table.filter([name for name in SCHEDULE_COLUMNS if name in table and not self._is_idle(name)])

    def _is_idle(self, key: str) -> bool:
        names = [keys[key] for keys in self._study.panels.values() if key in keys]
        inputs, columns = self._study.inputs, self._design.columns
        return key in _RARE and all(
            self._study.is_idle(name) and is_at_default(inputs[name].declared, columns[name]) for name in names
        )

    def _of(self, entry: Entry, attribute: str) -> Any:
        return self._of_rows(attribute)[entry.row].item()

    def _scantlings(self, entry: Entry) -> dict[str, Any]:
        study, check = self._study, entry.band.check
        declared = {key: study.inputs[name].declared for key, name in study.panels[check.panel].items()}
        inputs = take(entry.result.members.inputs, np.array([entry.member]))
        given = {key: decode(declared[key], column).item() for key, column in inputs.items() if key in declared}
        if not check.stiffened:
            given |= dict.fromkeys(given.keys() & {*STIFFENER_KEYS, "profile"}, math.nan)
            given["stiffener_shape"] = UNSTIFFENED
        return dict.fromkeys(STIFFENER_KEYS, math.nan) | given | {"spacing": check.spacing}

    def _bill(self, entry: Entry) -> dict[str, Any]:
        """The bill of materials for this band alone, as its mass and its frame."""
        result, band = entry.result, entry.band
        girth, stiffeners = entry.copies * (band.end - band.start), entry.copies * len(band.stiffeners)
        lines, frame = result.lines(girth, stiffeners), {}
        if self._is_sound and (check := self._section.panel_checks.get(result.path)) and check.frames:
            name, material = self._design.frames[result.path]
            frame = {"frame": name, "frame_material": material, "frame_mass": check.frames.mass[0]}
            lines += frame_lines(self._study.stock, result.path, result.members.inputs, 1e-3 * girth, check.frames)
        mass = total_of(lines, "mass")[entry.member]
        return frame | {"mass": mass if self._of(entry, "buildable") else math.nan}

    def _strength(self, entry: Entry) -> dict[str, float]:
        peak, found = self._peaks[entry.row], {name: self._of(entry, name) for name in _UNDER_PRESSURE}
        found["ultimate_strength"] = peak * self._of(entry, "share_left")
        if self._curvatures:
            modulus = self._of(entry, "panel.plate_material.elastic_modulus")
            levers = [corner.imag - self._axis for corner in entry.extent]
            stresses = [modulus * curvature * lever for curvature in self._curvatures for lever in levers]
            compression, tension = max(-min(stresses), 0.0), max(max(stresses), 0.0)
            found |= {"compression": compression, "tension": tension, "compression_ratio": compression / peak}
        return found if self._of(entry, "buildable") else dict.fromkeys(found, math.nan)

    def _status(self, entry: Entry) -> dict[str, str]:
        limits = [DETACHED] * entry.framing.plate_field.is_detached + [describe_breaches(self._breaches[entry.row])]
        limit = "; ".join(filter(None, limits))
        status = INVALID if not self._of(entry, "buildable") else EXTRAPOLATED if limit else OK
        return {"status": STATUSES[status], "limit": limit}


def _entries(panels: PanelResults) -> Iterator[Entry]:
    layouts, results = panels.layouts, {result.path: result for result in panels.each}
    for framing, copies, first in zip(
        layouts.of_first_design(), layouts.plate_fields.values(), layouts.first_slots, strict=True
    ):
        for band in framing.bands:
            slot, result = first + list(framing.quantities).index(band.check), results[band.check.panel]
            member = result.members.where[1].tolist().index(slot)
            yield Entry(framing, band, copies, result, member, panels.rows[0, slot])


def _extreme_moments(columns: Batch) -> Iterator[float]:
    """The still-water plus the mean extreme dynamic moment in each direction, in kN·m, hogging positive."""
    for way, sign in WAYS.items():
        yield sign * (still_water_moment(way, columns) + dynamic_moment(way, columns)).item()


def _place(entry: Entry) -> dict[str, Any]:
    band, path = entry.band, entry.framing.path
    start, end = path.at(band.start), path.at(band.end)
    corners = {"y_start": start.real, "z_start": start.imag, "y_end": end.real, "z_end": end.imag}
    return {
        "panel": band.check.panel,
        "copies": entry.copies,
        **{name: round(value, 6) + 0.0 for name, value in corners.items()},
        "girth": band.end - band.start,
        "stiffeners": entry.copies * len(band.stiffeners),
        "bays": _describe_bays(band),
    }


def _describe_bays(band: Band) -> str:
    """The girths from its start, through each stiffener, to its end: `150 + 6×300 + 420`."""
    stations = [band.start, *(girth for girth, _ in band.stiffeners), band.end]
    runs: list[list[float]] = []
    for start, end in itertools.pairwise(stations):
        if runs and abs(end - start - runs[-1][0]) <= TOUCHING:
            runs[-1].append(end - start)
        else:
            runs.append([end - start])
    return " + ".join(f"{len(run)}×" * (len(run) > 1) + f"{round(sum(run) / len(run), 1):g}" for run in runs)
