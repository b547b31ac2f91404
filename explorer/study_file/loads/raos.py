"""Reads a file of RAOs: a list, a matrix of frequency against heading, or a seakeeping program's output."""

import re
from dataclasses import replace

import numpy as np

from ....models.array_types import Floats
from ....models.declarations import Input, Number
from ...errors import InputError, quote, warn
from ...files.cells import read_cell, read_each
from ...files.contents import as_text, read_bytes
from ...files.headings import Column, split_header
from ...files.matrices import Matrix, find_matrix
from ...files.named_files import TableFile, whole_columns
from ...files.sheets import MOST_MEGABYTES, WORKBOOKS, Sheet, filled, find_headings
from ...files.tables import as_table
from ...variables.units import conversion_factor, is_unit_of
from ...variables.values import is_within_limits, read_number
from .rao_programs import RaoRows, is_hydrostar, is_pdstrip, read_hydrostar, read_pdstrip

SPEED = Number("speed", "Speed", "knot", "The vessel's speed, for a file that does not give it", 0, 100)
HEADING = Number("heading", "Heading", "degree", "", -360, 360)
_FREQUENCY = Number("frequency", "Frequency", "rad/s", "", 0, 50)
_RESPONSE = Number("response", "Response", "", "", 0, 1e15)
RAO_OPTIONS: tuple[Input, ...] = (
    SPEED,
    Number(
        "station",
        "Station",
        "m",
        "The x of the PDSTRIP section to read; by default the one with the greatest moments",
        -1e3,
        1e3,
    ),
    Number(
        "factor",
        "Factor",
        "",
        "A factor on the responses. For a panel, it is the load in kN/m for each kN·m of hull girder moment",
        1e-12,
        1e12,
    ),
)
RAO_HEADINGS = {
    "speed": ("ship speed", "forward speed", "vessel speed", "velocity", "Vs", "V", "U"),
    "heading": ("wave heading", "heading angle", "wave angle", "wave direction", "direction", "angle", "beta", "mu"),
    "frequency": ("wave frequency", "freq", "omega", "ω", "w", "f"),
    "period": ("wave period", "T"),
    "response": ("RAO", "amplitude", "amp", "VBM", "bending moment", "moment", "My", "load"),
}


def read_raos(file: TableFile, load_unit: str) -> RaoRows:
    """The RAOs in a file of any known form, in `load_unit` per metre of wave amplitude."""
    data = read_bytes(file.path, MOST_MEGABYTES)
    text = "" if data.startswith(WORKBOOKS) else as_text(data, file.path).read().replace("\xa0", " ")
    if is_pdstrip(text):
        rows = read_pdstrip(text, file.path, file.options.get("station"))
    elif "station" in file.options:
        raise InputError(f"{file.path}: is not PDSTRIP's output, so it has no station to choose")
    elif is_hydrostar(text):
        rows = read_hydrostar(text, file.path)
    else:
        sheet = file.sheet()
        is_list = find_headings(sheet.rows, file.headings)[1] > 2 or file.headings.mapped
        matrix = None if is_list else find_matrix(sheet)
        rows = _of_matrix(matrix) if matrix else _of_list(file, sheet, load_unit)
    if "speed" in file.options:
        if not np.isnan(rows.speeds).all():
            raise InputError(f"{file.path}: gives its speeds itself; remove speed from the study's entry for it")
        rows = rows._replace(speeds=np.full(len(rows.speeds), file.options["speed"]))
    for declared, values in (
        (SPEED, np.nan_to_num(rows.speeds)),
        (HEADING, rows.headings),
        (_FREQUENCY, rows.frequencies),
    ):
        if not np.all(within := is_within_limits(declared, values)):
            raise InputError(
                f"{file.path}: a {declared.name} of {values[~within][0]:g} {declared.unit} is out of range"
            )
    with np.errstate(over="ignore"):
        responses = rows.responses * _to_load(file, rows.unit, load_unit)
    if responses.max() > 1e12:
        raise InputError(f"{file.path}: a response of {responses.max():g} {load_unit}/m is out of range")
    return rows._replace(responses=responses, unit=f"{load_unit}/m")


def _to_load(file: TableFile, unit: str, load_unit: str) -> float:
    factor = file.options.get("factor", 1.0)
    try:
        return factor * conversion_factor(unit, f"{load_unit}/m") if unit else factor
    except ValueError as problem:
        is_moment = is_unit_of(unit, "kN·m/m")
        if "factor" in file.options:
            return factor * (conversion_factor(unit, "kN·m/m") if is_moment else 1.0)
        cause = "holds bending moments, and a panel takes kN/m" if is_moment else f"response: {problem}"
        each = "kN·m" if is_moment else "unit of it"
        remedy = f"or give the {load_unit} for each {each}, as in {file.written_with('factor = …')}"
        raise InputError(f"{file.path}: {cause}; use another file, {remedy}") from None


def _of_list(file: TableFile, sheet: Sheet, load_unit: str) -> RaoRows:
    table = as_table(sheet, file.headings)
    columns = file.headings.locate(table.headings, table.source)
    if "frequency" not in columns and "period" in columns:
        columns["frequency"] = columns["period"]._replace(unit=columns["period"].unit or "s")
    if "frequency" not in columns and any(re.search(r"(?i)(?<![a-z])enc", heading) for heading in table.headings):
        raise InputError(f"{table.source}: gives frequencies of encounter; give those of the wave")
    file.columns(table, [key for key in ("heading", "frequency", "response") if key not in columns])
    titles = "\n".join(" ".join(filled(row)) for row in table.titles)
    columns["frequency"] = columns["frequency"]._replace(unit=columns["frequency"].unit or _frequency_unit_in(titles))
    unit, target = columns["response"].unit or _response_unit_in(titles), f"{load_unit}/m"
    # A cell may carry a unit of its own, unless the column is in one that needs a factor.
    is_load = not unit or is_unit_of(unit, target)
    response = columns["response"]._replace(unit=unit * is_load), replace(_RESPONSE, unit=target * is_load)
    headings, frequencies, responses = whole_columns(
        table, [(columns["heading"], HEADING), (columns["frequency"], _FREQUENCY), response]
    )
    if "speed" in columns:
        (speeds,) = whole_columns(table, [(columns["speed"], SPEED)])
    else:
        speeds = np.full(len(headings), _speed_in(titles, table.source))
    _warn_of_wrong_units(table.source, headings, frequencies, columns["heading"], columns["frequency"])
    return RaoRows(speeds, headings, frequencies, responses, target if is_load else unit)


def _of_matrix(matrix: Matrix) -> RaoRows:
    parts = [part.strip() for part in re.split(r"\\|/(?!s\b|sec)|\bvs\b\.?", matrix.corner, flags=re.IGNORECASE)]
    is_heading = [bool(re.match(r"(?i)(wave )?(head|angle|dir|beta|mu|β|μ)", part)) for part in parts]
    across = next((part for part, found in zip(parts, is_heading, strict=True) if found), "")
    down = next((part for part, found in zip(parts, is_heading, strict=True) if not found), "")
    if re.search(r"(?i)(?<![a-z])enc|length|λ|lambda", down):
        raise InputError(f"{matrix.source}: is against {quote(down)}; give the wave's own frequency or period")
    unit = split_header(down)[1] or "".join(re.findall(r"(?i)(?<![a-z])(hz|rad/s)\b", down)[:1])
    unit = unit or "s" * bool(re.match(r"(?i)(wave )?period|t\b", down))
    unit = unit or _frequency_unit_in(matrix.titles)
    columns = Column(0, across, split_header(across)[1]), Column(0, down, unit)
    labels = [list(matrix.labels), [row[0] for row in matrix.rows.values()]]
    is_turned = is_heading[0] and not any(re.search(r"(?i)°|deg|^180(\.0*)?$", str(cell)) for cell in labels[0])
    headings, frequencies = (
        _labels(matrix, cells, declared, column.unit)
        for cells, declared, column in zip(
            labels[::-1] if is_turned else labels, (HEADING, _FREQUENCY), columns, strict=True
        )
    )
    _warn_of_wrong_units(matrix.source, headings, frequencies, *columns)
    grid = np.meshgrid(headings, frequencies, indexing="ij" if is_turned else "xy")
    responses = matrix.numbers(_RESPONSE).ravel()
    speeds = np.full(len(responses), _speed_in(matrix.titles, matrix.source))
    return RaoRows(speeds, grid[0].ravel(), grid[1].ravel(), responses, _response_unit_in(matrix.titles))


def _labels(matrix: Matrix, cells: list[str], declared: Number, unit: str) -> Floats:
    cells, places = [cell if cell != "" else "(empty)" for cell in cells], [f"{matrix.source}: {declared.name}"]
    return read_each(lambda cell: read_cell(cell, declared, unit, matrix.decimal_marks), cells, places * len(cells))


def _speed_in(titles: str, source: str) -> float:
    """The speed in knots that a table's titles give; NaN if they give none."""
    found = re.search(r"(?i)(\d+(?:[.,]\d+)?) *(knots?|kts?|kn|m/s|km/h)(?![\w/·.*-]*m)", titles)
    found = found or re.search(r"(?i)speed[ :=]*(\d+(?:[.,]\d+)?)()", titles)
    try:
        return read_number(SPEED, f"{found[1].replace(',', '.')} {found[2]}") if found else np.nan
    except ValueError as problem:
        raise InputError(f"{source}: the speed in its title: {problem}") from None


def _frequency_unit_in(titles: str) -> str:
    """Hertz, if the titles name it and no other unit of frequency."""
    return "Hz" if re.search(r"(?i)\b(hz|hertz)\b", titles) and "rad/s" not in titles else ""


def _response_unit_in(titles: str) -> str:
    """The response's unit in a table's titles: the first word that ends in /m or /ft."""
    found = re.search(r"[^\s()\[\],;:=]+/(m|ft)\b(?!/)", titles)
    return found[0] if found else ""


def _warn_of_wrong_units(
    source: str, headings: Floats, frequencies: Floats, heading: Column, frequency: Column
) -> None:
    """Warn if headings or frequencies that have no unit look like radians, periods or hertz."""
    if not heading.unit and 0 < np.abs(headings).max() < 6.3:
        warn(
            f"{source}: its headings reach only {np.abs(headings).max():.3g}°; if they are radians, write heading (rad)"
        )
    span = f"its frequencies, taken as rad/s, run from {frequencies.min():.3g} to {frequencies.max():.3g}"
    if not frequency.unit and frequencies.min() >= 1 and frequencies.max() > 6.3:
        warn(f"{source}: {span}; if they are periods, write period (s)")
    if not frequency.unit and frequencies.max() < 0.7:
        warn(f"{source}: {span}; if they are in hertz, write frequency (Hz)")
