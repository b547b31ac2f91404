"""Rules of the yard: comparisons of sizes, such as `web_height / web_thickness <= 30`.

A rule is parsed into a tree of known operations. It is never run as code.
"""

import ast
import functools
import itertools
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from ...models.array_types import Floats
from ...models.declarations import Choice, Input, Number
from ..errors import quote, suggest
from ..variables.values import Setting, read_choice

WEB_HEIGHT, PROFILE_COUNT = "web_height", "profile_count"

_LONGEST = 500
_TOLERANCE = 1e-9  # so that 0.3 / 0.1 <= 3 holds
_ARITHMETIC: dict[type, Any] = {
    ast.Add: np.add,
    ast.Sub: np.subtract,
    ast.Mult: np.multiply,
    ast.Div: np.divide,
    ast.Pow: np.power,
    ast.USub: np.negative,
    ast.UAdd: np.positive,
}
_FUNCTIONS: dict[str, Any] = {"abs": np.abs, "sqrt": np.sqrt, "min": np.minimum, "max": np.maximum}
_EXCESS: dict[type, Callable[[Floats], Floats]] = {
    ast.LtE: lambda gap: gap - _TOLERANCE,
    ast.Lt: lambda gap: gap + _TOLERANCE,
    ast.GtE: lambda gap: -gap - _TOLERANCE,
    ast.Gt: lambda gap: _TOLERANCE - gap,
    ast.Eq: lambda gap: np.abs(gap) - _TOLERANCE,
    ast.NotEq: lambda gap: np.where(np.abs(gap) > _TOLERANCE, -1.0, 1.0),
}
_GRAMMAR = "use numbers, inputs, + - * / ^, abs, sqrt, min and max, and compare with <=, >=, <, >, == or !="


@dataclass(frozen=True)
class Variable:
    """An input or a derived size. `panel` is None for one of the whole study."""

    panel: str | None
    key: str


@dataclass(frozen=True)
class Operation:
    function: Any
    operands: tuple["Term", ...]


Term = float | Variable | Operation


@dataclass(frozen=True)
class Rule:
    """One comparison, on one panel if the text applies to each."""

    text: str
    label: str
    left: Term
    comparison: type
    right: Term
    names: tuple[str, ...]  # the options that it quotes

    @property
    def variables(self) -> set[Variable]:
        return _variables(self.left) | _variables(self.right)

    @property
    def tie(self) -> tuple[Variable, Variable] | None:
        """The two inputs, if the rule is simply `a == b`; otherwise None."""
        if self.comparison is ast.Eq and isinstance(self.left, Variable) and isinstance(self.right, Variable):
            return self.left, self.right
        return None

    @property
    def most_profiles(self) -> float | None:
        """The upper limit that the rule puts on `profile_count`; None if it is another kind of rule."""
        if self.left == Variable(None, PROFILE_COUNT) and isinstance(self.right, float):
            return {ast.LtE: self.right, ast.Eq: self.right, ast.Lt: self.right - 1}.get(self.comparison)
        return None

    def excess(self, value_of: Callable[[Variable], Floats]) -> Floats:
        """The share by which the rule is broken: zero or less where it holds, and 1 where a side is not finite."""
        with np.errstate(all="ignore"):
            left, right = _value(self.left, value_of), _value(self.right, value_of)
            gap = (left - right) / np.maximum(np.maximum(np.abs(left), np.abs(right)), 1e-300)
            return np.atleast_1d(np.where(np.isfinite(gap), _EXCESS[self.comparison](gap), 1.0))


def _variables(term: Term) -> set[Variable]:
    if isinstance(term, Operation):
        return {variable for operand in term.operands for variable in _variables(operand)}
    return {term} if isinstance(term, Variable) else set()


def _value(term: Term, value_of: Callable[[Variable], Floats]) -> Any:
    if isinstance(term, Operation):
        return term.function(*(_value(operand, value_of) for operand in term.operands))
    return value_of(term) if isinstance(term, Variable) else term


class _NotOnThisPanel(Exception):
    pass


class RuleReader:
    """Parses the text of rules against a study's inputs and panels."""

    def __init__(self, inputs: Mapping[str, Setting], panels: Mapping[str, Mapping[str, str]]) -> None:
        self._inputs = inputs
        self._keys = {
            panel: {**keys, **({WEB_HEIGHT: keys["stiffener_height"]} if "stiffener_height" in keys else {})}
            for panel, keys in panels.items()
        }
        self._bare = {key for keys in self._keys.values() for key in keys}
        self._named = {f"{panel}.{key}": Variable(panel, key) for panel in panels for key in self._keys[panel]}
        self._named |= {name: Variable(None, name) for name in [*inputs, PROFILE_COUNT] if name not in self._named}

    def read(self, text: str) -> list[Rule]:
        """Parse one rule. A key with no panel's name gives a rule for each panel that has it. Raises ValueError."""
        tree, words = self._parse(text)
        each = any(word in self._bare for word in words)
        rules = []
        for panel in self._keys if each else [""]:
            try:
                rules += self._comparisons(text, tree, words, panel)
            except _NotOnThisPanel:
                continue
        return rules

    def _parse(self, text: str) -> tuple[ast.Compare, list[str]]:
        if len(text) > _LONGEST:
            raise ValueError(f"a rule may have {_LONGEST} characters; split it")
        words: list[str] = []

        # A panel's name may hold a hyphen or be a keyword, so names are taken out before Python's parser sees them.
        def numbered(match: re.Match[str]) -> str:
            if match[0][0] in "'\"" or match[0] in _FUNCTIONS:
                return match[0]
            if match[0] not in self._named and match[0] not in self._bare:
                raise ValueError(f"{quote(match[0])} is not an input; {suggest(match[0], [*self._bare, *self._named])}")
            words.append(match[0])
            return f"_{len(words) - 1}"

        panels = "|".join(re.escape(f"{panel}.") for panel in sorted(self._keys, key=len, reverse=True) if panel)
        plain = re.sub(rf"""'[^']*'|"[^"]*"|(?<![\w.])(?:{panels}|[^\W\d]\w*\.)?[^\W\d]\w*""", numbered, text)
        plain = re.sub(r"(?<![<>=!])=(?!=)", "==", plain.replace("^", "**").replace("≤", "<=").replace("≥", ">="))
        try:
            tree = ast.parse(plain.strip(), mode="eval").body
        except (SyntaxError, ValueError, RecursionError, MemoryError):
            raise ValueError(f"cannot be read; {_GRAMMAR}") from None
        if not isinstance(tree, ast.Compare) or not words or any(type(sign) not in _EXCESS for sign in tree.ops):
            raise ValueError("must compare inputs, as in web_height / web_thickness <= 30")
        return tree, words

    def _comparisons(self, text: str, tree: ast.Compare, words: list[str], panel: str) -> list[Rule]:
        if any(word in self._bare and word not in self._keys[panel] for word in words):
            raise _NotOnThisPanel
        variables = [Variable(panel, word) if word in self._bare else self._named[word] for word in words]
        label = f"{text} ({panel})" if panel else text
        rules = []
        for (left, right), sign in zip(itertools.pairwise([tree.left, *tree.comparators]), tree.ops, strict=True):
            choice = self._choice(left, variables) or self._choice(right, variables)
            if choice and not isinstance(sign, ast.Eq | ast.NotEq):
                raise ValueError(f"{choice.name} is a name, so compare it with == or !=")
            one, other = (
                self._name(side, choice, variables) if choice else self._number(side, variables)
                for side in (left, right)
            )
            names = tuple(choice.options[int(term)] for term in (one, other) if choice and isinstance(term, float))
            rules.append(Rule(text, label, one, type(sign), other, names))
        return rules

    def _declared(self, variable: Variable) -> Input | None:
        name = variable.key if variable.panel is None else self._keys[variable.panel][variable.key]
        return self._inputs[name].declared if name in self._inputs else None

    def _choice(self, node: ast.expr, variables: list[Variable]) -> Choice | None:
        declared = self._declared(variables[int(node.id[1:])]) if _is_variable(node) else None  # pyright: ignore
        return declared if isinstance(declared, Choice) else None

    def _name(self, node: ast.expr, choice: Choice, variables: list[Variable]) -> Term:
        if isinstance(node, ast.Constant) and isinstance(node.value, str):
            return float(choice.options.index(read_choice(choice, node.value)))
        other = self._choice(node, variables)
        if other is None or other.options != choice.options:
            raise ValueError(f"compare {choice.name} with a name in quotes, or with an input of its own kind")
        return variables[int(node.id[1:])]  # pyright: ignore

    def _number(self, node: ast.expr, variables: list[Variable]) -> Term:
        def applied(function: Any, *operands: ast.expr) -> Operation:
            return Operation(function, tuple(self._number(operand, variables) for operand in operands))

        match node:
            case ast.Constant(value=int() | float() as value) if abs(value) < 1e300:
                return float(value)
            case ast.Name(id=word) if _is_variable(node):
                variable = variables[int(word[1:])]
                if isinstance(self._declared(variable), Number | None):
                    return variable
                raise ValueError(f"{variable.key} is a name, and cannot be calculated with")
            case ast.BinOp(left, sign, right) if type(sign) in _ARITHMETIC:
                return applied(_ARITHMETIC[type(sign)], left, right)
            case ast.UnaryOp(sign, operand) if type(sign) in _ARITHMETIC:
                return applied(_ARITHMETIC[type(sign)], operand)
            case ast.Call(ast.Name(id="abs" | "sqrt" as name), [operand], []):
                return applied(_FUNCTIONS[name], operand)
            case ast.Call(ast.Name(id="min" | "max" as name), [_, _, *_] as operands, []):
                terms = applied(None, *operands).operands
                return functools.reduce(lambda one, other: Operation(_FUNCTIONS[name], (one, other)), terms)
        raise ValueError(f"cannot be read; {_GRAMMAR}")


def _is_variable(node: ast.expr) -> bool:
    return isinstance(node, ast.Name) and node.id not in _FUNCTIONS
