"""Straight-line arithmetic on doubles and truth values, in which equal terms are one, and its code for LLVM.

Nothing is reordered or fused, so each result is rounded as Numba would round it.
"""

import math
import operator
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from llvmlite import ir

_DOUBLE, _TRUTH = ir.DoubleType(), ir.IntType(1)

Emit = Callable[..., Any]
"""Takes an LLVM builder and the operands' values, and returns the operation's."""


def _call(name: str) -> Emit:
    def emit(builder: Any, *values: Any) -> Any:
        kind = ir.FunctionType(_DOUBLE, [_DOUBLE] * len(values))
        return builder.call(builder.module.globals.get(name) or ir.Function(builder.module, kind, name), values)

    return emit


def _compare(symbol: str) -> Emit:
    return lambda builder, left, right: builder.fcmp_ordered(symbol, left, right)


ARITHMETIC: Mapping[Any, Emit] = {
    operator.add: ir.IRBuilder.fadd,
    operator.sub: ir.IRBuilder.fsub,
    operator.mul: ir.IRBuilder.fmul,
    operator.truediv: ir.IRBuilder.fdiv,
    operator.neg: ir.IRBuilder.fneg,
    operator.pow: _call("llvm.pow.f64"),
    abs: _call("llvm.fabs.f64"),
    math.erfc: _call("erfc"),
} | {getattr(math, name): _call(f"llvm.{name}.f64") for name in ("sqrt", "exp", "log", "sin", "floor", "copysign")}
COMPARISONS: Mapping[Any, Emit] = {
    operator.lt: _compare("<"),
    operator.le: _compare("<="),
    operator.gt: _compare(">"),
    operator.ge: _compare(">="),
    operator.eq: _compare("=="),
}
LOGIC: Mapping[Any, Emit] = {
    operator.and_: ir.IRBuilder.and_,
    operator.or_: ir.IRBuilder.or_,
    operator.not_: ir.IRBuilder.not_,
}


def _as_number(builder: Any, truth: Any) -> Any:
    return builder.uitofp(truth, _DOUBLE)


@dataclass(frozen=True, eq=False)
class Term:
    """A value that is known only when the code runs. An input has no `emit`."""

    emit: Emit | None
    operands: tuple["Term", ...]
    is_truth: bool

    def __bool__(self) -> bool:
        raise TypeError("this must be known when the formula is compiled")


class Expressions:
    """The terms of one formula, each after its operands. A method takes terms or Python's own numbers."""

    def __init__(self) -> None:
        self.inputs: list[Term] = []
        self._terms: dict[Any, Term] = {}
        self._assumed: dict[Term, bool] = {}

    def input(self, is_truth: bool) -> Term:
        self.inputs.append(Term(None, (), is_truth))
        return self.inputs[-1]

    def term(self, value: Any) -> Term:
        if isinstance(value, Term):
            return value
        is_truth = isinstance(value, bool)
        constant = _TRUTH(value) if is_truth else _DOUBLE(float(value))
        return self._terms.setdefault(str(constant), Term(lambda _: constant, (), is_truth))

    def _shared(self, emit: Emit, is_truth: bool, *operands: Term) -> Any:
        term = self._terms.setdefault((emit, *operands), Term(emit, operands, is_truth))
        return self._assumed.get(term, term)

    def number(self, value: Any) -> Term:
        term = self.term(value)
        return self._shared(_as_number, False, term) if term.is_truth else term

    def truth(self, value: Any) -> Any:
        if not isinstance(value, Term):
            return bool(value)
        return value if value.is_truth else self.apply(operator.ne, value, 0.0)

    def apply(self, operation: Any, *values: Any) -> Any:
        """The result of an operator, or of a function in ARITHMETIC."""
        # Counts and decisions on constants are settled here. LLVM folds constant floats, by the rules of the rest.
        if not any(isinstance(value, (Term, float) if operation in ARITHMETIC else Term) for value in values):
            return operation(*values)
        if operation is operator.ne:
            return self.apply(operator.not_, self.apply(operator.eq, *values))
        if operation is operator.pow and isinstance(values[1], int) and values[1] > 0:
            return self._whole_power(*values)
        if operation in LOGIC:
            if operation is operator.not_:
                values = (self.truth(*values),)
            if not all(self.term(value).is_truth for value in values):
                raise TypeError("& and | take comparisons only")
            return self._shared(LOGIC[operation], True, *map(self.term, values))
        is_comparison = operation in COMPARISONS
        if not is_comparison and operation not in ARITHMETIC:
            raise TypeError(f"{operation.__name__} cannot be compiled")
        return self._shared(
            (COMPARISONS if is_comparison else ARITHMETIC)[operation], is_comparison, *map(self.number, values)
        )

    def _whole_power(self, base: Any, exponent: int) -> Any:
        """By repeated squaring, since a call of `pow` would not run on vectors."""
        power = None
        while exponent:
            if exponent % 2:
                power = base if power is None else self.apply(operator.mul, power, base)
            base, exponent = self.apply(operator.mul, base, base), exponent // 2
        return power

    def choose(self, condition: Any, one: Any, other: Any) -> Any:
        """`one if condition else other`, field by field for records. Both are computed."""
        if not isinstance(condition, Term):
            return one if condition else other
        if one is other:
            return one
        if isinstance(one, tuple):
            return like(one, (self.choose(condition, *pair) for pair in zip(one, other, strict=True)))
        is_truth = self.term(one).is_truth and self.term(other).is_truth
        one, other = map(self.term if is_truth else self.number, (one, other))
        return one if one is other else self._shared(ir.IRBuilder.select, is_truth, condition, one, other)

    def assume(self, condition: Any, holds: bool = True) -> None:
        """From here on the condition is a constant, as are any of its parts that it settles."""
        if isinstance(condition, Term):
            self._assumed[condition] = holds
            if condition.emit is LOGIC[operator.not_]:
                self.assume(condition.operands[0], not holds)
            elif condition.emit is LOGIC[operator.and_ if holds else operator.or_]:
                for part in condition.operands:
                    self.assume(part, holds)

    def emit(self, builder: Any, inputs: Iterable[Any], wanted: Iterable[Term]) -> dict[Term, Any]:
        """Build the instructions that the wanted terms need, from the inputs' values. Returns each term's value."""
        values, needed = dict(zip(self.inputs, inputs, strict=True)), set(wanted)
        for term in reversed(self._terms.values()):
            if term in needed:
                needed.update(term.operands)
        for term in self._terms.values():
            if term in needed and term.emit:
                values[term] = term.emit(builder, *map(values.__getitem__, term.operands))
        return values


def like(record: tuple[Any, ...], fields: Iterable[Any]) -> tuple[Any, ...]:
    """A tuple, named or not, of the same type as `record`."""
    return getattr(record, "_make", tuple)(fields)
