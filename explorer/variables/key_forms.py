"""The forms in which a key may be written, as JSON Schema. They are looser than the reader."""

from collections.abc import Mapping
from typing import Any

from ...models.declarations import Input, Number
from ...models.materials.library import LIBRARY
from ...models.panels.profiles import PROFILE_SERIES, USUAL_FRAMES
from .declarations import LIGHTEST, FrameChoice, MaterialChoice, StockChoice

Schema = dict[str, Any]

TEXT: Schema = {"type": "string"}
QUANTITY: Schema = {"type": ["number", "string"]}


def table_of(keys: Mapping[str, Any], others: Any = False) -> Schema:
    return {"type": "object", "properties": dict(keys), "additionalProperties": others}


def list_of(item: Schema) -> Schema:
    return {"type": "array", "items": item}


def forms_of(declared: Input, may_be_axis: bool = False) -> Schema:
    forms = _single_forms(declared)
    if may_be_axis:
        forms = [*forms, list_of({"anyOf": forms})]
    if may_be_axis and isinstance(declared, Number):
        ends = {"from": QUANTITY, "to": QUANTITY, "step": QUANTITY, "count": {"type": "integer"}}
        forms.append(table_of(ends) | {"required": ["from", "to"]})
    default = {} if declared.default is None else {"default": declared.default}
    return {"title": declared.title, "description": declared.meaning, "anyOf": forms} | default


def _single_forms(declared: Input) -> list[Schema]:
    if isinstance(declared, Number):
        number = {"type": "number", "minimum": 0 if declared.may_be_zero else declared.low}
        return [number | {"maximum": declared.high} if declared.high < 1e300 else number, TEXT]
    names = {
        MaterialChoice: list(LIBRARY),
        FrameChoice: [LIGHTEST, "own", *USUAL_FRAMES],
        StockChoice: [*(PROFILE_SERIES if declared.name == "profile" else ()), "own"],
    }
    # The names are offered, and any other spelling is let through.
    return [{"enum": names.get(type(declared), list(declared.options))}, {"type": ["string", "integer"]}]
