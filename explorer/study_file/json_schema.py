"""A JSON Schema of the study file, for editors. It comes from the declarations, and is looser than the reader."""

from collections.abc import Iterable, Mapping
from typing import Any

from ...models.materials.library import LIBRARY
from ...models.panels.profiles import PROFILE_SERIES, USUAL_FRAMES
from ..variables.declarations import LIGHTEST, Choice, FrameChoice, Input, MaterialChoice, Number, StockChoice
from ..variables.inputs import (
    CATALOGUES,
    DRAWING_UNIT,
    FAMILY,
    KNUCKLE,
    MATERIAL_PROPERTIES,
    MATERIAL_SET,
    PANEL_TABLES,
    RULE_STRENGTHS,
    SECTION_PANEL,
    SECTION_TABLES,
    STIFFENER_SIDE,
    STOCK,
    UNCERTAIN_VARIABLES,
    VALIDATED,
)
from ..variables.outputs import PANEL_OUTPUTS, section_outputs
from .loads.load_spectrum import SPECTRUM
from .loads.seaway import SEAWAY
from .loads.vessel import VESSEL
from .schema import VARIABLE_KEYS

Schema = dict[str, Any]

_TEXT: Schema = {"type": "string"}
_FLAG: Schema = {"type": "boolean"}
_QUANTITY: Schema = {"type": ["number", "string"]}


def _table(properties: Mapping[str, Any], others: Any = False) -> Schema:
    return {"type": "object", "properties": dict(properties), "additionalProperties": others}


def _list(item: Schema) -> Schema:
    return {"type": "array", "items": item}


_STRAKE = _table(
    {
        "panel": _TEXT,
        "points": _list(_list(_QUANTITY) | {"minItems": 2, "maxItems": 3}),
        "stiffeners": {"anyOf": [{"type": "integer", "minimum": 0}, _list(_QUANTITY)]},
        "name": _TEXT,
        STIFFENER_SIDE.name: {"enum": list(STIFFENER_SIDE.options), "description": STIFFENER_SIDE.meaning},
    }
)


def _value(declared: Input) -> Schema:
    if isinstance(declared, Number):
        limits = {"minimum": 0 if declared.may_be_zero else declared.low} | (
            {"maximum": declared.high} if declared.high < 1e300 else {}
        )
        return {"anyOf": [{"type": "number"} | limits, _TEXT]}
    names = {
        MaterialChoice: list(LIBRARY),
        FrameChoice: [LIGHTEST, "own", *USUAL_FRAMES],
        StockChoice: [*(PROFILE_SERIES if declared.name == "profile" else ()), "own"],
    }
    # The names are offered, and any other spelling is let through.
    return {"anyOf": [{"enum": names.get(type(declared), list(declared.options))}, {"type": ["string", "integer"]}]}


def _keys(declarations: Iterable[Input], as_axes: bool = False) -> Schema:
    span = _table(dict.fromkeys(("from", "to", "step"), _QUANTITY) | {"count": {"type": "integer"}}) | {
        "required": ["from", "to"]
    }
    keys = {}
    for declared in declarations:
        value = _value(declared)
        forms = [*value["anyOf"], *([_list(value), *[span] * (not isinstance(declared, Choice))] if as_axes else [])]
        default = {} if declared.default is None else {"default": declared.default}
        keys[declared.name] = {"title": declared.title, "description": declared.meaning, "anyOf": forms} | default
    return keys


def study_schema() -> Schema:
    outputs = {name: output for name, output in {**section_outputs([]), **PANEL_OUTPUTS}.items() if output.is_number}
    named_outputs = {"anyOf": [named := {"anyOf": [{"enum": list(outputs)}, _TEXT]}, _list(named)]}
    limit = _table({"min": _QUANTITY, "max": _QUANTITY})
    limits = {name: limit | {"description": output.meaning} for name, output in outputs.items()}
    variable = _table(_keys(VARIABLE_KEYS) | {"correlation": _table(dict.fromkeys(UNCERTAIN_VARIABLES, _QUANTITY))})
    variables = {name: variable | {"description": meaning} for name, meaning in UNCERTAIN_VARIABLES.items()}
    variables["strength_model"] = {"anyOf": [variables["strength_model"], {"const": VALIDATED}]}
    inputs = {
        name: _keys((*PANEL_TABLES.get(name, ()), *SECTION_TABLES.get(name, ())), True)
        for name in {**PANEL_TABLES, **SECTION_TABLES}
    }
    for declared in PANEL_TABLES["loads"]:  # its unit is by the kind of study
        if declared not in SECTION_TABLES["loads"] and declared.unit == "kN/m":
            inputs["loads"][declared.name] |= {
                "title": declared.label,
                "description": "kN/m for a panel, kN·m for a section",
            }
    inputs["uncertainty"] |= variables
    inputs["cost"] |= {"currency": _TEXT | {"description": "Of all the prices, such as EUR"}}
    inputs["section"] |= {"symmetric": _FLAG, "drawing": _TEXT} | _keys([KNUCKLE, DRAWING_UNIT])
    inputs["section"]["layers"] = {"type": "object", "additionalProperties": {"type": ["string", "array"]}}
    sources = {"vessel": VESSEL, "seaway": SEAWAY, "load_spectrum": SPECTRUM}
    tables = {
        "name": _TEXT,
        **_keys([MATERIAL_SET]),
        **{name: _table(keys) for name, keys in inputs.items()},
        **{name: _table(_keys(declarations), True) for name, declarations in sources.items()},
        "panels": _table({}, _table(_keys((*STOCK, *SECTION_PANEL), True))),
        "strakes": _list(_STRAKE),
        "materials": _table(
            {},
            _table(
                _keys(
                    [
                        MaterialChoice("like", "Like", "", "A material to start from", ()),
                        FAMILY,
                        *MATERIAL_PROPERTIES,
                        *RULE_STRENGTHS,
                    ]
                )
            ),
        ),
        "catalogues": _table({stock.catalogue: {"type": ["string", "object"]} for stock in CATALOGUES}),
        "objectives": _table({"minimize": named_outputs, "maximize": named_outputs, "worst_case": _FLAG}),
        "constraints": _table(limits | {"allow_extrapolation": _FLAG, "rules": _list(_TEXT)}, limit),
        "baseline": _table(_keys(declared for declared in (*STOCK, *SECTION_PANEL) if declared.design), True),
    }
    either = {"oneOf": [{"required": ["panel"]}, {"required": ["section", "panels"]}]}
    return (
        {"$schema": "http://json-schema.org/draft-07/schema#", "title": "A Scantling study"} | _table(tables) | either
    )
