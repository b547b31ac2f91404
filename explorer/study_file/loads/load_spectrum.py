"""`[load_spectrum]`: long-term loads from a histogram, an exceedance table or a record."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any

import numpy as np
import rainflow
from numpy.typing import ArrayLike

from ....models.array_types import Floats
from ....models.declarations import Input, Number
from ....models.fatigue.damage import histogram_of_exceedances
from ....models.loads.extremes import most_likely_extreme
from ....models.loads.long_term import WaveLoads, binned, weibull_of_histogram
from ....models.loads.short_term import SECONDS_IN_A_YEAR
from ...errors import InputError, quote
from ...files.headings import Headings
from ...files.named_files import Folder, TableFile, table_file, whole_columns
from ...files.tables import as_table
from ...variables.keys import read_keys, refuse_key
from ...variables.units import is_unit_of
from .derived import DerivedLoads
from .records import RECORD_HEADINGS, read_record

SPECTRUM: tuple[Input, ...] = (
    Number("duration", "Duration", "year", "The time in service that the file represents", 1e-9, 1000),
    Number("factor", "Factor", "", "The load for each unit of the file's readings, such as strain", -1e15, 1e15, 1.0),
)
_KINDS = ("histogram", "exceedances", "record")
_HISTOGRAM_HEADINGS = {
    "amplitude": ("load amplitude",),
    "range": ("load range",),
    "cycles": ("count", "counts", "number of cycles", "occurrences", "exceedances", "n"),
}
_SMALLEST_LOAD = 0.01  # kN/m or kN·m; no structure is designed for less
_FEWEST_CYCLES = 1e-6  # in the service life; a level with fewer is never met


def count_cycles(record: ArrayLike) -> tuple[Floats, Floats]:
    """The **ranges** in a record of stress or load, and the cycles at each, by rainflow counting (ASTM E1049)."""
    values = np.asarray(record, dtype=float)
    if values.ndim != 1 or not np.isfinite(values).all():
        raise InputError("a record must be one series of finite numbers")
    ranges, cycles = np.array(rainflow.count_cycles(values.tolist())).reshape(-1, 2).T
    return ranges, cycles


def spectrum_loads(table: Any, folder: Folder, load_unit: str, years: float) -> DerivedLoads:
    keys = read_keys(("load_spectrum",), table, SPECTRUM, (*_KINDS, "channel"))
    kinds = [kind for kind in _KINDS if kind in table]
    if len(kinds) != 1:
        raise refuse_key(("load_spectrum",), f"needs one file, as one of {', '.join(_KINDS)}")
    if not keys["factor"]:
        raise refuse_key(("load_spectrum", "factor"), "must not be zero")
    kind, factor, warnings = kinds[0], abs(keys["factor"]) if "factor" in table else None, []
    file = _file(table, kind, folder)
    if kind == "record":
        record = read_record(file, load_unit, factor)
        ranges, cycles = count_cycles(record.loads)
        amplitudes, cycles = ranges / 2, cycles / record.share_recorded
        warnings += _warnings_of_duration(keys["duration"] * SECONDS_IN_A_YEAR, record.seconds)
    else:
        amplitudes, cycles = _histogram(kind, file, load_unit, factor)
    cycles = cycles * years / keys["duration"]
    amplitudes, cycles = amplitudes[cycles > _FEWEST_CYCLES], cycles[cycles > _FEWEST_CYCLES]
    if not (largest := float(amplitudes.max(initial=0))):
        raise InputError(f"{file.path}: holds no load cycle")
    if largest < _SMALLEST_LOAD:
        raise InputError(
            f"{file.path}: its largest amplitude is only {largest:.3g} {load_unit}; "
            f"if it holds strain, give factor: the {load_unit} for each unit of the reading"
        )
    histogram = binned(amplitudes, cycles)
    loads = weibull_of_histogram(histogram)
    warnings += _warnings_of_extreme(file, loads, largest)
    return DerivedLoads(loads._asdict(), keys, {"largest_amplitude": (largest, load_unit)}, warnings, histogram)


def _file(table: Mapping[str, Any], kind: str, folder: Folder) -> TableFile:
    usual = RECORD_HEADINGS if kind == "record" else _HISTOGRAM_HEADINGS
    file, channel = table_file(("load_spectrum", kind), table[kind], folder, usual), table.get("channel")
    if channel is None:
        return file
    if kind != "record" or type(channel) not in (str, int) or not channel:
        raise refuse_key(("load_spectrum", "channel"), f"must name a column of a record, not {quote(channel)}")
    heading = channel if isinstance(channel, str) else f"column {channel}"
    return replace(file, headings=Headings(usual, file.headings.mapped | {"load": heading}))


def _histogram(kind: str, file: TableFile, load_unit: str, factor: float | None) -> tuple[Floats, Floats]:
    """The load amplitudes in a histogram or an exceedance table, and the cycles at each."""
    table = as_table(file.sheet(), file.headings)
    columns = file.columns(table, ["cycles"])
    if len(columns) != 2:
        raise InputError(f"{file.path}: needs a column headed either amplitude or range, to say which its loads are")
    key = "amplitude" if "amplitude" in columns else "range"
    is_load = factor is None or is_unit_of(columns[key].unit or load_unit, load_unit)
    level = columns[key]._replace(unit=columns[key].unit * is_load), Number(key, "", load_unit, "", 0, 1e12)
    levels, cycles = whole_columns(table, [level, (columns["cycles"], Number("cycles", "", "", "", 0, 1e13))])
    amplitudes = levels * (factor or 1.0) / (2 if key == "range" else 1)
    try:
        return (amplitudes, cycles) if kind == "histogram" else histogram_of_exceedances(amplitudes, cycles)
    except ValueError as problem:
        raise InputError(f"{file.path}: {problem}") from None


def _warnings_of_duration(stated: float, recorded: float) -> Iterator[str]:
    if stated > 50 * recorded:
        yield (
            f"duration is {stated / recorded:.3g} times the {recorded:.4g} s that the record spans, so the rest counts "
            'as bearing no load; a bare number is in years, so write "600 s" or "2 h"'
        )


def _warnings_of_extreme(file: TableFile, loads: WaveLoads, largest: float) -> Iterator[str]:
    extreme = most_likely_extreme(loads.wave_scale, loads.wave_shape, max(loads.wave_cycles, 2))
    if extreme < 0.95 * largest:
        yield (
            f"{file.path.name} has an amplitude of {largest:.4g}, but the Weibull distribution with its fatigue damage "
            f"reaches only {extreme:.4g}; give the difference as slamming"
        )
