"""`[load_spectrum]`: long-term loads from a histogram, an exceedance table or a record."""

from typing import Any

import numpy as np
import rainflow
from numpy.typing import ArrayLike

from ..models._compile import Floats
from ..models._damage import histogram_of_exceedances
from ..models._limit_states import most_likely_extreme
from ..models._long_term import weibull_of_histogram
from ._declarations import Input, Number
from ._derived_loads import DerivedLoads, as_lists
from ._errors import InputError
from ._keys import read_keys, refuse_key
from ._named_files import Folders, TableFile, read_numbers, table_file

SPECTRUM: tuple[Input, ...] = (
    Number("duration", "Duration", "year", "The service that the file stands for", 1e-9, 1000),
)
_KINDS = ("histogram", "exceedances", "record")


def count_cycles(record: ArrayLike) -> tuple[Floats, Floats]:
    """The **ranges** in a record of stress or load, and the cycles at each, by rainflow counting (ASTM E1049)."""
    values = np.asarray(record, dtype=float)
    if values.ndim != 1 or not np.isfinite(values).all():
        raise InputError("a record must be one series of finite numbers")
    ranges, cycles = np.array(rainflow.count_cycles(values.tolist())).reshape(-1, 2).T
    return ranges, cycles


def _histogram(kind: str, file: TableFile, load_unit: str) -> tuple[Floats, Floats]:
    """Amplitudes and their cycles."""
    path = file.path
    if kind == "record":
        ranges, cycles = count_cycles(read_numbers(file, [Number("load", "", load_unit, "", -1e12, 1e12)])["load"])
        return ranges / 2, cycles
    levels = [Number(name, "", load_unit, "", 0, 1e12) for name in ("amplitude", "range")]
    columns = read_numbers(file, [Number("cycles", "", "", "", 0, 1e13)], levels)
    if len(columns) != 2:
        raise InputError(f"{path}: needs a column headed either amplitude or range, to say which its loads are")
    amplitudes = columns["amplitude"] if "amplitude" in columns else columns["range"] / 2
    if kind == "histogram":
        return amplitudes, columns["cycles"]
    try:
        return histogram_of_exceedances(amplitudes, columns["cycles"])
    except ValueError as problem:
        raise InputError(f"{path}: {problem}") from None


def spectrum_loads(table: Any, folders: Folders, load_unit: str, years: float) -> DerivedLoads:
    keys = read_keys(("load_spectrum",), table, SPECTRUM, _KINDS)
    kinds = [kind for kind in _KINDS if kind in table]
    if len(kinds) != 1:
        raise refuse_key(("load_spectrum",), f"needs one file, as one of {', '.join(_KINDS)}")
    usual = dict.fromkeys(("load", "amplitude", "range", "cycles"), ())
    file = table_file(("load_spectrum", kinds[0]), table[kinds[0]], folders, usual)
    path, (amplitudes, cycles) = file.path, _histogram(kinds[0], file, load_unit)
    if not np.any(amplitudes * cycles):
        raise InputError(f"{path}: holds no load cycle")
    loads = weibull_of_histogram(amplitudes, cycles * years / keys["duration"])
    largest = amplitudes[cycles > 0].max()
    extreme = most_likely_extreme(loads.wave_scale, loads.wave_shape, max(loads.wave_cycles, 2))
    doubts = []
    if extreme < 0.95 * largest:
        doubts.append(
            f"{path.name} has an amplitude of {largest:.4g}, but the Weibull distribution with its fatigue damage "
            f"reaches only {extreme:.4g}; give the difference as slamming"
        )
    record = keys | as_lists({"amplitude": amplitudes, "cycles": cycles})
    return DerivedLoads(loads._asdict(), record, {"largest_amplitude": (float(largest), load_unit)}, doubts)
