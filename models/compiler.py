"""Turns scalar formulas into cached, vectorised loops that release the GIL.

A formula takes one record (a NamedTuple of floats, possibly nested) and returns another.
`over_rows` copies its inputs, a tile at a time, into one buffer in which every field stands at a
constant offset. LLVM can then prove that nothing overlaps, and runs a formula that has no
data-dependent loop and no library call on a whole vector of designs at once.
"""

import contextlib
import functools
import itertools
import pickle
from collections.abc import Callable, Iterator
from typing import Any, TypeVar, cast, get_type_hints

import numba
import numpy as np
from numba.core.caching import FunctionCache
from numba.extending import intrinsic, overload, register_jitable

from .array_types import Floats
from .digest import MODEL_DIGEST

Function = TypeVar("Function", bound=Callable[..., Any])

_TILE = 128  # rows; forty fields of them fit a level-1 cache


class _RecoveringCache(FunctionCache):
    """Numba's disk cache, made to recompile where a crash or a full disk has left a file damaged."""

    def load_overload(self, sig: Any, target_context: Any) -> Any:
        try:
            return super().load_overload(sig, target_context)
        except Exception:  # unpickling fails in many ways
            with contextlib.suppress(OSError):
                self.flush()
            return None

    def save_overload(self, sig: Any, data: Any) -> None:
        with contextlib.suppress(OSError, EOFError, pickle.UnpicklingError):  # the compiled code is still good
            super().save_overload(sig, data)


def formula(function: Function) -> Function:
    """Mark a scalar function that compiled code inlines, and that Python can still call as it is."""
    return cast(Function, register_jitable(error_model="numpy", forceinline=True)(function))


def jit_callable(function: Function) -> Function:
    """Mark a function that compiled code calls without inlining, such as one with loops. Python can still call it."""
    return cast(Function, register_jitable(error_model="numpy")(function))


def jit_no_refcount(function: Function) -> Function:
    """Like `jit_callable`, without reference counting. The function must neither allocate an array nor return one."""
    return cast(Function, register_jitable(error_model="numpy", _nrt=False)(function))


def kernel(function: Function, **options: Any) -> Function:
    """Compile a function that Python calls, and keep its machine code on disk."""
    # Numba looks only at the function's own file, and would miss a change in a formula that it calls.
    function.__qualname__ += f"_{MODEL_DIGEST}"
    compiled: Any = numba.njit(nogil=True, error_model="numpy", **options)(function)
    with contextlib.suppress(RuntimeError):  # no folder that Numba knows is writable
        compiled._cache = _RecoveringCache(function)
    return cast(Function, compiled)


def summing_kernel(function: Function) -> Function:
    """A kernel that may reorder its sums to vectorise them. Rounding varies: not for a design's outputs."""
    return kernel(function, fastmath={"reassoc"})


def fold(step: Callable[[Any, Any], Any], state: Any, items: tuple[Any, ...]) -> Any:
    """`functools.reduce` for a formula. It is compiled unrolled, since a loop over a tuple does not run on vectors."""
    return functools.reduce(step, items, state)


@overload(fold, jit_options={"error_model": "numpy", "forceinline": True}, strict=False)
def _unrolled_fold(step: Any, state: Any, items: Any) -> Callable[..., Any]:
    if len(items) == 1:
        return lambda step, state, items: step(state, items[0])
    return lambda step, state, items: fold(step, step(state, items[0]), items[1:])


def flatten(record: tuple[Any, ...]) -> Iterator[Any]:
    """The leaves of a nested record, in order."""
    for field in record:
        if isinstance(field, tuple):
            yield from flatten(field)
        else:
            yield field


def _zeros(record_type: Any) -> Any:
    """A record of the given type with zero in every field, from which Numba infers the type."""
    if record_type is float:
        return 0.0
    return record_type(*map(_zeros, get_type_hints(record_type).values()))


def _slot(context: Any, builder: Any, signature: Any, arguments: Any, field: int) -> Any:
    """Pointer to one field of one row of a tile."""
    tile, row = arguments[:2]
    data = context.make_array(signature.args[0])(context, builder, tile).data
    return builder.gep(data, [builder.add(row, row.type(field * _TILE))])


def _loaded(context: Any, builder: Any, signature: Any, arguments: Any, only: frozenset[str] | None) -> Any:
    """Emit code that loads a row's record. Given `only`, it loads those fields and keeps the others as passed."""
    fields = itertools.count()

    def load(kind: Any, given: Any, name: str) -> Any:
        if hasattr(kind, "types"):  # a record within the record
            parts = enumerate(zip(kind.types, kind.fields, strict=True))
            return context.make_tuple(
                builder,
                kind,
                [load(field_type, builder.extract_value(given, i), key) for i, (field_type, key) in parts],
            )
        slot = _slot(context, builder, signature, arguments, next(fields))
        return builder.load(slot) if only is None or name in only else given

    return load(signature.args[2], arguments[2], "")


@intrinsic
def _read_row(_: Any, tile: Any, row: Any, like: Any) -> Any:
    """Load a row of a tile as a record of the same type as `like`."""
    return like(tile, row, like), functools.partial(_loaded, only=None)


@intrinsic(prefer_literal=True)
def _reread(_: Any, tile: Any, row: Any, before: Any, names: Any) -> Any:
    """The record `before`, with the fields in `names` (a literal, split at spaces) loaded from a row of a tile."""
    only = frozenset(names.literal_value.split())
    return before(tile, row, before, names), functools.partial(_loaded, only=only)


@intrinsic
def _write_row(_: Any, tile: Any, row: Any, record: Any) -> Any:
    """Store a flat record in a row of a tile."""

    # Indexing the record in a loop would add an error branch, which stops vectorisation.
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        for field, kind in enumerate(record):
            value = context.cast(builder, builder.extract_value(arguments[2], field), kind, numba.float64)
            builder.store(value, _slot(context, builder, signature, arguments, field))

    return numba.void(tile, row, record), generate


@intrinsic
def _assume(_: Any, condition: Any) -> Any:
    """Tell LLVM that a condition holds, so that it drops the branches which that rules out."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> None:
        builder.assume(arguments[0])

    return numba.void(condition), generate


@formula
def _always(record: Any) -> bool:
    """The premise that rules nothing out."""
    return True


def _leaf_names(record: Any) -> Iterator[str]:
    for name, field in zip(record._fields, record, strict=True):
        yield from _leaf_names(field) if isinstance(field, tuple) else (name,)


@functools.cache
def _row_loop(
    function: Callable[[Any], Any], varying_fields: frozenset[str] | None, premise: Callable[[Any], Any]
) -> tuple[Callable[..., None], Any]:
    """The compiled loop behind `over_rows`, and the record type of its results."""
    hints = get_type_hints(function)
    result_type = hints.pop("return")
    (record_type,) = hints.values()
    like = _zeros(record_type)
    is_steady = tuple(varying_fields is not None and name not in varying_fields for name in _leaf_names(like))
    varying_names = " ".join(sorted(varying_fields or _leaf_names(like)))

    def loop(columns: tuple[Floats, ...], results: Floats) -> None:
        first_result, flat_results, start = len(columns) * _TILE, results.ravel(), 0
        tile = np.empty(first_result + len(results) * _TILE)
        # Picking a column out of the tuple is slow, so the constant ones are picked only here.
        varying = [field for field in range(len(columns)) if len(columns[field]) != 1]
        for field in range(len(columns)):
            if len(columns[field]) == 1:
                tile[field * _TILE : (field + 1) * _TILE] = columns[field][0]
        while start < results.shape[1]:
            rows = min(_TILE, results.shape[1] - start)
            for field in varying:
                if is_steady[field]:
                    rows = _rows_alike(columns[field], start, rows)
            for field in varying:
                _copy(columns[field], start, tile, field * _TILE, rows)
            first = _read_row(tile, 0, like)  # pyright: ignore
            for row in range(rows):
                record = _reread(tile, row, first, varying_names)  # pyright: ignore
                _assume(premise(record))  # pyright: ignore
                _write_row(tile, first_result + row, function(record))  # pyright: ignore
            for field in range(len(results)):
                _copy(tile, first_result + field * _TILE, flat_results, field * results.shape[1] + start, rows)
            start += rows

    loop.__qualname__ = f"{function.__name__}_over_rows_{premise.__name__}"
    return kernel(loop), result_type


@formula
def _rows_alike(column: Floats, start: int, most: int) -> int:
    """How many consecutive rows from `start` hold the same value, up to `most`."""
    for row in range(1, most):
        if column[start + row] != column[start]:
            return row
    return most


@formula
def _copy(source: Floats, source_start: int, target: Floats, target_start: int, count: int) -> None:
    """Copy `count` elements from one array to another."""
    for i in range(count):  # unsigned, or each index would be checked for a sign and the loop not run on vectors
        target[np.uintp(target_start + i)] = source[np.uintp(source_start + i)]


def over_rows(
    function: Callable[[Any], Any],
    record: tuple[Any, ...],
    varying_fields: frozenset[str] | None = None,
    premise: Callable[[Any], Any] = _always,
) -> Any:
    """Apply a formula to a record whose fields are numbers or equally long arrays.

    Returns the formula's own record type, with an array in each field. If `varying_fields` names the fields that change
    from row to row, all that depends only on the others is worked out once for each run of rows that share them.
    If the formula `premise` holds for every row, a loop is used that lacks the branches which it rules out.
    """
    loop, result_type = _row_loop(function, varying_fields, premise if np.all(premise(record)) else _always)
    columns, count = _columns(record)
    results = np.empty((len(result_type._fields), count))
    loop(columns, results)
    return result_type(*results)


@functools.cache
def _filling_loop(function: Callable[..., None]) -> Callable[..., None]:
    """The compiled loop behind `fill_rows`."""
    like = _zeros(next(iter(get_type_hints(function).values())))

    def loop(columns: tuple[Floats, ...], tables: Floats, shared: tuple[Any, ...]) -> None:
        tile = np.empty(len(columns) * _TILE)
        for row in range(len(tables)):
            for field in range(len(columns)):
                tile[field * _TILE] = columns[field][row if len(columns[field]) > 1 else 0]
            function(_read_row(tile, 0, like), tables[row], *shared)  # pyright: ignore

    loop.__qualname__ = f"{function.__name__}_filling_rows"
    return kernel(loop)


def fill_rows(function: Callable[..., None], record: tuple[Any, ...], tables: Floats, *shared: Any) -> None:
    """Call `function(row's record, tables[row], *shared)` for each row."""
    columns, count = _columns(record)
    if count not in (1, len(tables)):
        raise ValueError(f"{count} rows cannot fill {len(tables)} tables")
    _filling_loop(function)(columns, tables, shared)


def _columns(record: tuple[Any, ...]) -> tuple[tuple[Floats, ...], int]:
    """A record's fields as contiguous arrays, and the number of rows."""
    columns = tuple(_column(field) for field in flatten(record))
    lengths = {len(column) for column in columns} - {1}
    if len(lengths) > 1:
        raise ValueError(f"the columns differ in length: {sorted(lengths)}")
    return columns, max(lengths, default=1)


def _column(values: Any) -> Floats:
    column = np.ascontiguousarray(values, dtype=np.float64)
    # Numba types a read-only array differently, and the columns must all be of one type.
    return column if column.flags.writeable else column.copy()
