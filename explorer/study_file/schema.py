"""The tables of a study file as pydantic models, made from the declarations."""

import functools
import math
import re
from collections.abc import Callable, Collection, Iterable, Mapping
from numbers import Real
from typing import Annotated, Any, get_args

from pydantic import BaseModel, Field, PlainValidator, StrictBool, StrictStr, ValidationError, WithJsonSchema

from ...models.declarations import Choice, Input, Number
from ...models.probability.distributions import DISTRIBUTIONS
from ..errors import KeyPath, Problem, quote, suggest
from ..structures.parts.kinds import PART_KINDS, PartList, outputs_of, panels_among
from ..study.parts import PANELS
from ..variables.declarations import MaterialChoice, Names, of_part
from ..variables.inputs import (
    DRAWING_KEYS,
    FAMILY,
    KNUCKLE,
    MATERIAL_PROPERTIES,
    MATERIAL_SET,
    PANEL,
    PANEL_TABLES,
    RULE_STRENGTHS,
    SECTION_PANEL,
    SECTION_TABLES,
    STIFFENER_SIDE,
    STOCK,
    UNCERTAIN_VARIABLES,
    Tables,
)
from ..variables.key_forms import QUANTITY, TEXT, Schema, forms_of, list_of
from ..variables.keys import describe_error, key_field, table_model
from ..variables.outputs import PANEL_OUTPUTS, Output
from ..variables.paths import name_in
from ..variables.values import read_choice, read_quantity, read_setting, read_value
from .key_paths import table_at

_DISTRIBUTION = Choice("distribution", "Distribution", "", "", tuple(DISTRIBUTIONS), aliases={"gaussian": "normal"})
_MEAN = Number("mean", "Mean", "", "A factor on the nominal value", 0.01, 100)
_COORDINATE = Number("points", "Point", "mm", "", -1e6, 1e6)
_RADIUS = Number("points", "Radius", "mm", "", 1, 1e9, may_be_zero=True, likely_wrong_units=("m",))
_GIRTH = Number("stiffeners", "Girth", "mm", "", 0, 1e7)
_MOST_POINTS, _MOST_STIFFENERS = 4000, 2000
_CORRELATION = Number("correlation", "Correlation", "", "Pearson's coefficient", -0.99, 0.99)
_COV = Number("cov", "COV", "", "Standard deviation over mean", 0, 2, likely_wrong_units=("%",))
_LIKE = MaterialChoice("like", "Like", "", "A material to start from", ())


def _read_by(read: Callable[[Any], Any], forms: Schema) -> Any:
    return Annotated[Any, PlainValidator(read), WithJsonSchema(forms)]


def _field(read: Callable[[Any, Any], Any], declared: Input, required: bool = False) -> Any:
    kind, default = key_field(read, declared, required)
    return Annotated[kind, WithJsonSchema(forms_of(declared, may_be_axis=read is read_setting))], default


def _single_values(inputs: Iterable[Input]) -> dict[str, Any]:
    return {declared.name: _field(read_value, declared) for declared in inputs}


def _settings(inputs: Iterable[Input], complete: bool = True) -> dict[str, Any]:
    def is_required(declared: Input) -> bool:
        return complete and declared.default is None and not declared.optional

    return {declared.name: _field(read_setting, declared, is_required(declared)) for declared in inputs}


def read_points(given: Any) -> list[list[float]]:
    if not isinstance(given, list) or not 2 <= len(given) <= _MOST_POINTS:
        raise ValueError(f"must be a list of 2 to {_MOST_POINTS} points, as in [[0, 0], [3000, 0]]")
    for point in given:
        if not isinstance(point, list) or len(point) not in (2, 3):
            raise ValueError(f"{quote(point)} is not a point; write [y, z], or [y, z, radius] to round a corner")
    return [list(map(read_value, (_COORDINATE, _COORDINATE, _RADIUS), point)) for point in given]


def _read_stiffeners(given: Any) -> int | list[float]:
    if isinstance(given, list) and len(given) <= _MOST_STIFFENERS:
        return [read_value(_GIRTH, girth) for girth in given]
    if isinstance(given, Real) and not isinstance(given, bool) and given in range(_MOST_STIFFENERS + 1):
        return int(float(given))
    forms = "or a list of their girths in mm from the strake's first point"
    raise ValueError(f"must be a whole count from 0 to {_MOST_STIFFENERS}, {forms}; not {quote(given)}")


def _read_currency(given: Any) -> str:
    if not (isinstance(given, str) and re.fullmatch(r"[^\W\d_]{1,5}|[A-Z]{0,2}[$£¥\u20a0-\u20c0]", given.strip())):
        raise ValueError(f'must be a code or a sign, such as "EUR" or "$"; not {quote(given)}')
    return given.strip()


def _section_tables(panels: tuple[str, ...]) -> dict[str, Any]:
    panel = _field(read_value, Choice("panel", "Panel", "", "", panels), required=True)
    points = _read_by(read_points, list_of(list_of(QUANTITY) | {"minItems": 2, "maxItems": 3})), ...
    stiffeners = _read_by(_read_stiffeners, {"anyOf": [{"type": "integer", "minimum": 0}, list_of(QUANTITY)]}), None
    fields = {"panel": panel, "points": points, "stiffeners": stiffeners, "name": (StrictStr, None)}
    strake = table_model("strake", fields | _single_values([STIFFENER_SIDE]))
    tables: dict[str, Any] = {}
    for table, kind in PART_KINDS.items():
        part = table_model("part", _settings(kind.inputs, complete=False))
        tables[table] = dict[str, part], ... if table == PANELS else None
    return tables | {"strakes": (list[strake], ...)}


def parts_of(document: Mapping[str, Any]) -> PartList | None:
    """The path and the kind of each of a section's parts; None for a study of one panel."""
    if "section" not in document:
        return None
    return tuple((path, kind) for kind in PART_KINDS for path in table_at(document, kind))


def panel_names(document: Mapping[str, Any]) -> tuple[str, ...] | None:
    """The names of a section's panels; None for a study of one panel."""
    return tuple(table_at(document, PANELS)) if "section" in document else None


def has_loads(document: Mapping[str, Any]) -> bool:
    return document.get("loads", {}) != {}


def tables_of(parts: PartList | None, loaded: bool = True) -> Tables:
    tables = PANEL_TABLES if parts is None else SECTION_TABLES
    return tables if loaded else {**tables, "loads": ()}


def _goals(outputs: Mapping[str, Output]) -> dict[str, Any]:
    numbers = {name: output for name, output in outputs.items() if output.is_number}
    choice = Choice("output", "Output", "", "One name, or a list of them", tuple(numbers))

    def read_outputs(given: Any) -> list[str]:
        return [read_choice(choice, name) for name in (given if isinstance(given, list) else [given])]

    def read_bound(unit: str, given: Any) -> float:
        if not math.isfinite(bound := read_quantity(given, unit)):
            raise ValueError("must be a finite number; leave it out for no limit")
        return bound

    def bounds(output: Output) -> Any:
        bound = _read_by(functools.partial(read_bound, output.unit), QUANTITY), None
        return table_model(output.name, {"min": bound, "max": bound}), Field(None, description=output.meaning)

    listed = _read_by(read_outputs, forms_of(choice, may_be_axis=True)), None
    constraints = {name: bounds(output) for name, output in numbers.items()}
    constraints |= {"allow_extrapolation": (StrictBool, None), "rules": (list[StrictStr], None)}
    objectives = {"minimize": listed, "maximize": listed, "worst_case": (StrictBool, None)}
    return {
        "objectives": (table_model("objectives", objectives), None),
        "constraints": (table_model("constraints", constraints), None),
    }


@functools.lru_cache(maxsize=16)
def study_model(
    parts: PartList | None, plugin_outputs: tuple[Output, ...] = (), loaded: bool = True
) -> type[BaseModel]:
    partners = table_model("correlation", dict.fromkeys(UNCERTAIN_VARIABLES, _field(read_value, _CORRELATION)))
    variable = table_model("variable", _single_values([_DISTRIBUTION, _MEAN, _COV]) | {"correlation": (partners, None)})
    fields = {name: _settings(inputs, complete=name != "section") for name, inputs in tables_of(parts, loaded).items()}
    for name, meaning in UNCERTAIN_VARIABLES.items():
        fields["uncertainty"][name] = variable, Field(None, description=meaning)
    fields["cost"]["currency"] = _read_by(_read_currency, TEXT), Field(None, description="Of all prices, such as EUR")
    material = table_model("material", _single_values([_LIKE, FAMILY, *MATERIAL_PROPERTIES, *RULE_STRENGTHS]))
    others = {
        "name": (StrictStr, None),
        **_single_values([MATERIAL_SET]),
        "materials": (dict[str, material], None),
        "catalogues": (dict[str, Any], None),
        "load_source": (dict[str, Any], None),
    }
    from_plugins = {output.name: output for output in plugin_outputs}
    if parts is None:
        choices = [*STOCK, *PANEL]
        others |= _goals({**PANEL_OUTPUTS, **from_plugins})
    else:
        fields["section"] |= {"symmetric": (StrictBool, None)} | _single_values([KNUCKLE])
        choices = [*STOCK, *SECTION_PANEL]
        choices += [of_part(path, declared) for path, kind in parts for declared in PART_KINDS[kind].inputs]
        others |= _goals({**outputs_of(parts), **from_plugins}) | _section_tables(panels_among(parts))
    designed = [declared for declared in choices if declared.design]
    others["baseline"] = table_model("baseline", _single_values(designed)), None
    return table_model("study", {name: (table_model(name, table), ...) for name, table in fields.items()} | others)


def _flat_baseline(baseline: Any, paths: Collection[str]) -> Any:
    """The baseline with dotted keys, since TOML reads `deck.spacing = 300` as a nested table."""
    if not isinstance(baseline, Mapping):
        return baseline
    nested = {name: table for name, table in baseline.items() if name in paths and isinstance(table, Mapping)}
    flat = {name: value for name, value in baseline.items() if name not in nested}
    return flat | {name_in(path, key): value for path, table in nested.items() for key, value in table.items()}


def validate(
    document: Mapping[str, Any], names: Names, plugin_outputs: tuple[Output, ...]
) -> tuple[dict[str, Any], list[Problem]]:
    """The tables with their values read, holding only the keys that were given; or else every problem."""
    parts = parts_of(document)
    model = study_model(parts, plugin_outputs, has_loads(document))
    document = {table: {} for table in tables_of(parts)} | dict(document)
    if parts and "baseline" in document:
        document["baseline"] = _flat_baseline(document["baseline"], dict(parts))
    try:
        tables = model.model_validate(document, context=names)
    except ValidationError as failure:
        return {}, [(error["loc"], _explain(model, parts, error)) for error in failure.errors()]
    return _given(tables), []


def _given(value: Any) -> Any:
    if isinstance(value, BaseModel):
        value = {name: field for name, field in value if name in value.model_fields_set}
    if isinstance(value, list):
        return [_given(item) for item in value]
    return {name: _given(field) for name, field in value.items()} if isinstance(value, dict) else value


def _explain(model: Any, parts: PartList | None, error: Mapping[str, Any]) -> str:
    if error["type"] == "missing" and error["loc"] == ("strakes",):
        return 'is missing; add [[strakes]], or drawing = "FILE.dxf" under [section]'
    return describe_error(error, functools.partial(_remedy_for_key, model, parts))


def _remedy_for_key(model: Any, parts: PartList | None, path: KeyPath) -> str:
    for table, inputs in tables_of(parts).items():
        if path[-1] in [declared.name for declared in inputs]:
            return f"it belongs in [{table}]"
    if path[-1] == MATERIAL_SET.name:
        return "it belongs at the top of the file, before any table"
    if path[-1] in DRAWING_KEYS:
        return "it belongs in [section], and drawing_units and layers go with drawing"
    for step in path[:-1]:
        # A table of named tables is a dict, and a list of tables a list: the step is a name or a position.
        model = get_args(model)[-1] if get_args(model) else model.model_fields[step].annotation
    return suggest(str(path[-1]), model.model_fields)
