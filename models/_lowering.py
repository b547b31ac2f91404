"""Lets code that Numba compiles call a formula, as one run of instructions with no branch."""

import functools
from collections.abc import Callable, Iterator
from typing import Any, NamedTuple, cast

from numba import types
from numba.core.typing.templates import AbstractTemplate, infer_global
from numba.extending import lower_builtin

from ._expressions import Expressions, like
from ._tracing import FORMULAS, FormulaError, traced


class _Trace(NamedTuple):
    expressions: Expressions
    result: Any  # a term, or a record of them


def register(function: Callable[..., Any]) -> None:
    FORMULAS.add(function)

    class Typing(AbstractTemplate):
        key = function

        def generic(self, arguments: Any, keywords: Any) -> Any:
            return None if keywords else _type_of(_trace(function, arguments).result)(*arguments)

    infer_global(function, types.Function(Typing))
    lower_builtin(function, types.VarArg(types.Any))(functools.partial(_lower, function))


def flatten(record: Any) -> Iterator[Any]:
    """The leaves of a nested record, in order."""
    for field in record:
        if isinstance(field, tuple):
            yield from flatten(field)
        else:
            yield field


@functools.cache
def _trace(function: Callable[..., Any], kinds: tuple[Any, ...]) -> _Trace:
    expressions = Expressions()

    def unknown(kind: Any) -> Any:
        if isinstance(kind, types.BaseTuple):
            return getattr(getattr(kind, "instance_class", tuple), "_make", tuple)(map(unknown, cast(Any, kind)))
        if not isinstance(kind, types.Boolean | types.Integer | types.Float):
            raise FormulaError(f"`{function.__name__}` takes a {kind}; mark it @jit_inline in place of @formula")
        return expressions.input(isinstance(kind, types.Boolean))

    def as_terms(value: Any) -> Any:
        return like(value, map(as_terms, value)) if isinstance(value, tuple) else expressions.term(value)

    return _Trace(expressions, as_terms(traced(expressions, function, [unknown(kind) for kind in kinds])))


def _type_of(result: Any) -> Any:
    if isinstance(result, tuple):
        return types.BaseTuple.from_types([_type_of(field) for field in result], type(result))
    return types.boolean if result.is_truth else types.float64


def _lower(function: Callable[..., Any], context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    expressions, result = _trace(function, tuple(signature.args))

    def leaves(kind: Any, value: Any) -> Iterator[Any]:
        if isinstance(kind, types.BaseTuple):
            for place, field in enumerate(cast(Any, kind)):
                yield from leaves(field, builder.extract_value(value, place))
        else:
            yield context.cast(
                builder, value, kind, types.boolean if isinstance(kind, types.Boolean) else types.float64
            )

    def packed(part: Any) -> Any:
        return (
            context.make_tuple(builder, _type_of(part), [*map(packed, part)])
            if isinstance(part, tuple)
            else values[part]
        )

    inputs = [leaf for pair in zip(signature.args, arguments, strict=True) for leaf in leaves(*pair)]
    values = expressions.emit(context, builder, inputs, flatten((result,)))
    return packed(result)
