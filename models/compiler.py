"""Turns scalar formulas into cached, vectorised loops that release the GIL.

A formula takes floats or records (NamedTuples of floats, possibly nested), and returns a float or a flat record.
`over_rows` copies its inputs, a tile at a time, into one buffer in which every field stands at a
constant offset. LLVM can then prove that nothing overlaps, and runs a formula that has no
data-dependent loop and no library call on a whole vector of designs at once.
"""

import contextlib
import functools
import itertools
from collections.abc import Callable, Iterator, Mapping
from typing import Any, TypeVar, cast, get_type_hints

import numba
import numpy as np
from numba.core.cgutils import unpack_tuple
from numba.extending import intrinsic, register_jitable
from numpy.typing import NDArray

from ._lowering import flatten, register
from ._pipeline import CalleeCompiler, RecoveringCache
from ._tracing import FORMULAS, assume
from .array_types import Floats
from .digest import MODEL_DIGEST

Function = TypeVar("Function", bound=Callable[..., Any])
Addresses = NDArray[np.uintp]

_OPTIONS: dict[str, Any] = {"error_model": "numpy", "no_cfunc_wrapper": True, "fastmath": False}
_TILE = 128  # rows; forty fields of them fit a level-1 cache


def formula(function: Function) -> Function:
    """Mark a function of numbers and records that compiled code takes in whole. Python can still call it as it is.

    It may call other formulas, make or `_replace` a record, branch, and loop over a tuple or a fixed range. Both sides
    of a branch are computed, and whole numbers become floats. `_tracing.py` has the part of Python that is understood.
    """
    register(function)
    return function


def _callee(function: Function, **options: Any) -> Function:
    return cast(Function, register_jitable(pipeline_class=CalleeCompiler, **_OPTIONS | options)(function))


def jit_inline(function: Function) -> Function:
    """Mark a small function that compiled code inlines, and that is no formula, as when it indexes an array."""
    return _callee(function, forceinline=True)


def jit_callable(function: Function) -> Function:
    """Mark a function that compiled code calls without inlining, such as one with loops. Python can still call it."""
    return _callee(function)


def jit_no_refcount(function: Function) -> Function:
    """Like `jit_callable`, without reference counting. The function must neither allocate an array nor return one."""
    return _callee(function, _nrt=False)


def jit_summing(function: Function) -> Function:
    """Like `jit_no_refcount`, and it may reorder its sums to run them on vectors. What it calls stays exact.

    The order is the same for every call on one kind of processor.
    """
    return _callee(function, _nrt=False, fastmath={"reassoc"})


def is_formula(function: Callable[..., Any]) -> bool:
    """Whether a formula may call it."""
    return function in FORMULAS


def kernel(function: Function, **options: Any) -> Function:
    """Compile a function that Python calls, and keep its machine code on disk."""
    # Numba looks only at the function's own file, and would miss a change in a formula that it calls.
    function.__qualname__ += f"_{MODEL_DIGEST}"
    compiled: Any = numba.njit(nogil=True, **_OPTIONS | options)(function)
    with contextlib.suppress(RuntimeError):  # no folder that Numba knows is writable
        compiled._cache = RecoveringCache(function)
    return cast(Function, compiled)


def summing_kernel(function: Function) -> Function:
    """A kernel that may reorder its sums to vectorise them. Rounding varies: not for a design's outputs."""
    return kernel(function, fastmath={"reassoc"})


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


@intrinsic(prefer_literal=True)
def _read_row(_: Any, tile: Any, row: Any, before: Any, kept: Any) -> Any:
    """Load a row of a tile as a record like `before`, whose fields stay if the literal text `kept` numbers them."""
    kept_fields = set(map(int, kept.literal_value.split()))

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        fields = itertools.count()

        def load(kind: Any, given: Any) -> Any:
            if hasattr(kind, "types"):  # a record
                return context.make_tuple(builder, kind, list(map(load, kind.types, unpack_tuple(builder, given))))
            field = next(fields)
            return given if field in kept_fields else builder.load(_slot(context, builder, signature, arguments, field))

        return load(before, arguments[2])

    return before(tile, row, before, kept), generate


@intrinsic
def _write_row(_: Any, tile: Any, row: Any, result: Any) -> Any:
    """Store a number or a flat record in a row of a tile."""
    is_record = hasattr(result, "types")
    kinds = result.types if is_record else [result]

    # Indexing the record in a loop would add an error branch, which stops vectorisation.
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        for field, value in enumerate(unpack_tuple(builder, arguments[2]) if is_record else [arguments[2]]):
            number = context.cast(builder, value, kinds[field], numba.float64)
            builder.store(number, _slot(context, builder, signature, arguments, field))

    return numba.void(tile, row, result), generate


@intrinsic
def _number_at(_: Any, address: Any, row: Any) -> Any:
    """A row of the column of floats that starts at an address."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        column = builder.inttoptr(arguments[0], context.get_value_type(numba.types.CPointer(numba.float64)))
        return builder.load(builder.gep(column, [arguments[1]]))

    return numba.float64(address, row), generate


@formula
def _always(*arguments: Any) -> bool:
    """The premise that rules nothing out."""
    return True


def _leaf_names(hints: Mapping[str, Any]) -> Iterator[str]:
    for name, kind in hints.items():
        yield from (name,) if kind is float else _leaf_names(get_type_hints(kind))


def _given(premise: Callable[..., Any], function: Callable[..., Any]) -> Callable[..., Any]:
    """The formula without the branches that a premise rules out."""

    def simpler(*arguments: Any) -> Any:
        assume(premise(*arguments))
        return function(*arguments)

    return formula(simpler) if is_formula(function) else function


@functools.cache
def _row_loop(
    function: Callable[..., Any], varying_fields: frozenset[str] | None, premise: Callable[..., Any]
) -> tuple[Callable[..., None], Any]:
    """The compiled loop behind `over_rows`, and the type of its results."""
    hints = get_type_hints(function)
    result_type = hints.pop("return")
    like, of_row = tuple(map(_zeros, hints.values())), _given(premise, function)
    is_steady = np.array([varying_fields is not None and name not in varying_fields for name in _leaf_names(hints)])
    steady_fields = " ".join(map(str, np.flatnonzero(is_steady)))
    first_result = len(is_steady) * _TILE

    def loop(tile: Floats, addresses: Addresses, results: Floats) -> None:
        start = 0
        while start < results.shape[1]:
            rows = _load_tile(tile, addresses, is_steady, start, results.shape[1] - start)
            first = _read_row(tile, 0, like, "")  # pyright: ignore
            for row in range(rows):
                arguments = _read_row(tile, row, first, steady_fields)  # pyright: ignore
                _write_row(tile, first_result + row, of_row(*arguments))  # pyright: ignore
            _store_tile(tile, first_result, results, start, rows)
            start += rows

    loop.__qualname__ = f"{function.__name__}_over_rows_{premise.__name__}"
    return kernel(loop, _nrt=not is_formula(function)), result_type


@jit_no_refcount
def _load_tile(tile: Floats, addresses: Addresses, is_steady: NDArray[np.bool_], start: int, most: int) -> int:
    """Copy in the rows from `start` that fit and share their steady fields, and return how many."""
    rows = _TILE if most > _TILE else most
    for field in range(len(addresses)):
        for row in range(1, rows if addresses[field] and is_steady[field] else 0):
            if _number_at(addresses[field], start + row) != _number_at(addresses[field], start):  # pyright: ignore
                rows = row
                break
    for field in range(len(addresses)):
        address = addresses[field]
        for row in range(rows if address else 0):  # an unsigned index has no sign to check, so this runs on vectors
            tile[np.uintp(field * _TILE + row)] = _number_at(address, start + row)  # pyright: ignore
    return rows


@jit_no_refcount
def _store_tile(tile: Floats, first_result: int, results: Floats, start: int, rows: int) -> None:
    """Copy out a tile's results, to their rows from `start`."""
    for field in range(len(results)):
        for row in range(rows):
            results[field, np.uintp(start + row)] = tile[np.uintp(first_result + field * _TILE + row)]


def over_rows(
    function: Callable[..., Any],
    record: tuple[Any, ...],
    varying_fields: frozenset[str] | None = None,
    premise: Callable[..., Any] = _always,
) -> Any:
    """Apply a formula to a record, or to a plain tuple of its arguments, whose fields are numbers or like arrays.

    Returns an array, or the formula's record with an array in each field. If `varying_fields` names the fields that
    change from row to row, all that depends only on the others is worked out once for each run of rows that share them.
    If the formula `premise` holds for every row, a loop is used that lacks the branches which it rules out.
    """
    arguments = record if type(record) is tuple else (record,)
    loop, result_type = _row_loop(function, varying_fields, premise if np.all(premise(*arguments)) else _always)
    is_number = result_type in (float, bool)
    fields = 1 if is_number else len(result_type._fields)
    columns = _Columns(record, fields)
    results = np.empty((fields, columns.count))
    loop(columns.tile, columns.addresses, results)
    return results[0] if is_number else result_type(*results)


@functools.cache
def _filling_loop(function: Callable[..., None]) -> Callable[..., None]:
    """The compiled loop behind `fill_rows`."""
    like = _zeros(next(iter(get_type_hints(function).values())))

    def loop(tile: Floats, addresses: Addresses, tables: Floats, shared: tuple[Any, ...]) -> None:
        for row in range(len(tables)):
            for field in range(len(addresses)):
                if addresses[field]:
                    tile[field * _TILE] = _number_at(addresses[field], row)  # pyright: ignore
            function(_read_row(tile, 0, like, ""), tables[row], *shared)  # pyright: ignore

    loop.__qualname__ = f"{function.__name__}_filling_rows"
    return kernel(loop)


def fill_rows(function: Callable[..., None], record: tuple[Any, ...], tables: Floats, *shared: Any) -> None:
    """Call `function(row's record, tables[row], *shared)` for each row."""
    columns = _Columns(record)
    if columns.count not in (1, len(tables)):
        raise ValueError(f"{columns.count} rows cannot fill {len(tables)} tables")
    _filling_loop(function)(columns.tile, columns.addresses, tables, shared)


class _Columns:
    """A record's fields as a loop takes them: a tile with the constant ones, and the others' addresses, or else 0.

    Numba would take a second to compile the unpacking of so many arrays.
    """

    def __init__(self, record: tuple[Any, ...], results: int = 0) -> None:
        fields = list(flatten(record))
        constants, self.addresses = np.zeros(len(fields) + results), np.zeros(len(fields), np.uintp)
        self._varying = []  # their addresses hold for as long as they are kept here
        for place, field in enumerate(fields):
            column = np.ascontiguousarray(field, np.float64)
            if column.shape == (1,):
                constants[place] = column[0]
            else:
                self._varying.append(column)
                self.addresses[place] = column.ctypes.data
        if len(shapes := {column.shape for column in self._varying}) > 1 or any(len(shape) > 1 for shape in shapes):
            raise ValueError(f"the columns differ in length: {sorted(shapes)}")
        self.tile, self.count = constants.repeat(_TILE), shapes.pop()[0] if shapes else 1
