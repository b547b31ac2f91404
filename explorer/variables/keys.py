"""The one validator of a study's tables: pydantic models, made from the declarations."""

import functools
from collections.abc import Callable, Collection, Mapping, Sequence
from typing import Annotated, Any

from pydantic import ConfigDict, PlainValidator, ValidationError, ValidationInfo, create_model

from ...models.declarations import Input
from ..errors import InvalidStudy, KeyPath, quote, suggest
from .declarations import with_names
from .values import read_value


def refuse_key(place: KeyPath, message: str) -> InvalidStudy:
    return InvalidStudy([(place, message)])


def key_field(read: Callable[[Any, Any], Any], declared: Input, required: bool = False) -> Any:
    """A field that `read` checks. The validation's context, if there is one, holds the study's names."""

    def validate(given: Any, info: ValidationInfo) -> Any:
        return read(with_names(declared, info.context) if info.context else declared, given)

    return Annotated[Any, PlainValidator(validate)], ... if required else None


def table_model(name: str, fields: Mapping[str, Any]) -> Any:
    return create_model(name, __config__=ConfigDict(extra="forbid", protected_namespaces=()), **fields)


def describe_error(error: Mapping[str, Any], remedy_for_key: Callable[[KeyPath], str]) -> str:
    """One of pydantic's errors, in Scantling's words."""
    match error["type"]:
        case "value_error":
            return str(error["ctx"]["error"])
        case "missing":
            return "is missing; add it"
        case "extra_forbidden":
            return f"unknown key; {remedy_for_key(error['loc'])}"
        case "model_type" | "dict_type":
            return f"must be a table, as in {{ key = value }}, not {quote(error['input'])}"
    return f"{error['msg'].lower()}, not {quote(error['input'])}"


@functools.lru_cache(maxsize=64)
def _single_values(declarations: tuple[Input, ...]) -> Any:
    fields = {key.name: key_field(read_value, key, key.default is None and not key.optional) for key in declarations}
    return table_model("keys", fields)


def read_keys(
    place: KeyPath, table: Any, declarations: Sequence[Input], others: Collection[str] = ()
) -> dict[str, Any]:
    """One value for each declared key; None if it is optional. The `others` are allowed, and left to the caller."""
    defaults = {declared.name: declared.default for declared in declarations}
    if isinstance(table, Mapping):
        table = {key: value for key, value in table.items() if key in defaults or key not in others}
    try:
        return defaults | _single_values(tuple(declarations)).model_validate(table).model_dump(exclude_unset=True)
    except ValidationError as failure:

        def remedy(keys: KeyPath) -> str:
            return suggest(str(keys[-1]), [*defaults, *others])

        problems = [((*place, *error["loc"]), describe_error(error, remedy)) for error in failure.errors()]
        raise InvalidStudy(problems) from None
