"""Follows a formula's source, and that of the formulas which it calls, to one set of `Expressions`.

Records dissolve into their fields, loops are unrolled, and both sides of a branch are taken. Numba would compile each
small function by itself, and again within each of its callers, which takes ten times as long.
"""

import ast
import builtins
import functools
import inspect
import math
import operator
import textwrap
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from ._expressions import ARITHMETIC, Expressions, Term

FORMULAS: set[Callable[..., Any]] = set()

_OPERATORS = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: operator.pow,
    ast.USub: operator.neg,
    ast.Not: operator.not_,
    ast.BitAnd: operator.and_,
    ast.BitOr: operator.or_,
    ast.Lt: operator.lt,
    ast.LtE: operator.le,
    ast.Gt: operator.gt,
    ast.GtE: operator.ge,
    ast.Eq: operator.eq,
    ast.NotEq: operator.ne,
}
_FROM_NUMPY = {np.logical_not: operator.not_, np.floor: math.floor, np.sqrt: math.sqrt}
_ON_STRUCTURE = (len, range, enumerate, zip)


class FormulaError(Exception):
    """A formula uses more of Python than can be traced."""


def assume(condition: Any) -> None:
    """In a formula, lets the compiler drop from what follows the branches that the condition rules out."""


def traced(expressions: Expressions, function: Callable[..., Any], arguments: Sequence[Any], /, **named: Any) -> Any:
    """What the formula returns: a term, a constant, or a record of them."""
    given = inspect.signature(function).bind(*arguments, **named)
    given.apply_defaults()
    cells = (cell.cell_contents for cell in function.__closure__ or ())
    names = dict(zip(function.__code__.co_freevars, cells, strict=True)) | given.arguments
    return _Call(expressions, function, names).run(_body(function))


@functools.cache
def _body(function: Callable[..., Any]) -> list[ast.stmt]:
    definition: Any = ast.parse(textwrap.dedent(inspect.getsource(function))).body[0]
    return definition.body


def _returns(statement: ast.stmt) -> bool:
    branches = (*statement.body, *statement.orelse) if isinstance(statement, ast.If) else ()
    return isinstance(statement, ast.Return) or any(map(_returns, branches))


class _Call:
    """One call of a formula, with its local names."""

    def __init__(self, expressions: Expressions, function: Callable[..., Any], names: dict[str, Any]) -> None:
        self._expressions, self._function, self._names = expressions, function, names

    def _fork(self) -> "_Call":
        return _Call(self._expressions, self._function, dict(self._names))

    def run(self, statements: Sequence[ast.stmt]) -> Any:
        """What the statements return, if anything."""
        for place, statement in enumerate(statements):
            try:
                match statement:
                    case ast.Return(value) if value:
                        return self._value(value)
                    case ast.If(test, body, orelse) if _returns(statement):
                        rest = statements[place + 1 :]
                        return self._either(test, self._fork().run, [*body, *rest], [*orelse, *rest], self.run)
                    case _:
                        self._execute(statement)
            except (TypeError, ValueError, LookupError, AttributeError) as error:
                code = self._function.__code__
                where = f"{code.co_filename}, line {code.co_firstlineno + statement.lineno - 1}"
                raise FormulaError(
                    f"{where}: {error}; mark `{code.co_name}` @jit_inline in place of @formula"
                ) from None
        return None

    def _either(self, test: ast.expr, of_one: Any, one: Any, other: Any, of_other: Any = None) -> Any:
        """`of_one(one) if test else of_other(other)`. A side that cannot be reached is not followed."""
        of_other = of_other or of_one
        condition = self._expressions.truth(self._value(test))
        if not isinstance(condition, Term):
            return of_one(one) if condition else of_other(other)
        return self._expressions.choose(condition, of_one(one), of_other(other))

    def _execute(self, statement: ast.stmt) -> None:
        match statement:
            case ast.Expr(value):
                self._value(value)
            case ast.Assign(targets, value):
                assigned = self._value(value)
                for target in targets:
                    self._assign(target, assigned)
            case ast.AugAssign(target, operation, value):
                self._assign(target, self._value(ast.BinOp(target, operation, value)))
            case ast.If(test, body, orelse):
                self._branch(self._expressions.truth(self._value(test)), body, orelse)
            case ast.For(target, items, body, orelse=[]) if not any(map(_returns, body)):
                for item in self._value(items):
                    self._assign(target, item)
                    self.run(body)
            case _:
                raise TypeError(f"`{ast.unparse(statement).splitlines()[0]}` cannot be traced")

    def _branch(self, condition: Any, body: Sequence[ast.stmt], orelse: Sequence[ast.stmt]) -> None:
        if not isinstance(condition, Term):
            self.run(body if condition else orelse)
            return
        taken = self._fork()
        taken.run(body)
        self.run(orelse)
        for name, value in taken._names.items():
            self._names[name] = self._expressions.choose(condition, value, self._names.get(name, value))

    def _assign(self, target: ast.expr, value: Any) -> None:
        match target:
            case ast.Name(name):
                self._names[name] = value
            case ast.Tuple(targets):
                for part, field in zip(targets, value, strict=True):
                    self._assign(part, field)
            case _:
                raise TypeError(f"`{ast.unparse(target)}` cannot be assigned to")

    def _value(self, node: ast.expr) -> Any:
        expressions = self._expressions
        match node:
            case ast.Name(name):
                scope = next(each for each in (self._names, self._function.__globals__, vars(builtins)) if name in each)
                return scope[name]
            case ast.Attribute(record, field):
                return getattr(self._value(record), field)
            case ast.Constant(value):
                return value
            case ast.BinOp(left, operation, right):
                return self._apply(operation, self._value(left), self._value(right))
            case ast.Call(function, arguments, keywords):
                named: Any = {keyword.arg: self._value(keyword.value) for keyword in keywords}
                return self._call(self._value(function), self._values(arguments), named)
            case ast.Tuple(items):
                return self._values(items)
            case ast.IfExp(test, one, other):
                return self._either(test, self._value, one, other)
            case ast.UnaryOp(operation, operand):
                return self._apply(operation, self._value(operand))
            case ast.Compare(first, operations, others):
                values = self._values([first, *others])
                return functools.reduce(
                    functools.partial(expressions.apply, operator.and_),
                    map(self._apply, operations, values, values[1:]),
                )
            case ast.BoolOp(operation, [first, *others]):
                rest = others[0] if len(others) == 1 else ast.BoolOp(operation, others)
                sides = (rest, first) if isinstance(operation, ast.And) else (first, rest)
                return self._either(first, self._value, *sides)
            case ast.Subscript(items, ast.Slice(lower, upper, step=None)):
                return self._value(items)[lower and self._value(lower) : upper and self._value(upper)]
            case ast.Subscript(items, index):
                return self._value(items)[self._value(index)]
        raise TypeError(f"`{ast.unparse(node)}` cannot be traced")

    def _values(self, nodes: Sequence[ast.expr]) -> tuple[Any, ...]:
        values: list[Any] = []
        for node in nodes:
            values += self._value(node.value) if isinstance(node, ast.Starred) else [self._value(node)]
        return tuple(values)

    def _apply(self, operation: ast.AST, *values: Any) -> Any:
        if type(operation) not in _OPERATORS:
            raise TypeError(f"the operator {type(operation).__name__} cannot be traced")
        return self._expressions.apply(_OPERATORS[type(operation)], *values)

    def _call(self, function: Any, arguments: tuple[Any, ...], named: dict[str, Any]) -> Any:
        expressions, function = self._expressions, _FROM_NUMPY.get(function, function)
        if function in FORMULAS:
            return traced(expressions, function, arguments, **named)
        is_record = isinstance(function, type) and issubclass(function, tuple)
        if is_record or function in _ON_STRUCTURE or function.__name__ == "_replace":
            return function(*arguments, **named)
        if named:
            raise TypeError(f"`{function.__name__}` cannot be traced with keywords")
        if function in (min, max):  # as Python's: of equal values, or where one is NaN, the first stays
            beats = operator.lt if function is min else operator.gt
            return functools.reduce(
                lambda best, value: expressions.choose(expressions.apply(beats, value, best), value, best),
                arguments[0] if len(arguments) == 1 else arguments,
            )
        if function in ARITHMETIC or function is operator.not_:
            return expressions.apply(function, *arguments)
        if function is float:
            return expressions.number(*arguments)
        if function is assume:
            return expressions.assume(*arguments)
        raise TypeError(f"`{function.__name__}` is not a formula")
