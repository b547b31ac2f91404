"""Evaluates chosen designs, on the study's grid or off it."""

import difflib
import os
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from ...models.array_types import Floats
from ...models.panels.geometry import Panel
from ...models.panels.shapes import SHAPE_SIZES, shapes_needing, shapes_with
from ..errors import InputError, quote, refuse, suggest, warn
from ..files.headings import listed, split_header
from ..files.named_files import read_designs
from ..files.tables import Table, from_frame
from ..structures.panel_records import single_panel
from ..structures.section.as_built import as_built_outputs
from ..study.batch import Batch
from ..study.catalogue_items import item_columns, stock_inputs
from ..study.ignored_inputs import ignored_inputs
from ..study.per_design_inputs import extra_input_keys, with_extra_inputs
from ..study.study import Study
from ..variables.declarations import CUSTOM, decode, encode
from ..variables.inputs import must_be_positive
from ..variables.outputs import LIMIT
from ..variables.paths import key_of
from ..variables.values import Setting, read_setting
from .design_table import to_table
from .evaluator import Evaluator
from .vessels import by_vessel, with_particular_inputs

_MOST_ROWS = 10_000_000


def evaluate(study: Study, designs: pd.DataFrame | str | os.PathLike[str] | None = None, **inputs: Any) -> pd.DataFrame:
    """The inputs and outputs of one design, or of one for each row of `designs` (a DataFrame, CSV or xlsx).

    An input comes from the row, else from a keyword or the study's overrides, else from `[baseline]`,
    else from the study. A list, or a condition that the study leaves open, gives a row for each value.
    A keyword may also be a numeric particular of `[vessel]`. Columns that are not inputs are passed through.
    """
    study, evaluated, stated = _evaluated(study, designs, inputs, warns=True)
    values = {name: evaluated[name].unique().tolist() for name in study.inputs if name in evaluated}
    known = set(ignored_inputs(study, study.stated, {}))
    for warning in ignored_inputs(study, stated | study.stated, values):
        if warning not in known:
            warn(f"{study.source}: {warning}")
    return evaluated


def evaluate_quietly(study: Study, designs: pd.DataFrame | None = None, **inputs: Any) -> pd.DataFrame:
    """As `evaluate`, without the warnings about empty cells and inputs that a method ignores."""
    return _evaluated(study, designs, inputs, warns=False)[1]


def _evaluated(
    study: Study, designs: pd.DataFrame | str | os.PathLike[str] | None, inputs: Mapping[str, Any], warns: bool
) -> tuple[Study, pd.DataFrame, set[str]]:
    """The study with any extra inputs, the table, and the inputs that the caller has stated."""
    table = _design_table(study, designs)
    headings = [split_header(str(header))[0] for header in table.cells.columns]
    # Only in a table of our own results is a heading such as length the vessel's.
    stated = [name for name in headings if "status" in headings or name in study.inputs]
    study = with_particular_inputs(with_extra_inputs(study, [*inputs, *headings]), [*inputs, *stated])
    from_rows, passed = _read_columns(study, table)
    columns, origin = _complete(study, table, from_rows, inputs)
    if warns:
        _warn_of_empty_cells(study, table, from_rows, columns, origin)
    results = {name: np.broadcast_to(column, len(origin)) for name, column in Evaluator(study)(columns).items()}
    evaluated = to_table(study, columns, results, also={*from_rows, *inputs, *study.overridden})
    source = designs if isinstance(designs, pd.DataFrame) else table.cells
    for header in passed:
        name = "id" if split_header(header)[0] == "id" else header
        cells = source.iloc[origin, list(table.cells.columns).index(header)].to_numpy()
        evaluated = evaluated.drop(columns=name, errors="ignore")
        evaluated.insert(0 if name == "id" else len(evaluated.columns), name, cells)
    return study, evaluated, {*from_rows, *inputs}


def _warn_of_empty_cells(study: Study, table: Table, from_rows: Batch, columns: Batch, origin: Any) -> None:
    """But for a size that a design's shape lacks, or that its catalogue item sets."""
    needed = {name: needs["sized"] for name, needs in _flanges_needed(study, columns).items()}
    for name, stock in stock_inputs(study):
        is_custom = columns[name] == stock.options.index(CUSTOM)
        needed |= {size: needed.get(size, True) & is_custom for size in stock.input_names().values()}
        needed[name] = ~is_custom
    for name, cells in from_rows.items():
        if len(rows := np.flatnonzero(np.isnan(cells[origin]) & needed.get(name, True))):
            taken = pd.unique(decode(study.inputs[name].declared, columns[name][rows])).tolist()
            others = f", as in {count - 1:,} more rows" if (count := len(set(origin[rows]))) > 1 else ""
            warn(f"{table.place(origin[rows[0]])}: {name} is empty{others}, so the study's is taken: {listed(taken)}")


def batch_of(study: Study, designs: pd.DataFrame, **inputs: Any) -> tuple[Study, Batch]:
    """The study with any extra inputs, and the batch that `evaluate` would make of a table of inputs."""
    study, table = with_extra_inputs(study, [*inputs, *designs.columns]), _design_table(study, designs)
    return study, _complete(study, table, _read_columns(study, table)[0], inputs)[0]


def as_on_the_front(study: Study, evaluator: Evaluator, inputs: Mapping[str, Any]) -> pd.DataFrame:
    """As `evaluate`, but where a study asks for the worst case, one row stands for all its scenarios."""
    any_scenario = {name: setting.values[0] for name, setting in study.enveloped_axes.items() if name not in inputs}
    columns, _ = _complete(study, _design_table(study, None), {}, {**inputs, **any_scenario})
    columns = {name: column for name, column in columns.items() if name not in any_scenario}
    return to_table(study, columns, evaluator(columns))


class Design(NamedTuple):
    """One design with every input settled, to be passed to whatever looks at it."""

    study: Study  # with any input that the design has beyond the study's
    columns: dict[str, Floats]

    @property
    def lone_panel(self) -> Panel:
        return single_panel(self.study, "", self.columns)


def one_design(study: Study, inputs: Mapping[str, Any]) -> Design:
    study = with_particular_inputs(with_extra_inputs(study, inputs), inputs)
    columns, origin = _complete(study, _design_table(study, None), {}, inputs)
    if len(origin) > 1:
        open_inputs = [name for name, column in columns.items() if len(set(column)) > 1]
        raise InputError(
            f"{study.source}: this needs one design; choose one value of {', '.join(open_inputs)} with --set"
        )
    study, columns, _ = next(by_vessel(study, columns))
    return Design(study, dict(columns))


def _design_table(study: Study, designs: pd.DataFrame | str | os.PathLike[str] | None) -> Table:
    if designs is None:
        return Table(study.source, pd.DataFrame(index=range(1)))
    if isinstance(designs, pd.DataFrame):
        table = from_frame(designs, "designs")
    else:
        keys = {key: key for key in ("id", *extra_input_keys(study))} | _input_keys(study)
        table = read_designs(Path(designs), lambda heading: keys.get(split_header(heading)[0]))
    if not len(table.cells):
        raise InputError(f"{table.source}: has no rows under its headings; add a design")
    return table


def _input_keys(study: Study) -> dict[str, str]:
    """Input names, by the key of each heading that may stand for them."""
    labels = {split_header(setting.declared.label)[0]: name for name, setting in study.inputs.items()}
    return labels | {split_header(name)[0]: name for name in study.inputs}


def _read_columns(study: Study, table: Table) -> tuple[dict[str, Floats], list[str]]:
    """The input columns, and the headings of those to pass through."""
    keys, outputs = _input_keys(study), {split_header(name)[0] for name in (*study.outputs, *as_built_outputs(study))}
    if "status" in table.cells.columns:  # a table of ours; in another, a limit is the user's own
        outputs.add(LIMIT.name)
    columns, passed, replaced = {}, [], []
    for header in map(str, table.cells.columns):
        key = split_header(header)[0]
        if keys.get(key) in columns:
            table.problems.append(f"{table.source}: has two columns for {keys[key]}; remove one")
        elif key in keys:
            columns[keys[key]] = table.read(table.column(header), study.inputs[keys[key]].declared)
        elif key in outputs:
            replaced.append(header)
        elif meant := _near_miss(key, study):
            table.problems.append(f"{table.source}: column {quote(header)} is not an input; did you mean {meant}?")
        else:
            passed.append(header)
    refuse(table.problems)
    unknown = [header for header in passed if split_header(header)[0] != "id"]
    if unknown and not columns:
        raise InputError(f"{table.source}: no heading names an input; use the study's keys, such as spacing")
    for headers, fate in (
        (unknown, "are not inputs, and are only passed through"),
        (replaced, "are outputs, and are computed afresh"),
    ):
        if headers:
            warn(f"{table.source}: these columns {fate}: {', '.join(map(quote, headers))}")
    return columns, passed


def _near_miss(key: str, study: Study) -> str | None:
    """The input that a heading misspells, or names with a unit tacked on."""
    names = {split_header(name)[0]: name for name in study.inputs}
    close = difflib.get_close_matches(key, names, n=1, cutoff=0.85)
    close += [name for name in names if sorted(name) == sorted(key) or name == key.rpartition("_")[0]]
    return names[close[0]] if close else None


def _fallbacks(study: Study, inputs: Mapping[str, Any]) -> dict[str, Setting | None]:
    """What each input is where no row gives it; None for a design axis that nothing settles."""
    fallbacks: dict[str, Setting | None] = dict(study.inputs)
    unsettled = study.design_axes.keys() | study.set_by_catalogue
    for name, setting in study.inputs.items():
        if name in study.overridden and not setting.continuous:
            continue
        if name in study.baseline:
            fallbacks[name] = Setting(setting.declared, (study.baseline[name],))
        elif name in unsettled:
            fallbacks[name] = None
    for name, given in inputs.items():
        if name not in study.inputs:
            raise InputError(f"{name}: unknown input; {suggest(name, study.inputs)}")
        try:
            fallbacks[name] = read_setting(study.inputs[name].declared, given)
        except ValueError as problem:
            raise InputError(f"{name}: {problem}") from None
    return {name: None if setting and setting.continuous else setting for name, setting in fallbacks.items()}


def _complete(study: Study, table: Table, from_rows: Batch, inputs: Mapping[str, Any]) -> tuple[dict[str, Floats], Any]:
    """A column for every input, and the table's row from which each design comes."""
    origin = np.arange(len(table.cells))
    columns = dict(from_rows)
    for name, fallback in _fallbacks(study, inputs).items():
        if fallback is None:
            columns.setdefault(name, np.full(len(origin), np.nan))
            continue
        values = encode(fallback.declared, fallback.values)
        if name not in columns and len(values) == 1:
            columns[name] = values
            continue
        given = np.broadcast_to(columns.get(name, np.nan), len(origin))
        repeats = np.where(np.isnan(given), len(values), 1)
        if repeats.sum() > _MOST_ROWS:
            raise InputError(f"{table.source}: that would be over {_MOST_ROWS:,} rows; fix more inputs, or use a sweep")
        rows = np.repeat(np.arange(len(origin)), repeats)
        turn = np.arange(len(rows)) - np.repeat(np.cumsum(repeats) - repeats, repeats)
        if len(rows) > len(origin):
            columns = {key: column if len(column) == 1 else column[rows] for key, column in columns.items()}
        columns[name], origin = np.where(np.isnan(given[rows]), values[turn], given[rows]), origin[rows]

    def is_stated(name: str) -> Any:
        in_row = ~np.isnan(from_rows[name][origin]) if name in from_rows else np.zeros(len(origin), dtype=bool)
        return in_row | (name in inputs or name in study.overridden)

    for row, problem in _take_sizes_from_items(study, columns, is_stated):
        table.problems.append(f"{table.place(origin[row]) if from_rows else table.source}: {problem}")
    for name, needed in _flanges_needed(study, columns).items():
        columns[name] = np.where(~needed["sized"] & np.isnan(columns[name]), 0.0, columns[name])
    if unsettled := [name for name in study.inputs if np.isnan(columns[name]).any()]:
        place = table.place(origin[np.isnan(columns[unsettled[0]]).argmax()]) if from_rows else table.source
        items = {size: name for name, stock in stock_inputs(study) for size in stock.input_names().values()}
        unsettled = list(dict.fromkeys(items[name] if name in study.set_by_catalogue else name for name in unsettled))
        raise InputError(
            f"{place}: no single value for {', '.join(unsettled)}; "
            "give each with --set, in [baseline], or as a column of --designs"
        )
    for name, needed in _flanges_needed(study, columns).items():
        for row in np.unique(origin[np.broadcast_to(needed["positive"] & (columns[name] == 0), len(origin))]):
            place = table.place(row) if len(table.cells.columns) else table.source
            table.problems.append(f"{place}: {name}: {must_be_positive(key_of(name))}")
    refuse(table.problems)
    return columns, origin


def _take_sizes_from_items(
    study: Study, columns: dict[str, Floats], is_stated: Callable[[str], Any]
) -> list[tuple[int, str]]:
    """Fill in the sizes that catalogue items set, and return each row and message where the two conflict.

    A stated size overrides an item that was not stated, and makes it custom. If both are stated, they must agree.
    """
    problems = []
    for name, stock in stock_inputs(study):
        codes, changed = np.nan_to_num(columns[name]), np.False_
        for size, of_item in item_columns(study, stock, codes).items():
            differs = is_stated(size) & ~np.isnan(of_item) & ~np.isclose(of_item, columns[size], rtol=1e-6)
            clashes = np.flatnonzero(differs & is_stated(name))[:20]
            problems += [(row, f"{size} differs from that of the {name}; give one or the other") for row in clashes]
            columns[size], changed = np.where(differs | np.isnan(of_item), columns[size], of_item), changed | differs
        columns[name] = np.where(changed, stock.options.index(CUSTOM), codes)
    return problems


def _flanges_needed(study: Study, columns: Batch) -> dict[str, dict[str, Any]]:
    """For each size that only some shapes have, the rows in which it must be given, and must be positive."""
    needed: dict[str, dict[str, Any]] = {}
    for keys in study.panels.values():
        shapes = study.inputs[keys["stiffener_shape"]].declared
        for key in (key for key in SHAPE_SIZES if key in keys):
            needs = needed.setdefault(keys[key], {"sized": False, "positive": False})
            for need, kinds in (("sized", shapes_with(key)), ("positive", shapes_needing(key))):
                needs[need] = needs[need] | np.isin(columns[keys["stiffener_shape"]], encode(shapes, kinds))
    return needed
