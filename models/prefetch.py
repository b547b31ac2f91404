"""Asks the processor to bring an array into its cache, without waiting for it."""

from typing import Any

from numba import types
from numba.core import cgutils
from numba.extending import lower_builtin, type_callable

from .array_types import Floats

_FLOATS_IN_A_LINE = 8
_TO_READ, _INTO_LEVEL_2, _DATA = 0, 2, 1


def prefetch(values: Floats) -> None:
    """The array must be contiguous. In Python this does nothing."""


@type_callable(prefetch)
def _typing(_: Any) -> Any:
    return lambda values: types.none


@lower_builtin(prefetch, types.Array)
def _lowering(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    array = context.make_array(signature.args[0])(context, builder, arguments[0])
    hints = [cgutils.int32_t(hint) for hint in (_TO_READ, _INTO_LEVEL_2, _DATA)]
    ir: Any = cgutils.ir  # pyright: ignore - llvmlite, as Numba has it
    kind = ir.FunctionType(ir.VoidType(), [cgutils.voidptr_t, *(hint.type for hint in hints)])
    hint_to = cgutils.get_or_insert_function(builder.module, kind, "llvm.prefetch.p0")
    count = array.nitems
    with cgutils.for_range_slice(builder, count.type(0), count, count.type(_FLOATS_IN_A_LINE)) as (place, _):
        builder.call(hint_to, [builder.bitcast(builder.gep(array.data, [place]), cgutils.voidptr_t), *hints])
    return context.get_dummy_value()
