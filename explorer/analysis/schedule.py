"""The scantling schedule of one section design: sizes, mass and stresses for each stretch of plating."""

import functools
import itertools
import math
import warnings
from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

import pandas as pd

from ...models.hull.layout.framing import Band, Framing
from ...models.hull.layout.segments import TOUCHING, bounds
from ..errors import ScantlingWarning
from ..evaluation.designs import one_design
from ..evaluation.range_limits import DETACHED, describe_breaches, plating_breaches
from ..structures.section.evaluator import bent, collapse_of, peak_stresses
from ..structures.section.framings import Framings
from ..structures.section.hulls import HullBuilder
from ..structures.section.indices import KNM, WAYS, dynamic_moment, still_water_moment
from ..structures.section.platings import Platings
from ..structures.section.survey import SectionSurvey
from ..structures.survey import Surveyor
from ..study.batch import Batch
from ..study.study import Study, section_of
from ..variables.declarations import decode, is_at_default
from ..variables.inputs import STIFFENER_KEYS, UNSTIFFENED
from ..variables.outputs import EXTRAPOLATED, INVALID, OK, STATUSES
from .design_details import in_weakest_case
from .schedule_columns import SCHEDULE_COLUMNS

_RARE = {name for name, declared in SCHEDULE_COLUMNS.items() if declared.is_rare}
_UNDER_PRESSURE = ("plate_stress", "stiffener_stress", "plate_utilization", "stiffener_utilization")


def schedule(study: Study, **inputs: Any) -> pd.DataFrame:
    """One section design, a row for each stretch of plating. Inputs are settled as by `evaluate`.

    A row stands for its mirror image too where `copies` is 2. `stiffeners` and `mass` (kg/m) are those of all its
    copies, and add up to the section's. Its inputs are those of the lone panel that it was checked as,
    though a stiffener beside a bare bay bears more.
    Of conditions that the study leaves open, those that give the lowest index are taken, with a warning.
    """
    section_of(study, "a schedule")
    inputs, note = in_weakest_case(study, inputs)
    if note:
        warnings.warn(f"{study.source}: this is {note}; choose others with --set", ScantlingWarning, stacklevel=2)
    return Schedule(study, inputs).table()


class Entry(NamedTuple):
    """The band of plating that one row of the schedule describes."""

    framing: Framing
    band: Band
    copies: int
    row: int  # of the platings

    @property
    def extent(self) -> tuple[complex, complex]:
        """The corners of its bounding box, as y + iz. A band may have no width, if it is a stiffener on a seam."""
        path, band = self.framing.path, self.band
        plating = list(path.between(band.start, band.end))
        return bounds(plating) if plating else (path.at(band.start), path.at(band.end))


class Schedule:
    def __init__(self, study: Study, inputs: Mapping[str, Any]) -> None:
        self._study, columns = one_design(study, inputs)
        self._given = {
            name for name, setting in self._study.inputs.items() if not is_at_default(setting.declared, columns[name])
        }
        framings = Framings.in_vertical_bending(self._study, columns)
        platings = Platings(self._study, framings, columns)
        self._of_rows = functools.cache(platings.of_rows)
        self.entries = [
            Entry(framing, band, copies, platings.rows[0, first + list(framing.quantities).index(band.check)])
            for framing, copies, first in zip(
                framings.of_first_design(), framings.stretches.values(), framings.first_slots, strict=True
            )
            for band in framing.bands
        ]
        hulls = HullBuilder(self._study)(platings)
        self._peaks = peak_stresses(hulls)
        self._breaches = [breaches for plating in platings.of_panels for breaches in plating_breaches(plating)]
        self._inputs = [
            {key: column[row % len(column) :][:1] for key, column in plating.inputs.items()}
            for plating in platings.of_panels
            for row in range(plating.count)
        ]
        girder, is_sound = collapse_of(hulls), platings.of_rows("buildable").all()
        self._axis, rigidity = girder.axis.item(), girder.rigidity.item() if is_sound else math.nan
        self._curvatures = [KNM * moment / rigidity for moment in _extreme_moments(study, columns)]
        self._frames: dict[str, dict[str, Any]] = {}
        if study.has_frames and is_sound:
            surveyor = Surveyor(self._study)
            for name, *_, survey in SectionSurvey(surveyor, platings, columns, bent(platings, hulls, girder)).of_panels:
                if frames := survey.frames:
                    frame, material = surveyor.frame_names(int(frames.code[0]), int(frames.material[0]))
                    self._frames[name] = {"frame": frame, "frame_material": material, "frame_mass": frames.mass[0]}

    def table(self) -> pd.DataFrame:
        rows = [
            _place(entry) | self._scantlings(entry) | self._mass(entry) | self._strength(entry) | self._status(entry)
            for entry in self.entries
        ]
        table = pd.DataFrame(rows)
        return table.filter([name for name in SCHEDULE_COLUMNS if name in table and not self._is_idle(name)])

    def _is_idle(self, key: str) -> bool:
        names = [keys[key] for keys in self._study.panels.values() if key in keys]
        is_given = self._given & set(names)
        return key in _RARE and not is_given and all(self._study.is_idle(name) for name in names)

    def _of(self, entry: Entry, attribute: str) -> Any:
        return self._of_rows(attribute)[entry.row].item()

    def _scantlings(self, entry: Entry) -> dict[str, Any]:
        study, check = self._study, entry.band.check
        declared = {key: study.inputs[name].declared for key, name in study.panels[check.panel].items()}
        given = {
            key: decode(declared[key], column).item()
            for key, column in self._inputs[entry.row].items()
            if key in declared
        }
        if not check.stiffened:
            given |= dict.fromkeys(given.keys() & {*STIFFENER_KEYS, "profile"}, math.nan)
            given["stiffener_shape"] = UNSTIFFENED
        return (
            dict.fromkeys(STIFFENER_KEYS, math.nan)
            | given
            | {"spacing": check.spacing}
            | self._frames.get(check.panel, {})
        )

    def _mass(self, entry: Entry) -> dict[str, float]:
        band = entry.band
        found_frame = self._frames.get(band.check.panel, {}).get("frame_mass", 0.0) / self._of(entry, "panel.span")
        per_girth = self._of(entry, "plate_mass") + self._of(entry, "frame_mass") + found_frame
        mass = (band.end - band.start) * per_girth + len(band.stiffeners) * self._of(entry, "stiffener_mass")
        return {"mass": entry.copies * mass if self._of(entry, "buildable") else math.nan}

    def _strength(self, entry: Entry) -> dict[str, float]:
        peak, found = self._peaks[entry.row], {name: self._of(entry, name) for name in _UNDER_PRESSURE}
        found["ultimate_strength"] = peak * self._of(entry, "share_left")
        if self._curvatures:
            modulus = self._of(entry, "panel.plate_material.elastic_modulus")
            stresses = [
                modulus * curvature * (at.imag - self._axis) for curvature in self._curvatures for at in entry.extent
            ]
            compression, tension = max(-min(stresses), 0.0), max(max(stresses), 0.0)
            found |= {"compression": compression, "tension": tension, "compression_ratio": compression / peak}
        return found if self._of(entry, "buildable") else dict.fromkeys(found, math.nan)

    def _status(self, entry: Entry) -> dict[str, str]:
        limits = [DETACHED] * entry.framing.stretch.is_detached + [describe_breaches(self._breaches[entry.row])]
        limit = "; ".join(filter(None, limits))
        status = INVALID if not self._of(entry, "buildable") else EXTRAPOLATED if limit else OK
        return {"status": STATUSES[status], "limit": limit}


def _extreme_moments(study: Study, columns: Batch) -> Iterator[float]:
    """The still-water plus the mean extreme dynamic moment in each direction, in kN·m, hogging positive."""
    for way, sign in WAYS.items() if study.has_loads else ():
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
