"""Straight-line arithmetic on doubles and truth values, in which equal terms are one, and its code for LLVM.

Nothing is reordered or fused, so each result is rounded as Numba would round it.
"""

import math
import operator
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
from numba import types

Emit = Callable[..., Any]
"""Takes Numba's target context, an LLVM builder and the operands' values, and returns the operation's value."""


def _instruction(name: str, *options: str) -> Emit:
    return lambda context, builder, *values: getattr(builder, name)(*options, *values)


def _as_numba_has(function: Any, count: int = 1) -> Emit:
    signature = types.float64(*[types.float64] * count)
    return lambda context, builder, *values: context.get_function(function, signature)(builder, values)


ARITHMETIC: Mapping[Any, Emit] = {
    operator.add: _instruction("fadd"),
    operator.sub: _instruction("fsub"),
    operator.mul: _instruction("fmul"),
    operator.truediv: _instruction("fdiv"),
    operator.neg: _instruction("fneg"),
    operator.pow: _as_numba_has(operator.pow, 2),
    math.copysign: _as_numba_has(math.copysign, 2),
    math.floor: _as_numba_has(np.floor),
} | {function: _as_numba_has(function) for function in (abs, math.sqrt, math.exp, math.log, math.sin, math.erfc)}
_COMPARISONS: Mapping[Any, Emit] = {
    operator.lt: _instruction("fcmp_ordered", "<"),
    operator.le: _instruction("fcmp_ordered", "<="),
    operator.gt: _instruction("fcmp_ordered", ">"),
    operator.ge: _instruction("fcmp_ordered", ">="),
    operator.eq: _instruction("fcmp_ordered", "=="),
}
_LOGIC: Mapping[Any, Emit] = {
    operator.and_: _instruction("and_"),
    operator.or_: _instruction("or_"),
    operator.not_: _instruction("not_"),
}
_SELECT = _instruction("select")


def _as_number(context: Any, builder: Any, truth: Any) -> Any:
    return context.cast(builder, truth, types.boolean, types.float64)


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
        kind, constant = (types.boolean, value) if is_truth else (types.float64, float(value))
        term = Term(lambda context, builder: context.get_constant(kind, constant), (), is_truth)
        return self._terms.setdefault(repr(constant), term)  # by its text, since 0.0 == -0.0 == False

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
        if operation in _LOGIC:
            if operation is operator.not_:
                values = (self.truth(*values),)
            if not all(self.term(value).is_truth for value in values):
                raise TypeError("& and | take comparisons only")
            return self._shared(_LOGIC[operation], True, *map(self.term, values))
        is_comparison = operation in _COMPARISONS
        if not is_comparison and operation not in ARITHMETIC:
            raise TypeError(f"{operation.__name__} cannot be compiled")
        return self._shared(
            (_COMPARISONS if is_comparison else ARITHMETIC)[operation], is_comparison, *map(self.number, values)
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
        return one if one is other else self._shared(_SELECT, is_truth, condition, one, other)

    def assume(self, condition: Any, holds: bool = True) -> None:
        """From here on the condition is a constant, as are any of its parts that it settles."""
        if isinstance(condition, Term):
            self._assumed[condition] = holds
            if condition.emit is _LOGIC[operator.not_]:
                self.assume(condition.operands[0], not holds)
            elif condition.emit is _LOGIC[operator.and_ if holds else operator.or_]:
                for part in condition.operands:
                    self.assume(part, holds)

    def emit(self, context: Any, builder: Any, inputs: Iterable[Any], wanted: Iterable[Term]) -> dict[Term, Any]:
        """Build the instructions that the wanted terms need, from the inputs' values. Returns each term's value."""
        values, needed = dict(zip(self.inputs, inputs, strict=True)), set(wanted)
        for term in reversed(self._terms.values()):
            if term in needed:
                needed.update(term.operands)
        for term in self._terms.values():
            if term in needed and term.emit:
                values[term] = term.emit(context, builder, *map(values.__getitem__, term.operands))
        return values


def like(record: tuple[Any, ...], fields: Iterable[Any]) -> tuple[Any, ...]:
    """A tuple, named or not, of the same type as `record`."""
    return getattr(record, "_make", tuple)(fields)
